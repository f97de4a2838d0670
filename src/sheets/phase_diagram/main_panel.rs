//! Draws the phase diagram itself: three regions, the curves between them, and some marked points.

use std::slice;

use super::model::{PRESSURE_LIMITS_PA, PhaseDiagram, SUPERCOOLED_C, TEMPERATURE_LIMITS_C};
use super::region_names;
use super::style::{self, Curve, CurveStyle};
use crate::locale::{power_of_ten_text, say};
use crate::math::{Interval, exp, ln, magnitude, power_of_ten, root};
use crate::physics::Phase;
use crate::physics::constants::{
    CRITICAL_POINT, CRITICAL_PRESSURE, SEA_LEVEL_PRESSURE, TRIPLE_POINT, TRIPLE_POINT_PRESSURE,
};
use crate::physics::formulas::melting_pressure;
use crate::plot::geometry::{DOWN, LEFT, RIGHT, UP, clip_line, clip_ring, sample};
use crate::plot::theme::{BLUE, CONSTRUCTION, OCHRE, PURPLE, RED, SCALE};
use crate::plot::{Axes, Colour, Figure, Marker, PathTag, Point, Rect, Vec2};
use crate::units::{KILOPASCAL, MEGAPASCAL, PASCAL, System};

const REGION_TINT: f64 = 0.11;
/// If the ends of the pressure axis differ by more than this ratio, powers of ten are written as such.
const WIDE_AXIS_RATIO: f64 = 3e3;
const POWER_OF_TEN_TOLERANCE: f64 = 1e-6;
/// The temperatures at which ordinary ice melts, at any pressure.
const MELTING_POINTS_C: Interval = Interval::new(-22.0, 0.02);
/// The region of vapour is closed at this pressure, which is below any panel.
const BELOW_PANEL_PA: f64 = 1e-5;
/// Boiling at sea level is marked too, if the site's pressure differs from it by more than this share.
const LEAST_SHARE_FROM_SEA_LEVEL: f64 = 0.01;

// The directions in which the labels of the marked points are tried first.
const RIGHT_AND_SLIGHTLY_DOWN: Vec2 = Vec2::new(1.0, 0.3);
const RIGHT_AND_BARELY_DOWN: Vec2 = Vec2::new(1.0, 0.1);

pub fn draw(diagram: &PhaseDiagram<'_>, rect: Rect, figure: &mut Figure<'_>) {
    let words = &diagram.context.words;
    let panel = Panel::new(diagram, rect);
    let title = words.heading("pressure", diagram.pressure_unit);
    style::draw_axes(&panel.axes, &title, |value| panel.pressure_label(value), diagram.context, figure);

    let boundaries = panel.boundaries();
    let regions = panel.regions(&boundaries);
    for region in &regions {
        figure.shade(slice::from_ref(&region.outline), region.colour.tint(REGION_TINT), None);
    }
    let curves = panel.curves(&boundaries);
    for curve in &curves {
        let tag = curve.phrase.trim_start_matches("curve.");
        figure.lines(&curve.parts, &curve.style.pen, Some(PathTag::named(tag)));
    }
    figure.soft_line(panel.boiling_construction(), &CONSTRUCTION, None);
    let points = panel.marked_points();
    for point in &points {
        figure.marker(panel.position(point.t, point.pressure), Marker::Dot, RED);
    }

    figure.within(rect, |figure| {
        for point in points.iter().rev() {
            let at = panel.position(point.t, point.pressure);
            figure.label_point(&panel.point_label(point), SCALE.coloured(RED), at, point.label_direction);
        }
        for curve in &curves {
            curve.draw_name(words, figure);
        }
        for region in &regions {
            region_names::draw_name(
                &say!(words, region.phrase),
                &region.outline,
                region.colour,
                rect,
                figure,
            );
        }
    });
}

struct Panel<'a> {
    diagram: &'a PhaseDiagram<'a>,
    axes: Axes,
}

/// The lines between the phases, on the page but not yet cut to the panel. Pressure rises along each.
struct Boundaries {
    boiling: Vec<Point>,
    melting: Vec<Point>,
    subliming: Vec<Point>,
}

struct Region {
    phrase: &'static str,
    outline: Vec<Point>,
    colour: Colour,
}

struct MarkedPoint {
    phrase: &'static str,
    t: f64,
    pressure: f64,
    label_direction: Vec2,
}

impl<'a> Panel<'a> {
    fn new(diagram: &'a PhaseDiagram<'a>, rect: Rect) -> Self {
        let degrees = diagram.context.system.temperature();
        let temperatures = diagram.temperatures.map(|t| degrees.of(t));
        let pressures = diagram.pressures.map(|pressure| diagram.pressure_unit.of(pressure));
        let mut axes = Axes::new(rect, temperatures, pressures);
        axes.y.is_logarithmic = true;
        Self { diagram, axes }
    }

    fn position(&self, t: f64, pressure: f64) -> Point {
        let degrees = self.diagram.context.system.temperature();
        self.axes.point(degrees.of(t), self.diagram.pressure_unit.of(pressure))
    }

    fn pressure_label(&self, value: f64) -> String {
        let pressures = self.diagram.pressures;
        let is_wide = pressures.to > WIDE_AXIS_RATIO * pressures.from;
        let exponent = magnitude(value);
        let is_power_of_ten = (value / power_of_ten(exponent) - 1.0).abs() < POWER_OF_TEN_TOLERANCE;
        if is_wide && is_power_of_ten {
            power_of_ten_text(exponent)
        } else {
            self.diagram.context.words.short(value)
        }
    }

    fn saturation_line(&self, temperatures: Interval, phase: Phase) -> Vec<Point> {
        sample(temperatures, |t| self.position(t, self.diagram.saturation(t, phase)))
    }

    fn boundaries(&self) -> Boundaries {
        let log_pressures = Interval::new(ln(TRIPLE_POINT_PRESSURE), ln(PRESSURE_LIMITS_PA.to));
        let melting_position = |log_pressure: f64| {
            let pressure = exp(log_pressure);
            let t = root(MELTING_POINTS_C.from, MELTING_POINTS_C.to, |t| melting_pressure(t) - pressure);
            self.position(t.unwrap_or(TRIPLE_POINT), pressure)
        };
        Boundaries {
            boiling: self.saturation_line(Interval::new(TRIPLE_POINT, CRITICAL_POINT), Phase::Water),
            melting: sample(log_pressures, melting_position),
            subliming: self.saturation_line(Interval::new(TEMPERATURE_LIMITS_C.from, 0.0), Phase::Ice),
        }
    }

    fn regions(&self, Boundaries { boiling, melting, subliming }: &Boundaries) -> [Region; 3] {
        let coldest = TEMPERATURE_LIMITS_C.from;
        let hottest = TEMPERATURE_LIMITS_C.to;
        let highest = PRESSURE_LIMITS_PA.to;

        let mut ice = [subliming.as_slice(), melting].concat();
        ice.push(self.position(coldest, highest));

        let mut liquid = boiling.clone();
        liquid.push(self.position(CRITICAL_POINT, highest));
        liquid.extend(melting.iter().rev());

        let mut vapour = [subliming.as_slice(), boiling].concat();
        vapour.push(self.position(hottest, CRITICAL_PRESSURE));
        vapour.push(self.position(hottest, BELOW_PANEL_PA));
        vapour.push(self.position(coldest, BELOW_PANEL_PA));

        let region = |phrase: &'static str, outline: &[Point], colour: Colour| Region {
            phrase,
            outline: clip_ring(outline, self.axes.rect),
            colour,
        };
        [
            region("phase.ice", &ice, PURPLE),
            region("phase.liquid", &liquid, BLUE),
            region("phase.vapour", &vapour, OCHRE),
        ]
    }

    fn curves(&self, boundaries: &Boundaries) -> [Curve; 4] {
        let curve = |phrase: &'static str, line: &[Point], style: CurveStyle| Curve {
            phrase,
            parts: clip_line(line, self.axes.rect),
            style,
        };
        [
            curve("curve.boiling", &boundaries.boiling, style::WATER),
            curve("curve.melting", &boundaries.melting, style::MELTING),
            curve("curve.subliming", &boundaries.subliming, style::ICE),
            curve(
                "curve.supercooled",
                &self.saturation_line(SUPERCOOLED_C, Phase::Water),
                style::SUPERCOOLED,
            ),
        ]
    }

    /// The dotted line from the site's pressure across to the boiling curve, and down to the temperature.
    fn boiling_construction(&self) -> Vec<Vec<Point>> {
        let diagram = self.diagram;
        let site = diagram.context.site.pressure;
        let boiling_point = diagram.boiling_point(site);
        let line = [
            self.position(diagram.temperatures.from, site),
            self.position(boiling_point, site),
            self.position(boiling_point, diagram.pressures.from),
        ];
        clip_line(&line, self.axes.rect)
    }

    /// Only those inside the panel.
    fn marked_points(&self) -> Vec<MarkedPoint> {
        let site = self.diagram.context.site.pressure;
        let boiling = |phrase: &'static str, pressure: f64, label_direction: Vec2| MarkedPoint {
            phrase,
            t: self.diagram.boiling_point(pressure),
            pressure,
            label_direction,
        };
        let mut points = vec![
            MarkedPoint {
                phrase: "constant.triple-point",
                t: TRIPLE_POINT,
                pressure: TRIPLE_POINT_PRESSURE,
                label_direction: RIGHT_AND_SLIGHTLY_DOWN,
            },
            MarkedPoint {
                phrase: "constant.critical-point",
                t: CRITICAL_POINT,
                pressure: CRITICAL_PRESSURE,
                label_direction: LEFT + UP,
            },
            boiling("boiling-here", site, RIGHT + DOWN),
        ];
        if (site / SEA_LEVEL_PRESSURE - 1.0).abs() > LEAST_SHARE_FROM_SEA_LEVEL {
            points.push(boiling("boiling-at-sea-level", SEA_LEVEL_PRESSURE, RIGHT_AND_BARELY_DOWN));
        }
        points.retain(|point| self.axes.rect.contains(self.position(point.t, point.pressure)));
        points
    }

    /// As in `Triple point: 0.01 °C · 611.66 Pa`.
    fn point_label(&self, point: &MarkedPoint) -> String {
        let context = self.diagram.context;
        let unit = match context.system {
            System::InchPound => self.diagram.pressure_unit,
            System::Si if point.pressure > MEGAPASCAL.scale => MEGAPASCAL,
            System::Si if point.pressure > KILOPASCAL.scale => KILOPASCAL,
            System::Si => PASCAL,
        };
        let name = say!(context.words, point.phrase);
        let pressure = context.words.significant(point.pressure, unit, 5);
        format!("{name}: {} · {pressure}", context.round_temperature(point.t))
    }
}
