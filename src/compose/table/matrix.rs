//! Arranges records with two arguments as a matrix.

use std::rc::Rc;

use super::model::{Cell, Column, Table};
use super::rows::fives;
use crate::compose::records::{Records, Series, Value};
use crate::keys::amount::Steps;
use crate::locale::Words;

impl<'a> Table<'a> {
    /// A row for each of `rows` and a column for each value of the second argument. If there are several
    /// results, each has a row of its own within those. `example` takes the index of a record.
    pub fn matrix(
        records: &Rc<Records>,
        rows: &Steps,
        words: &Words,
        example: impl Fn(&Records, usize) -> String + 'a,
    ) -> Self {
        let height = rows.values.len();
        let width = records.rows() / height;
        let depth = records.results.len();
        let matrix = Matrix { records, words, height, width };

        let mut stub = vec![matrix.row_headings()];
        let groups = if depth > 1 {
            stub.push(matrix.result_names());
            (0..height).map(|row| row * depth).collect()
        } else {
            fives(rows)
        };
        let table = Self {
            stub,
            columns: (0..width).map(|column| matrix.column(column)).collect(),
            groups,
            is_list: false,
            depth,
            contents: if depth == 1 { Some(records.results[0].heading.clone()) } else { None },
            example: None,
            everyday: None,
        };
        let records = records.clone();
        table.with_example(move |row, column| example(&records, row / depth * width + column))
    }
}

/// Records that run through all values of the second argument for each value of the first.
struct Matrix<'r> {
    records: &'r Records,
    words: &'r Words,
    /// How many values the first argument has.
    height: usize,
    /// How many values the second has.
    width: usize,
}

impl Matrix<'_> {
    fn row_headings(&self) -> Column {
        let argument = &self.records.arguments[0];
        let depth = self.records.results.len();
        let mut cells = vec![Cell::default(); self.height * depth];
        for row in 0..self.height {
            if let Some(first_of_row) = cells.get_mut(row * depth) {
                *first_of_row = Cell::new(&argument.values[row * self.width], self.words).bold();
            }
        }
        Column { heading: argument.heading.clone(), cells, ..Column::default() }
    }

    fn result_names(&self) -> Column {
        let cells = self.cells(|_, result| Cell::new(&Value::Text(result.heading.clone()), self.words));
        Column { cells, ..Column::default() }
    }

    fn column(&self, column: usize) -> Column {
        let argument = &self.records.arguments[1];
        Column {
            group: argument.heading.clone(),
            heading: Cell::new(&argument.values[column], self.words).text,
            cells: self.cells(|row, result| Cell::new(&result.values[row * self.width + column], self.words)),
        }
    }

    /// The cells of one column: one for each result in each row.
    fn cells(&self, cell: impl Fn(usize, &Series) -> Cell) -> Vec<Cell> {
        let mut cells = Vec::with_capacity(self.height * self.records.results.len());
        for row in 0..self.height {
            cells.extend(self.records.results.iter().map(|result| cell(row, result)));
        }
        cells
    }
}
