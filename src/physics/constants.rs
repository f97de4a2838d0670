//! The constants that the code uses and the constants table prints, in base units.
//!
//! Psychrometry, aerology and the standard atmosphere each keep their own conventional values,
//! so that results agree with each field's published tables.

use crate::math::Interval;
use crate::units::ZERO_CELSIUS;

pub const GRAVITY: f64 = 9.80665;
pub const SEA_LEVEL_PRESSURE: f64 = 101_325.0;
pub const SEA_LEVEL_TEMPERATURE: f64 = 15.0;
pub const MOLAR_GAS_CONSTANT: f64 = 8.314_472;
pub const DRY_AIR_MOLAR_MASS: f64 = 0.028_966;
pub const WATER_MOLAR_MASS: f64 = 0.018_015_268;

pub const TRIPLE_POINT: f64 = 0.01;
pub const TRIPLE_POINT_PRESSURE: f64 = 611.657;
pub const CRITICAL_POINT: f64 = 373.946;
pub const CRITICAL_PRESSURE: f64 = 22.064e6;

/// The dry bulbs that states, tables and charts of moist air cover.
pub const DRY_BULB_LIMITS: Interval = Interval::new(-100.0, 200.0);
pub const PRESSURE_LIMITS: Interval = Interval::new(20e3, 200e3);

// Psychrometry, as in the ASHRAE Handbook.
pub const MOLAR_MASS_RATIO: f64 = 0.621_945;
pub const DRY_AIR_GAS_CONSTANT: f64 = 287.042;
pub const VAPOUR_GAS_CONSTANT: f64 = 461.52;
pub const DRY_AIR_HEAT: f64 = 1006.0;
pub const VAPOUR_HEAT: f64 = 1860.0;
pub const WATER_HEAT: f64 = 4186.0;
pub const ICE_HEAT: f64 = 2100.0;
pub const VAPORISATION: f64 = 2501e3;
pub const FUSION: f64 = 334e3;
pub const SUBLIMATION: f64 = VAPORISATION + FUSION;
/// The Handbook's equation for an iced bulb rounds the heat of sublimation.
pub const ICED_BULB_SUBLIMATION: f64 = 2830e3;
/// Saturated steam at 100 °C.
pub const STEAM_ENTHALPY: f64 = 2676e3;

// Aerology.
pub const PARCEL_GAS_CONSTANT: f64 = 287.04;
pub const PARCEL_HEAT: f64 = 1004.67;
pub const PARCEL_WATER_HEAT: f64 = 4218.0;
pub const EPSILON: f64 = 0.622;
/// Latent heat of vaporisation is `LATENT_HEAT_AT_ZERO − LATENT_HEAT_FALL × T`, with T in kelvins.
pub const LATENT_HEAT_AT_ZERO: f64 = 3.139e6;
pub const LATENT_HEAT_FALL: f64 = 2336.0;

// The ICAO standard atmosphere.
pub const ATMOSPHERE_GAS_CONSTANT: f64 = 287.053;

/// Dry air by volume, with the 400 ppm of carbon dioxide that its molar mass assumes.
pub const COMPOSITION: [(&str, f64); 5] = [
    ("nitrogen", 0.780_848),
    ("oxygen", 0.209_390),
    ("argon", 0.009_332),
    ("carbon-dioxide", 0.000_400),
    ("other-gases", 0.000_030),
];

/// Latent heat of vaporisation at `t` °C, linear in temperature.
pub fn latent_heat(t: f64) -> f64 {
    LATENT_HEAT_AT_ZERO - LATENT_HEAT_FALL * (t + ZERO_CELSIUS)
}
