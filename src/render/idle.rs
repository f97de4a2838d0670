//! Settings of paper, files and language that do not have their whole effect.

use super::Options;
use crate::compose::{Sheet, SheetSpec};
use crate::error::{Error, Place, Warning};
use crate::settings::{Format, Settings};
use crate::spec::Spec;

pub fn warnings(spec: &Spec, options: &Options) -> Vec<Warning> {
    let all: Vec<&Settings> = spec.sheets.iter().map(|sheet| &sheet.settings).collect();
    let mut warnings = Vec::new();
    if options.formats.is_none() {
        let dpi = |settings: &Settings| Some((settings.dpi?.place, settings.formats.contains(&Format::Png)));
        warnings.extend(unused(&all, dpi, "`dpi` has no effect without PNG files", "add `png` to `formats`"));
    }
    let tile = |settings: &Settings| Some((settings.page.tile?.place, settings.page.tiles().is_some()));
    warnings.extend(unused(
        &all,
        tile,
        "`tile` has no effect unless it is smaller than `size`",
        "give a larger `size`",
    ));
    let copies =
        |settings: &Settings| Some((settings.page.copies_on?.place, settings.page.copies().is_some()));
    warnings.extend(unused(
        &all,
        copies,
        "`copies-on` has no effect unless it is larger than `size`, and there is no `tile`",
        "give a smaller `size`",
    ));
    let mut languages: Vec<_> =
        all.iter().map(|settings| (settings.language, settings.language_place)).collect();
    languages.sort_by_key(|(language, _)| *language);
    languages.dedup_by_key(|(language, _)| *language);
    for (language, place) in languages {
        warnings.extend(
            options.templates.languages.shortfall(language).map(|lack| lack.at(place).into_warning()),
        );
    }
    for page in all.iter().map(|settings| settings.page) {
        if let Some(margin) = page.margin.filter(|margin| margin.value > page.widest_margin()) {
            let narrowed = Error::new(format!(
                "on a sheet with smaller paper, this margin is cut to {:.0} mm",
                page.widest_margin()
            ));
            warnings.push(narrowed.hint("give that sheet its own `margin`").at(margin.place).into_warning());
        }
    }
    warnings
}

/// The formats that a sheet asks for itself, and has nothing to write in.
pub fn formats(spec: &SheetSpec, sheet: &Sheet<'_>) -> Vec<Warning> {
    let Some(place) = spec.place_of("formats") else { return Vec::new() };
    let has_chart = sheet.sections.iter().chain(&sheet.answers).any(|section| section.body.has_chart());
    let needs = [
        (
            Format::Csv,
            !sheet.data.is_empty() || !sheet.data_of_parts.is_empty(),
            "this sheet has no numbers for `csv`",
        ),
        (Format::LayeredPdf, has_chart, "this sheet has no chart for `layered-pdf`"),
    ];
    let unmet =
        needs.into_iter().filter(|(format, is_met, _)| spec.settings.formats.contains(format) && !is_met);
    unmet.map(|(.., message)| crate::keys::unused(place, message)).collect()
}

/// `setting` gives the place where a sheet's setting was written, and whether the sheet uses it.
fn unused(
    all: &[&Settings],
    setting: impl Fn(&Settings) -> Option<(Place, bool)>,
    message: &str,
    hint: &str,
) -> Vec<Warning> {
    let stated: Vec<(Place, bool)> = all.iter().filter_map(|settings| setting(settings)).collect();
    let idle = stated.iter().filter(|(place, _)| !stated.contains(&(*place, true)));
    idle.map(|(place, _)| Error::new(message).hint(hint).at(*place).into_warning()).collect()
}
