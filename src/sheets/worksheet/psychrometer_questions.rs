//! Questions that are worked with formulas and tables. Each step is computed from the figures that
//! the key prints, so that it is true as it stands.

use super::aids::Lookup;
use super::scope::Scope;
use super::{Construction, Draw, Question};
use crate::compose::atmosphere::profile_name;
use crate::compose::{Context, Working, equations, notes};
use crate::locale::{TIE, Words, say};
use crate::math::{Interval, decimals_of, exp, lerp, ln, magnitude, power_of_ten, round_by_hand, round_to};
use crate::physics::constants::{ATMOSPHERE_GAS_CONSTANT, GRAVITY};
use crate::physics::{Atmosphere, Gas, Phase, Property, STANDARD_LAYERS, State};
use crate::units::{self, Unit};

/// Of the pressure at an altitude, in kPa or inHg.
const PRESSURE_DECIMALS: usize = 2;

impl Scope<'_> {
    /// A blank for an answer.
    pub fn blank(&self, key: &str, unit: Unit) -> (String, String) {
        (say!(self.context.words, key), self.context.words.symbol(unit).to_owned())
    }

    /// A reading with its tolerance, which is in the reading's unit.
    pub fn within(&self, reading: &str, tolerance: f64) -> String {
        format!("{reading}{TIE}(±{TIE}{})", self.context.words.short(crate::math::tidy(tolerance)))
    }
}

/// Dry and wet bulb: a cell of the humidity table if the spec has one.
fn reading(scope: &Scope<'_>, draw: &mut Draw<'_>) -> Option<(f64, f64)> {
    let system = scope.context.system;
    let degrees = system.temperature();
    let difference = system.difference();
    let Some(table) = &scope.humidity_table else {
        let range = match (scope.context.site.climate, draw.is_choosy) {
            (Some(climate), true) => Interval::new(climate.at(0.4), climate.to),
            (Some(climate), false) => climate,
            (None, true) => Interval::new(12.0, 34.0),
            (None, false) => Interval::new(-20.0, 60.0),
        };
        let step = system.pick(0.5, 1.0);
        let dry = degrees
            .base(draw.dice.multiple(Interval::new(degrees.of(range.from), degrees.of(range.to)), step)?);
        return Some((
            dry,
            dry - difference.base(draw.dice.multiple(Interval::new(step, difference.of(12.0)), step)?),
        ));
    };
    let row = draw.dice.pick(&table.rows.values)?;
    let depression = draw.dice.pick(&table.depressions.values)?;
    let (dry, wet) = table.bulbs(degrees.base(row), difference.base(depression));
    // No thermometer shows hundredths.
    [dry, wet].iter().all(|&t| decimals_of(crate::math::tidy(degrees.of(t)), 2) < 2).then_some((dry, wet))
}

pub fn psychrometer(scope: &Scope<'_>, mut draw: Draw<'_>) -> Option<Question> {
    let air = &scope.instrument;
    let (dry, wet) = reading(scope, &mut draw)?;
    let state = air.state(Property::DryBulb.is(dry), Property::WetBulb.is(wet)).ok()?;
    let humidity = state.get(Property::RelativeHumidity)?;
    let dew = state.get(Property::DewPoint)?;
    let is_everyday = (0.2..0.92).contains(&humidity) && wet > 1.0 && dry < 38.0 && dew > 0.5;
    let is_tabulated = scope.saturation_table.is_none_or(|Interval { from, to }| dew >= from && dry <= to);
    let is_on_chart = !scope.has_chart() || scope.window.holds(dry, state.e);
    let is_fair =
        is_tabulated && is_on_chart && humidity > 0.03 && dry > wet && (is_everyday || !draw.is_choosy);
    is_fair.then(|| worked_reading(scope, &state, wet, dew))
}

pub fn worked_reading(scope: &Scope<'_>, state: &State, wet: f64, dew: f64) -> Question {
    let context = scope.context;
    let air = &scope.instrument;
    let dry = state.t;
    let words = &context.words;
    let system = context.system;
    let unit = system.pressure();
    let decimals = crate::math::decimals_for_digits(unit.of(state.e), 4);
    let number = |value: f64| words.number(value, decimals);
    let pressure = |value: f64| words.with_unit(number(value), unit);

    let bulb = air.bulb_phase(wet);
    let exact_at_bulb = air.saturation_over(wet, bulb);
    // The thermodynamic wet bulb has no constant of its own; this is the one it amounts to here.
    let amounts_to = (exact_at_bulb - state.e) / (air.pressure * (dry - wet));
    let exact_coefficient = air.psychrometer.coefficient(wet, bulb).unwrap_or(amounts_to);
    let per_degree = exact_coefficient * system.difference().scale;
    let scale = power_of_ten(magnitude(per_degree));
    let coefficient = round_to(per_degree / scale, 3) * scale;
    let site = round_to(unit.of(air.pressure), context.site_pressure_decimals());
    let depression = round_to(system.difference().of(dry - wet), 1);
    let at_bulb = round_to(unit.of(exact_at_bulb), decimals);
    let saturation = round_to(unit.of(air.saturation(dry)), decimals);
    let e = round_by_hand(at_bulb - coefficient * site * depression, decimals);
    let humidity = round_by_hand(100.0 * e / saturation, 1);
    let dew = air.dew_point(unit.base(e)).unwrap_or(dew);

    let product = [
        words.scientific(coefficient, 4),
        words.number(site, context.site_pressure_decimals()),
        words.short(depression),
    ];
    let [dry_text, wet_text] = [dry, wet].map(|t| context.temperature(t, 1));
    let steps = vec![
        say!(words, "step.saturation-wet", t = wet_text, value = pressure(at_bulb)),
        say!(
            words,
            "step.vapour-pressure",
            working = format!("{} − {}", number(at_bulb), product.join(" × ")),
            value = pressure(e)
        ),
        say!(words, "step.saturation-dry", t = dry_text, value = pressure(saturation)),
        say!(
            words,
            "step.relative-humidity",
            working = format!("{} / {}", number(e), number(saturation)),
            value = words.with_unit(words.number(humidity, 1), units::PERCENT)
        ),
        say!(
            words,
            "step.deficit",
            working = format!("{} − {}", number(saturation), number(e)),
            value = pressure(saturation - e)
        ),
        say!(words, "step.dew-point", e = pressure(e), value = context.temperature(dew, 1)),
    ];

    let mut given = Vec::new();
    if wet < 0.0 {
        given.push(notes::cold_bulb(air, words, system));
    }
    if !air.psychrometer.is_instrument() {
        given.push(say!(
            words,
            "given.coefficient",
            coefficient = notes::coefficient(exact_coefficient, words, system)
        ));
    }
    let mut lookups = scope.around(dew, 1, air.over);
    lookups.extend([Lookup { t: wet, over: bulb }, Lookup { t: dry, over: air.over }]);
    let is_in_hand = scope.is_tabulated(&lookups, air.gas);
    let strip =
        (!is_in_hand).then(|| scope.strip(lookups, decimals, |at| air.saturation_over(at.t, at.over)));
    let asked =
        [Property::VapourPressure, Property::RelativeHumidity, Property::VapourDeficit, Property::DewPoint];
    Question {
        text: say!(
            words,
            "question.psychrometer",
            dry = dry_text,
            wet = wet_text,
            pressure = context.site_pressure()
        ),
        asked: asked.map(|property| scope.blank(property.key(), property.unit(system))).to_vec(),
        given,
        strip,
        steps,
        construction: Construction::None,
        cold_rule: (dew.min(wet) < 0.0).then(|| air.formula.available(air.over)),
        working: Working::Sums,
    }
}

pub fn altitude(scope: &Scope<'_>, draw: Draw<'_>) -> Option<Question> {
    let context = scope.context;
    let system = scope.context.system;
    let high = system.height();
    let site = context.site.height().unwrap_or(0.0);
    let near = ((site - 1500.0).max(200.0), site + 3000.0);
    let height = high.base(match &scope.altitudes {
        Some(table) => draw.dice.pick(&table.values).filter(|height| height.fract() == 0.0)?,
        None => {
            draw.dice.multiple(Interval::new(high.of(near.0), high.of(near.1)), system.pick(10.0, 100.0))?
        }
    });
    let is_near = (near.0..=near.1).contains(&height) || !draw.is_choosy;
    worked_altitude(scope, height).filter(|_| is_near)
}

/// `None` at the atmosphere's base, and above its lowest layer.
pub fn worked_altitude(scope: &Scope<'_>, height: f64) -> Option<Question> {
    let context = scope.context;
    let words = &context.words;
    let system = context.system;
    let atmosphere = scope.atmosphere;
    let formula = &scope.instrument.formula;
    formula.boiling_point(atmosphere.at(height)?.pressure)?;
    if height == atmosphere.base.height || height.max(atmosphere.base.height) > STANDARD_LAYERS[0].0 {
        return None;
    }
    let unit = system.pressure();
    let (mut steps, pressure) = barometric_steps(atmosphere, height, context);
    let boiling = formula.boiling_point(unit.base(pressure))?;
    let pressure = words.with_unit(words.number(pressure, PRESSURE_DECIMALS), unit);
    steps.push(say!(
        words,
        "step.boiling-point",
        pressure = pressure,
        value = context.temperature(boiling, 1)
    ));
    let is_in_hand = scope.is_tabulated(&scope.around(boiling, 1, Phase::Water), Gas::Ideal);
    let lookups = scope.around(boiling, 5, Phase::Water);
    let text = say!(
        words,
        "question.altitude",
        altitude = words.quantity(height, system.height(), 0),
        atmosphere = profile_name(atmosphere.profile, context)
    );
    Some(Question {
        text,
        asked: vec![scope.blank("pressure", unit), scope.blank("boiling-point", system.temperature())],
        given: Vec::new(),
        strip: (!is_in_hand).then(|| scope.strip(lookups, PRESSURE_DECIMALS, |at| formula.at(at.t, at.over))),
        steps,
        construction: Construction::None,
        cold_rule: None,
        working: Working::Sums,
    })
}

/// The temperature and the pressure at a height, and that pressure as it is printed.
fn barometric_steps(atmosphere: Atmosphere, height: f64, context: &Context<'_>) -> (Vec<String>, f64) {
    let words = &context.words;
    let system = context.system;
    let base = atmosphere.base;
    let length = system.height().scale;
    let degree = system.difference().scale;
    let absolute = system.absolute_temperature();
    let unit = system.pressure();
    let exact_lapse = atmosphere.profile.lapse_rate().unwrap_or(STANDARD_LAYERS[0].1);

    let lapse = round_to(exact_lapse * length / degree, 8);
    let rise = round_to((height - base.height) / length, 1);
    let start = round_to(absolute.of(base.t), 2);
    let end = round_by_hand(start - lapse * rise, 3);
    let base_pressure = round_to(unit.of(base.pressure), 3);
    let (growth, working) = if lapse == 0.0 {
        let gravity = equations::constant(GRAVITY / length);
        let gas_constant = equations::constant(ATMOSPHERE_GAS_CONSTANT * degree / (length * length));
        let divisor = format!("{} × {}", words.short(gas_constant), words.short(start));
        let working = format!("−{} × {} / ({divisor})", words.short(gravity), factor(rise, words));
        (-gravity * rise / (gas_constant * start), working)
    } else {
        let exponent = round_to(GRAVITY / (ATMOSPHERE_GAS_CONSTANT * exact_lapse), 4);
        let working =
            format!("{} × ln({} / {})", words.short(exponent), words.short(end), words.short(start));
        (exponent * ln(end / start), working)
    };
    let pressure = round_by_hand(base_pressure * exp(growth), PRESSURE_DECIMALS);
    let steps = vec![
        say!(
            words,
            system.pick("step.temperature-aloft", "step.temperature-aloft-ip"),
            working = format!("{} − {} × {}", words.short(start), factor(lapse, words), factor(rise, words)),
            value = words.with_unit(words.short(end), absolute)
        ),
        say!(
            words,
            "step.pressure-aloft",
            working = format!("{} × exp({working})", words.number(base_pressure, 3)),
            value = words.with_unit(words.number(pressure, PRESSURE_DECIMALS), unit)
        ),
    ];
    (steps, pressure)
}

/// In brackets, if it is negative.
fn factor(value: f64, words: &Words) -> String {
    if value < 0.0 { format!("({})", words.short(value)) } else { words.short(value) }
}
