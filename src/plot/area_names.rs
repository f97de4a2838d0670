//! The names of areas that may overlap or nest. Each stands where only its own area lies.

use kurbo::Point;

use super::geometry::{Quad, RIGHT, UP, bounds, closed, contains, length, point_along, unit};
use super::theme::SMALLEST;
use super::{Figure, Spot, TextStyle};
use crate::math::spread;

/// The places that are tried in an area, each way.
const GRID: usize = 28;
/// The places that are tried round its outline.
const STATIONS: usize = 80;

impl Figure<'_> {
    /// Names the area at `own` among `areas`.
    pub fn name_area(&mut self, name: &str, style: TextStyle, areas: &[&[Point]], own: usize) {
        let outline = areas[own];
        let extent = bounds(outline.iter().copied());
        let grid = spread(extent.x0, extent.x1, GRID)
            .flat_map(|x| spread(extent.y0, extent.y1, GRID).map(move |y| Point::new(x, y)));
        let covers = |point: Point| areas.iter().filter(|area| contains(area, point)).count();
        let mut inside: Vec<(Point, usize)> =
            grid.filter(|&point| contains(outline, point)).map(|point| (point, covers(point))).collect();
        // An area that lies wholly within others is named where the fewest are.
        let fewest = inside.iter().map(|(_, covers)| *covers).min().unwrap_or(1);
        inside.retain(|(_, covers)| *covers == fewest);
        inside.sort_by(|a, b| a.0.distance(extent.center()).total_cmp(&b.0.distance(extent.center())));
        let is_own = |point: Point| contains(outline, point) && covers(point) <= fewest;
        for style in [style, style.sized(SMALLEST)] {
            let straight = [RIGHT, UP]
                .into_iter()
                .flat_map(|way| inside.iter().map(move |(at, _)| Spot::Along(*at, way)));
            let suits = |spot: &Spot| {
                let quad = self.footprint(name, style, *spot);
                self.is_clear(&quad) && quad.rim().all(is_own)
            };
            if let Some(spot) = straight.chain(along_outline(outline, 0.75 * style.size() + 0.4)).find(suits)
            {
                self.text(name, style, spot);
                return;
            }
        }
        // With no room within, a leader runs to the place from outside the areas that it could be taken for.
        let is_outside =
            |quad: &Quad| quad.rim().all(|point| !contains(outline, point) && covers(point) < fewest);
        for &(at, _) in inside.iter().step_by(inside.len() / 8 + 1) {
            let leads_in = |quad: &Quad| quad.distance(at) > 3.5 && is_outside(quad);
            if self.label_point_where(name, style, (at, at - extent.center()), leads_in).is_some() {
                return;
            }
        }
    }
}

/// Spots that run along an outline, `offset` to either side of it.
fn along_outline(outline: &[Point], offset: f64) -> impl Iterator<Item = Spot> {
    let ring = closed(outline.to_vec());
    spread(0.0, length(&ring), STATIONS).flat_map(move |distance| {
        let way = unit(point_along(&ring, distance + 1.0) - point_along(&ring, distance - 1.0));
        let at = point_along(&ring, distance);
        [offset, -offset].map(|offset| Spot::Along(at + way.turn_90() * offset, way))
    })
}
