//! Draws small symbols: the markers of points, beads along a line, and arrowheads.

use kurbo::Point;

use super::drawing::{Mark, Path};
use super::figure::Figure;
use super::geometry::{circle, point_along, unit};
use super::pen::Colour;
use super::theme::WHITE;

const MARKER_RIM_MM: f64 = 0.28;
const TARGET_CENTRE_RADIUS_MM: f64 = 0.4;
/// The radius of a bead's white centre, as a share of the bead's.
const BEAD_CENTRE_SHARE: f64 = 0.55;

const ARROW_LENGTH_MM: f64 = 2.4;
const ARROW_HALF_WIDTH_MM: f64 = 0.85;
/// From the tip to the notch between the two wings.
const ARROW_NOTCH_MM: f64 = 1.9;
/// The length of line before the tip that gives an arrowhead its direction.
const ARROW_CHORD_MM: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Marker {
    Dot,
    Ring,
    /// A ring with a dot in it.
    Target,
}

impl Marker {
    fn radius_mm(self) -> f64 {
        match self {
            Self::Dot => 1.05,
            Self::Ring => 1.0,
            Self::Target => 1.35,
        }
    }
}

impl Figure<'_> {
    pub fn marker(&mut self, at: Point, marker: Marker, colour: Colour) {
        let (rim_colour, inner_colour) = match marker {
            Marker::Dot => (WHITE, colour),
            Marker::Ring | Marker::Target => (colour, WHITE),
        };
        self.fill_shapes(&[circle(at, marker.radius_mm())], rim_colour);
        self.paint_over(&[circle(at, marker.radius_mm() - MARKER_RIM_MM)], inner_colour);
        if marker == Marker::Target {
            self.paint_over(&[circle(at, TARGET_CENTRE_RADIUS_MM)], colour);
        }
    }

    /// Draws small rings, which distinguish a line from others without colour.
    pub fn beads(&mut self, centres: &[Point], radius: f64, colour: Colour) {
        let discs = |radius: f64| centres.iter().map(|&centre| circle(centre, radius)).collect::<Vec<_>>();
        self.fill_shapes(&discs(radius), colour);
        self.paint_over(&discs(BEAD_CENTRE_SHARE * radius), WHITE);
    }

    /// Draws an arrowhead with its tip at a distance along a line.
    pub fn arrowhead(&mut self, points: &[Point], distance: f64, colour: Colour) {
        let tip = point_along(points, distance);
        let backwards = unit(point_along(points, distance - ARROW_CHORD_MM) - tip);
        let base = tip + backwards * ARROW_LENGTH_MM;
        let notch = tip + backwards * ARROW_NOTCH_MM;
        let wing = backwards.turn_90() * ARROW_HALF_WIDTH_MM;
        self.fill_shapes(&[vec![tip, base + wing, notch, base - wing]], colour);
    }

    /// Fills shapes inside a solid one, whose space is already reserved.
    fn paint_over(&mut self, rings: &[Vec<Point>], fill: Colour) {
        self.add_on_top(Mark::Path(Path::areas(rings, fill)));
    }
}
