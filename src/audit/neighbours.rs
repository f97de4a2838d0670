//! Finds the entries of a table that lie near each entry.

use std::collections::BTreeMap;

/// How many rows away neighbours are sought in a list.
const REACH_IN_A_LIST: i64 = 40;
/// How many rows and columns away neighbours are sought in a grid.
const REACH_IN_A_GRID: i64 = 5;
const MOST_NEIGHBOURS: usize = 60;

/// Ordered by row, and then by column.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Position {
    row: i64,
    column: i64,
}

/// For each entry, the indices of the others near it, the nearest first.
pub fn neighbours(arguments: &[[f64; 2]]) -> Vec<Vec<usize>> {
    let rows = ranks(arguments, 0);
    let columns = ranks(arguments, 1);
    let is_list = columns.iter().all(|&column| column == 0) || rows.iter().all(|&row| row == 0);
    let reach = if is_list { REACH_IN_A_LIST } else { REACH_IN_A_GRID };
    let positions: Vec<Position> =
        rows.into_iter().zip(columns).map(|(row, column)| Position { row, column }).collect();
    // An entry that is printed twice gets two verdicts, but counts once as a neighbour.
    let index_at: BTreeMap<Position, usize> = positions.iter().copied().zip(0..).collect();
    positions.iter().map(|&centre| nearest(centre, reach, &index_at)).collect()
}

/// For each entry, how many distinct values of one argument are less than its own.
fn ranks(arguments: &[[f64; 2]], axis: usize) -> Vec<i64> {
    let mut distinct: Vec<f64> = arguments.iter().map(|point| point[axis]).collect();
    distinct.sort_by(f64::total_cmp);
    distinct.dedup();
    arguments.iter().map(|point| distinct.partition_point(|&value| value < point[axis]) as i64).collect()
}

fn nearest(centre: Position, reach: i64, index_at: &BTreeMap<Position, usize>) -> Vec<usize> {
    let mut by_distance = Vec::new();
    for row in centre.row - reach..=centre.row + reach {
        let first = Position { row, column: centre.column - reach };
        let last = Position { row, column: centre.column + reach };
        for (other, &index) in index_at.range(first..=last) {
            let squared_distance = (other.row - centre.row).pow(2) + (other.column - centre.column).pow(2);
            if squared_distance > 0 {
                by_distance.push((squared_distance, index));
            }
        }
    }
    by_distance.sort_unstable();
    by_distance.into_iter().take(MOST_NEIGHBOURS).map(|(_, index)| index).collect()
}
