//! The worked example in its tinted band, and the user's own note.

use super::Setup;
use super::layout::{Blocks, Lines};
use super::measures::example::{AFTER_LABEL, LEAST_SCALE, LEAST_WIDTH_BESIDE_LABEL_EMS, PADDING, POINTS};
use super::measures::remark;
use crate::locale::say;
use crate::plot::{Point, Rect};

impl Setup<'_> {
    /// From `corner` down; returns its height.
    pub fn example(&self, text: &str, corner: Point, width: f64, blocks: &mut Blocks) -> f64 {
        let scale = self.heading_scale();
        let style =
            self.style(POINTS).sized(POINTS * self.scale().max(LEAST_SCALE) * (scale / self.scale()).sqrt());
        let padding = PADDING * scale;
        let label = say!(self.words, "example");
        let label_width = self.shaper.width(&label, style.bold()) + AFTER_LABEL * scale;
        let is_beside = width - label_width > LEAST_WIDTH_BESIDE_LABEL_EMS * style.size();
        let (indent, drop) = if is_beside { (label_width, 0.0) } else { (0.0, style.pitch()) };
        let room = width - indent - 2.0 * padding;
        let start = corner + (padding, padding);
        let lines =
            Lines::new("example", &self.shaper.wrap(text, style, room), style, start + (indent, drop), room);
        let height = lines.bottom() + padding - corner.y;
        blocks.panel("example", Rect::from_origin_size(corner, (width, height)));
        blocks.texts.push(Lines::new("accent", &[label], style.bold(), start, label_width));
        blocks.texts.push(lines);
        height
    }

    pub fn example_height(&self, text: &str, width: f64) -> f64 {
        self.example(text, Point::ZERO, width, &mut Blocks::default())
    }

    /// From the top of `room`; returns the height that it takes.
    pub fn remark(&self, text: Option<&str>, room: Rect, blocks: &mut Blocks) -> f64 {
        let Some(text) = text else { return 0.0 };
        let scale = self.heading_scale();
        let style = self.style(remark::POINTS).sized(remark::POINTS * scale);
        let corner = room.origin() + (0.0, remark::ABOVE * scale);
        let lines =
            Lines::new("body", &self.shaper.wrap(text, style, room.width()), style, corner, room.width());
        let height = lines.bottom() + remark::BELOW * scale - room.y0;
        blocks.texts.push(lines);
        height
    }
}
