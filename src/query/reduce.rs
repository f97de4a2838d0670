//! A notebook's rows with every property of the air added.

use std::path::Path;

use super::Report;
use super::readings::answer;
use crate::error::{Error, Result};
use crate::files::{Files, Opened};
use crate::input::Account;
use crate::locale::plain_number;
use crate::physics::{Air, Property};
use crate::readings::{OwnRow, Purpose, Readings};
use crate::units::System;

/// A file's own rows and columns with every property of the air added, as `airsheet readings --csv` prints
/// them. The report's text is the CSV, and its value the number of rows that could not be worked out.
#[cfg(feature = "disk")]
pub fn reduce(path: impl AsRef<Path>, flags: &[(&str, &str)]) -> Result<Report<usize>> {
    reduce_file(Opened::named(path.as_ref())?, flags)
}

/// The same for a file that is among `files`.
pub fn reduce_with(
    path: impl AsRef<Path>,
    flags: &[(&str, &str)],
    files: &dyn Files,
) -> Result<Report<usize>> {
    reduce_file(Opened::new(files, path.as_ref())?, flags)
}

fn reduce_file(file: Opened<'_>, flags: &[(&str, &str)]) -> Result<Report<usize>> {
    answer(file, flags, Purpose::Rows, &mut Account::default(), |readings, air, system, account| {
        let vapour = readings.vapour(air)?;
        account.absorb(vapour.account);
        Reduction { readings, air, system, has_own_pressure: vapour.has_own_pressure }.csv(&account.headings)
    })
}

struct Reduction<'a> {
    readings: &'a Readings,
    air: &'a Air,
    system: System,
    has_own_pressure: bool,
}

impl Reduction<'_> {
    /// With the number of rows that have a problem.
    fn csv(&self, headings: &[String]) -> Result<(usize, String)> {
        let properties = Property::all(self.system);
        let name = |key: &str, unit: crate::units::Unit| format!("{}_{}", key.replace('-', "_"), unit.key);
        let names = properties.iter().map(|property| name(property.key(), property.unit(self.system)));
        let added = names.chain([name("pressure", self.system.pressure()), "problem".into()]);
        let mut writer = csv::Writer::from_writer(Vec::new());
        let failed = |cause: &dyn std::error::Error| Error::new(format!("cannot write the CSV: {cause}"));
        writer.write_record(headings.iter().cloned().chain(added)).map_err(|cause| failed(&cause))?;
        let mut problems = 0;
        for row in &self.readings.own_rows {
            let mut cells = row.cells.clone();
            cells.resize(headings.len(), String::new());
            match self.properties(row) {
                Ok(values) => {
                    cells.extend(values.into_iter().chain([row.problem.clone().unwrap_or_default()]))
                }
                Err(problem) => {
                    problems += 1;
                    cells.resize(headings.len() + properties.len() + 1, String::new());
                    cells.push(problem);
                }
            }
            writer.write_record(cells).map_err(|cause| failed(&cause))?;
        }
        let bytes = writer.into_inner().map_err(|cause| failed(&cause))?;
        Ok((problems, String::from_utf8_lossy(&bytes).into_owned()))
    }

    /// Each property and then the pressure, or the reason why there are none.
    fn properties(&self, row: &OwnRow) -> std::result::Result<Vec<String>, String> {
        let problem = |otherwise: &str| row.problem.clone().unwrap_or(otherwise.into());
        let index = row.reading.ok_or_else(|| problem(""))?;
        let reading = self.readings.rows[index];
        let t = reading.t.ok_or_else(|| problem("it has no temperature"))?;
        let humidity = reading.humidity.ok_or_else(|| problem("it has no humidity"))?;
        let mut air = self.air.clone();
        air.pressure = self.readings.pressure_of(index, self.has_own_pressure).unwrap_or(air.pressure);
        let state = air.state(Property::DryBulb.is(t), self.readings.measure.is(humidity));
        let state = state.map_err(|error| error.problems()[0].message().to_owned())?;
        let text = |property: Property| {
            let number = |base: f64| {
                plain_number(
                    property.unit(self.system).of(base),
                    super::decimals(property, base, self.system, 2),
                )
            };
            state.get(property).map_or_else(String::new, number)
        };
        let pressure = plain_number(self.system.pressure().of(air.pressure), 3);
        Ok(Property::all(self.system).map(text).into_iter().chain([pressure]).collect())
    }
}
