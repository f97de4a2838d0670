//! Which temperature and which measure of humidity a file of readings is read by.

use crate::error::{Error, Result};
use crate::input::{Account, Column, Role, Table, messages};
use crate::physics::Property;

/// In order of preference, each with what it gives.
pub const MEASURES: [(Role, Property); 8] = [
    (Role::RelativeHumidity, Property::RelativeHumidity),
    (Role::WetBulb, Property::WetBulb),
    (Role::WetDepression, Property::WetBulb),
    (Role::DewPoint, Property::DewPoint),
    (Role::DewDepression, Property::DewPoint),
    (Role::MixingRatio, Property::HumidityRatio),
    (Role::SpecificHumidity, Property::SpecificHumidity),
    (Role::VapourPressure, Property::VapourPressure),
];
/// A later measure is taken only if its column is this much likelier.
const CLEAR_LEAD: f64 = 1.75;

/// Takes the temperature and one measure of humidity, and gives that measure.
pub fn take_air(table: &mut Table<'_>, account: &mut Account) -> Result<(Role, Property)> {
    let temperatures = table.candidates(Role::Temperature);
    let Some(likeliest) = temperatures.first() else {
        return Err(table.lack(Role::Temperature, messages::a_temperature()));
    };
    // A unit alone serves in a language that is not known; beside a known word, `%` may be anything.
    let is_foreign = table.is_hinted(likeliest, Role::Temperature);
    let mut best: Option<((Role, Property), Vec<Column>)> = None;
    for measure @ (role, _) in MEASURES {
        let is_lone_letter = |column: &Column| {
            role != Role::RelativeHumidity
                && role != Role::WetDepression
                && column.scale.is_none()
                && table.is_hinted(column, role)
        };
        let mut columns = table.candidates(role);
        columns.retain(|column| {
            (is_foreign || !table.is_strange(column, role))
                && !is_lone_letter(column)
                && !table.is_east_wind(column, role)
        });
        let leads = |column: &Column| {
            best.as_ref().is_none_or(|(_, others)| column.score > others[0].score + CLEAR_LEAD)
        };
        if columns.first().is_some_and(leads) {
            best = Some((measure, columns));
        }
    }
    let Some((measure, humidities)) = best else {
        table.take(Role::Temperature, account);
        return Err(table.lack(Role::RelativeHumidity, "a humidity, a wet bulb or a dew point"));
    };
    let pairs = temperatures
        .iter()
        .take(20)
        .flat_map(|t| humidities.iter().take(20).map(move |humidity| (t, humidity)));
    let own = |column: &Column| column.score.min(100.0);
    let scored = pairs
        .filter(|(t, humidity)| t.index != humidity.index)
        .map(|(t, humidity)| (own(t) + own(humidity) + table.affinity(t, humidity), t, humidity));
    let best = scored.reduce(|best, next| if next.0 > best.0 + Table::TIE { next } else { best });
    let Some((_, t, humidity)) = best else {
        return Err(table.lack(Role::Temperature, messages::a_temperature()));
    };
    table.take_among(Role::Temperature, t.clone(), &temperatures, account);
    table.take_among(measure.0, humidity.clone(), &humidities, account);
    for (other, _) in MEASURES.into_iter().filter(|(other, _)| *other != measure.0) {
        if table.has(other) {
            let message = format!(
                "only one measure of humidity is read: the {}, not the {}",
                measure.0.name(),
                other.name()
            );
            account.warn(table.at_heading(other, Error::new(message).hint("name only one under `columns`")));
            table.forget(other);
        }
    }
    table.settle_air_units(account)?;
    Ok(measure)
}

/// Takes the pressure at the station, if the file has it.
pub fn take_pressure(table: &mut Table<'_>, account: &mut Account) {
    let mut columns = table.candidates(Role::Pressure);
    // `P` is as often rain.
    columns.retain(|column| {
        !table.is_hinted(column, Role::Pressure)
            || table.numbers(column.index, Role::Pressure).iter().all(|&value| value > 19.0)
    });
    columns.retain(|column| {
        column.score.is_infinite() || column.score > 0.0 && !table.is_strange(column, Role::Pressure)
    });
    if let Some(column) = columns.first().cloned() {
        table.take_among(Role::Pressure, column, &columns, account);
        table.settle_pressure_unit();
    }
}
