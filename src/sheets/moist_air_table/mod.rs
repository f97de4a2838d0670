//! The properties of dry and saturated air by temperature, at the site's pressure.

pub mod messages;

use std::rc::Rc;

use crate::audit::{Audit, NO_ARGUMENT, Point, Subject};
use crate::compose::{
    Body, Context, Kind, Note, Rank, Records, Rounding, Series, Sheet, Table, equations, kind, notes,
    require_cells,
};
use crate::error::Result;
use crate::keys::{Range, StepRange, of, record};
use crate::locale::say;
use crate::math::Interval;
use crate::physics::constants::{DRY_BULB_LIMITS, TRIPLE_POINT};
use crate::physics::messages::{celsius, set_over_water};
use crate::physics::{Air, Phase, Property};
use crate::states::datum_note;

pub const KIND: Kind = kind!("moist-air-table", Keys, WORDS, compose);

record! {
    Keys {
        /// The temperatures.
        temperature: Range<of::Temperature>,
        /// A typed-in old table, as a list or a grid, to compare with this one.
        audit: Option<Audit>,
    }
}

const WORDS: &str = "\
title.moist-air-table = Properties of saturated and dry air
dry-air = Dry air
saturated-air = Saturated air
example.moist-air = Saturated air at {t} has a humidity ratio of {ratio}, a specific volume of {volume} and an enthalpy of {enthalpy}.
";

const COLUMNS: usize = 6;

#[derive(Clone, Copy, PartialEq)]
enum Moisture {
    Saturated,
    Dry,
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let system = context.system;
    let air = context.air(Phase::Ice);
    let steps = keys.temperature.steps(
        system.temperature(),
        context
            .default_steps(system.pick(StepRange::new(-10.0, 50.0, 1.0), StepRange::new(10.0, 120.0, 2.0))),
        DRY_BULB_LIMITS,
    )?;
    require_cells(COLUMNS * steps.values.len())?;
    let range = steps.extent();
    context
        .require_phase(&air.formula, air.over, range.from)
        .map_err(|error| error.remedies([set_over_water()]))?;
    if range.from >= air.boiling_point() {
        return Err(keys.temperature.point_at(messages::starts_above_boiling(celsius(air.boiling_point()))));
    }
    let records = Rc::new(Records {
        arguments: vec![Series::of_steps("temperature", &steps).titled("temperature", words)],
        results: results(context, &steps.points()),
    });
    let example = move |records: &Records, index: usize| {
        let [ratio, volume, enthalpy] =
            [0, 1, 2].map(|column| records.results[column].formatted(index, words));
        let t = records.arguments[0].formatted(index, words);
        say!(words, "example.moist-air", t = t, ratio = ratio, volume = volume, enthalpy = enthalpy)
    };
    let table = Table::by_layout(&records, &steps, None, context.example_temperature(), words, example)?;
    let notes = notes(&air, range, &records, context);
    let section = context.section(say!(words, "title.moist-air-table"), Body::Table(table), notes)?;
    let sheet =
        Sheet::from(section.with_condition(context.saturation_rule(air.over, range.from))).with_data(records);
    Subject { limits: [DRY_BULB_LIMITS, NO_ARGUMENT], results: &results }.audited(
        sheet,
        keys.audit.as_ref(),
        context,
    )
}

fn notes(air: &Air, range: Interval, records: &Records, context: &Context<'_>) -> Vec<Note> {
    let words = &context.words;
    let mut notes = vec![Note::Text(notes::gas(air, words)), datum_note(context)];
    if range.to >= air.boiling_point() {
        notes.push(Note::Text(say!(words, "note.boiling", t = context.temperature(air.boiling_point(), 1))));
    }
    if records.results[0].has_ice() {
        notes.push(context.note("note.ice-cells").ranked(Rank::Essential));
    }
    notes.extend(equations::moist_air(air, context.system, words));
    notes.push(equations::pressure(air, context.system, words));
    notes.extend(context.saturation_notes(range, air.over));
    notes.extend(context.short_formula_notes(range, &[air.over]));
    notes
}

fn results(context: &Context<'_>, points: &[Point]) -> Vec<Series> {
    let words = &context.words;
    let system = context.system;
    let air = context.air(Phase::Ice);
    let temperatures: Vec<f64> = points.iter().map(|point| point[0]).collect();
    let has_frost = temperatures.iter().any(|&t| t < 0.0);
    let series = |name: &str, property: Property, rounding: Rounding, moisture: Moisture| {
        let is_saturated = moisture == Moisture::Saturated;
        let value = |&t: &f64| {
            let e = if is_saturated { air.saturation(t) } else { 0.0 };
            if e < air.pressure { air.property(property, t, e) } else { None }
        };
        let is_iced = |row: usize| {
            is_saturated && has_frost && temperatures[row] < TRIPLE_POINT && air.over == Phase::Ice
        };
        let group = say!(words, if is_saturated { "saturated-air" } else { "dry-air" });
        Series::new(name, property.unit(system), rounding, temperatures.iter().map(value))
            .mark_ice(is_iced)
            .titled(property.key(), words)
            .grouped(group)
    };
    let volume = Rounding::Decimals(system.pick(4, 3));
    let enthalpy = Rounding::Decimals(2);
    vec![
        series("humidity_ratio", Property::HumidityRatio, Rounding::Digits(5), Moisture::Saturated),
        series("specific_volume", Property::SpecificVolume, volume, Moisture::Saturated),
        series("enthalpy", Property::Enthalpy(system), enthalpy, Moisture::Saturated),
        series("vapour_pressure", Property::VapourPressure, Rounding::Digits(5), Moisture::Saturated),
        series("dry_specific_volume", Property::SpecificVolume, volume, Moisture::Dry),
        series("dry_enthalpy", Property::Enthalpy(system), enthalpy, Moisture::Dry),
    ]
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn agrees_with_the_handbook() {
        // ASHRAE's 14.758 g/kg at 20 °C is for real air.
        TestSheet::of("kind: moist-air-table, gas: real").assert_figure(
            "20",
            "humidity_ratio_g_kg",
            14.758,
            0.015,
        );
    }
}
