//! Saturation over a curved surface of pure water.

use super::constants::{CRITICAL_POINT, VAPOUR_GAS_CONSTANT};
use crate::math::{Interval, exp, polynomial, pow};
use crate::units::ZERO_CELSIUS;

/// The temperatures, in °C, that the density and surface tension below are good for.
pub const TEMPERATURE_LIMITS: Interval = Interval::new(-30.0, 100.0);

/// B, μ and b in σ = B x^μ (1 − b x), where x is the share of the critical temperature still to go.
pub const TENSION: [f64; 3] = [0.2358, 1.256, 0.625];
/// Kell's equation is this polynomial in t over 1 + `DENSITY_DIVISOR` t.
pub const DENSITY: [f64; 6] =
    [999.83952, 16.945176, -7.9870401e-3, -46.170461e-6, 105.56302e-9, -280.54253e-12];
pub const DENSITY_DIVISOR: f64 = 16.87985e-3;

/// J/m², by the IAPWS equation.
pub fn surface_tension(t: f64) -> f64 {
    let x = (CRITICAL_POINT - t) / (CRITICAL_POINT + ZERO_CELSIUS);
    TENSION[0] * pow(x, TENSION[1]) * (1.0 - TENSION[2] * x)
}

/// kg/m³, by Kell's equation (1975), which is held at its end below −30 °C.
pub fn water_density(t: f64) -> f64 {
    let t = t.max(TEMPERATURE_LIMITS.from);
    polynomial(&DENSITY, t) / (1.0 + DENSITY_DIVISOR * t)
}

/// Kelvin's ratio of saturation pressure over a droplet to that over a flat surface.
pub fn saturation_ratio(t: f64, radius: f64) -> f64 {
    exp(2.0 * surface_tension(t) / (VAPOUR_GAS_CONSTANT * water_density(t) * (t + ZERO_CELSIUS) * radius))
}
