//! The order of the work: every sheet for every site, each site's booklet, and then the index.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use super::delivery::{Destination, Outcome};
use super::renderer::Renderer;
use super::{Options, Sink};
use crate::error::{Error, Place, Result, Warning};
use crate::plot::Fonts;
use crate::spec::Spec;
use crate::typeset::{Chapter, Logo};

enum Task {
    /// So that one thread can start Typst while another works out the first sheet.
    StartEngine,
    Sheet {
        site: usize,
        sheet: usize,
    },
}

struct Schedule<'a> {
    renderer: Renderer<'a>,
    destination: Destination<'a>,
    /// For each site, the chapters of its booklet so far, each with its sheet's position.
    chapters: Vec<Mutex<Vec<(usize, Chapter)>>>,
    done: AtomicUsize,
    has_failed: AtomicBool,
}

/// With what sorts it among the others: its site, and its sheet's position or the booklet's after them.
type Finished = ((usize, usize), Result<Outcome>);

pub fn run(spec: &Spec, options: &Options, sink: Sink<'_>) -> Result<Vec<Warning>> {
    let fonts = fonts(spec)?;
    let logo = spec.imprint.logo.as_ref().map(Logo::new).transpose()?;

    let schedule = Schedule {
        renderer: Renderer::new(spec, options, &fonts, logo.as_ref()),
        destination: Destination::new(sink, spec.imprint.date),
        chapters: spec.sites.iter().map(|_| Mutex::default()).collect(),
        done: AtomicUsize::new(0),
        has_failed: AtomicBool::new(false),
    };
    let mut tasks = Vec::new();
    for site in 0..spec.sites.len() {
        tasks.extend((0..spec.sheets.len()).map(|sheet| Task::Sheet { site, sheet }));
    }
    tasks.insert(1.min(tasks.len()), Task::StartEngine);
    let mut finished: Vec<Finished> =
        options.threads.in_turns(&tasks, |task| schedule.work(task)).into_iter().flatten().collect();
    // A mistake in a template is told once, not for every sheet that it stopped.
    schedule.renderer.engine()?;
    finished.sort_by_key(|(order, _)| *order);
    let mut cards = Vec::new();
    let mut warnings = Vec::new();
    for outcome in Error::gather(finished.into_iter().map(|(_, outcome)| outcome))? {
        cards.extend(outcome.card);
        warnings.extend(outcome.warnings);
    }
    if !cards.is_empty() {
        sink(schedule.renderer.index(&cards)?)?;
    }
    Ok(warnings)
}

pub fn fonts(spec: &Spec) -> Result<Fonts> {
    let mut fonts = Fonts::built_in();
    for font in &spec.imprint.fonts {
        if !fonts.add(font.bytes.clone()) {
            return Err(Error::new("this is not a font that can be read")
                .hint("name a TrueType or OpenType file (.ttf, .otf or .ttc)")
                .at(font.place));
        }
    }
    Ok(fonts)
}

impl Schedule<'_> {
    fn work(&self, task: &Task) -> Vec<Finished> {
        match *task {
            Task::StartEngine => {
                self.has_failed.fetch_or(self.renderer.engine().is_err(), Ordering::Relaxed);
                Vec::new()
            }
            // Most mistakes show at any site. The first site's sheets always run, so that which
            // errors are shown does not depend on timing.
            Task::Sheet { site, .. } if site > 0 && self.has_failed.load(Ordering::Relaxed) => Vec::new(),
            Task::Sheet { site, sheet } => self.sheet(site, sheet),
        }
    }

    /// Whichever of a site's sheets is finished last also binds the booklet.
    fn sheet(&self, site: usize, position: usize) -> Vec<Finished> {
        let spec = self.renderer.spec;
        let sheet = &spec.sheets[position];
        let (folder, place) = &spec.sites[site];
        let delivery = |settings| self.destination.delivery(folder, settings, self.renderer.options);
        let mut chapter = None;
        let outcome = self.renderer.sheet(sheet, place, delivery(&sheet.settings), &mut chapter);
        let mut finished = vec![((site, position), self.note(outcome, site, sheet.place))];
        if let Some(chapters) = chapter.and_then(|chapter| self.all_chapters(site, position, chapter)) {
            let outcome = self.renderer.booklet(chapters, place, delivery(&spec.settings));
            finished.push(((site, spec.sheets.len()), self.note(outcome, site, Place(0))));
        }
        finished
    }

    /// Adds one, and gives them all up in order if it was the last.
    fn all_chapters(&self, site: usize, position: usize, chapter: Chapter) -> Option<Vec<Chapter>> {
        let mut chapters = self.chapters[site].lock().unwrap_or_else(PoisonError::into_inner);
        chapters.push((position, chapter));
        if chapters.len() < self.renderer.spec.sheets.len() {
            return None;
        }
        chapters.sort_by_key(|(position, _)| *position);
        Some(chapters.drain(..).map(|(_, chapter)| chapter).collect())
    }

    /// Reports progress. An error gets its place, and names the site if it is not the first of several.
    fn note(&self, outcome: Result<Outcome>, site: usize, place: Place) -> Result<Outcome> {
        let spec = self.renderer.spec;
        let total = spec.sites.len() * (spec.sheets.len() + usize::from(spec.has_booklet()));
        self.has_failed.fetch_or(outcome.is_err(), Ordering::Relaxed);
        self.renderer.options.report_progress(self.done.fetch_add(1, Ordering::Relaxed) + 1, total);
        outcome.map_err(|error| match site {
            0 => error.at(place),
            _ => error.at(place).for_site(&spec.sites[site].0),
        })
    }
}
