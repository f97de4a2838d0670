//! Questions that are worked on the tephigram or one of its relatives.

use std::collections::HashMap;

use super::parcel_bounds::{ParcelBounds, pressure_step, pressure_unit};
use super::question::{Ascent, Construction, Question, with_tolerance};
use super::random::Attempt;
use super::scope::Scope;
use crate::compose::{Blank, Context, Working};
use crate::locale::say;
use crate::math::{Interval, round_to};
use crate::physics::Phase;
use crate::physics::parcel::{Parcel, REFERENCE_PRESSURE, dry_adiabat, saturation_ratio};
use crate::plot::ticks::round_step;
use crate::sounding::panel;
use crate::units::{Dimension, GRAIN_PER_POUND, GRAM_PER_KILOGRAM, HECTOPASCAL, System};

// How far a careful reading of the diagram may be off.
const TEMPERATURE_TOLERANCE_K: f64 = 1.0;
const PRESSURE_TOLERANCE_PA: f64 = 1000.0;
const MIXING_RATIO_TOLERANCE_SHARE: f64 = 0.04;

// Where a random parcel starts.
const MOST_STEPS_ABOVE_GROUND: f64 = 2.0;
const WARM_EDGE_MARGIN_K: f64 = 8.0;
const COLD_EDGE_MARGIN_K: f64 = 3.0;
/// Skewed isotherms lean towards the warm edge, so a higher start needs a wider margin: this much at no pressure.
const SKEW_MARGIN_K: f64 = 40.0;
const WARMEST_EVERYDAY_C: f64 = 32.0;
const EVERYDAY_RANGE_K: f64 = 20.0;
const WARMEST_C: f64 = 40.0;
const DEW_POINT_DEPRESSIONS_K: Interval = Interval::new(4.0, 16.0);

// What keeps a random parcel on the diagram.
const DEW_POINT_MARGIN_K: f64 = 1.0;
const MOST_MIXING_RATIO_KG_KG: f64 = 0.05;
const COLDEST_AT_TARGET_C: f64 = -50.0;
/// The target's pressure is below this share of the condensation level's.
const MOST_TARGET_SHARE_OF_LCL: f64 = 0.95;
/// By default a parcel is lifted to about this share of its starting pressure.
const DEFAULT_TARGET_SHARE: f64 = 0.55;

/// The question for each parcel so far, by the bits of its pressure, temperature and dew point. A long
/// worksheet uses up the everyday air, and then draws each parcel hundreds of times.
pub type ParcelCache = HashMap<[u64; 3], Option<Question>>;

pub fn random(scope: &Scope<'_>, attempt: Attempt<'_>, cache: &mut ParcelCache) -> Option<Question> {
    let system = scope.context.system;
    let bounds = scope.diagram.bounds;
    let unit = pressure_unit(system);
    let step = pressure_step(system);
    let ground = unit.of(bounds.bottom().min(scope.context.site.pressure));
    let starts = Interval::new(ground - MOST_STEPS_ABOVE_GROUND * step, ground);
    let pressure = unit.base(attempt.rng.multiple(starts, step)?);

    let temperatures = start_temperatures(bounds, pressure, &attempt);
    let t = attempt.rng.round_value(temperatures, 1.0, system.temperature())?;
    let dew_point = t - attempt.rng.round_value(DEW_POINT_DEPRESSIONS_K, 1.0, system.difference())?;
    let key = [pressure, t, dew_point].map(f64::to_bits);
    cache.entry(key).or_insert_with(|| lift(scope, pressure, t, dew_point)).clone()
}

fn start_temperatures(bounds: ParcelBounds, pressure: f64, attempt: &Attempt<'_>) -> Interval {
    let edges = bounds.temperatures;
    let warmest = edges.to - WARM_EDGE_MARGIN_K - SKEW_MARGIN_K * (1.0 - pressure / bounds.bottom());
    if attempt.is_strict {
        let warmest = warmest.min(WARMEST_EVERYDAY_C);
        Interval::new(edges.from.max(warmest - EVERYDAY_RANGE_K), warmest)
    } else {
        Interval::new(edges.from + COLD_EDGE_MARGIN_K, warmest.min(WARMEST_C))
    }
}

/// A round pressure to lift a parcel to from the pressure `start`.
pub fn default_target(scope: &Scope<'_>, start: f64) -> f64 {
    let unit = pressure_unit(scope.context.system);
    let step = pressure_step(scope.context.system);
    let target = (DEFAULT_TARGET_SHARE * start).max(scope.diagram.bounds.top());
    unit.base((unit.of(target) / step).ceil() * step)
}

pub fn parcel(context: &Context<'_>, pressure: f64, t: f64, dew_point: f64) -> Option<Parcel> {
    let formula = context.formula();
    Parcel::new(formula, pressure, t, saturation_ratio(formula, dew_point, pressure))
}

/// `None` if the parcel leaves the diagram.
fn lift(scope: &Scope<'_>, pressure: f64, t: f64, dew_point: f64) -> Option<Question> {
    let parcel = parcel(scope.context, pressure, t, dew_point)?;
    let target = default_target(scope, pressure);
    let stays_on_diagram = dew_point > scope.diagram.bounds.temperatures.from + DEW_POINT_MARGIN_K
        && parcel.ratio < MOST_MIXING_RATIO_KG_KG
        && target < MOST_TARGET_SHARE_OF_LCL * parcel.lcl_pressure
        && parcel.moist.at(target) > COLDEST_AT_TARGET_C;
    if stays_on_diagram { Some(worked(scope.context, Ascent { parcel, target }, dew_point)) } else { None }
}

pub fn worked(context: &Context<'_>, ascent: Ascent, dew_point: f64) -> Question {
    let words = &context.words;
    let system = context.system;
    let degrees = system.temperature();
    let parcel = &ascent.parcel;
    let start = pressure_text(parcel.pressure, context);
    let target = pressure_text(ascent.target, context);
    let [t, dew] = [parcel.t, dew_point].map(|t| words.rounded(t, degrees, 1));
    let t_at_target = parcel.moist.at(ascent.target);
    let potential_temperature = dry_adiabat(parcel.t, parcel.pressure, REFERENCE_PRESSURE);
    let reading = |t: f64| temperature_reading(t, context);
    let steps = vec![
        say!(words, "step.mixing-ratio", dew = dew, value = mixing_ratio_reading(parcel.ratio, context)),
        say!(words, "step.dry-adiabat", t = t, value = reading(potential_temperature)),
        say!(
            words,
            "step.condensation",
            pressure = pressure_reading(parcel.lcl_pressure, context),
            value = reading(parcel.lcl_t)
        ),
        say!(
            words,
            "step.pseudo-adiabat",
            label = context.temperature(parcel.wet_bulb_potential(), 1),
            pressure = target,
            value = reading(t_at_target)
        ),
        say!(words, "step.normand", pressure = start, value = reading(parcel.wet_bulb())),
    ];
    let blanks = vec![
        Blank::new("mixing-ratio", system.unit(Dimension::HumidityRatio), words),
        Blank::new("lcl", pressure_unit(system), words),
        Blank {
            label: say!(words, "temperature-at", pressure = target),
            unit: words.symbol(degrees).to_owned(),
        },
        Blank::new("wet-bulb", degrees, words),
    ];
    let text = say!(words, "question.parcel", pressure = start, t = t, dew = dew, top = target);
    let mut question = Question { blanks, steps, ..Question::new(text, Working::Elsewhere) };
    if system == System::InchPound {
        question.given.push(conversions(&ascent, context));
    }
    if t_at_target < 0.0 {
        question.phase_below_freezing = Some(Phase::Water);
    }
    question.construction = Some(Construction::Ascent(ascent));
    question
}

/// The decimals that parcel questions give pressures with.
pub fn pressure_decimals(system: System) -> usize {
    system.pick(0, 2)
}

fn pressure_text(pressure: f64, context: &Context<'_>) -> String {
    context.words.quantity(pressure, pressure_unit(context.system), pressure_decimals(context.system))
}

fn temperature_reading(t: f64, context: &Context<'_>) -> String {
    let tolerance = context.system.difference().of(TEMPERATURE_TOLERANCE_K).round();
    with_tolerance(&context.temperature(t, 1), tolerance, &context.words)
}

/// A diagram is always in g/kg, so an inch-pound answer gives that first.
fn mixing_ratio_reading(ratio: f64, context: &Context<'_>) -> String {
    let words = &context.words;
    let unit = context.system.unit(Dimension::HumidityRatio);
    let tolerance = round_step(unit.of(MIXING_RATIO_TOLERANCE_SHARE * ratio));
    let reading = with_tolerance(&words.significant(ratio, unit, 3), tolerance, words);
    match context.system {
        System::Si => reading,
        System::InchPound => format!("{} = {reading}", words.significant(ratio, GRAM_PER_KILOGRAM, 3)),
    }
}

/// A diagram is always in hPa, so an inch-pound answer gives that first.
fn pressure_reading(pressure: f64, context: &Context<'_>) -> String {
    let words = &context.words;
    let tolerance = round_to(pressure_unit(context.system).of(PRESSURE_TOLERANCE_PA), 1);
    let reading = with_tolerance(&pressure_text(pressure, context), tolerance, words);
    match context.system {
        System::Si => reading,
        System::InchPound => format!("{} = {reading}", panel::pressure(pressure, words)),
    }
}

/// Between the units of an inch-pound question and those of the diagram.
fn conversions(ascent: &Ascent, context: &Context<'_>) -> String {
    let words = &context.words;
    let unit = pressure_unit(context.system);
    let in_both_units = |pressure: f64| {
        format!("{} = {}", pressure_text(pressure, context), panel::pressure(pressure, words))
    };
    let grains = words.rounded(GRAM_PER_KILOGRAM.scale, GRAIN_PER_POUND, 0);
    let conversions = [
        in_both_units(ascent.parcel.pressure),
        in_both_units(ascent.target),
        format!("{} = {}", words.with_unit(1, unit), words.quantity(unit.scale, HECTOPASCAL, 2)),
        format!("{} = {grains}", words.with_unit(1, GRAM_PER_KILOGRAM)),
    ];
    say!(words, "given.conversions", conversions = conversions.join("; "))
}
