//! Where a problem is: at a value of the spec, or at a line of some file.

use std::path::Path;

use crate::message::Step;

const LONGEST_KEY_SHOWN: usize = 30;

/// A value's number in its spec, counted in reading order. Only the spec can turn it into a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place(pub u32);

/// A position in a text file, with the line it is on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    pub(super) file: String,
    pub(super) line: usize,
    pub(super) column: usize,
    pub(super) text: String,
    /// In a spec, the way to the value there.
    pub(super) path: Vec<Step>,
    /// The same as text, such as `sheets[2].dry-bulb.step`.
    pub(super) key: String,
}

impl Location {
    /// `line` and `column` count from 1.
    pub fn new(file: &Path, line: usize, column: usize, text: &str) -> Self {
        // A binary file is one endless line of control characters.
        let shown = text.trim_end().chars().take(column + 200);
        let text = shown.map(|c| if c.is_control() && c != '\t' { '\u{fffd}' } else { c }).collect();
        Self { file: file.display().to_string(), line, column, text, path: Vec::new(), key: String::new() }
    }

    pub fn in_text(file: &Path, whole: &str, line: usize, column: usize) -> Self {
        let last = whole.lines().count().max(1);
        let text = whole.lines().nth(line.clamp(1, last) - 1).unwrap_or("");
        let column = if line > last { text.chars().count() + 1 } else { column };
        Self::new(file, line.clamp(1, last), column, text)
    }

    pub fn with_path(self, path: Vec<Step>) -> Self {
        let mut key = String::new();
        for step in &path {
            match step {
                Step::Index(index) => key += &format!("[{index}]"),
                Step::Key(name) => {
                    key.push('.');
                    key.extend(name.chars().take(LONGEST_KEY_SHOWN));
                }
            }
        }
        Self { path, key: key.trim_start_matches('.').to_owned(), ..self }
    }

    /// The bytes of the word that starts at the column.
    pub(super) fn span(&self) -> std::ops::Range<usize> {
        let start = self.text.char_indices().nth(self.column.saturating_sub(1));
        let start = start.map_or(self.text.len(), |(i, _)| i);
        let rest = &self.text[start..];
        let ends = [", ", ": ", " }", "}", "]", ";", "  ", " #", " --"];
        start..start + ends.iter().filter_map(|end| rest.find(end)).min().unwrap_or(rest.len())
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    Unknown,
    Spec(Place),
    File(Box<Location>),
}

impl From<Place> for Origin {
    fn from(place: Place) -> Self {
        Self::Spec(place)
    }
}

impl From<Option<Place>> for Origin {
    fn from(place: Option<Place>) -> Self {
        place.map_or(Self::Unknown, Self::Spec)
    }
}

impl From<Location> for Origin {
    fn from(location: Location) -> Self {
        Self::File(Box::new(location))
    }
}
