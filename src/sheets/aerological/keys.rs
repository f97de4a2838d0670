//! Its keys.

use crate::keys::lines::Lines;
use crate::keys::upper_air::{Ascent, ParcelSpec};
use crate::keys::{At, Range, of, record};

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
    }
}
