//! Text for a preview: one path for each run. A browser shows that three times sooner than it does a
//! `use` for each glyph under searchable text, though the file is larger.

use std::collections::HashMap;

use kurbo::Affine;
use typst::text::TextItem;

use super::glyphs::{font_unit, outline};
use super::numbers::{matrix, relative_commands};
use crate::locale::{push_short_number, short_number};
use crate::page::Mark;

#[derive(Default)]
pub struct JoinedGlyphs {
    /// For each font, the commands of its glyphs so far.
    fonts: Vec<(typst::text::FontInstance, HashMap<u16, String>)>,
}

impl JoinedGlyphs {
    pub fn draw(&mut self, text: &TextItem, transform: Affine, written: &mut String) {
        let index = self.fonts.iter().position(|(font, _)| *font == text.font).unwrap_or_else(|| {
            self.fonts.push((text.font.clone(), HashMap::new()));
            self.fonts.len() - 1
        });
        let unit = font_unit(text);
        let scale = short_number(unit, 8);
        written.push_str(&format!("<path transform=\"{} scale({scale} -{scale})\" d=\"", matrix(transform)));
        for (glyph, origin) in text.glyphs.iter().zip(Mark::glyph_origins(text)) {
            let commands = self.fonts[index].1.entry(glyph.id).or_insert_with(|| {
                outline(&text.font, glyph.id).map_or_else(String::new, |outline| relative_commands(&outline))
            });
            written.push('M');
            push_short_number(written, origin.x / unit, 0);
            written.push(' ');
            push_short_number(written, -origin.y / unit, 0);
            written.push_str(commands);
        }
        written.push_str("\"/>\n");
    }
}
