//! Gathers the notes that say which formula for saturation a sheet rests on. Temperatures are in °C.

use super::Context;
use crate::compose::notes::note::{Note, Rank};
use crate::compose::notes::{self, equations};
use crate::locale::say;
use crate::math::{Interval, decimals_for_digits, spread};
use crate::message::Remedy;
use crate::physics::{Formula, Phase};
use crate::settings::Notes;
use crate::units::PERCENT;

/// The short formula that is printed in place of one that is too long to use by hand.
const SHORT_FORMULA: &str = "buck";
/// It is printed only if it differs from the long one by no more than this share.
const LARGEST_SHORT_ERROR: f64 = 0.01;
/// The two are compared down to this temperature, in this many steps.
const COLDEST_COMPARED_CELSIUS: f64 = -40.0;
const COMPARISON_STEPS: usize = 50;

impl Context<'_> {
    /// A note that is one phrase, by its key.
    pub fn note(&self, key: &str) -> Note {
        Note::Text(say!(self.words, key))
    }

    /// The note that gives the units of the formulas' symbols.
    pub fn symbols_note(&self) -> Note {
        self.note(self.system.pick("note.symbols", "note.symbols-ip")).ranked(Rank::WithFormulas)
    }

    /// All the notes on saturation, for a sheet with one formula and one rule below freezing.
    pub fn saturation_notes(&self, range: Interval, over: Phase) -> Vec<Note> {
        let mut notes = self.formula_notes(self.formula(), range, over);
        notes.push(Note::Text(notes::below_freezing(self.formula(), over, &self.words, self.system)));
        notes.push(self.symbols_note());
        notes
    }

    /// Names a formula, says how accurate it is over a range of temperature, and gives its equations.
    pub fn formula_notes(&self, formula: &Formula, range: Interval, over: Phase) -> Vec<Note> {
        let with_sources = self.settings.notes() == Notes::Full;
        let name = notes::formula_name(formula, with_sources, &self.words);
        let mut notes = vec![Note::Text(name).ranked(Rank::Essential)];
        notes.extend(self.accuracy_notes(formula, range, over, ""));
        notes.extend(equations::saturation(formula, range, over, self.system, &self.words));
        notes
    }

    /// Says how far a formula departs from the reference, and whether it is used beyond its own range.
    /// That is also a warning. `prefix` starts each note.
    pub fn accuracy_notes(&self, formula: &Formula, range: Interval, over: Phase, prefix: &str) -> Vec<Note> {
        let mut notes = Vec::new();
        if !formula.is_reference() {
            notes.push(Note::Text(prefix.to_owned() + &self.departure_sentence(formula, range, over)));
        }
        if let Some(valid) = formula.exceeded_range(range, over) {
            let [from, to] = valid.ends().map(|end| self.round_temperature(end));
            let caution = say!(self.words, "note.out-of-range", from = from, to = to);
            notes.push(Note::Text(prefix.to_owned() + &caution).ranked(Rank::Always));
            self.warn_out_of_range(formula, valid, range);
        }
        notes
    }

    fn departure_sentence(&self, formula: &Formula, range: Interval, over: Phase) -> String {
        let words = &self.words;
        let departure = formula.largest_departure(range, over);
        let percent = 100.0 * departure.share;
        let decimals = decimals_for_digits(percent, 2).min(4);
        say!(
            words,
            "note.departure",
            departure = words.with_unit(words.signed(percent, decimals), PERCENT),
            t = words.rounded(departure.t, self.system.temperature(), 1)
        )
    }

    fn warn_out_of_range(&self, formula: &Formula, valid: Interval, used: Interval) {
        let mut problem = notes::out_of_range(formula, valid, used);
        if let Some(stated) = self.settings.formulas.iter().find(|stated| stated.value == *formula) {
            problem = problem.at(stated.place);
            // In a list, the formula was chosen to be compared with the others.
            if self.settings.formulas.len() == 1 {
                problem = problem.remedies([Remedy::replace("iapws")]);
            }
        }
        self.warn(problem.into_warning());
    }

    /// A short formula for saturation over each phase, if the sheet's own is too long to use by hand.
    pub fn short_formula_notes(&self, range: Interval, phases: &[Phase]) -> Vec<Note> {
        let formula = self.formula();
        if equations::is_short(formula.equation(range.to, Phase::Water)) {
            return Vec::new();
        }
        let Some(short) = Formula::named(SHORT_FORMULA) else { return Vec::new() };
        let range = Interval::new(range.from.max(COLDEST_COMPARED_CELSIUS).min(range.to), range.to);
        if largest_relative_error(&short, formula, range, phases) > LARGEST_SHORT_ERROR {
            return Vec::new();
        }
        let error = self.words.quantity(LARGEST_SHORT_ERROR, PERCENT, 0);
        let mut notes = vec![Note::Caption(say!(self.words, "note.by-hand", error = error))];
        for &phase in phases {
            let exact =
                equations::saturation(&short, range, formula.available(phase), self.system, &self.words);
            notes.extend(exact.into_iter().map(equations::approximate));
        }
        notes.into_iter().map(|note| note.ranked(Rank::BriefOnly)).collect()
    }
}

fn largest_relative_error(short: &Formula, exact: &Formula, range: Interval, phases: &[Phase]) -> f64 {
    let mut largest = 0.0_f64;
    for &phase in phases {
        let phase = exact.available(phase);
        for temperature in spread(range.from, range.to, COMPARISON_STEPS) {
            largest = largest.max((short.at(temperature, phase) / exact.at(temperature, phase) - 1.0).abs());
        }
    }
    largest
}
