//! The saturation pressures that a question needs and no table of the spec gives.

use super::in_hand::Tabulated;
use super::scope::Scope;
use crate::compose::Strip;
use crate::locale::say;
use crate::physics::constants::TRIPLE_POINT;
use crate::physics::{Formula, Gas, Phase};

/// Between rows further apart than this, in kelvins, a straight line is too rough.
const COARSEST_STEP: f64 = 2.0;

/// A saturation pressure that a student must find.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lookup {
    pub t: f64,
    pub over: Phase,
}

impl Tabulated {
    fn gives(&self, lookup: Lookup, formula: &Formula) -> bool {
        self.has_unit
            && self.step <= COARSEST_STEP
            && self.formulas.contains(formula)
            && (self.range.from..=self.range.to).contains(&lookup.t)
            && (lookup.t >= 0.0 || self.phases.contains(&lookup.over))
    }
}

impl Scope<'_> {
    /// Whether the tables in hand give these for the gas model, which no table does for a real gas.
    pub fn is_tabulated(&self, lookups: &[Lookup], gas: Gas) -> bool {
        let is_given = |&lookup: &Lookup| {
            self.saturation_tables.iter().any(|table| table.gives(lookup, &self.instrument.formula))
        };
        gas == Gas::Ideal && lookups.iter().all(is_given)
    }

    /// Round temperatures, `steps + 1` in a row, with `t` somewhere between the first and the last.
    pub fn around(&self, t: f64, steps: u8, over: Phase) -> Vec<Lookup> {
        let degrees = self.context.system.temperature();
        let step = self.context.system.pick(1.0, 2.0);
        let span = step * f64::from(steps);
        let first = (degrees.of(t) / span).floor() * span;
        (0..=steps).map(|index| Lookup { t: degrees.base(first + step * f64::from(index)), over }).collect()
    }

    /// A two-row table of these temperatures and their pressures, which `pressure` gives in pascals.
    pub fn strip(
        &self,
        mut lookups: Vec<Lookup>,
        decimals: usize,
        pressure: impl Fn(Lookup) -> f64,
    ) -> Strip {
        let words = &self.context.words;
        let system = self.context.system;
        lookups.sort_by(|a, b| a.t.total_cmp(&b.t));
        let column = |lookup: Lookup| {
            let mut t = words.number(system.temperature().of(lookup.t), 1);
            if lookup.t < TRIPLE_POINT && self.instrument.formula.available(lookup.over) == Phase::Ice {
                t += &format!(" ({})", say!(words, "inline.ice"));
            }
            [t, words.number(system.pressure().of(pressure(lookup)), decimals)]
        };
        let mut columns: Vec<[String; 2]> = lookups.into_iter().map(column).collect();
        columns.dedup();
        let headings = [
            words.heading("temperature", system.temperature()),
            words.heading("short.saturation-pressure", system.pressure()),
        ];
        Strip { headings, columns }
    }
}
