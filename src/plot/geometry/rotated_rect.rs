//! A rectangle at any angle, such as the space that a label takes.

use kurbo::{Point, Rect, Vec2};

use super::clip::span_within;
use super::vector::{DOWN, RIGHT, unit};
use crate::math::{Interval, spread};

/// The steps between the points that [`RotatedRect::edge_points`] gives on each edge.
const EDGE_STEPS: usize = 4;

#[derive(Clone, Copy, Debug)]
pub struct RotatedRect {
    pub centre: Point,
    /// The unit vector along its length.
    pub axis: Vec2,
    /// Half its length in `x`, and half its width in `y`.
    pub half: Vec2,
}

impl RotatedRect {
    pub fn upright(rect: Rect) -> Self {
        Self { centre: rect.center(), axis: RIGHT, half: rect.size().to_vec2() / 2.0 }
    }

    /// The quad that covers a segment, and `half_width` more on every side.
    pub fn around_segment(a: Point, b: Point, half_width: f64) -> Self {
        Self {
            centre: a.midpoint(b),
            axis: unit(b - a),
            half: Vec2::new(a.distance(b) / 2.0 + half_width, half_width),
        }
    }

    pub fn corners(&self) -> Vec<Point> {
        let along = self.axis * self.half.x;
        let across = self.axis.turn_90() * self.half.y;
        let offsets = [-along - across, along - across, along + across, across - along];
        offsets.map(|offset| self.centre + offset).to_vec()
    }

    /// How far the quad reaches from its centre in a direction.
    pub fn reach(&self, direction: Vec2) -> f64 {
        self.half.x * direction.dot(self.axis).abs() + self.half.y * direction.cross(self.axis).abs()
    }

    pub fn bounds(&self) -> Rect {
        Rect::from_center_size(self.centre, (2.0 * self.reach(RIGHT), 2.0 * self.reach(DOWN)))
    }

    /// The distance to a point, which is zero for a point inside.
    pub fn distance(&self, point: Point) -> f64 {
        let local = self.local_position(point);
        let beyond_end = (local.x.abs() - self.half.x).max(0.0);
        let beyond_side = (local.y.abs() - self.half.y).max(0.0);
        Vec2::new(beyond_end, beyond_side).length()
    }

    /// Points along the two long edges.
    pub fn edge_points(&self) -> impl Iterator<Item = Point> + use<> {
        let Self { centre, axis, half } = *self;
        let on_both_edges =
            move |along: f64| [-half.y, half.y].map(|across| centre + axis * along + axis.turn_90() * across);
        spread(-half.x, half.x, EDGE_STEPS).flat_map(on_both_edges)
    }

    /// Two rectangles overlap unless an axis of one of them separates them.
    pub fn overlaps(&self, other: &Self) -> bool {
        let axes = [self.axis, self.axis.turn_90(), other.axis, other.axis.turn_90()];
        axes.into_iter()
            .all(|axis| (other.centre - self.centre).dot(axis).abs() < self.reach(axis) + other.reach(axis))
    }

    /// The shares of the segment from `a` to `b` between which it is inside the quad.
    pub fn span(&self, a: Point, b: Point) -> Option<Interval> {
        let local_rect = Rect::new(-self.half.x, -self.half.y, self.half.x, self.half.y);
        span_within(self.local_position(a), self.local_position(b), local_rect)
    }

    /// A point's position from the centre: `x` along the axis, and `y` across it.
    fn local_position(&self, point: Point) -> Point {
        let offset = point - self.centre;
        Point::new(offset.dot(self.axis), offset.cross(self.axis))
    }
}
