//! Its keys.

use std::sync::Arc;

use super::zone_keys::Zone;
use crate::compose::line_keys::Lines;
use crate::keys::{At, Range, keywords, of, record};
use crate::readings::Readings;
use crate::states::keys::WetBulb;
use crate::states::processes::{Process, Stream};

record! {
    PsychrometricLines {
        /// A step, or `false` to hide the family.
        dry_bulb: Lines<of::TemperatureDifference>,
        /// A step with its unit, or `false`.
        humidity_ratio: Lines<of::HumidityRatio>,
        /// A step, or `false`.
        relative_humidity: Lines<of::Fraction>,
        /// A step, or `false`.
        wet_bulb: Lines<of::TemperatureDifference>,
        /// A step, or `false`.
        enthalpy: Lines<of::Enthalpy>,
        /// A step, or `false`.
        specific_volume: Lines<of::SpecificVolume>,
        /// A step, `true` or `false`; shown on a Mollier chart.
        density: Lines<of::Density>,
        /// A step in per cent, or `true`, adds the family.
        degree_of_saturation: Lines<of::Fraction>,
        /// A step with its unit, or `true`, adds the family.
        vapour_deficit: Lines<of::Pressure>,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Ashrae,
    Carrier,
    Mollier,
}

keywords!(Style { "ashrae" => Style::Ashrae, "carrier" => Style::Carrier, "mollier" => Style::Mollier });

record! {
    Keys {
        /// Oblique, rectangular, or the upright h-x diagram.
        style: Option<Style>,
        /// The range of temperature.
        dry_bulb: Range<of::Temperature>,
        /// The range of humidity, with its unit; by default it suits the temperatures.
        humidity_ratio: Range<of::HumidityRatio>,
        /// Changes, hides or adds families of lines.
        lines: Option<PsychrometricLines>,
        /// `instrument` draws the wet bulb of the spec's psychrometer.
        wet_bulb: Option<WetBulb>,
        /// States to mark, each by two properties.
        points: Vec<At<Stream>>,
        /// What is done to them.
        processes: Vec<At<Process>>,
        /// Named regions.
        zones: Vec<At<Zone>>,
        /// A logger's file to plot.
        readings: Option<At<Arc<Readings>>>,
    }
}
