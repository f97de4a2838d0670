//! Reads a typed-in old table as lines of figures and words, before it is known what they stand for.

use super::messages;
use crate::error::Result;
use crate::files::{Opened, TextFile};
use crate::input::{Account, Separator, is_missing_word, unpack};
use crate::math::power_of_ten;
use crate::units::parse_number;

const LARGEST_FILE_BYTES: u64 = 5_000_000;
pub const MOST_FIGURES: usize = 50_000;
/// In a list, each figure may come with two arguments.
const MOST_CELLS: usize = 3 * MOST_FIGURES;
/// The most rows that are read to choose the separator.
const SAMPLE_ROWS: usize = 200;
/// The last digit of a figure is taken to lie within this many powers of ten from 1.
const LARGEST_DIGIT_EXPONENT: i32 = 12;

#[derive(Clone, Copy, Debug)]
pub struct Figure {
    pub value: f64,
    /// The size of its last digit, such as 0.01 for `4.20`.
    pub resolution: f64,
    /// Tells a grid's row −0 from its row 0.
    pub has_minus: bool,
}

#[derive(Clone, Debug)]
pub enum Cell {
    Blank,
    Figure(Figure),
    Words(String),
}

impl Cell {
    fn new(text: &str) -> Self {
        match parse_number(text) {
            Some(value) => Self::Figure(Figure {
                value,
                resolution: resolution(text),
                has_minus: text.starts_with(['-', '−', '–']),
            }),
            None if is_missing_word(text) => Self::Blank,
            None => Self::Words(text.into()),
        }
    }

    pub fn figure(&self) -> Option<Figure> {
        if let Self::Figure(figure) = self { Some(*figure) } else { None }
    }

    pub fn words(&self) -> Option<&str> {
        if let Self::Words(words) = self { Some(words) } else { None }
    }
}

/// The size of the last digit of a number as it is written.
fn resolution(number: &str) -> f64 {
    let (digits, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    let exponent = exponent.parse::<i32>().unwrap_or(0);
    let power = exponent.saturating_sub(count_decimals(digits) as i32);
    power_of_ten(power.clamp(-LARGEST_DIGIT_EXPONENT, LARGEST_DIGIT_EXPONENT))
}

fn count_decimals(digits: &str) -> usize {
    let Some(position) = digits.rfind(['.', ',']) else { return 0 };
    let mark = &digits[position..=position];
    let separates_thousands = digits.matches(mark).count() > 1;
    if separates_thousands { 0 } else { digits[position..].bytes().filter(u8::is_ascii_digit).count() }
}

#[derive(Debug)]
pub struct Line {
    pub cells: Vec<Cell>,
    /// Where the line starts in the file's text.
    pub offset: usize,
}

impl Line {
    pub fn figure(&self, column: usize) -> Option<Figure> {
        self.cells.get(column)?.figure()
    }

    pub fn has_several_figures(&self) -> bool {
        self.cells.iter().filter_map(Cell::figure).count() >= 2
    }
}

#[derive(Debug)]
pub struct OldTable {
    pub file: TextFile,
    /// Without empty lines and comments.
    pub lines: Vec<Line>,
}

impl OldTable {
    pub fn load(file: Opened<'_>, account: &mut Account) -> Result<Self> {
        unpack(file, None, account, &|file, _| {
            Self::parse(TextFile::read(file, LARGEST_FILE_BYTES, messages::table_to_audit())?)
        })
    }

    fn parse(file: TextFile) -> Result<Self> {
        let mut lines = Vec::new();
        let mut cell_count = 0;
        best_separator(&file.text).each_row(&file.text, &mut |row| {
            if !row.is_empty() && !row.is_comment() {
                let cells: Vec<Cell> = row.texts().map(Cell::new).collect();
                cell_count += cells.len();
                lines.push(Line { cells, offset: file.offset_of(row.line) });
            }
            cell_count <= MOST_CELLS
        });
        if cell_count > MOST_CELLS {
            return Err(messages::too_many_cells().at(file.location(0)));
        }
        if !lines.iter().any(Line::has_several_figures) {
            return Err(messages::no_table().at(file.location(0)));
        }
        Ok(Self { file, lines })
    }
}

fn best_separator(text: &str) -> Separator {
    // `max_by_key` takes the last of equals, and `ALL` starts with the least ambiguous marks.
    let candidates = Separator::ALL.into_iter().rev();
    candidates.max_by_key(|separator| separator_score(separator, text)).unwrap_or(Separator::Mark(b','))
}

/// A wrong separator leaves words that start with digits, or cuts decimal commas in two.
fn separator_score(separator: &Separator, text: &str) -> i64 {
    const FOR_A_FIGURE: i64 = 1;
    const FOR_A_BROKEN_FIGURE: i64 = -3;
    let mut score = 0;
    for row in separator.rows(text, SAMPLE_ROWS).iter().filter(|row| !row.is_comment()) {
        for cell in row.filled().map(Cell::new) {
            score += match cell {
                Cell::Figure(_) => FOR_A_FIGURE,
                Cell::Words(words) if words.starts_with(|c: char| c.is_ascii_digit()) => FOR_A_BROKEN_FIGURE,
                Cell::Words(_) | Cell::Blank => 0,
            };
        }
    }
    score
}
