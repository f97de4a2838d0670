//! Inversions and the tropopause.

use super::Level;
use super::profile::Profile;

/// The WMO's tropopause: from here up, in pascals, where the air cools by no more than this many K/m over this many metres.
const LOWEST_TROPOPAUSE: f64 = 50e3;
const SLOWEST_COOLING: f64 = 0.002;
const TROPOPAUSE_DEPTH: f64 = 2000.0;
/// Over less than this, in metres, a sensor's noise would hide the lapse rate.
const LEAST_RISE: f64 = 100.0;
/// In kelvins: an inversion warms by at least the first, and ends where the air has cooled by the second.
const WEAKEST_INVERSION: f64 = 1.0;
const NOISE: f64 = 0.3;

#[derive(Clone, Copy, Debug)]
pub struct Inversion {
    pub base: Level,
    pub top: Level,
}

impl Inversion {
    pub fn strength(&self) -> f64 {
        self.top.t - self.base.t
    }
}

/// Its pressure.
pub fn tropopause(levels: &[Level], profile: &Profile<'_>) -> Option<f64> {
    let is_base = |&index: &usize| {
        let base = levels[index];
        let above = &levels[index + 1..];
        let top = base.height + TROPOPAUSE_DEPTH;
        let within = above.partition_point(|level| level.height < top);
        let Some(beyond) = above.get(within) else { return false };
        let last = levels[index + within];
        let at_top = crate::math::lerp(last.t, beyond.t, (top - last.height) / (beyond.height - last.height));
        let is_slow =
            |height: f64, t: f64| base.t - t <= SLOWEST_COOLING * (height - base.height).max(LEAST_RISE);
        is_slow(top, at_top) && above[..within].iter().all(|level| is_slow(level.height, level.t))
    };
    let lowest = profile.temperature.0.partition_point(|level| level.0 > LOWEST_TROPOPAUSE);
    (lowest..levels.len()).find(is_base).map(|index| levels[index].pressure)
}

/// Those below `ceiling`, a pressure, from the ground up.
pub fn inversions(levels: &[Level], ceiling: f64) -> Vec<Inversion> {
    let mut found = Vec::new();
    let mut open = Inversion { base: levels[0], top: levels[0] };
    for &level in levels.iter().take_while(|level| level.pressure >= ceiling) {
        if level.t > open.top.t {
            open.top = level;
        } else if level.t <= open.base.t || level.t < open.top.t - NOISE {
            found.push(std::mem::replace(&mut open, Inversion { base: level, top: level }));
        }
    }
    found.push(open);
    found.retain(|inversion| inversion.strength() >= WEAKEST_INVERSION - 1e-9);
    found
}
