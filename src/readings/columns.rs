//! Chooses the columns of a file of readings: the temperature, one measure of humidity, and the pressure.

use super::messages;
use crate::error::Result;
use crate::input::messages::a_temperature;
use crate::input::{Account, Column, Role, Table};
use crate::physics::Property;

/// A measure of humidity.
#[derive(Clone, Copy)]
pub struct Measure {
    /// What the file's column holds.
    pub role: Role,
    /// What is read from it.
    pub property: Property,
}

impl Measure {
    /// Whether the vapour pressure that it gives depends on the pressure of the air.
    pub fn needs_pressure(self) -> bool {
        matches!(self.property, Property::WetBulb | Property::HumidityRatio | Property::SpecificHumidity)
    }
}

/// In order of preference.
pub const MEASURES: [Measure; 8] = [
    Measure { role: Role::RelativeHumidity, property: Property::RelativeHumidity },
    Measure { role: Role::WetBulb, property: Property::WetBulb },
    Measure { role: Role::WetDepression, property: Property::WetBulb },
    Measure { role: Role::DewPoint, property: Property::DewPoint },
    Measure { role: Role::DewDepression, property: Property::DewPoint },
    Measure { role: Role::MixingRatio, property: Property::HumidityRatio },
    Measure { role: Role::SpecificHumidity, property: Property::SpecificHumidity },
    Measure { role: Role::VapourPressure, property: Property::VapourPressure },
];
/// A later measure is taken only if its column's score is higher by this much.
const CLEAR_LEAD: f64 = 1.75;
/// The most temperatures, and the most humidities, that are tried in pairs.
const MOST_PAIRED: usize = 20;
/// Stands in a sum for the infinite score of a certain column.
const HIGHEST_SCORE: f64 = 100.0;
/// A pressure at the ground is more than this in any of its units.
const LEAST_PRESSURE_NUMBER: f64 = 19.0;

/// Takes the temperature and one measure of humidity, and gives that measure.
pub fn take_air(table: &mut Table<'_>, account: &mut Account) -> Result<Measure> {
    let temperatures = table.candidates(Role::Temperature);
    let Some(likeliest_temperature) = temperatures.first() else {
        return Err(table.missing_column_error(Role::Temperature, a_temperature()));
    };
    let Some((measure, humidities)) = likeliest_measure(table, likeliest_temperature) else {
        // The temperature's column is then in the account, and is not offered as the humidity.
        table.take(Role::Temperature, account);
        return Err(table.missing_column_error(Role::RelativeHumidity, messages::a_humidity()));
    };
    let Some(pair) = likeliest_pair(table, &temperatures, &humidities) else {
        return Err(table.missing_column_error(Role::Temperature, a_temperature()));
    };
    table.take_among(Role::Temperature, pair.temperature.clone(), &temperatures, account);
    table.take_among(measure.role, pair.humidity.clone(), &humidities, account);
    forget_other_measures(table, measure, account);
    table.infer_air_units(account)?;
    Ok(measure)
}

/// The measure to read, with its candidates.
fn likeliest_measure(table: &Table<'_>, temperature: &Column) -> Option<(Measure, Vec<Column>)> {
    // A unit alone is enough in a language that is not known. Beside a known word, `%` may be anything.
    let is_language_unknown = table.is_hinted(temperature, Role::Temperature);
    let mut best: Option<(Measure, Vec<Column>)> = None;
    for measure in MEASURES {
        let mut columns = table.candidates(measure.role);
        columns.retain(|column| {
            (is_language_unknown || !table.is_known_only_by_unit(column, measure.role))
                && !is_too_weak_a_hint(table, column, measure.role)
                && !table.is_east_wind(column, measure.role)
        });
        let Some(first) = columns.first() else { continue };
        if best.as_ref().is_none_or(|(_, others)| first.score > others[0].score + CLEAR_LEAD) {
            best = Some((measure, columns));
        }
    }
    best
}

/// A letter without a unit is enough only for a relative humidity or a wet bulb's depression.
fn is_too_weak_a_hint(table: &Table<'_>, column: &Column, role: Role) -> bool {
    !matches!(role, Role::RelativeHumidity | Role::WetDepression)
        && column.scale.is_none()
        && table.is_hinted(column, role)
}

struct Pair<'c> {
    temperature: &'c Column,
    humidity: &'c Column,
    score: f64,
}

/// The two columns that are likeliest to be one sensor's. A later pair must be clearly better to win.
fn likeliest_pair<'c>(
    table: &Table<'_>,
    temperatures: &'c [Column],
    humidities: &'c [Column],
) -> Option<Pair<'c>> {
    let mut best: Option<Pair<'c>> = None;
    for temperature in temperatures.iter().take(MOST_PAIRED) {
        for humidity in humidities.iter().take(MOST_PAIRED).filter(|column| column.index != temperature.index)
        {
            let score = temperature.score.min(HIGHEST_SCORE)
                + humidity.score.min(HIGHEST_SCORE)
                + table.affinity(temperature, humidity);
            if best.as_ref().is_none_or(|best| score > best.score + Table::TIE) {
                best = Some(Pair { temperature, humidity, score });
            }
        }
    }
    best
}

/// The user may have named columns for several measures.
fn forget_other_measures(table: &mut Table<'_>, read: Measure, account: &mut Account) {
    for other in MEASURES {
        if other.role != read.role && table.has(other.role) {
            let warning = messages::two_measures(read.role.key(), other.role.key());
            account.warn(table.at_heading(other.role, warning));
            table.forget(other.role);
        }
    }
}

/// Takes the pressure at the station, if the file has it.
pub fn take_pressure(table: &mut Table<'_>, account: &mut Account) {
    let mut columns = table.candidates(Role::Pressure);
    columns.retain(|column| is_likely_pressure(table, column));
    if let Some(column) = columns.first().cloned() {
        table.take_among(Role::Pressure, column, &columns, account);
        table.infer_pressure_unit();
    }
}

fn is_likely_pressure(table: &Table<'_>, column: &Column) -> bool {
    // `P` is as often precipitation.
    let may_be_rain = table.is_hinted(column, Role::Pressure)
        && table.numbers(column.index, Role::Pressure).iter().any(|&number| number <= LEAST_PRESSURE_NUMBER);
    column.score > 0.0 && !may_be_rain && !table.is_known_only_by_unit(column, Role::Pressure)
}
