//! Clips polylines and polygons.

use kurbo::{Point, Rect};

use super::polygon::edges;
use crate::math::Interval;

/// A segment that moves less than this along an axis is taken not to move along it.
const NO_MOVEMENT_MM: f64 = 1e-12;
/// How far outside an edge a segment that is parallel to it may lie, and still count as inside.
const PARALLEL_TOLERANCE_MM: f64 = 1e-6;
/// How far outside an edge any other segment is cut.
const CROSSING_TOLERANCE_MM: f64 = 1e-9;

/// The shares of the segment from `a` to `b` between which it is inside `rect` (Liang and Barsky).
pub fn span_within(a: Point, b: Point, rect: Rect) -> Option<Interval> {
    let mut enter = 0.0_f64;
    let mut leave = 1.0_f64;
    let along_x = (Interval::new(a.x, b.x), Interval::new(rect.x0, rect.x1));
    let along_y = (Interval::new(a.y, b.y), Interval::new(rect.y0, rect.y1));
    for (segment, edges) in [along_x, along_y] {
        let step = segment.length();
        if step.abs() < NO_MOVEMENT_MM {
            let allowed = Interval::new(edges.from - PARALLEL_TOLERANCE_MM, edges.to + PARALLEL_TOLERANCE_MM);
            if !allowed.contains(segment.from) {
                return None;
            }
        } else {
            let at_low_edge = (edges.from - CROSSING_TOLERANCE_MM - segment.from) / step;
            let at_high_edge = (edges.to + CROSSING_TOLERANCE_MM - segment.from) / step;
            enter = enter.max(at_low_edge.min(at_high_edge));
            leave = leave.min(at_low_edge.max(at_high_edge));
        }
    }
    (enter < leave).then_some(Interval::new(enter, leave))
}

/// Cuts a polyline into pieces. `kept_spans` gives, in order, the shares of a segment that stay.
pub fn pieces(
    points: &[Point],
    mut kept_spans: impl FnMut(Point, Point) -> Vec<Interval>,
) -> Vec<Vec<Point>> {
    let mut pieces: Vec<Vec<Point>> = Vec::new();
    let mut reaches_segment_end = false;
    for segment in points.windows(2) {
        let can_continue = reaches_segment_end;
        reaches_segment_end = false;
        for span in kept_spans(segment[0], segment[1]) {
            let end = segment[0].lerp(segment[1], span.to);
            match pieces.last_mut() {
                Some(piece) if can_continue && span.from == 0.0 => piece.push(end),
                _ => pieces.push(vec![segment[0].lerp(segment[1], span.from), end]),
            }
            reaches_segment_end = span.to == 1.0;
        }
    }
    pieces
}

/// The pieces of a polyline that lie inside `rect`.
pub fn clip_line(points: &[Point], rect: Rect) -> Vec<Vec<Point>> {
    pieces(points, |a, b| span_within(a, b, rect).into_iter().collect())
}

/// The part of a polygon that lies inside `rect` (Sutherland and Hodgman).
pub fn clip_ring(ring: &[Point], rect: Rect) -> Vec<Point> {
    let ring = clip_to_half_plane(ring, |point| point.x - rect.x0);
    let ring = clip_to_half_plane(&ring, |point| rect.x1 - point.x);
    let ring = clip_to_half_plane(&ring, |point| point.y - rect.y0);
    clip_to_half_plane(&ring, |point| rect.y1 - point.y)
}

/// The part of a polygon where `signed_distance` from a straight line is not negative.
fn clip_to_half_plane(ring: &[Point], signed_distance: impl Fn(Point) -> f64) -> Vec<Point> {
    let mut kept = Vec::new();
    for (a, b) in edges(ring) {
        let at_a = signed_distance(a);
        let at_b = signed_distance(b);
        if at_a >= 0.0 {
            kept.push(a);
        }
        if (at_a >= 0.0) != (at_b >= 0.0) {
            kept.push(a.lerp(b, at_a / (at_a - at_b)));
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clipped_line_ends_on_the_boundary() {
        let zigzag =
            [Point::new(-5.0, 5.0), Point::new(5.0, 5.0), Point::new(5.0, 15.0), Point::new(8.0, 0.0)];
        let parts = clip_line(&zigzag, Rect::new(0.0, 0.0, 10.0, 10.0));
        assert_eq!(parts.iter().map(Vec::len).collect::<Vec<_>>(), [3, 2]);
        assert!(parts[0][0].x.abs() < 1e-6 && parts[1][0].distance(Point::new(6.0, 10.0)) < 1e-6);
    }
}
