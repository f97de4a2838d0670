//! Reads the items of `sites`: a site, or a file of stations.

use super::{Site, SiteKeys, messages, station_file};
use crate::error::Result;
use crate::input::keys::{StationColumns, stated};
use crate::input::{Account, Stated};
use crate::keys::read::{At, Either, FileName, Reader, Text, read_via};
use crate::keys::record::record;
use crate::physics::Psychrometer;

record! {
    StationFileKeys {
        /// Which column is which, where the headings do not say.
        columns: Option<StationColumns>,
        /// Which sheet of a workbook, or file of a zip.
        part: Option<Text>,
    }
}

impl StationFileKeys {
    pub fn stated(&self, reader: Reader<'_>) -> Result<Stated> {
        stated(self.columns.as_ref(), self.part.as_ref(), reader)
    }
}

record! {
    SitesKeys + site: SiteKeys, file_keys: StationFileKeys {
        /// A file of stations, with columns for name and for altitude or pressure.
        file: Option<FileName>,
        /// Names the site's folder, in place of its name.
        id: Option<Text>,
        /// The site's own instrument, in place of the spec's.
        psychrometer: Option<Psychrometer>,
    }
}

/// One item of `sites`: a site, or all those of a file.
#[derive(Clone, Debug)]
pub struct Sites(pub Vec<Site>);

read_via!(Sites, Either<FileName, At<SitesKeys>>, |written, reader| match written {
    Either::Short(file) => from_file(&file, &StationFileKeys { columns: None, part: None }, reader),
    Either::Full(keys) => from_keys(keys.value, reader),
});

fn from_keys(keys: SitesKeys, reader: Reader<'_>) -> Result<Sites> {
    let SitesKeys { file, id, psychrometer, site, file_keys } = keys;
    // `climate` goes with either.
    let has_keys_of_site = site.name.is_some()
        || site.altitude.is_some()
        || site.pressure.is_some()
        || id.is_some()
        || psychrometer.is_some();
    let has_keys_of_file = file_keys.columns.is_some() || file_keys.part.is_some();
    match file {
        Some(file) if !has_keys_of_site => {
            let Sites(stations) = from_file(&file, &file_keys, reader)?;
            Ok(Sites(stations.into_iter().map(|station| station.with_climate(site.climate)).collect()))
        }
        None if !has_keys_of_file => {
            Ok(Sites(vec![Site { id: id.map(|id| id.value), psychrometer, ..site.resolve(reader)? }]))
        }
        _ => Err(messages::both_file_and_site()),
    }
}

fn from_file(name: &FileName, file_keys: &StationFileKeys, reader: Reader<'_>) -> Result<Sites> {
    let mut account = Account::default();
    let sites = station_file::load(reader.input(name)?, &file_keys.stated(reader)?, &mut account)?;
    reader.warn(account.warnings.into_iter().map(|warning| warning.in_field(name.place)));
    Ok(Sites(sites))
}
