//! Finds the order of day, month and year from all the dates of a file.
//!
//! Under the true order, time runs most evenly. Each order gets a cost: the sum, over the changes of date, of
//! the logarithm of how many usual steps each change takes.

use super::day::{DateOrder, Day};
use super::moment::{DAY, NEARLY_A_YEAR};
use super::stamp::Stamp;
use crate::math::ln;

/// The cost of a step against the file's direction.
const BACKWARD_COST: f64 = 3.0;
/// The cost of a date that does not exist.
const IMPOSSIBLE_COST: f64 = 7.0;
/// The cost of each step of a file whose readings would be years apart.
const YEARLY_COST: f64 = 3.0;
/// An order wins if its cost is lower by this much, which is one gap that is seven times as long.
const CLEAR_LEAD: f64 = 2.0;
/// In seconds. Steps are measured against no less than this, so that a night without readings costs little.
const LEAST_USUAL_STEP: i64 = DAY / 4;

/// The order under which time runs most evenly. If no order clearly wins, the error is the position of the
/// first ambiguous date.
pub fn likeliest_order(stamps: &[Option<Stamp>]) -> Result<DateOrder, usize> {
    use DateOrder::{DayFirst, MonthFirst, YearFirst};
    let first_ambiguous = first_that_differs_from_day_first(stamps, MonthFirst);
    if first_ambiguous.is_none() && first_that_differs_from_day_first(stamps, YearFirst).is_none() {
        return Ok(DayFirst);
    }
    let [day_first, month_first, year_first] = DateOrder::ALL.map(|order| cost(stamps, order));
    if year_first + CLEAR_LEAD <= day_first.min(month_first) {
        return Ok(YearFirst);
    }
    if month_first + CLEAR_LEAD <= day_first {
        return Ok(MonthFirst);
    }
    let is_dotted = stamps.iter().flatten().find_map(|stamp| stamp.day).is_some_and(Day::is_dotted);
    match first_ambiguous {
        Some(position) if !is_dotted && day_first + CLEAR_LEAD > month_first => Err(position),
        _ => Ok(DayFirst),
    }
}

/// The position of the first date that means something else in the `other` order.
fn first_that_differs_from_day_first(stamps: &[Option<Stamp>], other: DateOrder) -> Option<usize> {
    let mut last_day = None;
    for (position, stamp) in stamps.iter().enumerate() {
        let Some(day) = stamp.and_then(|stamp| stamp.day) else { continue };
        if last_day != Some(day) && day.in_order(DateOrder::DayFirst) != day.in_order(other) {
            return Some(position);
        }
        last_day = Some(day);
    }
    None
}

/// From one row to the next that has another time.
struct Step {
    seconds: i64,
    changes_date: bool,
}

fn cost(stamps: &[Option<Stamp>], order: DateOrder) -> f64 {
    let mut impossible_dates = 0.0;
    let mut steps = Vec::new();
    let mut last_day = None;
    let mut midnight = None;
    let mut last_moment: Option<i64> = None;
    for stamp in stamps.iter().flatten() {
        let changes_date = stamp.day != last_day;
        if changes_date {
            last_day = stamp.day;
            midnight = stamp.day.and_then(|day| day.in_order(order));
            if midnight.is_none() {
                impossible_dates += 1.0;
            }
        }
        let Some(midnight) = midnight else { continue };
        let moment = midnight.0 + i64::from(stamp.clock.unwrap_or(0));
        if let Some(last) = last_moment
            && last != moment
        {
            steps.push(Step { seconds: moment - last, changes_date });
        }
        last_moment = Some(moment);
    }
    IMPOSSIBLE_COST * impossible_dates + cost_of_steps(&steps)
}

fn cost_of_steps(steps: &[Step]) -> f64 {
    let direction = steps.iter().map(|step| step.seconds.signum()).sum::<i64>().signum();
    let usual = usual_seconds(steps);
    let yearly_cost = if usual > NEARLY_A_YEAR { YEARLY_COST } else { 0.0 };
    let cost_of = |step: &Step| {
        let length_cost = ln(step.seconds.abs() as f64 / usual.max(LEAST_USUAL_STEP) as f64).max(0.0);
        let backward_cost = if step.seconds.signum() == -direction { BACKWARD_COST } else { 0.0 };
        // Limited, or a real gap in the readings would weigh more than an impossible date.
        (length_cost + backward_cost).min(IMPOSSIBLE_COST - CLEAR_LEAD) + yearly_cost
    };
    steps.iter().filter(|step| step.changes_date).map(cost_of).sum()
}

/// The median length of the steps, or the lower one if there are two.
fn usual_seconds(steps: &[Step]) -> i64 {
    if steps.is_empty() {
        return DAY;
    }
    let mut lengths: Vec<i64> = steps.iter().map(|step| step.seconds.abs()).collect();
    let (_, median, _) = lengths.select_nth_unstable((steps.len() - 1) / 2);
    *median
}
