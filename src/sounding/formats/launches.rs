//! Separates the ascents that one table holds, and recognises a series of readings on the ground.

use std::collections::BTreeMap;

use crate::input::dates::{Moment, When};
use crate::math::extent;

/// No two launches are closer than this, in seconds.
const BETWEEN_LAUNCHES: i64 = 1800;
/// An ascent is at least this deep, in pascals.
const LEAST_DEPTH: f64 = 5000.0;
/// A return to the ground jumps by more than this share of the whole table's depth.
const RETURN_SHARE: f64 = 0.25;
// The weather changes the pressure on the ground by less than these, in pascals.
const WEATHER_PER_HOUR: f64 = 600.0;
const WEATHER_IN_ALL: f64 = 7500.0;
/// Two runs with more levels than this each are two ascents, even if they share no pressure.
const MANY_LEVELS: usize = 100;

/// The parts of a row that show which ascent it belongs to.
#[derive(Clone, Copy)]
pub struct RowOutline {
    pub pressure: Option<f64>,
    pub t: Option<f64>,
    pub time: Option<When>,
    /// Whether headings, other text or another station's name come just before it.
    pub is_after_break: bool,
}

/// A row that has a pressure.
#[derive(Clone, Copy)]
struct PressureRow {
    index: usize,
    pressure: f64,
}

/// The indices of each ascent's rows.
pub fn ascents(rows: &[RowOutline]) -> Vec<Vec<usize>> {
    by_time(rows).unwrap_or_else(|| by_return_to_the_ground(rows))
}

/// The time of the last row that still has the ascent's first pressure: the rows before it are from the wait.
pub fn launch_time(rows: &[RowOutline], ascent: &[usize]) -> Option<When> {
    let ground = rows[*ascent.first()?].pressure;
    let on_ground = ascent.iter().map(|&index| rows[index]).take_while(|row| row.pressure == ground);
    on_ground.last()?.time
}

fn depth<'a>(rows: impl IntoIterator<Item = &'a RowOutline>) -> f64 {
    extent(rows.into_iter().filter_map(|row| row.pressure)).unwrap_or_default().length()
}

/// For a table where all the levels of an ascent have the same time. They may come in any order.
fn by_time(rows: &[RowOutline]) -> Option<Vec<Vec<usize>>> {
    let mut groups: BTreeMap<Moment, Vec<usize>> = BTreeMap::new();
    for (index, row) in rows.iter().enumerate() {
        groups.entry(row.time?.moment).or_default().push(index);
    }
    let are_apart = groups.keys().zip(groups.keys().skip(1)).all(|(a, b)| b.0 - a.0 >= BETWEEN_LAUNCHES);
    let mut ascents: Vec<Vec<usize>> = groups.into_values().collect();
    let is_deep = |ascent: &&Vec<usize>| depth(ascent.iter().map(|&index| &rows[index])) >= LEAST_DEPTH;
    let are_most_deep = 2 * ascents.iter().filter(is_deep).count() > ascents.len();
    ascents.sort();
    (ascents.len() > 1 && are_apart && are_most_deep).then_some(ascents)
}

fn by_return_to_the_ground(rows: &[RowOutline]) -> Vec<Vec<usize>> {
    let returns = returns_to_the_ground(rows);
    let mut ascents = Vec::new();
    let mut start = 0;
    for (position, &here) in returns.iter().enumerate() {
        let next = returns.get(position + 1).copied().unwrap_or(rows.len());
        if is_another_ascent(&rows[start..here], &rows[here..next]) {
            ascents.push((start..here).collect());
            start = here;
        }
    }
    ascents.push((start..rows.len()).collect());
    ascents
}

/// The index of each row where the pressure jumps back against the table's direction.
fn returns_to_the_ground(rows: &[RowOutline]) -> Vec<usize> {
    let with_pressure =
        |(index, row): (usize, &RowOutline)| Some(PressureRow { index, pressure: row.pressure? });
    let known: Vec<PressureRow> = rows.iter().enumerate().filter_map(with_pressure).collect();
    let least_jump = (RETURN_SHARE * depth(rows)).max(LEAST_DEPTH);
    // 1 if most steps go up, and −1 if most go down.
    let direction =
        known.windows(2).map(|pair| (pair[0].pressure - pair[1].pressure).signum()).sum::<f64>().signum();
    let jump = |from: PressureRow, to: PressureRow| direction * (to.pressure - from.pressure);
    let mut returns = Vec::new();
    for four in known.windows(4) {
        let [earlier, before, after, later] = [four[0], four[1], four[2], four[3]];
        // One mistyped pressure is not a return, so the jump must also show in the rows on both sides.
        let is_return = jump(before, after) > least_jump
            && jump(earlier, after) > least_jump / 2.0
            && jump(before, later) > least_jump / 2.0;
        if is_return {
            // Rows without a pressure go with the ascent that they follow, unless a break comes first.
            let first_after_break = (before.index + 1..after.index).find(|&index| rows[index].is_after_break);
            returns.push(first_after_break.unwrap_or(after.index));
        }
    }
    returns
}

/// `after` may instead be more levels of the same ascent, as when significant levels follow standard ones.
fn is_another_ascent(before: &[RowOutline], after: &[RowOutline]) -> bool {
    let (Some(last), Some(first)) = (before.last(), after.first()) else { return false };
    let is_later = match (last.time, first.time) {
        (Some(last), Some(first)) => (first.moment.0 - last.moment.0).abs() >= BETWEEN_LAUNCHES,
        _ => false,
    };
    let contradicts_before =
        |row: &&RowOutline| before.iter().take(MANY_LEVELS).any(|other| disagree(row, other));
    first.is_after_break
        || is_later
        || before.len().min(after.len()) > MANY_LEVELS
        || after.iter().take(MANY_LEVELS).filter(contradicts_before).count() >= 2
}

/// Whether two rows give different temperatures for the same pressure.
fn disagree(a: &RowOutline, b: &RowOutline) -> bool {
    a.pressure == b.pressure && a.t.is_some() && b.t.is_some() && a.t != b.t
}

struct TimedPressure {
    pressure: f64,
    moment: Moment,
}

/// Whether the pressure changes no faster than the weather makes it.
pub fn is_on_the_ground(rows: &[RowOutline]) -> bool {
    let timed = || {
        rows.iter()
            .filter_map(|row| Some(TimedPressure { pressure: row.pressure?, moment: row.time?.moment }))
    };
    let by_pressure = |a: &TimedPressure, b: &TimedPressure| a.pressure.total_cmp(&b.pressure);
    let (Some(least), Some(greatest)) = (timed().min_by(by_pressure), timed().max_by(by_pressure)) else {
        return false;
    };
    let hours = (greatest.moment.0 - least.moment.0).abs() as f64 / 3600.0;
    greatest.pressure - least.pressure < (WEATHER_PER_HOUR * hours).min(WEATHER_IN_ALL)
}
