//! The frame and what stands beside it: pressures, heights, temperatures, stability and wind.

use super::UpperAirChart;
use super::families::Line;
use super::projection::Projection;
use crate::locale::say;
use crate::physics::Atmosphere;
use crate::plot::geometry::{DOWN, LEFT, RIGHT, UP, circle, closed, corners, heading, length, point_along};
use crate::plot::theme::{
    DATA_LAYER, FRAME, GREY, GRID, INK, LABEL, OCHRE, RED, SCALE, SCALES_LAYER, TICK, TITLE,
};
use crate::plot::ticks::{self, Gaps};
use crate::plot::{Colour, Family, Figure, Pen, Point, Rect, Ruler, Spot, Vec2};
use crate::sounding::{Analysis, Stability, Wind};
use crate::units::{KILOMETRE, KNOT, THOUSAND_FEET};

const STAFF: f64 = 6.0;
const STRIP_WIDTH: f64 = 2.6;
const PRESSURE_LABELS: f64 = 9.0;

pub fn stability_colour(class: Stability) -> Colour {
    match class {
        Stability::Stable => GREY.tint(0.16),
        Stability::Conditional => OCHRE.tint(0.62),
        Stability::Unstable => RED,
    }
}

/// The room that the margins need round the frame.
pub fn insets(model: &UpperAirChart<'_>) -> kurbo::Insets {
    let data = model.analysis.as_ref().map_or(0.0, |analysis| {
        STRIP_WIDTH + 4.5 + if analysis.sounding.winds.is_empty() { 0.0 } else { 2.0 * STAFF + 3.0 }
    });
    kurbo::Insets::new(
        23.5,
        1.6,
        PRESSURE_LABELS + data,
        if model.diagram == super::Diagram::Tephigram { 7.5 } else { 9.5 },
    )
}

pub fn draw(
    model: &UpperAirChart<'_>,
    projection: &Projection,
    families: &mut [Family],
    figure: &mut Figure<'_>,
) {
    let words = &model.context.words;
    let system = model.context.system;
    figure.layer = SCALES_LAYER;
    let floor = projection.isobar(projection.bottom);
    let mut roof = projection.isobar(projection.top);
    roof.reverse();
    figure.line(closed([floor, roof].concat()), &FRAME);
    let mut scale = |line: Line, out: Vec2, foot: &dyn Fn(f64) -> Option<Point>| {
        let family = &mut families[line as usize];
        let unit = model.unit(line);
        let (values, marks): (Vec<f64>, Vec<_>) = family
            .lines
            .iter()
            .filter_map(|line| Some((line.value, (foot(unit.base(line.value))?, out, line.label.clone()))))
            .unzip();
        Ruler::new(SCALE, marks).draw_noting(figure, |index| family.mark_labelled(values[index]))
    };
    let left = scale(Line::Isobar, LEFT, &|pressure| Some(projection.edges(pressure)[0]));
    scale(Line::Isobar, RIGHT, &|pressure| Some(projection.edges(pressure)[1]));
    let below = scale(Line::Isotherm, DOWN, &|t| {
        projection.shows(t, projection.bottom).then(|| projection.point(t, projection.bottom))
    });
    let rect = projection.rect;
    let floor = projection.isobar(projection.bottom);
    let y = point_along(&floor, length(&floor) / 2.0).y + 0.5;
    figure.scale_title(
        &words.heading("temperature", system.temperature()),
        TITLE,
        ((rect.x0, y).into(), (rect.x1, y).into()),
        DOWN,
        below,
    );
    let edge = (projection.edges(projection.bottom)[0], projection.edges(projection.top)[0]);
    let depth =
        figure.scale_title(&words.heading("pressure", model.unit(Line::Isobar)), TITLE, edge, LEFT, left);
    heights(model, projection, edge, depth + 0.8, figure);
    if let Some(analysis) = &model.analysis {
        figure.layer = DATA_LAYER;
        strip(model, analysis, projection, figure);
        barbs(&analysis.sounding.winds, projection, figure);
    }
}

fn heights(
    model: &UpperAirChart<'_>,
    projection: &Projection,
    edge: (Point, Point),
    depth: f64,
    figure: &mut Figure<'_>,
) {
    let words = &model.context.words;
    let unit = model.context.system.pick(KILOMETRE, THOUSAND_FEET);
    let standard = Atmosphere::standard();
    let height = |pressure: f64| unit.of(standard.height_of(pressure).unwrap_or(-5000.0));
    let range = (height(projection.bottom), height(projection.top));
    let foot = |value: f64| {
        standard.at(unit.base(value)).map(|level| projection.edges(level.pressure)[0] + LEFT * depth)
    };
    let values =
        ticks::even(range, edge.0.distance(edge.1) / (range.1 - range.0), Gaps { minor: 2.5, major: 7.0 });
    figure.line(vec![edge.0 + LEFT * depth, edge.1 + LEFT * depth], &TICK);
    let reach = Ruler::new(
        LABEL,
        values.iter().filter_map(|tick| {
            Some((foot(tick.value)?, LEFT, tick.is_major.then(|| words.short(tick.value))))
        }),
    )
    .draw(figure);
    figure.scale_title(&words.heading("standard-height", unit), SCALE, edge, LEFT, depth + reach);
}

fn strip(
    model: &UpperAirChart<'_>,
    analysis: &Analysis<'_>,
    projection: &Projection,
    figure: &mut Figure<'_>,
) {
    let x = projection.rect.x1 + PRESSURE_LABELS;
    let y = |pressure: f64| projection.edges(pressure.clamp(projection.top, projection.bottom))[1].y;
    for (bottom, top, class) in
        analysis.stability().into_iter().filter(|(bottom, top, _)| y(*bottom) > y(*top))
    {
        figure.solids(&[corners(Rect::new(x, y(top), x + STRIP_WIDTH, y(bottom)))], stability_colour(class));
    }
    let outline = Rect::new(x, y(projection.top), x + STRIP_WIDTH, y(projection.bottom));
    figure.line(closed(corners(outline)), &GRID);
    figure.label(
        &say!(model.context.words, "stability"),
        LABEL,
        [Spot::Along(Point::new(outline.x1 + 2.0, outline.center().y), UP)],
    );
}

fn barbs(winds: &[Wind], projection: &Projection, figure: &mut Figure<'_>) {
    let x = projection.rect.x1 + PRESSURE_LABELS + STRIP_WIDTH + 5.5 + STAFF;
    let span =
        [projection.bottom, projection.top].map(|pressure| Point::new(x, projection.edges(pressure)[1].y));
    if !winds.is_empty() {
        figure.soft_line(vec![span.to_vec()], &GRID, None);
    }
    let mut last = f64::INFINITY;
    for wind in winds.iter().filter(|wind| (projection.top..=projection.bottom).contains(&wind.pressure)) {
        // The diagram's own height at a nearby temperature is a cheap first test.
        let rough = projection.point(0.0, wind.pressure).y;
        if last - rough >= 4.6 {
            last = rough;
            barb(Point::new(x, projection.edges(wind.pressure)[1].y), wind, figure);
        }
    }
}

/// The staff points into the wind; its feathers add up to the speed in knots, to the nearest five.
fn barb(at: Point, wind: &Wind, figure: &mut Figure<'_>) {
    let pen = Pen::new(INK, 0.22);
    let fives = (KNOT.of(wind.speed) / 5.0).round() as usize;
    if fives == 0 {
        return figure.line(closed(circle(at, 0.9)), &pen);
    }
    let along = heading((wind.direction - 90.0).to_radians());
    let side = along.turn_90() * 2.3;
    let pennants = fives / 10;
    let mut strokes = vec![vec![at, at + along * STAFF]];
    let mut solids = vec![circle(at, 0.35)];
    let crowding = (4.8 / (1.25 * pennants as f64 + 0.75 * (fives % 10).div_ceil(2) as f64)).min(1.0);
    let mut distance = if fives == 1 { STAFF - 0.8 } else { STAFF };
    for _ in 0..pennants {
        solids.push(vec![
            at + along * distance,
            at + along * distance + side,
            at + along * (distance - 1.15 * crowding),
        ]);
        distance -= 1.25 * crowding;
    }
    distance -= if pennants > 0 { 0.4 * crowding } else { 0.0 };
    for share in std::iter::repeat_n(1.0, fives % 10 / 2).chain((fives % 2 == 1).then_some(0.5)) {
        strokes.push(vec![at + along * distance, at + along * distance + (side + along * 0.7) * share]);
        distance -= 0.75 * crowding;
    }
    figure.lines(&strokes, &pen, Some(("wind", None)));
    figure.solids(&solids, INK);
}
