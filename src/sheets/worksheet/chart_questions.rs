//! Questions that are worked on the psychrometric chart.

use super::scope::Scope;
use super::{Construction, Draw, Question};
use crate::compose::Working;
use crate::error::Result;
use crate::locale::say;
use crate::math::{Interval, lerp, power_of_ten};
use crate::physics::{Phase, Property, State, process};
use crate::plot::ticks::round_step;
use crate::states::processes::ProcessKind;
use crate::states::{quote, quoted_decimals};
use crate::units::PERCENT;

/// A careful reader finds a point to within this share of each axis: about a millimetre on A4.
const READING_ERROR: f64 = 1.0 / 200.0;

/// A whole degree that is on the chart, or a tenth if the chart is very narrow.
fn temperature(scope: &Scope<'_>, draw: &mut Draw<'_>) -> Option<f64> {
    let degrees = scope.context.system.temperature();
    let range = scope.window.t;
    let step = if range.to - range.from < 6.0 { 0.1 } else { 1.0 };
    Some(degrees.base(draw.dice.multiple(Interval::new(degrees.of(range.from), degrees.of(range.to)), step)?))
}

/// Whether a state can be read comfortably: clear of the edges, with its dew point on the curve.
fn is_readable(scope: &Scope<'_>, state: &State, is_choosy: bool) -> bool {
    let t = scope.window.t;
    let e = scope.window.e;
    let is_inside = (lerp(t.from, t.to, 0.04)..lerp(t.from, t.to, 0.96)).contains(&state.t)
        && (lerp(e.from, e.to, 0.06)..lerp(e.from, e.to, 0.92)).contains(&state.e);
    is_inside && (!is_choosy || state.get(Property::DewPoint).is_some_and(|dew| dew > t.from + 0.5))
}

/// A state from its dry bulb and a round value of `second`, with that value in words.
fn start(scope: &Scope<'_>, second: Property, draw: &mut Draw<'_>) -> Option<(State, String)> {
    let context = scope.context;
    let air = &scope.chart_air;
    let t = temperature(scope, draw)?;
    let degrees = context.system.temperature();
    let (value, text) = if second == Property::WetBulb {
        let step = if draw.is_choosy { context.system.pick(0.5, 1.0) } else { 0.1 };
        let wet = degrees.base(
            draw.dice
                .multiple(Interval::new(degrees.of(air.wet_bulb(t, 0.0)?), degrees.of(t) - step), step)?,
        );
        // Just below freezing two wet bulbs may fit.
        (!(-1.5..0.0).contains(&wet)).then(|| (wet, context.temperature(wet, 1)))?
    } else {
        let humidity = PERCENT.base(draw.dice.multiple(
            if draw.is_choosy { Interval::new(20.0, 80.0) } else { Interval::new(1.0, 90.0) },
            if draw.is_choosy { 10.0 } else { 1.0 },
        )?);
        (humidity, context.words.quantity(humidity, PERCENT, 0))
    };
    let state = air
        .state(Property::DryBulb.is(t), second.is(value))
        .ok()
        .filter(|state| is_readable(scope, state, draw.is_choosy))?;
    let name = |property: Property| say!(context.words, format!("inline.{}", property.key()));
    Some((
        state,
        format!("{} {}; {} {text}", name(Property::DryBulb), context.temperature(t, 1), name(second)),
    ))
}

/// How far a careful reading of a property may be off, in its printed unit.
fn tolerance(scope: &Scope<'_>, state: &State, property: Property) -> f64 {
    let window = scope.window;
    let air = &scope.chart_air;
    let system = scope.context.system;
    let value = |t: f64, e: f64| air.property(property, t, e).unwrap_or(0.0);
    let here = value(state.t, state.e);
    let warmer = value(state.t + READING_ERROR * (window.t.to - window.t.from), state.e);
    let drier = value(state.t, state.e - READING_ERROR * (window.e.to - window.e.from));
    let error = ((warmer - here).abs() + (drier - here).abs()) / property.unit(system).scale;
    let last_digit = power_of_ten(-(quoted_decimals(property, here, system) as i32));
    round_step((scope.coarseness * error).max(last_digit))
}

/// `12.6 g/kg (± 0.2)`
fn reading(scope: &Scope<'_>, state: &State, property: Property) -> String {
    scope.within(&quote(state, property, scope.context), tolerance(scope, state, property))
}

/// The chart's rule below freezing, if one of these temperatures is that cold.
fn cold_rule(scope: &Scope<'_>, temperatures: &[f64]) -> Option<Phase> {
    let air = &scope.chart_air;
    temperatures.iter().any(|&t| t < 0.0).then(|| air.formula.available(air.over))
}

pub fn state(scope: &Scope<'_>, mut draw: Draw<'_>) -> Option<Question> {
    let second = if draw.index.is_multiple_of(2) { Property::WetBulb } else { Property::RelativeHumidity };
    let (state, given) = start(scope, second, &mut draw)?;
    Some(worked_state(scope, state, &given, [Property::DryBulb, second]))
}

/// `given` words the two properties that are `known`.
pub fn worked_state(scope: &Scope<'_>, state: State, given: &str, known: [Property; 2]) -> Question {
    let words = &scope.context.words;
    let system = scope.context.system;
    let mut asked = vec![
        Property::DryBulb,
        Property::RelativeHumidity,
        Property::WetBulb,
        Property::HumidityRatio,
        Property::DewPoint,
        Property::Enthalpy(system),
        Property::SpecificVolume,
    ];
    asked.retain(|property| known.iter().all(|known| known.key() != property.key()));
    let read = |&property: &Property| {
        say!(words, format!("step.read-{}", property.key()), value = reading(scope, &state, property))
    };
    let steps = [say!(words, "step.plot", given = given)].into_iter().chain(asked.iter().map(read)).collect();
    let asked = asked.iter().map(|property| scope.blank(property.key(), property.unit(system))).collect();
    Question {
        text: say!(words, "question.state", given = given),
        asked,
        given: Vec::new(),
        strip: None,
        steps,
        cold_rule: cold_rule(scope, &[state.get(Property::DewPoint).unwrap_or(state.t)]),
        construction: Construction::State(state),
        working: Working::Elsewhere,
    }
}

pub fn process(scope: &Scope<'_>, mut draw: Draw<'_>) -> Option<Question> {
    let kinds = [ProcessKind::Heat, ProcessKind::Cool, ProcessKind::Adiabatic];
    let kind = kinds[if draw.is_choosy { draw.index % kinds.len() } else { draw.dice.below(kinds.len()) }];
    let (from, given) = start(scope, Property::RelativeHumidity, &mut draw)?;
    let t = temperature(scope, &mut draw)?;
    let to = follow(scope, kind, &from, t);
    let is_telling = |to: &State| {
        (to.t - from.t).abs() >= 0.1 * (scope.window.t.to - scope.window.t.from)
            && (kind != ProcessKind::Adiabatic || to.t < from.t)
    };
    let to = to.ok().filter(|to| is_telling(to) && is_readable(scope, to, false))?;
    Some(worked_process(scope, kind, [from, to], &given))
}

/// To a dry bulb of `t`.
pub fn follow(scope: &Scope<'_>, kind: ProcessKind, from: &State, t: f64) -> Result<State> {
    let until = Property::DryBulb.is(t);
    match kind {
        ProcessKind::Heat => process::heat(from, until),
        ProcessKind::Cool => process::cool(from, until),
        _ => process::adiabatic(from, until, scope.context.system),
    }
}

pub fn worked_process(scope: &Scope<'_>, kind: ProcessKind, [from, to]: [State; 2], given: &str) -> Question {
    let context = scope.context;
    let words = &context.words;
    let system = context.system;
    let enthalpy = Property::Enthalpy(system);
    let change = |property: Property| {
        let unit = property.unit(system);
        let decimals = if property == enthalpy {
            1
        } else {
            crate::math::decimals_for_digits(property.unit(system).of(from.ratio()), 3)
        };
        let [before, after] = [&from, &to]
            .map(|state| crate::math::round_to(unit.of(state.get(property).unwrap_or(0.0)), decimals));
        let bracketed = if before < 0.0 {
            format!("({})", words.number(before, decimals))
        } else {
            words.number(before, decimals)
        };
        let mut result = words.with_unit(words.signed(after - before, decimals), unit);
        // What the process keeps constant needs no second reading.
        if after != before {
            result =
                scope.within(&result, tolerance(scope, &from, property) + tolerance(scope, &to, property));
        }
        format!("{} − {bracketed} = {result}", words.number(after, decimals))
    };
    let path =
        if kind == ProcessKind::Cool && to.e < from.e * (1.0 - 1e-9) { "condense" } else { kind.keyword() };
    let t = context.temperature(to.t, 1);
    let steps = vec![
        say!(words, "step.plot", given = given),
        say!(words, format!("step.{path}"), t = t),
        say!(words, "step.read-relative-humidity", value = reading(scope, &to, Property::RelativeHumidity)),
        format!("{}: Δh = {}.", say!(words, "enthalpy-change"), change(enthalpy)),
        format!("{}: ΔW = {}.", say!(words, "water-change"), change(Property::HumidityRatio)),
    ];
    let asked = vec![
        scope.blank("relative-humidity", PERCENT),
        scope.blank("enthalpy-change", enthalpy.unit(system)),
        scope.blank("water-change", Property::HumidityRatio.unit(system)),
    ];
    let text = say!(words, format!("question.{}", kind.keyword()), given = given, t = t);
    let cold_rule = cold_rule(scope, &[from.t, to.t]);
    let construction = Construction::Process(kind, from, to);
    Question {
        text,
        asked,
        given: Vec::new(),
        strip: None,
        steps,
        construction,
        cold_rule,
        working: Working::Elsewhere,
    }
}
