//! Goes through a table's body, and tells its rows of data from all else that stands there.

use super::Table;
use super::cells::{is_missing_word, number_in, starts_as_number};
use crate::error::Result;
use crate::input::grid::{Grid, Separator};
use crate::input::{Faults, Role, Row, Scale};

enum Line {
    Data,
    /// A blank line, a rule, a comment, or headings that are repeated.
    Nothing,
    Prose,
    OtherHeadings,
}

impl<'a> Table<'a> {
    /// Calls `visit` with each row of data, and notes in `faults` what else was left out.
    pub fn each_row(
        &self,
        faults: &mut Faults,
        mut visit: impl FnMut(&Row<'a>, &mut Faults) -> Result<()>,
    ) -> Result<()> {
        let roles = Role::ALL.iter().filter(|role| role.is_quantity());
        let quantities: Vec<usize> = roles.filter_map(|&role| Some(self.column(role)?.index)).collect();
        let mut outcome = Ok(());
        let mut is_in_prose = false;
        self.grid.separator.each_row(self.grid.body, &mut |row| {
            let mut note = |message: &str| faults.add_at(self.file, row.line, || message);
            match self.kind_of(row, &quantities, is_in_prose) {
                Line::Nothing => {}
                Line::OtherHeadings => {
                    note("other headings start here, so the rest of the file was not read");
                    return false;
                }
                Line::Prose if is_in_prose => {}
                Line::Prose => {
                    is_in_prose = true;
                    note("the text that starts here is no row of the table, and was not read");
                }
                Line::Data if self.is_too_wide(row) => {
                    let (cells, headings) = (row.cells.len(), self.grid.headings.len());
                    note(&format!(
                        "this row has {cells} cells, but there are {headings} headings, so it was set aside"
                    ));
                }
                Line::Data => {
                    is_in_prose = false;
                    outcome = visit(row, faults);
                }
            }
            outcome.is_ok()
        });
        outcome
    }

    /// `quantities` are the positions of the columns that hold numbers.
    fn kind_of(&self, row: &Row<'_>, quantities: &[usize], is_in_prose: bool) -> Line {
        if row.is_empty() || row.is_comment() {
            return Line::Nothing;
        }
        let is_spaced = matches!(self.grid.separator, Separator::Spaces(_));
        let starts_with_word = row.line.trim_start_matches([' ', '"']).starts_with(char::is_alphabetic);
        let is_amount =
            |cell: &str| number_in(cell).is_some_and(|(_, unit)| unit.is_empty() || Scale::is_unit(unit));
        let is_value = |cell: &str| {
            if starts_with_word && is_in_prose { is_amount(cell) } else { starts_as_number(cell) }
        };
        let values = quantities.iter().filter(|&&index| is_value(row.cell(index))).count();
        // Between spaces, any sentence with a number in it has a cell that could be a value.
        let is_mostly_values = || {
            2 * row.filled().filter(|cell| starts_as_number(cell) || is_missing_word(cell)).count()
                > row.filled().count()
        };
        let is_sentence =
            is_spaced && starts_with_word && !self.is_of_stations && values < 2 && !is_mostly_values();
        if values > 0 && !is_sentence {
            return Line::Data;
        }
        if self.grid.head.lines().any(|line| line.trim() == row.line.trim()) {
            return Line::Nothing;
        }
        if !is_in_prose && !is_spaced && Grid::is_new_heading(row) {
            return Line::OtherHeadings;
        }
        let reaches_the_values = row.cells.len() > quantities.iter().copied().max().unwrap_or(0);
        let has_blanks = match is_spaced {
            true => is_mostly_values(),
            false => reaches_the_values && row.filled().count() > 1 || row.filled().all(is_missing_word),
        };
        if self.is_of_stations || !starts_with_word || has_blanks { Line::Data } else { Line::Prose }
    }
}
