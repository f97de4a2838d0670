//! Wind barbs, up a line beside the diagram.

use super::projection::Projection;
use crate::plot::geometry::{Quad, circle, closed, heading};
use crate::plot::theme::{FINE_GRID, INK};
use crate::plot::{Figure, Pen, Point, Vec2};
use crate::sounding::{Sounding, Wind};
use crate::units::KNOT;

pub const STAFF: f64 = 6.0;
const FEATHER: f64 = 2.3;
const PEN: Pen = Pen::new(INK, 0.22);
/// Up the line, however the staffs point.
const LEAST_APART: f64 = 4.2;

/// From the ground up, each that has room.
pub fn draw(sounding: &Sounding, x: f64, projection: &Projection, figure: &mut Figure<'_>) {
    let at = |pressure: f64| Point::new(x, projection.edges(pressure)[1].y);
    if !sounding.winds.is_empty() {
        figure.soft_line(vec![vec![at(projection.bottom), at(projection.top)]], &FINE_GRID, None);
    }
    let mut last: Option<(f64, Quad)> = None;
    for wind in
        sounding.winds.iter().filter(|wind| (projection.top..=projection.bottom).contains(&wind.pressure))
    {
        // The diagram's own height at a nearby temperature is a cheap first test.
        let rough = projection.point(0.0, wind.pressure).y;
        if last.is_some_and(|(below, _)| below - rough < LEAST_APART) {
            continue;
        }
        let barb = Barb::new(at(wind.pressure), wind, sounding.is_southern);
        let room = barb.room();
        if figure.is_clear(&room) && last.is_none_or(|(_, below)| !below.overlaps(&room)) {
            barb.draw(figure);
            last = Some((rough, room));
        }
    }
}

/// The staff points into the wind; its feathers add up to the speed in knots, to the nearest five.
struct Barb {
    at: Point,
    along: Vec2,
    /// The feathers are on the side of low pressure, which differs between the hemispheres.
    side: Vec2,
    fives: usize,
}

impl Barb {
    fn new(at: Point, wind: &Wind, is_southern: bool) -> Self {
        let along = heading((wind.direction - 90.0).to_radians());
        let side = along.turn_90() * if is_southern { -FEATHER } else { FEATHER };
        Self { at, along, side, fives: (KNOT.of(wind.speed) / 5.0).round() as usize }
    }

    fn room(&self) -> Quad {
        let (length, width) = if self.fives == 0 { (0.0, 0.0) } else { (STAFF + 0.7, 1.0) };
        let centre = self.at + self.along * length / 2.0 + self.side * width / 2.0;
        let margin = if self.fives == 0 { 1.1 } else { 0.4 };
        Quad {
            centre,
            axis: self.along,
            half: Vec2::new(length / 2.0 + margin, FEATHER * width / 2.0 + margin),
        }
    }

    fn draw(&self, figure: &mut Figure<'_>) {
        let Self { at, along, side, fives } = *self;
        if fives == 0 {
            return figure.line(closed(circle(at, 0.9)), &PEN);
        }
        let pennants = fives / 10;
        let mut strokes = vec![vec![at, at + along * STAFF]];
        let mut solids = vec![circle(at, 0.35)];
        let crowding = (4.8 / (1.25 * pennants as f64 + 0.75 * (fives % 10).div_ceil(2) as f64)).min(1.0);
        let mut distance = if fives == 1 { STAFF - 0.8 } else { STAFF };
        for _ in 0..pennants {
            solids.push(vec![
                at + along * distance,
                at + along * distance + side,
                at + along * (distance - 1.15 * crowding),
            ]);
            distance -= 1.25 * crowding;
        }
        distance -= if pennants > 0 { 0.4 * crowding } else { 0.0 };
        for share in std::iter::repeat_n(1.0, fives % 10 / 2).chain((fives % 2 == 1).then_some(0.5)) {
            strokes.push(vec![at + along * distance, at + along * distance + (side + along * 0.7) * share]);
            distance -= 0.75 * crowding;
        }
        figure.lines(&strokes, &PEN, Some(("wind", None)));
        figure.solids(&solids, INK);
    }
}
