//! What is plotted on the chart: zones, readings, processes, points and the worked example.

use std::collections::BTreeMap;

use super::PsychrometricChart;
use super::projection::Projection;
use super::scales::Rail;
use crate::compose::states::Leg;
use crate::keys::air::ProcessKind;
use crate::locale::say;
use crate::math::lerp;
use crate::physics::{Property, State, process};
use crate::plot::geometry::{UP, bounds, circle, closed, contains, corners, length, sample, unit};
use crate::plot::theme::{
    BLUE, CONSTRUCTION, DATA_LAYER, GREEN, INK, OCHRE, PURPLE, RED, RUST, SCALE, TITLE,
};
use crate::plot::{Colour, Figure, Key, Marker, Pen, Point, Rect, Sample, Spot, Vec2};
use crate::units::System;

const PROCESS_PEN: Pen = Pen::new(RED, 0.55);
const ZONE_COLOURS: [Colour; 4] = [OCHRE, GREEN, PURPLE, BLUE];
/// More readings than this would be a blot, so their density is shown.
const MOST_DOTS: usize = 1200;
const DENSITY_CELL: f64 = 2.0;
/// From the sparsest cells to the densest; labels may cross only the first.
const DENSITY_TINTS: [f64; 4] = [0.16, 0.36, 0.62, 0.95];
const DENSITY_SHARES: [f64; 4] = [0.0, 0.08, 0.25, 0.55];

pub fn add_to_key(model: &PsychrometricChart<'_>, key: &mut Key) {
    let words = &model.context.words;
    if model.readings.len() > MOST_DOTS {
        for (tint, share) in DENSITY_TINTS.into_iter().zip(DENSITY_SHARES) {
            key.add(
                Sample::Area(RED.tint(tint)),
                say!(words, "key.density", share = words.quantity(share, crate::units::PERCENT, 0)),
            );
        }
    } else if !model.readings.is_empty() {
        key.add(Sample::Marker(Marker::Dot, RED), say!(words, "readings"));
    }
    if !model.plotted.legs.is_empty() {
        key.add(Sample::Line(PROCESS_PEN), say!(words, "process"));
    }
    if !model.constructions.is_empty() {
        key.add(Sample::Line(CONSTRUCTION), say!(words, "example"));
    }
}

pub fn draw(
    model: &PsychrometricChart<'_>,
    projection: &Projection<'_>,
    rail: &Rail,
    figure: &mut Figure<'_>,
) {
    figure.layer = DATA_LAYER;
    let mut zones: Vec<(&String, Vec<Point>, Colour)> = model
        .zones
        .iter()
        .zip(ZONE_COLOURS.into_iter().cycle())
        .map(|((name, region), colour)| (name, region.outline(projection, &model.window, &model.air), colour))
        .collect();
    // The largest first, so that none is hidden.
    zones.sort_by(|a, b| bounds(b.1.iter().copied()).area().total_cmp(&bounds(a.1.iter().copied()).area()));
    for (_, outline, colour) in &zones {
        figure.shade(std::slice::from_ref(outline), colour.tint(0.14), Some("zone"));
        figure.line(closed(outline.clone()), &Pen::new(*colour, 0.35));
    }
    draw_readings(model, projection, figure);
    let arrows: Vec<Vec<Point>> = model.plotted.legs.iter().map(|leg| path(model, projection, leg)).collect();
    figure.lines(&arrows, &PROCESS_PEN, Some(("process", None)));
    arrows
        .iter()
        .filter(|arrow| length(arrow) > 3.5)
        .for_each(|arrow| figure.arrowhead(arrow, 0.5 * length(arrow) + 1.2, RED));
    model.constructions.iter().for_each(|state| construct(model, projection, rail, state, figure));
    let places: Vec<Point> =
        model.plotted.points.iter().map(|point| projection.point(point.state.t, point.state.e)).collect();
    places.iter().for_each(|&place| figure.marker(place, Marker::Dot, INK));
    for (point, &place) in model.plotted.points.iter().zip(&places) {
        if figure.label_point(&point.name, TITLE.bold().sized(8.5), place, UP + Vec2::new(0.7, 0.0)).is_none()
        {
            let crowded = crate::error::Error::new("there is no room on the chart for this point's name")
                .hint("shorten it, or use larger paper");
            model.context.warn(crowded.at(point.origin.clone()).into_warning());
        }
    }
    for (name, outline, colour) in zones.iter().rev() {
        name_zone(name, outline, *colour, figure);
    }
}

fn name_zone(name: &str, outline: &[Point], colour: Colour, figure: &mut Figure<'_>) {
    let extent = bounds(outline.iter().copied());
    let style = SCALE.bold().coloured(colour);
    let grid = (0..400).map(|i| {
        Point::new(
            lerp(extent.x0, extent.x1, f64::from(i % 20) / 19.0),
            lerp(extent.y0, extent.y1, f64::from(i / 20) / 19.0),
        )
    });
    let mut inside: Vec<Point> = grid.filter(|&point| contains(outline, point)).collect();
    let centre = if inside.is_empty() {
        extent.center()
    } else {
        (inside.iter().fold(Vec2::ZERO, |sum, point| sum + point.to_vec2()) / inside.len() as f64).to_point()
    };
    inside.sort_by(|a, b| a.distance(centre).total_cmp(&b.distance(centre)));
    let level = inside.iter().map(|&point| Spot::Along(point, crate::plot::geometry::RIGHT));
    if figure.label(name, style, level.chain(inside.iter().map(|&point| Spot::Along(point, UP)))).is_none() {
        figure.label_point(name, style, inside.first().copied().unwrap_or(centre), UP);
    }
}

fn draw_readings(model: &PsychrometricChart<'_>, projection: &Projection<'_>, figure: &mut Figure<'_>) {
    let places = model.readings.iter().map(|&(t, e)| projection.point(t, e));
    if model.readings.len() <= MOST_DOTS {
        return figure.solids(&places.map(|place| circle(place, 0.42)).collect::<Vec<_>>(), RED);
    }
    let mut counts: BTreeMap<(i32, i32), usize> = BTreeMap::new();
    places.for_each(|place| {
        *counts.entry(((place.x / DENSITY_CELL) as i32, (place.y / DENSITY_CELL) as i32)).or_default() += 1
    });
    let most = counts.values().copied().max().unwrap_or(1) as f64;
    let class =
        |count: usize| DENSITY_SHARES.iter().rposition(|&share| count as f64 > share * most).unwrap_or(0);
    let cell = |&(x, y): &(i32, i32)| {
        Rect::from_origin_size(
            (f64::from(x) * DENSITY_CELL, f64::from(y) * DENSITY_CELL),
            (DENSITY_CELL, DENSITY_CELL),
        )
        .intersect(projection.rect)
    };
    for (index, tint) in DENSITY_TINTS.into_iter().enumerate() {
        let cells: Vec<Rect> = counts
            .iter()
            .filter(|(_, count)| class(**count) == index)
            .map(|(place, _)| cell(place))
            .collect();
        figure.shade(
            &cells.iter().map(|&cell| corners(cell)).collect::<Vec<_>>(),
            RED.tint(tint),
            Some("readings"),
        );
        cells.into_iter().filter(|_| index > 0).for_each(|cell| figure.reserve(cell));
    }
}

fn path(model: &PsychrometricChart<'_>, projection: &Projection<'_>, leg: &Leg) -> Vec<Point> {
    let air = &model.air;
    let from = &model.plotted.points[leg.from].state;
    let to = &model.plotted.points[leg.to].state;
    let ends = [from, to].map(|state| projection.point(state.t, state.e));
    match leg.kind {
        ProcessKind::Line | ProcessKind::Heat => ends.to_vec(),
        ProcessKind::Cool if to.e >= from.e * (1.0 - 1e-9) => ends.to_vec(),
        ProcessKind::Cool => [
            vec![ends[0]],
            sample((air.dew_point(from.e).unwrap_or(from.t).min(from.t), to.t), |t| projection.saturated(t)),
        ]
        .concat(),
        // Straight in enthalpy and humidity ratio, which on a rectangular chart is slightly curved.
        ProcessKind::Adiabatic | ProcessKind::Steam | ProcessKind::Mix => sample((0.0, 1.0), |share| {
            let e = air.vapour_pressure(lerp(from.ratio(), to.ratio(), share));
            projection.point(
                process::dry_bulb(air, lerp(from.enthalpy(System::Si), to.enthalpy(System::Si), share), e),
                e,
            )
        }),
    }
}

/// Dotted lines from a state to each scale that it is read on.
fn construct(
    model: &PsychrometricChart<'_>,
    projection: &Projection<'_>,
    rail: &Rail,
    state: &State,
    figure: &mut Figure<'_>,
) {
    let window = model.window;
    let at = projection.point(state.t, state.e);
    let wet_bulb = state
        .get(Property::WetBulb)
        .filter(|_| model.draws(Property::WetBulb))
        .and_then(|wet| projection.line(Property::WetBulb.is(wet)).first().copied());
    let level = [window.coldest_at(state.e, &model.air), window.t.1].map(|t| projection.point(t, state.e));
    let ends = level.into_iter().chain([projection.point(state.t, window.e.0)]).chain(wet_bulb);
    let lines: Vec<Vec<Point>> =
        ends.filter(|end| end.distance(at) > 3.5).map(|end| vec![at + unit(end - at), end]).collect();
    if model.constructions.len() == 1 {
        lines.iter().for_each(|line| figure.avoid(line, 0.1));
    }
    lines.iter().for_each(|line| figure.arrowhead(line, length(line), INK));
    figure.soft_line(lines, &CONSTRUCTION, None);
    let system = model.context.system;
    if let Some(foot) = rail.at(Property::Enthalpy(system).unit(system).of(state.enthalpy(system))) {
        // In the scale's colour, since it runs close beside the way to the wet bulb.
        let way = vec![at + unit(foot - at), foot];
        figure.arrowhead(&way, length(&way), RUST);
        figure.soft_line(vec![way], &Pen { colour: RUST, ..CONSTRUCTION }, Some(("to-enthalpy", None)));
    }
    if model.plotted.points.is_empty() {
        figure.marker(at, Marker::Ring, INK);
    }
}
