//! Has Typst set layouts as pages, and puts the figures and the cells of tables into them.

mod cells;
mod compiler;
mod pages;
mod reading_order;
mod stand_ins;
mod template_changes;

pub use pages::{Engine, Typeset};
pub use stand_ins::add_missing_kerning;
