//! A logger's file of temperature and humidity.

use crate::error::{Error, Result, Warning, quoted};
use crate::files::Opened;
use crate::input::dates::{DAY, DateOrder, Moment, Stamp};
use crate::input::{Columns, Role, Row, TextFile};
use crate::physics::constants::DRY_BULB_LIMITS;
use crate::physics::{Air, Phase, Property};
use crate::units::System;

const MOST_READINGS: usize = 2_000_000;
const LARGEST_FILE: u64 = 500_000_000;
/// Sensors in fog read a little over saturation; more than this is a fault in the file.
const MOST_HUMID: f64 = 1.05;
const HUMIDITY_ROLES: [(Role, Property); 3] = [
    (Role::RelativeHumidity, Property::RelativeHumidity),
    (Role::WetBulb, Property::WetBulb),
    (Role::DewPoint, Property::DewPoint),
];

#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub t: Option<f64>,
    pub humidity: Option<f64>,
    /// Where its line starts in the file.
    offset: usize,
}

#[derive(Debug)]
pub struct Readings {
    file: TextFile,
    /// What `Reading::humidity` measures.
    pub measure: Property,
    /// What its relative humidity or dew point is over below freezing, whatever a sheet's own rule.
    pub over: Phase,
    pub rows: Vec<Reading>,
    /// A psychrometric chart needs no times, so a fault in them waits until they are asked for.
    pub times: Result<Vec<Moment>>,
    /// False if the file gives only times of day.
    pub is_dated: bool,
    pub warnings: Vec<Warning>,
}

impl Readings {
    pub fn load(file: Opened<'_>, system: System, order: Option<DateOrder>, over: Phase) -> Result<Self> {
        Self::read(TextFile::read(file, LARGEST_FILE, "readings")?, system, order, over)
    }

    fn read(file: TextFile, system: System, order: Option<DateOrder>, over: Phase) -> Result<Self> {
        let needed: [&[Role]; 2] = [&[Role::Temperature], &HUMIDITY_ROLES.map(|(role, _)| role)];
        let mut table = Columns::find(&file, &file.text, &needed).ok_or_else(|| {
            Error::new("no headings for temperature and humidity were found in this file")
                .hint("start it with a line such as `time,temperature (°C),humidity (%)`; `wet bulb` or `dew point` also do")
                .at(file.location(0))
        })?;
        table.assume_usual_units(system.temperature())?;
        let (role, measure) =
            HUMIDITY_ROLES.into_iter().find(|(role, _)| table.has(*role)).unwrap_or(HUMIDITY_ROLES[0]);
        let mut rows = Vec::new();
        let mut clock = Clock::new(order);
        let remark = table.each_row(|row| {
            if rows.len() == MOST_READINGS {
                let error = Error::new("this file has more than the limit of 2,000,000 readings");
                return Err(table.at(
                    row,
                    Role::Time,
                    error.hint("split it, or keep fewer readings an hour"),
                ));
            }
            let t = table.value(row, Role::Temperature)?;
            let humidity = table.value(row, role)?;
            let temperatures = DRY_BULB_LIMITS.0..=DRY_BULB_LIMITS.1;
            let humidities =
                if role == Role::RelativeHumidity { 0.0..=MOST_HUMID } else { temperatures.clone() };
            for (role, value, limits) in [(Role::Temperature, t, temperatures), (role, humidity, humidities)]
            {
                if value.is_some_and(|value| !limits.contains(&value)) {
                    let cell = quoted(table.text(row, role).unwrap_or(""));
                    let error = Error::new(format!("{cell} is not a possible reading"));
                    return Err(table.at(
                        row,
                        role,
                        error.hint("check the unit in the heading, or leave the cell empty"),
                    ));
                }
            }
            rows.push(Reading { t, humidity, offset: file.offset_of(row.line) });
            clock.take(&table, row);
            Ok(())
        })?;
        if !rows.iter().any(|row| row.t.is_some() && row.humidity.is_some()) {
            let error = Error::new("no row under these headings has both a temperature and a humidity");
            return Err(
                table.at_heading(Role::Temperature, error.hint("check that the whole file was saved"))
            );
        }
        let warnings = file.guess.iter().cloned().chain(table.warnings.drain(..)).chain(remark).collect();
        let is_dated = clock.is_dated;
        Ok(Self { times: clock.finish(), is_dated, file, measure, over, rows, warnings })
    }

    /// The vapour pressure of each reading that has one. Slight supersaturation stands as measured.
    pub fn vapour_pressures(&self, air: &Air) -> Result<Vec<Option<f64>>> {
        let air = air.clone().over(self.over);
        air.formula.require(self.over, self.rows.iter().filter_map(|row| row.t).fold(0.0, f64::min))?;
        let pressure = |row: &Reading| {
            let Some((t, humidity)) = row.t.zip(row.humidity) else { return Ok(None) };
            let e = air.along(self.measure.is(humidity), t);
            if (0.0..=MOST_HUMID * air.saturation_over(t, Phase::Water)).contains(&e) && e < air.pressure {
                return Ok(Some(e));
            }
            let reason = if e < 0.0 { "drier than dry air" } else { "supersaturated" };
            Err(Error::new(format!(
                "this reading is impossible at the site's pressure: the air would be {reason}"
            ))
            .hint("check the row, and the spec's `site` and `psychrometer`; or leave its cells empty")
            .at(self.file.location(row.offset)))
        };
        self.rows.iter().map(pressure).collect()
    }
}

/// Reads a file's times under both orders of day and month until the file rules one out.
struct Clock {
    day_first: Result<Vec<Moment>>,
    month_first: Result<Vec<Moment>>,
    /// The first date that the two orders read differently.
    doubt: Option<Error>,
    order: Option<DateOrder>,
    /// The order that held out longer has the error worth showing.
    last_failed: DateOrder,
    first_offset: Option<i64>,
    is_dated: bool,
}

impl Clock {
    fn new(order: Option<DateOrder>) -> Self {
        Self {
            day_first: Ok(Vec::new()),
            month_first: Ok(Vec::new()),
            doubt: None,
            order,
            last_failed: DateOrder::DayFirst,
            first_offset: None,
            is_dated: false,
        }
    }

    fn take(&mut self, table: &Columns<'_>, row: &Row<'_>) {
        let text = match (table.text(row, Role::Date), table.text(row, Role::Time)) {
            (Some(date), Some(time)) if !date.contains(':') => format!("{date} {time}"),
            (date, time) => date.or(time).unwrap_or("").to_owned(),
        };
        let role = if table.has(Role::Date) { Role::Date } else { Role::Time };
        let stamp = Stamp::parse(&text);
        self.is_dated |= stamp.is_some_and(|stamp| stamp.has_date);
        // Across a change to summer time, the clock that the file starts on is kept.
        let shift = stamp
            .and_then(|stamp| stamp.offset)
            .map_or(0, |offset| *self.first_offset.get_or_insert(offset) - offset);
        if self.doubt.is_none() && stamp.is_some_and(|stamp| stamp.certain().is_none()) {
            let error = Error::new(format!(
                "{} could be day-first or month-first, and no other date settles it",
                quoted(&text)
            ));
            let hint = "add `date-order: day-first` or `date-order: month-first` beside `file` in the spec";
            self.doubt = Some(table.at(row, role, error.hint(hint)));
        }
        for (order, slot) in
            [(DateOrder::DayFirst, &mut self.day_first), (DateOrder::MonthFirst, &mut self.month_first)]
        {
            let Ok(times) = slot else { continue };
            match stamp.filter(|stamp| stamp.has_date == self.is_dated).and_then(|stamp| stamp.under(order)) {
                Some(moment) if self.is_dated => times.push(Moment(moment.0 + shift)),
                // Bare times of day run on past midnight.
                Some(moment) => times.push(Moment(
                    times.last().map_or(moment.0, |last| last.0 + (moment.0 - last.0).rem_euclid(DAY)),
                )),
                None => {
                    let problem = match stamp {
                        _ if text.is_empty() => "this reading has no time".to_owned(),
                        Some(_) => format!("{} is not written like the other dates", quoted(&text)),
                        None => format!("{} is not a date and time", quoted(&text)),
                    };
                    let error = Error::new(problem)
                        .hint("a column headed `time` should hold times like `2024-03-15 14:30`");
                    *slot = Err(table.at(row, role, error));
                    self.last_failed = order;
                }
            }
        }
    }

    fn finish(self) -> Result<Vec<Moment>> {
        match (self.order, self.day_first, self.month_first) {
            (Some(DateOrder::DayFirst), times, _) | (Some(DateOrder::MonthFirst), _, times) => times,
            (None, Ok(times), Ok(_)) => self.doubt.map_or(Ok(times), Err),
            (None, Ok(times), Err(_)) | (None, Err(_), Ok(times)) => Ok(times),
            (None, Err(day), Err(month)) => {
                Err(if self.last_failed == DateOrder::DayFirst { day } else { month })
            }
        }
    }
}
