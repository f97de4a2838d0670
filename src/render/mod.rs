//! A spec to files in memory: every sheet for every site, in parallel.

mod idle;
mod job;
mod options;

use std::collections::HashSet;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

pub use options::Options;

use crate::error::{Error, Result, Warning};
use crate::export::html;
use crate::keys::Format;
use crate::plot::Fonts;
use crate::spec::Spec;
use crate::typeset::Engine;
use job::{Job, Press};

/// Typst recurses deeply, most of all in a debug build.
const STACK_SIZE: usize = 16 << 20;

/// One file of a build.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// Inside the spec's output folder, with `/` between folders.
    pub path: String,
    /// Its content.
    pub bytes: Vec<u8>,
    /// How many of a CSV file's leading columns are arguments.
    pub(crate) arguments: usize,
}

impl File {
    pub(crate) fn new(path: String, bytes: Vec<u8>) -> Self {
        Self { path, bytes, arguments: 0 }
    }
}

/// What [`render`] makes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rendered {
    /// In order of path.
    pub files: Vec<File>,
    /// From reading the spec and from making its sheets.
    pub warnings: Vec<Warning>,
}

/// Makes a spec's files in memory. The same spec always gives the same bytes.
pub fn render(spec: &Spec, options: &Options) -> Result<Rendered> {
    let files = Mutex::new(Vec::new());
    let warnings = stream(spec, options, &|file| {
        files.lock().unwrap_or_else(PoisonError::into_inner).push(file);
        Ok(())
    })?;
    let mut files = files.into_inner().unwrap_or_else(PoisonError::into_inner);
    files.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(Rendered { files, warnings })
}

pub type Sink<'a> = &'a (dyn Fn(File) -> Result<()> + Sync);

/// Hands each file to `sink` as soon as it is made, so that memory does not grow with the sites.
pub fn stream(spec: &Spec, options: &Options, sink: Sink<'_>) -> Result<Vec<Warning>> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(options.jobs).stack_size(STACK_SIZE).build();
    let pool = pool.map_err(|error| {
        Error::new(format!("cannot start the threads: {error}")).hint("ask for fewer with `--jobs`")
    })?;
    let found = pool
        .install(|| run(spec, options, sink))
        .map_err(|error| error.located(|place| spec.locate(place)))?;
    let mut seen = HashSet::new();
    let distinct = spec
        .warnings
        .iter()
        .cloned()
        .chain(idle::warnings(spec, options))
        .chain(found)
        .filter(|warning| seen.insert(format!("{warning:?}")));
    // Finding a place reads the spec again, so a flood of warnings is cut short, and says so.
    let mut warnings: Vec<Warning> = distinct.collect();
    let unshown = warnings.split_off(warnings.len().min(crate::error::MOST_WARNINGS)).len();
    warnings.extend((unshown > 0).then(|| Error::new(format!("and {unshown} more warnings")).into_warning()));
    Ok(warnings.into_iter().map(|warning| warning.located(|place| spec.locate(place))).collect())
}

fn run(spec: &Spec, options: &Options, sink: Sink<'_>) -> Result<Vec<Warning>> {
    let mut fonts = Fonts::built_in();
    if let Some(unreadable) = spec.imprint.fonts.iter().find(|font| !fonts.add(font.bytes.clone())) {
        return Err(Error::new("this is not a font that can be read")
            .hint("name a TrueType or OpenType file (.ttf, .otf or .ttc)")
            .at(unreadable.place));
    }
    let engine = Engine::new(&options.templates, &fonts, spec.imprint.logo.as_ref())?;
    let press = Press { spec, options, fonts: &fonts, engine: &engine, sink, taken: Mutex::default() };
    let jobs = Job::all(spec);
    if spec.sheets.len() > 1 {
        // Most mistakes show at any site, so they are all reported before the long work starts.
        Error::gather(jobs.iter().take(spec.sheets.len()).map(|job| press.rehearse(job)))?;
    }
    let (done, has_failed) = (AtomicUsize::new(0), AtomicBool::new(false));
    let work = |job: &Job<'_>| {
        // The first site's sheets always run, so that which errors are shown does not depend on timing.
        if has_failed.load(Ordering::Relaxed) && job.site_index > 0 {
            return None;
        }
        let outcome = press.run(job);
        has_failed.fetch_or(outcome.is_err(), Ordering::Relaxed);
        options.report_progress(done.fetch_add(1, Ordering::Relaxed) + 1, jobs.len());
        Some(outcome)
    };
    let outcomes = in_turns(&jobs, work).into_iter().flatten();
    let (cards, warnings): (Vec<_>, Vec<_>) =
        Error::gather(outcomes)?.into_iter().map(|outcome| (outcome.card, outcome.warnings)).unzip();
    let cards: Vec<html::Card> = cards.into_iter().flatten().collect();
    if !cards.is_empty() {
        let words = options.templates.words(spec.settings.language, spec.settings.decimal_mark);
        let index = html::write(&options.templates, &words, &press.title(&words), &press.imprint(), &cards)?;
        sink(File::new("index.html".into(), index))?;
    }
    Ok(warnings.concat())
}

/// Maps `work` over the items, each thread taking one at a time. With a parallel iterator, a thread
/// that waits inside Typst would start another item, and so on until its stack ran out.
fn in_turns<I: Sync, O: Send>(items: &[I], work: impl Fn(&I) -> O + Sync) -> Vec<O> {
    let next = AtomicUsize::new(0);
    let take = || {
        let index = next.fetch_add(1, Ordering::Relaxed);
        items.get(index).map(|item| (index, work(item)))
    };
    let shares: Vec<Vec<(usize, O)>> = rayon::broadcast(|_| std::iter::from_fn(take).collect());
    let mut done: Vec<(usize, O)> = shares.into_iter().flatten().collect();
    done.sort_by_key(|(index, _)| *index);
    done.into_iter().map(|(_, output)| output).collect()
}

impl Options {
    /// The formats to write for a sheet whose spec asks for `stated`. An index alone brings the PDFs.
    fn formats_for(&self, stated: &[Format]) -> Vec<Format> {
        let mut formats = self.formats.clone().unwrap_or_else(|| stated.to_vec());
        if formats.iter().all(|&format| format == Format::Html) {
            formats.push(Format::Pdf);
        }
        formats.sort();
        formats.dedup();
        formats
    }
}
