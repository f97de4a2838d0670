//! Points of the diagram that carry a label.

use super::UpperAirChart;
use super::projection::Projection;
use crate::locale::say;
use crate::plot::geometry::{Quad, RIGHT};
use crate::plot::theme::{INK, SCALE};
use crate::plot::{Colour, Figure, Marker, Point, Vec2};

/// Beyond this a label has a leader.
const LED: f64 = 3.6;
/// Rather than go further than this, it changes sides.
const FURTHEST: f64 = 9.0;

pub struct Mark {
    at: Point,
    text: String,
    /// In place of that, if it has no room on its own side.
    shorter: Option<String>,
    /// Where its label would best go.
    way: Vec2,
    colour: Colour,
    is_dotted: bool,
}

impl Mark {
    /// `None` if the temperature and pressure are not on the diagram.
    pub fn at(
        projection: &Projection,
        (t, pressure): (f64, f64),
        text: String,
        way: Vec2,
        colour: Colour,
    ) -> Option<Self> {
        projection.shows(t, pressure).then(|| Self {
            at: projection.point(t, pressure),
            text,
            shorter: None,
            way,
            colour,
            is_dotted: true,
        })
    }

    pub fn or_shorter(self, text: String) -> Self {
        Self { shorter: Some(text), ..self }
    }

    pub fn undotted(at: Point, text: String) -> Self {
        Self { at, text, shorter: None, way: RIGHT, colour: INK, is_dotted: false }
    }
}

impl UpperAirChart<'_> {
    /// `LCL 815 hPa`
    pub fn level(&self, key: &str, pressure: f64) -> String {
        format!("{} {}", say!(self.context.words, key), self.pressure(pressure))
    }

    /// `wet bulb 12.3 °C`
    pub fn valued(&self, key: &str, t: f64) -> String {
        format!("{} {}", say!(self.context.words, key), self.context.temperature(t, 1))
    }
}

pub fn draw(marks: &mut [Mark], projection: &Projection, figure: &mut Figure<'_>) {
    // Those on the ground have the least room, so they choose first.
    marks.sort_by(|a, b| b.at.y.total_cmp(&a.at.y));
    let marks = &*marks;
    for mark in marks.iter().filter(|mark| mark.is_dotted) {
        figure.marker(mark.at, Marker::Dot, mark.colour);
    }
    figure.within(projection.rect, |figure| {
        for mark in marks {
            let style = SCALE.bold().coloured(mark.colour);
            // A label that is as near to another point needs a leader to its own.
            let is_plain = |quad: &Quad| {
                let own = quad.distance(mark.at);
                let mut others = marks.iter().filter(|other| other.at.distance(mark.at) > 0.7);
                projection.holds(quad)
                    && (own > LED || others.all(|other| quad.distance(other.at) > own + 0.8))
            };
            let is_on_its_side = |quad: &Quad| {
                is_plain(quad)
                    && (quad.centre.x - mark.at.x) * mark.way.x >= 0.0
                    && quad.distance(mark.at) < FURTHEST
            };
            let from = (mark.at, mark.way);
            let shortest = mark.shorter.as_ref().unwrap_or(&mark.text);
            let placed = figure
                .label_point_where(&mark.text, style, from, is_on_its_side)
                .or_else(|| figure.label_point_where(mark.shorter.as_ref()?, style, from, is_on_its_side))
                .or_else(|| figure.label_point_where(shortest, style, from, is_plain));
            if placed.is_none() {
                figure.label_point(shortest, style, mark.at, mark.way);
            }
        }
    });
}
