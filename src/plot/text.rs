//! The fonts, and text shaped with them: the glyphs that are measured are the glyphs that print.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};

use rustybuzz::ttf_parser::{GlyphId, Tag};
use rustybuzz::{Direction, Feature, Script, ShapePlan, UnicodeBuffer};
use typst::foundations::Bytes;
use typst::layout::Abs;
use typst::text::{Font, FontInstance};

use super::Colour;
use super::direction::{self, is_direction_mark};
use crate::locale::TIE;

/// Millimetres in a typographic point.
pub const POINT: f64 = 25.4 / 72.0;
/// The height of capitals and digits, in ems.
pub const CAP_HEIGHT: f64 = 0.729;

/// The `dejavu` crate ships this font but does not export it.
static MATHS: &[u8] = include_bytes!("../../templates/fonts/DejaVuMathTeXGyre.ttf");
const MATHS_INDEX: usize = 3;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Face {
    #[default]
    Regular,
    Bold,
    Italic,
}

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
        self.points * POINT
    }

    /// From one baseline to the next.
    pub fn pitch(self) -> f64 {
        1.28 * self.size()
    }
}

/// Lengths in ems from the start of the run, with y up.
#[derive(Clone, Debug)]
pub struct Glyph {
    pub id: u16,
    pub x: f64,
    pub y: f64,
    pub advance: f64,
    /// The bytes of the run's text that it shows.
    pub text: std::ops::Range<usize>,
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

/// A line of text and the extent of its ink, in ems.
#[derive(Debug)]
pub struct Shaped {
    pub runs: Vec<Arc<Run>>,
    pub width: f64,
    pub top: f64,
    pub bottom: f64,
}

/// Space, in ems, that the font's own kerning lacks: the accent of `í` runs into a narrow, tall letter.
pub fn missing_kerning(text: &str, offset: usize) -> f64 {
    let rest = text.get(offset..).and_then(|rest| rest.strip_prefix(['í', 'ï', 'î', 'ì', 'Í']));
    if rest.is_some_and(|rest| rest.starts_with(['f', 'i', 'j', 'l', 'r', 't'])) { 0.08 } else { 0.0 }
}

type PlanKey = (usize, Script, Direction);

/// The built-in fonts, then the spec's own. System fonts are never read.
pub struct Fonts {
    faces: Vec<FontInstance>,
    plans: Mutex<HashMap<PlanKey, Arc<ShapePlan>>>,
}

impl Fonts {
    pub fn built_in() -> Self {
        use dejavu::sans_condensed::{bold, oblique, regular};
        let fonts = [regular(), bold(), oblique(), MATHS]
            .into_iter()
            .filter_map(|data| Font::new(Bytes::new(data), 0));
        Self { faces: fonts.map(instance).collect(), plans: Mutex::default() }
    }

    /// Adds a font file's first font; false if it holds none.
    pub fn add(&mut self, bytes: Arc<[u8]>) -> bool {
        Font::new(Bytes::new(bytes), 0).map(|font| self.faces.push(instance(font))).is_some()
    }

    pub fn all(&self) -> impl Iterator<Item = &Font> {
        self.faces.iter().map(FontInstance::font)
    }

    /// The families of text, in the order they are tried, and the family of formulas.
    pub fn families(&self) -> (Vec<&str>, &str) {
        let family = |index: usize| self.faces[index].font().info().family.as_str();
        (self.fallbacks(Face::Regular).map(family).collect(), family(MATHS_INDEX))
    }

    fn fallbacks(&self, face: Face) -> impl Iterator<Item = usize> + use<> {
        [face as usize].into_iter().chain(MATHS_INDEX + 1..self.faces.len()).chain([MATHS_INDEX])
    }

    fn covering(&self, c: char, face: Face) -> Option<usize> {
        self.fallbacks(face).find(|&index| self.faces[index].ttf().glyph_index(c).is_some())
    }

    /// The first character that cannot be printed, in regular or in bold.
    pub fn missing(&self, text: &str) -> Option<char> {
        let lacks = |c: char| {
            c.is_control()
                || [Face::Regular, Face::Bold].into_iter().any(|face| self.covering(c, face).is_none())
        };
        text.chars().find(|&c| c != '\n' && lacks(c))
    }

    /// The runs of a line from the left: one for each change of font or direction.
    fn runs(&self, line: &str, face: Face) -> Vec<Arc<Run>> {
        let plain = line.replace([TIE, '\n'], " ");
        let line = direction::with_directions(&plain);
        let mut runs = Vec::new();
        for (range, is_reversed) in direction::stretches(&line) {
            let mut by_font: Vec<(usize, String)> = Vec::new();
            for c in line[range].chars().filter(|&c| !is_direction_mark(c)) {
                let index = self.covering(c, face).unwrap_or(0);
                match by_font.last_mut() {
                    Some((font, text)) if *font == index => text.push(c),
                    _ => by_font.push((index, c.into())),
                }
            }
            let mut direction = Direction::LeftToRight;
            if is_reversed {
                direction = Direction::RightToLeft;
                by_font.reverse();
            }
            runs.extend(by_font.iter().map(|(index, text)| Arc::new(self.run(*index, text, direction))));
        }
        runs
    }

    fn run(&self, index: usize, text: &str, direction: Direction) -> Run {
        let font = &self.faces[index];
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(text);
        buffer.guess_segment_properties();
        let script = Some(buffer.script())
            .filter(|&script| script != rustybuzz::script::UNKNOWN)
            .unwrap_or(rustybuzz::script::LATIN);
        buffer.set_script(script);
        buffer.set_direction(direction);
        let plan = || {
            let no_ligatures = [b"liga", b"clig"].map(|tag| Feature::new(Tag::from_bytes(tag), 0, ..));
            Arc::new(ShapePlan::new(font.rusty(), direction, Some(script), None, &no_ligatures))
        };
        let plan = self
            .plans
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .entry((index, script, direction))
            .or_insert_with(plan)
            .clone();
        let shaped = rustybuzz::shape_with_plan(font.rusty(), &plan, buffer);
        let em = |units: i32| f64::from(units) / font.units_per_em();
        let mut starts: Vec<usize> =
            shaped.glyph_infos().iter().map(|info| info.cluster as usize).chain([text.len()]).collect();
        starts.sort_unstable();
        let mut pen = 0.0;
        let glyph = |(info, position): (&rustybuzz::GlyphInfo, &rustybuzz::GlyphPosition)| {
            let (start, advance) = (
                info.cluster as usize,
                em(position.x_advance) + missing_kerning(text, info.cluster as usize),
            );
            let end =
                starts.get(starts.partition_point(|&other| other <= start)).copied().unwrap_or(text.len());
            pen += advance;
            Glyph {
                id: info.glyph_id as u16,
                x: pen - advance + em(position.x_offset),
                y: em(position.y_offset),
                advance,
                text: start..end,
            }
        };
        Run {
            font: font.clone(),
            text: text.to_owned(),
            glyphs: shaped.glyph_infos().iter().zip(shaped.glyph_positions()).map(glyph).collect(),
        }
    }
}

fn instance(font: Font) -> FontInstance {
    let variant = font.info().variant;
    font.instantiate(variant, Abs::pt(10.0), &Default::default())
}

/// Shapes and measures text for one sheet, remembering what it has seen.
pub struct Shaper<'a> {
    pub fonts: &'a Fonts,
    seen: [RefCell<HashMap<String, Rc<Shaped>>>; 3],
}

impl<'a> Shaper<'a> {
    pub fn new(fonts: &'a Fonts) -> Self {
        Self { fonts, seen: Default::default() }
    }

    pub fn shape(&self, text: &str, face: Face) -> Rc<Shaped> {
        let seen = &self.seen[face as usize];
        if let Some(shaped) = seen.borrow().get(text) {
            return shaped.clone();
        }
        let runs = self.fonts.runs(text, face);
        let (mut top, mut bottom) = (CAP_HEIGHT, 0.0_f64);
        for run in &runs {
            for ink in
                run.glyphs.iter().filter_map(|glyph| run.font.ttf().glyph_bounding_box(GlyphId(glyph.id)))
            {
                top = top.max(f64::from(ink.y_max) / run.font.units_per_em());
                bottom = bottom.min(f64::from(ink.y_min) / run.font.units_per_em());
            }
        }
        let shaped = Rc::new(Shaped { width: runs.iter().map(|run| run.width()).sum(), runs, top, bottom });
        seen.borrow_mut().insert(text.to_owned(), shaped.clone());
        shaped
    }

    pub fn width(&self, text: &str, style: TextStyle) -> f64 {
        self.shape(text, style.face).width * style.size()
    }

    /// The widest word, which no wrapping can shorten.
    pub fn widest_word(&self, text: &str, style: TextStyle) -> f64 {
        text.split([' ', '\n']).map(|word| self.width(word, style)).fold(0.0, f64::max)
    }

    /// The style, smaller if need be but no smaller than `least` points, in which `text` fits `width`.
    pub fn shrunk(&self, text: &str, style: TextStyle, width: f64, least: f64) -> TextStyle {
        let widest = text.lines().map(|line| self.width(line, style)).fold(0.0, f64::max);
        style.sized((style.points * width / widest).min(style.points).max(least))
    }

    /// Breaks text into lines no wider than `width`; a word that is wider still is broken too.
    pub fn wrap(&self, text: &str, style: TextStyle, width: f64) -> Vec<String> {
        let space = self.width(" ", style);
        let mut lines: Vec<String> = Vec::new();
        for paragraph in text.lines() {
            let mut used = f64::INFINITY;
            for word in paragraph
                .split(' ')
                .filter(|word| !word.is_empty())
                .flat_map(|word| self.broken(word, style, width))
            {
                let needed = self.width(word, style);
                match lines.last_mut() {
                    Some(line) if used + space + needed <= width + 1e-6 => {
                        line.extend([" ", word]);
                        used += space + needed;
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

    fn broken<'w>(&self, word: &'w str, style: TextStyle, width: f64) -> Vec<&'w str> {
        if self.width(word, style) <= width + 1e-6 {
            return vec![word];
        }
        let (mut parts, mut start, mut used) = (Vec::new(), 0, 0.0);
        for (i, c) in word.char_indices() {
            let needed = self.width(c.encode_utf8(&mut [0; 4]), style);
            if used + needed > width && i > start {
                parts.push(&word[start..i]);
                (start, used) = (i, 0.0);
            }
            used += needed;
        }
        parts.push(&word[start..]);
        parts
    }
}
