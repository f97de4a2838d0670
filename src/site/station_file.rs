//! A file of stations.

use super::{ALTITUDE_LIMITS, MOST_SHEETS, Site, too_many_sheets};
use crate::error::{Error, Result, quoted};
use crate::files::{Opened, TextFile};
use crate::input::{Account, Faults, Role, Row, Stated, Table, is_summary_word, messages, unpack};
use crate::keys::amount::check_limits;
use crate::keys::read::tidy_text;
use crate::math::Interval;
use crate::physics::constants::PRESSURE_LIMITS;
use crate::units::{self, Unit};

const LARGEST: u64 = 10_000_000;

pub fn load(file: Opened<'_>, stated: &Stated, account: &mut Account) -> Result<Vec<Site>> {
    unpack(file, stated.part.as_deref(), account, &|file, account| {
        read(&TextFile::read(file, LARGEST, "a list of stations")?, stated, account)
    })
}

fn read(file: &TextFile, stated: &Stated, account: &mut Account) -> Result<Vec<Site>> {
    let needed: [&[Role]; 2] = [&[Role::Name, Role::Id], &[Role::Height, Role::Pressure]];
    let mut table = Table::find(file, &file.text, &needed, stated).ok_or_else(|| {
        Error::new("no headings for a name and an altitude or pressure were found in this file")
            .hint("start it with a line such as `name,altitude (m)`, and add a station on each line")
            .at(file.location(0))
    })?;
    let chosen = choose(&mut table, stated, account);
    table.describe(account);
    chosen?;
    let mut sites = Vec::new();
    let mut faults = Faults::default();
    table.each_row(&mut faults, |row, faults| {
        if sites.len() == MOST_SHEETS {
            return Err(too_many_sheets().at(file.location_of(row.line)));
        }
        sites.extend(station(&table, row, faults, account)?);
        Ok(())
    })?;
    if sites.is_empty() {
        let error = Error::new("there are no stations under these headings").hint("add one on each line");
        return Err(table.at_heading(Role::Name, faults.explain(file, error)));
    }
    account.warnings.extend(file.guess.iter().cloned());
    faults.report(file, account);
    Ok(sites)
}

fn choose(table: &mut Table<'_>, stated: &Stated, account: &mut Account) -> Result<()> {
    table.require_fit()?;
    table.take_stated()?;
    let has_place = table.take(Role::Height, account) | table.take(Role::Pressure, account);
    // `country id` is no station's own, and would not tell it from the others.
    let is_own = |index: usize| {
        table.heading(index).words.len() == 1 || table.heading(index).claim(Role::Name).is_some()
    };
    if let Some(id) =
        table.candidates(Role::Id).into_iter().find(|id| id.score.is_infinite() || is_own(id.index))
    {
        table.take_column(Role::Id, id);
    }
    table.take(Role::Psychrometer, account);
    // A column of words is likelier to be the names than one of numbers.
    let mut names = table.candidates(Role::Name);
    names.sort_by_key(|column| table.numbers(column.index, Role::Name).len() == table.sample().len());
    match names.into_iter().next() {
        Some(name) => table.take_column(Role::Name, name),
        None if table.has(Role::Id) => {}
        None => {
            return Err(table.doubt(
                Role::Name,
                "no column of this file was recognised as a name",
                &table.way_to_name(0),
            ));
        }
    }
    if !has_place {
        return Err(table.lack(Role::Height, "an altitude or a pressure"));
    }
    table.assume(Role::Height, stated.system.height(), messages::unit_of_bare_numbers());
    table.settle_pressure_unit();
    Ok(())
}

fn station(
    table: &Table<'_>,
    row: &Row<'_>,
    faults: &mut Faults,
    account: &mut Account,
) -> Result<Option<Site>> {
    let file = table.file;
    let id = table.text(row, Role::Id);
    let Some(name) = table.text(row, Role::Name).or(id) else {
        faults.add_at(file, row.line, || "this station has no name, and was set aside");
        return Ok(None);
    };
    if is_summary_word(name) && (id.is_none() || id == Some(name)) {
        faults.add_at(file, row.line, || format!("{} sums up the others, and is no station", quoted(name)));
        return Ok(None);
    }
    let mut value = |role: Role, unit: Unit, limits: Interval| {
        let value = table.value(row, role, faults).map(crate::math::tidy)?;
        let outside = check_limits(unit.of(value), unit, limits).err();
        outside
            .iter()
            .for_each(|error| faults.add_at(file, row.line, || error.problems()[0].message.clone()));
        outside.is_none().then_some(value)
    };
    let altitude = value(Role::Height, units::METRE, ALTITUDE_LIMITS);
    let pressure = value(Role::Pressure, units::KILOPASCAL, PRESSURE_LIMITS);
    let instrument = table.text(row, Role::Psychrometer).map(crate::keys::flags::read_word).transpose();
    let lack = match &instrument {
        _ if altitude.or(pressure).is_none() => Some("no altitude or pressure"),
        // Another instrument's table would be wrong for it.
        Err(_) => Some("a psychrometer that is not known"),
        _ => None,
    };
    if let Some(lack) = lack {
        faults.add_at(file, row.line, || format!("{} has {lack}, so it gets no sheets", quoted(name)));
        return Ok(None);
    }
    let origin = file.location_of(row.line);
    let name = tidy_text(name).map_err(|error| error.at(origin.clone()))?;
    let (site, doubt) = Site::new(Some((name, origin.clone().into())), altitude, pressure);
    account.warnings.extend(doubt.map(|doubt| doubt.at(origin).into_warning()));
    Ok(Some(Site { id: id.map(String::from), psychrometer: instrument.ok().flatten(), ..site }))
}
