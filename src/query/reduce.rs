//! Answers `airsheet readings --csv`: a notebook's rows with every property of the air added.

use std::fmt::Display;
use std::path::Path;

use super::readings::answer;
use super::report::{Report, decimals};
use crate::error::{Error, Result};
use crate::files::{Files, Opened};
use crate::input::Account;
use crate::locale::plain_number;
use crate::message::Message;
use crate::physics::{Air, Property, State};
use crate::readings::{Purpose, Readings, WrittenRow, messages};
use crate::units::{System, Unit};

const LEAST_DECIMALS: usize = 2;
const PRESSURE_DECIMALS: usize = 3;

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
    /// The number of rows that could not be worked out, and the CSV.
    fn csv(&self, headings: &[String]) -> Result<(usize, String)> {
        let all_headings = [headings, &self.added_headings()].concat();
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(&all_headings).map_err(cannot_write)?;
        let mut failed_count = 0;
        for row in &self.readings.written_rows {
            let mut cells = row.cells.clone();
            cells.resize(headings.len(), String::new());
            let problem = match self.added_cells(row) {
                Ok(added) => {
                    cells.extend(added);
                    row.problem.clone()
                }
                Err(problem) => {
                    failed_count += 1;
                    // All columns but the last, which is the problem's.
                    cells.resize(all_headings.len() - 1, String::new());
                    problem
                }
            };
            cells.push(problem.as_ref().map(Message::to_string).unwrap_or_default());
            writer.write_record(cells).map_err(cannot_write)?;
        }
        let bytes = writer.into_inner().map_err(cannot_write)?;
        Ok((failed_count, String::from_utf8_lossy(&bytes).into_owned()))
    }

    /// The headings of each property, the pressure and the problem.
    fn added_headings(&self) -> Vec<String> {
        let heading = |key: &str, unit: Unit| format!("{}_{}", key.replace('-', "_"), unit.key);
        let mut headings = Vec::from(
            Property::of_a_state(self.system)
                .map(|property| heading(property.key(), property.unit(self.system))),
        );
        headings.push(heading("pressure", self.system.pressure()));
        headings.push("problem".into());
        headings
    }

    /// The cells of each property and the pressure, or the reason why there are none.
    fn added_cells(&self, row: &WrittenRow) -> std::result::Result<Vec<String>, Option<Message>> {
        // A fault of a cell says more than that its value is missing.
        let problem_or = |otherwise: Message| Some(row.problem.clone().unwrap_or(otherwise));
        let Some(index) = row.reading else { return Err(row.problem.clone()) };
        let reading = self.readings.rows[index];
        let t = reading.t.ok_or_else(|| problem_or(messages::row_has_no_temperature()))?;
        let humidity = reading.humidity.ok_or_else(|| problem_or(messages::row_has_no_humidity()))?;
        let mut air = self.air.clone();
        if self.has_own_pressure
            && let Some(pressure) = self.readings.own_pressure(index)
        {
            air.pressure = pressure;
        }
        let state = air
            .state(Property::DryBulb.is(t), self.readings.measure.is(humidity))
            .map_err(|error| Some(error.problems()[0].message.clone()))?;
        let mut cells =
            Vec::from(Property::of_a_state(self.system).map(|property| self.cell(&state, property)));
        cells.push(plain_number(self.system.pressure().of(air.pressure), PRESSURE_DECIMALS));
        Ok(cells)
    }

    fn cell(&self, state: &State, property: Property) -> String {
        let Some(base) = state.get(property) else { return String::new() };
        plain_number(
            property.unit(self.system).of(base),
            decimals(property, base, self.system, LEAST_DECIMALS),
        )
    }
}

fn cannot_write(cause: impl Display) -> Error {
    Error::new(messages::cannot_write_csv(cause.to_string()))
}
