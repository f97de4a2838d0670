//! Labels several points that may crowd one another, so that each label is nearest to its own point.

use kurbo::{Point, Vec2};

use super::figure::Figure;
use super::geometry::RotatedRect;
use super::point_labels::{Candidate, FARTHEST_WITHOUT_LEADER_MM, Placement};
use super::text::TextStyle;

/// Points that are closer than this look like one dot, and share a label.
const SAME_DOT_MM: f64 = 0.7;
/// A label that is this much nearer to one point than to the others plainly belongs to it.
const CLEAR_MARGIN_MM: f64 = 1.2;
const SLIGHT_MARGIN_MM: f64 = 0.3;

/// What a place for a label must meet.
#[derive(Clone, Copy)]
struct Requirement {
    /// How far the label may be from its point.
    max_distance: f64,
    /// How much nearer it must be to its own point than to any other.
    margin: f64,
}

/// These are tried in order, the strictest first.
const REQUIREMENTS: [Requirement; 4] = [
    Requirement { max_distance: FARTHEST_WITHOUT_LEADER_MM, margin: CLEAR_MARGIN_MM },
    Requirement { max_distance: FARTHEST_WITHOUT_LEADER_MM, margin: SLIGHT_MARGIN_MM },
    Requirement { max_distance: f64::MAX, margin: SLIGHT_MARGIN_MM },
    Requirement { max_distance: f64::MAX, margin: 0.0 },
];
const REQUIREMENT_FOR_LONGER: Requirement =
    Requirement { max_distance: FARTHEST_WITHOUT_LEADER_MM, margin: 2.0 * CLEAR_MARGIN_MM };

#[derive(Clone, Debug)]
pub struct NamedPoint {
    pub at: Point,
    /// The point's name, or a number that stands for it.
    pub label: String,
    /// A text to use in place of `label`, where there is room close by.
    pub longer: Option<String>,
}

impl Figure<'_> {
    /// Labels the points. Returns the space that each one's label took, if it found any.
    pub fn label_points(
        &mut self,
        points: &[NamedPoint],
        style: TextStyle,
        preferred: Vec2,
    ) -> Vec<Option<RotatedRect>> {
        let Dots { dots, dot_of_point } = Dots::merging(points);
        let planner = Planner { figure: self, dots: &dots, style, preferred, chosen: vec![None; dots.len()] };
        let mut labels = Vec::new();
        for placement in planner.choose_all() {
            labels.push(placement.map(|placement| self.draw_placement(placement)));
        }
        // A dot with others on every side has only a leader line to show which label is its own.
        for (dot, label) in dots.iter().zip(&mut labels) {
            if label.is_none() {
                *label = self.label_point(&dot.label, style, dot.at, preferred);
            }
        }
        dot_of_point.into_iter().map(|dot| labels[dot]).collect()
    }
}

/// The points as a reader sees them: those that coincide are one dot.
struct Dots {
    dots: Vec<NamedPoint>,
    /// For each point, the index of its dot.
    dot_of_point: Vec<usize>,
}

impl Dots {
    fn merging(points: &[NamedPoint]) -> Self {
        let mut dots: Vec<NamedPoint> = Vec::new();
        let mut dot_of_point = Vec::new();
        for point in points {
            if let Some(index) = dots.iter().position(|dot| dot.at.distance(point.at) < SAME_DOT_MM) {
                dot_of_point.push(index);
                dots[index].label += &format!(", {}", point.label);
                dots[index].longer = None;
            } else {
                dot_of_point.push(dots.len());
                dots.push(point.clone());
            }
        }
        Self { dots, dot_of_point }
    }
}

/// Chooses the places of all labels before any is drawn.
struct Planner<'f, 'd> {
    figure: &'f Figure<'f>,
    dots: &'d [NamedPoint],
    style: TextStyle,
    preferred: Vec2,
    /// For each dot, the place of its label so far.
    chosen: Vec<Option<Placement<'d>>>,
}

impl<'d> Planner<'_, 'd> {
    fn choose_all(mut self) -> Vec<Option<Placement<'d>>> {
        let dots = self.dots;
        let mut most_crowded_first: Vec<usize> = (0..dots.len()).collect();
        most_crowded_first.sort_by(|&a, &b| self.crowding(b).total_cmp(&self.crowding(a)));
        for &dot in &most_crowded_first {
            self.chosen[dot] = REQUIREMENTS
                .into_iter()
                .find_map(|requirement| self.find(dot, &dots[dot].label, requirement));
        }
        for &dot in most_crowded_first.iter().rev() {
            if let Some(longer) = &dots[dot].longer
                && let Some(placement) = self.find(dot, longer, REQUIREMENT_FOR_LONGER)
            {
                self.chosen[dot] = Some(placement);
            }
        }
        self.chosen
    }

    /// A measure that grows with the number and nearness of other dots.
    fn crowding(&self, dot: usize) -> f64 {
        let at = self.dots[dot].at;
        self.dots.iter().map(|other| 1.0 / (1.0 + other.at.distance_squared(at))).sum()
    }

    fn find(&self, dot: usize, text: &'d str, requirement: Requirement) -> Option<Placement<'d>> {
        let taken = self.space_of_others(dot);
        let is_free = |space: RotatedRect| taken.iter().all(|other| !other.overlaps(&space));
        let candidates = Candidate::all_around(self.dots[dot].at, self.preferred)
            .take_while(|candidate| candidate.distance <= requirement.max_distance);
        self.figure.find_placement(text, self.style, candidates, |placement| {
            self.is_nearest_to(dot, &placement.footprint, requirement.margin)
                && placement.space().all(is_free)
        })
    }

    /// The space that the labels of all the other dots take.
    fn space_of_others(&self, dot: usize) -> Vec<RotatedRect> {
        let mut taken = Vec::new();
        for (other, placement) in self.chosen.iter().enumerate() {
            if other != dot
                && let Some(placement) = placement
            {
                taken.extend(placement.space());
            }
        }
        taken
    }

    /// A reader may go by a label's edge or by its middle, so both must be nearest to its own dot.
    fn is_nearest_to(&self, dot: usize, label: &RotatedRect, margin: f64) -> bool {
        let own = self.dots[dot].at;
        let mut others = self.dots.iter().enumerate().filter(|&(index, _)| index != dot);
        others.all(|(_, other)| {
            label.distance(own) + margin <= label.distance(other.at)
                && label.centre.distance(own) + margin < label.centre.distance(other.at)
        })
    }
}
