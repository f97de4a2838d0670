//! Sets layouts as finished pages, a few at a time, while their figures are drawn.

use std::sync::OnceLock;

use rayon::prelude::*;
use serde::Serialize;
use typst::foundations::{Array, Bytes, IntoValue};
use typst::layout::Frame;
use typst::model::Document as _;

use super::compiler::{Compiler, DOCUMENT, FLOW, to_typst_value};
use super::stand_ins;
use super::template_changes::Changes;
use crate::error::{Error, Result};
use crate::page::{Document, SharedFrames};
use crate::plot::{Fonts, Shaper};
use crate::templates::Templates;
use crate::typeset::draft::Draft;
use crate::typeset::layout::Layout;
use crate::typeset::messages;
use crate::typeset::picture::Logo;

/// Typst's memory grows with the number of pages that it sets in one run.
const PAGES_IN_A_BATCH: usize = 16;

/// Typst with one spec's templates, fonts and logo. Typst itself starts when it is first needed.
pub struct Engine<'a> {
    templates: &'a Templates,
    pub fonts: Fonts,
    pub logo: Option<Logo>,
    compiler: OnceLock<Result<Compiler>>,
}

/// Finished pages, and the layouts that they were set from, with their figures drawn.
pub struct Typeset {
    pub document: Document,
    pub layouts: Vec<Layout>,
}

/// The pages for one run of Typst.
#[derive(Default)]
struct Batch<'a> {
    drafts: Vec<Draft<'a>>,
    /// Where each draft stands in the whole document.
    positions: Vec<usize>,
}

impl<'a> Batch<'a> {
    fn push(&mut self, position: usize, draft: Draft<'a>) {
        self.positions.push(position);
        self.drafts.push(draft);
    }
}

impl<'a> Engine<'a> {
    pub fn new(templates: &'a Templates, fonts: Fonts, logo: Option<Logo>) -> Self {
        Self { templates, fonts, logo, compiler: OnceLock::new() }
    }

    /// Starts Typst, unless it has started. Fails if tera finds a mistake in a template.
    pub fn start(&self) -> Result<()> {
        self.compiler().map(|_| ())
    }

    fn compiler(&self) -> Result<&Compiler> {
        let compiler = self.compiler.get_or_init(|| Compiler::new(self.templates, &self.fonts));
        compiler.as_ref().map_err(Error::clone)
    }

    pub fn typeset(&self, title: &str, drafts: Vec<Draft<'_>>) -> Result<Typeset> {
        let shared = SharedFrames::for_pages(drafts.len());
        let mut finished = Vec::new();
        let mut info = Default::default();
        for batch in self.batches(drafts)? {
            let Typeset { document, layouts } = self.typeset_batch(title, batch.drafts, &shared)?;
            finished.extend(batch.positions.into_iter().zip(document.pages.into_iter().zip(layouts)));
            info = document.info;
        }
        finished.sort_by_key(|(position, _)| *position);
        let (pages, layouts) = finished.into_iter().map(|(_, page)| page).unzip();
        Ok(Typeset { document: Document { pages, info }, layouts })
    }

    /// Runs `flow.typ` on a handout, and gives a frame for each page.
    pub fn flow(&self, handout: &impl Serialize, pictures: &[Bytes]) -> Result<Vec<Frame>> {
        let compiler = self.compiler()?;
        let pictures: Array = pictures.iter().cloned().map(IntoValue::into_value).collect();
        let inputs = vec![("flow", to_typst_value(handout)?), ("pictures", pictures.into_value())];
        let document = compiler.run(FLOW, inputs, self.templates)?;
        Ok(document.pages().iter().map(|page| page.frame.clone()).collect())
    }

    /// Typst tells bookmarks apart only within one run, so the pages that have one share the first batch.
    /// A user's template may refer to the bookmarks from any page, so then all pages share it.
    fn batches<'d>(&self, drafts: Vec<Draft<'d>>) -> Result<Vec<Batch<'d>>> {
        let has_bookmark = |draft: &Draft<'_>| draft.layout.bookmark.is_some();
        let needs_one_run = self.compiler()?.changes != Changes::None && drafts.iter().any(has_bookmark);
        let mut batches = vec![Batch::default()];
        let mut open = Batch::default();
        for (position, draft) in drafts.into_iter().enumerate() {
            if needs_one_run || has_bookmark(&draft) {
                batches[0].push(position, draft);
                continue;
            }
            open.push(position, draft);
            if open.drafts.len() == PAGES_IN_A_BATCH {
                batches.push(std::mem::take(&mut open));
            }
        }
        batches.push(open);
        batches.retain(|batch| !batch.drafts.is_empty());
        Ok(batches)
    }

    fn typeset_batch(&self, title: &str, drafts: Vec<Draft<'_>>, shared: &SharedFrames) -> Result<Typeset> {
        let compiler = self.compiler()?;
        let undrawn: Vec<Layout> = drafts.iter().map(|draft| draft.layout.clone()).collect();
        let mut document = Ok(Document::default());
        // Another thread may run Typst while this one draws the figures.
        let layouts = rayon::in_place_scope(|scope| {
            scope.spawn(|_| document = self.set_with_stand_ins(compiler, title, &undrawn));
            drafts.into_iter().map(|draft| draft.draw_figure(shared)).collect::<Result<Vec<Layout>>>()
        })?;
        let mut document = document?;
        document.pages.par_iter_mut().zip(&layouts).for_each_init(
            || Shaper::new(&self.fonts),
            |shaper, (page, layout)| stand_ins::replace(page, layout, compiler.changes, shaper, shared),
        );
        Ok(Typeset { document, layouts })
    }

    /// The pages as the templates make them.
    fn set_with_stand_ins(&self, compiler: &Compiler, title: &str, layouts: &[Layout]) -> Result<Document> {
        let mut pages = Array::new();
        let mut figures = Array::new();
        for layout in layouts {
            pages.push(to_typst_value(&stand_ins::for_cells(layout, compiler.changes))?);
            figures.push(stand_ins::for_figure(layout).into_value());
        }
        let logo = self.logo.as_ref().map(|logo| logo.bytes.clone());
        let inputs = vec![
            ("title", title.into_value()),
            ("logo", logo.into_value()),
            ("pages", pages.into_value()),
            ("figures", figures.into_value()),
        ];
        let document = compiler.run(DOCUMENT, inputs, self.templates)?;
        let pages = document.pages().to_vec();
        if pages.len() != layouts.len() {
            let start = self.templates.location(DOCUMENT, 1, 1);
            return Err(messages::wrong_page_count(pages.len(), layouts.len()).at(start));
        }
        Ok(Document { pages, info: document.info().clone() })
    }
}
