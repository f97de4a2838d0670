//! A finished figure: positioned paths and text.

use std::sync::Arc;

use kurbo::{Affine, BezPath, Point, Rect, Shape, Size, Vec2};

use super::fonts::Run;
use super::mesh::Mesh;
use super::pen::{Colour, Pen};

const BLACK: Colour = Colour(0, 0, 0);
/// The thinnest line that a photocopier keeps.
const THINNEST_TO_COPY_MM: f64 = 0.125;
/// How far the ink of text is taken to reach below and above its baseline, when a drawing is cropped.
const DESCENT_EM: f64 = 0.25;
const ASCENT_EM: f64 = 0.95;

/// What a path shows, for the SVG: the name of a trace, an area or a family of isolines, and an isoline's value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PathTag {
    pub line: &'static str,
    pub value: Option<f64>,
}

impl PathTag {
    pub fn named(line: &'static str) -> Self {
        Self { line, value: None }
    }

    /// One line of a family.
    pub fn with_value(line: &'static str, value: f64) -> Self {
        Self { line, value: Some(value) }
    }
}

#[derive(Clone, Debug)]
pub struct Path {
    pub outline: BezPath,
    pub pen: Option<Pen>,
    pub fill: Option<Colour>,
    pub tag: Option<PathTag>,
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
        let fewest_points = if is_closed { 3 } else { 2 };
        let mut outline = BezPath::with_capacity(parts.iter().map(|part| part.len() + 1).sum());
        for part in parts.iter().filter(|part| part.len() >= fewest_points) {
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

    fn ink_bounds(&self) -> Rect {
        let half_width = self.pen.as_ref().map_or(0.0, |pen| pen.width / 2.0);
        self.outline.bounding_box().inset(half_width)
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

impl TextRun {
    fn ink_bounds(&self) -> Rect {
        let along = self.direction * self.run.width() * self.size;
        let one_em_up = -self.direction.turn_90() * self.size;
        let bottom = self.origin - one_em_up * DESCENT_EM;
        let top = self.origin + one_em_up * ASCENT_EM;
        // The two diagonals cover all four corners, at any angle.
        Rect::from_points(bottom, top + along).union(Rect::from_points(top, bottom + along))
    }
}

#[derive(Clone, Debug)]
pub enum Mark {
    Path(Path),
    Text(TextRun),
}

impl Mark {
    pub fn is_empty_path(&self) -> bool {
        matches!(self, Self::Path(path) if path.outline.elements().is_empty())
    }

    fn ink_bounds(&self) -> Rect {
        match self {
            Self::Path(path) => path.ink_bounds(),
            Self::Text(text) => text.ink_bounds(),
        }
    }
}

/// The phrase key of a layer's name, or `None` for what is always shown.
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
    /// Only a chart whose values can be read by pointing has one.
    pub mesh: Option<Box<Mesh>>,
}

impl Drawing {
    /// Scales the drawing about its top left corner, with its pens and text, and then moves its items.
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

    /// The drawing without the blank space at its edges.
    pub fn cropped(self) -> Self {
        let item_bounds = self.items.iter().map(|item| item.mark.ink_bounds());
        let Some(ink) = item_bounds.reduce(|a, b| a.union(b)) else { return self };
        let ink = ink.intersect(self.size.to_rect());
        Self { size: ink.size(), ..self.transformed(1.0, -ink.origin().to_vec2()) }
    }

    /// The drawing in black and grey.
    pub fn into_mono(mut self) -> Self {
        for item in &mut self.items {
            match &mut item.mark {
                Mark::Path(path) => {
                    path.fill = path.fill.map(Colour::mono);
                    if let Some(pen) = &mut path.pen {
                        pen.colour = BLACK;
                        pen.width = pen.width.max(THINNEST_TO_COPY_MM);
                    }
                }
                Mark::Text(text) => text.colour = BLACK,
            }
        }
        self
    }
}
