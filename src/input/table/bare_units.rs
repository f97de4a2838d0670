//! Infers the units of humidities and pressures that name none, from their values.

use super::Table;
use crate::error::Result;
use crate::input::cell_text::leading_number;
use crate::input::{Account, Role, Row, Scale, messages};
use crate::math::{Interval, median};
use crate::message::Message;
use crate::physics::{Formula, Phase};
use crate::units::{self, Unit};

/// In °C. A number under the wrong unit may be far outside this, where no formula holds.
const SATURATION_RANGE: Interval = Interval::new(-100.0, 200.0);
/// The median relative humidity of any file lies in this range.
const USUAL_HUMIDITY: Interval = Interval::new(0.15, 1.0);
/// The greatest relative humidity that is taken for a fraction.
const LARGEST_FRACTION: f64 = 1.05;
/// Mixing ratios that are all below this are in kg/kg.
const LARGEST_KILOGRAMS_PER_KILOGRAM: f64 = 0.05;

// The greatest pressure of a file shows the unit.
pub const MOST_INCHES_OF_MERCURY: f64 = 32.0;
const MOST_KILOPASCALS: f64 = 120.0;
const LEAST_PASCALS: f64 = 20e3;
/// At one place, the least pressure is more than this share of the greatest.
const STEADY_PRESSURE_SHARE: f64 = 0.85;
/// A greatest pressure that is this many times the next is a typing mistake.
const MISTYPED_PRESSURE_RATIO: f64 = 5.0;

/// The saturation vapour pressure over water at `t` in °C, which may be any number.
pub fn saturation(t: f64) -> f64 {
    Formula::default().at(t.clamp(SATURATION_RANGE.from, SATURATION_RANGE.to), Phase::Water)
}

pub fn count_above(numbers: &[f64], limit: f64) -> usize {
    numbers.iter().filter(|&&number| number > limit).count()
}

impl Table<'_> {
    /// Gives a unit to a role's column, if it has none. `source` says where the unit came from.
    pub fn assume_unit(&mut self, role: Role, scale: impl Into<Scale>, source: Message) {
        if let Some(column) = &mut self.columns[role as usize]
            && column.scale.is_none()
        {
            column.scale = Some(scale.into());
            column.reason = messages::reason_with_unit(column.reason.clone(), source);
        }
    }

    /// The sampled numbers of a role's column, if it still has no unit.
    pub fn bare_numbers(&self, role: Role) -> Option<Vec<f64>> {
        let column = self.column(role)?;
        if column.scale.is_some() { None } else { Some(self.numbers(column.index, role)) }
    }

    /// Gives a unit to every kind of temperature and humidity that has none.
    pub fn infer_air_units(&mut self, account: &mut Account) -> Result<()> {
        self.infer_relative_humidity_unit(account);
        self.infer_temperature_units(account)?;
        self.infer_mass_ratio_unit(Role::MixingRatio);
        self.infer_mass_ratio_unit(Role::SpecificHumidity);
        self.infer_vapour_pressure_unit()
    }

    fn infer_relative_humidity_unit(&mut self, account: &mut Account) {
        let role = Role::RelativeHumidity;
        let Some(column) = self.column(role) else { return };
        let numbers = self.numbers(column.index, role);
        // Up to one in twenty may be a mistake.
        let are_fractions = 20 * count_above(&numbers, LARGEST_FRACTION) <= numbers.len()
            && numbers.iter().any(|&number| number > 0.0 && number <= LARGEST_FRACTION);
        let file_says_percent =
            self.stated.scale(role).is_none() && column.scale == Some(units::PERCENT.into());
        if are_fractions && file_says_percent {
            if !account.is_workbook {
                let warning = messages::humidity_may_be_fraction(self.with_unit(role, "fraction"));
                account.warn(self.at_heading(role, warning.remedies([self.unit_remedy(role, "fraction")])));
            } else if let Some(column) = &mut self.columns[role as usize] {
                // A spreadsheet holds 0.55 where it shows 55 %.
                column.scale = None;
            }
        }
        let scale = if are_fractions { Scale::FRACTION } else { units::PERCENT.into() };
        self.assume_unit(role, scale, messages::unit_from_values());
    }

    fn infer_mass_ratio_unit(&mut self, role: Role) {
        let Some(numbers) = self.bare_numbers(role) else { return };
        let are_small = numbers.iter().all(|&number| number < LARGEST_KILOGRAMS_PER_KILOGRAM);
        let unit = if are_small { units::KILOGRAM_PER_KILOGRAM } else { units::GRAM_PER_KILOGRAM };
        self.assume_unit(role, unit, messages::unit_from_values());
    }

    fn infer_vapour_pressure_unit(&mut self) -> Result<()> {
        let role = Role::VapourPressure;
        if self.bare_numbers(role).is_none() {
            return Ok(());
        }
        let Some(unit) = self.likely_vapour_pressure_unit() else {
            return Err(self.unit_error(
                role,
                messages::vapour_pressure_has_no_unit(),
                &["hPa", "kPa", "Pa"],
            ));
        };
        self.assume_unit(role, unit, messages::unit_from_values());
        Ok(())
    }

    /// The units are ten times apart or more, so only one gives a usual relative humidity.
    fn likely_vapour_pressure_unit(&self) -> Option<Unit> {
        let index = self.column(Role::VapourPressure)?.index;
        let ratio_to_saturation = |row: &Row<'_>| {
            let t = self.quantity(row, Role::Temperature).ok()??;
            Some(leading_number(row.cell(index))? / saturation(t))
        };
        let ratio = median(self.sample().iter().filter_map(ratio_to_saturation).collect())?;
        [units::PASCAL, units::HECTOPASCAL, units::KILOPASCAL]
            .into_iter()
            .find(|unit| USUAL_HUMIDITY.contains(unit.base(ratio)))
    }

    /// Gives a unit to a pressure that has none. Its greatest value must be a pressure at the ground.
    pub fn infer_pressure_unit(&mut self) {
        if let Some(numbers) = self.bare_numbers(Role::Pressure) {
            self.assume_unit(Role::Pressure, likely_pressure_unit(numbers), messages::unit_from_values());
        }
    }
}

fn likely_pressure_unit(mut numbers: Vec<f64>) -> Unit {
    numbers.sort_by(f64::total_cmp);
    let greatest = match numbers[..] {
        [] => return units::HECTOPASCAL,
        [_, _, .., next, last] if last > MISTYPED_PRESSURE_RATIO * next => next,
        [.., last] => last,
    };
    let is_steady = numbers[0] > STEADY_PRESSURE_SHARE * greatest;
    match greatest {
        ..MOST_INCHES_OF_MERCURY if is_steady => units::INCH_OF_MERCURY,
        ..MOST_KILOPASCALS => units::KILOPASCAL,
        LEAST_PASCALS.. => units::PASCAL,
        _ => units::HECTOPASCAL,
    }
}
