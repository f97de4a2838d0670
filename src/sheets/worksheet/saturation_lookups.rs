//! The saturation pressures that a question needs. If no table of the spec has them, a small one is printed with it.

use super::other_sheets::SaturationTable;
use super::scope::Scope;
use crate::compose::ValueTable;
use crate::locale::say;
use crate::physics::constants::TRIPLE_POINT;
use crate::physics::{Formula, Phase};
use crate::units::System;

/// Between rows further apart than this, in kelvins, linear interpolation is too rough.
const COARSEST_STEP: f64 = 2.0;

/// A saturation pressure that a student must find.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lookup {
    pub t: f64,
    pub over: Phase,
}

/// Round temperatures, `steps + 1` in a row, with `t` somewhere between the first and the last.
pub fn lookups_around(t: f64, steps: u8, over: Phase, system: System) -> Vec<Lookup> {
    let degrees = system.temperature();
    let step = system.pick(1.0, 2.0);
    let span = step * f64::from(steps);
    let first = (degrees.of(t) / span).floor() * span;
    (0..=steps).map(|index| Lookup { t: degrees.base(first + step * f64::from(index)), over }).collect()
}

/// Whether the spec's saturation tables give all of these. Those tables are for pure vapour.
pub fn are_in_tables(scope: &Scope<'_>, lookups: &[Lookup]) -> bool {
    let tables = &scope.other_sheets.saturation_tables;
    lookups.iter().all(|&lookup| tables.iter().any(|table| gives(table, lookup, &scope.table_air.formula)))
}

fn gives(table: &SaturationTable, lookup: Lookup, formula: &Formula) -> bool {
    table.has_answer_unit
        && table.step <= COARSEST_STEP
        && table.formulas.contains(formula)
        && table.temperatures.contains(lookup.t)
        && (lookup.t >= 0.0 || table.phases.contains(&lookup.over))
}

/// A two-row table of these temperatures and their pressures, which `pressure` gives in pascals.
pub fn value_table(
    scope: &Scope<'_>,
    mut lookups: Vec<Lookup>,
    decimals: usize,
    pressure: impl Fn(Lookup) -> f64,
) -> ValueTable {
    let words = &scope.context.words;
    let system = scope.context.system;
    lookups.sort_by(|a, b| a.t.total_cmp(&b.t));
    let mut columns = Vec::new();
    for lookup in lookups {
        let mut temperature = words.number(system.temperature().of(lookup.t), 1);
        if lookup.t < TRIPLE_POINT && scope.table_air.formula.available(lookup.over) == Phase::Ice {
            temperature += &format!(" ({})", say!(words, "inline.ice"));
        }
        columns.push([temperature, words.number(system.pressure().of(pressure(lookup)), decimals)]);
    }
    columns.dedup();
    let headings = [
        words.heading("temperature", system.temperature()),
        words.heading("short.saturation-pressure", system.pressure()),
    ];
    ValueTable { headings, columns }
}
