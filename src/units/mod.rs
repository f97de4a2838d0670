//! Units, quantities as people type them, and conversion.
//!
//! Inside the crate a bare `f64` is in its dimension's base unit: °C, K, m, Pa, kg/kg, J/kg,
//! m³/kg, kg/m³, K/m, m/s, m³/s or kg/s, W, clo, met, or a fraction of one.

pub mod messages;
mod parse;
mod table;
mod typed;

use crate::math::log10;
use crate::message::{Amount, Number};
pub use parse::{Quantity, fold_unit, may_be_thousands, parse_number, split_number};
pub use table::*;
pub use typed::{Height, Pressure, Temperature};

/// 0 °C in kelvins.
pub const ZERO_CELSIUS: f64 = 273.15;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dimension {
    Temperature,
    TemperatureDifference,
    Height,
    Pressure,
    HumidityRatio,
    Fraction,
    Enthalpy,
    SpecificVolume,
    Density,
    LapseRate,
    Speed,
    PaperLength,
    Radius,
    /// A flow of moist air by volume, or of dry air by mass. The unit tells which.
    Flow,
    Power,
    /// A speed of air indoors. Unlike a wind, a bare number is not in knots.
    AirSpeed,
    Clothing,
    Activity,
    /// Printed, but never read.
    Other,
}

impl Dimension {
    /// Whether so many units are in use that a bare number could mean several things.
    pub fn needs_unit(self) -> bool {
        matches!(self, Self::Pressure | Self::HumidityRatio | Self::Flow | Self::Power)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    /// Ends CSV column names, and names the symbol in a language file.
    pub key: &'static str,
    pub symbol: &'static str,
    pub dimension: Dimension,
    /// Base units in one of this unit.
    pub scale: f64,
    /// What this unit reads at the base unit's zero.
    zero: f64,
    /// Accepted besides the symbol, in the folded form of `fold_unit`.
    spellings: &'static [&'static str],
}

impl Unit {
    /// Converts a value in this unit to the base unit.
    pub fn base(self, value: f64) -> f64 {
        (value - self.zero) * self.scale
    }

    /// Converts a value in the base unit to this unit.
    pub fn of(self, base: f64) -> f64 {
        base / self.scale + self.zero
    }

    /// For a message. `number` is in this unit.
    pub fn amount(self, number: impl Into<Number>) -> Amount {
        Amount { number: number.into(), unit: self.symbol }
    }

    /// For a message: a value in base units, written in this unit.
    pub fn fixed_amount(self, base: f64, decimals: usize) -> Amount {
        self.amount(Number::fixed(self.of(base), decimals))
    }

    pub fn is_flow_by_mass(self) -> bool {
        [KILOGRAM_PER_SECOND, KILOGRAM_PER_HOUR, POUND_PER_MINUTE, POUND_PER_HOUR].contains(&self)
    }

    /// Whether moving the decimal mark converts it to `other`.
    pub fn is_decimal_multiple_of(self, other: Self) -> bool {
        let exponent = log10(self.scale / other.scale);
        (exponent - exponent.round()).abs() < 1e-9
    }

    /// The decimals that resolve about `resolution`, which is in base units.
    pub fn decimals_for(self, resolution: f64) -> usize {
        (-log10(resolution / self.scale)).round().max(0.0) as usize
    }
}

/// The family of units that a sheet prints, and that bare numbers are in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum System {
    #[default]
    Si,
    InchPound,
}

impl System {
    /// The one of two values that belongs to this system.
    pub fn pick<T>(self, si: T, inch_pound: T) -> T {
        match self {
            Self::Si => si,
            Self::InchPound => inch_pound,
        }
    }

    pub fn unit(self, dimension: Dimension) -> Unit {
        match dimension {
            Dimension::Temperature => self.pick(CELSIUS, FAHRENHEIT),
            Dimension::TemperatureDifference => self.pick(KELVIN_DIFFERENCE, FAHRENHEIT_DIFFERENCE),
            Dimension::Height => self.pick(METRE, FOOT),
            Dimension::Pressure => self.pick(KILOPASCAL, INCH_OF_MERCURY),
            Dimension::HumidityRatio => self.pick(GRAM_PER_KILOGRAM, GRAIN_PER_POUND),
            Dimension::Fraction => PERCENT,
            Dimension::Enthalpy => self.pick(KILOJOULE_PER_KILOGRAM, BTU_PER_POUND),
            Dimension::SpecificVolume => self.pick(CUBIC_METRE_PER_KILOGRAM, CUBIC_FOOT_PER_POUND),
            Dimension::Density => self.pick(KILOGRAM_PER_CUBIC_METRE, POUND_PER_CUBIC_FOOT),
            Dimension::LapseRate => self.pick(KELVIN_PER_KILOMETRE, FAHRENHEIT_PER_THOUSAND_FEET),
            Dimension::Speed => KNOT,
            Dimension::PaperLength => self.pick(MILLIMETRE, INCH),
            Dimension::Radius => MICROMETRE,
            Dimension::Flow => self.pick(CUBIC_METRE_PER_HOUR, CUBIC_FOOT_PER_MINUTE),
            Dimension::Power => self.pick(KILOWATT, BTU_PER_HOUR),
            Dimension::AirSpeed => self.pick(METRE_PER_SECOND_INDOORS, FOOT_PER_MINUTE),
            Dimension::Clothing => CLO,
            Dimension::Activity => MET,
            Dimension::Other => ONE,
        }
    }

    pub fn temperature(self) -> Unit {
        self.unit(Dimension::Temperature)
    }

    pub fn absolute_temperature(self) -> Unit {
        self.pick(KELVIN, RANKINE)
    }

    pub fn difference(self) -> Unit {
        self.unit(Dimension::TemperatureDifference)
    }

    pub fn height(self) -> Unit {
        self.unit(Dimension::Height)
    }

    pub fn pressure(self) -> Unit {
        self.unit(Dimension::Pressure)
    }

    pub fn absolute_humidity(self) -> Unit {
        self.pick(GRAM_PER_CUBIC_METRE, GRAIN_PER_CUBIC_FOOT)
    }

    /// For a depth of water.
    pub fn depth(self) -> Unit {
        self.pick(MILLIMETRE, INCH)
    }
}
