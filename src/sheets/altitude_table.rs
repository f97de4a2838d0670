//! Pressure by altitude, or altitude by pressure, in a model atmosphere.

use std::rc::Rc;

use crate::audit::{Audit, NO_ARGUMENT, Point, Subject};
use crate::compose::atmosphere::{BaseKeys, atmosphere_notes, base, pressure_unit};
use crate::compose::table_keys::{Decimals, Layout, PressureUnit};
use crate::compose::{
    Body, Context, Kind, Note, Records, Rounding, Series, Sheet, Table, equations, kind, notes, require_cells,
};
use crate::error::{Error, Result};
use crate::keys::amount::Steps;
use crate::keys::{At, Range, StepRange, keywords, of, record};
use crate::locale::say;
use crate::math::Interval;
use crate::physics::constants::TRIPLE_POINT_PRESSURE;
use crate::physics::{Atmosphere, Base, Phase, Profile, Psychrometer};
use crate::plot::ticks::{round_step, widened};
use crate::units::{self, Dimension, Unit};

pub const KIND: Kind = kind!("altitude-table", Keys, WORDS, compose);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AltitudeColumn {
    Temperature,
    Density,
    BoilingPoint,
    PsychrometricConstant,
}

keywords!(AltitudeColumn {
    "temperature" => AltitudeColumn::Temperature, "density" => AltitudeColumn::Density,
    "boiling-point" => AltitudeColumn::BoilingPoint, "psychrometric-constant" => AltitudeColumn::PsychrometricConstant,
});

record! {
    Keys {
        /// The altitudes.
        altitude: Range<of::Height>,
        /// The pressures of the inverse table, which gives altitudes.
        pressure: Range<of::Pressure>,
        /// The unit of pressure, or several side by side.
        unit: Vec<PressureUnit>,
        /// Decimals of the main values; by default they suit them.
        decimals: Decimals,
        /// `grid` has ten values to a row.
        layout: Option<At<Layout>>,
        /// Further columns.
        columns: Vec<AltitudeColumn>,
        /// A model atmosphere, or a lapse rate such as `5 K/km`.
        atmosphere: Option<Profile>,
        /// The level that the atmosphere is reckoned from.
        base: Option<BaseKeys>,
        /// A typed-in old table, as a list or a grid, to compare with this one.
        audit: Option<Audit>,
    }
}

const WORDS: &str = "\
title.altitude-table = Pressure by altitude in {atmosphere}
title.altimeter-table = Altitude by pressure in {atmosphere}
psychrometric-constant = Psychrometric constant
inline.standard-atmosphere = the standard atmosphere
inline.isothermal-atmosphere = an isothermal atmosphere
inline.adiabatic-atmosphere = a dry-adiabatic atmosphere
inline.homogeneous-atmosphere = a homogeneous atmosphere
inline.polytropic-atmosphere = a polytropic atmosphere
example.altitude = At an altitude of {altitude} the pressure is {pressure}.
example.altimeter = A pressure of {pressure} is found at an altitude of {altitude}.
note.psychrometric-constant = The psychrometric constant is A p, with A = {coefficient} ({psychrometer}).
";

/// In metres. The example is for the site, unless that is too near sea level to teach anything.
const LEAST_EXAMPLE_HEIGHT: f64 = 100.0;
const HILL_TOWN: f64 = 840.0;

pub fn atmosphere(keys: &Keys) -> Result<Atmosphere> {
    Ok(Atmosphere { profile: keys.atmosphere.unwrap_or(Profile::Standard), base: base(keys.base.as_ref())? })
}

/// The altitudes of a direct table.
pub fn altitudes(keys: &Keys, context: &Context<'_>, atmosphere: &Atmosphere) -> Result<Steps> {
    let usual = match keys.unit.len() > 1 || !keys.columns.is_empty() {
        true => context.system.pick((0.0, 5000.0, 100.0), (0.0, 16_000.0, 250.0)),
        false => context.system.pick((-400.0, 5990.0, 10.0), (-900.0, 19_900.0, 100.0)),
    };
    let step = if keys.altitude.is_stated() { context.system.pick(100.0, 500.0) } else { usual.2 };
    let from = if keys.altitude.place.is_some() { 0.0 } else { usual.0 };
    keys.altitude.steps(context.system.height(), StepRange::new(from, usual.1, step), atmosphere.extent())
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let system = context.system;
    let atmosphere = atmosphere(keys)?;
    let is_inverse = keys.pressure.place.is_some();
    if is_inverse && keys.altitude.place.is_some() {
        return Err(keys.pressure.point_at(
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
    let columns = Columns { keys, atmosphere, units: &units, is_inverse };
    let levels = columns.levels(&steps.points());
    let key = if is_inverse { "pressure" } else { "altitude" };
    let arguments = vec![Series::of_steps(key, &steps).titled(key, words)];
    let records = Rc::new(Records { arguments, results: columns.results(&levels, context) });
    let height = context.site.height().filter(|&height| height > LEAST_EXAMPLE_HEIGHT).unwrap_or(HILL_TOWN);
    let everyday = atmosphere.at(height).filter(|_| is_inverse).map_or(height, |level| level.pressure);
    let table = Table::by_layout(&records, &steps, keys.layout, everyday, words, move |records, index| {
        let argument = records.arguments[0].quote(index, words);
        let result = records.results[0].quote(index, words);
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
    let sheet = Sheet::from(context.section(title, Body::Table(table), notes)?).with_data(records);
    let limits = if is_inverse { pressure_limits(&atmosphere) } else { atmosphere.extent() };
    let results = |context: &Context<'_>, points: &[Point]| {
        let profile = context.tried.and_then(|tried| tried.profile).unwrap_or(atmosphere.profile);
        let columns = Columns { atmosphere: Atmosphere { profile, ..atmosphere }, ..columns };
        columns.results(&columns.levels(points), context)
    };
    Subject { limits: [limits, NO_ARGUMENT], results: &results }.audited(sheet, keys.audit.as_ref(), context)
}

struct Columns<'a> {
    keys: &'a Keys,
    atmosphere: Atmosphere,
    units: &'a [Unit],
    is_inverse: bool,
}

impl Columns<'_> {
    fn levels(&self, points: &[Point]) -> Vec<Option<Base>> {
        let atmosphere = &self.atmosphere;
        let level = |&[argument, _]: &Point| {
            atmosphere.at(if self.is_inverse { atmosphere.height_of(argument)? } else { argument })
        };
        points.iter().map(level).collect()
    }

    fn results(&self, levels: &[Option<Base>], context: &Context<'_>) -> Vec<Series> {
        let words = &context.words;
        let decimals = self.keys.decimals;
        let least = levels.iter().flatten().map(|level| level.pressure).fold(f64::INFINITY, f64::min);
        let pressure = |&unit: &Unit| {
            let rounding =
                if least > 10e3 { Rounding::Decimals(unit.decimals_for(10.0)) } else { Rounding::Digits(5) };
            let rounding = if self.is_inverse { rounding } else { rounding.unless(decimals) };
            let values = levels.iter().map(|level| level.map(|level| level.pressure));
            Series::new("pressure", unit, rounding, values).titled("pressure", words)
        };
        let mut results: Vec<Series> = self.units.iter().map(pressure).collect();
        if self.is_inverse {
            let heights = levels.iter().map(|level| level.map(|level| level.height));
            let rounding = Rounding::Decimals(0).unless(decimals);
            results[0] =
                Series::new("altitude", context.system.height(), rounding, heights).titled("altitude", words);
        }
        results.extend(self.keys.columns.iter().map(|&column| extra(column, levels, context)));
        results
    }
}

fn pressure_limits(atmosphere: &Atmosphere) -> Interval {
    let Interval { from: bottom, to: top } = atmosphere.extent();
    let limit = |height: f64| atmosphere.at(height).map_or(0.0, |level| level.pressure);
    Interval::new(limit(top).max(1.0), limit(bottom))
}

fn pressures(keys: &Keys, unit: Unit, atmosphere: &Atmosphere) -> Result<Steps> {
    let step = round_step(unit.of(70.0));
    let Interval { from, to } = widened(Interval::new(unit.of(50e3), unit.of(104e3)), 10.0 * step);
    keys.pressure.steps(unit, StepRange::new(from, to + 9.0 * step, step), pressure_limits(atmosphere))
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

fn extra_notes(keys: &Keys, levels: &[Option<Base>], context: &Context<'_>) -> Vec<Note> {
    let words = &context.words;
    let mut notes = Vec::new();
    if keys.columns.contains(&AltitudeColumn::PsychrometricConstant) {
        let psychrometer = context.psychrometer();
        let name = notes::psychrometer_name(psychrometer, words);
        let value = notes::coefficient(coefficient(psychrometer), words, context.system);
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

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn agrees_with_the_standard_atmosphere() {
        // ICAO Doc 7488 gives 701.09 hPa at 3000 m.
        TestSheet::of("kind: altitude-table").assert_figure("3000", "pressure_hpa", 701.09, 0.05);
    }
}
