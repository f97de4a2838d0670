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
use crate::sounding::ParcelDepth;
use crate::sounding::keys::{ChoiceKeys, ParcelSpec};
use crate::states::keys::StateKeys;
use crate::units::System;

record! {
    AirFlags {
        /// Of the site.
        altitude: Option<Amount<of::Height>>,
        /// At the site.
        pressure: Option<Amount<of::Pressure>>,
        /// The instrument that reads the wet bulb.
        psychrometer: Option<Psychrometer>,
        /// For saturation pressure.
        formula: Option<Formula>,
        /// The model of moist air.
        gas: Option<Gas>,
        /// What saturation means below freezing.
        over: Option<Phase>,
        /// Of bare numbers and of the table.
        units: Option<System>,
        /// Of the table.
        language: Option<Language>,
    }
}

impl AirFlags {
    pub fn settle(&self, reader: Reader<'_>) -> Result<Air> {
        let site = SiteKeys { name: None, altitude: self.altitude, pressure: self.pressure, climate: None }
            .settle(reader)?;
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
        /// Of columns that name no unit.
        units: Option<System>,
    }
}

record! {
    SoundingFlags + choice: ChoiceKeys {
        /// The parcel to lift.
        parcel: Option<At<ParcelSpec>>,
        /// Of the mixed layer.
        depth: Option<At<ParcelDepth>>,
        /// What decides whether it rises.
        buoyancy: Option<crate::sounding::Buoyancy>,
        /// Of the ground, for a file whose heights are above it or missing.
        altitude: Option<Amount<of::Height>>,
        /// Of the table.
        units: Option<System>,
        /// Of the table.
        language: Option<Language>,
    }
}
