//! Fills the numbers into the pattern of a formula.

use crate::compose::notes::note::Note;
use crate::locale::{MINUS, Words};
use crate::math::{magnitude, power_of_ten, round_to};
use crate::units::System;

/// A number whose leading digit has a lower exponent is written with a power of ten.
const LOWEST_PLAIN_EXPONENT: i32 = -3;
const MANTISSA_DECIMALS: usize = 9;

/// Fills a pattern of Typst maths.
///
/// | In the pattern | Meaning |
/// |---|---|
/// | `{2}` | `numbers[2]` |
/// | `{+2}` | The same, with its sign as an operator |
/// | `{=1.5}` | That constant |
/// | `\|` | A line may break here |
pub fn maths(pattern: &str, numbers: &[f64], words: &Words) -> Note {
    let mut pieces = pattern.split('{');
    let mut source = pieces.next().unwrap_or("").to_owned();
    for (slot, rest) in pieces.filter_map(|piece| piece.split_once('}')) {
        let value = slot_value(slot, numbers);
        debug_assert!(value.is_some(), "no number for `{slot}` in `{pattern}`");
        let value = value.unwrap_or(f64::NAN);
        if value < 0.0 {
            source.extend([MINUS, ' ']);
        } else if slot.starts_with('+') {
            source += "+ ";
        }
        source += &typst_number(value.abs(), words);
        source += rest;
    }
    // Typst would set a bare slash as a stacked fraction.
    let source = source.replace('/', "\\/");
    Note::Maths(source.split('|').map(|piece| piece.trim().to_owned()).collect())
}

fn slot_value(slot: &str, numbers: &[f64]) -> Option<f64> {
    if let Some(constant) = slot.strip_prefix('=') {
        return constant.parse().ok();
    }
    let index: usize = slot.parse().ok()?;
    numbers.get(index).copied()
}

/// The digits go in a string, because Typst would put a space after a decimal comma.
fn typst_number(value: f64, words: &Words) -> String {
    let exponent = magnitude(value);
    if exponent < LOWEST_PLAIN_EXPONENT {
        let mantissa = round_to(value / power_of_ten(exponent), MANTISSA_DECIMALS);
        return format!("\"{}\" times 10^({exponent})", words.short(mantissa));
    }
    format!("\"{}\"", words.short(value))
}

/// `t < 0:`, to start the pattern of a formula that holds only below freezing.
pub fn when_freezing(symbol: &str, system: System) -> String {
    format!("{symbol} < {}: quad ", system.pick(0, 32))
}

/// The formula with ≈ for its equals sign.
pub fn approximate(note: Note) -> Note {
    let Note::Maths(pieces) = note else { return note };
    Note::Maths(pieces.iter().map(|piece| piece.replace('=', "≈")).collect())
}
