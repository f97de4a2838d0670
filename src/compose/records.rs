//! A sheet's numbers as rounded for print: the source of both its table and its CSV.

use std::iter::repeat_n;

use super::messages;
use super::table_keys::Decimals;
use crate::error::Result;
use crate::keys::amount::{MOST_CELLS, Steps};
use crate::locale::{DASH, Words};
use crate::math::{Interval, decimals_for_digits, extent};
use crate::units::{ONE, Unit};

/// A smaller value is taken to be zero, and does not decide the decimals of its column.
const NEGLIGIBLE: f64 = 1e-14;
/// A column has the same decimals throughout if its largest value is less than this many times its smallest.
const WIDEST_RATIO_FOR_SAME_DECIMALS: f64 = 300.0;

/// Refuses a table with too many cells.
pub fn require_cells(count: usize) -> Result<()> {
    if count <= MOST_CELLS { Ok(()) } else { Err(messages::too_many_cells(count)) }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Missing,
    /// `value` is in the unit of its series, and is not yet rounded.
    Number {
        value: f64,
        decimals: usize,
        is_ice: bool,
    },
    Text(String),
}

/// One column of numbers.
#[derive(Clone, Debug)]
pub struct Series {
    /// The column's name in CSV, with its unit.
    pub name: String,
    /// A heading that spans the neighbouring columns that have the same one.
    pub group: String,
    pub heading: String,
    pub unit: Unit,
    pub values: Vec<Value>,
}

#[derive(Clone, Copy, Debug)]
pub enum Rounding {
    Decimals(usize),
    /// About this many significant digits, with the same decimals throughout if the values allow.
    Digits(usize),
}

impl Rounding {
    /// This rounding, unless the spec states `decimals`.
    pub fn unless_stated(self, stated: Decimals) -> Self {
        stated.map_or(self, |decimals| Self::Decimals(decimals.0))
    }

    /// The decimals for one value of a column, whose absolute values span `sizes`.
    fn decimals(self, value: f64, sizes: Interval) -> usize {
        match self {
            Self::Decimals(decimals) => decimals,
            Self::Digits(digits) if sizes.to < WIDEST_RATIO_FOR_SAME_DECIMALS * sizes.from => {
                decimals_for_digits(sizes.from, digits - 1).max(decimals_for_digits(sizes.to, digits))
            }
            Self::Digits(digits) => decimals_for_digits(value.abs().max(sizes.from), digits),
        }
    }
}

impl Series {
    /// `values` are in base units.
    pub fn new(
        name: &str,
        unit: Unit,
        rounding: Rounding,
        values: impl IntoIterator<Item = Option<f64>>,
    ) -> Self {
        let in_unit = |base: f64| {
            let value = unit.of(base);
            value.is_finite().then_some(value)
        };
        let values: Vec<Option<f64>> = values.into_iter().map(|value| value.and_then(in_unit)).collect();
        let sizes = values.iter().flatten().map(|value| value.abs()).filter(|&size| size > NEGLIGIBLE);
        let sizes = extent(sizes).unwrap_or(Interval::new(1.0, 1.0));
        let with_decimals = |value: Option<f64>| match value {
            Some(value) => Value::Number { value, decimals: rounding.decimals(value, sizes), is_ice: false },
            None => Value::Missing,
        };
        Self {
            name: [name, unit.key].join("_").replace('-', "_").trim_end_matches('_').to_owned(),
            group: String::new(),
            heading: String::new(),
            unit,
            values: values.into_iter().map(with_decimals).collect(),
        }
    }

    pub fn of_steps(name: &str, steps: &Steps) -> Self {
        Self::new(name, steps.unit, Rounding::Decimals(steps.decimals), steps.base().map(Some))
    }

    pub fn of_text(name: &str, values: impl IntoIterator<Item = String>) -> Self {
        Self {
            name: name.to_owned(),
            group: String::new(),
            heading: String::new(),
            unit: ONE,
            values: values.into_iter().map(Value::Text).collect(),
        }
    }

    /// The values in base units, not rounded.
    pub fn base_values(&self) -> impl Iterator<Item = Option<f64>> {
        self.values.iter().map(|value| match value {
            Value::Number { value, .. } => Some(self.unit.base(*value)),
            _ => None,
        })
    }

    /// Sets the heading to the phrase with this key, and the unit.
    pub fn titled(self, key: &str, words: &Words) -> Self {
        Self { heading: words.heading(key, self.unit), ..self }
    }

    /// A value as the table prints it, with its unit.
    pub fn formatted(&self, index: usize, words: &Words) -> String {
        match self.values.get(index) {
            Some(&Value::Number { value, decimals, .. }) => {
                words.with_unit(words.number(value, decimals), self.unit)
            }
            _ => DASH.into(),
        }
    }

    pub fn headed(self, heading: String) -> Self {
        Self { heading, ..self }
    }

    pub fn grouped(self, group: String) -> Self {
        Self { group, ..self }
    }

    /// Marks the values that are over ice, by their index.
    pub fn mark_ice(mut self, is_iced: impl Fn(usize) -> bool) -> Self {
        for (index, value) in self.values.iter_mut().enumerate() {
            if let Value::Number { is_ice, .. } = value {
                *is_ice = is_iced(index);
            }
        }
        self
    }

    pub fn has_ice(&self) -> bool {
        self.values.iter().any(|value| matches!(value, Value::Number { is_ice: true, .. }))
    }
}

/// Columns of one length, the arguments first.
#[derive(Debug)]
pub struct Records {
    pub arguments: Vec<Series>,
    pub results: Vec<Series>,
}

impl Records {
    /// Records with two arguments, for results that run through all `columns` for each of `rows` in turn.
    pub fn crossed(rows: Series, columns: Series, results: Vec<Series>) -> Self {
        let height = rows.values.len();
        let width = columns.values.len();
        let rows = Series {
            values: rows.values.iter().flat_map(|value| repeat_n(value.clone(), width)).collect(),
            ..rows
        };
        let columns = Series {
            values: columns.values.iter().cycle().take(height * width).cloned().collect(),
            ..columns
        };
        Self { arguments: vec![rows, columns], results }
    }

    /// The row, column and first result of a cell of crossed records, as the table prints them.
    pub fn quote_cell(&self, index: usize, words: &Words) -> [String; 3] {
        [&self.arguments[0], &self.arguments[1], &self.results[0]]
            .map(|series| series.formatted(index, words))
    }

    /// Whether every result is missing.
    pub fn is_blank(&self) -> bool {
        self.results.iter().flat_map(|series| &series.values).all(|value| *value == Value::Missing)
    }

    pub fn all(&self) -> impl Iterator<Item = &Series> {
        self.arguments.iter().chain(&self.results)
    }

    pub fn rows(&self) -> usize {
        self.arguments.first().map_or(0, |series| series.values.len())
    }
}
