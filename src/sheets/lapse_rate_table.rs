//! The saturated adiabatic lapse rate by temperature and pressure.

use std::rc::Rc;

use crate::audit::{Audit, Point, Subject};
use crate::compose::atmosphere::pressure_unit;
use crate::compose::table_keys::Decimals;
use crate::compose::{
    Body, Context, Kind, Note, Records, Rounding, Series, Sheet, Table, equations, kind, require_cells,
};
use crate::error::{Error, Result};
use crate::keys::{Range, StepRange, of, record};
use crate::locale::say;
use crate::math::Interval;
use crate::physics::Phase;
use crate::physics::constants::{EPSILON, GRAVITY, PARCEL_HEAT};
use crate::physics::parcel::saturated_lapse_rate;
use crate::plot::ticks::round_step;
use crate::units::Dimension;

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

const LAPSE_RATE: &str =
    "Gamma_s = {0} (p + epsilon lambda e_w/(R T)) | /(p + epsilon^2 lambda^2 e_w/(c_p R T^2))";

/// In °C and in °F alike, whatever the climate on the ground.
const COLDEST_ALOFT: f64 = -40.0;
const LIMITS: [Interval; 2] = [Interval::new(-100.0, 100.0), Interval::new(1e3, 200e3)];

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let system = context.system;
    let StepRange { to: warmest, step, .. } = context.usual_steps(
        system.pick(StepRange::new(COLDEST_ALOFT, 40.0, 2.0), StepRange::new(COLDEST_ALOFT, 104.0, 4.0)),
    );
    let rows = keys.temperature.steps(
        system.temperature(),
        StepRange::new(COLDEST_ALOFT, warmest, step),
        LIMITS[0],
    )?;
    let written = keys.pressure.from.or(keys.pressure.to).map(|end| end.quantity.unit);
    let unit = written.unwrap_or(pressure_unit(system));
    let step = round_step(unit.of(6000.0));
    let usual = [100e3, 20e3].map(|pressure| (unit.of(pressure) / step).round() * step);
    let columns = keys.pressure.steps(unit, StepRange::new(usual[0], usual[1], step), LIMITS[1])?;
    require_cells(rows.values.len() * columns.values.len())?;
    let unit = system.unit(Dimension::LapseRate);
    let records = Rc::new(Records::crossed(
        Series::of_steps("temperature", &rows).titled("temperature", words),
        Series::of_steps("pressure", &columns).titled("pressure", words),
        results(keys, context, &rows.crossed(&columns)),
    ));
    if records.is_blank() {
        return Err(Error::new("water would boil at all these temperatures and pressures")
            .hint("use lower temperatures or higher pressures"));
    }
    let table = Table::matrix(&records, &rows, words, move |records, index| {
        let [t, pressure, rate] = records.quote_cell(index, words);
        say!(words, "example.lapse-rate", t = t, pressure = pressure, rate = rate)
    })
    .with_example_near(&rows, context.everyday_temperature() - 10.0);
    let dry_rate = GRAVITY / PARCEL_HEAT;
    let per_height = equations::constant(dry_rate * system.height().scale / system.difference().scale);
    let mut notes = vec![
        Note::Text(say!(words, "note.dry-lapse-rate", rate = words.quantity(dry_rate, unit, 2))),
        equations::maths(LAPSE_RATE, &[per_height], words),
        equations::maths("epsilon = {0}", &[EPSILON], words),
    ];
    notes.extend(equations::parcel(system, words));
    notes.extend(context.saturation_notes(rows.extent(), Phase::Water));
    notes.extend(context.by_hand(rows.extent(), &[Phase::Water]));
    notes.extend(equations::conversions(&[columns.unit], system, words));
    let section =
        context.section(words.heading("title.lapse-rate-table", unit), Body::Table(table), notes)?;
    let rule = context.saturation_rule(Phase::Water, rows.extent().from);
    let sheet = Sheet::from(section.with_condition(rule)).with_data(records);
    let results = |context: &Context<'_>, points: &[Point]| results(keys, context, points);
    Subject { limits: LIMITS, results: &results }.audited(sheet, keys.audit.as_ref(), context)
}

fn results(keys: &Keys, context: &Context<'_>, points: &[Point]) -> Vec<Series> {
    let rates = points.iter().map(|&[t, pressure]| saturated_lapse_rate(context.formula(), t, pressure));
    let unit = context.system.unit(Dimension::LapseRate);
    let series = Series::new("lapse_rate", unit, Rounding::Decimals(2).unless(keys.decimals), rates);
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
