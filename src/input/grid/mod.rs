//! A file's text as rows of cells under headings. It knows where the table is, but not what its columns mean.

mod find;
mod legend;
mod rows;
mod spaced;

pub use find::{candidates, without_headings};
pub use rows::Row;

use super::headings::Heading;
use spaced::Spacing;

#[derive(Clone, Debug)]
pub enum Separator {
    Mark(u8),
    Spaces(Spacing),
}

impl Separator {
    pub const ALL: [Self; 5] = [
        Self::Mark(b'\t'),
        Self::Mark(b';'),
        Self::Mark(b','),
        Self::Mark(b'|'),
        Self::Spaces(Spacing::LOOSE),
    ];

    /// Calls `visit` with each row of `text` until it gives false.
    pub fn each_row<'a>(&self, text: &'a str, visit: &mut dyn FnMut(&Row<'a>) -> bool) {
        match self {
            Self::Mark(mark) => rows::each_marked(*mark, text, visit),
            Self::Spaces(spacing) => {
                let mut row = Row::default();
                for line in text.lines() {
                    spacing.split(line, &mut row);
                    if !visit(&row) {
                        return;
                    }
                }
            }
        }
    }

    /// The first rows of a text that hold anything.
    pub fn rows<'a>(&self, text: &'a str, most: usize) -> Vec<Row<'a>> {
        let mut rows = Vec::new();
        self.each_row(text, &mut |row| {
            rows.extend((!row.is_empty()).then(|| row.clone()));
            rows.len() < most
        });
        rows
    }

    pub fn description(&self) -> &'static str {
        match self {
            Self::Mark(b'\t') => "columns between tabs",
            Self::Mark(b';') => "columns between semicolons",
            Self::Mark(b',') => "columns between commas",
            Self::Mark(_) => "columns between bars",
            Self::Spaces(_) => "columns between spaces",
        }
    }
}

pub struct Grid<'a> {
    pub separator: Separator,
    pub headings: Vec<Heading>,
    /// The chief line of the headings; an empty one at the first row if there are none.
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

    /// Whether a row of words in the body heads another table.
    pub fn is_new_heading(row: &Row<'_>) -> bool {
        find::is_surely_headings(row)
    }
}

/// The rest of `text` from where `part` of it starts.
fn from<'a>(text: &'a str, part: &str) -> &'a str {
    &text[part.as_ptr() as usize - text.as_ptr() as usize..]
}

/// All of `text` before `part` of it.
fn before<'a>(text: &'a str, part: &str) -> &'a str {
    &text[..text.len() - from(text, part).len()]
}
