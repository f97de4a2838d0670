//! What goes on one piece of paper.

use typst::layout::Frame;

use crate::plot::{Drawing, Point};

pub struct ImposedPage {
    pub parts: Vec<Part>,
    /// Where to cut and how to join. It has the paper's size, and lies over the parts.
    pub marks: Drawing,
}

/// A finished page, or a part of one.
pub struct Part {
    pub corner: Point,
    pub frame: Frame,
}
