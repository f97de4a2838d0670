//! The notes and formulas under a saturation table.

use super::columns::{APPROXIMATIONS_END_C, Columns};
use super::keys::SaturationColumn;
use crate::compose::{Note, Rank, Records, Series, equations};
use crate::locale::say;
use crate::math::Interval;
use crate::physics::constants::{TRIPLE_POINT, VAPOUR_GAS_CONSTANT};
use crate::physics::{Formula, Phase};
use crate::settings::Over;

pub fn notes(columns: &Columns<'_>, temperatures: Interval, records: &Records) -> Vec<Note> {
    let context = columns.context;
    let mut notes = vec![context.note("note.pure-vapour")];
    for formula in &columns.formulas {
        notes.extend(formula_notes(columns, formula, temperatures));
    }
    notes.push(rule_below_freezing(columns));
    if records.results.iter().any(Series::has_ice) {
        notes.push(context.note("note.ice-cells").ranked(Rank::Essential));
    }
    if columns.compares_formulas() {
        notes.push(context.note("note.error"));
    }
    notes.extend(further_column_notes(columns, temperatures));
    notes.extend(equations::conversions(&columns.units, context.system, &context.words));
    notes.push(context.symbols_note());
    notes
}

fn formula_notes(columns: &Columns<'_>, formula: &Formula, temperatures: Interval) -> Vec<Note> {
    let context = columns.context;
    let words = &context.words;
    let mut notes = Vec::new();
    if columns.compares_formulas() {
        notes.push(Note::Caption(say!(words, format!("formula.{}", formula.keyword()))));
    }
    notes.extend(context.formula_notes(formula, temperatures, columns.first_phase()));
    if columns.over == Over::Both && temperatures.from < TRIPLE_POINT {
        let frost = Interval::new(temperatures.from, temperatures.to.min(0.0));
        let prefix = format!("{}: ", say!(words, "over-ice"));
        notes.extend(context.accuracy_notes(formula, frost, Phase::Ice, &prefix));
        notes.extend(equations::saturation(formula, frost, Phase::Ice, context.system, words));
    }
    notes
}

fn rule_below_freezing(columns: &Columns<'_>) -> Note {
    let phrase = match columns.over {
        Over::Both => "note.both",
        Over::One(phase) if columns.formulas[0].available(phase) == Phase::Ice => "note.ice-table",
        Over::One(_) => "note.over-water",
    };
    Note::Text(say!(columns.context.words, phrase, zero = columns.context.temperature(0.0, 0)))
}

fn further_column_notes(columns: &Columns<'_>, temperatures: Interval) -> Vec<Note> {
    let context = columns.context;
    let words = &context.words;
    let system = context.system;
    let has_latent_heat = columns.keys.columns.contains(&SaturationColumn::LatentHeat);
    let has_absolute_humidity = columns.keys.columns.contains(&SaturationColumn::AbsoluteHumidity);
    let mut notes = Vec::new();
    if temperatures.to > APPROXIMATIONS_END_C && (has_latent_heat || has_absolute_humidity) {
        let end = context.round_temperature(APPROXIMATIONS_END_C);
        notes.push(Note::Text(say!(words, "note.approximations", t = end)));
    }
    if has_latent_heat {
        notes.push(equations::latent_heat(system, words));
        if columns.first_phase() == Phase::Ice && temperatures.from < TRIPLE_POINT {
            notes.push(equations::sublimation(system, words));
        }
    }
    if has_absolute_humidity {
        let constant = equations::gas_constant(VAPOUR_GAS_CONSTANT, system);
        notes.push(equations::maths("rho_v = e_s/({0} T)", &[constant], words));
    }
    notes
}
