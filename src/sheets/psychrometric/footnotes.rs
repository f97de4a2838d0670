//! The notes and formulas that are printed with the chart.

use super::chart::PsychrometricChart;
use super::zones;
use crate::compose::{Note, equations, notes};
use crate::locale::say;
use crate::math::Interval;
use crate::physics::Property;
use crate::states::datum_note;
use crate::states::processes::ProcessKind;

impl PsychrometricChart<'_> {
    pub(super) fn notes(&self) -> Vec<Note> {
        let context = self.context;
        let words = &context.words;
        let air = &self.air;
        let mut notes = vec![
            Note::Text(notes::gas(air, words)),
            datum_note(context),
            Note::Text(notes::wet_bulb(air, words, context.system)),
        ];
        let coldest_bulb = air.wet_bulb(self.window.t.from, self.window.e.from).unwrap_or(0.0);
        if coldest_bulb < 0.0 {
            notes.push(Note::Text(notes::bulb_below_freezing(air, words, context.system)));
        }
        if self.window.t.to > air.boiling_point() {
            notes.push(Note::Text(say!(
                words,
                "note.boiling",
                t = context.temperature(air.boiling_point(), 1)
            )));
        }
        notes.extend(self.process_notes());
        notes.extend(zones::notes(&self.zones, context));
        if let Some(weather) = &self.weather {
            notes.extend(weather.notes.clone());
        }
        notes.extend(equations::moist_air(air, context.system, words));
        if air.psychrometer.is_instrument() {
            notes.extend(equations::psychrometer(air, coldest_bulb, context.system, words));
        }
        let quoted = self.constructions.iter().chain(self.plotted.points.iter().map(|point| &point.state));
        let coldest =
            quoted.filter_map(|state| state.get(Property::DewPoint)).fold(self.window.t.from, f64::min);
        notes.extend(context.saturation_notes(Interval::new(coldest, self.window.t.to), air.over));
        notes.extend(context.short_formula_notes(self.window.t, &[air.over]));
        notes
    }

    fn process_notes(&self) -> Vec<Note> {
        let legs = &self.plotted.legs;
        let mut notes = Vec::new();
        if legs.iter().any(|leg| leg.kind == ProcessKind::Steam) {
            notes.push(self.context.note("note.steam"));
        }
        if legs.iter().any(|leg| leg.flow.is_some()) {
            notes.push(self.context.note("note.power"));
        }
        if legs.iter().any(|leg| leg.surface.is_some()) {
            notes.push(self.context.note("note.coil"));
        }
        if legs.iter().any(|leg| leg.kind == ProcessKind::Coil && leg.surface.is_none()) {
            notes.push(self.context.note("note.no-surface-found"));
        }
        notes
    }
}
