//! The figures of an old table, each with the arguments that one layout gives it.

use crate::audit::line_warnings::{LineFault, Reason};
use crate::audit::old_table::{Figure, Line};

/// How many figures on each side show what decimals a figure should have.
const RESOLUTION_NEIGHBOURS: usize = 3;

/// One printed figure.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// A table of one argument has 0 for the second.
    pub arguments: [f64; 2],
    pub printed: f64,
    /// The size of the figure's last digit.
    pub resolution: f64,
    /// Where the figure's line starts in the file.
    pub offset: usize,
}

impl Entry {
    pub fn new(arguments: [f64; 2], figure: Figure, line: &Line) -> Self {
        Self { arguments, printed: figure.value, resolution: figure.resolution, offset: line.offset }
    }
}

/// The figures of one quantity.
#[derive(Clone, Debug)]
pub struct Column {
    pub heading: String,
    pub entries: Vec<Entry>,
}

impl Column {
    /// A spreadsheet saves 4.20 as 4.2. So a figure is taken to be as fine as those on both sides of it.
    pub fn restore_trailing_zeros(&mut self) {
        let as_typed: Vec<f64> = self.entries.iter().map(|entry| entry.resolution).collect();
        let finest = |resolutions: &[f64]| resolutions.iter().copied().reduce(f64::min);
        for (index, entry) in self.entries.iter_mut().enumerate() {
            let start = index.saturating_sub(RESOLUTION_NEIGHBOURS);
            let end = as_typed.len().min(index + 1 + RESOLUTION_NEIGHBOURS);
            let sides = [finest(&as_typed[start..index]), finest(&as_typed[index + 1..end])];
            if let Some(coarser_side) = sides.into_iter().flatten().reduce(f64::max) {
                entry.resolution = coarser_side.min(entry.resolution);
            }
        }
    }
}

/// One way to read the table.
#[derive(Clone, Debug)]
pub struct Layout {
    pub argument_headings: [String; 2],
    pub columns: Vec<Column>,
    /// The lines that do not fit this layout, wholly or in part.
    pub faults: Vec<LineFault>,
}

impl Layout {
    /// With the two arguments exchanged.
    pub fn transposed(mut self) -> Self {
        self.argument_headings.reverse();
        for entry in self.columns.iter_mut().flat_map(|column| &mut column.entries) {
            entry.arguments.reverse();
        }
        self
    }
}

pub fn fault(line: &Line, reason: Reason) -> LineFault {
    LineFault { offset: line.offset, reason }
}
