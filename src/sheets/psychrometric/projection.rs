//! Where a state of moist air lies on the page.
//!
//! One axis is the humidity ratio W. The other is the dry bulb (`carrier`) or `h − kW`, which makes
//! enthalpy lines straight: k is chosen so that the warmest isotherm (`ashrae`) or the one at
//! 0 °C (`mollier`) is square to the frame.

use super::PsychrometricChart;
use super::keys::Style;
use crate::math::{Interval, lerp, where_positive};
use crate::physics::{Given, Property};
use crate::plot::geometry::{DOWN, LEFT, RIGHT, UP, bounds, sample, unit};
use crate::plot::{Mesh, Point, Rect, Vec2};

pub struct Projection<'a> {
    model: &'a PsychrometricChart<'a>,
    shear: f64,
    /// The extent of the chart in the two axes' own values.
    extent: Rect,
    pub rect: Rect,
}

impl<'a> Projection<'a> {
    pub fn new(model: &'a PsychrometricChart<'a>, rect: Rect) -> Self {
        let air = &model.air;
        let window = model.window;
        let square = if model.style == Style::Mollier { 0.0 } else { window.t.to };
        let enthalpy = |e: f64| air.enthalpy(square, e, model.context.system);
        let shear = (enthalpy(window.e.to) - enthalpy(window.e.from))
            / (air.humidity_ratio(window.e.to) - air.humidity_ratio(window.e.from));
        let mut projection = Self { model, shear, extent: Rect::ZERO, rect };
        let stations = crate::math::spread(window.coldest(air), window.t.to, 40)
            .chain([window.coldest_at(window.e.to, air)]);
        let outline = stations.flat_map(|t| [(t, window.e.from), (t, window.wettest_at(t, air))]);
        projection.extent = bounds(outline.map(|(t, e)| projection.axes(t, e)));
        projection
    }

    fn axes(&self, t: f64, e: f64) -> Point {
        let air = &self.model.air;
        let ratio = self.model.air.humidity_ratio(e);
        Point::new(
            if self.model.style == Style::Carrier {
                t
            } else {
                air.enthalpy(t, e, self.model.context.system) - self.shear * ratio
            },
            ratio,
        )
    }

    pub fn point(&self, t: f64, e: f64) -> Point {
        let offset = self.axes(t, e) - self.extent.origin();
        let warm = offset.x / self.extent.width();
        let moist = offset.y / self.extent.height();
        let (across, up) = if self.model.style == Style::Mollier { (moist, warm) } else { (warm, moist) };
        Point::new(lerp(self.rect.x0, self.rect.x1, across), lerp(self.rect.y1, self.rect.y0, up))
    }

    /// Of dry bulb and humidity ratio.
    pub fn mesh(&self) -> Mesh {
        let air = &self.model.air;
        let window = self.model.window;
        let ratios = Interval::new(air.humidity_ratio(window.e.from), air.humidity_ratio(window.e.to));
        Mesh::new([window.t, ratios], |t, ratio| self.point(t, air.vapour_pressure(ratio)))
    }

    /// The ways out of the chart through its dry edge and through its hot edge.
    pub fn exits(&self) -> (Vec2, Vec2) {
        if self.model.style == Style::Mollier { (LEFT, UP) } else { (DOWN, RIGHT) }
    }

    /// Where a vapour pressure is read on the scales. A Mollier chart's hot edge rises, but they stay level.
    pub fn on_hot_edge(&self, e: f64) -> Point {
        let point = self.point(self.model.window.t.to, e);
        if self.model.style == Style::Mollier { Point::new(point.x, self.rect.y0) } else { point }
    }

    pub fn saturated(&self, t: f64) -> Point {
        self.point(t, self.model.air.saturation(t))
    }

    /// The temperatures between which the saturation curve is on the chart.
    pub fn saturation_span(&self) -> Option<Interval> {
        let window = self.model.window;
        let air = &self.model.air;
        let span = Interval::new(window.coldest(air), window.coldest_at(window.e.to, air));
        (span.length() > 1e-6).then_some(span)
    }

    /// Millimetres on the page for one kelvin, and for one kg/kg, at a state.
    pub fn rates(&self, t: f64, e: f64) -> (Vec2, Vec2) {
        let air = &self.model.air;
        let at = self.point(t, e);
        let step = 1e-4 * self.extent.height();
        (
            (self.point(t + 0.01, e) - at) / 0.01,
            (self.point(t, air.vapour_pressure(air.humidity_ratio(e) + step)) - at) / step,
        )
    }

    /// Millimetres between two lines of a property that are one base unit apart, at a state.
    pub fn spacing(&self, property: Property, t: f64, e: f64) -> f64 {
        let air = &self.model.air;
        let step = 1e-4 * self.extent.height();
        let value = |t: f64, e: f64| air.property(property, t, e).unwrap_or(f64::NAN);
        let by_t = (value(t + 0.01, e) - value(t, e)) / 0.01;
        let by_ratio = (value(t, air.vapour_pressure(air.humidity_ratio(e) + step)) - value(t, e)) / step;
        let (warmer, moister) = self.rates(t, e);
        warmer.cross(moister).abs() / (moister * by_t - warmer * by_ratio).length()
    }

    /// The direction of a line of constant enthalpy at a state, towards drier air.
    pub fn drying(&self, t: f64, e: f64) -> Vec2 {
        let air = &self.model.air;
        let system = self.model.context.system;
        let line = Property::Enthalpy(system).is(air.enthalpy(t, e, system));
        unit(self.point(t + 0.01, air.along(line, t + 0.01)) - self.point(t, e))
    }

    /// The temperatures between which a line is on the chart. Every line runs one way in both
    /// temperature and vapour pressure, so each edge cuts it once at most.
    pub fn span(&self, line: Given) -> Option<Interval> {
        let air = &self.model.air;
        let window = self.model.window;
        let e = |t: f64| air.along(line, t);
        let slack = 1e-9 * window.e.to;
        let span = where_positive(window.t, |t| e(t) - window.e.from + slack)?;
        let span = where_positive(span, |t| window.e.to + slack - e(t))?;
        let span = where_positive(span, |t| air.saturation(t) + slack - e(t))?;
        if line.property != Property::WetBulb || air.bulb_phase(line.value) == crate::physics::Phase::Water {
            return Some(span);
        }
        // Where a liquid bulb also fits, that one is the wet bulb.
        where_positive(span, |t| air.along(Property::WetBulb.is(0.0), t) - e(t))
    }

    pub fn stretch(&self, line: Given, span: Interval) -> Vec<Point> {
        let at = |t: f64| self.point(t, self.model.air.along(line, t));
        // Saturation has a kink at freezing, which sampling must not cut.
        let kink = crate::physics::constants::TRIPLE_POINT;
        if line.property == Property::RelativeHumidity && span.from < kink && kink < span.to {
            return [
                sample(Interval::new(span.from, kink - 1e-9), at),
                sample(Interval::new(kink, span.to), at)[1..].to_vec(),
            ]
            .concat();
        }
        sample(span, at)
    }

    /// A line from its cold or dry end; empty if it is not on the chart.
    pub fn line(&self, line: Given) -> Vec<Point> {
        let air = &self.model.air;
        let window = self.model.window;
        if line.property == Property::DryBulb {
            return sample(Interval::new(window.e.from, window.wettest_at(line.value, air)), |e| {
                self.point(line.value, e)
            });
        }
        self.span(line).map_or_else(Vec::new, |span| self.stretch(line, span))
    }

    /// The chart's outline but for the saturation curve: round from one end of that to the other.
    pub fn frame(&self) -> Vec<Point> {
        let air = &self.model.air;
        let window = self.model.window;
        let level = |e: f64, from: f64, to: f64| sample(Interval::new(from, to), |t| self.point(t, e));
        let upright = |t: f64, from: f64, to: f64| sample(Interval::new(from, to), |e| self.point(t, e));
        let coldest = window.coldest(air);
        let top_corner = window.coldest_at(window.e.to, air);
        let mut points = [
            upright(coldest, window.wettest_at(coldest, air), window.e.from),
            level(window.e.from, coldest, window.t.to),
            upright(window.t.to, window.e.from, window.e.to),
            level(window.e.to, window.t.to, top_corner),
        ]
        .concat();
        points.dedup_by(|a, b| a.distance(*b) < 1e-6);
        points
    }

    /// A state well inside the chart.
    pub fn middle(&self) -> (f64, f64) {
        let air = &self.model.air;
        let window = self.model.window;
        let t = lerp(window.coldest(air), window.t.to, 0.65);
        (t, lerp(window.e.from, window.wettest_at(t, air), 0.4))
    }
}
