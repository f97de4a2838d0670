//! What `flow.typ` is given of a handout, and what is read from the pages that it makes.
//! The names of the serialised fields must stay as they are, since users' templates read them.

use serde::Serialize;
use typst::layout::{Frame, FrameItem, GroupItem};

use crate::page;
use crate::plot::Point;
use crate::prose::markdown::Block;
use crate::typeset::engine::add_missing_kerning;

const LABEL_PREFIX: &str = "piece-";

/// Lengths are millimetres.
#[derive(Serialize)]
pub struct FlowInput<'a> {
    pub width: f64,
    pub height: f64,
    /// How much lower the first page starts.
    pub lead: f64,
    pub gutter: f64,
    /// The size of the type, in points.
    pub size: f64,
    pub language: &'a str,
    pub mono: bool,
    pub items: Vec<Item<'a>>,
    /// The width of each picture.
    pub pictures: &'a [f64],
}

/// An item that text may run beside has its width in `narrow`.
#[derive(Clone, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case", rename_all_fields = "kebab-case")]
pub enum Item<'a> {
    NewPage,
    Prose {
        block: &'a Block,
        /// The position, among all the pictures, of the first one in this block's text.
        first_picture: usize,
        narrow: Option<f64>,
    },
    /// Room for a piece that is put in afterwards.
    Room {
        label: String,
        width: f64,
        height: f64,
        /// Above and below, in ems.
        spacing: f64,
        /// Whether it stays on one page with the next item.
        sticky: bool,
        narrow: Option<f64>,
    },
}

/// The label of the room for the entry at this position.
pub fn room_label(entry: usize) -> String {
    format!("{LABEL_PREFIX}{entry}")
}

/// The position of the entry that a group is the room for.
fn entry_of(group: &GroupItem) -> Option<usize> {
    group.label?.resolve().strip_prefix(LABEL_PREFIX)?.parse().ok()
}

pub struct FlowedPage {
    /// The text, without the rooms.
    pub frame: Frame,
    pub rooms: Vec<Room>,
    /// The y of the last line of text.
    pub text_bottom: f64,
}

/// Where Typst left room for a piece.
pub struct Room {
    pub entry: usize,
    pub corner: Point,
}

impl From<Frame> for FlowedPage {
    fn from(mut frame: Frame) -> Self {
        let mut flowed = Self { frame: Frame::soft(frame.size()), rooms: Vec::new(), text_bottom: 0.0 };
        flowed.find_rooms_and_text(&frame, Point::ZERO);
        detach(&mut frame);
        Self { frame, ..flowed }
    }
}

impl FlowedPage {
    fn find_rooms_and_text(&mut self, frame: &Frame, origin: Point) {
        for (position, item) in frame.items() {
            let corner = origin + page::from_point(*position).to_vec2();
            match item {
                FrameItem::Group(group) => match entry_of(group) {
                    Some(entry) => self.rooms.push(Room { entry, corner }),
                    None => self.find_rooms_and_text(&group.frame, corner),
                },
                FrameItem::Image(_, size, _) => {
                    self.text_bottom = self.text_bottom.max(corner.y + size.y.to_mm());
                }
                FrameItem::Text(_) | FrameItem::Shape(..) => {
                    self.text_bottom = self.text_bottom.max(corner.y)
                }
                _ => {}
            }
        }
    }
}

/// Takes out the rooms, tags and links, which tie a frame to the run of Typst that made it. Also kerns its text.
fn detach(frame: &mut Frame) {
    frame.retain(|item| {
        match item {
            FrameItem::Group(group) if group.label.is_some() => return false,
            FrameItem::Group(group) => detach(&mut group.frame),
            FrameItem::Text(text) => add_missing_kerning(text),
            FrameItem::Tag(_) | FrameItem::Link(..) => return false,
            _ => {}
        }
        true
    });
}
