//! The options of a build. The spec says what to build, and these say how.

use std::fmt;
#[cfg(feature = "disk")]
use std::path::PathBuf;
use std::sync::Arc;

use super::threads::Threads;
use crate::settings::Format;
use crate::templates::Templates;

const MOST_JOBS: usize = 256;

type Progress = Arc<dyn Fn(usize, usize) + Send + Sync>;

/// How to build. By default: the spec's formats, the built-in templates, and every core.
#[derive(Clone, Default)]
pub struct Options {
    pub(crate) formats: Option<Vec<Format>>,
    pub(super) threads: Threads,
    pub(crate) templates: Templates,
    #[cfg(feature = "disk")]
    pub(crate) other_specs: Vec<PathBuf>,
    progress: Option<Progress>,
}

impl Options {
    /// Writes these formats in place of the spec's; an empty list changes nothing.
    pub fn formats(self, formats: impl IntoIterator<Item = Format>) -> Self {
        let formats: Vec<Format> = formats.into_iter().collect();
        Self { formats: if formats.is_empty() { None } else { Some(formats) }, ..self }
    }

    /// Uses at most this many threads; 0 means one for each core.
    pub fn jobs(self, jobs: usize) -> Self {
        Self { threads: Threads::at_most(jobs.min(MOST_JOBS)), ..self }
    }

    /// Does all the work on the calling thread and starts no other, as is always so without the
    /// `threads` feature. That thread needs a stack of a few megabytes.
    ///
    /// Typst works through rayon, so the thread becomes a rayon pool of one and stays so. If it
    /// already belongs to a pool, that pool is used.
    pub fn without_threads(self) -> Self {
        Self { threads: Threads::None, ..self }
    }

    /// Uses these templates and language files.
    pub fn templates(self, templates: Templates) -> Self {
        Self { templates, ..self }
    }

    /// Names the other spec files of one run, so that a build never overwrites their inputs either.
    #[cfg(feature = "disk")]
    pub fn alongside(self, specs: impl IntoIterator<Item = PathBuf>) -> Self {
        Self { other_specs: specs.into_iter().collect(), ..self }
    }

    /// Calls `report` with the number of sheets done and their total, from any thread.
    pub fn on_progress(self, report: impl Fn(usize, usize) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(report)), ..self }
    }

    pub(crate) fn report_progress(&self, done: usize, total: usize) {
        if let Some(report) = &self.progress {
            report(done, total);
        }
    }

    /// The formats to write for a sheet whose spec asks for `stated`. An index needs something to link to,
    /// so with `html` alone the PDFs are written too.
    pub(super) fn formats_for(&self, stated: &[Format]) -> Vec<Format> {
        let mut formats = self.formats.clone().unwrap_or_else(|| stated.to_vec());
        if formats.iter().all(|&format| format == Format::Html) {
            formats.push(Format::Pdf);
        }
        formats.sort();
        formats.dedup();
        formats
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("formats", &self.formats)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}
