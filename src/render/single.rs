//! One sheet of a spec for one site, as finished pages.

use super::renderer::{Renderer, Single};
use super::schedule::fonts;
use super::{Options, report};
use crate::error::{Result, Warning};
use crate::spec::Spec;
use crate::typeset::Logo;

/// Which of a spec's documents. Positions count from 0, and must exist.
#[derive(Clone, Copy, Debug)]
pub struct Selection {
    pub site: usize,
    pub sheet: usize,
    /// Its answer key, if it has one.
    pub answers: bool,
}

pub fn single(spec: &Spec, options: &Options, selection: Selection) -> Result<(Single, Vec<Warning>)> {
    let sheet = &spec.sheets[selection.sheet];
    let work = || {
        let fonts = fonts(spec)?;
        let logo = spec.imprint.logo.as_ref().map(Logo::new).transpose()?;
        let renderer = Renderer::new(spec, options, &fonts, logo.as_ref());
        renderer.single(sheet, &spec.sites[selection.site].1, selection.answers)
    };
    let (single, found) = options
        .threads
        .run(work)
        .map_err(|error| error.at(sheet.place).located(|place| spec.locate(place)))?;
    Ok((single, report(spec, options, found)))
}
