//! Finds the columns that give the time: a date and a time of day, together or apart, or one column for
//! each part of a date.

use super::Table;
use super::hours::HourFormat;
use crate::input::cell_text::{is_missing_word, lone_number};
use crate::input::dates::Stamp;
use crate::input::headings::Heading;
use crate::input::{Role, messages};
use crate::math::{Interval, median};

/// This share of a column's filled cells must be dates, times of day, or parts of a date.
const LEAST_SHARE: f64 = 0.6;

// The score of a column of dates.
const DATE_HEADING_WEIGHT: f64 = 0.25;
/// For a column without blanks. One with blanks gets a share of it.
const DATE_FILLED_SCORE: f64 = 2.0;
const DATE_WITH_CLOCK_SCORE: f64 = 1.0;
const DATE_AS_NUMBER_PENALTY: f64 = 1.0;
/// The same date and time in every row is when the file was started or saved.
const CONSTANT_DATE_PENALTY: f64 = 2.0;

// The score of a column of times of day.
const CLOCK_FILLED_SCORE: f64 = 4.0;
const CONSTANT_CLOCK_PENALTY: f64 = 3.0;
/// For numbers under a heading that says "time", and not "hour".
const HOURS_UNDER_TIME_PENALTY: f64 = 1.5;

/// A number from this on is a Unix time or a packed date, and not a count of seconds or days.
const LEAST_WHOLE_DATE: f64 = 1e6;
/// Numbers that grow by this much in each row are seconds. Days grow more slowly.
const LEAST_STEP_OF_SECONDS: f64 = 0.5;
const MOST_STEPS_SAMPLED: usize = 50;
/// A heading with more words is not that of a year, month, day or minute.
const MOST_WORDS_OF_DATE_PART: usize = 3;

const YEARS: Interval = Interval::new(0.0, 2200.0);
const MONTHS: Interval = Interval::new(1.0, 12.0);
const DAYS_OF_MONTH: Interval = Interval::new(1.0, 31.0);
const DAYS_OF_YEAR: Interval = Interval::new(0.0, 367.0);
const MINUTES: Interval = Interval::new(0.0, 60.0);

/// How many of a column's sampled cells are of each kind.
struct Counts {
    filled: usize,
    with_date: usize,
    with_clock: usize,
    /// Dates that are one number, such as a spreadsheet's.
    numbers: usize,
    is_constant: bool,
}

impl Counts {
    /// Times of day count too, since a date may be written only with each day's first time.
    fn is_dated(&self) -> bool {
        self.with_date > 0 && self.with_date.max(self.with_clock) as f64 >= LEAST_SHARE * self.filled as f64
    }

    fn is_only_clock(&self) -> bool {
        self.filled > 0 && self.with_date == 0 && self.with_clock as f64 >= LEAST_SHARE * self.filled as f64
    }

    fn mostly_has_clock(&self) -> bool {
        2 * self.with_clock > self.filled
    }
}

impl Table<'_> {
    /// Takes the columns that give the time, beside those that the user has named.
    pub fn take_times(&mut self) {
        let is_time_ruled_out = self.stated.rules_out(Role::Time);
        if is_time_ruled_out && !self.has(Role::Date) {
            return;
        }
        let has_stated_date = self.has_any(&[Role::Date, Role::Year, Role::Month, Role::DayOfYear])
            || self.counts_if_dated(Role::Time).is_some();
        if !has_stated_date && !self.stated.rules_out(Role::Date) {
            self.take_best(Role::Date, Self::date_score);
        }
        let dates = self.counts_if_dated(Role::Date).or_else(|| self.counts_if_dated(Role::Time));
        if dates.is_none() {
            self.take_date_parts();
        }
        if dates.is_some_and(|counts| counts.mostly_has_clock()) && !self.are_all_dates_at_midnight() {
            // One column with both a date and a time is the `time`.
            if !self.has(Role::Time) {
                self.columns.swap(Role::Date as usize, Role::Time as usize);
            }
        } else if !self.has_any(&[Role::Time, Role::Hour]) && !is_time_ruled_out {
            self.take_best(Role::Time, Self::clock_score);
            if !self.has(Role::Time) {
                self.take_best(Role::Hour, Self::hour_score);
            }
        }
        if self.hour_format(Role::Hour) == Some(HourFormat::Decimal) {
            self.take_date_part(Role::Minute, MINUTES);
        }
    }

    fn has_any(&self, roles: &[Role]) -> bool {
        roles.iter().any(|&role| self.has(role))
    }

    fn has_date(&self) -> bool {
        self.has_any(&[Role::Date, Role::Day, Role::DayOfYear])
    }

    /// Takes the free column with the highest score, or the first of equals.
    fn take_best(&mut self, role: Role, score: fn(&Self, usize) -> Option<f64>) {
        let free = self.indices().filter(|&index| self.is_free(index));
        let scored = free.filter_map(|index| Some((score(self, index)?, index)));
        let Some((_, index)) = scored.rev().max_by(|(a, _), (b, _)| a.total_cmp(b)) else { return };
        let is_named = heading_score(self.heading(index)).is_some();
        let reason = if is_named { messages::chosen_by_heading() } else { messages::chosen_by_values() };
        self.take_column(role, self.new_column(index, role, None, reason));
    }

    fn counts(&self, index: usize) -> Counts {
        let cells = self.filled_cells(index);
        let stamps: Vec<(&str, Stamp)> =
            cells.iter().filter_map(|&cell| Some((cell, Stamp::parse(cell)?))).collect();
        Counts {
            filled: cells.len(),
            with_date: stamps.iter().filter(|(_, stamp)| stamp.day.is_some()).count(),
            with_clock: stamps.iter().filter(|(_, stamp)| stamp.clock.is_some()).count(),
            numbers: stamps.iter().filter(|(cell, _)| Stamp::is_bare(cell)).count(),
            is_constant: cells.len() > 1 && cells.iter().all(|cell| *cell == cells[0]),
        }
    }

    fn counts_if_dated(&self, role: Role) -> Option<Counts> {
        let counts = self.counts(self.column(role)?.index);
        counts.is_dated().then_some(counts)
    }

    /// A spreadsheet's dates come with `00:00`, even beside a column that has the time.
    fn are_all_dates_at_midnight(&self) -> bool {
        let Some(column) = self.column(Role::Date) else { return false };
        self.sampled_cells(column.index).filter_map(|cell| Stamp::parse(cell)?.clock).all(|clock| clock == 0)
    }

    fn date_score(&self, index: usize) -> Option<f64> {
        let heading = self.heading(index);
        let heading_score = heading_score(heading);
        let first = self.sampled_cells(index).find(|cell| !is_missing_word(cell))?;
        if heading_score.is_none() {
            // Any number of five digits could be a spreadsheet's date, so only `20240315` needs no heading.
            let could_be_packed = heading.text.is_empty()
                && first.len() >= 8
                && (first.starts_with("19") || first.starts_with("20"));
            if (Stamp::is_bare(first) && !could_be_packed) || names_another_time(heading) {
                return None;
            }
        }
        if self.is_count_of_seconds(index, first) {
            return None;
        }
        let counts = self.counts(index);
        if !counts.is_dated() {
            return None;
        }
        let mut score = DATE_HEADING_WEIGHT * heading_score.unwrap_or(0.0)
            + DATE_FILLED_SCORE * self.filled_share(&counts);
        if counts.mostly_has_clock() {
            score += DATE_WITH_CLOCK_SCORE;
        }
        if counts.numbers > 0 {
            score -= DATE_AS_NUMBER_PENALTY;
        }
        if counts.is_constant && counts.mostly_has_clock() {
            score -= CONSTANT_DATE_PENALTY;
        }
        Some(score)
    }

    fn filled_share(&self, counts: &Counts) -> f64 {
        counts.filled as f64 / self.sample().len() as f64
    }

    /// Seconds since midnight or since a start have as many digits as a spreadsheet's days, but grow faster.
    fn is_count_of_seconds(&self, index: usize, first_cell: &str) -> bool {
        let heading = self.heading(index);
        let numbers = self.numbers(index, Role::Date);
        if !Stamp::is_bare(first_cell) || numbers.first().is_none_or(|&number| number >= LEAST_WHOLE_DATE) {
            return false;
        }
        let steps = numbers.windows(2).take(MOST_STEPS_SAMPLED).map(|pair| (pair[1] - pair[0]).abs());
        let grows_fast = median(steps.collect()).is_some_and(|step| step >= LEAST_STEP_OF_SECONDS);
        first_cell.starts_with('0')
            || names_seconds(heading)
            || (grows_fast && heading.claim(Role::Date).is_none())
    }

    fn clock_score(&self, index: usize) -> Option<f64> {
        let heading = self.heading(index);
        let counts = self.counts(index);
        if !counts.is_only_clock() || names_another_time(heading) {
            return None;
        }
        let score = heading_score(heading).unwrap_or(0.0) + CLOCK_FILLED_SCORE * self.filled_share(&counts);
        Some(if counts.is_constant { score - CONSTANT_CLOCK_PENALTY } else { score })
    }

    fn hour_score(&self, index: usize) -> Option<f64> {
        let heading = self.heading(index);
        if names_seconds(heading) || heading.has_any_word(&["min", "minutes"]) {
            return None;
        }
        let score = match (heading.claim(Role::Hour), heading.claim(Role::Time)) {
            (Some(hour), _) => hour.score,
            // Without a date, numbers under "time" are as likely to be seconds since the start.
            (None, Some(time)) if self.has_date() && !heading.names_a_quantity() => {
                time.score - HOURS_UNDER_TIME_PENALTY
            }
            _ => return None,
        };
        let format = HourFormat::detect(&self.filled_cells(index))?;
        // `HR` is also relative humidity, so such a column needs more to speak for hours.
        if heading.names_a_quantity() {
            let looks_like_hours =
                format == HourFormat::Decimal || self.sampled_cells(index).all(|cell| cell.len() == 4);
            if !self.has_date() || !looks_like_hours || heading.words.len() > 2 {
                return None;
            }
        }
        Some(score)
    }

    /// The format of a role's column, if it gives the time of day by plain numbers.
    pub(super) fn hour_format(&self, role: Role) -> Option<HourFormat> {
        let index = self.column(role)?.index;
        let first = self.sampled_cells(index).next().unwrap_or("");
        let is_the_date =
            !self.has_date() && self.counts(index).is_dated() && !self.is_count_of_seconds(index, first);
        if is_the_date { None } else { HourFormat::detect(&self.filled_cells(index)) }
    }

    /// Takes a month and a day, or a day of the year, and with either a year. Otherwise takes nothing.
    fn take_date_parts(&mut self) {
        let columns_before = self.columns.clone();
        self.take_date_part(Role::Year, YEARS);
        if self.take_date_part(Role::Month, MONTHS) && self.take_date_part(Role::Day, DAYS_OF_MONTH) {
            return;
        }
        self.columns[Role::Month as usize] = columns_before[Role::Month as usize].clone();
        if self.take_date_part(Role::DayOfYear, DAYS_OF_YEAR) {
            return;
        }
        match self.day_of_year_headed_as_day() {
            Some(index) => {
                let column = self.new_column(index, Role::DayOfYear, None, messages::chosen_by_values());
                self.take_column(Role::DayOfYear, column);
            }
            None => self.columns = columns_before,
        }
    }

    /// The index of a column of days beside a year, if its numbers go beyond the length of a month.
    fn day_of_year_headed_as_day(&self) -> Option<usize> {
        let index = self.candidates(Role::Day).first()?.index;
        let is_beyond_month = self.numbers(index, Role::Day).iter().any(|&day| day > DAYS_OF_MONTH.to);
        (self.has(Role::Year) && is_beyond_month).then_some(index)
    }

    /// Gives whether the role then has a column. Of two columns that are alike, as `MM` and `mm` are, the
    /// first is the larger part of the date.
    fn take_date_part(&mut self, role: Role, range: Interval) -> bool {
        if self.has(role) {
            return true;
        }
        let found =
            self.candidates(role).into_iter().find(|column| self.holds_date_part(column.index, role, range));
        let Some(column) = found else { return false };
        self.take_column(role, column);
        true
    }

    fn holds_date_part(&self, index: usize, role: Role, range: Interval) -> bool {
        let heading = self.heading(index);
        // "Day of year" has the words for a day and for a year, but is neither.
        let is_other_part = role != Role::DayOfYear && heading.claim(Role::DayOfYear).is_some();
        let cells = self.filled_cells(index);
        let in_range =
            cells.iter().filter_map(|cell| date_part(cell, role)).filter(|&part| range.contains(part));
        !is_other_part
            && heading.words.len() <= MOST_WORDS_OF_DATE_PART
            && in_range.count() as f64 > LEAST_SHARE * cells.len() as f64
    }
}

/// A part of a date as a number. A month may also be written as its name.
pub fn date_part(cell: &str, role: Role) -> Option<f64> {
    let number = lone_number(cell);
    if number.is_none() && role == Role::Month {
        let first_of_month = Stamp::parse(&format!("1 {cell} 2001"))?.certain()?;
        return Some(first_of_month.month().into());
    }
    number
}

/// The best score of a heading as that of a date or a time.
fn heading_score(heading: &Heading) -> Option<f64> {
    let roles = [Role::Date, Role::Time, Role::Hour, Role::Day];
    roles.into_iter().filter_map(|role| Some(heading.claim(role)?.score)).reduce(f64::max)
}

fn names_seconds(heading: &Heading) -> bool {
    heading.has_any_word(&["s", "sec", "seconds"])
        || ["(s)", "[s]", "(sec)", "[sec]"].iter().any(|unit| heading.text.contains(unit))
}

/// Whether a heading is about the time of something else than the reading.
fn names_another_time(heading: &Heading) -> bool {
    let words = ["peak", "sunrise", "sunset", "gust", "elapsed", "duration", "modified", "updated"];
    heading.extreme.is_some() || heading.has_any_word(&words)
}
