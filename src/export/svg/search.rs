//! Writes a page's words again as transparent text, so that they can be found and copied.

use kurbo::{Affine, Point};
use svg::node::element::Group;
use svg::node::{Blob, Text};
use typst::text::{FontInstance, Glyph, TextItem};

use super::numbers::{is_translation, matrix, push_attribute};
use crate::plot::has_right_to_left;

/// A space wider than this stands between two cells of a table's row.
const WIDEST_SPACE_EMS: f64 = 0.6;

/// In square millimetres: the square of the widest gap between two texts that are joined.
const JOINING_DISTANCE_SQUARED: f64 = 1e-6;

#[derive(Default)]
pub struct SearchableText {
    written: String,
    /// Not yet written, since the next text may continue them: Typst sets each digit of a formula on its own.
    words: String,
    /// Where and how `words` are set.
    placement: Option<Placement>,
}

struct Placement {
    font: FontInstance,
    size: f64,
    transform: Affine,
    length: f64,
}

impl SearchableText {
    /// Each cell of a table's row becomes a text of its own.
    pub fn add(&mut self, text: &TextItem, transform: Affine) {
        let size = text.size.to_mm();
        let is_gap = |glyph: &Glyph| {
            glyph.x_advance.get() > WIDEST_SPACE_EMS && text.text.get(glyph.range()) == Some(" ")
        };
        let advance = |glyphs: &[Glyph]| glyphs.iter().map(|glyph| glyph.x_advance.get()).sum::<f64>() * size;
        let mut pen = 0.0;
        for cell_and_gap in text.glyphs.split_inclusive(is_gap) {
            let glyphs = cell_and_gap.split(is_gap).next().unwrap_or_default();
            let start = glyphs.iter().map(|glyph| glyph.range().start).min().unwrap_or(0);
            let end = glyphs.iter().map(|glyph| glyph.range().end).max().unwrap_or(0);
            let words = text.text.get(start..end).unwrap_or("");
            if !words.trim().is_empty() {
                self.add_words(words, text, transform.pre_translate((pen, 0.0).into()), advance(glyphs));
            }
            pen += advance(cell_and_gap);
        }
    }

    fn add_words(&mut self, words: &str, text: &TextItem, transform: Affine, length: f64) {
        let size = text.size.to_mm();
        match &mut self.placement {
            Some(last)
                if last.ends_at(transform)
                    && last.size == size
                    && last.font == text.font
                    && !has_right_to_left(&self.words)
                    && !has_right_to_left(words) =>
            {
                last.length += length;
            }
            _ => {
                self.write_words();
                self.placement = Some(Placement { font: text.font.clone(), size, transform, length });
            }
        }
        self.words.push_str(words);
    }

    fn write_words(&mut self) {
        let Some(Placement { size, transform, length, .. }) = self.placement.take() else { return };
        let written = &mut self.written;
        written.push_str("<text");
        push_attribute(written, "font-size", size);
        push_attribute(written, "textLength", length);
        if is_translation(transform) {
            push_attribute(written, "x", transform.translation().x);
            push_attribute(written, "y", transform.translation().y);
        } else {
            written.push_str(&format!(" transform=\"{}\"", matrix(transform)));
        }
        written.push('>');
        if self.words.contains(['&', '<', '>']) {
            written.push_str(&Text::new(self.words.as_str()).to_string());
        } else {
            written.push_str(&self.words);
        }
        written.push_str("</text>\n");
        self.words.clear();
    }

    pub fn finish(mut self) -> Group {
        self.write_words();
        self.written.pop();
        Group::new()
            .set("fill-opacity", 0)
            .set("font-family", "'DejaVu Sans Condensed', sans-serif")
            .add(Blob::new(self.written))
    }
}

impl Placement {
    /// Whether a text with this transform starts where this one ends, and runs the same way.
    fn ends_at(&self, next: Affine) -> bool {
        let end = self.transform * Point::new(self.length, 0.0);
        end.distance_squared(next * Point::ZERO) < JOINING_DISTANCE_SQUARED
            && self.transform.as_coeffs()[..4] == next.as_coeffs()[..4]
    }
}
