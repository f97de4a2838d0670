//! Model atmospheres in hydrostatic balance.

use super::constants::{
    ATMOSPHERE_GAS_CONSTANT as R, GRAVITY, PARCEL_HEAT, SEA_LEVEL_PRESSURE, SEA_LEVEL_TEMPERATURE,
};
use crate::math::{Interval, exp, ln, pow, root};
use crate::units::{Height, Pressure, Temperature, ZERO_CELSIUS};

/// The heights that every model covers at most, in metres.
const LIMITS: Interval = Interval::new(-5000.0, 47_000.0);

/// A layer of the standard atmosphere.
#[derive(Clone, Copy)]
pub struct StandardLayer {
    /// In metres.
    pub top: f64,
    /// The fall of temperature with height, in K/m.
    pub lapse_rate: f64,
}

/// From the ground up.
pub const STANDARD_LAYERS: [StandardLayer; 4] = [
    StandardLayer { top: 11e3, lapse_rate: 6.5e-3 },
    StandardLayer { top: 20e3, lapse_rate: 0.0 },
    StandardLayer { top: 32e3, lapse_rate: -1e-3 },
    StandardLayer { top: 47e3, lapse_rate: -2.8e-3 },
];

/// How temperature changes with height.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Profile {
    Standard,
    Isothermal,
    Adiabatic,
    Homogeneous,
    /// Kelvins of cooling per metre.
    Lapse(f64),
}

impl Profile {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Standard => "standard",
            Self::Isothermal => "isothermal",
            Self::Adiabatic => "adiabatic",
            Self::Homogeneous => "homogeneous",
            Self::Lapse(_) => "polytropic",
        }
    }

    /// The lapse rate, if it is the same at every height.
    pub fn lapse_rate(self) -> Option<f64> {
        match self {
            Self::Standard => None,
            Self::Isothermal => Some(0.0),
            Self::Adiabatic => Some(GRAVITY / PARCEL_HEAT),
            Self::Homogeneous => Some(GRAVITY / R),
            Self::Lapse(rate) => Some(rate),
        }
    }
}

/// The air at one height.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Base {
    pub height: f64,
    pub pressure: f64,
    pub t: f64,
}

impl Base {
    pub const SEA_LEVEL: Self = Self { height: 0.0, pressure: SEA_LEVEL_PRESSURE, t: SEA_LEVEL_TEMPERATURE };

    pub fn density(self) -> f64 {
        self.pressure / (R * (self.t + ZERO_CELSIUS))
    }

    /// `None` where the air would have reached absolute zero.
    fn moved(self, height: f64, lapse: f64) -> Option<Self> {
        let rise = height - self.height;
        let kelvins = self.t + ZERO_CELSIUS;
        let temperature_ratio = 1.0 - lapse * rise / kelvins;
        let pressure_ratio = if lapse.abs() < 1e-9 {
            exp(-GRAVITY * rise / (R * kelvins))
        } else {
            pow(temperature_ratio, GRAVITY / (R * lapse))
        };
        (temperature_ratio > 0.0).then_some(Self {
            height,
            pressure: self.pressure * pressure_ratio,
            t: self.t - lapse * rise,
        })
    }
}

/// Pressure and temperature by geopotential height, from −5 to 47 km.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Atmosphere {
    pub(crate) profile: Profile,
    pub(crate) base: Base,
}

impl Atmosphere {
    /// The ICAO standard atmosphere.
    pub fn standard() -> Self {
        Self { profile: Profile::Standard, base: Base::SEA_LEVEL }
    }

    /// The pressure at a height, if the model reaches it.
    pub fn pressure(&self, height: Height) -> Option<Pressure> {
        self.at(height.metres()).map(|level| Pressure::from_pascals(level.pressure))
    }

    /// The temperature at a height, if the model reaches it.
    pub fn temperature(&self, height: Height) -> Option<Temperature> {
        self.at(height.metres()).map(|level| Temperature::from_celsius(level.t))
    }

    /// The height of a pressure, if the model reaches it.
    pub fn height(&self, pressure: Pressure) -> Option<Height> {
        self.height_of(pressure.pascals()).map(Height::from_metres)
    }

    pub(crate) fn at(&self, height: f64) -> Option<Base> {
        if !(LIMITS.from..=LIMITS.to + 1e-6).contains(&height) {
            return None;
        }
        if let Some(lapse) = self.profile.lapse_rate() {
            return self.base.moved(height, lapse);
        }
        let mut level = self.base;
        let rising = height > level.height;
        for step in 0..STANDARD_LAYERS.len() {
            let layer = if rising { step } else { STANDARD_LAYERS.len() - 1 - step };
            let bottom = if layer == 0 { LIMITS.from } else { STANDARD_LAYERS[layer - 1].top };
            let StandardLayer { top, lapse_rate: lapse } = STANDARD_LAYERS[layer];
            if (bottom..=top).contains(&level.height) {
                level = level.moved(height.clamp(bottom, top), lapse)?;
            }
        }
        Some(Base { height, ..level })
    }

    /// The lowest and highest height with air.
    pub(crate) fn extent(&self) -> Interval {
        let end = |limit: f64| {
            let has_air = |height: f64| if self.at(height).is_some() { 1.0 } else { -1.0 };
            match root(self.base.height, limit, has_air) {
                // A micrometre inside the edge, where there is still air.
                Some(edge) => edge - 1e-6 * (limit - edge).signum(),
                None => limit,
            }
        };
        Interval::new(end(LIMITS.from), end(LIMITS.to))
    }

    pub(crate) fn height_of(&self, pressure: f64) -> Option<f64> {
        let heights = self.extent();
        root(heights.from, heights.to, |z| self.at(z).map_or(f64::NAN, |level| ln(level.pressure / pressure)))
    }
}
