//! Puts an ascent's levels in order from the ground up, and finds those that have no place in it.

use super::raw::{LEAST_PRESSURE, RawLevel};
use crate::math::{extent, median};

// In pascals.
/// A sonde on the ground reads within this of its median pressure.
const AT_REST: f64 = 25.0;
/// The levels that are this close to the first may be from before the launch.
const NEAR_FIRST_LEVEL: f64 = 200.0;
/// If the median step is less than this, the file is the sonde's own stream, where a step back is noise.
const DENSE_STEP: f64 = 200.0;

/// A level that is out of order by more than this share of its pressure was mistyped or misplaced.
const FAR_SHARE: f64 = 0.02;
/// With this many levels far out of order, the file is a list in another order, such as the significant
/// levels after the standard ones.
const UNSORTED_COUNT: usize = 3;
/// A file that starts at the top ends lower than it starts, by more than this share of its depth.
const DOWNWARD_SHARE: f64 = 0.2;

// How many kelvins a misplaced level may lie from its neighbours and still belong.
const TOLERANCE_BETWEEN_TWO: f64 = 2.0;
const TOLERANCE_BESIDE_ONE: f64 = 10.0;

#[derive(Default)]
pub struct Ordered {
    /// These have strictly falling pressure, and each has a temperature.
    pub levels: Vec<RawLevel>,
    /// These have no temperature or no pressure, but may have a wind.
    pub incomplete: Vec<RawLevel>,
    /// Repeats, noise and the way down.
    pub not_rising: Vec<RawLevel>,
    pub mistyped: Vec<RawLevel>,
    pub before_launch: usize,
}

/// A level that is out of order where the file has it.
struct Misplaced {
    level: RawLevel,
    is_far: bool,
}

fn pressure(level: &RawLevel) -> f64 {
    level.pressure.unwrap_or(0.0)
}

/// The change of pressure from each level to the next. It is positive where the sonde sinks.
fn pressure_steps(levels: &[RawLevel]) -> impl Iterator<Item = f64> {
    levels.windows(2).map(|pair| pressure(&pair[1]) - pressure(&pair[0]))
}

pub fn in_order(raw: Vec<RawLevel>) -> Ordered {
    let (mut complete, incomplete): (Vec<_>, Vec<_>) =
        raw.into_iter().partition(|level| pressure(level) >= LEAST_PRESSURE && level.t.is_some());
    let mut ordered = Ordered { incomplete, ..Ordered::default() };
    if starts_at_top(&complete) {
        complete.reverse();
    } else {
        ordered.before_launch = launch_index(&complete);
    }
    let flight = &complete[ordered.before_launch..];
    let descent = descent_index(flight);
    let mut misplaced = Vec::new();
    for (index, &level) in flight.iter().enumerate() {
        let last = ordered.levels.last().map(pressure);
        if index >= descent || last == level.pressure {
            ordered.not_rising.push(level);
            continue;
        }
        let is_step_back = last.is_some_and(|last| pressure(&level) > last);
        if is_step_back || jumps_ahead(&level, last, &flight[index + 1..descent]) {
            let is_far = last.is_none_or(|last| (pressure(&level) / last - 1.0).abs() > FAR_SHARE);
            misplaced.push(Misplaced { level, is_far });
        } else {
            ordered.levels.push(level);
        }
    }
    ordered.insert_or_reject(misplaced);
    ordered
}

fn starts_at_top(levels: &[RawLevel]) -> bool {
    let (Some(first), Some(last)) = (levels.first(), levels.last()) else { return false };
    let sinking = pressure_steps(levels).filter(|&step| step > 0.0).count();
    let rising = pressure_steps(levels).filter(|&step| step < 0.0).count();
    let depth = extent(levels.iter().map(pressure)).unwrap_or_default().length();
    // An ascent that is followed by a longer descent mostly sinks too, but it starts and ends near the ground.
    sinking > rising && pressure(last) - pressure(first) > DOWNWARD_SHARE * depth
}

/// The index of the last level on the ground. It is 0 unless the sonde clearly waited there.
fn launch_index(levels: &[RawLevel]) -> usize {
    let first = levels.first().map_or(0.0, pressure);
    let is_near_first = |level: &&RawLevel| {
        pressure(level) > first - NEAR_FIRST_LEVEL && pressure(level) < first + NEAR_FIRST_LEVEL
    };
    let waiting = &levels[..levels.iter().take_while(is_near_first).count()];
    // The first seconds of a slow ascent also lie close together, but there each level is above the last.
    let not_rising = pressure_steps(waiting).filter(|&step| step >= 0.0).count();
    let has_waited = not_rising >= 2 && 3 * not_rising >= waiting.len() && waiting.len() < levels.len();
    if !has_waited {
        return 0;
    }
    let ground = median(waiting.iter().map(pressure).collect()).unwrap_or(first);
    waiting.iter().rposition(|level| (pressure(level) - ground).abs() <= AT_REST).unwrap_or(0)
}

/// The index where the sonde starts to fall after the balloon bursts, or the end if it does not.
fn descent_index(levels: &[RawLevel]) -> usize {
    let top =
        (0..levels.len()).min_by(|&a, &b| pressure(&levels[a]).total_cmp(&pressure(&levels[b]))).unwrap_or(0);
    let from_top = &levels[top..];
    let sinking = pressure_steps(from_top).filter(|&step| step > 0.0).count();
    if sinking >= 2 && 2 * sinking > from_top.len() { top + 1 } else { levels.len() }
}

/// Whether a level is far above the `following` ones, which continue from the `last` pressure before it.
fn jumps_ahead(level: &RawLevel, last: Option<f64>, following: &[RawLevel]) -> bool {
    let Some(next) = following.first() else { return false };
    let continues = last.is_none_or(|last| pressure(next) < last);
    continues && following.iter().take(2).all(|next| pressure(level) < (1.0 - FAR_SHARE) * pressure(next))
}

impl Ordered {
    fn insert_or_reject(&mut self, misplaced: Vec<Misplaced>) {
        let median_step = median(pressure_steps(&self.levels).map(f64::abs).collect());
        let is_dense = median_step.is_some_and(|step| step < DENSE_STEP);
        let is_unsorted = misplaced.iter().filter(|misplaced| misplaced.is_far).count() >= UNSORTED_COUNT;
        for Misplaced { level, is_far } in misplaced {
            let index = self.levels.partition_point(|known| pressure(known) > pressure(&level));
            let below = self.levels[..index].last();
            let above = self.levels.get(index);
            let fits = fits_by_height(&level, below, above)
                .unwrap_or_else(|| is_unsorted || fits_by_temperature(&level, below, above));
            if above.is_some_and(|above| above.pressure == level.pressure) {
                self.not_rising.push(level);
            } else if fits && !is_dense {
                self.levels.insert(index, level);
            } else if is_far {
                self.mistyped.push(level);
            } else {
                self.not_rising.push(level);
            }
        }
    }
}

/// `None` if there are no heights to compare.
fn fits_by_height(level: &RawLevel, below: Option<&RawLevel>, above: Option<&RawLevel>) -> Option<bool> {
    let height = level.height?;
    let below = below.and_then(|below| below.height);
    let above = above.and_then(|above| above.height);
    if below.is_none() && above.is_none() {
        return None;
    }
    Some(below.is_none_or(|below| below < height) && above.is_none_or(|above| height < above))
}

fn fits_by_temperature(level: &RawLevel, below: Option<&RawLevel>, above: Option<&RawLevel>) -> bool {
    let neighbours = extent([below, above].into_iter().flatten().filter_map(|neighbour| neighbour.t));
    let (Some(neighbours), Some(t)) = (neighbours, level.t) else { return false };
    let tolerance =
        if below.is_some() && above.is_some() { TOLERANCE_BETWEEN_TWO } else { TOLERANCE_BESIDE_ONE };
    (neighbours.from - tolerance..=neighbours.to + tolerance).contains(&t)
}
