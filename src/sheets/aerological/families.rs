//! The five families of lines, and their labels.

use super::UpperAirChart;
use super::keys::AerologicalLines;
use super::projection::Projection;
use crate::compose::Canvas;
use crate::compose::line_keys::LineChoice;
use crate::compose::line_steps::{LineBudget, Spread, or_range_step};
use crate::error::Result;
use crate::locale::say;
use crate::math::{Interval, extent, lerp, power_of_ten, spread, tidy, where_positive};
use crate::physics::parcel::{PseudoAdiabat, REFERENCE_PRESSURE, dew_point, dry_adiabat, saturation_ratio};
use crate::plot::geometry::{length, meeting, unit};
use crate::plot::theme::{BLUE, GREEN, GRID, INK, LABEL, PURPLE, RUST};
use crate::plot::ticks::{self, Gaps, Tick};
use crate::plot::{Family, Figure, Isoline, Pen, Point};
use crate::units::{GRAIN_PER_POUND, GRAM_PER_KILOGRAM, HECTOPASCAL, INCH_OF_MERCURY, System, Unit};

/// Pseudo-adiabats end here, in °C, where they have become dry adiabats.
const COLDEST_CLOUD: f64 = -50.0;
const WARMEST_PSEUDO_ADIABAT: f64 = 42.0;
/// In hectopascals.
const STANDARD_LEVELS: [f64; 4] = [925.0, 850.0, 700.0, 500.0];
/// The least millimetres between the figures of two isobars.
const ISOBAR_LABEL_GAP: f64 = 3.2;
/// Between isobars and between isotherms on A4, and between any lines on large paper, in millimetres.
const USUAL_GAPS: (f64, f64) = (1.5, 2.3);
const CLOSEST: f64 = 1.0;
const FREEZING_PEN: Pen = Pen::new(BLUE, 0.38);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    Isobar,
    Isotherm,
    DryAdiabat,
    PseudoAdiabat,
    MixingRatio,
}

impl Line {
    pub const ALL: [Self; 5] =
        [Self::Isobar, Self::Isotherm, Self::DryAdiabat, Self::PseudoAdiabat, Self::MixingRatio];

    pub fn key(self) -> &'static str {
        ["isobar", "isotherm", "dry-adiabat", "pseudo-adiabat", "mixing-ratio"][self as usize]
    }

    pub fn pen(self) -> Pen {
        match self {
            Self::Isobar => Pen::new(GRID.colour, 0.22),
            Self::Isotherm => Pen::new(BLUE, 0.2),
            Self::DryAdiabat => Pen::dashed(RUST, 0.18, &[7.0, 0.6, 0.5, 0.6]),
            Self::PseudoAdiabat => Pen::dashed(GREEN, 0.22, &[2.8, 0.6]),
            Self::MixingRatio => Pen::dashed(PURPLE, 0.17, &[0.9, 0.8]),
        }
    }
}

impl UpperAirChart<'_> {
    /// Forms have hPa and g/kg in every system of units, unless an inch-pound spec asks for steps of its own.
    pub fn unit(&self, line: Line) -> Unit {
        let system = self.context.system;
        match (line, self.choice(line)) {
            (Line::Isobar | Line::MixingRatio, LineChoice::Step(step, _))
                if system == System::InchPound && [INCH_OF_MERCURY, GRAIN_PER_POUND].contains(&step.unit) =>
            {
                step.unit
            }
            (Line::Isobar, _) => HECTOPASCAL,
            (Line::MixingRatio, _) => GRAM_PER_KILOGRAM,
            _ => system.temperature(),
        }
    }

    pub fn draws(&self, line: Line) -> bool {
        self.choice(line) != LineChoice::Hidden
    }

    pub fn choice(&self, line: Line) -> LineChoice {
        let stated =
            |of: fn(&AerologicalLines) -> LineChoice| self.keys.lines.as_ref().map_or(LineChoice::Usual, of);
        match line {
            Line::Isobar => or_range_step(stated(|lines| lines.isobar.0), &self.keys.pressure),
            Line::Isotherm => or_range_step(stated(|lines| lines.isotherm.0), &self.keys.temperature),
            Line::DryAdiabat => stated(|lines| lines.dry_adiabat.0),
            Line::PseudoAdiabat => stated(|lines| lines.pseudo_adiabat.0),
            Line::MixingRatio => stated(|lines| lines.mixing_ratio.0),
        }
    }
}

struct Chooser<'a> {
    model: &'a UpperAirChart<'a>,
    projection: &'a Projection,
    budget: LineBudget,
    /// The least millimetres between isobars and between isotherms, before the figure is enlarged.
    gaps: (f64, f64),
}

/// Every family, in the order of [`Line::ALL`]. A hidden one keeps its values, for the scales.
pub fn all(model: &UpperAirChart<'_>, projection: &Projection, canvas: &Canvas<'_>) -> Result<Vec<Family>> {
    let gaps =
        if canvas.is_large() { (CLOSEST / canvas.scale, 1.3 * CLOSEST / canvas.scale) } else { USUAL_GAPS };
    let chooser = Chooser { model, projection, budget: LineBudget::default(), gaps };
    let words = &model.context.words;
    let family = |line: Line| {
        let unit = model.unit(line);
        let isoline = |tick: Tick| {
            let value = unit.base(tick.value);
            let pen = (line == Line::Isotherm && value.abs() < 1e-9).then_some(FREEZING_PEN);
            Isoline {
                pen,
                ..Isoline::new(
                    tick.value,
                    chooser.trace(line, value),
                    tick.is_major.then(|| words.short(tick.value)),
                )
            }
        };
        // The faces tell the families' figures apart on a photocopy.
        let style = match line {
            Line::PseudoAdiabat => LABEL.bold(),
            Line::MixingRatio => LABEL.italic(),
            _ => LABEL,
        }
        .coloured(if line == Line::Isobar { INK } else { line.pen().colour });
        Ok(Family::new(line.key(), line.pen(), style, chooser.values(line)?.into_iter().map(isoline)))
    };
    Line::ALL.into_iter().map(family).collect()
}

impl Chooser<'_> {
    fn trace(&self, line: Line, value: f64) -> Vec<Vec<Point>> {
        let projection = self.projection;
        let formula = self.model.context.formula();
        let whole = Interval::new(projection.bottom, projection.top);
        match line {
            Line::Isobar => vec![projection.isobar(value)],
            Line::Isotherm => projection.curve(whole, |_| value),
            Line::DryAdiabat => {
                projection.curve(whole, |pressure| dry_adiabat(value, REFERENCE_PRESSURE, pressure))
            }
            Line::MixingRatio => projection.curve(Interval::new(whole.from, 0.24 * whole.from), |pressure| {
                dew_point(formula, value, pressure).unwrap_or(f64::NAN)
            }),
            Line::PseudoAdiabat => {
                let curve = PseudoAdiabat::through(
                    formula,
                    value,
                    REFERENCE_PRESSURE,
                    Interval::new(whole.to, whole.from),
                );
                where_positive(whole, |pressure| curve.at(pressure) - COLDEST_CLOUD)
                    .map_or_else(Vec::new, |span| projection.curve(span, |pressure| curve.at(pressure)))
            }
        }
    }

    /// The least and greatest of `value` along the left and right edge.
    fn range(&self, unit: Unit, value: impl Fn(f64, f64) -> f64) -> Interval {
        let edges = spread(self.projection.top, self.projection.bottom, 4)
            .flat_map(|pressure| self.projection.temperatures(pressure).ends().map(|t| (t, pressure)));
        extent(edges.map(|(t, pressure)| unit.of(value(t, pressure)))).unwrap_or_default()
    }

    fn values(&self, line: Line) -> Result<Vec<Tick>> {
        let projection = self.projection;
        let system = self.model.context.system;
        let unit = self.model.unit(line);
        let bottom = projection.bottom;
        let choice =
            Some(self.model.choice(line)).filter(|choice| *choice != LineChoice::Hidden).unwrap_or_default();
        let Interval { from: left, to: right } = projection.temperatures(bottom);
        let t = 0.5 * (left + right);
        let start = projection.point(0.5 * (left + right), bottom);
        let warmer = (projection.point(t + 1.0, bottom) - start) * system.difference().scale;
        let across =
            |aloft: f64| warmer.cross(self::unit(projection.point(aloft, 0.99 * bottom) - start)).abs();
        let potential = |t: f64, pressure: f64| dry_adiabat(t, pressure, REFERENCE_PRESSURE);
        match line {
            Line::Isobar => {
                let range = Interval::new(unit.of(projection.top), unit.of(bottom));
                let height = |value: f64| projection.point(t, unit.base(value)).y;
                let per_unit = (height(range.to) - height(0.99 * range.to)) / (0.01 * range.to);
                self.budget.values(
                    choice,
                    Spread { unit, range, per_unit, label_gap: ISOBAR_LABEL_GAP },
                    || {
                        isobars(
                            range,
                            (per_unit, self.gaps.0),
                            if unit == HECTOPASCAL { &STANDARD_LEVELS } else { &[] },
                            height,
                        )
                    },
                )
            }
            Line::Isotherm => {
                let mut values = self.budget.even(
                    choice,
                    Spread { unit, range: self.range(unit, |t, _| t), per_unit: across(t), label_gap: 8.0 },
                    self.gaps.1,
                )?;
                let freezing = tidy(unit.of(0.0));
                values.retain(|tick| tick.value != freezing);
                values.push(Tick { value: freezing, is_major: true });
                Ok(values)
            }
            Line::DryAdiabat => {
                let per_unit = across(dry_adiabat(t, bottom, 0.99 * bottom))
                    / (potential(t + 1.0, bottom) - potential(t, bottom));
                self.budget.even(
                    choice,
                    Spread { unit, range: self.range(unit, potential), per_unit, label_gap: 9.0 },
                    6.5,
                )
            }
            Line::PseudoAdiabat => {
                let range = Interval::new(
                    unit.of(potential(left, bottom).clamp(-44.0, 0.0) - 12.0).max(unit.of(-44.0)),
                    unit.of(WARMEST_PSEUDO_ADIABAT),
                );
                let step = ticks::round_step(3.4 / warmer.length());
                let labelled = if step * warmer.length() < 7.0 { 2.0 * step } else { step };
                // The cold ones hug the dry adiabats, so fewer of them are drawn.
                let kept = |value: &f64| unit.base(*value) > -0.1 || ticks::is_multiple(*value, labelled);
                let usual = || {
                    ticks::multiples(range, step)
                        .filter(kept)
                        .map(|value| Tick { value, is_major: ticks::is_multiple(value, labelled) })
                        .collect()
                };
                self.budget.values(
                    choice,
                    Spread { unit, range, per_unit: warmer.length(), label_gap: 6.0 },
                    usual,
                )
            }
            Line::MixingRatio => {
                let ratio = |t: f64| {
                    Some(saturation_ratio(self.model.context.formula(), t, bottom))
                        .filter(|ratio| (0.0..0.1).contains(ratio))
                        .unwrap_or(0.1)
                };
                let range = Interval::new(unit.of(ratio((left - 15.0).max(-70.0))), unit.of(ratio(right)));
                self.budget.values(
                    choice,
                    Spread { unit, range, per_unit: 20.0 * unit.scale / ratio(t.max(15.0)), label_gap: 5.0 },
                    || self.mixing_ratios(range, unit),
                )
            }
        }
    }

    /// Round values, the roundest first, that start far enough apart.
    fn mixing_ratios(&self, range: Interval, unit: Unit) -> Vec<Tick> {
        let bottom = self.projection.bottom;
        let foot = |value: f64| {
            dew_point(self.model.context.formula(), unit.base(value), bottom)
                .map(|t| self.projection.point(t, bottom))
        };
        let mut kept: Vec<(f64, Point)> = Vec::new();
        let usual = [1.0, 2.0, 5.0, 3.0, 7.0, 1.5, 4.0, 2.5, 6.0, 8.0, 1.2].map(|digits| (digits, 6.2));
        let close_up = [9.0, 1.8, 1.1, 1.3, 1.4, 1.6, 1.7, 2.2, 3.5].map(|digits| (digits, 14.0));
        for (digits, gap) in usual.into_iter().chain(close_up) {
            for value in (-3..3)
                .map(|exponent| tidy(digits * power_of_ten(exponent)))
                .filter(|value| (range.from..=range.to).contains(value))
            {
                kept.extend(
                    foot(value)
                        .filter(|point| kept.iter().all(|(_, other)| other.distance(*point) >= gap))
                        .map(|point| (value, point)),
                );
            }
        }
        kept.sort_by(|a, b| a.0.total_cmp(&b.0));
        kept.into_iter().map(|(value, _)| Tick { value, is_major: true }).collect()
    }
}

/// The `standard` levels are always labelled, if need be at their neighbours' cost.
fn isobars(
    range: Interval,
    (per_unit, gap): (f64, f64),
    standard: &[f64],
    height: impl Fn(f64) -> f64,
) -> Vec<Tick> {
    let labelled = ticks::graded_step((range.to - range.from) / 32.0);
    let finest = ticks::round_step(1.05 * gap / per_unit).min(labelled);
    let mut values = ticks::graded(range, finest, Gaps { minor: gap, major: ISOBAR_LABEL_GAP }, |a, b| {
        (height(a) - height(b)).abs()
    });
    values.iter_mut().for_each(|tick| tick.is_major &= ticks::is_multiple(tick.value, labelled));
    for &level in standard.iter().filter(|level| (range.from..range.to).contains(level)) {
        values.retain(|tick| tick.value != level);
        for tick in values.iter_mut().filter(|tick| !standard.contains(&tick.value)) {
            tick.is_major &= (height(tick.value) - height(level)).abs() >= ISOBAR_LABEL_GAP;
        }
        values.push(Tick { value: level, is_major: true });
    }
    values.sort_by(|a, b| a.value.total_cmp(&b.value));
    values.retain(|tick| tick.value > range.from + 1e-6 && tick.value < range.to - 1e-6);
    let end =
        |value: f64| Tick { value: tidy(value), is_major: crate::math::decimals_of(tidy(value), 3) < 3 };
    [vec![end(range.from)], values, vec![end(range.to)]].concat()
}

pub fn label_and_draw(
    model: &UpperAirChart<'_>,
    projection: &Projection,
    mut families: Vec<Family>,
    figure: &mut Figure<'_>,
) {
    let words = &model.context.words;
    let rect = projection.rect;
    let is_shown = |line: &Line| model.draws(*line);
    let ground = model.ground.clamp(projection.top, projection.bottom);
    let band = projection.isobar((0.945 * ground).max(lerp(ground, projection.top, 0.15)));
    let from_end = |back: f64| move |isoline: &Isoline| Some(length(isoline.points()) - back);
    for line in [Line::MixingRatio, Line::PseudoAdiabat, Line::Isotherm, Line::DryAdiabat, Line::Isobar]
        .into_iter()
        .filter(is_shown)
    {
        let family = &mut families[line as usize];
        match line {
            Line::MixingRatio => {
                figure.label_run(family, 7.0, |isoline| meeting(isoline.points(), &band));
                let ends_inside =
                    |isoline: &Isoline| isoline.points().last().is_some_and(|end| end.x < rect.x1 - 1.0);
                figure.label_run(family, 4.0, |isoline| {
                    (ends_inside(isoline) || !isoline.is_labelled).then(|| length(isoline.points()))
                });
            }
            Line::PseudoAdiabat => figure.label_run(family, 12.0, from_end(0.0)),
            Line::Isotherm if model.diagram.is_skewed() => figure.label_run(family, 8.0, from_end(5.0)),
            Line::DryAdiabat => figure.label_run(family, 10.0, from_end(11.0)),
            _ => {}
        }
        figure.label_rest(family, 0.6);
    }
    for line in Line::ALL.into_iter().filter(is_shown) {
        let (across, down) =
            [(0.12, 0.52), (0.25, 0.2), (0.16, 0.72), (0.82, 0.42), (0.85, 0.72)][line as usize];
        let name = say!(words, format!("inline.{}", line.key()));
        figure.name_family(
            &families[line as usize],
            &name,
            Point::new(lerp(rect.x0, rect.x1, across), lerp(rect.y0, rect.y1, down)),
        );
    }
    for (line, family) in Line::ALL.into_iter().zip(families) {
        if is_shown(&line) {
            figure.draw_family(family);
        }
    }
}
