//! What a wet bulb reads: an instrument's, or the thermodynamic ideal.

use super::constants::SEA_LEVEL_PRESSURE;
use super::messages;
use super::saturation::Phase;
use crate::error::{Error, Result};
use crate::math::Interval;
use crate::message::Number;

/// The heats of vaporisation and sublimation that scale a coefficient for an iced bulb.
const ICE_FACTOR: f64 = 2501.0 / 2834.0;
/// Per kelvin.
const COEFFICIENT_LIMITS: Interval = Interval::new(1e-4, 1e-2);
/// A value in this range is likely the psychrometric constant, which is the coefficient times the pressure in kPa.
const LIKELY_IN_KILOPASCALS: std::ops::Range<f64> = 0.02..0.2;

#[derive(Clone, Copy, Debug, PartialEq)]
struct Coefficient {
    water: f64,
    /// Relative growth of `water` per kelvin of wet bulb.
    growth: f64,
    ice: f64,
}

/// The kind of wet bulb. Instruments follow `e = eₛ(t′) − A p (t − t′)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Psychrometer {
    keyword: &'static str,
    coefficient: Option<Coefficient>,
}

impl Psychrometer {
    /// Aspirated: A = 6.62 × 10⁻⁴ per kelvin.
    pub const ASSMANN: Self = Self::constant("assmann", 6.62e-4);
    /// Whirled by hand, and as well ventilated as an Assmann.
    pub const SLING: Self = Self::constant("sling", 6.62e-4);
    /// In a naturally ventilated screen: A = 8.0 × 10⁻⁴ per kelvin.
    pub const SCREEN: Self = Self::constant("screen", 8.0e-4);
    /// Unventilated: A = 1.2 × 10⁻³ per kelvin.
    pub const STILL_AIR: Self = Self::constant("still-air", 1.2e-3);
    /// The WMO's aspirated psychrometer: A = 6.53 × 10⁻⁴ (1 + 0.000944 t′) per kelvin.
    pub const WMO: Self = Self {
        keyword: "wmo",
        coefficient: Some(Coefficient { water: 6.53e-4, growth: 0.000944, ice: 5.75e-4 }),
    };
    /// The temperature of adiabatic saturation.
    pub const THERMODYNAMIC: Self = Self { keyword: "thermodynamic", coefficient: None };

    const fn constant(keyword: &'static str, water: f64) -> Self {
        Self { keyword, coefficient: Some(Coefficient { water, growth: 0.0, ice: water * ICE_FACTOR }) }
    }

    /// An instrument with its own coefficient, from 10⁻⁴ to 10⁻² per kelvin.
    pub fn with_coefficient(per_kelvin: f64) -> Result<Self> {
        if COEFFICIENT_LIMITS.contains(per_kelvin) {
            return Ok(Self::constant("other", per_kelvin));
        }
        let hint = if LIKELY_IN_KILOPASCALS.contains(&per_kelvin) {
            messages::coefficient_is_per_pressure(Number::fixed(per_kelvin / (SEA_LEVEL_PRESSURE / 1e3), 6))
        } else {
            messages::typical_coefficient()
        };
        let problem =
            messages::coefficient_outside_limits(COEFFICIENT_LIMITS.from, COEFFICIENT_LIMITS.to, per_kelvin);
        Err(Error::new(problem).hint(hint))
    }

    pub(crate) fn keyword(self) -> &'static str {
        self.keyword
    }

    pub(crate) fn is_instrument(self) -> bool {
        self.coefficient.is_some()
    }

    /// A, per kelvin, at a wet bulb of `t` °C; `None` for the thermodynamic wet bulb.
    pub(crate) fn coefficient(self, t: f64, bulb: Phase) -> Option<f64> {
        self.coefficient.map(|a| match bulb {
            Phase::Water => a.water * (1.0 + a.growth * t),
            Phase::Ice => a.ice,
        })
    }

    pub(crate) fn growth(self) -> f64 {
        self.coefficient.map_or(0.0, |a| a.growth)
    }
}
