//! Goes through a table's body, and separates its rows of data from comments, text and other tables.

use super::Table;
use crate::error::Result;
use crate::input::cell_text::{is_missing_word, number_and_suffix, starts_as_number};
use crate::input::grid::{Separator, is_surely_headings};
use crate::input::{Faults, Role, Row, Scale, messages};

enum LineKind {
    Data,
    /// A blank line, a rule, a comment, or headings that are repeated.
    Ignored,
    Prose,
    /// The headings of another table.
    OtherHeadings,
}

impl<'a> Table<'a> {
    /// Calls `visit` with each row of data, and adds to `faults` what else was left out.
    pub fn each_row(
        &self,
        faults: &mut Faults,
        mut visit: impl FnMut(&Row<'a>, &mut Faults) -> Result<()>,
    ) -> Result<()> {
        let roles = Role::ALL.iter().filter(|role| role.is_quantity());
        let number_columns: Vec<usize> = roles.filter_map(|&role| Some(self.column(role)?.index)).collect();
        let mut result = Ok(());
        let mut is_in_prose = false;
        self.grid.separator.each_row(self.grid.body, &mut |row| {
            match self.kind_of(row, &number_columns, is_in_prose) {
                LineKind::Ignored => {}
                LineKind::OtherHeadings => {
                    faults.add_at(self.file, row.line, messages::other_headings_start);
                    return false;
                }
                LineKind::Prose if is_in_prose => {}
                LineKind::Prose => {
                    is_in_prose = true;
                    faults.add_at(self.file, row.line, messages::text_is_no_row);
                }
                LineKind::Data if self.is_too_wide(row) => {
                    let message = || messages::row_too_wide(row.cells.len(), self.grid.headings.len());
                    faults.add_at(self.file, row.line, message);
                }
                LineKind::Data => {
                    is_in_prose = false;
                    result = visit(row, faults);
                }
            }
            result.is_ok()
        });
        result
    }

    fn kind_of(&self, row: &Row<'_>, number_columns: &[usize], is_in_prose: bool) -> LineKind {
        if row.is_empty() || row.is_comment() {
            return LineKind::Ignored;
        }
        let is_spaced = matches!(self.grid.separator, Separator::Spaces(_));
        let starts_with_word = row.line.trim_start_matches([' ', '"']).starts_with(char::is_alphabetic);
        // A line that may continue some prose needs better proof that it is data.
        let is_value = |cell: &str| {
            if starts_with_word && is_in_prose { is_amount(cell) } else { starts_as_number(cell) }
        };
        let value_count = number_columns.iter().filter(|&&index| is_value(row.cell(index))).count();
        // Between spaces, any sentence with a number in it has a cell that could be a value.
        let is_sentence = is_spaced
            && starts_with_word
            && !self.is_station_list
            && value_count < 2
            && !is_mostly_values(row);
        if value_count > 0 && !is_sentence {
            return LineKind::Data;
        }
        if self.grid.head.lines().any(|line| line.trim() == row.line.trim()) {
            return LineKind::Ignored;
        }
        if !is_in_prose && !is_spaced && is_surely_headings(row) {
            return LineKind::OtherHeadings;
        }
        let is_row_with_blanks = if is_spaced {
            is_mostly_values(row)
        } else {
            let reaches_last_value = row.cells.len() > number_columns.iter().copied().max().unwrap_or(0);
            (reaches_last_value && row.filled().count() > 1) || row.filled().all(is_missing_word)
        };
        if self.is_station_list || !starts_with_word || is_row_with_blanks {
            LineKind::Data
        } else {
            LineKind::Prose
        }
    }
}

/// Whether a cell is a number with nothing after it but a unit.
fn is_amount(cell: &str) -> bool {
    number_and_suffix(cell).is_some_and(|(_, suffix)| suffix.is_empty() || Scale::is_unit(suffix))
}

fn is_mostly_values(row: &Row<'_>) -> bool {
    let value_count = row.filled().filter(|cell| starts_as_number(cell) || is_missing_word(cell)).count();
    2 * value_count > row.filled().count()
}
