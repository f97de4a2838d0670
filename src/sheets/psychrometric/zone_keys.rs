//! The keys of a zone, which is a named region of the chart.

use super::messages;
use crate::error::Warning;
use crate::keys::amount::{Amount, of};
use crate::keys::read::{At, Text, read_via};
use crate::keys::record::record;
use crate::math::Interval;
use crate::physics::comfort::Person;
use crate::states::keys::Point;
use crate::states::quantity_keys::Bounds;

// The limits within which ISO 7730 holds: in clo, met and m/s.
const CLOTHING_LIMITS: Interval = Interval::new(0.0, 2.0);
const ACTIVITY_LIMITS: Interval = Interval::new(0.8, 4.0);
const AIR_SPEED_LIMITS: Interval = Interval::new(0.0, 1.0);
/// Seated at light work, in still air.
const DEFAULT_ACTIVITY: f64 = 1.1;
const DEFAULT_AIR_SPEED: f64 = 0.1;

record! {
    ComfortKeys {
        /// In clo: about 0.5 in summer and 1 in winter.
        clothing: Amount<of::Clothing>,
        /// In met; 1.1, for seated work, by default.
        activity: Option<Amount<of::Activity>>,
        /// Relative to the body; 0.1 m/s by default.
        air_speed: Option<Amount<of::AirSpeed>>,
    }
}

read_via!(Person, ComfortKeys, |keys, _| Ok(Person {
    clothing: keys.clothing.within(CLOTHING_LIMITS)?,
    activity: keys.activity.map_or(Ok(DEFAULT_ACTIVITY), |activity| activity.within(ACTIVITY_LIMITS))?,
    air_speed: keys.air_speed.map_or(Ok(DEFAULT_AIR_SPEED), |speed| speed.within(AIR_SPEED_LIMITS))?,
}));

record! {
    Zone + bounds: Bounds {
        /// Printed in or beside the zone.
        name: Text,
        /// The air in which such a person is comfortable. Bounds may narrow it.
        comfort: Option<Person>,
        /// Its corners, each a state, in order round it.
        corners: Vec<At<Point>>,
    }
}

impl Zone {
    /// Warnings for what was written and has no effect.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut warnings = self.bounds.unused_steps.clone();
        for name in self.corners.iter().filter_map(|corner| corner.name.as_ref()) {
            warnings.push(Warning::no_effect(name.place, messages::corner_name_unused()));
        }
        warnings
    }
}
