//! A document of finished pages.

use typst::model::DocumentInfo;
use typst_layout::Page;

/// Finished pages under one title.
#[derive(Default)]
pub struct Document {
    pub pages: Vec<Page>,
    pub info: DocumentInfo,
}
