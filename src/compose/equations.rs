//! Formulas as Typst maths, with the coefficients that the code computes with.
//!
//! On an SI sheet they take °C, K and SI base units. On an inch-pound sheet they take °F, °R, inHg,
//! feet, pounds and Btu, so their coefficients are converted.

use super::{Note, Rank};
use crate::locale::{MINUS, Words};
use crate::math::{Interval, decimals_for_digits, ln, log10, magnitude, pow, power_of_ten, round_to};
use crate::physics::constants::{self, TRIPLE_POINT};
use crate::physics::formulas::{Equation, Form};
use crate::physics::{Air, Formula, Gas, Phase};
use crate::units::{self, System, Unit};

/// Fahrenheit degrees in a kelvin.
pub const DEGREE_RATIO: f64 = 1.8;
pub const FREEZING_FAHRENHEIT: f64 = 32.0;
/// Of a converted constant: enough for any table's last figure.
const CONSTANT_DIGITS: usize = 7;
/// The terms of a saturation formula nearly cancel, so they need more.
const COEFFICIENT_DIGITS: usize = 9;

/// Fills a pattern: `{2}` is the third number, `{+2}` the same with its sign as an operator, and
/// `{=1.5}` a constant. `|` marks where a line may break. Numbers go in as strings, since Typst
/// would put a space after a decimal comma.
pub fn maths(pattern: &str, numbers: &[f64], words: &Words) -> Note {
    let mut pieces = pattern.split('{');
    let mut source = pieces.next().unwrap_or("").to_owned();
    for (slot, rest) in pieces.filter_map(|piece| piece.split_once('}')) {
        let value = match slot.strip_prefix('=') {
            Some(constant) => constant.parse().ok(),
            None => slot.parse().ok().and_then(|index: usize| numbers.get(index).copied()),
        };
        debug_assert!(value.is_some(), "no number for `{slot}` in `{pattern}`");
        let value = value.unwrap_or(f64::NAN);
        if value < 0.0 || slot.starts_with('+') {
            source.extend([if value < 0.0 { MINUS } else { '+' }, ' ']);
        }
        source.extend([&number(value.abs(), words), rest]);
    }
    Note::Maths(source.replace('/', "\\/").split('|').map(|piece| piece.trim().to_owned()).collect())
}

fn number(value: f64, words: &Words) -> String {
    let exponent = magnitude(value);
    if exponent < -3 {
        let mantissa = round_to(value / power_of_ten(exponent), 9);
        return format!("\"{}\" times 10^({exponent})", words.short(mantissa));
    }
    format!("\"{}\"", words.short(value))
}

fn significant(value: f64, digits: usize) -> f64 {
    let scale = power_of_ten(magnitude(value));
    round_to(value / scale, digits - 1) * scale
}

/// A converted constant, as it is printed.
pub fn constant(value: f64) -> f64 {
    significant(value, CONSTANT_DIGITS)
}

/// The unit of pressure that formulas take.
pub fn pressure_unit(system: System) -> Unit {
    system.pick(units::PASCAL, units::INCH_OF_MERCURY)
}

fn energy_unit(system: System) -> Unit {
    system.pick(units::JOULE_PER_KILOGRAM, units::BTU_PER_POUND)
}

fn heat_unit(system: System) -> Unit {
    system.pick(units::JOULE_PER_KILOGRAM_KELVIN, units::BTU_PER_POUND_FAHRENHEIT)
}

/// A gas constant as pressure times specific volume per degree.
pub fn gas_constant(joules: f64, system: System) -> f64 {
    let volume = system.unit(units::Dimension::SpecificVolume);
    constant(joules * system.difference().scale / pressure_unit(system).scale / volume.scale)
}

/// `1 mmHg = 133.3224 Pa.`, for each unit that is not the formulas' own with the decimal mark moved.
pub fn conversions(printed: &[Unit], system: System, words: &Words) -> Vec<Note> {
    let own = pressure_unit(system);
    let sentence = |unit: &Unit| {
        let size = own.of(unit.scale);
        let size = words.short(round_to(size, decimals_for_digits(size, CONSTANT_DIGITS)));
        let text = format!("{} = {}", words.with_unit(1, *unit), words.with_unit(size, own));
        Note::Text(format!("{}.", text.trim_end_matches('.'))).ranked(Rank::WithFormulas)
    };
    printed.iter().filter(|unit| !unit.is_decimal_multiple_of(own)).map(sentence).collect()
}

/// `E` stands for the pressure's symbol, `C` for the temperature above freezing, and `K` for the triple point.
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

/// The coefficients under which [`pattern`] gives inHg from °F and °R.
fn inch_pound_coefficients(equation: &Equation) -> Vec<f64> {
    let mut c = equation.coefficients().to_vec();
    let inch = units::INCH_OF_MERCURY.scale;
    // The terms in T, T², T³ and so on.
    let scale_powers = |terms: &mut [f64]| {
        for (term, power) in terms.iter_mut().zip(1..) {
            *term /= pow(DEGREE_RATIO, f64::from(power));
        }
    };
    // a + b/T + c ln T + d T
    let scale_series = |terms: &mut [f64]| {
        terms[0] -= terms[2] * ln(DEGREE_RATIO);
        terms[1] *= DEGREE_RATIO;
        terms[3] /= DEGREE_RATIO;
    };
    match equation.form {
        Form::Series => {
            c[0] *= DEGREE_RATIO;
            c[2] -= c[1] * ln(DEGREE_RATIO) + ln(inch);
            scale_powers(&mut c[3..]);
        }
        Form::MurphyKoop => {
            c[0] -= ln(inch);
            scale_series(&mut c[..4]);
            c[4] /= DEGREE_RATIO;
            c[5] *= DEGREE_RATIO;
            scale_series(&mut c[6..]);
        }
        Form::Wagner => c[1] *= DEGREE_RATIO,
        Form::GoffGratch => c[7] *= DEGREE_RATIO,
        Form::Buck => {
            c[2] *= DEGREE_RATIO;
            c[3] = c[3] * DEGREE_RATIO - FREEZING_FAHRENHEIT;
        }
        Form::Magnus | Form::MagnusBaseTen => c[2] = c[2] * DEGREE_RATIO - FREEZING_FAHRENHEIT,
        Form::Asae => {
            scale_powers(&mut c[2..6]);
            scale_powers(&mut c[6..]);
        }
        Form::Kirchhoff => {
            c[1] -= c[3] * log10(DEGREE_RATIO);
            c[2] *= DEGREE_RATIO;
        }
        Form::WagnerIce | Form::Goff | Form::GoffIce | Form::Koutsoyiannis | Form::ConstantLatentHeat => {}
    }
    if !matches!(equation.form, Form::Series | Form::MurphyKoop) {
        c[0] /= inch;
    }
    c.into_iter().map(|value| significant(value, COEFFICIENT_DIGITS)).collect()
}

/// `t < 0:`, before a formula that holds only below freezing.
pub fn when_freezing(symbol: &str, system: System) -> String {
    format!("{symbol} < {}: quad ", system.pick(0, 32))
}

/// Whether it can be worked with a pocket calculator.
pub fn is_short(equation: &Equation) -> bool {
    use Form::{Buck, ConstantLatentHeat, Kirchhoff, Koutsoyiannis, Magnus, MagnusBaseTen};
    matches!(equation.form, Buck | ConstantLatentHeat | Kirchhoff | Koutsoyiannis | Magnus | MagnusBaseTen)
}

/// With ≈ for its equals sign.
pub fn approximate(note: Note) -> Note {
    let Note::Maths(pieces) = note else { return note };
    Note::Maths(pieces.iter().map(|piece| piece.replace('=', "≈")).collect())
}

/// The equations that are in use between two temperatures.
pub fn saturation(
    formula: &Formula,
    Interval { from, to }: Interval,
    over: Phase,
    system: System,
    words: &Words,
) -> Vec<Note> {
    let set = |equation: &Equation, symbol: &str, condition: &str| {
        let pattern = pattern(equation)
            .replace('E', symbol)
            .replace('C', system.pick("t", "(t - 32)"))
            .replace('K', system.pick("{=273.16}", "{=491.688}"));
        let shortened = |value: f64| crate::math::round_to(value, crate::math::decimals_for_digits(value, 6));
        let coefficients = match system {
            System::Si => equation.coefficients().to_vec(),
            System::InchPound if is_short(equation) => {
                inch_pound_coefficients(equation).into_iter().map(shortened).collect()
            }
            System::InchPound => inch_pound_coefficients(equation),
        };
        let note = maths(&format!("{condition}{pattern}"), &coefficients, words);
        if is_short(equation) { note } else { note.ranked(Rank::Detail) }
    };
    let warm = formula.equation(TRIPLE_POINT, over);
    let cold = formula.equation(-1.0, over);
    let mut notes = Vec::new();
    if to >= TRIPLE_POINT || warm == cold {
        notes.push(set(warm, "e_w", ""));
    }
    if (from < 0.0 || to < TRIPLE_POINT) && warm != cold {
        notes.push(match formula.available(over) {
            Phase::Ice => set(cold, "e_i", ""),
            Phase::Water => set(cold, "e_w", &when_freezing("t", system)),
        });
    }
    notes
}

/// The site's pressure, more finely than the heading gives it.
pub fn pressure(air: &Air, system: System, words: &Words) -> Note {
    maths("p = {0}", &[constant(pressure_unit(system).of(air.pressure))], words)
}

pub fn humidity_ratio(words: &Words) -> Note {
    maths("W = {0} e/(p - e)", &[constants::MOLAR_MASS_RATIO], words)
}

/// How a wet bulb gives the vapour pressure or humidity ratio, down to a wet bulb of `coldest` °C.
pub fn psychrometer(air: &Air, coldest: f64, system: System, words: &Words) -> Vec<Note> {
    let is_iced = air.bulb_phase(coldest) == Phase::Ice;
    let iced = when_freezing("t'", system);
    let mut notes = Vec::new();
    match (air.psychrometer.is_instrument(), air.gas) {
        (true, Gas::Real) => notes.push(maths("e = e_s (t') - A p (t - t')", &[], words)),
        (true, _) => {
            notes.push(maths("e = e_w (t') - A p (t - t')", &[], words));
            if is_iced {
                notes.push(maths(&format!("{iced}e = e_i (t') - A p (t - t')"), &[], words));
            }
        }
        (false, Gas::Real) => {}
        (false, _) => {
            notes.push(heat_balance("", "w", constants::VAPORISATION, constants::WATER_HEAT, system, words));
            if is_iced {
                notes.push(heat_balance(
                    &iced,
                    "i",
                    constants::ICED_BULB_SUBLIMATION,
                    constants::ICE_HEAT,
                    system,
                    words,
                ));
            }
        }
    }
    notes
}

/// The thermodynamic wet bulb, over a condensate with this latent and specific heat.
fn heat_balance(condition: &str, index: &str, latent: f64, heat: f64, system: System, words: &Words) -> Note {
    let unit = system.unit(units::Dimension::Enthalpy);
    let per_degree = |heat: f64| unit.of(heat) * system.difference().scale;
    let fall = per_degree(heat - constants::VAPOUR_HEAT);
    let at_zero = unit.of(latent) + fall * system.temperature().of(0.0);
    let numbers = [
        at_zero,
        fall,
        per_degree(constants::DRY_AIR_HEAT),
        per_degree(constants::VAPOUR_HEAT),
        per_degree(heat),
    ];
    let pattern = format!(
        "{condition}W = (({{0}} - {{1}} t') W_{index} (t') - {{2}} (t - t')) | /({{0}} + {{3}} t - {{4}} t')"
    );
    maths(&pattern, &numbers.map(constant), words)
}

/// Humidity ratio, enthalpy and volume.
pub fn moist_air(air: &Air, system: System, words: &Words) -> Vec<Note> {
    use constants::{DRY_AIR_GAS_CONSTANT, DRY_AIR_HEAT, VAPORISATION, VAPOUR_HEAT};
    if air.gas == Gas::Real {
        let virial = maths("p V/(R T) = 1 + B/V + C/V^2", &[], words);
        return vec![humidity_ratio(words), maths("e_s = f e_w", &[], words), virial.ranked(Rank::Detail)];
    }
    let heats =
        system.pick([DRY_AIR_HEAT / 1e3, VAPORISATION / 1e3, VAPOUR_HEAT / 1e3], [0.24, 1061.0, 0.444]);
    vec![
        humidity_ratio(words),
        maths("h = {0} t + W ({1} + {2} t)", &heats, words),
        maths("v = {0} T/(p - e)", &[gas_constant(DRY_AIR_GAS_CONSTANT, system)], words),
    ]
}

/// The latent heat of vaporisation, which is linear in temperature.
pub fn latent_heat(system: System, words: &Words) -> Note {
    let (at_zero, fall) = constants::LATENT_HEAT;
    let numbers = [energy_unit(system).of(at_zero), heat_unit(system).of(fall)];
    maths("lambda = {0} - {1} T", &numbers.map(constant), words)
}

pub fn sublimation(system: System, words: &Words) -> Note {
    let pattern = format!("{}lambda = {{0}}", when_freezing("t", system));
    maths(&pattern, &[constant(energy_unit(system).of(constants::SUBLIMATION))], words)
}

/// The constants of rising air.
pub fn parcel(system: System, words: &Words) -> Vec<Note> {
    let heat = |pattern: &str, value: f64| maths(pattern, &[constant(heat_unit(system).of(value))], words);
    vec![
        heat("R = {0}", constants::PARCEL_GAS_CONSTANT),
        heat("c_p = {0}", constants::PARCEL_HEAT),
        latent_heat(system, words),
    ]
}

/// The full equation of a pseudo-adiabat, with its constants.
pub fn pseudo_adiabat(system: System, words: &Words) -> Vec<Note> {
    let mut notes = vec![
        maths("(c_p + c_w r) dif T/T - R dif ln(p - e_w) | + dif(lambda r/T) = 0", &[], words),
        maths("r = {0} e_w/(p - e_w)", &[constants::EPSILON], words),
        maths("c_w = {0}", &[constant(heat_unit(system).of(constants::PARCEL_WATER_HEAT))], words),
    ];
    notes.extend(parcel(system, words));
    notes.into_iter().map(|note| note.ranked(Rank::Detail)).collect()
}
