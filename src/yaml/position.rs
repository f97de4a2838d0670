//! A line and column, as the YAML parsers count them.

use libyaml_safer::Mark;

use crate::error::Location;
use crate::files::TextFile;

/// Both count from 1, and the column counts characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const START: Self = Self { line: 1, column: 1 };

    pub fn in_file(self, file: &TextFile) -> Location {
        Location::in_text(&file.path, &file.text, self.line, self.column)
    }
}

impl From<Mark> for Position {
    fn from(mark: Mark) -> Self {
        Self { line: mark.line as usize + 1, column: mark.column as usize + 1 }
    }
}
