//! Ticked scales, and the frame of a rectangular chart.

use kurbo::{Point, Rect, Vec2};

use super::geometry::{self, DOWN, LEFT, RIGHT, UP};
use super::theme::{FINE_GRID, FRAME, GRAPH_GRID, GRID, SCALE, SCALES_LAYER, SMALLEST, TICK, TITLE};
use super::ticks::{self, Gaps, Tick};
use super::{Figure, Pen, Spot, TextStyle};
use crate::math::{Interval, lerp, log10, magnitude, power_of_ten};

const MAJOR_TICK: f64 = 1.4;

/// Ticks, each with its place, the way it points and, if it is major, its label.
pub struct Ruler {
    pub ticks: Vec<(Point, Vec2, Option<String>)>,
    pub style: TextStyle,
    /// Whether labels continue their tick rather than stay level.
    pub is_radial: bool,
}

impl Ruler {
    pub fn new(style: TextStyle, ticks: impl IntoIterator<Item = (Point, Vec2, Option<String>)>) -> Self {
        Self { ticks: ticks.into_iter().collect(), style, is_radial: false }
    }

    fn draw_ticks(&self, figure: &mut Figure<'_>) {
        let mark = |(at, out, label): &(Point, Vec2, Option<String>)| {
            vec![*at, *at + *out * if label.is_some() { MAJOR_TICK } else { 0.8 }]
        };
        figure.lines(
            &self.ticks.iter().map(mark).collect::<Vec<_>>(),
            &Pen { colour: self.style.colour, ..TICK },
            None,
        );
    }

    /// Returns how far each label reaches from its tick's foot; `None` where there was no room for one.
    fn draw_labels(&self, figure: &mut Figure<'_>) -> Vec<Option<f64>> {
        let place = |(at, out, label): &(Point, Vec2, Option<String>)| {
            let spot = if self.is_radial { Spot::Outward } else { Spot::Beside };
            let spots = [0.0, 0.4, 0.9].map(|extra| spot(*at + *out * (MAJOR_TICK + extra), *out));
            let quad = figure.label(label.as_ref()?, self.style, spots)?;
            Some((quad.centre - *at).dot(*out) + quad.reach(*out))
        };
        self.ticks.iter().map(place).collect()
    }

    /// Draws the scale of a family of lines, and tells `labelled` the index of each tick whose label
    /// had room. Returns how far the scale reaches from the line.
    pub fn draw_noting(&self, figure: &mut Figure<'_>, labelled: impl FnMut(usize)) -> f64 {
        self.draw_ticks(figure);
        let reaches = self.draw_labels(figure);
        (0..reaches.len()).filter(|&index| reaches[index].is_some()).for_each(labelled);
        reaches.into_iter().flatten().fold(2.0, f64::max)
    }

    /// Returns how far the labels reach from the line.
    pub fn draw(&self, figure: &mut Figure<'_>) -> f64 {
        self.draw_ticks(figure);
        self.draw_labels(figure).into_iter().flatten().fold(MAJOR_TICK, f64::max)
    }
}

impl Figure<'_> {
    /// A scale's title, parallel to its edge and `depth` out from it, on two lines if one is too
    /// long. Returns the depth beyond it.
    pub fn scale_title(
        &mut self,
        text: &str,
        style: TextStyle,
        (from, to): (Point, Point),
        out: Vec2,
        mut depth: f64,
    ) -> f64 {
        let room = from.distance(to).max(30.0);
        let along = geometry::upright(geometry::unit(to - from));
        let style = self.shaper.shrunk(text, style, room, SMALLEST);
        let mut lines = self.shaper.wrap(text, style, room + 1.0);
        if out.dot(along.turn_90()) < 0.0 {
            lines.reverse();
        }
        let away = along.turn_90() * out.dot(along.turn_90()).signum();
        for line in lines {
            let spot = |extra: f64| {
                Spot::Along(from.midpoint(to) + away * (depth + extra + 0.75 * style.size()), along)
            };
            let mut extras = (0..24).map(|i| 0.4 + 0.5 * f64::from(i));
            let extra = extras
                .find(|&extra| !self.is_crowded(&self.footprint(&line, style, spot(extra))))
                .unwrap_or(0.4);
            self.text(&line, style, spot(extra));
            depth += extra + 1.2 * style.size();
        }
        depth + 0.4
    }
}

/// Values to millimetres along one direction.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub range: Interval,
    /// Where the range's ends lie on the page.
    pub span: Interval,
    pub is_logarithmic: bool,
}

impl Scale {
    pub fn at(&self, value: f64) -> f64 {
        let stretch = |value: f64| if self.is_logarithmic { log10(value.max(1e-300)) } else { value };
        lerp(
            self.span.from,
            self.span.to,
            (stretch(value) - stretch(self.range.from)) / (stretch(self.range.to) - stretch(self.range.from)),
        )
    }

    pub fn ticks(&self, gaps: Gaps) -> Vec<Tick> {
        let length = (self.span.to - self.span.from).abs();
        if !self.is_logarithmic {
            return ticks::even(self.range, length / (self.range.to - self.range.from), gaps);
        }
        let decade = length / log10(self.range.to / self.range.from);
        if decade > 0.8 * length {
            return ticks::graded(self.range, 0.0, gaps, |a, b| (self.at(a) - self.at(b)).abs());
        }
        let minors: &[u8] = if decade > 18.0 {
            &[1, 2, 3, 4, 5, 6, 7, 8, 9]
        } else if decade > 6.0 {
            &[1, 2, 5]
        } else {
            &[1]
        };
        let is_major = |digit: u8| digit == 1 || decade * 0.3 > gaps.major && [2, 5].contains(&digit);
        let decades = magnitude(self.range.from)..=magnitude(self.range.to);
        let all = decades.flat_map(|exponent| {
            minors.iter().map(move |&digit| Tick {
                value: f64::from(digit) * power_of_ten(exponent),
                is_major: is_major(digit),
            })
        });
        all.filter(|tick| (self.range.from * 0.999_999..=self.range.to * 1.000_001).contains(&tick.value))
            .collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
    Bottom,
    Top,
}

/// A rectangle with a scale each way.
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

    pub fn new(rect: Rect, x: Interval, y: Interval) -> Self {
        let scale = |range: Interval, span: Interval| Scale { range, span, is_logarithmic: false };
        Self {
            rect,
            x: scale(x, Interval::new(rect.x0, rect.x1)),
            y: scale(y, Interval::new(rect.y1, rect.y0)),
            is_blank: false,
        }
    }

    pub fn point(&self, x: f64, y: f64) -> Point {
        Point::new(self.x.at(x), self.y.at(y))
    }

    /// The parts of a curve of `(x, y)` values that lie inside the frame.
    pub fn curve(&self, parameters: Interval, at: impl Fn(f64) -> (f64, f64)) -> Vec<Vec<Point>> {
        let far = self.rect.inflate(1e3, 1e3);
        let point = |parameter: f64| {
            let (x, y) = at(parameter);
            let point = self.point(x, y);
            Point::new(point.x.clamp(far.x0, far.x1), point.y.clamp(far.y0, far.y1))
        };
        geometry::clip_line(&geometry::sample(parameters, point), self.rect)
    }

    pub fn draw_frame(&self, figure: &mut Figure<'_>) {
        figure.layer = SCALES_LAYER;
        figure.line(geometry::closed(geometry::corners(self.rect)), &FRAME);
    }

    /// A side's ends and the way out of it.
    fn edge(&self, side: Side) -> ((Point, Point), Vec2) {
        let corners = geometry::corners(self.rect);
        let (from, to, out) = match side {
            Side::Top => (0, 1, UP),
            Side::Right => (2, 1, RIGHT),
            Side::Bottom => (3, 2, DOWN),
            Side::Left => (3, 0, LEFT),
        };
        ((corners[from], corners[to]), out)
    }

    fn foot(&self, side: Side, value: f64) -> Point {
        let ((corner, _), _) = self.edge(side);
        if matches!(side, Side::Left | Side::Right) {
            Point::new(corner.x, self.y.at(value))
        } else {
            Point::new(self.x.at(value), corner.y)
        }
    }

    /// Grid lines across the frame from the ticks of its left or bottom side.
    pub fn draw_grid(&self, figure: &mut Figure<'_>, side: Side, ticks: &[Tick]) {
        figure.layer = Some("layer.grid");
        let opposite = if side == Side::Left { Side::Right } else { Side::Top };
        let pens = if self.is_blank { [FINE_GRID, GRID] } else { GRAPH_GRID };
        for (is_major, pen) in [false, true].into_iter().zip(pens) {
            let values = ticks.iter().filter(|tick| tick.is_major == is_major).map(|tick| tick.value);
            figure.soft_line(
                values.map(|value| vec![self.foot(side, value), self.foot(opposite, value)]).collect(),
                &pen,
                None,
            );
        }
    }

    /// Ticks and labels along a side; returns how far they reach.
    pub fn draw_ticks(
        &self,
        figure: &mut Figure<'_>,
        side: Side,
        ticks: &[Tick],
        label: impl Fn(f64) -> String,
    ) -> f64 {
        figure.layer = SCALES_LAYER;
        let (_, out) = self.edge(side);
        let marks = ticks
            .iter()
            .map(|tick| (self.foot(side, tick.value), out, tick.is_major.then(|| label(tick.value))));
        Ruler::new(SCALE, marks).draw(figure)
    }

    /// `depth` out from a side.
    pub fn draw_title(&self, figure: &mut Figure<'_>, side: Side, title: &str, depth: f64) {
        figure.layer = SCALES_LAYER;
        let (edge, out) = self.edge(side);
        figure.scale_title(title, TITLE, edge, out, depth);
    }

    /// Ticks, labels and a title along a side.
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

    /// The grid and scale of the left or bottom side, with the usual ticks.
    pub fn draw_axis(&self, figure: &mut Figure<'_>, side: Side, title: &str, label: impl Fn(f64) -> String) {
        let ticks = if side == Side::Left {
            self.y.ticks(Gaps { major: 8.0, ..Self::GAPS })
        } else {
            self.x.ticks(Self::GAPS)
        };
        self.draw_grid(figure, side, &ticks);
        self.draw_scale(figure, side, &ticks, title, label);
    }
}
