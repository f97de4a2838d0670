//! The printed equations of moist air and of the wet bulb.

use super::pattern::{maths, when_freezing};
use super::units::{constant, gas_constant, pressure_unit};
use crate::compose::notes::note::{Note, Rank};
use crate::locale::Words;
use crate::physics::constants::{
    DRY_AIR_GAS_CONSTANT, DRY_AIR_HEAT, ICE_HEAT, ICED_BULB_SUBLIMATION, MOLAR_MASS_RATIO, VAPORISATION,
    VAPOUR_HEAT, WATER_HEAT,
};
use crate::physics::{Air, Gas, Phase};
use crate::units::{Dimension, System};

/// The site's pressure, with more digits than the heading gives.
pub fn pressure(air: &Air, system: System, words: &Words) -> Note {
    maths("p = {0}", &[constant(pressure_unit(system).of(air.pressure))], words)
}

pub fn humidity_ratio(words: &Words) -> Note {
    maths("W = {0} e/(p - e)", &[MOLAR_MASS_RATIO], words)
}

/// The equations of humidity ratio, enthalpy and volume.
pub fn moist_air(air: &Air, system: System, words: &Words) -> Vec<Note> {
    if air.gas == Gas::Real {
        let virial = maths("p V/(R T) = 1 + B/V + C/V^2", &[], words);
        return vec![humidity_ratio(words), maths("e_s = f e_w", &[], words), virial.ranked(Rank::Detail)];
    }
    let in_kilojoules = [DRY_AIR_HEAT, VAPORISATION, VAPOUR_HEAT].map(|joules| joules / 1e3);
    let in_btu = [0.24, 1061.0, 0.444];
    vec![
        humidity_ratio(words),
        maths("h = {0} t + W ({1} + {2} t)", &system.pick(in_kilojoules, in_btu), words),
        maths("v = {0} T/(p - e)", &[gas_constant(DRY_AIR_GAS_CONSTANT, system)], words),
    ]
}

/// The equations that give vapour pressure or humidity ratio from wet bulbs down to `coldest` °C.
pub fn psychrometer(air: &Air, coldest: f64, system: System, words: &Words) -> Vec<Note> {
    let is_instrument = air.psychrometer.is_instrument();
    if air.gas == Gas::Real {
        // The thermodynamic wet bulb of a real gas has no short equation.
        return if is_instrument {
            vec![maths("e = e_s (t') - A p (t - t')", &[], words)]
        } else {
            Vec::new()
        };
    }
    let equation = |bulb: Bulb| {
        if is_instrument { instrument_equation(&bulb, words) } else { heat_balance(&bulb, system, words) }
    };
    let mut notes = vec![equation(Bulb::wet())];
    if air.bulb_phase(coldest) == Phase::Ice {
        notes.push(equation(Bulb::iced(system)));
    }
    notes
}

/// What an equation needs to know of the water or ice on the bulb.
struct Bulb {
    /// Starts the equation, if that holds only below freezing.
    condition: String,
    subscript: char,
    /// In J/kg.
    latent_heat: f64,
    /// In J/(kg·K).
    specific_heat: f64,
}

impl Bulb {
    fn wet() -> Self {
        Self {
            condition: String::new(),
            subscript: 'w',
            latent_heat: VAPORISATION,
            specific_heat: WATER_HEAT,
        }
    }

    fn iced(system: System) -> Self {
        Self {
            condition: when_freezing("t'", system),
            subscript: 'i',
            latent_heat: ICED_BULB_SUBLIMATION,
            specific_heat: ICE_HEAT,
        }
    }
}

fn instrument_equation(bulb: &Bulb, words: &Words) -> Note {
    let Bulb { condition, subscript, .. } = bulb;
    maths(&format!("{condition}e = e_{subscript} (t') - A p (t - t')"), &[], words)
}

/// The equation of the thermodynamic wet bulb.
fn heat_balance(bulb: &Bulb, system: System, words: &Words) -> Note {
    let unit = system.unit(Dimension::Enthalpy);
    let per_degree = |specific_heat: f64| unit.of(specific_heat) * system.difference().scale;
    let fall_of_latent_heat = per_degree(bulb.specific_heat - VAPOUR_HEAT);
    let latent_heat_at_zero = unit.of(bulb.latent_heat) + fall_of_latent_heat * system.temperature().of(0.0);
    let numbers = [
        latent_heat_at_zero,
        fall_of_latent_heat,
        per_degree(DRY_AIR_HEAT),
        per_degree(VAPOUR_HEAT),
        per_degree(bulb.specific_heat),
    ];
    let Bulb { condition, subscript, .. } = bulb;
    let pattern = format!(
        "{condition}W = (({{0}} - {{1}} t') W_{subscript} (t') - {{2}} (t - t')) | /({{0}} + {{3}} t - {{4}} t')"
    );
    maths(&pattern, &numbers.map(constant), words)
}
