//! The printed equations of rising air, and the latent heats that they use.

use super::pattern::{maths, when_freezing};
use super::units::{constant, latent_heat_unit, specific_heat_unit};
use crate::compose::notes::note::{Note, Rank};
use crate::locale::Words;
use crate::physics::constants::{
    EPSILON, LATENT_HEAT_AT_ZERO, LATENT_HEAT_FALL, PARCEL_GAS_CONSTANT, PARCEL_HEAT, PARCEL_WATER_HEAT,
    SUBLIMATION,
};
use crate::units::System;

/// The latent heat of vaporisation, which is linear in temperature.
pub fn latent_heat(system: System, words: &Words) -> Note {
    let numbers =
        [latent_heat_unit(system).of(LATENT_HEAT_AT_ZERO), specific_heat_unit(system).of(LATENT_HEAT_FALL)];
    maths("lambda = {0} - {1} T", &numbers.map(constant), words)
}

/// The latent heat of sublimation.
pub fn sublimation(system: System, words: &Words) -> Note {
    let pattern = format!("{}lambda = {{0}}", when_freezing("t", system));
    maths(&pattern, &[constant(latent_heat_unit(system).of(SUBLIMATION))], words)
}

/// The constants of rising air.
pub fn parcel(system: System, words: &Words) -> Vec<Note> {
    vec![
        specific_heat("R = {0}", PARCEL_GAS_CONSTANT, system, words),
        specific_heat("c_p = {0}", PARCEL_HEAT, system, words),
        latent_heat(system, words),
    ]
}

/// The full equation of a pseudo-adiabat, with its constants.
pub fn pseudo_adiabat(system: System, words: &Words) -> Vec<Note> {
    let mut notes = vec![
        maths("(c_p + c_w r) dif T/T - R dif ln(p - e_w) | + dif(lambda r/T) = 0", &[], words),
        maths("r = {0} e_w/(p - e_w)", &[EPSILON], words),
        specific_heat("c_w = {0}", PARCEL_WATER_HEAT, system, words),
    ];
    notes.extend(parcel(system, words));
    notes.into_iter().map(|note| note.ranked(Rank::Detail)).collect()
}

/// Fills a pattern with one constant, which is given in J/(kg·K).
fn specific_heat(pattern: &str, value: f64, system: System, words: &Words) -> Note {
    maths(pattern, &[constant(specific_heat_unit(system).of(value))], words)
}
