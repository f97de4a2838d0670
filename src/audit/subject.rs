//! What a kind of table gives to an audit: its limits, and its values at any point.

use crate::compose::{Context, Series};
use crate::math::Interval;

/// The two arguments of a table's value, in base units. A table of one argument has 0 for the second.
pub type Point = [f64; 2];

/// The limits of a second argument that a table does not have.
pub const NO_ARGUMENT: Interval = Interval::new(0.0, 0.0);

/// A table that can be audited.
pub struct Subject<'a> {
    /// The limits of each argument.
    pub limits: [Interval; 2],
    /// Computes the table's columns at any points within those limits.
    pub results: &'a dyn Fn(&Context<'_>, &[Point]) -> Vec<Series>,
}

impl Subject<'_> {
    /// Each column in base units, with `None` at the points beyond the limits.
    pub(super) fn results_at(&self, context: &Context<'_>, points: &[Point]) -> Vec<Vec<Option<f64>>> {
        let within: Vec<Point> = points.iter().copied().filter(|&point| self.covers(point)).collect();
        let mut columns = Vec::new();
        for series in (self.results)(context, &within) {
            let mut values = series.base_values();
            let value_at = |&point: &Point| if self.covers(point) { values.next().flatten() } else { None };
            columns.push(points.iter().map(value_at).collect());
        }
        columns
    }

    fn covers(&self, point: Point) -> bool {
        self.limits[0].contains(point[0]) && self.limits[1].contains(point[1])
    }
}
