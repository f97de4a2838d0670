//! Makes every sheet for every site, each site's booklet, and then the index.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use super::file::Sink;
use super::options::Options;
use super::renderer::{Outcome, Renderer};
use super::writer::Output;
use crate::error::{Error, Place, Result, Warning};
use crate::spec::Spec;
use crate::typeset::Chapter;

/// A booklet's problems are shown at the start of the spec.
const BOOKLET_PLACE: Place = Place(0);

/// The order of the results, whichever thread finishes first. A site's booklet comes after its last sheet.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Position {
    site: usize,
    sheet: usize,
}

enum Task {
    Sheet(Position),
    StartTypst,
}

/// Returns the warnings of the sheets, in the order of the spec.
pub fn run(spec: &Spec, options: &Options, sink: Sink<'_>) -> Result<Vec<Warning>> {
    let build = Build {
        renderer: Renderer::new(spec, options)?,
        output: Output::new(sink, spec.imprint.date, options),
        chapters: spec.sites.iter().map(|_| Mutex::default()).collect(),
        results: Mutex::default(),
        done_count: AtomicUsize::new(0),
        has_failed: AtomicBool::new(false),
    };
    options.threads.for_each(&tasks(spec), |task| build.perform(task));
    // A mistake in a template is reported once, not for every sheet that it stopped.
    build.renderer.engine.start()?;
    let results = build.results.into_inner().unwrap_or_else(PoisonError::into_inner);
    let mut cards = Vec::new();
    let mut warnings = Vec::new();
    for outcome in Error::gather(results.into_values())? {
        cards.extend(outcome.card);
        warnings.extend(outcome.warnings);
    }
    if !cards.is_empty() {
        sink(build.renderer.index(&cards)?)?;
    }
    Ok(warnings)
}

fn tasks(spec: &Spec) -> Vec<Task> {
    let mut tasks = Vec::new();
    for site in 0..spec.sites.len() {
        tasks.extend((0..spec.sheets.len()).map(|sheet| Task::Sheet(Position { site, sheet })));
    }
    // One thread starts Typst while another computes the first sheet.
    tasks.insert(1.min(tasks.len()), Task::StartTypst);
    tasks
}

/// What the threads share.
struct Build<'a> {
    renderer: Renderer<'a>,
    output: Output<'a>,
    /// For each site, the chapters of its booklet so far, by the position of their sheets.
    chapters: Vec<Mutex<BTreeMap<usize, Chapter>>>,
    results: Mutex<BTreeMap<Position, Result<Outcome>>>,
    done_count: AtomicUsize,
    has_failed: AtomicBool,
}

impl Build<'_> {
    fn perform(&self, task: &Task) {
        match *task {
            Task::StartTypst => {
                self.has_failed.fetch_or(self.renderer.engine.start().is_err(), Ordering::Relaxed);
            }
            // After a failure the other sites are skipped, since most mistakes show at any site. The first
            // site's sheets always run, so that which errors are shown does not depend on timing.
            Task::Sheet(position) if position.site > 0 && self.has_failed.load(Ordering::Relaxed) => {}
            Task::Sheet(position) => self.make_sheet(position),
        }
    }

    /// Whichever of a site's sheets is finished last also binds the booklet.
    fn make_sheet(&self, position: Position) {
        let spec = self.renderer.spec;
        let sheet = &spec.sheets[position.sheet];
        let (folder, site) = &spec.sites[position.site];
        let mut result = self.renderer.sheet(sheet, site, self.output.writer(folder, &sheet.settings));
        let chapter = result.as_mut().ok().and_then(|outcome| outcome.chapter.take());
        self.record(position, sheet.place, result);
        if let Some(chapter) = chapter
            && let Some(chapters) = self.add_chapter(position, chapter)
        {
            let result = self.renderer.booklet(chapters, site, self.output.writer(folder, &spec.settings));
            self.record(Position { sheet: spec.sheets.len(), ..position }, BOOKLET_PLACE, result);
        }
    }

    /// Returns all the site's chapters if this was the last, and then keeps none of them in memory.
    fn add_chapter(&self, position: Position, chapter: Chapter) -> Option<Vec<Chapter>> {
        let mut chapters = self.chapters[position.site].lock().unwrap_or_else(PoisonError::into_inner);
        chapters.insert(position.sheet, chapter);
        if chapters.len() < self.renderer.spec.sheets.len() {
            return None;
        }
        Some(std::mem::take(&mut *chapters).into_values().collect())
    }

    /// Also reports progress. An error gets its place, and names its site unless that is the first.
    fn record(&self, position: Position, place: Place, result: Result<Outcome>) {
        let spec = self.renderer.spec;
        self.has_failed.fetch_or(result.is_err(), Ordering::Relaxed);
        let for_each_site = if spec.has_booklet() { spec.sheets.len() + 1 } else { spec.sheets.len() };
        let done = self.done_count.fetch_add(1, Ordering::Relaxed) + 1;
        self.renderer.options.report_progress(done, spec.sites.len() * for_each_site);
        let (folder, _) = &spec.sites[position.site];
        let result = result.map_err(|error| match position.site {
            0 => error.at(place),
            _ => error.at(place).for_site(folder),
        });
        self.results.lock().unwrap_or_else(PoisonError::into_inner).insert(position, result);
    }
}
