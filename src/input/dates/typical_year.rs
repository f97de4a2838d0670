//! A typical year: a file of weather whose months are taken from different years.

use super::moment::{DAY, Moment, NEARLY_A_YEAR, TYPICAL_YEAR};

/// In seconds. A typical year has no longer gap between two rows.
const LONGEST_STEP: i64 = 2 * DAY;
const TYPICAL_LEAP_YEAR: i32 = 2000;

/// Moves the months of a typical year into one year. If it is no such year, changes nothing and gives false.
pub fn move_into_one_year(times: &mut [Option<Moment>]) -> bool {
    let Some(moved) = in_one_year(times) else { return false };
    times.copy_from_slice(&moved);
    true
}

fn in_one_year(times: &[Option<Moment>]) -> Option<Vec<Option<Moment>>> {
    let known = || times.iter().flatten();
    let jumps_between_years = known().zip(known().skip(1)).any(|(a, b)| (b.0 - a.0).abs() > NEARLY_A_YEAR);
    if !jumps_between_years {
        return None;
    }
    // Midnight on February 29 is only the end of February 28.
    let has_leap_day = known().any(|time| matches!(time.date(), (_, 2, 29)) && time.0 % DAY != 0);
    let year = if has_leap_day { TYPICAL_LEAP_YEAR } else { TYPICAL_YEAR };
    let mut moved = vec![None; times.len()];
    let mut last: Option<Moment> = None;
    for (index, time) in times.iter().enumerate() {
        let Some(time) = time else { continue };
        let (_, month, day) = time.date();
        // Midnight at the end of December 31 or February 28 falls on a day that the year may lack.
        let is_past_end = (month, day) == (1, 1) && last.is_some_and(|last| last.month() == 12);
        let own_year = if is_past_end { year + 1 } else { year };
        let midnight = Moment::on(own_year, month, day).or(Moment::on(year, 3, 1))?;
        let moment = Moment(midnight.0 + time.0.rem_euclid(DAY));
        if last.is_some_and(|last| !(0..=LONGEST_STEP).contains(&(moment.0 - last.0))) {
            return None;
        }
        last = Some(moment);
        moved[index] = last;
    }
    let (first, last) = (*moved.iter().flatten().next()?, last?);
    let has_several_months = first.month() != last.month() || last.0 - first.0 > NEARLY_A_YEAR;
    has_several_months.then_some(moved)
}
