//! Infers the unit of temperatures that name none, from the rest of the file and from their values.

use super::bare_units::{MOST_INCHES_OF_MERCURY, count_above, saturation};
use super::{Column, Table};
use crate::error::{Error, Result};
use crate::input::cell_text::leading_number;
use crate::input::{Account, Role, Row, Scale, messages};
use crate::math::median;
use crate::message::Message;
use crate::units::{CELSIUS, FAHRENHEIT, INCH_OF_MERCURY, KELVIN, System, Unit};

const TEMPERATURES: [Role; 3] = [Role::Temperature, Role::DewPoint, Role::WetBulb];

// The records of the weather, rounded up.
const HIGHEST_DEW_POINT_CELSIUS: f64 = 36.0;
const HOTTEST_CELSIUS: f64 = 60.0;
const HOTTEST_FAHRENHEIT: f64 = 140.0;
/// No air that is measured is hotter, even in a kiln.
const HOTTEST_POSSIBLE_CELSIUS: f64 = 200.0;

/// A column is in kelvins if nearly all its numbers are above the first of these, and some above the second.
const LEAST_KELVINS: f64 = 150.0;
const SURELY_KELVINS: f64 = 200.0;
/// A larger number, of either sign, is neither a temperature nor a humidity.
const LARGEST_NUMBER: f64 = 500.0;
/// A pressure at the ground is more than this in inches of mercury.
const LEAST_INCHES_OF_MERCURY: f64 = 20.0;
/// In per cent. A relative humidity agrees with a dew point if they are closer than this.
const AGREEING_HUMIDITY_ERROR: f64 = 3.0;

impl Table<'_> {
    /// Gives a unit to every temperature and depression that has none.
    pub(super) fn infer_temperature_units(&mut self, account: &mut Account) -> Result<()> {
        for role in TEMPERATURES {
            if self.bare_numbers(role).is_some_and(|numbers| are_kelvins(&numbers)) {
                self.assume_unit(role, KELVIN, messages::unit_from_values());
            }
        }
        if let Some(first) = TEMPERATURES.into_iter().find(|&role| self.bare_numbers(role).is_some()) {
            let (unit, source) = match self.degrees_from_file() {
                Some(found) => found,
                None => self.degrees_from_values(first, account)?,
            };
            for role in TEMPERATURES {
                self.assume_unit(role, unit, source.clone());
            }
        }
        let scale = self.column(Role::Temperature).and_then(|column| column.scale);
        let is_fahrenheit = scale.is_some_and(|scale| scale.unit == FAHRENHEIT);
        let system = if is_fahrenheit { System::InchPound } else { System::Si };
        for role in [Role::DewDepression, Role::WetDepression] {
            self.assume_unit(role, system.difference(), messages::unit_as_for_temperature());
        }
        Ok(())
    }

    /// °C or °F and the source of it, if something else in the file shows which.
    fn degrees_from_file(&self) -> Option<(Unit, Message)> {
        let mut other_scales = TEMPERATURES.iter().filter_map(|&role| self.column(role)?.scale);
        if let Some(scale) = other_scales.find(|scale| [CELSIUS, FAHRENHEIT].map(Scale::from).contains(scale))
        {
            return Some((scale.unit, messages::unit_as_for_other_temperatures()));
        }
        if let Some(unit) = self.degrees_by_agreement() {
            return Some((unit, messages::unit_by_agreement()));
        }
        Some((degrees_named_in(self.head())?, messages::unit_used_elsewhere()))
    }

    /// °C or °F and the source of it. That is the spec's unit, unless the numbers speak against it.
    fn degrees_from_values(&self, role: Role, account: &mut Account) -> Result<(Unit, Message)> {
        let spec_unit = self.stated.system.temperature();
        let default = (spec_unit, messages::unit_of_bare_numbers());
        let numbers = self.bare_numbers(role).unwrap_or_default();
        let too_hot = numbers.iter().filter(|&&number| spec_unit.base(number) > HOTTEST_POSSIBLE_CELSIUS);
        if 10 * too_hot.count() > numbers.len() {
            return Err(self.unit_error(role, messages::may_be_tenths(), &["0.1 °C"]));
        }
        if spec_unit == FAHRENHEIT {
            return Ok(default);
        }
        let is_unlike_weather = self.is_unlike_weather_in_celsius();
        let too_hot_for_fahrenheit = count_above(&numbers, HOTTEST_FAHRENHEIT);
        if too_hot_for_fahrenheit > 0 && !is_unlike_weather {
            return Ok(default);
        }
        let looks_like_fahrenheit = is_unlike_weather && 10 * too_hot_for_fahrenheit <= numbers.len();
        let has_inches = self.candidates(Role::Pressure).iter().any(is_in_inches);
        match (looks_like_fahrenheit, has_inches) {
            (true, true) => Ok((FAHRENHEIT, messages::unit_from_values_and_inches())),
            // Kilns are read with a wet bulb, and are that hot.
            (true, false) if self.has(Role::WetBulb) || self.has(Role::WetDepression) => {
                let warning = Error::new(messages::looks_like_fahrenheit())
                    .hint(messages::how_to_state_fahrenheit(self.with_unit(role, "°F")))
                    .remedies([self.unit_remedy(role, "°F")]);
                account.warn(self.at_heading(role, warning));
                Ok(default)
            }
            (true, false) | (false, true) => {
                Err(self.unit_error(role, messages::looks_like_fahrenheit(), &["°F", "°C"]))
            }
            (false, false) => Ok(default),
        }
    }

    /// The numbers in some columns, for each sampled row that has a number in all of them.
    fn complete_rows<const N: usize>(&self, indices: [usize; N]) -> Vec<[f64; N]> {
        let numbers_of = |row: &Row<'_>| {
            let mut numbers = [0.0; N];
            for (number, index) in numbers.iter_mut().zip(indices) {
                *number = leading_number(row.cell(index)).filter(|number| number.abs() < LARGEST_NUMBER)?;
            }
            Some(numbers)
        };
        self.sample().iter().filter_map(numbers_of).collect()
    }

    /// Where a file has temperature, dew point and relative humidity, they agree in only one unit.
    fn degrees_by_agreement(&self) -> Option<Unit> {
        let index = |role: Role| Some(self.candidates(role).first()?.index);
        let indices = [index(Role::Temperature)?, index(Role::DewPoint)?, index(Role::RelativeHumidity)?];
        let rows = self.complete_rows(indices);
        let median_error = |unit: Unit| {
            let errors = rows.iter().map(|&[t, dew_point, percent]| {
                (100.0 * saturation(unit.base(dew_point)) / saturation(unit.base(t)) - percent).abs()
            });
            median(errors.collect())
        };
        let is_clearly_better =
            |error: f64, other_error: f64| error < AGREEING_HUMIDITY_ERROR && other_error > 2.0 * error + 1.0;
        let (celsius_error, fahrenheit_error) = (median_error(CELSIUS)?, median_error(FAHRENHEIT)?);
        if is_clearly_better(celsius_error, fahrenheit_error) {
            Some(CELSIUS)
        } else if is_clearly_better(fahrenheit_error, celsius_error) {
            Some(FAHRENHEIT)
        } else {
            None
        }
    }

    /// Whether more than a tenth of the rows, taken as °C, would be more humid or hot than any weather.
    /// One such row is never enough.
    fn is_unlike_weather_in_celsius(&self) -> bool {
        let Some(temperature) = self.column(Role::Temperature) else { return false };
        let is_each_beyond: Vec<bool> = if let Some(humidity) = self.column(Role::RelativeHumidity) {
            let share = |number: f64| humidity.scale.map_or(number / 100.0, |scale| scale.base(number));
            let most_vapour = saturation(HIGHEST_DEW_POINT_CELSIUS);
            let rows = self.complete_rows([temperature.index, humidity.index]);
            rows.iter().map(|&[t, number]| share(number) * saturation(t) > most_vapour).collect()
        } else if let Some(column) = self.column(Role::DewPoint).or(self.column(Role::WetBulb)) {
            self.complete_rows([column.index]).iter().map(|&[t]| t > HIGHEST_DEW_POINT_CELSIUS).collect()
        } else {
            self.complete_rows([temperature.index]).iter().map(|&[t]| t > HOTTEST_CELSIUS).collect()
        };
        let beyond_count = is_each_beyond.iter().filter(|&&is_beyond| is_beyond).count();
        beyond_count > 1 && 10 * beyond_count > is_each_beyond.len()
    }
}

fn are_kelvins(numbers: &[f64]) -> bool {
    10 * count_above(numbers, LEAST_KELVINS) > 9 * numbers.len() && count_above(numbers, SURELY_KELVINS) > 0
}

/// °C or °F, if a text names one and not the other.
fn degrees_named_in(text: &str) -> Option<Unit> {
    let mut text = text.to_lowercase();
    for degree_sign in ["º", "˚", "degrees ", "deg ", "deg"] {
        text = text.replace(degree_sign, "°");
    }
    let names_celsius = text.contains("°c") || text.contains("celsius");
    let names_fahrenheit = text.contains("°f") || text.contains("fahrenheit");
    match (names_celsius, names_fahrenheit) {
        (true, false) => Some(CELSIUS),
        (false, true) => Some(FAHRENHEIT),
        _ => None,
    }
}

fn is_in_inches(pressure: &Column) -> bool {
    match (pressure.scale, pressure.sampled_range) {
        (Some(scale), _) => scale.unit == INCH_OF_MERCURY,
        (None, Some(range)) => range.from > LEAST_INCHES_OF_MERCURY && range.to < MOST_INCHES_OF_MERCURY,
        (None, None) => false,
    }
}
