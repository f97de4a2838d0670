//! A finished figure: positioned paths and text.

use std::sync::Arc;

use kurbo::{Affine, BezPath, Point, Rect, Shape, Size, Vec2};

use super::{Mesh, Run};

/// The finest line that a photocopier keeps, in millimetres.
const FINEST_TO_COPY: f64 = 0.125;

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

    /// A fill in black ink alone: full colours turn black, and tints the grey that is as light.
    pub fn mono(self) -> Self {
        let grey = if self.lightness() > 115.0 { self.lightness() as u8 } else { 0 };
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

    /// The same dashes, thinner.
    pub fn minor(&self) -> Self {
        Self { colour: self.colour, width: (0.48 * self.width).max(0.095), dashes: self.dashes.clone() }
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
        Self { outline: Self::joined(parts, false), pen: Some(pen), fill: None, tag: None }
    }

    pub fn areas(rings: &[Vec<Point>], fill: Colour) -> Self {
        Self { outline: Self::joined(rings, true), pen: None, fill: Some(fill), tag: None }
    }

    /// Straight lines through each part's points. Parts too short to show are left out.
    pub fn joined(parts: &[Vec<Point>], is_closed: bool) -> BezPath {
        let least = if is_closed { 3 } else { 2 };
        let mut outline = BezPath::with_capacity(parts.iter().map(|part| part.len() + 1).sum());
        for part in parts.iter().filter(|part| part.len() >= least) {
            outline.move_to(part[0]);
            for &point in &part[1..] {
                outline.line_to(point);
            }
            if is_closed {
                outline.close_path();
            }
        }
        outline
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
pub enum Mark {
    Path(Path),
    Text(TextRun),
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
    /// If values can be read off it by pointing.
    pub mesh: Option<Box<Mesh>>,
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
                Mark::Text(text) => {
                    text.origin = affine * text.origin;
                    text.size *= scale;
                }
            }
        }
        let mesh = self.mesh.map(|mesh| Box::new(mesh.transformed(affine)));
        Self { size: self.size * scale, mesh, ..self }
    }

    /// Without the blank space at its edges.
    pub fn cropped(self) -> Self {
        let extent = |item: &Item| match &item.mark {
            Mark::Path(path) => {
                path.outline.bounding_box().inset(path.pen.as_ref().map_or(0.0, |pen| pen.width / 2.0))
            }
            Mark::Text(text) => {
                let [along, up] =
                    [text.direction * text.run.width(), -text.direction.turn_90()].map(|way| way * text.size);
                let (low, high) = (text.origin - up * 0.25, text.origin + up * 0.95);
                Rect::from_points(low, high + along).union(Rect::from_points(high, low + along))
            }
        };
        let Some(ink) = self.items.iter().map(extent).reduce(|a, b| a.union(b)) else { return self };
        let ink = ink.intersect(self.size.to_rect());
        Self { size: ink.size(), ..self.transformed(1.0, -ink.origin().to_vec2()) }
    }

    pub fn into_mono(mut self) -> Self {
        for item in &mut self.items {
            match &mut item.mark {
                Mark::Path(path) => {
                    path.fill = path.fill.map(Colour::mono);
                    if let Some(pen) = &mut path.pen {
                        pen.colour = Colour(0, 0, 0);
                        pen.width = pen.width.max(FINEST_TO_COPY);
                    }
                }
                Mark::Text(text) => text.colour = Colour(0, 0, 0),
            }
        }
        self
    }
}
