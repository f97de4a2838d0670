//! Keeps only the readings of some months and times of day.

use super::{Readings, messages};
use crate::error::Result;
use crate::input::dates::{DAY, Moment};
use crate::math::median;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Period {
    /// Counted from 1. It is empty if all are wanted.
    pub months: Vec<u8>,
    /// The first and last time of day, in seconds.
    pub hours: Option<(i64, i64)>,
}

impl Period {
    fn contains(&self, moment: Moment) -> bool {
        self.contains_time_of_day(moment.0.rem_euclid(DAY))
            && (self.months.is_empty() || self.months.contains(&moment.month()))
    }

    fn contains_time_of_day(&self, seconds: i64) -> bool {
        let Some((from, to)) = self.hours else { return true };
        let runs_over_midnight = from > to;
        if runs_over_midnight {
            seconds >= from || seconds <= to
        } else {
            // 00:00 is also 24:00.
            (from..=to).contains(&seconds) || seconds + DAY == to
        }
    }
}

impl Readings {
    /// Only the readings in the period.
    pub fn within(mut self, period: &Period) -> Result<Self> {
        if *period == Period::default() {
            return Ok(self);
        }
        let times = self.times.as_mut().map_err(|error| error.clone())?;
        if !times.is_dated && !period.months.is_empty() {
            return Err(messages::months_need_dates());
        }
        let is_kept: Vec<bool> =
            times.moments.iter().map(|moment| moment.is_some_and(|moment| period.contains(moment))).collect();
        if !is_kept.contains(&true) {
            return Err(messages::none_in_period());
        }
        let step_of_whole_file = median_step(&times.moments);
        keep(&mut times.moments, &is_kept);
        keep(&mut self.rows, &is_kept);
        keep(&mut self.pressures, &is_kept);
        self.period = Some((period.clone(), step_of_whole_file));
        Ok(self)
    }

    /// The seconds that each reading stands for.
    pub fn duration(&self) -> Option<f64> {
        match &self.period {
            Some((_, step_of_whole_file)) => *step_of_whole_file,
            None => median_step(&self.times.as_ref().ok()?.moments),
        }
    }
}

fn keep<T>(items: &mut Vec<T>, is_kept: &[bool]) {
    let mut is_kept = is_kept.iter();
    items.retain(|_| is_kept.next() == Some(&true));
}

/// In seconds, from one reading to the next that has another time.
fn median_step(moments: &[Option<Moment>]) -> Option<f64> {
    let steps = moments.windows(2).filter_map(|pair| Some((pair[1]?.0 - pair[0]?.0).abs() as f64));
    median(steps.filter(|&step| step > 0.0).collect())
}
