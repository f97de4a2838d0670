//! Where a sheet is valid.

pub mod climate;
pub mod list;
pub mod station_file;

use crate::error::{Error, Origin, Result};
use crate::keys::amount::{Amount, of};
use crate::keys::read::{Reader, SiteOfFile, Text, read_via, tidy_text};
use crate::keys::record::record;
use crate::math::Interval;
use crate::physics::constants::{PRESSURE_LIMITS, SEA_LEVEL_PRESSURE};
use crate::physics::{Atmosphere, Psychrometer};
use climate::Climate;

/// From one spec, counting every site.
pub const MOST_SHEETS: usize = 5000;
pub const ALTITUDE_LIMITS: Interval = Interval::new(-500.0, 11_000.0);

#[derive(Clone, Debug)]
pub struct Site {
    pub name: Option<(String, Origin)>,
    /// If stated.
    pub altitude: Option<f64>,
    pub pressure: f64,
    pub is_pressure_stated: bool,
    /// Names its folder.
    pub id: Option<String>,
    /// In place of the spec's.
    pub psychrometer: Option<Psychrometer>,
    /// The temperatures that default ranges follow.
    pub climate: Option<Interval>,
}

impl Default for Site {
    fn default() -> Self {
        Self {
            name: None,
            altitude: Some(0.0),
            pressure: SEA_LEVEL_PRESSURE,
            is_pressure_stated: false,
            id: None,
            psychrometer: None,
            climate: None,
        }
    }
}

impl Site {
    /// Returns a warning, without a place, if altitude and pressure disagree.
    pub fn new(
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
        (Self { name, altitude, pressure, is_pressure_stated: stated.is_some(), ..Self::default() }, warning)
    }

    /// Where a weather file is from, if any site could be there.
    pub fn of_file(site: &SiteOfFile) -> Option<Self> {
        let name = tidy_text(&site.name).ok().filter(|name| name.contains(char::is_alphanumeric));
        let is_possible = (ALTITUDE_LIMITS.from..=ALTITUDE_LIMITS.to).contains(&site.altitude);
        is_possible
            .then(|| Self::new(name.map(|name| (name, site.place.into())), Some(site.altitude), None).0)
    }

    pub fn with_climate(self, climate: Option<Climate>) -> Self {
        Self { climate: climate.map(|climate| climate.at(self.height().unwrap_or(0.0))), ..self }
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
        /// The coldest and warmest air here, which every default range follows; `auto` goes by the altitude.
        climate: Option<Climate>,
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
        Ok(site.with_climate(self.climate))
    }
}

read_via!(Site, SiteKeys, SiteKeys::settle);

pub fn too_many_sheets() -> Error {
    Error::new("this makes more than the limit of 5,000 sheets from one spec")
        .hint("split the sites or the sheets among several specs")
}
