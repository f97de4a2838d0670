//! Where a sheet is valid.

pub mod climate;
pub mod list;
pub mod messages;
pub mod station_file;
pub mod station_messages;

use crate::error::{Error, Origin, Result};
use crate::keys::amount::{Amount, of};
use crate::keys::read::{Reader, SiteOfFile, Text, read_via, tidy_text};
use crate::keys::record::record;
use crate::math::Interval;
use crate::physics::constants::{PRESSURE_LIMITS, SEA_LEVEL_PRESSURE};
use crate::physics::{Atmosphere, Psychrometer};
use crate::units::KILOPASCAL;
use climate::Climate;
pub use messages::too_many_sheets;

/// The most sheets from one spec, counting those of every site.
pub const MOST_SHEETS: usize = 5000;
/// In metres.
pub const ALTITUDE_LIMITS: Interval = Interval::new(-500.0, 11_000.0);
/// The share by which a stated pressure may differ from the standard one at its altitude, without a warning.
const PRESSURE_TOLERANCE: f64 = 0.05;

#[derive(Clone, Debug)]
pub struct Site {
    /// The name, and where it is written.
    pub name: Option<(String, Origin)>,
    /// In metres. It is `None` if only a pressure is stated.
    pub altitude: Option<f64>,
    /// In pascals.
    pub pressure: f64,
    pub is_pressure_stated: bool,
    /// The name of the site's folder.
    pub id: Option<String>,
    /// The site's own instrument, in place of the spec's.
    pub psychrometer: Option<Psychrometer>,
    /// The coldest and warmest air in °C, which default ranges follow.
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
    /// A site with neither an altitude nor a pressure is at sea level.
    /// If it has both and they disagree, a problem to warn of comes with it. That has no place yet.
    pub fn new(
        name: Option<(String, Origin)>,
        mut altitude: Option<f64>,
        stated_pressure: Option<f64>,
    ) -> (Self, Option<Error>) {
        if altitude.is_none() && stated_pressure.is_none() {
            altitude = Some(0.0);
        }
        let standard_level = altitude.and_then(|height| Atmosphere::standard().at(height));
        let standard_pressure = standard_level.map(|level| level.pressure);
        let disagreement = match (stated_pressure, standard_pressure) {
            (Some(stated), Some(standard)) if (stated / standard - 1.0).abs() > PRESSURE_TOLERANCE => {
                let [stated, standard] =
                    [stated, standard].map(|pascals| KILOPASCAL.fixed_amount(pascals, 1));
                Some(messages::pressure_disagrees_with_altitude(stated, standard))
            }
            _ => None,
        };
        let site = Self {
            name,
            altitude,
            pressure: stated_pressure.or(standard_pressure).unwrap_or(SEA_LEVEL_PRESSURE),
            is_pressure_stated: stated_pressure.is_some(),
            ..Self::default()
        };
        (site, disagreement)
    }

    /// The site that a weather file names, unless its altitude is impossible.
    pub fn from_file(in_file: &SiteOfFile) -> Option<Self> {
        if !ALTITUDE_LIMITS.contains(in_file.altitude) {
            return None;
        }
        let name = match tidy_text(&in_file.name) {
            Ok(name) if name.contains(char::is_alphanumeric) => Some((name, in_file.place.into())),
            _ => None,
        };
        let (site, _) = Self::new(name, Some(in_file.altitude), None);
        Some(site)
    }

    pub fn with_climate(self, climate: Option<Climate>) -> Self {
        let altitude = self.height().unwrap_or(0.0);
        Self { climate: climate.map(|climate| climate.at(altitude)), ..self }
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
    pub fn resolve(self, reader: Reader<'_>) -> Result<Site> {
        let altitude = self.altitude.map(|altitude| altitude.within(ALTITUDE_LIMITS)).transpose()?;
        let pressure = self.pressure.map(|pressure| pressure.within(PRESSURE_LIMITS)).transpose()?;
        if let Some(name) = &self.name
            && altitude.is_none()
            && pressure.is_none()
        {
            reader.warn([messages::taken_as_sea_level().at(name.place).into_warning()]);
        }
        let name = self.name.map(|name| (name.value, name.place.into()));
        let (site, disagreement) = Site::new(name, altitude, pressure);
        if let (Some(problem), Some(stated)) = (disagreement, self.pressure) {
            reader.warn([problem.at(stated.place).into_warning()]);
        }
        Ok(site.with_climate(self.climate))
    }
}

read_via!(Site, SiteKeys, SiteKeys::resolve);
