//! Draws the path of a rising parcel, and the worked example.

use super::chart::{Example, UpperAirChart};
use super::keys::Extra;
use super::marks::Mark;
use super::pens::{DEW_POINT_PEN, PARCEL_PEN, TARGET_PEN, TEMPERATURE_PEN, WET_BULB_PEN};
use super::projection::{AirPoint, Projection};
use crate::locale::say;
use crate::math::Interval;
use crate::physics::parcel::{Parcel, dew_point};
use crate::plot::geometry::{DOWN, LEFT, RIGHT, UP, length};
use crate::plot::theme::{CONSTRUCTION, INK};
use crate::plot::{Colour, Figure, Marker, PathTag, Point, Vec2};
use crate::sounding::Analysis;

/// A sketch ends at this share of the pressure at its condensation level.
const SKETCH_TOP_SHARE: f64 = 0.8;
/// On a blank form, the arrowhead is this share of the way up the parcel's pseudo-adiabat.
const ARROW_SHARE: f64 = 0.6;
// The preferred directions from points to their labels.
const LCL_SIDE_IN_SOUNDING: Vec2 = Vec2::new(LEFT.x, 0.3 * UP.y);
const TEMPERATURE_SIDE: Vec2 = Vec2::new(RIGHT.x, 0.4 * UP.y);
const DEW_POINT_SIDE: Vec2 = Vec2::new(LEFT.x, 0.4 * UP.y);

/// Returns the points that need a label.
pub fn draw(chart: &UpperAirChart<'_>, projection: &Projection, figure: &mut Figure<'_>) -> Vec<Mark> {
    match (&chart.example, &chart.parcel) {
        (Example::LiftedParcel, Some(parcel)) => return lift(chart, parcel, projection, figure),
        (Example::LiftedParcel, None) => {}
        (Example::Sketch(parcel), _) => sketch(chart, parcel, projection, figure),
        (Example::Reading(point), _) => ring(*point, projection, figure),
    }
    Vec::new()
}

/// Normand's construction: the pseudo-adiabat between the condensation level and the parcel's start.
pub fn path_to_wet_bulb(parcel: &Parcel, projection: &Projection) -> Vec<Vec<Point>> {
    projection
        .curve(Interval::new(parcel.pressure, parcel.lcl_pressure), |pressure| parcel.moist.at(pressure))
}

/// The visible parts of the three lines that show a parcel's ascent.
struct Paths {
    /// The dry adiabat, up to the condensation level.
    dry: Vec<Vec<Point>>,
    /// The line of its mixing ratio, up to the condensation level.
    mixing_ratio: Vec<Vec<Point>>,
    /// The pseudo-adiabat, from the condensation level up.
    moist: Vec<Vec<Point>>,
}

impl Paths {
    fn new(chart: &UpperAirChart<'_>, parcel: &Parcel, top: f64, projection: &Projection) -> Self {
        let formula = chart.context.formula();
        let below_cloud = Interval::new(parcel.pressure, parcel.lcl_pressure);
        let dew_point_at = |pressure: f64| dew_point(formula, parcel.ratio, pressure).unwrap_or(f64::NAN);
        Self {
            dry: projection.curve(below_cloud, |pressure| parcel.temperature(pressure)),
            mixing_ratio: projection.curve(below_cloud, dew_point_at),
            moist: projection
                .curve(Interval::new(parcel.lcl_pressure, top), |pressure| parcel.moist.at(pressure)),
        }
    }
}

fn condensation_point(parcel: &Parcel) -> AirPoint {
    AirPoint { t: parcel.lcl_t, pressure: parcel.lcl_pressure }
}

fn ring(point: AirPoint, projection: &Projection, figure: &mut Figure<'_>) {
    if let Some(at) = projection.visible_point(point) {
        figure.marker(at, Marker::Ring, INK);
    }
}

fn sketch(chart: &UpperAirChart<'_>, parcel: &Parcel, projection: &Projection, figure: &mut Figure<'_>) {
    let paths = Paths::new(chart, parcel, SKETCH_TOP_SHARE * parcel.lcl_pressure, projection);
    for part in &paths.moist {
        figure.arrowhead(part, length(part), INK);
    }
    figure.lines(&[paths.dry, paths.mixing_ratio, paths.moist].concat(), &CONSTRUCTION, None);
    ring(AirPoint { t: parcel.t, pressure: parcel.pressure }, projection, figure);
    ring(condensation_point(parcel), projection, figure);
    if let Some(dew_point) = chart.parcel_dew_point(parcel) {
        ring(dew_point, projection, figure);
    }
}

fn lift(
    chart: &UpperAirChart<'_>,
    parcel: &Parcel,
    projection: &Projection,
    figure: &mut Figure<'_>,
) -> Vec<Mark> {
    let paths = Paths::new(chart, parcel, chart.parcel_top(parcel, projection.top), projection);
    figure.lines(&[paths.dry, paths.moist.clone()].concat(), &PARCEL_PEN, Some(PathTag::named("parcel")));
    figure.lines(&paths.mixing_ratio, &CONSTRUCTION, None);
    let mut marks = Vec::new();
    marks.extend(condensation_mark(chart, parcel, projection));
    if let Some(analysis) = &chart.analysis {
        marks.extend(convection_marks(chart, analysis, parcel, projection));
        return marks;
    }

    figure.lines(&path_to_wet_bulb(parcel, projection), &CONSTRUCTION, None);
    for part in &paths.moist {
        figure.arrowhead(part, ARROW_SHARE * length(part), INK);
    }
    marks.extend(start_marks(chart, parcel, projection));
    if let Some(target) = chart.target {
        figure.soft_line(vec![projection.isobar(target)], &TARGET_PEN, Some(PathTag::named("target")));
        let t = parcel.temperature(target);
        let text = format!("{} · {}", chart.pressure_text(target), chart.context.temperature(t, 1));
        marks.extend(Mark::dot(projection, AirPoint { t, pressure: target }, text, RIGHT + UP, INK));
    }
    marks
}

fn condensation_mark(chart: &UpperAirChart<'_>, parcel: &Parcel, projection: &Projection) -> Option<Mark> {
    let mut text = chart.pressure_label("lcl", parcel.lcl_pressure);
    if chart.shows(Extra::WetBulb) {
        text += &format!(" · {}", say!(chart.context.words, "normands-point"));
    }
    let side = if chart.analysis.is_some() { LCL_SIDE_IN_SOUNDING } else { RIGHT };
    Mark::dot(projection, condensation_point(parcel), text, side, INK)
}

/// The level of free convection and the equilibrium level.
fn convection_marks(
    chart: &UpperAirChart<'_>,
    analysis: &Analysis<'_>,
    parcel: &Parcel,
    projection: &Projection,
) -> Vec<Mark> {
    let mut marks = Vec::new();
    for (key, level) in [("lfc", analysis.lfc()), ("el", analysis.el())] {
        let Some(pressure) = level else { continue };
        let point = AirPoint { t: analysis.buoyant_temperature(parcel, pressure), pressure };
        marks.extend(Mark::dot(projection, point, chart.pressure_label(key, pressure), RIGHT, INK));
    }
    marks
}

/// The parcel's temperature, dew point and wet bulb where it starts.
fn start_marks(chart: &UpperAirChart<'_>, parcel: &Parcel, projection: &Projection) -> Vec<Mark> {
    let mut marks = Vec::new();
    let mut add = |key: &str, t: f64, side: Vec2, colour: Colour| {
        let point = AirPoint { t, pressure: parcel.pressure };
        marks.extend(Mark::dot(projection, point, chart.temperature_label(key, t), side, colour));
    };
    add("inline.temperature", parcel.t, TEMPERATURE_SIDE, TEMPERATURE_PEN.colour);
    if let Some(dew_point) = chart.parcel_dew_point(parcel) {
        add("inline.dew-point", dew_point.t, DEW_POINT_SIDE, DEW_POINT_PEN.colour);
    }
    add("inline.wet-bulb", parcel.wet_bulb(), DOWN, WET_BULB_PEN.colour);
    marks
}
