//! A row of cells, and how text is split into rows where a mark such as a comma stands between the cells.

use csv::{ReaderBuilder, StringRecord};

/// A quoted cell may hold line breaks, but a row with more than this for each cell lacks a closing quote.
const MOST_BREAKS_IN_A_CELL: usize = 6;
const MOST_CELLS_WITH_BREAKS: usize = 8;

/// The cells of one row, and the text they came from.
#[derive(Clone, Debug, Default)]
pub struct Row<'a> {
    pub line: &'a str,
    pub cells: StringRecord,
    /// Whether the row lacks some cells, and nothing shows which.
    pub is_short: bool,
}

impl<'a> Row<'a> {
    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).unwrap_or("").trim()
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(str::trim)
    }

    /// The cells that are not blank.
    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.texts().filter(|cell| !cell.is_empty())
    }

    /// The rest of the line from about where a cell starts, for pointing at it.
    pub fn text_from(&self, index: usize) -> &'a str {
        let skip_to = |text: &'a str, cell: &str| text.find(cell).map_or(text, |start| &text[start..]);
        let mut rest = self.line;
        for earlier in (0..index).map(|earlier| self.cell(earlier)) {
            rest = skip_to(rest, earlier);
            rest = rest.strip_prefix(earlier).unwrap_or(rest);
        }
        skip_to(rest, self.cell(index))
    }

    pub fn is_comment(&self) -> bool {
        let line = self.line.trim_start();
        (line.starts_with('#') && !line.starts_with("#N/A")) || line.starts_with("//")
    }

    /// Whether the line is blank, or a rule such as `-----`.
    pub fn is_empty(&self) -> bool {
        !self.line.contains(|c: char| c.is_alphanumeric() || c == '%')
    }
}

/// Calls `visit` with each row of `text` until it gives false.
pub fn each_marked_row<'a>(mark: u8, mut text: &'a str, visit: &mut dyn FnMut(&Row<'a>) -> bool) {
    while let Some(unread) = visit_until_stray_quote(mark, text, visit) {
        // The line with the stray quote is split as it stands, and the lines after it are read again.
        let (line, rest) = unread.split_once('\n').unwrap_or((unread, ""));
        let cells = line.split(char::from(mark)).map(|cell| cell.trim_matches('"')).collect();
        if !visit(&Row { line, cells, is_short: false }) {
            return;
        }
        text = rest;
    }
}

/// Gives the text from the first row that has a stray quote. `None` at the end, or when `visit` gives false.
fn visit_until_stray_quote<'a>(
    mark: u8,
    text: &'a str,
    visit: &mut dyn FnMut(&Row<'a>) -> bool,
) -> Option<&'a str> {
    let mut reader =
        ReaderBuilder::new().delimiter(mark).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let mut row = Row::default();
    let mut start = 0;
    let mut previous_width = None;
    // The reader cannot fail: the text is valid and in memory, and rows may have any width.
    while reader.read_record(&mut row.cells).unwrap_or(false) {
        let end = text.floor_char_boundary(reader.position().byte() as usize);
        let record = text[start..end].trim_start_matches('\n');
        row.line = record.trim_end_matches('\n');
        if row.line.contains('\n') && has_stray_quote(&row, mark, previous_width) {
            return Some(&text[end - record.len()..]);
        }
        if !visit(&row) {
            break;
        }
        start = end;
        previous_width = Some(row.cells.len());
    }
    None
}

/// Whether a row spans several lines only because a quote was not closed.
fn has_stray_quote(row: &Row<'_>, mark: u8, previous_width: Option<usize>) -> bool {
    let most_breaks = MOST_BREAKS_IN_A_CELL * row.cells.len().min(MOST_CELLS_WITH_BREAKS);
    let is_whole_row = |line: &str| Some(line.split(char::from(mark)).count()) == previous_width;
    row.line.lines().nth(most_breaks).is_some()
        || row.line.matches('"').count() % 2 == 1
        || row.line.lines().take(2).all(is_whole_row)
}
