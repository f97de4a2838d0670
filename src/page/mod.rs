//! The finished page, which every exporter transcribes. It is Typst's own page: frames of
//! positioned shapes, glyphs and pictures. Outside those frames, lengths are millimetres.

mod crop;
mod document;
mod figure;
mod lengths;
mod mark;
mod pixels;
mod share;
mod tag;
mod walk;

pub use crop::cropped;
pub use document::Document;
pub use figure::{figure, text_item, typst_glyphs};
pub use lengths::{from_point, from_size, to_point, to_transform};
pub use mark::{Container, Mark, channels, glyph_origins, is_similarity, shape_outline};
pub use pixels::Patch;
pub use share::SharedFrames;
pub use tag::Tag;
pub use typst_layout::Page;
pub use walk::{Step, walk};
