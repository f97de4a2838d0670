//! Pressure by altitude, or altitude by pressure, in a model atmosphere.

use std::rc::Rc;

use super::messages;
use crate::audit::{Audit, NO_ARGUMENT, Point, Subject};
use crate::compose::atmosphere::{BaseKeys, atmosphere_notes, base, pressure_unit};
use crate::compose::table_keys::{Decimals, Layout, PressureUnit};
use crate::compose::{
    Body, Context, Kind, Note, Records, Rounding, Series, Sheet, Table, equations, kind, notes, require_cells,
};
use crate::error::Result;
use crate::keys::amount::Steps;
use crate::keys::{At, Range, StepRange, keywords, of, record};
use crate::locale::say;
use crate::math::{Interval, extent};
use crate::message::Remedy;
use crate::physics::constants::{EPSILON, PARCEL_HEAT, TRIPLE_POINT_PRESSURE, latent_heat};
use crate::physics::{Atmosphere, Base, Formula, Phase, Profile, Psychrometer};
use crate::plot::ticks::{round_step, widened};
use crate::units::{self, Dimension, System, Unit};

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

// The default altitudes. A table with several values to a row is shorter and coarser.
const FINE_ROWS_M: StepRange = StepRange::new(-400.0, 5990.0, 10.0);
const FINE_ROWS_FT: StepRange = StepRange::new(-900.0, 19_900.0, 100.0);
const COARSE_ROWS_M: StepRange = StepRange::new(0.0, 5000.0, 100.0);
const COARSE_ROWS_FT: StepRange = StepRange::new(0.0, 16_000.0, 250.0);
/// The default step between ends that the spec states.
const STEP_OF_STATED_RANGE_M: f64 = 100.0;
const STEP_OF_STATED_RANGE_FT: f64 = 500.0;

// The default pressures of an inverse table, before they are rounded in the printed unit.
const PRESSURES_PA: Interval = Interval::new(50e3, 104e3);
const LEAST_PRESSURE_STEP_PA: f64 = 70.0;
const VALUES_PER_GRID_ROW: f64 = 10.0;
const LEAST_PRESSURE_PA: f64 = 1.0;

/// A table whose pressures are all above this gives them to `PRESSURE_RESOLUTION_PA`. Any other gives five digits.
const LOW_PRESSURE_PA: f64 = 10e3;
const PRESSURE_RESOLUTION_PA: f64 = 10.0;

/// The example is for the site, unless that is too near sea level to teach anything.
const LEAST_EXAMPLE_HEIGHT_M: f64 = 100.0;
const FALLBACK_EXAMPLE_HEIGHT_M: f64 = 840.0;

impl Keys {
    /// Whether the table gives altitude by pressure.
    pub fn is_inverse(&self) -> bool {
        self.pressure.place.is_some()
    }
}

pub fn atmosphere(keys: &Keys) -> Result<Atmosphere> {
    Ok(Atmosphere { profile: keys.atmosphere.unwrap_or(Profile::Standard), base: base(keys.base.as_ref())? })
}

/// The rows of a table that gives pressure by altitude.
pub fn altitudes(keys: &Keys, context: &Context<'_>, atmosphere: &Atmosphere) -> Result<Steps> {
    let system = context.system;
    let has_several_columns = keys.unit.len() > 1 || !keys.columns.is_empty();
    let mut default = if has_several_columns {
        system.pick(COARSE_ROWS_M, COARSE_ROWS_FT)
    } else {
        system.pick(FINE_ROWS_M, FINE_ROWS_FT)
    };
    if keys.altitude.place.is_some() {
        default.from = 0.0;
    }
    if keys.altitude.is_stated() {
        default.step = system.pick(STEP_OF_STATED_RANGE_M, STEP_OF_STATED_RANGE_FT);
    }
    keys.altitude.steps(system.height(), default, atmosphere.extent())
}

/// The rows of an inverse table. By default they fill whole rows of a grid.
fn pressures(keys: &Keys, unit: Unit, atmosphere: &Atmosphere) -> Result<Steps> {
    let step = round_step(unit.of(LEAST_PRESSURE_STEP_PA));
    let row_starts = widened(PRESSURES_PA.map(|pressure| unit.of(pressure)), VALUES_PER_GRID_ROW * step);
    let last = row_starts.to + (VALUES_PER_GRID_ROW - 1.0) * step;
    keys.pressure.steps(unit, StepRange::new(row_starts.from, last, step), pressure_limits(atmosphere))
}

fn pressure_limits(atmosphere: &Atmosphere) -> Interval {
    let heights = atmosphere.extent();
    let pressure_at = |height: f64| atmosphere.at(height).map_or(0.0, |level| level.pressure);
    Interval::new(pressure_at(heights.to).max(LEAST_PRESSURE_PA), pressure_at(heights.from))
}

/// The stated units; or else the unit that the range of pressure is written in; or else the default.
fn pressure_units(keys: &Keys, system: System) -> Vec<Unit> {
    if !keys.unit.is_empty() {
        return keys.unit.iter().map(|unit| unit.0).collect();
    }
    match keys.pressure.from.or(keys.pressure.to) {
        Some(end) => vec![end.quantity.unit],
        None => vec![pressure_unit(system)],
    }
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let atmosphere = atmosphere(keys)?;
    let is_inverse = keys.is_inverse();
    if is_inverse && keys.altitude.place.is_some() {
        return Err(keys.pressure.point_at(messages::altitude_and_pressure().remedies([Remedy::Remove])));
    }
    let units = pressure_units(keys, context.system);
    let steps = if is_inverse {
        pressures(keys, units[0], &atmosphere)?
    } else {
        altitudes(keys, context, &atmosphere)?
    };
    require_cells(steps.values.len() * (units.len() + keys.columns.len()))?;

    let columns = Columns { keys, atmosphere, units: &units };
    let levels = columns.levels(&steps.points());
    let argument = if is_inverse { "pressure" } else { "altitude" };
    let arguments = vec![Series::of_steps(argument, &steps).titled(argument, words)];
    let records = Rc::new(Records { arguments, results: columns.results(&levels, context) });
    let example = example_argument(keys, &atmosphere, context);
    let table = Table::by_layout(&records, &steps, keys.layout, example, words, move |records, index| {
        let argument = records.arguments[0].formatted(index, words);
        let result = records.results[0].formatted(index, words);
        if is_inverse {
            say!(words, "example.altimeter", pressure = argument, altitude = result)
        } else {
            say!(words, "example.altitude", altitude = argument, pressure = result)
        }
    })?;

    let mut notes = atmosphere_notes(&[atmosphere.profile], atmosphere.base, context);
    notes.extend(extra_column_notes(keys, &levels, context));
    notes.extend(equations::conversions(&units, context.system, words));
    let model = say!(words, format!("inline.{}-atmosphere", atmosphere.profile.keyword()));
    let title_phrase = if is_inverse { "title.altimeter-table" } else { "title.altitude-table" };
    let title = table.titled(say!(words, title_phrase, atmosphere = model), records.results[0].unit, words);
    let sheet = Sheet::from(context.section(title, Body::Table(table), notes)?).with_data(records);

    let limits = if is_inverse { pressure_limits(&atmosphere) } else { atmosphere.extent() };
    let results = |context: &Context<'_>, points: &[Point]| columns.results_for_audit(points, context);
    Subject { limits: [limits, NO_ARGUMENT], results: &results }.audited(sheet, keys.audit.as_ref(), context)
}

/// The altitude that the worked example is near, or in an inverse table its pressure.
fn example_argument(keys: &Keys, atmosphere: &Atmosphere, context: &Context<'_>) -> f64 {
    let height = match context.site.height() {
        Some(height) if height > LEAST_EXAMPLE_HEIGHT_M => height,
        _ => FALLBACK_EXAMPLE_HEIGHT_M,
    };
    match atmosphere.at(height) {
        Some(level) if keys.is_inverse() => level.pressure,
        _ => height,
    }
}

/// Computes the table's columns.
struct Columns<'a> {
    keys: &'a Keys,
    atmosphere: Atmosphere,
    units: &'a [Unit],
}

impl Columns<'_> {
    fn levels(&self, points: &[Point]) -> Vec<Option<Base>> {
        let level = |&[argument, _]: &Point| {
            let height = if self.keys.is_inverse() { self.atmosphere.height_of(argument)? } else { argument };
            self.atmosphere.at(height)
        };
        points.iter().map(level).collect()
    }

    fn results(&self, levels: &[Option<Base>], context: &Context<'_>) -> Vec<Series> {
        let mut results: Vec<Series> =
            self.units.iter().map(|&unit| self.pressures(unit, levels, context)).collect();
        if self.keys.is_inverse() {
            // The pressures in the first unit are the argument.
            results[0] = self.heights(levels, context);
        }
        results.extend(self.keys.columns.iter().map(|&column| extra_column(column, levels, context)));
        results
    }

    /// In the atmosphere that the audit is trying, if that is not the sheet's own.
    fn results_for_audit(&self, points: &[Point], context: &Context<'_>) -> Vec<Series> {
        let profile =
            context.overrides.and_then(|overrides| overrides.profile).unwrap_or(self.atmosphere.profile);
        let columns = Columns { atmosphere: Atmosphere { profile, ..self.atmosphere }, ..*self };
        columns.results(&columns.levels(points), context)
    }

    fn pressures(&self, unit: Unit, levels: &[Option<Base>], context: &Context<'_>) -> Series {
        let pressures = || levels.iter().map(|level| level.map(|level| level.pressure));
        let least = pressures().flatten().fold(f64::INFINITY, f64::min);
        let mut rounding = if least > LOW_PRESSURE_PA {
            Rounding::Decimals(unit.decimals_for(PRESSURE_RESOLUTION_PA))
        } else {
            Rounding::Digits(5)
        };
        if !self.keys.is_inverse() {
            rounding = rounding.unless_stated(self.keys.decimals);
        }
        Series::new("pressure", unit, rounding, pressures()).titled("pressure", &context.words)
    }

    fn heights(&self, levels: &[Option<Base>], context: &Context<'_>) -> Series {
        let heights = levels.iter().map(|level| level.map(|level| level.height));
        let rounding = Rounding::Decimals(0).unless_stated(self.keys.decimals);
        Series::new("altitude", context.system.height(), rounding, heights).titled("altitude", &context.words)
    }
}

/// Below the triple point's pressure, water does not boil: it freezes.
fn boiling_point(level: Base, formula: &Formula) -> Option<f64> {
    if level.pressure >= TRIPLE_POINT_PRESSURE { formula.boiling_point(level.pressure) } else { None }
}

/// The psychrometric constant's coefficient: the instrument's, or `cp / (ε λ)` at 20 °C.
fn coefficient(psychrometer: Psychrometer) -> f64 {
    psychrometer.coefficient(0.0, Phase::Water).unwrap_or(PARCEL_HEAT / (EPSILON * latent_heat(20.0)))
}

fn extra_column(column: AltitudeColumn, levels: &[Option<Base>], context: &Context<'_>) -> Series {
    let system = context.system;
    let series = |key: &str, unit: Unit, rounding: Rounding, value: &dyn Fn(Base) -> Option<f64>| {
        Series::new(key, unit, rounding, levels.iter().map(|level| level.and_then(value)))
            .titled(key, &context.words)
    };
    match column {
        AltitudeColumn::Temperature => {
            series("temperature", system.temperature(), Rounding::Decimals(2), &|level| Some(level.t))
        }
        AltitudeColumn::Density => {
            series("density", system.unit(Dimension::Density), Rounding::Digits(5), &|level| {
                Some(level.density())
            })
        }
        AltitudeColumn::BoilingPoint => {
            let value = |level: Base| boiling_point(level, context.formula());
            series("boiling-point", system.temperature(), Rounding::Decimals(2), &value)
        }
        AltitudeColumn::PsychrometricConstant => {
            let unit = system.pick(units::KILOPASCAL_PER_KELVIN, units::INCH_OF_MERCURY_PER_FAHRENHEIT);
            let value = |level: Base| Some(coefficient(context.psychrometer()) * level.pressure);
            series("psychrometric-constant", unit, Rounding::Digits(3), &value)
        }
    }
}

fn extra_column_notes(keys: &Keys, levels: &[Option<Base>], context: &Context<'_>) -> Vec<Note> {
    let words = &context.words;
    let mut notes = Vec::new();
    if keys.columns.contains(&AltitudeColumn::PsychrometricConstant) {
        let psychrometer = context.psychrometer();
        let name = notes::psychrometer_name(psychrometer, words);
        let value = notes::coefficient(coefficient(psychrometer), words, context.system);
        let text = say!(words, "note.psychrometric-constant", psychrometer = name, coefficient = value);
        notes.push(Note::Text(text));
    }
    if keys.columns.contains(&AltitudeColumn::BoilingPoint) {
        let boiling_points =
            levels.iter().flatten().filter_map(|&level| boiling_point(level, context.formula()));
        if let Some(range) = extent(boiling_points) {
            notes.extend(context.formula_notes(context.formula(), range, Phase::Water));
            notes.push(context.symbols_note());
        }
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
