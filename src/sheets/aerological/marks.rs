//! Points of the diagram that carry a label, and the placing of those labels.

use super::projection::{AirPoint, Projection};
use crate::plot::geometry::{RIGHT, RotatedRect};
use crate::plot::theme::{INK, SCALE};
use crate::plot::{Colour, Figure, Marker, Point, Vec2};

// In millimetres.
/// A label that is further than this from its point has a leader line.
const LEADER_DISTANCE: f64 = 3.6;
/// A label changes sides rather than go further than this from its point.
const FURTHEST: f64 = 9.0;
/// Points that are closer than this look like one.
const SAME_POINT: f64 = 0.7;
/// A label without a leader must be this much nearer to its own point than to any other.
const CLEARLY_NEARER: f64 = 0.8;

pub struct Mark {
    at: Point,
    text: String,
    /// Used if `text` has no room on the preferred side.
    shorter_text: Option<String>,
    /// The preferred direction from the point to its label.
    side: Vec2,
    colour: Colour,
    has_dot: bool,
}

impl Mark {
    /// A dot with a label. `None` if the point is not on the diagram.
    pub fn dot(
        projection: &Projection,
        point: AirPoint,
        text: String,
        side: Vec2,
        colour: Colour,
    ) -> Option<Self> {
        let at = projection.visible_point(point)?;
        Some(Self { at, text, shorter_text: None, side, colour, has_dot: true })
    }

    /// A label to the right of something that is already drawn.
    pub fn label(at: Point, text: String) -> Self {
        Self { at, text, shorter_text: None, side: RIGHT, colour: INK, has_dot: false }
    }

    pub fn or_shorter(self, text: String) -> Self {
        Self { shorter_text: Some(text), ..self }
    }

    /// Whether a reader could not take `label` for that of another of `marks`.
    fn clearly_owns(&self, label: &RotatedRect, marks: &[Self]) -> bool {
        let own_distance = label.distance(self.at);
        let mut others = marks.iter().filter(|other| other.at.distance(self.at) > SAME_POINT);
        own_distance > LEADER_DISTANCE
            || others.all(|other| label.distance(other.at) > own_distance + CLEARLY_NEARER)
    }

    fn has_on_preferred_side(&self, label: &RotatedRect) -> bool {
        (label.centre.x - self.at.x) * self.side.x >= 0.0 && label.distance(self.at) < FURTHEST
    }

    /// Tries the best kind of place first, and then worse ones.
    fn draw_label(&self, marks: &[Self], projection: &Projection, figure: &mut Figure<'_>) {
        let style = SCALE.bold().coloured(self.colour);
        let anchor = (self.at, self.side);
        let is_good =
            |label: &RotatedRect| projection.contains_label(label) && self.clearly_owns(label, marks);
        let is_best = |label: &RotatedRect| is_good(label) && self.has_on_preferred_side(label);
        if figure.label_point_where(&self.text, style, anchor, is_best).is_some() {
            return;
        }
        if let Some(shorter) = &self.shorter_text
            && figure.label_point_where(shorter, style, anchor, is_best).is_some()
        {
            return;
        }
        let shortest = self.shorter_text.as_ref().unwrap_or(&self.text);
        if figure.label_point_where(shortest, style, anchor, is_good).is_none() {
            figure.label_point(shortest, style, self.at, self.side);
        }
    }
}

pub fn draw(mut marks: Vec<Mark>, projection: &Projection, figure: &mut Figure<'_>) {
    // Marks on the ground have the least room, so they choose first.
    marks.sort_by(|a, b| b.at.y.total_cmp(&a.at.y));
    for mark in marks.iter().filter(|mark| mark.has_dot) {
        figure.marker(mark.at, Marker::Dot, mark.colour);
    }
    figure.within(projection.rect, |figure| {
        for mark in &marks {
            mark.draw_label(&marks, projection, figure);
        }
    });
}
