//! The boxes that an observer fills in on a blank form.

use crate::locale::{Words, say};
use crate::plot::geometry::{closed, corners};
use crate::plot::theme::{GREY, GRID, LABEL};
use crate::plot::{Drawing, Figure, Rect, Shaper, Size, Spot};

const HEIGHT: f64 = 8.5;

/// In a row, the first twice as wide; or one under another where that would be cramped.
pub fn boxes(words: &Words, keys: &[&str], shaper: &Shaper<'_>, width: f64) -> Drawing {
    let mut figure = Figure::new(shaper, Size::new(width, HEIGHT * keys.len() as f64));
    let share = width / (keys.len() + 1) as f64;
    let mut bottom = 0.0;
    for (index, key) in keys.iter().enumerate() {
        let place = index as f64;
        let rect = match index {
            _ if share < 25.0 => Rect::new(0.0, place * HEIGHT, width, (place + 1.0) * HEIGHT),
            0 => Rect::new(0.0, 0.0, 2.0 * share, HEIGHT),
            _ => Rect::new((place + 1.0) * share, 0.0, (place + 2.0) * share, HEIGHT),
        };
        figure.line(closed(corners(rect)), &GRID);
        figure.text(&say!(words, key), LABEL.coloured(GREY), Spot::Baseline(rect.origin() + (1.2, 2.8), 0.0));
        bottom = rect.y1;
    }
    figure.finish_at(bottom)
}
