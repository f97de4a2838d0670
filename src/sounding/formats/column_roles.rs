//! Decides which columns of a sounding's table hold which quantities, and in which units.

use crate::error::{Error, Result};
use crate::input::messages::{a_temperature, unit_from_values, unit_of_bare_numbers};
use crate::input::{Account, Role, Row, Scale, Table, is_sentinel};
use crate::math::median;
use crate::message::Message;
use crate::physics::Atmosphere;
use crate::sounding::messages;
use crate::units::{FOOT, KILOMETRE, METRE, METRE_PER_SECOND, System, parse_number};

/// In order of preference.
const HUMIDITIES: [Role; 5] =
    [Role::DewPoint, Role::DewDepression, Role::RelativeHumidity, Role::MixingRatio, Role::SpecificHumidity];
const WIND_COMPONENTS: [Role; 2] = [Role::EastWind, Role::NorthWind];
/// A column of humidity is used only if its score is higher than this.
const LEAST_HUMIDITY_SCORE: f64 = 1.2;
/// Two rows show the unit of height only if they are more than this many metres apart.
const LEAST_HEIGHT_DIFFERENCE: f64 = 300.0;
// In the right unit, heights grow between these multiples of the standard atmosphere's rate.
const SLOWEST_GROWTH: f64 = 0.75;
const FASTEST_GROWTH: f64 = 1.3;

pub fn assign(table: &mut Table<'_>, system: System, account: &mut Account) -> Result<()> {
    table.require_fit()?;
    table.take_stated()?;
    if !table.has_headings() && !table.has(Role::Pressure) {
        take_first_columns(table, account)?;
    }
    table.take_times();
    if !table.take(Role::Pressure, account) {
        return Err(table.missing_column_error(Role::Pressure, messages::a_pressure()));
    }
    if !table.take(Role::Temperature, account) {
        return Err(table.missing_column_error(Role::Temperature, a_temperature()));
    }
    table.infer_pressure_unit();
    take_wind(table, account);
    take_humidity(table, account);
    table.infer_air_units(account)?;
    if table.take(Role::Height, account) {
        match height_scale_from_values(table) {
            Some(scale) => table.assume_unit(Role::Height, scale, unit_from_values()),
            None => table.assume_unit(Role::Height, system.height(), unit_of_bare_numbers()),
        }
    }
    Ok(())
}

/// For a table without headings.
fn take_first_columns(table: &mut Table<'_>, account: &mut Account) -> Result<()> {
    let in_order: [(Role, Message); 3] = [
        (Role::Pressure, messages::a_pressure()),
        (Role::Temperature, a_temperature()),
        (Role::DewPoint, messages::a_dew_point()),
    ];
    let column_count = table.headings().count();
    for (index, (role, name)) in in_order.into_iter().enumerate().take(column_count) {
        if !table.take_position(index, role) {
            return Err(table.missing_column_error(role, name));
        }
    }
    let assumed = Error::new(messages::no_headings()).hint(messages::how_to_write_headings());
    account.warn(table.at_heading(Role::Pressure, assumed));
    Ok(())
}

/// A speed with its unit is preferred to components, and components to a speed without a unit.
fn take_wind(table: &mut Table<'_>, account: &mut Account) {
    let is_offered = |role: Role| !table.candidates(role).is_empty();
    let has_speed_with_unit = is_offered(Role::WindDirection)
        && table.candidates(Role::WindSpeed).first().is_some_and(|speed| speed.scale.is_some());
    let are_components_stated = table.has(Role::EastWind);
    if WIND_COMPONENTS.into_iter().all(is_offered) && (are_components_stated || !has_speed_with_unit) {
        take_wind_components(table, account);
    } else if is_offered(Role::WindDirection) && is_offered(Role::WindSpeed) {
        take_wind_direction_and_speed(table, account);
    }
}

fn take_wind_components(table: &mut Table<'_>, account: &mut Account) {
    for role in WIND_COMPONENTS {
        table.take(role, account);
    }
    if table.bare_numbers(Role::EastWind).is_some() {
        let assumed = messages::components_without_unit(table.with_unit(Role::EastWind, "kt"));
        account.warn(table.at_heading(Role::EastWind, assumed));
    }
    for role in WIND_COMPONENTS {
        table.assume_unit(role, METRE_PER_SECOND, messages::unit_by_custom());
    }
}

fn take_wind_direction_and_speed(table: &mut Table<'_>, account: &mut Account) {
    table.take(Role::WindDirection, account);
    table.take(Role::WindSpeed, account);
    if table.bare_numbers(Role::WindSpeed).is_some() {
        let remedies = ["kt", "m/s"].map(|unit| table.unit_remedy(Role::WindSpeed, unit));
        let unknown = messages::speed_without_unit(table.with_unit(Role::WindSpeed, "kt")).remedies(remedies);
        account.warn(table.at_heading(Role::WindSpeed, unknown));
        table.forget(Role::WindSpeed);
        table.forget(Role::WindDirection);
    }
}

fn take_humidity(table: &mut Table<'_>, account: &mut Account) {
    if let Some(stated) = HUMIDITIES.into_iter().find(|&role| table.has(role)) {
        table.take(stated, account);
        return;
    }
    let is_usable = |role: Role| {
        table.candidates(role).first().is_some_and(|column| {
            column.score > LEAST_HUMIDITY_SCORE
                && !table.is_known_only_by_unit(column, role)
                && !table.is_east_wind(column, role)
        })
    };
    let Some(role) = HUMIDITIES.into_iter().find(|&role| is_usable(role)) else { return };
    table.take(role, account);
    // Some archives give the relative humidity on the levels that have no depression.
    if role == Role::DewDepression {
        table.take(Role::RelativeHumidity, account);
    }
}

/// The two heights of one row.
struct HeightSample {
    /// The standard atmosphere's height at the row's pressure, in metres.
    standard: f64,
    /// The number in the row's cell.
    written: f64,
}

/// The unit in which the heights grow about as fast as they should while the pressure falls.
fn height_scale_from_values(table: &Table<'_>) -> Option<Scale> {
    let index = table.column(Role::Height)?.index;
    let sample_of = |row: &Row<'_>| {
        let pressure = table.quantity(row, Role::Pressure).ok()??;
        let written = parse_number(row.cell(index)).filter(|&height| !is_sentinel(Role::Height, height))?;
        Some(HeightSample { standard: Atmosphere::standard().height_of(pressure)?, written })
    };
    let samples: Vec<HeightSample> = table.sample().iter().filter_map(sample_of).collect();
    // The first is paired with the last, the second with the one before the last, and so on.
    let mut slopes = Vec::new();
    for (upper, lower) in samples.iter().zip(samples.iter().rev()) {
        let rise = upper.standard - lower.standard;
        if rise > LEAST_HEIGHT_DIFFERENCE {
            slopes.push((upper.written - lower.written) / rise);
        }
    }
    let slope = median(slopes)?;
    let scales =
        [METRE.into(), FOOT.into(), KILOMETRE.into(), Scale::GEOPOTENTIAL, Scale::times(10.0, METRE)];
    scales.into_iter().find(|scale| (SLOWEST_GROWTH..FASTEST_GROWTH).contains(&scale.base(slope)))
}
