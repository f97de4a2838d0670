//! A page's nested frames, step by step in painting order.

use kurbo::{Affine, BezPath, Point, Rect, Shape as _, Size};
use typst::layout::{Frame, FrameItem, GroupItem};
use typst::syntax::Span;
use typst::text::TextItem;
use typst::visualize::{Color, Geometry, Shape};

use super::figure::alone;
use super::lengths::{from_curve, from_point, from_size, from_transform, to_size, to_transform};
use super::{Page, Tag};

pub enum Step<'a> {
    Mark(Mark<'a>),
    /// What follows shows only inside this outline on the page, until the matching `EndClip`.
    Clip(BezPath),
    EndClip,
    /// By the key of its name.
    Layer(&'a str),
    EndLayer,
}

/// A shape, a text or a picture, and where it lies.
#[derive(Clone, Copy)]
pub struct Mark<'a> {
    pub item: &'a FrameItem,
    /// From its own millimetres to the page's.
    pub transform: Affine,
    /// The box that a gradient or a pattern may be spread over, and that box's transform.
    pub container: (Size, Affine),
    pub tag: Option<Tag<'a>>,
}

pub fn walk(page: &Page, visit: &mut dyn FnMut(Step<'_>)) {
    let container = (from_size(page.frame.size()), Affine::IDENTITY);
    if let Some(fill) = page.fill_or_transparent() {
        let item = FrameItem::Shape(Geometry::Rect(page.frame.size()).filled(fill), Span::detached());
        visit(Step::Mark(Mark { item: &item, transform: Affine::IDENTITY, container, tag: None }));
    }
    walk_frame(&page.frame, Affine::IDENTITY, container, None, visit);
}

fn walk_frame(
    frame: &Frame,
    outer: Affine,
    container: (Size, Affine),
    tag: Option<Tag<'_>>,
    visit: &mut dyn FnMut(Step<'_>),
) {
    let container = if frame.kind().is_hard() { (from_size(frame.size()), outer) } else { container };
    for (position, item) in frame.items() {
        let transform = outer.pre_translate(from_point(*position).to_vec2());
        match item {
            FrameItem::Group(group) => walk_group(group, transform, container, visit),
            FrameItem::Link(..) | FrameItem::Tag(_) => {}
            _ => visit(Step::Mark(Mark { item, transform, container, tag })),
        }
    }
}

fn walk_group(group: &GroupItem, outer: Affine, container: (Size, Affine), visit: &mut dyn FnMut(Step<'_>)) {
    let transform = outer * from_transform(group.transform);
    let label = group.label.map(|label| label.resolve());
    if let Some(clip) = &group.clip {
        visit(Step::Clip(transform * from_curve(clip)));
    }
    match label.as_deref().and_then(Tag::read) {
        Some(Tag::Layer(key)) => {
            visit(Step::Layer(key));
            walk_frame(&group.frame, transform, container, None, visit);
            visit(Step::EndLayer);
        }
        tag => walk_frame(&group.frame, transform, container, tag, visit),
    }
    if group.clip.is_some() {
        visit(Step::EndClip);
    }
}

impl Mark<'_> {
    /// How many times larger it is on the page than in its own millimetres.
    pub fn scale(&self) -> f64 {
        self.transform.determinant().abs().sqrt()
    }

    /// A shape's outline in its own millimetres.
    pub fn outline(shape: &Shape) -> BezPath {
        match &shape.geometry {
            Geometry::Line(end) => kurbo::Line::new(Point::ZERO, from_point(*end)).to_path(0.1),
            Geometry::Rect(size) => from_size(*size).to_rect().to_path(0.1),
            Geometry::Curve(curve) => from_curve(curve),
        }
    }

    /// Where each glyph of a text starts, in its own millimetres.
    pub fn glyph_origins(text: &TextItem) -> impl Iterator<Item = Point> + '_ {
        let size = text.size.to_mm();
        let mut pen = Point::ZERO;
        text.glyphs.iter().map(move |glyph| {
            let origin = pen + (glyph.x_offset.get() * size, -glyph.y_offset.get() * size);
            pen += (glyph.x_advance.get() * size, -glyph.y_advance.get() * size);
            origin
        })
    }

    /// All of the page that it may cover.
    pub fn bounds(&self) -> Rect {
        let rect = |rect: typst::layout::Rect| Rect::from_points(from_point(rect.min), from_point(rect.max));
        let own = match self.item {
            FrameItem::Shape(shape, _) => rect(shape.bbox(true)),
            FrameItem::Text(text) => {
                let size = text.size.to_mm();
                let stroke = text.stroke.as_ref().map_or(0.0, |stroke| stroke.thickness.to_mm());
                // No glyph reaches further than this beyond its advance and its baseline.
                Rect::new(0.0, -size, text.width().to_mm(), 0.0).inset(0.5 * size + stroke)
            }
            FrameItem::Image(_, size, _) => from_size(*size).to_rect(),
            _ => Rect::ZERO,
        };
        self.transform.transform_rect_bbox(own)
    }

    /// An item that looks just the same when it is put at the corner of a page.
    pub fn detached(&self) -> FrameItem {
        let (size, to_page) = self.container;
        let inner = alone(self.item.clone());
        let transform = to_transform(to_page.inverse() * self.transform);
        let mut container = Frame::hard(to_size(size));
        container
            .push(Default::default(), FrameItem::Group(GroupItem { transform, ..GroupItem::new(inner) }));
        FrameItem::Group(GroupItem { transform: to_transform(to_page), ..GroupItem::new(container) })
    }
}

/// Whether it only moves, turns and scales evenly, so that lines keep one width.
pub fn is_similarity(transform: Affine) -> bool {
    let [a, b, c, d, ..] = transform.as_coeffs();
    (a - d).abs() < 1e-9 && (b + c).abs() < 1e-9
}

/// Red, green, blue and opacity.
pub fn channels(colour: &Color) -> [u8; 4] {
    colour.to_rgb().into_format::<u8, u8>().into_components().into()
}
