//! The constants that the other sheets are computed with.

use std::rc::Rc;

use crate::compose::{Body, Context, Kind, Records, Series, Sheet, Table, Value, kind};
use crate::error::Result;
use crate::keys::{Count, record};
use crate::locale::say;
use crate::math::{decimals_for_digits, decimals_of, round_to, tidy};
use crate::physics::constants::*;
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

/// A phrase's key, a value in base units, and the unit to print it in.
type Constant = (String, f64, Unit);

fn groups(system: System) -> Vec<Vec<Constant>> {
    let named = |list: &[(&str, f64, Unit)]| {
        list.iter().map(|&(key, value, unit)| (key.to_owned(), value, unit)).collect::<Vec<_>>()
    };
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
        COMPOSITION.iter().map(|&(gas, share)| (gas.to_owned(), share, units::PERCENT)).collect(),
        named(&[
            ("dry-air-molar-mass", DRY_AIR_MOLAR_MASS, molar),
            ("water-molar-mass", WATER_MOLAR_MASS, molar),
            ("molar-mass-ratio", MOLAR_MASS_RATIO, units::ONE),
        ]),
        named(&[
            ("molar-gas-constant", MOLAR_GAS_CONSTANT, units::JOULE_PER_MOLE_KELVIN),
            ("dry-air-gas-constant", DRY_AIR_GAS_CONSTANT, heat),
            ("vapour-gas-constant", VAPOUR_GAS_CONSTANT, heat),
            ("gravity", GRAVITY, system.pick(units::METRE_PER_SQUARE_SECOND, units::FOOT_PER_SQUARE_SECOND)),
        ]),
        named(&[
            ("dry-air-heat", DRY_AIR_HEAT, heat),
            ("parcel-heat", PARCEL_HEAT, heat),
            ("vapour-heat", VAPOUR_HEAT, heat),
            ("water-heat", WATER_HEAT, heat),
            ("ice-heat", ICE_HEAT, heat),
        ]),
        named(&[
            ("vaporisation", VAPORISATION, energy),
            ("fusion", FUSION, energy),
            ("sublimation", SUBLIMATION, energy),
        ]),
        named(&[
            ("triple-point", TRIPLE_POINT, degrees),
            (
                "triple-point-pressure",
                TRIPLE_POINT_PRESSURE,
                system.pick(units::PASCAL, units::INCH_OF_MERCURY),
            ),
            ("critical-point", CRITICAL_POINT, degrees),
            (
                "critical-pressure",
                CRITICAL_PRESSURE,
                system.pick(units::MEGAPASCAL, units::POUND_PER_SQUARE_INCH),
            ),
        ]),
        pressure_units.iter().map(|&unit| ("atmosphere".to_owned(), SEA_LEVEL_PRESSURE, unit)).collect(),
        named(&[
            ("millibar", units::MILLIBAR.scale, units::PASCAL),
            ("millimetre-of-mercury", units::MILLIMETRE_OF_MERCURY.scale, units::PASCAL),
            ("inch-of-mercury", units::INCH_OF_MERCURY.scale, units::PASCAL),
            ("pound-per-square-inch", units::POUND_PER_SQUARE_INCH.scale, units::PASCAL),
        ]),
        // What the upper-air sheets, the atmospheres and the iced bulb take in place of the values above.
        named(&[
            ("parcel-water-heat", PARCEL_WATER_HEAT, heat),
            ("parcel-gas-constant", PARCEL_GAS_CONSTANT, heat),
            ("parcel-molar-mass-ratio", EPSILON, units::ONE),
            ("parcel-vaporisation", latent_heat(0.0), energy),
            ("atmosphere-gas-constant", ATMOSPHERE_GAS_CONSTANT, heat),
            ("iced-bulb-sublimation", ICED_BULB_SUBLIMATION, energy),
        ]),
    ]
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let digits = keys.digits.map_or(6, |digits| digits.0);
    let groups = groups(context.system);
    let starts: Vec<usize> =
        groups.iter().scan(0, |next, group| Some(std::mem::replace(next, *next + group.len()))).collect();
    let constants = groups.concat();
    let value = |(_, base, unit): &Constant| {
        let value = tidy(unit.of(*base));
        // A defined value is printed whole; a converted one is rounded.
        let is_defined = decimals_of(value, 7) < 7;
        let decimals = if is_defined { decimals_of(value, 7) } else { decimals_for_digits(value, digits) };
        Value::Number { value: round_to(value, decimals), decimals, is_ice: false }
    };
    let values = Series { values: constants.iter().map(value).collect(), ..Series::of_text("value", []) }
        .headed(say!(words, "value"));
    let records = |name: &dyn Fn(&str) -> String, symbol: &dyn Fn(Unit) -> String| Records {
        arguments: vec![
            Series::of_text("constant", constants.iter().map(|(key, ..)| name(key)))
                .headed(say!(words, "quantity")),
        ],
        results: vec![
            values.clone(),
            Series::of_text("unit", constants.iter().map(|(.., unit)| symbol(*unit)))
                .headed(say!(words, "unit")),
        ],
    };
    let printed =
        records(&|key| say!(words, format!("constant.{key}")), &|unit| words.symbol(unit).to_owned());
    let mut table = Table::list(&printed, words, starts).with_example(move |row, _| {
        let name = &printed.arguments[0].values[row];
        let value = printed.results[0].quote(row, words);
        let [name, unit] =
            [name, &printed.results[1].values[row]].map(|text| crate::compose::Cell::new(text, words).text);
        say!(words, "example.constants", name = name, value = format!("{value} {unit}").trim_end())
    });
    table.stub[0].cells.iter_mut().for_each(|cell| cell.face = crate::plot::Face::Regular);
    let section = context.section(
        say!(words, "title.constants-table"),
        Body::Table(table),
        vec![context.note("note.constants")],
    )?;
    Ok(Sheet::from(section)
        .with_data(Rc::new(records(&|key| key.replace('-', "_"), &|unit| unit.symbol.to_owned()))))
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn gives_the_conventional_millimetre_of_mercury() {
        TestSheet::of("kind: constants-table").assert_figure("millimetre_of_mercury", "value", 133.322, 0.0);
    }
}
