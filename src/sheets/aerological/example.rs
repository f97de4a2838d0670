//! Chooses the worked example, and puts it in words.

use super::chart::{Example, UpperAirChart};
use super::line::Line;
use super::projection::AirPoint;
use crate::locale::say;
use crate::math::lerp;
use crate::physics::parcel::{Parcel, REFERENCE_PRESSURE, dry_adiabat, saturation_ratio};
use crate::plot::ticks::round_step;

/// The example's point lies this share of the way from the ground to the top.
const SHARE_OF_DEPTH: f64 = 0.08;
/// The example's pressure is rounded to a step that gives about this many steps from the ground to the top.
const PRESSURE_STEPS: f64 = 30.0;
/// The example's point lies this share of the way through the warmest `WARM_RANGE` kelvins of the bottom edge.
const SHARE_OF_WARM_RANGE: f64 = 0.62;
const WARM_RANGE: f64 = 60.0;
/// The example's temperature is a multiple of this, in °C or °F.
const ROUND_DEGREES: f64 = 5.0;
// The ground, and a sketch's condensation level, have at least these multiples of the top's pressure.
const GROUND_BELOW_TOP: f64 = 1.05;
const LCL_BELOW_TOP: f64 = 1.1;
/// A sketched parcel's dew point lies this many kelvins below its temperature.
const SKETCH_DEPRESSION: f64 = 10.0;
const GREATEST_MIXING_RATIO: f64 = 0.1;

/// The example for a chart that has no parcel of its own.
pub fn without_parcel(chart: &UpperAirChart<'_>) -> Example {
    if chart.analysis.is_none()
        && chart.draws_parcel_lines()
        && let Some(parcel) = sketched_parcel(chart)
    {
        return Example::Sketch(parcel);
    }
    reading(chart)
}

/// A point on the sounding if there is one, or else a round point.
pub fn reading(chart: &UpperAirChart<'_>) -> Example {
    let mut point = round_point(chart);
    if let Some(analysis) = &chart.analysis
        && let Some(t) = analysis.profile.temperature.at(point.pressure)
    {
        point.t = t;
    }
    Example::Reading(point)
}

/// A round pressure a little above the ground, and a round temperature that is on the diagram there.
fn round_point(chart: &UpperAirChart<'_>) -> AirPoint {
    let unit = chart.unit(Line::Isobar);
    let top = chart.pressures.from;
    let ground = chart.pressures.to.min(chart.ground).max(top * GROUND_BELOW_TOP);
    let step = round_step(unit.of(ground - top) / PRESSURE_STEPS);
    let pressure = unit.base((unit.of(lerp(ground, top, SHARE_OF_DEPTH)) / step).floor() * step);

    let degrees = chart.context.system.temperature();
    let [coldest, warmest] = chart.temperatures.ends();
    let t = lerp(coldest.max(warmest - WARM_RANGE), warmest, SHARE_OF_WARM_RANGE);
    AirPoint { t: degrees.base((degrees.of(t) / ROUND_DEGREES).round() * ROUND_DEGREES), pressure }
}

/// `None` if the sketch would not fit on the diagram.
fn sketched_parcel(chart: &UpperAirChart<'_>) -> Option<Parcel> {
    let AirPoint { t, pressure } = round_point(chart);
    let formula = chart.context.formula();
    let dew_point = t - SKETCH_DEPRESSION;
    let ratio = saturation_ratio(formula, dew_point, pressure);
    let parcel = Parcel::new(formula, pressure, t, ratio)?;
    let fits = (0.0..GREATEST_MIXING_RATIO).contains(&ratio)
        && parcel.lcl_pressure > LCL_BELOW_TOP * chart.pressures.from
        && dew_point > chart.temperatures.from;
    fits.then_some(parcel)
}

pub fn text(chart: &UpperAirChart<'_>) -> Option<String> {
    match &chart.example {
        Example::LiftedParcel => parcel_text(chart, chart.parcel.as_ref()?),
        Example::Sketch(parcel) => parcel_text(chart, parcel),
        Example::Reading(point) => reading_text(chart, *point),
    }
}

fn reading_text(chart: &UpperAirChart<'_>, AirPoint { t, pressure }: AirPoint) -> Option<String> {
    let context = chart.context;
    let saturated = saturation_ratio(context.formula(), t, pressure);
    if saturated.is_nan() || saturated <= 0.0 {
        return None;
    }
    let key = match (chart.draws(Line::DryAdiabat), chart.draws(Line::MixingRatio)) {
        (true, true) => "example.aloft",
        (true, false) => "example.aloft-adiabat",
        (false, true) => "example.aloft-ratio",
        (false, false) => "example.aloft-point",
    };
    Some(say!(
        context.words,
        key,
        pressure = chart.pressure_text(pressure),
        t = context.temperature(t, 1),
        theta = potential_temperature_text(chart, t, pressure),
        ratio = mixing_ratio_text(chart, saturated)
    ))
}

fn parcel_text(chart: &UpperAirChart<'_>, parcel: &Parcel) -> Option<String> {
    let context = chart.context;
    Some(say!(
        context.words,
        if chart.draws_parcel_lines() { "example.parcel" } else { "example.parcel-path" },
        pressure = chart.pressure_text(parcel.pressure),
        t = context.temperature(parcel.t, 1),
        dew = context.temperature(chart.parcel_dew_point(parcel)?.t, 1),
        theta = potential_temperature_text(chart, parcel.t, parcel.pressure),
        ratio = mixing_ratio_text(chart, parcel.ratio),
        level = chart.pressure_text(parcel.lcl_pressure),
        cooled = context.temperature(parcel.lcl_t, 1),
        label = context.temperature(parcel.wet_bulb_potential(), 1),
    ))
}

fn potential_temperature_text(chart: &UpperAirChart<'_>, t: f64, pressure: f64) -> String {
    chart.context.temperature(dry_adiabat(t, pressure, REFERENCE_PRESSURE), 1)
}

fn mixing_ratio_text(chart: &UpperAirChart<'_>, ratio: f64) -> String {
    chart.context.words.significant(ratio, chart.unit(Line::MixingRatio), 3)
}
