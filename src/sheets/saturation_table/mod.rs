//! Saturation vapour pressure by temperature.

mod columns;
mod keys;
mod notes;

use std::rc::Rc;

pub use columns::phases;
pub use keys::{Keys, temperatures, units};

use crate::audit::{NO_ARGUMENT, Point, Subject};
use crate::compose::{Body, Context, Kind, Records, Series, Sheet, Table, kind, require_cells};
use crate::error::Result;
use crate::locale::say;
use crate::math::Interval;
use crate::physics::Phase;
use crate::settings::Over;
use columns::Columns;
use keys::TEMPERATURE_LIMITS_C;

pub const KIND: Kind = Kind { sets_side_by_side: true, ..kind!("saturation-table", Keys, WORDS, compose) };

const WORDS: &str = "\
title.saturation-water = Saturation vapour pressure over water
title.saturation-ice = Saturation vapour pressure over ice
title.saturation-both = Saturation vapour pressure over water and ice
latent-heat = Latent heat
slope = Slope
error = Error
over-water = Over water
over-ice = Over ice
water-to-ice = Ratio of water to ice
example.saturation = At {t} the saturation vapour pressure is {pressure}.
note.ice-table = Below {zero} saturation is taken over ice.
note.both = Below {zero} the water is supercooled; above it there is no ice.
note.pure-vapour = For pure vapour over a flat surface; valid at any altitude.
note.error = Errors are relative to IAPWS.
note.approximations = Latent heat and absolute humidity are approximations, and are left out above {t}.
";

/// The example has some tenths, so that in a grid it shows how a column is used.
const EXAMPLE_TENTHS_K: f64 = 0.4;

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let columns = Columns::new(keys, context);
    let steps = temperatures(keys, context)?;
    require_cells(steps.values.len() * columns.most_columns())
        .map_err(|error| keys.temperature.point_at(error))?;
    let range = steps.extent();
    let phase_below_freezing = match columns.over {
        Over::One(phase) => phase,
        Over::Both => Phase::Ice,
    };
    for formula in &columns.formulas {
        context.require_phase(formula, phase_below_freezing, range.from)?;
    }

    let records = Rc::new(Records {
        arguments: vec![Series::of_steps("temperature", &steps).titled("temperature", words)],
        results: columns.results(&steps.points()),
    });
    let example = context.example_temperature().round() + EXAMPLE_TENTHS_K;
    let table = Table::by_layout(&records, &steps, keys.layout, example, words, move |records, index| {
        let t = records.arguments[0].formatted(index, words);
        say!(words, "example.saturation", t = t, pressure = records.results[0].formatted(index, words))
    })?;

    let notes = notes::notes(&columns, range, &records);
    let title = table.titled(say!(words, title_phrase(columns.over, range)), columns.units[0], words);
    let rule = match columns.over {
        Over::One(phase) => context.saturation_rule(phase, range.from),
        Over::Both => None,
    };
    let section = context.section(title, Body::Table(table), notes)?.with_condition(rule);
    let sheet = Sheet::from(section).with_data(records);
    let results = |context: &Context<'_>, points: &[Point]| Columns::new(keys, context).results(points);
    let subject = Subject { limits: [TEMPERATURE_LIMITS_C, NO_ARGUMENT], results: &results };
    subject.audited(sheet, keys.audit.as_ref(), context)
}

fn title_phrase(over: Over, temperatures: Interval) -> &'static str {
    match over {
        Over::Both => "title.saturation-both",
        Over::One(Phase::Ice) if temperatures.to <= 0.0 => "title.saturation-ice",
        Over::One(Phase::Ice) if temperatures.from < 0.0 => "title.saturation-both",
        Over::One(_) => "title.saturation-water",
    }
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn agrees_with_the_steam_tables() {
        // IAPWS-95 gives 2.3393 kPa at 20 °C.
        TestSheet::of("kind: saturation-table").assert_figure("20.0", "water_kpa", 2.3393, 6e-4);
    }
}
