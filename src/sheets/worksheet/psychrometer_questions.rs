//! Questions on a psychrometer's reading, which are worked with its formula and a saturation table.
//!
//! Each step is computed from the rounded figures that the key prints, so that a student gets the same digits.

use std::ops::Range;

use super::question::Question;
use super::random::Attempt;
use super::saturation_lookups::{Lookup, are_in_tables, lookups_around, value_table};
use super::scope::Scope;
use crate::compose::{Blank, Context, Working, notes};
use crate::locale::say;
use crate::math::{
    Interval, decimals_for_digits, decimals_of, magnitude, power_of_ten, round_half_away, round_to, tidy,
};
use crate::physics::{Air, Gas, Property, State};
use crate::sheets::humidity_table::{self, Bulbs};
use crate::units::PERCENT;

// What readings are drawn from, if the spec has no humidity table.
const MILD_DRY_BULBS_C: Interval = Interval::new(12.0, 34.0);
const ALL_DRY_BULBS_C: Interval = Interval::new(-20.0, 60.0);
/// A strict attempt leaves out this share of the site's climate, at the cold end.
const COLD_SHARE_OF_CLIMATE: f64 = 0.4;
const MOST_DEPRESSION_K: f64 = 12.0;

// What counts as everyday air.
const EVERYDAY_HUMIDITIES: Range<f64> = 0.2..0.92;
const COLDEST_EVERYDAY_WET_BULB_C: f64 = 1.0;
const WARMEST_EVERYDAY_DRY_BULB_C: f64 = 38.0;
const COLDEST_EVERYDAY_DEW_POINT_C: f64 = 0.5;

/// No question has a relative humidity as low as this.
const LEAST_HUMIDITY: f64 = 0.03;
/// The significant digits of the pressures and the coefficient in the working.
const WORKING_DIGITS: usize = 4;

const ASKED: [Property; 4] =
    [Property::VapourPressure, Property::RelativeHumidity, Property::VapourDeficit, Property::DewPoint];

pub fn random(scope: &Scope<'_>, mut attempt: Attempt<'_>) -> Option<Question> {
    let Bulbs { dry, wet } = match &scope.other_sheets.humidity_table {
        Some(table) => random_cell(table, scope.context, &mut attempt)?,
        None => random_bulbs(scope.context, &mut attempt)?,
    };
    let state = scope.table_air.state(Property::DryBulb.is(dry), Property::WetBulb.is(wet)).ok()?;
    let humidity = state.get(Property::RelativeHumidity)?;
    let dew_point = state.get(Property::DewPoint)?;

    let is_everyday = EVERYDAY_HUMIDITIES.contains(&humidity)
        && wet > COLDEST_EVERYDAY_WET_BULB_C
        && dry < WARMEST_EVERYDAY_DRY_BULB_C
        && dew_point > COLDEST_EVERYDAY_DEW_POINT_C;
    if attempt.is_strict && !is_everyday {
        return None;
    }
    let tabulated = scope.other_sheets.widest_saturation_range();
    let is_in_table = tabulated.is_none_or(|range| dew_point >= range.from && dry <= range.to);
    let is_on_chart = !scope.chart.is_in_spec() || scope.chart.window.contains(dry, state.e);
    let is_suitable = is_in_table && is_on_chart && humidity > LEAST_HUMIDITY && dry > wet;
    if is_suitable { Some(worked(scope, &state, wet, dew_point)) } else { None }
}

fn random_bulbs(context: &Context<'_>, attempt: &mut Attempt<'_>) -> Option<Bulbs> {
    let system = context.system;
    let dry_bulbs = match context.site.climate {
        Some(climate) if attempt.is_strict => Interval::new(climate.at(COLD_SHARE_OF_CLIMATE), climate.to),
        Some(climate) => climate,
        None if attempt.is_strict => MILD_DRY_BULBS_C,
        None => ALL_DRY_BULBS_C,
    };
    let step = system.pick(0.5, 1.0);
    let dry = attempt.rng.round_value(dry_bulbs, step, system.temperature())?;
    let difference = system.difference();
    let depression = attempt.rng.multiple(Interval::new(step, difference.of(MOST_DEPRESSION_K)), step)?;
    Some(Bulbs { dry, wet: dry - difference.base(depression) })
}

fn random_cell(
    table: &humidity_table::Scope,
    context: &Context<'_>,
    attempt: &mut Attempt<'_>,
) -> Option<Bulbs> {
    let degrees = context.system.temperature();
    let row = attempt.rng.pick(&table.rows.values)?;
    let depression = attempt.rng.pick(&table.depressions.values)?;
    let bulbs = table.bulbs(degrees.base(row), context.system.difference().base(depression));
    // No thermometer shows hundredths.
    let is_readable = |t: f64| decimals_of(tidy(degrees.of(t)), 2) < 2;
    if is_readable(bulbs.dry) && is_readable(bulbs.wet) { Some(bulbs) } else { None }
}

pub fn worked(scope: &Scope<'_>, state: &State, wet_bulb: f64, dew_point: f64) -> Question {
    let context = scope.context;
    let words = &context.words;
    let system = context.system;
    let air = &scope.table_air;
    let bulbs = Bulbs { dry: state.t, wet: wet_bulb };
    let coefficient = exact_coefficient(air, bulbs, state.e);
    let figures = Figures::new(air, bulbs, coefficient, state.e, context);
    let dew_point = air.dew_point(system.pressure().base(figures.vapour_pressure)).unwrap_or(dew_point);

    let [dry, wet] = [bulbs.dry, bulbs.wet].map(|t| context.temperature(t, 1));
    let text = say!(words, "question.psychrometer", dry = dry, wet = wet, pressure = context.site_pressure());
    let mut question = Question {
        blanks: ASKED.map(|property| Blank::new(property.key(), property.unit(system), words)).to_vec(),
        steps: figures.steps(bulbs, dew_point, context),
        ..Question::new(text, Working::Arithmetic)
    };
    if bulbs.wet < 0.0 {
        question.given.push(notes::bulb_below_freezing(air, words, system));
    }
    if !air.psychrometer.is_instrument() {
        let coefficient = notes::coefficient(coefficient, words, system);
        question.given.push(say!(words, "given.coefficient", coefficient = coefficient));
    }
    let mut lookups = lookups_around(dew_point, 1, air.over, system);
    lookups.push(Lookup { t: bulbs.wet, over: air.bulb_phase(bulbs.wet) });
    lookups.push(Lookup { t: bulbs.dry, over: air.over });
    // No table gives saturation in a real gas.
    if air.gas != Gas::Ideal || !are_in_tables(scope, &lookups) {
        question.value_table =
            Some(value_table(scope, lookups, figures.decimals, |at| air.saturation_over(at.t, at.over)));
    }
    if dew_point.min(bulbs.wet) < 0.0 {
        question.phase_below_freezing = Some(air.formula.available(air.over));
    }
    question
}

/// The psychrometer's coefficient per kelvin. The thermodynamic wet bulb has none of its own, and gets the
/// one that gives this vapour pressure.
fn exact_coefficient(air: &Air, Bulbs { dry, wet }: Bulbs, vapour_pressure: f64) -> f64 {
    let phase = air.bulb_phase(wet);
    match air.psychrometer.coefficient(wet, phase) {
        Some(coefficient) => coefficient,
        None => (air.saturation_over(wet, phase) - vapour_pressure) / (air.pressure * (dry - wet)),
    }
}

/// The figures of the working, rounded and in the units that are printed.
struct Figures {
    /// The decimals of the vapour pressures.
    decimals: usize,
    coefficient: f64,
    site_pressure: f64,
    depression: f64,
    saturation_at_wet_bulb: f64,
    saturation_at_dry_bulb: f64,
    vapour_pressure: f64,
}

impl Figures {
    fn new(air: &Air, bulbs: Bulbs, coefficient: f64, vapour_pressure: f64, context: &Context<'_>) -> Self {
        let Bulbs { dry, wet } = bulbs;
        let system = context.system;
        let unit = system.pressure();
        let decimals = decimals_for_digits(unit.of(vapour_pressure), WORKING_DIGITS);
        let per_degree = coefficient * system.difference().scale;
        let leading_digit = power_of_ten(magnitude(per_degree));
        let coefficient = round_to(per_degree / leading_digit, WORKING_DIGITS - 1) * leading_digit;
        let site_pressure = round_to(unit.of(air.pressure), context.site_pressure_decimals());
        let depression = round_to(system.difference().of(dry - wet), 1);
        let at_wet_bulb = round_to(unit.of(air.saturation_over(wet, air.bulb_phase(wet))), decimals);
        Self {
            decimals,
            coefficient,
            site_pressure,
            depression,
            saturation_at_wet_bulb: at_wet_bulb,
            saturation_at_dry_bulb: round_to(unit.of(air.saturation(dry)), decimals),
            vapour_pressure: round_half_away(
                at_wet_bulb - coefficient * site_pressure * depression,
                decimals,
            ),
        }
    }

    fn steps(&self, bulbs: Bulbs, dew_point: f64, context: &Context<'_>) -> Vec<String> {
        let words = &context.words;
        let number = |value: f64| words.number(value, self.decimals);
        let pressure = |value: f64| words.with_unit(number(value), context.system.pressure());
        let temperature = |t: f64| context.temperature(t, 1);
        let e = self.vapour_pressure;
        let at_wet_bulb = self.saturation_at_wet_bulb;
        let saturation = self.saturation_at_dry_bulb;
        let humidity = round_half_away(100.0 * e / saturation, 1);
        let factors = [
            words.scientific(self.coefficient, WORKING_DIGITS),
            words.number(self.site_pressure, context.site_pressure_decimals()),
            words.short(self.depression),
        ];
        vec![
            say!(words, "step.saturation-wet", t = temperature(bulbs.wet), value = pressure(at_wet_bulb)),
            say!(
                words,
                "step.vapour-pressure",
                working = format!("{} − {}", number(at_wet_bulb), factors.join(" × ")),
                value = pressure(e)
            ),
            say!(words, "step.saturation-dry", t = temperature(bulbs.dry), value = pressure(saturation)),
            say!(
                words,
                "step.relative-humidity",
                working = format!("{} / {}", number(e), number(saturation)),
                value = words.with_unit(words.number(humidity, 1), PERCENT)
            ),
            say!(
                words,
                "step.deficit",
                working = format!("{} − {}", number(saturation), number(e)),
                value = pressure(saturation - e)
            ),
            say!(words, "step.dew-point", e = pressure(e), value = temperature(dew_point)),
        ]
    }
}
