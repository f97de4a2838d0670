//! The table of humidity from the readings of a psychrometer.

mod keys;
pub mod messages;
mod scope;

use std::rc::Rc;

pub use keys::Keys;
pub use scope::{Bulbs, Scope};

use crate::audit::{Point, Subject};
use crate::compose::{
    Body, Context, Kind, Note, Rank, Records, Series, Sheet, Table, Value, equations, kind, notes,
};
use crate::error::{Result, Warning};
use crate::locale::say;
use crate::math::{Interval, extent};
use crate::message::Remedy;
use crate::physics::constants::DRY_BULB_LIMITS;
use crate::physics::{Air, Gas, Phase, Property};
use crate::units::Dimension;
use scope::{DEPRESSION_LIMITS, Reading};

pub const KIND: Kind = kind!("humidity-table", Keys, WORDS, compose);

const WORDS: &str = "\
title.humidity-table = {quantity} from psychrometer readings
title.psychrometric-table = Psychrometric table
depression = Wet-bulb depression
example.humidity = Dry bulb {dry} and wet bulb {wet} make a depression of {depression}. The marked cell gives: {results}.
note.iced-bulb-cells = Shaded figures in italics are for an iced bulb.
note.blank-cells = No air gives the readings of the blank cells.
note.trimmed = Larger depressions cannot occur at these temperatures.
";

/// The temperatures that a table covers, in °C.
#[derive(Clone, Copy)]
struct Temperatures {
    /// The dry and wet bulbs together.
    bulbs: Interval,
    /// The lowest of those, or of the dew points that are shown.
    coldest: f64,
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let mut scope = Scope::new(keys, context)?;
    let mut readings = scope.readings(&scope.rows.crossed(&scope.depressions));
    let is_trimmed = scope.trim_blank_columns(&mut readings);
    let air = &scope.air;
    let shown = keys.shown();
    let temperatures = temperatures(keys, air, &readings, context)?;
    let row_key = if scope.is_by_wet_bulb { "wet-bulb" } else { "dry-bulb" };
    let rows = Series::of_steps(row_key, &scope.rows).titled(row_key, words);
    let columns = Series::of_steps("depression", &scope.depressions).titled("depression", words);
    let records = Rc::new(Records::crossed(rows, columns, scope.results(keys, &readings, context)));
    let title = match shown.as_slice() {
        [only] => {
            say!(words, "title.humidity-table", quantity = words.heading(only.key(), records.results[0].unit))
        }
        _ => say!(words, "title.psychrometric-table"),
    };
    let mut notes = notes(context, air, temperatures, &records);
    if let Some(unit) = keys.unit {
        if shown.iter().any(|property| property.dimension() == Dimension::Pressure) {
            notes.extend(equations::conversions(&[unit.value.0], context.system, words));
        } else {
            context.warn(Warning::no_effect(unit.place, messages::unit_unused()));
        }
    }
    if is_trimmed {
        notes.push(context.note("note.trimmed"));
    }
    let table = table(&records, &scope, shown, readings, context);
    let section = context
        .section(title, Body::Table(table), notes)?
        .with_condition(Some(notes::psychrometer_name(air.psychrometer, words)))
        .with_condition(context.humidity_rule(air.over, temperatures.coldest));
    // An audit tries other physics, which it passes in its own context.
    let results = |context: &Context<'_>, points: &[Point]| {
        let scope = Scope { air: scope::air(keys, context), ..scope.clone() };
        scope.results(keys, &scope.readings(points), context)
    };
    let subject = Subject { limits: [DRY_BULB_LIMITS, DEPRESSION_LIMITS], results: &results };
    subject.audited(Sheet::from(section).with_data(records), keys.audit.as_ref(), context)
}

/// Refuses a table that has no readings, or colder ones than its formula covers.
fn temperatures(
    keys: &Keys,
    air: &Air,
    readings: &[Option<Reading>],
    context: &Context<'_>,
) -> Result<Temperatures> {
    let all_bulbs = readings.iter().flatten().flat_map(|reading| [reading.bulbs.wet, reading.bulbs.dry]);
    let Some(bulbs) = extent(all_bulbs) else {
        return Err(keys.depression.point_at(messages::all_blank()));
    };
    context.require_phase(&air.formula, air.over, bulbs.from)?;
    if let Some(bulb) = keys.bulb {
        let covered = air.formula.require(bulb.value, bulbs.from);
        covered.map_err(|error| error.remedies([Remedy::replace("water")]).at(bulb.place))?;
    }
    let mut coldest = bulbs.from;
    if keys.shown().contains(&Property::DewPoint) {
        let driest = readings.iter().flatten().map(|reading| reading.e).fold(f64::INFINITY, f64::min);
        coldest = air.dew_point(driest).unwrap_or(coldest).min(coldest);
    }
    Ok(Temperatures { bulbs, coldest })
}

fn table<'a>(
    records: &Rc<Records>,
    scope: &Scope,
    shown: Vec<Property>,
    readings: Vec<Option<Reading>>,
    context: &'a Context<'a>,
) -> Table<'a> {
    let words = &context.words;
    let decimals = scope.rows.decimals.max(scope.depressions.decimals);
    let example = move |records: &Records, index: usize| {
        let bulbs = readings[index].map_or(Bulbs::default(), |reading| reading.bulbs);
        let mut results = Vec::new();
        for (property, series) in shown.iter().zip(&records.results) {
            let name = say!(words, format!("inline.{}", property.key()));
            results.push(format!("{name} {}", series.formatted(index, words)));
        }
        say!(
            words,
            "example.humidity",
            dry = context.temperature(bulbs.dry, decimals),
            wet = context.temperature(bulbs.wet, decimals),
            depression = records.arguments[1].formatted(index, words),
            results = results.join("; ")
        )
    };
    Table::matrix(records, &scope.rows, words, example)
        .with_example_near(&scope.rows, context.example_temperature())
}

fn notes(context: &Context<'_>, air: &Air, temperatures: Temperatures, records: &Records) -> Vec<Note> {
    let words = &context.words;
    let system = context.system;
    let Temperatures { bulbs: range, coldest } = temperatures;
    let has_ice = records.results.iter().any(Series::has_ice);
    let mut notes = vec![Note::Text(notes::wet_bulb(air, words, system)).ranked(Rank::Essential)];
    if range.from < 0.0 {
        notes.push(Note::Text(notes::bulb_below_freezing(air, words, system)));
    }
    if has_ice {
        notes.push(context.note("note.iced-bulb-cells").ranked(Rank::Essential));
    }
    if records.results[0].values.contains(&Value::Missing) {
        notes.push(context.note("note.blank-cells"));
    }
    if air.gas == Gas::Real {
        notes.push(Note::Text(notes::gas(air, words)));
    }
    notes.extend(equations::psychrometer(air, range.from, system, words));
    if !air.psychrometer.is_instrument() {
        notes.push(equations::humidity_ratio(words));
    }
    notes.push(equations::pressure(air, system, words));
    notes.extend(context.saturation_notes(Interval::new(coldest, range.to), air.over));
    if has_ice && air.over == Phase::Water {
        notes.extend(equations::saturation(
            &air.formula,
            Interval::new(range.from, -1e-9),
            Phase::Ice,
            system,
            words,
        ));
    }
    notes.extend(context.short_formula_notes(range, &[air.over, air.bulb_phase(range.from)]));
    notes
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn agrees_with_psychrolib() {
        // PsychroLib gives 63.5 % at 25 °C with a wet bulb of 20 °C.
        TestSheet::of("kind: humidity-table, psychrometer: thermodynamic, decimals: 1").assert_figure(
            "25,5.0",
            "relative_humidity_percent",
            63.5,
            0.06,
        );
    }
}
