//! What a wet bulb reads: an instrument's, or the thermodynamic ideal.

use super::Phase;
use crate::error::{Error, Result};

/// The heats of vaporisation and sublimation that scale a coefficient for an iced bulb.
const ICE_FACTOR: f64 = 2501.0 / 2834.0;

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
        if (1e-4..=1e-2).contains(&per_kelvin) {
            return Ok(Self::constant("other", per_kelvin));
        }
        let hint = if (0.02..0.2).contains(&per_kelvin) {
            format!(
                "that is probably in kPa/K; divide it by the pressure in kPa, which at sea level gives {:.6}",
                per_kelvin / 101.325
            )
        } else {
            "a ventilated psychrometer has about 0.000662; or name one, such as `assmann` or `screen`".into()
        };
        Err(Error::new(format!(
            "a psychrometer coefficient lies from 0.0001 to 0.01 per kelvin, not at {per_kelvin}"
        ))
        .hint(hint))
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
