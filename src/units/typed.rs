//! The quantities of the public API, which cannot be mixed up.

use super::{FAHRENHEIT, FOOT, HECTOPASCAL, KELVIN};

/// A temperature, as opposed to a difference of two.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Temperature(f64);

impl Temperature {
    /// From degrees Celsius.
    pub fn from_celsius(degrees: f64) -> Self {
        Self(degrees)
    }

    /// From degrees Fahrenheit.
    pub fn from_fahrenheit(degrees: f64) -> Self {
        Self(FAHRENHEIT.base(degrees))
    }

    /// From kelvins.
    pub fn from_kelvins(kelvins: f64) -> Self {
        Self(KELVIN.base(kelvins))
    }

    /// In degrees Celsius.
    pub fn celsius(self) -> f64 {
        self.0
    }
}

/// An absolute pressure.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Pressure(f64);

impl Pressure {
    /// From pascals.
    pub fn from_pascals(pascals: f64) -> Self {
        Self(pascals)
    }

    /// From hectopascals, which are millibars.
    pub fn from_hectopascals(hectopascals: f64) -> Self {
        Self(HECTOPASCAL.base(hectopascals))
    }

    /// In pascals.
    pub fn pascals(self) -> f64 {
        self.0
    }
}

/// A geopotential height above sea level.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Height(f64);

impl Height {
    /// From metres.
    pub fn from_metres(metres: f64) -> Self {
        Self(metres)
    }

    /// From feet.
    pub fn from_feet(feet: f64) -> Self {
        Self(FOOT.base(feet))
    }

    /// In metres.
    pub fn metres(self) -> f64 {
        self.0
    }
}
