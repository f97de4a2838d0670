//! Tells rows of headings from rows of values, before anything is known of the columns.

use super::rows::Row;
use crate::input::Scale;
use crate::input::cell_text::has_digit;
use crate::input::dates::Stamp;
use crate::input::headings::Heading;
use crate::units::parse_number;

pub const MOST_COLUMNS: usize = 2000;

pub fn is_number(cell: &str) -> bool {
    has_digit(cell) && parse_number(cell).is_some()
}

pub fn is_date_or_time(cell: &str) -> bool {
    has_digit(cell) && Stamp::parse(cell).is_some()
}

pub fn is_value(cell: &str) -> bool {
    is_number(cell) || is_date_or_time(cell)
}

pub fn has_number(row: &Row<'_>) -> bool {
    row.filled().any(is_number)
}

pub fn has_only_units(row: &Row<'_>) -> bool {
    row.filled().all(Scale::is_unit)
}

pub fn is_mostly_words(row: &Row<'_>) -> bool {
    let value_count = row.filled().filter(|cell| is_value(cell)).count();
    (2..=MOST_COLUMNS).contains(&row.cells.len()) && 2 * value_count < row.filled().count()
}

/// Headings may be written as a comment.
pub fn without_comment_mark(cell: &str) -> &str {
    cell.trim_start_matches(['#', ' '])
}

/// Each cell of a row as a heading by itself.
pub fn as_headings(row: &Row<'_>) -> Vec<Heading> {
    row.texts().map(|cell| Heading::new(&[without_comment_mark(cell)])).collect()
}

pub fn count_named_quantities(headings: &[Heading]) -> usize {
    headings.iter().filter(|heading| heading.names_a_quantity()).count()
}

/// Whether a row has no values, and names at least two quantities.
pub fn is_surely_headings(row: &Row<'_>) -> bool {
    !row.filled().any(is_value)
        && row.cells.len() <= MOST_COLUMNS
        && count_named_quantities(&as_headings(row)) >= 2
}
