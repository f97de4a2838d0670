//! Styles, measures and wraps text. The glyphs that are measured are the glyphs that print.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use rustybuzz::ttf_parser::{self, GlyphId};
use typst::text::FontInstance;

use super::fonts::{Face, Fonts, Run};
use super::pen::Colour;
use crate::locale::TIE;

/// Millimetres in a typographic point.
pub const MM_PER_POINT: f64 = 25.4 / 72.0;
/// The height of capitals and digits, in ems.
pub const CAP_HEIGHT: f64 = 0.729;
const LINE_PITCH_EM: f64 = 1.28;
/// Text that is too wide by no more than this still fits. It allows for rounding.
const FIT_TOLERANCE_MM: f64 = 1e-6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TextStyle {
    pub points: f64,
    pub face: Face,
    pub colour: Colour,
}

impl TextStyle {
    pub const fn new(points: f64, colour: Colour) -> Self {
        Self { points, face: Face::Regular, colour }
    }

    pub const fn bold(self) -> Self {
        Self { face: Face::Bold, ..self }
    }

    pub const fn italic(self) -> Self {
        Self { face: Face::Italic, ..self }
    }

    pub const fn sized(self, points: f64) -> Self {
        Self { points, ..self }
    }

    pub const fn coloured(self, colour: Colour) -> Self {
        Self { colour, ..self }
    }

    /// The em, in millimetres.
    pub fn size(self) -> f64 {
        self.points * MM_PER_POINT
    }

    /// The millimetres from one baseline to the next.
    pub fn pitch(self) -> f64 {
        LINE_PITCH_EM * self.size()
    }
}

/// A line of text and the extent of its ink, in ems up from the baseline.
#[derive(Debug)]
pub struct Shaped {
    pub runs: Vec<Arc<Run>>,
    pub width: f64,
    pub top: f64,
    pub bottom: f64,
}

/// The bounds of a glyph's ink. A TrueType font states them, which saves tracing the outline.
fn ink_bounds(font: &FontInstance, glyph: u16) -> Option<ttf_parser::Rect> {
    match font.ttf().tables().glyf {
        Some(outlines) => outlines.bbox(GlyphId(glyph)),
        None => font.ttf().glyph_bounding_box(GlyphId(glyph)),
    }
}

/// Shapes and measures text for one sheet, and caches the results.
pub struct Shaper<'a> {
    pub fonts: &'a Fonts,
    /// One for each [`Face`].
    caches: [RefCell<HashMap<String, Rc<Shaped>>>; 3],
}

impl<'a> Shaper<'a> {
    pub fn new(fonts: &'a Fonts) -> Self {
        Self { fonts, caches: Default::default() }
    }

    pub fn shape(&self, text: &str, face: Face) -> Rc<Shaped> {
        let cache = &self.caches[face as usize];
        if let Some(shaped) = cache.borrow().get(text) {
            return shaped.clone();
        }
        let runs = self.fonts.runs(text, face);
        let mut top = CAP_HEIGHT;
        let mut bottom = 0.0_f64;
        for run in &runs {
            for ink in run.glyphs.iter().filter_map(|glyph| ink_bounds(&run.font, glyph.id)) {
                top = top.max(f64::from(ink.y_max) / run.font.units_per_em());
                bottom = bottom.min(f64::from(ink.y_min) / run.font.units_per_em());
            }
        }
        let shaped = Rc::new(Shaped { width: runs.iter().map(|run| run.width()).sum(), runs, top, bottom });
        cache.borrow_mut().insert(text.to_owned(), shaped.clone());
        shaped
    }

    pub fn width(&self, text: &str, style: TextStyle) -> f64 {
        self.shape(text, style.face).width * style.size()
    }

    /// The width of the widest word, which no wrapping can shorten.
    pub fn widest_word(&self, text: &str, style: TextStyle) -> f64 {
        text.split([' ', '\n']).map(|word| self.width(word, style)).fold(0.0, f64::max)
    }

    /// The style made small enough for `text` to fit `width`, but no smaller than `least_points`.
    pub fn shrunk(&self, text: &str, style: TextStyle, width: f64, least_points: f64) -> TextStyle {
        let widest = text.lines().map(|line| self.width(line, style)).fold(0.0, f64::max);
        style.sized((style.points * width / widest).min(style.points).max(least_points))
    }

    /// Breaks text into lines no wider than `width`; a word that is wider still is broken too.
    pub fn wrap(&self, text: &str, style: TextStyle, width: f64) -> Vec<String> {
        let space_width = self.width(" ", style);
        let mut lines: Vec<String> = Vec::new();
        for paragraph in text.lines() {
            // No word fits after this, so each paragraph starts a new line.
            let mut used = f64::INFINITY;
            let words = paragraph.split(' ').filter(|word| !word.is_empty());
            for word in words.flat_map(|word| self.break_word(word, style, width)) {
                let needed = self.width(word, style);
                match lines.last_mut() {
                    Some(line) if used + space_width + needed <= width + FIT_TOLERANCE_MM => {
                        line.extend([" ", word]);
                        used += space_width + needed;
                    }
                    _ => {
                        lines.push(word.to_owned());
                        used = needed;
                    }
                }
            }
        }
        lines.into_iter().map(|line| line.replace(TIE, " ")).collect()
    }

    /// The word in parts that each fit `width`.
    fn break_word<'w>(&self, word: &'w str, style: TextStyle, width: f64) -> Vec<&'w str> {
        if self.width(word, style) <= width + FIT_TOLERANCE_MM {
            return vec![word];
        }
        let mut parts = Vec::new();
        let mut start = 0;
        let mut used = 0.0;
        for (offset, character) in word.char_indices() {
            let needed = self.width(character.encode_utf8(&mut [0; 4]), style);
            if used + needed > width && offset > start {
                parts.push(&word[start..offset]);
                start = offset;
                used = 0.0;
            }
            used += needed;
        }
        parts.push(&word[start..]);
        parts
    }
}
