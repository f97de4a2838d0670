//! Errors about a table's columns. Their hints and remedies show how to name a column or its unit.

use super::Table;
use crate::error::Error;
use crate::input::headings::Basis;
use crate::input::{Role, messages};
use crate::math::extent;
use crate::message::{List, Message, Remedy, Scope, Text, Value};

const MOST_COLUMNS_LISTED: usize = 60;
const MOST_COLUMNS_OFFERED: usize = 6;
/// A column with a longer heading is named by its number.
const MOST_NAME_BYTES: usize = 39;

impl Table<'_> {
    /// Places an error at the heading of a role's column, or else at the start of the headings.
    pub fn at_heading(&self, role: Role, error: Error) -> Error {
        let line = self.grid.heading_line;
        let heading = self.column(role).map_or("", |column| self.heading(column.index).text.as_str());
        // A heading may be joined from several lines, so not all of its words are in this one.
        let offset = heading.split(' ').find_map(|word| line.find(word)).unwrap_or(0);
        error.at(self.file.location_of(&line[offset..]))
    }

    /// The error for a role that no column was found for. `quantity` names the role, as "a temperature" does.
    pub fn missing_column_error(&self, role: Role, quantity: Message) -> Error {
        if !role.is_quantity() {
            return self.column_error(role, messages::column_not_found(quantity), self.placeholder());
        }
        let is_named = |&index: &usize| self.is_free(index) && self.basis(index, role) == Some(Basis::Word);
        if let Some(index) = self.indices().find(is_named) {
            let message = messages::column_has_wrong_values(&self.heading(index).text, quantity);
            return self
                .column_error(role, message, Text::from(self.name_in_spec(index)))
                .remedies(self.column_remedies(role, [index]));
        }
        let plausible: Vec<usize> = self.indices().filter(|&index| self.is_plausible(index, role)).collect();
        // Among more columns than two, an example would most likely name the wrong one.
        let example = match plausible[..] {
            [index] | [index, _] => Text::from(self.name_in_spec(index)).into(),
            _ => self.placeholder(),
        };
        self.column_error(role, messages::column_not_found(quantity), example)
            .remedies(self.column_remedies(role, plausible))
    }

    /// Whether nothing in a column's heading or values speaks against the role.
    fn is_plausible(&self, index: usize, role: Role) -> bool {
        let heading = self.heading(index);
        let numbers = self.numbers(index, role);
        let varies = extent(numbers.iter().copied()).is_some_and(|range| range.from < range.to);
        self.is_free(index)
            && heading.claims.iter().all(|claim| claim.role == role)
            && !heading.is_ruled_out
            && varies
            && numbers.iter().all(|&number| role.possible_bare_numbers().contains(number))
    }

    fn placeholder(&self) -> Value {
        let word = if self.has_headings() {
            messages::heading_placeholder()
        } else {
            messages::number_placeholder()
        };
        word.into()
    }

    /// An error whose hint lists the file's columns, and shows `example` as the role's value under `columns`.
    pub fn column_error(&self, role: Role, message: Message, example: impl Into<Value>) -> Error {
        let hint = messages::how_to_state_column(self.column_list(), self.key(role), example);
        self.at_heading(role, Error::new(message).hint(hint))
    }

    /// An error that asks for the unit of a role's column. The likeliest of the `units` comes first.
    pub(super) fn unit_error(&self, role: Role, message: Message, units: &[&str]) -> Error {
        self.column_error(role, message, Text::from(self.with_unit(role, units[0])))
            .remedies(units.iter().map(|unit| self.unit_remedy(role, unit)))
    }

    /// The file's columns with their numbers, for a hint.
    pub fn column_list(&self) -> Message {
        let label = |index: usize| {
            if self.has_headings() {
                self.heading(index).text.as_str()
            } else {
                self.sampled_cells(index).next().unwrap_or("")
            }
        };
        let listed = self.indices().take(MOST_COLUMNS_LISTED);
        let mut items: Vec<Value> =
            listed.map(|index| messages::numbered_column(index + 1, label(index)).into()).collect();
        if self.indices().len() > MOST_COLUMNS_LISTED {
            items.push(Text::from("…").into());
        }
        let items = List::commas(items);
        if self.has_headings() { messages::column_list(items) } else { messages::first_row_list(items) }
    }

    /// A column's heading, if that is a good way to name the column in a spec.
    fn usable_heading(&self, index: usize) -> Option<&str> {
        let text = &self.heading(index).text;
        let is_unique = self.headings().filter(|heading| heading.text == *text).count() == 1;
        let is_usable = is_unique
            && (1..=MOST_NAME_BYTES).contains(&text.len())
            && text.parse::<f64>().is_err()
            && !text.contains(['"', '\\']);
        is_usable.then_some(text.as_str())
    }

    /// A column as the user would name it in a spec: `"Temp 2"` or `3`.
    pub fn name_in_spec(&self, index: usize) -> String {
        match self.usable_heading(index) {
            Some(heading) => format!("\"{heading}\""),
            None => (index + 1).to_string(),
        }
    }

    /// A role's column with a unit, as in a spec: `{ heading: "Temp", unit: °F }`.
    pub fn with_unit(&self, role: Role, unit: &str) -> String {
        let heading = self.column(role).map(|column| self.name_in_spec(column.index)).unwrap_or_default();
        format!("{{ heading: {heading}, unit: {unit} }}")
    }

    /// For each of the first few columns, the remedy that reads it as the role.
    pub fn column_remedies(&self, role: Role, indices: impl IntoIterator<Item = usize>) -> Vec<Remedy> {
        let remedy = |index: usize| {
            let name = self.usable_heading(index).map_or_else(|| (index + 1).to_string(), String::from);
            Remedy::set(Scope::File, format!("columns.{}", self.key(role)), name)
        };
        indices.into_iter().take(MOST_COLUMNS_OFFERED).map(remedy).collect()
    }

    /// The remedy that states the unit of a role's column.
    pub fn unit_remedy(&self, role: Role, unit: &str) -> Remedy {
        Remedy::set(Scope::File, format!("columns.{}.unit", self.key(role)), unit)
    }
}
