//! The times of a table's rows, read as the rows go by and settled when all are known.

use super::Table;
use super::cells::{is_missing_word, number_in};
use super::time_columns::{Hours, part_in};
use crate::error::{Error, Result, quoted};
use crate::input::dates::{DAY, DateOrder, Day, Moment, Stamp, TYPICAL_YEAR, as_one_year, even_order};
use crate::input::{Faults, Role, Row};

const ROLES: [Role; 8] =
    [Role::Date, Role::Time, Role::Year, Role::Month, Role::Day, Role::DayOfYear, Role::Hour, Role::Minute];

/// What a row's cells say of its time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Time {
    Known(Stamp),
    Blank,
    /// With the role of the cell that is no time.
    Bad(Role),
}

pub struct Clock {
    /// For the time's column and the hour's.
    hours: [Option<Hours>; 2],
    /// A date may be written only once a day.
    last_day: Option<(Day, bool)>,
    last_parts: [Option<f64>; 3],
}

/// A file's times, settled.
#[derive(Debug)]
pub struct Times {
    /// `None` for a row that has none.
    pub moments: Vec<Option<Moment>>,
    /// False if the file gives only times of day.
    pub is_dated: bool,
    /// Whether its year is none in particular.
    pub is_typical: bool,
    /// If the dates could have had another.
    pub order: Option<DateOrder>,
}

impl Clock {
    /// `None` if the table has no column of times.
    pub fn of(table: &Table<'_>) -> Option<Self> {
        let hours = [Role::Time, Role::Hour].map(|role| table.hours(role));
        ROLES.iter().any(|&role| table.has(role)).then_some(Self {
            hours,
            last_day: None,
            last_parts: [None; 3],
        })
    }

    pub fn read(&mut self, table: &Table<'_>, row: &Row<'_>) -> Time {
        self.stamp(table, row).map_or_else(Time::Bad, |stamp| stamp.map_or(Time::Blank, Time::Known))
    }

    fn stamp(&mut self, table: &Table<'_>, row: &Row<'_>) -> std::result::Result<Option<Stamp>, Role> {
        let text = |role: Role| {
            table
                .text(row, role)
                .filter(|cell| cell.starts_with(|c: char| c.is_ascii_digit()) || !is_missing_word(cell))
        };
        let mut stamp = Stamp { day: None, clock: None, offset: None, has_year: true };
        if let Some(cell) = text(Role::Date) {
            stamp = Stamp::parse(cell).ok_or(Role::Date).inspect_err(|_| self.last_day = None)?;
        } else if table.has(Role::Day) || table.has(Role::DayOfYear) {
            stamp = self.by_parts(table, row)?.unwrap_or(stamp);
        }
        for (role, hours) in [Role::Time, Role::Hour].into_iter().zip(self.hours) {
            let Some(cell) = text(role) else { continue };
            let counted =
                hours.and_then(|hours| hours.seconds(number_in(cell).filter(|(_, unit)| unit.is_empty())?.0));
            let read = match counted {
                Some(seconds) => Stamp { day: None, clock: Some(seconds), offset: None, has_year: true },
                None => Stamp::parse(cell).ok_or(role)?,
            };
            stamp = if stamp.day.is_none() {
                read
            } else {
                Stamp { clock: read.clock.or(stamp.clock), offset: read.offset, ..stamp }
            };
        }
        if let Some((cell, clock)) = text(Role::Minute).zip(stamp.clock.as_mut()) {
            let minutes = part_in(cell, Role::Minute)
                .filter(|minutes| (0.0..=60.0).contains(minutes))
                .ok_or(Role::Minute)?;
            *clock += (60.0 * minutes).round() as i32;
        }
        match (stamp.day, stamp.clock, self.last_day) {
            (None, None, _) => return Ok(None),
            (Some(day), ..) => self.last_day = Some((day, stamp.has_year)),
            (None, _, Some((day, has_year))) => stamp = Stamp { day: Some(day), has_year, ..stamp },
            (None, _, None) => {}
        }
        Ok(Some(stamp))
    }

    fn by_parts(&mut self, table: &Table<'_>, row: &Row<'_>) -> std::result::Result<Option<Stamp>, Role> {
        let day_role = if table.has(Role::Day) { Role::Day } else { Role::DayOfYear };
        for (role, last) in [Role::Year, Role::Month, day_role].into_iter().zip(&mut self.last_parts) {
            if let Some(cell) = table.text(row, role) {
                *last = Some(part_in(cell, role).filter(|part| (0.0..1e4).contains(part)).ok_or(role)?);
            }
        }
        let [year, month, Some(day)] = self.last_parts else { return Ok(None) };
        let has_year = year.is_some();
        let year = match year.map(|year| year as i32) {
            None => TYPICAL_YEAR,
            Some(short @ ..70) => 2000 + short,
            Some(short @ ..100) => 1900 + short,
            Some(year) => year,
        };
        let date = match day_role {
            Role::Day => month
                .filter(|month| *month < 13.0 && day < 32.0)
                .and_then(|month| Day::on(year, month as u8, day as u8)),
            _ => Moment::on(year, 1, 1)
                .filter(|_| (1.0..367.0).contains(&day))
                .and_then(|first| Day::of(Moment(first.0 + (day as i64 - 1) * DAY))),
        };
        // A day of the year may carry the time in its decimals.
        let clock = (day.fract() > 0.0).then(|| (day.fract() * 1440.0).round() as i32 * 60);
        Ok(Some(Stamp { day: Some(date.ok_or(day_role)?), clock, offset: None, has_year }))
    }

    /// `offsets` give each row's place in the file's text.
    pub fn settle(
        table: &Table<'_>,
        stamps: &[Option<Stamp>],
        offsets: &dyn Fn(usize) -> usize,
        faults: &mut Faults,
    ) -> Result<Times> {
        let is_dated = stamps.iter().flatten().any(|stamp| stamp.day.is_some());
        let told = table.stated.date_order.or_else(|| order_in_heading(table));
        let order = told.map_or_else(|| even_order(stamps), Ok).map_err(|row| doubt(table, offsets(row)))?;
        let mut moments = Vec::with_capacity(stamps.len());
        let mut first_offset = None;
        let mut last: Option<Moment> = None;
        let mut day = (None, None);
        let mut is_open = false;
        for (index, stamp) in stamps.iter().enumerate() {
            let Some(stamp) = stamp.filter(|stamp| stamp.day.is_some() == is_dated) else {
                moments.push(None);
                continue;
            };
            if stamp.day != day.0 || !is_dated {
                day = (stamp.day, stamp.day.map_or(Some(Moment(0)), |day| day.under(order)));
                is_open |= stamp
                    .day
                    .is_some_and(|written| DateOrder::ALL.iter().any(|&other| written.under(other) != day.1));
            }
            // Across a change to summer time, the clock that the file starts on is kept.
            let shift = stamp.offset.map_or(0, |offset| *first_offset.get_or_insert(offset) - offset);
            let mut moment =
                day.1.map(|midnight| Moment(midnight.0 + i64::from(stamp.clock.unwrap_or(0) + shift)));
            match (&mut moment, last) {
                (None, _) => faults.add(table.file, offsets(index), || {
                    format!("the date is not {} like the others, and was set aside", order.keyword())
                }),
                // Bare times of day run on past midnight, and dates without a year past December.
                (Some(moment), Some(last)) if !is_dated => {
                    moment.0 = last.0 + (moment.0 - last.0).rem_euclid(DAY)
                }
                (Some(moment), Some(last)) if !stamp.has_year && moment.0 < last.0 - 300 * DAY => {
                    moment.0 += 365 * DAY
                }
                _ => {}
            }
            last = moment.or(last);
            moments.push(moment);
        }
        let lacks_years = is_dated && stamps.iter().flatten().all(|stamp| !stamp.has_year);
        let is_typical = lacks_years || is_dated && as_one_year(&mut moments);
        Ok(Times { moments, is_dated, is_typical, order: is_open.then_some(order) })
    }
}

fn dated_column(table: &Table<'_>) -> Option<usize> {
    Some(table.column(Role::Date).or(table.column(Role::Time))?.index)
}

/// From a heading such as `Date (MM/DD/YYYY)`, unless the dates themselves deny it.
fn order_in_heading(table: &Table<'_>) -> Option<DateOrder> {
    let index = dated_column(table)?;
    let heading: String =
        table.heading(index).text.to_lowercase().chars().filter(|c| !"/-. ".contains(*c)).collect();
    let patterns = [
        ("yymmdd", DateOrder::YearFirst),
        ("ddmmyy", DateOrder::DayFirst),
        ("ddmmaa", DateOrder::DayFirst),
        ("mmddyy", DateOrder::MonthFirst),
    ];
    let (_, order) = patterns.into_iter().find(|(pattern, _)| heading.contains(pattern))?;
    let days = || table.sample().iter().filter_map(|row| Stamp::parse(row.cell(index))?.day);
    days().all(|day| day.under(order).is_some()).then_some(order)
}

fn doubt(table: &Table<'_>, offset: usize) -> Error {
    let line = table.file.text[offset..].lines().next().unwrap_or("");
    let rows = table.grid.separator.rows(line, 1);
    let index = dated_column(table).unwrap_or(0);
    let (cell, place) = rows.first().map_or(("", line), |row| (row.cell(index), row.text_from(index)));
    Error::new(format!("{} could be day-first or month-first, and no other date settles it", quoted(cell)))
        .hint("add `date-order: day-first` or `date-order: month-first` beside `file` in the spec, or give `--date-order`")
        .at(table.file.location_of(place))
}
