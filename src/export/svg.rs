//! A page as SVG. Text is glyph outlines, each defined once, under transparent text for searching:
//! embedded fonts would work only in browsers.

use std::collections::HashMap;

use base64::Engine;
use kurbo::{Affine, BezPath};
use rustybuzz::ttf_parser::{GlyphId, OutlineBuilder};
use svg::Node;
use svg::node::element::{Definitions, Group, Image, Path, Rectangle, Text, Title, Use};
use typst::text::FontInstance;
use typst::visualize::{ExchangeFormat, ImageKind, RasterFormat};

use crate::plot::geometry::RIGHT;
use crate::plot::svg::{commands, document, number, path};
use crate::plot::{Colour, Drawing, Mark, Picture, TextRun};

pub fn write(drawing: &Drawing, title: &str) -> Vec<u8> {
    let paper = Rectangle::new().set("width", "100%").set("height", "100%").set("fill", "#ffffff");
    // SVG 1.1 readers know only this form of link, and later ones still follow it.
    let mut page = document(drawing.size)
        .set("xmlns:xlink", "http://www.w3.org/1999/xlink")
        .add(Title::new(title))
        .add(paper);
    let mut glyphs = Glyphs::default();
    let mut words =
        Group::new().set("fill-opacity", 0).set("font-family", "'DejaVu Sans Condensed', sans-serif");
    let mut ink: Option<(Colour, Group)> = None;
    for item in &drawing.items {
        let colour = if let Mark::Text(text) = &item.mark { Some(text.colour) } else { None };
        if let Some((_, group)) = ink.take_if(|(open, _)| Some(*open) != colour) {
            page.append(group);
        }
        match &item.mark {
            Mark::Path(line) => page.append(path(line)),
            Mark::Picture(picture) => page.append(image(picture)),
            Mark::Text(text) => {
                glyphs.draw(
                    text,
                    &mut ink
                        .get_or_insert_with(|| (text.colour, Group::new().set("fill", text.colour.hex())))
                        .1,
                );
                words.append(searchable(text));
            }
        }
    }
    ink.into_iter().for_each(|(_, group)| page.append(group));
    format!("{}\n", page.add(glyphs.definitions).add(words)).into_bytes()
}

#[derive(Default)]
struct Glyphs {
    fonts: Vec<FontInstance>,
    /// By font, glyph and size in micrometres; `None` for a space.
    ids: HashMap<(usize, u16, u64), Option<usize>>,
    definitions: Definitions,
}

impl Glyphs {
    fn id(&mut self, text: &TextRun, glyph: u16) -> Option<usize> {
        let font = &text.run.font;
        let index = self.fonts.iter().position(|known| known == font).unwrap_or_else(|| {
            self.fonts.push(font.clone());
            self.fonts.len() - 1
        });
        let next = self.ids.len();
        *self.ids.entry((index, glyph, (text.size * 1e3).round() as u64)).or_insert_with(|| {
            let mut outline = Outline::default();
            font.ttf().outline_glyph(GlyphId(glyph), &mut outline)?;
            let scale = text.size / font.units_per_em();
            outline.0.apply_affine(Affine::scale_non_uniform(scale, -scale));
            self.definitions.append(Path::new().set("id", format!("g{next}")).set("d", commands(&outline.0)));
            Some(next)
        })
    }

    fn draw(&mut self, text: &TextRun, parent: &mut Group) {
        let mut turned = transform(text).map(|matrix| Group::new().set("transform", matrix));
        let origin = if turned.is_some() { kurbo::Point::ZERO } else { text.origin };
        for glyph in &text.run.glyphs {
            if let Some(id) = self.id(text, glyph.id) {
                let (x, y) =
                    (number(origin.x + glyph.x * text.size, 2), number(origin.y - glyph.y * text.size, 2));
                turned
                    .as_mut()
                    .unwrap_or(parent)
                    .append(Use::new().set("xlink:href", format!("#g{id}")).set("x", x).set("y", y));
            }
        }
        turned.into_iter().for_each(|group| parent.append(group));
    }
}

/// `None` for level text.
fn transform(text: &TextRun) -> Option<String> {
    let (cos, sin, x, y) = (text.direction.x, text.direction.y, text.origin.x, text.origin.y);
    (text.direction != RIGHT)
        .then(|| format!("matrix({})", [cos, sin, -sin, cos, x, y].map(|value| number(value, 4)).join(" ")))
}

fn searchable(text: &TextRun) -> Text {
    let element = Text::new(text.run.text.as_str())
        .set("font-size", number(text.size, 2))
        .set("textLength", number(text.run.width() * text.size, 2));
    match transform(text) {
        Some(matrix) => element.set("transform", matrix),
        None => element.set("x", number(text.origin.x, 2)).set("y", number(text.origin.y, 2)),
    }
}

fn image(picture: &Picture) -> Image {
    let redrawn;
    let (kind, bytes) = match picture.image.kind() {
        ImageKind::Svg(image) => {
            // Written anew from its shapes, which leaves out scripts and links.
            redrawn = image.tree().to_string(&usvg::WriteOptions::default());
            ("svg+xml", redrawn.as_bytes())
        }
        ImageKind::Raster(image) => match image.format() {
            RasterFormat::Exchange(ExchangeFormat::Jpg) => ("jpeg", image.data().as_slice()),
            RasterFormat::Exchange(ExchangeFormat::Gif) => ("gif", image.data().as_slice()),
            RasterFormat::Exchange(ExchangeFormat::Webp) => ("webp", image.data().as_slice()),
            _ => ("png", image.data().as_slice()),
        },
        ImageKind::Pdf(_) => ("png", &[][..]),
    };
    let rect = picture.rect;
    let sides = [("x", rect.x0), ("y", rect.y0), ("width", rect.width()), ("height", rect.height())];
    let address =
        format!("data:image/{kind};base64,{}", base64::engine::general_purpose::STANDARD.encode(bytes));
    sides.into_iter().fold(Image::new().set("xlink:href", address), |image, (name, value)| {
        image.set(name, number(value, 3))
    })
}

#[derive(Default)]
struct Outline(BezPath);

impl OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to((x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to((x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to((x1, y1), (x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.curve_to((x1, y1), (x2, y2), (x, y));
    }

    fn close(&mut self) {
        self.0.close_path();
    }
}
