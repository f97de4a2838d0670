//! Writes text as glyph outlines, each defined once. Embedded fonts would work only in browsers.

use kurbo::{Affine, Vec2};
use svg::Node;
use svg::node::element::{Definitions, Path};
use typst::layout::Abs;
use typst::text::{FontInstance, TextItem};

use super::numbers::{glyph_scale, is_translation, matrix, push_attribute, relative_commands};
use super::outlines::{font_unit, glyph_outline};
use crate::page::glyph_origins;

#[derive(Default)]
pub struct Glyphs {
    sets: Vec<GlyphSet>,
    defined_count: usize,
}

/// The glyphs of one font at one size.
struct GlyphSet {
    font: FontInstance,
    size: Abs,
    /// Sorted by id.
    glyphs: Vec<Glyph>,
}

struct Glyph {
    id: u16,
    /// The start of a `use` element that shows it. A space has none.
    start_of_use: Option<String>,
}

impl Glyphs {
    /// Appends plain text to `written`, since a long table has far too many glyphs to make a node of each.
    pub fn draw(
        &mut self,
        text: &TextItem,
        transform: Affine,
        written: &mut String,
        definitions: &mut Definitions,
    ) {
        let set = self.set_index(text);
        let needs_group = !is_translation(transform);
        let offset = if needs_group { Vec2::ZERO } else { transform.translation() };
        if needs_group {
            written.push_str(&format!("<g transform=\"{}\">", matrix(transform)));
        }
        let mut baseline = None;
        let mut end_of_use = String::new();
        for (glyph, origin) in text.glyphs.iter().zip(glyph_origins(text)) {
            if baseline != Some(origin.y) {
                baseline = Some(origin.y);
                end_of_use.clear();
                push_attribute(&mut end_of_use, "y", origin.y + offset.y);
                end_of_use.push_str("/>");
            }
            if let Some(start) = &self.glyph(set, glyph.id, text, definitions).start_of_use {
                written.push_str(start);
                push_attribute(written, "x", origin.x + offset.x);
                written.push_str(&end_of_use);
            }
        }
        written.push_str(if needs_group { "</g>\n" } else { "\n" });
    }

    fn set_index(&mut self, text: &TextItem) -> usize {
        if let Some(index) = self.sets.iter().position(|set| set.size == text.size && set.font == text.font) {
            return index;
        }
        self.sets.push(GlyphSet { font: text.font.clone(), size: text.size, glyphs: Vec::new() });
        self.sets.len() - 1
    }

    /// Defines the glyph if this is its first use.
    fn glyph(&mut self, set: usize, id: u16, text: &TextItem, definitions: &mut Definitions) -> &Glyph {
        let position = match self.sets[set].glyphs.binary_search_by_key(&id, |glyph| glyph.id) {
            Ok(position) => position,
            Err(position) => {
                let start_of_use = self.define(id, text, definitions);
                self.sets[set].glyphs.insert(position, Glyph { id, start_of_use });
                position
            }
        };
        &self.sets[set].glyphs[position]
    }

    /// Returns the start of a `use` element, if the glyph has an outline.
    fn define(&mut self, id: u16, text: &TextItem, definitions: &mut Definitions) -> Option<String> {
        let outline = glyph_outline(&text.font, id)?;
        let name = format!("g{}", self.defined_count);
        self.defined_count += 1;
        let path = Path::new().set("id", name.as_str()).set("d", relative_commands(&outline));
        definitions.append(path.set("transform", glyph_scale(font_unit(text))));
        Some(format!("<use xlink:href=\"#{name}\""))
    }
}
