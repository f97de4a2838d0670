//! EnergyPlus weather files: eight lines that start with a keyword, and then 35 fields to a line.

use super::Place;
use crate::error::{Error, Result};
use crate::files::TextFile;
use crate::input::{Role, Scale, Stated, Table};
use crate::units::{self, parse_number};

const FIELDS: [(usize, Role, Option<Scale>); 7] = [
    (0, Role::Year, None),
    (1, Role::Month, None),
    (2, Role::Day, None),
    (3, Role::Hour, None),
    (6, Role::Temperature, Some(Scale::times(1.0, units::CELSIUS))),
    (8, Role::RelativeHumidity, Some(Scale::times(1.0, units::PERCENT))),
    (9, Role::Pressure, Some(Scale::times(1.0, units::PASCAL))),
];
const MINUTE: (usize, Role, Option<Scale>) = (4, Role::Minute, None);
const LAST_HEADER: &str = "\nDATA PERIODS";

pub struct Weather<'a> {
    pub table: Table<'a>,
    pub place: Option<Place>,
    /// Seconds to add to each time.
    pub shift: i32,
}

pub fn is_epw(text: &str) -> bool {
    text.starts_with("LOCATION,") && text.lines().take(12).any(|line| line.starts_with(&LAST_HEADER[1..]))
}

pub fn read<'a>(file: &'a TextFile, stated: &'a Stated) -> Result<Weather<'a>> {
    let (_, periods) = file.text.split_once(LAST_HEADER).unwrap_or_default();
    let (periods, rows) = periods.split_once('\n').unwrap_or((periods, &periods[periods.len()..]));
    // A record is named by the hour that it falls in, from 1, and by the minute at which it ends.
    let is_hourly = periods.split(',').nth(2).and_then(parse_number).is_none_or(|per_hour| per_hour <= 1.0);
    let fields: Vec<_> = FIELDS.into_iter().chain((!is_hourly).then_some(MINUTE)).collect();
    let table = Table::laid_down(file, rows, stated, &fields).ok_or_else(|| {
        Error::new("this EPW file has no whole line of weather")
            .hint("check that all of it was saved")
            .at(file.location_of(periods))
    })?;
    let location: Vec<&str> = file.text.lines().next().unwrap_or("").split(',').map(str::trim).collect();
    let altitude =
        location.get(9..).and_then(|rest| parse_number(rest.iter().rfind(|field| !field.is_empty())?));
    let place = altitude.map(|altitude| Place { name: location[1].trim_matches('"').to_owned(), altitude });
    Ok(Weather { table, place, shift: if is_hourly { 0 } else { -3600 } })
}
