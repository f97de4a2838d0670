//! The readings that a chart shows, in order of time, and the gaps between them.

use std::sync::Arc;

use crate::compose::Context;
use crate::error::Result;
use crate::input::dates::Moment;
use crate::keys::At;
use crate::physics::Air;
use crate::readings::Readings;

/// Observers read at uneven hours, such as 7, 14 and 21, so the typical interval is one of the longer ones.
const TYPICAL_INTERVAL_PERCENTILE: usize = 70;
/// Readings further apart than this many typical intervals have a gap between them.
const GAP_INTERVALS: f64 = 1.75;

/// One reading, in base units.
#[derive(Clone, Copy)]
pub struct Sample {
    pub time: Moment,
    pub t: Option<f64>,
    pub vapour_pressure: Option<f64>,
    pub saturation: Option<f64>,
}

impl Sample {
    pub fn relative_humidity(&self) -> Option<f64> {
        Some(self.vapour_pressure? / self.saturation?)
    }
}

#[derive(Default)]
pub struct Samples {
    /// In order of time.
    pub all: Vec<Sample>,
    /// The most seconds between two readings that a line joins.
    longest_interval: i64,
}

impl Samples {
    /// Leaves out the rows that have no time.
    pub fn from_readings(readings: &At<Arc<Readings>>, air: &Air, context: &Context<'_>) -> Result<Self> {
        let times = readings.times.as_ref().map_err(Clone::clone)?;
        let coldest = readings.rows.iter().filter_map(|row| row.t).fold(0.0, f64::min);
        context.require_phase(&air.formula, air.over, coldest)?;
        for warning in &readings.time_faults.warnings {
            context.warn(warning.clone());
        }
        let vapour_pressures = context.vapour_pressures(readings, air)?;

        let mut all = Vec::with_capacity(readings.rows.len());
        for ((row, &time), vapour_pressure) in readings.rows.iter().zip(&times.moments).zip(vapour_pressures)
        {
            if let Some(time) = time {
                all.push(Sample {
                    time,
                    t: row.t,
                    vapour_pressure,
                    saturation: row.t.map(|t| air.saturation(t)),
                });
            }
        }
        all.sort_by_key(|sample| sample.time);
        let longest_interval = (GAP_INTERVALS * typical_interval(&all) as f64) as i64;
        Ok(Self { all, longest_interval })
    }

    pub fn gap_count(&self) -> usize {
        intervals(&self.all).filter(|&interval| interval > self.longest_interval).count()
    }

    /// The runs of readings that have no gap in time, and of which each has a value.
    pub fn unbroken_runs(
        &self,
        has_value: impl Fn(&Sample) -> bool + Copy,
    ) -> impl Iterator<Item = &[Sample]> {
        let without_gaps = self.all.chunk_by(|a, b| b.time.0 - a.time.0 <= self.longest_interval);
        let with_values = without_gaps.flat_map(move |run| run.split(move |sample| !has_value(sample)));
        with_values.filter(|run| !run.is_empty())
    }
}

/// The seconds from each reading to the next.
fn intervals(samples: &[Sample]) -> impl Iterator<Item = i64> {
    samples.windows(2).map(|pair| pair[1].time.0 - pair[0].time.0)
}

fn typical_interval(samples: &[Sample]) -> i64 {
    let mut intervals: Vec<i64> = intervals(samples).filter(|&interval| interval > 0).collect();
    if intervals.is_empty() {
        return 0;
    }
    let rank = intervals.len() * TYPICAL_INTERVAL_PERCENTILE / 100;
    let (_, typical, _) = intervals.select_nth_unstable(rank);
    *typical
}
