//! A sheet's finished pages, before they are written in any format.

use crate::compose::Section;
use crate::error::Result;
use crate::locale::TIE;
use crate::page::Document;
use crate::typeset::{Layout, Setup};

pub struct Printed {
    pub title: String,
    /// The pages at their own size.
    pub whole: Document,
    /// What those pages were set from.
    pub layouts: Vec<Layout>,
    /// The same pages split across smaller paper, or repeated on larger.
    pub imposed: Option<Document>,
    pub has_chart: bool,
}

impl Printed {
    pub fn new(sections: &[Section<'_>], setup: &Setup<'_>) -> Result<Self> {
        let title = format!("{} · {}", sections[0].title, sections[0].subtitle).replace([TIE, '\n'], " ");
        let typeset = setup.typeset(&title, sections)?;
        let imposed = setup.impose(&title, &typeset.document)?;
        let has_chart = sections.iter().any(|section| section.body.has_chart());
        Ok(Self { title, whole: typeset.document, layouts: typeset.layouts, imposed, has_chart })
    }

    /// What goes to the printer.
    pub fn document(&self) -> &Document {
        self.imposed.as_ref().unwrap_or(&self.whole)
    }
}
