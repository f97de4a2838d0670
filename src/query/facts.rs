//! What a file holds, for the browser page to show beside its columns.

use serde::Serialize;

use super::flags::StationFlags;
use super::readings::{answer, summary_rows};
use super::sounding::analyse;
use crate::error::Result;
use crate::files::Opened;
use crate::input::{Account, Stated};
use crate::keys::Flags;
use crate::readings::Purpose;
use crate::site::station_file;

#[derive(Serialize)]
pub struct Fact {
    /// The page's words have its label under `fact.ID`. `None` continues the fact before it.
    id: Option<&'static str>,
    value: String,
}

impl Fact {
    fn new(id: &'static str, value: impl ToString) -> Self {
        Self { id: Some(id), value: value.to_string() }
    }
}

pub fn readings_facts(file: Opened<'_>, flags: &[(&str, &str)], account: &mut Account) -> Result<Vec<Fact>> {
    let report = answer(file, flags, Purpose::Series, account, |readings, air, system, account| {
        Ok((summary_rows(&readings.summary(air, account)?, readings, air, system), String::new()))
    })?;
    let mut facts: Vec<Fact> = report.values.into_iter().map(|row| Fact::new(row.id, row.value)).collect();
    facts.extend(skipped_lines(account));
    Ok(facts)
}

pub fn sounding_facts(file: Opened<'_>, flags: &[(&str, &str)], account: &mut Account) -> Result<Vec<Fact>> {
    let summary = analyse(file, flags, account)?.values;
    let mut facts = Vec::new();
    if let Some(station) = &summary.station {
        facts.push(Fact::new("station", station));
    }
    if let Some(time) = &summary.time {
        facts.push(Fact::new("time", time));
    }
    let levels = format!("{}, from {:.0} to {:.0} hPa", summary.levels, summary.surface_hpa, summary.top_hpa);
    facts.push(Fact::new("levels", levels));
    facts.push(Fact::new("winds", summary.winds));
    facts.extend(skipped_lines(account));
    Ok(facts)
}

pub fn station_facts(file: Opened<'_>, flags: &[(&str, &str)], account: &mut Account) -> Result<Vec<Fact>> {
    let (sites, _) = Flags(flags).read(|flags: StationFlags, reader| {
        let stated = Stated { system: flags.units.unwrap_or_default(), ..flags.file.stated(reader)? };
        station_file::load(file, &stated, account)
    })?;
    let mut facts = vec![Fact::new("stations", sites.len())];
    facts.extend(skipped_lines(account));
    Ok(facts)
}

/// A fact for each line that was not used. Only the first has a label.
fn skipped_lines(account: &Account) -> Vec<Fact> {
    let mut facts: Vec<Fact> =
        account.skipped_rows().into_iter().map(|(_, value)| Fact { id: None, value }).collect();
    if let Some(first) = facts.first_mut() {
        first.id = Some("set-aside");
    }
    facts
}
