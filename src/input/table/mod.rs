//! A grid's columns as named quantities with units. Each is chosen by its heading, its unit and its values.

mod bare_units;
mod candidates;
mod cells;
mod choose;
mod clock;
mod errors;
mod find;
mod hours;
mod missing_values;
mod rows;
mod stated_columns;
mod temperature_unit;
mod time_columns;
mod times;

pub use cells::CellFault;
pub use clock::{Clock, Time};
pub use find::FixedColumn;
pub use missing_values::is_sentinel;
pub use times::Times;

use std::ops::Range;

use super::cell_text::{is_missing_word, leading_number, number_and_suffix};
use super::grid::{Grid, Row};
use super::headings::Heading;
use super::{Account, ColumnRead, Role, Scale, Stated, messages};
use crate::files::TextFile;
use crate::math::{Interval, extent};
use crate::message::Message;
use missing_values::may_mean_missing;

/// A column that has a role, or is a candidate for one.
#[derive(Clone, Debug)]
pub struct Column {
    pub index: usize,
    /// `None` if neither the heading nor the cells have a unit, until one is assumed.
    pub scale: Option<Scale>,
    /// Ranks the candidates for one role. It is infinite for a column that was not chosen by a score.
    pub score: f64,
    /// Why it was chosen, and where its unit came from.
    reason: Message,
    /// From the least to the greatest of its sampled numbers, without those that mean "no value".
    sampled_range: Option<Interval>,
}

impl Column {
    /// Whether it needed no score, such as a column that the user has named.
    pub fn is_certain(&self) -> bool {
        self.score.is_infinite()
    }
}

pub struct Table<'a> {
    pub file: &'a TextFile,
    stated: &'a Stated,
    grid: Grid<'a>,
    /// The column that each role has, in the order of `Role::ALL`.
    columns: Vec<Option<Column>>,
    /// The file's decimal mark, if any cell shows which it is.
    decimal_mark: Option<char>,
    /// In a list of stations each row has a name, and need hold no number.
    is_station_list: bool,
}

impl<'a> Table<'a> {
    fn new(file: &'a TextFile, grid: Grid<'a>, stated: &'a Stated) -> Self {
        let decimal_mark = cells::decimal_mark(&grid.sample);
        Self {
            file,
            stated,
            grid,
            columns: vec![None; Role::ALL.len()],
            decimal_mark,
            is_station_list: false,
        }
    }

    pub fn column(&self, role: Role) -> Option<&Column> {
        self.columns[role as usize].as_ref()
    }

    pub fn has(&self, role: Role) -> bool {
        self.column(role).is_some()
    }

    pub fn take_column(&mut self, role: Role, column: Column) {
        self.columns[role as usize] = Some(column);
    }

    /// Leaves the role without a column.
    pub fn forget(&mut self, role: Role) {
        self.columns[role as usize] = None;
    }

    /// Whether no role has taken the column.
    pub fn is_free(&self, index: usize) -> bool {
        self.columns.iter().flatten().all(|column| column.index != index)
    }

    /// The indices of all the file's columns.
    pub fn indices(&self) -> Range<usize> {
        0..self.grid.headings.len()
    }

    pub fn has_headings(&self) -> bool {
        self.grid.has_headings()
    }

    pub fn heading(&self, index: usize) -> &Heading {
        &self.grid.headings[index]
    }

    pub fn headings(&self) -> impl Iterator<Item = &Heading> {
        self.grid.headings.iter()
    }

    /// All the lines above the rows.
    pub fn head(&self) -> &'a str {
        self.grid.head
    }

    /// The rows by which columns and units are chosen.
    pub fn sample(&self) -> &[Row<'a>] {
        &self.grid.sample
    }

    pub fn sampled_cells(&self, index: usize) -> impl Iterator<Item = &str> + Clone {
        self.grid.sample.iter().map(move |row| row.cell(index))
    }

    /// A column's sampled cells, without those that are blank or have a word for "no value".
    fn filled_cells(&self, index: usize) -> Vec<&str> {
        self.sampled_cells(index).filter(|cell| !is_missing_word(cell)).collect()
    }

    /// A column's sampled numbers in the file's own unit, without those that mean "no value".
    pub fn numbers(&self, index: usize, role: Role) -> Vec<f64> {
        let numbers = self.sampled_cells(index).filter_map(leading_number);
        numbers.filter(|&value| !is_sentinel(role, value) && !may_mean_missing(role, value)).collect()
    }

    /// A certain column. A unit that the user states comes before `scale`, and one in the cells after it.
    fn new_column(&self, index: usize, role: Role, scale: Option<Scale>, reason: Message) -> Column {
        let mut scale = self.stated.scale(role).or(scale).or_else(|| self.scale_in_cells(index, role));
        if scale.is_none() && role == Role::WindDirection {
            scale = Some(Scale::DEGREES);
        }
        Column {
            index,
            scale,
            score: f64::INFINITY,
            reason,
            sampled_range: extent(self.numbers(index, role)),
        }
    }

    /// The first unit that follows a number, as in `21.5 °C`.
    fn scale_in_cells(&self, index: usize, role: Role) -> Option<Scale> {
        self.sampled_cells(index)
            .filter_map(number_and_suffix)
            .filter(|(_, suffix)| !matches!(*suffix, "" | "°"))
            .find_map(|(_, suffix)| Scale::parse(suffix, role))
    }

    /// The role's key under `columns`. A station's height is its `altitude`.
    fn key(&self, role: Role) -> &'static str {
        if role == Role::Height && self.is_station_list { "altitude" } else { role.key() }
    }

    /// Writes the format, the headings and the columns chosen so far into the account.
    pub fn describe(&self, account: &mut Account) {
        if account.format.is_none() {
            let format =
                if account.is_workbook { messages::workbook_columns() } else { self.grid.separator.format() };
            account.format = Some(format);
        }
        account.headings = self.headings().map(|heading| heading.text.clone()).collect();
        account.columns = Role::ALL.iter().filter_map(|&role| self.column_read(role)).collect();
        account.columns.sort_by_key(|column| column.column);
    }

    fn column_read(&self, role: Role) -> Option<ColumnRead> {
        let column = self.column(role)?;
        Some(ColumnRead {
            quantity: self.key(role),
            column: column.index + 1,
            heading: self.heading(column.index).text.clone(),
            unit: if role.is_quantity() { column.scale.map(Scale::symbol) } else { None },
            reason: column.reason.to_string(),
            message: column.reason.clone(),
        })
    }
}
