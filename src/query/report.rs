//! What a query returns, and how its table is written.

use crate::error::Warning;
use crate::locale::{DASH, TIE, Words};
use crate::math::decimals_for_digits;
use crate::physics::{Property, State};
use crate::units::System;

/// The significant digits of a property that can be very small, and the most decimals that it gets for them.
const LEAST_DIGITS: usize = 3;
const MOST_DECIMALS: usize = 8;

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

/// A property of a state with its unit, or a dash if the state has none.
pub fn property_text(
    state: &State,
    property: Property,
    words: &Words,
    system: System,
    least_decimals: usize,
) -> String {
    let Some(value) = state.get(property) else { return DASH.into() };
    words.quantity(value, property.unit(system), decimals(property, value, system, least_decimals))
}

/// Temperatures and enthalpy get at least `least_decimals`. The other properties get enough for three digits.
pub fn decimals(property: Property, value: f64, system: System, least_decimals: usize) -> usize {
    let has_arbitrary_zero = matches!(
        property,
        Property::DryBulb | Property::WetBulb | Property::DewPoint | Property::Enthalpy(_)
    );
    let needed = if has_arbitrary_zero || value == 0.0 {
        least_decimals
    } else {
        decimals_for_digits(property.unit(system).of(value), LEAST_DIGITS).min(MOST_DECIMALS)
    };
    property.decimals(system).max(needed)
}

/// Rows of a name and a value in two columns, with the remarks beneath them.
pub fn table(rows: &[(String, String)], remarks: &[String]) -> String {
    let width = rows.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
    let mut text: String = rows.iter().map(|(name, value)| format!("{name:width$}  {value}\n")).collect();
    if !remarks.is_empty() {
        text += &format!("\n{}\n", remarks.join("\n"));
    }
    text.replace(TIE, " ")
}
