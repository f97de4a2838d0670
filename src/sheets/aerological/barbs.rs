//! Draws wind barbs up a line beside the diagram.

use super::projection::Projection;
use crate::plot::geometry::{RotatedRect, circle, closed, heading};
use crate::plot::theme::{FINE_GRID, INK};
use crate::plot::{Figure, PathTag, Pen, Point, Vec2};
use crate::sounding::{Sounding, Wind};
use crate::units::KNOT;

const PEN: Pen = Pen::new(INK, 0.22);
const KNOTS_PER_HALF_FEATHER: f64 = 5.0;
const HALF_FEATHERS_PER_PENNANT: usize = 10;

// In millimetres.
pub const STAFF_LENGTH: f64 = 6.0;
/// How far a feather reaches sideways from the staff.
const FEATHER_WIDTH: f64 = 2.3;
/// How far a feather leans outwards, along the staff.
const FEATHER_LEAN: f64 = 0.7;
const FEATHER_SPACING: f64 = 0.75;
const PENNANT_BASE: f64 = 1.15;
const PENNANT_SPACING: f64 = 1.25;
const GAP_AFTER_PENNANTS: f64 = 0.4;
/// The part of the staff that holds feathers and pennants. If they need more, they are set closer.
const FEATHERED_LENGTH: f64 = 4.8;
/// A single half feather stands in from the tip, so that it does not look like a whole one.
const SINGLE_HALF_FEATHER_INSET: f64 = 0.8;
const DOT_RADIUS: f64 = 0.35;
const CLEARANCE: f64 = 0.4;
const CALM_RADIUS: f64 = 0.9;
const CALM_RADIUS_WITH_CLEARANCE: f64 = 1.1;
/// The least distance up the line from one barb to the next, whichever way they point.
const LEAST_SPACING: f64 = 4.2;

/// Draws each barb that has room, from the ground up.
pub fn draw(sounding: &Sounding, x: f64, projection: &Projection, figure: &mut Figure<'_>) {
    if sounding.winds.is_empty() {
        return;
    }
    let on_line = |pressure: f64| Point::new(x, projection.right_edge(pressure).y);
    figure.soft_line(vec![vec![on_line(projection.bottom), on_line(projection.top)]], &FINE_GRID, None);
    let mut last_y: Option<f64> = None;
    let mut last_bounds: Option<RotatedRect> = None;
    for wind in sounding.winds.iter().filter(|wind| projection.pressures().contains(wind.pressure)) {
        // The isobar's y at 0 °C is much quicker to find than at the edge, and good enough for spacing.
        let y = projection.point(0.0, wind.pressure).y;
        if last_y.is_some_and(|last| last - y < LEAST_SPACING) {
            continue;
        }
        let barb = Barb::new(on_line(wind.pressure), wind, sounding.is_southern);
        let bounds = barb.bounds();
        if figure.is_clear(&bounds) && last_bounds.is_none_or(|last| !last.overlaps(&bounds)) {
            barb.draw(figure);
            last_y = Some(y);
            last_bounds = Some(bounds);
        }
    }
}

/// The staff points into the wind. Its feathers add up to the speed in knots, to the nearest five.
struct Barb {
    at: Point,
    /// The direction of the staff.
    along: Vec2,
    /// From the staff to a feather's tip. Feathers are on the side of low pressure, which depends on the hemisphere.
    side: Vec2,
    /// The speed, counted in half feathers.
    half_feathers: usize,
}

impl Barb {
    fn new(at: Point, wind: &Wind, is_southern: bool) -> Self {
        let along = heading((wind.direction - 90.0).to_radians());
        let side = along.turn_90() * if is_southern { -FEATHER_WIDTH } else { FEATHER_WIDTH };
        Self {
            at,
            along,
            side,
            half_feathers: (KNOT.of(wind.speed) / KNOTS_PER_HALF_FEATHER).round() as usize,
        }
    }

    fn is_calm(&self) -> bool {
        self.half_feathers == 0
    }

    /// The room that it needs.
    fn bounds(&self) -> RotatedRect {
        if self.is_calm() {
            let half = Vec2::new(CALM_RADIUS_WITH_CLEARANCE, CALM_RADIUS_WITH_CLEARANCE);
            return RotatedRect { centre: self.at, axis: self.along, half };
        }
        let length = STAFF_LENGTH + FEATHER_LEAN;
        RotatedRect {
            centre: self.at + self.along * length / 2.0 + self.side / 2.0,
            axis: self.along,
            half: Vec2::new(length / 2.0 + CLEARANCE, FEATHER_WIDTH / 2.0 + CLEARANCE),
        }
    }

    fn draw(&self, figure: &mut Figure<'_>) {
        if self.is_calm() {
            figure.line(closed(circle(self.at, CALM_RADIUS)), &PEN);
            return;
        }
        let on_staff = |distance: f64| self.at + self.along * distance;
        let pennants = self.half_feathers / HALF_FEATHERS_PER_PENNANT;
        let remaining_halves = self.half_feathers % HALF_FEATHERS_PER_PENNANT;
        // Each as a share of a whole feather's length.
        let mut feathers = vec![1.0; remaining_halves / 2];
        if remaining_halves % 2 == 1 {
            feathers.push(0.5);
        }
        let needed_length = PENNANT_SPACING * pennants as f64 + FEATHER_SPACING * feathers.len() as f64;
        let squeeze = (FEATHERED_LENGTH / needed_length).min(1.0);

        let mut strokes = vec![vec![self.at, on_staff(STAFF_LENGTH)]];
        let mut solids = vec![circle(self.at, DOT_RADIUS)];
        let mut distance =
            if self.half_feathers == 1 { STAFF_LENGTH - SINGLE_HALF_FEATHER_INSET } else { STAFF_LENGTH };
        for _ in 0..pennants {
            let outer = on_staff(distance);
            solids.push(vec![outer, outer + self.side, on_staff(distance - PENNANT_BASE * squeeze)]);
            distance -= PENNANT_SPACING * squeeze;
        }
        if pennants > 0 {
            distance -= GAP_AFTER_PENNANTS * squeeze;
        }
        for share in feathers {
            let root = on_staff(distance);
            strokes.push(vec![root, root + (self.side + self.along * FEATHER_LEAN) * share]);
            distance -= FEATHER_SPACING * squeeze;
        }
        figure.lines(&strokes, &PEN, Some(PathTag::named("wind")));
        figure.fill_shapes(&solids, INK);
    }
}
