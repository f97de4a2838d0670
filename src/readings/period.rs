//! The months and times of day that are wanted of a file.

use super::Readings;
use crate::error::{Error, Result};
use crate::input::dates::{DAY, Moment};
use crate::math::median;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Period {
    /// From 1; empty for all.
    pub months: Vec<u8>,
    /// The first and last time of day, in seconds.
    pub hours: Option<(i64, i64)>,
}

impl Period {
    fn holds(&self, moment: Moment) -> bool {
        let time = moment.0.rem_euclid(DAY);
        let is_within = |(from, to): (i64, i64)| {
            if from <= to {
                (from..=to).contains(&time) || time + DAY == to
            } else {
                time >= from || time <= to
            }
        };
        self.hours.is_none_or(is_within) && (self.months.is_empty() || self.months.contains(&moment.date().1))
    }
}

impl Readings {
    /// Only those in the period.
    pub fn within(mut self, period: &Period) -> Result<Self> {
        if *period == Period::default() {
            return Ok(self);
        }
        let times = self.times.as_mut().map_err(|error| error.clone())?;
        if !times.is_dated && !period.months.is_empty() {
            return Err(Error::new("this file has times of day but no dates").hint("leave out `months`"));
        }
        let is_kept: Vec<bool> =
            times.moments.iter().map(|moment| moment.is_some_and(|moment| period.holds(moment))).collect();
        if !is_kept.contains(&true) {
            return Err(Error::new("none of this file's readings lies in these `months` and `hours`")
                .hint("`airsheet readings` tells which times it covers"));
        }
        let whole_step = usual_step(&times.moments);
        keep(&mut times.moments, &is_kept);
        keep(&mut self.rows, &is_kept);
        keep(&mut self.pressures, &is_kept);
        self.period = Some((period.clone(), whole_step));
        Ok(self)
    }

    /// The seconds that each reading stands for.
    pub fn duration(&self) -> Option<f64> {
        match &self.period {
            Some((_, whole_step)) => *whole_step,
            None => usual_step(&self.times.as_ref().ok()?.moments),
        }
    }
}

fn keep<T>(items: &mut Vec<T>, is_kept: &[bool]) {
    let mut is_kept = is_kept.iter();
    items.retain(|_| is_kept.next() == Some(&true));
}

fn usual_step(moments: &[Option<Moment>]) -> Option<f64> {
    let steps = moments.windows(2).filter_map(|pair| Some((pair[1]?.0 - pair[0]?.0).abs() as f64));
    median(steps.filter(|&step| step > 0.0).collect())
}
