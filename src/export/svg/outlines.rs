//! Reads the outlines of glyphs from their fonts.

use kurbo::{Affine, BezPath};
use rustybuzz::ttf_parser::{GlyphId, OutlineBuilder};
use typst::text::{FontInstance, TextItem};

use crate::page::glyph_origins;

/// The whole text as one outline, in its own millimetres.
pub fn text_outline(text: &TextItem) -> BezPath {
    let mut whole = BezPath::new();
    for (glyph, origin) in text.glyphs.iter().zip(glyph_origins(text)) {
        if let Some(outline) = glyph_outline(&text.font, glyph.id) {
            let to_text =
                Affine::translate(origin.to_vec2()) * Affine::FLIP_Y * Affine::scale(font_unit(text));
            whole.extend(to_text * outline);
        }
    }
    whole
}

/// The length of one of the font's own units, in millimetres.
pub fn font_unit(text: &TextItem) -> f64 {
    text.size.to_mm() / text.font.units_per_em()
}

/// In the font's own units, with y up.
pub fn glyph_outline(font: &FontInstance, glyph: u16) -> Option<BezPath> {
    let mut outline = Outline::default();
    font.ttf().outline_glyph(GlyphId(glyph), &mut outline)?;
    Some(outline.0)
}

#[derive(Default)]
struct Outline(BezPath);

impl OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to((x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to((x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to((x1, y1), (x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.curve_to((x1, y1), (x2, y2), (x, y));
    }

    fn close(&mut self) {
        self.0.close_path();
    }
}
