//! Where the values of a chart's two variables lie, so that a point of it can be read back.

use kurbo::{Affine, Point, Vec2};
use serde::{Deserialize, Serialize};

use crate::math::{Interval, lerp, spread};

/// Cells each way. Within a cell, position is taken to be linear in each variable.
const CELLS: usize = 8;
const NODES: usize = CELLS + 1;
const NEWTON_STEPS: usize = 12;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Mesh {
    ranges: [Interval; 2],
    /// A row for each value of the second variable.
    nodes: [[(f64, f64); NODES]; NODES],
}

impl Mesh {
    pub fn new(ranges: [Interval; 2], position: impl Fn(f64, f64) -> Point) -> Self {
        let [first, second] = ranges.map(|Interval { from, to }| spread(from, to, CELLS).collect::<Vec<_>>());
        let row = |row: usize| std::array::from_fn(|column| position(first[column], second[row]).into());
        Self { ranges, nodes: std::array::from_fn(row) }
    }

    pub fn transformed(self, affine: Affine) -> Self {
        let moved = |node: (f64, f64)| (affine * Point::from(node)).into();
        Self { nodes: self.nodes.map(|row| row.map(moved)), ..self }
    }

    pub fn ranges(&self) -> [Interval; 2] {
        self.ranges
    }

    /// The two values at a point; `None` if either is outside its range.
    pub fn values_at(&self, point: Point) -> Option<[f64; 2]> {
        const NUDGE: f64 = 1e-6;
        let mut shares = Vec2::new(0.5, 0.5);
        for _ in 0..NEWTON_STEPS {
            let here = self.position(shares);
            let by_first = (self.position(shares + Vec2::new(NUDGE, 0.0)) - here) / NUDGE;
            let by_second = (self.position(shares + Vec2::new(0.0, NUDGE)) - here) / NUDGE;
            let miss = point - here;
            shares += Vec2::new(miss.cross(by_second), by_first.cross(miss)) / by_first.cross(by_second);
        }
        let is_inside = [shares.x, shares.y].iter().all(|share| (0.0..=1.0).contains(share));
        let [first, second] = self.ranges;
        is_inside.then(|| [lerp(first.from, first.to, shares.x), lerp(second.from, second.to, shares.y)])
    }

    /// `shares` run from 0 to 1 through each range.
    fn position(&self, shares: Vec2) -> Point {
        let cell = |share: f64| {
            let scaled = share * CELLS as f64;
            let index = (scaled as usize).min(CELLS - 1);
            (index, scaled - index as f64)
        };
        let (column, across) = cell(shares.x);
        let (row, up) = cell(shares.y);
        let along = |row: usize| {
            Point::from(self.nodes[row][column]).lerp(self.nodes[row][column + 1].into(), across)
        };
        along(row).lerp(along(row + 1), up)
    }
}
