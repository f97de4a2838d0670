//! Reads the date and time of each row, from one column or from several.

use super::Table;
use super::hours::HourFormat;
use super::time_columns::date_part;
use crate::input::cell_text::{is_missing_word, lone_number};
use crate::input::dates::{DAY, Day, Moment, Stamp, TYPICAL_YEAR, with_century};
use crate::input::{Role, Row};

const TIME_ROLES: [Role; 8] =
    [Role::Date, Role::Time, Role::Year, Role::Month, Role::Day, Role::DayOfYear, Role::Hour, Role::Minute];
const MINUTES_IN_DAY: f64 = 1440.0;

/// What a row's cells say of its time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Time {
    Known(Stamp),
    Blank,
    /// The cell of this role cannot be read.
    Bad(Role),
}

/// Reads rows in their order. It remembers the last date, since a file may write each date only once.
pub struct Clock {
    /// The format of the column of times, if that holds plain numbers.
    time_format: Option<HourFormat>,
    /// The same for the column of hours.
    hour_format: Option<HourFormat>,
    last_dated: Option<Stamp>,
    // The last parts of a date that has a column for each.
    last_year: Option<f64>,
    last_month: Option<f64>,
    last_day: Option<f64>,
}

impl Clock {
    /// `None` if the table has no column of times.
    pub fn of(table: &Table<'_>) -> Option<Self> {
        if !TIME_ROLES.iter().any(|&role| table.has(role)) {
            return None;
        }
        Some(Self {
            time_format: table.hour_format(Role::Time),
            hour_format: table.hour_format(Role::Hour),
            last_dated: None,
            last_year: None,
            last_month: None,
            last_day: None,
        })
    }

    pub fn read(&mut self, table: &Table<'_>, row: &Row<'_>) -> Time {
        match self.read_stamp(table, row) {
            Ok(stamp) if stamp.day.is_some() => {
                self.last_dated = Some(stamp);
                Time::Known(stamp)
            }
            Ok(stamp) if stamp.clock.is_none() => Time::Blank,
            Ok(stamp) => match self.last_dated {
                Some(last) => Time::Known(Stamp { day: last.day, has_year: last.has_year, ..stamp }),
                None => Time::Known(stamp),
            },
            Err(role) => Time::Bad(role),
        }
    }

    /// Joins what the row's cells say. The error is the role of a cell that cannot be read.
    fn read_stamp(&mut self, table: &Table<'_>, row: &Row<'_>) -> Result<Stamp, Role> {
        let mut stamp = self.read_date(table, row)?;
        for (role, format) in [(Role::Time, self.time_format), (Role::Hour, self.hour_format)] {
            let Some(cell) = filled_cell(table, row, role) else { continue };
            let time = read_time(cell, format).ok_or(role)?;
            stamp = if stamp.day.is_none() {
                time
            } else {
                Stamp { clock: time.clock.or(stamp.clock), offset: time.offset, ..stamp }
            };
        }
        if let Some(cell) = filled_cell(table, row, Role::Minute)
            && let Some(clock) = &mut stamp.clock
        {
            let minutes = lone_number(cell).filter(|minutes| (0.0..=60.0).contains(minutes));
            *clock += (60.0 * minutes.ok_or(Role::Minute)?).round() as i32;
        }
        Ok(stamp)
    }

    fn read_date(&mut self, table: &Table<'_>, row: &Row<'_>) -> Result<Stamp, Role> {
        if let Some(cell) = filled_cell(table, row, Role::Date) {
            let Some(stamp) = Stamp::parse(cell) else {
                // The rows below this one are not of the last day that was read.
                self.last_dated = None;
                return Err(Role::Date);
            };
            Ok(stamp)
        } else if table.has(Role::Day) || table.has(Role::DayOfYear) {
            self.read_date_parts(table, row)
        } else {
            Ok(Stamp::BLANK)
        }
    }

    fn read_date_parts(&mut self, table: &Table<'_>, row: &Row<'_>) -> Result<Stamp, Role> {
        let day_role = if table.has(Role::Day) { Role::Day } else { Role::DayOfYear };
        let parts = [
            (Role::Year, &mut self.last_year),
            (Role::Month, &mut self.last_month),
            (day_role, &mut self.last_day),
        ];
        for (role, last) in parts {
            if let Some(cell) = table.text(row, role) {
                let part = date_part(cell, role).filter(|part| (0.0..1e4).contains(part));
                *last = Some(part.ok_or(role)?);
            }
        }
        let Some(day) = self.last_day else { return Ok(Stamp::BLANK) };
        let year = self.last_year.map_or(TYPICAL_YEAR, |year| with_century(year as i32));
        let date = match day_role {
            Role::Day => self.last_month.and_then(|month| day_of_month(year, month, day)),
            _ => day_of_year(year, day),
        };
        // A day may carry the time in its decimals.
        let clock = (day.fract() > 0.0).then(|| (day.fract() * MINUTES_IN_DAY).round() as i32 * 60);
        Ok(Stamp {
            day: Some(date.ok_or(day_role)?),
            clock,
            offset: None,
            has_year: self.last_year.is_some(),
        })
    }
}

fn filled_cell<'r>(table: &Table<'_>, row: &'r Row<'_>, role: Role) -> Option<&'r str> {
    // The first test is the quicker one, and most cells pass it.
    let is_filled = |cell: &&str| cell.starts_with(|c: char| c.is_ascii_digit()) || !is_missing_word(cell);
    table.text(row, role).filter(is_filled)
}

fn read_time(cell: &str, format: Option<HourFormat>) -> Option<Stamp> {
    match format.and_then(|format| format.seconds(lone_number(cell)?)) {
        Some(seconds) => Some(Stamp { clock: Some(seconds), ..Stamp::BLANK }),
        None => Stamp::parse(cell),
    }
}

fn day_of_month(year: i32, month: f64, day: f64) -> Option<Day> {
    if month < 13.0 && day < 32.0 { Day::on(year, month as u8, day as u8) } else { None }
}

fn day_of_year(year: i32, day: f64) -> Option<Day> {
    if !(1.0..367.0).contains(&day) {
        return None;
    }
    let new_year = Moment::on(year, 1, 1)?;
    Day::of(Moment(new_year.0 + (day as i64 - 1) * DAY))
}
