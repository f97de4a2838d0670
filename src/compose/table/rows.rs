//! Groups a table's rows, and finds the row for its worked example.

use crate::keys::amount::Steps;
use crate::plot::ticks::is_multiple;

pub const ROWS_IN_GROUP: usize = 5;

/// The first row of each group of five. The groups start on round arguments.
pub fn fives(steps: &Steps) -> Vec<usize> {
    let is_round = |value: f64| is_multiple(value, ROWS_IN_GROUP as f64 * steps.step);
    let first_round = steps.values.iter().take(ROWS_IN_GROUP).position(|&value| is_round(value)).unwrap_or(0);
    group_starts(steps.values.len(), |row| row % ROWS_IN_GROUP == first_round)
}

/// The first row of each group. A first or last row that would be alone joins its neighbours.
pub fn group_starts(row_count: usize, starts_group: impl Fn(usize) -> bool) -> Vec<usize> {
    let leaves_lone_row = |row: usize| row == 1 || row + 1 == row_count;
    (0..row_count).filter(|&row| row == 0 || (!leaves_lone_row(row) && starts_group(row))).collect()
}

/// The index of the argument that is nearest to a value in base units, unless the value lies outside them all.
pub fn nearest_argument(steps: &Steps, value: f64) -> Option<usize> {
    if !steps.extent().contains(value) {
        return None;
    }
    let distances = steps.base().map(|argument| (argument - value).abs()).enumerate();
    distances.min_by(|(_, a), (_, b)| a.total_cmp(b)).map(|(index, _)| index)
}
