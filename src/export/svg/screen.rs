//! Writes text for a preview, as one path for each run. A browser shows that three times sooner than a
//! `use` element for each glyph under searchable text, though the file is larger.

use std::collections::HashMap;

use kurbo::Affine;
use typst::text::{FontInstance, TextItem};

use super::numbers::{glyph_scale, matrix, relative_commands};
use super::outlines::{font_unit, glyph_outline};
use crate::locale::push_short_number;
use crate::page::glyph_origins;

#[derive(Default)]
pub struct JoinedGlyphs {
    fonts: Vec<FontGlyphs>,
}

struct FontGlyphs {
    font: FontInstance,
    /// The path commands of each glyph that has been used.
    commands: HashMap<u16, String>,
}

impl JoinedGlyphs {
    pub fn draw(&mut self, text: &TextItem, transform: Affine, written: &mut String) {
        let font = self.font(&text.font);
        let unit = font_unit(text);
        written.push_str(&format!("<path transform=\"{} {}\" d=\"", matrix(transform), glyph_scale(unit)));
        for (glyph, origin) in text.glyphs.iter().zip(glyph_origins(text)) {
            written.push('M');
            push_short_number(written, origin.x / unit, 0);
            written.push(' ');
            push_short_number(written, -origin.y / unit, 0);
            written.push_str(font.commands(glyph.id));
        }
        written.push_str("\"/>\n");
    }

    fn font(&mut self, font: &FontInstance) -> &mut FontGlyphs {
        let index = self.fonts.iter().position(|known| known.font == *font).unwrap_or(self.fonts.len());
        if index == self.fonts.len() {
            self.fonts.push(FontGlyphs { font: font.clone(), commands: HashMap::new() });
        }
        &mut self.fonts[index]
    }
}

impl FontGlyphs {
    fn commands(&mut self, glyph: u16) -> &str {
        self.commands.entry(glyph).or_insert_with(|| match glyph_outline(&self.font, glyph) {
            Some(outline) => relative_commands(&outline),
            None => String::new(),
        })
    }
}
