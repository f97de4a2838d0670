//! The pressures and temperatures that parcel questions are drawn from.
//!
//! They follow the spec's diagram, but are computed again here: a diagram may change its look, and a
//! spec's questions may not. No result of this file may change.

use crate::compose::Context;
use crate::error::Result;
use crate::math::Interval;
use crate::plot::ticks::widened;
use crate::sheets::aerological::{Diagram, Keys, PRESSURE_LIMITS, TEMPERATURE_LIMITS};
use crate::units::{HECTOPASCAL, INCH_OF_MERCURY, System, Unit};

const DEFAULT_TOPS_HPA: [f64; 4] = [100.0, 70.0, 50.0, 30.0];
const DEFAULT_TOPS_INHG: [f64; 4] = [3.0, 2.0, 1.5, 1.0];
/// The default top is the first of those with at most this pressure, and at most a third of the ground's.
const GREATEST_TOP_PA: f64 = 10.5e3;
const MARGIN_BELOW_GROUND_PA: f64 = 800.0;
const LEAST_DEPTH_PA: f64 = 5e3;
/// If only one end is stated, and it is above this share of the ground's pressure, it is the bottom.
const LEAST_BOTTOM_SHARE: f64 = 0.7;

// The default temperatures, for a bottom at `SEA_LEVEL_BOTTOM_PA`.
const COLDEST_SKEWED_C: f64 = -25.0;
const COLDEST_UPRIGHT_C: f64 = -80.0;
const WARMEST_C: f64 = 40.0;
const SEA_LEVEL_BOTTOM_PA: f64 = 105e3;
/// A higher bottom is cooler by `COOLING_STEP_K` for each `COOLING_STEP_PA`.
const COOLING_STEP_K: f64 = 5.0;
const COOLING_STEP_PA: f64 = 15e3;
const MOST_COOLING_STEPS: f64 = 6.0;
/// The default ends are multiples of this many printed degrees.
const ROUND_DEGREES: f64 = 5.0;
const LEAST_WIDTH_K: f64 = 10.0;

#[derive(Clone, Copy, Debug)]
pub struct ParcelBounds {
    /// From the top of the diagram to its bottom.
    pub pressures: Interval,
    /// Along the bottom.
    pub temperatures: Interval,
}

/// The unit that parcel questions give pressures in.
pub fn pressure_unit(system: System) -> Unit {
    system.pick(HECTOPASCAL, INCH_OF_MERCURY)
}

/// Round pressures are multiples of this, in that unit.
pub fn pressure_step(system: System) -> f64 {
    system.pick(50.0, 1.0)
}

impl ParcelBounds {
    pub fn new(diagram: Diagram, keys: &Keys, context: &Context<'_>) -> Result<Self> {
        let pressures = pressures(keys, context)?;
        Ok(Self { pressures, temperatures: temperatures(diagram, keys, pressures.to, context)? })
    }

    pub fn top(self) -> f64 {
        self.pressures.from
    }

    pub fn bottom(self) -> f64 {
        self.pressures.to
    }
}

fn pressures(keys: &Keys, context: &Context<'_>) -> Result<Interval> {
    let system = context.system;
    let ground = context.site.pressure;
    let unit = pressure_unit(system);
    let tops = system.pick(DEFAULT_TOPS_HPA, DEFAULT_TOPS_INHG).map(|top| unit.base(top));
    let greatest_top = (ground / 3.0).min(GREATEST_TOP_PA);
    let top = tops.into_iter().find(|&top| top <= greatest_top).unwrap_or(PRESSURE_LIMITS.from);
    let below_ground = unit.of(ground + MARGIN_BELOW_GROUND_PA);
    let printed_bottom = widened(Interval::new(0.0, below_ground), pressure_step(system)).to;

    let default = Interval::new(printed_bottom, unit.of(top));
    let stated = keys.pressure.span(unit, default, PRESSURE_LIMITS, LEAST_DEPTH_PA)?;
    let only_stated_end = keys.pressure.from.xor(keys.pressure.to).map(|end| end.base());
    Ok(match only_stated_end {
        Some(end) if end > LEAST_BOTTOM_SHARE * ground => Interval::new(top, end),
        Some(end) => Interval::new(end, unit.base(printed_bottom)),
        None => stated,
    })
}

fn temperatures(diagram: Diagram, keys: &Keys, bottom: f64, context: &Context<'_>) -> Result<Interval> {
    let cooling_steps =
        ((SEA_LEVEL_BOTTOM_PA - bottom) / COOLING_STEP_PA).round().clamp(0.0, MOST_COOLING_STEPS);
    let cooling = COOLING_STEP_K * cooling_steps;
    let coldest = if diagram.is_skewed() { COLDEST_SKEWED_C - cooling } else { COLDEST_UPRIGHT_C };
    let default = match context.site.climate {
        Some(climate) => diagram.temperatures_for(climate),
        None => Interval::new(coldest, WARMEST_C - cooling),
    };
    let degrees = context.system.temperature();
    let default = widened(default.map(|t| degrees.of(t)), ROUND_DEGREES);
    keys.temperature.span(degrees, default, TEMPERATURE_LIMITS, LEAST_WIDTH_K)
}
