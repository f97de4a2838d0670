//! A sheet's numbers as rounded for print: the source of both its table and its CSV.

use super::table_keys::Decimals;
use crate::keys::amount::Steps;
use crate::locale::{DASH, Words};
use crate::math::{Interval, decimals_for_digits};
use crate::units::Unit;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Missing,
    Number { value: f64, decimals: usize, is_ice: bool },
    Text(String),
}

/// One column of numbers.
#[derive(Clone, Debug)]
pub struct Series {
    /// Its name in CSV, with its unit.
    pub name: String,
    /// Printed over neighbouring columns that share it.
    pub group: String,
    pub heading: String,
    pub unit: Unit,
    pub values: Vec<Value>,
}

#[derive(Clone, Copy, Debug)]
pub enum Rounding {
    Decimals(usize),
    /// About so many significant digits, with the same decimals throughout if the values allow.
    Digits(usize),
}

impl Rounding {
    /// The spec's `decimals`, if it has any.
    pub fn unless(self, stated: Decimals) -> Self {
        stated.map_or(self, |decimals| Self::Decimals(decimals.0))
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
        let values: Vec<Option<f64>> = values
            .into_iter()
            .map(|value| value.map(|base| unit.of(base)).filter(|v| v.is_finite()))
            .collect();
        let Interval { from: least, to: greatest } =
            crate::math::extent(values.iter().flatten().map(|v| v.abs()).filter(|v| *v > 1e-14))
                .unwrap_or(Interval::new(1.0, 1.0));
        let decimals = |value: f64| match rounding {
            Rounding::Decimals(decimals) => decimals,
            Rounding::Digits(digits) if greatest < 300.0 * least => {
                decimals_for_digits(least, digits - 1).max(decimals_for_digits(greatest, digits))
            }
            Rounding::Digits(digits) => decimals_for_digits(value.abs().max(least), digits),
        };
        let number = |value: f64| Value::Number { value, decimals: decimals(value), is_ice: false };
        let name = [name, unit.key].join("_").replace('-', "_").trim_end_matches('_').to_owned();
        Self {
            name,
            group: String::new(),
            heading: String::new(),
            unit,
            values: values.into_iter().map(|v| v.map_or(Value::Missing, number)).collect(),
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
            unit: crate::units::ONE,
            values: values.into_iter().map(Value::Text).collect(),
        }
    }

    /// Unrounded, in base units.
    pub fn base_values(&self) -> impl Iterator<Item = Option<f64>> {
        self.values.iter().map(|value| match value {
            Value::Number { value, .. } => Some(self.unit.base(*value)),
            _ => None,
        })
    }

    /// Heads it with a phrase and its unit.
    pub fn titled(self, key: &str, words: &Words) -> Self {
        Self { heading: words.heading(key, self.unit), ..self }
    }

    /// A value as the table prints it, with its unit.
    pub fn quote(&self, index: usize, words: &Words) -> String {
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

    /// Marks the values that rest on ice, by their index.
    pub fn iced(mut self, is_iced: impl Fn(usize) -> bool) -> Self {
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
    /// For results that run through all `columns` for each of `rows` in turn.
    pub fn crossed(rows: Series, columns: Series, results: Vec<Series>) -> Self {
        let height = rows.values.len();
        let width = columns.values.len();
        let rows = Series {
            values: rows.values.iter().flat_map(|value| std::iter::repeat_n(value.clone(), width)).collect(),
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
        [&self.arguments[0], &self.arguments[1], &self.results[0]].map(|series| series.quote(index, words))
    }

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
