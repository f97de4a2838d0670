//! Turns the rows of a table into readings, and sets aside the values that no air could have.

use super::stations::Stations;
use super::{MOST_RELATIVE_HUMIDITY, Purpose, Reading, WrittenRow, messages};
use crate::error::{Error, Result};
use crate::input::dates::Stamp;
use crate::input::{Account, CellFault, Clock, Faults, Role, Row, Table, Time, Times, is_summary_word};
use crate::message::Message;
use crate::physics::constants::{DRY_BULB_LIMITS, PRESSURE_LIMITS};

const MOST_READINGS: usize = 2_000_000;
/// A word such as `Total` marks a summary only in one of a row's first filled cells.
const LABEL_CELLS: usize = 3;

pub struct RowReader<'t, 'a> {
    table: &'t Table<'a>,
    humidity_role: Role,
    purpose: Purpose,
    /// `None` if the table has no times.
    clock: Option<Clock>,
    stations: Stations,
    rows: Vec<Reading>,
    pressures: Vec<Option<f64>>,
    stamps: Vec<Option<Stamp>>,
    time_faults: Faults,
    written_rows: Vec<WrittenRow>,
}

/// The fields of `Readings` that come from the rows.
pub struct RowsRead {
    pub rows: Vec<Reading>,
    pub pressures: Vec<Option<f64>>,
    pub written_rows: Vec<WrittenRow>,
    pub times: Result<Times>,
    pub has_time_column: bool,
    pub time_faults: Account,
}

impl<'t, 'a> RowReader<'t, 'a> {
    pub fn new(table: &'t Table<'a>, humidity_role: Role, purpose: Purpose, stations: Stations) -> Self {
        Self {
            table,
            humidity_role,
            purpose,
            clock: Clock::of(table),
            stations,
            rows: Vec::new(),
            pressures: Vec::new(),
            stamps: Vec::new(),
            time_faults: Faults::default(),
            written_rows: Vec::new(),
        }
    }

    pub fn read_row(&mut self, row: &Row<'_>, faults: &mut Faults) -> Result<()> {
        let table = self.table;
        if self.rows.len() == MOST_READINGS {
            return Err(messages::too_many_readings().at(table.file.location_of(row.line)));
        }
        let time = self.clock.as_mut().map(|clock| clock.read(table, row));
        let has_time_of_day = matches!(time, Some(Time::Known(Stamp { clock: Some(_), .. })));
        if !has_time_of_day && row.filled().take(LABEL_CELLS).any(is_summary_word) {
            faults.add_at(table.file, row.line, messages::summary_row_set_aside);
            self.keep_written_row(row, None, || Some(messages::row_is_summary()));
            return Ok(());
        }
        self.stations.read_row(row);
        if !self.stations.is_current_wanted() {
            return Ok(());
        }
        let mut cells = Cells { table, row, faults, first_fault: None };
        let t = cells.value(Role::Temperature, is_temperature);
        let humidity = cells.humidity(self.humidity_role, t);
        if table.has(Role::Pressure) {
            let pressure = cells.value(Role::Pressure, |pressure| PRESSURE_LIMITS.contains(pressure));
            // A notebook may have only one reading of the barometer a day.
            let previous = self.pressures.last().copied().flatten();
            self.pressures.push(pressure.or(previous));
        }
        let reading = Reading { t, humidity, offset: table.file.offset_of(row.line) };
        self.keep_written_row(row, Some(self.rows.len()), || cells.problem());
        if let Some(time) = time {
            self.keep_time(row, time, &reading);
        }
        self.stations.add_reading();
        self.rows.push(reading);
        Ok(())
    }

    fn keep_written_row(
        &mut self,
        row: &Row<'_>,
        reading: Option<usize>,
        problem: impl FnOnce() -> Option<Message>,
    ) {
        if self.purpose == Purpose::Rows {
            let cells = row.texts().map(String::from).collect();
            self.written_rows.push(WrittenRow { cells, reading, problem: problem() });
        }
    }

    fn keep_time(&mut self, row: &Row<'_>, time: Time, reading: &Reading) {
        let table = self.table;
        let stamp = match time {
            Time::Known(stamp) => Some(stamp),
            Time::Bad(role) => {
                let cell = table.text(row, role).unwrap_or("");
                let place = table.column(role).map_or(row.line, |column| row.text_from(column.index));
                self.time_faults.add_at(table.file, place, || messages::not_a_time(cell));
                None
            }
            Time::Blank if reading.has_any_value() => {
                self.time_faults.add_at(table.file, row.line, messages::reading_has_no_time);
                None
            }
            Time::Blank => None,
        };
        self.stamps.push(stamp);
    }

    pub fn require_one_station(&self) -> Result<()> {
        self.stations.require_one(self.table, &self.stamps)
    }

    /// `clock_shift` is the seconds to add to each time.
    pub fn finish(mut self, clock_shift: i32) -> RowsRead {
        for clock in self.stamps.iter_mut().flatten().filter_map(|stamp| stamp.clock.as_mut()) {
            *clock += clock_shift;
        }
        let times = self.times();
        let mut time_faults = Account::default();
        self.time_faults.report(self.table.file, &mut time_faults);
        RowsRead {
            rows: self.rows,
            pressures: self.pressures,
            written_rows: self.written_rows,
            times,
            has_time_column: self.clock.is_some(),
            time_faults,
        }
    }

    fn times(&mut self) -> Result<Times> {
        let table = self.table;
        if self.clock.is_none() {
            return Err(table.missing_column_error(Role::Time, messages::the_time()));
        }
        let times =
            Times::resolve(table, &self.stamps, &|index| self.rows[index].offset, &mut self.time_faults)?;
        let readings = || self.rows.iter().zip(&times.moments).filter(|(row, _)| row.has_any_value());
        let count = readings().count();
        let without_time = readings().filter(|(_, moment)| moment.is_none()).count();
        // More than a fifth are not mistakes, but a form of time that is not understood.
        if without_time == count || (without_time > 2 && 5 * without_time > count) {
            let error = Error::new(messages::many_have_no_time(without_time, count));
            return Err(table.at_heading(Role::Time, self.time_faults.explain(table.file, error)));
        }
        Ok(times)
    }
}

fn is_temperature(t: f64) -> bool {
    DRY_BULB_LIMITS.contains(t)
}

/// Reads the cells of one row.
struct Cells<'r> {
    table: &'r Table<'r>,
    row: &'r Row<'r>,
    faults: &'r mut Faults,
    first_fault: Option<(Role, CellFault)>,
}

impl Cells<'_> {
    /// A cell in base units; `None` if it is blank or bad.
    fn value(&mut self, role: Role, is_possible: impl Fn(f64) -> bool) -> Option<f64> {
        let fault = match self.table.quantity(self.row, role) {
            Ok(Some(value)) if !is_possible(value) => CellFault::Impossible,
            Ok(value) => return value,
            Err(fault) => fault,
        };
        self.table.set_aside(self.row, role, self.faults, fault);
        self.first_fault.get_or_insert((role, fault));
        None
    }

    /// A depression is given as the wet bulb or dew point that it leads to from the temperature `t`.
    fn humidity(&mut self, role: Role, t: Option<f64>) -> Option<f64> {
        match role {
            Role::RelativeHumidity => {
                self.value(role, |share| (0.0..=MOST_RELATIVE_HUMIDITY).contains(&share))
            }
            Role::WetBulb | Role::DewPoint => self.value(role, is_temperature),
            Role::WetDepression | Role::DewDepression => {
                let depression =
                    self.value(role, |depression| t.is_none_or(|t| is_temperature(t - depression)));
                Some(t? - depression?)
            }
            Role::VapourPressure => self.value(role, |e| e >= 0.0),
            _ => self.value(role, |mass_ratio| (0.0..1.0).contains(&mass_ratio)),
        }
    }

    fn problem(&self) -> Option<Message> {
        let (role, fault) = self.first_fault?;
        Some(messages::row_has_bad_cell(role.key(), fault.message()))
    }
}
