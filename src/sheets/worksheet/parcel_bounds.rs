//! The pressures and temperatures that parcel questions are drawn from.
//!
//! They follow the spec's diagram, but are worked out here: a diagram may change its look, and a
//! spec's questions may not. Nothing in this file may change.

use crate::compose::Context;
use crate::error::Result;
use crate::math::Interval;
use crate::plot::ticks::widened;
use crate::sheets::aerological::{Diagram, Keys, PRESSURE_LIMITS, TEMPERATURE_LIMITS};
use crate::units::{HECTOPASCAL, INCH_OF_MERCURY, System, Unit};

#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub top: f64,
    pub bottom: f64,
    /// At the bottom.
    pub temperatures: Interval,
}

/// The unit that parcel questions give pressures in.
pub fn unit(system: System) -> Unit {
    system.pick(HECTOPASCAL, INCH_OF_MERCURY)
}

impl Bounds {
    pub fn new(diagram: Diagram, keys: &Keys, context: &Context<'_>) -> Result<Self> {
        let system = context.system;
        let ground = context.site.pressure;
        let unit = unit(system);
        let tops = system.pick([100.0, 70.0, 50.0, 30.0], [3.0, 2.0, 1.5, 1.0]).map(|top| unit.base(top));
        let highest = (ground / 3.0).min(10.5e3);
        let top = tops.into_iter().find(|&top| top <= highest).unwrap_or(PRESSURE_LIMITS.from);
        let bottom = widened(Interval::new(0.0, unit.of(ground + 800.0)), system.pick(50.0, 1.0)).to;
        let stated = keys.pressure.span(unit, Interval::new(bottom, unit.of(top)), PRESSURE_LIMITS, 5e3)?;
        let (top, bottom) = match keys.pressure.from.xor(keys.pressure.to).map(|end| end.base()) {
            Some(end) if end > 0.7 * ground => (top, end),
            Some(end) => (end, unit.base(bottom)),
            None => (stated.from, stated.to),
        };
        let cooler = 5.0 * ((105e3 - bottom) / 15e3).round().clamp(0.0, 6.0);
        let coldest = if diagram.is_skewed() { -25.0 - cooler } else { -80.0 };
        let degrees = system.temperature();
        let usual = context
            .site
            .climate
            .map_or(Interval::new(coldest, 40.0 - cooler), |climate| diagram.temperatures_for(climate));
        let usual = widened(Interval::new(degrees.of(usual.from), degrees.of(usual.to)), 5.0);
        let temperatures = keys.temperature.span(degrees, usual, TEMPERATURE_LIMITS, 10.0)?;
        Ok(Self { top, bottom, temperatures })
    }
}
