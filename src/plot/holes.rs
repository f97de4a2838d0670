//! The places where soft lines are cut away: beneath labels and blocks.

use kurbo::{Point, Rect};

use super::geometry::{self, RotatedRect};
use crate::math::Interval;

/// A piece of line between two holes is dropped unless it is longer than this.
const SHORTEST_PIECE_MM: f64 = 0.5;

struct Hole {
    quad: RotatedRect,
    /// The quad's bounds, which are much quicker to test.
    bounds: Rect,
}

#[derive(Default)]
pub struct Holes(Vec<Hole>);

impl Holes {
    pub fn add(&mut self, quad: RotatedRect) {
        self.0.push(Hole { quad, bounds: quad.bounds() });
    }

    pub fn quads(&self) -> impl Iterator<Item = &RotatedRect> {
        self.0.iter().map(|hole| &hole.quad)
    }

    /// The pieces of a line that lie outside the holes.
    pub fn cut(&self, points: &[Point]) -> Vec<Vec<Point>> {
        let line_bounds = geometry::bounds(points.iter().copied());
        let nearby: Vec<&Hole> = self.0.iter().filter(|hole| hole.bounds.overlaps(line_bounds)).collect();
        let pieces = geometry::pieces(points, |a, b| spans_outside(a, b, &nearby));
        let last = pieces.len().saturating_sub(1);
        let mut kept = Vec::with_capacity(pieces.len());
        for (index, piece) in pieces.into_iter().enumerate() {
            if index == 0 || index == last || geometry::length(&piece) > SHORTEST_PIECE_MM {
                kept.push(piece);
            }
        }
        kept
    }
}

/// The shares of the segment from `a` to `b` that no hole covers, in order.
fn spans_outside(a: Point, b: Point, holes: &[&Hole]) -> Vec<Interval> {
    let segment_bounds = Rect::from_points(a, b);
    let nearby = holes.iter().filter(|hole| hole.bounds.overlaps(segment_bounds));
    let mut gaps: Vec<Interval> = nearby.filter_map(|hole| hole.quad.span(a, b)).collect();
    gaps.sort_by(|x, y| x.from.total_cmp(&y.from));
    let mut spans = Vec::new();
    let mut start = 0.0_f64;
    for gap in gaps {
        if gap.from > start {
            spans.push(Interval::new(start, gap.from));
        }
        start = start.max(gap.to);
    }
    if start < 1.0 {
        spans.push(Interval::new(start, 1.0));
    }
    spans
}
