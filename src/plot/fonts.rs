//! The fonts, and lines of text turned into their glyphs.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use rustybuzz::ttf_parser::Tag;
use rustybuzz::{Direction, Feature, Script, ShapePlan, UnicodeBuffer};
use typst::foundations::Bytes;
use typst::layout::Abs;
use typst::text::{Font, FontInstance};

use super::direction::{self, is_direction_mark};
use crate::locale::TIE;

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

/// Space, in ems, that the font's own kerning lacks: the accent of `í` runs into a narrow, tall letter.
pub fn missing_kerning(text: &str, offset: usize) -> f64 {
    let rest = text.get(offset..).and_then(|rest| rest.strip_prefix(['í', 'ï', 'î', 'ì', 'Í']));
    if rest.is_some_and(|rest| rest.starts_with(['f', 'i', 'j', 'l', 'r', 't'])) { 0.08 } else { 0.0 }
}

type PlanKey = (usize, Script, Direction);

/// Regular, bold, italic and maths. Each takes a millisecond to read, so threads share the work.
static BUILT_IN: [LazyLock<FontInstance>; MATHS_INDEX + 1] = [
    LazyLock::new(|| built_in(dejavu::sans_condensed::regular())),
    LazyLock::new(|| built_in(dejavu::sans_condensed::bold())),
    LazyLock::new(|| built_in(dejavu::sans_condensed::oblique())),
    LazyLock::new(|| built_in(MATHS)),
];

fn built_in(data: &'static [u8]) -> FontInstance {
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

    /// Adds a font file's first font; false if it holds none.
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

    fn fallbacks(&self, face: Face) -> impl Iterator<Item = usize> + use<> {
        [face as usize].into_iter().chain(BUILT_IN.len()..self.count()).chain([MATHS_INDEX])
    }

    fn covering(&self, c: char, face: Face) -> Option<usize> {
        self.fallbacks(face).find(|&index| self.font(index).ttf().glyph_index(c).is_some())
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
    pub fn runs(&self, line: &str, face: Face) -> Vec<Arc<Run>> {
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
        let font = self.font(index);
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
            let start = info.cluster as usize;
            let advance = em(position.x_advance) + missing_kerning(text, info.cluster as usize);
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
