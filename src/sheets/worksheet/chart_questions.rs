//! Questions that are worked on the psychrometric chart or the tephigram.

use super::scope::Scope;
use super::{Construction, Draw, Question};
use crate::locale::say;
use crate::math::lerp;
use crate::physics::parcel::{Parcel, REFERENCE_PRESSURE, dry_adiabat, saturation_ratio};
use crate::physics::{Property, State, process};
use crate::sheets::sounding_panel::{self, pressure_unit};
use crate::sheets::states::quote;
use crate::spec::air::ProcessKind;
use crate::units::{Dimension, PERCENT};

/// A whole degree that is on the chart, or a tenth if the chart is very narrow.
fn temperature(scope: &Scope<'_>, draw: &mut Draw<'_>) -> Option<f64> {
    let (degrees, range) = (scope.context.system.temperature(), scope.window.t);
    let step = if range.1 - range.0 < 6.0 { 0.1 } else { 1.0 };
    Some(degrees.base(draw.dice.multiple((degrees.of(range.0), degrees.of(range.1)), step)?))
}

/// Whether a state can be read comfortably: clear of the edges, with its dew point on the curve.
fn is_readable(scope: &Scope<'_>, state: &State, is_choosy: bool) -> bool {
    let (t, e) = (scope.window.t, scope.window.e);
    let is_inside = (lerp(t.0, t.1, 0.04)..lerp(t.0, t.1, 0.96)).contains(&state.t)
        && (lerp(e.0, e.1, 0.06)..lerp(e.0, e.1, 0.92)).contains(&state.e);
    is_inside && (!is_choosy || state.get(Property::DewPoint).is_some_and(|dew| dew > t.0 + 0.5))
}

/// A state from its dry bulb and a round value of `second`, with that value in words.
fn start(scope: &Scope<'_>, second: Property, draw: &mut Draw<'_>) -> Option<(State, String)> {
    let (context, air) = (scope.context, &scope.chart_air);
    let (t, degrees) = (temperature(scope, draw)?, context.system.temperature());
    let (value, text) = if second == Property::WetBulb {
        let step = if draw.is_choosy { context.system.pick(0.5, 1.0) } else { 0.1 };
        let wet = degrees
            .base(draw.dice.multiple((degrees.of(air.wet_bulb(t, 0.0)?), degrees.of(t) - step), step)?);
        // Just below freezing two wet bulbs may fit.
        (!(-1.5..0.0).contains(&wet)).then(|| (wet, context.temperature(wet, 1)))?
    } else {
        let humidity = PERCENT.base(draw.dice.multiple(
            if draw.is_choosy { (20.0, 80.0) } else { (1.0, 90.0) },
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

pub fn state(scope: &Scope<'_>, mut draw: Draw<'_>) -> Option<Question> {
    let (context, words, system) = (scope.context, &scope.context.words, scope.context.system);
    let [second, other] = if draw.index.is_multiple_of(2) {
        [Property::WetBulb, Property::RelativeHumidity]
    } else {
        [Property::RelativeHumidity, Property::WetBulb]
    };
    let (state, given) = start(scope, second, &mut draw)?;
    let asked = [
        other,
        Property::HumidityRatio,
        Property::DewPoint,
        Property::Enthalpy(system),
        Property::SpecificVolume,
    ];
    let read = |&property: &Property| {
        say!(words, format!("step.read-{}", property.key()), value = quote(&state, property, context))
    };
    let steps = [say!(words, "step.plot", given = given)].into_iter().chain(asked.iter().map(read)).collect();
    let asked = asked.map(|property| scope.blank(property.key(), property.unit(system))).to_vec();
    Some(Question {
        text: say!(words, "question.state", given = given),
        asked,
        steps,
        construction: Construction::State(state),
    })
}

pub fn process(scope: &Scope<'_>, mut draw: Draw<'_>) -> Option<Question> {
    let (context, words, system) = (scope.context, &scope.context.words, scope.context.system);
    let kinds = [ProcessKind::Heat, ProcessKind::Cool, ProcessKind::Adiabatic];
    let kind = kinds[if draw.is_choosy { draw.index % kinds.len() } else { draw.dice.below(kinds.len()) }];
    let (from, given) = start(scope, Property::RelativeHumidity, &mut draw)?;
    let t = temperature(scope, &mut draw)?;
    let until = Property::DryBulb.is(t);
    let to = match kind {
        ProcessKind::Heat => process::heat(&from, until),
        ProcessKind::Cool => process::cool(&from, until),
        _ => process::adiabatic(&from, until, system),
    };
    let is_telling = |to: &State| {
        (to.t - from.t).abs() >= 0.1 * (scope.window.t.1 - scope.window.t.0)
            && (kind != ProcessKind::Adiabatic || to.t < from.t)
    };
    let to = to.ok().filter(|to| is_telling(to) && is_readable(scope, to, false))?;
    let enthalpy = Property::Enthalpy(system);
    let change = |property: Property| {
        let (unit, decimals) = (
            property.unit(system),
            if property == enthalpy {
                1
            } else {
                crate::locale::decimals_for_digits(property.unit(system).of(from.ratio()), 3)
            },
        );
        let [before, after] = [&from, &to]
            .map(|state| crate::math::round_to(unit.of(state.get(property).unwrap_or(0.0)), decimals));
        let bracketed = if before < 0.0 {
            format!("({})", words.number(before, decimals))
        } else {
            words.number(before, decimals)
        };
        format!(
            "{} − {bracketed} = {}",
            words.number(after, decimals),
            words.with_unit(words.signed(after - before, decimals), unit)
        )
    };
    let path =
        if kind == ProcessKind::Cool && to.e < from.e * (1.0 - 1e-9) { "condense" } else { kind.keyword() };
    let t = context.temperature(t, 1);
    let steps = vec![
        say!(words, "step.plot", given = given),
        say!(words, format!("step.{path}"), t = t),
        say!(words, "step.read-relative-humidity", value = quote(&to, Property::RelativeHumidity, context)),
        format!("{}: Δh = {}.", say!(words, "enthalpy-change"), change(enthalpy)),
        format!("{}: ΔW = {}.", say!(words, "water-change"), change(Property::HumidityRatio)),
    ];
    let asked = vec![
        scope.blank("relative-humidity", PERCENT),
        scope.blank("enthalpy-change", enthalpy.unit(system)),
        scope.blank("water-change", Property::HumidityRatio.unit(system)),
    ];
    let text = say!(words, format!("question.{}", kind.keyword()), given = given, t = t);
    Some(Question { text, asked, steps, construction: Construction::Process(kind, from, to) })
}

pub fn parcel(scope: &Scope<'_>, draw: Draw<'_>) -> Option<Question> {
    let (context, words, system) = (scope.context, &scope.context.words, scope.context.system);
    let (((top, bottom), edge), unit, degrees) = (scope.aloft, pressure_unit(system), system.temperature());
    let (step, lowest) = (system.pick(50.0, 1.0), unit.of(bottom.min(context.site.pressure)));
    let pressure = unit.base(draw.dice.multiple((lowest - 2.0 * step, lowest), step)?);
    // Skewed isotherms carry warm air towards the right edge as it starts higher.
    let warmest = edge.1 - 8.0 - 40.0 * (1.0 - pressure / bottom);
    let range = if draw.is_choosy {
        (edge.0.max(warmest.min(32.0) - 20.0), warmest.min(32.0))
    } else {
        (edge.0 + 3.0, warmest.min(40.0))
    };
    let t = degrees.base(draw.dice.multiple((degrees.of(range.0), degrees.of(range.1)), 1.0)?);
    let dew = t - system
        .difference()
        .base(draw.dice.multiple((system.difference().of(4.0), system.difference().of(16.0)), 1.0)?);
    let parcel =
        Parcel::new(&context.formula, pressure, t, saturation_ratio(&context.formula, dew, pressure))?;
    let target = unit.base((unit.of((0.55 * pressure).max(top)) / step).ceil() * step);
    let is_drawn = dew > edge.0 + 1.0
        && parcel.ratio < 0.05
        && target < 0.95 * parcel.lcl_pressure
        && parcel.moist.at(target) > -50.0;
    is_drawn.then_some(())?;
    let (level, ratio_unit) = (
        |pressure: f64| sounding_panel::pressure(pressure, words, system),
        system.unit(Dimension::HumidityRatio),
    );
    let steps = vec![
        say!(
            words,
            "step.mixing-ratio",
            dew = context.temperature(dew, 0),
            value = words.significant(parcel.ratio, ratio_unit, 3)
        ),
        say!(
            words,
            "step.dry-adiabat",
            t = context.temperature(t, 0),
            value = context.temperature(dry_adiabat(t, pressure, REFERENCE_PRESSURE), 1)
        ),
        say!(
            words,
            "step.condensation",
            pressure = level(parcel.lcl_pressure),
            value = context.temperature(parcel.lcl_t, 1)
        ),
        say!(
            words,
            "step.pseudo-adiabat",
            label = context.temperature(parcel.wet_bulb_potential(), 1),
            pressure = level(target),
            value = context.temperature(parcel.moist.at(target), 1)
        ),
        say!(
            words,
            "step.normand",
            pressure = level(pressure),
            value = context.temperature(parcel.wet_bulb(), 1)
        ),
    ];
    let aloft = (say!(words, "temperature-at", pressure = level(target)), words.symbol(degrees).to_owned());
    let asked = vec![
        scope.blank("mixing-ratio", ratio_unit),
        scope.blank("lcl", unit),
        aloft,
        scope.blank("wet-bulb", degrees),
    ];
    let text = say!(
        words,
        "question.parcel",
        pressure = level(pressure),
        t = context.temperature(t, 0),
        dew = context.temperature(dew, 0),
        top = level(target)
    );
    Some(Question { text, asked, steps, construction: Construction::Parcel(parcel) })
}
