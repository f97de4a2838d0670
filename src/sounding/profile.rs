//! The air between a sounding's levels, interpolated in the logarithm of pressure.

use super::{Level, Sounding};
use crate::math::{lerp, ln};
use crate::physics::Formula;
use crate::physics::parcel::{saturation_ratio, virtual_temperature, water_depth};

/// Humidity must be known through this much of the air before its water is totalled, in pascals.
const LEAST_HUMID_DEPTH: f64 = 25_000.0;

/// Humidity that is known this close to the ground, in pascals, counts as the ground's.
pub const NEAR_GROUND: f64 = 2000.0;

/// `(pressure, value)` pairs of falling pressure.
pub struct Trace(pub Vec<(f64, f64)>);

impl Trace {
    pub fn at(&self, pressure: f64) -> Option<f64> {
        let i = self.0.partition_point(|&(p, _)| p > pressure);
        let (above, value) = *self.0.get(i)?;
        if above == pressure {
            return Some(value);
        }
        let (below, lower) = self.0[i.checked_sub(1)?];
        Some(lerp(lower, value, ln(pressure / below) / ln(above / below)))
    }
}

pub struct Profile<'a> {
    pub formula: &'a Formula,
    pub temperature: Trace,
    pub dew_point: Trace,
    pub height: Trace,
}

impl Profile<'_> {
    /// Dry above the last dew point; below the first, as moist as there.
    pub fn mixing_ratio(&self, pressure: f64) -> f64 {
        let pressure = self.dew_point.0.first().map_or(pressure, |first| pressure.min(first.0));
        self.dew_point.at(pressure).map_or(0.0, |dew| saturation_ratio(self.formula, dew, pressure))
    }

    pub fn virtual_temperature(&self, pressure: f64) -> Option<f64> {
        Some(virtual_temperature(self.temperature.at(pressure)?, self.mixing_ratio(pressure)))
    }

    /// Whether dew points are known from near `bottom` through `depth` pascals.
    pub fn is_humidity_known(&self, bottom: f64, depth: f64) -> bool {
        let ends = self.dew_point.0.first().zip(self.dew_point.0.last());
        ends.is_some_and(|(first, last)| first.0 >= bottom - NEAR_GROUND && last.0 <= bottom - depth)
    }

    /// Metres of water in the column.
    pub fn precipitable_water(&self) -> Option<f64> {
        let specific = |&(pressure, dew): &(f64, f64)| {
            let ratio = saturation_ratio(self.formula, dew, pressure);
            ratio / (1.0 + ratio)
        };
        let layers = self
            .dew_point
            .0
            .windows(2)
            .map(|pair| 0.5 * (specific(&pair[0]) + specific(&pair[1])) * (pair[0].0 - pair[1].0));
        self.is_humidity_known(self.temperature.0[0].0, LEAST_HUMID_DEPTH).then(|| water_depth(layers.sum()))
    }
}

/// The pressure between two `(pressure, value)` pairs where the value is zero.
pub fn zero_crossing(below: (f64, f64), above: (f64, f64)) -> f64 {
    (below.0 * crate::math::pow(above.0 / below.0, below.1 / (below.1 - above.1))).clamp(above.0, below.0)
}

impl Sounding {
    pub fn profile<'a>(&self, formula: &'a Formula) -> Profile<'a> {
        let trace = |of: fn(&Level) -> Option<f64>| {
            Trace(self.levels.iter().filter_map(|l| Some((l.pressure, of(l)?))).collect())
        };
        Profile {
            formula,
            temperature: trace(|l| Some(l.t)),
            dew_point: trace(|l| l.dew_point),
            height: trace(|l| Some(l.height)),
        }
    }
}
