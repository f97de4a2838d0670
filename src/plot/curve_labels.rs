//! Places labels that run along a curve.

use kurbo::{Point, Vec2};

use super::figure::Figure;
use super::geometry::{length, point_along, unit, upright};
use super::labels::{LabelPosition, alternating_steps};
use super::text::TextStyle;

/// Between the places that are tried along a curve.
const SEARCH_STEP_MM: f64 = 0.7;
/// The first place that is tried leaves this much of the curve beyond the label.
const END_MARGIN_MM: f64 = 0.5;
/// A label is straight, so it does not go where the curve bends this far from its chord.
const LARGEST_BEND_MM: f64 = 0.9;

/// Where to look for a free place on a curve.
#[derive(Clone, Copy)]
pub struct LabelSearch {
    /// The best distance from the start of the curve.
    pub preferred: f64,
    /// How far from there the label may slide.
    pub max_slide: f64,
}

impl LabelSearch {
    pub fn within(preferred: f64, max_slide: f64) -> Self {
        Self { preferred, max_slide }
    }

    /// The label may slide along the whole curve.
    pub fn near(preferred: f64) -> Self {
        Self::within(preferred, f64::INFINITY)
    }
}

impl Figure<'_> {
    /// Places text on a curve, as near as it can to the `preferred` distance along it, and at most
    /// `max_slide` from there. `lift` raises the text above the curve. Returns whether there was room.
    pub fn label_along(
        &mut self,
        points: &[Point],
        text: &str,
        style: TextStyle,
        search: LabelSearch,
        lift: f64,
    ) -> bool {
        let shift = |direction: Vec2| upright(direction).turn_90() * -lift;
        self.label_shifted(points, text, style, search, shift)
    }

    /// As [`Self::label_along`], but `offset` to the left of the curve's own direction, even where
    /// the text must read the other way.
    pub fn label_left_of(
        &mut self,
        points: &[Point],
        text: &str,
        style: TextStyle,
        search: LabelSearch,
        offset: f64,
    ) -> bool {
        let shift = |direction: Vec2| direction.turn_90() * -offset;
        self.label_shifted(points, text, style, search, shift)
    }

    /// Writes a name once, near `share` of the way along the first part that has room at one of the `lifts`.
    pub fn label_curve<'p>(
        &mut self,
        parts: impl IntoIterator<Item = &'p Vec<Point>>,
        name: &str,
        style: TextStyle,
        share: f64,
        lifts: &[f64],
    ) {
        for part in parts {
            for &lift in lifts {
                if self.label_along(part, name, style, LabelSearch::near(share * length(part)), lift) {
                    return;
                }
            }
        }
    }

    /// `shift` takes the curve's direction, and gives the vector from the curve to the text.
    fn label_shifted(
        &mut self,
        points: &[Point],
        text: &str,
        style: TextStyle,
        search: LabelSearch,
        shift: impl Fn(Vec2) -> Vec2,
    ) -> bool {
        let curve_length = length(points);
        let half_width = self.shaper.width(text, style) / 2.0;
        if curve_length < 2.0 * half_width + 2.0 * END_MARGIN_MM {
            return false;
        }
        let preferred =
            search.preferred.clamp(half_width + END_MARGIN_MM, curve_length - half_width - END_MARGIN_MM);
        let steps_each_way = (search.max_slide.min(curve_length) / SEARCH_STEP_MM) as i32;
        let spots = alternating_steps(2 * steps_each_way + 1)
            .map(|steps| preferred + SEARCH_STEP_MM * steps)
            .filter(|distance| (half_width..=curve_length - half_width).contains(distance))
            .filter_map(|distance| spot_if_straight(points, distance, half_width, &shift));
        self.try_label(text, style, spots).is_some()
    }
}

/// The spot for a label that is centred at `distance` along a curve, unless the curve bends too much there.
fn spot_if_straight(
    points: &[Point],
    distance: f64,
    half_width: f64,
    shift: impl Fn(Vec2) -> Vec2,
) -> Option<LabelPosition> {
    let start = point_along(points, distance - half_width);
    let middle = point_along(points, distance);
    let end = point_along(points, distance + half_width);
    let direction = unit(end - start);
    let middle_of_chord = start.midpoint(end);
    if middle.distance(middle_of_chord) < LARGEST_BEND_MM {
        Some(LabelPosition::Along(middle.midpoint(middle_of_chord) + shift(direction), direction))
    } else {
        None
    }
}
