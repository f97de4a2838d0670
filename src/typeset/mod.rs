//! Sections to finished pages. Rust measures, breaks pages and draws figures and cells; Typst sets
//! the surround, prose and formulas from `templates/`.

mod booklet;
mod cells;
mod chart;
mod draft;
mod engine;
mod example;
mod exercises;
mod finish;
mod foot;
mod layout;
mod logo;
mod measures;
mod surround;
mod table;
mod table_place;
mod table_plan;
mod tiles;

pub use booklet::Chapter;
pub use draft::{Draft, drafts};
pub use engine::Engine;
pub use layout::Layout;
pub use logo::Logo;

use crate::compose::{Body, Section};
use crate::error::Result;
use crate::keys::{Ink, PageSettings};
use crate::locale::{Words, say};
use crate::page::{self, SharedFrames};
use crate::plot::{Drawing, Shaper};
use layout::Drawn;

/// What all the pages of one sheet share.
pub struct Setup<'a> {
    pub shaper: &'a Shaper<'a>,
    pub words: &'a Words,
    pub page: PageSettings,
    /// The line at the very foot.
    pub imprint: String,
    pub logo: Option<&'a Logo>,
}

impl Setup<'_> {
    pub fn drafts<'s>(&'s self, sections: &'s [Section<'_>]) -> Result<Vec<Draft<'s>>> {
        let mut pages = Vec::new();
        for section in sections {
            pages.extend(match &section.body {
                Body::Table(table) => {
                    let largest = measures::table::largest_points(table.rows());
                    drafts(self.table_pages(section, table, &self.orientations(false), largest)?)
                }
                Body::Chart(chart) => self.chart_pages(section, chart)?,
                Body::Exercises(exercises) => drafts(self.exercise_pages(section, exercises)?),
            });
        }
        self.number(pages.iter_mut().map(|draft| &mut draft.layout));
        Ok(pages)
    }

    fn number<'l>(&self, layouts: impl ExactSizeIterator<Item = &'l mut Layout>) {
        let count = layouts.len();
        for (index, layout) in layouts.enumerate() {
            if let Some(foot) = &mut layout.foot {
                foot.number.text = say!(self.words, "page", number = index + 1, count = count);
            }
        }
    }

    fn figure(&self, drawing: Drawing, shared: &SharedFrames) -> Drawn {
        let drawing = if self.page.ink == Ink::Mono { drawing.into_mono() } else { drawing };
        Drawn { frame: page::figure(&drawing, shared), mesh: drawing.mesh }
    }
}
