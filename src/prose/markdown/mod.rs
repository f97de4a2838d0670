//! Turns Markdown into plain data: blocks of styled spans. Nothing in the text is ever run.

mod blocks;
mod parser;
mod scripts;
mod spans;

pub use blocks::{Block, Document, PictureLink};
pub use parser::parse;
