//! A finished picture: positioned paths, text and images, which exporters only transcribe.

use std::sync::Arc;

use kurbo::{Affine, BezPath, Point, Rect, Size, Vec2};

use super::Run;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub u8, pub u8, pub u8);

impl Colour {
    /// Mixed with white: a `strength` of 1 is the colour itself.
    pub fn tint(self, strength: f64) -> Self {
        let mix = |channel: u8| (255.0 - (255.0 - f64::from(channel)) * strength).round() as u8;
        Self(mix(self.0), mix(self.1), mix(self.2))
    }

    fn lightness(self) -> f64 {
        0.30 * f64::from(self.0) + 0.59 * f64::from(self.1) + 0.11 * f64::from(self.2)
    }

    /// For black ink alone: full colours turn black, and tints a grey that still photocopies.
    pub fn mono(self) -> Self {
        let lightness = self.lightness();
        let grey = if lightness > 190.0 { lightness } else { ((lightness - 115.0) * 2.2).max(0.0) } as u8;
        Self(grey, grey, grey)
    }

    pub fn hex(self) -> String {
        format!("#{:02x}{:02x}{:02x}", self.0, self.1, self.2)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Pen {
    pub colour: Colour,
    pub width: f64,
    /// Lengths of dashes and gaps in turn; empty for a solid line.
    pub dashes: std::borrow::Cow<'static, [f64]>,
}

impl Pen {
    pub const fn new(colour: Colour, width: f64) -> Self {
        Self::dashed(colour, width, &[])
    }

    pub const fn dashed(colour: Colour, width: f64, dashes: &'static [f64]) -> Self {
        Self { colour, width, dashes: std::borrow::Cow::Borrowed(dashes) }
    }

    /// The same dashes, thinner and paler.
    pub fn minor(&self) -> Self {
        Self {
            colour: self.colour.tint(0.68),
            width: (0.55 * self.width).max(0.1),
            dashes: self.dashes.clone(),
        }
    }

    pub fn scaled(&self, factor: f64) -> Self {
        Self {
            colour: self.colour,
            width: self.width * factor,
            dashes: self.dashes.iter().map(|length| length * factor).collect(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Path {
    pub outline: BezPath,
    pub pen: Option<Pen>,
    pub fill: Option<Colour>,
    /// An isoline's family and value, or a trace's or area's name.
    pub tag: Option<(&'static str, Option<f64>)>,
}

impl Path {
    pub fn lines(parts: &[Vec<Point>], pen: Pen) -> Self {
        let mut outline = BezPath::new();
        for part in parts.iter().filter(|part| part.len() > 1) {
            outline.move_to(part[0]);
            part[1..].iter().for_each(|&point| outline.line_to(point));
        }
        Self { outline, pen: Some(pen), fill: None, tag: None }
    }

    pub fn areas(rings: &[Vec<Point>], fill: Colour) -> Self {
        let mut outline = BezPath::new();
        for ring in rings.iter().filter(|ring| ring.len() > 2) {
            outline.move_to(ring[0]);
            ring[1..].iter().for_each(|&point| outline.line_to(point));
            outline.close_path();
        }
        Self { outline, pen: None, fill: Some(fill), tag: None }
    }
}

#[derive(Clone, Debug)]
pub struct TextRun {
    pub run: Arc<Run>,
    /// The start of the baseline.
    pub origin: Point,
    pub direction: Vec2,
    /// The em, in millimetres.
    pub size: f64,
    pub colour: Colour,
}

#[derive(Clone, Debug)]
pub struct Picture {
    pub image: typst::visualize::Image,
    pub rect: Rect,
}

#[derive(Clone, Debug)]
pub enum Mark {
    Path(Path),
    Text(TextRun),
    Picture(Picture),
}

/// The key of a layer's name; `None` for what is always shown.
pub type Layer = Option<&'static str>;

#[derive(Clone, Debug)]
pub struct Item {
    pub layer: Layer,
    pub mark: Mark,
}

/// Items in painting order.
#[derive(Clone, Debug, Default)]
pub struct Drawing {
    pub size: Size,
    pub items: Vec<Item>,
}

impl Drawing {
    /// Scales it about its corner, lines and text too, then moves its items.
    pub fn transformed(mut self, scale: f64, offset: Vec2) -> Self {
        let affine = Affine::translate(offset) * Affine::scale(scale);
        for item in &mut self.items {
            match &mut item.mark {
                Mark::Path(path) => {
                    path.outline.apply_affine(affine);
                    path.pen = path.pen.as_ref().map(|pen| pen.scaled(scale));
                }
                Mark::Text(text) => (text.origin, text.size) = (affine * text.origin, text.size * scale),
                Mark::Picture(picture) => picture.rect = affine.transform_rect_bbox(picture.rect),
            }
        }
        Self { size: self.size * scale, ..self }
    }

    pub fn into_mono(mut self) -> Self {
        for item in &mut self.items {
            match &mut item.mark {
                Mark::Path(path) => {
                    path.fill = path.fill.map(Colour::mono);
                    path.pen.iter_mut().for_each(|pen| pen.colour = pen.colour.mono());
                }
                Mark::Text(text) => text.colour = Colour(0, 0, 0),
                Mark::Picture(_) => {}
            }
        }
        self
    }
}
