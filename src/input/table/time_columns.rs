//! Which columns tell the time: one or two of dates and clocks, or one for each part of a date.

use super::Table;
use super::cells::{is_missing_word, number_in};
use crate::input::dates::Stamp;
use crate::input::headings::Heading;
use crate::input::{Pick, Role};
use crate::math::median;

/// The share of a column's cells that must be dates, or times of day.
const LEAST_SHARE: f64 = 0.6;

/// How a column of plain numbers tells the time of day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hours {
    Decimal,
    /// `9.30`
    Dotted,
    /// `930`
    Packed,
    PackedWithSeconds,
    /// A spreadsheet's share of a day.
    OfDay,
}

impl Hours {
    pub fn seconds(self, value: f64) -> Option<i32> {
        let parts = |hours: f64, minutes: f64, seconds: f64| {
            (minutes < 60.0 && seconds < 60.0).then_some(3600.0 * hours + 60.0 * minutes + seconds)
        };
        let seconds = match self {
            Self::Decimal => Some(3600.0 * value),
            Self::Dotted => parts(value.floor(), (100.0 * value.fract()).round(), 0.0),
            Self::Packed => parts((value / 100.0).floor(), value % 100.0, 0.0),
            Self::PackedWithSeconds => {
                parts((value / 1e4).floor(), (value / 100.0).floor() % 100.0, value % 100.0)
            }
            Self::OfDay => Some(86_400.0 * value),
        };
        seconds.filter(|seconds| (0.0..=86_400.0).contains(seconds)).map(|seconds| seconds.round() as i32)
    }
}

/// What the sampled cells of a column are.
#[derive(Default)]
struct Tally {
    filled: usize,
    dated: usize,
    with_clock: usize,
    bare: usize,
    is_constant: bool,
}

impl Table<'_> {
    /// Takes whatever columns tell the time, beside those that the user has named.
    pub fn take_times(&mut self) {
        let is_ruled_out =
            |role: Role| self.stated.column(role).is_some_and(|stated| stated.pick == Pick::Nothing);
        if is_ruled_out(Role::Time) && !self.has(Role::Date) {
            return;
        }
        let has_stated_date =
            [Role::Date, Role::Year, Role::Month, Role::DayOfYear].iter().any(|&role| self.has(role));
        if !has_stated_date
            && !is_ruled_out(Role::Date)
            && !self.column(Role::Time).is_some_and(|column| self.tally(column.index).is_dated())
        {
            self.take_best(Role::Date, Self::date_score);
        }
        let dated = [Role::Date, Role::Time]
            .into_iter()
            .filter_map(|role| Some(self.tally(self.column(role)?.index)))
            .find(Tally::is_dated);
        if dated.is_none() {
            self.take_date_parts();
        }
        if dated.is_some_and(|tally| 2 * tally.with_clock > tally.filled) && !self.is_all_midnight() {
            // One column with both is the `time`.
            if !self.has(Role::Time) {
                self.columns.swap(Role::Date as usize, Role::Time as usize);
            }
        } else if !self.has(Role::Time) && !self.has(Role::Hour) && !is_ruled_out(Role::Time) {
            self.take_best(Role::Time, Self::clock_score);
            if !self.has(Role::Time) {
                self.take_best(Role::Hour, Self::hour_score);
            }
        }
        if self.has(Role::Hour) && self.hours(Role::Hour) == Some(Hours::Decimal) {
            self.take_part(Role::Minute, 0.0, 60.0);
        }
    }

    fn take_best(&mut self, role: Role, score: fn(&Self, usize) -> Option<f64>) {
        let scored = (0..self.grid.headings.len())
            .filter(|&index| self.is_free(index))
            .filter_map(|index| Some((score(self, index)?, index)));
        if let Some((_, index)) = scored.rev().max_by(|a, b| a.0.total_cmp(&b.0)) {
            let is_named = time_claim(self.heading(index)).is_some();
            let column =
                self.column_at(index, role, None, if is_named { "by its heading" } else { "by its values" });
            self.take_column(role, column);
        }
    }

    fn tally(&self, index: usize) -> Tally {
        let cells: Vec<&str> =
            self.sample().iter().map(|row| row.cell(index)).filter(|cell| !is_missing_word(cell)).collect();
        let mut tally = Tally {
            filled: cells.len(),
            is_constant: cells.len() > 1 && cells.iter().all(|cell| *cell == cells[0]),
            ..Tally::default()
        };
        for (cell, stamp) in cells.iter().filter_map(|cell| Some((cell, Stamp::parse(cell)?))) {
            tally.dated += usize::from(stamp.day.is_some());
            tally.with_clock += usize::from(stamp.clock.is_some());
            tally.bare += usize::from(Stamp::is_bare(cell));
        }
        tally
    }

    /// A spreadsheet's dates come with `00:00`, beside the column that has the time.
    fn is_all_midnight(&self) -> bool {
        let is_midnight = |index: usize| {
            self.sample()
                .iter()
                .filter_map(|row| Stamp::parse(row.cell(index))?.clock)
                .all(|clock| clock == 0)
        };
        self.column(Role::Date).is_some_and(|column| is_midnight(column.index))
    }

    fn date_score(&self, index: usize) -> Option<f64> {
        let heading = self.heading(index);
        let claim = time_claim(heading);
        let first = self.sample().iter().map(|row| row.cell(index)).find(|cell| !is_missing_word(cell))?;
        // Any number of five digits could be a spreadsheet's date.
        let could_be_packed = self.grid.headings[index].text.is_empty()
            && first.len() >= 8
            && ["19", "20"].iter().any(|start| first.starts_with(start));
        if claim.is_none() && (Stamp::is_bare(first) && !could_be_packed || is_other_time(heading)) {
            return None;
        }
        if self.is_count_of_seconds(index, first) {
            return None;
        }
        let tally = self.tally(index);
        let share = tally.filled as f64 / self.sample().len() as f64;
        let has_clock = 2 * tally.with_clock > tally.filled;
        let score = claim.map_or(0.0, |score| score / 4.0) + 2.0 * share + f64::from(has_clock)
            - f64::from(tally.bare > 0)
            - 2.0 * f64::from(tally.is_constant && has_clock);
        tally.is_dated().then_some(score)
    }

    /// Seconds since midnight or since a start have as many digits as a spreadsheet's days, but grow faster.
    fn is_count_of_seconds(&self, index: usize, first: &str) -> bool {
        let heading = self.heading(index);
        let values = self.numbers(index, Role::Date);
        if !Stamp::is_bare(first) || values.first().is_none_or(|&value| value >= 1e6) {
            return false;
        }
        let step = median(values.windows(2).take(50).map(|pair| (pair[1] - pair[0]).abs()).collect());
        first.starts_with('0')
            || names_seconds(heading)
            || heading.claim(Role::Date).is_none() && step.is_some_and(|step| step >= 0.5)
    }

    fn clock_score(&self, index: usize) -> Option<f64> {
        let heading = self.heading(index);
        let tally = self.tally(index);
        let is_clock = tally.dated == 0
            && tally.with_clock as f64 >= LEAST_SHARE * tally.filled as f64
            && tally.filled > 0;
        let share = tally.filled as f64 / self.sample().len() as f64;
        (is_clock && !is_other_time(heading))
            .then(|| time_claim(heading).unwrap_or(0.0) + 4.0 * share - 3.0 * f64::from(tally.is_constant))
    }

    fn hour_score(&self, index: usize) -> Option<f64> {
        let heading = self.heading(index);
        let has_date = self.has_date();
        // Without a date, numbers under "time" are as likely to be seconds since the start.
        let by_time = heading
            .claim(Role::Time)
            .filter(|_| has_date && !heading.names_a_quantity())
            .map(|claim| claim.score - 1.5);
        let is_unit_named = names_seconds(heading) || heading.has_word("min minutes");
        let score =
            heading.claim(Role::Hour).map(|claim| claim.score).or(by_time).filter(|_| !is_unit_named)?;
        let hours = self.hours_in(index)?;
        // `HR` is also relative humidity.
        let is_humidity = heading.names_a_quantity()
            && (!has_date
                || hours != Hours::Decimal && !self.sample().iter().all(|row| row.cell(index).len() == 4)
                || heading.words.len() > 2);
        (!is_humidity).then_some(score)
    }

    /// How the column of a role tells the time of day, if by plain numbers.
    pub(super) fn hours(&self, role: Role) -> Option<Hours> {
        let index = self.column(role)?.index;
        let first = self.sample().first().map_or("", |row| row.cell(index));
        let is_the_date =
            !self.has_date() && self.tally(index).is_dated() && !self.is_count_of_seconds(index, first);
        self.hours_in(index).filter(|_| !is_the_date)
    }

    fn has_date(&self) -> bool {
        [Role::Date, Role::Day, Role::DayOfYear].iter().any(|&role| self.has(role))
    }

    fn hours_in(&self, index: usize) -> Option<Hours> {
        let cells: Vec<&str> =
            self.sample().iter().map(|row| row.cell(index)).filter(|cell| !is_missing_word(cell)).collect();
        let values: Vec<f64> = cells
            .iter()
            .filter_map(|cell| number_in(cell).filter(|(_, unit)| unit.is_empty()))
            .map(|(value, _)| value)
            .collect();
        let is_usual = |test: &dyn Fn(f64) -> bool| {
            10 * values.iter().filter(|&&value| test(value)).count() > 9 * values.len()
        };
        let has_decimals = values.iter().any(|value| value.fract() != 0.0);
        let is_padded =
            |length: usize| cells.iter().any(|cell| cell.len() == length && cell.starts_with('0'));
        let is_minutes = |cell: &&str| {
            cell.rsplit_once(['.', ',']).is_some_and(|(_, minutes)| minutes.len() == 2 && minutes < "60")
        };
        let hours = if has_decimals && is_usual(&|value| value <= 1.0) && values.len() > 2 {
            Hours::OfDay
        } else if has_decimals
            && cells.iter().all(is_minutes)
            && cells.iter().any(|cell| !["00", "25", "50"].iter().any(|end| cell.ends_with(end)))
        {
            Hours::Dotted
        } else if is_padded(6) || !is_usual(&|value| value <= 2400.0) {
            Hours::PackedWithSeconds
        } else if !has_decimals && (is_padded(4) || !is_usual(&|value| value <= 24.0)) {
            Hours::Packed
        } else {
            Hours::Decimal
        };
        (values.len() as f64 >= LEAST_SHARE * cells.len() as f64
            && is_usual(&|value| hours.seconds(value).is_some()))
        .then_some(hours)
    }

    fn take_date_parts(&mut self) {
        let before = self.columns.clone();
        self.take_part(Role::Year, 0.0, 2200.0);
        let has_date = self.take_part(Role::Month, 1.0, 12.0) && self.take_part(Role::Day, 1.0, 31.0);
        if has_date {
            return;
        }
        self.columns[Role::Month as usize] = before[Role::Month as usize].clone();
        let plain_day =
            || self.candidates(Role::Day).first().map(|column| column.index).filter(|_| self.has(Role::Year));
        let plain_day =
            plain_day().filter(|&index| self.numbers(index, Role::Day).iter().any(|&day| day > 31.0));
        if !self.take_part(Role::DayOfYear, 0.0, 367.0) {
            match plain_day {
                Some(index) => self.take_column(
                    Role::DayOfYear,
                    self.column_at(index, Role::DayOfYear, None, "by its values"),
                ),
                None => self.columns = before,
            }
        }
    }

    /// Of two columns that are alike, as `MM` and `mm` are, the first is the larger part of the date.
    fn take_part(&mut self, role: Role, least: f64, greatest: f64) -> bool {
        let fits = |index: usize| {
            let cells =
                || self.sample().iter().map(|row| row.cell(index)).filter(|cell| !is_missing_word(cell));
            let is_fit =
                |cell: &&str| part_in(cell, role).is_some_and(|value| (least..=greatest).contains(&value));
            cells().filter(is_fit).count() as f64 > LEAST_SHARE * cells().count() as f64
        };
        let is_other_part = |index: usize| {
            role != Role::DayOfYear && self.heading(index).claim(Role::DayOfYear).is_some()
                || self.heading(index).words.len() > 3
        };
        let found = self
            .candidates(role)
            .into_iter()
            .find(|column| self.has(role) || fits(column.index) && !is_other_part(column.index));
        found.map(|column| self.take_column(role, column)).is_some()
    }
}

/// A part of a date as a number. A month may go by its name.
pub fn part_in(cell: &str, role: Role) -> Option<f64> {
    let named = || Some(f64::from(Stamp::parse(&format!("1 {cell} 2001"))?.certain()?.date().1));
    number_in(cell)
        .filter(|(_, unit)| unit.is_empty())
        .map(|(value, _)| value)
        .or_else(|| (role == Role::Month).then(named)?)
}

impl Tally {
    /// A date may be written only with each day's first time.
    fn is_dated(&self) -> bool {
        self.dated > 0 && self.dated.max(self.with_clock) as f64 >= LEAST_SHARE * self.filled as f64
    }
}

fn time_claim(heading: &Heading) -> Option<f64> {
    let roles = [Role::Date, Role::Time, Role::Hour, Role::Day];
    roles.into_iter().filter_map(|role| Some(heading.claim(role)?.score)).reduce(f64::max)
}

fn names_seconds(heading: &Heading) -> bool {
    heading.has_word("s sec seconds")
        || ["(s)", "[s]", "(sec)", "[sec]"].iter().any(|unit| heading.text.contains(unit))
}

/// The time of something else than the reading.
fn is_other_time(heading: &Heading) -> bool {
    heading.extreme.is_some()
        || heading.has_word("peak sunrise sunset gust elapsed duration modified updated")
}
