//! A file's text as rows of cells under headings. It knows where the table is, but not what its columns mean.

mod find;
mod heading_rows;
mod legend;
mod row_kinds;
mod rows;
mod sample;
mod separator;
mod slices;
mod spaced;
mod words;

pub use find::{Wanted, candidates, without_known_headings};
pub use row_kinds::is_surely_headings;
pub use rows::Row;
pub use separator::Separator;

use super::headings::Heading;

pub struct Grid<'a> {
    pub separator: Separator,
    pub headings: Vec<Heading>,
    /// The main line of the headings. If there are none, it is empty and lies at the first row.
    pub heading_line: &'a str,
    /// All that comes before the rows.
    pub head: &'a str,
    /// From the first row to the end of the text.
    pub body: &'a str,
    /// The first rows, and others from all through the body.
    pub sample: Vec<Row<'a>>,
}

impl Grid<'_> {
    pub fn has_headings(&self) -> bool {
        !self.heading_line.is_empty()
    }
}
