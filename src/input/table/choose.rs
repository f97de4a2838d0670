//! Which column is which quantity.

use super::cells::{is_missing_word, is_sentinel, may_be_mark, number_in};
use super::{Column, Table};
use crate::error::{Error, Result, quoted};
use crate::input::headings::{Basis, Heading};
use crate::input::{Account, Pick, Role, Scale, StatedColumn, messages, words_of};
use crate::math::{Interval, extent};
use crate::message::Message;
use crate::units::FAHRENHEIT;

/// Of a column's values, this share must be ones that its quantity can have.
const LEAST_CONCEIVABLE: f64 = 0.6;
/// The same, for one that is known only by a letter or a unit: `H` may be a flux of heat.
const LEAST_CONCEIVABLE_OF_HINTED: f64 = 0.95;
/// What it costs a column to be blank throughout, and in proportion to be partly so.
const BLANK: f64 = 3.0;

impl Table<'_> {
    /// Columns whose scores are closer than this are equally likely.
    pub const TIE: f64 = 0.3;

    /// Whether the user has named a column for it, or there is one that could be it.
    pub(super) fn could_have(&self, role: Role) -> bool {
        match self.stated.column(role).map(|column| &column.pick) {
            Some(Pick::Heading(name)) => self.position_of(name).is_ok(),
            Some(Pick::Number(_)) => true,
            _ => !self.candidates(role).is_empty(),
        }
    }

    /// Takes the columns that the user has named.
    pub fn take_stated(&mut self) -> Result<()> {
        for stated @ StatedColumn { role, pick, scale, origin } in &self.stated.columns {
            let index = match pick {
                Pick::Heading(name) => self.position_of(name),
                Pick::Number(number) if (1..=self.grid.headings.len()).contains(number) => Ok(number - 1),
                Pick::Number(number) => Err(format!("this file has no column {number}")),
                Pick::Nothing | Pick::Any => continue,
            };
            let index =
                index.map_err(|message| Error::new(message).hint(self.listing()).at(origin.clone()))?;
            let written = scale.or_else(|| self.heading(index).scale(*role));
            let column = self.column_at(index, stated.role, written, "as stated");
            self.take_column(*role, column);
        }
        Ok(())
    }

    /// By the whole heading, or else by its words or its start, if only one column fits.
    fn position_of(&self, name: &str) -> std::result::Result<usize, String> {
        let plain = |text: &str| text.to_lowercase().replace(char::is_whitespace, "");
        let wanted = plain(name);
        let tests: [&dyn Fn(&str) -> bool; 5] = [
            &|text| text == name,
            &|text| plain(text) == wanted,
            &|text| plain(text.split(['(', '[', ',']).next().unwrap_or(text)) == wanted,
            &|text| plain(text).starts_with(&wanted),
            &|text| plain(text).contains(&wanted),
        ];
        for test in tests {
            let fitting: Vec<usize> =
                (0..self.grid.headings.len()).filter(|&index| test(&self.heading(index).text)).collect();
            match fitting[..] {
                [] => {}
                [index] => return Ok(index),
                _ => return Err(format!("{} fits several columns; give its number", quoted(name))),
            }
        }
        Err(format!("this file has no column {}", quoted(name)))
    }

    /// A column's sampled numbers as they are written, but for those that mean "no value".
    pub fn numbers(&self, index: usize, role: Role) -> Vec<f64> {
        let numbers = self.sample().iter().filter_map(|row| Some(number_in(row.cell(index))?.0));
        numbers.filter(|&value| !is_sentinel(role, value) && !may_be_mark(role, value)).collect()
    }

    pub(super) fn column_at(&self, index: usize, role: Role, scale: Option<Scale>, reason: &str) -> Column {
        let in_cells = || {
            let suffixes = self.sample().iter().filter_map(|row| Some(number_in(row.cell(index))?.1));
            suffixes
                .filter(|suffix| !suffix.is_empty() && *suffix != "°")
                .find_map(|suffix| Scale::parse(suffix, role))
        };
        let stated = self.stated.column(role).and_then(|stated| stated.scale);
        let angle = (role == Role::WindDirection).then_some(Scale::DEGREES);
        let scale = stated.or(scale).or_else(in_cells).or(angle);
        Column {
            index,
            scale,
            score: f64::INFINITY,
            reason: reason.into(),
            usual: extent(self.numbers(index, role)),
        }
    }

    pub fn is_free(&self, index: usize) -> bool {
        self.columns.iter().flatten().all(|column| column.index != index)
    }

    /// The free columns that could be this, the likeliest first.
    pub fn candidates(&self, role: Role) -> Vec<Column> {
        if let Some(column) = self.column(role) {
            return vec![column.clone()];
        }
        if self.stated.column(role).is_some_and(|stated| stated.pick == Pick::Nothing) {
            return Vec::new();
        }
        let mut columns: Vec<Column> =
            (0..self.grid.headings.len()).filter_map(|index| self.candidate(index, role)).collect();
        columns.sort_by(|a, b| b.score.total_cmp(&a.score));
        // A unit alone does not choose between two columns.
        let is_by_unit = |column: &Column| {
            self.heading(column.index).claim(role).is_some_and(|claim| claim.basis == Basis::Unit)
        };
        if role != Role::Pressure && columns.len() > 1 && columns.iter().all(is_by_unit) {
            columns.clear();
        }
        columns
    }

    fn candidate(&self, index: usize, role: Role) -> Option<Column> {
        let claim = self.heading(index).claim(role).filter(|_| self.is_free(index))?;
        let reason = if claim.basis == Basis::Unit { "by its unit" } else { "by its heading" };
        let scale = claim.scale.filter(|_| !self.ends_with_false_unit(index));
        let column = self.column_at(index, role, scale, reason);
        let cells: Vec<&str> =
            self.sample().iter().map(|row| row.cell(index)).filter(|cell| !is_missing_word(cell)).collect();
        let values = self.numbers(index, role);
        let is_conceivable = |value: &&f64| {
            role.conceivable(column.scale.is_some())
                .contains(&column.scale.map_or(**value, |scale| scale.base(**value)))
        };
        let good =
            if role.is_quantity() { values.iter().filter(is_conceivable).count() } else { cells.len() };
        let words = cells.iter().filter(|cell| number_in(cell).is_none()).count();
        let tested = if role.is_quantity() { values.len() + words } else { cells.len() };
        let is_long_and_hinted = claim.basis < Basis::Word && tested > 40;
        let least = if is_long_and_hinted { LEAST_CONCEIVABLE_OF_HINTED } else { LEAST_CONCEIVABLE };
        // In a short table one or two bad cells prove nothing.
        if (good as f64) < least * tested as f64
            && (tested > 4 || good == 0 && tested > 1 || claim.basis < Basis::Word)
        {
            return None;
        }
        let blank_share = 1.0 - good as f64 / self.sample().len().max(1) as f64;
        Some(Column { score: claim.score - BLANK * blank_share * blank_share, ..column })
    }

    /// The `_f` of `Tair_f` is no Fahrenheit beside `Rg_f`, which holds what no temperature does.
    fn ends_with_false_unit(&self, index: usize) -> bool {
        let ends_so = |index: usize| ["_f", "_F"].iter().any(|end| self.heading(index).text.ends_with(end));
        let is_no_temperature = |other: usize| {
            let claims = &self.heading(other).claims;
            claims.iter().any(|claim| claim.basis == Basis::Word && claim.role == Role::RelativeHumidity)
                || self.numbers(other, Role::Temperature).iter().any(|&value| value > 300.0)
        };
        let is_fahrenheit =
            self.heading(index).claims.iter().any(|claim| claim.scale == Some(FAHRENHEIT.into()));
        is_fahrenheit
            && ends_so(index)
            && (0..self.grid.headings.len()).any(|other| ends_so(other) && is_no_temperature(other))
    }

    /// Takes the likeliest column for a role, if there is one.
    pub fn take(&mut self, role: Role, account: &mut Account) -> bool {
        let candidates = self.candidates(role);
        let Some(best) = candidates.first().cloned() else { return false };
        self.take_among(role, best, &candidates, account);
        true
    }

    /// Says so if another column is as likely and holds other values, or if this one holds only extremes.
    pub fn take_among(&mut self, role: Role, column: Column, all: &[Column], account: &mut Account) {
        let differs = |other: &Column| match (column.scale, other.scale) {
            (Some(own), Some(theirs)) if own != theirs => false,
            _ => self.numbers(other.index, role) != self.numbers(column.index, role),
        };
        let is_rival = |other: &&Column| {
            other.index != column.index
                && other.score > column.score - Self::TIE
                && self.is_free(other.index)
                && differs(other)
        };
        let rival = all.iter().find(is_rival).map(|rival| rival.index).filter(|_| role.is_quantity());
        let index = column.index;
        let is_stated = column.score.is_infinite();
        self.take_column(role, column);
        let used = quoted(&self.heading(index).text);
        let warning = match (self.heading(index).extreme.filter(|_| !is_stated && role.is_quantity()), rival)
        {
            (Some(extreme), _) => Error::new(format!(
                "{used} was read as the {}, though it holds only the {extreme} values",
                role.name()
            ))
            .hint(format!("name a column in `columns: {{ {}: … }}` to choose it yourself", role.key())),
            (None, Some(rival)) => Error::new(format!(
                "columns {used} and {} seem to hold the same quantity; the first was read",
                quoted(&self.heading(rival).text)
            ))
            .hint(format!(
                "for the other, write `columns: {{ {}: {} }}` beside `file`",
                role.key(),
                self.way_to_name(rival)
            )),
            (None, None) => {
                let Some(blank) = self.passed_over(role, index, all).filter(|_| !is_stated) else { return };
                Error::new(format!(
                    "{used} was read as the {}, since {} is mostly blank",
                    role.name(),
                    quoted(&self.heading(blank).text)
                ))
                .hint(format!(
                    "if it is something else, write `columns: {{ {}: {} }}` beside `file`",
                    role.key(),
                    self.way_to_name(blank)
                ))
            }
        };
        account.warn(self.at_heading(role, warning));
    }

    /// A column whose heading is clearly likelier than that of the one at `index`.
    fn passed_over(&self, role: Role, index: usize, all: &[Column]) -> Option<usize> {
        let by_heading = |index: usize| self.heading(index).claim(role).map_or(0.0, |claim| claim.score);
        let is_likelier =
            |other: &usize| by_heading(*other) > by_heading(index) + 2.0 * Self::TIE && self.is_free(*other);
        let is_blank = |other: &usize| 2 * self.numbers(*other, role).len() < self.sample().len();
        all.iter().map(|other| other.index).filter(is_likelier).find(is_blank).filter(|_| role.is_quantity())
    }

    pub fn take_column(&mut self, role: Role, column: Column) {
        self.columns[role as usize] = Some(column);
    }

    /// How much two columns look like the two halves of one sensor: `Out Temp` and `Out Hum`.
    pub fn affinity(&self, a: &Column, b: &Column) -> f64 {
        let marks = |column: &Column| -> Vec<String> {
            let text = &self.heading(column.index).text;
            let digits = text
                .split(|c: char| !c.is_ascii_digit())
                .filter(|digits| !digits.is_empty())
                .map(String::from);
            words_of(text).into_iter().filter(|word| word.len() > 1).chain(digits).collect()
        };
        let (first, second) = (marks(a), marks(b));
        let shared = first.iter().filter(|mark| second.contains(mark)).count().min(2);
        // The driest hour of a day is its warmest.
        let extremes = [a, b].map(|column| self.heading(column.index).extreme);
        let opposition = match extremes {
            [Some(first), Some(second)] if first == second => -1.0,
            _ => 0.0,
        };
        0.4 * shared as f64 + opposition + 0.05 / a.index.abs_diff(b.index).max(1) as f64
    }

    /// Whether a column is known only by its unit, though its heading has words of its own.
    pub fn is_strange(&self, column: &Column, role: Role) -> bool {
        let heading = self.heading(column.index);
        column.score.is_finite()
            && heading.is_strange
            && heading.claim(role).is_some_and(|claim| claim.basis == Basis::Unit)
    }

    /// Whether a column is known only by a letter or a word with other meanings.
    pub fn is_hinted(&self, column: &Column, role: Role) -> bool {
        column.score.is_finite()
            && self.heading(column.index).claim(role).is_some_and(|claim| claim.basis < Basis::Word)
    }

    /// `u` is humidity in many languages, but not beside `v`.
    pub fn is_east_wind(&self, column: &Column, role: Role) -> bool {
        let starts_with =
            |heading: &Heading, letter: &str| heading.words.first().is_some_and(|first| first == letter);
        let has_north = self
            .headings()
            .any(|heading| starts_with(heading, "v") && heading.claim(Role::NorthWind).is_some());
        self.is_hinted(column, role)
            && column.scale.is_none()
            && starts_with(self.heading(column.index), "u")
            && has_north
    }

    /// Takes a column by its position, if its values allow.
    pub fn take_position(&mut self, index: usize, role: Role) -> bool {
        let values = self.numbers(index, role);
        let good = values.iter().filter(|value| role.conceivable(false).contains(value)).count();
        self.take_column(role, self.column_at(index, role, None, "by its position"));
        good as f64 >= LEAST_CONCEIVABLE * values.len() as f64 && good > 0
    }

    /// Stops for want of a column. Its example names one only if nothing speaks against that.
    pub fn lack(&self, role: Role, what: impl Into<Message>) -> Error {
        let could_be = |index: usize| {
            let heading = self.heading(index);
            let values = self.numbers(index, role);
            let is_conceivable = |value: &f64| role.conceivable(false).contains(value);
            self.is_free(index)
                && heading.claims.iter().all(|claim| claim.role == role)
                && !heading.is_other
                && extent(values.iter().copied())
                    .is_some_and(|Interval { from: least, to: greatest }| least < greatest)
                && values.iter().all(is_conceivable)
        };
        let is_named = |&index: &usize| {
            self.is_free(index)
                && self.heading(index).claim(role).is_some_and(|claim| claim.basis == Basis::Word)
        };
        if let Some(index) = (0..self.grid.headings.len()).find(is_named).filter(|_| role.is_quantity()) {
            let message = messages::column_has_wrong_values(&self.heading(index).text, what);
            return self.doubt(role, message, &self.way_to_name(index));
        }
        let fitting: Vec<usize> = (0..self.grid.headings.len()).filter(|&index| could_be(index)).collect();
        let example = match fitting[..] {
            [index] | [index, _] if role.is_quantity() => self.way_to_name(index),
            _ if self.has_headings() => "HEADING".into(),
            _ => "NUMBER".into(),
        };
        self.doubt(role, messages::column_not_found(what), &example)
    }
}
