//! Puts an ascent's levels in order from the ground up, and finds those that have no place in it.

use super::raw::RawLevel;
use crate::math::{Interval, median};

// In pascals.
/// A sonde on the ground reads within this of one pressure.
const AT_REST: f64 = 25.0;
/// Levels that are usually closer than this are a sonde's own stream, in which a step back is noise.
const DENSE: f64 = 200.0;
/// A level that is out of order by more than this share of its pressure was mistyped or misplaced.
const SLIP: f64 = 0.02;
/// In kelvins: how far a lone level that is out of order may lie from its neighbours, and still belong.
const FIT: f64 = 2.0;

#[derive(Default)]
pub struct Ordered {
    /// Of strictly falling pressure, each with a temperature.
    pub levels: Vec<RawLevel>,
    /// Those that have no temperature or no pressure, but may have a wind.
    pub incomplete: Vec<RawLevel>,
    /// Repeats, noise and the way down.
    pub not_rising: Vec<RawLevel>,
    pub mistyped: Vec<RawLevel>,
    pub before_launch: usize,
}

fn pressure(level: &RawLevel) -> f64 {
    level.pressure.unwrap_or(0.0)
}

pub fn in_order(raw: Vec<RawLevel>) -> Ordered {
    // A tenth of a hectopascal, rounded, may read as none.
    let (mut complete, incomplete): (Vec<_>, Vec<_>) =
        raw.into_iter().partition(|level| pressure(level) >= 0.1 && level.t.is_some());
    let mut ordered = Ordered { incomplete, ..Ordered::default() };
    if is_from_the_top(&complete) {
        complete.reverse();
    } else {
        ordered.before_launch = launch(&complete);
    }
    let flown = &complete[ordered.before_launch..];
    let mut astray = Vec::new();
    let descent = descent(flown);
    for (index, level) in flown.iter().enumerate() {
        let last = ordered.levels.last().map(pressure);
        if index >= descent || last == level.pressure {
            ordered.not_rising.push(*level);
        } else if last.is_some_and(|last| pressure(level) > last)
            || is_ahead(level, last, &flown[index + 1..descent])
        {
            astray.push((*level, last.is_none_or(|last| (pressure(level) / last - 1.0).abs() > SLIP)));
        } else {
            ordered.levels.push(*level);
        }
    }
    ordered.place(astray);
    ordered
}

fn is_from_the_top(levels: &[RawLevel]) -> bool {
    let steps = || levels.windows(2).map(|pair| pressure(&pair[1]) - pressure(&pair[0]));
    let sinks = steps().filter(|&step| step > 0.0).count();
    // An ascent that is followed by its longer descent starts and ends near the ground.
    let ends =
        levels.first().zip(levels.last()).map_or(0.0, |(first, last)| pressure(last) - pressure(first));
    let deepest = levels.iter().map(pressure).fold(0.0, f64::max)
        - levels.iter().map(pressure).fold(f64::MAX, f64::min);
    sinks > steps().filter(|&step| step < 0.0).count() && ends > 0.2 * deepest
}

/// The position of the last level on the ground, if several come before it.
fn launch(levels: &[RawLevel]) -> usize {
    let ground = levels.first().map_or(0.0, pressure);
    let waiting = levels
        .iter()
        .take_while(|level| {
            pressure(level) > ground - 8.0 * AT_REST && pressure(level) < ground + 8.0 * AT_REST
        })
        .count();
    let usual = median(levels[..waiting].iter().map(pressure).collect()).unwrap_or(ground);
    let at_rest = |level: &RawLevel| (pressure(level) - usual).abs() <= AT_REST;
    // The first seconds of a slow ascent also lie close together, but each is above the last.
    let stays = levels[..waiting].windows(2).filter(|pair| pressure(&pair[1]) >= pressure(&pair[0])).count();
    levels[..waiting]
        .iter()
        .rposition(at_rest)
        .filter(|_| stays >= 2 && 3 * stays >= waiting && waiting < levels.len())
        .unwrap_or(0)
}

/// Where the sonde starts to fall after the balloon bursts; the end, if it does not.
fn descent(levels: &[RawLevel]) -> usize {
    let top =
        (0..levels.len()).min_by(|&a, &b| pressure(&levels[a]).total_cmp(&pressure(&levels[b]))).unwrap_or(0);
    let after = &levels[top..];
    let falls = after.windows(2).filter(|pair| pressure(&pair[1]) > pressure(&pair[0])).count();
    if falls >= 2 && 2 * falls > after.len() { top + 1 } else { levels.len() }
}

/// Whether a level is far above the next ones, which go on from the one before it.
fn is_ahead(level: &RawLevel, last: Option<f64>, next: &[RawLevel]) -> bool {
    let goes_on = next.first().is_some_and(|next| last.is_none_or(|last| pressure(next) < last));
    goes_on && next.iter().take(2).all(|next| pressure(level) < (1.0 - SLIP) * pressure(next))
}

impl Ordered {
    /// Each level comes with whether it was far out of order.
    fn place(&mut self, astray: Vec<(RawLevel, bool)>) {
        let step =
            median(self.levels.windows(2).map(|pair| pressure(&pair[0]) - pressure(&pair[1])).collect());
        let is_dense = step.is_some_and(|step| step < DENSE);
        // So many are a list in another order, such as the significant levels after the standard ones.
        let is_unsorted = astray.iter().filter(|(_, is_far)| *is_far).count() >= 3;
        for (level, is_far) in astray {
            let position = self.levels.partition_point(|known| pressure(known) > pressure(&level));
            let above = self.levels.get(position);
            let below = position.checked_sub(1).map(|below| &self.levels[below]);
            if above.is_some_and(|above| above.pressure == level.pressure) {
                self.not_rising.push(level);
            } else if !is_dense && fits(&level, below, above, is_unsorted) {
                self.levels.insert(position, level);
            } else if is_far {
                self.mistyped.push(level);
            } else {
                self.not_rising.push(level);
            }
        }
    }
}

/// By its height if it has one, or else by its temperature.
fn fits(level: &RawLevel, below: Option<&RawLevel>, above: Option<&RawLevel>, is_unsorted: bool) -> bool {
    let heights = [below, above].map(|neighbour| neighbour.and_then(|neighbour| neighbour.height));
    if let Some(height) = level.height.filter(|_| heights != [None, None]) {
        return heights[0].is_none_or(|below| below < height)
            && heights[1].is_none_or(|above| height < above);
    }
    let neighbours =
        crate::math::extent([below, above].into_iter().flatten().filter_map(|neighbour| neighbour.t));
    let slack = if below.and(above).is_some() { FIT } else { 5.0 * FIT };
    is_unsorted
        || neighbours.zip(level.t).is_some_and(|(Interval { from: coldest, to: warmest }, t)| {
            (coldest - slack..=warmest + slack).contains(&t)
        })
}
