//! Crops a page to a window. Plain lines and text are really cut, not just hidden, so
//! that a tile holds no words that it does not show.

use kurbo::{Affine, BezPath, PathEl, Point, Rect};
use typst::layout::{Em, Frame, FrameItem, GroupItem};
use typst::syntax::Span;
use typst::text::{Glyph, TextItem};
use typst::visualize::{Curve, DashPattern, FixedStroke, Geometry, Paint, Shape};
use typst_layout::Page;

use super::figure::frame_of;
use super::lengths::{to_curve, to_point, to_size};
use super::mark::{Mark, glyph_origins, is_similarity, shape_outline};
use super::walk::{Step, walk};
use crate::plot::Path;
use crate::plot::geometry::{clip_line, clip_ring};

/// How far a curve may stray from the straight pieces that stand for it, in millimetres.
const FLATNESS: f64 = 0.01;
/// How far a line of type reaches above and below its baseline.
const ASCENT_EMS: f64 = 0.8;
const DESCENT_EMS: f64 = 0.2;

/// Glyphs that the window's edge would cut are left out, so neighbouring windows should overlap.
pub fn cropped(page: &Page, window: Rect) -> Frame {
    let empty = || Frame::soft(Default::default());
    let mut current = empty();
    // For each open clip: the frame around it, and its outline.
    let mut open_clips: Vec<(Frame, Curve)> = Vec::new();
    walk(page, &mut |step| match step {
        Step::Mark(mark) if mark.bounds().overlaps(window) => {
            current.push_multiple(cut(&mark, window).into_iter().map(|item| (Default::default(), item)));
        }
        Step::Clip(outline) => {
            open_clips.push((std::mem::replace(&mut current, empty()), to_curve(&outline)))
        }
        Step::EndClip => {
            if let Some((outer, clip)) = open_clips.pop() {
                let mut inner = std::mem::replace(&mut current, outer);
                inner.clip(clip);
                current.push_frame(Default::default(), inner);
            }
        }
        _ => {}
    });
    let size = to_size(window.size());
    let mut frame = Frame::soft(size);
    frame.push(-to_point(window.origin()), FrameItem::Group(GroupItem::new(current)));
    frame.clip(Curve::rect(size));
    frame
}

/// What is left of a mark inside the window. What cannot be cut stays whole, and is hidden by the clip.
fn cut(mark: &Mark<'_>, window: Rect) -> Vec<FrameItem> {
    match mark.item {
        FrameItem::Text(text) => {
            let Some((kept, shift)) = whole_glyphs(text, mark.transform, window) else { return Vec::new() };
            let transform = mark.transform.pre_translate((shift, 0.0).into());
            vec![Mark { item: &FrameItem::Text(kept), transform, ..*mark }.detached()]
        }
        FrameItem::Shape(shape, _) if has_plain_colours(shape) && is_similarity(mark.transform) => {
            cut_shape(mark, shape, window)
        }
        _ => vec![mark.detached()],
    }
}

fn has_plain_colours(shape: &Shape) -> bool {
    let is_solid = |paint: &Paint| matches!(paint, Paint::Solid(_));
    shape.fill.as_ref().is_none_or(is_solid)
        && shape.stroke.as_ref().is_none_or(|stroke| is_solid(&stroke.paint))
}

fn polylines(outline: &BezPath) -> Vec<Vec<Point>> {
    let mut parts: Vec<Vec<Point>> = Vec::new();
    kurbo::flatten(outline, FLATNESS, |element| match (element, parts.last_mut()) {
        (PathEl::MoveTo(point), _) => parts.push(vec![point]),
        (PathEl::LineTo(point), Some(part)) => part.push(point),
        (PathEl::ClosePath, Some(part)) => part.push(part[0]),
        _ => {}
    });
    parts
}

/// The fill and the stroke become two shapes, so that no stroke runs along the cut.
fn cut_shape(mark: &Mark<'_>, shape: &Shape, window: Rect) -> Vec<FrameItem> {
    let parts = polylines(&(mark.transform * shape_outline(shape)));
    let mut pieces = Vec::new();
    if shape.fill.is_some() {
        let rings: Vec<Vec<Point>> = parts.iter().map(|ring| clip_ring(ring, window)).collect();
        pieces.push((Path::joined(&rings, true), Shape { stroke: None, ..shape.clone() }));
    }
    if let Some(stroke) = &shape.stroke {
        let lines: Vec<Vec<Point>> = parts.iter().flat_map(|part| clip_line(part, window)).collect();
        let stroke = Some(scaled(stroke, mark.scale()));
        pieces.push((Path::joined(&lines, false), Shape { fill: None, stroke, ..shape.clone() }));
    }
    let mut items = Vec::new();
    for (outline, style) in pieces {
        if outline.elements().is_empty() {
            continue;
        }
        let shape = Shape { geometry: Geometry::Curve(to_curve(&outline)), ..style };
        let item = FrameItem::Shape(shape, Span::detached());
        items.push(match mark.tag {
            Some(tag) => tag.group(frame_of(item)),
            None => item,
        });
    }
    items
}

fn scaled(stroke: &FixedStroke, factor: f64) -> FixedStroke {
    let dash = stroke.dash.as_ref().map(|dash| DashPattern {
        array: dash.array.iter().map(|&length| length * factor).collect(),
        phase: dash.phase * factor,
    });
    FixedStroke { thickness: stroke.thickness * factor, dash, ..stroke.clone() }
}

/// The glyphs that lie wholly in the window, and how far along the text they start.
fn whole_glyphs(text: &TextItem, transform: Affine, window: Rect) -> Option<(TextItem, f64)> {
    let size = text.size.to_mm();
    let is_inside = |(glyph, origin): (&Glyph, Point)| {
        let room = Rect::new(
            origin.x,
            -ASCENT_EMS * size,
            origin.x + glyph.x_advance.get() * size,
            DESCENT_EMS * size,
        );
        window.contains_rect(transform.transform_rect_bbox(room))
    };
    let inside: Vec<bool> = text.glyphs.iter().zip(glyph_origins(text)).map(is_inside).collect();
    let first = inside.iter().position(|&is_inside| is_inside)?;
    let last = inside.iter().rposition(|&is_inside| is_inside)?;
    let kept = &text.glyphs[first..=last];
    let start = kept.iter().map(|glyph| glyph.range.start).min()?;
    let end = kept.iter().map(|glyph| glyph.range.end).max()?;
    let shifted =
        |glyph: &Glyph| Glyph { range: glyph.range.start - start..glyph.range.end - start, ..glyph.clone() };
    let rest = TextItem {
        text: text.text[start.into()..end.into()].into(),
        glyphs: kept.iter().map(shifted).collect(),
        ..text.clone()
    };
    let skipped: Em = text.glyphs[..first].iter().map(|glyph| glyph.x_advance).sum();
    Some((rest, skipped.get() * size))
}
