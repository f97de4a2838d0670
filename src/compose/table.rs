//! The one table model, and the three ways to arrange numbers in it.

use std::rc::Rc;

use super::records::{Records, Series, Value};
use super::table_keys::Layout;
use crate::error::{Error, Result};
use crate::keys::At;
use crate::keys::amount::Steps;
use crate::locale::{MINUS, Words, say};
use crate::math::{Interval, decimals_of};
use crate::plot::Face;
use crate::plot::ticks::is_multiple;
use crate::units::Unit;

#[derive(Clone, Debug, Default)]
pub struct Cell {
    /// Empty for a blank cell.
    pub text: String,
    /// `None` for words, which are set from the left.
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
    /// Printed over neighbouring columns that share it.
    pub group: String,
    pub heading: String,
    pub cells: Vec<Cell>,
}

impl Column {
    fn new(series: &Series, words: &Words) -> Self {
        Self {
            group: series.group.clone(),
            heading: series.heading.clone(),
            cells: series.values.iter().map(|v| Cell::new(v, words)).collect(),
        }
    }

    fn bold(self) -> Self {
        Self { cells: self.cells.into_iter().map(Cell::bold).collect(), ..self }
    }
}

type Example<'a> = Box<dyn Fn(usize, usize) -> String + 'a>;

pub struct Table<'a> {
    /// The row headings, which repeat wherever the table continues.
    pub stub: Vec<Column>,
    pub columns: Vec<Column>,
    /// The first row of each group, starting with 0.
    pub groups: Vec<usize>,
    /// A list may run in several panels on a page; the other tables are headed by arguments.
    pub is_list: bool,
    /// The rows that one cell takes, if it holds several values.
    pub depth: usize,
    /// What its cells hold, where no heading says so.
    pub contents: Option<String>,
    /// How to read the cell at a row and column. Each page shows it for a cell of its own.
    pub example: Option<Example<'a>>,
    /// The row of an everyday case, and its column if that matters too.
    pub everyday: Option<(usize, Option<usize>)>,
}

impl<'a> Table<'a> {
    pub fn rows(&self) -> usize {
        self.stub[0].cells.len()
    }

    /// One row for each record.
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
        Self::list(records, words, grouped(records.rows(), |row| row % 5 == 0))
    }

    /// A title, with the unit of the cells if no heading gives it.
    pub fn titled(&self, title: String, unit: Unit, words: &Words) -> String {
        if self.is_list { title } else { format!("{title} ({})", words.symbol(unit)) }
    }

    pub fn with_example(self, example: impl Fn(usize, usize) -> String + 'a) -> Self {
        Self { example: Some(Box::new(example)), ..self }
    }

    /// `value` is in base units, and `rows` are the table's arguments.
    pub fn with_example_near(self, rows: &Steps, value: f64) -> Self {
        Self { everyday: nearest(rows, value).map(|index| (index * self.depth, None)), ..self }
    }

    /// A row for each of `rows`, or one for each result if there are several, and a column for
    /// each value of the second argument. The example gets a record's index.
    pub fn matrix(
        records: &Rc<Records>,
        rows: &Steps,
        words: &Words,
        example: impl Fn(&Records, usize) -> String + 'a,
    ) -> Self {
        let depth = records.results.len();
        let width = records.rows() / rows.values.len();
        let shared = records.clone();
        let lines =
            || (0..rows.values.len()).flat_map(move |row| (0..depth).map(move |result| (row, result)));
        let heading = |(row, result): (usize, usize)| {
            if result == 0 {
                Cell::new(&records.arguments[0].values[row * width], words).bold()
            } else {
                Cell::default()
            }
        };
        let mut stub = vec![Column {
            heading: records.arguments[0].heading.clone(),
            cells: lines().map(heading).collect(),
            ..Column::default()
        }];
        if depth > 1 {
            let name = |(_, result): (usize, usize)| {
                Cell::new(&Value::Text(records.results[result].heading.clone()), words)
            };
            stub.push(Column { cells: lines().map(name).collect(), ..Column::default() });
        }
        let column = |index: usize| Column {
            group: records.arguments[1].heading.clone(),
            heading: Cell::new(&records.arguments[1].values[index], words).text,
            cells: lines()
                .map(|(row, result)| Cell::new(&records.results[result].values[row * width + index], words))
                .collect(),
        };
        let groups =
            if depth > 1 { (0..rows.values.len()).map(|row| row * depth).collect() } else { fives(rows) };
        let contents = (depth == 1).then(|| records.results[0].heading.clone());
        Self {
            stub,
            columns: (0..width).map(column).collect(),
            groups,
            is_list: false,
            depth,
            contents,
            example: None,
            everyday: None,
        }
        .with_example(move |row, column| example(&shared, row / depth * width + column))
    }

    /// A grid if there is one result and the arguments suit it, or else a list, unless the spec
    /// says which. `reading` words the result for a record, by choice the one nearest `everyday`.
    pub fn by_layout(
        records: &Rc<Records>,
        steps: &Steps,
        layout: Option<At<Layout>>,
        everyday: f64,
        words: &'a Words,
        reading: impl Fn(&Records, usize) -> String + 'a,
    ) -> Result<Self> {
        let shared = records.clone();
        let reading = move |index: usize| reading(&shared, index);
        let obstacle = if records.results.len() > 1 {
            Some("a grid holds one value to a cell, and this table has several")
        } else {
            steps
                .values
                .iter()
                .any(|&value| !is_multiple(value, steps.step))
                .then_some("a grid needs `from` to be a multiple of `step`")
        };
        match (layout, obstacle) {
            (Some(At { value: Layout::Grid, place }), Some(problem)) => {
                Err(Error::new(problem).hint("use `layout: list`").at(place))
            }
            (Some(At { value: Layout::List, .. }), _) | (None, Some(_)) => {
                Ok(Self::list(records, words, fives(steps))
                    .with_example(move |row, _| reading(row))
                    .with_example_near(steps, everyday))
            }
            _ => Ok(Self::grid(records, steps, everyday, words, move |index, row, column| {
                format!("{} {}", reading(index), say!(words, "example.grid", row = row, column = column))
            })),
        }
    }

    /// Ten values to a row; negative rows count away from zero. The example gets a record's index
    /// and the headings of its row and column.
    fn grid(
        records: &Records,
        steps: &Steps,
        everyday: f64,
        words: &Words,
        example: impl Fn(usize, &str, &str) -> String + 'a,
    ) -> Self {
        let count = |value: f64| (value / steps.step).round() as i64;
        let first = count(steps.values[0]);
        let last = count(steps.values[steps.values.len() - 1]);
        let least = first.min(last);
        let greatest = first.max(last);
        let negative =
            (least < 0).then(|| ((-greatest).max(0) / 10..=-least / 10).rev().map(|tens| (-1, tens)));
        let positive = (greatest >= 0).then(|| (least.max(0) / 10..=greatest / 10).map(|tens| (1, tens)));
        let rows: Vec<(i64, i64)> =
            negative.into_iter().flatten().chain(positive.into_iter().flatten()).collect();
        let index = move |(sign, tens): (i64, i64), column: usize| {
            Some(sign * (10 * tens + column as i64))
                .filter(|n| (least..=greatest).contains(n))
                .map(|n| n.abs_diff(first) as usize)
        };
        let decimals = decimals_of(crate::math::tidy(10.0 * steps.step), 6);
        let row_heading = |&(sign, tens): &(i64, i64)| {
            let sign = if sign < 0 {
                MINUS.to_string()
            } else if tens == 0 && least < 0 {
                "+".into()
            } else {
                String::new()
            };
            Cell {
                text: sign + &words.number(10.0 * tens as f64 * steps.step, decimals),
                decimals: Some(decimals),
                face: Face::Bold,
                is_boxed: false,
            }
        };
        let stub = Column {
            heading: records.arguments[0].heading.clone(),
            cells: rows.iter().map(row_heading).collect(),
            ..Column::default()
        };
        let result = &records.results[0];
        // The columns count on from the row, so they take its sign.
        let (sign, key) = match (least < 0, greatest > 0) {
            (false, _) => ('+', "table.counted"),
            (true, false) => (MINUS, "table.counted"),
            (true, true) => ('±', "table.counted-both-ways"),
        };
        let counted = say!(words, key, quantity = records.arguments[0].heading);
        let column = |column: usize| Column {
            group: counted.clone(),
            heading: format!("{sign}{}", words.number(column as f64 * steps.step, steps.decimals)),
            cells: rows
                .iter()
                .map(|&row| {
                    index(row, column).map_or_else(Cell::default, |i| Cell::new(&result.values[i], words))
                })
                .collect(),
        };
        let columns: Vec<Column> = (0..10).map(column).collect();
        let groups = grouped(rows.len(), |row| rows[row].1 % 5 == if rows[row].0 < 0 { 4 } else { 0 });
        let everyday = nearest(steps, everyday).map(|index| count(steps.values[index])).and_then(|count| {
            let row =
                rows.iter().position(|&row| row == (if count < 0 { -1 } else { 1 }, count.abs() / 10))?;
            Some((row, Some(count.unsigned_abs() as usize % 10)))
        });
        let row_names: Vec<String> = stub.cells.iter().map(|cell| cell.text.clone()).collect();
        let column_names: Vec<String> = columns.iter().map(|column| column.heading.clone()).collect();
        Self {
            stub: vec![stub],
            columns,
            groups,
            is_list: false,
            depth: 1,
            contents: Some(result.heading.clone()),
            example: None,
            everyday,
        }
        .with_example(move |row, column| {
            example(index(rows[row], column).unwrap_or(0), &row_names[row], &column_names[column])
        })
    }
}

/// The position of the argument nearest to a value, unless that lies outside them.
fn nearest(steps: &Steps, value: f64) -> Option<usize> {
    let Interval { from: least, to: greatest } = steps.extent();
    let distances = steps.base().map(|argument| (argument - value).abs()).enumerate();
    let (index, _) = distances.min_by(|a, b| a.1.total_cmp(&b.1))?;
    (least..=greatest).contains(&value).then_some(index)
}

/// Groups of five rows that start on round arguments.
pub fn fives(steps: &Steps) -> Vec<usize> {
    let start =
        steps.values.iter().take(5).position(|&value| is_multiple(value, 5.0 * steps.step)).unwrap_or(0);
    grouped(steps.values.len(), |row| row % 5 == start)
}

/// A lone first or last row joins its neighbours.
fn grouped(rows: usize, starts_group: impl Fn(usize) -> bool) -> Vec<usize> {
    (0..rows).filter(|&row| row == 0 || row > 1 && row + 1 < rows && starts_group(row)).collect()
}
