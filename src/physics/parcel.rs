//! Rising air: dry adiabats, condensation and pseudo-adiabats, always over water.

use super::constants::{
    EPSILON, GRAVITY, LATENT_HEAT_AT_ZERO, PARCEL_GAS_CONSTANT as R, PARCEL_HEAT as CP, PARCEL_WATER_HEAT,
    latent_heat,
};
use super::saturation::{COLDEST, Formula, Phase, saturation_temperature};
use crate::math::{Interval, exp, integral, ln, pow, root};
use crate::units::ZERO_CELSIUS;

pub const REFERENCE_PRESSURE: f64 = 100_000.0;
pub const KAPPA: f64 = R / CP;
/// The top of the column that tables of precipitable water count.
pub const COLUMN_TOP: f64 = 20_000.0;
/// The pressure that a parcel is followed up to.
const HIGHEST_ASCENT: f64 = 1000.0;

/// The temperature that air at `t` and pressure `from` takes when moved dry to pressure `to`.
pub fn dry_adiabat(t: f64, from: f64, to: f64) -> f64 {
    (t + ZERO_CELSIUS) * pow(to / from, KAPPA) - ZERO_CELSIUS
}

pub fn mixing_ratio(e: f64, pressure: f64) -> f64 {
    EPSILON * e / (pressure - e)
}

pub fn saturation_ratio(formula: &Formula, t: f64, pressure: f64) -> f64 {
    if t < COLDEST { 0.0 } else { mixing_ratio(formula.at(t, Phase::Water), pressure) }
}

pub fn dew_point(formula: &Formula, ratio: f64, pressure: f64) -> Option<f64> {
    saturation_temperature(pressure * ratio / (EPSILON + ratio), |t| formula.at(t, Phase::Water))
}

pub fn virtual_temperature(t: f64, ratio: f64) -> f64 {
    (t + ZERO_CELSIUS) * (1.0 + ratio / EPSILON) / (1.0 + ratio) - ZERO_CELSIUS
}

/// Kelvins per metre that saturated air cools as it rises; `None` where water would boil.
pub fn saturated_lapse_rate(formula: &Formula, t: f64, pressure: f64) -> Option<f64> {
    let e = formula.at(t, Phase::Water);
    let heat = EPSILON * latent_heat(t);
    let kelvins = t + ZERO_CELSIUS;
    let ratio =
        (pressure + heat * e / (R * kelvins)) / (pressure + heat * heat * e / (CP * R * kelvins * kelvins));
    (e < pressure).then_some(GRAVITY / CP * ratio)
}

/// a to f in exp(a + b t − c z + d t z) − f, which gives millimetres from °C and metres.
pub const FIT: [f64; 5] = [2.29, 0.086, 0.0005, 0.000_007_5, 1.82];

/// Metres of precipitable water over a surface dew point at a height, by a fit to the WMO tables.
pub fn fitted_precipitable_water(dew_point: f64, height: f64) -> f64 {
    let [a, b, c, d, f] = FIT;
    1e-3 * (exp(a + b * dew_point - c * height + d * dew_point * height) - f)
}

/// Metres of water in a layer, from the integral of specific humidity over pressure.
pub fn water_depth(humidity_integral: f64) -> f64 {
    humidity_integral / GRAVITY / 1e3
}

/// The path of saturated air whose condensate falls out at once.
#[derive(Clone, Debug)]
pub struct PseudoAdiabat {
    /// `ln p` of the first node.
    start: f64,
    /// At steps of `STEP` in `ln p`, towards higher pressure.
    nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    t: f64,
    /// `dT / d ln p`
    slope: f64,
}

impl PseudoAdiabat {
    const STEP: f64 = 0.05;

    /// The curve through `t` at `pressure`, over a range of `pressures` from the top down.
    pub fn through(formula: &Formula, t: f64, pressure: f64, pressures: Interval) -> Self {
        let origin = ln(pressure);
        // The classical Runge–Kutta method, with step h.
        let integrate = |span: f64, h: f64| {
            let mut nodes = vec![Node { t, slope: slope(formula, t, origin) }];
            for i in 0..=(span.max(0.0) / Self::STEP) as usize {
                let Node { t, slope: k1 } = nodes[i];
                let x = origin + i as f64 * h;
                let k2 = slope(formula, t + 0.5 * h * k1, x + 0.5 * h);
                let k3 = slope(formula, t + 0.5 * h * k2, x + 0.5 * h);
                let k4 = slope(formula, t + h * k3, x + h);
                let next = t + h * (k1 + 2.0 * (k2 + k3) + k4) / 6.0;
                nodes.push(Node { t: next, slope: slope(formula, next, x + h) });
            }
            nodes
        };
        let mut nodes = integrate(origin - ln(pressures.from), -Self::STEP);
        let start = origin - (nodes.len() - 1) as f64 * Self::STEP;
        nodes.reverse();
        nodes.extend_from_slice(&integrate(ln(pressures.to) - origin, Self::STEP)[1..]);
        Self { start, nodes }
    }

    /// The temperature at a pressure, by cubic interpolation.
    pub fn at(&self, pressure: f64) -> f64 {
        let position = (ln(pressure) - self.start) / Self::STEP;
        let i = (position.max(0.0) as usize).min(self.nodes.len() - 2);
        let s = position - i as f64;
        let Node { t: t0, slope: m0 } = self.nodes[i];
        let Node { t: t1, slope: m1 } = self.nodes[i + 1];
        let bend = (1.0 - s) * (m0 * Self::STEP - (t1 - t0)) - s * (m1 * Self::STEP - (t1 - t0));
        t0 + s * (t1 - t0) + s * (1.0 - s) * bend
    }

    /// Metres of water in the saturated column from `pressure` up to [`COLUMN_TOP`].
    pub fn precipitable_water(&self, formula: &Formula, pressure: f64) -> f64 {
        water_depth(integral(COLUMN_TOP, pressure, 16, |p| {
            let ratio = saturation_ratio(formula, self.at(p), p);
            ratio / (1.0 + ratio)
        }))
    }
}

/// `dT / d ln p` from `cp dT/T − R d ln(p − e) + d(λr/T) + cw r dT/T = 0`.
fn slope(formula: &Formula, t: f64, log_pressure: f64) -> f64 {
    let kelvins = t + ZERO_CELSIUS;
    let pressure = exp(log_pressure);
    if t < COLDEST {
        return KAPPA * kelvins;
    }
    let e = formula.at(t, Phase::Water);
    let de = formula.slope(t, Phase::Water);
    let ratio = mixing_ratio(e, pressure);
    let latent = latent_heat(t) * ratio / kelvins;
    let by_pressure = (R + latent) / (pressure - e);
    let by_temperature = (CP + PARCEL_WATER_HEAT * ratio - LATENT_HEAT_AT_ZERO * ratio / kelvins) / kelvins
        + de * (latent / e + by_pressure);
    pressure * by_pressure / by_temperature
}

/// Where lifted air saturates: Normand's point.
struct Condensation {
    pressure: f64,
    t: f64,
}

fn condensation(formula: &Formula, pressure: f64, t: f64, ratio: f64) -> Option<Condensation> {
    let level = |cooled: f64| pressure * pow((cooled + ZERO_CELSIUS) / (t + ZERO_CELSIUS), 1.0 / KAPPA);
    let excess =
        |cooled: f64| level(cooled) * ratio / (EPSILON + ratio) / formula.at(cooled, Phase::Water) - 1.0;
    let cooled = if excess(t) >= -1e-9 { t } else { root(COLDEST, t, excess)? };
    Some(Condensation { pressure: level(cooled), t: cooled })
}

/// As [`Parcel::wet_bulb`], without the rest of the ascent.
pub fn wet_bulb(formula: &Formula, pressure: f64, t: f64, ratio: f64) -> Option<f64> {
    let Condensation { pressure: level, t: cooled } = condensation(formula, pressure, t, ratio)?;
    Some(PseudoAdiabat::through(formula, cooled, level, Interval::new(level, pressure)).at(pressure))
}

/// Air lifted from one level: dry to its condensation level, saturated above.
#[derive(Clone, Debug)]
pub struct Parcel {
    pub pressure: f64,
    pub t: f64,
    pub ratio: f64,
    /// At the lifting condensation level.
    pub lcl_pressure: f64,
    pub lcl_t: f64,
    pub moist: PseudoAdiabat,
}

impl Parcel {
    /// `None` if the air is too dry to condense above −150 °C.
    pub fn new(formula: &Formula, pressure: f64, t: f64, ratio: f64) -> Option<Self> {
        let Condensation { pressure: lcl_pressure, t: lcl_t } = condensation(formula, pressure, t, ratio)?;
        let moist = PseudoAdiabat::through(
            formula,
            lcl_t,
            lcl_pressure,
            Interval::new(HIGHEST_ASCENT, pressure.max(REFERENCE_PRESSURE)),
        );
        Some(Self { pressure, t, ratio, lcl_pressure, lcl_t, moist })
    }

    pub fn temperature(&self, pressure: f64) -> f64 {
        if pressure >= self.lcl_pressure {
            dry_adiabat(self.t, self.pressure, pressure)
        } else {
            self.moist.at(pressure)
        }
    }

    pub fn virtual_temperature(&self, formula: &Formula, pressure: f64) -> f64 {
        let t = self.temperature(pressure);
        virtual_temperature(
            t,
            if pressure >= self.lcl_pressure { self.ratio } else { saturation_ratio(formula, t, pressure) },
        )
    }

    /// By Normand's rule: down the pseudo-adiabat from the condensation level.
    pub fn wet_bulb(&self) -> f64 {
        self.moist.at(self.pressure)
    }

    pub fn wet_bulb_potential(&self) -> f64 {
        self.moist.at(REFERENCE_PRESSURE)
    }
}
