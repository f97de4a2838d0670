//! What a file of readings holds, in brief.

use serde::Serialize;

use super::Readings;
use crate::error::Result;
use crate::input::dates::Moment;
use crate::input::{Account, ColumnRead, Skipped};
use crate::math::{Interval, extent, tidy};
use crate::physics::{Air, Phase};

/// How a file of readings was read. Serialises as `airsheet readings --json` does.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// In words.
    pub format: String,
    /// How many rows have a temperature or a humidity.
    pub readings: usize,
    /// On the file's own clock, as `2023-03-14 03:00`, with seconds if it has any. A file that has no dates
    /// gives only the time of day.
    pub first_time: Option<String>,
    /// In the same form.
    pub last_time: Option<String>,
    /// The order that dates were read in, if they could have had another.
    pub date_order: Option<&'static str>,
    /// Whether its year is none in particular, and so is given as 2001.
    pub typical_year: bool,
    /// The lowest temperature.
    pub min_c: Option<f64>,
    /// The highest temperature.
    pub max_c: Option<f64>,
    /// The lowest relative humidity, in per cent over water.
    pub min_rh: Option<f64>,
    /// The highest.
    pub max_rh: Option<f64>,
    /// The columns that were read, from left to right.
    pub columns: Vec<ColumnRead>,
    /// The first hundred lines of which anything was set aside.
    pub skipped: Vec<Skipped>,
    /// How many such lines there are.
    pub skipped_lines: usize,
}

impl Readings {
    /// `account` is that of loading them; what is set aside here is added to it.
    pub fn summary(&self, air: &Air, account: &mut Account) -> Result<Summary> {
        let times = self.has_time_column.then(|| self.times.as_ref().map_err(Clone::clone)).transpose()?;
        let vapour = self.vapour(air)?;
        account.absorb(self.time_faults.clone());
        account.absorb(vapour.account);
        let is_reading = |index: &usize| self.rows[*index].t.or(self.rows[*index].humidity).is_some();
        let moments = || {
            times
                .into_iter()
                .flat_map(|times| times.moments.iter().enumerate())
                .filter(|(index, _)| is_reading(index))
                .filter_map(|(_, moment)| *moment)
        };
        let text = |moment: Moment| {
            let whole = if moment.0 % 60 == 0 { moment.to_string() } else { moment.text_with_seconds() };
            let is_dated = times.is_some_and(|times| times.is_dated);
            whole.split_once(' ').filter(|_| !is_dated).map_or(whole.as_str(), |(_, clock)| clock).to_owned()
        };
        let temperatures = extent(self.rows.iter().filter_map(|row| row.t));
        let percent = |(row, e): (&super::Reading, &Option<f64>)| {
            Some(100.0 * (*e)? / air.saturation_over(row.t?, Phase::Water))
        };
        let humidities = extent(self.rows.iter().zip(&vapour.pressures).filter_map(percent));
        Ok(Summary {
            format: account.whole_format(),
            readings: (0..self.rows.len()).filter(is_reading).count(),
            first_time: moments().min().map(text),
            last_time: moments().max().map(text),
            date_order: times.and_then(|times| times.order).map(|order| order.keyword()),
            typical_year: times.is_some_and(|times| times.is_typical),
            min_c: temperatures.map(|Interval { from: least, .. }| tidy(least)),
            max_c: temperatures.map(|Interval { to: greatest, .. }| tidy(greatest)),
            min_rh: humidities.map(|Interval { from: least, .. }| tidy(least)),
            max_rh: humidities.map(|Interval { to: greatest, .. }| tidy(greatest)),
            columns: account.columns.clone(),
            skipped: account.skipped.clone(),
            skipped_lines: account.skipped_lines,
        })
    }
}
