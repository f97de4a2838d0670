//! Places a label beside a point, with a leader line if it has to go far from it.

use std::f64::consts::TAU;

use kurbo::{Point, Vec2};

use super::figure::Figure;
use super::geometry::{RotatedRect, heading, unit};
use super::labels::{LabelPosition, alternating_steps};
use super::pen::Pen;
use super::text::TextStyle;

/// The distances from a point to its label that are tried, in order.
const DISTANCES_MM: [f64; 13] = [1.1, 1.6, 2.4, 4.0, 6.0, 8.5, 11.0, 14.0, 18.0, 23.0, 29.0, 36.0, 45.0];
/// How many directions are tried at each distance.
const DIRECTIONS: i32 = 24;
/// A label that is farther from its point gets a leader line.
pub const FARTHEST_WITHOUT_LEADER_MM: f64 = 3.0;
/// From a point to the start of its leader line.
const LEADER_GAP_MM: f64 = DISTANCES_MM[0];
const LEADER_WIDTH_MM: f64 = 0.15;

/// A possible place for a label, by its direction and distance from the point.
#[derive(Clone, Copy)]
pub struct Candidate {
    point: Point,
    direction: Vec2,
    pub distance: f64,
}

impl Candidate {
    /// The nearest come first, and of those the ones that turn least from the `preferred` direction.
    pub fn all_around(point: Point, preferred: Vec2) -> impl Iterator<Item = Self> {
        let preferred = unit(preferred);
        let turned_by = move |steps: f64| {
            let turn = heading(steps * TAU / f64::from(DIRECTIONS));
            preferred * turn.x + preferred.turn_90() * turn.y
        };
        DISTANCES_MM.into_iter().flat_map(move |distance| {
            alternating_steps(DIRECTIONS).map(move |steps| Self {
                point,
                direction: turned_by(steps),
                distance,
            })
        })
    }

    fn point_at(self, distance: f64) -> Point {
        self.point + self.direction * distance
    }

    fn spot(self) -> LabelPosition {
        LabelPosition::Beside(self.point_at(self.distance), self.direction)
    }

    fn leader(self) -> Option<[Point; 2]> {
        if self.distance > FARTHEST_WITHOUT_LEADER_MM {
            Some([self.point_at(LEADER_GAP_MM), self.point_at(self.distance)])
        } else {
            None
        }
    }
}

/// A label that is measured at a candidate place, but not yet drawn.
#[derive(Clone, Copy)]
pub struct Placement<'t> {
    text: &'t str,
    style: TextStyle,
    candidate: Candidate,
    pub footprint: RotatedRect,
}

impl Placement<'_> {
    /// The space that the label and its leader line take.
    pub fn space(self) -> impl Iterator<Item = RotatedRect> {
        let leader =
            self.candidate.leader().map(|[from, to]| RotatedRect::around_segment(from, to, LEADER_WIDTH_MM));
        leader.into_iter().chain([self.footprint])
    }
}

impl Figure<'_> {
    /// Labels a point from the nearest clear place, and tries the `preferred` direction first.
    /// The leader line runs through other text only if there is no other way.
    pub fn label_point(
        &mut self,
        text: &str,
        style: TextStyle,
        at: Point,
        preferred: Vec2,
    ) -> Option<RotatedRect> {
        if let Some(label) = self.label_point_where(text, style, (at, preferred), |_| true) {
            return Some(label);
        }
        let placement = Candidate::all_around(at, preferred)
            .map(|candidate| self.measure_at(text, style, candidate))
            .find(|placement| self.is_clear(&placement.footprint))?;
        Some(self.draw_placement(placement))
    }

    /// Labels a point from the nearest clear place that `is_suitable`, and whose leader crosses no text.
    pub fn label_point_where(
        &mut self,
        text: &str,
        style: TextStyle,
        (at, preferred): (Point, Vec2),
        is_suitable: impl Fn(&RotatedRect) -> bool,
    ) -> Option<RotatedRect> {
        let candidates = Candidate::all_around(at, preferred);
        let placement =
            self.find_placement(text, style, candidates, |placement| is_suitable(&placement.footprint))?;
        Some(self.draw_placement(placement))
    }

    /// The first of the candidates that is clear and suitable, and whose leader crosses no text.
    pub(super) fn find_placement<'t>(
        &self,
        text: &'t str,
        style: TextStyle,
        candidates: impl Iterator<Item = Candidate>,
        is_suitable: impl Fn(&Placement<'t>) -> bool,
    ) -> Option<Placement<'t>> {
        candidates.map(|candidate| self.measure_at(text, style, candidate)).find(|placement| {
            self.is_clear(&placement.footprint)
                && is_suitable(placement)
                && placement.candidate.leader().is_none_or(|[from, to]| !self.crosses_text(from, to))
        })
    }

    pub(super) fn draw_placement(&mut self, placement: Placement<'_>) -> RotatedRect {
        let Placement { text, style, candidate, .. } = placement;
        let label = self.force_label(text, style, candidate.spot());
        if let Some(leader) = candidate.leader() {
            self.firm_lines(vec![leader.to_vec()], &Pen::new(style.colour, LEADER_WIDTH_MM));
        }
        label
    }

    fn measure_at<'t>(&self, text: &'t str, style: TextStyle, candidate: Candidate) -> Placement<'t> {
        Placement { text, style, candidate, footprint: self.footprint(text, style, candidate.spot()) }
    }
}
