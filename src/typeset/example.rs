//! The worked example, in its tinted band.

use super::Setup;
use super::layout::{Blocks, Lines};
use super::measures::example::{AFTER_LABEL, LEAST_SCALE, PADDING, POINTS};
use crate::locale::say;
use crate::plot::{Point, Rect};

impl Setup<'_> {
    /// From `corner` down; returns its height.
    pub fn example(&self, text: &str, corner: Point, width: f64, blocks: &mut Blocks) -> f64 {
        let style = self.style(POINTS).sized(POINTS * self.scale().max(LEAST_SCALE));
        let padding = PADDING * self.scale();
        let label = say!(self.words, "example");
        let indent = padding + self.shaper.width(&label, style.bold()) + AFTER_LABEL * self.scale();
        let room = width - indent - padding;
        let lines = Lines::new(
            "example",
            &self.shaper.wrap(text, style, room),
            style,
            corner + (indent, padding),
            room,
        );
        let height = lines.bottom() + padding - corner.y;
        blocks.panel("example", Rect::from_origin_size(corner, (width, height)));
        blocks.texts.push(Lines::new("accent", &[label], style.bold(), corner + (padding, padding), indent));
        blocks.texts.push(lines);
        height
    }

    pub fn example_height(&self, text: &str, width: f64) -> f64 {
        self.example(text, Point::ZERO, width, &mut Blocks::default())
    }
}
