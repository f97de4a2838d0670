//! Maps temperature and pressure to the page, for each kind of diagram.
//!
//! It takes two steps. [`Projection::coordinates`] gives the diagram's own x and y, with y upwards.
//! Those are then scaled and moved to millimetres on the page.

use super::diagram::Diagram;
use crate::math::{Interval, exp, extent, ln, pow, root, spread};
use crate::physics::constants::{PARCEL_GAS_CONSTANT, PARCEL_HEAT};
use crate::physics::parcel::{KAPPA, REFERENCE_PRESSURE};
use crate::plot::geometry::{RotatedRect, clip_line, sample};
use crate::plot::{Point, Rect, Vec2};
use crate::units::ZERO_CELSIUS;

/// A tephigram's isobars are horizontal where the temperature is this many kelvins.
const HORIZONTAL_AT: f64 = 262.0;
/// Where the temperature at a given x is looked for, in °C.
const SEARCHED_TEMPERATURES: Interval = Interval::new(-272.0, 400.0);
/// The steps that the curved top and bottom are sampled in.
const EDGE_STEPS: usize = 12;
/// Further than any page reaches, in millimetres.
const OFF_THE_PAGE: f64 = 1e3;

/// A point of the diagram, by what it means.
#[derive(Clone, Copy, Debug)]
pub struct AirPoint {
    pub t: f64,
    pub pressure: f64,
}

#[derive(Clone, Copy)]
pub struct Projection {
    pub diagram: Diagram,
    /// The kelvins that a skew-T's isotherms lean for each unit of `ln p`.
    pub skew: f64,
    /// Millimetres for each unit of the diagram's own x and y.
    pub scale: Vec2,
    /// The diagram's own x and y at the top left corner of `rect`.
    pub origin: Point,
    /// The bounds of the frame on the page. The frame's top and bottom are isobars, and may curve.
    pub rect: Rect,
    /// The pressure at the top of the frame.
    pub top: f64,
    /// The pressure at the bottom of the frame.
    pub bottom: f64,
}

impl Projection {
    /// The diagram's own x and y.
    pub fn coordinates(&self, t: f64, pressure: f64) -> Point {
        let kelvins = t + ZERO_CELSIUS;
        let height = ln(REFERENCE_PRESSURE / pressure);
        match self.diagram {
            Diagram::Tephigram => {
                let entropy = HORIZONTAL_AT * (ln(kelvins.max(1.0)) + KAPPA * height);
                Point::new(entropy + kelvins, entropy - kelvins)
            }
            Diagram::SkewT => Point::new(t + self.skew * height, self.skew * height),
            Diagram::Emagram => Point::new(t, height),
            Diagram::Stuve => Point::new(t, -pow(pressure / REFERENCE_PRESSURE, KAPPA)),
        }
    }

    /// The place on the page.
    pub fn point(&self, t: f64, pressure: f64) -> Point {
        let offset = self.coordinates(t, pressure) - self.origin;
        self.rect.origin() + Vec2::new(offset.x * self.scale.x, -offset.y * self.scale.y)
    }

    /// The place on the page, if it is within the frame.
    pub fn visible_point(&self, AirPoint { t, pressure }: AirPoint) -> Option<Point> {
        let point = self.point(t, pressure);
        let is_within = (self.top..=self.bottom * (1.0 + 1e-9)).contains(&pressure)
            && (self.rect.x0..=self.rect.x1).contains(&point.x);
        is_within.then_some(point)
    }

    /// The temperature on an isobar, at one of the diagram's own values of x.
    fn temperature_at(&self, x: f64, pressure: f64) -> f64 {
        let [coldest, warmest] = SEARCHED_TEMPERATURES.ends();
        root(coldest, warmest, |t| self.coordinates(t, pressure).x - x).unwrap_or(coldest)
    }

    /// From the top to the bottom.
    pub fn pressures(&self) -> Interval {
        Interval::new(self.top, self.bottom)
    }

    /// The temperatures at the left and right edge.
    pub fn temperatures(&self, pressure: f64) -> Interval {
        Interval::new(0.0, self.rect.width() / self.scale.x)
            .map(|offset| self.temperature_at(self.origin.x + offset, pressure))
    }

    pub fn isobar(&self, pressure: f64) -> Vec<Point> {
        sample(self.temperatures(pressure), |t| self.point(t, pressure))
    }

    pub fn left_edge(&self, pressure: f64) -> Point {
        self.point(self.temperatures(pressure).from, pressure)
    }

    pub fn right_edge(&self, pressure: f64) -> Point {
        self.point(self.temperatures(pressure).to, pressure)
    }

    /// The visible parts of a curve of temperature by pressure. `upwards` runs from its bottom to its top.
    pub fn curve(&self, upwards: Interval, t: impl Fn(f64) -> f64) -> Vec<Vec<Point>> {
        let bottom = upwards.from.min(self.bottom);
        let top = upwards.to.max(self.top);
        if bottom <= top {
            return Vec::new();
        }
        self.clip(&sample(Interval::new(ln(bottom), ln(top)), |log| self.point(t(exp(log)), exp(log))))
    }

    /// Cuts a line at the left and right edge only.
    pub fn clip(&self, points: &[Point]) -> Vec<Vec<Point>> {
        clip_line(points, self.rect.inflate(0.0, OFF_THE_PAGE))
    }

    /// Whether a label lies between the frame's top and bottom.
    pub fn contains_label(&self, label: &RotatedRect) -> bool {
        let bounds = label.bounds();
        let isobar_y = |pressure: f64, page_x: f64| {
            let x = self.origin.x + (page_x - self.rect.x0) / self.scale.x;
            self.point(self.temperature_at(x, pressure), pressure).y
        };
        let is_between = |x: f64| isobar_y(self.top, x) < bounds.y0 && bounds.y1 < isobar_y(self.bottom, x);
        is_between(bounds.x0) && is_between(bounds.x1)
    }

    /// Joules per kilogram in a square millimetre. A Stüve diagram has no such constant.
    pub fn energy_density(&self) -> Option<f64> {
        let per_unit_area = match self.diagram {
            Diagram::Tephigram => PARCEL_HEAT / (2.0 * HORIZONTAL_AT),
            Diagram::SkewT => PARCEL_GAS_CONSTANT / self.skew,
            Diagram::Emagram => PARCEL_GAS_CONSTANT,
            Diagram::Stuve => return None,
        };
        Some(per_unit_area / (self.scale.x * self.scale.y))
    }

    /// The range of the diagram's own y that a frame covers, if it covers `x_range`.
    pub fn y_range(&self, x_range: Interval) -> Interval {
        let on_edges = spread(x_range.from, x_range.to, EDGE_STEPS).flat_map(|x| {
            [self.top, self.bottom]
                .map(|pressure| self.coordinates(self.temperature_at(x, pressure), pressure).y)
        });
        extent(on_edges).unwrap_or(Interval::new(0.0, 1.0))
    }
}
