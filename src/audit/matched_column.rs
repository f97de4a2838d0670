//! A column of the old table, once it is known which of the sheet's columns it stands for.

use super::layouts::Entry;
use super::subject::{Point, Subject};
use crate::compose::Context;
use crate::units::Unit;

pub struct MatchedColumn {
    /// The arguments are in the sheet's units, and the figures in `unit`.
    pub entries: Vec<Entry>,
    /// The arguments of each entry, in base units.
    pub points: Vec<Point>,
    /// The position of the sheet's column among the sheet's results.
    pub result_index: usize,
    pub csv_name: String,
    /// The quantity in words, without its unit.
    pub heading: String,
    /// The unit that the old table is printed in.
    pub unit: Unit,
}

impl MatchedColumn {
    /// At most `most` of the figures, evenly spread.
    pub fn sample(&self, most: usize) -> Self {
        let stride = self.entries.len() / most + 1;
        Self {
            entries: self.entries.iter().copied().step_by(stride).collect(),
            points: self.points.iter().copied().step_by(stride).collect(),
            csv_name: self.csv_name.clone(),
            heading: self.heading.clone(),
            ..*self
        }
    }

    /// The sheet's value for each entry, in the old table's unit.
    pub fn computed_values(&self, subject: &Subject<'_>, context: &Context<'_>) -> Vec<Option<f64>> {
        let base_values = &subject.results_at(context, &self.points)[self.result_index];
        base_values.iter().map(|value| value.map(|value| self.unit.of(value))).collect()
    }
}
