//! Named regions of a psychrometric chart.

use crate::error::Warning;
use crate::keys::amount::{Amount, Measure, Range, of};
use crate::keys::read::{At, Text, read_via, unused};
use crate::keys::record::record;
use crate::math::Interval;
use crate::physics::comfort::Person;
use crate::physics::{Given, Property};
use crate::states::keys::{Point, enthalpy, given};

// Within which ISO 7730 holds: in clo, met and m/s.
const CLOTHING_LIMITS: Interval = Interval::new(0.0, 2.0);
const ACTIVITY_LIMITS: Interval = Interval::new(0.8, 4.0);
const AIR_SPEED_LIMITS: Interval = Interval::new(0.0, 1.0);
/// Seated at light work, in still air.
const USUAL_ACTIVITY: f64 = 1.1;
const USUAL_AIR_SPEED: f64 = 0.1;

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
    activity: keys.activity.map_or(Ok(USUAL_ACTIVITY), |activity| activity.within(ACTIVITY_LIMITS))?,
    air_speed: keys.air_speed.map_or(Ok(USUAL_AIR_SPEED), |speed| speed.within(AIR_SPEED_LIMITS))?,
}));

record! {
    Zone {
        /// Printed in or beside the zone.
        name: Text,
        /// The air in which such a person is comfortable. Bounds may narrow it.
        comfort: Option<Person>,
        /// Its corners, each a state, in order round it.
        corners: Vec<At<Point>>,
        /// Bounds on the dry bulb.
        dry_bulb: Range<of::Temperature>,
        /// Bounds on the wet bulb.
        wet_bulb: Range<of::Temperature>,
        /// Bounds on the dew point.
        dew_point: Range<of::Temperature>,
        /// Bounds on the relative humidity.
        relative_humidity: Range<of::Fraction>,
        /// Bounds on the humidity ratio.
        humidity_ratio: Range<of::HumidityRatio>,
        /// Bounds on the vapour pressure.
        vapour_pressure: Range<of::Pressure>,
        /// Bounds on the vapour deficit.
        vapour_deficit: Range<of::Pressure>,
        /// Bounds on the enthalpy.
        enthalpy: Range<of::Enthalpy>,
        /// Bounds on the specific volume.
        specific_volume: Range<of::SpecificVolume>,
    }
}

impl Zone {
    /// Warnings for what was written and has no effect.
    pub fn unused(&self) -> Vec<Warning> {
        let steps = [
            self.dry_bulb.unused_step(),
            self.wet_bulb.unused_step(),
            self.dew_point.unused_step(),
            self.relative_humidity.unused_step(),
            self.humidity_ratio.unused_step(),
            self.vapour_pressure.unused_step(),
            self.vapour_deficit.unused_step(),
            self.enthalpy.unused_step(),
            self.specific_volume.unused_step(),
        ];
        let names = self.corners.iter().filter_map(|corner| corner.name.as_ref());
        steps
            .into_iter()
            .flatten()
            .chain(names.map(|name| unused(name.place, "a corner's `name` is not printed")))
            .collect()
    }

    /// The lower and upper bound on each property.
    pub fn bounds(&self) -> Vec<[Option<At<Given>>; 2]> {
        fn pair<M: Measure>(property: Property, range: Range<M>) -> [Option<At<Given>>; 2] {
            [given(property, range.from), given(property, range.to)]
        }
        vec![
            pair(Property::DryBulb, self.dry_bulb),
            pair(Property::WetBulb, self.wet_bulb),
            pair(Property::DewPoint, self.dew_point),
            pair(Property::RelativeHumidity, self.relative_humidity),
            pair(Property::HumidityRatio, self.humidity_ratio),
            pair(Property::VapourPressure, self.vapour_pressure),
            pair(Property::VapourDeficit, self.vapour_deficit),
            [self.enthalpy.from, self.enthalpy.to].map(|end| given(enthalpy(end), end)),
            pair(Property::SpecificVolume, self.specific_volume),
        ]
    }
}
