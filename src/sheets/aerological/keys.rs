//! The keys of an aerological diagram.

use crate::compose::line_keys::Lines;
use crate::keys::{At, Range, keywords, of, record};
use crate::sounding::Buoyancy;
use crate::sounding::keys::{Ascent, ParcelSpec};

/// What `show` can add.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extra {
    WetBulb,
    Convection,
    Inversions,
    Hodograph,
    Indices,
}

keywords!(Extra {
    "wet-bulb" => Extra::WetBulb, "convection" => Extra::Convection, "inversions|tropopause" => Extra::Inversions,
    "hodograph" => Extra::Hodograph, "indices" => Extra::Indices,
});

record! {
    AerologicalLines {
        /// A step, or `false` to hide the family.
        isotherm: Lines<of::TemperatureDifference>,
        /// A step, or `false`.
        dry_adiabat: Lines<of::TemperatureDifference>,
        /// A step with its unit, or `false`.
        isobar: Lines<of::Pressure>,
        /// A step with its unit, or `false`.
        mixing_ratio: Lines<of::HumidityRatio>,
        /// A step, or `false`.
        pseudo_adiabat: Lines<of::TemperatureDifference>,
    }
}

record! {
    Keys {
        /// From the bottom to the top, with their unit.
        pressure: Range<of::Pressure>,
        /// Along the bottom edge.
        temperature: Range<of::Temperature>,
        /// Changes or hides families of lines.
        lines: Option<AerologicalLines>,
        /// The ascent to plot and analyse; in a list, the second is drawn for comparison.
        sounding: Vec<At<Ascent>>,
        /// A second ascent, drawn for comparison.
        compare: Option<At<Ascent>>,
        /// The parcel to lift.
        parcel: Option<At<ParcelSpec>>,
        /// `plain` leaves out the virtual temperature, so that the shading lies between the bold traces.
        buoyancy: Option<At<Buoyancy>>,
        /// What to add to a sounding's diagram.
        show: Vec<At<Extra>>,
    }
}

impl Keys {
    /// Whether `show` asks for a construction that ends on the ground.
    pub fn has_constructions(&self) -> bool {
        self.show.iter().any(|extra| matches!(extra.value, Extra::WetBulb | Extra::Convection))
    }
}
