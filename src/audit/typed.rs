//! A typed-in table as rows of figures and words, before it is known what they stand for.

use crate::error::{Error, Result};
use crate::files::{Opened, TextFile};
use crate::input::{Account, Separator, is_missing_word, unpack};
use crate::math::power_of_ten;
use crate::units::parse_number;

const LARGEST: u64 = 5_000_000;
pub const MOST_FIGURES: usize = 50_000;
/// So many rows settle what stands between the cells.
const SAMPLE: usize = 200;

#[derive(Clone, Copy, Debug)]
pub struct Figure {
    pub value: f64,
    /// The size of its last digit.
    pub resolution: f64,
    /// A grid has a row −0.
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
        let Some(value) = parse_number(text) else {
            return if is_missing_word(text) { Self::Blank } else { Self::Words(text.into()) };
        };
        let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let mark = digits.rfind(['.', ',']).filter(|&at| digits.matches(&digits[at..=at]).count() == 1);
        let decimals = mark.map_or(0, |at| digits[at..].bytes().filter(u8::is_ascii_digit).count());
        let power = exponent.parse::<i32>().unwrap_or(0).saturating_sub(decimals as i32).clamp(-12, 12);
        Self::Figure(Figure {
            value,
            resolution: power_of_ten(power),
            has_minus: text.starts_with(['-', '−', '–']),
        })
    }

    pub fn figure(&self) -> Option<Figure> {
        if let Self::Figure(figure) = self { Some(*figure) } else { None }
    }

    pub fn words(&self) -> Option<&str> {
        if let Self::Words(words) = self { Some(words) } else { None }
    }
}

#[derive(Debug)]
pub struct Line {
    pub cells: Vec<Cell>,
    /// Where it starts in the file's text.
    pub offset: usize,
}

impl Line {
    pub fn figure(&self, column: usize) -> Option<Figure> {
        self.cells.get(column)?.figure()
    }

    pub fn figures(&self) -> impl Iterator<Item = Figure> {
        self.cells.iter().filter_map(Cell::figure)
    }
}

#[derive(Debug)]
pub struct Typed {
    pub file: TextFile,
    pub lines: Vec<Line>,
}

impl Typed {
    pub fn load(file: Opened<'_>, account: &mut Account) -> Result<Self> {
        unpack(file, None, account, &|file, _| Self::new(TextFile::read(file, LARGEST, "a table to audit")?))
    }

    fn new(file: TextFile) -> Result<Self> {
        let worth = |separator: &Separator| {
            let rows = separator.rows(&file.text, SAMPLE);
            let cells =
                rows.iter().filter(|row| !row.is_comment()).flat_map(|row| row.filled().map(Cell::new));
            // A wrong separator leaves words with digits in them, or cuts decimal commas in two.
            let worth = |cell: Cell| match cell {
                Cell::Figure(_) => 1,
                Cell::Words(words) if words.starts_with(|c: char| c.is_ascii_digit()) => -3,
                _ => 0,
            };
            cells.map(worth).sum::<i64>()
        };
        // Of equals the last is taken, so the least doubtful marks come last.
        let separator = Separator::ALL.into_iter().rev().max_by_key(worth).unwrap_or(Separator::Mark(b','));
        let mut lines = Vec::new();
        let mut count = 0;
        separator.each_row(&file.text, &mut |row| {
            if !row.is_empty() && !row.is_comment() {
                let line =
                    Line { cells: row.texts().map(Cell::new).collect(), offset: file.offset_of(row.line) };
                count += line.cells.len();
                lines.push(line);
            }
            count <= 3 * MOST_FIGURES
        });
        if count > 3 * MOST_FIGURES {
            return Err(Error::new("this table has more than the limit of 150,000 cells")
                .hint("audit it in parts")
                .at(file.location(0)));
        }
        if !lines.iter().any(|line| line.figures().count() >= 2) {
            return Err(Error::new("this file holds no table of numbers")
                .hint("type a line for each row, such as `20,2.339`, or a grid under a line of its column headings")
                .at(file.location(0)));
        }
        Ok(Self { file, lines })
    }
}
