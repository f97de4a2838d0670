//! The four projections of temperature and pressure, fitted to the page and to the data.

use super::UpperAirChart;
use crate::math::{Interval, exp, extent, lerp, ln, pow, root};
use crate::physics::constants::{PARCEL_GAS_CONSTANT, PARCEL_HEAT};
use crate::physics::parcel::{KAPPA, REFERENCE_PRESSURE, dew_point};
use crate::plot::geometry::{Quad, clip_line, sample};
use crate::plot::{Point, Rect, Vec2};
use crate::units::ZERO_CELSIUS;

/// A tephigram's isobars are level where the temperature is this many kelvins.
const LEVEL_AT: f64 = 262.0;
/// Kelvins that a skew-T's isotherms lean for each e-folding of pressure; the page may alter it.
const USUAL_SKEW: f64 = 38.0;
/// The logarithm of the ratio of pressures from which on a frame is not shallow.
const USUAL_DEPTH: f64 = 1.2;
/// A frame is made higher, into air without data, until it is this share of its width.
const FLATTEST: f64 = 0.42;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Diagram {
    Tephigram,
    SkewT,
    Emagram,
    Stuve,
}

impl Diagram {
    pub fn named(keyword: &str) -> Option<Self> {
        [Self::Tephigram, Self::SkewT, Self::Emagram, Self::Stuve]
            .into_iter()
            .find(|diagram| diagram.keyword() == keyword)
    }

    pub fn keyword(self) -> &'static str {
        ["tephigram", "skew-t", "emagram", "stuve"][self as usize]
    }

    /// Along the bottom edge, for a site's climate. Worksheets' questions rest on it, so it may not change.
    pub fn temperatures_for(self, Interval { from: coldest, to: warmest }: Interval) -> Interval {
        let warm_end = (warmest + 5.0).min(60.0);
        let cold_end = if self.is_skewed() { (coldest - 10.0).min(warm_end - 55.0) } else { -80.0 };
        Interval::new(cold_end.min(warm_end - 30.0), warm_end)
    }

    /// Its isotherms lean at 45°, so both directions must have one scale.
    pub fn is_skewed(self) -> bool {
        matches!(self, Self::Tephigram | Self::SkewT)
    }
}

/// The round pressures that a diagram may end at, lowest in the air first.
pub const TOPS: [f64; 7] = [20e3, 15e3, 10e3, 7e3, 5e3, 3e3, 2e3];

#[derive(Clone, Copy)]
pub struct Projection {
    diagram: Diagram,
    skew: f64,
    /// Millimetres for each unit of the two axes.
    scale: Vec2,
    /// The axes' values at the rectangle's left and top.
    origin: Point,
    /// Round the whole frame, whose top and bottom are isobars.
    pub rect: Rect,
    pub top: f64,
    pub bottom: f64,
}

impl Projection {
    /// With y upwards.
    fn axes(&self, t: f64, pressure: f64) -> Point {
        let kelvins = t + ZERO_CELSIUS;
        let height = ln(REFERENCE_PRESSURE / pressure);
        match self.diagram {
            Diagram::Tephigram => {
                let entropy = LEVEL_AT * (ln(kelvins.max(1.0)) + KAPPA * height);
                Point::new(entropy + kelvins, entropy - kelvins)
            }
            Diagram::SkewT => Point::new(t + self.skew * height, self.skew * height),
            Diagram::Emagram => Point::new(t, height),
            Diagram::Stuve => Point::new(t, -pow(pressure / REFERENCE_PRESSURE, KAPPA)),
        }
    }

    pub fn point(&self, t: f64, pressure: f64) -> Point {
        let offset = self.axes(t, pressure) - self.origin;
        self.rect.origin() + Vec2::new(offset.x * self.scale.x, -offset.y * self.scale.y)
    }

    fn temperature_across(&self, across: f64, pressure: f64) -> f64 {
        root(-272.0, 400.0, |t| self.axes(t, pressure).x - across).unwrap_or(-272.0)
    }

    /// The temperatures at the left and right edge.
    pub fn temperatures(&self, pressure: f64) -> Interval {
        Interval::new(0.0, self.rect.width() / self.scale.x)
            .map(|offset| self.temperature_across(self.origin.x + offset, pressure))
    }

    pub fn isobar(&self, pressure: f64) -> Vec<Point> {
        sample(self.temperatures(pressure), |t| self.point(t, pressure))
    }

    /// Where an isobar meets the left and right edge.
    pub fn edges(&self, pressure: f64) -> [Point; 2] {
        self.temperatures(pressure).ends().map(|t| self.point(t, pressure))
    }

    /// The visible parts of a curve of temperature by pressure, from the bottom up.
    pub fn curve(
        &self,
        Interval { from: bottom, to: top }: Interval,
        t: impl Fn(f64) -> f64,
    ) -> Vec<Vec<Point>> {
        let bottom = bottom.min(self.bottom);
        let top = top.max(self.top);
        if bottom <= top {
            return Vec::new();
        }
        self.clip(&sample(Interval::new(ln(bottom), ln(top)), |log| self.point(t(exp(log)), exp(log))))
    }

    pub fn clip(&self, points: &[Point]) -> Vec<Vec<Point>> {
        clip_line(points, self.rect.inflate(0.0, 1e3))
    }

    pub fn shows(&self, t: f64, pressure: f64) -> bool {
        (self.top..=self.bottom * (1.0 + 1e-9)).contains(&pressure)
            && (self.rect.x0..=self.rect.x1).contains(&self.point(t, pressure).x)
    }

    /// Whether a label lies within the frame, whose top and bottom may curve.
    pub fn holds(&self, label: &Quad) -> bool {
        let room = label.bounds();
        let edge = |pressure: f64, x: f64| {
            let across = self.origin.x + (x - self.rect.x0) / self.scale.x;
            self.point(self.temperature_across(across, pressure), pressure).y
        };
        [room.x0, room.x1].into_iter().all(|x| edge(self.top, x) < room.y0 && room.y1 < edge(self.bottom, x))
    }

    /// From 1 for a frame that reaches the usual top, down to nearly 0 for a shallow one.
    fn depth(&self) -> f64 {
        (ln(self.bottom / self.top) / USUAL_DEPTH).min(1.0)
    }

    /// Joules per kilogram in a square millimetre; a Stüve diagram has no such constant.
    pub fn energy_density(&self) -> Option<f64> {
        let per_unit_area = match self.diagram {
            Diagram::Tephigram => PARCEL_HEAT / (2.0 * LEVEL_AT),
            Diagram::SkewT => PARCEL_GAS_CONSTANT / self.skew,
            Diagram::Emagram => PARCEL_GAS_CONSTANT,
            Diagram::Stuve => return None,
        };
        Some(per_unit_area / (self.scale.x * self.scale.y))
    }

    /// The least and greatest height of the frame between two values across.
    fn heights(&self, Interval { from: left, to: right }: Interval) -> Interval {
        let stations = crate::math::spread(left, right, 12).flat_map(|across| {
            [self.top, self.bottom]
                .map(|pressure| self.axes(self.temperature_across(across, pressure), pressure).y)
        });
        extent(stations).unwrap_or(Interval::new(0.0, 1.0))
    }

    /// The values across that the stated range and the data need.
    fn needed(&self, model: &UpperAirChart<'_>) -> Interval {
        let usual = Interval::new(
            self.axes(model.temperatures.from, self.bottom).x,
            self.axes(model.temperatures.to, self.bottom).x,
        );
        let compared = model.comparison.map(|sounding| sounding.profile(model.context.formula()));
        let profiles = model.analysis.iter().map(|analysis| &analysis.profile).chain(&compared);
        // The traces run on to the frame, which may lie far from their last level inside it.
        let levels =
            profiles.flat_map(|profile| [&profile.temperature, &profile.dew_point]).flat_map(|trace| {
                let ends = [self.top, self.bottom].map(|pressure| Some((pressure, trace.at(pressure)?)));
                trace.0.iter().copied().chain(ends.into_iter().flatten()).map(|(pressure, t)| (t, pressure))
            });
        let lifted = model.parcel.iter().flat_map(|parcel| {
            let path = crate::math::spread(parcel.pressure, model.parcel_top(parcel, self.top), 12)
                .map(|pressure| (parcel.temperature(pressure) + 3.0, pressure));
            path.chain(
                dew_point(model.context.formula(), parcel.ratio, parcel.pressure)
                    .map(|dew| (dew, parcel.pressure)),
            )
        });
        let trigger = model.shown_condensation().map(|level| (level.trigger, model.ground));
        let across = levels
            .chain(lifted)
            .chain(trigger)
            .filter(|(_, pressure)| (self.top..=self.bottom).contains(pressure))
            .map(|(t, pressure)| self.axes(t, pressure).x);
        let Some(Interval { from: least, to: greatest }) = extent(across) else { return usual };
        // A shallow ascent needs a narrow frame, or it would lie flat along the bottom.
        let width = (usual.to - usual.from) * if model.analysis.is_some() { self.depth() } else { 1.0 };
        let pad = (0.06 * width).max(0.1 * (greatest - least) * (1.0 - self.depth()));
        let spare = (0.85 * width - (greatest - least)).max(2.0 * pad) / 2.0;
        let wanted = if model.analysis.is_some() {
            // The warm side holds the names of the constructions.
            let names = if model.keys.has_constructions() { 3.0 * pad } else { 0.0 };
            (least - spare, greatest + spare.max(names))
        } else {
            (usual.from.min(least - pad), usual.to.max(greatest + pad))
        };
        let range = &model.keys.temperature;
        let left = match (range.from, range.to) {
            (Some(_), _) => usual.from,
            (None, Some(_)) => wanted.0.min(usual.to - 4.0 * pad),
            (None, None) => wanted.0,
        };
        Interval::new(left, if range.to.is_some() { usual.to } else { wanted.1.max(left + 4.0 * pad) })
    }

    /// With a higher top, if that fills more of the room at no cost in size.
    fn raised(self, model: &UpperAirChart<'_>, across: Interval, room: Rect) -> Self {
        let shape = |top: f64| {
            let heights = Self { top, ..self }.heights(across);
            (heights.to - heights.from) / (across.to - across.from)
        };
        let fits = |top: &f64| *top < self.top && shape(*top) <= room.height() / room.width();
        // Above an ascent that ends low there is nothing to show.
        let top = if model.analysis.is_some() && self.top > TOPS[0] {
            let steps = (1..).map(|step| self.top - 1e3 * f64::from(step)).take_while(|&top| top > TOPS[0]);
            steps.take_while(fits).take_while(|&top| shape(top) < FLATTEST).last()
        } else {
            let costs_nothing = |top: &f64| *top > 4e3 && Self { top: *top, ..self }.needed(model) == across;
            TOPS.into_iter().filter(fits).rfind(costs_nothing)
        };
        Self { top: top.unwrap_or(self.top), ..self }
    }

    /// As large as fits `room`. Spare width or height goes to whichever range is automatic.
    pub fn new(model: &UpperAirChart<'_>, room: Rect) -> Self {
        let Interval { from: top, to: bottom } = model.pressures;
        let mut projection = Self {
            diagram: model.diagram,
            skew: USUAL_SKEW,
            scale: Vec2::ZERO,
            origin: Point::ZERO,
            rect: room,
            top,
            bottom,
        };
        let mut across = projection.needed(model);
        let most_skew =
            if model.keys.temperature.is_stated() { 400.0 } else { lerp(110.0, 48.0, projection.depth()) };
        for _ in 0..if model.diagram == Diagram::SkewT { 4 } else { 0 } {
            projection.skew = ((across.to - across.from) * room.height() / room.width() / ln(bottom / top))
                .clamp(20.0, most_skew);
            across = projection.needed(model);
        }
        let fitting = |projection: &Self, across: Interval| {
            let heights = projection.heights(across);
            Vec2::new(room.width() / (across.to - across.from), room.height() / (heights.to - heights.from))
        };
        let mut scale = fitting(&projection, across);
        if model.diagram.is_skewed() {
            if !model.keys.pressure.is_stated() {
                projection = projection.raised(model, across, room);
            }
            let range = &model.keys.temperature;
            let free = [range.from, range.to].map(|end| if end.is_none() { 1.0 } else { 0.0 });
            let most_spare = if model.analysis.is_some() { projection.depth() } else { 1.0 };
            for _ in 0..4 {
                let spare = (room.width() / fitting(&projection, across).y - (across.to - across.from))
                    .clamp(0.0, 0.3 * most_spare * (across.to - across.from));
                // The cold side takes more, since no air is far warmer than 45 °C.
                let left_share = if free[1] == 0.0 { free[0] } else { 0.65 * free[0] };
                across = Interval::new(
                    across.from - 0.9 * spare * left_share,
                    across.to + 0.9 * spare * (1.0 - left_share) * free[1],
                );
            }
            let least = fitting(&projection, across).x.min(fitting(&projection, across).y);
            scale = Vec2::new(least, least);
        }
        let heights = projection.heights(across);
        let size = ((across.to - across.from) * scale.x, (heights.to - heights.from) * scale.y);
        Self {
            scale,
            origin: Point::new(across.from, heights.to),
            rect: Rect::from_center_size(room.center(), size),
            ..projection
        }
    }
}
