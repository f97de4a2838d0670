//! A date as it was written. The order of its numbers may be known only when the whole file has been read.

use super::moment::Moment;

/// Two-digit years from this one on are of the 1900s.
const FIRST_YEAR_OF_1900S: i32 = 70;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(clippy::enum_variant_names, reason = "these are the spec's own words")]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
    YearFirst,
}

impl DateOrder {
    pub const ALL: [Self; 3] = [Self::DayFirst, Self::MonthFirst, Self::YearFirst];

    pub fn keyword(self) -> &'static str {
        match self {
            Self::DayFirst => "day-first",
            Self::MonthFirst => "month-first",
            Self::YearFirst => "year-first",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Day {
    pub(super) numbers: [u16; 3],
    pub(super) form: Form,
}

/// What the way that a date is written says of the order of its numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    /// The numbers are the year, the month and the day.
    Certain,
    /// The second number is the month, as in `20-May-13`.
    NamedMonth,
    /// `01/02/24`, or with any other mark but dots.
    Slashed,
    /// `01.02.24`
    Dotted,
}

impl Day {
    pub fn on(year: i32, month: u8, day: u8) -> Option<Self> {
        Moment::on(year, month, day)?;
        Some(Self { numbers: [year.try_into().ok()?, month.into(), day.into()], form: Form::Certain })
    }

    pub fn of(moment: Moment) -> Option<Self> {
        let (year, month, day) = moment.date();
        Self::on(year, month, day)
    }

    /// The midnight that starts the day; `None` if it is no date in that order.
    pub fn in_order(self, order: DateOrder) -> Option<Moment> {
        let [first, second, third] = self.numbers;
        let (year, month, day) = match (self.form, order) {
            (Form::Certain, _) | (_, DateOrder::YearFirst) => (first, second, third),
            (Form::NamedMonth, _) | (_, DateOrder::DayFirst) => (third, second, first),
            (_, DateOrder::MonthFirst) => (third, first, second),
        };
        Moment::on(with_century(year.into()), month.try_into().ok()?, day.try_into().ok()?)
    }

    /// Dates with dots are day-first nearly everywhere.
    pub fn is_dotted(self) -> bool {
        self.form == Form::Dotted
    }
}

/// Completes a year of two digits.
pub fn with_century(year: i32) -> i32 {
    match year {
        ..FIRST_YEAR_OF_1900S => 2000 + year,
        FIRST_YEAR_OF_1900S..100 => 1900 + year,
        _ => year,
    }
}
