//! Writes the name of a phase well inside its region.

use std::cmp::Reverse;

use crate::plot::geometry::{DOWN, LEFT, RIGHT, UP, bounds, contains};
use crate::plot::theme::TITLE;
use crate::plot::{Colour, Figure, LabelPosition, Point, Rect, Vec2};

const NAME_SIZE_PT: f64 = 11.0;
/// The places that are tried make a grid over the whole panel.
const GRID_COLUMNS: u32 = 45;
const GRID_ROWS: u32 = 20;
/// A place's distance from the region's edge is measured in steps of this length.
const PROBE_STEP_MM: f64 = 2.5;
const MOST_PROBE_STEPS: u32 = 13;

/// Prefers the places furthest from the outline, and among those the nearest to the middle.
pub fn draw_name(name: &str, outline: &[Point], colour: Colour, panel: Rect, figure: &mut Figure<'_>) {
    let middle = middle(outline);
    let mut places = grid(panel);
    places.retain(|&place| contains(outline, place));
    places
        .sort_by_cached_key(|&place| (Reverse(steps_to_edge(outline, place)), place.distance(middle) as u32));
    let style = TITLE.bold().sized(NAME_SIZE_PT).coloured(colour);
    figure.try_label(name, style, places.into_iter().map(|place| LabelPosition::Along(place, RIGHT)));
}

fn grid(panel: Rect) -> Vec<Point> {
    let mut points = Vec::new();
    for row in 0..GRID_ROWS {
        for column in 0..GRID_COLUMNS {
            let x = panel.width() * f64::from(column) / f64::from(GRID_COLUMNS - 1);
            let y = panel.height() * f64::from(row) / f64::from(GRID_ROWS - 1);
            points.push(panel.origin() + Vec2::new(x, y));
        }
    }
    points
}

/// Halfway between the mean of the outline's points and the centre of its bounding box.
fn middle(outline: &[Point]) -> Point {
    let sum = outline.iter().fold(Vec2::ZERO, |sum, point| sum + point.to_vec2());
    let mean = (sum / outline.len().max(1) as f64).to_point();
    mean.midpoint(bounds(outline.iter().copied()).center())
}

/// In the direction in which the edge is nearest.
fn steps_to_edge(outline: &[Point], place: Point) -> usize {
    let steps_inside = |direction: Vec2| {
        let is_inside = |&step: &u32| contains(outline, place + direction * PROBE_STEP_MM * f64::from(step));
        (1..=MOST_PROBE_STEPS).take_while(is_inside).count()
    };
    [LEFT, RIGHT, UP, DOWN].into_iter().map(steps_inside).min().unwrap_or(0)
}
