//! Answers `airsheet state`: every property of moist air, from any two.

use super::flags::StateFlags;
use super::report::{Report, property_text, table};
use crate::compose::notes;
use crate::error::{Place, Result};
use crate::keys::Flags;
use crate::locale::{Words, say};
use crate::math::Interval;
use crate::physics::{Air, Properties, Property, State};
use crate::templates::Templates;
use crate::units::System;

/// The place of the flags as a whole, for an error that no single flag causes.
const ALL_FLAGS: Place = Place(0);
const PRESSURE_DECIMALS: usize = 3;
const LEAST_DECIMALS: usize = 2;

/// Every property from any two. `flags` are those of `airsheet state`, with values as people type them.
///
/// ```
/// let report = airsheet::state(&[("dry-bulb", "77 °F"), ("wet-bulb", "20")])?;
/// assert_eq!(format!("{:.2}", report.values.humidity_ratio_g_kg), "12.60");
/// # Ok::<(), airsheet::Error>(())
/// ```
pub fn state(flags: &[(&str, &str)]) -> Result<Report<Properties>> {
    let (report, warnings) = Flags(flags).read(|flags: StateFlags, reader| {
        let air = flags.air.resolve(reader)?;
        let state = flags.state.solve(&air).map_err(|error| error.at(ALL_FLAGS))?;
        reader.warn(notes::range_warning(&air.formula, temperatures_used(&state), air.over));
        let words = Templates::default().words(flags.air.language.unwrap_or_default(), None);
        let system = flags.air.units.unwrap_or_default();
        let text = table(&rows(&state, &air, &words, system), &remarks(&state, &air, &words, system));
        Ok(Report { values: state.properties(), text, warnings: Vec::new() })
    })?;
    Ok(Report { warnings, ..report })
}

/// From the dew point to the dry bulb, in °C.
fn temperatures_used(state: &State) -> Interval {
    Interval::new(state.get(Property::DewPoint).unwrap_or(state.t), state.t)
}

fn rows(state: &State, air: &Air, words: &Words, system: System) -> Vec<(String, String)> {
    let pressure = words.quantity(air.pressure, system.pressure(), PRESSURE_DECIMALS);
    let mut rows = vec![(say!(words, "pressure"), pressure)];
    for property in Property::of_a_state(system) {
        let value = property_text(state, property, words, system, LEAST_DECIMALS);
        rows.push((say!(words, property.key()), value));
    }
    rows
}

fn remarks(state: &State, air: &Air, words: &Words, system: System) -> Vec<String> {
    let with_sources = true;
    let mut remarks = vec![
        notes::formula_name(&air.formula, with_sources, words),
        notes::gas(air, words),
        notes::wet_bulb(air, words, system),
    ];
    if temperatures_used(state).from < 0.0 {
        remarks.push(notes::below_freezing(&air.formula, air.over, words, system));
    }
    remarks
}
