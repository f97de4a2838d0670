//! What a file holds, as names and values for the browser page to show beside its columns.

use super::flags::StationFlags;
use super::readings::{answer, summary_rows};
use super::sounding::analyse;
use crate::error::Result;
use crate::files::Opened;
use crate::input::Account;
use crate::keys::Flags;
use crate::readings::Purpose;
use crate::site::station_file;

type Facts = Vec<(String, String)>;

pub fn readings_facts(file: Opened<'_>, flags: &[(&str, &str)], account: &mut Account) -> Result<Facts> {
    let report = answer(file, flags, Purpose::Series, account, |readings, air, system, account| {
        Ok((summary_rows(&readings.summary(air, account)?, readings, air, system), String::new()))
    })?;
    Ok(report.values)
}

pub fn sounding_facts(file: Opened<'_>, flags: &[(&str, &str)], account: &mut Account) -> Result<Facts> {
    let summary = analyse(file, flags, account)?.values;
    let facts = [
        ("Station", summary.station),
        ("Time", summary.time),
        (
            "Levels",
            Some(format!(
                "{}, from {:.0} to {:.0} hPa",
                summary.levels, summary.surface_hpa, summary.top_hpa
            )),
        ),
        ("Winds", Some(summary.winds.to_string())),
    ];
    Ok(facts.into_iter().filter_map(|(name, value)| Some((name.into(), value?))).collect())
}

pub fn station_facts(file: Opened<'_>, flags: &[(&str, &str)], account: &mut Account) -> Result<Facts> {
    let (sites, _) = Flags(flags).read(|flags: StationFlags, reader| {
        let stated =
            crate::input::Stated { system: flags.units.unwrap_or_default(), ..flags.file.stated(reader)? };
        station_file::load(file, &stated, account)
    })?;
    Ok(vec![("Stations".into(), sites.len().to_string())])
}
