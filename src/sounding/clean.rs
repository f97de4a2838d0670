//! Levels as a file gives them, to a profile of strictly falling pressure.

use serde::Serialize;

use super::{Level, Sounding, Wind};
use crate::error::{Error, Result};
use crate::input::Role;
use crate::math::ln;
use crate::physics::constants::{GRAVITY, PARCEL_GAS_CONSTANT};
use crate::physics::parcel::{dew_point, mixing_ratio, saturation_ratio, virtual_temperature};
use crate::physics::{Atmosphere, Formula, Phase};
use crate::units::ZERO_CELSIUS;

pub const MOST_LEVELS: usize = 100_000;
/// Kelvins by which a wet sensor's dew point may pass the temperature and still mean saturation.
const SENSOR_EXCESS: f64 = 2.0;
/// No air that a balloon meets has a larger share of its pressure in vapour.
const MOST_VAPOUR: f64 = 0.12;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct RawLevel {
    pub pressure: Option<f64>,
    pub t: Option<f64>,
    pub dew_point: Option<f64>,
    pub relative_humidity: Option<f64>,
    pub height: Option<f64>,
    pub wind_direction: Option<f64>,
    pub wind_speed: Option<f64>,
}

/// How many levels were left out or altered, by reason.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Dropped {
    /// Left out: they have no pressure or no temperature.
    pub incomplete: usize,
    /// Left out: their pressure repeats or exceeds that of the level before.
    pub not_rising: usize,
    /// Kept, as saturated: their dew point is a little above their temperature.
    pub saturated: usize,
    /// Kept, without their dew point: no air at their pressure could have it.
    pub without_dew_point: usize,
}

impl RawLevel {
    /// The first value that no atmosphere has, with the reason.
    pub fn fault(&self) -> Option<(Role, Error)> {
        let warmest_dew = self.t.map_or(70.0, |t| t + SENSOR_EXCESS);
        let limits = [
            (Role::Pressure, self.pressure, 0.0, 120e3, "a pressure must lie from 0 to 1200 hPa"),
            (Role::Temperature, self.t, -150.0, 70.0, "a temperature must lie from −150 to 70 °C"),
            (
                Role::DewPoint,
                self.dew_point,
                -274.0,
                warmest_dew,
                "a dew point cannot be above the temperature",
            ),
            (
                Role::RelativeHumidity,
                self.relative_humidity,
                0.0,
                1.1,
                "a relative humidity must lie from 0 to 100 %",
            ),
            (Role::Height, self.height, -2e3, 1e5, "a height must lie from −2 to 100 km"),
            (
                Role::WindDirection,
                self.wind_direction,
                0.0,
                360.0,
                "a wind direction must lie from 0 to 360°",
            ),
            (Role::WindSpeed, self.wind_speed, 0.0, 200.0, "a wind speed must lie from 0 to 200 m/s"),
        ];
        let (role, .., rule) = limits
            .into_iter()
            .find(|(_, value, low, high, _)| value.is_some_and(|v| v < *low || v > *high))?;
        Some((role, Error::new(rule).hint("check the value, its unit and the order of the columns")))
    }
}

pub fn too_many_levels() -> Error {
    Error::new("this ascent has more than the limit of 100,000 levels")
        .hint("keep every second or tenth line")
}

impl Sounding {
    pub fn from_levels(mut raw: Vec<RawLevel>) -> Result<Self> {
        if raw.len() > MOST_LEVELS {
            return Err(too_many_levels());
        }
        let pressures: Vec<f64> = raw.iter().filter_map(|level| level.pressure).collect();
        let sinks = pressures.windows(2).filter(|pair| pair[1] > pair[0]).count();
        if 10 * sinks >= 9 * pressures.len().saturating_sub(1) {
            raw.reverse();
        }
        let formula = Formula::default();
        let mut dropped = Dropped::default();
        let (mut levels, mut winds): (Vec<Level>, Vec<Wind>) = (Vec::new(), Vec::new());
        let mut anchor = None;
        for level in raw {
            // A tenth of a hectopascal, rounded, may read as none.
            let pressure = level.pressure.filter(|&pressure| pressure >= 0.1);
            if let (Some(pressure), Some(direction), Some(speed)) =
                (pressure, level.wind_direction, level.wind_speed)
                && winds.last().is_none_or(|last| pressure < last.pressure)
            {
                winds.push(Wind { pressure, direction, speed });
            }
            let Some((pressure, t)) = pressure.zip(level.t) else {
                dropped.incomplete += 1;
                continue;
            };
            if levels.last().is_some_and(|last| pressure >= last.pressure) {
                dropped.not_rising += 1;
                continue;
            }
            let dew_point = settled_dew_point(&formula, &level, pressure, t, &mut dropped);
            let mut kept = Level { pressure, t, dew_point, height: 0.0 };
            kept.height = levels.last().map_or(0.0, |below| below.height + thickness(&formula, below, &kept));
            anchor = anchor.or(level.height.map(|height| height - kept.height));
            levels.push(kept);
        }
        if levels.len() < 2 {
            return Err(Error::new(format!(
                "this ascent has {} usable levels, and needs at least two",
                levels.len()
            ))
            .hint("each level needs a pressure and a temperature; check that the whole file was saved"));
        }
        let ground = anchor.or(Atmosphere::standard().height_of(levels[0].pressure)).unwrap_or(0.0);
        levels.iter_mut().for_each(|level| level.height += ground);
        winds.retain(|wind| wind.pressure <= levels[0].pressure);
        Ok(Self { station: None, time: None, levels, winds, dropped, has_heights: anchor.is_some() })
    }
}

fn settled_dew_point(
    formula: &Formula,
    level: &RawLevel,
    pressure: f64,
    t: f64,
    dropped: &mut Dropped,
) -> Option<f64> {
    let from_humidity = || {
        let e = level.relative_humidity? * formula.at(t, Phase::Water);
        Some(dew_point(formula, mixing_ratio(e, pressure), pressure).unwrap_or(f64::NEG_INFINITY))
    };
    let dew = level.dew_point.or_else(from_humidity)?;
    if dew < -140.0 || formula.at(dew, Phase::Water) > MOST_VAPOUR * pressure {
        dropped.without_dew_point += 1;
        return None;
    }
    dropped.saturated += usize::from(dew > t + 1e-6);
    Some(dew.min(t))
}

fn thickness(formula: &Formula, below: &Level, above: &Level) -> f64 {
    let warmth = |level: &Level| {
        virtual_temperature(
            level.t,
            level.dew_point.map_or(0.0, |dew| saturation_ratio(formula, dew, level.pressure)),
        )
    };
    let mean = 0.5 * (warmth(below) + warmth(above)) + ZERO_CELSIUS;
    PARCEL_GAS_CONSTANT * mean / GRAVITY * ln(below.pressure / above.pressure)
}
