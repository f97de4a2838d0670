//! Draws the frame and its margins: the scales of pressure, height and temperature, the stability and the wind.

use kurbo::Insets;

use super::barbs::{self, STAFF_LENGTH};
use super::chart::UpperAirChart;
use super::diagram::Diagram;
use super::line::Line;
use super::pens::stability_fill;
use super::projection::{AirPoint, Projection};
use crate::locale::say;
use crate::math::{Interval, root};
use crate::physics::Atmosphere;
use crate::plot::geometry::{self, DOWN, LEFT, RIGHT, UP, closed, corners, length, point_along};
use crate::plot::theme::{DATA_LAYER, FRAME, GRID, LABEL, SCALE, SCALES_LAYER, TICK, TITLE};
use crate::plot::ticks::{self, Gaps};
use crate::plot::{Family, Figure, LabelPosition, LabelSearch, Point, Rect, Ruler, Vec2};
use crate::sounding::panel::Panel;
use crate::sounding::{Analysis, Heights};
use crate::units::{KILOMETRE, THOUSAND_FEET, Unit};

// In millimetres.
const LEFT_MARGIN: f64 = 23.5;
const TOP_MARGIN: f64 = 1.6;
const TOP_MARGIN_WITH_BARBS: f64 = 3.5;
const BOTTOM_MARGIN: f64 = 9.5;
const TEPHIGRAM_BOTTOM_MARGIN: f64 = 7.5;
// The right margin holds the pressures, the strip of stability with its title, and the barbs.
const PRESSURE_LABELS_WIDTH: f64 = 9.0;
const STRIP_WIDTH: f64 = 2.6;
const STRIP_TITLE_WIDTH: f64 = 4.5;
const STRIP_TITLE_OFFSET: f64 = 2.0;
const STRIP_TO_BARBS: f64 = 5.5;
const BARBS_WIDTH: f64 = 2.0 * STAFF_LENGTH + 4.0;
/// Added to the depth of the temperatures' labels, before their title.
const TEMPERATURE_TITLE_GAP: f64 = 0.5;
/// The most depth that the labels of slanting isotherms are counted with.
const DEEPEST_SKEWED_LABELS: f64 = 4.4;
/// From the pressure's title to the scale of heights.
const HEIGHT_SCALE_GAP: f64 = 0.8;
const HEIGHT_TICK_GAPS: Gaps = Gaps { minor: 2.5, major: 7.0 };
/// How far from the left edge the height on an isobar may be written.
const HEIGHT_LABEL_REACH: f64 = 14.0;

/// The isobars that carry the ascent's height, in pascals.
const HEIGHT_LEVELS: [f64; 7] = [92.5e3, 85e3, 70e3, 50e3, 30e3, 20e3, 10e3];
/// In metres, for a pressure that is greater than any in the standard atmosphere.
const LOWEST_HEIGHT: f64 = -5000.0;
/// An isotherm's direction is measured from the bottom edge up to this share of its pressure.
const JUST_ABOVE_SHARE: f64 = 0.999;

/// The room that the margins need round the frame.
pub fn insets(chart: &UpperAirChart<'_>) -> Insets {
    let has_barbs = chart.analysis.as_ref().is_some_and(|analysis| !analysis.sounding.winds.is_empty());
    let mut data_width = 0.0;
    if chart.analysis.is_some() {
        data_width += STRIP_WIDTH + STRIP_TITLE_WIDTH;
    }
    if has_barbs {
        data_width += BARBS_WIDTH;
    }
    let top = if has_barbs { TOP_MARGIN_WITH_BARBS } else { TOP_MARGIN };
    let bottom = if chart.diagram == Diagram::Tephigram { TEPHIGRAM_BOTTOM_MARGIN } else { BOTTOM_MARGIN };
    Insets::new(LEFT_MARGIN, top, PRESSURE_LABELS_WIDTH + data_width, bottom)
}

/// `families` are in the order of [`Line::ALL`]. The lines that a scale labels are marked as labelled.
pub fn draw(
    chart: &UpperAirChart<'_>,
    projection: &Projection,
    families: &mut [Family],
    figure: &mut Figure<'_>,
) {
    figure.layer = SCALES_LAYER;
    let mut outline = projection.isobar(projection.bottom);
    outline.extend(projection.isobar(projection.top).into_iter().rev());
    figure.line(closed(outline), &FRAME);

    let isobars = &mut families[Line::Isobar as usize];
    let pressure_unit = chart.unit(Line::Isobar);
    let left_tick = |pressure: f64| Some(TickPlace { foot: projection.left_edge(pressure), outwards: LEFT });
    let right_tick =
        |pressure: f64| Some(TickPlace { foot: projection.right_edge(pressure), outwards: RIGHT });
    let left_depth = draw_scale(isobars, pressure_unit, left_tick, figure);
    draw_scale(isobars, pressure_unit, right_tick, figure);
    draw_temperature_scale(chart, projection, &mut families[Line::Isotherm as usize], figure);
    let title = chart.context.words.heading("pressure", pressure_unit);
    let left_depth = figure.scale_title(&title, TITLE, left_side(projection), LEFT, left_depth);
    draw_height_scale(chart, projection, left_depth + HEIGHT_SCALE_GAP, figure);

    if let Some(analysis) = &chart.analysis {
        figure.layer = DATA_LAYER;
        draw_stability(chart, analysis, projection, figure);
        let x = projection.rect.x1 + PRESSURE_LABELS_WIDTH + STRIP_WIDTH + STRIP_TO_BARBS + STAFF_LENGTH;
        barbs::draw(&analysis.sounding, x, projection, figure);
    }
}

/// The frame's lower and upper left corners.
fn left_side(projection: &Projection) -> (Point, Point) {
    (projection.left_edge(projection.bottom), projection.left_edge(projection.top))
}

struct TickPlace {
    /// On the frame.
    foot: Point,
    outwards: Vec2,
}

/// Draws a tick for each line that `place` gives one for, by its value in base units. Returns the scale's depth.
fn draw_scale(
    family: &mut Family,
    unit: Unit,
    place: impl Fn(f64) -> Option<TickPlace>,
    figure: &mut Figure<'_>,
) -> f64 {
    let mut values = Vec::new();
    let mut ticks = Vec::new();
    for line in &family.lines {
        if let Some(TickPlace { foot, outwards }) = place(unit.base(line.value)) {
            values.push(line.value);
            ticks.push((foot, outwards, line.label.clone()));
        }
    }
    Ruler::new(SCALE, ticks).draw_for_family(figure, |index| family.mark_labelled(values[index]))
}

fn draw_temperature_scale(
    chart: &UpperAirChart<'_>,
    projection: &Projection,
    isotherms: &mut Family,
    figure: &mut Figure<'_>,
) {
    // Each tick continues its isotherm.
    let place = |t: f64| {
        let foot = projection.visible_point(AirPoint { t, pressure: projection.bottom })?;
        let just_above = projection.point(t, JUST_ABOVE_SHARE * projection.bottom);
        Some(TickPlace { foot, outwards: geometry::unit(foot - just_above) })
    };
    let mut depth = draw_scale(isotherms, chart.unit(Line::Isotherm), place, figure);
    if chart.diagram.is_skewed() {
        depth = depth.min(DEEPEST_SKEWED_LABELS);
    }
    let floor = projection.isobar(projection.bottom);
    let y = point_along(&floor, length(&floor) / 2.0).y + TEMPERATURE_TITLE_GAP;
    let ends = (Point::new(projection.rect.x0, y), Point::new(projection.rect.x1, y));
    let title = chart.context.words.heading("temperature", chart.context.system.temperature());
    figure.scale_title(&title, TITLE, ends, DOWN, depth);
}

/// The ascent's own heights as far as it goes, or else the standard atmosphere's. `offset` is from the frame.
fn draw_height_scale(
    chart: &UpperAirChart<'_>,
    projection: &Projection,
    offset: f64,
    figure: &mut Figure<'_>,
) {
    let words = &chart.context.words;
    let unit = chart.context.system.pick(KILOMETRE, THOUSAND_FEET);
    let standard = Atmosphere::standard();
    let own = chart.analysis.as_ref().filter(|analysis| analysis.sounding.heights != Heights::Standard);
    let [mut top, mut bottom] = projection.pressures().ends();
    if let Some(own) = own {
        top = top.max(own.sounding.top().pressure);
        bottom = bottom.min(chart.ground);
    }
    if bottom <= top {
        return;
    }
    let height_at = |pressure: f64| {
        let metres = match own {
            Some(own) => own.profile.height.at(pressure),
            None => standard.height_of(pressure),
        };
        unit.of(metres.unwrap_or(LOWEST_HEIGHT))
    };
    let on_scale = |pressure: f64| projection.left_edge(pressure) + LEFT * offset;
    let heights = Interval::new(height_at(bottom), height_at(top));
    let per_unit = on_scale(bottom).distance(on_scale(top)) / heights.length();
    let marks = ticks::even(heights, per_unit, HEIGHT_TICK_GAPS).into_iter().filter_map(|tick| {
        let pressure = root(top, bottom, |pressure| height_at(pressure) - tick.value)?;
        Some((on_scale(pressure), LEFT, tick.is_major.then(|| words.short(tick.value))))
    });
    figure.line(vec![on_scale(bottom), on_scale(top)], &TICK);
    let depth = Ruler::new(LABEL, marks).draw(figure);
    let title = match own.map(|own| own.sounding.heights) {
        None => "standard-height",
        Some(Heights::AboveGround) => "own-height-above-ground",
        Some(_) => "own-height",
    };
    figure.scale_title(&words.heading(title, unit), SCALE, left_side(projection), LEFT, offset + depth);
}

/// A strip that is coloured by each layer's stability.
fn draw_stability(
    chart: &UpperAirChart<'_>,
    analysis: &Analysis<'_>,
    projection: &Projection,
    figure: &mut Figure<'_>,
) {
    let x = projection.rect.x1 + PRESSURE_LABELS_WIDTH;
    let y = |pressure: f64| projection.right_edge(pressure.clamp(projection.top, projection.bottom)).y;
    let strip = |top: f64, bottom: f64| Rect::new(x, y(top), x + STRIP_WIDTH, y(bottom));
    for layer in analysis.stability() {
        let rect = strip(layer.top, layer.bottom);
        if rect.y1 > rect.y0 {
            figure.fill_shapes(&[corners(rect)], stability_fill(layer.class));
        }
    }
    let outline = strip(projection.top, projection.bottom);
    figure.line(closed(corners(outline)), &GRID);
    let title_place =
        LabelPosition::Along(Point::new(outline.x1 + STRIP_TITLE_OFFSET, outline.center().y), UP);
    figure.try_label(&say!(chart.context.words, "stability"), LABEL, [title_place]);
}

/// Writes the ascent's height on each standard isobar, at the left edge.
pub fn label_heights(chart: &UpperAirChart<'_>, projection: &Projection, figure: &mut Figure<'_>) {
    let Some(panel) = chart.panel() else { return };
    if panel.analysis.sounding.heights == Heights::Standard {
        return;
    }
    let panel = Panel { is_above_ground: false, ..panel };
    figure.layer = DATA_LAYER;
    for pressure in HEIGHT_LEVELS {
        let is_inside = projection.top < pressure && pressure < projection.bottom;
        if is_inside && let Some(text) = panel.height_with_unit(pressure) {
            figure.label_along(
                &projection.isobar(pressure),
                &text,
                LABEL.bold(),
                LabelSearch::within(0.0, HEIGHT_LABEL_REACH),
                0.0,
            );
        }
    }
}
