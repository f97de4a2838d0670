//! Sections to finished pages. Rust measures, breaks pages and draws figures and cells; Typst sets
//! the surround, prose and formulas from `templates/`.

mod bare;
mod booklet;
mod cells;
mod chart;
mod copies;
mod draft;
mod engine;
mod example;
mod exercises;
mod finish;
mod flow;
mod foot;
mod handout;
mod layout;
mod measures;
mod picture;
mod piece;
mod surround;
mod table;
mod table_columns;
mod table_place;
mod table_plan;
mod tiles;

pub use booklet::Chapter;
pub use draft::{Draft, drafts};
pub use engine::Engine;
pub use flow::{FlowInput, Flows};
pub use layout::Layout;
pub use picture::Logo;

use crate::compose::{Body, Section};
use crate::error::Result;
use crate::locale::{Words, say};
use crate::page::{self, Page, SharedFrames};
use crate::plot::{Drawing, Shaper};
use crate::settings::{Ink, Notes, PageSettings, Settings};
use layout::Drawn;

/// What all the pages of one sheet share.
#[derive(Clone)]
pub struct Setup<'a> {
    pub shaper: &'a Shaper<'a>,
    pub words: &'a Words,
    page: PageSettings,
    notes: Notes,
    is_example_optional: bool,
    /// How many times the usual margin it has, unless the spec states one.
    margin_factor: f64,
    flows: &'a dyn Flows,
    /// The line at the very foot.
    imprint: String,
    logo: Option<&'a Logo>,
}

impl<'a> Setup<'a> {
    pub fn new(
        shaper: &'a Shaper<'a>,
        words: &'a Words,
        settings: &Settings,
        imprint: String,
        logo: Option<&'a Logo>,
        flows: &'a dyn Flows,
    ) -> Self {
        let mut page = settings.page;
        if let Some(tile) = page.tiles() {
            page.paper = tiles::fitted(page.paper, tile);
        }
        let imprint = if page.is_bare() { String::new() } else { imprint };
        Self {
            shaper,
            words,
            page,
            notes: settings.notes(),
            is_example_optional: settings.is_example_optional(),
            margin_factor: 1.0,
            flows,
            imprint,
            logo,
        }
    }

    pub fn drafts<'s>(&'s self, sections: &'s [Section<'_>]) -> Result<Vec<Draft<'s>>> {
        let mut pages = Vec::new();
        for section in sections {
            let first = pages.len();
            pages.extend(self.section_drafts(section)?);
            for draft in &mut pages[first..] {
                draft.layout.version = draft.layout.version.or(section.version);
            }
        }
        // Each student's pages are numbered by themselves.
        for own in pages.chunk_by_mut(|a, b| a.layout.version == b.layout.version) {
            self.number(own.iter_mut().map(|draft| &mut draft.layout));
        }
        Ok(pages)
    }

    fn section_drafts<'s>(&'s self, section: &'s Section<'_>) -> Result<Vec<Draft<'s>>> {
        Ok(match &section.body {
            Body::Table(table) if self.page.is_bare() => drafts(self.bare_table(section, table)?),
            Body::Chart(chart) if self.page.is_bare() => drafts(self.bare_chart(section, chart)?),
            Body::Table(table) => {
                let largest = measures::table::largest_points(table.rows());
                let remark = section.remark.as_deref();
                drafts(self.table_pages((section, remark), table, &self.orientations(false), largest)?)
            }
            Body::Chart(chart) => self.chart_pages(section, chart)?,
            Body::Handout(handout) => drafts(self.handout_pages(section, handout)?),
            Body::Exercises(exercises) => drafts(self.exercise_pages(section, exercises)?),
        })
    }

    /// Finished pages on the paper that they are printed on, if that is not their own.
    pub fn imposed(&self, pages: &[Page], title: &str) -> Option<Vec<Layout>> {
        if let Some(paper) = self.page.tiles() {
            return Some(pages.iter().flat_map(|page| self.tiles(page, title, paper)).collect());
        }
        let paper = self.page.copies()?;
        Some(pages.iter().map(|page| self.copies(page, paper)).collect())
    }

    fn number<'l>(&self, layouts: impl ExactSizeIterator<Item = &'l mut Layout>) {
        let count = layouts.len();
        if self.page.is_bare() || self.page.is_pocket_sized() && count == 1 {
            return;
        }
        for (index, layout) in layouts.enumerate() {
            if let Some(foot) = &mut layout.foot {
                foot.number.text = say!(self.words, "page", number = index + 1, count = count);
            }
        }
    }

    /// A page that is all figure.
    fn filled_with(&self, drawn: Drawn) -> Layout {
        let size = page::from_size(drawn.frame.size());
        let figure = Some(size.to_rect().into());
        Layout {
            width: size.width,
            height: size.height,
            scale: 1.0,
            figure,
            drawn: Some(drawn),
            ..self.blank(false).0
        }
    }

    fn figure(&self, drawing: Drawing, shared: &SharedFrames) -> Drawn {
        let drawing = if self.page.ink == Ink::Mono { drawing.into_mono() } else { drawing };
        Drawn { frame: page::figure(&drawing, shared), mesh: drawing.mesh }
    }
}
