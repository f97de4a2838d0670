//! Finds where a table may start: a line that names a quantity, the other rows of its heading, and numbers
//! beneath it.

use std::ops::Range;

use super::Grid;
use super::heading_rows::HeadingRows;
use super::row_kinds::{
    MOST_COLUMNS, as_headings, count_named_quantities, has_number, has_only_units, is_date_or_time,
    is_mostly_words, is_number, is_surely_headings, is_value,
};
use super::rows::Row;
use super::sample::sampled_lines;
use super::separator::Separator;
use super::slices::{text_after, text_before, text_from};
use super::spaced::Spacing;
use crate::input::Scale;
use crate::input::cell_text::{has_digit, is_missing_word};
use crate::input::headings::Heading;
use crate::units::split_number;

// How far into a file its headings may stand.
const MOST_LINES: usize = 1000;
const MOST_BYTES: usize = 4_000_000;

// How many rows of headings there may be around the main one.
const MOST_ROWS_ABOVE: usize = 4;
const MOST_ROWS_BELOW: usize = 12;

/// For each separator.
const MOST_CANDIDATES: usize = 12;
/// A table without known headings starts where this many rows have the same number of cells.
const STEADY_ROWS: usize = 3;

/// What is known of the table that is looked for.
pub struct Wanted<'w> {
    /// Whether the user has named a column by this heading.
    pub is_stated_heading: &'w dyn Fn(&str) -> bool,
    /// Rows that have names, as stations do, need hold no number.
    pub rows_are_named: bool,
}

pub struct Candidate<'a> {
    pub grid: Grid<'a>,
    /// The size of its rows, up to the next table.
    pub body_bytes: usize,
}

/// Every table with known headings that `text` may hold, under every separator.
pub fn candidates<'a>(text: &'a str, wanted: &Wanted<'_>) -> Vec<Candidate<'a>> {
    let start = searched_part(text);
    let mut candidates = Vec::new();
    for separator in Separator::ALL {
        if matches!(separator, Separator::Mark(mark) if !start.contains(char::from(mark))) {
            continue;
        }
        let rows = separator.rows(start, MOST_LINES);
        candidates.extend(Search { text, separator, rows, wanted }.candidates());
    }
    candidates
}

/// A table of which no heading is known. Any line of words just above its numbers is taken for its headings.
pub fn without_known_headings(text: &str) -> Option<Grid<'_>> {
    let start = searched_part(text);
    let wanted = &Wanted { is_stated_heading: &|_| false, rows_are_named: false };
    Separator::ALL.into_iter().find_map(|separator| {
        let rows = separator.rows(start, MOST_LINES);
        Search { text, separator, rows, wanted }.first_numbers()
    })
}

fn searched_part(text: &str) -> &str {
    let start = &text[..text.floor_char_boundary(MOST_BYTES)];
    match start.match_indices('\n').nth(MOST_LINES) {
        Some((end, _)) => &start[..end],
        None => start,
    }
}

/// A row that may be a table's main row of headings.
struct MainRow {
    index: usize,
    headings: Vec<Heading>,
}

/// The search of a text under one separator. Every index is one of `rows`.
struct Search<'a, 'w> {
    text: &'a str,
    separator: Separator,
    /// The first rows of the text.
    rows: Vec<Row<'a>>,
    wanted: &'w Wanted<'w>,
}

impl<'a> Search<'a, '_> {
    fn candidates(&self) -> Vec<Candidate<'a>> {
        let mut candidates = Vec::new();
        let mut index = 0;
        while candidates.len() < MOST_CANDIDATES && index < self.rows.len() {
            // After one table, only a row without numbers starts another.
            let may_start_table = candidates.is_empty() || !has_number(&self.rows[index]);
            if may_start_table
                && let Some(main) = self.main_row(index)
                && let Some(first_data) = self.first_data_row(&main)
                && let Some(candidate) = self.candidate(index, first_data)
            {
                candidates.push(candidate);
                index = first_data;
            } else {
                index += 1;
            }
        }
        candidates
    }

    /// The table that starts at the first rows of numbers.
    fn first_numbers(&self) -> Option<Grid<'a>> {
        let is_data = |row: &Row<'_>| {
            !row.is_comment() && row.cells.len() >= 2 && !is_mostly_words(row) && has_number(row)
        };
        let width = |index: usize| self.rows[index].cells.len();
        let is_steady = |index: usize| {
            self.rows[index..].iter().take(STEADY_ROWS).all(|row| row.cells.len() == width(index))
        };
        let data_indices = || (0..self.rows.len()).filter(|&index| is_data(&self.rows[index]));
        let first = data_indices().find(|&index| index == 0 || is_steady(index)).or(data_indices().next())?;
        let has_headings =
            first > 0 && is_mostly_words(&self.rows[first - 1]) && width(first - 1) == width(first);
        let headings = has_headings.then(|| HeadingRows { rows: &self.rows[first - 1..first], main: 0 });
        self.grid(headings, first..self.rows.len())
    }

    fn main_row(&self, index: usize) -> Option<MainRow> {
        let row = &self.rows[index];
        if !is_mostly_words(row) {
            return None;
        }
        let headings = as_headings(row);
        let is_known = headings.iter().any(Heading::claims_a_quantity)
            || row.filled().any(self.wanted.is_stated_heading);
        is_known.then_some(MainRow { index, headings })
    }

    /// `None` if no data follow soon, or if a better main row comes before them.
    fn first_data_row(&self, main: &MainRow) -> Option<usize> {
        for (index, row) in self.rows.iter().enumerate().skip(main.index + 1).take(MOST_ROWS_BELOW + 1) {
            if self.is_data_under(row, main) {
                return Some(index);
            }
            if self.replaces(row, main) {
                return None;
            }
        }
        None
    }

    /// A title may happen to use the words of headings, so a later row that names as many quantities wins.
    fn replaces(&self, row: &Row<'_>, main: &MainRow) -> bool {
        let main_row = &self.rows[main.index];
        is_mostly_words(row)
            && !has_only_units(row)
            && row.line != main_row.line
            && (!row.is_comment() || main_row.is_comment())
            && count_named_quantities(&as_headings(row)) >= count_named_quantities(&main.headings).max(1)
    }

    /// The first rows of data may lack their numbers, and must not be taken for more headings.
    fn is_data_under(&self, row: &Row<'_>, main: &MainRow) -> bool {
        if row.is_comment() {
            return false;
        }
        // A single letter may be a unit: `m`.
        let is_all_missing = row.filled().all(|cell| is_missing_word(cell) && cell.len() > 1);
        if is_all_missing || row.filled().any(is_date_or_time) {
            return true;
        }
        if self.wanted.rows_are_named && !has_only_units(row) && !is_surely_headings(row) {
            return true;
        }
        if matches!(self.separator, Separator::Spaces(_)) {
            return 3 * row.filled().filter(|cell| is_number(cell)).count() >= row.cells.len();
        }
        if !is_mostly_words(row) && has_number(row) {
            return true;
        }
        let mut columns = main.headings.iter().zip(row.texts());
        columns.any(|(heading, cell)| heading.claims_a_quantity() && is_reading(cell))
    }

    fn candidate(&self, main: usize, first_data: usize) -> Option<Candidate<'a>> {
        let head = text_before(self.text, self.rows[first_data].line);
        let starts_another_table =
            |row: &Row<'_>| !row.is_comment() && !head.contains(row.line) && is_surely_headings(row);
        let next_table = (first_data..self.rows.len()).find(|&index| starts_another_table(&self.rows[index]));
        let top = self.top_heading_row(main);
        let headings = HeadingRows { rows: &self.rows[top..first_data], main: main - top };
        let grid = self.grid(Some(headings), first_data..next_table.unwrap_or(self.rows.len()))?;
        let body_bytes = match next_table {
            Some(index) => text_before(grid.body, self.rows[index].line).len(),
            None => grid.body.len(),
        };
        Some(Candidate { grid, body_bytes })
    }

    fn top_heading_row(&self, main: usize) -> usize {
        let above = (0..main).rev().take(MOST_ROWS_ABOVE);
        above.take_while(|&index| self.is_heading_above(index, main)).last().unwrap_or(main)
    }

    /// Whether a row is of words, stands directly above the next, and has cells for many of the columns.
    fn is_heading_above(&self, index: usize, main: usize) -> bool {
        let (row, main_row) = (&self.rows[index], &self.rows[main]);
        let has_same_width = row.cells.len() == main_row.cells.len();
        let fits = match self.separator {
            Separator::Mark(_) => has_same_width,
            Separator::Spaces(_) => {
                row.line.trim().contains("  ") || (has_same_width && has_only_units(main_row))
            }
        };
        let gap_to_next = text_before(text_after(self.text, row.line), self.rows[index + 1].line);
        fits && gap_to_next.len() == 1
            && row.filled().count() >= 2.max(main_row.cells.len() / 3)
            && row.is_comment() == main_row.is_comment()
            && !row.filled().any(|cell| is_value(cell) || cell.ends_with(':'))
    }

    /// `data` are the rows that are known to belong to the headings.
    fn grid(&self, heading_rows: Option<HeadingRows<'_, 'a>>, data: Range<usize>) -> Option<Grid<'a>> {
        let body = text_from(self.text, self.rows[data.start].line);
        let head = text_before(self.text, body);
        let heading_line = heading_rows.map(|rows| rows.main_row().line);
        let whole_text = (data.end == self.rows.len()).then_some(self.text);
        let lines = sampled_lines(self.rows[data].iter().filter(|row| self.may_be_data(row)), whole_text);
        let separator = self.separator_for(heading_line, &lines);
        let mut sample: Vec<Row<'a>> = lines.iter().flat_map(|line| separator.rows(line, 1)).collect();
        sample.retain(|row| self.may_be_data(row));
        let headings = match heading_rows {
            Some(rows) => rows.headings(&separator, &sample, text_before(self.text, rows.rows[0].line))?,
            None => {
                let width = sample.iter().map(|row| row.cells.len()).max()?;
                vec![Heading::default(); width.min(MOST_COLUMNS)]
            }
        };
        Some(Grid {
            separator,
            headings,
            heading_line: heading_line.unwrap_or(&body[..0]),
            head,
            body,
            sample,
        })
    }

    fn may_be_data(&self, row: &Row<'_>) -> bool {
        !row.is_comment() && (self.wanted.rows_are_named || row.filled().any(has_digit))
    }

    /// Between spaces, the lines of a table show where its columns lie.
    fn separator_for(&self, heading_line: Option<&str>, lines: &[&str]) -> Separator {
        if let Separator::Mark(mark) = self.separator {
            return Separator::Mark(mark);
        }
        let mut lines = lines.to_vec();
        lines.retain(|line| self.wanted.rows_are_named || !is_prose(line));
        Separator::Spaces(Spacing::of(heading_line, &lines))
    }
}

/// Whether a cell is a number, perhaps with a unit. `0.1 °C` and `2 m` are rather parts of a heading.
fn is_reading(cell: &str) -> bool {
    let (digits, unit) = split_number(cell);
    is_number(digits)
        && (unit.is_empty() || (Scale::is_unit(unit) && !digits.starts_with("0.1") && unit != "m"))
}

/// Whether fewer than a third of a line's words have a digit.
fn is_prose(line: &str) -> bool {
    3 * line.split_whitespace().filter(|word| has_digit(word)).count() < line.split_whitespace().count()
}
