//! Holds the fonts, and turns lines of text into their glyphs.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use rustybuzz::ttf_parser::Tag;
use rustybuzz::{Direction, Feature, GlyphBuffer, Script, ShapePlan, UnicodeBuffer, script};
use serde::Serialize;
use typst::foundations::Bytes;
use typst::layout::Abs;
use typst::text::{Font, FontInstance};

use super::bidi::{is_direction_mark, visual_order, with_directions};
use crate::locale::TIE;

/// The `dejavu` crate ships this font but does not export it.
static MATHS: &[u8] = include_bytes!("../../templates/fonts/DejaVuMathTeXGyre.ttf");
/// The position of that font in [`BUILT_IN`], after one font for each [`Face`].
const MATHS_INDEX: usize = 3;

/// The accent of each of these runs into a narrow, tall letter after it, and the font does not kern the pair.
const WIDE_ACCENTS: [char; 5] = ['í', 'ï', 'î', 'ì', 'Í'];
const NARROW_LETTERS: [char; 6] = ['f', 'i', 'j', 'l', 'r', 't'];
const ACCENT_KERNING_EM: f64 = 0.08;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Face {
    #[default]
    Regular,
    Bold,
    Italic,
}

/// A positioned glyph. Lengths are in ems from the start of the run, with y up.
#[derive(Clone, Debug)]
pub struct Glyph {
    pub id: u16,
    pub x: f64,
    pub y: f64,
    pub advance: f64,
    /// The bytes of the run's text that it shows.
    pub text: Range<usize>,
}

/// Glyphs of one font.
#[derive(Clone, Debug)]
pub struct Run {
    pub font: FontInstance,
    pub text: String,
    pub glyphs: Vec<Glyph>,
}

impl Run {
    pub fn width(&self) -> f64 {
        self.glyphs.iter().map(|glyph| glyph.advance).sum()
    }
}

/// The space, in ems, to add after the character at byte `offset`, where the font's own kerning lacks it.
pub fn missing_kerning(text: &str, offset: usize) -> f64 {
    let after_accent = text.get(offset..).and_then(|rest| rest.strip_prefix(WIDE_ACCENTS));
    if after_accent.is_some_and(|rest| rest.starts_with(NARROW_LETTERS)) { ACCENT_KERNING_EM } else { 0.0 }
}

/// What a cached plan for shaping depends on.
#[derive(PartialEq, Eq, Hash)]
struct PlanKey {
    font_index: usize,
    script: Script,
    direction: Direction,
}

/// Neighbouring characters that one font prints.
struct TextInFont {
    font_index: usize,
    text: String,
}

/// Regular, bold, italic and maths. Each takes a millisecond to read, so threads share the work.
static BUILT_IN: [LazyLock<FontInstance>; MATHS_INDEX + 1] = [
    LazyLock::new(|| read_built_in(dejavu::sans_condensed::regular())),
    LazyLock::new(|| read_built_in(dejavu::sans_condensed::bold())),
    LazyLock::new(|| read_built_in(dejavu::sans_condensed::oblique())),
    LazyLock::new(|| read_built_in(MATHS)),
];

fn read_built_in(data: &'static [u8]) -> FontInstance {
    instance(Font::new(Bytes::new(data), 0).expect("a built-in font is valid"))
}

/// The built-in fonts, then the spec's own. System fonts are never read.
pub struct Fonts {
    added: Vec<FontInstance>,
    plans: Mutex<HashMap<PlanKey, Arc<ShapePlan>>>,
}

impl Fonts {
    pub fn built_in() -> Self {
        Self { added: Vec::new(), plans: Mutex::default() }
    }

    /// Reads the built-in fonts from the last, while a sheet on another thread starts from the first.
    pub fn load(&self) {
        for font in BUILT_IN.iter().rev() {
            LazyLock::force(font);
        }
    }

    /// Adds the first font of a font file. Returns false if the file holds none.
    pub fn add(&mut self, bytes: Arc<[u8]>) -> bool {
        let Some(font) = Font::new(Bytes::new(bytes), 0) else { return false };
        self.added.push(instance(font));
        true
    }

    fn count(&self) -> usize {
        BUILT_IN.len() + self.added.len()
    }

    fn font(&self, index: usize) -> &FontInstance {
        match BUILT_IN.get(index) {
            Some(font) => font,
            None => &self.added[index - BUILT_IN.len()],
        }
    }

    pub fn all(&self) -> impl Iterator<Item = &Font> {
        (0..self.count()).map(|index| self.font(index).font())
    }

    /// The families of text, in the order they are tried, and the family of formulas.
    pub fn families(&self) -> (Vec<&str>, &str) {
        let family = |index: usize| self.font(index).font().info().family.as_str();
        (self.fallbacks(Face::Regular).map(family).collect(), family(MATHS_INDEX))
    }

    /// The indices of the fonts that are tried for a character, in order.
    fn fallbacks(&self, face: Face) -> impl Iterator<Item = usize> + use<> {
        [face as usize].into_iter().chain(BUILT_IN.len()..self.count()).chain([MATHS_INDEX])
    }

    fn first_font_with(&self, character: char, face: Face) -> Option<usize> {
        self.fallbacks(face).find(|&index| self.font(index).ttf().glyph_index(character).is_some())
    }

    /// The first character that cannot be printed, in regular or in bold.
    pub fn first_missing_character(&self, text: &str) -> Option<char> {
        text.chars().find(|&character| character != '\n' && !self.can_print(character))
    }

    fn can_print(&self, character: char) -> bool {
        !character.is_control()
            && self.first_font_with(character, Face::Regular).is_some()
            && self.first_font_with(character, Face::Bold).is_some()
    }

    /// The runs of a line from the left: one for each change of font or direction.
    pub fn runs(&self, line: &str, face: Face) -> Vec<Arc<Run>> {
        let plain = line.replace([TIE, '\n'], " ");
        let line = with_directions(&plain);
        let mut runs = Vec::new();
        for range in visual_order(&line) {
            let mut parts = self.split_by_font(&line[range.bytes], face);
            let mut direction = Direction::LeftToRight;
            if range.is_right_to_left {
                direction = Direction::RightToLeft;
                parts.reverse();
            }
            runs.extend(parts.into_iter().map(|part| Arc::new(self.shape(part, direction))));
        }
        runs
    }

    fn split_by_font(&self, text: &str, face: Face) -> Vec<TextInFont> {
        let mut parts: Vec<TextInFont> = Vec::new();
        for character in text.chars().filter(|&character| !is_direction_mark(character)) {
            let font_index = self.first_font_with(character, face).unwrap_or(Face::Regular as usize);
            match parts.last_mut() {
                Some(part) if part.font_index == font_index => part.text.push(character),
                _ => parts.push(TextInFont { font_index, text: character.into() }),
            }
        }
        parts
    }

    fn shape(&self, TextInFont { font_index, text }: TextInFont, direction: Direction) -> Run {
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(&text);
        buffer.guess_segment_properties();
        // Digits and signs alone belong to no script.
        let script = if buffer.script() == script::UNKNOWN { script::LATIN } else { buffer.script() };
        buffer.set_script(script);
        buffer.set_direction(direction);

        let font = self.font(font_index);
        let plan = self.plan(PlanKey { font_index, script, direction });
        let shaped = rustybuzz::shape_with_plan(font.rusty(), &plan, buffer);
        Run { font: font.clone(), glyphs: position_glyphs(&shaped, &text, font), text }
    }

    fn plan(&self, key: PlanKey) -> Arc<ShapePlan> {
        let mut plans = self.plans.lock().unwrap_or_else(PoisonError::into_inner);
        let plan = plans.entry(key).or_insert_with_key(|key| {
            let font = self.font(key.font_index).rusty();
            let no_ligatures = [b"liga", b"clig"].map(|tag| Feature::new(Tag::from_bytes(tag), 0, ..));
            Arc::new(ShapePlan::new(font, key.direction, Some(key.script), None, &no_ligatures))
        });
        plan.clone()
    }
}

fn position_glyphs(shaped: &GlyphBuffer, text: &str, font: &FontInstance) -> Vec<Glyph> {
    let in_ems = |units: i32| f64::from(units) / font.units_per_em();
    // A glyph shows the text from the start of its cluster to the start of the next.
    let mut cluster_starts: Vec<usize> =
        shaped.glyph_infos().iter().map(|info| info.cluster as usize).collect();
    cluster_starts.sort_unstable();

    let mut glyphs = Vec::with_capacity(shaped.len());
    let mut right_edge = 0.0;
    for (info, position) in shaped.glyph_infos().iter().zip(shaped.glyph_positions()) {
        let start = info.cluster as usize;
        let next_cluster = cluster_starts.partition_point(|&other| other <= start);
        let end = cluster_starts.get(next_cluster).copied().unwrap_or(text.len());
        let advance = in_ems(position.x_advance) + missing_kerning(text, start);
        right_edge += advance;
        glyphs.push(Glyph {
            id: info.glyph_id as u16,
            x: right_edge - advance + in_ems(position.x_offset),
            y: in_ems(position.y_offset),
            advance,
            text: start..end,
        });
    }
    glyphs
}

fn instance(font: Font) -> FontInstance {
    let variant = font.info().variant;
    font.instantiate(variant, Abs::pt(10.0), &Default::default())
}
