//! Sets one sheet of a spec for one site as finished pages, and writes no file.

use super::options::Options;
use super::printed::Printed;
use super::renderer::{Renderer, Wants, answers_name};
use super::warnings;
use crate::error::{Result, Warning};
use crate::physics::Air;
use crate::plot::Shaper;
use crate::spec::Spec;

/// Which of a spec's documents. Positions count from 0, and must exist.
#[derive(Clone, Copy, Debug)]
pub struct Selection {
    pub site: usize,
    pub sheet: usize,
    /// Selects the sheet's answer key, if it has one.
    pub answers: bool,
}

/// One document of one sheet.
pub struct Single {
    /// The name of its files, without an extension.
    pub name: String,
    pub printed: Printed,
    pub has_answers: bool,
    pub air: Option<Air>,
}

pub fn single(spec: &Spec, options: &Options, selection: Selection) -> Result<(Single, Vec<Warning>)> {
    let place = spec.sheets[selection.sheet].place;
    match options.threads.run(|| set(spec, options, selection)) {
        Ok((single, from_sheet)) => Ok((single, warnings::all(spec, options, from_sheet))),
        Err(error) => Err(error.at(place).located(|place| spec.locate(place))),
    }
}

fn set(spec: &Spec, options: &Options, selection: Selection) -> Result<(Single, Vec<Warning>)> {
    let renderer = Renderer::new(spec, options)?;
    let sheet_spec = &spec.sheets[selection.sheet];
    let (_, site) = &spec.sites[selection.site];
    renderer.with_composed(sheet_spec, site, Wants::PAGES, |sheet, context| {
        let has_answers = !sheet.answers.is_empty();
        let (name, sections) = if selection.answers && has_answers {
            (answers_name(sheet_spec), &sheet.answers)
        } else {
            (sheet_spec.name.clone(), &sheet.sections)
        };
        let shaper = Shaper::new(&renderer.engine.fonts);
        let printed = Printed::new(sections, &renderer.setup(context, &shaper))?;
        Ok(Single { name, printed, has_answers, air: sheet.air.clone() })
    })
}
