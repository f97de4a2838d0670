//! The printed equations of saturation pressure.

use super::pattern::{maths, when_freezing};
use super::units::round_to_digits;
use crate::compose::notes::note::{Note, Rank};
use crate::locale::Words;
use crate::math::{Interval, decimals_for_digits, ln, log10, pow, round_to};
use crate::physics::constants::TRIPLE_POINT;
use crate::physics::formulas::{Equation, Form};
use crate::physics::{Formula, Phase};
use crate::units::{INCH_OF_MERCURY, System};

const FAHRENHEIT_PER_KELVIN: f64 = 1.8;
const FREEZING_FAHRENHEIT: f64 = 32.0;
/// The significant digits of a converted coefficient. The terms of a long formula nearly cancel, so it needs many.
const LONG_FORMULA_DIGITS: usize = 9;
const SHORT_FORMULA_DIGITS: usize = 6;

/// The equations of a formula that are in use over a range of °C.
pub fn saturation(
    formula: &Formula,
    range: Interval,
    over: Phase,
    system: System,
    words: &Words,
) -> Vec<Note> {
    let warm = formula.equation(TRIPLE_POINT, over);
    let cold = formula.equation(-1.0, over);
    let mut notes = Vec::new();
    if range.to >= TRIPLE_POINT || warm == cold {
        notes.push(equation_note(warm, "e_w", "", system, words));
    }
    if (range.from < 0.0 || range.to < TRIPLE_POINT) && warm != cold {
        notes.push(match formula.available(over) {
            Phase::Ice => equation_note(cold, "e_i", "", system, words),
            Phase::Water => equation_note(cold, "e_w", &when_freezing("t", system), system, words),
        });
    }
    notes
}

/// Whether an equation can be worked with a pocket calculator.
pub fn is_short(equation: &Equation) -> bool {
    use Form::{Buck, ConstantLatentHeat, Kirchhoff, Koutsoyiannis, Magnus, MagnusBaseTen};
    matches!(equation.form, Buck | ConstantLatentHeat | Kirchhoff | Koutsoyiannis | Magnus | MagnusBaseTen)
}

/// `symbol` names the pressure, and `condition` goes before the equation.
fn equation_note(equation: &Equation, symbol: &str, condition: &str, system: System, words: &Words) -> Note {
    let pattern = pattern(equation)
        .replace('E', symbol)
        .replace('C', system.pick("t", "(t - 32)"))
        .replace('K', system.pick("{=273.16}", "{=491.688}"));
    let note = maths(&format!("{condition}{pattern}"), &printed_coefficients(equation, system), words);
    if is_short(equation) { note } else { note.ranked(Rank::Detail) }
}

fn printed_coefficients(equation: &Equation, system: System) -> Vec<f64> {
    let shortened = |value: f64| round_to(value, decimals_for_digits(value, SHORT_FORMULA_DIGITS));
    match system {
        System::Si => equation.coefficients().to_vec(),
        System::InchPound if is_short(equation) => {
            inch_pound_coefficients(equation).into_iter().map(shortened).collect()
        }
        System::InchPound => inch_pound_coefficients(equation),
    }
}

/// The pattern for [`maths`], in which three letters are still to be replaced: `E` by the pressure's symbol,
/// `C` by the temperature above freezing, and `K` by the triple point.
fn pattern(equation: &Equation) -> String {
    let count = equation.coefficients().len();
    let pattern = match equation.form {
        Form::Wagner => {
            "ln(E/{0}) = ({1}/T) ({2} x | {+3} x^{=1.5} | {+4} x^3 | {+5} x^{=3.5} | {+6} x^4 | {+7} x^{=7.5}), | quad x = 1 - T/{1}"
        }
        Form::WagnerIce => "ln(E/{0}) = ({1} u^{2} | {+3} u^{4} | {+5} u^{6})/u, | quad u = T/K",
        Form::Series => {
            let powers = ["", " T", " T^2", " T^3", " T^4"];
            let terms: String =
                (2..count).zip(powers).map(|(index, power)| format!(" | {{+{index}}}{power}")).collect();
            return format!("ln E = {{0}}/T{terms} | {{+1}} ln T");
        }
        Form::MurphyKoop => {
            "ln E = {0} {+1}/T | {+2} ln T {+3} T | + tanh({4} (T {+5})) | ({6} {+7}/T | {+8} ln T {+9} T)"
        }
        Form::GoffGratch => {
            "lg(E/{0}) = {1} (s - 1) | {+2} lg s | {+3} (10^({4} (1 - 1/s)) - 1) | {+5} (10^({6} (s - 1)) - 1), | quad s = {7}/T"
        }
        Form::Goff => {
            "lg(E/{0}) = {1} (1 - u) | {+2} lg u | {+3} (1 - 10^({4} (1/u - 1))) | {+5} (10^({6} (1 - u)) - 1) | {+7}, | quad u = K/T"
        }
        Form::GoffIce if count > 4 => {
            "lg(E/{0}) = {1} (u - 1) | {+2} lg u | {+3} (1 - 1/u) | {+4}, | quad u = K/T"
        }
        Form::GoffIce => "lg(E/{0}) = {1} (u - 1) | {+2} lg u | {+3} (1 - 1/u), | quad u = K/T",
        Form::Koutsoyiannis => "E = {0} exp({1} (1 - u)) u^{2}, | quad u = K/T",
        Form::Buck => "E = {0} exp(({1} - C/{2}) C/({3} + t))",
        Form::Magnus => "E = {0} exp({1} C/(t + {2}))",
        Form::MagnusBaseTen => "E = {0} times 10^({1} C/(t + {2}))",
        Form::Asae => "ln(E/{0}) = ({1} {+2} T | {+3} T^2 | {+4} T^3 | {+5} T^4) | /({6} T {+7} T^2)",
        Form::Kirchhoff => "lg(E/{0}) = {1} {+2}/T {+3} lg T",
        Form::ConstantLatentHeat => "E = {0} times 10^({1} C/T)",
    };
    pattern.to_owned()
}

/// The coefficients under which [`pattern`] gives inHg from °F and °R. `c[2]` is its `{2}`.
fn inch_pound_coefficients(equation: &Equation) -> Vec<f64> {
    let mut c = equation.coefficients().to_vec();
    let pascals_per_inch = INCH_OF_MERCURY.scale;
    match equation.form {
        Form::Series => {
            c[0] *= FAHRENHEIT_PER_KELVIN;
            c[2] -= c[1] * ln(FAHRENHEIT_PER_KELVIN) + ln(pascals_per_inch);
            convert_powers(&mut c[3..]);
        }
        Form::MurphyKoop => {
            c[0] -= ln(pascals_per_inch);
            convert_series(&mut c[..4]);
            c[4] /= FAHRENHEIT_PER_KELVIN;
            c[5] *= FAHRENHEIT_PER_KELVIN;
            convert_series(&mut c[6..]);
        }
        Form::Wagner => c[1] *= FAHRENHEIT_PER_KELVIN,
        Form::GoffGratch => c[7] *= FAHRENHEIT_PER_KELVIN,
        Form::Buck => {
            c[2] *= FAHRENHEIT_PER_KELVIN;
            c[3] = c[3] * FAHRENHEIT_PER_KELVIN - FREEZING_FAHRENHEIT;
        }
        Form::Magnus | Form::MagnusBaseTen => c[2] = c[2] * FAHRENHEIT_PER_KELVIN - FREEZING_FAHRENHEIT,
        Form::Asae => {
            convert_powers(&mut c[2..6]);
            convert_powers(&mut c[6..]);
        }
        Form::Kirchhoff => {
            c[1] -= c[3] * log10(FAHRENHEIT_PER_KELVIN);
            c[2] *= FAHRENHEIT_PER_KELVIN;
        }
        Form::WagnerIce | Form::Goff | Form::GoffIce | Form::Koutsoyiannis | Form::ConstantLatentHeat => {}
    }
    if !matches!(equation.form, Form::Series | Form::MurphyKoop) {
        c[0] /= pascals_per_inch;
    }
    c.into_iter().map(|value| round_to_digits(value, LONG_FORMULA_DIGITS)).collect()
}

/// Converts the coefficients of T, T², T³ and so on from K to °R.
fn convert_powers(coefficients: &mut [f64]) {
    for (coefficient, power) in coefficients.iter_mut().zip(1..) {
        *coefficient /= pow(FAHRENHEIT_PER_KELVIN, f64::from(power));
    }
}

/// Converts `c[0] + c[1]/T + c[2] ln T + c[3] T` from K to °R.
fn convert_series(c: &mut [f64]) {
    c[0] -= c[2] * ln(FAHRENHEIT_PER_KELVIN);
    c[1] *= FAHRENHEIT_PER_KELVIN;
    c[3] /= FAHRENHEIT_PER_KELVIN;
}
