//! Makes and measures polygons.

use std::f64::consts::TAU;

use kurbo::{Point, Rect};

use super::vector::heading;
use crate::math::spread;

/// A circle with a smaller radius is a dot, and needs fewer sides.
const DOT_RADIUS_MM: f64 = 0.5;
const DOT_SIDES: usize = 8;
const CIRCLE_SIDES: usize = 20;

pub fn circle(centre: Point, radius: f64) -> Vec<Point> {
    let sides = if radius < DOT_RADIUS_MM { DOT_SIDES } else { CIRCLE_SIDES };
    let angles = spread(0.0, TAU, sides).take(sides);
    angles.map(|angle| centre + heading(angle) * radius).collect()
}

/// The corners of a rectangle, clockwise from the top left.
pub fn corners(rect: Rect) -> Vec<Point> {
    vec![
        Point::new(rect.x0, rect.y0),
        Point::new(rect.x1, rect.y0),
        Point::new(rect.x1, rect.y1),
        Point::new(rect.x0, rect.y1),
    ]
}

/// The polyline that runs round a ring and back to its first point.
pub fn closed(mut ring: Vec<Point>) -> Vec<Point> {
    if let Some(&first) = ring.first() {
        ring.push(first);
    }
    ring
}

/// The smallest rectangle that holds all the points.
pub fn bounds(points: impl IntoIterator<Item = Point>) -> Rect {
    let rects = points.into_iter().map(|point| Rect::from_points(point, point));
    rects.reduce(|a, b| a.union(b)).unwrap_or_default()
}

/// The start and end of each edge, including the edge that closes the ring.
pub fn edges(ring: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

/// The area inside a ring, by the shoelace formula.
pub fn area(ring: &[Point]) -> f64 {
    0.5 * edges(ring).map(|(a, b)| a.to_vec2().cross(b.to_vec2())).sum::<f64>().abs()
}

/// Whether a point is inside a ring: a ray from it to the right then crosses an odd number of edges.
pub fn contains(ring: &[Point], point: Point) -> bool {
    let crosses_ray = |a: Point, b: Point| {
        (a.y > point.y) != (b.y > point.y) && point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y)
    };
    edges(ring).filter(|&(a, b)| crosses_ray(a, b)).count() % 2 == 1
}
