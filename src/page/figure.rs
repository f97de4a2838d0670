//! Converts a drawing's curves and labels to a frame of the page.

use kurbo::{Affine, Vec2};
use typst::layout::{Abs, Em, Frame, FrameItem, GroupItem, Point, Size};
use typst::syntax::Span;
use typst::text::{FontInstance, Glyph, Lang, TextItem};
use typst::visualize::{Color, DashPattern, FillRule, FixedStroke, Geometry, LineJoin, Paint, Shape};

use super::lengths::{rounded_point, to_curve, to_size, to_transform};
use super::share::SharedFrames;
use super::tag::Tag;
use crate::locale::short_number;
use crate::math::round_to;
use crate::plot::geometry::RIGHT;
use crate::plot::{Colour, Drawing, Item, Mark, Path, PathTag, Pen, Run, TextRun};

/// The decimals of the value in an isoline's tag.
const TAG_DECIMALS: usize = 9;
/// A glyph's offset is rounded, so that rounding errors do not give it one.
const OFFSET_DECIMALS: usize = 6;

pub fn figure(drawing: &Drawing, shared: &SharedFrames) -> Frame {
    let mut whole = Frame::soft(to_size(drawing.size));
    for one_layer in drawing.items.chunk_by(|a, b| a.layer == b.layer) {
        let placed = |item: &Item| match &item.mark {
            Mark::Path(path) => (Point::zero(), tagged_shape(path, shared)),
            Mark::Text(text) => (rounded_point(text.origin), label(text, shared)),
        };
        let mut frame = Frame::soft(Size::zero());
        frame.push_multiple(one_layer.iter().map(placed));
        let frame = shared.share(frame);
        let group = match one_layer[0].layer {
            Some(key) => Tag::Layer(key).group(frame),
            None => FrameItem::Group(GroupItem::new(frame)),
        };
        whole.push(Point::zero(), group);
    }
    whole
}

/// A frame that holds one item, at its corner.
pub fn frame_of(item: FrameItem) -> Frame {
    let mut frame = Frame::soft(Size::zero());
    frame.push_multiple([(Point::zero(), item)]);
    frame
}

fn paint(Colour(red, green, blue): Colour) -> Paint {
    Color::from_u8(red, green, blue, u8::MAX).into()
}

fn stroke(pen: &Pen) -> FixedStroke {
    let dashes: Vec<Abs> = pen.dashes.iter().map(|&length| Abs::mm(length)).collect();
    FixedStroke {
        join: LineJoin::Round,
        dash: if dashes.is_empty() { None } else { Some(DashPattern { array: dashes, phase: Abs::zero() }) },
        ..FixedStroke::from_pair(paint(pen.colour), Abs::mm(pen.width))
    }
}

fn tagged_shape(path: &Path, shared: &SharedFrames) -> FrameItem {
    let shape = Shape {
        geometry: Geometry::Curve(to_curve(&path.outline)),
        fill: path.fill.map(paint),
        fill_rule: FillRule::NonZero,
        stroke: path.pen.as_ref().map(stroke),
    };
    let item = FrameItem::Shape(shape, Span::detached());
    match path.tag {
        Some(PathTag { line: family, value: Some(value) }) => {
            Tag::Line { family, value: &short_number(value, TAG_DECIMALS) }
                .group(shared.share(frame_of(item)))
        }
        Some(PathTag { line: name, value: None }) => Tag::Named(name).group(frame_of(item)),
        None => item,
    }
}

fn label(text: &TextRun, shared: &SharedFrames) -> FrameItem {
    let mut item = text_item(&text.run.font, Abs::mm(text.size), paint(text.colour));
    item.text = text.run.text.as_str().into();
    item.glyphs = typst_glyphs(&text.run, 0).collect();
    if text.direction == RIGHT {
        return FrameItem::Text(item);
    }
    let Vec2 { x: cos, y: sin } = text.direction;
    let transform = to_transform(Affine::new([cos, sin, -sin, cos, 0.0, 0.0]));
    FrameItem::Group(GroupItem { transform, ..GroupItem::new(shared.share(frame_of(FrameItem::Text(item)))) })
}

/// An item with no text yet.
pub fn text_item(font: &FontInstance, size: Abs, fill: Paint) -> TextItem {
    TextItem {
        font: font.clone(),
        size,
        fill,
        stroke: None,
        lang: Lang::ENGLISH,
        region: None,
        text: Default::default(),
        glyphs: Vec::new(),
    }
}

/// A run's glyphs, for an item in whose text the run starts at byte `start`.
pub fn typst_glyphs(run: &Run, start: usize) -> impl Iterator<Item = Glyph> + '_ {
    let mut pen = 0.0;
    run.glyphs.iter().map(move |glyph| {
        let offset = round_to(glyph.x - pen, OFFSET_DECIMALS);
        pen += glyph.advance;
        Glyph {
            id: glyph.id,
            x_advance: Em::new(glyph.advance),
            x_offset: Em::new(offset),
            y_advance: Em::zero(),
            y_offset: Em::new(glyph.y),
            range: (start + glyph.text.start) as u16..(start + glyph.text.end) as u16,
            span: (Span::detached(), 0),
        }
    })
}
