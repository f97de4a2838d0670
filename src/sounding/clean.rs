//! Turns the levels of a file into a sounding: removes impossible values, orders the levels and computes heights.

use super::ascent::{Dropped, Heights, Level, Sounding, Wind};
use super::messages;
use super::order::in_order;
use super::raw::{LEAST_PRESSURE, RawAscent, RawLevel, check_level_count};
use crate::error::{Error, Result};
use crate::input::Role;
use crate::math::{ln, pow, tidy};
use crate::message::{Message, Number};
use crate::physics::constants::{GRAVITY, PARCEL_GAS_CONSTANT};
use crate::physics::parcel::{dew_point, mixing_ratio, saturation_ratio, virtual_temperature};
use crate::physics::{Atmosphere, Formula, Phase};
use crate::units::{HECTOPASCAL, METRE, ZERO_CELSIUS};

/// No air that a balloon meets has a larger share of its pressure in vapour.
const MOST_VAPOUR: f64 = 0.12;
/// In °C.
const COLDEST_DEW_POINT: f64 = -140.0;
/// The top level's pressure counts as mistyped if it puts the level this many metres above its stated height.
const MISTYPED_HEIGHT_ERROR: f64 = 4000.0;
/// That test needs the two levels below to agree within this many metres.
const NORMAL_HEIGHT_ERROR: f64 = 400.0;
/// That test is not made above this level, in pascals.
const HIGHEST_TESTED_TOP: f64 = 500.0;
/// The top level's computed height may fall short of a wind's stated height by this factor.
const TOP_HEIGHT_ALLOWANCE: f64 = 1.01;
/// No weather puts the ground further from the standard height of its pressure, in metres.
const FURTHEST_FROM_STANDARD: f64 = 800.0;

/// Receives the reason for each value that is set aside, with the offset of its line in the file.
pub type ReportFault<'a> = &'a mut dyn FnMut(usize, Message);

impl Sounding {
    pub fn from_raw(mut raw: RawAscent, report: ReportFault<'_>) -> Result<Self> {
        check_level_count(raw.levels.len())?;
        let mut dropped = Dropped::default();
        for level in &mut raw.levels {
            remove_impossible_values(level, &mut dropped, report);
        }

        let mut ordered = in_order(raw.levels);
        if has_mistyped_top(&ordered.levels) {
            ordered.mistyped.extend(ordered.levels.pop());
        }
        for level in &ordered.mistyped {
            let pressure = HECTOPASCAL.amount(tidy(level.pressure.unwrap_or(0.0) / 100.0));
            report(level.offset, messages::level_does_not_fit(pressure));
        }
        dropped.incomplete = ordered.incomplete.len();
        dropped.not_rising = ordered.not_rising.len() + ordered.mistyped.len();
        dropped.before_launch = raw.before_launch + ordered.before_launch;

        let Column { mut levels, stated_ground } = Column::new(&ordered.levels, &mut dropped);
        if levels.len() < 2 {
            return Err(too_few_levels(levels.len(), &ordered.incomplete));
        }
        let ground = stated_ground.or(Atmosphere::standard().height_of(levels[0].pressure)).unwrap_or(0.0);
        for level in &mut levels {
            level.height += ground;
        }
        let heights = match stated_ground {
            Some(_) if raw.is_above_ground => Heights::AboveGround,
            Some(_) => Heights::Stated,
            None => Heights::Standard,
        };
        let winds = winds(ordered.levels.iter().chain(&ordered.incomplete), &levels, heights);
        Ok(Self {
            station: raw.station,
            time: raw.time,
            levels,
            winds,
            dropped,
            heights,
            lacks_surface: raw.lacks_surface,
            is_southern: raw.latitude.map_or(raw.has_southern_number, |latitude| latitude < 0.0),
        })
    }

    /// A copy whose heights start from the ground's altitude. `None` if they are already above the sea.
    pub fn with_ground_at(&self, altitude: f64) -> Result<Option<Self>> {
        let ground = self.ground();
        let (rise, heights) = match self.heights {
            Heights::AboveGround => (altitude, Heights::Stated),
            Heights::Standard if (altitude - ground.height).abs() <= FURTHEST_FROM_STANDARD => {
                (altitude - ground.height, Heights::Site)
            }
            Heights::Standard => {
                let start = HECTOPASCAL.fixed_amount(ground.pressure, 0);
                return Err(messages::does_not_start_on_ground(
                    start,
                    METRE.amount(Number::fixed(altitude, 0)),
                ));
            }
            Heights::Stated | Heights::Site => return Ok(None),
        };
        let levels =
            self.levels.iter().map(|level| Level { height: level.height + rise, ..*level }).collect();
        Ok(Some(Self { levels, heights, ..self.clone() }))
    }
}

/// Levels whose heights are above the lowest of them.
struct Column {
    levels: Vec<Level>,
    /// The height of the lowest level, computed from the lowest height in the file.
    stated_ground: Option<f64>,
}

impl Column {
    fn new(raw_levels: &[RawLevel], dropped: &mut Dropped) -> Self {
        let formula = Formula::default();
        let mut levels: Vec<Level> = Vec::new();
        let mut stated_ground = None;
        for raw in raw_levels {
            let (Some(pressure), Some(t)) = (raw.pressure, raw.t) else { continue };
            let dew_point = checked_dew_point(&formula, raw, pressure, t, dropped);
            let mut level = Level { pressure, t, dew_point, height: 0.0 };
            if let Some(below) = levels.last() {
                level.height = below.height + thickness(&formula, below, &level);
            }
            if stated_ground.is_none() {
                stated_ground = raw.height.map(|height| height - level.height);
            }
            levels.push(level);
        }
        Self { levels, stated_ground }
    }
}

fn too_few_levels(count: usize, incomplete: &[RawLevel]) -> Error {
    let has_only_winds = count == 0
        && incomplete.iter().all(|level| level.t.is_none())
        && incomplete.iter().any(|level| level.wind_speed.is_some());
    if has_only_winds { messages::only_winds() } else { messages::too_few_levels(count) }
}

fn remove_impossible_values(level: &mut RawLevel, dropped: &mut Dropped, report: ReportFault<'_>) {
    while let Some(impossible) = level.impossible_value() {
        let role = impossible.role;
        if level.is_short && role != Role::Pressure && role != Role::Temperature {
            level.clear(Role::DewPoint);
            level.clear(Role::WindSpeed);
            level.is_short = false;
            report(level.offset, messages::cells_missing());
            continue;
        }
        if role == Role::DewPoint {
            dropped.without_dew_point += 1;
        }
        level.clear(role);
        report(level.offset, messages::value_set_aside(impossible.rule));
    }
}

/// A mistake in the last pressure may leave the order intact, but it disagrees with the level's height.
fn has_mistyped_top(levels: &[RawLevel]) -> bool {
    let [.., first, second, top] = levels else { return false };
    height_error(first, second).is_some_and(|error| error.abs() < NORMAL_HEIGHT_ERROR)
        && height_error(second, top).is_some_and(|error| error > MISTYPED_HEIGHT_ERROR)
        && top.pressure.is_some_and(|pressure| pressure > HIGHEST_TESTED_TOP)
}

/// How many metres further apart two levels are by their pressures than by their heights.
fn height_error(below: &RawLevel, above: &RawLevel) -> Option<f64> {
    let scale_height = PARCEL_GAS_CONSTANT * (0.5 * (below.t? + above.t?) + ZERO_CELSIUS) / GRAVITY;
    Some(scale_height * ln(below.pressure? / above.pressure?) - (above.height? - below.height?))
}

/// From the ground up. A wind without a pressure is placed by its height, if the heights are the file's own.
fn winds<'a>(raw: impl Iterator<Item = &'a RawLevel>, levels: &[Level], heights: Heights) -> Vec<Wind> {
    let wind = |level: &RawLevel| {
        let pressure = match level.pressure {
            Some(pressure) if pressure >= LEAST_PRESSURE => pressure,
            _ if heights == Heights::Standard => return None,
            _ => pressure_at_height(levels, level.height?)?,
        };
        Some(Wind { pressure, direction: level.wind_direction?, speed: level.wind_speed? })
    };
    let mut winds: Vec<Wind> =
        raw.filter_map(wind).filter(|wind| wind.pressure <= levels[0].pressure).collect();
    winds.sort_by(|a, b| b.pressure.total_cmp(&a.pressure));
    winds.dedup_by_key(|wind| wind.pressure);
    winds
}

fn pressure_at_height(levels: &[Level], height: f64) -> Option<f64> {
    let index = levels.partition_point(|level| level.height < height).max(1);
    let below = levels[index - 1];
    let Some(above) = levels.get(index) else {
        return (height < below.height * TOP_HEIGHT_ALLOWANCE).then_some(below.pressure);
    };
    let share = (height - below.height) / (above.height - below.height);
    Some(below.pressure * pow(above.pressure / below.pressure, share))
}

/// The dew point from whichever humidity the level has, if air could have it, and no higher than `t`.
fn checked_dew_point(
    formula: &Formula,
    level: &RawLevel,
    pressure: f64,
    t: f64,
    dropped: &mut Dropped,
) -> Option<f64> {
    let from_ratio = |ratio: f64| dew_point(formula, ratio, pressure).unwrap_or(f64::NEG_INFINITY);
    let dew = if let Some(dew) = level.dew_point {
        dew
    } else if let Some(humidity) = level.relative_humidity {
        from_ratio(mixing_ratio(humidity * formula.at(t, Phase::Water), pressure))
    } else {
        from_ratio(level.mixing_ratio?)
    };
    if dew < COLDEST_DEW_POINT || formula.at(dew, Phase::Water) > MOST_VAPOUR * pressure {
        dropped.without_dew_point += 1;
        return None;
    }
    if dew > t + 1e-6 {
        dropped.saturated += 1;
    }
    Some(dew.min(t))
}

/// The metres between two levels, by the hypsometric equation.
fn thickness(formula: &Formula, below: &Level, above: &Level) -> f64 {
    let virtual_t = |level: &Level| {
        let ratio = level.dew_point.map_or(0.0, |dew| saturation_ratio(formula, dew, level.pressure));
        virtual_temperature(level.t, ratio)
    };
    let mean_kelvins = 0.5 * (virtual_t(below) + virtual_t(above)) + ZERO_CELSIUS;
    PARCEL_GAS_CONSTANT * mean_kelvins / GRAVITY * ln(below.pressure / above.pressure)
}
