//! A figure while it is being drawn.
//!
//! It has three levels. Shaded areas are at the bottom. Soft lines come next: they are cut where they pass
//! beneath a label. On top are the labels and the solid lines and shapes, which later labels keep clear of.

use kurbo::{Point, Rect, Size};

use super::drawing::{Drawing, Item, Layer, Mark, Path, PathTag};
use super::geometry::{self, RotatedRect};
use super::holes::Holes;
use super::obstacles::Obstacles;
use super::pen::{Colour, Pen};
use super::text::Shaper;
use super::theme::{DATA_LAYER, SCALES_LAYER, WHITE};

/// How far the outline that labels avoid may lie from the line itself.
const OBSTACLE_TOLERANCE_MM: f64 = 0.05;
/// The least space between a line and a label.
const LINE_CLEARANCE_MM: f64 = 0.05;

struct SoftLine {
    layer: Layer,
    parts: Vec<Vec<Point>>,
    pen: Pen,
    tag: Option<PathTag>,
}

impl SoftLine {
    fn cut(self, holes: &Holes) -> Item {
        let parts: Vec<Vec<Point>> = self.parts.iter().flat_map(|part| holes.cut(part)).collect();
        let path = Path { tag: self.tag, ..Path::lines(&parts, self.pen) };
        Item { layer: self.layer, mark: Mark::Path(path) }
    }
}

pub struct Figure<'a> {
    pub shaper: &'a Shaper<'a>,
    /// The layer that the next items go on.
    pub layer: Layer,
    /// Labels stay inside this.
    pub bounds: Rect,
    size: Size,
    shaded_areas: Vec<Item>,
    soft_lines: Vec<SoftLine>,
    top_items: Vec<Item>,
    obstacles: Obstacles,
    holes: Holes,
    /// The bounds of each area that is too dark to read a label on.
    dark_areas: Vec<Rect>,
}

impl<'a> Figure<'a> {
    pub fn new(shaper: &'a Shaper<'a>, size: Size) -> Self {
        Self {
            shaper,
            layer: SCALES_LAYER,
            bounds: size.to_rect(),
            size,
            shaded_areas: Vec::new(),
            soft_lines: Vec::new(),
            top_items: Vec::new(),
            obstacles: Obstacles::new(size),
            holes: Holes::default(),
            dark_areas: Vec::new(),
        }
    }

    /// The space that labels and solid things have taken so far.
    pub fn occupied(&self) -> &[RotatedRect] {
        self.obstacles.all()
    }

    /// Whether `quad` overlaps a label or a solid thing.
    pub fn overlaps_obstacle(&self, quad: &RotatedRect) -> bool {
        self.obstacles.any_overlaps(quad)
    }

    /// Whether `quad` is inside the bounds and overlaps nothing.
    pub fn is_clear(&self, quad: &RotatedRect) -> bool {
        self.bounds.contains_rect(quad.bounds()) && !self.overlaps_obstacle(quad)
    }

    /// Whether a line would run through a label or a block.
    pub fn crosses_text(&self, from: Point, to: Point) -> bool {
        let line = RotatedRect::around_segment(from, to, LINE_CLEARANCE_MM);
        self.holes.quads().any(|hole| hole.overlaps(&line))
    }

    /// Keeps the labels that `draw` places inside `bounds`.
    pub fn within(&mut self, bounds: Rect, draw: impl FnOnce(&mut Self)) {
        let outer_bounds = std::mem::replace(&mut self.bounds, bounds);
        draw(self);
        self.bounds = outer_bounds;
    }

    /// Keeps labels out of an area.
    pub fn reserve(&mut self, rect: Rect) {
        self.obstacles.add(RotatedRect::upright(rect));
    }

    /// Keeps labels out of an area, and cuts the soft lines beneath it.
    pub(super) fn reserve_with_hole(&mut self, quad: RotatedRect) {
        self.obstacles.add(quad);
        self.holes.add(quad);
    }

    /// Keeps labels clear of a line, without drawing it.
    pub fn avoid(&mut self, points: &[Point], width: f64) {
        for segment in geometry::simplify(points, OBSTACLE_TOLERANCE_MM).windows(2) {
            self.obstacles.add(RotatedRect::around_segment(
                segment[0],
                segment[1],
                width / 2.0 + LINE_CLEARANCE_MM,
            ));
        }
    }

    /// Draws a pale area beneath all lines. Labels may cross it.
    pub fn shade(&mut self, rings: &[Vec<Point>], fill: Colour, name: Option<&'static str>) {
        let path = Path { tag: name.map(PathTag::named), ..Path::areas(rings, fill) };
        self.shaded_areas.push(Item { layer: self.layer, mark: Mark::Path(path) });
    }

    /// Draws a darker area beneath all lines. Labels on it get a white background.
    pub fn dark_shade(&mut self, rings: &[Vec<Point>], fill: Colour, name: Option<&'static str>) {
        self.dark_areas.extend(rings.iter().map(|ring| geometry::bounds(ring.iter().copied())));
        self.shade(rings, fill, name);
    }

    /// Draws a line that is cut beneath labels.
    pub fn soft_line(&mut self, parts: Vec<Vec<Point>>, pen: &Pen, tag: Option<PathTag>) {
        self.soft_lines.push(SoftLine { layer: self.layer, parts, pen: pen.clone(), tag });
    }

    /// Draws lines that are cut beneath earlier labels, and that later labels keep clear of.
    pub fn firm_lines(&mut self, parts: Vec<Vec<Point>>, pen: &Pen) {
        for part in &parts {
            self.avoid(part, pen.width);
        }
        self.soft_line(parts, pen, None);
    }

    /// Draws a line that is never cut, and that later labels keep clear of.
    pub fn line(&mut self, points: Vec<Point>, pen: &Pen) {
        self.lines(&[points], pen, None);
    }

    /// Draws several such lines as one path.
    pub fn lines(&mut self, parts: &[Vec<Point>], pen: &Pen, tag: Option<PathTag>) {
        for part in parts {
            self.avoid(part, pen.width);
        }
        self.add_on_top(Mark::Path(Path { tag, ..Path::lines(parts, pen.clone()) }));
    }

    /// Draws filled shapes that later labels keep clear of.
    pub fn fill_shapes(&mut self, rings: &[Vec<Point>], fill: Colour) {
        for ring in rings {
            self.reserve(geometry::bounds(ring.iter().copied()));
        }
        self.add_on_top(Mark::Path(Path::areas(rings, fill)));
    }

    pub(super) fn add_on_top(&mut self, mark: Mark) {
        self.top_items.push(Item { layer: self.layer, mark });
    }

    /// Finishes a figure whose height was not known beforehand.
    pub fn finish_at(self, height: f64) -> Drawing {
        let size = Size::new(self.size.width, height);
        Drawing { size, ..self.finish() }
    }

    pub fn finish(mut self) -> Drawing {
        self.whiten_beneath_labels();
        // Fine lines go first, so that they never make a heavy one paler where they cross it.
        self.soft_lines.sort_by(|a, b| a.pen.width.total_cmp(&b.pen.width));
        let mut items = self.shaded_areas;
        items.extend(self.soft_lines.into_iter().map(|line| line.cut(&self.holes)));
        items.extend(self.top_items);
        items.retain(|item| !item.mark.is_empty_path());
        Drawing { size: self.size, items, mesh: None }
    }

    /// Gives a white background to each label that lies on a dark area.
    fn whiten_beneath_labels(&mut self) {
        let is_on_dark = |hole: &RotatedRect| {
            self.dark_areas.iter().any(|&area| hole.overlaps(&RotatedRect::upright(area)))
        };
        let backgrounds: Vec<Vec<Point>> =
            self.holes.quads().filter(|hole| is_on_dark(hole)).map(RotatedRect::corners).collect();
        self.layer = DATA_LAYER;
        self.shade(&backgrounds, WHITE, None);
    }
}
