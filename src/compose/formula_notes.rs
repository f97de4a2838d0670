//! The notes that say which formula for saturation a sheet rests on.

use super::{Context, Note, Rank, equations, notes};
use crate::locale::say;
use crate::math::{Interval, decimals_for_digits, spread};
use crate::physics::{Formula, Phase};
use crate::settings::Notes;
use crate::units;

/// The short formula that stands in for a long one, and how far it may stray to be worth giving.
const BY_HAND: &str = "buck";
const LARGEST_ERROR_BY_HAND: f64 = 0.01;
const COLDEST_BY_HAND: f64 = -40.0;

impl Context<'_> {
    /// Names a formula, says how far it can be trusted from one temperature to another, and typesets it.
    pub fn formula_notes(&self, formula: &Formula, range: Interval, over: Phase) -> Vec<Note> {
        let named = notes::formula_name(formula, self.settings.notes() == Notes::Full, &self.words);
        let mut notes = vec![Note::Text(named).ranked(Rank::Essential)];
        notes.extend(self.doubts(formula, range, over, ""));
        notes.extend(equations::saturation(formula, range, over, self.system, &self.words));
        notes
    }

    /// How far a formula departs from the reference, and whether it is used beyond its range. `prefix` starts each.
    pub fn doubts(&self, formula: &Formula, range: Interval, over: Phase, prefix: &str) -> Vec<Note> {
        let words = &self.words;
        let mut notes = Vec::new();
        if !formula.is_reference() {
            let (departure, t) = formula.largest_departure(range, over);
            let decimals = decimals_for_digits(100.0 * departure, 2).min(4);
            let departure = words.with_unit(words.signed(100.0 * departure, decimals), units::PERCENT);
            let t = words.rounded(t, self.system.temperature(), 1);
            notes.push(Note::Text(
                prefix.to_owned() + &say!(words, "note.departure", departure = departure, t = t),
            ));
        }
        if let Some(Interval { from, to }) = formula.exceeded_range(range, over) {
            let [from, to] = [from, to].map(|t| self.round_temperature(t));
            let caution = say!(words, "note.out-of-range", from = from, to = to);
            notes.push(Note::Text(prefix.to_owned() + &caution).ranked(Rank::Always));
            let stated = self.settings.formulas.iter().find(|stated| stated.value == *formula);
            if let Some(warning) = notes::range_warning(formula, range, over) {
                self.warn(warning.at(stated.map(|stated| stated.place)));
            }
        }
        notes
    }

    /// The notes of a sheet with one formula and one rule below freezing.
    pub fn saturation_notes(&self, range: Interval, over: Phase) -> Vec<Note> {
        let mut notes = self.formula_notes(self.formula(), range, over);
        let rule = Note::Text(notes::below_freezing(self.formula(), over, &self.words, self.system));
        notes.extend([rule, self.symbols_note()]);
        notes
    }

    /// A short formula for saturation over each phase, where the sheet's own is too long to use by hand.
    pub fn by_hand(&self, Interval { from, to }: Interval, phases: &[Phase]) -> Vec<Note> {
        let formula = self.formula();
        let Some(short) =
            Formula::named(BY_HAND).filter(|_| !equations::is_short(formula.equation(to, Phase::Water)))
        else {
            return Vec::new();
        };
        let range = Interval::new(from.max(COLDEST_BY_HAND).min(to), to);
        let error = |phase: Phase| spread(range.from, range.to, 50).map(move |t| (t, phase));
        let errors = phases.iter().flat_map(|&phase| error(formula.available(phase)));
        let largest = errors
            .map(|(t, phase)| (short.at(t, phase) / formula.at(t, phase) - 1.0).abs())
            .fold(0.0, f64::max);
        if largest > LARGEST_ERROR_BY_HAND {
            return Vec::new();
        }
        let within = self.words.quantity(LARGEST_ERROR_BY_HAND, units::PERCENT, 0);
        let mut notes = vec![Note::Caption(say!(self.words, "note.by-hand", error = within))];
        for &phase in phases {
            let own =
                equations::saturation(&short, range, formula.available(phase), self.system, &self.words);
            notes.extend(own.into_iter().map(equations::approximate));
        }
        notes.into_iter().map(|note| note.ranked(Rank::StandIn)).collect()
    }

    /// The units that the formulas take.
    pub fn symbols_note(&self) -> Note {
        self.note(self.system.pick("note.symbols", "note.symbols-ip")).ranked(Rank::WithFormulas)
    }
}
