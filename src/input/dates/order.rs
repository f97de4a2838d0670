//! What a whole file's dates tell that no single one does: their order, and whether they are of one year.

use super::moment::{DAY, Moment, TYPICAL_YEAR};
use super::stamp::{DateOrder, Day, Stamp};
use crate::math::ln;

// An order's cost is the sum, over the changes of date, of the logarithm of how many usual steps each takes.
/// For a step against the file's direction.
const TURNING_BACK: f64 = 3.0;
/// For a date that does not exist.
const IMPOSSIBLE: f64 = 7.0;
/// For each step of a file whose readings would be years apart.
const YEARLY: f64 = 3.0;
/// The lead that settles it: one gap that is seven times as long.
const CLEAR_LEAD: f64 = 2.0;

/// The order under which time runs most evenly. If none clearly does, the first date in doubt, by its position.
pub fn even_order(stamps: &[Option<Stamp>]) -> Result<DateOrder, usize> {
    use DateOrder::{DayFirst, MonthFirst, YearFirst};
    let days = || stamps.iter().map(|stamp| stamp.and_then(|stamp| stamp.day));
    let first_difference = |other: DateOrder| {
        let mut last = None;
        let differs = |day: Day| day.under(DayFirst) != day.under(other);
        days().position(|day| std::mem::replace(&mut last, day) != day && day.is_some_and(differs))
    };
    let doubt = first_difference(MonthFirst);
    if doubt.is_none() && first_difference(YearFirst).is_none() {
        return Ok(DayFirst);
    }
    let [day_first, month_first, year_first] = DateOrder::ALL.map(|order| cost(stamps, order));
    if year_first + CLEAR_LEAD <= day_first.min(month_first) {
        return Ok(YearFirst);
    }
    if month_first + CLEAR_LEAD <= day_first {
        return Ok(MonthFirst);
    }
    let is_dotted = days().flatten().next().is_some_and(|day| day.is_dotted());
    doubt.filter(|_| !is_dotted && day_first + CLEAR_LEAD > month_first).map_or(Ok(DayFirst), Err)
}

fn cost(stamps: &[Option<Stamp>], order: DateOrder) -> f64 {
    let mut impossible = 0.0;
    // Each step, and whether the date changes with it.
    let mut steps: Vec<(i64, bool)> = Vec::new();
    let mut last_day = None;
    let mut midnight = None;
    let mut last_moment = None;
    for stamp in stamps.iter().flatten() {
        let is_new_day = std::mem::replace(&mut last_day, stamp.day) != stamp.day;
        if is_new_day {
            midnight = stamp.day.and_then(|day| day.under(order));
            impossible += f64::from(midnight.is_none());
        }
        let Some(midnight) = midnight else { continue };
        let moment = midnight.0 + i64::from(stamp.clock.unwrap_or(0));
        steps.extend(
            last_moment
                .replace(moment)
                .filter(|&last| last != moment)
                .map(|last| (moment - last, is_new_day)),
        );
    }
    let direction = steps.iter().map(|(step, _)| step.signum()).sum::<i64>().signum();
    let mut sizes: Vec<i64> = steps.iter().map(|(step, _)| step.abs()).collect();
    let middle = sizes.len().saturating_sub(1) / 2;
    let usual = if sizes.is_empty() { DAY } else { *sizes.select_nth_unstable(middle).1 };
    let cost_of = |step: i64| {
        // No one step counts for more than an impossible date, or a real gap would outweigh one.
        let length = ln(step.abs() as f64 / usual.max(DAY / 4) as f64).max(0.0);
        let turn = if step.signum() == -direction { TURNING_BACK } else { 0.0 };
        (length + turn).min(IMPOSSIBLE - CLEAR_LEAD) + if usual > 300 * DAY { YEARLY } else { 0.0 }
    };
    IMPOSSIBLE * impossible
        + steps.iter().filter(|(_, is_new_day)| *is_new_day).map(|(step, _)| cost_of(*step)).sum::<f64>()
}

/// Moves the months of a typical year, which come from several, into one. False if it is no such year.
pub fn as_one_year(times: &mut [Option<Moment>]) -> bool {
    let known = || times.iter().flatten();
    let has_jump = known().zip(known().skip(1)).any(|(a, b)| (b.0 - a.0).abs() > 300 * DAY);
    if !has_jump {
        return false;
    }
    let has_leap_day = known().any(|time| matches!(time.date(), (_, 2, 29)) && time.0 % DAY != 0);
    let year = TYPICAL_YEAR - i32::from(has_leap_day);
    let mut moved: Vec<Option<Moment>> = Vec::with_capacity(times.len());
    let mut last: Option<Moment> = None;
    for time in times.iter() {
        let Some(time) = time else {
            moved.push(None);
            continue;
        };
        let (_, month, day) = time.date();
        // Midnight at the end of February 28 or December 31 falls on a day that the year may lack.
        let is_past_end = last.is_some_and(|last| last.date().1 == 12) && (month, day) == (1, 1);
        let midnight = Moment::on(year + i32::from(is_past_end), month, day).or(Moment::on(year, 3, 1));
        let Some(moment) = midnight.map(|midnight| Moment(midnight.0 + time.0.rem_euclid(DAY))) else {
            return false;
        };
        if last.replace(moment).is_some_and(|last| !(0..=2 * DAY).contains(&(moment.0 - last.0))) {
            return false;
        }
        moved.push(Some(moment));
    }
    let is_spread = moved
        .iter()
        .flatten()
        .next()
        .zip(last)
        .is_some_and(|(first, last)| first.date().1 != last.date().1 || last.0 - first.0 > 300 * DAY);
    if is_spread {
        times.copy_from_slice(&moved);
    }
    is_spread
}
