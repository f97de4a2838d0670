//! EnergyPlus weather files: eight lines that start with a keyword, and then 35 fields to a line.

use super::{RecordingSite, messages};
use crate::error::Result;
use crate::files::TextFile;
use crate::input::{FixedColumn, Role, Scale, Stated, Table};
use crate::units::{CELSIUS, PASCAL, PERCENT, parse_number};

const COLUMNS: [FixedColumn; 7] = [
    FixedColumn { index: 0, role: Role::Year, scale: None },
    FixedColumn { index: 1, role: Role::Month, scale: None },
    FixedColumn { index: 2, role: Role::Day, scale: None },
    FixedColumn { index: 3, role: Role::Hour, scale: None },
    FixedColumn { index: 6, role: Role::Temperature, scale: Some(Scale::times(1.0, CELSIUS)) },
    FixedColumn { index: 8, role: Role::RelativeHumidity, scale: Some(Scale::times(1.0, PERCENT)) },
    FixedColumn { index: 9, role: Role::Pressure, scale: Some(Scale::times(1.0, PASCAL)) },
];
const MINUTE_COLUMN: FixedColumn = FixedColumn { index: 4, role: Role::Minute, scale: None };

/// The keyword of the last line before the weather.
const DATA_PERIODS: &str = "DATA PERIODS";
const MOST_HEADER_LINES: usize = 12;
/// In the line of `DATA PERIODS`, counted from 0.
const RECORDS_PER_HOUR_FIELD: usize = 2;
// In the line of `LOCATION`.
const CITY_FIELD: usize = 1;
const ALTITUDE_FIELD: usize = 9;

pub fn is_epw(text: &str) -> bool {
    text.starts_with("LOCATION,")
        && text.lines().take(MOST_HEADER_LINES).any(|line| line.starts_with(DATA_PERIODS))
}

pub fn table<'a>(file: &'a TextFile, stated: &'a Stated) -> Result<Table<'a>> {
    let (periods, rows) = periods_and_rows(&file.text);
    let mut columns = COLUMNS.to_vec();
    if !is_hourly(periods) {
        columns.push(MINUTE_COLUMN);
    }
    Table::with_fixed_columns(file, rows, stated, &columns)
        .ok_or_else(|| messages::epw_has_no_rows().at(file.location_of(periods)))
}

/// The seconds to add to each time. A record has the number of the hour that it falls in, counted from 1, and
/// the minute at which it ends. So hour 1 with minute 15 is 00:15.
pub fn clock_shift(text: &str) -> i32 {
    let (periods, _) = periods_and_rows(text);
    if is_hourly(periods) { 0 } else { -3600 }
}

pub fn site(text: &str) -> Option<RecordingSite> {
    let fields: Vec<&str> = text.lines().next()?.split(',').map(str::trim).collect();
    // The altitude is the last field. A comma in a name moves it further on.
    let altitude = fields.get(ALTITUDE_FIELD..)?.iter().rfind(|field| !field.is_empty())?;
    Some(RecordingSite {
        name: fields[CITY_FIELD].trim_matches('"').to_owned(),
        altitude: parse_number(altitude)?,
    })
}

/// The line of `DATA PERIODS` after its keyword, and all the lines below it.
fn periods_and_rows(text: &str) -> (&str, &str) {
    let (_, rest) = text.split_once(&format!("\n{DATA_PERIODS}")).unwrap_or_default();
    rest.split_once('\n').unwrap_or((rest, &rest[rest.len()..]))
}

fn is_hourly(periods: &str) -> bool {
    let records_per_hour = periods.split(',').nth(RECORDS_PER_HOUR_FIELD).and_then(parse_number);
    records_per_hour.is_none_or(|count| count <= 1.0)
}
