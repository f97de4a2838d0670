//! The units of columns that name none, from the rest of the file and from their values.

use super::Table;
use super::cells::number_in;
use crate::error::{Error, Result};
use crate::input::{Account, Role, Scale, messages};
use crate::math::{Interval, median};
use crate::message::Message;
use crate::physics::{Formula, Phase};
use crate::units::{self, System, Unit};

const TEMPERATURES: [Role; 3] = [Role::Temperature, Role::DewPoint, Role::WetBulb];
/// No weather has a higher dew point or temperature, in °C.
const MUGGIEST: f64 = 36.0;
const HOTTEST: f64 = 60.0;
/// In °F.
const HOTTEST_FAHRENHEIT: f64 = 140.0;

impl Table<'_> {
    /// Gives a unit to a column that has none.
    pub fn assume(&mut self, role: Role, scale: impl Into<Scale>, source: impl Into<Message>) {
        if let Some(column) = self.columns[role as usize].as_mut().filter(|column| column.scale.is_none()) {
            column.scale = Some(scale.into());
            column.reason = messages::reason_with_unit(column.reason.clone(), source);
        }
    }

    /// The sampled numbers of a column that still has no unit.
    pub fn bare_numbers(&self, role: Role) -> Option<Vec<f64>> {
        let column = self.column(role).filter(|column| column.scale.is_none())?;
        Some(self.numbers(column.index, role))
    }

    /// Settles the units of every kind of temperature and humidity.
    pub fn settle_air_units(&mut self, account: &mut Account) -> Result<()> {
        self.settle_humidity(account);
        for role in TEMPERATURES {
            let values = self.bare_numbers(role).unwrap_or_default();
            if 10 * values.iter().filter(|&&value| value > 150.0).count() > 9 * values.len()
                && values.iter().any(|&value| value > 200.0)
            {
                self.assume(role, units::KELVIN, messages::unit_from_values());
            }
        }
        if let Some(&role) = TEMPERATURES.iter().find(|&&role| self.bare_numbers(role).is_some()) {
            let (unit, reason) = self.degrees(role, account)?;
            TEMPERATURES.into_iter().for_each(|role| self.assume(role, unit, reason));
        }
        let is_fahrenheit = self
            .column(Role::Temperature)
            .and_then(|column| column.scale)
            .is_some_and(|scale| scale.unit == units::FAHRENHEIT);
        let difference = if is_fahrenheit { System::InchPound } else { System::Si }.difference();
        self.assume(Role::DewDepression, difference, "as for the temperature");
        self.assume(Role::WetDepression, difference, "as for the temperature");
        for role in [Role::MixingRatio, Role::SpecificHumidity] {
            let is_small =
                self.bare_numbers(role).is_some_and(|values| values.iter().all(|&value| value < 0.05));
            self.assume(
                role,
                if is_small { units::KILOGRAM_PER_KILOGRAM } else { units::GRAM_PER_KILOGRAM },
                messages::unit_from_values(),
            );
        }
        if self.bare_numbers(Role::VapourPressure).is_some() {
            let setting = self.with_unit(Role::VapourPressure, "hPa");
            let doubt = || self.doubt(Role::VapourPressure, "the vapour pressure has no unit", &setting);
            let unit = self.vapour_unit().ok_or_else(doubt)?;
            self.assume(Role::VapourPressure, unit, messages::unit_from_values());
        }
        Ok(())
    }

    /// The units are ten times apart or more, so only one gives a usual humidity.
    fn vapour_unit(&self) -> Option<Unit> {
        let index = self.column(Role::VapourPressure)?.index;
        let share = |row: &crate::input::Row<'_>| {
            let t = self.quantity(row, Role::Temperature).ok()??.clamp(-100.0, 200.0);
            Some(number_in(row.cell(index))?.0 / Formula::default().at(t, Phase::Water))
        };
        let usual = median(self.sample().iter().filter_map(share).collect())?;
        [units::PASCAL, units::HECTOPASCAL, units::KILOPASCAL]
            .into_iter()
            .find(|unit| (0.15..=1.0).contains(&unit.base(usual)))
    }

    fn settle_humidity(&mut self, account: &mut Account) {
        const ROLE: Role = Role::RelativeHumidity;
        let Some(column) = self.column(ROLE) else { return };
        let values = self.numbers(column.index, ROLE);
        let is_small = 10 * values.iter().filter(|&&value| value > 1.05).count() <= values.len() / 2
            && values.iter().any(|&value| value > 0.0 && value <= 1.05);
        let is_stated = self.stated.column(ROLE).is_some_and(|stated| stated.scale.is_some());
        if is_small && !is_stated && column.scale == Some(units::PERCENT.into()) {
            if account.is_workbook {
                self.columns[ROLE as usize].iter_mut().for_each(|column| column.scale = None);
            } else {
                let hint = format!(
                    "if they are fractions, write `columns: {{ relative-humidity: {} }}`",
                    self.with_unit(ROLE, "fraction")
                );
                account.warn(
                    self.at_heading(ROLE, Error::new("no humidity in this column is above 1 %").hint(hint)),
                );
            }
        }
        self.assume(
            ROLE,
            if is_small { Scale::FRACTION } else { units::PERCENT.into() },
            messages::unit_from_values(),
        );
    }

    /// `{ heading: "Temp", unit: °F }`
    pub fn with_unit(&self, role: Role, unit: &str) -> String {
        let heading = self.column(role).map_or(String::new(), |column| self.way_to_name(column.index));
        format!("{{ heading: {heading}, unit: {unit} }}")
    }

    /// Celsius or Fahrenheit, and why.
    fn degrees(&self, role: Role, account: &mut Account) -> Result<(Unit, &'static str)> {
        let is_degrees = |scale: &Scale| [units::CELSIUS, units::FAHRENHEIT].map(Scale::from).contains(scale);
        let of_others = TEMPERATURES.iter().filter_map(|&role| self.column(role)?.scale).find(is_degrees);
        if let Some(scale) = of_others {
            return Ok((scale.unit, "as for the other temperatures"));
        }
        if let Some(unit) = self.degrees_by_agreement() {
            return Ok((unit, "under which the dew point and the humidity agree"));
        }
        let head = self
            .head()
            .to_lowercase()
            .replace(['º', '˚'], "°")
            .replace("degrees ", "°")
            .replace("deg ", "°")
            .replace("deg", "°");
        let mentions = |signs: [&str; 2]| signs.iter().any(|sign| head.contains(sign));
        match (mentions(["°c", "celsius"]), mentions(["°f", "fahrenheit"])) {
            (true, false) => return Ok((units::CELSIUS, "that the file uses elsewhere")),
            (false, true) => return Ok((units::FAHRENHEIT, "that the file uses elsewhere")),
            _ => {}
        }
        let usual = self.stated.system.temperature();
        let values = self.bare_numbers(role).unwrap_or_default();
        let is_impossible =
            10 * values.iter().filter(|&&value| usual.base(value) > 200.0).count() > values.len();
        if is_impossible {
            return Err(self.doubt(
                role,
                "these temperatures have no unit, and may be in tenths of a degree",
                &self.with_unit(role, "0.1 °C"),
            ));
        }
        if usual == units::FAHRENHEIT
            || values.iter().any(|&value| value > HOTTEST_FAHRENHEIT) && !self.is_unlike_weather()
        {
            return Ok((usual, "of bare numbers"));
        }
        let has_inches = self.candidates(Role::Pressure).iter().any(|column| {
            column.scale.map_or(
                column
                    .usual
                    .is_some_and(|Interval { from: least, to: greatest }| least > 20.0 && greatest < 32.0),
                |scale| scale.unit == units::INCH_OF_MERCURY,
            )
        });
        let could_be_fahrenheit =
            10 * values.iter().filter(|&&value| value > HOTTEST_FAHRENHEIT).count() <= values.len();
        let message = "these temperatures have no unit, and look more like °F than °C";
        match (self.is_unlike_weather() && could_be_fahrenheit, has_inches) {
            (true, true) => Ok((units::FAHRENHEIT, "from its values, and a pressure in inches")),
            // Kilns are read with a wet bulb, and are that hot.
            (true, false) if self.has(Role::WetBulb) || self.has(Role::WetDepression) => {
                let hint = format!(
                    "they were read as °C; for °F write `columns: {{ temperature: {} }}`",
                    self.with_unit(role, "°F")
                );
                account.warn(self.at_heading(role, Error::new(message).hint(hint)));
                Ok((usual, "of bare numbers"))
            }
            (true, false) | (false, true) => Err(self.doubt(role, message, &self.with_unit(role, "°F"))),
            (false, false) => Ok((usual, "of bare numbers")),
        }
    }

    /// The sampled rows that have a number in each of some columns.
    fn rows_of<const N: usize>(&self, indices: [usize; N]) -> Vec<[f64; N]> {
        let numbers = |row: &crate::input::Row<'_>| {
            let values = indices.map(|index| {
                number_in(row.cell(index)).map(|(value, _)| value).filter(|value| value.abs() < 500.0)
            });
            values.iter().all(Option::is_some).then(|| values.map(Option::unwrap_or_default))
        };
        self.sample().iter().filter_map(numbers).collect()
    }

    /// Where a file has temperature, dew point and humidity, they agree in only one unit.
    fn degrees_by_agreement(&self) -> Option<Unit> {
        let index = |role: Role| Some(self.candidates(role).first()?.index);
        let rows =
            self.rows_of([index(Role::Temperature)?, index(Role::DewPoint)?, index(Role::RelativeHumidity)?]);
        let formula = Formula::default();
        let miss = |unit: Unit| {
            let saturation = |value: f64| formula.at(unit.base(value).clamp(-100.0, 200.0), Phase::Water);
            median(
                rows.iter()
                    .map(|&[t, dew, percent]| (100.0 * saturation(dew) / saturation(t) - percent).abs())
                    .collect(),
            )
        };
        match (miss(units::CELSIUS)?, miss(units::FAHRENHEIT)?) {
            (celsius, fahrenheit) if celsius < 3.0 && fahrenheit > 2.0 * celsius + 1.0 => {
                Some(units::CELSIUS)
            }
            (celsius, fahrenheit) if fahrenheit < 3.0 && celsius > 2.0 * fahrenheit + 1.0 => {
                Some(units::FAHRENHEIT)
            }
            _ => None,
        }
    }

    /// Whether a tenth of the rows, taken as °C, would hold more vapour than any weather does.
    fn is_unlike_weather(&self) -> bool {
        let Some(t) = self.column(Role::Temperature).map(|column| column.index) else { return false };
        let formula = Formula::default();
        let saturation = |t: f64| formula.at(t.clamp(-100.0, 200.0), Phase::Water);
        let moisture = [Role::RelativeHumidity, Role::DewPoint, Role::WetBulb]
            .into_iter()
            .find_map(|role| Some((role, self.column(role)?)));
        let verdicts: Vec<bool> = match moisture {
            Some((Role::RelativeHumidity, column)) => {
                let share = |value: f64| column.scale.map_or(value / 100.0, |scale| scale.base(value));
                self.rows_of([t, column.index])
                    .iter()
                    .map(|&[t, humidity]| share(humidity) * saturation(t) > saturation(MUGGIEST))
                    .collect()
            }
            Some((_, column)) => self.rows_of([column.index]).iter().map(|&[bulb]| bulb > MUGGIEST).collect(),
            None => self.rows_of([t]).iter().map(|&[t]| t > HOTTEST).collect(),
        };
        10 * verdicts.iter().filter(|&&is_unlike| is_unlike).count() > verdicts.len().max(10)
    }

    /// Of a pressure that is, or starts as, the pressure at the ground.
    pub fn settle_pressure_unit(&mut self) {
        let mut values = self.bare_numbers(Role::Pressure).unwrap_or_default();
        values.sort_by(f64::total_cmp);
        // The greatest may be a slip, if it is far beyond the next.
        let greatest = match values[..] {
            [.., next, last] if values.len() > 3 && last > 5.0 * next => Some(next),
            _ => values.last().copied(),
        };
        let is_steady =
            values.first().zip(greatest).is_some_and(|(least, greatest)| *least > 0.85 * greatest);
        let unit = match greatest {
            Some(..32.0) if is_steady => units::INCH_OF_MERCURY,
            Some(..120.0) => units::KILOPASCAL,
            Some(20e3..) => units::PASCAL,
            _ => units::HECTOPASCAL,
        };
        self.assume(Role::Pressure, unit, messages::unit_from_values());
    }
}
