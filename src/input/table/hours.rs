//! Times of day that are written as plain numbers.

use crate::input::cell_text::lone_number;

/// This share of a column's cells must be numbers.
const LEAST_NUMBER_SHARE: f64 = 0.6;
const SECONDS_IN_DAY: f64 = 86_400.0;

/// How a column of plain numbers gives the time of day. Each example is half past nine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HourFormat {
    /// `9.5`
    Decimal,
    /// `9.30`
    Dotted,
    /// `930`
    Packed,
    /// `93000`
    PackedWithSeconds,
    /// `0.3958`, as a spreadsheet holds it.
    ShareOfDay,
}

impl HourFormat {
    /// The format of a column's filled cells; `None` if they are no times of day in any.
    pub fn detect(cells: &[&str]) -> Option<Self> {
        let numbers: Vec<f64> = cells.iter().filter_map(|cell| lone_number(cell)).collect();
        let nearly_all = |test: &dyn Fn(f64) -> bool| {
            10 * numbers.iter().filter(|&&number| test(number)).count() > 9 * numbers.len()
        };
        let has_decimals = numbers.iter().any(|number| number.fract() != 0.0);
        let is_padded_to =
            |digits: usize| cells.iter().any(|cell| cell.len() == digits && cell.starts_with('0'));
        let format = if has_decimals && nearly_all(&|number| number <= 1.0) && numbers.len() > 2 {
            Self::ShareOfDay
        } else if has_decimals && are_decimals_minutes(cells) {
            Self::Dotted
        } else if is_padded_to(6) || !nearly_all(&|number| number <= 2400.0) {
            Self::PackedWithSeconds
        } else if !has_decimals && (is_padded_to(4) || !nearly_all(&|number| number <= 24.0)) {
            Self::Packed
        } else {
            Self::Decimal
        };
        let fits = numbers.len() as f64 >= LEAST_NUMBER_SHARE * cells.len() as f64
            && nearly_all(&|number| format.seconds(number).is_some());
        fits.then_some(format)
    }

    /// Seconds since midnight; `None` if the number is no time of day in this format.
    pub fn seconds(self, number: f64) -> Option<i32> {
        let from_parts = |hours: f64, minutes: f64, seconds: f64| {
            (minutes < 60.0 && seconds < 60.0).then_some(3600.0 * hours + 60.0 * minutes + seconds)
        };
        let seconds = match self {
            Self::Decimal => 3600.0 * number,
            Self::Dotted => from_parts(number.floor(), (100.0 * number.fract()).round(), 0.0)?,
            Self::Packed => from_parts((number / 100.0).floor(), number % 100.0, 0.0)?,
            Self::PackedWithSeconds => {
                from_parts((number / 1e4).floor(), (number / 100.0).floor() % 100.0, number % 100.0)?
            }
            Self::ShareOfDay => SECONDS_IN_DAY * number,
        };
        (0.0..=SECONDS_IN_DAY).contains(&seconds).then_some(seconds.round() as i32)
    }
}

/// Whether all cells have two decimals below 60, and these are not just quarters of an hour.
fn are_decimals_minutes(cells: &[&str]) -> bool {
    let could_be_minutes = |cell: &&str| {
        cell.rsplit_once(['.', ',']).is_some_and(|(_, decimals)| decimals.len() == 2 && decimals < "60")
    };
    let is_quarter = |cell: &&str| ["00", "25", "50"].iter().any(|end| cell.ends_with(end));
    cells.iter().all(could_be_minutes) && !cells.iter().all(is_quarter)
}
