//! Reads an old table as a list: each line has the arguments and then the values. Several such panels
//! may stand side by side, under headings that repeat.

use std::ops::Range;

use super::layout::{Column, Entry, Layout, fault};
use crate::audit::line_warnings::Reason;
use crate::audit::old_table::{Cell, Line};

pub fn layout(heading_line: Option<&Line>, lines: &[Line], argument_count: usize) -> Layout {
    let mut headings: Vec<&str> = match heading_line {
        Some(line) => line.cells.iter().map(|cell| cell.words().unwrap_or("")).collect(),
        None => Vec::new(),
    };
    let table_width = lines.iter().map(|line| line.cells.len()).max().unwrap_or(0);
    let panel_width = repeat_length(&headings, argument_count).unwrap_or(table_width.max(1));
    // Where spaces separate the cells, a heading of several words falls apart, and none can be trusted.
    if headings.len() > table_width {
        headings.clear();
    }
    let heading = |column: usize| headings.get(column).copied().unwrap_or("").to_owned();

    let value_columns: Vec<usize> =
        (argument_count..panel_width).filter(|&column| holds_mostly_figures(lines, column)).collect();
    let empty_column = |&column: &usize| Column { heading: heading(column), entries: Vec::new() };
    let mut layout = Layout {
        argument_headings: [heading(0), if argument_count == 2 { heading(1) } else { String::new() }],
        columns: value_columns.iter().map(empty_column).collect(),
        faults: Vec::new(),
    };
    for start in (0..table_width).step_by(panel_width) {
        let panel =
            Panel { columns: start..start + panel_width, argument_count, value_columns: &value_columns };
        for line in lines {
            panel.read_line(line, &mut layout);
        }
    }
    layout
}

/// After how many columns the headings repeat, if they do.
fn repeat_length(headings: &[&str], argument_count: usize) -> Option<usize> {
    if headings.first()?.is_empty() {
        return None;
    }
    (argument_count + 1..headings.len()).find(|&length| headings.starts_with(&headings[length..]))
}

fn holds_mostly_figures(lines: &[Line], column: usize) -> bool {
    let cells = || lines.iter().filter_map(|line| line.cells.get(column));
    cells().filter_map(Cell::figure).count() > cells().filter_map(Cell::words).count()
}

struct Panel<'a> {
    columns: Range<usize>,
    argument_count: usize,
    /// Counted from the panel's first column.
    value_columns: &'a [usize],
}

impl Panel<'_> {
    fn read_line(&self, line: &Line, layout: &mut Layout) {
        let Some(arguments) = self.arguments(line) else {
            // A line with no figures at all is no fault: the headings come again on a further page.
            if self.columns.clone().any(|column| line.figure(column).is_some()) {
                layout.faults.push(fault(line, Reason::NoArguments));
            }
            return;
        };
        for (column, &index) in layout.columns.iter_mut().zip(self.value_columns) {
            match line.cells.get(self.columns.start + index) {
                Some(Cell::Figure(figure)) => column.entries.push(Entry::new(arguments, *figure, line)),
                Some(Cell::Words(words)) => {
                    layout.faults.push(fault(line, Reason::NotANumber(words.clone())))
                }
                Some(Cell::Blank) | None => {}
            }
        }
    }

    fn arguments(&self, line: &Line) -> Option<[f64; 2]> {
        let first = line.figure(self.columns.start)?.value;
        let second = if self.argument_count == 2 { line.figure(self.columns.start + 1)?.value } else { 0.0 };
        Some([first, second])
    }
}
