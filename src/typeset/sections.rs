//! The way through typesetting: sections to layouts, layouts to finished pages, and those onto the paper
//! that they are printed on.

use super::draft::{Draft, drafts};
use super::engine::Typeset;
use super::imposition::{self, ImposedPage};
use super::layout::Layout;
use super::measures;
use super::setup::{Orientation, Setup};
use super::table::TablePages;
use crate::compose::{Body, Section};
use crate::error::Result;
use crate::page::{self, Document, SharedFrames};

impl Setup<'_> {
    /// Sets the sections as one document.
    pub fn typeset(&self, title: &str, sections: &[Section<'_>]) -> Result<Typeset> {
        self.engine.typeset(title, self.drafts(sections)?)
    }

    /// Lays the sections out and draws their figures, for a booklet to set.
    pub fn layouts(&self, sections: &[Section<'_>]) -> Result<Vec<Layout>> {
        let shared = SharedFrames::default();
        self.drafts(sections)?.into_iter().map(|draft| draft.draw_figure(&shared)).collect()
    }

    /// The document split across smaller paper or repeated on larger, if the spec asks for that.
    pub fn impose(&self, title: &str, document: &Document) -> Result<Option<Document>> {
        let mut layouts = Vec::new();
        if let Some(paper) = self.page.tiles() {
            for page in &document.pages {
                let tiles = imposition::tiles(page, title, paper, self.shaper, self.words);
                layouts.extend(tiles.into_iter().map(|tile| self.imposed_layout(tile)));
            }
        } else if let Some(paper) = self.page.copies() {
            for page in &document.pages {
                layouts.push(self.imposed_layout(imposition::copies(page, paper, self.shaper)));
            }
        } else {
            return Ok(None);
        }
        Ok(Some(self.engine.typeset(title, drafts(layouts))?.document))
    }

    fn drafts<'s>(&'s self, sections: &'s [Section<'_>]) -> Result<Vec<Draft<'s>>> {
        let mut pages = Vec::new();
        for section in sections {
            for mut draft in self.section_drafts(section)? {
                draft.layout.version = draft.layout.version.or(section.version);
                pages.push(draft);
            }
        }
        // Each student's pages are numbered from 1.
        for version in pages.chunk_by_mut(|a, b| a.layout.version == b.layout.version) {
            self.number_pages(version.iter_mut().map(|draft| &mut draft.layout));
        }
        Ok(pages)
    }

    fn section_drafts<'s>(&'s self, section: &'s Section<'_>) -> Result<Vec<Draft<'s>>> {
        Ok(match &section.body {
            Body::Table(table) if self.page.is_bare() => drafts(self.bare_table(section, table)?),
            Body::Chart(chart) if self.page.is_bare() => drafts(self.bare_chart(section, chart)?),
            Body::Table(table) => drafts(self.table_pages(&TablePages {
                section,
                table,
                remark: section.remark.as_deref(),
                preferred_orientation: Orientation::Portrait,
                largest_points: measures::table::largest_points(table.rows()),
            })?),
            Body::Chart(chart) => self.chart_pages(section, chart)?,
            Body::Handout(handout) => drafts(self.handout_pages(section, handout)?),
            Body::Exercises(exercises) => drafts(self.exercise_pages(section, exercises)?),
        })
    }

    /// A page that one figure fills: the parts of other pages, with the marks over them.
    fn imposed_layout(&self, imposed: ImposedPage) -> Layout {
        let mut drawn = self.figure(imposed.marks, &SharedFrames::default());
        for part in imposed.parts.into_iter().rev() {
            drawn.frame.prepend_frame(page::to_point(part.corner), part.frame);
        }
        let size = page::from_size(drawn.frame.size());
        Layout {
            width: size.width,
            height: size.height,
            scale: 1.0,
            figure: Some(size.to_rect().into()),
            drawn: Some(drawn),
            ..self.blank_page(Orientation::Portrait)
        }
    }
}
