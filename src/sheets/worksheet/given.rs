//! Questions on readings that the teacher gives. They are worked from those readings as they are printed.

use super::chart_questions::{self, Start, named_value};
use super::keys::{GivenKeys, Topic, UntilKeys};
use super::parcel_bounds::pressure_unit;
use super::question::{Ascent, Process, Question};
use super::scope::Scope;
use super::{altitude_questions, messages, parcel_questions, psychrometer_questions};
use crate::error::{Error, Place, Result};
use crate::keys::At;
use crate::math::round_to;
use crate::message::Number;
use crate::physics::{Given, Property, State};
use crate::states::processes::ProcessKind;
use crate::states::{quote, quoted_decimals};
use crate::units::{CELSIUS, HECTOPASCAL, System};

pub fn question(scope: &Scope<'_>, topic: Topic, keys: &GivenKeys) -> Result<Question> {
    if has_keys_of_another_topic(topic, keys) {
        return Err(unsuitable_readings(topic));
    }
    let air = air_readings(keys, scope.context.system);
    let properties: Vec<Property> = air.iter().map(|given| given.property).collect();
    match (topic, air.as_slice()) {
        (Topic::Psychrometer, &[dry, wet]) if properties == [Property::DryBulb, Property::WetBulb] => {
            psychrometer(scope, dry, wet)
        }
        (Topic::Altitude, []) => altitude(scope, keys),
        (Topic::State, &[first, second]) => {
            Ok(chart_questions::worked_state(scope, start(scope, first, second)?))
        }
        (Topic::Process, &[first, second]) => process(scope, keys, first, second),
        (Topic::Parcel, &[t, dew_point]) if properties == [Property::DryBulb, Property::DewPoint] => {
            parcel(scope, keys, t.value.value, dew_point)
        }
        _ => Err(unsuitable_readings(topic)),
    }
}

fn has_keys_of_another_topic(topic: Topic, keys: &GivenKeys) -> bool {
    let until_is_wrong = |until: &At<UntilKeys>| match topic {
        Topic::Process => until.pressure.is_some(),
        Topic::Parcel => until.dry_bulb.is_some(),
        Topic::Psychrometer | Topic::Altitude | Topic::State => true,
    };
    (keys.altitude.is_some() && topic != Topic::Altitude)
        || (keys.pressure.is_some() && topic != Topic::Parcel)
        || (keys.process.is_some() && topic != Topic::Process)
        || keys.until.as_ref().is_some_and(until_is_wrong)
}

fn unsuitable_readings(topic: Topic) -> Error {
    messages::readings_do_not_suit_topic(match topic {
        Topic::Psychrometer => "dry-bulb: 28.2, wet-bulb: 21.6",
        Topic::Altitude => "altitude: 2850 m",
        Topic::State => "dry-bulb: 25, relative-humidity: 40",
        Topic::Process => "dry-bulb: 10, relative-humidity: 80, until: { dry-bulb: 25 }",
        Topic::Parcel => "pressure: 950 hPa, temperature: 22, dew-point: 14, until: { pressure: 500 hPa }",
    })
}

/// The properties of the air that are given, the dry bulb first.
fn air_readings(keys: &GivenKeys, system: System) -> Vec<At<Given>> {
    let mut readings = Vec::new();
    if let Some(t) = keys.temperature {
        readings.push(At { value: Property::DryBulb.is(t.base()), place: t.place });
    }
    readings.extend(keys.state.givens());
    for reading in &mut readings {
        reading.value = as_printed(reading.value, system);
    }
    readings
}

fn as_printed(Given { property, value }: Given, system: System) -> Given {
    let unit = property.unit(system);
    property.is(unit.base(round_to(unit.of(value), quoted_decimals(property, value, system))))
}

fn psychrometer(scope: &Scope<'_>, dry: At<Given>, wet: At<Given>) -> Result<Question> {
    let air = &scope.table_air;
    let state = air.state(dry.value, wet.value).map_err(|error| error.at(wet.place))?;
    let dry_bulb = dry.value.value;
    let wet_bulb = wet.value.value;
    // The coefficient of a thermodynamic wet bulb is found from the depression, which must not be zero.
    let has_coefficient = dry_bulb > wet_bulb || air.psychrometer.is_instrument();
    match state.get(Property::DewPoint) {
        Some(dew_point) if has_coefficient => {
            Ok(psychrometer_questions::worked(scope, &state, wet_bulb, dew_point))
        }
        _ => Err(messages::air_dry_or_saturated().at(wet.place)),
    }
}

fn altitude(scope: &Scope<'_>, keys: &GivenKeys) -> Result<Question> {
    let Some(altitude) = keys.altitude else { return Err(unsuitable_readings(Topic::Altitude)) };
    let unit = scope.context.system.height();
    let printed = unit.base(unit.of(altitude.base()).round());
    altitude_questions::worked(scope, printed).ok_or_else(|| messages::altitude_unusable().at(altitude.place))
}

fn start(scope: &Scope<'_>, first: At<Given>, second: At<Given>) -> Result<Start> {
    let context = scope.context;
    let state = scope.chart.air.state(first.value, second.value).map_err(|error| error.at(second.place))?;
    require_on_chart(scope, &state, second.place)?;
    let known = [first.property, second.property];
    let text =
        known.map(|property| named_value(property, &quote(&state, property, context), context)).join("; ");
    Ok(Start { state, known, text })
}

fn process(scope: &Scope<'_>, keys: &GivenKeys, first: At<Given>, second: At<Given>) -> Result<Question> {
    let Some(end) = keys.until.as_ref().and_then(|until| until.dry_bulb) else {
        return Err(unsuitable_readings(Topic::Process));
    };
    let Start { state: from, text, .. } = start(scope, first, second)?;
    let end_dry_bulb = as_printed(Property::DryBulb.is(end.base()), scope.context.system).value;
    let gets_warmer = end_dry_bulb > from.t;
    let kind = match keys.process {
        Some(stated) => stated.0,
        None if gets_warmer => ProcessKind::Heat,
        None => ProcessKind::Cool,
    };
    let to = chart_questions::end_of_process(scope, kind, &from, end_dry_bulb)
        .map_err(|error| error.at(end.place))?;
    if kind == ProcessKind::Adiabatic && gets_warmer {
        return Err(messages::humidifying_warms().at(end.place));
    }
    require_on_chart(scope, &to, end.place)?;
    Ok(chart_questions::worked_process(scope, Process { kind, from, to }, &text))
}

fn require_on_chart(scope: &Scope<'_>, state: &State, place: Place) -> Result<()> {
    if scope.chart.window.contains(state.t, state.e) {
        Ok(())
    } else {
        Err(messages::air_outside_chart().at(place))
    }
}

fn parcel(scope: &Scope<'_>, keys: &GivenKeys, t: f64, dew_point: At<Given>) -> Result<Question> {
    let context = scope.context;
    let bounds = scope.diagram.bounds;
    let unit = pressure_unit(context.system);
    let decimals = parcel_questions::pressure_decimals(context.system);
    let printed = |pressure: f64| unit.base(round_to(unit.of(pressure), decimals));
    let start = match keys.pressure {
        Some(stated) => printed(stated.within(bounds.pressures)?),
        None => printed(context.site.pressure),
    };
    let target = match keys.until.as_ref().and_then(|until| until.pressure) {
        Some(stated) => printed(stated.within(bounds.pressures)?),
        None => parcel_questions::default_target(scope, start),
    };

    let edges = bounds.temperatures;
    let outside_diagram = || {
        let warmest = CELSIUS.amount(Number::fixed(edges.to, 0));
        messages::parcel_outside_diagram(Number::fixed(edges.from, 0), warmest).at(dew_point.place)
    };
    let dew_point = dew_point.value.value;
    let is_on_diagram = edges.from <= dew_point && dew_point <= t && t <= edges.to;
    if !is_on_diagram {
        return Err(outside_diagram());
    }
    let parcel = parcel_questions::parcel(context, start, t, dew_point).ok_or_else(outside_diagram)?;
    if target >= parcel.lcl_pressure {
        return Err(messages::parcel_does_not_condense(HECTOPASCAL.fixed_amount(parcel.lcl_pressure, 0)));
    }
    Ok(parcel_questions::worked(context, Ascent { parcel, target }, dew_point))
}
