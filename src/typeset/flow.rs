//! What `flow.typ` is given of a handout, and what is read from the pages that it makes.

use serde::Serialize;
use typst::foundations::Bytes;
use typst::layout::{Frame, FrameItem};

use super::finish::kern;
use crate::error::Result;
use crate::page;
use crate::plot::Point;
use crate::prose::markdown::Block;

const LABEL: &str = "piece-";

/// Runs `flow.typ`, and gives a frame for each page.
pub trait Flows {
    fn flow(&self, input: &FlowInput<'_>) -> Result<Vec<Frame>>;
}

/// Lengths are millimetres.
#[derive(Serialize)]
pub struct FlowInput<'a> {
    pub width: f64,
    pub height: f64,
    /// What the first page has less.
    pub lead: f64,
    pub gutter: f64,
    /// Of the type, in points.
    pub size: f64,
    pub language: &'a str,
    pub mono: bool,
    pub items: Vec<Item<'a>>,
    /// The width of each.
    pub pictures: &'a [f64],
    #[serde(skip)]
    pub picture_files: &'a [Bytes],
}

/// `narrow` is the width of one that text may run beside.
#[derive(Clone, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case", rename_all_fields = "kebab-case")]
pub enum Item<'a> {
    NewPage,
    Prose {
        block: &'a Block,
        first_picture: usize,
        narrow: Option<f64>,
    },
    /// Room for something that is put in afterwards. `spacing` is in ems, and a `sticky` one stays with the next.
    Room {
        label: String,
        width: f64,
        height: f64,
        spacing: f64,
        sticky: bool,
        narrow: Option<f64>,
    },
}

pub fn label(index: usize) -> String {
    format!("{LABEL}{index}")
}

/// One page as it was flowed.
pub struct Flowed {
    pub frame: Frame,
    /// Each room by the index in its label, with its corner.
    pub rooms: Vec<(usize, Point)>,
    /// The y of its last line of text.
    pub text_bottom: f64,
}

impl From<Frame> for Flowed {
    fn from(mut frame: Frame) -> Self {
        let mut flowed = Self { frame: Frame::soft(frame.size()), rooms: Vec::new(), text_bottom: 0.0 };
        flowed.survey(&frame, Point::ZERO);
        tidy(&mut frame);
        Self { frame, ..flowed }
    }
}

impl Flowed {
    fn survey(&mut self, frame: &Frame, corner: Point) {
        for (position, item) in frame.items() {
            let at = corner + page::from_point(*position).to_vec2();
            match item {
                FrameItem::Group(group) => {
                    match group.label.and_then(|label| label.resolve().strip_prefix(LABEL)?.parse().ok()) {
                        Some(index) => self.rooms.push((index, at)),
                        None => self.survey(&group.frame, at),
                    }
                }
                FrameItem::Image(_, size, _) => {
                    self.text_bottom = self.text_bottom.max(at.y + size.y.to_mm())
                }
                FrameItem::Text(_) | FrameItem::Shape(..) => self.text_bottom = self.text_bottom.max(at.y),
                _ => {}
            }
        }
    }
}

/// Takes out what ties a frame to the run of Typst that made it.
fn tidy(frame: &mut Frame) {
    frame.retain(|item| {
        match item {
            FrameItem::Group(group) if group.label.is_some() => return false,
            FrameItem::Group(group) => tidy(&mut group.frame),
            FrameItem::Text(text) => kern(text),
            FrameItem::Tag(_) | FrameItem::Link(..) => return false,
            _ => {}
        }
        true
    });
}
