//! Formulas as Typst maths, with the coefficients that the code computes with.

use super::Note;
use crate::locale::{MINUS, Words};
use crate::math::{decimals_of, magnitude, power_of_ten, round_to};
use crate::physics::constants::{self, TRIPLE_POINT};
use crate::physics::formulas::{Equation, Form};
use crate::physics::{Air, Formula, Gas, Phase};
use crate::units::System;

/// Fills a pattern: `{2}` is the third number, `{+2}` the same with its sign as an operator, and
/// `{=1.5}` a constant. `|` marks where a line may break. Numbers go in as strings, since Typst
/// would put a space after a decimal comma.
pub fn maths(pattern: &str, numbers: &[f64], words: &Words) -> Note {
    let mut pieces = pattern.split('{');
    let mut source = pieces.next().unwrap_or("").to_owned();
    for (slot, rest) in pieces.filter_map(|piece| piece.split_once('}')) {
        let indexed =
            || slot.trim_start_matches('+').parse().ok().and_then(|index: usize| numbers.get(index).copied());
        let value =
            slot.strip_prefix('=').map_or_else(indexed, |constant| constant.parse().ok()).unwrap_or(f64::NAN);
        debug_assert!(value.is_finite(), "no number for `{slot}` in `{pattern}`");
        if value < 0.0 || slot.starts_with('+') {
            source.extend([if value < 0.0 { MINUS } else { '+' }, ' ']);
        }
        source.extend([&number(value.abs(), words), rest]);
    }
    Note::Maths(source.replace('/', "\\/").split('|').map(|piece| piece.trim().to_owned()).collect())
}

fn number(value: f64, words: &Words) -> String {
    let exponent = magnitude(value);
    let mantissa = round_to(value / power_of_ten(exponent), 9);
    if exponent < -3 || exponent > 5 && decimals_of(mantissa, 9) < 5 {
        return format!("\"{}\" times 10^({exponent})", words.short(mantissa));
    }
    format!("\"{}\"", words.short(value))
}

/// `E` stands for the pressure's symbol.
fn pattern(equation: &Equation) -> String {
    let count = equation.coefficients().len();
    let pattern = match equation.form {
        Form::Wagner => {
            "ln(E/{0}) = ({1}/T) ({2} x | {+3} x^{=1.5} | {+4} x^3 | {+5} x^{=3.5} | {+6} x^4 | {+7} x^{=7.5}), | quad x = 1 - T/{1}"
        }
        Form::WagnerIce => "ln(E/{0}) = ({1} u^{2} | {+3} u^{4} | {+5} u^{6})/u, | quad u = T/{=273.16}",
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
            "lg(E/{0}) = {1} (1 - u) | {+2} lg u | {+3} (1 - 10^({4} (1/u - 1))) | {+5} (10^({6} (1 - u)) - 1) | {+7}, | quad u = {=273.16}/T"
        }
        Form::GoffIce if count > 4 => {
            "lg(E/{0}) = {1} (u - 1) | {+2} lg u | {+3} (1 - 1/u) | {+4}, | quad u = {=273.16}/T"
        }
        Form::GoffIce => "lg(E/{0}) = {1} (u - 1) | {+2} lg u | {+3} (1 - 1/u), | quad u = {=273.16}/T",
        Form::Koutsoyiannis => "E = {0} exp({1} (1 - u)) u^{2}, | quad u = {=273.16}/T",
        Form::Buck => "E = {0} exp(({1} - t/{2}) t/({3} + t))",
        Form::Magnus => "E = {0} exp({1} t/(t + {2}))",
        Form::MagnusBaseTen => "E = {0} times 10^({1} t/(t + {2}))",
        Form::Asae => "ln(E/{0}) = ({1} {+2} T | {+3} T^2 | {+4} T^3 | {+5} T^4) | /({6} T {+7} T^2)",
        Form::Kirchhoff => "lg(E/{0}) = {1} {+2}/T {+3} lg T",
        Form::ConstantLatentHeat => "E = {0} times 10^({1} t/T)",
    };
    pattern.to_owned()
}

/// The equations that are in use between two temperatures.
pub fn saturation(formula: &Formula, (from, to): (f64, f64), over: Phase, words: &Words) -> Vec<Note> {
    let (warm, cold) = (formula.equation(TRIPLE_POINT, over), formula.equation(-1.0, over));
    let is_ice = formula.available(over) == Phase::Ice;
    let set = |equation: &Equation, symbol: &str, condition: &str| {
        maths(
            &(condition.to_owned() + &pattern(equation).replace('E', symbol)),
            equation.coefficients(),
            words,
        )
    };
    let warm_note = (to >= TRIPLE_POINT || warm == cold).then(|| set(warm, "e_w", ""));
    let cold_note = (from < 0.0 || to < TRIPLE_POINT) && warm != cold;
    warm_note
        .into_iter()
        .chain(
            cold_note.then(|| if is_ice { set(cold, "e_i", "") } else { set(cold, "e_w", "t < 0: quad ") }),
        )
        .collect()
}

/// How a wet bulb gives the vapour pressure.
pub fn psychrometer(air: &Air, words: &Words) -> Vec<Note> {
    if air.psychrometer.is_instrument() {
        return vec![maths("e = e_s (t') - A p (t - t')", &[], words)];
    }
    let pattern =
        "W = (({=2501} - {=2.326} t') W_s (t') - {=1.006} (t - t')) | /({=2501} + {=1.86} t - {=4.186} t')";
    (air.gas == Gas::Ideal).then(|| maths(pattern, &[], words)).into_iter().collect()
}

/// Humidity ratio, enthalpy and volume.
pub fn moist_air(air: &Air, system: System, words: &Words) -> Vec<Note> {
    use constants::{DRY_AIR_GAS_CONSTANT, DRY_AIR_HEAT, MOLAR_MASS_RATIO, VAPORISATION, VAPOUR_HEAT};
    let ratio = maths("W = {0} e/(p - e)", &[MOLAR_MASS_RATIO], words);
    if air.gas == Gas::Real {
        return vec![ratio, maths("e_s = f e_w", &[], words), maths("p V/R T = 1 + B/V + C/V^2", &[], words)];
    }
    let enthalpy = match system {
        System::Si => maths(
            "h = {0} t + W ({1} + {2} t)",
            &[DRY_AIR_HEAT / 1e3, VAPORISATION / 1e3, VAPOUR_HEAT / 1e3],
            words,
        ),
        System::InchPound => maths("h = {=0.24} t_F + W ({=1061} + {=0.444} t_F)", &[], words),
    };
    vec![ratio, enthalpy, maths("v = {0} T/(p - e)", &[DRY_AIR_GAS_CONSTANT], words)]
}

/// The constants of rising air, with the full equation of a pseudo-adiabat if that is used.
pub fn ascent(has_pseudo_adiabats: bool, words: &Words) -> Vec<Note> {
    use constants::{EPSILON, LATENT_HEAT, PARCEL_GAS_CONSTANT, PARCEL_HEAT, PARCEL_WATER_HEAT};
    let curve = "(c_p + c_w r) dif T/T - R dif ln(p - e_w) | + dif(lambda r/T) = 0";
    let patterns = [
        (curve, true),
        ("r = {3} e_w/(p - e_w)", true),
        ("c_w = {2}", true),
        ("R = {0}", false),
        ("c_p = {1}", false),
        ("lambda = {4} - {5} T", false),
    ];
    let numbers =
        [PARCEL_GAS_CONSTANT, PARCEL_HEAT, PARCEL_WATER_HEAT, EPSILON, LATENT_HEAT.0, LATENT_HEAT.1];
    patterns
        .into_iter()
        .filter(|(_, is_curve)| has_pseudo_adiabats || !is_curve)
        .map(|(pattern, _)| maths(pattern, &numbers, words))
        .collect()
}
