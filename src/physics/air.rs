//! Moist air at one pressure: the formulas that its quantities are made of.
//!
//! `t` is the dry bulb in °C, and `e` the vapour pressure in Pa.

use super::constants::*;
use super::psychrometer::Psychrometer;
use super::saturation::{COLDEST, Formula, Phase, saturation_temperature};
use super::{messages, real_gas};
use crate::error::Result;
use crate::math::{root, tidy};
use crate::units::{BTU_PER_POUND, FAHRENHEIT, KILOPASCAL, Pressure, System, ZERO_CELSIUS};

/// The model of the mixture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Gas {
    /// Ideal gases with constant specific heats, as in the ASHRAE Handbook.
    #[default]
    Ideal,
    /// The virial model of ASHRAE RP-1485, with its enhancement factor.
    Real,
}

/// Where air lies on a chart. Unlike a `State` it is not checked, so it may be fog.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StatePoint {
    /// The dry bulb, in °C.
    pub t: f64,
    /// The vapour pressure, in Pa.
    pub e: f64,
}

impl StatePoint {
    pub const fn new(t: f64, e: f64) -> Self {
        Self { t, e }
    }
}

/// In J/kg. The enthalpy of moist air is `dry_air + humidity ratio × vapour`.
#[derive(Clone, Copy)]
pub struct EnthalpyTerms {
    pub dry_air: f64,
    pub vapour: f64,
}

/// Moist air at one pressure, with the conventions that its properties depend on.
#[derive(Clone, Debug, PartialEq)]
pub struct Air {
    pub(crate) pressure: f64,
    pub(crate) formula: Formula,
    pub(crate) over: Phase,
    pub(crate) gas: Gas,
    pub(crate) psychrometer: Psychrometer,
    /// What covers a wet bulb below freezing, if not what is usual for the psychrometer.
    pub(crate) bulb: Option<Phase>,
}

impl Air {
    /// Air at 20 to 200 kPa: an ideal gas with `iapws`, ice below freezing and the thermodynamic wet bulb.
    pub fn new(pressure: Pressure) -> Result<Self> {
        let pressure = pressure.pascals();
        if !PRESSURE_LIMITS.contains(pressure) {
            return Err(messages::pressure_outside_limits(KILOPASCAL.amount(tidy(pressure / 1e3))));
        }
        let formula = Formula::default();
        let psychrometer = Psychrometer::THERMODYNAMIC;
        Ok(Self { pressure, formula, over: Phase::Ice, gas: Gas::Ideal, psychrometer, bulb: None })
    }

    /// With another formula for saturation pressure.
    pub fn with_formula(self, formula: Formula) -> Self {
        Self { formula, ..self }
    }

    /// With saturation below freezing taken over this phase.
    pub fn over(self, over: Phase) -> Self {
        Self { over, ..self }
    }

    /// With another model of the mixture.
    pub fn with_gas(self, gas: Gas) -> Self {
        Self { gas, ..self }
    }

    /// With wet bulbs as this instrument reads them; its bulb is iced below 0 °C.
    pub fn with_psychrometer(self, psychrometer: Psychrometer) -> Self {
        Self { psychrometer, ..self }
    }

    /// The vapour's partial pressure in saturated air. Past the boiling point it exceeds the air's own.
    pub(crate) fn saturation(&self, t: f64) -> f64 {
        self.saturation_over(t, self.over)
    }

    pub(crate) fn saturation_over(&self, t: f64, over: Phase) -> f64 {
        let pure = self.formula.at(t, over);
        match self.gas {
            Gas::Ideal => pure,
            Gas::Real => pure * real_gas::enhancement(t, self.pressure, pure, self.formula.available(over)),
        }
    }

    pub(crate) fn saturated(&self, t: f64) -> StatePoint {
        StatePoint::new(t, self.saturation(t))
    }

    pub(crate) fn boiling_point(&self) -> f64 {
        self.formula.boiling_point(self.pressure).unwrap_or(CRITICAL_POINT)
    }

    pub(crate) fn dew_point(&self, e: f64) -> Option<f64> {
        saturation_temperature(e, |t| self.saturation(t))
    }

    pub(crate) fn humidity_ratio(&self, e: f64) -> f64 {
        if e < self.pressure { MOLAR_MASS_RATIO * e / (self.pressure - e.max(0.0)) } else { f64::INFINITY }
    }

    /// The inverse of [`Self::humidity_ratio`]; both go on as straight lines below zero, so that roots can be bracketed.
    pub(crate) fn vapour_pressure(&self, ratio: f64) -> f64 {
        if ratio.is_infinite() {
            self.pressure * ratio.signum()
        } else {
            self.pressure * ratio / (MOLAR_MASS_RATIO + ratio.max(0.0))
        }
    }

    /// The mole fraction for the virial terms, capped because they diverge in the impossible air that a root may try.
    fn virial_fraction(&self, t: f64, e: f64) -> f64 {
        e.min(1.1 * self.formula.at(t, Phase::Water)).clamp(0.0, self.pressure) / self.pressure
    }

    /// For the real gas, both terms depend a little on `e`.
    pub(crate) fn enthalpy_terms(&self, t: f64, e: f64, datum: System) -> EnthalpyTerms {
        match (self.gas, datum) {
            (Gas::Ideal, System::Si) => {
                EnthalpyTerms { dry_air: DRY_AIR_HEAT * t, vapour: VAPORISATION + VAPOUR_HEAT * t }
            }
            (Gas::Ideal, System::InchPound) => {
                let fahrenheit = FAHRENHEIT.of(t);
                EnthalpyTerms {
                    dry_air: BTU_PER_POUND.base(0.240 * fahrenheit),
                    vapour: BTU_PER_POUND.base(1061.0 + 0.444 * fahrenheit),
                }
            }
            (Gas::Real, _) => {
                let terms = real_enthalpy_terms(t, self.pressure, self.virial_fraction(t, e));
                let zero = match datum {
                    System::Si => 0.0,
                    System::InchPound => {
                        real_enthalpy_terms(FAHRENHEIT.base(0.0), SEA_LEVEL_PRESSURE, 0.0).dry_air
                    }
                };
                EnthalpyTerms { dry_air: terms.dry_air - zero, ..terms }
            }
        }
    }

    pub(crate) fn enthalpy(&self, t: f64, e: f64, datum: System) -> f64 {
        let terms = self.enthalpy_terms(t, e, datum);
        terms.dry_air + self.humidity_ratio(e) * terms.vapour
    }

    /// `Z R T` of dry air, which is the specific volume times the dry air's partial pressure.
    pub(super) fn flow_work(&self, t: f64, e: f64) -> f64 {
        let z = match self.gas {
            Gas::Ideal => 1.0,
            Gas::Real => real_gas::compressibility(t, self.pressure, self.virial_fraction(t, e)),
        };
        z * DRY_AIR_GAS_CONSTANT * (t + ZERO_CELSIUS)
    }

    pub(crate) fn specific_volume(&self, t: f64, e: f64) -> f64 {
        self.flow_work(t, e) / (self.pressure - e)
    }

    /// What covers the bulb at a reading of `wet` °C.
    pub(crate) fn bulb_phase(&self, wet: f64) -> Phase {
        // An instrument's bulb freezes; the thermodynamic one follows `over`, so that saturated
        // air has no depression.
        let default = if self.psychrometer.is_instrument() { Phase::Ice } else { self.over };
        if wet < 0.0 { self.formula.available(self.bulb.unwrap_or(default)) } else { Phase::Water }
    }

    /// The vapour pressure that a dry and a wet bulb imply; negative if no air reads so.
    pub(crate) fn vapour_from_bulbs(&self, t: f64, wet: f64, bulb: Phase) -> f64 {
        // From 0 to 0.01 °C a liquid bulb follows `over`, as saturation does.
        let saturated =
            self.saturation_over(wet, if wet >= 0.0 && bulb == Phase::Water { self.over } else { bulb });
        if let Some(coefficient) = self.psychrometer.coefficient(wet, bulb) {
            return saturated - coefficient * self.pressure * (t - wet);
        }
        // The enthalpy of the water or ice that evaporates from the bulb.
        let added = match (bulb, self.gas) {
            (Phase::Water, _) => WATER_HEAT * wet,
            (Phase::Ice, Gas::Ideal) => VAPORISATION - ICED_BULB_SUBLIMATION + ICE_HEAT * wet,
            (Phase::Ice, _) => ICE_HEAT * wet - FUSION,
        };
        let at_bulb = self.enthalpy_terms(wet, saturated, System::Si);
        let balance = at_bulb.dry_air + self.humidity_ratio(saturated) * (at_bulb.vapour - added);
        self.iterate_vapour(|e| {
            let terms = self.enthalpy_terms(t, e, System::Si);
            self.vapour_pressure((balance - terms.dry_air) / (terms.vapour - added))
        })
    }

    /// Near 0 °C both a liquid and an iced bulb may fit; the liquid one is taken.
    pub(crate) fn wet_bulb(&self, t: f64, e: f64) -> Option<f64> {
        if e >= self.vapour_from_bulbs(t, 0.0, Phase::Water) {
            // Over water, an iced or liquid bulb can read a little above the dry one.
            let warmest = (t.max(0.0) + 1.0).min(self.boiling_point());
            return root(0.0, warmest, |wet| self.vapour_from_bulbs(t, wet, Phase::Water) - e);
        }
        let bulb = self.bulb_phase(-1.0);
        // A formula that jumps at freezing leaves a narrow gap that neither bulb reaches: such air reads 0 °C.
        root(COLDEST, -f64::MIN_POSITIVE, |wet| self.vapour_from_bulbs(t, wet, bulb) - e).or(Some(0.0))
    }

    /// Repeats `improve` until the vapour pressure converges. Only the real gas needs more than one round.
    pub(super) fn iterate_vapour(&self, improve: impl Fn(f64) -> f64) -> f64 {
        const MOST_ROUNDS: usize = 40;
        let mut e = improve(0.0);
        if self.gas == Gas::Ideal {
            return e;
        }
        for _ in 0..MOST_ROUNDS {
            let before = e;
            e = improve(before);
            if (e - before).abs() <= 1e-14 * e.abs() {
                break;
            }
        }
        e
    }
}

/// `x` is the mole fraction of water.
fn real_enthalpy_terms(t: f64, pressure: f64, x: f64) -> EnthalpyTerms {
    let residual = real_gas::residual_enthalpy(t, pressure, x);
    EnthalpyTerms {
        dry_air: real_gas::ideal_air_enthalpy(t) + residual / DRY_AIR_MOLAR_MASS,
        vapour: real_gas::ideal_vapour_enthalpy(t) + residual / WATER_MOLAR_MASS,
    }
}
