//! The keys that the `state`, `readings` and `sounding` commands take as flags.

use crate::error::Result;
use crate::keys::amount::{Amount, of};
use crate::keys::read::{At, Reader};
use crate::keys::record::record;
use crate::locale::Language;
use crate::physics::{Air, Formula, Gas, Phase, Pressure, Psychrometer};
use crate::readings::keys::ReadingsFileKeys;
use crate::site::SiteKeys;
use crate::site::list::StationFileKeys;
use crate::sounding::keys::{ChoiceKeys, ParcelSpec};
use crate::sounding::{Buoyancy, ParcelDepth};
use crate::states::keys::StateKeys;
use crate::units::System;

record! {
    AirFlags {
        /// The site's altitude.
        altitude: Option<Amount<of::Height>>,
        /// The pressure at the site.
        pressure: Option<Amount<of::Pressure>>,
        /// The instrument that reads the wet bulb.
        psychrometer: Option<Psychrometer>,
        /// The formula for saturation pressure.
        formula: Option<Formula>,
        /// The model of moist air.
        gas: Option<Gas>,
        /// What saturation means below freezing.
        over: Option<Phase>,
        /// The units of bare numbers and of the table.
        units: Option<System>,
        /// The language of the table.
        language: Option<Language>,
    }
}

impl AirFlags {
    /// The air that the flags describe.
    pub fn resolve(&self, reader: Reader<'_>) -> Result<Air> {
        let site_keys =
            SiteKeys { name: None, altitude: self.altitude, pressure: self.pressure, climate: None };
        let site = site_keys.resolve(reader)?;
        Ok(Air::new(Pressure::from_pascals(site.pressure))?
            .with_formula(self.formula.clone().unwrap_or_default())
            .over(self.over.unwrap_or(Phase::Ice))
            .with_gas(self.gas.unwrap_or_default())
            .with_psychrometer(self.psychrometer.unwrap_or(Psychrometer::THERMODYNAMIC)))
    }
}

record! {
    StateFlags + air: AirFlags, state: StateKeys {}
}

record! {
    ReadingsFlags + air: AirFlags, file: ReadingsFileKeys {}
}

record! {
    StationFlags + file: StationFileKeys {
        /// The units of columns that name no unit.
        units: Option<System>,
    }
}

record! {
    SoundingFlags + choice: ChoiceKeys {
        /// The parcel to lift.
        parcel: Option<At<ParcelSpec>>,
        /// The depth of the mixed layer.
        depth: Option<At<ParcelDepth>>,
        /// What decides whether it rises.
        buoyancy: Option<Buoyancy>,
        /// The altitude of the ground, for a file whose heights are above it or missing.
        altitude: Option<Amount<of::Height>>,
        /// The units of the table.
        units: Option<System>,
        /// The language of the table.
        language: Option<Language>,
    }
}
