//! Polylines: sampling, measuring, clipping and cutting.

use kurbo::{Point, Rect, Vec2};

use crate::math::{Interval, cos, sin, spread};

/// How far a polyline may stray from its curve, in millimetres before the paper's scale.
const TOLERANCE: f64 = 0.008;

pub const UP: Vec2 = Vec2::new(0.0, -1.0);
pub const DOWN: Vec2 = Vec2::new(0.0, 1.0);
pub const LEFT: Vec2 = Vec2::new(-1.0, 0.0);
pub const RIGHT: Vec2 = Vec2::new(1.0, 0.0);

/// The unit vector at an angle, clockwise on the page from the right.
pub fn heading(radians: f64) -> Vec2 {
    Vec2::new(cos(radians), sin(radians))
}

pub fn unit(vector: Vec2) -> Vec2 {
    if vector.length() > 0.0 { vector / vector.length() } else { RIGHT }
}

/// The direction, or its opposite, in which text is not upside down.
pub fn upright(direction: Vec2) -> Vec2 {
    if direction.x < -0.02 || direction.x < 0.02 && direction.y > 0.0 { -direction } else { direction }
}

pub fn circle(centre: Point, radius: f64) -> Vec<Point> {
    let sides = if radius < 0.5 { 8 } else { 20 };
    spread(0.0, std::f64::consts::TAU, sides)
        .take(sides)
        .map(|angle| centre + heading(angle) * radius)
        .collect()
}

pub fn corners(rect: Rect) -> Vec<Point> {
    vec![
        (rect.x0, rect.y0).into(),
        (rect.x1, rect.y0).into(),
        (rect.x1, rect.y1).into(),
        (rect.x0, rect.y1).into(),
    ]
}

pub fn closed(mut ring: Vec<Point>) -> Vec<Point> {
    ring.extend(ring.first().copied());
    ring
}

pub fn bounds(points: impl IntoIterator<Item = Point>) -> Rect {
    points
        .into_iter()
        .map(|point| Rect::from_points(point, point))
        .reduce(|a, b| a.union(b))
        .unwrap_or_default()
}

fn distance_to_segment(point: Point, a: Point, b: Point) -> f64 {
    let share =
        if a == b { 0.0 } else { ((point - a).dot(b - a) / (b - a).length_squared()).clamp(0.0, 1.0) };
    point.distance(a.lerp(b, share))
}

/// A polyline through the curve `at` from one parameter to the other, with few points where it is straight.
pub fn sample(Interval { from, to }: Interval, at: impl Fn(f64) -> Point) -> Vec<Point> {
    fn refine(
        points: &mut Vec<Point>,
        at: &dyn Fn(f64) -> Point,
        a: (f64, Point),
        b: (f64, Point),
        depth: u8,
    ) {
        let parameter = 0.5 * (a.0 + b.0);
        let middle = (parameter, at(parameter));
        if depth < 10 && distance_to_segment(middle.1, a.1, b.1) > TOLERANCE {
            refine(points, at, a, middle, depth + 1);
            refine(points, at, middle, b, depth + 1);
        } else {
            points.push(b.1);
        }
    }
    let stations: Vec<(f64, Point)> =
        spread(from, to, 6).map(|parameter| (parameter, at(parameter))).collect();
    let mut points = vec![stations[0].1];
    stations.windows(2).for_each(|pair| refine(&mut points, &at, pair[0], pair[1], 0));
    points.retain(|point| point.is_finite());
    simplify(&points, 0.25 * TOLERANCE)
}

/// Drops the points that change a polyline by less than `tolerance` (Douglas and Peucker).
pub fn simplify(points: &[Point], tolerance: f64) -> Vec<Point> {
    // Short stretches keep the time linear for a year of noisy readings.
    const STRETCH: usize = 256;
    let mut kept: Vec<Point> = points.first().copied().into_iter().collect();
    let last = points.len().saturating_sub(1);
    let mut pending: Vec<(usize, usize)> =
        (0..last).step_by(STRETCH).rev().map(|start| (start, last.min(start + STRETCH))).collect();
    while let Some((a, b)) = pending.pop() {
        let strays = (a + 1..b).map(|i| (distance_to_segment(points[i], points[a], points[b]), i));
        match strays.max_by(|x, y| x.0.total_cmp(&y.0)) {
            Some((distance, i)) if distance > tolerance => pending.extend([(i, b), (a, i)]),
            _ => kept.push(points[b]),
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

/// The distance along a polyline at which it first meets another.
pub fn meeting(points: &[Point], guide: &[Point]) -> Option<f64> {
    let mut travelled = 0.0;
    for pair in points.windows(2) {
        let step = pair[1] - pair[0];
        for other in guide.windows(2) {
            let across = other[1] - other[0];
            let offset = other[0] - pair[0];
            let shares = [offset.cross(across), offset.cross(step)].map(|area| area / step.cross(across));
            if shares.iter().all(|share| (0.0..=1.0).contains(share)) {
                return Some(travelled + shares[0] * step.length());
            }
        }
        travelled += step.length();
    }
    None
}

pub fn area(ring: &[Point]) -> f64 {
    let edges = ring.iter().zip(ring.iter().cycle().skip(1));
    0.5 * edges.map(|(a, b)| a.to_vec2().cross(b.to_vec2())).sum::<f64>().abs()
}

pub fn contains(ring: &[Point], point: Point) -> bool {
    let edges = ring.iter().zip(ring.iter().cycle().skip(1));
    let passes = |(a, b): &(&Point, &Point)| {
        (a.y > point.y) != (b.y > point.y) && point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y)
    };
    edges.filter(passes).count() % 2 == 1
}

/// The shares of the segment from `a` to `b` between which it is inside `rect`.
pub fn span_within(a: Point, b: Point, rect: Rect) -> Option<Interval> {
    let mut enter = 0.0_f64;
    let mut leave = 1.0_f64;
    for (start, step, low, high) in [(a.x, b.x - a.x, rect.x0, rect.x1), (a.y, b.y - a.y, rect.y0, rect.y1)] {
        if step.abs() < 1e-12 {
            if !(low - 1e-6..=high + 1e-6).contains(&start) {
                return None;
            }
        } else {
            let first = (low - 1e-9 - start) / step;
            let second = (high + 1e-9 - start) / step;
            (enter, leave) = (enter.max(first.min(second)), leave.min(first.max(second)));
        }
    }
    (enter < leave).then_some(Interval::new(enter, leave))
}

/// The pieces of a polyline, where `keep` gives the ordered shares of each segment that stay.
pub fn pieces(points: &[Point], mut keep: impl FnMut(Point, Point) -> Vec<Interval>) -> Vec<Vec<Point>> {
    let mut pieces: Vec<Vec<Point>> = Vec::new();
    let mut is_open = false;
    for pair in points.windows(2) {
        let was_open = std::mem::take(&mut is_open);
        for Interval { from, to } in keep(pair[0], pair[1]) {
            let end = pair[0].lerp(pair[1], to);
            match pieces.last_mut() {
                Some(piece) if was_open && from == 0.0 => piece.push(end),
                _ => pieces.push(vec![pair[0].lerp(pair[1], from), end]),
            }
            is_open = to == 1.0;
        }
    }
    pieces
}

pub fn clip_line(points: &[Point], rect: Rect) -> Vec<Vec<Point>> {
    pieces(points, |a, b| span_within(a, b, rect).into_iter().collect())
}

/// The part of a polygon where the straight-edged `margin` is positive (Sutherland and Hodgman).
pub fn trim_ring(ring: &[Point], margin: impl Fn(Point) -> f64) -> Vec<Point> {
    let mut kept = Vec::new();
    for (&a, &b) in ring.iter().zip(ring.iter().cycle().skip(1)) {
        let at_a = margin(a);
        let at_b = margin(b);
        if at_a >= 0.0 {
            kept.push(a);
        }
        if (at_a >= 0.0) != (at_b >= 0.0) {
            kept.push(a.lerp(b, at_a / (at_a - at_b)));
        }
    }
    kept
}

pub fn clip_ring(ring: &[Point], rect: Rect) -> Vec<Point> {
    let across = trim_ring(&trim_ring(ring, |p| p.x - rect.x0), |p| rect.x1 - p.x);
    trim_ring(&trim_ring(&across, |p| p.y - rect.y0), |p| rect.y1 - p.y)
}

/// A rectangle at any angle.
#[derive(Clone, Copy, Debug)]
pub struct Quad {
    pub centre: Point,
    pub axis: Vec2,
    pub half: Vec2,
}

impl Quad {
    pub fn corners(&self) -> Vec<Point> {
        let along = self.axis * self.half.x;
        let across = self.axis.turn_90() * self.half.y;
        [-along - across, along - across, along + across, across - along]
            .map(|offset| self.centre + offset)
            .to_vec()
    }

    pub fn upright(rect: Rect) -> Self {
        Self { centre: rect.center(), axis: RIGHT, half: rect.size().to_vec2() / 2.0 }
    }

    pub fn around_segment(a: Point, b: Point, half_width: f64) -> Self {
        Self {
            centre: a.midpoint(b),
            axis: unit(b - a),
            half: Vec2::new(a.distance(b) / 2.0 + half_width, half_width),
        }
    }

    /// How far it reaches from its centre in a direction.
    pub fn reach(&self, direction: Vec2) -> f64 {
        self.half.x * direction.dot(self.axis).abs() + self.half.y * direction.cross(self.axis).abs()
    }

    pub fn bounds(&self) -> Rect {
        Rect::from_center_size(self.centre, (2.0 * self.reach(RIGHT), 2.0 * self.reach(DOWN)))
    }

    /// Zero for a point inside it.
    pub fn distance(&self, point: Point) -> f64 {
        let offset = point - self.centre;
        let beyond = |along: f64, half: f64| (along.abs() - half).max(0.0);
        Vec2::new(beyond(offset.dot(self.axis), self.half.x), beyond(offset.cross(self.axis), self.half.y))
            .length()
    }

    /// Points along its two long edges.
    pub fn rim(&self) -> impl Iterator<Item = Point> + use<> {
        let Self { centre, axis, half } = *self;
        let pair =
            move |along: f64| [-half.y, half.y].map(|across| centre + axis * along + axis.turn_90() * across);
        spread(-half.x, half.x, 4).flat_map(pair)
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        let axes = [self.axis, self.axis.turn_90(), other.axis, other.axis.turn_90()];
        axes.into_iter()
            .all(|axis| (other.centre - self.centre).dot(axis).abs() < self.reach(axis) + other.reach(axis))
    }

    /// The shares of a segment between which it is inside.
    pub fn span(&self, a: Point, b: Point) -> Option<Interval> {
        let local = |point: Point| {
            Point::new((point - self.centre).dot(self.axis), (point - self.centre).cross(self.axis))
        };
        span_within(local(a), local(b), Rect::new(-self.half.x, -self.half.y, self.half.x, self.half.y))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sampled_circle_stays_on_the_circle() {
        let points = sample(Interval::new(0.0, 3.0), |angle| Point::ZERO + heading(angle) * 100.0);
        assert!(
            points.windows(2).all(|pair| 100.0 - pair[0].midpoint(pair[1]).distance(Point::ZERO) < 0.011)
        );
        assert_eq!(sample(Interval::new(0.0, 1.0), |x| Point::new(x, 2.0 * x)).len(), 2);
    }

    #[test]
    fn a_clipped_line_ends_on_the_boundary() {
        let zigzag =
            [Point::new(-5.0, 5.0), Point::new(5.0, 5.0), Point::new(5.0, 15.0), Point::new(8.0, 0.0)];
        let parts = clip_line(&zigzag, Rect::new(0.0, 0.0, 10.0, 10.0));
        assert_eq!(parts.iter().map(Vec::len).collect::<Vec<_>>(), [3, 2]);
        assert!(parts[0][0].x.abs() < 1e-6 && parts[1][0].distance(Point::new(6.0, 10.0)) < 1e-6);
    }
}
