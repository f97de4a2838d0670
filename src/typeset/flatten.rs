//! Typst's nested frames to one flat drawing in page coordinates.

use std::sync::Arc;

use kurbo::{Affine, BezPath, Point, Rect, Shape as _, Size, Vec2};
use typst::layout::{Frame, FrameItem};
use typst::text::TextItem;
use typst::visualize::{CurveItem, Geometry, Image, ImageKind, Paint, Shape};

use super::engine::Placed;
use crate::math::round_to;
use crate::plot::{Colour, Drawing, Glyph, Item, Mark, Path, Pen, Picture, Run, TextRun};

fn point(point: typst::layout::Point) -> Point {
    Point::new(point.x.to_mm(), point.y.to_mm())
}

fn size(size: typst::layout::Size) -> Size {
    Size::new(size.x.to_mm(), size.y.to_mm())
}

/// Calls `visit` with every leaf and the transform from its own millimetres to the page's.
fn walk(frame: &Frame, outer: Affine, visit: &mut impl FnMut(&FrameItem, Affine)) {
    for (position, item) in frame.items() {
        let affine = outer * Affine::translate(point(*position).to_vec2());
        match item {
            FrameItem::Group(group) => {
                let t = group.transform;
                walk(
                    &group.frame,
                    affine
                        * Affine::new([
                            t.sx.get(),
                            t.ky.get(),
                            t.kx.get(),
                            t.sy.get(),
                            t.tx.to_mm(),
                            t.ty.to_mm(),
                        ]),
                    visit,
                );
            }
            leaf => visit(leaf, affine),
        }
    }
}

fn is_figure(image: &Image, figure: &Placed) -> bool {
    matches!(image.kind(), ImageKind::Svg(svg) if svg.data().as_slice() == figure.svg.as_slice())
}

/// The scale and corner of the image that stands for a figure.
fn placement(extent: typst::layout::Size, affine: Affine, figure: &Placed) -> (f64, Vec2) {
    let rect = affine.transform_rect_bbox(size(extent).to_rect());
    (round_to(rect.width() / figure.drawing.size.width, 6), rect.origin().to_vec2())
}

/// The scale and corner at which a template placed the figure.
pub fn find_figure(page: &Frame, figure: &Placed) -> Option<(f64, Vec2)> {
    let mut found = None;
    walk(page, Affine::IDENTITY, &mut |item, affine| match item {
        FrameItem::Image(image, extent, _) if is_figure(image, figure) => {
            found = Some(placement(*extent, affine, figure));
        }
        _ => {}
    });
    found
}

pub fn page(frame: &Frame, figure: Option<&Placed>) -> Drawing {
    let mut items = Vec::new();
    walk(frame, Affine::IDENTITY, &mut |item, affine| {
        let mark = match (item, figure) {
            (FrameItem::Image(image, extent, _), Some(figure)) if is_figure(image, figure) => {
                let (scale, offset) = placement(*extent, affine, figure);
                return items.extend(figure.drawing.clone().transformed(scale, offset).items);
            }
            (FrameItem::Image(image, extent, _), _) => Mark::Picture(Picture {
                image: image.clone(),
                rect: affine.transform_rect_bbox(size(*extent).to_rect()),
            }),
            (FrameItem::Text(item), _) if !item.text.trim().is_empty() => Mark::Text(text(item, affine)),
            (FrameItem::Shape(item, _), _) => Mark::Path(path(item, affine)),
            _ => return,
        };
        match (items.last_mut().map(|last: &mut Item| &mut last.mark), mark) {
            (Some(Mark::Text(last)), Mark::Text(next)) if continues(last, &next) => append(last, &next),
            (_, mark) => items.push(Item { layer: None, mark }),
        }
    });
    let extent = size(frame.size());
    Drawing { size: Size::new(round_to(extent.width, 3), round_to(extent.height, 3)), items }
}

/// Typst sets each digit of a formula on its own, which would hide the number from a search.
fn continues(first: &TextRun, second: &TextRun) -> bool {
    let end = first.origin + first.direction * first.run.width() * first.size;
    (&first.run.font, first.size, first.colour, first.direction)
        == (&second.run.font, second.size, second.colour, second.direction)
        && end.distance(second.origin) < 1e-3
}

fn append(first: &mut TextRun, second: &TextRun) {
    let run = Arc::make_mut(&mut first.run);
    let (width, length) = (run.width(), run.text.len());
    run.text.push_str(&second.run.text);
    run.glyphs.extend(second.run.glyphs.iter().map(|glyph| Glyph {
        x: glyph.x + width,
        text: glyph.text.start + length..glyph.text.end + length,
        ..*glyph
    }));
}

/// Transparency becomes a tint, and a gradient its first colour.
fn colour(paint: &Paint) -> Colour {
    let solid = match paint {
        Paint::Solid(colour) => Some(colour.clone()),
        Paint::Gradient(gradient) => gradient.stops_ref().first().map(|(colour, _)| colour.clone()),
        Paint::Tiling(_) => None,
    };
    let (red, green, blue, alpha) =
        solid.map_or((0, 0, 0, 128), |colour| colour.to_rgb().into_format::<u8, u8>().into_components());
    Colour(red, green, blue).tint(f64::from(alpha) / 255.0)
}

fn text(item: &TextItem, affine: Affine) -> TextRun {
    let mut pen = 0.0;
    let glyph = |glyph: &typst::text::Glyph| {
        let advance = glyph.x_advance.get();
        pen += advance;
        Glyph {
            id: glyph.id,
            x: pen - advance + glyph.x_offset.get(),
            y: glyph.y_offset.get(),
            advance,
            text: glyph.range(),
        }
    };
    let run = Run {
        font: item.font.clone(),
        text: item.text.to_string(),
        glyphs: item.glyphs.iter().map(glyph).collect(),
    };
    let along = Vec2::new(affine.as_coeffs()[0], affine.as_coeffs()[1]);
    let direction = crate::plot::geometry::unit(along);
    TextRun {
        run: Arc::new(run),
        origin: affine * Point::ZERO,
        direction,
        size: item.size.to_mm() * along.length(),
        colour: colour(&item.fill),
    }
}

fn path(shape: &Shape, affine: Affine) -> Path {
    let mut outline = BezPath::new();
    match &shape.geometry {
        Geometry::Line(end) => {
            outline.move_to(Point::ZERO);
            outline.line_to(point(*end));
        }
        Geometry::Rect(extent) => outline = Rect::from_origin_size(Point::ZERO, size(*extent)).to_path(0.1),
        Geometry::Curve(curve) => {
            if !matches!(curve.0.first(), Some(CurveItem::Move(_))) {
                outline.move_to(Point::ZERO);
            }
            for step in &curve.0 {
                match *step {
                    CurveItem::Move(to) => outline.move_to(point(to)),
                    CurveItem::Line(to) => outline.line_to(point(to)),
                    CurveItem::Cubic(first, second, to) => {
                        outline.curve_to(point(first), point(second), point(to))
                    }
                    CurveItem::Close => outline.close_path(),
                }
            }
        }
    }
    outline.apply_affine(affine);
    let pen = shape.stroke.as_ref().map(|stroke| {
        let dashes = stroke.dash.iter().flat_map(|dash| &dash.array).map(|length| length.to_mm()).collect();
        Pen { colour: colour(&stroke.paint), width: stroke.thickness.to_mm(), dashes }
            .scaled(affine.determinant().abs().sqrt())
    });
    Path { outline, pen, fill: shape.fill.as_ref().map(colour), tag: None }
}
