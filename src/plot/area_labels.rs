//! Labels areas that may overlap or nest. Each label goes where only its own area lies, if it can.

use kurbo::Point;

use super::figure::Figure;
use super::geometry::{RIGHT, RotatedRect, UP, bounds, closed, contains, length, point_along, unit};
use super::labels::LabelPosition;
use super::text::TextStyle;
use super::theme::SMALLEST;
use crate::math::spread;

/// The steps, in each direction, of the grid of places that are tried inside an area.
const GRID_STEPS: usize = 28;
/// The steps between the places that are tried round its outline.
const OUTLINE_STEPS: usize = 80;
/// From the outline to the middle of a label that runs along it is the sum of these two.
const OUTLINE_OFFSET_EM: f64 = 0.75;
const OUTLINE_GAP_MM: f64 = 0.4;
/// The outline's direction at a place is measured from this far before it to this far after it.
const TANGENT_REACH_MM: f64 = 1.0;
/// About how many places in an area are tried as the end of a leader line.
const LEADER_TARGETS: usize = 8;
/// A label outside its area is farther than this from its target, so that it gets a leader line.
const SHORTEST_LEADER_MM: f64 = 3.5;

/// The part of an area that the fewest other areas cover. That is none, unless it lies wholly within others.
struct OwnPart<'a> {
    outline: &'a [Point],
    all_areas: &'a [&'a [Point]],
    /// How many areas cover this part, counting its own.
    cover_count: usize,
    /// The centre of the whole area's bounds.
    centre: Point,
    /// The points of a grid that lie in this part, the nearest to the centre first.
    points: Vec<Point>,
}

impl<'a> OwnPart<'a> {
    fn new(outline: &'a [Point], all_areas: &'a [&'a [Point]]) -> Self {
        let extent = bounds(outline.iter().copied());
        let mut counted_points = Vec::new();
        for x in spread(extent.x0, extent.x1, GRID_STEPS) {
            for y in spread(extent.y0, extent.y1, GRID_STEPS) {
                let point = Point::new(x, y);
                if contains(outline, point) {
                    counted_points.push((point, count_covering(all_areas, point)));
                }
            }
        }
        let cover_count = counted_points.iter().map(|&(_, count)| count).min().unwrap_or(1);
        counted_points.retain(|&(_, count)| count == cover_count);
        let mut points: Vec<Point> = counted_points.into_iter().map(|(point, _)| point).collect();
        let centre = extent.center();
        points.sort_by(|a, b| a.distance(centre).total_cmp(&b.distance(centre)));
        Self { outline, all_areas, cover_count, centre, points }
    }

    fn holds(&self, label: &RotatedRect) -> bool {
        label.edge_points().all(|point| {
            contains(self.outline, point) && count_covering(self.all_areas, point) <= self.cover_count
        })
    }

    /// Whether a label is outside the area, and outside any other that it could be taken to name.
    fn is_well_outside(&self, label: &RotatedRect) -> bool {
        label.edge_points().all(|point| {
            !contains(self.outline, point) && count_covering(self.all_areas, point) < self.cover_count
        })
    }

    /// Horizontal spots first, then vertical ones, then those along the outline.
    fn spots(&self, style: TextStyle) -> impl Iterator<Item = LabelPosition> {
        let horizontal = self.points.iter().map(|&point| LabelPosition::Along(point, RIGHT));
        let vertical = self.points.iter().map(|&point| LabelPosition::Along(point, UP));
        let offset = OUTLINE_OFFSET_EM * style.size() + OUTLINE_GAP_MM;
        horizontal.chain(vertical).chain(spots_along_outline(self.outline, offset))
    }
}

impl Figure<'_> {
    /// Labels `areas[index]`: inside it if there is room, or else from outside with a leader line.
    pub fn label_area(&mut self, name: &str, style: TextStyle, areas: &[&[Point]], index: usize) {
        let part = OwnPart::new(areas[index], areas);
        for style in [style, style.sized(SMALLEST)] {
            let fits = |spot: &LabelPosition| {
                let label = self.footprint(name, style, *spot);
                self.is_clear(&label) && part.holds(&label)
            };
            if let Some(spot) = part.spots(style).find(fits) {
                self.force_label(name, style, spot);
                return;
            }
        }
        for &target in part.points.iter().step_by(part.points.len() / LEADER_TARGETS + 1) {
            let is_suitable = |label: &RotatedRect| {
                label.distance(target) > SHORTEST_LEADER_MM && part.is_well_outside(label)
            };
            if self.label_point_where(name, style, (target, target - part.centre), is_suitable).is_some() {
                return;
            }
        }
    }
}

fn count_covering(areas: &[&[Point]], point: Point) -> usize {
    areas.iter().filter(|area| contains(area, point)).count()
}

/// Spots that run along an outline, `offset` to either side of it.
fn spots_along_outline(outline: &[Point], offset: f64) -> impl Iterator<Item = LabelPosition> {
    let ring = closed(outline.to_vec());
    spread(0.0, length(&ring), OUTLINE_STEPS).flat_map(move |distance| {
        let before = point_along(&ring, distance - TANGENT_REACH_MM);
        let after = point_along(&ring, distance + TANGENT_REACH_MM);
        let direction = unit(after - before);
        let point = point_along(&ring, distance);
        [offset, -offset].map(|offset| LabelPosition::Along(point + direction.turn_90() * offset, direction))
    })
}
