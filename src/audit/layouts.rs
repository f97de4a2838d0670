//! The ways in which a typed-in table may be meant. Whichever agrees with the physics is the one.

use super::typed::{Cell, Figure, Line, Typed};
use crate::error::quoted;
use crate::math::{log10, median, power_of_ten, tidy};

/// One printed figure.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// As typed; a table of one argument has 0 for the second.
    pub arguments: [f64; 2],
    pub printed: f64,
    /// The size of its last digit.
    pub resolution: f64,
    /// Where its line starts in the file.
    pub offset: usize,
}

/// The figures of one quantity.
#[derive(Clone, Debug, Default)]
pub struct Column {
    pub heading: String,
    pub entries: Vec<Entry>,
}

/// One way to read the table.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    pub argument_headings: [String; 2],
    pub columns: Vec<Column>,
    /// What this way leaves out: the place of each in the file, and why.
    pub faults: Vec<(usize, String)>,
}

impl Typed {
    /// For a table of so many arguments.
    pub fn readings(&self, arguments: usize) -> Vec<Reading> {
        let mut readings = Vec::new();
        if let Some(start) = self.lines.iter().position(|line| line.figures().count() >= 2) {
            let grid = Grid::new(&self.lines[start..]);
            readings.extend(grid.iter().flat_map(|grid| grid.readings(arguments)));
            // A list's first rows may have lost their values.
            let start =
                start - self.lines[..start].iter().rev().take_while(|line| line.figure(0).is_some()).count();
            let headings = start.checked_sub(1).map(|line| &self.lines[line]);
            readings.push(list(headings, &self.lines[start..], arguments));
        }
        if arguments == 2 {
            readings.extend(readings.clone().into_iter().map(Reading::transposed));
        }
        for column in readings.iter_mut().flat_map(|reading| &mut reading.columns) {
            column.restore_zeros();
        }
        readings
    }
}

impl Reading {
    fn transposed(mut self) -> Self {
        self.argument_headings.reverse();
        for entry in self.columns.iter_mut().flat_map(|column| &mut column.entries) {
            entry.arguments.reverse();
        }
        self
    }
}

impl Column {
    /// A spreadsheet saves 4.20 as 4.2, which is no coarser than the figures round it.
    fn restore_zeros(&mut self) {
        let typed: Vec<f64> = self.entries.iter().map(|entry| entry.resolution).collect();
        let finest = |figures: &[f64]| figures.iter().copied().reduce(f64::min);
        for (index, entry) in self.entries.iter_mut().enumerate() {
            let before = finest(&typed[index.saturating_sub(3)..index]);
            let after = finest(&typed[index + 1..typed.len().min(index + 4)]);
            let around = before.into_iter().chain(after).reduce(f64::max);
            entry.resolution = around.map_or(entry.resolution, |around| around.min(entry.resolution));
        }
    }
}

fn entry(arguments: [f64; 2], figure: Figure, line: &Line) -> Entry {
    Entry { arguments, printed: figure.value, resolution: figure.resolution, offset: line.offset }
}

fn no_number(words: &str) -> String {
    format!("{} is not a number, and was not audited", quoted(words))
}

/// The arguments and then the values, in one panel or in several side by side under the same headings.
fn list(headings: Option<&Line>, lines: &[Line], arguments: usize) -> Reading {
    let names: Vec<&str> =
        headings.iter().flat_map(|line| &line.cells).map(|cell| cell.words().unwrap_or("")).collect();
    let widest = lines.iter().map(|line| line.cells.len()).max().unwrap_or(0);
    let repeats =
        |&period: &usize| !names[0].is_empty() && names.iter().zip(&names[period..]).all(|(a, b)| a == b);
    let period = (arguments + 1..names.len()).find(repeats).unwrap_or(widest.max(1));
    // A heading of several words falls apart where spaces part the cells.
    let name =
        |column: usize| names.get(column).filter(|_| names.len() <= widest).copied().unwrap_or("").to_owned();
    let holds_figures = |column: &usize| {
        let cells = || lines.iter().filter_map(|line| line.cells.get(*column));
        cells().filter_map(Cell::figure).count() > cells().filter_map(Cell::words).count()
    };
    let values: Vec<usize> = (arguments..period).filter(holds_figures).collect();
    let mut reading = Reading {
        argument_headings: [name(0), if arguments == 2 { name(1) } else { String::new() }],
        columns: values.iter().map(|&column| Column { heading: name(column), entries: Vec::new() }).collect(),
        faults: Vec::new(),
    };
    for start in (0..widest).step_by(period) {
        for line in lines {
            let stated: Option<Vec<f64>> =
                (0..arguments).map(|index| Some(line.figure(start + index)?.value)).collect();
            let Some(stated) = stated else {
                // Headings may come again, on a further page.
                if (start..start + period).any(|column| line.figure(column).is_some()) {
                    reading.faults.push((
                        line.offset,
                        "this line does not start with numbers, and was not audited".into(),
                    ));
                }
                continue;
            };
            let arguments = [stated[0], stated.get(1).copied().unwrap_or(0.0)];
            for (column, &index) in reading.columns.iter_mut().zip(&values) {
                match line.cells.get(start + index) {
                    Some(Cell::Figure(figure)) => column.entries.push(entry(arguments, *figure, line)),
                    Some(Cell::Words(words)) => reading.faults.push((line.offset, no_number(words))),
                    _ => {}
                }
            }
        }
    }
    reading
}

/// Figures by the headings of their row and column.
struct Grid<'a> {
    corner: &'a str,
    cells: Vec<(Figure, f64, Figure, &'a Line)>,
    row_step: f64,
    /// From the first column's heading to where one after the last would be.
    column_span: f64,
    faults: Vec<(usize, String)>,
}

impl<'a> Grid<'a> {
    /// `None` unless the first line can be the columns' headings.
    fn new(lines: &'a [Line]) -> Option<Self> {
        let (first, body) = lines.split_first()?;
        let widest = body.iter().map(|line| line.cells.len()).max()?;
        // Where spaces part the cells, the corner is no cell at all, or several.
        let headings = |line: &Line| {
            let words = line.cells.iter().take_while(|cell| cell.figure().is_none()).count();
            let skipped = if words == 0 && line.cells.len() >= widest { 1 } else { words };
            line.cells[skipped..].iter().map(|cell| Some(cell.figure()?.value)).collect::<Vec<_>>()
        };
        let mut columns = headings(first);
        let stated: Vec<f64> = columns.iter().flatten().copied().collect();
        let rises = stated.windows(2).all(|pair| pair[0] < pair[1])
            || stated.windows(2).all(|pair| pair[0] > pair[1]);
        if stated.len() < 2 || !rises {
            return None;
        }
        let mut grid = Self {
            corner: first.cells[0].words().unwrap_or(""),
            cells: Vec::new(),
            row_step: 0.0,
            column_span: ((stated[1] - stated[0]) * stated.len() as f64).abs(),
            faults: Vec::new(),
        };
        let mut rows = Vec::new();
        for line in body {
            let Some(row) = line.figure(0) else {
                let is_mistyped = line.cells[0].words().is_some_and(|words| {
                    words != grid.corner && words.contains(|c: char| c.is_ascii_digit())
                });
                if is_mistyped {
                    grid.faults.push((
                        line.offset,
                        "this line does not start with a number, and was not audited".into(),
                    ));
                } else if line.figures().count() >= 2 {
                    columns = headings(line);
                }
                continue;
            };
            rows.push(row.value);
            for (index, cell) in line.cells.iter().enumerate().skip(1) {
                match (cell, columns.get(index - 1).copied().flatten()) {
                    (Cell::Figure(figure), Some(column)) => grid.cells.push((row, column, *figure, line)),
                    (Cell::Words(words), Some(_)) => grid.faults.push((line.offset, no_number(words))),
                    // A wide table repeats its rows' headings at the right.
                    (Cell::Figure(figure), None) if figure.value != row.value => {
                        grid.faults.push((
                            line.offset,
                            "a figure here has no column heading, and was not audited".into(),
                        ));
                    }
                    _ => {}
                }
            }
        }
        let steps = rows.windows(2).map(|pair| (pair[1] - pair[0]).abs()).filter(|&step| step > 0.0);
        grid.row_step = median(steps.collect()).unwrap_or(grid.column_span);
        Some(grid)
    }

    fn readings(&self, arguments: usize) -> Vec<Reading> {
        if arguments == 2 {
            return vec![self.reading(|row, column| [row.value, column])];
        }
        // Columns headed 0 to 9 may be tenths or hundreds, and rows headed 1, 2, 3 may be thousands.
        let ratio = power_of_ten(log10(self.row_step / self.column_span).round() as i32);
        let mut readings = Vec::new();
        for (per_row, per_column) in [(1.0, ratio), (1.0, 1.0), (1.0 / ratio, 1.0)] {
            // The columns of a negative row count away from zero, or else up.
            for sign_of_minus in [-1.0, 1.0] {
                readings.push(self.reading(|row, column| {
                    let step = if row.has_minus { sign_of_minus * column.abs() } else { column };
                    [tidy(per_row * row.value + per_column * step) + 0.0, 0.0]
                }));
            }
        }
        readings
    }

    fn reading(&self, arguments: impl Fn(Figure, f64) -> [f64; 2]) -> Reading {
        let entries =
            self.cells.iter().map(|&(row, column, figure, line)| entry(arguments(row, column), figure, line));
        Reading {
            argument_headings: [self.corner.into(), String::new()],
            columns: vec![Column { heading: String::new(), entries: entries.collect() }],
            faults: self.faults.clone(),
        }
    }
}
