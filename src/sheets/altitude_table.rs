//! Pressure by altitude, or altitude by pressure, in a model atmosphere.

use std::rc::Rc;

use super::context::require_cells;
use super::records::{Records, Rounding, Series};
use super::{Body, Context, Note, Sheet, Table, equations, notes};
use crate::error::{Error, Result};
use crate::locale::say;
use crate::physics::constants::{ATMOSPHERE_GAS_CONSTANT, GRAVITY, TRIPLE_POINT_PRESSURE};
use crate::physics::{Atmosphere, Base, Phase, Profile, Psychrometer, STANDARD_LAYERS};
use crate::plot::ticks::{round_step, widened};
use crate::spec::amount::Steps;
use crate::spec::tables::{AltitudeColumn, AltitudeTable, BaseKeys};
use crate::units::{self, Dimension, System, Unit};

/// The unit of pressure by height, unless the spec names one.
pub fn pressure_unit(system: System) -> Unit {
    system.pick(units::HECTOPASCAL, units::INCH_OF_MERCURY)
}

/// The level that an atmosphere is reckoned from; what is left out is standard for its altitude.
pub fn base(keys: Option<&BaseKeys>) -> Result<Base> {
    let Some(keys) = keys else { return Ok(Base::SEA_LEVEL) };
    let height = keys.altitude.map_or(Ok(0.0), |altitude| altitude.within((-2000.0, 47_000.0)))?;
    let standard = Atmosphere::standard().at(height).unwrap_or(Base::SEA_LEVEL);
    Ok(Base {
        height,
        pressure: keys.pressure.map_or(Ok(standard.pressure), |pressure| pressure.within((100.0, 200e3)))?,
        t: keys.temperature.map_or(Ok(standard.t), |temperature| temperature.within((-100.0, 100.0)))?,
    })
}

pub fn atmosphere(keys: &AltitudeTable) -> Result<Atmosphere> {
    Ok(Atmosphere { profile: keys.atmosphere.unwrap_or(Profile::Standard), base: base(keys.base.as_ref())? })
}

/// `Isothermal`, or `5 K/km`
pub fn profile_name(profile: Profile, context: &Context<'_>) -> String {
    match profile {
        Profile::Lapse(rate) => context.words.rounded(rate, context.system.unit(Dimension::LapseRate), 3),
        named => say!(context.words, format!("atmosphere.{}", named.keyword())),
    }
}

pub fn atmosphere_notes(profiles: &[Profile], base: Base, context: &Context<'_>) -> Vec<Note> {
    let (words, system) = (&context.words, context.system);
    let rate_unit = system.unit(Dimension::LapseRate);
    let describe = |profile: &Profile| match profile.lapse_rate() {
        None => standard_note(context),
        Some(rate) => {
            let name = say!(words, format!("atmosphere.{}", profile.keyword()));
            Note::Text(say!(
                words,
                "note.lapse-rate",
                atmosphere = name,
                rate = words.rounded(rate, rate_unit, 5)
            ))
        }
    };
    let mut notes: Vec<Note> = profiles.iter().map(describe).collect();
    notes.push(Note::Text(say!(
        words,
        system.pick("note.base", "note.base-ip"),
        altitude = words.rounded(base.height, system.height(), 1),
        pressure = words.rounded(base.pressure, pressure_unit(system), system.pick(3, 5)),
        t = context.round_temperature(base.t)
    )));
    let length = system.height().scale;
    let constants =
        [GRAVITY / length, ATMOSPHERE_GAS_CONSTANT * system.difference().scale / (length * length)];
    let patterns = [
        "p = p_0 (1 - gamma (z - z_0)/T_0)^(g/(R gamma))",
        "gamma = 0: quad p = p_0 exp(-g (z - z_0)/(R T_0))",
        "g = {0}",
        "R = {1}",
    ];
    notes.extend(
        patterns.map(|pattern| equations::maths(pattern, &constants.map(equations::constant), words)),
    );
    notes
}

fn standard_note(context: &Context<'_>) -> Note {
    let (words, system) = (&context.words, context.system);
    let unit = system.unit(Dimension::LapseRate);
    let layers = match system {
        System::Si => {
            let [lowest, highest] =
                [0, 3].map(|layer| words.short(crate::math::tidy(unit.of(STANDARD_LAYERS[layer].1))));
            say!(words, "note.standard-atmosphere", lowest = lowest, highest = highest)
        }
        System::InchPound => {
            let layer = |(top, rate): (f64, f64)| {
                say!(
                    words,
                    "note.layer",
                    rate = words.rounded(rate, unit, 5),
                    top = words.rounded(top, units::FOOT, 0)
                )
            };
            say!(words, "note.standard-atmosphere-ip", layers = STANDARD_LAYERS.map(layer).join("; "))
        }
    };
    Note::Text(format!("{layers} {}", say!(words, "note.next-layer")))
}

/// The altitudes of a direct table.
pub fn altitudes(keys: &AltitudeTable, context: &Context<'_>, atmosphere: &Atmosphere) -> Result<Steps> {
    let usual = match keys.unit.len() > 1 || !keys.columns.is_empty() {
        true => context.system.pick((0.0, 5000.0, 100.0), (0.0, 16_000.0, 250.0)),
        false => context.system.pick((-400.0, 5990.0, 10.0), (-900.0, 19_900.0, 100.0)),
    };
    let step = if keys.altitude.is_stated() { context.system.pick(100.0, 500.0) } else { usual.2 };
    let from = if keys.altitude.place.is_some() { 0.0 } else { usual.0 };
    keys.altitude.steps(context.system.height(), (from, usual.1, step), atmosphere.extent())
}

pub fn compose<'a>(keys: &'a AltitudeTable, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let (words, system) = (&context.words, context.system);
    let atmosphere = atmosphere(keys)?;
    let is_inverse = keys.pressure.place.is_some();
    if is_inverse && keys.altitude.place.is_some() {
        return Err(keys.pressure.blame(
            Error::new("the rows are by `altitude` or by `pressure`, not both").hint("remove one of the two"),
        ));
    }
    let mut units: Vec<Unit> = keys.unit.iter().map(|unit| unit.0).collect();
    let written = keys.pressure.from.or(keys.pressure.to).map(|end| end.quantity.unit);
    units.extend(units.is_empty().then(|| written.unwrap_or(pressure_unit(system))));
    let steps = if is_inverse {
        pressures(keys, units[0], &atmosphere)
    } else {
        altitudes(keys, context, &atmosphere)
    }?;
    require_cells(steps.values.len() * (units.len() + keys.columns.len()))?;
    let level =
        |argument: f64| atmosphere.at(if is_inverse { atmosphere.height_of(argument)? } else { argument });
    let levels: Vec<Option<Base>> = steps.base().map(level).collect();
    let pressure = |&unit: &Unit| {
        let least = levels.iter().flatten().map(|level| level.pressure).fold(f64::INFINITY, f64::min);
        let rounding =
            if least > 10e3 { Rounding::Decimals(unit.decimals_for(10.0)) } else { Rounding::Digits(5) };
        let rounding = if is_inverse { rounding } else { rounding.unless(keys.decimals) };
        Series::new("pressure", unit, rounding, levels.iter().map(|level| level.map(|level| level.pressure)))
            .titled("pressure", words)
    };
    let (argument, mut results): (Series, Vec<Series>) = if is_inverse {
        let heights = Series::new(
            "altitude",
            system.height(),
            Rounding::Decimals(0).unless(keys.decimals),
            levels.iter().map(|level| level.map(|level| level.height)),
        );
        (
            Series::of_steps("pressure", &steps).titled("pressure", words),
            [heights.titled("altitude", words)].into_iter().chain(units[1..].iter().map(pressure)).collect(),
        )
    } else {
        (Series::of_steps("altitude", &steps).titled("altitude", words), units.iter().map(pressure).collect())
    };
    results.extend(keys.columns.iter().map(|&column| extra(column, &levels, context)));
    let records = Rc::new(Records { arguments: vec![argument], results });
    let table = Table::by_layout(&records, &steps, keys.layout, words, move |records, index| {
        let (argument, result) =
            (records.arguments[0].quote(index, words), records.results[0].quote(index, words));
        if is_inverse {
            say!(words, "example.altimeter", pressure = argument, altitude = result)
        } else {
            say!(words, "example.altitude", altitude = argument, pressure = result)
        }
    })?;
    let mut notes = atmosphere_notes(&[atmosphere.profile], atmosphere.base, context);
    notes.extend(extra_notes(keys, &levels, context));
    notes.extend(equations::conversions(&units, system, words));
    let model = say!(words, format!("inline.{}-atmosphere", atmosphere.profile.keyword()));
    let title = say!(
        words,
        if is_inverse { "title.altimeter-table" } else { "title.altitude-table" },
        atmosphere = model
    );
    let title = table.titled(title, records.results[0].unit, words);
    Ok(Sheet::from(context.section(title, Body::Table(table), notes)?).with_data(records))
}

fn pressures(keys: &AltitudeTable, unit: Unit, atmosphere: &Atmosphere) -> Result<Steps> {
    let (bottom, top) = atmosphere.extent();
    let limit = |height: f64| atmosphere.at(height).map_or(0.0, |level| level.pressure);
    let step = round_step(unit.of(70.0));
    let (from, to) = widened((unit.of(50e3), unit.of(104e3)), 10.0 * step);
    keys.pressure.steps(unit, (from, to + 9.0 * step, step), (limit(top).max(1.0), limit(bottom)))
}

/// Below the triple point's pressure, water does not boil: it freezes.
fn boiling_point(level: Base, context: &Context<'_>) -> Option<f64> {
    context.formula().boiling_point(level.pressure).filter(|_| level.pressure >= TRIPLE_POINT_PRESSURE)
}

/// The psychrometric constant's coefficient: the instrument's, or `cp / (ε λ)` at 20 °C.
fn coefficient(psychrometer: Psychrometer) -> f64 {
    use crate::physics::constants::{EPSILON, PARCEL_HEAT, latent_heat};
    psychrometer.coefficient(0.0, Phase::Water).unwrap_or(PARCEL_HEAT / (EPSILON * latent_heat(20.0)))
}

fn extra(column: AltitudeColumn, levels: &[Option<Base>], context: &Context<'_>) -> Series {
    let system = context.system;
    let (key, unit, rounding) = match column {
        AltitudeColumn::Temperature => ("temperature", system.temperature(), Rounding::Decimals(2)),
        AltitudeColumn::Density => ("density", system.unit(Dimension::Density), Rounding::Digits(5)),
        AltitudeColumn::BoilingPoint => ("boiling-point", system.temperature(), Rounding::Decimals(2)),
        AltitudeColumn::PsychrometricConstant => (
            "psychrometric-constant",
            system.pick(units::KILOPASCAL_PER_KELVIN, units::INCH_OF_MERCURY_PER_FAHRENHEIT),
            Rounding::Digits(3),
        ),
    };
    let value = |level: Base| match column {
        AltitudeColumn::Temperature => Some(level.t),
        AltitudeColumn::Density => Some(level.density()),
        AltitudeColumn::BoilingPoint => boiling_point(level, context),
        AltitudeColumn::PsychrometricConstant => Some(coefficient(context.psychrometer()) * level.pressure),
    };
    Series::new(key, unit, rounding, levels.iter().map(|level| level.and_then(value)))
        .titled(key, &context.words)
}

fn extra_notes(keys: &AltitudeTable, levels: &[Option<Base>], context: &Context<'_>) -> Vec<Note> {
    let (words, mut notes) = (&context.words, Vec::new());
    if keys.columns.contains(&AltitudeColumn::PsychrometricConstant) {
        let psychrometer = context.psychrometer();
        let (name, value) = (
            notes::psychrometer_name(psychrometer, words),
            notes::coefficient(coefficient(psychrometer), words, context.system),
        );
        notes.push(Note::Text(say!(
            words,
            "note.psychrometric-constant",
            psychrometer = name,
            coefficient = value
        )));
    }
    let boiling_points = keys
        .columns
        .contains(&AltitudeColumn::BoilingPoint)
        .then(|| levels.iter().flatten().filter_map(|&level| boiling_point(level, context)));
    if let Some(range) = crate::math::extent(boiling_points.into_iter().flatten()) {
        notes.extend(context.formula_notes(context.formula(), range, Phase::Water));
        notes.push(context.symbols_note());
    }
    notes
}
