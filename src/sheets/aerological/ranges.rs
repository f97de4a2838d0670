//! The pressures and temperatures that a diagram covers, before it is fitted to the page.

use super::diagram::{Diagram, UPRIGHT_COLD_END};
use super::keys::Keys;
use crate::compose::Context;
use crate::error::Result;
use crate::math::Interval;
use crate::physics::parcel::Parcel;
use crate::plot::ticks::widened;
use crate::sounding::{Analysis, Sounding};
use crate::units::HECTOPASCAL;

// Pressures are in pascals unless their name says otherwise.
pub const PRESSURE_LIMITS: Interval = Interval::new(1e3, 210e3);
/// The round pressures that a diagram may end at, lowest in the air first.
pub const ROUND_TOPS: [f64; 7] = [20e3, 15e3, 10e3, 7e3, 5e3, 3e3, 2e3];
/// A full frame reaches at least this high, and up to a third of its lowest level's pressure.
const LOWEST_FULL_TOP: f64 = 10.5e3;
const NARROWEST_PRESSURES: f64 = 5e3;
const ROOM_BELOW_GROUND: f64 = 800.0;
/// The room below the ground for the labels of constructions, as a share of the ascent's depth.
const LABEL_ROOM_SHARE: f64 = 0.085;
/// An ascent that ends below this level gets a frame of its own size.
const SHORT_ASCENT_TOP: f64 = 22e3;
/// A frame's ends are rounded to the fine step if the ascent is less deep than this.
const SHALLOW_DEPTH: f64 = 25e3;
const FINE_STEP_HPA: f64 = 10.0;
const COARSE_STEP_HPA: f64 = 50.0;
/// A parcel's condensation level is shown if it is no further than this above the data.
const BEYOND_DATA: f64 = 10e3;
// A frame reaches up to these shares of the pressure at the data's top, and at the equilibrium level.
const DATA_TOP_SHARE: f64 = 0.985;
const EQUILIBRIUM_SHARE: f64 = 0.92;
/// If only one end is stated, it is the bottom when it has more than this share of the ground's pressure.
const NEAR_GROUND_SHARE: f64 = 0.7;

// Temperatures are in °C, and their differences in kelvins.
pub const TEMPERATURE_LIMITS: Interval = Interval::new(-120.0, 80.0);
const NARROWEST_TEMPERATURES: f64 = 10.0;
/// The default for a skewed diagram that starts at `SEA_LEVEL_BOTTOM`.
const SEA_LEVEL_TEMPERATURES: Interval = Interval::new(-25.0, 40.0);
const SEA_LEVEL_BOTTOM: f64 = 105e3;
// High ground is cooler: by 5 K for each 150 hPa that the diagram starts above sea level.
const COOLING_PER_STEP: f64 = 5.0;
const COOLING_STEP_DEPTH: f64 = 15e3;
const MOST_COOLING_STEPS: f64 = 6.0;
/// The default ends are multiples of this, in °C or °F.
const ROUND_DEGREES: f64 = 5.0;

/// What the frame must hold.
pub struct Content<'a> {
    /// The pressure on the ground.
    pub ground: f64,
    pub analysis: Option<&'a Analysis<'a>>,
    pub comparison: Option<&'a Sounding>,
    pub parcel: Option<&'a Parcel>,
}

impl Content<'_> {
    fn soundings(&self) -> impl Iterator<Item = &Sounding> {
        self.analysis.map(|analysis| &*analysis.sounding).into_iter().chain(self.comparison)
    }

    /// From the highest level of any sounding, or 0 if there is none, to the lowest level of anything.
    fn pressures(&self, context: &Context<'_>) -> Interval {
        let top = self.soundings().map(|sounding| sounding.top().pressure).reduce(f64::min).unwrap_or(0.0);
        let mut bottom =
            self.soundings().map(|sounding| sounding.ground().pressure).fold(self.ground, f64::max);
        if let Some(parcel) = self.parcel {
            bottom = bottom.max(parcel.pressure);
        }
        if context.site.name.is_some() {
            bottom = bottom.max(context.site.pressure);
        }
        Interval::new(top, bottom)
    }

    /// The highest level that the frame of a short ascent must show.
    fn highest_level(&self, data_top: f64) -> f64 {
        let Some(parcel) = self.parcel else { return data_top };
        let highest = data_top.min(parcel.pressure);
        if parcel.lcl_pressure > data_top - BEYOND_DATA { highest.min(parcel.lcl_pressure) } else { highest }
    }
}

/// From the top to the bottom.
pub fn pressures(keys: &Keys, context: &Context<'_>, content: &Content<'_>) -> Result<Interval> {
    let unit = HECTOPASCAL;
    let default = default_pressures(keys, context, content);
    let upwards = Interval::new(unit.of(default.to), unit.of(default.from));
    let stated = keys.pressure.span(unit, upwards, PRESSURE_LIMITS, NARROWEST_PRESSURES)?;
    let Some(only_end) = keys.pressure.from.xor(keys.pressure.to) else { return Ok(stated) };
    // A single end is the top or the bottom by its value, whichever key holds it.
    let end = only_end.base();
    if end > NEAR_GROUND_SHARE * content.ground && end >= default.from + NARROWEST_PRESSURES {
        Ok(Interval::new(default.from, end))
    } else {
        Ok(Interval::new(end.min(default.to - NARROWEST_PRESSURES), default.to))
    }
}

fn default_pressures(keys: &Keys, context: &Context<'_>, content: &Content<'_>) -> Interval {
    let unit = HECTOPASCAL;
    let data = content.pressures(context);
    let step = if data.length() < SHALLOW_DEPTH { FINE_STEP_HPA } else { COARSE_STEP_HPA };
    let room_below = if content.analysis.is_some() && keys.has_constructions() {
        (LABEL_ROOM_SHARE * data.length()).max(ROOM_BELOW_GROUND)
    } else {
        ROOM_BELOW_GROUND
    };
    let bottom = unit.base(widened(Interval::new(0.0, unit.of(data.to + room_below)), step).to);
    let top = if data.from > SHORT_ASCENT_TOP {
        let needed = (DATA_TOP_SHARE * content.highest_level(data.from)).min(bottom - NARROWEST_PRESSURES);
        unit.base(widened(Interval::new(unit.of(needed), 0.0), step).from)
    } else {
        let el = content.analysis.and_then(Analysis::el).unwrap_or(f64::INFINITY);
        let needed = (EQUILIBRIUM_SHARE * el).min(LOWEST_FULL_TOP).min(data.to / 3.0);
        ROUND_TOPS.into_iter().find(|&top| top <= needed).unwrap_or(PRESSURE_LIMITS.from)
    };
    Interval::new(top, bottom)
}

/// The temperatures along the bottom edge, whose pressure is `bottom`.
pub fn temperatures(diagram: Diagram, keys: &Keys, context: &Context<'_>, bottom: f64) -> Result<Interval> {
    let default = match context.site.climate {
        Some(climate) => diagram.temperatures_for(climate),
        None => temperatures_for_pressure(diagram, bottom),
    };
    let degrees = context.system.temperature();
    let rounded = widened(default.map(|t| degrees.of(t)), ROUND_DEGREES);
    keys.temperature.span(degrees, rounded, TEMPERATURE_LIMITS, NARROWEST_TEMPERATURES)
}

fn temperatures_for_pressure(diagram: Diagram, bottom: f64) -> Interval {
    let steps = ((SEA_LEVEL_BOTTOM - bottom) / COOLING_STEP_DEPTH).round().clamp(0.0, MOST_COOLING_STEPS);
    let cooled = SEA_LEVEL_TEMPERATURES.map(|t| t - COOLING_PER_STEP * steps);
    if diagram.is_skewed() { cooled } else { Interval::new(UPRIGHT_COLD_END, cooled.to) }
}
