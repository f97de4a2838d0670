//! The protractor: the direction of a process from its sensible heat ratio or its Δh/ΔW.

use super::PsychrometricChart;
use super::keys::Style;
use super::projection::Projection;
use crate::locale::{MINUS, say};
use crate::math::{Interval, spread};
use crate::physics::State;
use crate::plot::geometry::{RIGHT, heading, sample, unit};
use crate::plot::theme::{INK, SMALL, TICK};
use crate::plot::{Drawing, Figure, Pen, Point, Rect, Ruler, Shaper, Size, Spot, Vec2, ticks};
use crate::units::{BTU_PER_POUND, KILOJOULE_PER_GRAM, Unit};

pub const RADII: [f64; 9] = [16.0, 24.0, 30.0, 34.0, 38.0, 42.0, 47.0, 54.0, 62.0];
/// Room for the labels outside the arc, and inside it.
const RIM: f64 = 8.0;
const INNER_RIM: f64 = 10.0;
/// Beyond the diameter.
const BACK: f64 = 1.6;
/// From the diameter to the caption.
const BEFORE_CAPTION: f64 = 2.4;
/// The least between two labels, where they start.
const LABEL_GAP: f64 = 2.05;

/// The most wanted first, since later ones give way where they crowd.
const HEAT_RATIOS: [f64; 33] = [
    0.0, 0.5, 0.8, 0.6, 0.7, 0.9, 0.4, 0.2, 0.3, 0.1, -1.0, -0.5, 2.0, -0.2, 4.0, -2.0, 1.5, -0.1, -0.3,
    0.55, 0.65, 0.75, 0.85, 0.95, 0.45, 0.35, 0.25, 0.15, 0.05, -0.05, -4.0, 1.2, -0.4,
];
const KILOJOULES_PER_GRAM: [f64; 21] = [
    0.0, 2.5, 5.0, 10.0, -5.0, 2.0, 3.0, 4.0, 1.0, -2.0, 1.5, 3.5, -10.0, 6.0, 20.0, -1.0, 2.7, 2.3, 2.6,
    2.8, 2.4,
];
const BTU_PER_POUND_VALUES: [f64; 16] = [
    0.0, 1000.0, 2000.0, 5000.0, -2000.0, 1500.0, 3000.0, 500.0, -1000.0, 1200.0, 800.0, 10_000.0, -500.0,
    1100.0, 1300.0, 900.0,
];

/// A half disc. It hangs from its diameter, or on a Mollier chart stands on it, to suit the corner.
pub struct Protractor {
    pub radius: f64,
    pub size: Size,
    /// The room that it takes, as if it hung.
    pub outline: Vec<Rect>,
    caption: Vec<String>,
    /// From the diameter to the caption's near edge.
    caption_depth: f64,
}

fn slope_unit(model: &PsychrometricChart<'_>) -> Unit {
    model.context.system.pick(KILOJOULE_PER_GRAM, BTU_PER_POUND)
}

impl Protractor {
    pub fn new(model: &PsychrometricChart<'_>, radius: f64, shaper: &Shaper<'_>) -> Self {
        let words = &model.context.words;
        let outer = radius + RIM;
        let texts = [
            say!(words, "protractor.ratio"),
            say!(words, "protractor.slope", unit = words.symbol(slope_unit(model))),
        ];
        let wrapped =
            |width: f64| texts.iter().flat_map(|text| shaper.wrap(text, SMALL, width)).collect::<Vec<_>>();
        let height = |lines: &[String]| SMALL.pitch() * lines.len() as f64;
        let within = wrapped(1.7 * (radius - INNER_RIM).max(8.0));
        let fits_within = BEFORE_CAPTION + height(&within) < 0.52 * (radius - INNER_RIM);
        let (caption, caption_depth) =
            if fits_within { (within, BEFORE_CAPTION) } else { (wrapped(2.0 * outer), outer) };
        let size = Size::new(2.0 * outer, BACK + outer.max(caption_depth + height(&caption) + 0.8));
        let depths: Vec<f64> = spread(0.0, outer, 10).collect();
        let strip = |pair: &[f64]| {
            let half = (outer * outer - pair[0] * pair[0]).sqrt();
            Rect::new(outer - half, pair[0], outer + half, pair[1] + BACK)
        };
        let mut outline: Vec<Rect> = depths.windows(2).map(strip).collect();
        if !fits_within {
            let half = caption.iter().map(|line| shaper.width(line, SMALL)).fold(0.0, f64::max) / 2.0;
            outline.push(Rect::new(outer - half, outer, outer + half, size.height));
        }
        Self { radius, size, outline, caption, caption_depth }
    }

    pub fn draw(
        &self,
        model: &PsychrometricChart<'_>,
        projection: &Projection<'_>,
        shaper: &Shaper<'_>,
    ) -> Drawing {
        let radius = self.radius;
        let hangs = model.style != Style::Mollier;
        let side = if hangs { 1.0 } else { -1.0 };
        let centre = Point::new(self.size.width / 2.0, if hangs { BACK } else { self.size.height - BACK });
        let mut figure = Figure::new(shaper, self.size);
        let arc =
            sample(Interval::new(0.0, side * std::f64::consts::PI), |angle| centre + heading(angle) * radius);
        figure.line(arc, &Pen::new(INK, 0.25));
        let cross =
            [Vec2::new(radius - 6.0, 0.0), Vec2::new(0.0, 1.4)].map(|arm| vec![centre - arm, centre + arm]);
        figure.lines(&cross, &TICK, None);
        let [ratios, slopes] = Dial { model, projection, radius, side }.marks();
        for (marks, sign) in [(ratios, 1.0), (slopes, -1.0)] {
            let ticks = marks.into_iter().map(|(way, label)| (centre + way * radius, way * sign, label));
            Ruler { is_radial: true, ..Ruler::new(SMALL, ticks) }.draw(&mut figure);
        }
        let height = SMALL.pitch() * self.caption.len() as f64;
        let mut y =
            if hangs { centre.y + self.caption_depth } else { centre.y - self.caption_depth - height - 0.6 };
        for line in &self.caption {
            y += SMALL.pitch();
            figure.text(line, SMALL, Spot::Baseline(Point::new(centre.x, y - 0.3), 0.5));
        }
        figure.finish()
    }
}

/// A way from the centre, and its label if it has one.
type Mark = (Vec2, Option<String>);

struct Dial<'a> {
    model: &'a PsychrometricChart<'a>,
    projection: &'a Projection<'a>,
    radius: f64,
    /// 1 if the arc is below the diameter, and −1 if above.
    side: f64,
}

impl Dial<'_> {
    /// Those of sensible heat ratio, and those of Δh/ΔW.
    fn marks(&self) -> [Vec<Mark>; 2] {
        let model = self.model;
        let words = &model.context.words;
        let system = model.context.system;
        let state = model.constructions.first().map_or(self.projection.middle(), State::point);
        let latent = model.air.enthalpy_terms(state.t, state.e, system).vapour;
        let on_arc = |way: Vec2| if way.y * self.side < -1e-9 { -unit(way) } else { unit(way) };
        let sensible = unit(self.projection.rates(state).per_kelvin);
        let is_level = sensible.cross(RIGHT).abs() < 1e-3;
        let of_slope = |slope: f64| on_arc(self.projection.process_direction(state, slope));
        let dry = if is_level { -RIGHT } else { on_arc(sensible) };
        let of_ratio = |ratio: f64| {
            if ratio > 1.0 - 1e-9 && ratio < 1.0 + 1e-9 { dry } else { of_slope(latent / (1.0 - ratio)) }
        };

        let ratios = [1.0].into_iter().chain(HEAT_RATIOS).map(|ratio| (of_ratio(ratio), ratio));
        let labelled = self.roomy(is_level.then_some((RIGHT, 1.0)).into_iter().chain(ratios), 1.6);
        let mut everyday: Vec<f64> =
            labelled.iter().map(|(_, ratio)| *ratio).filter(|ratio| (0.0..=1.0).contains(ratio)).collect();
        everyday.sort_by(f64::total_cmp);
        everyday.dedup();
        // Each twentieth is ticked as long as print can tell them apart.
        let least_gap = |step: f64| if step > 0.049 { 0.35 } else { 0.55 };
        let apart = |a: f64, b: f64| self.radius * (of_ratio(a) - of_ratio(b)).length();
        let between = ticks::divided(&everyday, Interval::new(0.0, 1.0), least_gap, apart)
            .into_iter()
            .filter(|tick| !tick.is_major);
        let mut ratios: Vec<Mark> =
            labelled.into_iter().map(|(way, ratio)| (way, Some(words.short(ratio)))).collect();
        ratios.extend(between.map(|tick| (of_ratio(tick.value), None)));

        let ends = if is_level {
            vec![(dry, "∞".into()), (RIGHT, format!("{MINUS}∞"))]
        } else {
            vec![(dry, "±∞".into())]
        };
        let values = system.pick(&KILOJOULES_PER_GRAM[..], &BTU_PER_POUND_VALUES[..]);
        let slopes =
            values.iter().map(|&slope| (of_slope(slope_unit(model).base(slope)), words.short(slope)));
        // The inner labels converge, so they are tightest at their far ends.
        let slopes = self.roomy(ends.into_iter().chain(slopes), -INNER_RIM * 0.8);
        [ratios, slopes.into_iter().map(|(way, text)| (way, Some(text))).collect()]
    }

    /// Those whose labels, `beyond` the arc, are clear of every earlier one that stays.
    fn roomy<T>(&self, marks: impl Iterator<Item = (Vec2, T)>, beyond: f64) -> Vec<(Vec2, T)> {
        let mut kept: Vec<(Vec2, T)> = Vec::new();
        for (way, value) in marks {
            if kept.iter().all(|(other, _)| (self.radius + beyond) * (*other - way).length() >= LABEL_GAP) {
                kept.push((way, value));
            }
        }
        kept
    }
}
