//! The air between a sounding's levels, interpolated in the logarithm of pressure.

use std::iter::successors;

use super::ascent::{Level, Sounding};
use crate::math::{lerp, ln, pow};
use crate::physics::Formula;
use crate::physics::parcel::{saturation_ratio, virtual_temperature, water_depth, wet_bulb};

/// Precipitable water is given only if humidity is known through this much of the air, in pascals.
const LEAST_HUMID_DEPTH: f64 = 25_000.0;
/// Humidity that is known this close to the ground, in pascals, counts as the ground's.
pub const NEAR_GROUND: f64 = 2000.0;
// The steps between the levels that have their wet bulb computed, as shares of the pressure.
const SHORTEST_WET_BULB_STEP: f64 = 0.003;
const LONGEST_WET_BULB_STEP: f64 = 0.02;

/// The value of one quantity, such as the temperature, at one pressure.
#[derive(Clone, Copy, Debug)]
pub struct TracePoint {
    pub pressure: f64,
    pub value: f64,
}

/// The pressure between two points where the value is zero.
pub fn zero_crossing(below: TracePoint, above: TracePoint) -> f64 {
    let share = below.value / (below.value - above.value);
    (below.pressure * pow(above.pressure / below.pressure, share)).clamp(above.pressure, below.pressure)
}

/// One quantity through an ascent.
pub struct Trace {
    /// From the ground up.
    pub points: Vec<TracePoint>,
}

impl Trace {
    /// `None` below the first point and above the last.
    pub fn at(&self, pressure: f64) -> Option<f64> {
        let index = self.points.partition_point(|point| point.pressure > pressure);
        let above = self.points.get(index)?;
        if above.pressure == pressure {
            return Some(above.value);
        }
        let below = self.points[index.checked_sub(1)?];
        let share = ln(pressure / below.pressure) / ln(above.pressure / below.pressure);
        Some(lerp(below.value, above.value, share))
    }

    pub fn pressures(&self) -> impl Iterator<Item = f64> {
        self.points.iter().map(|point| point.pressure)
    }
}

pub struct Profile<'a> {
    pub formula: &'a Formula,
    pub temperature: Trace,
    pub dew_point: Trace,
    pub height: Trace,
}

impl Profile<'_> {
    /// The air is taken as dry above the last dew point. Below the first, it is as moist as there.
    pub fn mixing_ratio(&self, pressure: f64) -> f64 {
        let pressure = self.dew_point.points.first().map_or(pressure, |first| pressure.min(first.pressure));
        self.dew_point.at(pressure).map_or(0.0, |dew| saturation_ratio(self.formula, dew, pressure))
    }

    pub fn virtual_temperature(&self, pressure: f64) -> Option<f64> {
        Some(virtual_temperature(self.temperature.at(pressure)?, self.mixing_ratio(pressure)))
    }

    /// Whether dew points are known from near `bottom` through `depth` pascals.
    pub fn is_humidity_known(&self, bottom: f64, depth: f64) -> bool {
        let points = &self.dew_point.points;
        let (Some(first), Some(last)) = (points.first(), points.last()) else { return false };
        first.pressure >= bottom - NEAR_GROUND && last.pressure <= bottom - depth
    }

    /// Metres of water in the column.
    pub fn precipitable_water(&self) -> Option<f64> {
        if !self.is_humidity_known(self.temperature.points[0].pressure, LEAST_HUMID_DEPTH) {
            return None;
        }
        let specific_humidity = |dew_point: TracePoint| {
            let ratio = saturation_ratio(self.formula, dew_point.value, dew_point.pressure);
            ratio / (1.0 + ratio)
        };
        let layers = self.dew_point.points.windows(2).map(|pair| {
            let mean = 0.5 * (specific_humidity(pair[0]) + specific_humidity(pair[1]));
            mean * (pair[0].pressure - pair[1].pressure)
        });
        Some(water_depth(layers.sum()))
    }

    /// Wet bulbs by Normand's rule, from the ground up, as far as dew points are known.
    pub fn wet_bulbs(&self) -> impl Iterator<Item = TracePoint> {
        let points = &self.dew_point.points;
        let next_pressure = move |&pressure: &f64| {
            let nearest = pressure * (1.0 - SHORTEST_WET_BULB_STEP);
            let next = points.get(points.partition_point(|point| point.pressure >= nearest))?;
            Some(next.pressure.max(pressure * (1.0 - LONGEST_WET_BULB_STEP)))
        };
        successors(self.dew_point.pressures().next(), next_pressure).filter_map(|pressure| {
            let t = self.temperature.at(pressure)?;
            let value = wet_bulb(self.formula, pressure, t, self.mixing_ratio(pressure))?;
            Some(TracePoint { pressure, value })
        })
    }
}

impl Sounding {
    pub fn profile<'a>(&self, formula: &'a Formula) -> Profile<'a> {
        Profile {
            formula,
            temperature: self.trace(|level| Some(level.t)),
            dew_point: self.trace(|level| level.dew_point),
            height: self.trace(|level| Some(level.height)),
        }
    }

    fn trace(&self, value_of: fn(&Level) -> Option<f64>) -> Trace {
        let point = |level: &Level| Some(TracePoint { pressure: level.pressure, value: value_of(level)? });
        Trace { points: self.levels.iter().filter_map(point).collect() }
    }
}
