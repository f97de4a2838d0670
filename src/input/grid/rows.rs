//! Lines to cells, where a mark stands between them.

use csv::{ReaderBuilder, StringRecord};

/// A quoted cell may hold line breaks, but one that runs on longer than this lacks its closing quote.
const MOST_LINES_IN_A_ROW: usize = 6;

/// The cells of one row, and the text they came from.
#[derive(Clone, Debug, Default)]
pub struct Row<'a> {
    pub line: &'a str,
    pub cells: StringRecord,
    /// It lacks some cells, and nothing tells which.
    pub is_short: bool,
}

impl<'a> Row<'a> {
    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).unwrap_or("").trim()
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(str::trim)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.texts().filter(|cell| !cell.is_empty())
    }

    /// The rest of the line from about where a cell starts, for pointing at it.
    pub fn text_from(&self, index: usize) -> &'a str {
        let mut rest = self.line;
        for i in 0..=index {
            rest = rest.find(self.cell(i)).map_or(rest, |start| &rest[start..]);
            if i < index {
                rest = rest.strip_prefix(self.cell(i)).unwrap_or(rest);
            }
        }
        rest
    }

    pub fn is_comment(&self) -> bool {
        let line = self.line.trim_start();
        line.starts_with('#') && !line.starts_with("#N/A") || line.starts_with("//")
    }

    /// A blank line, or a rule.
    pub fn is_empty(&self) -> bool {
        !self.line.contains(|c: char| c.is_alphanumeric() || c == '%')
    }
}

/// Calls `visit` with each row of `text` until it gives false.
pub fn each_marked<'a>(mark: u8, mut text: &'a str, visit: &mut dyn FnMut(&Row<'a>) -> bool) {
    let mut row = Row::default();
    while !text.is_empty() {
        let mut reader = ReaderBuilder::new()
            .delimiter(mark)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        let mut start = 0;
        let mut width = None;
        let runaway = loop {
            // Valid text in memory, read flexibly, leaves the reader no way to fail.
            if !reader.read_record(&mut row.cells).unwrap_or(false) {
                return;
            }
            let end = text.floor_char_boundary(reader.position().byte() as usize);
            let whole = text[start..end].trim_start_matches('\n');
            row.line = whole.trim_end_matches('\n');
            if row.line.contains('\n') && is_runaway(&row, mark, width) {
                break end - whole.len();
            }
            start = end;
            width = Some(row.cells.len());
            if !visit(&row) {
                return;
            }
        };
        // Its first line is taken as it stands, and the rest are read again.
        (row.line, text) = text[runaway..].split_once('\n').unwrap_or((&text[runaway..], ""));
        row.cells = row.line.split(char::from(mark)).map(|cell| cell.trim_matches('"')).collect();
        if !visit(&row) {
            return;
        }
    }
}

/// Whether a stray quote has swallowed the lines after it. `width` is that of the row before.
fn is_runaway(row: &Row<'_>, mark: u8, width: Option<usize>) -> bool {
    let is_whole_row = |line: &str| Some(line.split(char::from(mark)).count()) == width;
    let mut lines = row.line.lines();
    lines.clone().nth(MOST_LINES_IN_A_ROW * row.cells.len().min(8)).is_some()
        || row.line.matches('"').count() % 2 == 1
        || lines.by_ref().take(2).all(is_whole_row)
}
