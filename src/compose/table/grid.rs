//! Arranges records with one argument as a grid, ten values to a row.
//!
//! An argument is handled as a count of steps from zero. The tens of the count choose the row, and its units
//! the column. Negative rows count away from zero, so −23 is in row −20 and column 3.

use std::ops::RangeInclusive;

use super::model::{Cell, Column, Table};
use super::rows::{ROWS_IN_GROUP, group_starts, nearest_argument};
use crate::compose::records::Records;
use crate::keys::amount::Steps;
use crate::locale::{MINUS, Words, say};
use crate::math::{decimals_of, tidy};
use crate::plot::Face;

const COLUMNS: usize = 10;
const MOST_HEADING_DECIMALS: usize = 6;

impl<'a> Table<'a> {
    /// `example` takes the index of a record, and the headings of its row and column.
    pub(super) fn grid(
        records: &Records,
        steps: &Steps,
        everyday: f64,
        words: &Words,
        example: impl Fn(usize, &str, &str) -> String + 'a,
    ) -> Self {
        let grid = Grid::new(steps);
        let stub = Column {
            heading: records.arguments[0].heading.clone(),
            cells: grid.rows.iter().map(|&row| grid.row_heading(row, steps, words)).collect(),
            ..Column::default()
        };
        let columns = grid.columns(records, steps, words);
        let row_headings: Vec<String> = stub.cells.iter().map(|cell| cell.text.clone()).collect();
        let column_headings: Vec<String> = columns.iter().map(|column| column.heading.clone()).collect();
        let table = Self {
            stub: vec![stub],
            columns,
            groups: group_starts(grid.rows.len(), |row| grid.rows[row].starts_group()),
            is_list: false,
            depth: 1,
            contents: Some(records.results[0].heading.clone()),
            example: None,
            everyday: grid.cell_nearest(steps, everyday),
        };
        table.with_example(move |row, column| {
            let record = grid.record_at(grid.rows[row], column).unwrap_or(0);
            example(record, &row_headings[row], &column_headings[column])
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Row {
    is_negative: bool,
    /// The tens of its counts, without their sign.
    tens: i64,
}

impl Row {
    fn holding(count: i64) -> Self {
        Self { is_negative: count < 0, tens: count.abs() / COLUMNS as i64 }
    }

    fn count_in(self, column: usize) -> i64 {
        let size = COLUMNS as i64 * self.tens + column as i64;
        if self.is_negative { -size } else { size }
    }

    /// Groups run from 0 to 40, from 50 to 90 and so on, and above them from −40 to −0.
    fn starts_group(self) -> bool {
        let in_group = self.tens as usize % ROWS_IN_GROUP;
        if self.is_negative { in_group == ROWS_IN_GROUP - 1 } else { in_group == 0 }
    }
}

struct Grid {
    /// The count of the first record. The records may rise or fall from it.
    first_count: i64,
    counts: RangeInclusive<i64>,
    rows: Vec<Row>,
}

impl Grid {
    fn new(steps: &Steps) -> Self {
        let first_count = count_at(steps, 0);
        let last_count = count_at(steps, steps.values.len() - 1);
        let least = first_count.min(last_count);
        let greatest = first_count.max(last_count);
        let tens_of = |count: i64| Row::holding(count).tens;
        let mut rows = Vec::new();
        if least < 0 {
            let all_tens = tens_of(greatest.min(0))..=tens_of(least);
            rows.extend(all_tens.rev().map(|tens| Row { is_negative: true, tens }));
        }
        if greatest >= 0 {
            let all_tens = tens_of(least.max(0))..=tens_of(greatest);
            rows.extend(all_tens.map(|tens| Row { is_negative: false, tens }));
        }
        Self { first_count, counts: least..=greatest, rows }
    }

    fn has_negatives(&self) -> bool {
        *self.counts.start() < 0
    }

    fn has_positives(&self) -> bool {
        *self.counts.end() > 0
    }

    /// The index of the record in a cell, unless the cell is blank.
    fn record_at(&self, row: Row, column: usize) -> Option<usize> {
        let count = row.count_in(column);
        self.counts.contains(&count).then_some(count.abs_diff(self.first_count) as usize)
    }

    /// The row and column of the argument nearest to a value, as [`Table::everyday`] takes them.
    fn cell_nearest(&self, steps: &Steps, value: f64) -> Option<(usize, Option<usize>)> {
        let count = count_at(steps, nearest_argument(steps, value)?);
        let row = self.rows.iter().position(|&row| row == Row::holding(count))?;
        Some((row, Some(count.unsigned_abs() as usize % COLUMNS)))
    }

    fn row_heading(&self, row: Row, steps: &Steps, words: &Words) -> Cell {
        let decimals = decimals_of(tidy(COLUMNS as f64 * steps.step), MOST_HEADING_DECIMALS);
        let mut text = String::new();
        if row.is_negative {
            text.push(MINUS);
        } else if row.tens == 0 && self.has_negatives() {
            // The row above it is −0.
            text.push('+');
        }
        text += &words.number(COLUMNS as f64 * row.tens as f64 * steps.step, decimals);
        Cell { text, decimals: Some(decimals), face: Face::Bold, is_boxed: false }
    }

    fn columns(&self, records: &Records, steps: &Steps, words: &Words) -> Vec<Column> {
        // The columns count on from the row, so they take its sign.
        let (sign, key) = match (self.has_negatives(), self.has_positives()) {
            (false, _) => ('+', "table.counted"),
            (true, false) => (MINUS, "table.counted"),
            (true, true) => ('±', "table.counted-both-ways"),
        };
        let group = say!(words, key, quantity = records.arguments[0].heading);
        let cell = |row: Row, column: usize| match self.record_at(row, column) {
            Some(record) => Cell::new(&records.results[0].values[record], words),
            None => Cell::default(),
        };
        let column = |column: usize| Column {
            group: group.clone(),
            heading: format!("{sign}{}", words.number(column as f64 * steps.step, steps.decimals)),
            cells: self.rows.iter().map(|&row| cell(row, column)).collect(),
        };
        (0..COLUMNS).map(column).collect()
    }
}

/// How many steps from zero the argument at `index` is.
fn count_at(steps: &Steps, index: usize) -> i64 {
    (steps.values[index] / steps.step).round() as i64
}
