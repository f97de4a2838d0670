//! Draws the two small panels, which compare water with ice below freezing.

use super::model::{COLDEST_LIQUID_C, PhaseDiagram, SUPERCOOLED_C};
use super::style::{self, Curve};
use crate::locale::say;
use crate::math::Interval;
use crate::physics::Phase;
use crate::physics::constants::{TRIPLE_POINT, TRIPLE_POINT_PRESSURE};
use crate::plot::geometry::UP;
use crate::plot::theme::{GREY, INK, RED, SCALE, TITLE};
use crate::plot::ticks::{round_step, widened};
use crate::plot::{Axes, Figure, LabelPosition, Marker, PathTag, Pen, Point, Rect};

const WARMEST_C: f64 = 5.0;
/// The curve of water runs on a little past the frame, which cuts it.
const ABOVE_FREEZING_C: Interval = Interval::new(TRIPLE_POINT, WARMEST_C + 1.0);
/// The axis of the excess reaches at least this many times its peak.
const EXCESS_HEADROOM: f64 = 1.25;
/// A pressure axis ends on a multiple of a round step that divides it into at most this many parts.
const PRESSURE_AXIS_PARTS: f64 = 10.0;
const EXCESS_PEN: Pen = Pen::new(INK, 0.45);

/// A heading ends at the right edge of its panel, and may start this far before the left edge.
const HEADING_OVERHANG_MM: f64 = 12.0;
const HEADING_GAP_MM: f64 = 2.0;
const SMALLEST_HEADING_PT: f64 = 5.7;
const ALIGNED_RIGHT: f64 = 1.0;

/// The saturation pressures over water and over ice.
pub fn draw_saturation(diagram: &PhaseDiagram<'_>, rect: Rect, figure: &mut Figure<'_>) {
    let panel = CloseUp::new(diagram, rect, diagram.saturation(WARMEST_C, Phase::Water));
    panel.draw_frame("close-up", "vapour-pressure", figure);
    let saturation =
        |temperatures: Interval, phase: Phase| panel.curve(temperatures, |t| diagram.saturation(t, phase));
    figure.lines(&saturation(ABOVE_FREEZING_C, Phase::Water), &style::WATER.pen, None);
    let below_freezing = [
        Curve {
            phrase: "curve.supercooled",
            parts: saturation(SUPERCOOLED_C, Phase::Water),
            style: style::SUPERCOOLED,
        },
        Curve { phrase: "inline.ice", parts: saturation(SUPERCOOLED_C, Phase::Ice), style: style::ICE },
    ];
    for curve in &below_freezing {
        figure.lines(&curve.parts, &curve.style.pen, None);
    }
    figure.marker(panel.position(TRIPLE_POINT, TRIPLE_POINT_PRESSURE), Marker::Dot, RED);
    for curve in &below_freezing {
        curve.draw_name(&diagram.context.words, figure);
    }
}

/// The difference between those two, with its peak.
pub fn draw_excess(diagram: &PhaseDiagram<'_>, rect: Rect, figure: &mut Figure<'_>) {
    let context = diagram.context;
    let peak = diagram.greatest_excess();
    let panel = CloseUp::new(diagram, rect, EXCESS_HEADROOM * peak.excess);
    panel.draw_frame("water-minus-ice", "difference", figure);
    figure.lines(
        &panel.curve(SUPERCOOLED_C, |t| diagram.excess(t)),
        &EXCESS_PEN,
        Some(PathTag::named("difference")),
    );
    let at = panel.position(peak.t, peak.excess);
    figure.marker(at, Marker::Dot, RED);
    let excess = context.words.significant(peak.excess, diagram.close_up_unit(), 3);
    figure.label_point(
        &format!("{} · {excess}", context.temperature(peak.t, 1)),
        SCALE.coloured(RED),
        at,
        UP,
    );
}

struct CloseUp<'a> {
    diagram: &'a PhaseDiagram<'a>,
    axes: Axes,
}

impl<'a> CloseUp<'a> {
    fn new(diagram: &'a PhaseDiagram<'a>, rect: Rect, greatest_pressure: f64) -> Self {
        let degrees = diagram.context.system.temperature();
        let temperatures = Interval::new(degrees.of(COLDEST_LIQUID_C), degrees.of(WARMEST_C).round());
        let top = diagram.close_up_unit().of(greatest_pressure);
        let pressures = widened(Interval::new(0.0, top), round_step(top / PRESSURE_AXIS_PARTS));
        Self { diagram, axes: Axes::new(rect, temperatures, pressures) }
    }

    fn position(&self, t: f64, pressure: f64) -> Point {
        let degrees = self.diagram.context.system.temperature();
        self.axes.point(degrees.of(t), self.diagram.close_up_unit().of(pressure))
    }

    fn curve(&self, temperatures: Interval, pressure: impl Fn(f64) -> f64) -> Vec<Vec<Point>> {
        let degrees = self.diagram.context.system.temperature();
        let unit = self.diagram.close_up_unit();
        self.axes.curve(temperatures, |t| (degrees.of(t), unit.of(pressure(t))))
    }

    fn draw_frame(&self, heading_phrase: &str, axis_phrase: &str, figure: &mut Figure<'_>) {
        let context = self.diagram.context;
        let words = &context.words;
        let axis_title = words.heading(axis_phrase, self.diagram.close_up_unit());
        style::draw_axes(&self.axes, &axis_title, |value| words.short(value), context, figure);

        let rect = self.axes.rect;
        let heading = say!(words, heading_phrase);
        let room = rect.width() + HEADING_OVERHANG_MM;
        let style = figure.shaper.shrunk(&heading, TITLE.bold().coloured(GREY), room, SMALLEST_HEADING_PT);
        figure.force_label(
            &heading,
            style,
            LabelPosition::Baseline(Point::new(rect.x1, rect.y0 - HEADING_GAP_MM), ALIGNED_RIGHT),
        );
    }
}
