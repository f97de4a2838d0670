//! What a group of marks stands for, kept in the group's Typst label.

use typst::foundations::Label;
use typst::layout::{Frame, FrameItem, GroupItem};
use typst::utils::PicoStr;

/// Sets these labels apart from any that a template gives.
const PREFIX: &str = "airsheet:";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag<'a> {
    /// A layer, by the phrase key of its name.
    Layer(&'a str),
    /// One of a family of isolines, with its value in digits.
    Line { family: &'a str, value: &'a str },
    /// A trace or an area.
    Named(&'a str),
}

impl<'a> Tag<'a> {
    pub fn read(label: &'a str) -> Option<Self> {
        match label.strip_prefix(PREFIX)?.split_once(' ')? {
            ("layer", key) => Some(Self::Layer(key)),
            ("line", rest) => rest.rsplit_once(' ').map(|(family, value)| Self::Line { family, value }),
            ("named", name) => Some(Self::Named(name)),
            _ => None,
        }
    }

    /// A group that holds the frame and has this tag.
    pub fn group(self, frame: Frame) -> FrameItem {
        let label = match self {
            Self::Layer(key) => [PREFIX, "layer ", key].concat(),
            Self::Line { family, value } => [PREFIX, "line ", family, " ", value].concat(),
            Self::Named(name) => [PREFIX, "named ", name].concat(),
        };
        FrameItem::Group(GroupItem { label: Label::new(PicoStr::intern(&label)), ..GroupItem::new(frame) })
    }
}
