//! The processes as they are drawn: lines, arrowheads, labels, and each coil's line on to saturation.

use super::chart::PsychrometricChart;
use super::projection::Projection;
use crate::locale::say;
use crate::math::Interval;
use crate::physics::coil::Surface;
use crate::physics::{StatePoint, process};
use crate::plot::geometry::{DOWN, RotatedRect, length, point_along, sample};
use crate::plot::theme::{LABEL, RED, SCALE};
use crate::plot::{Figure, LabelSearch, Legend, Marker, PathTag, Pen, Point, Sample};
use crate::states::Leg;
use crate::states::processes::ProcessKind;

const PROCESS_PEN: Pen = Pen::new(RED, 0.55);
const TO_SURFACE_PEN: Pen = Pen::dashed(RED, 0.35, &[1.0, 0.6]);
/// Where along a line its arrowhead is tried, in turn.
const HEAD_SHARES: [f64; 9] = [0.55, 0.45, 0.65, 0.35, 0.75, 0.25, 0.85, 0.15, 0.5];
/// In millimetres: the length and half the width of the room that an arrowhead needs, and from its middle to the tip.
const HEAD_LENGTH: f64 = 1.0;
const HEAD_HALF_WIDTH: f64 = 1.0;
const HEAD_TIP: f64 = 1.2;
/// From a line to the middle of its label, on either side.
const LABEL_OFFSETS: [f64; 2] = [2.6, -2.6];
/// A label with no room along its line points to this share of it, from further away than this.
const LEADER_AT: f64 = 0.35;
const SHORTEST_LEADER: f64 = 3.5;

pub struct Arrows {
    paths: Vec<Vec<Point>>,
    surfaces: Vec<(Point, Surface)>,
}

/// The surface of a coil whose line runs on to a point of the chart's saturation curve.
fn drawn_surface(model: &PsychrometricChart<'_>, leg: &Leg) -> Option<Surface> {
    model
        .plotted
        .wet_surface(leg)
        .filter(|surface| model.window.contains(surface.t, model.air.saturation(surface.t)))
}

pub fn add_to_key(model: &PsychrometricChart<'_>, key: &mut Legend) {
    let words = &model.context.words;
    if !model.plotted.legs.is_empty() {
        key.add(Sample::Line(PROCESS_PEN), say!(words, "process"));
    }
    if model.plotted.legs.iter().any(|leg| drawn_surface(model, leg).is_some()) {
        key.add(Sample::Line(TO_SURFACE_PEN), say!(words, "key.to-surface"));
    }
}

pub fn draw_lines(
    model: &PsychrometricChart<'_>,
    projection: &Projection<'_>,
    figure: &mut Figure<'_>,
) -> Arrows {
    let paths: Vec<Vec<Point>> = model.plotted.legs.iter().map(|leg| path(model, projection, leg)).collect();
    figure.lines(&paths, &PROCESS_PEN, Some(PathTag::named("process")));
    let mut surfaces = Vec::new();
    for leg in &model.plotted.legs {
        let Some(surface) = drawn_surface(model, leg) else { continue };
        let leaving = &model.plotted.points[leg.to].state;
        let line = mixing_line(model, projection, leaving.point(), model.air.saturated(surface.t));
        figure.lines(&[line], &TO_SURFACE_PEN, Some(PathTag::named("to-apparatus-dew-point")));
        figure.marker(projection.saturated(surface.t), Marker::Ring, RED);
        surfaces.push((projection.saturated(surface.t), surface));
    }
    Arrows { paths, surfaces }
}

impl Arrows {
    /// Adds the arrowheads, clear of what is `taken` and of each other, and then the labels.
    pub fn finish(self, model: &PsychrometricChart<'_>, taken: Vec<RotatedRect>, figure: &mut Figure<'_>) {
        let context = model.context;
        let words = &context.words;
        self.draw_heads(taken, figure);
        for (at, surface) in &self.surfaces {
            let t = context.temperature(surface.t, 1);
            let text = say!(words, "label.surface", t = t, factor = words.number(surface.bypass, 2));
            figure.label_point(&text, LABEL.bold().coloured(RED), *at, DOWN);
        }
        // The legs of one mixture share its label.
        let mut first = 0;
        for legs in model.plotted.legs.chunk_by(|a, b| a.kind == ProcessKind::Mix && a.to == b.to) {
            if let Some(label) = &legs[0].label {
                draw_label(label, &self.paths[first..first + legs.len()], figure);
            }
            first += legs.len();
        }
    }

    fn draw_heads(&self, mut taken: Vec<RotatedRect>, figure: &mut Figure<'_>) {
        // A short line has the fewest places to choose from.
        let mut paths: Vec<&Vec<Point>> = self.paths.iter().collect();
        paths.sort_by(|a, b| length(a).total_cmp(&length(b)));
        for path in paths {
            for share in HEAD_SHARES {
                let middle = share * length(path);
                let [from, to] =
                    [middle - HEAD_LENGTH / 2.0, middle + HEAD_LENGTH / 2.0].map(|at| point_along(path, at));
                let room = RotatedRect::around_segment(from, to, HEAD_HALF_WIDTH);
                if taken.iter().all(|other| !other.overlaps(&room)) {
                    figure.arrowhead(path, middle + HEAD_TIP, RED);
                    taken.push(room);
                    break;
                }
            }
        }
    }
}

/// Along the first of `paths` that has room for it.
fn draw_label(label: &str, paths: &[Vec<Point>], figure: &mut Figure<'_>) {
    let style = SCALE.italic().coloured(RED);
    for path in paths {
        for offset in LABEL_OFFSETS {
            if figure.label_along(path, label, style, LabelSearch::near(0.5 * length(path)), offset) {
                return;
            }
        }
    }
    // With a leader, so that it is not taken for a point's name. The table has it in any case.
    let target = point_along(&paths[0], LEADER_AT * length(&paths[0]));
    figure.label_point_where(label, style, (target, DOWN), |quad| quad.distance(target) > SHORTEST_LEADER);
}

fn path(model: &PsychrometricChart<'_>, projection: &Projection<'_>, leg: &Leg) -> Vec<Point> {
    let from = &model.plotted.points[leg.from].state;
    let to = &model.plotted.points[leg.to].state;
    let ends = [from, to].map(|state| projection.at(state.point()));
    match leg.kind {
        ProcessKind::Line | ProcessKind::Heat => ends.to_vec(),
        ProcessKind::Cool if to.e >= from.e * (1.0 - process::NO_CHANGE) => ends.to_vec(),
        ProcessKind::Cool => {
            let dew = model.air.dew_point(from.e).unwrap_or(from.t).min(from.t);
            [vec![ends[0]], sample(Interval::new(dew, to.t), |t| projection.saturated(t))].concat()
        }
        ProcessKind::Adiabatic
        | ProcessKind::Steam
        | ProcessKind::Mix
        | ProcessKind::Coil
        | ProcessKind::Load
        | ProcessKind::Recover => mixing_line(model, projection, from.point(), to.point()),
    }
}

/// Straight in enthalpy and humidity ratio, which on a rectangular chart is slightly curved.
fn mixing_line(
    model: &PsychrometricChart<'_>,
    projection: &Projection<'_>,
    from: StatePoint,
    to: StatePoint,
) -> Vec<Point> {
    sample(Interval::new(0.0, 1.0), |share| projection.at(process::between(&model.air, from, to, share)))
}
