//! The units that printed formulas take, and constants converted to them.

use crate::compose::notes::note::{Note, Rank};
use crate::locale::Words;
use crate::math::{decimals_for_digits, magnitude, power_of_ten, round_to};
use crate::units::{self, Dimension, System, Unit};

/// The significant digits of a converted constant: enough for the last digit of any table.
const CONSTANT_DIGITS: usize = 7;

pub fn round_to_digits(value: f64, digits: usize) -> f64 {
    let scale = power_of_ten(magnitude(value));
    round_to(value / scale, digits - 1) * scale
}

/// A converted constant, rounded as it is printed.
pub fn constant(value: f64) -> f64 {
    round_to_digits(value, CONSTANT_DIGITS)
}

pub fn pressure_unit(system: System) -> Unit {
    system.pick(units::PASCAL, units::INCH_OF_MERCURY)
}

pub fn latent_heat_unit(system: System) -> Unit {
    system.pick(units::JOULE_PER_KILOGRAM, units::BTU_PER_POUND)
}

pub fn specific_heat_unit(system: System) -> Unit {
    system.pick(units::JOULE_PER_KILOGRAM_KELVIN, units::BTU_PER_POUND_FAHRENHEIT)
}

/// A gas constant in J/(kg·K), converted to pressure times specific volume per degree.
pub fn gas_constant(in_si: f64, system: System) -> f64 {
    let volume = system.unit(Dimension::SpecificVolume);
    constant(in_si * system.difference().scale / pressure_unit(system).scale / volume.scale)
}

/// `1 mmHg = 133.3224 Pa.`, for each printed unit of pressure that is no decimal multiple of the formulas' unit.
pub fn conversions(printed: &[Unit], system: System, words: &Words) -> Vec<Note> {
    let formula_unit = pressure_unit(system);
    let mut notes = Vec::new();
    for &unit in printed.iter().filter(|unit| !unit.is_decimal_multiple_of(formula_unit)) {
        let size = formula_unit.of(unit.scale);
        let size = words.short(round_to(size, decimals_for_digits(size, CONSTANT_DIGITS)));
        let equality = format!("{} = {}", words.with_unit(1, unit), words.with_unit(size, formula_unit));
        // In some languages the unit's symbol already ends in a full stop.
        let sentence = format!("{}.", equality.trim_end_matches('.'));
        notes.push(Note::Text(sentence).ranked(Rank::WithFormulas));
    }
    notes
}
