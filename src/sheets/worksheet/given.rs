//! Questions on readings that the teacher gives. They are worked from those readings as printed.

use super::keys::{GivenKeys, Topic};
use super::scope::Scope;
use super::{Question, chart_questions, parcel_questions, table_questions};
use crate::error::{Error, Place, Result};
use crate::keys::At;
use crate::locale::say;
use crate::math::{Interval, round_to};
use crate::physics::parcel::{Parcel, saturation_ratio};
use crate::physics::{Given, Property, State};
use crate::states::processes::ProcessKind;
use crate::states::{quote, quoted_decimals};

pub fn question(scope: &Scope<'_>, topic: Topic, keys: &GivenKeys) -> Result<Question> {
    let air = air_givens(scope, keys);
    let until = keys.until.as_ref().map(|until| (until.dry_bulb, until.pressure));
    let known: Vec<Property> = air.iter().map(|given| given.property).collect();
    let is_of_air = keys.altitude.is_none() && keys.pressure.is_none();
    match (topic, &air[..], until, keys.process) {
        (Topic::Psychrometer, &[dry, wet], None, None)
            if is_of_air && known == [Property::DryBulb, Property::WetBulb] =>
        {
            psychrometer(scope, dry, wet)
        }
        (Topic::State, &[first, second], None, None) if is_of_air => {
            let (state, given) = on_chart(scope, first, second)?;
            Ok(chart_questions::worked_state(scope, state, &given, [first.property, second.property]))
        }
        (Topic::Process, &[first, second], Some((Some(end), None)), change) if is_of_air => {
            let (from, given) = on_chart(scope, first, second)?;
            let t = as_printed(scope, Property::DryBulb.is(end.base())).value;
            let kind = change
                .map_or(if t > from.t { ProcessKind::Heat } else { ProcessKind::Cool }, |change| change.0);
            let to = chart_questions::follow(scope, kind, &from, t).map_err(|error| error.at(end.place))?;
            if kind == ProcessKind::Adiabatic && t > from.t {
                return Err(Error::new("humidifying cools the air")
                    .hint("end it at a lower dry bulb")
                    .at(end.place));
            }
            require_on_chart(scope, &to, end.place)?;
            Ok(chart_questions::worked_process(scope, kind, [from, to], &given))
        }
        (Topic::Altitude, [], None, None) if keys.pressure.is_none() => altitude(scope, keys),
        (Topic::Parcel, &[t, dew], None | Some((None, _)), None)
            if keys.altitude.is_none() && known == [Property::DryBulb, Property::DewPoint] =>
        {
            parcel(scope, keys, t.value.value, dew)
        }
        _ => Err(misuse(topic)),
    }
}

fn misuse(topic: Topic) -> Error {
    let example = match topic {
        Topic::Psychrometer => "dry-bulb: 28.2, wet-bulb: 21.6",
        Topic::Altitude => "altitude: 2850 m",
        Topic::State => "dry-bulb: 25, relative-humidity: 40",
        Topic::Process => "dry-bulb: 10, relative-humidity: 80, until: { dry-bulb: 25 }",
        Topic::Parcel => "pressure: 950 hPa, temperature: 22, dew-point: 14, until: { pressure: 500 hPa }",
    };
    Error::new("these readings do not make a question on this topic")
        .hint(format!("write them like `given: {{ {example} }}`"))
}

/// The dry bulb first.
fn air_givens(scope: &Scope<'_>, keys: &GivenKeys) -> Vec<At<Given>> {
    let temperature = keys.temperature.map(|t| At { value: Property::DryBulb.is(t.base()), place: t.place });
    let all = temperature.into_iter().chain(keys.state.givens());
    all.map(|given| At { value: as_printed(scope, given.value), ..given }).collect()
}

fn as_printed(scope: &Scope<'_>, Given { property, value }: Given) -> Given {
    let unit = property.unit(scope.context.system);
    property.is(unit.base(round_to(unit.of(value), quoted_decimals(property, value, scope.context.system))))
}

fn psychrometer(scope: &Scope<'_>, dry: At<Given>, wet: At<Given>) -> Result<Question> {
    let air = &scope.instrument;
    let state = air.state(dry.value, wet.value).map_err(|error| error.at(wet.place))?;
    let is_plain = dry.value.value > wet.value.value || air.psychrometer.is_instrument();
    let dew = state.get(Property::DewPoint).filter(|_| is_plain).ok_or_else(|| {
        Error::new("this air is dry or saturated, which leaves nothing to work out")
            .hint("give another wet bulb")
            .at(wet.place)
    })?;
    Ok(table_questions::worked_reading(scope, &state, wet.value.value, dew))
}

fn altitude(scope: &Scope<'_>, keys: &GivenKeys) -> Result<Question> {
    let altitude = keys.altitude.ok_or_else(|| misuse(Topic::Altitude))?;
    let unit = scope.context.system.height();
    table_questions::worked_altitude(scope, unit.base(unit.of(altitude.base()).round())).ok_or_else(|| {
        Error::new("no question can be worked at this altitude")
            .hint("give one below 11 km, and not the one that the atmosphere is reckoned from")
            .at(altitude.place)
    })
}

/// With its two properties in words.
fn on_chart(scope: &Scope<'_>, first: At<Given>, second: At<Given>) -> Result<(State, String)> {
    let context = scope.context;
    let state = scope.chart_air.state(first.value, second.value).map_err(|error| error.at(second.place))?;
    require_on_chart(scope, &state, second.place)?;
    let named = |given: At<Given>| {
        format!(
            "{} {}",
            say!(context.words, format!("inline.{}", given.property.key())),
            quote(&state, given.property, context)
        )
    };
    let text = [first, second].map(named).join("; ");
    Ok((state, text))
}

fn require_on_chart(scope: &Scope<'_>, state: &State, place: Place) -> Result<()> {
    if scope.window.holds(state.t, state.e) {
        return Ok(());
    }
    Err(Error::new("this air lies outside the psychrometric chart that the students have")
        .hint("give the spec a `psychrometric-chart` with wider ranges, or the site a wider `climate`")
        .at(place))
}

fn parcel(scope: &Scope<'_>, keys: &GivenKeys, t: f64, dew: At<Given>) -> Result<Question> {
    let context = scope.context;
    let bounds = scope.aloft;
    let unit = super::bounds::unit(context.system);
    let printed = |pressure: f64| unit.base(round_to(unit.of(pressure), context.system.pick(0, 2)));
    let within = Interval::new(bounds.top, bounds.bottom);
    let pressure =
        printed(keys.pressure.map_or(Ok(context.site.pressure), |pressure| pressure.within(within))?);
    let stated =
        keys.until.as_ref().and_then(|until| until.pressure).map(|top| top.within(within)).transpose()?;
    let target = stated.map_or_else(|| parcel_questions::usual_target(scope, pressure), printed);
    let Interval { from: coldest, to: warmest } = bounds.temperatures;
    let (place, dew) = (dew.place, dew.value.value);
    let is_drawn = coldest <= dew && dew <= t && t <= warmest;
    let parcel = is_drawn.then(|| {
        Parcel::new(context.formula(), pressure, t, saturation_ratio(context.formula(), dew, pressure))
    });
    let parcel = parcel.flatten().ok_or_else(|| {
        Error::new("this parcel is not on the diagram that the students have")
            .hint(format!("keep the dew point at or below the temperature, and both from {coldest:.0} to {warmest:.0} °C"))
            .at(place)
    })?;
    if target >= parcel.lcl_pressure {
        return Err(Error::new(format!(
            "this parcel condenses only at {:.0} hPa, above where it is lifted to",
            parcel.lcl_pressure / 100.0
        ))
        .hint("lift it higher, with `until: { pressure: … }`"));
    }
    Ok(parcel_questions::worked(scope, parcel, dew, target))
}
