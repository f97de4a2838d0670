//! Where each value of a spec stands in its text, which serde_yaml does not tell. The parser here is a
//! port of the same libyaml, so the two agree on what a text holds.

use std::ops::Range;

use libyaml_safer::{Event, EventData, MappingStyle, Parser, SequenceStyle};

pub struct Outline {
    pub root: Piece,
    pub has_aliases: bool,
}

pub struct Piece {
    /// In bytes. It includes an anchor.
    pub span: Range<usize>,
    pub anchor: Option<String>,
    pub shape: Shape,
}

pub enum Shape {
    Scalar(String),
    Alias,
    List(Style, Vec<Piece>),
    Map(Style, Vec<(Piece, Piece)>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// On indented lines.
    Block,
    /// In brackets or braces.
    Flow,
}

impl Piece {
    pub fn is_block(&self) -> bool {
        matches!(self.shape, Shape::List(Style::Block, _) | Shape::Map(Style::Block, _))
    }

    pub fn text(&self) -> Option<&str> {
        if let Shape::Scalar(text) = &self.shape { Some(text) } else { None }
    }
}

/// `text` must be one that a spec's reader has accepted, which bounds its depth.
pub fn read(text: &str) -> Option<Outline> {
    let mut parser = Parser::new();
    parser.set_input(text.as_bytes());
    let events: Vec<Event> = parser.collect::<Result<_, _>>().ok()?;
    let has_aliases = events.iter().any(|event| matches!(event.data, EventData::Alias { .. }));
    // The stream's start and the document's come first.
    let mut events = events.into_iter().skip(2);
    let nothing = Piece { span: text.len()..text.len(), anchor: None, shape: Shape::Scalar(String::new()) };
    Some(Outline { root: next(text, &mut events).unwrap_or(nothing), has_aliases })
}

/// The next value, or else where the list or map ends.
fn next(text: &str, events: &mut dyn Iterator<Item = Event>) -> Result<Piece, usize> {
    let event = events.next().ok_or(text.len())?;
    let start = event.start_mark.index as usize;
    let end = event.end_mark.index as usize;
    let (anchor, shape, end) = match event.data {
        EventData::Alias { .. } => (None, Shape::Alias, end),
        // Text after `|` or `>` ends with its blank lines.
        EventData::Scalar { anchor, value, .. } => {
            (anchor, Shape::Scalar(value), start + text[start..end].trim_end().len())
        }
        EventData::SequenceStart { anchor, style, .. } => {
            let style = if style == SequenceStyle::Flow { Style::Flow } else { Style::Block };
            let (items, end) = children(text, events, style);
            (anchor, Shape::List(style, items), end)
        }
        EventData::MappingStart { anchor, style, .. } => {
            let style = if style == MappingStyle::Flow { Style::Flow } else { Style::Block };
            let (children, end) = children(text, events, style);
            let mut children = children.into_iter();
            let entries = std::iter::from_fn(|| children.next().zip(children.next())).collect();
            (anchor, Shape::Map(style, entries), end)
        }
        _ => return Err(end),
    };
    Ok(Piece { span: start..end.max(start), anchor, shape })
}

/// Also gives their end. The parser puts a block's end after the comments that follow it.
fn children(text: &str, events: &mut dyn Iterator<Item = Event>, style: Style) -> (Vec<Piece>, usize) {
    let mut children: Vec<Piece> = Vec::new();
    loop {
        match next(text, events) {
            Ok(child) => children.push(child),
            Err(closed) => {
                let last = children.last().filter(|_| style == Style::Block);
                let end = last.map_or(closed, |last| last.span.end);
                return (children, end);
            }
        }
    }
}
