//! Tells apart the ascents that one table holds, and an ascent from a series of readings on the ground.

use std::collections::BTreeMap;

use crate::input::dates::Moment;
use crate::math::{Interval, extent};

/// In seconds: no two launches are closer.
const BETWEEN_LAUNCHES: i64 = 1800;
// In pascals.
const LEAST_DEPTH: f64 = 5000.0;
/// The weather changes the pressure by less than this in an hour, and by less than `LEAST_DEPTH` and a half in all.
const FASTEST_WEATHER: f64 = 600.0;
/// Two ascents of so many levels each are two, though they share no pressure.
const MANY_LEVELS: usize = 100;

/// What one row tells of the ascent that it belongs to.
#[derive(Clone, Copy)]
pub struct Glance {
    pub pressure: Option<f64>,
    pub t: Option<f64>,
    pub time: Option<Moment>,
    /// Whether headings, other text or another station's name come just before it.
    pub is_after_break: bool,
}

/// The positions of each ascent's rows.
pub fn ascents(rows: &[Glance]) -> Vec<Vec<usize>> {
    by_time(rows).unwrap_or_else(|| by_return_to_the_ground(rows))
}

fn depth<'a>(rows: impl IntoIterator<Item = &'a Glance>) -> f64 {
    extent(rows.into_iter().filter_map(|row| row.pressure))
        .map_or(0.0, |Interval { from: top, to: bottom }| bottom - top)
}

/// Where every level of an ascent has that ascent's one time, in whatever order they come.
fn by_time(rows: &[Glance]) -> Option<Vec<Vec<usize>>> {
    let mut groups: BTreeMap<Moment, Vec<usize>> = BTreeMap::new();
    for (index, row) in rows.iter().enumerate() {
        groups.entry(row.time?).or_default().push(index);
    }
    let are_apart = groups.keys().zip(groups.keys().skip(1)).all(|(a, b)| b.0 - a.0 >= BETWEEN_LAUNCHES);
    let deep =
        groups.values().filter(|group| depth(group.iter().map(|&index| &rows[index])) >= LEAST_DEPTH).count();
    let mut ascents: Vec<Vec<usize>> = groups.into_values().collect();
    ascents.sort();
    (ascents.len() > 1 && are_apart && 2 * deep > ascents.len()).then_some(ascents)
}

fn by_return_to_the_ground(rows: &[Glance]) -> Vec<Vec<usize>> {
    let known: Vec<(usize, f64)> =
        rows.iter().enumerate().filter_map(|(index, row)| Some((index, row.pressure?))).collect();
    let jump = (0.25 * depth(rows)).max(LEAST_DEPTH);
    // One mistyped pressure is no return: the levels on both sides must be far from each other too.
    let upwards = known.windows(2).map(|pair| (pair[0].1 - pair[1].1).signum()).sum::<f64>().signum();
    let is_return = |four: &&[(usize, f64)]| {
        [(0, 2), (1, 2), (1, 3)]
            .iter()
            .all(|&(before, after)| upwards * (four[after].1 - four[before].1) > jump / 2.0)
            && upwards * (four[2].1 - four[1].1) > jump
    };
    // Rows without a pressure go with the ascent that they follow, unless a break comes first.
    let start = |four: &[(usize, f64)]| {
        (four[1].0 + 1..four[2].0).find(|&index| rows[index].is_after_break).unwrap_or(four[2].0)
    };
    let returns: Vec<usize> = known.windows(4).filter(is_return).map(start).collect();
    let mut starts = vec![0];
    for (position, &start) in returns.iter().enumerate() {
        let before = &rows[starts[starts.len() - 1]..start];
        let after = &rows[start..returns.get(position + 1).copied().unwrap_or(rows.len())];
        if is_another(before, after) {
            starts.push(start);
        }
    }
    starts.push(rows.len());
    starts.windows(2).map(|ends| (ends[0]..ends[1]).collect()).collect()
}

/// As opposed to more levels of the same ascent, as when the significant ones follow the standard ones.
fn is_another(before: &[Glance], after: &[Glance]) -> bool {
    let (Some(last), Some(first)) = (before.last(), after.first()) else { return false };
    let is_later =
        last.time.zip(first.time).is_some_and(|(last, first)| (first.0 - last.0).abs() >= BETWEEN_LAUNCHES);
    let is_contradicted = |row: &&Glance| {
        before
            .iter()
            .take(MANY_LEVELS)
            .any(|other| other.pressure == row.pressure && other.t.zip(row.t).is_some_and(|(a, b)| a != b))
    };
    first.is_after_break
        || is_later
        || before.len().min(after.len()) > MANY_LEVELS
        || after.iter().take(MANY_LEVELS).filter(is_contradicted).count() >= 2
}

/// Whether the pressure changes no faster than the weather makes it.
pub fn is_on_the_ground(rows: &[Glance]) -> bool {
    let timed = || rows.iter().filter_map(|row| row.pressure.zip(row.time));
    let by_pressure = |a: &(f64, Moment), b: &(f64, Moment)| a.0.total_cmp(&b.0);
    timed().min_by(by_pressure).zip(timed().max_by(by_pressure)).is_some_and(|(least, greatest)| {
        let hours = (greatest.1.0 - least.1.0).abs() as f64 / 3600.0;
        greatest.0 - least.0 < (FASTEST_WEATHER * hours).min(1.5 * LEAST_DEPTH)
    })
}
