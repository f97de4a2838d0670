//! What is said of each quantity in the table of `quantities.rs`.

use crate::math::Interval;
use crate::units::{Dimension, System};

/// The facts about one quantity of moist air, apart from its formulas.
pub struct Declaration {
    /// The quantity's name in specs, language files and SVG.
    pub key: &'static str,
    /// What a value is read in, and by default printed in. A step is read in the matching difference.
    pub dimension: Dimension,
    pub trend: Trend,
    /// Whether one value fixes the amount of vapour, whatever the temperature.
    pub fixes_moisture: bool,
    pub possible: Possible,
    pub validity: Validity,
    /// In a list of a state's properties.
    pub decimals: Decimals,
    /// Whether it is so small in cold air that a list must add decimals.
    pub is_tiny_in_cold_air: bool,
    pub quoted: Precision,
    pub offered: Offered,
    /// The schema's description of its key in a chart's `lines`.
    pub lines_help: &'static str,
    /// The schema's description of its key in a zone.
    pub bounds_help: &'static str,
}

impl Declaration {
    /// With a default for everything else: one decimal, valid in all air, and offered everywhere.
    pub const fn new(key: &'static str, dimension: Dimension, trend: Trend) -> Self {
        Self {
            key,
            dimension,
            trend,
            fixes_moisture: false,
            possible: Possible::Any,
            validity: Validity::ALL_AIR,
            decimals: Decimals::both(1),
            is_tiny_in_cold_air: false,
            quoted: Precision::Fixed(Decimals::both(1)),
            offered: Offered::EVERYWHERE,
            lines_help: "A step, or `true`, adds the family.",
            bounds_help: "Bounds on this quantity.",
        }
    }
}

/// What a quantity does when vapour is added at a constant temperature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trend {
    Rises,
    Falls,
    Unchanged,
}

/// The values that a user may give, whatever else is known of the air.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Possible {
    Any,
    NotNegative,
    Positive,
    ZeroToHundredPercent,
    /// A temperature at which air can be saturated: below the boiling point, and within the formula's reach.
    SaturationTemperature,
}

/// The air that a quantity's formula holds for. Other air has blank cells, and no lines or zones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Validity {
    /// In °C.
    pub dry_bulb: Interval,
    /// From 0 to 1.
    pub relative_humidity: Interval,
}

impl Validity {
    pub const ALL_AIR: Self =
        Self { dry_bulb: Interval::new(f64::MIN, f64::MAX), relative_humidity: Interval::new(0.0, 1.0) };

    pub fn is_limited(self) -> bool {
        self != Self::ALL_AIR
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Decimals {
    pub si: usize,
    pub inch_pound: usize,
}

impl Decimals {
    pub const fn both(decimals: usize) -> Self {
        Self { si: decimals, inch_pound: decimals }
    }

    pub fn in_system(self, system: System) -> usize {
        system.pick(self.si, self.inch_pound)
    }
}

/// How finely a sentence gives a value: about as finely as a chart can be read.
#[derive(Clone, Copy, Debug)]
pub enum Precision {
    Fixed(Decimals),
    ThreeDigits,
    /// With one decimal below 10 %.
    WholePercent,
}

/// Where a spec may name a quantity.
#[derive(Clone, Copy, Debug)]
pub struct Offered {
    /// In a humidity table's `show`.
    pub cells: Offer,
    /// In the psychrometric chart's `lines`. This is also the order of drawing.
    pub lines: Offer,
    /// As the bounds of a zone.
    pub bounds: Offer,
}

impl Offered {
    pub const EVERYWHERE: Self = Self { cells: Offer::Last, lines: Offer::Last, bounds: Offer::Last };
    pub const NOWHERE: Self = Self { cells: Offer::No, lines: Offer::No, bounds: Offer::No };
}

/// A quantity's position among those that one key offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Offer {
    At(usize),
    /// After those with a number, in the order of the table.
    Last,
    No,
}
