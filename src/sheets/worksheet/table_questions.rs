//! Questions that are worked with formulas and tables.

use super::scope::Scope;
use super::{Construction, Draw, Question};
use crate::locale::say;
use crate::math::decimals_of;
use crate::physics::constants::{ATMOSPHERE_GAS_CONSTANT, GRAVITY};
use crate::physics::{Phase, Property, STANDARD_LAYERS};
use crate::sheets::altitude_table::profile_name;
use crate::sheets::notes;
use crate::units::{self, Unit, ZERO_CELSIUS};

impl Scope<'_> {
    /// A blank for an answer.
    pub fn blank(&self, key: &str, unit: Unit) -> (String, String) {
        (say!(self.context.words, key), self.context.words.symbol(unit).to_owned())
    }
}

/// Dry and wet bulb: a cell of the humidity table if the spec has one.
fn reading(scope: &Scope<'_>, draw: &mut Draw<'_>) -> Option<(f64, f64)> {
    let system = scope.context.system;
    let (degrees, difference) = (system.temperature(), system.difference());
    let Some(table) = &scope.humidity_table else {
        let range = if draw.is_choosy { (12.0, 34.0) } else { (-20.0, 60.0) };
        let step = system.pick(0.5, 1.0);
        let dry = degrees.base(draw.dice.multiple((degrees.of(range.0), degrees.of(range.1)), step)?);
        return Some((dry, dry - difference.base(draw.dice.multiple((step, difference.of(12.0)), step)?)));
    };
    let (row, depression) = (draw.dice.pick(&table.rows.values)?, draw.dice.pick(&table.depressions.values)?);
    let (dry, wet) = table.bulbs(degrees.base(row), difference.base(depression));
    // No thermometer shows hundredths.
    [dry, wet].iter().all(|&t| decimals_of(crate::math::tidy(degrees.of(t)), 2) < 2).then_some((dry, wet))
}

pub fn psychrometer(scope: &Scope<'_>, mut draw: Draw<'_>) -> Option<Question> {
    let (context, words, system, air) =
        (scope.context, &scope.context.words, scope.context.system, &scope.instrument);
    let (dry, wet) = reading(scope, &mut draw)?;
    let state = air.state(Property::DryBulb.is(dry), Property::WetBulb.is(wet)).ok()?;
    let (humidity, dew) = (state.get(Property::RelativeHumidity)?, state.get(Property::DewPoint)?);
    let is_everyday = (0.2..0.92).contains(&humidity) && wet > 1.0 && dry < 38.0 && dew > 0.5;
    let is_tabulated = scope.saturation_table.is_none_or(|(from, to)| dew >= from && dry <= to);
    (is_tabulated
        && (!scope.has_chart() || scope.window.holds(dry, state.e))
        && humidity > 0.03
        && dry > wet
        && (is_everyday || !draw.is_choosy))
        .then_some(())?;
    let unit = system.pressure();
    let decimals = crate::locale::decimals_for_digits(unit.of(state.e), 4);
    let (pressure, number) = (
        |value: f64| words.quantity(value, unit, decimals),
        |value: f64| words.number(unit.of(value), decimals),
    );
    let (bulb, saturation) = (air.bulb_phase(wet), air.saturation(dry));
    let at_bulb = air.saturation_over(wet, bulb);
    // The thermodynamic wet bulb has no constant of its own; this is the one it amounts to here.
    let coefficient =
        air.psychrometer.coefficient(wet, bulb).unwrap_or((at_bulb - state.e) / (air.pressure * (dry - wet)));
    let product = [
        words.scientific(coefficient * system.difference().scale, 4),
        words.number(unit.of(air.pressure), 2),
        words.short(crate::math::round_to(system.difference().of(dry - wet), 1)),
    ];
    let [dry_text, wet_text] = [dry, wet].map(|t| context.temperature(t, 1));
    let steps = vec![
        say!(words, "step.saturation-wet", t = wet_text, value = pressure(at_bulb))
            + &if bulb == Phase::Ice {
                format!(" {}", notes::cold_bulb(air, words, system))
            } else {
                String::new()
            },
        say!(
            words,
            "step.vapour-pressure",
            working = format!("{} − {}", number(at_bulb), product.join(" × ")),
            value = pressure(state.e)
        ),
        say!(words, "step.saturation-dry", t = dry_text, value = pressure(saturation)),
        say!(
            words,
            "step.relative-humidity",
            working = format!("{} / {}", number(state.e), number(saturation)),
            value = words.quantity(humidity, units::PERCENT, 1)
        ),
        say!(
            words,
            "step.deficit",
            working = format!("{} − {}", number(saturation), number(state.e)),
            value = pressure(saturation - state.e)
        ),
        say!(words, "step.dew-point", e = pressure(state.e), value = context.temperature(dew, 1)),
    ];
    let asked =
        [Property::VapourPressure, Property::RelativeHumidity, Property::VapourDeficit, Property::DewPoint];
    let text = say!(
        words,
        "question.psychrometer",
        dry = dry_text,
        wet = wet_text,
        pressure = context.site_pressure()
    );
    Some(Question {
        text,
        asked: asked.map(|property| scope.blank(property.key(), property.unit(system))).to_vec(),
        steps,
        construction: Construction::None,
    })
}

pub fn altitude(scope: &Scope<'_>, draw: Draw<'_>) -> Option<Question> {
    let (context, words, system, atmosphere) =
        (scope.context, &scope.context.words, scope.context.system, scope.atmosphere);
    let (high, site) = (system.height(), context.site.height().unwrap_or(0.0));
    let near = ((site - 1500.0).max(200.0), site + 3000.0);
    let height = high.base(match &scope.altitudes {
        Some(table) => draw.dice.pick(&table.values).filter(|height| height.fract() == 0.0)?,
        None => draw.dice.multiple((high.of(near.0), high.of(near.1)), system.pick(10.0, 100.0))?,
    });
    let (level, base) = (atmosphere.at(height)?, atmosphere.base);
    let boiling = scope.instrument.formula.boiling_point(level.pressure)?;
    (height != base.height
        && height.max(base.height) <= STANDARD_LAYERS[0].0
        && ((near.0..=near.1).contains(&height) || !draw.is_choosy))
        .then_some(())?;
    let (unit, lapse) = (system.pressure(), atmosphere.profile.lapse_rate().unwrap_or(STANDARD_LAYERS[0].1));
    let [start, end] = [base.t, level.t].map(|t| words.number(t + ZERO_CELSIUS, 2));
    let (rise, base_pressure) = (
        words.short(crate::math::round_to(height - base.height, 1)),
        words.number(unit.of(base.pressure), 3),
    );
    let working = if lapse == 0.0 {
        format!(
            "{base_pressure} × exp(−{} × {rise} / ({} × {start}))",
            words.short(GRAVITY),
            words.short(ATMOSPHERE_GAS_CONSTANT)
        )
    } else {
        format!(
            "{base_pressure} × exp({} × ln({end} / {start}))",
            words.number(GRAVITY / (ATMOSPHERE_GAS_CONSTANT * lapse), 4)
        )
    };
    let pressure = words.quantity(level.pressure, unit, 2);
    let cooling = format!("{start} − {} × {rise}", words.short(crate::math::round_to(lapse, 6)));
    let steps = vec![
        say!(words, "step.temperature-aloft", working = cooling, value = words.with_unit(end, units::KELVIN)),
        say!(words, "step.pressure-aloft", working = working, value = pressure),
        say!(words, "step.boiling-point", pressure = pressure, value = context.temperature(boiling, 1)),
    ];
    let text = say!(
        words,
        "question.altitude",
        altitude = words.quantity(height, high, 0),
        atmosphere = profile_name(atmosphere.profile, context)
    );
    Some(Question {
        text,
        asked: vec![scope.blank("pressure", unit), scope.blank("boiling-point", system.temperature())],
        steps,
        construction: Construction::None,
    })
}
