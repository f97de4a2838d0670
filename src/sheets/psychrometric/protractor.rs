//! The protractor: the direction of a process from its sensible heat ratio or its Δh/ΔW.
//!
//! Lengths are in millimetres.

use std::f64::consts::PI;

use super::chart::PsychrometricChart;
use super::keys::Style;
use super::projection::Projection;
use crate::locale::{MINUS, say};
use crate::math::{Interval, spread};
use crate::physics::{State, StatePoint};
use crate::plot::geometry::{RIGHT, heading, sample, unit};
use crate::plot::theme::{INK, SMALL, TICK};
use crate::plot::{Drawing, Figure, LabelPosition, Pen, Point, Rect, Ruler, Shaper, Size, Vec2, ticks};
use crate::units::{BTU_PER_POUND, KILOJOULE_PER_GRAM, Unit};

pub const RADII: [f64; 9] = [16.0, 24.0, 30.0, 34.0, 38.0, 42.0, 47.0, 54.0, 62.0];
/// Room for the labels outside the arc, and inside it.
const RIM: f64 = 8.0;
const INNER_RIM: f64 = 10.0;
/// The room behind the diameter.
const BACK: f64 = 1.6;
/// From the diameter to the caption.
const BEFORE_CAPTION: f64 = 2.4;
/// The least gap between two labels, and how far outside the arc it is measured for each scale.
const LABEL_GAP: f64 = 2.05;
const OUTER_LABELS_AT: f64 = 1.6;
/// The inner labels converge, so they are tightest at their far ends.
const INNER_LABELS_AT: f64 = -INNER_RIM * 0.8;
/// The least gap between ticks: smaller for twentieths, which are ticked as long as print can tell them apart.
const TWENTIETH_TICK_GAP: f64 = 0.35;
const FINER_TICK_GAP: f64 = 0.55;
/// A caption inside the arc has this width and at most this height, as multiples of the free radius.
const INNER_CAPTION_WIDTH: f64 = 1.7;
const INNER_CAPTION_HEIGHT: f64 = 0.52;
const LEAST_FREE_RADIUS: f64 = 8.0;
const AFTER_CAPTION: f64 = 0.8;
/// A caption above the diameter is raised by this, and each baseline by this, for the letters' tails.
const CAPTION_RAISE: f64 = 0.6;
const BASELINE_RAISE: f64 = 0.3;
/// The half disc's outline is made of so many strips.
const STRIPS: usize = 10;
/// The cross at the centre: how far it stops short of the arc, and the length of its short arms.
const CROSS_CLEARANCE: f64 = 6.0;
const CROSS_ARM: f64 = 1.4;
const ARC_PEN: Pen = Pen::new(INK, 0.25);

/// The most wanted first, since later ones are left out where they crowd.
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
        let within = wrapped(INNER_CAPTION_WIDTH * (radius - INNER_RIM).max(LEAST_FREE_RADIUS));
        let fits_within = BEFORE_CAPTION + height(&within) < INNER_CAPTION_HEIGHT * (radius - INNER_RIM);
        let (caption, caption_depth) =
            if fits_within { (within, BEFORE_CAPTION) } else { (wrapped(2.0 * outer), outer) };
        let size = Size::new(2.0 * outer, BACK + outer.max(caption_depth + height(&caption) + AFTER_CAPTION));
        let depths: Vec<f64> = spread(0.0, outer, STRIPS).collect();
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
        let arc = sample(Interval::new(0.0, side * PI), |angle| centre + heading(angle) * radius);
        figure.line(arc, &ARC_PEN);
        let cross = [Vec2::new(radius - CROSS_CLEARANCE, 0.0), Vec2::new(0.0, CROSS_ARM)]
            .map(|arm| vec![centre - arm, centre + arm]);
        figure.lines(&cross, &TICK, None);
        let state = model.constructions.first().map_or(projection.middle(), State::point);
        let dial = Dial { model, projection, state, radius, side };
        for (marks, sign) in [(dial.ratio_marks(), 1.0), (dial.slope_marks(), -1.0)] {
            let ticks = marks
                .into_iter()
                .map(|Mark { direction, label }| (centre + direction * radius, direction * sign, label));
            Ruler { is_radial: true, ..Ruler::new(SMALL, ticks) }.draw(&mut figure);
        }
        let height = SMALL.pitch() * self.caption.len() as f64;
        let mut y = if hangs {
            centre.y + self.caption_depth
        } else {
            centre.y - self.caption_depth - height - CAPTION_RAISE
        };
        for line in &self.caption {
            y += SMALL.pitch();
            figure.force_label(
                line,
                SMALL,
                LabelPosition::Baseline(Point::new(centre.x, y - BASELINE_RAISE), 0.5),
            );
        }
        figure.finish()
    }
}

struct Mark {
    /// From the centre.
    direction: Vec2,
    label: Option<String>,
}

/// Works out the marks of the two scales.
struct Dial<'a> {
    model: &'a PsychrometricChart<'a>,
    projection: &'a Projection<'a>,
    /// The air that the directions are exact for.
    state: StatePoint,
    radius: f64,
    /// 1 if the arc is below the diameter, and −1 if above.
    side: f64,
}

impl Dial<'_> {
    /// Of a direction and its opposite, the one that meets the arc.
    fn on_arc(&self, direction: Vec2) -> Vec2 {
        if direction.y * self.side < -1e-9 { -unit(direction) } else { unit(direction) }
    }

    fn heating(&self) -> Vec2 {
        unit(self.projection.rates(self.state).per_kelvin)
    }

    /// Whether heating runs along the diameter, so that both ends of the arc stand for it.
    fn is_level(&self) -> bool {
        self.heating().cross(RIGHT).abs() < 1e-3
    }

    /// The direction of a change that is all sensible heat.
    fn sensible(&self) -> Vec2 {
        if self.is_level() { -RIGHT } else { self.on_arc(self.heating()) }
    }

    fn of_slope(&self, slope: f64) -> Vec2 {
        self.on_arc(self.projection.process_direction(self.state, slope))
    }

    fn of_ratio(&self, ratio: f64) -> Vec2 {
        if ratio > 1.0 - 1e-9 && ratio < 1.0 + 1e-9 {
            return self.sensible();
        }
        let latent =
            self.model.air.enthalpy_terms(self.state.t, self.state.e, self.model.context.system).vapour;
        self.of_slope(latent / (1.0 - ratio))
    }

    /// The marks of sensible heat ratio.
    fn ratio_marks(&self) -> Vec<Mark> {
        let words = &self.model.context.words;
        let mut wanted = Vec::new();
        if self.is_level() {
            wanted.push((RIGHT, 1.0));
        }
        wanted.push((self.sensible(), 1.0));
        wanted.extend(HEAT_RATIOS.map(|ratio| (self.of_ratio(ratio), ratio)));
        let labelled = self.uncrowded(wanted, OUTER_LABELS_AT);

        // Only the everyday ratios have ticks between their labels.
        let everyday = Interval::new(0.0, 1.0);
        let mut majors: Vec<f64> =
            labelled.iter().map(|(_, ratio)| *ratio).filter(|&ratio| everyday.contains(ratio)).collect();
        majors.sort_by(f64::total_cmp);
        majors.dedup();
        let least_gap = |step: f64| if step > 0.049 { TWENTIETH_TICK_GAP } else { FINER_TICK_GAP };
        let distance = |a: f64, b: f64| self.radius * (self.of_ratio(a) - self.of_ratio(b)).length();

        let mut marks: Vec<Mark> = labelled
            .into_iter()
            .map(|(direction, ratio)| Mark { direction, label: Some(words.short(ratio)) })
            .collect();
        for tick in ticks::divided(&majors, everyday, least_gap, distance) {
            if !tick.is_major {
                marks.push(Mark { direction: self.of_ratio(tick.value), label: None });
            }
        }
        marks
    }

    /// The marks of Δh/ΔW.
    fn slope_marks(&self) -> Vec<Mark> {
        let context = self.model.context;
        let mut wanted = if self.is_level() {
            vec![(self.sensible(), "∞".into()), (RIGHT, format!("{MINUS}∞"))]
        } else {
            vec![(self.sensible(), "±∞".into())]
        };
        for &slope in context.system.pick(&KILOJOULES_PER_GRAM[..], &BTU_PER_POUND_VALUES[..]) {
            wanted.push((self.of_slope(slope_unit(self.model).base(slope)), context.words.short(slope)));
        }
        let kept = self.uncrowded(wanted, INNER_LABELS_AT);
        kept.into_iter().map(|(direction, text)| Mark { direction, label: Some(text) }).collect()
    }

    /// The marks whose labels, `beyond` the arc, are clear of every earlier one that stays.
    fn uncrowded<T>(&self, marks: Vec<(Vec2, T)>, beyond: f64) -> Vec<(Vec2, T)> {
        let mut kept: Vec<(Vec2, T)> = Vec::new();
        for (direction, value) in marks {
            if kept
                .iter()
                .all(|(other, _)| (self.radius + beyond) * (*other - direction).length() >= LABEL_GAP)
            {
                kept.push((direction, value));
            }
        }
        kept
    }
}
