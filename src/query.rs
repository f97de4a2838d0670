//! Answers without paper: one state of moist air, or the analysis of one sounding.

use std::path::Path;

use crate::compose::{notes, sounding_panel};
use crate::error::{Error, Result, Warning};
use crate::files::{Files, Opened};
use crate::keys::Flags;
use crate::keys::queries::{SoundingFlags, StateFlags};
use crate::locale::{DASH, TIE, Words, decimals_for_digits, say};
use crate::physics::{Formula, Properties, Property, State};
use crate::sounding::{self, Analysis, ParcelChoice, Summary};
use crate::templates::Templates;
use crate::units::System;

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
        let range = (state.get(Property::DewPoint).unwrap_or(state.t), state.t);
        reader.warn(notes::range_warning(&air.formula, range, air.over));
        let pressure = (say!(words, "pressure"), words.quantity(air.pressure, system.pressure(), 3));
        let row = |property: Property| {
            (say!(words, property.key()), property_text(&state, property, &words, system, 2))
        };
        let rows: Vec<(String, String)> =
            [pressure].into_iter().chain(Property::all(system).map(row)).collect();
        let mut remarks = vec![
            notes::formula_name(&air.formula, &words),
            notes::gas(&air, &words),
            notes::wet_bulb(&air, &words, system),
        ];
        remarks
            .extend((range.0 < 0.0).then(|| notes::below_freezing(&air.formula, air.over, &words, system)));
        Ok((state.properties(), table(&rows, &remarks)))
    })?;
    Ok(Report { values, text, warnings })
}

/// Temperatures and enthalpy have at least `least_decimals`, and the rest at least three digits.
pub fn property_text(
    state: &State,
    property: Property,
    words: &Words,
    system: System,
    least_decimals: usize,
) -> String {
    let Some(base) = state.get(property) else { return DASH.into() };
    let unit = property.unit(system);
    let is_small = !matches!(
        property,
        Property::DryBulb | Property::WetBulb | Property::DewPoint | Property::Enthalpy(_)
    ) && base != 0.0;
    let least = if is_small { decimals_for_digits(unit.of(base), 3).min(8) } else { least_decimals };
    words.quantity(base, unit, property.decimals(system).max(least))
}

/// The analysis of a radiosonde file. `flags` are those of `airsheet sounding`, such as `("index", "2")`.
#[cfg(feature = "disk")]
pub fn sounding(path: impl AsRef<Path>, flags: &[(&str, &str)]) -> Result<Report<Summary>> {
    analyse(Opened::named(path.as_ref())?, flags)
}

/// The analysis of a radiosonde file that is among `files`.
pub fn sounding_with(
    path: impl AsRef<Path>,
    flags: &[(&str, &str)],
    files: &dyn Files,
) -> Result<Report<Summary>> {
    analyse(Opened::new(files, path.as_ref())?, flags)
}

fn analyse(file: Opened<'_>, flags: &[(&str, &str)]) -> Result<Report<Summary>> {
    let ((values, text), warnings) = Flags(flags).read(|flags: SoundingFlags, reader| {
        let system = flags.units.unwrap_or_default();
        let formula = Formula::default();
        let (sounding, warnings) = sounding::load(file, flags.choice.settle()?, system)?;
        reader.warn(warnings);
        let settled = |parcel: &crate::keys::At<crate::keys::upper_air::ParcelSpec>| {
            parcel.settle(&formula, sounding.levels[0].pressure).map_err(|error| error.at(parcel.place))
        };
        let choice = match (flags.parcel.as_ref().map(settled).transpose()?, flags.depth) {
            (None | Some(ParcelChoice::MixedLayer(_)), Some(depth)) => ParcelChoice::MixedLayer(depth.value),
            (Some(_), Some(depth)) => {
                return Err(Error::new("only a mixed layer has a depth")
                    .hint("add `--parcel mixed-layer`")
                    .at(depth.place));
            }
            (choice, None) => choice.unwrap_or(ParcelChoice::Surface),
        };
        let analysis = Analysis::new(&sounding, &formula, choice);
        let words = Templates::default().words(flags.language.unwrap_or_default(), None);
        let summary = analysis.summary();
        let text = sounding_text(&analysis, &summary, &words, system);
        Ok((summary, text))
    })?;
    Ok(Report { values, text, warnings })
}

fn sounding_text(analysis: &Analysis<'_>, summary: &Summary, words: &Words, system: System) -> String {
    let heading =
        [summary.station.clone(), summary.time.clone()].into_iter().flatten().collect::<Vec<_>>().join(" · ");
    let layers = summary.stability.iter().map(|layer| {
        let span = format!(
            "{}–{}",
            words.number(layer.bottom_hpa, 0),
            words.with_unit(words.number(layer.top_hpa, 0), crate::units::HECTOPASCAL)
        );
        (span, say!(words, format!("stability.{}", layer.class)))
    });
    let remarks = [sounding_panel::levels_note(analysis.sounding, words), say!(words, "note.parcel")];
    let stability = table(&layers.collect::<Vec<_>>(), &remarks);
    let text = format!(
        "{heading}\n\n{}\n{}\n{stability}",
        table(&sounding_panel::rows(analysis.choice, summary, words, system), &[]),
        say!(words, "stability")
    );
    text.trim_start().to_owned()
}

fn table(rows: &[(String, String)], remarks: &[String]) -> String {
    let width = rows.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
    let lines: String = rows.iter().map(|(name, value)| format!("{name:width$}  {value}\n")).collect();
    let remarks = if remarks.is_empty() { String::new() } else { format!("\n{}\n", remarks.join("\n")) };
    (lines + &remarks).replace(TIE, " ")
}
