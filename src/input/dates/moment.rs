//! A point in time.

use std::fmt;

use time::{Date, Month};

/// In seconds.
pub const DAY: i64 = 86_400;
/// In seconds. Two rows that are further apart than this differ in their year.
pub const NEARLY_A_YEAR: i64 = 300 * DAY;
/// The year of dates that have none, and of a typical year without a leap day.
pub const TYPICAL_YEAR: i32 = 2001;
/// The Julian day of the first day of 1970.
const UNIX_JULIAN_DAY: i64 = 2_440_588;

/// Seconds since the start of 1970 on the clock that the file uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Moment(pub i64);

impl Moment {
    /// The midnight that starts a day; `None` if there is no such date.
    pub fn on(year: i32, month: u8, day: u8) -> Option<Self> {
        let date = Date::from_calendar_date(year, Month::try_from(month).ok()?, day).ok()?;
        Some(Self((i64::from(date.to_julian_day()) - UNIX_JULIAN_DAY) * DAY))
    }

    /// Year, month and day.
    pub fn date(self) -> (i32, u8, u8) {
        let date =
            Date::from_julian_day((self.0.div_euclid(DAY) + UNIX_JULIAN_DAY) as i32).unwrap_or(Date::MIN);
        (date.year(), date.month().into(), date.day())
    }

    /// From 1.
    pub fn month(self) -> u8 {
        let (_, month, _) = self.date();
        month
    }

    /// `2013-05-20`
    pub fn day_text(self) -> String {
        let (year, month, day) = self.date();
        format!("{year:04}-{month:02}-{day:02}")
    }

    /// `13:00`
    pub fn clock_text(self) -> String {
        let minutes = self.0.rem_euclid(DAY) / 60;
        format!("{:02}:{:02}", minutes / 60, minutes % 60)
    }

    /// `2013-05-20 13:00:15`
    pub fn text_with_seconds(self) -> String {
        format!("{self}:{:02}", self.0.rem_euclid(60))
    }
}

impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.day_text(), self.clock_text())
    }
}

/// A day, and the time of it if that is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct When {
    pub moment: Moment,
    pub has_clock: bool,
    /// The time zone, in seconds east of Greenwich.
    pub offset: i32,
}

impl When {
    pub fn new(moment: Moment, has_clock: bool) -> Self {
        Self { moment, has_clock, offset: 0 }
    }

    /// `2013-05-20 12:00 UTC`: a sounding's time is universal, unless its file names another zone.
    pub fn with_zone(self) -> String {
        let sign = if self.offset < 0 { '−' } else { '+' };
        match (self.has_clock, self.offset) {
            (false, _) => self.to_string(),
            (true, 0) => format!("{self} UTC"),
            (true, offset) => format!("{self} UTC{sign}{}", Moment(offset.abs().into()).clock_text()),
        }
    }
}

impl fmt::Display for When {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.has_clock { self.moment.fmt(f) } else { f.write_str(&self.moment.day_text()) }
    }
}
