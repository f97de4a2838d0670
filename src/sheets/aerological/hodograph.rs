//! The hodograph: the tip of the wind's vector as it changes with height.

use std::f64::consts::TAU;

use super::pens::SHEAR_PEN;
use crate::locale::{Words, say};
use crate::math::Interval;
use crate::plot::geometry::{
    DOWN, LEFT, RIGHT, UP, bounds, clip_line, closed, corners, heading, length, sample, simplify,
};
use crate::plot::theme::{BLUE, FINE_GRID, GREY, GRID, INK, LABEL, RED, SCALE, SMALL};
use crate::plot::ticks::{multiples, round_step};
use crate::plot::{
    Drawing, Figure, LabelPosition, Marker, NamedPoint, PathTag, Pen, Point, Rect, Shaper, Size, Vec2,
};
use crate::sounding::{SHEAR_DEPTHS, Velocity, Winds};
use crate::units::{KILOMETRE, KNOT};

// In metres above the ground.
const TOP_HEIGHT: f64 = 10_000.0;
const MARKED_HEIGHTS: [f64; 5] = [0.0, 1000.0, 3000.0, 6000.0, 9000.0];

/// A part of the trace with a pen of its own.
struct Band {
    /// In metres above the ground.
    heights: Interval,
    pen: Pen,
}

const BANDS: [Band; 3] = [
    Band { heights: Interval::new(0.0, SHEAR_DEPTHS[0]), pen: Pen::new(RED, 0.7) },
    Band { heights: Interval::new(SHEAR_DEPTHS[0], SHEAR_DEPTHS[1]), pen: Pen::new(BLUE, 0.5) },
    Band { heights: Interval::new(SHEAR_DEPTHS[1], TOP_HEIGHT), pen: Pen::new(GREY, 0.28) },
];

/// The plot covers at least this many knots each way.
const LEAST_SPAN: f64 = 20.0;
/// The directions that are tried for a ring's label, if it has no room on an axis.
const LABEL_DIRECTIONS: u32 = 24;

// In millimetres.
const SPACE_BELOW_TITLE: f64 = 0.6;
/// The room round the trace, for its labels.
const PADDING: f64 = 4.5;
const TRACE_TOLERANCE: f64 = 0.05;
/// A shorter line of shear gets no arrowhead.
const SHORTEST_ARROW: f64 = 6.0;
/// An arrowhead stops this far before the dot that it points at.
const ARROW_CLEARANCE: f64 = 1.1;
const LEAST_RING_GAP: f64 = 6.0;
const NORTH_BELOW_FRAME: f64 = 1.6;
/// The places that are tried for the letter N, sideways from the axis.
const NORTH_OFFSETS: [f64; 5] = [0.0, 2.5, -2.5, 5.0, -5.0];
const OFF_THE_PAGE: f64 = 1e3;

pub fn draw(winds: &Winds, words: &Words, shaper: &Shaper<'_>, size: Size) -> Drawing {
    let mut figure = Figure::new(shaper, size);
    let title = say!(words, "hodograph", speed = words.symbol(KNOT), height = words.symbol(KILOMETRE));
    let top = figure.paragraph(&title, SCALE.bold(), Point::ZERO, size.width) + SPACE_BELOW_TITLE;
    let frame = Rect::new(0.0, top, size.width, size.height);
    figure.line(closed(corners(frame)), &GRID);
    figure.bounds = frame;

    let plot = Hodograph::fitted(winds, words, frame);
    plot.draw_trace(&mut figure);
    plot.draw_shears(&mut figure);
    plot.mark_heights(&mut figure);
    plot.draw_axes(&mut figure);
    plot.draw_rings(&mut figure);
    figure.finish()
}

/// With y downwards, as on the page.
fn in_knots(velocity: Velocity) -> Vec2 {
    Vec2::new(KNOT.of(velocity.east), -KNOT.of(velocity.north))
}

struct Hodograph<'a> {
    winds: &'a Winds,
    words: &'a Words,
    frame: Rect,
    /// The place of no wind.
    calm: Point,
    /// Millimetres for each knot.
    scale: f64,
}

impl<'a> Hodograph<'a> {
    fn fitted(winds: &'a Winds, words: &'a Words, frame: Rect) -> Self {
        let below_top = winds.levels.iter().filter(|level| level.height <= TOP_HEIGHT);
        let shown = below_top.map(|level| level.velocity).chain(winds.at(TOP_HEIGHT));
        let extent = bounds(shown.map(|velocity| in_knots(velocity).to_point()).chain([Point::ZERO]));
        let room = frame.inset(-PADDING);
        let scale = (room.width() / extent.width().max(LEAST_SPAN))
            .min(room.height() / extent.height().max(LEAST_SPAN));
        let calm = room.center() - extent.center().to_vec2() * scale;
        Self { winds, words, frame, calm, scale }
    }

    fn point(&self, velocity: Velocity) -> Point {
        self.calm + in_knots(velocity) * self.scale
    }

    fn point_at_height(&self, height: f64) -> Option<Point> {
        Some(self.point(self.winds.at(height)?))
    }

    fn draw_trace(&self, figure: &mut Figure<'_>) {
        for Band { heights, pen } in BANDS {
            let within = self.winds.levels.iter().filter(|level| heights.contains(level.height));
            let mut points = Vec::new();
            points.extend(self.point_at_height(heights.from));
            points.extend(within.map(|level| self.point(level.velocity)));
            points.extend(self.point_at_height(heights.to));
            figure.lines(&[simplify(&points, TRACE_TOLERANCE)], &pen, Some(PathTag::named("hodograph")));
        }
    }

    fn draw_shears(&self, figure: &mut Figure<'_>) {
        let Some(ground) = self.point_at_height(0.0) else { return };
        for aloft in SHEAR_DEPTHS.into_iter().filter_map(|depth| self.point_at_height(depth)) {
            let line = vec![ground, aloft];
            if length(&line) > SHORTEST_ARROW {
                figure.arrowhead(&line, length(&line) - ARROW_CLEARANCE, INK);
            }
            figure.soft_line(vec![line], &SHEAR_PEN, Some(PathTag::named("shear")));
        }
    }

    fn mark_heights(&self, figure: &mut Figure<'_>) {
        let mut marked = Vec::new();
        for height in MARKED_HEIGHTS {
            let Some(at) = self.point_at_height(height) else { continue };
            figure.marker(at, Marker::Dot, INK);
            marked.push(NamedPoint { at, label: self.words.short(KILOMETRE.of(height)), longer: None });
        }
        figure.label_points(&marked, SCALE.bold(), UP);
    }

    /// Two lines through calm air, with north marked.
    fn draw_axes(&self, figure: &mut Figure<'_>) {
        let Self { calm, frame, .. } = *self;
        let axis =
            |along: Vec2| clip_line(&[calm - along * OFF_THE_PAGE, calm + along * OFF_THE_PAGE], frame);
        figure.soft_line([axis(RIGHT), axis(DOWN)].concat(), &FINE_GRID, None);
        let y = frame.y0 + NORTH_BELOW_FRAME;
        let places = NORTH_OFFSETS.map(|offset| LabelPosition::Along(Point::new(calm.x + offset, y), RIGHT));
        figure.try_label(&say!(self.words, "north"), LABEL, places);
    }

    /// Circles of equal speed.
    fn draw_rings(&self, figure: &mut Figure<'_>) {
        let Self { calm, frame, scale, .. } = *self;
        let furthest = corners(frame).into_iter().map(|corner| corner.distance(calm)).fold(0.0, f64::max);
        let step = round_step(LEAST_RING_GAP / scale);
        let directions = self.label_directions();
        for speed in multiples(Interval::new(step, furthest / scale), step) {
            let on_ring = |direction: Vec2| calm + direction * speed * scale;
            let ring = sample(Interval::new(0.0, TAU), |angle| on_ring(heading(angle)));
            figure.soft_line(clip_line(&ring, frame), &FINE_GRID, None);
            let places = directions.iter().map(|&direction| LabelPosition::Along(on_ring(direction), RIGHT));
            figure.try_label(&self.words.short(speed), SMALL, places);
        }
    }

    /// Where a ring's label is tried: on the four half axes, the longest first, and then all round.
    fn label_directions(&self) -> Vec<Vec2> {
        let Self { calm, frame, .. } = *self;
        let mut half_axes = [
            (RIGHT, frame.x1 - calm.x),
            (LEFT, calm.x - frame.x0),
            (UP, calm.y - frame.y0),
            (DOWN, frame.y1 - calm.y),
        ];
        half_axes.sort_by(|(_, a), (_, b)| b.total_cmp(a));
        let turn = (360.0 / f64::from(LABEL_DIRECTIONS)).to_radians();
        let all_round = (0..LABEL_DIRECTIONS).map(|step| heading(f64::from(step) * turn));
        half_axes.into_iter().map(|(direction, _)| direction).chain(all_round).collect()
    }
}
