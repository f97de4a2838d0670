//! How to build, as opposed to what.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use crate::keys::Format;
use crate::templates::Templates;

type Progress = Arc<dyn Fn(usize, usize) + Send + Sync>;

/// How to build. By default: the spec's formats, the built-in templates, and every core.
#[derive(Clone, Default)]
pub struct Options {
    pub(crate) formats: Option<Vec<Format>>,
    pub(crate) jobs: usize,
    pub(crate) templates: Templates,
    pub(crate) other_specs: Vec<PathBuf>,
    progress: Option<Progress>,
}

impl Options {
    /// Writes these formats in place of the spec's; an empty list changes nothing.
    pub fn formats(self, formats: impl IntoIterator<Item = Format>) -> Self {
        Self {
            formats: Some(formats.into_iter().collect::<Vec<_>>()).filter(|formats| !formats.is_empty()),
            ..self
        }
    }

    /// Uses at most so many threads; 0 means one for each core.
    pub fn jobs(self, jobs: usize) -> Self {
        Self { jobs: jobs.min(256), ..self }
    }

    /// Uses these templates and language files.
    pub fn templates(self, templates: Templates) -> Self {
        Self { templates, ..self }
    }

    /// Names the other spec files of one run, so that a build spares their inputs as it does its own.
    pub fn alongside(self, specs: impl IntoIterator<Item = PathBuf>) -> Self {
        Self { other_specs: specs.into_iter().collect(), ..self }
    }

    /// Calls `report` with the number of sheets done and their total, from any thread.
    pub fn on_progress(self, report: impl Fn(usize, usize) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(report)), ..self }
    }

    pub(crate) fn report_progress(&self, done: usize, total: usize) {
        self.progress.iter().for_each(|report| report(done, total));
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("formats", &self.formats)
            .field("jobs", &self.jobs)
            .finish_non_exhaustive()
    }
}
