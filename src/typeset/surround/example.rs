//! The worked example in its tinted band, and the user's own note, the remark.

use crate::locale::say;
use crate::plot::{Point, Rect, Size, Vec2};
use crate::typeset::layout::{Blocks, Lines};
use crate::typeset::measures::example::{
    AFTER_LABEL, LEAST_SCALE, LEAST_WIDTH_BESIDE_LABEL_EMS, PADDING, POINTS,
};
use crate::typeset::measures::remark;
use crate::typeset::setup::Setup;

impl Setup<'_> {
    /// Places the example from `corner` down, and returns its height.
    pub fn place_example(&self, text: &str, corner: Point, width: f64, blocks: &mut Blocks) -> f64 {
        let scale = self.heading_scale();
        // On a pocket card, the example's type shrinks less than the heading's.
        let pocket_factor = (scale / self.scale()).sqrt();
        let style = self.style(POINTS).sized(POINTS * self.scale().max(LEAST_SCALE) * pocket_factor);
        let padding = PADDING * scale;
        let label = say!(self.words, "example");
        let label_width = self.shaper.width(&label, style.bold()) + AFTER_LABEL * scale;
        let fits_beside_label = width - label_width > LEAST_WIDTH_BESIDE_LABEL_EMS * style.size();
        let from_label =
            if fits_beside_label { Vec2::new(label_width, 0.0) } else { Vec2::new(0.0, style.pitch()) };
        let label_corner = corner + Vec2::new(padding, padding);
        let text_width = width - from_label.x - 2.0 * padding;
        let lines = self.paragraph("example", text, style, label_corner + from_label, text_width);
        let height = lines.bottom() + padding - corner.y;
        blocks.panel("example", Rect::from_origin_size(corner, Size::new(width, height)));
        blocks.texts.push(Lines::new("accent", &[label], style.bold(), label_corner, label_width));
        blocks.texts.push(lines);
        height
    }

    pub fn example_height(&self, text: &str, width: f64) -> f64 {
        self.place_example(text, Point::ZERO, width, &mut Blocks::default())
    }

    /// Places the remark at the top of `room`, and returns the height that it takes.
    pub fn place_remark(&self, text: Option<&str>, room: Rect, blocks: &mut Blocks) -> f64 {
        let Some(text) = text else { return 0.0 };
        let scale = self.heading_scale();
        let style = self.style(remark::POINTS).sized(remark::POINTS * scale);
        let corner = room.origin() + Vec2::new(0.0, remark::ABOVE * scale);
        let lines = self.paragraph("body", text, style, corner, room.width());
        let height = lines.bottom() + remark::BELOW * scale - room.y0;
        blocks.texts.push(lines);
        height
    }

    pub fn remark_height(&self, text: Option<&str>, room: Rect) -> f64 {
        self.place_remark(text, room, &mut Blocks::default())
    }
}
