//! The constructions that a course teaches: the wet bulb by Normand's rule, the convective condensation level,
//! inversions and the tropopause.

use super::chart::UpperAirChart;
use super::keys::Extra;
use super::lifting::path_to_wet_bulb;
use super::marks::Mark;
use super::pens::{CONVECTION_PEN, LAYER_PEN, NORMAND_PEN, WET_BULB_PEN};
use super::projection::{AirPoint, Projection};
use crate::locale::say;
use crate::math::Interval;
use crate::physics::parcel::{Parcel, dew_point, dry_adiabat};
use crate::plot::geometry::{DOWN, LEFT, RIGHT, UP};
use crate::plot::{Figure, PathTag, Point};
use crate::sounding::{Analysis, ConvectiveCondensation, Inversion, Level};

// In millimetres.
/// From the temperature's trace to the tips of an inversion's bracket.
const BRACKET_TIP_GAP: f64 = 1.4;
/// From the temperature's trace to the bracket's upright line.
const BRACKET_BACK_GAP: f64 = 2.4;
/// The least distance from the bracket to the frame.
const BRACKET_FRAME_GAP: f64 = 0.5;
/// The tropopause's bar reaches this far to each side of the trace.
const BAR_HALF_WIDTH: f64 = 5.0;

/// Only the strongest are drawn.
const MOST_INVERSIONS: usize = 4;

/// Returns the points that need a label.
pub fn draw(chart: &UpperAirChart<'_>, projection: &Projection, figure: &mut Figure<'_>) -> Vec<Mark> {
    let Some(analysis) = &chart.analysis else { return Vec::new() };
    let mut marks = Vec::new();
    if let Some(ccl) = chart.shown_condensation() {
        marks.extend(draw_convection(chart, ccl, projection, figure));
    }
    if let Some(parcel) = &chart.parcel
        && chart.shows(Extra::WetBulb)
    {
        marks.extend(draw_wet_bulb(chart, parcel, projection, figure));
    }
    if chart.shows_layers() {
        marks.extend(draw_inversions(chart, analysis, projection, figure));
        marks.extend(draw_tropopause(chart, analysis, projection, figure));
    }
    marks
}

/// Up the ground's mixing ratio to the sounding, and down a dry adiabat to the ground again.
fn draw_convection(
    chart: &UpperAirChart<'_>,
    ccl: ConvectiveCondensation,
    projection: &Projection,
    figure: &mut Figure<'_>,
) -> Vec<Mark> {
    let formula = chart.context.formula();
    let span = Interval::new(chart.ground, ccl.pressure);
    let up =
        projection.curve(span, |pressure| dew_point(formula, ccl.mixing_ratio, pressure).unwrap_or(f64::NAN));
    let down = projection.curve(span, |pressure| dry_adiabat(ccl.t, ccl.pressure, pressure));
    figure.lines(&[up, down].concat(), &CONVECTION_PEN, Some(PathTag::named("convection")));

    let colour = CONVECTION_PEN.colour;
    let mut marks = Vec::new();
    let cloud_base = AirPoint { t: ccl.t, pressure: ccl.pressure };
    marks.extend(Mark::dot(
        projection,
        cloud_base,
        chart.pressure_label("ccl", ccl.pressure),
        LEFT + UP,
        colour,
    ));
    let ground = AirPoint { t: ccl.convective_temperature, pressure: chart.ground };
    let text = chart.temperature_label("inline.trigger", ground.t);
    if let Some(mark) = Mark::dot(projection, ground, text, RIGHT + DOWN, colour) {
        marks.push(mark.or_shorter(chart.temperature_label("trigger-symbol", ground.t)));
    }
    marks
}

fn draw_wet_bulb(
    chart: &UpperAirChart<'_>,
    parcel: &Parcel,
    projection: &Projection,
    figure: &mut Figure<'_>,
) -> Option<Mark> {
    figure.lines(&path_to_wet_bulb(parcel, projection), &NORMAND_PEN, Some(PathTag::named("normand")));
    let wet_bulb = AirPoint { t: parcel.wet_bulb(), pressure: parcel.pressure };
    let text = chart.temperature_label("inline.wet-bulb", wet_bulb.t);
    Mark::dot(projection, wet_bulb, text, LEFT + DOWN, WET_BULB_PEN.colour)
}

/// A bracket to the right of each.
fn draw_inversions(
    chart: &UpperAirChart<'_>,
    analysis: &Analysis<'_>,
    projection: &Projection,
    figure: &mut Figure<'_>,
) -> Vec<Mark> {
    let place = |level: Level| projection.visible_point(AirPoint { t: level.t, pressure: level.pressure });
    let mut inversions = analysis.inversions();
    inversions.sort_by(|a, b| b.strength().total_cmp(&a.strength()));
    let mut marks = Vec::new();
    for inversion in inversions {
        let (Some(base), Some(top)) = (place(inversion.base), place(inversion.top)) else { continue };
        let back_x = (base.x.max(top.x) + BRACKET_BACK_GAP).min(projection.rect.x1 - BRACKET_FRAME_GAP);
        let tip = |end: Point| Point::new((end.x + BRACKET_TIP_GAP).min(back_x), end.y);
        let bracket = vec![tip(base), Point::new(back_x, base.y), Point::new(back_x, top.y), tip(top)];
        figure.lines(&[bracket], &LAYER_PEN, Some(PathTag::named("inversion")));
        marks.push(Mark::label(Point::new(back_x, 0.5 * (base.y + top.y)), inversion_text(chart, inversion)));
        if marks.len() == MOST_INVERSIONS {
            break;
        }
    }
    marks
}

/// `inversion +2.4 K`
fn inversion_text(chart: &UpperAirChart<'_>, inversion: Inversion) -> String {
    let words = &chart.context.words;
    let unit = chart.context.system.difference();
    let strength = words.with_unit(words.signed(unit.of(inversion.strength()), 1), unit);
    format!("{} {strength}", say!(words, "inline.inversion"))
}

/// A bar across the temperature's trace.
fn draw_tropopause(
    chart: &UpperAirChart<'_>,
    analysis: &Analysis<'_>,
    projection: &Projection,
    figure: &mut Figure<'_>,
) -> Option<Mark> {
    let pressure = analysis.indices().tropopause.ok()?;
    let t = analysis.profile.temperature.at(pressure)?;
    let middle = projection.visible_point(AirPoint { t, pressure })?;
    let left = Point::new(middle.x - BAR_HALF_WIDTH, middle.y);
    let right = Point::new((middle.x + BAR_HALF_WIDTH).min(projection.rect.x1), middle.y);
    figure.lines(&projection.clip(&[left, right]), &LAYER_PEN, Some(PathTag::named("tropopause")));
    Some(Mark::label(right, chart.pressure_label("inline.tropopause", pressure)))
}
