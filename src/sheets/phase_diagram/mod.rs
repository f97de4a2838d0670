//! The phases of water by temperature and pressure, with a close-up of water against ice.

use std::rc::Rc;

use crate::compose::{Body, Canvas, Chart, Context, Kind, Records, Rounding, Series, Sheet, equations, kind};
use crate::error::Result;
use crate::keys::{Range, of, record};
use crate::locale::{power_of_ten_text, say};
use crate::math::{Interval, exp, ln, magnitude, power_of_ten, root};
use crate::physics::Phase;
use crate::physics::constants::{
    CRITICAL_POINT, CRITICAL_PRESSURE, SEA_LEVEL_PRESSURE, TRIPLE_POINT, TRIPLE_POINT_PRESSURE,
};
use crate::physics::formulas::melting_pressure;
use crate::plot::geometry::{DOWN, LEFT, RIGHT, UP, clip_line, clip_ring, contains, sample};
use crate::plot::theme::{
    BLUE, CONSTRUCTION, DATA_LAYER, GREY, INK, LABEL, OCHRE, PURPLE, RED, SCALE, TITLE,
};
use crate::plot::ticks::{multiples, round_step, widened};
use crate::plot::{Axes, Drawing, Figure, Marker, Pen, Point, Rect, Side, Spot};
use crate::units::{self, Unit};

pub const KIND: Kind = kind!("phase-diagram", Keys, WORDS, compose);

record! {
    Keys {
        /// The range of temperature.
        temperature: Range<of::Temperature>,
        /// The range of pressure, with its unit.
        pressure: Range<of::Pressure>,
    }
}

const WORDS: &str = "\
title.phase-diagram = Phase diagram of water
difference = Difference
phase.ice = Ice
phase.liquid = Liquid
phase.vapour = Vapour
curve.boiling = boiling
curve.melting = melting
curve.subliming = sublimation
curve.supercooled = supercooled water
boiling-here = Boiling at this site
boiling-at-sea-level = Boiling at sea level
close-up = Close-up near freezing
example.phase = At {pressure} water boils at {boiling}: follow the dotted line. Below freezing, saturation over water exceeds that over ice, most of all at {t} (by {excess}), so ice crystals grow at the expense of droplets.
note.phase = Pure water. The melting curve is that of ordinary ice (IAPWS 2011); beyond the critical point liquid and vapour are one fluid.
";

/// Ordinary ice melts at up to this pressure; other ices lie beyond.
const HIGHEST: f64 = 2e8;
/// Below about this, in °C, even clean droplets freeze.
const COLDEST_LIQUID: f64 = -40.0;
const WATER_PEN: Pen = Pen::new(BLUE, 0.55);
const SUPERCOOLED_PEN: Pen = Pen::dashed(BLUE, 0.4, &[1.4, 0.7]);
const ICE_PEN: Pen = Pen::new(PURPLE, 0.4);

struct PhaseDiagram<'a> {
    context: &'a Context<'a>,
    unit: Unit,
    t: Interval,
    pressure: Interval,
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let system = context.system;
    let formula = context.formula();
    context.require(formula, Phase::Ice, COLDEST_LIQUID)?;
    let unit = system.pick(units::PASCAL, units::POUND_PER_SQUARE_INCH);
    let degrees = system.temperature();
    let t = keys.temperature.span(
        degrees,
        system.pick(Interval::new(-60.0, 420.0), Interval::new(-80.0, 800.0)),
        Interval::new(-100.0, 600.0),
        5.0,
    )?;
    let decade = |t: f64, more: i32| {
        power_of_ten(magnitude(unit.of(formula.at(t.min(CRITICAL_POINT), Phase::Ice))) + more)
    };
    let pressure = keys.pressure.span(
        unit,
        Interval::new(decade(t.from, 0), decade(t.to, 1)),
        Interval::new(1e-4, HIGHEST),
        1e-4,
    )?;
    if pressure.to < 1.5 * pressure.from {
        return Err(keys.pressure.point_at(
            crate::error::Error::new("this range is too narrow to draw")
                .hint("make one end at least twice the other"),
        ));
    }
    context.warn_all([keys.temperature.unused_step(), keys.pressure.unused_step()]);
    let model = PhaseDiagram { context, unit, t, pressure };
    let boiling = formula.boiling_point(context.site.pressure).unwrap_or(100.0);
    let (peak_t, peak) = model.peak();
    let example = say!(
        words,
        "example.phase",
        pressure = context.site_pressure(),
        boiling = context.temperature(boiling, 2),
        t = context.temperature(peak_t, 1),
        excess = words.significant(peak, model.fine_unit(), 3)
    );
    let mut notes = vec![context.note("note.phase")];
    notes.extend(context.formula_notes(
        formula,
        Interval::new(COLDEST_LIQUID, t.to.clamp(1.0, CRITICAL_POINT)),
        Phase::Water,
    ));
    notes.extend(equations::saturation(formula, Interval::new(-1.0, -1.0), Phase::Ice, system, words));
    notes.extend(equations::conversions(&[unit], system, words));
    notes.push(context.symbols_note());
    let records = Rc::new(model.records());
    let chart = Chart::new(true, Some(example), move |canvas| Ok(model.draw(canvas)));
    Ok(Sheet::from(context.section(say!(words, "title.phase-diagram"), Body::Chart(chart), notes)?)
        .with_data(records))
}

/// The phrase that names a curve, its parts, its pen, and how far beside it the name runs.
type Curve = (&'static str, Vec<Vec<Point>>, Pen, f64);

impl PhaseDiagram<'_> {
    fn name_curves(&self, curves: &[Curve], figure: &mut Figure<'_>) {
        for (key, parts, pen, lift) in curves {
            let name = say!(self.context.words, key);
            let style = LABEL.italic().coloured(pen.colour);
            figure.name_curve(parts, &name, style, 0.6, &[*lift]);
        }
    }

    fn fine_unit(&self) -> Unit {
        self.context.system.pick(units::PASCAL, units::INCH_OF_MERCURY)
    }

    fn excess(&self, t: f64) -> f64 {
        self.context.formula().at(t, Phase::Water) - self.context.formula().at(t, Phase::Ice)
    }

    /// Where water's saturation pressure exceeds ice's most, and by how much.
    fn peak(&self) -> (f64, f64) {
        let t = root(-30.0, -2.0, |t| self.excess(t + 0.01) - self.excess(t - 0.01)).unwrap_or(-12.0);
        (t, self.excess(t))
    }

    fn records(&self) -> Records {
        let degrees = self.context.system.temperature();
        let formula = self.context.formula();
        let range = Interval::new(degrees.of(self.t.from), degrees.of(self.t.to.min(CRITICAL_POINT)));
        let step = round_step((self.t.to - self.t.from) / degrees.scale / 100.0);
        let temperatures: Vec<f64> = multiples(range, step).map(|value| degrees.base(value)).collect();
        let series = |name: &str, phase: Phase, span: std::ops::RangeInclusive<f64>| {
            Series::new(
                name,
                self.unit,
                Rounding::Digits(5),
                temperatures.iter().map(|t| span.contains(t).then(|| formula.at(*t, phase))),
            )
        };
        Records {
            arguments: vec![Series::new(
                "temperature",
                degrees,
                Rounding::Decimals(crate::math::decimals_of(step, 3)),
                temperatures.iter().copied().map(Some),
            )],
            results: vec![
                series("water", Phase::Water, COLDEST_LIQUID..=CRITICAL_POINT),
                series("ice", Phase::Ice, -100.0..=TRIPLE_POINT),
            ],
        }
    }

    fn draw(&self, canvas: &Canvas<'_>) -> Drawing {
        let body = canvas.body();
        let mut figure = canvas.figure();
        let [main, first, second] = if body.width() > body.height() {
            let x = body.x0 + 0.64 * body.width();
            let y = body.center().y;
            [Rect { x1: x, ..body }, Rect { x0: x, y1: y, ..body }, Rect { x0: x, y0: y, ..body }]
        } else {
            let x = body.center().x;
            let y = body.y0 + 0.66 * body.height();
            [Rect { y1: y, ..body }, Rect { y0: y, x1: x, ..body }, Rect { y0: y, x0: x, ..body }]
        };
        self.phases(main - kurbo::Insets::new(15.0, 1.5, 4.0, 11.0), &mut figure);
        self.close_ups(
            [first, second].map(|rect| rect - kurbo::Insets::new(16.0, 5.5, 3.0, 11.0)),
            &mut figure,
        );
        figure.finish()
    }

    fn frame(&self, axes: &Axes, title: &str, label: impl Fn(f64) -> String, figure: &mut Figure<'_>) {
        let words = &self.context.words;
        axes.draw_frame(figure);
        axes.draw_axis(
            figure,
            Side::Bottom,
            &words.heading("temperature", self.context.system.temperature()),
            |value| words.short(value),
        );
        axes.draw_axis(figure, Side::Left, title, label);
        figure.layer = DATA_LAYER;
    }

    fn phases(&self, rect: Rect, figure: &mut Figure<'_>) {
        let context = self.context;
        let words = &self.context.words;
        let formula = self.context.formula();
        let degrees = self.context.system.temperature();
        let mut axes = Axes::new(
            rect,
            self.t.map(|t| degrees.of(t)),
            self.pressure.map(|pressure| self.unit.of(pressure)),
        );
        axes.y.is_logarithmic = true;
        let is_wide = self.pressure.to > 3e3 * self.pressure.from;
        let label = |value: f64| {
            if is_wide && (value / power_of_ten(magnitude(value)) - 1.0).abs() < 1e-6 {
                power_of_ten_text(magnitude(value))
            } else {
                words.short(value)
            }
        };
        self.frame(&axes, &words.heading("pressure", self.unit), label, figure);
        let place = |t: f64, pressure: f64| axes.point(degrees.of(t), self.unit.of(pressure));
        let saturation = |span: Interval, phase: Phase| sample(span, |t| place(t, formula.at(t, phase)));
        let boiling = saturation(Interval::new(TRIPLE_POINT, CRITICAL_POINT), Phase::Water);
        let subliming = saturation(Interval::new(-100.0, 0.0), Phase::Ice);
        let melting = sample(Interval::new(ln(TRIPLE_POINT_PRESSURE), ln(HIGHEST)), |log| {
            place(root(-22.0, 0.02, |t| melting_pressure(t) - exp(log)).unwrap_or(TRIPLE_POINT), exp(log))
        });
        let ice = [subliming.clone(), melting.clone(), vec![place(-100.0, HIGHEST)]].concat();
        let liquid =
            [boiling.clone(), vec![place(CRITICAL_POINT, HIGHEST)], melting.iter().rev().copied().collect()]
                .concat();
        let vapour = [
            subliming.clone(),
            boiling.clone(),
            vec![place(600.0, CRITICAL_PRESSURE), place(600.0, 1e-5), place(-100.0, 1e-5)],
        ]
        .concat();
        let regions =
            [("phase.ice", ice, PURPLE), ("phase.liquid", liquid, BLUE), ("phase.vapour", vapour, OCHRE)]
                .map(|(key, ring, colour)| (key, clip_ring(&ring, rect), colour));
        regions
            .iter()
            .for_each(|(_, ring, colour)| figure.shade(std::slice::from_ref(ring), colour.tint(0.11), None));
        let curves = [
            ("curve.boiling", boiling, WATER_PEN, 2.3),
            ("curve.melting", melting, Pen::new(INK, 0.4), -2.3),
            ("curve.subliming", subliming, ICE_PEN, -2.3),
            (
                "curve.supercooled",
                saturation(Interval::new(COLDEST_LIQUID, 0.0), Phase::Water),
                SUPERCOOLED_PEN,
                2.3,
            ),
        ]
        .map(|(key, points, pen, lift)| (key, clip_line(&points, rect), pen, lift));
        curves
            .iter()
            .for_each(|(key, parts, pen, _)| figure.lines(parts, pen, Some((&key["curve.".len()..], None))));
        let site = context.site.pressure;
        let boils = |pressure: f64| formula.boiling_point(pressure).unwrap_or(100.0);
        let reading =
            [place(self.t.from, site), place(boils(site), site), place(boils(site), self.pressure.from)];
        figure.soft_line(clip_line(&reading, rect), &CONSTRUCTION, None);
        let mut points = vec![
            ("constant.triple-point", TRIPLE_POINT, TRIPLE_POINT_PRESSURE, RIGHT + DOWN * 0.3),
            ("constant.critical-point", CRITICAL_POINT, CRITICAL_PRESSURE, LEFT + UP),
            ("boiling-here", boils(site), site, RIGHT + DOWN),
        ];
        points.extend(((site / SEA_LEVEL_PRESSURE - 1.0).abs() > 0.01).then(|| {
            ("boiling-at-sea-level", boils(SEA_LEVEL_PRESSURE), SEA_LEVEL_PRESSURE, RIGHT + DOWN * 0.1)
        }));
        points.retain(|&(_, t, pressure, _)| rect.contains(place(t, pressure)));
        points.iter().for_each(|&(_, t, pressure, _)| figure.marker(place(t, pressure), Marker::Dot, RED));
        figure.within(rect, |figure| {
            for (key, t, pressure, way) in points.into_iter().rev() {
                let unit = context.system.pick(
                    if pressure > 1e6 {
                        units::MEGAPASCAL
                    } else if pressure > 1e3 {
                        units::KILOPASCAL
                    } else {
                        units::PASCAL
                    },
                    self.unit,
                );
                let text = format!(
                    "{}: {} · {}",
                    say!(words, key),
                    context.round_temperature(t),
                    words.significant(pressure, unit, 5)
                );
                figure.label_point(&text, SCALE.coloured(RED), place(t, pressure), way);
            }
            self.name_curves(&curves, figure);
            for (key, ring, colour) in &regions {
                let centre = (ring.iter().fold(Point::ZERO.to_vec2(), |sum, point| sum + point.to_vec2())
                    / ring.len().max(1) as f64)
                    .to_point()
                    .midpoint(crate::plot::geometry::bounds(ring.iter().copied()).center());
                let depth = |point: &Point| {
                    [LEFT, RIGHT, UP, DOWN]
                        .into_iter()
                        .map(|way| {
                            (1..14)
                                .take_while(|&step| contains(ring, *point + way * 2.5 * f64::from(step)))
                                .count()
                        })
                        .min()
                };
                let mut spots: Vec<Point> = (0..900)
                    .map(|i| {
                        rect.origin()
                            + (
                                rect.width() * f64::from(i % 45) / 44.0,
                                rect.height() * f64::from(i / 45) / 19.0,
                            )
                    })
                    .filter(|&point| contains(ring, point))
                    .collect();
                spots.sort_by_cached_key(|point| {
                    (std::cmp::Reverse(depth(point)), point.distance(centre) as u32)
                });
                figure.label(
                    &say!(words, key),
                    TITLE.bold().sized(11.0).coloured(*colour),
                    spots.into_iter().map(|point| Spot::Along(point, RIGHT)),
                );
            }
        });
    }

    fn close_ups(&self, rects: [Rect; 2], figure: &mut Figure<'_>) {
        let context = self.context;
        let words = &self.context.words;
        let formula = self.context.formula();
        let degrees = context.system.temperature();
        let unit = self.fine_unit();
        let (peak_t, peak) = self.peak();
        let panel = |rect: Rect, top: f64, heading: &str, title: &str, figure: &mut Figure<'_>| {
            let axes = Axes::new(
                rect,
                Interval::new(degrees.of(COLDEST_LIQUID), degrees.of(5.0).round()),
                widened(Interval::new(0.0, unit.of(top)), round_step(unit.of(top) / 10.0)),
            );
            self.frame(&axes, &words.heading(title, unit), |value| words.short(value), figure);
            let heading = say!(words, heading);
            figure.text(
                &heading,
                figure.shaper.shrunk(&heading, TITLE.bold().coloured(GREY), rect.width() + 12.0, 5.7),
                Spot::Baseline(Point::new(rect.x1, rect.y0 - 2.0), 1.0),
            );
            axes
        };
        let axes = panel(rects[0], formula.at(5.0, Phase::Water), "close-up", "vapour-pressure", figure);
        let curve = |span: Interval, phase: Phase| {
            axes.curve(span, |t| (degrees.of(t), unit.of(formula.at(t, phase))))
        };
        figure.lines(&curve(Interval::new(TRIPLE_POINT, 6.0), Phase::Water), &WATER_PEN, None);
        let cold = [
            ("curve.supercooled", Phase::Water, SUPERCOOLED_PEN, 2.3),
            ("inline.ice", Phase::Ice, ICE_PEN, -2.3),
        ]
        .map(|(key, phase, pen, lift)| (key, curve(Interval::new(COLDEST_LIQUID, 0.0), phase), pen, lift));
        cold.iter().for_each(|(_, parts, pen, _)| figure.lines(parts, pen, None));
        figure.marker(axes.point(degrees.of(TRIPLE_POINT), unit.of(TRIPLE_POINT_PRESSURE)), Marker::Dot, RED);
        self.name_curves(&cold, figure);
        let axes = panel(rects[1], 1.25 * peak, "water-minus-ice", "difference", figure);
        figure.lines(
            &axes.curve(Interval::new(COLDEST_LIQUID, 0.0), |t| (degrees.of(t), unit.of(self.excess(t)))),
            &Pen::new(INK, 0.45),
            Some(("difference", None)),
        );
        let at = axes.point(degrees.of(peak_t), unit.of(peak));
        figure.marker(at, Marker::Dot, RED);
        figure.label_point(
            &format!("{} · {}", context.temperature(peak_t, 1), words.significant(peak, unit, 3)),
            SCALE.coloured(RED),
            at,
            UP,
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn marks_the_points_that_iapws_fixes() {
        let words = TestSheet::of("kind: phase-diagram").words();
        assert!(words.contains("0.01 °C · 611.66 Pa") && words.contains("373.95 °C · 22.064 MPa"));
    }
}
