//! Measures a label and places it in a figure.

use kurbo::{Point, Vec2};

use super::drawing::{Mark, TextRun};
use super::figure::Figure;
use super::geometry::{RIGHT, RotatedRect, upright};
use super::text::{CAP_HEIGHT, TextStyle};

/// Clear space round a label's ink.
const PADDING_MM: Vec2 = Vec2::new(0.32, 0.26);
/// A label on a line has more, because a line that ended right at it could pass for a minus sign.
const PADDING_ON_LINE_MM: Vec2 = Vec2::new(0.6, PADDING_MM.y);
/// A negative number on a line has still more, because its sign could pass for a dash of the line.
const PADDING_OF_NEGATIVE_MM: Vec2 = Vec2::new(1.6, PADDING_MM.y);
/// From a point to the padding of its label: `x` along the text, and `y` across it.
const GAP_FROM_POINT_MM: Vec2 = Vec2::new(0.15, 0.3);
/// Space that is left for descenders whether or not there are any, so that a row of labels stays level.
const DESCENDER_EM: f64 = 0.12;
/// From the top of a paragraph to its first baseline.
const FIRST_BASELINE_EM: f64 = 0.9;

/// Where a label goes.
#[derive(Clone, Copy, Debug)]
pub enum LabelPosition {
    /// Centred on a point and running in a direction.
    Along(Point, Vec2),
    /// Horizontal, and just clear of a point in a direction.
    Beside(Point, Vec2),
    /// Running away from a point in a direction.
    Outward(Point, Vec2),
    /// Horizontal, with its baseline starting (0), centred (0.5) or ending (1) at a point.
    Baseline(Point, f64),
}

impl LabelPosition {
    fn padding(self, text: &str) -> Vec2 {
        match self {
            Self::Along(..) if text.starts_with('−') => PADDING_OF_NEGATIVE_MM,
            Self::Along(..) => PADDING_ON_LINE_MM,
            Self::Beside(..) | Self::Outward(..) | Self::Baseline(..) => PADDING_MM,
        }
    }

    fn text_direction(self) -> Vec2 {
        match self {
            Self::Along(_, direction) | Self::Outward(_, direction) => upright(direction),
            Self::Beside(..) | Self::Baseline(..) => RIGHT,
        }
    }
}

impl Figure<'_> {
    /// The space that a label would take, with its padding.
    pub fn footprint(&self, text: &str, style: TextStyle, spot: LabelPosition) -> RotatedRect {
        let shaped = self.shaper.shape(text, style.face);
        let em = style.size();
        let half = Vec2::new(shaped.width, shaped.top - shaped.bottom) * em / 2.0 + spot.padding(text);
        let centre_of_digits = match spot {
            LabelPosition::Along(at, _) => at,
            LabelPosition::Outward(at, direction) => at + direction * (half.x + GAP_FROM_POINT_MM.x),
            LabelPosition::Baseline(at, share) => {
                at + Vec2::new((0.5 - share) * shaped.width, -CAP_HEIGHT / 2.0) * em
            }
            LabelPosition::Beside(at, direction) => {
                let sideways = half.x + GAP_FROM_POINT_MM.x;
                let vertical = (CAP_HEIGHT / 2.0 + DESCENDER_EM) * em + PADDING_MM.y + GAP_FROM_POINT_MM.y;
                let larger_component = direction.x.abs().max(direction.y.abs());
                at + Vec2::new(sideways * direction.x, vertical * direction.y) / larger_component
            }
        };
        // The ink may reach further up or down than digits do.
        let down_to_centre_of_ink = (CAP_HEIGHT - shaped.top - shaped.bottom) * em / 2.0;
        let axis = spot.text_direction();
        RotatedRect { centre: centre_of_digits + axis.turn_90() * down_to_centre_of_ink, axis, half }
    }

    /// Places a label, even if something is already there.
    pub fn force_label(&mut self, text: &str, style: TextStyle, spot: LabelPosition) -> RotatedRect {
        let quad = self.footprint(text, style, spot);
        let shaped = self.shaper.shape(text, style.face);
        let em = style.size();
        let mut origin = quad.centre
            + (quad.axis.turn_90() * (shaped.top + shaped.bottom) - quad.axis * shaped.width) * em / 2.0;
        for run in &shaped.runs {
            self.add_on_top(Mark::Text(TextRun {
                run: run.clone(),
                origin,
                direction: quad.axis,
                size: em,
                colour: style.colour,
            }));
            origin += quad.axis * run.width() * em;
        }
        self.reserve_with_hole(quad);
        quad
    }

    /// Places a label at the first of the spots that is clear, if any is.
    pub fn try_label(
        &mut self,
        text: &str,
        style: TextStyle,
        spots: impl IntoIterator<Item = LabelPosition>,
    ) -> Option<RotatedRect> {
        let spot = spots.into_iter().find(|&spot| self.is_clear(&self.footprint(text, style, spot)))?;
        Some(self.force_label(text, style, spot))
    }

    /// Places text that is wrapped to `width`. Returns the y below its last line.
    pub fn paragraph(&mut self, text: &str, style: TextStyle, top_left: Point, width: f64) -> f64 {
        let mut y = top_left.y;
        for line in self.shaper.wrap(text, style, width) {
            let baseline_start = Point::new(top_left.x, y + FIRST_BASELINE_EM * style.size());
            self.force_label(&line, style, LabelPosition::Baseline(baseline_start, 0.0));
            y += style.pitch();
        }
        y
    }
}

/// The first `count` of 0, −1, 1, −2, 2 and so on: the steps of a search outwards from a preferred place.
pub fn alternating_steps(count: i32) -> impl Iterator<Item = f64> {
    (0..count).map(|index| {
        let size = (index + 1) / 2;
        f64::from(if index % 2 == 0 { size } else { -size })
    })
}
