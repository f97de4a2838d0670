//! Warns of settings of paper, files and language that do not have their whole effect, and puts all the
//! warnings of a build in order.

use std::collections::HashSet;

use super::messages;
use super::options::Options;
use crate::compose::{Sheet, SheetSpec};
use crate::error::{Error, MOST_WARNINGS, Place, Warning};
use crate::message::Number;
use crate::settings::{Format, Settings};
use crate::spec::Spec;
use crate::units::MILLIMETRE;

/// The warnings from reading the spec, about its settings, and from making its sheets: each once, with its line.
pub fn all(spec: &Spec, options: &Options, from_sheets: Vec<Warning>) -> Vec<Warning> {
    let mut warnings = [spec.warnings.clone(), about_settings(spec, options), from_sheets].concat();
    let mut seen = HashSet::new();
    warnings.retain(|warning| seen.insert(format!("{warning:?}")));
    // Finding each line reads the spec again, so a flood of warnings is cut short.
    if warnings.len() > MOST_WARNINGS {
        let left_out = warnings.split_off(MOST_WARNINGS).len();
        warnings.push(Error::new(messages::more_warnings(left_out)).into_warning());
    }
    warnings.into_iter().map(|warning| warning.located(|place| spec.locate(place))).collect()
}

/// Warns of the formats that a sheet asks for itself, and has nothing to write in.
pub fn about_formats(spec: &SheetSpec, sheet: &Sheet<'_>) -> Vec<Warning> {
    let Some(place) = spec.place_of("formats") else { return Vec::new() };
    let has_numbers = !sheet.data.is_empty() || !sheet.data_of_parts.is_empty();
    let has_chart = sheet.sections.iter().chain(&sheet.answers).any(|section| section.body.has_chart());
    let mut warnings = Vec::new();
    if spec.settings.formats.contains(&Format::Csv) && !has_numbers {
        warnings.push(Warning::no_effect(place, messages::no_numbers_for_csv()));
    }
    if spec.settings.formats.contains(&Format::LayeredPdf) && !has_chart {
        warnings.push(Warning::no_effect(place, messages::no_chart_for_layers()));
    }
    warnings
}

fn about_settings(spec: &Spec, options: &Options) -> Vec<Warning> {
    let sheets: Vec<&Settings> = spec.sheets.iter().map(|sheet| &sheet.settings).collect();
    let mut warnings = Vec::new();
    if options.formats.is_none() {
        let dpi = |sheet: &Settings| {
            Some(Use { place: sheet.dpi?.place, has_effect: sheet.formats.contains(&Format::Png) })
        };
        warnings.extend(where_no_effect(&sheets, dpi, messages::dpi_has_no_effect));
    }
    let tile = |sheet: &Settings| {
        Some(Use { place: sheet.page.tile?.place, has_effect: sheet.page.tiles().is_some() })
    };
    warnings.extend(where_no_effect(&sheets, tile, messages::tile_has_no_effect));
    let copies = |sheet: &Settings| {
        Some(Use { place: sheet.page.copies_on?.place, has_effect: sheet.page.copies().is_some() })
    };
    warnings.extend(where_no_effect(&sheets, copies, messages::copies_have_no_effect));
    warnings.extend(about_languages(&sheets, options));
    warnings.extend(sheets.iter().filter_map(|sheet| about_margin(sheet)));
    warnings
}

/// One sheet's use of a setting. Sheets that inherit the setting share its place.
#[derive(PartialEq)]
struct Use {
    place: Place,
    has_effect: bool,
}

/// Warns at each place where a setting is written that has no effect on any sheet.
fn where_no_effect(
    sheets: &[&Settings],
    use_by: impl Fn(&Settings) -> Option<Use>,
    problem: fn() -> Error,
) -> Vec<Warning> {
    let uses: Vec<Use> = sheets.iter().filter_map(|sheet| use_by(sheet)).collect();
    let mut warnings = Vec::new();
    for &Use { place, .. } in &uses {
        if !uses.contains(&Use { place, has_effect: true }) {
            warnings.push(problem().at(place).into_warning());
        }
    }
    warnings
}

fn about_languages(sheets: &[&Settings], options: &Options) -> Vec<Warning> {
    let mut first_users = sheets.to_vec();
    first_users.sort_by_key(|sheet| sheet.language);
    first_users.dedup_by_key(|sheet| sheet.language);
    let mut warnings = Vec::new();
    for sheet in first_users {
        if let Some(problem) = options.templates.languages.missing_phrases(sheet.language) {
            warnings.push(problem.at(sheet.language_place).into_warning());
        }
    }
    warnings
}

fn about_margin(sheet: &Settings) -> Option<Warning> {
    let margin = sheet.page.margin?;
    let widest = sheet.page.widest_margin();
    if margin.value <= widest {
        return None;
    }
    Some(messages::margin_is_cut(MILLIMETRE.amount(Number::fixed(widest, 0))).at(margin.place).into_warning())
}
