//! Questions on the pressure and the boiling point at an altitude.
//!
//! Each step is computed from the rounded figures that the key prints, so that a student gets the same digits.

use super::question::Question;
use super::random::Attempt;
use super::saturation_lookups::{are_in_tables, lookups_around, value_table};
use super::scope::Scope;
use crate::compose::atmosphere::profile_name;
use crate::compose::{Blank, Context, Working, equations};
use crate::locale::{Words, say};
use crate::math::{Interval, exp, ln, round_half_away, round_to};
use crate::physics::constants::{ATMOSPHERE_GAS_CONSTANT, GRAVITY};
use crate::physics::{Atmosphere, Phase, STANDARD_LAYERS};

/// The top of the standard atmosphere's lowest layer, and the lapse rate in it.
const TROPOPAUSE_M: f64 = STANDARD_LAYERS[0].top;
const STANDARD_LAPSE_RATE: f64 = STANDARD_LAYERS[0].lapse_rate;

// Which altitudes count as near the site.
const MOST_BELOW_SITE_M: f64 = 1500.0;
const MOST_ABOVE_SITE_M: f64 = 3000.0;
const LOWEST_ALTITUDE_M: f64 = 200.0;

/// The decimals of the pressure at the altitude, in kPa or inHg.
const PRESSURE_DECIMALS: usize = 2;
const BASE_PRESSURE_DECIMALS: usize = 3;
/// The steps in the small table that is printed for finding the boiling point.
const STRIP_STEPS: u8 = 5;

pub fn random(scope: &Scope<'_>, attempt: Attempt<'_>) -> Option<Question> {
    let system = scope.context.system;
    let unit = system.height();
    let site = scope.context.site.height().unwrap_or(0.0);
    let near_site =
        Interval::new((site - MOST_BELOW_SITE_M).max(LOWEST_ALTITUDE_M), site + MOST_ABOVE_SITE_M);
    let height = match &scope.other_sheets.altitude_table {
        Some(table) => {
            let row = attempt.rng.pick(&table.altitudes.values)?;
            if row.fract() != 0.0 {
                return None;
            }
            unit.base(row)
        }
        None => attempt.rng.round_value(near_site, system.pick(10.0, 100.0), unit)?,
    };
    if attempt.is_strict && !near_site.contains(height) {
        return None;
    }
    worked(scope, height)
}

/// `None` at the atmosphere's base, and above its lowest layer.
pub fn worked(scope: &Scope<'_>, height: f64) -> Option<Question> {
    let context = scope.context;
    let words = &context.words;
    let system = context.system;
    let unit = system.pressure();
    let atmosphere = scope.atmosphere;
    let formula = &scope.table_air.formula;
    let has_boiling_point = formula.boiling_point(atmosphere.at(height)?.pressure).is_some();
    let base = atmosphere.base.height;
    if !has_boiling_point || height == base || height.max(base) > TROPOPAUSE_M {
        return None;
    }

    let Barometric { mut steps, pressure } = barometric_working(atmosphere, height, context);
    let boiling_point = formula.boiling_point(unit.base(pressure))?;
    steps.push(say!(
        words,
        "step.boiling-point",
        pressure = words.with_unit(words.number(pressure, PRESSURE_DECIMALS), unit),
        value = context.temperature(boiling_point, 1)
    ));
    let text = say!(
        words,
        "question.altitude",
        altitude = words.quantity(height, system.height(), 0),
        atmosphere = profile_name(atmosphere.profile, context)
    );
    let blanks =
        vec![Blank::new("pressure", unit, words), Blank::new("boiling-point", system.temperature(), words)];
    let mut question = Question { blanks, steps, ..Question::new(text, Working::Arithmetic) };
    if !are_in_tables(scope, &lookups_around(boiling_point, 1, Phase::Water, system)) {
        let lookups = lookups_around(boiling_point, STRIP_STEPS, Phase::Water, system);
        question.value_table =
            Some(value_table(scope, lookups, PRESSURE_DECIMALS, |at| formula.at(at.t, at.over)));
    }
    Some(question)
}

struct Barometric {
    /// The steps to the temperature and to the pressure at a height.
    steps: Vec<String>,
    /// That pressure, rounded and in the printed unit.
    pressure: f64,
}

fn barometric_working(atmosphere: Atmosphere, height: f64, context: &Context<'_>) -> Barometric {
    let words = &context.words;
    let system = context.system;
    let base = atmosphere.base;
    let length = system.height().scale;
    let degree = system.difference().scale;
    let absolute = system.absolute_temperature();
    let unit = system.pressure();
    let exact_lapse_rate = atmosphere.profile.lapse_rate().unwrap_or(STANDARD_LAPSE_RATE);

    // From here on, every figure is in the printed units.
    let lapse_rate = round_to(exact_lapse_rate * length / degree, 8);
    let rise = round_to((height - base.height) / length, 1);
    let base_t = round_to(absolute.of(base.t), 2);
    let t = round_half_away(base_t - lapse_rate * rise, 3);
    let base_pressure = round_to(unit.of(base.pressure), BASE_PRESSURE_DECIMALS);
    let (log_ratio, log_ratio_working) = if lapse_rate == 0.0 {
        let gravity = equations::constant(GRAVITY / length);
        let gas_constant = equations::constant(ATMOSPHERE_GAS_CONSTANT * degree / (length * length));
        let divisor = format!("{} × {}", words.short(gas_constant), words.short(base_t));
        let working = format!("−{} × {} / ({divisor})", words.short(gravity), factor(rise, words));
        (-gravity * rise / (gas_constant * base_t), working)
    } else {
        let exponent = round_to(GRAVITY / (ATMOSPHERE_GAS_CONSTANT * exact_lapse_rate), 4);
        let working = format!("{} × ln({} / {})", words.short(exponent), words.short(t), words.short(base_t));
        (exponent * ln(t / base_t), working)
    };
    let pressure = round_half_away(base_pressure * exp(log_ratio), PRESSURE_DECIMALS);
    let steps = vec![
        say!(
            words,
            system.pick("step.temperature-aloft", "step.temperature-aloft-ip"),
            working =
                format!("{} − {} × {}", words.short(base_t), factor(lapse_rate, words), factor(rise, words)),
            value = words.with_unit(words.short(t), absolute)
        ),
        say!(
            words,
            "step.pressure-aloft",
            working =
                format!("{} × exp({log_ratio_working})", words.number(base_pressure, BASE_PRESSURE_DECIMALS)),
            value = words.with_unit(words.number(pressure, PRESSURE_DECIMALS), unit)
        ),
    ];
    Barometric { steps, pressure }
}

/// A number in a product: in brackets, if it is negative.
fn factor(value: f64, words: &Words) -> String {
    if value < 0.0 { format!("({})", words.short(value)) } else { words.short(value) }
}
