//! Divides an ascent into layers by their static stability.

use super::ascent::Level;
use crate::math::Interval;
use crate::physics::Formula;
use crate::physics::parcel::{PseudoAdiabat, dry_adiabat, saturation_ratio};

/// Thinner layers would show only a sensor's noise. In pascals.
const THINNEST_LAYER: f64 = 1500.0;
/// High up, a layer may be as thin as this share of its pressure.
const THINNEST_LAYER_SHARE: f64 = 0.1;
/// In kelvins. Temperatures come in tenths, and rounding must not make a dry-adiabatic layer unstable.
const ROUNDING: f64 = 0.1;
/// Air that would need a greater mixing ratio than this is taken never to saturate.
const GREATEST_SATURATION_RATIO: f64 = 0.2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stability {
    Stable,
    Conditional,
    Unstable,
}

impl Stability {
    pub const ALL: [Self; 3] = [Self::Stable, Self::Conditional, Self::Unstable];

    pub fn keyword(self) -> &'static str {
        match self {
            Self::Stable => "stable",
            Self::Conditional => "conditionally-unstable",
            Self::Unstable => "unstable",
        }
    }

    fn between(formula: &Formula, base: &Level, top: &Level) -> Self {
        if top.t < dry_adiabat(base.t, base.pressure, top.pressure) - ROUNDING {
            return Self::Unstable;
        }
        let saturated = saturation_ratio(formula, base.t, base.pressure);
        if !(0.0..GREATEST_SATURATION_RATIO).contains(&saturated) {
            return Self::Stable;
        }
        let pressures = Interval::new(top.pressure, base.pressure);
        let moist = PseudoAdiabat::through(formula, base.t, base.pressure, pressures);
        if top.t < moist.at(top.pressure) { Self::Conditional } else { Self::Stable }
    }
}

/// The air between two pressures, all of one stability.
#[derive(Clone, Copy, Debug)]
pub struct StabilityLayer {
    pub bottom: f64,
    pub top: f64,
    pub class: Stability,
}

/// From the ground up. Neighbours differ in their class.
pub fn layers(formula: &Formula, levels: &[Level]) -> Vec<StabilityLayer> {
    let mut layers: Vec<StabilityLayer> = Vec::new();
    let mut base = &levels[0];
    for (index, top) in levels.iter().enumerate().skip(1) {
        let is_thin = base.pressure - top.pressure < THINNEST_LAYER.min(THINNEST_LAYER_SHARE * base.pressure);
        let is_last = index + 1 == levels.len();
        if is_thin && !is_last {
            continue;
        }
        let class = Stability::between(formula, base, top);
        match layers.last_mut() {
            Some(last) if last.class == class => last.top = top.pressure,
            _ => layers.push(StabilityLayer { bottom: base.pressure, top: top.pressure, class }),
        }
        base = top;
    }
    layers
}
