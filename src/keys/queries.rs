//! The keys that the `state` and `sounding` commands take as flags.

use super::air::StateKeys;
use super::amount::{Amount, of};
use super::read::At;
use super::record::record;
use super::upper_air::{ChoiceKeys, ParcelSpec};
use crate::locale::Language;
use crate::physics::{Formula, Gas, Phase, Psychrometer};
use crate::sounding::ParcelDepth;
use crate::units::System;

record! {
    StateFlags + state: StateKeys {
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

record! {
    SoundingFlags + choice: ChoiceKeys {
        /// The parcel to lift.
        parcel: Option<At<ParcelSpec>>,
        /// Of the mixed layer.
        depth: Option<At<ParcelDepth>>,
        /// Of the table.
        units: Option<System>,
        /// Of the table.
        language: Option<Language>,
    }
}
