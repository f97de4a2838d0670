//! A file to its readings.

use super::columns::{MEASURES, take_air, take_pressure};
use super::stations::Stations;
use super::{MOST_HUMID, OwnRow, Place, Reading, Readings, epw};
use crate::error::{Error, Result, quoted};
use crate::files::{Opened, TextFile};
use crate::input::dates::Stamp;
use crate::input::{Account, Clock, Faults, Role, Row, Stated, Table, Time, Times, is_summary_word, unpack};
use crate::physics::constants::{DRY_BULB_LIMITS, PRESSURE_LIMITS};
use crate::physics::{Phase, Property};

const MOST_READINGS: usize = 2_000_000;
const LARGEST_FILE: u64 = 500_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// To be drawn or summed up together, as of one station.
    Series,
    /// Each row to be worked out by itself.
    Rows,
}

pub fn load(
    file: Opened<'_>,
    stated: &Stated,
    over: Phase,
    purpose: Purpose,
    account: &mut Account,
) -> Result<Readings> {
    unpack(file, stated.part.as_deref(), account, &|file, account| {
        let file = TextFile::read(file, LARGEST_FILE, "readings")?;
        let Gathered { measure, rows, pressures, times, has_time_column, time_faults, place, own_rows } =
            gather(&file, stated, purpose, account)?;
        Ok(Readings {
            file,
            measure,
            over,
            rows,
            pressures,
            times,
            has_time_column,
            time_faults,
            place,
            period: None,
            own_rows,
        })
    })
}

/// All of `Readings` that is read out of the file, which it then holds.
struct Gathered {
    measure: Property,
    rows: Vec<Reading>,
    pressures: Vec<Option<f64>>,
    times: Result<Times>,
    has_time_column: bool,
    time_faults: Account,
    place: Option<Place>,
    own_rows: Vec<OwnRow>,
}

fn gather(file: &TextFile, stated: &Stated, purpose: Purpose, account: &mut Account) -> Result<Gathered> {
    let (mut table, place, shift) = if epw::is_epw(&file.text) {
        account.format = Some("EnergyPlus weather (EPW)".into());
        let weather = epw::read(file, stated)?;
        (weather.table, weather.place, weather.shift)
    } else {
        let table =
            Table::find(file, &file.text, &[&[Role::Temperature], &MEASURES.map(|(role, _)| role)], stated);
        (table.ok_or_else(|| no_table(file))?, None, 0)
    };
    let chosen = choose(&mut table, stated, purpose, account);
    table.describe(account);
    let (role, measure, stations) = chosen?;
    let mut reader = Reader {
        table: &table,
        role,
        purpose,
        clock: Clock::of(&table),
        stations,
        station: 0,
        rows: Vec::new(),
        pressures: Vec::new(),
        stamps: Vec::new(),
        time_faults: Faults::default(),
        own_rows: Vec::new(),
    };
    let mut faults = Faults::default();
    table.each_row(&mut faults, |row, faults| reader.take(row, faults))?;
    if purpose == Purpose::Series || stated.station.is_some() {
        reader.stations.require_one(&table, &reader.stamps)?;
    }
    if !reader.rows.iter().any(|row| row.t.is_some() && row.humidity.is_some()) && reader.own_rows.is_empty()
    {
        let blank = if reader.rows.iter().any(|row| row.t.is_some()) { role } else { Role::Temperature };
        let heading = table.column(blank).map_or(String::new(), |column| table.way_to_name(column.index));
        let error = Error::new("no row under these headings has both a temperature and a humidity").hint(
            format!("the {} was looked for in column {heading}; `columns` can name another", blank.name()),
        );
        return Err(table.at_heading(blank, faults.explain(file, error)));
    }
    account.warnings.extend(file.guess.iter().cloned());
    faults.report(file, account);
    let (times, time_faults) = reader.times(shift);
    let Reader { rows, pressures, own_rows, clock, .. } = reader;
    Ok(Gathered {
        measure,
        rows,
        pressures,
        times,
        has_time_column: clock.is_some(),
        time_faults,
        place,
        own_rows,
    })
}

fn no_table(file: &TextFile) -> Error {
    Error::new("no headings for temperature and humidity were found in this file")
        .hint("start it with a line such as `time,temperature (°C),humidity (%)`; `wet bulb` or `dew point` also do")
        .at(file.location(0))
}

fn choose(
    table: &mut Table<'_>,
    stated: &Stated,
    purpose: Purpose,
    account: &mut Account,
) -> Result<(Role, Property, Stations)> {
    table.require_fit()?;
    table.take_stated()?;
    table.take_times();
    let (role, measure) = take_air(table, account)?;
    let needs_pressure =
        matches!(measure, Property::WetBulb | Property::HumidityRatio | Property::SpecificHumidity);
    if needs_pressure || purpose == Purpose::Rows {
        take_pressure(table, account);
    } else {
        table.forget(Role::Pressure);
    }
    Ok((role, measure, Stations::new(table, stated.station.as_deref())?))
}

struct Reader<'t, 'a> {
    table: &'t Table<'a>,
    /// Of the humidity's column.
    role: Role,
    purpose: Purpose,
    clock: Option<Clock>,
    stations: Stations,
    /// Of the last row.
    station: u32,
    rows: Vec<Reading>,
    pressures: Vec<Option<f64>>,
    stamps: Vec<Option<Stamp>>,
    time_faults: Faults,
    own_rows: Vec<OwnRow>,
}

impl Reader<'_, '_> {
    fn take(&mut self, row: &Row<'_>, faults: &mut Faults) -> Result<()> {
        let table = self.table;
        if self.rows.len() == MOST_READINGS {
            let error = Error::new("this file has more than the limit of 2,000,000 readings");
            return Err(error
                .hint("split it, or keep fewer readings an hour")
                .at(table.file.location_of(row.line)));
        }
        let time = self.clock.as_mut().map(|clock| clock.read(table, row));
        if !matches!(time, Some(Time::Known(Stamp { clock: Some(_), .. })))
            && row.filled().take(3).any(is_summary_word)
        {
            let problem = "this row sums up others";
            faults.add_at(table.file, row.line, || format!("{problem}, and was set aside"));
            self.keep_own(row, None, Some(problem.into()));
            return Ok(());
        }
        let (station, is_wanted) = self.stations.of(row, self.station);
        self.station = station;
        if !is_wanted {
            return Ok(());
        }
        let mut problem = None;
        let mut value = |role: Role, is_possible: &dyn Fn(f64) -> bool| {
            let checked = table.quantity(row, role).and_then(|value| {
                value.is_none_or(is_possible).then_some(value).ok_or("is not a possible reading")
            });
            checked.unwrap_or_else(|fault| {
                table.set_aside(row, role, faults, fault);
                problem.get_or_insert_with(|| format!("the {} {fault}", role.name()));
                None
            })
        };
        let is_temperature = |t: f64| (DRY_BULB_LIMITS.from..=DRY_BULB_LIMITS.to).contains(&t);
        let t = value(Role::Temperature, &is_temperature);
        let humidity = match self.role {
            Role::RelativeHumidity => value(self.role, &|share| (0.0..=MOST_HUMID).contains(&share)),
            Role::WetBulb | Role::DewPoint => value(self.role, &is_temperature),
            Role::WetDepression | Role::DewDepression => {
                value(self.role, &|depression| t.is_none_or(|t| is_temperature(t - depression)))
                    .zip(t)
                    .map(|(depression, t)| t - depression)
            }
            _ => value(self.role, &|amount| {
                amount >= 0.0 && (self.role == Role::VapourPressure || amount < 1.0)
            }),
        };
        if table.has(Role::Pressure) {
            let own = value(Role::Pressure, &|pressure| {
                (PRESSURE_LIMITS.from..=PRESSURE_LIMITS.to).contains(&pressure)
            });
            // A notebook may have one reading of the barometer a day.
            self.pressures.push(own.or(self.pressures.last().copied().flatten()));
        }
        self.keep_own(row, Some(self.rows.len()), problem);
        self.keep_time(row, time, t.or(humidity).is_some());
        self.stations.note_reading(station);
        self.rows.push(Reading { t, humidity, offset: table.file.offset_of(row.line) });
        Ok(())
    }

    fn keep_own(&mut self, row: &Row<'_>, reading: Option<usize>, problem: Option<String>) {
        if self.purpose == Purpose::Rows {
            self.own_rows.push(OwnRow { cells: row.texts().map(String::from).collect(), reading, problem });
        }
    }

    fn keep_time(&mut self, row: &Row<'_>, time: Option<Time>, has_values: bool) {
        let table = self.table;
        match time {
            None => return,
            Some(Time::Bad(role)) => {
                let cell = quoted(table.text(row, role).unwrap_or(""));
                let place = table.column(role).map_or(row.line, |column| row.text_from(column.index));
                self.time_faults.add_at(table.file, place, || {
                    format!("{cell} is not a date and time, so this reading has none")
                });
            }
            Some(Time::Blank) if has_values => {
                self.time_faults.add_at(table.file, row.line, || "this reading has no time")
            }
            Some(_) => {}
        }
        self.stamps.push(if let Some(Time::Known(stamp)) = time { Some(stamp) } else { None });
    }

    /// `shift` is in seconds.
    fn times(&mut self, shift: i32) -> (Result<Times>, Account) {
        let table = self.table;
        let mut account = Account::default();
        if self.clock.is_none() {
            return (Err(table.lack(Role::Time, "the time")), account);
        }
        for clock in self.stamps.iter_mut().flatten().filter_map(|stamp| stamp.clock.as_mut()) {
            *clock += shift;
        }
        let mut faults = std::mem::take(&mut self.time_faults);
        let times = Clock::settle(table, &self.stamps, &|index| self.rows[index].offset, &mut faults)
            .and_then(|times| {
                let with_values = || {
                    self.rows.iter().zip(&times.moments).filter(|(row, _)| row.t.or(row.humidity).is_some())
                };
                let timeless = with_values().filter(|(_, moment)| moment.is_none()).count();
                let count = with_values().count();
                // So many are no slips, but a form of time that is not understood.
                if timeless == count || timeless > 2 && 5 * timeless > count {
                    let error = Error::new(format!(
                        "{timeless} of these {count} readings have no time that can be read"
                    ));
                    return Err(table.at_heading(Role::Time, faults.explain(table.file, error)));
                }
                Ok(times)
            });
        faults.report(table.file, &mut account);
        (times, account)
    }
}
