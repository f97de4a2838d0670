//! Scores the columns that could have a role, by their headings and their sampled values.

use super::{Column, Table};
use crate::input::cell_text::leading_number;
use crate::input::headings::{Basis, Heading, words_of};
use crate::input::{Role, Scale, messages};
use crate::units::FAHRENHEIT;

/// This share of a column's cells must be values that its role can have.
pub const LEAST_POSSIBLE_SHARE: f64 = 0.6;
/// The same for a long column that is known only by a letter or a unit: `H` may be a flux of heat.
const LEAST_POSSIBLE_SHARE_IF_HINTED: f64 = 0.95;
/// A column is long if it has more cells than this.
const LONG_COLUMN_CELLS: usize = 40;
/// Among this many cells or fewer, one or two bad ones prove nothing.
const SHORT_COLUMN_CELLS: usize = 4;
/// What a wholly blank column loses of its score. The loss grows with the square of the blank share.
const BLANK_PENALTY: f64 = 3.0;
/// No temperature in °F is higher.
const MOST_FAHRENHEIT: f64 = 300.0;

// The parts of the affinity of two columns.
/// For each word or number that both headings have.
const SHARED_WORD_SCORE: f64 = 0.4;
const MOST_SHARED_WORDS: usize = 2;
/// For two maxima or two minima. They are not of one moment: the driest hour of a day is its warmest.
const SAME_EXTREME_SCORE: f64 = -1.0;
/// For neighbours. It falls with the distance between the columns.
const NEIGHBOUR_SCORE: f64 = 0.05;

impl Table<'_> {
    /// The free columns that could have the role, the likeliest first. If it has a column, only that one.
    pub fn candidates(&self, role: Role) -> Vec<Column> {
        if let Some(column) = self.column(role) {
            return vec![column.clone()];
        }
        if self.stated.rules_out(role) {
            return Vec::new();
        }
        let mut columns: Vec<Column> =
            self.indices().filter_map(|index| self.candidate(index, role)).collect();
        columns.sort_by(|a, b| b.score.total_cmp(&a.score));
        // A unit alone does not choose between two columns.
        let is_by_unit = |column: &Column| self.basis(column.index, role) == Some(Basis::Unit);
        if role != Role::Pressure && columns.len() > 1 && columns.iter().all(is_by_unit) {
            columns.clear();
        }
        columns
    }

    /// What in a column's heading speaks for a role, if anything does.
    pub(super) fn basis(&self, index: usize, role: Role) -> Option<Basis> {
        Some(self.heading(index).claim(role)?.basis)
    }

    fn candidate(&self, index: usize, role: Role) -> Option<Column> {
        let claim = self.heading(index).claim(role)?;
        if !self.is_free(index) {
            return None;
        }
        let reason = if claim.basis == Basis::Unit {
            messages::chosen_by_unit()
        } else {
            messages::chosen_by_heading()
        };
        let scale = if self.has_false_fahrenheit_ending(index) { None } else { claim.scale };
        let column = self.new_column(index, role, scale, reason);
        let count = self.count_possible_cells(&column, role);
        if count.refutes(claim.basis) {
            return None;
        }
        let blank_share = 1.0 - count.possible as f64 / self.sample().len().max(1) as f64;
        Some(Column { score: claim.score - BLANK_PENALTY * blank_share * blank_share, ..column })
    }

    fn count_possible_cells(&self, column: &Column, role: Role) -> CellCount {
        let cells = self.filled_cells(column.index);
        if !role.is_quantity() {
            return CellCount { tested: cells.len(), possible: cells.len() };
        }
        let numbers = self.numbers(column.index, role);
        let word_count = cells.iter().filter(|cell| leading_number(cell).is_none()).count();
        let possible = numbers.iter().filter(|&&number| is_possible(number, column.scale, role)).count();
        CellCount { tested: numbers.len() + word_count, possible }
    }

    /// The `_f` of `Tair_f` does not mean Fahrenheit if a column that is no temperature, such as `Rg_f`,
    /// has the same ending.
    fn has_false_fahrenheit_ending(&self, index: usize) -> bool {
        let has_ending =
            |index: usize| ["_f", "_F"].iter().any(|end| self.heading(index).text.ends_with(end));
        let is_no_temperature = |index: usize| {
            self.basis(index, Role::RelativeHumidity) == Some(Basis::Word)
                || self.numbers(index, Role::Temperature).iter().any(|&value| value > MOST_FAHRENHEIT)
        };
        let claims_fahrenheit =
            self.heading(index).claims.iter().any(|claim| claim.scale == Some(FAHRENHEIT.into()));
        claims_fahrenheit
            && has_ending(index)
            && self.indices().any(|other| has_ending(other) && is_no_temperature(other))
    }

    /// A score for how much two columns look like the two halves of one sensor: `Out Temp` and `Out Hum`.
    pub fn affinity(&self, a: &Column, b: &Column) -> f64 {
        let (first, second) = (self.heading(a.index), self.heading(b.index));
        let words_of_second = words_and_numbers(second);
        let shared_count =
            words_and_numbers(first).iter().filter(|word| words_of_second.contains(word)).count();
        let is_same_extreme = first.extreme.is_some() && first.extreme == second.extreme;
        let distance = a.index.abs_diff(b.index).max(1);
        SHARED_WORD_SCORE * shared_count.min(MOST_SHARED_WORDS) as f64
            + if is_same_extreme { SAME_EXTREME_SCORE } else { 0.0 }
            + NEIGHBOUR_SCORE / distance as f64
    }

    /// Whether a column is known only by its unit, and its heading has words that are not known.
    pub fn is_known_only_by_unit(&self, column: &Column, role: Role) -> bool {
        !column.is_certain()
            && self.heading(column.index).has_unknown_word
            && self.basis(column.index, role) == Some(Basis::Unit)
    }

    /// Whether a column is known only by its unit, a letter, or a word with other meanings.
    pub fn is_hinted(&self, column: &Column, role: Role) -> bool {
        !column.is_certain() && self.basis(column.index, role).is_some_and(|basis| basis < Basis::Word)
    }

    /// `u` is humidity in many languages, but beside `v` it is a component of the wind.
    pub fn is_east_wind(&self, column: &Column, role: Role) -> bool {
        let is_north_wind =
            |heading: &Heading| heading.starts_with_word("v") && heading.claim(Role::NorthWind).is_some();
        self.is_hinted(column, role)
            && column.scale.is_none()
            && self.heading(column.index).starts_with_word("u")
            && self.headings().any(is_north_wind)
    }
}

/// How many of a column's sampled cells could be values of a role.
struct CellCount {
    tested: usize,
    possible: usize,
}

impl CellCount {
    /// Whether too few are possible for the column to be what its heading says.
    fn refutes(&self, basis: Basis) -> bool {
        let is_hinted = basis < Basis::Word;
        let least_share = if is_hinted && self.tested > LONG_COLUMN_CELLS {
            LEAST_POSSIBLE_SHARE_IF_HINTED
        } else {
            LEAST_POSSIBLE_SHARE
        };
        let is_enough_evidence =
            is_hinted || self.tested > SHORT_COLUMN_CELLS || (self.possible == 0 && self.tested > 1);
        is_enough_evidence && (self.possible as f64) < least_share * self.tested as f64
    }
}

fn is_possible(number: f64, scale: Option<Scale>, role: Role) -> bool {
    match scale {
        Some(scale) => role.possible_values().contains(scale.base(number)),
        None => role.possible_bare_numbers().contains(number),
    }
}

/// What may name a sensor in a heading: its words of more than one letter, and its numbers.
fn words_and_numbers(heading: &Heading) -> Vec<String> {
    let mut words = words_of(&heading.text);
    words.retain(|word| word.len() > 1);
    let numbers = heading.text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    words.extend(numbers.map(String::from));
    words
}
