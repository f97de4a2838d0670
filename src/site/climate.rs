//! The coldest and warmest air at a site, which default ranges follow.

use super::messages;
use crate::error::Result;
use crate::keys::amount::{Amount, of};
use crate::keys::read::{Either, keywords, read_via};
use crate::keys::record::record;
use crate::math::Interval;
use crate::message::Remedy;
use crate::physics::constants::DRY_BULB_LIMITS;
use crate::units::KELVIN_DIFFERENCE;

const NARROWEST_K: f64 = 10.0;
/// A climate that goes by the altitude has ends that are multiples of this.
const ROUNDING_K: f64 = 5.0;

/// An extreme of temperature at an inhabited place in low or middle latitudes.
struct Extreme {
    at_sea_level_celsius: f64,
    fall_k_per_m: f64,
}

const COLDEST: Extreme = Extreme { at_sea_level_celsius: -2.0, fall_k_per_m: 0.003 };
const WARMEST: Extreme = Extreme { at_sea_level_celsius: 45.0, fall_k_per_m: 0.0048 };

impl Extreme {
    fn at(&self, altitude: f64) -> f64 {
        let celsius = self.at_sea_level_celsius - self.fall_k_per_m * altitude;
        // Adding zero turns −0 into 0.
        ROUNDING_K * (celsius / ROUNDING_K).round() + 0.0
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Climate {
    ByAltitude,
    Stated(Interval),
}

impl Climate {
    /// The coldest and warmest air in °C, at an altitude in metres.
    pub fn at(self, altitude: f64) -> Interval {
        match self {
            Self::ByAltitude => Interval::new(COLDEST.at(altitude), WARMEST.at(altitude)),
            Self::Stated(range) => range,
        }
    }
}

/// The keyword `auto`.
#[derive(Clone, Copy, Debug)]
pub struct ByAltitude;

keywords!(ByAltitude { "auto" => ByAltitude });

record! {
    ClimateKeys {
        /// The coldest air.
        from: Amount<of::Temperature>,
        /// The warmest air.
        to: Amount<of::Temperature>,
    }
}

read_via!(Climate, Either<ByAltitude, ClimateKeys>, |written, _| match written {
    Either::Short(ByAltitude) => Ok(Climate::ByAltitude),
    Either::Full(keys) => stated_range(&keys).map(Climate::Stated),
});

fn stated_range(keys: &ClimateKeys) -> Result<Interval> {
    let range = Interval::new(keys.from.within(DRY_BULB_LIMITS)?, keys.to.within(DRY_BULB_LIMITS)?);
    // The tolerance allows for the rounding of °F to °C.
    let is_wide_enough = |span: f64| span >= NARROWEST_K - 1e-9;
    if is_wide_enough(range.length()) {
        return Ok(range);
    }
    let error = messages::climate_too_narrow(KELVIN_DIFFERENCE.amount(NARROWEST_K));
    let is_backwards = is_wide_enough(-range.length());
    Err(if is_backwards { error.remedies([Remedy::SwapEnds]) } else { error })
}
