//! Text as glyph outlines, each defined once: embedded fonts would work only in browsers.

use kurbo::{Affine, BezPath};
use rustybuzz::ttf_parser::{GlyphId, OutlineBuilder};
use svg::Node;
use svg::node::element::{Definitions, Path};
use typst::layout::Abs;
use typst::text::{FontInstance, TextItem};

use super::numbers::{is_translation, matrix, push_attribute, relative_commands};
use crate::locale::short_number;
use crate::page::Mark;

#[derive(Default)]
pub struct Glyphs {
    sets: Vec<GlyphSet>,
    defined: usize,
}

/// The glyphs of one font at one size.
struct GlyphSet {
    font: FontInstance,
    size: Abs,
    /// By glyph, in order: how a use of it starts, or nothing for a space.
    uses: Vec<(u16, Option<String>)>,
}

impl Glyphs {
    /// Written as plain text, since a long table has far too many glyphs to make an element of each.
    pub fn draw(
        &mut self,
        text: &TextItem,
        transform: Affine,
        written: &mut String,
        definitions: &mut Definitions,
    ) {
        let known = self.sets.iter().position(|set| set.size == text.size && set.font == text.font);
        let index = known.unwrap_or_else(|| {
            self.sets.push(GlyphSet { font: text.font.clone(), size: text.size, uses: Vec::new() });
            self.sets.len() - 1
        });
        let uses = &mut self.sets[index].uses;
        let is_level = is_translation(transform);
        let offset = if is_level { transform.translation() } else { Default::default() };
        if !is_level {
            written.push_str(&format!("<g transform=\"{}\">", matrix(transform)));
        }
        let mut baseline = f64::NAN;
        let mut ending = String::new();
        for (glyph, origin) in text.glyphs.iter().zip(Mark::glyph_origins(text)) {
            if origin.y != baseline {
                baseline = origin.y;
                ending.clear();
                push_attribute(&mut ending, "y", baseline + offset.y);
                ending.push_str("/>");
            }
            let position = uses.binary_search_by_key(&glyph.id, |(id, _)| *id).unwrap_or_else(|position| {
                let start = outline(&text.font, glyph.id).map(|outline| {
                    let id = format!("g{}", self.defined);
                    self.defined += 1;
                    let scale = short_number(font_unit(text), 8);
                    let path = Path::new().set("id", id.as_str()).set("d", relative_commands(&outline));
                    definitions.append(path.set("transform", format!("scale({scale} -{scale})")));
                    format!("<use xlink:href=\"#{id}\"")
                });
                uses.insert(position, (glyph.id, start));
                position
            });
            if let Some(start) = &uses[position].1 {
                written.push_str(start);
                push_attribute(written, "x", origin.x + offset.x);
                written.push_str(&ending);
            }
        }
        written.push_str(if is_level { "\n" } else { "</g>\n" });
    }
}

/// The whole text as one outline, in its own millimetres.
pub fn outlines(text: &TextItem) -> BezPath {
    let mut whole = BezPath::new();
    for (glyph, origin) in text.glyphs.iter().zip(Mark::glyph_origins(text)) {
        if let Some(outline) = outline(&text.font, glyph.id) {
            whole.extend(
                Affine::translate(origin.to_vec2())
                    * Affine::FLIP_Y
                    * Affine::scale(font_unit(text))
                    * outline,
            );
        }
    }
    whole
}

/// In millimetres.
pub fn font_unit(text: &TextItem) -> f64 {
    text.size.to_mm() / text.font.units_per_em()
}

/// In the font's own units, with y up.
pub fn outline(font: &FontInstance, glyph: u16) -> Option<BezPath> {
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
