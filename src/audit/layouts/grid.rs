//! Reads an old table as a grid: the headings of a figure's row and column give its arguments.

use super::layout::{Column, Entry, Layout, fault};
use crate::audit::line_warnings::{LineFault, Reason};
use crate::audit::old_table::{Cell, Figure, Line};
use crate::math::{log10, median, power_of_ten, tidy};

pub struct Grid<'a> {
    /// The words in the top left cell.
    corner: &'a str,
    cells: Vec<GridCell<'a>>,
    /// The median difference between the headings of neighbouring rows.
    row_step: f64,
    /// From the first column's heading to where one after the last would be.
    column_span: f64,
    faults: Vec<LineFault>,
}

struct GridCell<'a> {
    row_heading: Figure,
    column_heading: f64,
    figure: Figure,
    line: &'a Line,
}

/// What the headings are multiplied by, in a table whose one argument is their sum.
#[derive(Clone, Copy)]
struct HeadingScales {
    row: f64,
    column: f64,
}

impl<'a> Grid<'a> {
    /// `None` unless the first line can be the headings of the columns.
    pub fn parse(lines: &'a [Line]) -> Option<Self> {
        let (first, body) = lines.split_first()?;
        let table_width = body.iter().map(|line| line.cells.len()).max()?;
        let mut headings = column_headings(first, table_width);
        let numbers: Vec<f64> = headings.iter().flatten().copied().collect();
        if numbers.len() < 2 || !is_strictly_monotonic(&numbers) {
            return None;
        }
        let mut grid = Self {
            corner: first.cells[0].words().unwrap_or(""),
            cells: Vec::new(),
            row_step: 0.0,
            column_span: ((numbers[1] - numbers[0]) * numbers.len() as f64).abs(),
            faults: Vec::new(),
        };
        let mut row_headings = Vec::new();
        for line in body {
            if let Some(row_heading) = line.figure(0) {
                row_headings.push(row_heading.value);
                grid.read_row(line, row_heading, &headings);
            } else if grid.has_mistyped_heading(line) {
                grid.faults.push(fault(line, Reason::NoRowHeading));
            } else if line.has_several_figures() {
                headings = column_headings(line, table_width);
            }
        }
        let steps = row_headings.windows(2).map(|pair| (pair[1] - pair[0]).abs()).filter(|&step| step > 0.0);
        grid.row_step = median(steps.collect()).unwrap_or(grid.column_span);
        Some(grid)
    }

    fn has_mistyped_heading(&self, line: &Line) -> bool {
        let Some(words) = line.cells[0].words() else { return false };
        words != self.corner && words.contains(|c: char| c.is_ascii_digit())
    }

    fn read_row(&mut self, line: &'a Line, row_heading: Figure, column_headings: &[Option<f64>]) {
        for (index, cell) in line.cells[1..].iter().enumerate() {
            match (cell, column_headings.get(index).copied().flatten()) {
                (&Cell::Figure(figure), Some(column_heading)) => {
                    self.cells.push(GridCell { row_heading, column_heading, figure, line });
                }
                (Cell::Words(words), Some(_)) => {
                    self.faults.push(fault(line, Reason::NotANumber(words.clone())));
                }
                // A wide table repeats the row's heading at the right, which is no fault.
                (Cell::Figure(figure), None) if figure.value != row_heading.value => {
                    self.faults.push(fault(line, Reason::NoColumnHeading));
                }
                _ => {}
            }
        }
    }

    pub fn layouts(&self, argument_count: usize) -> Vec<Layout> {
        if argument_count == 2 {
            return vec![self.layout(|cell| [cell.row_heading.value, cell.column_heading])];
        }
        // Columns headed 0 to 9 may be tenths or hundreds, and rows headed 1, 2, 3 may be thousands.
        let ratio = power_of_ten(log10(self.row_step / self.column_span).round() as i32);
        let possible_scales = [
            HeadingScales { row: 1.0, column: ratio },
            HeadingScales { row: 1.0, column: 1.0 },
            HeadingScales { row: 1.0 / ratio, column: 1.0 },
        ];
        let mut layouts = Vec::new();
        for scales in possible_scales {
            // The columns of a negative row may count away from zero, or upwards.
            for sign_in_negative_rows in [-1.0, 1.0] {
                layouts.push(self.layout(|cell| [cell.summed_headings(scales, sign_in_negative_rows), 0.0]));
            }
        }
        layouts
    }

    fn layout(&self, arguments: impl Fn(&GridCell<'_>) -> [f64; 2]) -> Layout {
        let entries = self.cells.iter().map(|cell| Entry::new(arguments(cell), cell.figure, cell.line));
        Layout {
            argument_headings: [self.corner.into(), String::new()],
            columns: vec![Column { heading: String::new(), entries: entries.collect() }],
            faults: self.faults.clone(),
        }
    }
}

impl GridCell<'_> {
    fn summed_headings(&self, scales: HeadingScales, sign_in_negative_rows: f64) -> f64 {
        let column = if self.row_heading.has_minus {
            sign_in_negative_rows * self.column_heading.abs()
        } else {
            self.column_heading
        };
        // Adding 0 turns −0 into 0.
        tidy(scales.row * self.row_heading.value + scales.column * column) + 0.0
    }
}

/// The numbers in a line of headings, after its corner.
fn column_headings(line: &Line, table_width: usize) -> Vec<Option<f64>> {
    // Where spaces separate the cells, the corner may be several cells, or none at all.
    let leading_words = line.cells.iter().take_while(|cell| cell.figure().is_none()).count();
    let corner_cells = if leading_words == 0 && line.cells.len() >= table_width { 1 } else { leading_words };
    line.cells[corner_cells..].iter().map(|cell| Some(cell.figure()?.value)).collect()
}

fn is_strictly_monotonic(values: &[f64]) -> bool {
    values.is_sorted_by(|a, b| a < b) || values.is_sorted_by(|a, b| a > b)
}
