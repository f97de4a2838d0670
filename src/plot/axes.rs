//! Draws the frame, grid and scales of a rectangular chart.

use kurbo::{Point, Rect, Vec2};

use super::figure::Figure;
use super::geometry::{self, DOWN, LEFT, RIGHT, UP};
use super::ruler::Ruler;
use super::scale::Scale;
use super::theme::{
    FINE_GRAPH_GRID, FINE_GRID, FRAME, GRAPH_GRID, GRID, GRID_LAYER, SCALE, SCALES_LAYER, TITLE,
};
use super::ticks::{Gaps, Tick};
use crate::math::Interval;

/// A curve's points are held within this distance of the frame, so that sampling them stays quick and finite.
const FARTHEST_OUTSIDE_MM: f64 = 1e3;
/// Labels may be closer on a vertical axis, where they lie one above another.
const VERTICAL_GAPS: Gaps = Gaps { major: 8.0, ..Axes::GAPS };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
    Bottom,
    Top,
}

impl Side {
    fn outward(self) -> Vec2 {
        match self {
            Self::Left => LEFT,
            Self::Right => RIGHT,
            Self::Bottom => DOWN,
            Self::Top => UP,
        }
    }
}

/// A rectangle with a scale in each direction.
#[derive(Clone, Copy, Debug)]
pub struct Axes {
    pub rect: Rect,
    pub x: Scale,
    pub y: Scale,
    /// Whether it is to be plotted on by hand, and so has a darker grid.
    pub is_blank: bool,
}

impl Axes {
    pub const GAPS: Gaps = Gaps { minor: 2.2, major: 11.0 };

    /// Linear axes, with `x` rising to the right and `y` rising upwards.
    pub fn new(rect: Rect, x: Interval, y: Interval) -> Self {
        Self {
            rect,
            x: Scale::linear(x, Interval::new(rect.x0, rect.x1)),
            y: Scale::linear(y, Interval::new(rect.y1, rect.y0)),
            is_blank: false,
        }
    }

    pub fn point(&self, x: f64, y: f64) -> Point {
        Point::new(self.x.at(x), self.y.at(y))
    }

    /// The parts of a curve that lie inside the frame. `values_at` gives its `(x, y)` for a parameter.
    pub fn curve(&self, parameters: Interval, values_at: impl Fn(f64) -> (f64, f64)) -> Vec<Vec<Point>> {
        let limits = self.rect.inflate(FARTHEST_OUTSIDE_MM, FARTHEST_OUTSIDE_MM);
        let point_at = |parameter: f64| {
            let (x, y) = values_at(parameter);
            let point = self.point(x, y);
            Point::new(point.x.clamp(limits.x0, limits.x1), point.y.clamp(limits.y0, limits.y1))
        };
        geometry::clip_line(&geometry::sample(parameters, point_at), self.rect)
    }

    pub fn draw_frame(&self, figure: &mut Figure<'_>) {
        figure.layer = SCALES_LAYER;
        figure.line(geometry::closed(geometry::corners(self.rect)), &FRAME);
    }

    /// Draws grid lines across the frame from the ticks of its left or bottom side.
    pub fn draw_grid(&self, figure: &mut Figure<'_>, side: Side, ticks: &[Tick]) {
        figure.layer = GRID_LAYER;
        let opposite = if side == Side::Left { Side::Right } else { Side::Top };
        let line = |tick: &Tick| vec![self.point_on(side, tick.value), self.point_on(opposite, tick.value)];
        let minor_lines = ticks.iter().filter(|tick| !tick.is_major).map(line).collect();
        let major_lines = ticks.iter().filter(|tick| tick.is_major).map(line).collect();
        let minor_pen = if self.is_blank { FINE_GRID } else { FINE_GRAPH_GRID };
        let major_pen = if self.is_blank { GRID } else { GRAPH_GRID };
        figure.soft_line(minor_lines, &minor_pen, None);
        figure.soft_line(major_lines, &major_pen, None);
    }

    /// Draws ticks and labels along a side. Returns how far out from it they reach.
    pub fn draw_ticks(
        &self,
        figure: &mut Figure<'_>,
        side: Side,
        ticks: &[Tick],
        label: impl Fn(f64) -> String,
    ) -> f64 {
        figure.layer = SCALES_LAYER;
        let ruler_ticks = ticks.iter().map(|tick| {
            let text = if tick.is_major { Some(label(tick.value)) } else { None };
            (self.point_on(side, tick.value), side.outward(), text)
        });
        Ruler::new(SCALE, ruler_ticks).draw(figure)
    }

    /// Draws a title `depth` millimetres out from a side.
    pub fn draw_title(&self, figure: &mut Figure<'_>, side: Side, title: &str, depth: f64) {
        figure.layer = SCALES_LAYER;
        figure.scale_title(title, TITLE, self.ends_of(side), side.outward(), depth);
    }

    /// Draws ticks, labels and a title along a side.
    pub fn draw_scale(
        &self,
        figure: &mut Figure<'_>,
        side: Side,
        ticks: &[Tick],
        title: &str,
        label: impl Fn(f64) -> String,
    ) {
        let depth = self.draw_ticks(figure, side, ticks, label);
        self.draw_title(figure, side, title, depth);
    }

    /// Draws the grid and scale of the left or bottom side, with the default ticks.
    pub fn draw_axis(&self, figure: &mut Figure<'_>, side: Side, title: &str, label: impl Fn(f64) -> String) {
        let ticks = if side == Side::Left { self.y.ticks(VERTICAL_GAPS) } else { self.x.ticks(Self::GAPS) };
        self.draw_grid(figure, side, &ticks);
        self.draw_scale(figure, side, &ticks, title, label);
    }

    /// The ends of a side, from left to right or from bottom to top.
    fn ends_of(&self, side: Side) -> (Point, Point) {
        let Rect { x0: left, y0: top, x1: right, y1: bottom } = self.rect;
        match side {
            Side::Left => (Point::new(left, bottom), Point::new(left, top)),
            Side::Right => (Point::new(right, bottom), Point::new(right, top)),
            Side::Bottom => (Point::new(left, bottom), Point::new(right, bottom)),
            Side::Top => (Point::new(left, top), Point::new(right, top)),
        }
    }

    /// Where a value lies on a side.
    fn point_on(&self, side: Side, value: f64) -> Point {
        match side {
            Side::Left => Point::new(self.rect.x0, self.y.at(value)),
            Side::Right => Point::new(self.rect.x1, self.y.at(value)),
            Side::Bottom => Point::new(self.x.at(value), self.rect.y1),
            Side::Top => Point::new(self.x.at(value), self.rect.y0),
        }
    }
}
