//! The notes and formulas under a worksheet, chosen by its topics.

use super::keys::Topic;
use super::scope::Scope;
use crate::compose::atmosphere::atmosphere_notes;
use crate::compose::notes::wet_bulb;
use crate::compose::{Note, Rank, equations};
use crate::math::Interval;
use crate::physics::Phase;

/// The saturation formula is given for these temperatures, in °C.
const EVERYDAY_TEMPERATURES: Interval = Interval::new(0.5, 35.0);

pub fn notes(scope: &Scope<'_>) -> Vec<Note> {
    let context = scope.context;
    let words = &context.words;
    let system = context.system;
    let air = &scope.table_air;
    let mut notes = Vec::new();
    if scope.has_topic(Topic::Psychrometer) {
        notes.push(Note::Text(wet_bulb(air, words, system)));
        if air.psychrometer.is_instrument() {
            notes.extend(equations::psychrometer(air, 0.0, system, words));
        }
    }
    if scope.has_topic(Topic::Altitude) {
        notes.extend(atmosphere_notes(&[scope.atmosphere.profile], scope.atmosphere.base, context));
    }
    if scope.uses_chart() {
        // These questions are worked on the chart, so their formulas are only a detail.
        for note in equations::moist_air(&scope.chart.air, system, words) {
            notes.push(note.ranked(Rank::Detail));
        }
    }
    if !scope.topics.is_empty() {
        notes.extend(context.formula_notes(&air.formula, EVERYDAY_TEMPERATURES, Phase::Water));
    }
    notes.push(context.symbols_note());
    notes
}
