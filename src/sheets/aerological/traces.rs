//! Draws the data over the diagram's lines: the ground, the soundings and the areas of energy.

use super::chart::UpperAirChart;
use super::keys::Extra;
use super::pens::{
    BEAD_RADIUS, CAPE_FILL, CIN_FILL, COMPARED_DEW_POINT_PEN, COMPARED_TEMPERATURE_PEN, DEW_POINT_PEN,
    GROUND_PEN, TEMPERATURE_PEN, VIRTUAL_AIR_PEN, VIRTUAL_PARCEL_PEN, WET_BULB_PEN, ground_fill,
};
use super::projection::{AirPoint, Projection};
use super::{constructions, lifting, marks, messages};
use crate::locale::say;
use crate::math::{Interval, exp, extent, ln, spread};
use crate::plot::geometry::{clip_ring, length, point_along, simplify};
use crate::plot::theme::{BESIDE_CURVE, DATA_LAYER, LABEL, SCALE, SCALES_LAYER};
use crate::plot::{Colour, Figure, Marker, PathTag, Pen, Point};
use crate::sounding::{Analysis, Area, Sounding, Trace};

// How far a simplified curve may lie from the exact one, in millimetres.
const TRACE_TOLERANCE: f64 = 0.02;
const SHADING_TOLERANCE: f64 = 0.004;
/// Coarse, so that the name of an uneven trace follows its general direction.
const NAMING_TOLERANCE: f64 = 1.2;

// In millimetres.
const BEAD_SPACING: f64 = 6.0;
/// A trace that passes the frame by more than this counts as cut off.
const OVERHANG_TOLERANCE: f64 = 0.01;
/// The distances from a trace that are tried for its name.
const NAME_OFFSETS: [f64; 4] = [2.2, -2.2, 3.2, -3.2];

// The shares of the way along a trace where its name would best be.
const MEASURED_NAME_SHARE: f64 = 0.55;
const DERIVED_NAME_SHARE: f64 = 0.3;
/// A trace bends between levels on some projections, so it is also sampled in this many steps over the frame.
const TRACE_STEPS: usize = 120;

/// How a trace is drawn.
struct TraceStyle {
    /// The name of its lines in the SVG.
    id: &'static str,
    pen: Pen,
}

struct SoundingStyle {
    temperature: TraceStyle,
    dew_point: TraceStyle,
}

const ANALYSED: SoundingStyle = SoundingStyle {
    temperature: TraceStyle { id: "temperature", pen: TEMPERATURE_PEN },
    dew_point: TraceStyle { id: "dew-point", pen: DEW_POINT_PEN },
};
const COMPARED: SoundingStyle = SoundingStyle {
    temperature: TraceStyle { id: "compared-temperature", pen: COMPARED_TEMPERATURE_PEN },
    dew_point: TraceStyle { id: "compared-dew-point", pen: COMPARED_DEW_POINT_PEN },
};

pub fn draw(chart: &UpperAirChart<'_>, projection: &Projection, figure: &mut Figure<'_>) {
    let words = &chart.context.words;
    let ground = draw_ground(chart, projection, figure);
    figure.layer = DATA_LAYER;
    if let Some(analysis) = &chart.analysis
        && let Some(convection) = &analysis.convection
    {
        figure.shade(&outlines(&convection.positive, projection), CAPE_FILL, Some("cape"));
        figure.shade(&outlines(&convection.negative, projection), CIN_FILL, Some("cin"));
    }
    if let Some(comparison) = chart.comparison {
        draw_sounding(chart, comparison, &COMPARED, projection, figure);
    }
    let names = match &chart.analysis {
        Some(analysis) => draw_analysed(chart, analysis, projection, figure),
        None => Vec::new(),
    };
    let mut marks = lifting::draw(chart, projection, figure);
    marks.extend(constructions::draw(chart, projection, figure));
    marks::draw(marks, projection, figure);

    // The traces that were drawn last matter most, so they are named first.
    figure.within(projection.rect, |figure| {
        for name in names.iter().rev() {
            let style = SCALE.italic().coloured(name.colour);
            figure.label_curve(&name.course, &say!(words, name.phrase), style, name.share, &NAME_OFFSETS);
        }
    });
    if let Some(ground) = ground {
        figure.layer = SCALES_LAYER;
        let text = say!(words, "ground", pressure = chart.pressure_text(chart.ground));
        figure.label_curve(
            [&ground],
            &text,
            LABEL.bold().coloured(GROUND_PEN.colour),
            0.0,
            &[0.0, BESIDE_CURVE],
        );
    }
}

/// Shades what is below the ground, and returns the ground's line. A blank form for sea level has none.
fn draw_ground(
    chart: &UpperAirChart<'_>,
    projection: &Projection,
    figure: &mut Figure<'_>,
) -> Option<Vec<Point>> {
    let is_for_sea_level = chart.analysis.is_none() && chart.context.site.altitude == Some(0.0);
    if is_for_sea_level || !(projection.top..projection.bottom).contains(&chart.ground) {
        return None;
    }
    let ground = projection.isobar(chart.ground);
    let mut outline = ground.clone();
    outline.extend(projection.isobar(projection.bottom).into_iter().rev());
    figure.layer = SCALES_LAYER;
    figure.shade(&[outline], ground_fill(), None);
    figure.soft_line(vec![ground.clone()], &GROUND_PEN, Some(PathTag::named("ground")));
    Some(ground)
}

/// An outline runs between the two temperatures that buoyancy is computed from, so its area is the printed energy.
fn outlines(areas: &[Area], projection: &Projection) -> Vec<Vec<Point>> {
    let outline = |area: &Area| {
        let levels = area.levels.iter().filter(|level| projection.pressures().contains(level.pressure));
        let up = levels.clone().map(|level| projection.point(level.parcel, level.pressure));
        let down = levels.rev().map(|level| projection.point(level.air, level.pressure));
        let points: Vec<Point> = up.chain(down).collect();
        clip_ring(&simplify(&points, SHADING_TOLERANCE), projection.rect)
    };
    areas.iter().map(outline).collect()
}

/// A name that is still to be written along its trace.
struct TraceName {
    phrase: &'static str,
    /// The trace's visible parts, simplified.
    course: Vec<Vec<Point>>,
    colour: Colour,
    /// The share of the way along the trace where the name would best be.
    share: f64,
}

impl TraceName {
    fn new(phrase: &'static str, parts: &[Vec<Point>], pen: &Pen, share: f64) -> Self {
        let course = parts.iter().map(|part| simplify(part, NAMING_TOLERANCE)).collect();
        Self { phrase, course, colour: pen.colour, share }
    }
}

/// Draws the analysed sounding with the curves that are derived from it.
fn draw_analysed(
    chart: &UpperAirChart<'_>,
    analysis: &Analysis<'_>,
    projection: &Projection,
    figure: &mut Figure<'_>,
) -> Vec<TraceName> {
    let mut names = Vec::new();
    if chart.draws_virtual_curves() {
        names.extend(draw_virtual_curves(analysis, projection, figure));
    }
    if chart.shows(Extra::WetBulb) {
        let parts = wet_bulb_trace(analysis, projection);
        figure.lines(&parts, &WET_BULB_PEN, Some(PathTag::named("wet-bulb-trace")));
        names.push(TraceName::new("inline.wet-bulb", &parts, &WET_BULB_PEN, DERIVED_NAME_SHARE));
    }
    let drawn = draw_sounding(chart, &analysis.sounding, &ANALYSED, projection, figure);
    figure.beads(&bead_places(&drawn.dew_point.parts), BEAD_RADIUS, DEW_POINT_PEN.colour);
    names.push(TraceName::new(
        "inline.temperature",
        &drawn.temperature.parts,
        &TEMPERATURE_PEN,
        MEASURED_NAME_SHARE,
    ));
    names.push(TraceName::new(
        "inline.dew-point",
        &drawn.dew_point.parts,
        &DEW_POINT_PEN,
        MEASURED_NAME_SHARE,
    ));
    names
}

/// The virtual temperatures of the air and of the parcel, as far as the shading goes.
fn draw_virtual_curves(
    analysis: &Analysis<'_>,
    projection: &Projection,
    figure: &mut Figure<'_>,
) -> Option<TraceName> {
    let convection = analysis.convection.as_ref()?;
    let levels = convection.negative.iter().chain(&convection.positive).flat_map(|area| &area.levels);
    let shaded = extent(levels.map(|level| level.pressure))?;

    let profile = &analysis.profile;
    let air = curve(
        shaded,
        profile.temperature.pressures(),
        |pressure| profile.virtual_temperature(pressure),
        projection,
    );
    figure.lines(&projection.clip(&air), &VIRTUAL_AIR_PEN, Some(PathTag::named("virtual-temperature")));

    let parcel = analysis.parcel.as_ref()?;
    let parcel_t = |pressure: f64| Some(analysis.buoyant_temperature(parcel, pressure));
    let parts = projection.clip(&curve(shaded, [parcel.lcl_pressure], parcel_t, projection));
    figure.lines(&parts, &VIRTUAL_PARCEL_PEN, Some(PathTag::named("virtual-parcel")));
    Some(TraceName::new("inline.virtual-parcel", &parts, &VIRTUAL_PARCEL_PEN, DERIVED_NAME_SHARE))
}

/// The visible parts of the wet bulb's trace.
fn wet_bulb_trace(analysis: &Analysis<'_>, projection: &Projection) -> Vec<Vec<Point>> {
    let below_top = analysis.profile.wet_bulbs().take_while(|point| point.pressure >= projection.top);
    let visible = below_top.filter(|point| point.pressure <= projection.bottom);
    let points: Vec<Point> = visible.map(|point| projection.point(point.value, point.pressure)).collect();
    projection.clip(&simplify(&points, TRACE_TOLERANCE))
}

fn bead_places(parts: &[Vec<Point>]) -> Vec<Point> {
    let mut places = Vec::new();
    for part in parts {
        let gaps = (length(part) / BEAD_SPACING).ceil() as usize;
        places.extend(spread(0.0, length(part), gaps.max(1)).map(|distance| point_along(part, distance)));
    }
    places
}

/// A curve of temperature by pressure, with a point at each pressure in `bends`. `span` runs from its top down.
fn curve(
    span: Interval,
    bends: impl IntoIterator<Item = f64>,
    t: impl Fn(f64) -> Option<f64>,
    projection: &Projection,
) -> Vec<Point> {
    let visible = Interval::new(span.from.max(projection.top), span.to.min(projection.bottom));
    let mut pressures: Vec<f64> = bends.into_iter().collect();
    pressures.extend(spread(ln(projection.bottom), ln(projection.top), TRACE_STEPS).map(exp));
    pressures.extend(visible.ends());
    pressures.retain(|&pressure| visible.contains(pressure));
    pressures.sort_by(|a, b| b.total_cmp(a));
    let points: Vec<Point> =
        pressures.into_iter().filter_map(|pressure| Some(projection.point(t(pressure)?, pressure))).collect();
    simplify(&points, TRACE_TOLERANCE)
}

struct DrawnTrace {
    parts: Vec<Vec<Point>>,
    /// Whether some of it lies beyond the left or right edge.
    is_cut: bool,
}

struct DrawnSounding {
    temperature: DrawnTrace,
    dew_point: DrawnTrace,
}

/// Warns if the frame cuts some of the sounding off.
fn draw_sounding(
    chart: &UpperAirChart<'_>,
    sounding: &Sounding,
    style: &SoundingStyle,
    projection: &Projection,
    figure: &mut Figure<'_>,
) -> DrawnSounding {
    let profile = sounding.profile(chart.context.formula());
    let temperature = draw_trace(&profile.temperature, &style.temperature, projection, figure);
    let dew_point = draw_trace(&profile.dew_point, &style.dew_point, projection, figure);
    if temperature.is_cut || dew_point.is_cut || sounding.ground().pressure > projection.bottom {
        chart
            .context
            .warn(chart.keys.temperature.point_at(messages::sounding_outside_range()).into_warning());
    }
    DrawnSounding { temperature, dew_point }
}

fn draw_trace(
    trace: &Trace,
    style: &TraceStyle,
    projection: &Projection,
    figure: &mut Figure<'_>,
) -> DrawnTrace {
    let points = curve(projection.pressures(), trace.pressures(), |pressure| trace.at(pressure), projection);
    let parts = projection.clip(&points);
    figure.lines(&parts, &style.pen, Some(PathTag::named(style.id)));
    // One level makes no line, so it gets a dot.
    if let [only] = trace.points.as_slice()
        && let Some(at) = projection.visible_point(AirPoint { t: only.value, pressure: only.pressure })
    {
        figure.marker(at, Marker::Dot, style.pen.colour);
    }
    let frame = projection.rect;
    let is_outside =
        |point: &Point| point.x < frame.x0 - OVERHANG_TOLERANCE || point.x > frame.x1 + OVERHANG_TOLERANCE;
    DrawnTrace { parts, is_cut: points.iter().any(is_outside) }
}
