//! Answers without paper: one state of moist air, a file of readings, or a sounding.

mod facts;
pub mod flags;
mod readings;
mod reduce;
mod sounding;

pub use facts::{readings_facts, sounding_facts, station_facts};
#[cfg(feature = "disk")]
pub use readings::readings;
pub use readings::readings_with;
#[cfg(feature = "disk")]
pub use reduce::reduce;
pub use reduce::reduce_with;
#[cfg(feature = "disk")]
pub use sounding::sounding;
pub use sounding::sounding_with;

use crate::compose::notes;
use crate::error::{Result, Warning};
use crate::keys::Flags;
use crate::locale::{DASH, TIE, Words, say};
use crate::math::{Interval, decimals_for_digits};
use crate::physics::{Properties, Property, State};
use crate::templates::Templates;
use crate::units::System;
use flags::StateFlags;

/// An answer as numbers and as a table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report<T> {
    /// In SI, unrounded.
    pub values: T,
    /// The same for a person to read, in the units and language that were asked for.
    pub text: String,
    /// What the user should know.
    pub warnings: Vec<Warning>,
}

/// Every property from any two. `flags` are those of `airsheet state`, with values as people type them.
///
/// ```
/// let report = airsheet::state(&[("dry-bulb", "77 °F"), ("wet-bulb", "20")])?;
/// assert_eq!(format!("{:.2}", report.values.humidity_ratio_g_kg), "12.60");
/// # Ok::<(), airsheet::Error>(())
/// ```
pub fn state(flags: &[(&str, &str)]) -> Result<Report<Properties>> {
    let ((values, text), warnings) = Flags(flags).read(|StateFlags { air: flags, state }, reader| {
        let air = flags.settle(reader)?;
        let state = state.solve(&air).map_err(|error| error.at(crate::error::Place(0)))?;
        let words = Templates::default().words(flags.language.unwrap_or_default(), None);
        let system = flags.units.unwrap_or_default();
        let range = Interval::new(state.get(Property::DewPoint).unwrap_or(state.t), state.t);
        reader.warn(notes::range_warning(&air.formula, range, air.over));
        let pressure = (say!(words, "pressure"), words.quantity(air.pressure, system.pressure(), 3));
        let row = |property: Property| {
            (say!(words, property.key()), property_text(&state, property, &words, system, 2))
        };
        let rows: Vec<(String, String)> =
            [pressure].into_iter().chain(Property::all(system).map(row)).collect();
        let mut remarks = vec![
            notes::formula_name(&air.formula, true, &words),
            notes::gas(&air, &words),
            notes::wet_bulb(&air, &words, system),
        ];
        remarks.extend(
            (range.from < 0.0).then(|| notes::below_freezing(&air.formula, air.over, &words, system)),
        );
        Ok((state.properties(), table(&rows, &remarks)))
    })?;
    Ok(Report { values, text, warnings })
}

pub fn property_text(
    state: &State,
    property: Property,
    words: &Words,
    system: System,
    least_decimals: usize,
) -> String {
    let text = |base: f64| {
        words.quantity(base, property.unit(system), decimals(property, base, system, least_decimals))
    };
    state.get(property).map_or(DASH.into(), text)
}

/// Temperatures and enthalpy have at least `least`, and the rest at least three digits.
fn decimals(property: Property, base: f64, system: System, least: usize) -> usize {
    let is_small = !matches!(
        property,
        Property::DryBulb | Property::WetBulb | Property::DewPoint | Property::Enthalpy(_)
    ) && base != 0.0;
    let least = if is_small { decimals_for_digits(property.unit(system).of(base), 3).min(8) } else { least };
    property.decimals(system).max(least)
}

fn table(rows: &[(String, String)], remarks: &[String]) -> String {
    let width = rows.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
    let lines: String = rows.iter().map(|(name, value)| format!("{name:width$}  {value}\n")).collect();
    let remarks = if remarks.is_empty() { String::new() } else { format!("\n{}\n", remarks.join("\n")) };
    (lines + &remarks).replace(TIE, " ")
}
