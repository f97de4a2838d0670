//! Records where the values of a chart's two variables lie, so that a point of the chart can be read back.

use std::array;

use kurbo::{Affine, Point, Vec2};
use serde::{Deserialize, Serialize};

use crate::math::{Interval, spread};

/// The cells in each direction. Within a cell, position is taken to be linear in each variable.
const CELLS: usize = 8;
const NODES: usize = CELLS + 1;
const NEWTON_STEPS: usize = 12;
/// The step of the finite differences, as a share of a range.
const DERIVATIVE_STEP: f64 = 1e-6;

/// A point as `(x, y)`. Unlike `Point`, it can be serialised.
type Node = (f64, f64);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Mesh {
    ranges: [Interval; 2],
    /// A row for each value of the second variable.
    nodes: [[Node; NODES]; NODES],
}

impl Mesh {
    pub fn new(ranges: [Interval; 2], position: impl Fn(f64, f64) -> Point) -> Self {
        let [first, second] = ranges.map(|range| spread(range.from, range.to, CELLS).collect::<Vec<_>>());
        let row = |row: usize| array::from_fn(|column| position(first[column], second[row]).into());
        Self { ranges, nodes: array::from_fn(row) }
    }

    pub fn transformed(self, affine: Affine) -> Self {
        let moved = |node: Node| (affine * Point::from(node)).into();
        Self { nodes: self.nodes.map(|row| row.map(moved)), ..self }
    }

    pub fn ranges(&self) -> [Interval; 2] {
        self.ranges
    }

    /// The two values at a point, by Newton's method, or `None` if either is outside its range.
    pub fn values_at(&self, point: Point) -> Option<[f64; 2]> {
        let mut shares = Vec2::new(0.5, 0.5);
        for _ in 0..NEWTON_STEPS {
            let here = self.position(shares);
            let by_first = (self.position(shares + Vec2::new(DERIVATIVE_STEP, 0.0)) - here) / DERIVATIVE_STEP;
            let by_second =
                (self.position(shares + Vec2::new(0.0, DERIVATIVE_STEP)) - here) / DERIVATIVE_STEP;
            let error = point - here;
            shares += Vec2::new(error.cross(by_second), by_first.cross(error)) / by_first.cross(by_second);
        }
        let is_inside = (0.0..=1.0).contains(&shares.x) && (0.0..=1.0).contains(&shares.y);
        let [first, second] = self.ranges;
        is_inside.then_some([first.at(shares.x), second.at(shares.y)])
    }

    /// Interpolates between the nodes. `shares` run from 0 to 1 through each range.
    fn position(&self, shares: Vec2) -> Point {
        let (column, share_of_column) = cell_and_share(shares.x);
        let (row, share_of_row) = cell_and_share(shares.y);
        let in_row = |row: usize| {
            Point::from(self.nodes[row][column]).lerp(self.nodes[row][column + 1].into(), share_of_column)
        };
        in_row(row).lerp(in_row(row + 1), share_of_row)
    }
}

/// Turns a share of a whole range into the index of a cell and a share of that cell.
fn cell_and_share(share: f64) -> (usize, f64) {
    let in_cells = share * CELLS as f64;
    let cell = (in_cells as usize).min(CELLS - 1);
    (cell, in_cells - cell as f64)
}
