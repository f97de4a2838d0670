//! A figure being drawn. Solid things and labels keep clear of each other; soft lines are cut
//! beneath labels at the end.

use kurbo::{Point, Rect, Size, Vec2};

use super::geometry::{self, Quad, RIGHT, unit, upright};
use super::obstacles::Obstacles;
use super::theme::{DATA_LAYER, SCALES_LAYER, WHITE};
use super::{CAP_HEIGHT, Colour, Drawing, Item, Layer, Mark, Path, Pen, Shaper, TextRun, TextStyle};
use crate::math::Interval;

/// Clear space round a label's ink.
const PADDING: Vec2 = Vec2::new(0.32, 0.26);

/// Where a label goes.
#[derive(Clone, Copy, Debug)]
pub enum Spot {
    /// Centred on a point and running in a direction.
    Along(Point, Vec2),
    /// Level, just clear of a point in a direction.
    Beside(Point, Vec2),
    /// Running away from a point in a direction.
    Outward(Point, Vec2),
    /// Level, with its baseline starting (0), centred (0.5) or ending (1) at a point.
    Baseline(Point, f64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Marker {
    Dot,
    Ring,
    /// A ring with a dot in it.
    Target,
}

struct SoftLine {
    layer: Layer,
    parts: Vec<Vec<Point>>,
    pen: Pen,
    tag: Option<(&'static str, Option<f64>)>,
}

pub struct Figure<'a> {
    pub shaper: &'a Shaper<'a>,
    /// Where what is drawn next belongs.
    pub layer: Layer,
    /// Labels stay inside this.
    pub bounds: Rect,
    size: Size,
    below: Vec<Item>,
    soft: Vec<SoftLine>,
    above: Vec<Item>,
    obstacles: Obstacles,
    holes: Vec<Quad>,
    /// The bounds of each area too dark to read a label on.
    dark: Vec<Rect>,
}

impl<'a> Figure<'a> {
    pub fn new(shaper: &'a Shaper<'a>, size: Size) -> Self {
        Self {
            shaper,
            layer: SCALES_LAYER,
            bounds: size.to_rect(),
            size,
            below: Vec::new(),
            soft: Vec::new(),
            above: Vec::new(),
            obstacles: Obstacles::new(size),
            holes: Vec::new(),
            dark: Vec::new(),
        }
    }

    /// The solid things and labels so far.
    pub fn occupied(&self) -> &[Quad] {
        &self.obstacles.quads
    }

    pub fn is_crowded(&self, quad: &Quad) -> bool {
        self.obstacles.hit(quad)
    }

    pub fn is_clear(&self, quad: &Quad) -> bool {
        self.bounds.contains_rect(quad.bounds()) && !self.is_crowded(quad)
    }

    /// Keeps the labels that `draw` places inside `bounds`.
    pub fn within(&mut self, bounds: Rect, draw: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.bounds, bounds);
        draw(self);
        self.bounds = outer;
    }

    /// Keeps labels out of an area.
    pub fn reserve(&mut self, rect: Rect) {
        self.obstacles.add(Quad::upright(rect));
    }

    /// A pale area beneath all lines, which labels may cross.
    pub fn shade(&mut self, rings: &[Vec<Point>], fill: Colour, name: Option<&'static str>) {
        let path = Path { tag: name.map(|name| (name, None)), ..Path::areas(rings, fill) };
        self.below.push(Item { layer: self.layer, mark: Mark::Path(path) });
    }

    /// The same for a darker area, on which labels get a white ground.
    pub fn dark_shade(&mut self, rings: &[Vec<Point>], fill: Colour, name: Option<&'static str>) {
        self.dark.extend(rings.iter().map(|ring| geometry::bounds(ring.iter().copied())));
        self.shade(rings, fill, name);
    }

    /// A line that gives way to labels.
    pub fn soft_line(&mut self, parts: Vec<Vec<Point>>, pen: &Pen, tag: Option<(&'static str, Option<f64>)>) {
        self.soft.push(SoftLine { layer: self.layer, parts, pen: pen.clone(), tag });
    }

    /// Lines that give way to the labels so far, and that later ones keep clear of.
    pub fn firm_lines(&mut self, parts: Vec<Vec<Point>>, pen: &Pen) {
        parts.iter().for_each(|part| self.avoid(part, pen.width));
        self.soft_line(parts, pen, None);
    }

    /// A line that labels keep clear of.
    pub fn line(&mut self, points: Vec<Point>, pen: &Pen) {
        self.lines(&[points], pen, None);
    }

    pub fn lines(&mut self, parts: &[Vec<Point>], pen: &Pen, tag: Option<(&'static str, Option<f64>)>) {
        parts.iter().for_each(|part| self.avoid(part, pen.width));
        self.push(Mark::Path(Path { tag, ..Path::lines(parts, pen.clone()) }));
    }

    /// Keeps labels clear of a line that is drawn some other way.
    pub fn avoid(&mut self, points: &[Point], width: f64) {
        geometry::simplify(points, 0.05)
            .windows(2)
            .for_each(|pair| self.obstacles.add(Quad::around_segment(pair[0], pair[1], width / 2.0 + 0.05)));
    }

    /// Solid shapes above all lines.
    pub fn solids(&mut self, rings: &[Vec<Point>], fill: Colour) {
        rings.iter().for_each(|ring| self.reserve(geometry::bounds(ring.iter().copied())));
        self.push(Mark::Path(Path::areas(rings, fill)));
    }

    pub fn marker(&mut self, at: Point, marker: Marker, colour: Colour) {
        let (rim, inner, outer) = match marker {
            Marker::Dot => (WHITE, colour, 1.05),
            Marker::Ring => (colour, WHITE, 1.0),
            Marker::Target => (colour, WHITE, 1.35),
        };
        self.solids(&[geometry::circle(at, outer)], rim);
        self.push(Mark::Path(Path::areas(&[geometry::circle(at, outer - 0.28)], inner)));
        if marker == Marker::Target {
            self.push(Mark::Path(Path::areas(&[geometry::circle(at, 0.4)], colour)));
        }
    }

    /// Small rings, which tell a line from others without colour.
    pub fn beads(&mut self, centres: &[Point], radius: f64, colour: Colour) {
        let discs = |radius: f64| centres.iter().map(|&at| geometry::circle(at, radius)).collect::<Vec<_>>();
        self.solids(&discs(radius), colour);
        self.push(Mark::Path(Path::areas(&discs(0.55 * radius), WHITE)));
    }

    /// An arrowhead at a distance along a line.
    pub fn arrowhead(&mut self, points: &[Point], distance: f64, colour: Colour) {
        let tip = geometry::point_along(points, distance);
        let back = unit(geometry::point_along(points, distance - 2.0) - tip);
        let base = tip + back * 2.4;
        let wing = back.turn_90() * 0.85;
        self.solids(&[vec![tip, base + wing, tip + back * 1.9, base - wing]], colour);
    }

    /// Copies in a finished block, such as a key, and keeps everything else out of it.
    pub fn insert(&mut self, block: Drawing, origin: Point) {
        let outline = [Rect::from_origin_size(origin, block.size)];
        self.insert_outlined(block, origin, &outline);
    }

    /// The same for a block that takes only the room of `outline`.
    pub fn insert_outlined(&mut self, block: Drawing, origin: Point, outline: &[Rect]) {
        for &rect in outline {
            self.reserve(rect);
            self.holes.push(Quad::upright(rect));
        }
        let layer = self.layer;
        self.above.extend(
            block.transformed(1.0, origin.to_vec2()).items.into_iter().map(|item| Item { layer, ..item }),
        );
    }

    /// Inserts a block, with a clear border, at the first free corner of `area`.
    pub fn insert_within(&mut self, block: Drawing, area: Rect) {
        let inner = area.inset(-4.5);
        let size = block.size;
        let corners = [
            (inner.x0, inner.y0),
            (inner.x1 - size.width, inner.y1 - size.height),
            (inner.x1 - size.width, inner.y0),
            (inner.x0, inner.y1 - size.height),
        ];
        let bordered = |corner: (f64, f64)| Rect::from_origin_size(corner, size).inset(2.0);
        let corner = corners
            .into_iter()
            .find(|&corner| !self.is_crowded(&Quad::upright(bordered(corner))))
            .unwrap_or(corners[0]);
        self.solids(&[geometry::corners(bordered(corner))], WHITE);
        self.line(geometry::closed(geometry::corners(bordered(corner))), &super::theme::GRID);
        self.insert(block, corner.into());
    }

    /// The room that a label would take.
    pub fn footprint(&self, text: &str, style: TextStyle, spot: Spot) -> Quad {
        let shaped = self.shaper.shape(text, style.face);
        let size = style.size();
        // A line that ended right at its label could pass for a minus sign, and a minus sign for one more dash.
        let padding = match spot {
            Spot::Along(..) if text.starts_with('−') => Vec2::new(1.6, PADDING.y),
            Spot::Along(..) => Vec2::new(0.6, PADDING.y),
            _ => PADDING,
        };
        let half = Vec2::new(shaped.width, shaped.top - shaped.bottom) * size / 2.0 + padding;
        let (middle, axis) = match spot {
            Spot::Along(at, direction) => (at, upright(direction)),
            Spot::Outward(at, direction) => (at + direction * (half.x + 0.15), upright(direction)),
            Spot::Baseline(at, share) => {
                (at + Vec2::new((0.5 - share) * shaped.width, -CAP_HEIGHT / 2.0) * size, RIGHT)
            }
            Spot::Beside(at, direction) => {
                // Room for descenders whether or not it has any, so that a row of labels stays level.
                let reach = Vec2::new(half.x + 0.15, (CAP_HEIGHT / 2.0 + 0.12) * size + PADDING.y + 0.3);
                let longer = direction.x.abs().max(direction.y.abs());
                (at + Vec2::new(reach.x * direction.x, reach.y * direction.y) / longer, RIGHT)
            }
        };
        // Digits are centred on the spot; the ink may reach further up or down.
        let drop = (CAP_HEIGHT - shaped.top - shaped.bottom) * size / 2.0;
        Quad { centre: middle + axis.turn_90() * drop, axis, half }
    }

    /// Places a label whatever is there.
    pub fn text(&mut self, text: &str, style: TextStyle, spot: Spot) -> Quad {
        let quad = self.footprint(text, style, spot);
        let shaped = self.shaper.shape(text, style.face);
        let size = style.size();
        let mut origin = quad.centre
            + (quad.axis.turn_90() * (shaped.top + shaped.bottom) - quad.axis * shaped.width) * size / 2.0;
        for run in &shaped.runs {
            self.push(Mark::Text(TextRun {
                run: run.clone(),
                origin,
                direction: quad.axis,
                size,
                colour: style.colour,
            }));
            origin += quad.axis * run.width() * size;
        }
        self.obstacles.add(quad);
        self.holes.push(quad);
        quad
    }

    /// Places a label at the first of the spots that is clear.
    pub fn label(
        &mut self,
        text: &str,
        style: TextStyle,
        spots: impl IntoIterator<Item = Spot>,
    ) -> Option<Quad> {
        let spot = spots.into_iter().find(|&spot| self.is_clear(&self.footprint(text, style, spot)))?;
        Some(self.text(text, style, spot))
    }

    /// Whether a line would run through a label or a block.
    pub fn strikes_text(&self, from: Point, to: Point) -> bool {
        let line = Quad::around_segment(from, to, 0.05);
        self.holes.iter().any(|hole| hole.overlaps(&line))
    }

    /// Wrapped lines from a top left corner; returns the y below them.
    pub fn paragraph(&mut self, text: &str, style: TextStyle, corner: Point, width: f64) -> f64 {
        let mut y = corner.y;
        for line in self.shaper.wrap(text, style, width) {
            self.text(&line, style, Spot::Baseline(Point::new(corner.x, y + 0.9 * style.size()), 0.0));
            y += style.pitch();
        }
        y
    }

    fn push(&mut self, mark: Mark) {
        self.above.push(Item { layer: self.layer, mark });
    }

    /// Finishes a block whose height was not known beforehand.
    pub fn finish_at(self, height: f64) -> Drawing {
        let size = Size::new(self.size.width, height);
        Drawing { size, ..self.finish() }
    }

    pub fn finish(mut self) -> Drawing {
        let holes: Vec<(Rect, Quad)> = self.holes.iter().map(|hole| (hole.bounds(), *hole)).collect();
        let on_dark = |hole: &&Quad| self.dark.iter().any(|&area| hole.overlaps(&Quad::upright(area)));
        let grounds: Vec<Vec<Point>> = self.holes.iter().filter(on_dark).map(Quad::corners).collect();
        self.layer = DATA_LAYER;
        self.shade(&grounds, WHITE, None);
        // Fine lines first, so that they never pale a heavy one where they cross.
        self.soft.sort_by(|a, b| a.pen.width.total_cmp(&b.pen.width));
        let lines = self.soft.into_iter().map(|line| {
            let parts: Vec<Vec<Point>> = line.parts.iter().flat_map(|part| cut(part, &holes)).collect();
            Item {
                layer: line.layer,
                mark: Mark::Path(Path { tag: line.tag, ..Path::lines(&parts, line.pen) }),
            }
        });
        let mut items: Vec<Item> = self.below.into_iter().chain(lines).chain(self.above).collect();
        items.retain(|item| !matches!(&item.mark, Mark::Path(path) if path.outline.elements().is_empty()));
        Drawing { size: self.size, items, mesh: None }
    }
}

/// What is left of a line outside the holes, without crumbs.
fn cut(points: &[Point], holes: &[(Rect, Quad)]) -> Vec<Vec<Point>> {
    let extent = geometry::bounds(points.iter().copied());
    let near: Vec<&(Rect, Quad)> = holes.iter().filter(|(bounds, _)| bounds.overlaps(extent)).collect();
    let mut pieces = geometry::pieces(points, |a, b| {
        let reach = Rect::from_points(a, b);
        let mut gaps: Vec<Interval> = near
            .iter()
            .filter(|(bounds, _)| bounds.overlaps(reach))
            .filter_map(|(_, hole)| hole.span(a, b))
            .collect();
        gaps.sort_by(|x, y| x.from.total_cmp(&y.from));
        let mut kept = Vec::new();
        let mut from = 0.0_f64;
        for Interval { from: start, to: end } in gaps.into_iter().chain([Interval::new(1.0, 1.0)]) {
            if start > from {
                kept.push(Interval::new(from, start));
            }
            from = from.max(end);
        }
        kept
    });
    let last = pieces.len().saturating_sub(1);
    let mut index = 0..;
    pieces.retain(|piece| index.next().is_some_and(|i| i == 0 || i == last) || geometry::length(piece) > 0.5);
    pieces
}
