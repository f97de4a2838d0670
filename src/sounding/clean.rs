//! Levels as a file gives them, to a profile of strictly falling pressure.

use serde::Serialize;

use super::order::in_order;
use super::raw::{RawAscent, RawLevel, require_few_levels};
use super::{Heights, Level, Sounding, Wind};
use crate::error::{Error, Result};
use crate::input::Role;
use crate::math::{ln, pow};
use crate::physics::constants::{GRAVITY, PARCEL_GAS_CONSTANT};
use crate::physics::parcel::{dew_point, mixing_ratio, saturation_ratio, virtual_temperature};
use crate::physics::{Atmosphere, Formula, Phase};
use crate::units::ZERO_CELSIUS;

/// No air that a balloon meets has a larger share of its pressure in vapour.
const MOST_VAPOUR: f64 = 0.12;
/// Metres by which a top level's height must belie its pressure, for that to be taken as mistyped.
const BELIED: f64 = 4000.0;

/// Is told of each value that is set aside, by its line's offset in the file.
pub type SetAside<'a> = &'a mut dyn FnMut(usize, String);

/// How many levels were left out or altered, by reason.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Dropped {
    /// Left out: they have no pressure or no temperature.
    pub incomplete: usize,
    /// Left out: their pressure repeats, or is out of order.
    pub not_rising: usize,
    /// Kept, as saturated: their dew point is a little above their temperature.
    pub saturated: usize,
    /// Kept, without their dew point: no air at their pressure could have it.
    pub without_dew_point: usize,
    /// Left out: the sonde was still on the ground.
    pub before_launch: usize,
}

/// No weather puts the ground further from the standard height of its pressure, in metres.
const FURTHEST_FROM_STANDARD: f64 = 800.0;

impl Sounding {
    pub fn from_raw(mut raw: RawAscent, set_aside: SetAside<'_>) -> Result<Self> {
        require_few_levels(raw.levels.len())?;
        let mut dropped = Dropped::default();
        raw.levels.iter_mut().for_each(|level| mend(level, &mut dropped, set_aside));
        let mut ordered = in_order(raw.levels);
        ordered.mistyped.extend(belied_top(&mut ordered.levels));
        for level in &ordered.mistyped {
            let hectopascals = crate::math::tidy(level.pressure.unwrap_or(0.0) / 100.0);
            set_aside(
                level.offset,
                format!("{hectopascals} hPa does not fit with the other levels, so this one was set aside"),
            );
        }
        dropped.incomplete = ordered.incomplete.len();
        dropped.not_rising = ordered.not_rising.len() + ordered.mistyped.len();
        dropped.before_launch = raw.before_launch + ordered.before_launch;
        let formula = Formula::default();
        let mut levels: Vec<Level> = Vec::new();
        let mut anchor = None;
        for level in &ordered.levels {
            let Some((pressure, t)) = level.pressure.zip(level.t) else { continue };
            let dew_point = settled_dew_point(&formula, level, pressure, t, &mut dropped);
            let mut kept = Level { pressure, t, dew_point, height: 0.0 };
            kept.height = levels.last().map_or(0.0, |below| below.height + thickness(&formula, below, &kept));
            anchor = anchor.or(level.height.map(|height| height - kept.height));
            levels.push(kept);
        }
        if levels.len() < 2 {
            return Err(too_few_levels(levels.len(), &ordered.incomplete));
        }
        let ground = anchor.or(Atmosphere::standard().height_of(levels[0].pressure)).unwrap_or(0.0);
        levels.iter_mut().for_each(|level| level.height += ground);
        let heights = match anchor {
            Some(_) if raw.is_above_ground => Heights::AboveGround,
            Some(_) => Heights::Stated,
            None => Heights::Standard,
        };
        let winds = winds(ordered.levels.iter().chain(&ordered.incomplete), &levels, anchor.is_some());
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

    /// With its heights reckoned from the ground's altitude, if the file does not reckon them from the sea.
    pub fn standing_at(&self, altitude: f64) -> Result<Option<Self>> {
        let lowest = self.levels[0];
        let (rise, heights) = match self.heights {
            Heights::AboveGround => (altitude, Heights::Stated),
            Heights::Standard if (altitude - lowest.height).abs() <= FURTHEST_FROM_STANDARD => {
                (altitude - lowest.height, Heights::Site)
            }
            Heights::Standard => {
                let level = lowest.pressure / 100.0;
                return Err(Error::new(format!(
                    "this sounding starts at {level:.0} hPa, which is not the ground at {altitude:.0} m"
                ))
                .hint("its heights follow the standard atmosphere; check the altitude, or give it a column of heights"));
            }
            Heights::Stated | Heights::Site => return Ok(None),
        };
        let levels =
            self.levels.iter().map(|level| Level { height: level.height + rise, ..*level }).collect();
        Ok(Some(Self { levels, heights, ..self.clone() }))
    }
}

fn too_few_levels(count: usize, incomplete: &[RawLevel]) -> Error {
    if count == 0
        && !incomplete.is_empty()
        && incomplete.iter().all(|level| level.t.is_none())
        && incomplete.iter().any(|level| level.wind_speed.is_some())
    {
        return Error::new("this ascent holds only winds").hint("choose another by `index` or `time`");
    }
    Error::new(format!("this ascent has {count} usable levels, and needs at least two"))
        .hint("each level needs a pressure and a temperature; check that the whole file was saved")
}

/// Takes out each value that no atmosphere has.
fn mend(level: &mut RawLevel, dropped: &mut Dropped, set_aside: SetAside<'_>) {
    while let Some((role, rule)) = level.fault() {
        if level.is_short && role != Role::Pressure && role != Role::Temperature {
            level.forget(Role::DewPoint);
            level.forget(Role::WindSpeed);
            level.is_short = false;
            let problem = "this line lacks some cells and the columns are not aligned, so its humidity and wind were set aside";
            set_aside(level.offset, problem.into());
            continue;
        }
        dropped.without_dew_point += usize::from(role == Role::DewPoint);
        level.forget(role);
        set_aside(level.offset, format!("{rule}, so this one was set aside"));
    }
}

/// A slip in the last pressure breaks no order, but its height gives it away.
fn belied_top(levels: &mut Vec<RawLevel>) -> Option<RawLevel> {
    let excess = |below: &RawLevel, above: &RawLevel| {
        let scale_height = PARCEL_GAS_CONSTANT * (0.5 * (below.t? + above.t?) + ZERO_CELSIUS) / GRAVITY;
        Some(scale_height * ln(below.pressure? / above.pressure?) - (above.height? - below.height?))
    };
    let [.., first, second, top] = &levels[..] else { return None };
    let is_belied = excess(first, second)?.abs() < BELIED / 10.0
        && excess(second, top)? > BELIED
        && top.pressure? > 500.0;
    if is_belied { levels.pop() } else { None }
}

/// A wind that has no pressure is placed by its height, if the levels' heights are the file's own.
fn winds<'a>(raw: impl Iterator<Item = &'a RawLevel>, levels: &[Level], has_heights: bool) -> Vec<Wind> {
    let pressure_at = |height: f64| {
        let above = levels.partition_point(|level| level.height < height).max(1);
        let (below, above) = (levels[above - 1], levels.get(above)?);
        Some(
            below.pressure
                * pow(
                    above.pressure / below.pressure,
                    (height - below.height) / (above.height - below.height),
                ),
        )
    };
    // The last level's height is computed, and may fall a little short of the one that a wind is given at.
    let top = levels[levels.len() - 1];
    let placed = |height: f64| pressure_at(height).or((height < top.height * 1.01).then_some(top.pressure));
    let wind = |level: &RawLevel| {
        let pressure = level
            .pressure
            .filter(|&pressure| pressure >= 0.1)
            .or_else(|| placed(level.height.filter(|_| has_heights)?))?;
        Some(Wind { pressure, direction: level.wind_direction?, speed: level.wind_speed? })
    };
    let mut winds: Vec<Wind> =
        raw.filter_map(wind).filter(|wind| wind.pressure <= levels[0].pressure).collect();
    winds.sort_by(|a, b| b.pressure.total_cmp(&a.pressure));
    winds.dedup_by_key(|wind| wind.pressure);
    winds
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
    let from_ratio = || Some(dew_point(formula, level.mixing_ratio?, pressure).unwrap_or(f64::NEG_INFINITY));
    let dew = level.dew_point.or_else(from_humidity).or_else(from_ratio)?;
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
