//! What a file of readings holds, in brief.

use serde::Serialize;

use super::vapour::Vapour;
use super::{Reading, Readings};
use crate::error::Result;
use crate::input::dates::Moment;
use crate::input::{Account, ColumnRead, Skipped, Times};
use crate::math::{Interval, extent, tidy};
use crate::physics::{Air, Phase};

/// How a file of readings was read. Serialises as `airsheet readings --json` does.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// The file's format, in words.
    pub format: String,
    /// How many rows have a temperature or a humidity.
    pub readings: usize,
    /// The first time on the file's own clock, as `2023-03-14 03:00`, with seconds if it has any. A file that has no dates
    /// gives only the time of day.
    pub first_time: Option<String>,
    /// The last time, in the same form as the first.
    pub last_time: Option<String>,
    /// The order that dates were read in, if they could have had another.
    pub date_order: Option<&'static str>,
    /// Whether the file's year is none in particular, and so is given as 2001.
    pub typical_year: bool,
    /// The lowest temperature.
    pub min_c: Option<f64>,
    /// The highest temperature.
    pub max_c: Option<f64>,
    /// The lowest relative humidity, in per cent over water.
    pub min_rh: Option<f64>,
    /// The highest relative humidity.
    pub max_rh: Option<f64>,
    /// The columns that were read, from left to right.
    pub columns: Vec<ColumnRead>,
    /// The first hundred lines of which anything was set aside.
    pub skipped: Vec<Skipped>,
    /// How many such lines there are.
    pub skipped_lines: usize,
}

impl Readings {
    /// `account` is the one from loading the readings. What is set aside here is added to it.
    pub fn summary(&self, air: &Air, account: &mut Account) -> Result<Summary> {
        let times = match &self.times {
            Ok(times) => Some(times),
            Err(error) if self.has_time_column => return Err(error.clone()),
            Err(_) => None,
        };
        let vapour = self.vapour(air)?;
        let temperatures = extent(self.rows.iter().filter_map(|row| row.t));
        let humidities = self.range_of_humidity(&vapour, air);
        account.absorb(self.time_faults.clone());
        account.absorb(vapour.account);
        Ok(Summary {
            format: account.whole_format(),
            readings: self.rows.iter().filter(|row| row.has_any_value()).count(),
            first_time: times.and_then(|times| Some(time_text(self.moments(times).min()?, times))),
            last_time: times.and_then(|times| Some(time_text(self.moments(times).max()?, times))),
            date_order: times.and_then(|times| times.order).map(|order| order.keyword()),
            typical_year: times.is_some_and(|times| times.is_typical),
            min_c: temperatures.map(|range| tidy(range.from)),
            max_c: temperatures.map(|range| tidy(range.to)),
            min_rh: humidities.map(|range| tidy(range.from)),
            max_rh: humidities.map(|range| tidy(range.to)),
            columns: account.columns.clone(),
            skipped: account.skipped.clone(),
            skipped_lines: account.skipped_lines,
        })
    }

    /// In per cent over water.
    fn range_of_humidity(&self, vapour: &Vapour, air: &Air) -> Option<Interval> {
        let percent = |(row, &e): (&Reading, &Option<f64>)| {
            Some(100.0 * e? / air.saturation_over(row.t?, Phase::Water))
        };
        extent(self.rows.iter().zip(&vapour.pressures).filter_map(percent))
    }

    /// The moments of the rows that have a value.
    fn moments(&self, times: &Times) -> impl Iterator<Item = Moment> {
        self.rows
            .iter()
            .zip(&times.moments)
            .filter(|(row, _)| row.has_any_value())
            .filter_map(|(_, moment)| *moment)
    }
}

fn time_text(moment: Moment, times: &Times) -> String {
    let text = if moment.0 % 60 == 0 { moment.to_string() } else { moment.text_with_seconds() };
    match text.split_once(' ') {
        Some((_, time_of_day)) if !times.is_dated => time_of_day.to_owned(),
        _ => text,
    }
}
