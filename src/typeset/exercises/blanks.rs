//! Labelled lines for a student to write on.

use std::slice;

use crate::compose::Blank;
use crate::math::Interval;
use crate::plot::{Point, Rect};
use crate::typeset::layout::{Align, Blocks, Lines};
use crate::typeset::measures::blank::{
    ABOVE_LABEL, BELOW_ALL, BESIDE_LINE, BETWEEN, LEAST_LINE, LINE_DROP, PITCH, POINTS, RAISED_FIELDS,
};
use crate::typeset::setup::Setup;

impl Setup<'_> {
    /// Places the lines for a student's name and the like at the top of `room`, and then the remark.
    /// Returns the y below them.
    pub fn place_fields_and_remark(
        &self,
        fields: &[String],
        remark: Option<&str>,
        room: Rect,
        blocks: &mut Blocks,
    ) -> f64 {
        let without_units: Vec<_> =
            fields.iter().map(|field| Blank { label: field.clone(), unit: String::new() }).collect();
        let raised = Rect { y0: room.y0 - RAISED_FIELDS * self.scale(), ..room };
        let top = self.place_blanks(&without_units, raised, blocks).max(room.y0);
        top + self.place_remark(remark, Rect { y0: top, ..room }, blocks)
    }

    /// Each blank is a label and a unit, with a line between them. Places them in even rows from the top
    /// of `room`, and returns the y below them.
    pub(super) fn place_blanks(&self, blanks: &[Blank], room: Rect, blocks: &mut Blocks) -> f64 {
        if blanks.is_empty() {
            return room.y0;
        }
        let scale = self.scale();
        let style = self.style(POINTS);
        let width_of = |text: &str| self.shaper.width(text, style);
        let least_widths =
            blanks.iter().map(|Blank { label, unit }| width_of(label) + width_of(unit) + LEAST_LINE * scale);
        let most_across = ((room.width() / least_widths.fold(1.0, f64::max)) as usize).max(1);
        let row_count = blanks.len().div_ceil(most_across);
        let across = blanks.len().div_ceil(row_count);
        let stride = (room.width() + BETWEEN * scale) / across as f64;
        let width = stride - BETWEEN * scale;
        let mut y = room.y0;
        for row in blanks.chunks(across) {
            for (index, Blank { label, unit }) in row.iter().enumerate() {
                let corner = Point::new(room.x0 + index as f64 * stride, y + ABOVE_LABEL * scale);
                let line = Interval::new(
                    corner.x + width_of(label) + BESIDE_LINE * scale,
                    corner.x + width - width_of(unit) - BESIDE_LINE * scale,
                );
                let label = Lines::new("subtitle", slice::from_ref(label), style, corner, width);
                let unit = Lines::new("subtitle", slice::from_ref(unit), style, corner, width);
                blocks.rule("light", line, label.bottom() + LINE_DROP * scale);
                blocks.texts.extend([label, unit.aligned(Align::Right)]);
            }
            y += PITCH * scale;
        }
        y + BELOW_ALL * scale
    }
}
