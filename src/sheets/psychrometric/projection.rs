//! Where a state of moist air lies on the page.
//!
//! One axis is the humidity ratio W. The other is the dry bulb (`carrier`) or `h − kW`, which makes
//! enthalpy lines straight: k is chosen so that the warmest isotherm (`ashrae`) or the one at
//! 0 °C (`mollier`) is square to the frame.

use super::chart::PsychrometricChart;
use super::keys::Style;
use crate::math::{Interval, lerp, spread, where_positive};
use crate::physics::constants::TRIPLE_POINT;
use crate::physics::{Given, Phase, Property, StatePoint};
use crate::plot::geometry::{DOWN, LEFT, RIGHT, UP, bounds, sample, unit};
use crate::plot::{Mesh, Point, Rect, Vec2};

/// The outline is sampled at so many steps of temperature to find the chart's extent.
const OUTLINE_STEPS: usize = 40;
/// The steps of numerical derivatives: in kelvins, and as a share of the chart's range of humidity ratio.
const SMALL_WARMING: f64 = 0.01;
const SMALL_MOISTENING: f64 = 1e-4;
/// Where [`Projection::middle`] lies, as shares of the temperatures and of the vapour that air there can hold.
const MIDDLE_WARMTH: f64 = 0.65;
const MIDDLE_MOISTNESS: f64 = 0.4;

/// How a point moves on the page as the air changes, in millimetres.
pub struct Rates {
    pub per_kelvin: Vec2,
    /// For one kg/kg.
    pub per_ratio: Vec2,
}

/// The dry edge is that of the least humidity, and the hot edge that of the highest temperature.
/// The wet and the cold edge lie opposite them.
pub struct Projection<'a> {
    model: &'a PsychrometricChart<'a>,
    /// k, in J/kg.
    shear: f64,
    /// The extent of the chart in the two axes' own values.
    extent: Rect,
    pub rect: Rect,
}

impl<'a> Projection<'a> {
    pub fn new(model: &'a PsychrometricChart<'a>, rect: Rect) -> Self {
        let air = &model.air;
        let window = model.window;
        let square_isotherm = if model.style == Style::Mollier { 0.0 } else { window.t.to };
        let enthalpy = |e: f64| air.enthalpy(square_isotherm, e, model.context.system);
        let shear = (enthalpy(window.e.to) - enthalpy(window.e.from))
            / (air.humidity_ratio(window.e.to) - air.humidity_ratio(window.e.from));
        let mut projection = Self { model, shear, extent: Rect::ZERO, rect };
        let temperatures = spread(window.coldest(air), window.t.to, OUTLINE_STEPS)
            .chain([window.coldest_at(window.e.to, air)]);
        let outline = temperatures.flat_map(|t| [(t, window.e.from), (t, window.wettest_at(t, air))]);
        projection.extent = bounds(outline.map(|(t, e)| projection.axes(t, e)));
        projection
    }

    fn axes(&self, t: f64, e: f64) -> Point {
        let air = &self.model.air;
        let ratio = air.humidity_ratio(e);
        if self.model.style == Style::Carrier {
            return Point::new(t, ratio);
        }
        Point::new(air.enthalpy(t, e, self.model.context.system) - self.shear * ratio, ratio)
    }

    pub fn at(&self, state: StatePoint) -> Point {
        self.point(state.t, state.e)
    }

    pub fn point(&self, t: f64, e: f64) -> Point {
        let offset = self.axes(t, e) - self.extent.origin();
        let warm = offset.x / self.extent.width();
        let moist = offset.y / self.extent.height();
        let (across, up) = if self.model.style == Style::Mollier { (moist, warm) } else { (warm, moist) };
        Point::new(lerp(self.rect.x0, self.rect.x1, across), lerp(self.rect.y1, self.rect.y0, up))
    }

    /// A grid of dry bulb and humidity ratio, by which the browser page finds the air under the pointer.
    pub fn mesh(&self) -> Mesh {
        let air = &self.model.air;
        let window = self.model.window;
        let ratios = Interval::new(air.humidity_ratio(window.e.from), air.humidity_ratio(window.e.to));
        Mesh::new([window.t, ratios], |t, ratio| self.point(t, air.vapour_pressure(ratio)))
    }

    /// The direction that leads out of the chart through its dry edge.
    pub fn dry_outward(&self) -> Vec2 {
        if self.model.style == Style::Mollier { LEFT } else { DOWN }
    }

    /// The direction that leads out of the chart through its hot edge.
    pub fn hot_outward(&self) -> Vec2 {
        if self.model.style == Style::Mollier { UP } else { RIGHT }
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

    pub fn rates(&self, StatePoint { t, e }: StatePoint) -> Rates {
        let air = &self.model.air;
        let at = self.point(t, e);
        let step = SMALL_MOISTENING * self.extent.height();
        Rates {
            per_kelvin: (self.point(t + SMALL_WARMING, e) - at) / SMALL_WARMING,
            per_ratio: (self.point(t, air.vapour_pressure(air.humidity_ratio(e) + step)) - at) / step,
        }
    }

    /// Millimetres between two lines of a property that are one base unit apart, at a state.
    pub fn spacing(&self, property: Property, state: StatePoint) -> f64 {
        let air = &self.model.air;
        let StatePoint { t, e } = state;
        let step = SMALL_MOISTENING * self.extent.height();
        let value = |t: f64, e: f64| air.unchecked_property(property, t, e).unwrap_or(f64::NAN);
        let by_t = (value(t + SMALL_WARMING, e) - value(t, e)) / SMALL_WARMING;
        let by_ratio = (value(t, air.vapour_pressure(air.humidity_ratio(e) + step)) - value(t, e)) / step;
        let Rates { per_kelvin, per_ratio } = self.rates(state);
        per_kelvin.cross(per_ratio).abs() / (per_ratio * by_t - per_kelvin * by_ratio).length()
    }

    /// The direction of a line of constant enthalpy at a state, towards drier air.
    pub fn drying(&self, StatePoint { t, e }: StatePoint) -> Vec2 {
        let air = &self.model.air;
        let system = self.model.context.system;
        let line = Property::Enthalpy(system).is(air.enthalpy(t, e, system));
        let warmer = t + SMALL_WARMING;
        unit(self.point(warmer, air.along(line, warmer)) - self.point(t, e))
    }

    /// The temperatures between which a line is on the chart. Every line runs one way in both
    /// temperature and vapour pressure, so each edge cuts it once at most.
    pub fn span(&self, line: Given) -> Option<Interval> {
        let air = &self.model.air;
        let window = self.model.window;
        let e = |t: f64| air.along(line, t);
        let tolerance = 1e-9 * window.e.to;
        let span = self.valid_span(line)?;
        let span = where_positive(span, |t| e(t) - window.e.from + tolerance)?;
        let span = where_positive(span, |t| window.e.to + tolerance - e(t))?;
        let span = where_positive(span, |t| air.saturation(t) + tolerance - e(t))?;
        if line.property != Property::WetBulb || air.bulb_phase(line.value) == Phase::Water {
            return Some(span);
        }
        // Where a liquid bulb also fits, that one is the wet bulb.
        where_positive(span, |t| air.along(Property::WetBulb.is(0.0), t) - e(t))
    }

    /// The chart's temperatures at which a line runs through air that its formula holds for.
    fn valid_span(&self, line: Given) -> Option<Interval> {
        let air = &self.model.air;
        let whole = self.model.window.t;
        let validity = line.property.validity();
        if !validity.is_limited() {
            return Some(whole);
        }
        let span = Interval::new(whole.from.max(validity.dry_bulb.from), whole.to.min(validity.dry_bulb.to));
        if span.length() <= 0.0 {
            return None;
        }
        let span = where_positive(span, |t| air.along(line, t) - air.valid_vapour(line.property, t).from)?;
        where_positive(span, |t| air.valid_vapour(line.property, t).to - air.along(line, t))
    }

    /// The part of a line between two temperatures.
    pub fn segment(&self, line: Given, span: Interval) -> Vec<Point> {
        let at = |t: f64| self.point(t, self.model.air.along(line, t));
        // Saturation has a kink at freezing, which sampling must not cut.
        let kink = TRIPLE_POINT;
        if line.property == Property::RelativeHumidity && span.from < kink && kink < span.to {
            return [
                sample(Interval::new(span.from, kink - 1e-9), at),
                sample(Interval::new(kink, span.to), at)[1..].to_vec(),
            ]
            .concat();
        }
        sample(span, at)
    }

    /// The direction along the saturation curve at `t`, towards warmer air.
    pub fn along_saturation(&self, t: f64) -> Vec2 {
        unit(self.saturated(t + SMALL_WARMING / 2.0) - self.saturated(t))
    }

    /// The direction, towards moister air, of a change that adds `slope` joules with each kilogram of water.
    pub fn process_direction(&self, state: StatePoint, slope: f64) -> Vec2 {
        let air = &self.model.air;
        let system = self.model.context.system;
        let StatePoint { t, e } = state;
        let specific_heat = air.enthalpy(t + 0.5, e, system) - air.enthalpy(t - 0.5, e, system);
        let rates = self.rates(state);
        rates.per_ratio + rates.per_kelvin * (slope - air.enthalpy_terms(t, e, system).vapour) / specific_heat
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
        self.span(line).map_or_else(Vec::new, |span| self.segment(line, span))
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
    pub fn middle(&self) -> StatePoint {
        let air = &self.model.air;
        let window = self.model.window;
        let t = lerp(window.coldest(air), window.t.to, MIDDLE_WARMTH);
        StatePoint::new(t, lerp(window.e.from, window.wettest_at(t, air), MIDDLE_MOISTNESS))
    }
}
