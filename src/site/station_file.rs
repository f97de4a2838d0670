//! Reads a file of stations into sites.

use super::station_messages as messages;
use super::{ALTITUDE_LIMITS, MOST_SHEETS, Site, too_many_sheets};
use crate::error::{Error, Result};
use crate::files::{Opened, TextFile};
use crate::input::messages::{column_not_found, unit_of_bare_numbers};
use crate::input::{Account, Faults, Role, Row, Stated, Table, is_summary_word, unpack};
use crate::keys::amount::check_limits;
use crate::keys::flags::read_word;
use crate::keys::read::tidy_text;
use crate::math::{Interval, tidy};
use crate::message::Text;
use crate::physics::constants::PRESSURE_LIMITS;
use crate::units::{self, Unit};

const MOST_FILE_BYTES: u64 = 10_000_000;

pub fn load(file: Opened<'_>, stated: &Stated, account: &mut Account) -> Result<Vec<Site>> {
    unpack(file, stated.part.as_deref(), account, &|file, account| {
        read(&TextFile::read(file, MOST_FILE_BYTES, messages::kind_of_file())?, stated, account)
    })
}

fn read(file: &TextFile, stated: &Stated, account: &mut Account) -> Result<Vec<Site>> {
    let needed: [&[Role]; 2] = [&[Role::Name, Role::Id], &[Role::Height, Role::Pressure]];
    let mut table = Table::find(file, &file.text, &needed, stated)
        .ok_or_else(|| messages::no_headings().at(file.location(0)))?;
    let chosen = choose_columns(&mut table, stated, account);
    // Even if that failed, the account gets the columns that were found.
    table.describe(account);
    chosen?;
    let mut sites = Vec::new();
    let mut faults = Faults::default();
    table.each_row(&mut faults, |row, faults| {
        if sites.len() == MOST_SHEETS {
            return Err(too_many_sheets().at(file.location_of(row.line)));
        }
        sites.extend(read_station(&table, row, faults, account)?);
        Ok(())
    })?;
    if sites.is_empty() {
        return Err(table.at_heading(Role::Name, faults.explain(file, messages::no_stations())));
    }
    account.warnings.extend(file.guess.iter().cloned());
    faults.report(file, account);
    Ok(sites)
}

fn choose_columns(table: &mut Table<'_>, stated: &Stated, account: &mut Account) -> Result<()> {
    table.require_fit()?;
    table.take_stated()?;
    let has_altitude = table.take(Role::Height, account);
    let has_pressure = table.take(Role::Pressure, account);
    take_id(table);
    table.take(Role::Psychrometer, account);
    take_name(table);
    if !table.has(Role::Name) && !table.has(Role::Id) {
        return Err(no_column_of_names(table));
    }
    if !has_altitude && !has_pressure {
        return Err(table.missing_column_error(Role::Height, messages::an_altitude_or_pressure()));
    }
    table.assume_unit(Role::Height, stated.system.height(), unit_of_bare_numbers());
    table.infer_pressure_unit();
    Ok(())
}

fn take_id(table: &mut Table<'_>) {
    // `id` and `station id` tell one station from the others, but `country id` does not.
    let is_of_station = |index: usize| {
        let heading = table.heading(index);
        heading.words.len() == 1 || heading.claim(Role::Name).is_some()
    };
    let mut candidates = table.candidates(Role::Id).into_iter();
    if let Some(column) = candidates.find(|column| column.is_certain() || is_of_station(column.index)) {
        table.take_column(Role::Id, column);
    }
}

fn take_name(table: &mut Table<'_>) {
    let candidates = table.candidates(Role::Name);
    // A column of words is likelier to be the names than one of numbers.
    let with_words = candidates.iter().find(|column| has_words(table, column.index));
    if let Some(column) = with_words.or(candidates.first()) {
        table.take_column(Role::Name, column.clone());
    }
}

/// Whether a column has anything else than numbers.
fn has_words(table: &Table<'_>, index: usize) -> bool {
    table.numbers(index, Role::Name).len() < table.sample().len()
}

fn no_column_of_names(table: &Table<'_>) -> Error {
    let plausible = table.indices().filter(|&index| table.is_free(index) && has_words(table, index));
    table
        .column_error(Role::Name, column_not_found(messages::a_name()), Text::from(table.name_in_spec(0)))
        .remedies(table.column_remedies(Role::Name, plausible))
}

/// `None` for a row that is set aside.
fn read_station(
    table: &Table<'_>,
    row: &Row<'_>,
    faults: &mut Faults,
    account: &mut Account,
) -> Result<Option<Site>> {
    let file = table.file;
    let id = table.text(row, Role::Id);
    let Some(name) = table.text(row, Role::Name).or(id) else {
        faults.add_at(file, row.line, messages::station_has_no_name);
        return Ok(None);
    };
    if is_summary_word(name) && id.is_none_or(|id| id == name) {
        faults.add_at(file, row.line, || messages::row_is_summary(name));
        return Ok(None);
    }
    let mut value_within = |role: Role, unit: Unit, limits: Interval| {
        let value = tidy(table.value(row, role, faults)?);
        if let Err(error) = check_limits(unit.of(value), unit, limits) {
            faults.add_at(file, row.line, || error.problems()[0].message.clone());
            return None;
        }
        Some(value)
    };
    let altitude = value_within(Role::Height, units::METRE, ALTITUDE_LIMITS);
    let pressure = value_within(Role::Pressure, units::KILOPASCAL, PRESSURE_LIMITS);
    if altitude.is_none() && pressure.is_none() {
        faults.add_at(file, row.line, || messages::no_altitude_or_pressure(name));
        return Ok(None);
    }
    let Ok(psychrometer) = table.text(row, Role::Psychrometer).map(read_word).transpose() else {
        // A table for another instrument would be wrong for this station.
        faults.add_at(file, row.line, || messages::unknown_psychrometer(name));
        return Ok(None);
    };
    let origin = file.location_of(row.line);
    let name = tidy_text(name).map_err(|error| error.at(origin.clone()))?;
    let (site, warning) = Site::new(Some((name, origin.clone().into())), altitude, pressure);
    if let Some(warning) = warning {
        account.warn(warning.at(origin));
    }
    Ok(Some(Site { id: id.map(String::from), psychrometer, ..site }))
}
