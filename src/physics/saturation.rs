//! Saturation pressure over water and ice, its inverse, and how far a formula can be trusted.

use std::sync::Arc;

use super::constants::{CRITICAL_POINT, TRIPLE_POINT};
use super::formulas::{Equation, SOURCES, Source, source};
use super::messages;
use crate::error::Result;
use crate::math::{Interval, ln, root, spread};
use crate::units::{Pressure, Temperature};

/// No formula means anything below this, in °C.
pub const COLDEST: f64 = -150.0;

/// What vapour is in equilibrium with below freezing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// Supercooled liquid water.
    Water,
    /// Ice.
    Ice,
}

impl Phase {
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Water => "water",
            Self::Ice => "ice",
        }
    }
}

/// A formula for saturation vapour pressure. The default is `iapws`.
///
/// ```
/// use airsheet::physics::{Formula, Phase, Temperature};
///
/// let tetens = Formula::named("tetens").unwrap();
/// let pressure = tetens.saturation_pressure(Temperature::from_celsius(20.0), Phase::Water).unwrap();
/// assert_eq!(pressure.pascals().round(), 2338.0);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Formula(Arc<Source>);

impl Default for Formula {
    fn default() -> Self {
        Self(Arc::new(SOURCES[0]))
    }
}

impl Formula {
    /// The formula that a spec calls `name`, such as `hyland-wexler`.
    pub fn named(name: &str) -> Option<Self> {
        SOURCES.iter().find(|source| source.keyword == name).map(|source| Self(Arc::new(*source)))
    }

    /// Saturation pressure over a flat surface; above 0.01 °C always over water.
    ///
    /// `None` outside −150 °C to the critical point, and over ice if the formula has no ice form.
    pub fn saturation_pressure(&self, temperature: Temperature, over: Phase) -> Option<Pressure> {
        let t = temperature.celsius();
        let exists = (COLDEST..=CRITICAL_POINT + 1e-9).contains(&t);
        let has_form = t >= TRIPLE_POINT || self.available(over) == over;
        (exists && has_form).then(|| Pressure::from_pascals(self.at(t, over)))
    }

    pub(crate) fn textbook(water: Equation, ice: Option<Equation>) -> Self {
        Self(Arc::new(source("textbook", water, ice)))
    }

    pub(crate) fn keyword(&self) -> &'static str {
        self.0.keyword
    }

    pub(crate) fn source(&self) -> &Source {
        &self.0
    }

    pub(crate) fn is_reference(&self) -> bool {
        self.keyword() == SOURCES[0].keyword
    }

    /// `wanted`, or water if the formula has no ice form.
    pub(crate) fn available(&self, wanted: Phase) -> Phase {
        if self.0.ice.is_some() { wanted } else { Phase::Water }
    }

    /// Refuses ice at `coldest` °C if the formula has no ice form.
    pub(crate) fn require(&self, over: Phase, coldest: f64) -> Result<()> {
        if coldest >= 0.0 || self.available(over) == over {
            return Ok(());
        }
        Err(messages::formula_lacks_ice(self.keyword()))
    }

    pub(crate) fn equation(&self, t: f64, over: Phase) -> &Equation {
        let source = self.source();
        if t < TRIPLE_POINT {
            if over == Phase::Ice
                && let Some(ice) = &source.ice
            {
                return ice;
            }
            if let Some(supercooled) = &source.supercooled {
                return supercooled;
            }
        }
        &source.water
    }

    /// Pascals at `t` °C.
    pub(crate) fn at(&self, t: f64, over: Phase) -> f64 {
        self.equation(t, over).pressure(t)
    }

    /// Pascals per kelvin, along the branch that holds at `t`.
    pub(crate) fn slope(&self, t: f64, over: Phase) -> f64 {
        let equation = self.equation(t, over);
        const STEP: f64 = 2e-3;
        let above = (t + STEP / 2.0).min(CRITICAL_POINT);
        (equation.pressure(above) - equation.pressure(above - STEP)) / STEP
    }

    pub(crate) fn boiling_point(&self, pressure: f64) -> Option<f64> {
        saturation_temperature(pressure, |t| self.at(t, Phase::Water))
    }

    /// The stated range of an equation that these temperatures exceed.
    pub(crate) fn exceeded_range(&self, temperatures: Interval, over: Phase) -> Option<Interval> {
        for t in temperatures.ends() {
            if let Some(range) = self.equation(t, over).range
                && (t < range.from - 1e-9 || t > range.to + 1e-9)
            {
                return Some(range);
            }
        }
        None
    }

    /// The largest relative departure from `iapws` at these temperatures.
    pub(crate) fn largest_departure(&self, temperatures: Interval, over: Phase) -> Departure {
        const STEPS: usize = 200;
        let reference = Self::default();
        let over = self.available(over);
        let near_freezing = [0.0, TRIPLE_POINT].into_iter().filter(|&t| temperatures.contains(t));
        let samples = spread(temperatures.from, temperatures.to, STEPS).chain(near_freezing);
        let departures =
            samples.map(|t| Departure { share: self.at(t, over) / reference.at(t, over) - 1.0, t });
        let largest = departures.max_by(|a, b| a.share.abs().total_cmp(&b.share.abs()));
        largest.unwrap_or(Departure { share: 0.0, t: temperatures.from })
    }
}

/// How far a formula is from the reference at `t` °C, as a share of the reference.
pub(crate) struct Departure {
    pub share: f64,
    pub t: f64,
}

/// Where `saturation` reaches `pressure`. A formula that jumps down at the triple point has two
/// such temperatures; the liquid one is taken.
pub fn saturation_temperature(pressure: f64, saturation: impl Fn(f64) -> f64) -> Option<f64> {
    if pressure <= 0.0 {
        return None;
    }
    let excess = |t: f64| ln(saturation(t) / pressure);
    if excess(TRIPLE_POINT) <= 0.0 {
        root(TRIPLE_POINT, CRITICAL_POINT, excess)
    } else {
        root(COLDEST, TRIPLE_POINT, excess)
    }
}
