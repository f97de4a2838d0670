//! Draws the boxes that an observer fills in on a blank form.

use crate::locale::{Words, say};
use crate::plot::geometry::{closed, corners};
use crate::plot::theme::{GREY, GRID, LABEL};
use crate::plot::{Drawing, Figure, LabelPosition, Rect, Shaper, Size, Vec2};

const BOX_HEIGHT_MM: f64 = 8.5;
const NARROWEST_BOX_MM: f64 = 25.0;
/// From the top left corner of a box to the baseline of its label.
const LABEL_OFFSET_MM: Vec2 = Vec2::new(1.2, 2.8);

/// A box for each phrase key. They stand in a row, the first twice as wide as the others.
/// Where that would make them too narrow, they stand one under another.
pub fn boxes(words: &Words, keys: &[&str], shaper: &Shaper<'_>, width: f64) -> Drawing {
    let mut figure = Figure::new(shaper, Size::new(width, BOX_HEIGHT_MM * keys.len() as f64));
    let box_width = width / (keys.len() + 1) as f64;
    let mut bottom = 0.0;
    for (index, key) in keys.iter().enumerate() {
        let position = index as f64;
        let rect = if box_width < NARROWEST_BOX_MM {
            Rect::new(0.0, position * BOX_HEIGHT_MM, width, (position + 1.0) * BOX_HEIGHT_MM)
        } else if index == 0 {
            Rect::new(0.0, 0.0, 2.0 * box_width, BOX_HEIGHT_MM)
        } else {
            Rect::new((position + 1.0) * box_width, 0.0, (position + 2.0) * box_width, BOX_HEIGHT_MM)
        };
        figure.line(closed(corners(rect)), &GRID);
        let spot = LabelPosition::Baseline(rect.origin() + LABEL_OFFSET_MM, 0.0);
        figure.force_label(&say!(words, key), LABEL.coloured(GREY), spot);
        bottom = rect.y1;
    }
    figure.finish_at(bottom)
}
