//! What stands between the cells of a row.

use super::rows::{Row, each_marked_row};
use super::spaced::Spacing;
use crate::input::messages;
use crate::message::Message;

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
            Self::Mark(mark) => each_marked_row(*mark, text, visit),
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
            if !row.is_empty() {
                rows.push(row.clone());
            }
            rows.len() < most
        });
        rows
    }

    /// The name of the format of a table with this separator.
    pub fn format(&self) -> Message {
        match self {
            Self::Mark(b'\t') => messages::columns_between_tabs(),
            Self::Mark(b';') => messages::columns_between_semicolons(),
            Self::Mark(b',') => messages::columns_between_commas(),
            Self::Mark(_) => messages::columns_between_bars(),
            Self::Spaces(_) => messages::columns_between_spaces(),
        }
    }
}
