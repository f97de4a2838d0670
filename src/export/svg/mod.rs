//! Writes a page as SVG, with one user unit to the millimetre.

mod glyphs;
mod numbers;
mod outlines;
mod paint;
mod picture;
mod screen;
mod search;

use kurbo::{Affine, BezPath, Rect, Size};
use svg::Node;
use svg::node::element::{ClipPath, Definitions, Group, Path, Rectangle, Title};
use svg::node::{Blob, element::Element};
use typst::layout::FrameItem;
use typst::text::TextItem;
use typst::visualize::{Color, Image, Paint, Shape};

use crate::error::{Error, Result};
use crate::locale::short_number;
use crate::page::{self, Mark, Page, Patch, Step, Tag, is_similarity, shape_outline};
use glyphs::Glyphs;
use numbers::{LENGTH_DECIMALS, commands, matrix};
use outlines::text_outline;
use paint::Paints;
use screen::JoinedGlyphs;
use search::SearchableText;

pub fn write(page: &Page, title: &str) -> Result<Vec<u8>> {
    write_with(page, title, None)
}

/// Looks the same and is quicker to show, but its text cannot be searched.
pub fn write_for_screen(page: &Page, title: &str) -> Result<Vec<u8>> {
    write_with(page, title, Some(JoinedGlyphs::default()))
}

fn write_with(page: &Page, title: &str, joined: Option<JoinedGlyphs>) -> Result<Vec<u8>> {
    let size = page::from_size(page.frame.size());
    let mut writer = Writer { paper: size.to_rect(), joined, ..Writer::default() };
    page::walk(page, &mut |step| writer.step(step));
    writer.end_text();
    let [width, height] = [size.width, size.height].map(|length| short_number(length, LENGTH_DECIMALS));
    let mut document = svg::Document::new()
        .set("viewBox", format!("0 0 {width} {height}"))
        .set("width", format!("{width}mm"))
        .set("height", format!("{height}mm"))
        .set("stroke-linejoin", "round")
        // SVG 1.1 readers know only this form of link, and later ones still follow it.
        .set("xmlns:xlink", "http://www.w3.org/1999/xlink")
        .add(Title::new(title))
        .add(Rectangle::new().set("width", "100%").set("height", "100%").set("fill", "#ffffff"));
    for node in writer.nodes {
        document.append(node);
    }
    let document = document.add(writer.definitions).add(writer.words.finish());
    match writer.failure {
        Some(error) => Err(error),
        None => Ok(format!("{document}\n").into_bytes()),
    }
}

#[derive(Default)]
struct Writer {
    paper: Rect,
    /// The nodes of the innermost open clip, or else of the page.
    nodes: Vec<Box<dyn Node>>,
    open_clips: Vec<OpenClip>,
    clip_count: usize,
    open_text: Option<OpenText>,
    definitions: Definitions,
    glyphs: Glyphs,
    /// For the screen, this takes the place of `glyphs` and `words`.
    joined: Option<JoinedGlyphs>,
    paints: Paints,
    words: SearchableText,
    failure: Option<Error>,
}

struct OpenClip {
    group: Group,
    nodes_before: Vec<Box<dyn Node>>,
}

/// Neighbouring texts of one colour, which share a group.
struct OpenText {
    colour: Color,
    glyphs: String,
}

impl Writer {
    fn step(&mut self, step: Step<'_>) {
        match step {
            Step::Mark(mark) => self.mark(&mark),
            Step::Clip(outline) => self.clip(&outline),
            Step::EndClip => self.end_clip(),
            Step::Layer(_) | Step::EndLayer => {}
        }
    }

    fn add(&mut self, node: impl Into<Box<dyn Node>>) {
        self.end_text();
        self.nodes.push(node.into());
    }

    fn end_text(&mut self) {
        if let Some(OpenText { colour, mut glyphs }) = self.open_text.take() {
            glyphs.truncate(glyphs.trim_end().len());
            let mut group = Element::new("g");
            paint::solid(&mut group, "fill", &colour);
            group.append(Blob::new(glyphs));
            self.nodes.push(group.into());
        }
    }

    fn clip(&mut self, outline: &BezPath) {
        self.end_text();
        let id = format!("clip{}", self.clip_count);
        self.clip_count += 1;
        let group = Group::new().set("clip-path", format!("url(#{id})"));
        self.definitions.append(ClipPath::new().set("id", id).add(Path::new().set("d", commands(outline))));
        self.open_clips.push(OpenClip { group, nodes_before: std::mem::take(&mut self.nodes) });
    }

    fn end_clip(&mut self) {
        self.end_text();
        if let Some(OpenClip { mut group, nodes_before }) = self.open_clips.pop() {
            for node in std::mem::replace(&mut self.nodes, nodes_before) {
                group.append(node);
            }
            self.nodes.push(group.into());
        }
    }

    /// What SVG cannot express goes in as pixels. The methods for each kind of mark return false for that.
    fn mark(&mut self, mark: &Mark<'_>) {
        let is_written = match mark.item {
            FrameItem::Shape(shape, _) => self.shape(mark, shape),
            FrameItem::Text(text) => self.text(mark, text),
            FrameItem::Image(image, size, _) => self.image(mark, image, page::from_size(*size)),
            _ => true,
        };
        if !is_written && let Some(patch) = Patch::new(mark, self.paper) {
            match picture::patch(&patch) {
                Ok(element) => self.add(element),
                Err(error) => self.failure = Some(error),
            }
        }
    }

    fn image(&mut self, mark: &Mark<'_>, image: &Image, size: Size) -> bool {
        let Some(element) = picture::embedded(image, size, mark.transform) else { return false };
        self.add(element);
        true
    }

    fn shape(&mut self, mark: &Mark<'_>, shape: &Shape) -> bool {
        let style =
            paint::Style { fill: shape.fill.as_ref(), stroke: shape.stroke.as_ref(), shape: Some(shape) };
        self.path(mark, shape_outline(shape), &style)
    }

    fn path(&mut self, mark: &Mark<'_>, mut outline: BezPath, style: &paint::Style<'_>) -> bool {
        let mut element = Element::new("path");
        // Where it can, a path is written in the page's own millimetres, for programs that measure it.
        let to_written = if is_similarity(mark.transform) { mark.transform } else { Affine::IDENTITY };
        if to_written != mark.transform {
            element.assign("transform", matrix(mark.transform));
        }
        if !self.paints.apply(&mut element, style, mark, to_written, &mut self.definitions) {
            return false;
        }
        outline.apply_affine(to_written);
        element.assign("d", commands(&outline));
        match mark.tag {
            Some(Tag::Line { family, value }) => {
                element.assign("data-line", family);
                element.assign("data-value", value);
            }
            Some(Tag::Named(name)) => element.assign("data-name", name),
            _ => {}
        }
        self.add(element);
        true
    }

    fn text(&mut self, mark: &Mark<'_>, text: &TextItem) -> bool {
        if self.joined.is_none() {
            self.words.add(text, mark.transform);
        }
        let (Paint::Solid(colour), None) = (&text.fill, &text.stroke) else {
            let style = paint::Style { fill: Some(&text.fill), stroke: text.stroke.as_ref(), shape: None };
            return self.path(mark, text_outline(text), &style);
        };
        if self.open_text.as_ref().is_some_and(|open| open.colour != *colour) {
            self.end_text();
        }
        let open =
            self.open_text.get_or_insert_with(|| OpenText { colour: colour.clone(), glyphs: String::new() });
        match &mut self.joined {
            Some(joined) => joined.draw(text, mark.transform, &mut open.glyphs),
            None => self.glyphs.draw(text, mark.transform, &mut open.glyphs, &mut self.definitions),
        }
        true
    }
}
