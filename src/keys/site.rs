//! Where a sheet is valid: one site, or a list of them from the spec or a file of stations.

use super::amount::{Amount, check_limits, of};
use super::read::{At, Either, FileName, Reader, Text, settled};
use super::record::record;
use crate::error::{Error, Origin, Result, Warning};
use crate::input::{Columns, Role, TextFile};
use crate::physics::Atmosphere;
use crate::physics::constants::{PRESSURE_LIMITS, SEA_LEVEL_PRESSURE};
use crate::units;

/// From one spec, counting every site.
pub const MOST_SHEETS: usize = 5000;
const ALTITUDE_LIMITS: (f64, f64) = (-500.0, 11_000.0);

#[derive(Clone, Debug)]
pub struct Site {
    pub name: Option<(String, Origin)>,
    /// If stated.
    pub altitude: Option<f64>,
    pub pressure: f64,
    pub is_pressure_stated: bool,
}

impl Default for Site {
    fn default() -> Self {
        Self { name: None, altitude: Some(0.0), pressure: SEA_LEVEL_PRESSURE, is_pressure_stated: false }
    }
}

impl Site {
    /// Returns a warning, without a place, if altitude and pressure disagree.
    fn new(
        name: Option<(String, Origin)>,
        altitude: Option<f64>,
        stated: Option<f64>,
    ) -> (Self, Option<Error>) {
        let altitude = altitude.or(stated.is_none().then_some(0.0));
        let standard =
            altitude.and_then(|height| Atmosphere::standard().at(height)).map(|level| level.pressure);
        let doubt = stated.zip(standard).filter(|(stated, standard)| (stated / standard - 1.0).abs() > 0.05);
        let warning = doubt.map(|(stated, standard)| {
            Error::new(format!(
                "the pressure of {:.1} kPa is used, but it disagrees with the altitude, where {:.1} kPa is usual",
                stated / 1e3,
                standard / 1e3
            ))
            .hint("give the pressure at the site, not the one reduced to sea level that weather reports quote")
        });
        let pressure = stated.or(standard).unwrap_or(SEA_LEVEL_PRESSURE);
        (Self { name, altitude, pressure, is_pressure_stated: stated.is_some() }, warning)
    }

    /// The stated altitude, or that of the pressure in the standard atmosphere.
    pub fn height(&self) -> Option<f64> {
        self.altitude.or_else(|| Atmosphere::standard().height_of(self.pressure))
    }
}

record! {
    SiteKeys {
        /// Printed under each title.
        name: Option<Text>,
        /// Above sea level, such as `3640 m`.
        altitude: Option<Amount<of::Height>>,
        /// The pressure at the site, with its unit. It takes precedence over the altitude.
        pressure: Option<Amount<of::Pressure>>,
    }
}

impl SiteKeys {
    pub fn settle(self, reader: Reader<'_>) -> Result<Site> {
        let altitude = self.altitude.map(|altitude| altitude.within(ALTITUDE_LIMITS)).transpose()?;
        let pressure = self.pressure.map(|pressure| pressure.within(PRESSURE_LIMITS)).transpose()?;
        if let Some(name) = self.name.as_ref().filter(|_| altitude.is_none() && pressure.is_none()) {
            let doubt =
                Error::new("this site has no altitude or pressure, so it is taken to be at sea level");
            reader.warn([doubt.hint("add `altitude: …`").at(name.place).into_warning()]);
        }
        let (site, doubt) =
            Site::new(self.name.map(|name| (name.value, name.place.into())), altitude, pressure);
        reader
            .warn(doubt.zip(self.pressure).map(|(doubt, pressure)| doubt.at(pressure.place).into_warning()));
        Ok(site)
    }
}

settled!(Site, SiteKeys, SiteKeys::settle);

record! {
    SitesKeys + site: SiteKeys {
        /// A CSV file of stations, with columns for name and for altitude or pressure.
        file: Option<FileName>,
    }
}

/// One item of `sites`: a site, or all those of a file.
#[derive(Clone, Debug)]
pub struct Sites(pub Vec<Site>);

settled!(Sites, Either<FileName, At<SitesKeys>>, |written, reader| match written {
    Either::Short(file) => stations(&file, reader).map(Sites),
    Either::Full(keys) => match keys.value {
        SitesKeys { file: None, site } => Ok(Sites(vec![site.settle(reader)?])),
        SitesKeys { file: Some(file), site: SiteKeys { name: None, altitude: None, pressure: None } } => stations(&file, reader).map(Sites),
        _ => Err(Error::new("this is both a file of sites and a site").hint("make them two items of the list")),
    },
});

fn stations(name: &FileName, reader: Reader<'_>) -> Result<Vec<Site>> {
    let file = TextFile::read(reader.input(name)?, 10_000_000, "a list of stations")?;
    let mut table = Columns::find(&file, &file.text, &[&[Role::Name], &[Role::Height, Role::Pressure]])
        .ok_or_else(|| {
            Error::new("no headings for a name and an altitude or pressure were found in this file")
                .hint("start it with a line such as `name,altitude (m)`")
                .at(file.location(0))
        })?;
    table.assume(Role::Height, reader.system.height());
    let mut sites = Vec::new();
    let mut warnings = Vec::<Warning>::new();
    let remark = table.each_row(|row| {
        if sites.len() == MOST_SHEETS {
            return Err(table.at(row, Role::Name, too_many_sheets()));
        }
        let value = |role: Role, unit: units::Unit, limits: (f64, f64)| {
            let value = table.value(row, role)?.map(crate::math::tidy);
            let check = value.map_or(Ok(()), |base| check_limits(unit.of(base), unit, limits));
            check.map(|()| value).map_err(|error| table.at(row, role, error))
        };
        let altitude = value(Role::Height, reader.system.height(), ALTITUDE_LIMITS)?;
        let pressure = value(Role::Pressure, units::KILOPASCAL, PRESSURE_LIMITS)?;
        let name = table
            .text(row, Role::Name)
            .filter(|_| altitude.is_some() || pressure.is_some())
            .ok_or_else(|| {
                table.at(
                    row,
                    Role::Name,
                    Error::new("this station lacks its name, or its altitude and pressure")
                        .hint("fill in the empty cell"),
                )
            })?;
        let origin = file.location_of(row.line);
        let (site, doubt) = Site::new(
            Some((super::read::tidy_text(name).map_err(|e| e.at(origin.clone()))?, origin.into())),
            altitude,
            pressure,
        );
        warnings.extend(doubt.map(|doubt| table.at(row, Role::Pressure, doubt).into_warning()));
        sites.push(site);
        Ok(())
    })?;
    if sites.is_empty() {
        return Err(table.at_heading(
            Role::Name,
            Error::new("there are no stations under these headings").hint("add one on each line"),
        ));
    }
    reader.warn(file.guess.iter().cloned().chain(table.warnings).chain(warnings).chain(remark));
    Ok(sites)
}

pub fn too_many_sheets() -> Error {
    Error::new("this makes more than the limit of 5,000 sheets from one spec")
        .hint("split the sites or the sheets among several specs")
}
