//! The keys of a psychrometric chart.

use std::sync::Arc;

use super::zone_keys::Zone;
use crate::keys::{At, Range, keywords, of, record};
use crate::readings::Readings;
use crate::states::keys::WetBulb;
use crate::states::processes::{Process, Stream};
use crate::states::quantity_keys::LineChoices;

record! {
    PsychrometricLines + families: LineChoices {}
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
