//! Saturation over a droplet, relative to a flat surface, by radius and temperature.

use std::rc::Rc;

use crate::audit::{Audit, Point, Subject};
use crate::compose::table_keys::Decimals;
use crate::compose::{
    Body, Context, Kind, Note, Rank, Records, Rounding, Series, Sheet, Table, equations, kind, require_cells,
};
use crate::error::Result;
use crate::keys::amount::Steps;
use crate::keys::{Amount, Either, Range, StepRange, of, record};
use crate::locale::say;
use crate::math::{Interval, decimals_of, power_of_ten, tidy};
use crate::physics::Phase;
use crate::physics::constants::{CRITICAL_POINT, VAPOUR_GAS_CONSTANT};
use crate::physics::droplet::{
    DENSITY, DENSITY_DIVISOR, TEMPERATURE_LIMITS, TENSION, saturation_ratio, surface_tension,
};
use crate::units::{MICROMETRE, MILLIJOULE_PER_SQUARE_METRE, ONE, System};

pub const KIND: Kind = kind!("droplet-table", Keys, WORDS, compose);

record! {
    Keys {
        /// The rows: a range or a list, in µm unless they have a unit.
        radius: Option<Either<Vec<Amount<of::Radius>>, Range<of::Radius>>>,
        /// The columns.
        temperature: Range<of::Temperature>,
        /// Four by default.
        decimals: Decimals,
        /// A typed-in old table, as a list or a grid, to compare with this one.
        audit: Option<Audit>,
    }
}

const WORDS: &str = "\
title.droplet-table = Saturation ratio over a water droplet
radius = Radius
example.droplet = At {t}, a droplet of radius {radius} evaporates unless the vapour pressure is {ratio} times that of saturation.
note.droplet = Kelvin’s equation for a droplet of pure water, in SI units; valid at any altitude. Surface tension σ follows IAPWS ({tension} at {t}) and density ρ follows Kell (1975). Below {zero} the droplet is supercooled.
note.droplet-ip = Kelvin’s equation for a droplet of pure water, with t in °F, T = t + 459.67 in °R, r in m, σ in J/m² and ρ in kg/m³; valid at any altitude. Surface tension σ follows IAPWS ({tension} at {t}) and density ρ follows Kell (1975). Below {zero} the droplet is supercooled.
";

const RADIUS_LIMITS_M: Interval = Interval::new(1e-9, 1e-2);
const DEFAULT_RADIUS_RANGE_UM: StepRange = StepRange::new(0.01, 0.5, 0.01);
const MOST_RADIUS_DECIMALS: usize = 6;
/// A list of radii has no step. With one this large, its rows are grouped in fives from the first.
const NO_STEP: f64 = 1e9;
const DEFAULT_COLUMNS_C: StepRange = StepRange::new(-20.0, 40.0, 10.0);
const DEFAULT_COLUMNS_F: StepRange = StepRange::new(0.0, 100.0, 20.0);
/// The notes quote the surface tension at this temperature.
const QUOTED_TEMPERATURE_C: f64 = 20.0;

fn radii(keys: &Keys) -> Result<Steps> {
    let values = match &keys.radius {
        Some(Either::Full(range)) => {
            return range.steps(MICROMETRE, DEFAULT_RADIUS_RANGE_UM, RADIUS_LIMITS_M);
        }
        Some(Either::Short(listed)) if !listed.is_empty() => {
            for radius in listed {
                radius.within(RADIUS_LIMITS_M)?;
            }
            listed.iter().map(|radius| radius.quantity.in_unit(MICROMETRE)).collect()
        }
        _ => default_radii(),
    };
    let decimals = values.iter().map(|&value| decimals_of(value, MOST_RADIUS_DECIMALS)).max().unwrap_or(0);
    Ok(Steps { values, step: NO_STEP, decimals, unit: MICROMETRE })
}

/// From 0.001 to 10 µm, with five to each power of ten.
fn default_radii() -> Vec<f64> {
    let mut radii = Vec::new();
    for exponent in -3..=0 {
        radii.extend([1.0, 2.0, 3.0, 5.0, 7.0].map(|digit| tidy(digit * power_of_ten(exponent))));
    }
    radii.push(10.0);
    radii
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let system = context.system;
    let rows = radii(keys)?;
    let default_columns = context.default_steps(system.pick(DEFAULT_COLUMNS_C, DEFAULT_COLUMNS_F));
    let columns = keys.temperature.steps(system.temperature(), default_columns, TEMPERATURE_LIMITS)?;
    require_cells(rows.values.len() * columns.values.len())?;
    let mut points: Vec<Point> = Vec::new();
    for &radius in &rows.values {
        points.extend(columns.base().map(|t| [MICROMETRE.base(radius), t]));
    }
    let records = Rc::new(Records::crossed(
        Series::of_steps("radius", &rows).titled("radius", words),
        Series::of_steps("temperature", &columns).titled("temperature", words),
        results(keys, context, &points),
    ));
    let table = Table::matrix(&records, &rows, words, move |records, index| {
        let [radius, t, ratio] = records.quote_cell(index, words);
        say!(words, "example.droplet", radius = radius, t = t, ratio = ratio)
    });
    let section = context.section(say!(words, "title.droplet-table"), Body::Table(table), notes(context))?;
    let rule = context.saturation_rule(Phase::Water, columns.extent().from);
    let sheet = Sheet::from(section.with_condition(rule)).with_data(records);
    let results = |context: &Context<'_>, points: &[Point]| results(keys, context, points);
    let subject = Subject { limits: [RADIUS_LIMITS_M, TEMPERATURE_LIMITS], results: &results };
    subject.audited(sheet, keys.audit.as_ref(), context)
}

fn results(keys: &Keys, context: &Context<'_>, points: &[Point]) -> Vec<Series> {
    let ratios = points.iter().map(|&[radius, t]| Some(saturation_ratio(t, radius)));
    let series =
        Series::new("saturation_ratio", ONE, Rounding::Decimals(4).unless_stated(keys.decimals), ratios);
    vec![series.headed(say!(context.words, "title.droplet-table"))]
}

fn notes(context: &Context<'_>) -> Vec<Note> {
    let words = &context.words;
    let system = context.system;
    let sources = say!(
        words,
        system.pick("note.droplet", "note.droplet-ip"),
        tension = words.quantity(surface_tension(QUOTED_TEMPERATURE_C), MILLIJOULE_PER_SQUARE_METRE, 2),
        t = context.temperature(QUOTED_TEMPERATURE_C, 0),
        zero = context.temperature(0.0, 0)
    );
    let gas_constant = equations::constant(VAPOUR_GAS_CONSTANT * system.difference().scale);
    let critical = tidy(system.absolute_temperature().of(CRITICAL_POINT));
    let tension = "sigma = {0} x^{1} (1 - {2} x), | quad x = 1 - T/{3}";
    // `C` stands for the temperature in °C.
    let density = "rho = ({0} {+1} C | {+2} C^2 | {+3} C^3 | {+4} C^4 | {+5} C^5) | /(1 + {6} C)";
    let density = match system {
        System::Si => density.replace('C', "t"),
        System::InchPound => density.replace('C', "u") + ", | quad u = (t - 32)/{=1.8}",
    };
    let mut notes = vec![
        Note::Text(sources),
        equations::maths("ln(e_r/e_w) = 2 sigma/({0} rho T r)", &[gas_constant], words),
        equations::maths(tension, &[&TENSION[..], &[critical]].concat(), words).ranked(Rank::Detail),
        equations::maths(&density, &[&DENSITY[..], &[DENSITY_DIVISOR]].concat(), words).ranked(Rank::Detail),
    ];
    if system == System::Si {
        notes.push(context.symbols_note());
    }
    notes
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn follows_kelvins_equation() {
        // exp(2σ / (ρ R T r)) for a radius of 0.01 µm at 20 °C.
        TestSheet::of("kind: droplet-table").assert_figure("0.010,20", "saturation_ratio", 1.1138, 1e-4);
    }
}
