//! Questions that are worked on the psychrometric chart.

use std::ops::Range;

use super::question::{Construction, Process, Question, with_tolerance};
use super::random::Attempt;
use super::scope::Scope;
use crate::compose::{Blank, Context, Working};
use crate::error::Result;
use crate::locale::say;
use crate::math::{Interval, decimals_for_digits, power_of_ten, round_to};
use crate::physics::{Phase, Property, State, process};
use crate::plot::ticks::round_step;
use crate::states::processes::ProcessKind;
use crate::states::{quote, quoted_decimals};
use crate::units::PERCENT;

/// A careful reader finds a point to within this share of each axis: about a millimetre on A4.
const READING_ERROR_SHARE: f64 = 1.0 / 200.0;
/// A random state lies within these shares of the axes, clear of the chart's edges.
const INNER_TEMPERATURE_SHARES: Range<f64> = 0.04..0.96;
const INNER_HUMIDITY_SHARES: Range<f64> = 0.06..0.92;
/// In a strict attempt, the dew point lies this far from the chart's cold edge.
const DEW_POINT_MARGIN_K: f64 = 0.5;
/// On a chart narrower than this, temperatures are drawn in tenths.
const NARROW_CHART_K: f64 = 6.0;
const TENTH_OF_A_DEGREE: f64 = 0.1;
/// Just below freezing, the same air may have a wet bulb of water and another of ice.
const AMBIGUOUS_WET_BULBS_C: Range<f64> = -1.5..0.0;
const EVERYDAY_HUMIDITIES_PERCENT: Interval = Interval::new(20.0, 80.0);
const EVERYDAY_HUMIDITY_STEP_PERCENT: f64 = 10.0;
const ALL_HUMIDITIES_PERCENT: Interval = Interval::new(1.0, 90.0);
/// A random process covers at least this share of the temperature axis.
const SHORTEST_PROCESS_SHARE: f64 = 0.1;
/// Vapour pressure that falls by less than this share has only been rounded, and no water has condensed.
const ROUNDING_SHARE: f64 = 1e-9;

const PROCESS_KINDS: [ProcessKind; 3] = [ProcessKind::Heat, ProcessKind::Cool, ProcessKind::Adiabatic];

/// The state that a question starts from.
pub struct Start {
    pub state: State,
    /// The two properties that the question gives.
    pub known: [Property; 2],
    /// Those two with their values, in words.
    pub text: String,
}

/// As in `dry bulb 25.0 °C`.
pub fn named_value(property: Property, value: &str, context: &Context<'_>) -> String {
    format!("{} {value}", say!(context.words, format!("inline.{}", property.key())))
}

pub fn random_state(scope: &Scope<'_>, mut attempt: Attempt<'_>) -> Option<Question> {
    let second = if attempt.index.is_multiple_of(2) { Property::WetBulb } else { Property::RelativeHumidity };
    Some(worked_state(scope, random_start(scope, second, &mut attempt)?))
}

pub fn random_process(scope: &Scope<'_>, mut attempt: Attempt<'_>) -> Option<Question> {
    let kind = if attempt.is_strict {
        PROCESS_KINDS[attempt.index % PROCESS_KINDS.len()]
    } else {
        PROCESS_KINDS[attempt.rng.below(PROCESS_KINDS.len())]
    };
    let Start { state: from, text, .. } = random_start(scope, Property::RelativeHumidity, &mut attempt)?;
    let end_dry_bulb = random_dry_bulb(scope, &mut attempt)?;
    let to = end_of_process(scope, kind, &from, end_dry_bulb).ok()?;
    let is_long_enough = (to.t - from.t).abs() >= SHORTEST_PROCESS_SHARE * scope.chart.window.t.length();
    let runs_forwards = kind != ProcessKind::Adiabatic || to.t < from.t;
    if is_long_enough && runs_forwards && is_clear_of_edges(scope, &to) {
        Some(worked_process(scope, Process { kind, from, to }, &text))
    } else {
        None
    }
}

/// A state with round values of its dry bulb and of `second`, which is the wet bulb or the relative humidity.
fn random_start(scope: &Scope<'_>, second: Property, attempt: &mut Attempt<'_>) -> Option<Start> {
    let context = scope.context;
    let t = random_dry_bulb(scope, attempt)?;
    let (value, value_text) = if second == Property::WetBulb {
        let wet_bulb = random_wet_bulb(scope, t, attempt)?;
        (wet_bulb, context.temperature(wet_bulb, 1))
    } else {
        let humidity = random_humidity(attempt)?;
        (humidity, context.words.quantity(humidity, PERCENT, 0))
    };
    let state = scope.chart.air.state(Property::DryBulb.is(t), second.is(value)).ok()?;
    if !is_clear_of_edges(scope, &state) || (attempt.is_strict && !has_dew_point_on_chart(scope, &state)) {
        return None;
    }
    let dry_bulb = named_value(Property::DryBulb, &context.temperature(t, 1), context);
    let text = format!("{dry_bulb}; {}", named_value(second, &value_text, context));
    Some(Start { state, known: [Property::DryBulb, second], text })
}

fn random_dry_bulb(scope: &Scope<'_>, attempt: &mut Attempt<'_>) -> Option<f64> {
    let range = scope.chart.window.t;
    let step = if range.length() < NARROW_CHART_K { TENTH_OF_A_DEGREE } else { 1.0 };
    attempt.rng.round_value(range, step, scope.context.system.temperature())
}

fn random_wet_bulb(scope: &Scope<'_>, dry_bulb: f64, attempt: &mut Attempt<'_>) -> Option<f64> {
    let system = scope.context.system;
    let degrees = system.temperature();
    let step = if attempt.is_strict { system.pick(0.5, 1.0) } else { TENTH_OF_A_DEGREE };
    let in_dry_air = scope.chart.air.wet_bulb(dry_bulb, 0.0)?;
    let range = Interval::new(degrees.of(in_dry_air), degrees.of(dry_bulb) - step);
    let wet_bulb = degrees.base(attempt.rng.multiple(range, step)?);
    if AMBIGUOUS_WET_BULBS_C.contains(&wet_bulb) { None } else { Some(wet_bulb) }
}

fn random_humidity(attempt: &mut Attempt<'_>) -> Option<f64> {
    let percent = if attempt.is_strict {
        attempt.rng.multiple(EVERYDAY_HUMIDITIES_PERCENT, EVERYDAY_HUMIDITY_STEP_PERCENT)?
    } else {
        attempt.rng.multiple(ALL_HUMIDITIES_PERCENT, 1.0)?
    };
    Some(PERCENT.base(percent))
}

fn is_clear_of_edges(scope: &Scope<'_>, state: &State) -> bool {
    let window = scope.chart.window;
    let inner = |axis: Interval, shares: Range<f64>| axis.at(shares.start)..axis.at(shares.end);
    inner(window.t, INNER_TEMPERATURE_SHARES).contains(&state.t)
        && inner(window.e, INNER_HUMIDITY_SHARES).contains(&state.e)
}

fn has_dew_point_on_chart(scope: &Scope<'_>, state: &State) -> bool {
    let coldest = scope.chart.window.t.from + DEW_POINT_MARGIN_K;
    state.get(Property::DewPoint).is_some_and(|dew_point| dew_point > coldest)
}

pub fn end_of_process(scope: &Scope<'_>, kind: ProcessKind, from: &State, dry_bulb: f64) -> Result<State> {
    let until = Property::DryBulb.is(dry_bulb);
    match kind {
        ProcessKind::Heat => process::heat(from, until),
        ProcessKind::Cool => process::cool(from, until),
        _ => process::adiabatic(from, until, scope.context.system),
    }
}

pub fn worked_state(scope: &Scope<'_>, Start { state, known, text }: Start) -> Question {
    let words = &scope.context.words;
    let system = scope.context.system;
    let properties = [
        Property::DryBulb,
        Property::RelativeHumidity,
        Property::WetBulb,
        Property::HumidityRatio,
        Property::DewPoint,
        Property::Enthalpy(system),
        Property::SpecificVolume,
    ];
    let mut question = Question::new(say!(words, "question.state", given = text), Working::Elsewhere);
    question.steps.push(say!(words, "step.plot", given = text));
    for property in properties {
        let key = property.key();
        if known.iter().all(|known| known.key() != key) {
            question.steps.push(say!(
                words,
                format!("step.read-{key}"),
                value = reading(scope, &state, property)
            ));
            question.blanks.push(Blank::new(key, property.unit(system), words));
        }
    }
    let coldest = state.get(Property::DewPoint).unwrap_or(state.t);
    question.phase_below_freezing = phase_below_freezing(scope, coldest);
    question.construction = Some(Construction::State(state));
    question
}

/// `start_text` gives the first state in words.
pub fn worked_process(scope: &Scope<'_>, process: Process, start_text: &str) -> Question {
    let words = &scope.context.words;
    let system = scope.context.system;
    let Process { kind, from, to } = &process;
    let enthalpy = Property::Enthalpy(system);
    let ratio_unit = Property::HumidityRatio.unit(system);
    let ratio_decimals = decimals_for_digits(ratio_unit.of(from.ratio()), 3);
    let enthalpy_change = change(scope, &process, enthalpy, 1);
    let water_change = change(scope, &process, Property::HumidityRatio, ratio_decimals);
    let condenses = *kind == ProcessKind::Cool && to.e < from.e * (1.0 - ROUNDING_SHARE);
    let path = if condenses { "condense" } else { kind.keyword() };
    let t = scope.context.temperature(to.t, 1);
    let steps = vec![
        say!(words, "step.plot", given = start_text),
        say!(words, format!("step.{path}"), t = t),
        say!(words, "step.read-relative-humidity", value = reading(scope, to, Property::RelativeHumidity)),
        format!("{}: Δh = {enthalpy_change}.", say!(words, "enthalpy-change")),
        format!("{}: ΔW = {water_change}.", say!(words, "water-change")),
    ];
    let blanks = vec![
        Blank::new("relative-humidity", PERCENT, words),
        Blank::new("enthalpy-change", enthalpy.unit(system), words),
        Blank::new("water-change", ratio_unit, words),
    ];
    let text = say!(words, format!("question.{}", kind.keyword()), given = start_text, t = t);
    Question {
        blanks,
        steps,
        phase_below_freezing: phase_below_freezing(scope, from.t.min(to.t)),
        construction: Some(Construction::Process(process)),
        ..Question::new(text, Working::Elsewhere)
    }
}

/// The working for the change in a property, as in `50.3 − 35.1 = +15.2 kJ/kg (± 2)`.
fn change(scope: &Scope<'_>, process: &Process, property: Property, decimals: usize) -> String {
    let words = &scope.context.words;
    let unit = property.unit(scope.context.system);
    let printed = |state: &State| round_to(unit.of(state.get(property).unwrap_or(0.0)), decimals);
    let before = printed(&process.from);
    let after = printed(&process.to);
    let mut subtracted = words.number(before, decimals);
    if before < 0.0 {
        subtracted = format!("({subtracted})");
    }
    let mut result = words.with_unit(words.signed(after - before, decimals), unit);
    // What the process keeps constant needs no second reading, and so has no error.
    if after != before {
        let both = tolerance(scope, &process.from, property) + tolerance(scope, &process.to, property);
        result = with_tolerance(&result, both, words);
    }
    format!("{} − {subtracted} = {result}", words.number(after, decimals))
}

/// As in `12.6 g/kg (± 0.2)`.
fn reading(scope: &Scope<'_>, state: &State, property: Property) -> String {
    let context = scope.context;
    with_tolerance(&quote(state, property, context), tolerance(scope, state, property), &context.words)
}

/// How far a careful reading of a property may be off, in its printed unit.
fn tolerance(scope: &Scope<'_>, state: &State, property: Property) -> f64 {
    let window = scope.chart.window;
    let system = scope.context.system;
    let value = |t: f64, e: f64| scope.chart.air.property(property, t, e).unwrap_or(0.0);
    let here = value(state.t, state.e);
    let warmer = value(state.t + READING_ERROR_SHARE * window.t.length(), state.e);
    let drier = value(state.t, state.e - READING_ERROR_SHARE * window.e.length());
    let error = ((warmer - here).abs() + (drier - here).abs()) / property.unit(system).scale;
    let last_digit = power_of_ten(-(quoted_decimals(property, here, system) as i32));
    round_step((scope.chart_coarseness * error).max(last_digit))
}

/// What the chart takes humidity over, if a question's coldest temperature is below freezing.
fn phase_below_freezing(scope: &Scope<'_>, coldest: f64) -> Option<Phase> {
    let air = &scope.chart.air;
    if coldest < 0.0 { Some(air.formula.available(air.over)) } else { None }
}
