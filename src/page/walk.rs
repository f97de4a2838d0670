//! Visits a page's nested frames, step by step in the order of painting.

use kurbo::{Affine, BezPath};
use typst::layout::{Frame, FrameItem, GroupItem};
use typst::syntax::Span;
use typst::visualize::Geometry;
use typst_layout::Page;

use super::lengths::{from_curve, from_point, from_size, from_transform};
use super::mark::{Container, Mark};
use super::tag::Tag;

pub enum Step<'a> {
    Mark(Mark<'a>),
    /// What follows shows only inside this outline on the page, until the matching `EndClip`.
    Clip(BezPath),
    EndClip,
    /// What follows is in one layer, until `EndLayer`. It holds the phrase key of the layer's name.
    Layer(&'a str),
    EndLayer,
}

pub fn walk(page: &Page, visit: &mut dyn FnMut(Step<'_>)) {
    let container = Container { size: from_size(page.frame.size()), transform: Affine::IDENTITY };
    if let Some(fill) = page.fill_or_transparent() {
        let item = FrameItem::Shape(Geometry::Rect(page.frame.size()).filled(fill), Span::detached());
        visit(Step::Mark(Mark { item: &item, transform: Affine::IDENTITY, container, tag: None }));
    }
    walk_frame(&page.frame, Affine::IDENTITY, container, None, visit);
}

fn walk_frame(
    frame: &Frame,
    outer: Affine,
    container: Container,
    tag: Option<Tag<'_>>,
    visit: &mut dyn FnMut(Step<'_>),
) {
    // Typst spreads a gradient over the nearest frame that it calls hard.
    let container = if frame.kind().is_hard() {
        Container { size: from_size(frame.size()), transform: outer }
    } else {
        container
    };
    for (position, item) in frame.items() {
        let transform = outer.pre_translate(from_point(*position).to_vec2());
        match item {
            FrameItem::Group(group) => walk_group(group, transform, container, visit),
            FrameItem::Link(..) | FrameItem::Tag(_) => {}
            _ => visit(Step::Mark(Mark { item, transform, container, tag })),
        }
    }
}

fn walk_group(group: &GroupItem, outer: Affine, container: Container, visit: &mut dyn FnMut(Step<'_>)) {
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
