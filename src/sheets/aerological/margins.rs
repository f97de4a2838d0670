//! The frame and what stands beside it: pressures, heights, temperatures, stability and wind.

use super::UpperAirChart;
use super::barbs::{self, STAFF};
use super::families::Line;
use super::projection::Projection;
use crate::locale::say;
use crate::math::Interval;
use crate::physics::Atmosphere;
use crate::plot::geometry::{DOWN, LEFT, RIGHT, UP, closed, corners, length, point_along, unit};
use crate::plot::theme::{
    DATA_LAYER, FRAME, GREY, GRID, LABEL, OCHRE, RED, SCALE, SCALES_LAYER, TICK, TITLE,
};
use crate::plot::ticks::{self, Gaps};
use crate::plot::{Colour, Family, Figure, Point, Rect, Ruler, Spot, Vec2};
use crate::sounding::{Analysis, Heights, Stability};
use crate::units::{KILOMETRE, THOUSAND_FEET};

const STRIP_WIDTH: f64 = 2.6;
const PRESSURE_LABELS: f64 = 9.0;
const HEIGHT_LEVELS: [f64; 7] = [92.5e3, 85e3, 70e3, 50e3, 30e3, 20e3, 10e3];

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
        STRIP_WIDTH + 4.5 + if analysis.sounding.winds.is_empty() { 0.0 } else { 2.0 * STAFF + 4.0 }
    });
    kurbo::Insets::new(
        23.5,
        if model.analysis.as_ref().is_some_and(|analysis| !analysis.sounding.winds.is_empty()) {
            3.5
        } else {
            1.6
        },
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
    let mut scale = |line: Line, tick: &dyn Fn(f64) -> Option<(Point, Vec2)>| {
        let family = &mut families[line as usize];
        let unit = model.unit(line);
        let (values, marks): (Vec<f64>, Vec<_>) = family
            .lines
            .iter()
            .filter_map(|line| {
                tick(unit.base(line.value)).map(|(foot, out)| (line.value, (foot, out, line.label.clone())))
            })
            .unzip();
        Ruler::new(SCALE, marks).draw_noting(figure, |index| family.mark_labelled(values[index]))
    };
    let left = scale(Line::Isobar, &|pressure| Some((projection.edges(pressure)[0], LEFT)));
    scale(Line::Isobar, &|pressure| Some((projection.edges(pressure)[1], RIGHT)));
    // Each tick carries its isotherm on.
    let below = scale(Line::Isotherm, &|t| {
        let foot = projection.point(t, projection.bottom);
        let out = unit(foot - projection.point(t, 0.999 * projection.bottom));
        projection.shows(t, projection.bottom).then_some((foot, out))
    });
    let below = if model.diagram.is_skewed() { below.min(4.4) } else { below };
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
        let x = rect.x1 + PRESSURE_LABELS + STRIP_WIDTH + 5.5 + STAFF;
        barbs::draw(analysis.sounding, x, projection, figure);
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
    // An ascent has heights of its own, as far as it goes.
    let own = model.analysis.as_ref().filter(|analysis| analysis.sounding.heights != Heights::Standard);
    let (bottom, top) = match own {
        Some(own) => (projection.bottom.min(model.ground), projection.top.max(own.sounding.top().pressure)),
        None => (projection.bottom, projection.top),
    };
    if bottom <= top {
        return;
    }
    let height = |pressure: f64| {
        let metres = own.map_or(standard.height_of(pressure), |own| own.profile.height.at(pressure));
        unit.of(metres.unwrap_or(-5000.0))
    };
    let range = Interval::new(height(bottom), height(top));
    let beside = |pressure: f64| projection.edges(pressure)[0] + LEFT * depth;
    let foot = |value: f64| crate::math::root(top, bottom, |pressure| height(pressure) - value).map(beside);
    let ends = [bottom, top].map(beside);
    let values = ticks::even(
        range,
        ends[0].distance(ends[1]) / (range.to - range.from),
        Gaps { minor: 2.5, major: 7.0 },
    );
    figure.line(ends.to_vec(), &TICK);
    let reach = Ruler::new(
        LABEL,
        values.iter().filter_map(|tick| {
            Some((foot(tick.value)?, LEFT, tick.is_major.then(|| words.short(tick.value))))
        }),
    )
    .draw(figure);
    let title = match own.map(|own| own.sounding.heights) {
        None => "standard-height",
        Some(Heights::AboveGround) => "own-height-above-ground",
        Some(_) => "own-height",
    };
    figure.scale_title(&words.heading(title, unit), SCALE, edge, LEFT, depth + reach);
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

/// Writes the ascent's height on each standard isobar, at the left edge.
pub fn label_heights(model: &UpperAirChart<'_>, projection: &Projection, figure: &mut Figure<'_>) {
    let Some(panel) = model.panel().filter(|panel| panel.analysis.sounding.heights != Heights::Standard)
    else {
        return;
    };
    let panel = crate::sounding::panel::Panel { is_above_ground: false, ..panel };
    figure.layer = DATA_LAYER;
    for pressure in HEIGHT_LEVELS
        .into_iter()
        .filter(|&pressure| projection.top < pressure && pressure < projection.bottom)
    {
        if let Some(text) = panel.height_with_unit(pressure) {
            figure.label_along(&projection.isobar(pressure), &text, LABEL.bold(), (0.0, 14.0), 0.0);
        }
    }
}
