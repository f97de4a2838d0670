//! Chooses the temperatures that a sheet shows by default, from the site's climate.

use super::Context;
use crate::keys::StepRange;
use crate::math::{Interval, tidy};
use crate::plot::ticks::widened;

const MILD_DAY_AT_SEA_LEVEL_CELSIUS: f64 = 24.0;
const MILD_DAY_FALL_K_PER_M: f64 = 0.0025;
/// Above this altitude a mild day is taken to get no colder.
const HIGHEST_MILD_DAY_M: f64 = 5500.0;
/// In a stated climate, a mild day lies this share of the way from the coldest air to the warmest.
const MILD_DAY_SHARE: f64 = 0.62;

impl Context<'_> {
    /// A default range in the printed unit: the site's climate, widened to whole steps, or else `fallback`.
    pub fn default_temperatures(&self, fallback: Interval, step: f64) -> Interval {
        let Some(climate) = self.site.climate else { return fallback };
        let unit = self.system.temperature();
        widened(climate.map(|celsius| tidy(unit.of(celsius))), step)
    }

    /// As [`Self::default_temperatures`], for a range that has its own step.
    pub fn default_steps(&self, fallback: StepRange) -> StepRange {
        let range = self.default_temperatures(Interval::new(fallback.from, fallback.to), fallback.step);
        StepRange::new(range.from, range.to, fallback.step)
    }

    /// The temperature of a mild day at the site, in °C, for a worked example.
    pub fn example_temperature(&self) -> f64 {
        if let Some(climate) = self.site.climate {
            return climate.at(MILD_DAY_SHARE);
        }
        let altitude = self.site.height().unwrap_or(0.0).clamp(0.0, HIGHEST_MILD_DAY_M);
        MILD_DAY_AT_SEA_LEVEL_CELSIUS - MILD_DAY_FALL_K_PER_M * altitude
    }
}
