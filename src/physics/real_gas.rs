//! The virial model of moist air, as in ASHRAE RP-1485.
//!
//! The air–water coefficients are Harvey and Huang's (2007) and Hyland and Wexler's (1983), and
//! Henry's constants are the IAPWS guideline's, as in RP-1485. For the pure gases it differentiates
//! full equations of state; Hyland and Wexler's closed forms stand in for those here.

use super::constants::{
    CRITICAL_POINT, DRY_AIR_MOLAR_MASS, MOLAR_GAS_CONSTANT, TRIPLE_POINT, TRIPLE_POINT_PRESSURE,
    WATER_MOLAR_MASS,
};
use super::droplet::water_density;
use super::saturation::Phase;
use crate::math::{exp, ln, polynomial, pow};
use crate::units::ZERO_CELSIUS;

/// In kg/m³.
const ICE_DENSITY: f64 = 917.0;
/// The rounds of the two fixed-point iterations.
const COMPRESSIBILITY_ROUNDS: usize = 8;
const ENHANCEMENT_ROUNDS: usize = 4;

/// The second and third virial coefficients of one mixture.
struct Mixed {
    b: f64,
    c: f64,
}

/// Second (m³/mol) and third (m⁶/mol²) coefficients, indexed by the number of water molecules.
struct Virials {
    /// The molar gas constant times the temperature.
    rt: f64,
    b: [f64; 3],
    c: [f64; 4],
}

impl Virials {
    fn at(kelvins: f64) -> Self {
        let rt = MOLAR_GAS_CONSTANT * kelvins;
        let inverse = 1.0 / kelvins;
        let reduced = kelvins / 100.0;
        // Water's coefficients are published for the series in pressure.
        let b_water = 0.70e-8 - 0.147184e-8 * exp(1734.29 * inverse);
        let c_water = 0.104e-14 - 0.335297e-17 * exp(3645.09 * inverse);
        let cross =
            66.5687 * pow(reduced, -0.237) - 238.834 * pow(reduced, -1.048) - 176.755 * pow(reduced, -3.183);
        Self {
            rt,
            b: [
                1e-6 * polynomial(&[34.9568, -6687.72, -2.10141e6, 9.24746e7], inverse),
                1e-6 * cross,
                rt * b_water,
            ],
            c: [
                1e-12 * polynomial(&[1259.75, -1.90905e5, 6.32467e7], inverse),
                1e-12 * polynomial(&[482.737, 1.05678e5, -6.56394e7, 2.94442e10, -3.19317e12], inverse),
                -1e-6 * exp(polynomial(&[-10.72887, 3478.04, -3.83383e5, 3.3406e7], inverse)),
                rt * rt * (c_water + b_water * b_water),
            ],
        }
    }

    /// The mixture's two coefficients at mole fraction `x` of water.
    fn mixed(&self, x: f64) -> Mixed {
        let a = 1.0 - x;
        let c = &self.c;
        Mixed { b: pairs(&self.b, x), c: a * pairs(&c[..3], x) + x * pairs(&c[1..], x) }
    }

    fn compressibility(&self, pressure: f64, x: f64) -> f64 {
        let Mixed { b, c } = self.mixed(x);
        let ideal = pressure / self.rt;
        (0..COMPRESSIBILITY_ROUNDS).fold(1.0, |z: f64, _| polynomial(&[1.0, b, c], ideal / z))
    }

    /// The logarithm of water's fugacity coefficient in the mixture.
    fn water_fugacity(&self, pressure: f64, x: f64) -> f64 {
        let z = self.compressibility(pressure, x);
        let density = pressure / (z * self.rt);
        2.0 * density * ((1.0 - x) * self.b[1] + x * self.b[2])
            + 1.5 * density * density * pairs(&self.c[1..], x)
            - ln(z)
    }
}

/// Weights three coefficients by the chances of drawing none, one and two water molecules.
fn pairs(coefficients: &[f64], x: f64) -> f64 {
    let a = 1.0 - x;
    a * a * coefficients[0] + 2.0 * a * x * coefficients[1] + x * x * coefficients[2]
}

pub fn compressibility(t: f64, pressure: f64, x: f64) -> f64 {
    Virials::at(t + ZERO_CELSIUS).compressibility(pressure, x)
}

/// How much more vapour saturated air holds than the pure vapour's `saturation` pressure implies.
///
/// Water's fugacity is the same in the air as in the liquid or ice, which is compressed and holds dissolved air.
pub fn enhancement(t: f64, pressure: f64, saturation: f64, over: Phase) -> f64 {
    if saturation >= pressure {
        return 1.0;
    }
    let virials = Virials::at(t + ZERO_CELSIUS);
    let frozen = over == Phase::Ice && t < TRIPLE_POINT;
    let (density, solubility) =
        if frozen { (ICE_DENSITY, 0.0) } else { (water_density(t), air_solubility(t, saturation)) };
    let fixed = WATER_MOLAR_MASS / density * (pressure - saturation) / virials.rt
        + virials.water_fugacity(saturation, 1.0);
    (0..ENHANCEMENT_ROUNDS).fold(1.0, |factor: f64, _| {
        let x = (factor * saturation / pressure).min(1.0);
        (1.0 - solubility * (1.0 - x) * pressure) * exp(fixed - virials.water_fugacity(pressure, x))
    })
}

/// Mole fraction of air dissolved in water per pascal. The fit ends at freezing and is held there.
fn air_solubility(t: f64, saturation: f64) -> f64 {
    let saturation = saturation.max(TRIPLE_POINT_PRESSURE);
    let reduced = (t.max(TRIPLE_POINT) + ZERO_CELSIUS) / (CRITICAL_POINT + ZERO_CELSIUS);
    let second = pow(1.0 - reduced, 0.355) / reduced;
    let third = pow(reduced, -0.41) * exp(1.0 - reduced);
    // Nitrogen, oxygen and argon: the share of each in air, and its three coefficients.
    let gases = [
        (0.7812, -9.67578, 4.72162, 11.70585),
        (0.2095, -9.44833, 4.43822, 11.42005),
        (0.0093, -8.40954, 4.29587, 10.52779),
    ];
    gases.iter().map(|(share, a, b, c)| share / exp(a / reduced + b * second + c * third)).sum::<f64>()
        / (1.01325 * saturation)
}

/// Joules per kilogram of dry air, as an ideal gas.
pub fn ideal_air_enthalpy(t: f64) -> f64 {
    let per_mole = [-7907.8691, 28.709015, 2.6431805e-3, -1.0405863e-5, 1.866041e-8, -9.7843331e-12];
    polynomial(&per_mole, t + ZERO_CELSIUS) / DRY_AIR_MOLAR_MASS
}

/// Joules per kilogram of vapour, as an ideal gas.
pub fn ideal_vapour_enthalpy(t: f64) -> f64 {
    let per_mole = [35994.165, 32.491829, 6.5576345e-3, -2.6442147e-5, 5.1751789e-8, -3.1541624e-11];
    polynomial(&per_mole, t + ZERO_CELSIUS) / WATER_MOLAR_MASS
}

/// What the forces between molecules add to the enthalpy, in joules per mole of mixture.
pub fn residual_enthalpy(t: f64, pressure: f64, x: f64) -> f64 {
    const STEP: f64 = 0.01;
    let kelvins = t + ZERO_CELSIUS;
    let virials = Virials::at(kelvins);
    let Mixed { b, c } = virials.mixed(x);
    let warmer = Virials::at(kelvins + STEP).mixed(x);
    let db = (warmer.b - b) / STEP;
    let dc = (warmer.c - c) / STEP;
    let density = pressure / (virials.compressibility(pressure, x) * virials.rt);
    virials.rt * density * (b - kelvins * db + density * (c - 0.5 * kelvins * dc))
}
