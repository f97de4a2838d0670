//! The constants that the other sheets are computed with.

use std::rc::Rc;

use crate::compose::{Body, Cell, Context, Kind, Records, Series, Sheet, Table, Value, kind};
use crate::error::Result;
use crate::keys::{Count, record};
use crate::locale::{Words, say};
use crate::math::{decimals_for_digits, decimals_of, round_to, tidy};
use crate::physics::constants::*;
use crate::plot::Face;
use crate::units::{self, Dimension, System, Unit};

pub const KIND: Kind = kind!("constants-table", Keys, WORDS, compose);

record! {
    Keys {
        /// The significant digits of derived values, such as conversion factors; six by default.
        digits: Option<Count<3, 9>>,
    }
}

const WORDS: &str = "\
title.constants-table = Constants of air and water
quantity = Quantity
value = Value
unit = Unit
constant.nitrogen = Nitrogen in dry air, by volume
constant.oxygen = Oxygen in dry air, by volume
constant.argon = Argon in dry air, by volume
constant.carbon-dioxide = Carbon dioxide in dry air, by volume
constant.other-gases = Other gases in dry air, by volume
constant.dry-air-molar-mass = Molar mass of dry air
constant.water-molar-mass = Molar mass of water
constant.molar-mass-ratio = Ratio of the two molar masses
constant.molar-gas-constant = Molar gas constant
constant.dry-air-gas-constant = Gas constant of dry air
constant.vapour-gas-constant = Gas constant of water vapour
constant.gravity = Standard gravity
constant.dry-air-heat = Specific heat of dry air (psychrometry)
constant.parcel-heat = Specific heat of dry air (meteorology)
constant.vapour-heat = Specific heat of water vapour
constant.water-heat = Specific heat of liquid water (psychrometry)
constant.ice-heat = Specific heat of ice
constant.vaporisation = Latent heat of vaporisation
constant.fusion = Latent heat of fusion
constant.sublimation = Latent heat of sublimation
constant.triple-point-pressure = Pressure at the triple point
constant.critical-pressure = Pressure at the critical point
constant.atmosphere = One standard atmosphere
constant.millibar = One millibar
constant.millimetre-of-mercury = One millimetre of mercury
constant.inch-of-mercury = One inch of mercury
constant.pound-per-square-inch = One pound per square inch
constant.parcel-water-heat = Specific heat of liquid water (meteorology)
constant.parcel-gas-constant = Gas constant of dry air (meteorology)
constant.parcel-molar-mass-ratio = Ratio of the molar masses (meteorology)
constant.parcel-vaporisation = Latent heat of vaporisation (meteorology)
constant.atmosphere-gas-constant = Gas constant of dry air (model atmospheres)
constant.iced-bulb-sublimation = Latent heat of sublimation (thermodynamic wet bulb)
example.constants = {name}: {value}.
note.constants = These are the values that all the other sheets are computed with; they hold at any altitude. Specific heats are at constant pressure, and latent heats at the freezing point. The triple and critical points are those of water.
";

const DEFAULT_DIGITS: usize = 6;
/// A value that this many decimals write exactly is a defined one, and is printed in full. Others are rounded.
const MOST_DECIMALS_OF_DEFINED_VALUE: usize = 6;

#[derive(Clone, Copy)]
struct Constant {
    /// The key of the constant's name, after `constant.`.
    key: &'static str,
    /// In base units.
    value: f64,
    /// The unit to print it in.
    unit: Unit,
}

impl Constant {
    fn new(key: &'static str, value: f64, unit: Unit) -> Self {
        Self { key, value, unit }
    }

    fn printed_value(&self, digits: usize) -> Value {
        let value = tidy(self.unit.of(self.value));
        let exact_decimals = decimals_of(value, MOST_DECIMALS_OF_DEFINED_VALUE + 1);
        let is_defined = exact_decimals <= MOST_DECIMALS_OF_DEFINED_VALUE;
        let decimals = if is_defined { exact_decimals } else { decimals_for_digits(value, digits) };
        Value::Number { value: round_to(value, decimals), decimals, is_ice: false }
    }
}

/// The constants, in the groups that they are printed in.
fn groups(system: System) -> Vec<Vec<Constant>> {
    let heat = system.pick(units::JOULE_PER_KILOGRAM_KELVIN, units::BTU_PER_POUND_FAHRENHEIT);
    let energy = system.unit(Dimension::Enthalpy);
    let degrees = system.temperature();
    let molar = units::GRAM_PER_MOLE;
    let pressure_units = [
        units::HECTOPASCAL,
        units::MILLIMETRE_OF_MERCURY,
        units::INCH_OF_MERCURY,
        units::POUND_PER_SQUARE_INCH,
    ];
    vec![
        COMPOSITION.iter().map(|&(gas, share)| Constant::new(gas, share, units::PERCENT)).collect(),
        vec![
            Constant::new("dry-air-molar-mass", DRY_AIR_MOLAR_MASS, molar),
            Constant::new("water-molar-mass", WATER_MOLAR_MASS, molar),
            Constant::new("molar-mass-ratio", MOLAR_MASS_RATIO, units::ONE),
        ],
        vec![
            Constant::new("molar-gas-constant", MOLAR_GAS_CONSTANT, units::JOULE_PER_MOLE_KELVIN),
            Constant::new("dry-air-gas-constant", DRY_AIR_GAS_CONSTANT, heat),
            Constant::new("vapour-gas-constant", VAPOUR_GAS_CONSTANT, heat),
            Constant::new(
                "gravity",
                GRAVITY,
                system.pick(units::METRE_PER_SQUARE_SECOND, units::FOOT_PER_SQUARE_SECOND),
            ),
        ],
        vec![
            Constant::new("dry-air-heat", DRY_AIR_HEAT, heat),
            Constant::new("parcel-heat", PARCEL_HEAT, heat),
            Constant::new("vapour-heat", VAPOUR_HEAT, heat),
            Constant::new("water-heat", WATER_HEAT, heat),
            Constant::new("ice-heat", ICE_HEAT, heat),
        ],
        vec![
            Constant::new("vaporisation", VAPORISATION, energy),
            Constant::new("fusion", FUSION, energy),
            Constant::new("sublimation", SUBLIMATION, energy),
        ],
        vec![
            Constant::new("triple-point", TRIPLE_POINT, degrees),
            Constant::new(
                "triple-point-pressure",
                TRIPLE_POINT_PRESSURE,
                system.pick(units::PASCAL, units::INCH_OF_MERCURY),
            ),
            Constant::new("critical-point", CRITICAL_POINT, degrees),
            Constant::new(
                "critical-pressure",
                CRITICAL_PRESSURE,
                system.pick(units::MEGAPASCAL, units::POUND_PER_SQUARE_INCH),
            ),
        ],
        pressure_units.iter().map(|&unit| Constant::new("atmosphere", SEA_LEVEL_PRESSURE, unit)).collect(),
        vec![
            Constant::new("millibar", units::MILLIBAR.scale, units::PASCAL),
            Constant::new("millimetre-of-mercury", units::MILLIMETRE_OF_MERCURY.scale, units::PASCAL),
            Constant::new("inch-of-mercury", units::INCH_OF_MERCURY.scale, units::PASCAL),
            Constant::new("pound-per-square-inch", units::POUND_PER_SQUARE_INCH.scale, units::PASCAL),
        ],
        // The upper-air sheets, the atmospheres and the iced bulb use these in place of the values above.
        vec![
            Constant::new("parcel-water-heat", PARCEL_WATER_HEAT, heat),
            Constant::new("parcel-gas-constant", PARCEL_GAS_CONSTANT, heat),
            Constant::new("parcel-molar-mass-ratio", EPSILON, units::ONE),
            Constant::new("parcel-vaporisation", latent_heat(0.0), energy),
            Constant::new("atmosphere-gas-constant", ATMOSPHERE_GAS_CONSTANT, heat),
            Constant::new("iced-bulb-sublimation", ICED_BULB_SUBLIMATION, energy),
        ],
    ]
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let digits = keys.digits.map_or(DEFAULT_DIGITS, |digits| digits.0);
    let mut constants = Vec::new();
    let mut group_starts = Vec::new();
    for group in groups(context.system) {
        group_starts.push(constants.len());
        constants.extend(group);
    }

    let printed = records(&constants, digits, Destination::Page, words);
    let mut table = Table::list(&printed, words, group_starts).with_example(move |row, _| {
        let name = Cell::new(&printed.arguments[0].values[row], words).text;
        let value = printed.results[0].formatted(row, words);
        let unit = Cell::new(&printed.results[1].values[row], words).text;
        say!(words, "example.constants", name = name, value = format!("{value} {unit}").trim_end())
    });
    for name in &mut table.stub[0].cells {
        name.face = Face::Regular;
    }
    let notes = vec![context.note("note.constants")];
    let section = context.section(say!(words, "title.constants-table"), Body::Table(table), notes)?;
    Ok(Sheet::from(section).with_data(Rc::new(records(&constants, digits, Destination::Csv, words))))
}

/// The names and units on the page are in the sheet's language, and those in CSV are not.
#[derive(Clone, Copy)]
enum Destination {
    Page,
    Csv,
}

fn records(constants: &[Constant], digits: usize, destination: Destination, words: &Words) -> Records {
    let name = |constant: &Constant| match destination {
        Destination::Page => say!(words, format!("constant.{}", constant.key)),
        Destination::Csv => constant.key.replace('-', "_"),
    };
    let symbol = |constant: &Constant| match destination {
        Destination::Page => words.symbol(constant.unit).to_owned(),
        Destination::Csv => constant.unit.symbol.to_owned(),
    };
    let values = constants.iter().map(|constant| constant.printed_value(digits)).collect();
    Records {
        arguments: vec![
            Series::of_text("constant", constants.iter().map(name)).headed(say!(words, "quantity")),
        ],
        results: vec![
            Series { values, ..Series::of_text("value", []) }.headed(say!(words, "value")),
            Series::of_text("unit", constants.iter().map(symbol)).headed(say!(words, "unit")),
        ],
    }
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn gives_the_conventional_millimetre_of_mercury() {
        TestSheet::of("kind: constants-table").assert_figure("millimetre_of_mercury", "value", 133.322, 0.0);
    }
}
