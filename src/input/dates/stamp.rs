//! A date, a time of day or both, as one cell or one row gives them.

use super::day::{DateOrder, Day};
use super::moment::{Moment, When};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Stamp {
    pub day: Option<Day>,
    /// Seconds since midnight.
    pub clock: Option<i32>,
    /// The time zone in seconds east of Greenwich, if it is written.
    pub offset: Option<i32>,
    /// False if the date was written without a year. It is then in `TYPICAL_YEAR`.
    pub has_year: bool,
}

impl Stamp {
    pub const BLANK: Self = Self { day: None, clock: None, offset: None, has_year: true };

    /// The moment, if the date is read in this order. A time without a date is on the first day of 1970.
    pub fn in_order(self, order: DateOrder) -> Option<Moment> {
        let midnight = match self.day {
            Some(day) => day.in_order(order)?,
            None => Moment(0),
        };
        Some(Moment(midnight.0 + i64::from(self.clock.unwrap_or(0))))
    }

    /// The moment of a date with a year, unless the order of day and month is ambiguous.
    pub fn certain(self) -> Option<Moment> {
        let day = self.day?;
        if !self.has_year {
            return None;
        }
        match (self.in_order(DateOrder::DayFirst), self.in_order(DateOrder::MonthFirst)) {
            (Some(day_first), Some(month_first)) if day_first != month_first && !day.is_dotted() => None,
            (day_first, month_first) => day_first.or(month_first),
        }
    }

    /// The certain moment, with its time zone.
    pub fn when(self) -> Option<When> {
        Some(When {
            moment: self.certain()?,
            has_clock: self.clock.is_some(),
            offset: self.offset.unwrap_or(0),
        })
    }
}
