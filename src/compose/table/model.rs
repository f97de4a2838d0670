//! A table as cells of text, before it is laid out on paper.

use super::rows::{ROWS_IN_GROUP, group_starts, nearest_argument};
use crate::compose::records::{Records, Series, Value};
use crate::keys::amount::Steps;
use crate::locale::Words;
use crate::plot::Face;
use crate::units::Unit;

#[derive(Clone, Debug, Default)]
pub struct Cell {
    /// Empty for a blank cell.
    pub text: String,
    /// The decimals of a number. Words have none, and are aligned to the left.
    pub decimals: Option<usize>,
    /// Italic marks ice.
    pub face: Face,
    pub is_boxed: bool,
}

impl Cell {
    pub fn new(value: &Value, words: &Words) -> Self {
        match *value {
            Value::Missing => Self::default(),
            Value::Text(ref text) => Self { text: text.replace('\n', " "), ..Self::default() },
            Value::Number { value, decimals, is_ice } => Self {
                text: words.number(value, decimals),
                decimals: Some(decimals),
                face: if is_ice { Face::Italic } else { Face::Regular },
                is_boxed: false,
            },
        }
    }

    pub fn bold(self) -> Self {
        Self { face: Face::Bold, ..self }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Column {
    /// A heading that spans the neighbouring columns that have the same one.
    pub group: String,
    pub heading: String,
    pub cells: Vec<Cell>,
}

impl Column {
    fn new(series: &Series, words: &Words) -> Self {
        Self {
            group: series.group.clone(),
            heading: series.heading.clone(),
            cells: series.values.iter().map(|value| Cell::new(value, words)).collect(),
        }
    }

    fn bold(self) -> Self {
        Self { cells: self.cells.into_iter().map(Cell::bold).collect(), ..self }
    }
}

/// Words the worked example for the cell at a row and column.
type Example<'a> = Box<dyn Fn(usize, usize) -> String + 'a>;

pub struct Table<'a> {
    /// The row headings, which repeat wherever the table continues.
    pub stub: Vec<Column>,
    pub columns: Vec<Column>,
    /// The first row of each group, starting with 0.
    pub groups: Vec<usize>,
    /// Whether it is a list, which may run in several panels on a page. Other tables have arguments as headings.
    pub is_list: bool,
    /// How many rows each argument takes: one for each result of a matrix, and otherwise 1.
    pub depth: usize,
    /// What the cells hold, where no heading says so.
    pub contents: Option<String>,
    /// Each page shows the example for a cell of its own.
    pub example: Option<Example<'a>>,
    /// The row of an everyday case, which is preferred for the example, and its column if that matters too.
    pub everyday: Option<(usize, Option<usize>)>,
}

impl<'a> Table<'a> {
    pub fn rows(&self) -> usize {
        self.stub[0].cells.len()
    }

    /// A list, with one row for each record.
    pub fn list(records: &Records, words: &Words, groups: Vec<usize>) -> Self {
        let stub = records.arguments.iter().map(|series| Column::new(series, words).bold()).collect();
        Self {
            stub,
            columns: records.results.iter().map(|series| Column::new(series, words)).collect(),
            groups,
            is_list: true,
            depth: 1,
            contents: None,
            example: None,
            everyday: None,
        }
    }

    /// A list of named things, which have no round arguments to start a group on.
    pub fn list_in_fives(records: &Records, words: &Words) -> Self {
        Self::list(records, words, group_starts(records.rows(), |row| row % ROWS_IN_GROUP == 0))
    }

    /// A title, with the unit of the cells if no heading gives it.
    pub fn titled(&self, title: String, unit: Unit, words: &Words) -> String {
        if self.is_list { title } else { format!("{title} ({})", words.symbol(unit)) }
    }

    pub fn with_example(self, example: impl Fn(usize, usize) -> String + 'a) -> Self {
        Self { example: Some(Box::new(example)), ..self }
    }

    /// Prefers the row nearest to `value` for the example. `value` is in base units.
    pub fn with_example_near(self, arguments: &Steps, value: f64) -> Self {
        let row = nearest_argument(arguments, value).map(|index| index * self.depth);
        Self { everyday: row.map(|row| (row, None)), ..self }
    }
}
