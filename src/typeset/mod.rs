//! Sections to finished pages. Rust measures, breaks pages and draws figures and cells; Typst sets
//! the surround, prose and formulas from `templates/`.

mod booklet;
mod cells;
mod chart;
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

use std::cell::RefCell;

pub use booklet::Chapter;
pub use engine::Engine;
pub use layout::Layout;
pub use logo::Logo;

use crate::compose::{Body, Section};
use crate::error::Result;
use crate::keys::PageSettings;
use crate::locale::{Words, say};
use crate::page::{self, SharedFrames};
use crate::plot::{Drawing, Point, Shaper};

/// What all the pages of one sheet share.
pub struct Setup<'a> {
    pub shaper: &'a Shaper<'a>,
    pub words: &'a Words,
    pub page: PageSettings,
    /// The line at the very foot.
    pub imprint: String,
    pub logo: Option<&'a Logo>,
    pub frames: RefCell<SharedFrames>,
}

impl Setup<'_> {
    pub fn layouts(&self, sections: &[Section<'_>]) -> Result<Vec<Layout>> {
        let mut layouts = Vec::new();
        for section in sections {
            layouts.extend(match &section.body {
                Body::Table(table) => {
                    let largest = measures::table::largest_points(table.rows());
                    self.table_pages(section, table, &self.orientations(false), largest)?
                }
                Body::Chart(chart) => self.chart_pages(section, chart)?,
                Body::Exercises(exercises) => self.exercise_pages(section, exercises)?,
            });
        }
        self.number(&mut layouts);
        Ok(layouts)
    }

    fn number(&self, layouts: &mut [Layout]) {
        let count = layouts.len();
        for (index, layout) in layouts.iter_mut().enumerate() {
            if let Some(foot) = &mut layout.foot {
                foot.number.text = say!(self.words, "page", number = index + 1, count = count);
            }
        }
    }

    fn with_drawing(&self, layout: Layout, drawing: Drawing, origin: Point) -> Layout {
        let drawing = if layout.mono { drawing.into_mono() } else { drawing };
        layout.with_figure(page::figure(&drawing, &mut self.frames.borrow_mut()), origin)
    }
}
