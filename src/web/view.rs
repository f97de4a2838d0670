//! The spec on the page, and which of its sheets is in view.

use std::path::Path;

use serde::Deserialize;

use super::attachments::Attachments;
use crate::error::Result;
use crate::page::Document;
use crate::render::Selection;
use crate::spec::Spec;

/// What the page's spec is called, in messages and when it is downloaded.
pub const SPEC_FILE: &str = "airsheet.yaml";

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct View {
    pub text: String,
    site: usize,
    sheet: usize,
    answers: bool,
    page: usize,
}

impl View {
    pub fn of(text: String) -> Self {
        Self { text, ..Self::default() }
    }

    /// An index beyond the last means the last, since an edit may have removed the one in view.
    pub fn read(&self, files: &Attachments<'_>) -> Result<(Spec, Selection)> {
        let spec = Spec::parse_with(&self.text, Path::new(SPEC_FILE), files)?;
        let selection = Selection {
            site: self.site.min(spec.sites.len() - 1),
            sheet: self.sheet.min(spec.sheets.len() - 1),
            answers: self.answers,
        };
        Ok((spec, selection))
    }

    /// The index of the page in view.
    pub fn page(&self, document: &Document) -> usize {
        self.page.min(document.pages.len() - 1)
    }
}
