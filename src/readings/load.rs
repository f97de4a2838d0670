//! Loads a file of readings: finds its table, chooses the columns, and has the rows read.

use super::columns::{MEASURES, Measure, take_air, take_pressure};
use super::row_reader::{RowReader, RowsRead};
use super::stations::Stations;
use super::{Purpose, Reading, Readings, RecordingSite, epw, messages};
use crate::error::{Error, Result};
use crate::files::{Opened, TextFile};
use crate::input::{Account, Faults, Role, Stated, Table, unpack};
use crate::physics::Phase;

const MOST_FILE_BYTES: u64 = 500_000_000;

pub fn load(
    file: Opened<'_>,
    stated: &Stated,
    over: Phase,
    purpose: Purpose,
    account: &mut Account,
) -> Result<Readings> {
    unpack(file, stated.part.as_deref(), account, &|file, account| {
        let file = TextFile::read(file, MOST_FILE_BYTES, messages::kind_of_file())?;
        read(file, stated, over, purpose, account)
    })
}

fn read(
    file: TextFile,
    stated: &Stated,
    over: Phase,
    purpose: Purpose,
    account: &mut Account,
) -> Result<Readings> {
    let Found { mut table, recorded_at, clock_shift } = find_table(&file, stated, account)?;
    let chosen = choose_columns(&mut table, stated, purpose, account);
    // Even if that failed, the account gets the columns that were found.
    table.describe(account);
    let (measure, stations) = chosen?;

    let mut reader = RowReader::new(&table, measure.role, purpose, stations);
    let mut faults = Faults::default();
    table.each_row(&mut faults, |row, faults| reader.read_row(row, faults))?;
    if purpose == Purpose::Series || stated.station.is_some() {
        reader.require_one_station()?;
    }
    let RowsRead { rows, pressures, written_rows, times, has_time_column, time_faults } =
        reader.finish(clock_shift);
    if !rows.iter().any(Reading::is_complete) && written_rows.is_empty() {
        return Err(no_complete_row(&table, &rows, measure, &faults));
    }
    account.warnings.extend(file.guess.iter().cloned());
    faults.report(&file, account);
    Ok(Readings {
        file,
        field: None,
        measure: measure.property,
        over,
        rows,
        pressures,
        times,
        has_time_column,
        time_faults,
        recorded_at,
        period: None,
        written_rows,
    })
}

/// A file's table, and what the file's format adds to it.
struct Found<'a> {
    table: Table<'a>,
    recorded_at: Option<RecordingSite>,
    /// Seconds to add to each time.
    clock_shift: i32,
}

fn find_table<'a>(file: &'a TextFile, stated: &'a Stated, account: &mut Account) -> Result<Found<'a>> {
    if epw::is_epw(&file.text) {
        account.format = Some(messages::epw_format());
        return Ok(Found {
            table: epw::table(file, stated)?,
            recorded_at: epw::site(&file.text),
            clock_shift: epw::clock_shift(&file.text),
        });
    }
    let needed: [&[Role]; 2] = [&[Role::Temperature], &MEASURES.map(|measure| measure.role)];
    match Table::find(file, &file.text, &needed, stated) {
        Some(table) => Ok(Found { table, recorded_at: None, clock_shift: 0 }),
        None => Err(messages::no_headings().at(file.location(0))),
    }
}

fn choose_columns(
    table: &mut Table<'_>,
    stated: &Stated,
    purpose: Purpose,
    account: &mut Account,
) -> Result<(Measure, Stations)> {
    table.require_fit()?;
    table.take_stated()?;
    table.take_times();
    let measure = take_air(table, account)?;
    if measure.needs_pressure() || purpose == Purpose::Rows {
        take_pressure(table, account);
    } else {
        table.forget(Role::Pressure);
    }
    Ok((measure, Stations::new(table, stated.station.as_deref())?))
}

fn no_complete_row(table: &Table<'_>, rows: &[Reading], measure: Measure, faults: &Faults) -> Error {
    let has_temperatures = rows.iter().any(|row| row.t.is_some());
    let blank_role = if has_temperatures { measure.role } else { Role::Temperature };
    let column = table.column(blank_role).map(|column| table.name_in_spec(column.index)).unwrap_or_default();
    let error = messages::no_complete_row(blank_role.key(), column);
    table.at_heading(blank_role, faults.explain(table.file, error))
}
