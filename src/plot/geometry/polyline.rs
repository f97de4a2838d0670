//! Makes polylines from curves, simplifies them and measures along them.

use kurbo::Point;

use crate::math::{Interval, spread};

/// How far a polyline may lie from its curve, before the drawing is scaled to the paper.
const TOLERANCE_MM: f64 = 0.008;
/// A curve is first cut into this many equal steps, so that no bend is missed.
const FIRST_STEPS: usize = 6;
/// How often one of those steps may be halved.
const MOST_HALVINGS: u8 = 10;
/// The most points that are simplified together. It keeps the time linear for a year of noisy readings.
const LONGEST_CHUNK: usize = 256;

#[derive(Clone, Copy)]
struct CurvePoint {
    parameter: f64,
    point: Point,
}

/// A polyline through `curve` over a range of its parameter, with few points where it is straight.
pub fn sample(parameters: Interval, curve: impl Fn(f64) -> Point) -> Vec<Point> {
    let coarse: Vec<CurvePoint> = spread(parameters.from, parameters.to, FIRST_STEPS)
        .map(|parameter| CurvePoint { parameter, point: curve(parameter) })
        .collect();
    let mut points = vec![coarse[0].point];
    for pair in coarse.windows(2) {
        subdivide(&mut points, &curve, pair[0], pair[1], 0);
    }
    points.retain(|point| point.is_finite());
    simplify(&points, 0.25 * TOLERANCE_MM)
}

/// Adds the points after `start` up to `end`, and halves the step for as long as the curve bends.
fn subdivide(
    points: &mut Vec<Point>,
    curve: &dyn Fn(f64) -> Point,
    start: CurvePoint,
    end: CurvePoint,
    halvings: u8,
) {
    let parameter = 0.5 * (start.parameter + end.parameter);
    let middle = CurvePoint { parameter, point: curve(parameter) };
    if halvings < MOST_HALVINGS && distance_to_segment(middle.point, start.point, end.point) > TOLERANCE_MM {
        subdivide(points, curve, start, middle, halvings + 1);
        subdivide(points, curve, middle, end, halvings + 1);
    } else {
        points.push(end.point);
    }
}

fn distance_to_segment(point: Point, a: Point, b: Point) -> f64 {
    let share =
        if a == b { 0.0 } else { ((point - a).dot(b - a) / (b - a).length_squared()).clamp(0.0, 1.0) };
    point.distance(a.lerp(b, share))
}

/// Drops the points that change a polyline by less than `tolerance` (Douglas and Peucker).
pub fn simplify(points: &[Point], tolerance: f64) -> Vec<Point> {
    let Some(&first) = points.first() else { return Vec::new() };
    let last = points.len() - 1;
    let mut kept = vec![first];
    // A stack of ranges of indices, with the earliest on top.
    let chunk_starts = (0..last).step_by(LONGEST_CHUNK).rev();
    let mut pending: Vec<_> = chunk_starts.map(|start| start..=last.min(start + LONGEST_CHUNK)).collect();
    while let Some(range) = pending.pop() {
        let (start, end) = range.into_inner();
        let distances = (start + 1..end)
            .map(|index| (index, distance_to_segment(points[index], points[start], points[end])));
        match distances.max_by(|(_, a), (_, b)| a.total_cmp(b)) {
            Some((farthest, distance)) if distance > tolerance => {
                pending.extend([farthest..=end, start..=farthest]);
            }
            _ => kept.push(points[end]),
        }
    }
    kept
}

pub fn length(points: &[Point]) -> f64 {
    points.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

/// The point at a distance along a polyline, or its nearer end.
pub fn point_along(points: &[Point], mut distance: f64) -> Point {
    for pair in points.windows(2) {
        let step = pair[0].distance(pair[1]);
        if distance <= step && step > 0.0 {
            return pair[0].lerp(pair[1], (distance / step).max(0.0));
        }
        distance -= step;
    }
    points.last().copied().unwrap_or_default()
}

/// The distance along a polyline at which it first crosses `other`.
pub fn first_crossing(points: &[Point], other: &[Point]) -> Option<f64> {
    let mut travelled = 0.0;
    for segment in points.windows(2) {
        let step = segment[1] - segment[0];
        for other_segment in other.windows(2) {
            let other_step = other_segment[1] - other_segment[0];
            let offset = other_segment[0] - segment[0];
            let share = offset.cross(other_step) / step.cross(other_step);
            let other_share = offset.cross(step) / step.cross(other_step);
            if (0.0..=1.0).contains(&share) && (0.0..=1.0).contains(&other_share) {
                return Some(travelled + share * step.length());
            }
        }
        travelled += step.length();
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plot::geometry::heading;

    #[test]
    fn a_sampled_circle_stays_on_the_circle() {
        let points = sample(Interval::new(0.0, 3.0), |angle| Point::ZERO + heading(angle) * 100.0);
        assert!(
            points.windows(2).all(|pair| 100.0 - pair[0].midpoint(pair[1]).distance(Point::ZERO) < 0.011)
        );
        assert_eq!(sample(Interval::new(0.0, 1.0), |x| Point::new(x, 2.0 * x)).len(), 2);
    }
}
