//! Puts a figure on Typst's page: its lines as an SVG image, and its labels as Typst's own text.
//!
//! Labels inside the SVG would be shaped a second time and reach the PDF glyph by glyph.

use typst::layout::{Abs, Em, Frame, FrameItem, GroupItem, Point, Ratio, Size, Transform};
use typst::syntax::Span;
use typst::text::{Glyph, Lang, TextItem};
use typst::visualize::Color;

use super::engine::Placed;
use super::flatten;
use crate::plot::{Drawing, Mark, TextRun};

pub fn lines_as_svg(drawing: &Drawing) -> String {
    let paths = drawing
        .items
        .iter()
        .filter_map(|item| if let Mark::Path(path) = &item.mark { Some(path) } else { None });
    paths
        .fold(crate::plot::svg::document(drawing.size), |document, path| {
            document.add(crate::plot::svg::path(path))
        })
        .to_string()
}

pub fn add_labels(page: &mut Frame, figure: &Placed) {
    let Some((scale, offset)) = flatten::find_figure(page, figure) else { return };
    let position = |point: kurbo::Point| {
        Point::new(Abs::mm(point.x * scale + offset.x), Abs::mm(point.y * scale + offset.y))
    };
    for item in &figure.drawing.items {
        match &item.mark {
            Mark::Text(text) => page.push(position(text.origin), text_item(text, scale)),
            Mark::Picture(picture) => {
                let size =
                    Size::new(Abs::mm(picture.rect.width() * scale), Abs::mm(picture.rect.height() * scale));
                page.push(
                    position(picture.rect.origin()),
                    FrameItem::Image(picture.image.clone(), size, Span::detached()),
                );
            }
            Mark::Path(_) => {}
        }
    }
}

/// Gives Typst's text the same added kerning as it was measured with.
pub fn kern(frame: &mut Frame) {
    frame.retain(|item| {
        match item {
            FrameItem::Group(group) => kern(&mut group.frame),
            FrameItem::Text(text) if !text.text.is_ascii() => {
                for glyph in &mut text.glyphs {
                    glyph.x_advance += Em::new(crate::plot::missing_kerning(&text.text, glyph.range().start));
                }
            }
            _ => {}
        }
        true
    });
}

fn text_item(text: &TextRun, scale: f64) -> FrameItem {
    let mut pen = 0.0;
    let glyph = |glyph: &crate::plot::Glyph| {
        pen += glyph.advance;
        Glyph {
            id: glyph.id,
            x_advance: Em::new(glyph.advance),
            x_offset: Em::new(crate::math::round_to(glyph.x + glyph.advance - pen, 6)),
            y_advance: Em::zero(),
            y_offset: Em::new(glyph.y),
            range: glyph.text.start as u16..glyph.text.end as u16,
            span: (Span::detached(), 0),
        }
    };
    let item = FrameItem::Text(TextItem {
        font: text.run.font.clone(),
        size: Abs::mm(text.size * scale),
        fill: Color::from_u8(text.colour.0, text.colour.1, text.colour.2, 255).into(),
        stroke: None,
        lang: Lang::ENGLISH,
        region: None,
        text: text.run.text.as_str().into(),
        glyphs: text.run.glyphs.iter().map(glyph).collect(),
    });
    if text.direction == crate::plot::geometry::RIGHT {
        return item;
    }
    let mut frame = Frame::soft(Size::zero());
    frame.push(Point::zero(), item);
    let (cos, sin) = (Ratio::new(text.direction.x), Ratio::new(text.direction.y));
    FrameItem::Group(GroupItem {
        transform: Transform { sx: cos, ky: sin, kx: -sin, sy: cos, ..Transform::identity() },
        ..GroupItem::new(frame)
    })
}
