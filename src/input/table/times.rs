//! Turns the dates and times of all rows into moments. Only the whole file shows the order of day and month.

use super::Table;
use crate::error::{Error, Result};
use crate::input::dates::{
    DAY, DateOrder, Moment, NEARLY_A_YEAR, Stamp, likeliest_order, move_into_one_year,
};
use crate::input::{Faults, Role, messages};
use crate::message::{Remedy, Scope};

/// The times of a file's rows.
#[derive(Debug)]
pub struct Times {
    /// `None` for a row that has no time.
    pub moments: Vec<Option<Moment>>,
    /// False if the file gives only times of day.
    pub is_dated: bool,
    /// Whether the dates are of no year in particular.
    pub is_typical: bool,
    /// The order that the dates were read in, if they could have had another.
    pub order: Option<DateOrder>,
}

impl Times {
    /// `stamps` has an item for each row, and `offset_of_row` gives a row's place in the file's text.
    pub fn resolve(
        table: &Table<'_>,
        stamps: &[Option<Stamp>],
        offset_of_row: &dyn Fn(usize) -> usize,
        faults: &mut Faults,
    ) -> Result<Self> {
        let is_dated = stamps.iter().flatten().any(|stamp| stamp.day.is_some());
        let order = match table.stated.date_order.or_else(|| order_in_heading(table)) {
            Some(order) => order,
            None => {
                likeliest_order(stamps).map_err(|row| unknown_order(table, stamps, offset_of_row(row)))?
            }
        };
        let mut moments = Vec::with_capacity(stamps.len());
        let mut first_zone = None;
        let mut previous = None;
        // The date of the last row and its midnight. Many rows in turn have the same.
        let mut day = None;
        let mut midnight = Some(Moment(0));
        let mut order_matters = false;
        for (index, stamp) in stamps.iter().enumerate() {
            let Some(stamp) = stamp.filter(|stamp| stamp.day.is_some() == is_dated) else {
                moments.push(None);
                continue;
            };
            if let Some(new_day) = stamp.day
                && stamp.day != day
            {
                day = stamp.day;
                midnight = new_day.in_order(order);
                order_matters |= DateOrder::ALL.iter().any(|&other| new_day.in_order(other) != midnight);
            }
            // Across a change to summer time, the zone that the file starts in is kept.
            let zone_shift = stamp.offset.map_or(0, |zone| *first_zone.get_or_insert(zone) - zone);
            let Some(midnight) = midnight else {
                faults
                    .add(table.file, offset_of_row(index), || messages::date_in_other_order(order.keyword()));
                moments.push(None);
                continue;
            };
            let mut moment = Moment(midnight.0 + i64::from(stamp.clock.unwrap_or(0) + zone_shift));
            if let Some(previous) = previous {
                moment = rolled_over(moment, previous, stamp);
            }
            previous = Some(moment);
            moments.push(Some(moment));
        }
        let has_no_years = stamps.iter().flatten().all(|stamp| !stamp.has_year);
        let is_typical = is_dated && (has_no_years || move_into_one_year(&mut moments));
        Ok(Self { moments, is_dated, is_typical, order: order_matters.then_some(order) })
    }
}

/// Times without a date continue past midnight, and dates without a year continue past December.
fn rolled_over(moment: Moment, previous: Moment, stamp: Stamp) -> Moment {
    if stamp.day.is_none() {
        Moment(previous.0 + (moment.0 - previous.0).rem_euclid(DAY))
    } else if !stamp.has_year && moment.0 < previous.0 - NEARLY_A_YEAR {
        Moment(moment.0 + 365 * DAY)
    } else {
        moment
    }
}

fn index_of_dates(table: &Table<'_>) -> Option<usize> {
    Some(table.column(Role::Date).or(table.column(Role::Time))?.index)
}

/// The order in a heading such as `Date (MM/DD/YYYY)`, unless the dates themselves do not fit it.
fn order_in_heading(table: &Table<'_>) -> Option<DateOrder> {
    let index = index_of_dates(table)?;
    let heading = table.heading(index).text.to_lowercase().replace(['/', '-', '.', ' '], "");
    let patterns = [
        ("yymmdd", DateOrder::YearFirst),
        ("ddmmyy", DateOrder::DayFirst),
        ("ddmmaa", DateOrder::DayFirst),
        ("mmddyy", DateOrder::MonthFirst),
    ];
    let (_, order) = patterns.into_iter().find(|(pattern, _)| heading.contains(pattern))?;
    let mut days = table.sampled_cells(index).filter_map(|cell| Stamp::parse(cell)?.day);
    days.all(|day| day.in_order(order).is_some()).then_some(order)
}

/// The error for an ambiguous date in the row that starts at `offset`.
fn unknown_order(table: &Table<'_>, stamps: &[Option<Stamp>], offset: usize) -> Error {
    let line = table.file.text[offset..].lines().next().unwrap_or("");
    let rows = table.grid.separator.rows(line, 1);
    let index = index_of_dates(table).unwrap_or(0);
    let (cell, place) = match rows.first() {
        Some(row) => (row.cell(index), row.text_from(index)),
        None => ("", line),
    };
    let mut orders = vec![DateOrder::DayFirst, DateOrder::MonthFirst];
    let mut days = stamps.iter().flatten().filter_map(|stamp| stamp.day);
    if days.all(|day| day.in_order(DateOrder::YearFirst).is_some()) {
        orders.push(DateOrder::YearFirst);
    }
    let remedies = orders.iter().map(|order| Remedy::set(Scope::File, "date-order", order.keyword()));
    messages::date_order_unknown(cell).remedies(remedies).at(table.file.location_of(place))
}
