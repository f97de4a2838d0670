//! The temperatures that a site has.

use crate::error::Error;
use crate::keys::amount::{Amount, of};
use crate::keys::read::{Either, keywords, read_via};
use crate::keys::record::record;
use crate::math::Interval;
use crate::physics::constants::DRY_BULB_LIMITS;

/// In kelvins.
const NARROWEST: f64 = 10.0;
/// The extremes of an inhabited place in low or middle latitudes: in °C at sea level, and their fall in K/m.
const COLDEST: (f64, f64) = (-2.0, 0.003);
const WARMEST: (f64, f64) = (45.0, 0.0048);

#[derive(Clone, Copy, Debug)]
pub enum Climate {
    ByAltitude,
    Stated(f64, f64),
}

impl Climate {
    /// Its coldest and warmest air, at an altitude.
    pub fn at(self, altitude: f64) -> Interval {
        let round =
            |(at_sea_level, fall): (f64, f64)| 5.0 * ((at_sea_level - fall * altitude) / 5.0).round() + 0.0;
        match self {
            Self::ByAltitude => Interval::new(round(COLDEST), round(WARMEST)),
            Self::Stated(from, to) => Interval::new(from, to),
        }
    }
}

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

read_via!(Climate, Either<ByAltitude, ClimateKeys>, |written, _| {
    let Either::Full(keys) = written else { return Ok(Climate::ByAltitude) };
    let [from, to] = [keys.from.within(DRY_BULB_LIMITS)?, keys.to.within(DRY_BULB_LIMITS)?];
    if to - from < NARROWEST - 1e-9 {
        return Err(Error::new("a climate must span at least 10 K, from the coldest air to the warmest")
            .hint("write it like `{ from: -10 °C, to: 25 °C }`"));
    }
    Ok(Climate::Stated(from, to))
});
