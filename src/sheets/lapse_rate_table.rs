//! The saturated adiabatic lapse rate by temperature and pressure.

use std::rc::Rc;

use super::messages;
use crate::audit::{Audit, Point, Subject};
use crate::compose::atmosphere::pressure_unit;
use crate::compose::table_keys::Decimals;
use crate::compose::{
    Body, Context, Kind, Note, Records, Rounding, Series, Sheet, Table, equations, kind, require_cells,
};
use crate::error::Result;
use crate::keys::{Range, StepRange, Steps, of, record};
use crate::locale::say;
use crate::math::Interval;
use crate::physics::Phase;
use crate::physics::constants::{EPSILON, GRAVITY, PARCEL_HEAT};
use crate::physics::parcel::saturated_lapse_rate;
use crate::plot::ticks::round_step;
use crate::units::{Dimension, System};

pub const KIND: Kind = kind!("lapse-rate-table", Keys, WORDS, compose);

record! {
    Keys {
        /// The rows.
        temperature: Range<of::Temperature>,
        /// The columns, with their unit.
        pressure: Range<of::Pressure>,
        /// Two by default.
        decimals: Decimals,
        /// A typed-in old table, as a list or a grid, to compare with this one.
        audit: Option<Audit>,
    }
}

const WORDS: &str = "\
title.lapse-rate-table = Saturated adiabatic lapse rate
example.lapse-rate = Saturated air at {t} and {pressure} cools by {rate} as it rises.
note.dry-lapse-rate = Valid at any site. Unsaturated air cools by {rate}.
";

const LAPSE_RATE_FORMULA: &str =
    "Gamma_s = {0} (p + epsilon lambda e_w/(R T)) | /(p + epsilon^2 lambda^2 e_w/(c_p R T^2))";

const TEMPERATURE_LIMITS_C: Interval = Interval::new(-100.0, 100.0);
const PRESSURE_LIMITS_PA: Interval = Interval::new(1e3, 200e3);

/// The default first row, whatever the climate on the ground. It is the same in °C and in °F.
const COLDEST_ROW: f64 = -40.0;
const DEFAULT_ROWS_C: StepRange = StepRange::new(COLDEST_ROW, 40.0, 2.0);
const DEFAULT_ROWS_F: StepRange = StepRange::new(COLDEST_ROW, 104.0, 4.0);
/// The default columns, before they are rounded in the printed unit. The pressures fall.
const DEFAULT_COLUMNS_PA: Interval = Interval::new(100e3, 20e3);
const LEAST_COLUMN_STEP_PA: f64 = 6000.0;
/// The example is for air aloft, which is this much cooler than a mild day on the ground.
const EXAMPLE_COOLING_K: f64 = 10.0;

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let rows = temperatures(keys, context)?;
    let columns = pressures(keys, context.system)?;
    require_cells(rows.values.len() * columns.values.len())?;
    let records = Rc::new(Records::crossed(
        Series::of_steps("temperature", &rows).titled("temperature", words),
        Series::of_steps("pressure", &columns).titled("pressure", words),
        results(keys, context, &rows.crossed(&columns)),
    ));
    if records.is_blank() {
        return Err(messages::water_boils_everywhere());
    }
    let table = Table::matrix(&records, &rows, words, move |records, index| {
        let [t, pressure, rate] = records.quote_cell(index, words);
        say!(words, "example.lapse-rate", t = t, pressure = pressure, rate = rate)
    })
    .with_example_near(&rows, context.example_temperature() - EXAMPLE_COOLING_K);

    let title = words.heading("title.lapse-rate-table", context.system.unit(Dimension::LapseRate));
    let section = context.section(title, Body::Table(table), notes(&rows, &columns, context))?;
    let rule = context.saturation_rule(Phase::Water, rows.extent().from);
    let sheet = Sheet::from(section.with_condition(rule)).with_data(records);
    let results = |context: &Context<'_>, points: &[Point]| results(keys, context, points);
    let subject = Subject { limits: [TEMPERATURE_LIMITS_C, PRESSURE_LIMITS_PA], results: &results };
    subject.audited(sheet, keys.audit.as_ref(), context)
}

fn temperatures(keys: &Keys, context: &Context<'_>) -> Result<Steps> {
    let system = context.system;
    let for_climate = context.default_steps(system.pick(DEFAULT_ROWS_C, DEFAULT_ROWS_F));
    let default = StepRange { from: COLDEST_ROW, ..for_climate };
    keys.temperature.steps(system.temperature(), default, TEMPERATURE_LIMITS_C)
}

/// In the unit that the range is written in.
fn pressures(keys: &Keys, system: System) -> Result<Steps> {
    let unit = match keys.pressure.from.or(keys.pressure.to) {
        Some(end) => end.quantity.unit,
        None => pressure_unit(system),
    };
    let step = round_step(unit.of(LEAST_COLUMN_STEP_PA));
    let default = DEFAULT_COLUMNS_PA.map(|pressure| (unit.of(pressure) / step).round() * step);
    keys.pressure.steps(unit, StepRange::new(default.from, default.to, step), PRESSURE_LIMITS_PA)
}

fn notes(rows: &Steps, columns: &Steps, context: &Context<'_>) -> Vec<Note> {
    let words = &context.words;
    let system = context.system;
    let dry_rate = GRAVITY / PARCEL_HEAT;
    let dry_rate_text = words.quantity(dry_rate, system.unit(Dimension::LapseRate), 2);
    let per_height = equations::constant(dry_rate * system.height().scale / system.difference().scale);
    let mut notes = vec![
        Note::Text(say!(words, "note.dry-lapse-rate", rate = dry_rate_text)),
        equations::maths(LAPSE_RATE_FORMULA, &[per_height], words),
        equations::maths("epsilon = {0}", &[EPSILON], words),
    ];
    notes.extend(equations::parcel(system, words));
    notes.extend(context.saturation_notes(rows.extent(), Phase::Water));
    notes.extend(context.short_formula_notes(rows.extent(), &[Phase::Water]));
    notes.extend(equations::conversions(&[columns.unit], system, words));
    notes
}

fn results(keys: &Keys, context: &Context<'_>, points: &[Point]) -> Vec<Series> {
    let rates = points.iter().map(|&[t, pressure]| saturated_lapse_rate(context.formula(), t, pressure));
    let unit = context.system.unit(Dimension::LapseRate);
    let series = Series::new("lapse_rate", unit, Rounding::Decimals(2).unless_stated(keys.decimals), rates);
    vec![series.titled("title.lapse-rate-table", &context.words)]
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn warm_saturated_air_cools_more_slowly() {
        // The pseudo-adiabatic lapse rate, worked by hand at 1000 hPa.
        let table = TestSheet::of("kind: lapse-rate-table");
        table.assert_figure("20,1000", "lapse_rate_k_km", 4.35, 0.0);
        table.assert_figure("0,1000", "lapse_rate_k_km", 6.49, 0.0);
    }
}
