//! Gives a role its column, and warns if the choice may be wrong.

use super::candidates::LEAST_POSSIBLE_SHARE;
use super::{Column, Table};
use crate::error::Error;
use crate::input::headings::Extreme;
use crate::input::{Account, Role, messages};

impl Table<'_> {
    /// Columns whose scores are closer than this are equally likely.
    pub const TIE: f64 = 0.3;

    /// Takes the likeliest column for a role. False if there is none.
    pub fn take(&mut self, role: Role, account: &mut Account) -> bool {
        let candidates = self.candidates(role);
        let Some(best) = candidates.first().cloned() else { return false };
        self.take_among(role, best, &candidates, account);
        true
    }

    /// Takes `column`, and warns if another of the `candidates` may be the right one.
    pub fn take_among(&mut self, role: Role, column: Column, candidates: &[Column], account: &mut Account) {
        // Found before the column is taken, since that frees any column that the role had.
        let rivals = self.rivals(role, &column, candidates);
        self.take_column(role, column.clone());
        if role.is_quantity()
            && let Some(warning) = self.warning_of_choice(role, &column, &rivals, candidates)
        {
            account.warn(self.at_heading(role, warning));
        }
    }

    /// Takes a column by its position. False if its values do not fit the role.
    pub fn take_position(&mut self, index: usize, role: Role) -> bool {
        self.take_column(role, self.new_column(index, role, None, messages::chosen_by_position()));
        let numbers = self.numbers(index, role);
        let possible =
            numbers.iter().filter(|&&number| role.possible_bare_numbers().contains(number)).count();
        possible > 0 && possible as f64 >= LEAST_POSSIBLE_SHARE * numbers.len() as f64
    }

    /// The indices of the free candidates that are as likely as `column`, and hold other values.
    fn rivals(&self, role: Role, column: &Column, candidates: &[Column]) -> Vec<usize> {
        let has_other_values = |other: &Column| match (column.scale, other.scale) {
            // Probably the same readings in another unit.
            (Some(own), Some(theirs)) if own != theirs => false,
            _ => self.numbers(other.index, role) != self.numbers(column.index, role),
        };
        let is_rival = |other: &&Column| {
            other.index != column.index
                && other.score > column.score - Self::TIE
                && self.is_free(other.index)
                && has_other_values(other)
        };
        candidates.iter().filter(is_rival).map(|rival| rival.index).collect()
    }

    fn warning_of_choice(
        &self,
        role: Role,
        column: &Column,
        rivals: &[usize],
        candidates: &[Column],
    ) -> Option<Error> {
        let heading = self.heading(column.index);
        let key = role.key();
        if let Some(extreme) = heading.extreme
            && !column.is_certain()
        {
            let warning = match extreme {
                Extreme::Highest => messages::only_highest_values(&heading.text, key, key),
                Extreme::Lowest => messages::only_lowest_values(&heading.text, key, key),
            };
            let others = candidates.iter().map(|other| other.index).filter(|&other| self.is_free(other));
            return Some(warning.remedies(self.column_remedies(role, others)));
        }
        if let Some(&rival) = rivals.first() {
            let other = &self.heading(rival).text;
            let warning = messages::two_likely_columns(&heading.text, other, key, self.name_in_spec(rival));
            return Some(warning.remedies(self.column_remedies(role, rivals.iter().copied())));
        }
        if column.is_certain() {
            return None;
        }
        let blank = self.likelier_blank_column(role, column, candidates)?;
        let other = &self.heading(blank).text;
        let warning =
            messages::likelier_column_is_blank(&heading.text, key, other, key, self.name_in_spec(blank));
        Some(warning.remedies(self.column_remedies(role, [blank])))
    }

    /// The index of a candidate whose heading is clearly likelier than that of `column`, but which is
    /// mostly blank.
    fn likelier_blank_column(&self, role: Role, column: &Column, candidates: &[Column]) -> Option<usize> {
        let heading_score = |index: usize| self.heading(index).claim(role).map_or(0.0, |claim| claim.score);
        let is_likelier = |index: usize| heading_score(index) > heading_score(column.index) + 2.0 * Self::TIE;
        let is_mostly_blank = |index: usize| 2 * self.numbers(index, role).len() < self.sample().len();
        let mut indices = candidates.iter().map(|other| other.index);
        indices.find(|&index| is_likelier(index) && self.is_free(index) && is_mostly_blank(index))
    }
}
