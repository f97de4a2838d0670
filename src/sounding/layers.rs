//! Finds the inversions and the tropopause of an ascent.

use std::mem::replace;

use super::ascent::Level;
use crate::math::lerp;

// The WMO's rule for the tropopause.
/// In pascals.
const LOWEST_TROPOPAUSE: f64 = 50e3;
/// The air above the tropopause cools by no more than this, in kelvins per metre.
const TROPOPAUSE_LAPSE_RATE: f64 = 0.002;
/// That lapse rate must hold through this many metres.
const TROPOPAUSE_DEPTH: f64 = 2000.0;
/// Over fewer metres than this, a sensor's noise would hide the lapse rate.
const LEAST_RISE: f64 = 100.0;

/// An inversion warms by at least this many kelvins.
const WEAKEST_INVERSION: f64 = 1.0;
/// An inversion ends where the air has cooled by more than this many kelvins.
const SENSOR_NOISE: f64 = 0.3;

#[derive(Clone, Copy, Debug)]
pub struct Inversion {
    pub base: Level,
    pub top: Level,
}

impl Inversion {
    /// How many kelvins it warms by.
    pub fn strength(&self) -> f64 {
        self.top.t - self.base.t
    }
}

/// The pressure of the first tropopause.
pub fn tropopause(levels: &[Level]) -> Option<f64> {
    let lowest = levels.partition_point(|level| level.pressure > LOWEST_TROPOPAUSE);
    let index = (lowest..levels.len()).find(|&index| starts_at_tropopause(&levels[index..]))?;
    Some(levels[index].pressure)
}

/// Whether the first of `levels` meets the WMO's rule.
fn starts_at_tropopause(levels: &[Level]) -> bool {
    let base = levels[0];
    let above = &levels[1..];
    let top_height = base.height + TROPOPAUSE_DEPTH;
    let count_within = above.partition_point(|level| level.height < top_height);
    let Some(beyond) = above.get(count_within) else { return false };
    let last = levels[count_within];
    let top_t = lerp(last.t, beyond.t, (top_height - last.height) / (beyond.height - last.height));
    let cools_slowly =
        |height: f64, t: f64| base.t - t <= TROPOPAUSE_LAPSE_RATE * (height - base.height).max(LEAST_RISE);
    cools_slowly(top_height, top_t)
        && above[..count_within].iter().all(|level| cools_slowly(level.height, level.t))
}

/// The inversions below the pressure `ceiling`, from the ground up.
pub fn inversions(levels: &[Level], ceiling: f64) -> Vec<Inversion> {
    let mut found = Vec::new();
    let mut current = Inversion { base: levels[0], top: levels[0] };
    for &level in levels.iter().take_while(|level| level.pressure >= ceiling) {
        if level.t > current.top.t {
            current.top = level;
        } else if level.t <= current.base.t || level.t < current.top.t - SENSOR_NOISE {
            found.push(replace(&mut current, Inversion { base: level, top: level }));
        }
    }
    found.push(current);
    found.retain(|inversion| inversion.strength() >= WEAKEST_INVERSION - 1e-9);
    found
}
