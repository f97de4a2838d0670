//! The finished page, which every exporter transcribes. It is Typst's own page: frames of
//! positioned shapes, glyphs and pictures. Outside those frames, lengths are millimetres.

mod crop;
mod figure;
mod lengths;
mod pixels;
mod share;
mod tag;
mod walk;

pub use crop::cropped;
pub use figure::{figure, text_item, typst_glyphs};
pub use lengths::{from_point, from_size, to_point, to_transform};
pub use pixels::Patch;
pub use share::SharedFrames;
pub use tag::Tag;
pub use typst_layout::Page;
pub use walk::{Mark, Step, channels, is_similarity, walk};

use typst::model::DocumentInfo;

/// Finished pages under one title.
#[derive(Default)]
pub struct Document {
    pub pages: Vec<Page>,
    pub info: DocumentInfo,
}
