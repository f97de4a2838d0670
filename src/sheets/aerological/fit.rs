//! Finds the projection that holds a chart's data and best fills its room on the page.
//!
//! An `x_range` is in the diagram's own coordinates, not in millimetres.

use super::chart::UpperAirChart;
use super::diagram::Diagram;
use super::projection::{AirPoint, Projection};
use super::ranges::ROUND_TOPS;
use crate::math::{Interval, extent, lerp, ln, spread};
use crate::plot::{Point, Rect, Size, Vec2};
use crate::sounding::Profile;

/// Skew and width depend on each other, so each is refined this many times.
const REFINEMENTS: usize = 4;
/// A frame has its full depth when the logarithm of the ratio of its pressures is this or more.
const FULL_DEPTH: f64 = 1.2;

// A skew-T's skew, in kelvins for each unit of `ln p`.
const INITIAL_SKEW: f64 = 38.0;
const LEAST_SKEW: f64 = 20.0;
const MOST_SKEW_IF_DEEP: f64 = 48.0;
const MOST_SKEW_IF_SHALLOW: f64 = 110.0;
const MOST_SKEW_IF_STATED: f64 = 400.0;

/// The steps that a parcel's path is sampled in.
const PARCEL_STEPS: usize = 12;
/// The room on the warm side of a parcel's path, in kelvins.
const PARCEL_MARGIN: f64 = 3.0;
/// The margin beside the data, as a share of the default width.
const MARGIN_SHARE: f64 = 0.06;
/// The margin in a very shallow frame, as a share of the data's width.
const SHALLOW_MARGIN_SHARE: f64 = 0.1;
/// A sounding's frame has at least this share of the default width.
const LEAST_WIDTH_SHARE: f64 = 0.85;
// As multiples of the margin.
const LABEL_ROOM_MARGINS: f64 = 3.0;
const LEAST_WIDTH_MARGINS: f64 = 4.0;

/// A short ascent's frame is made higher, into air without data, until its height is this share of its width.
const FLATTEST_ASPECT: f64 = 0.42;
/// The step that such a frame is raised in, in pascals.
const RAISING_STEP: f64 = 1e3;
/// No frame is raised as far as this pressure, in pascals.
const RAISING_LIMIT: f64 = 4e3;

/// The most that one refinement widens a frame by, as a share of its width.
const MOST_WIDENING: f64 = 0.3;
/// The share of the free width that one refinement takes.
const WIDENING_RATE: f64 = 0.9;
/// The cold side gets more of the added width, since no air is much warmer than 45 °C.
const COLD_SIDE_SHARE: f64 = 0.65;

/// The largest projection that fits `room`. Free width or height goes to whichever range is not stated.
pub fn projection(chart: &UpperAirChart<'_>, room: Rect) -> Projection {
    let mut projection = Projection {
        diagram: chart.diagram,
        skew: INITIAL_SKEW,
        scale: Vec2::ZERO,
        origin: Point::ZERO,
        rect: room,
        top: chart.pressures.from,
        bottom: chart.pressures.to,
    };
    if chart.diagram == Diagram::SkewT {
        for _ in 0..REFINEMENTS {
            projection.skew = skew_to_fill(chart, &projection, room);
        }
    }
    let mut x_range = needed_x_range(chart, &projection);
    let scale = if chart.diagram.is_skewed() {
        if !chart.keys.pressure.is_stated() {
            projection.top = higher_top(chart, &projection, x_range, room).unwrap_or(projection.top);
        }
        for _ in 0..REFINEMENTS {
            x_range = widened_to_fill(chart, &projection, x_range, room);
        }
        let filling = scale_to_fill(&projection, x_range, room);
        let both_ways = filling.x.min(filling.y);
        Vec2::new(both_ways, both_ways)
    } else {
        scale_to_fill(&projection, x_range, room)
    };
    let y_range = projection.y_range(x_range);
    let size = Size::new(x_range.length() * scale.x, y_range.length() * scale.y);
    Projection {
        scale,
        origin: Point::new(x_range.from, y_range.to),
        rect: Rect::from_center_size(room.center(), size),
        ..projection
    }
}

/// From nearly 0 for a very shallow frame to 1 for one of full depth.
fn relative_depth(projection: &Projection) -> f64 {
    (ln(projection.bottom / projection.top) / FULL_DEPTH).min(1.0)
}

fn scale_to_fill(projection: &Projection, x_range: Interval, room: Rect) -> Vec2 {
    Vec2::new(room.width() / x_range.length(), room.height() / projection.y_range(x_range).length())
}

/// The skew that gives a skew-T the shape of its room.
fn skew_to_fill(chart: &UpperAirChart<'_>, projection: &Projection, room: Rect) -> f64 {
    let most = if chart.keys.temperature.is_stated() {
        MOST_SKEW_IF_STATED
    } else {
        lerp(MOST_SKEW_IF_SHALLOW, MOST_SKEW_IF_DEEP, relative_depth(projection))
    };
    let height = needed_x_range(chart, projection).length() * room.height() / room.width();
    (height / ln(projection.bottom / projection.top)).clamp(LEAST_SKEW, most)
}

/// The range that holds the data with a margin, except at an end that the spec states.
fn needed_x_range(chart: &UpperAirChart<'_>, projection: &Projection) -> Interval {
    let default = chart.temperatures.map(|t| projection.coordinates(t, projection.bottom).x);
    let points = data_points(chart, projection);
    let in_frame = points.iter().filter(|point| projection.pressures().contains(point.pressure));
    let Some(data) = extent(in_frame.map(|point| projection.coordinates(point.t, point.pressure).x)) else {
        return default;
    };

    // A shallow ascent needs a narrow frame, or it would lie flat along the bottom.
    let depth = relative_depth(projection);
    let width = if chart.analysis.is_some() { default.length() * depth } else { default.length() };
    let margin = (MARGIN_SHARE * width).max(SHALLOW_MARGIN_SHARE * data.length() * (1.0 - depth));
    let wanted = if chart.analysis.is_some() {
        let each_side = (LEAST_WIDTH_SHARE * width - data.length()).max(2.0 * margin) / 2.0;
        // The labels of the constructions are on the warm side.
        let label_room = if chart.keys.has_constructions() { LABEL_ROOM_MARGINS * margin } else { 0.0 };
        Interval::new(data.from - each_side, data.to + each_side.max(label_room))
    } else {
        Interval::new(default.from.min(data.from - margin), default.to.max(data.to + margin))
    };

    let least_width = LEAST_WIDTH_MARGINS * margin;
    let stated = &chart.keys.temperature;
    let left = match (stated.from, stated.to) {
        (Some(_), _) => default.from,
        (None, Some(_)) => wanted.from.min(default.to - least_width),
        (None, None) => wanted.from,
    };
    let right = if stated.to.is_some() { default.to } else { wanted.to.max(left + least_width) };
    Interval::new(left, right)
}

/// Points along everything that is drawn over the diagram's lines.
fn data_points(chart: &UpperAirChart<'_>, projection: &Projection) -> Vec<AirPoint> {
    let mut points = Vec::new();
    if let Some(analysis) = &chart.analysis {
        add_traces(&mut points, &analysis.profile, projection);
    }
    if let Some(comparison) = chart.comparison {
        add_traces(&mut points, &comparison.profile(chart.context.formula()), projection);
    }
    if let Some(parcel) = &chart.parcel {
        for pressure in spread(parcel.pressure, chart.parcel_top(parcel, projection.top), PARCEL_STEPS) {
            points.push(AirPoint { t: parcel.temperature(pressure) + PARCEL_MARGIN, pressure });
        }
        points.extend(chart.parcel_dew_point(parcel));
    }
    if let Some(ccl) = chart.shown_condensation() {
        points.push(AirPoint { t: ccl.convective_temperature, pressure: chart.ground });
    }
    points
}

fn add_traces(points: &mut Vec<AirPoint>, profile: &Profile<'_>, projection: &Projection) {
    for trace in [&profile.temperature, &profile.dew_point] {
        points.extend(trace.points.iter().map(|point| AirPoint { t: point.value, pressure: point.pressure }));
        // A trace runs on to the frame, which may lie far from its last level inside.
        for pressure in projection.pressures().ends() {
            points.extend(trace.at(pressure).map(|t| AirPoint { t, pressure }));
        }
    }
}

/// A higher top, if there is one that fills more of the room and does not make the scale smaller.
fn higher_top(
    chart: &UpperAirChart<'_>,
    projection: &Projection,
    x_range: Interval,
    room: Rect,
) -> Option<f64> {
    let with_top = |top: f64| Projection { top, ..*projection };
    let aspect = |top: f64| with_top(top).y_range(x_range).length() / x_range.length();
    let fits = |top: f64| top < projection.top && aspect(top) <= room.height() / room.width();
    let lowest_round_top = ROUND_TOPS[0];
    if chart.analysis.is_some() && projection.top > lowest_round_top {
        // There is nothing to show above an ascent that ends low, so its frame is raised only while it is flat.
        let tops = (1..).map(|step| projection.top - RAISING_STEP * f64::from(step));
        tops.take_while(|&top| top > lowest_round_top && fits(top) && aspect(top) < FLATTEST_ASPECT).last()
    } else {
        let keeps_width = |top: f64| needed_x_range(chart, &with_top(top)) == x_range;
        ROUND_TOPS.into_iter().rfind(|&top| fits(top) && top > RAISING_LIMIT && keeps_width(top))
    }
}

/// Moves the ends that the spec does not state outwards, towards the sides of the room.
fn widened_to_fill(
    chart: &UpperAirChart<'_>,
    projection: &Projection,
    x_range: Interval,
    room: Rect,
) -> Interval {
    let depth = if chart.analysis.is_some() { relative_depth(projection) } else { 1.0 };
    let filling_width = room.width() / scale_to_fill(projection, x_range, room).y;
    let free = (filling_width - x_range.length()).clamp(0.0, MOST_WIDENING * depth * x_range.length());
    let added = WIDENING_RATE * free;
    let stated = &chart.keys.temperature;
    let (cold_share, warm_share) = match (stated.from, stated.to) {
        (None, None) => (COLD_SIDE_SHARE, 1.0 - COLD_SIDE_SHARE),
        (None, Some(_)) => (1.0, 0.0),
        (Some(_), None) => (0.0, 1.0),
        (Some(_), Some(_)) => (0.0, 0.0),
    };
    Interval::new(x_range.from - added * cold_share, x_range.to + added * warm_share)
}
