//! Sheets to laid-out pages. Rust measures and paginates; Typst sets the pages from `templates/`.

mod booklet;
mod chart;
mod engine;
mod exercises;
mod flatten;
mod frame;
mod layout;
mod stamp;
mod table;
mod table_plan;
mod tiles;

pub use engine::{Document, Engine};
pub use layout::Page;

use crate::compose::{Body, Section};
use crate::error::Result;
use crate::locale::{Words, say};
use crate::plot::Shaper;

/// What all the pages of one sheet share.
pub struct Setup<'a> {
    pub shaper: &'a Shaper<'a>,
    pub words: &'a Words,
    pub page: crate::keys::PageSettings,
    /// The line at the very foot.
    pub imprint: String,
    /// Width over height.
    pub logo_aspect: Option<f64>,
}

impl Setup<'_> {
    pub fn pages(&self, sections: &[Section<'_>]) -> Result<Vec<Page>> {
        let mut pages = Vec::new();
        for section in sections {
            pages.extend(match &section.body {
                Body::Table(table) => {
                    // Only a table of a few rows needs poster type to fill its page.
                    let largest = if table.rows() < 16 { 15.0 } else { 11.5 };
                    self.table_pages(section, table, &self.orientations(false), largest)
                }
                Body::Chart(chart) => self.chart_pages(section, chart),
                Body::Exercises(exercises) => self.exercise_pages(section, exercises),
            }?);
        }
        self.number(&mut pages);
        Ok(pages)
    }

    fn number(&self, pages: &mut [Page]) {
        let count = pages.len();
        for (index, page) in pages.iter_mut().enumerate() {
            if let Some(foot) = &mut page.foot {
                foot.number.text = say!(self.words, "page", number = index + 1, count = count);
            }
        }
    }
}
