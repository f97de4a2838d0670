//! The shape of a YAML text as it is written, with the position of each value. Errors take their lines from
//! it, and the form takes from it the stretches of text that it edits.

use std::collections::HashMap;
use std::ops::Range;

use libyaml_safer::{Encoding, Event, EventData, MappingStyle, Parser, SequenceStyle};

use super::position::Position;
use super::syntax::{self, Fault};
use super::{messages, parser_input};
use crate::error::Error;
use crate::files::TextFile;

/// The most levels of lists and maps around a value.
pub const MOST_LEVELS: usize = 64;

#[derive(Clone, Debug)]
pub struct Outline {
    pub root: Piece,
    pub has_aliases: bool,
    /// One for each single value or alias, and two for each list or map.
    pub event_count: usize,
}

/// A key or value as it is written.
#[derive(Clone, Debug)]
pub struct Piece {
    /// In bytes. It includes an anchor and a tag.
    pub span: Range<usize>,
    pub start: Position,
    pub anchor: Option<Anchor>,
    pub tag: Option<Tag>,
    pub shape: Shape,
}

#[derive(Clone, Debug)]
pub struct Anchor {
    pub name: String,
    number: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    /// Such as `!!str`.
    Global,
    /// Such as `!mine`. In a spec it is text that lacks its quotes.
    Local,
}

#[derive(Clone, Debug)]
pub enum Shape {
    Scalar(String),
    /// With the number of its anchor.
    Alias(usize),
    List(Style, Vec<Piece>),
    Map(Style, Vec<(Piece, Piece)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// On indented lines.
    Block,
    /// In brackets or braces.
    Flow,
}

impl Piece {
    fn empty(offset: usize, start: Position) -> Self {
        Self { span: offset..offset, start, anchor: None, tag: None, shape: Shape::Scalar(String::new()) }
    }

    pub fn is_block(&self) -> bool {
        matches!(self.shape, Shape::List(Style::Block, _) | Shape::Map(Style::Block, _))
    }

    pub fn text(&self) -> Option<&str> {
        if let Shape::Scalar(text) = &self.shape { Some(text) } else { None }
    }

    /// The items of a list, or the keys and values of a map, in reading order.
    pub fn children(&self) -> Vec<&Piece> {
        match &self.shape {
            Shape::List(_, items) => items.iter().collect(),
            Shape::Map(_, entries) => entries.iter().flat_map(|(key, value)| [key, value]).collect(),
            Shape::Scalar(_) | Shape::Alias(_) => Vec::new(),
        }
    }
}

/// The pieces of an outline that have an anchor, by its number.
pub struct Anchors<'a>(HashMap<usize, &'a Piece>);

impl<'a> Anchors<'a> {
    pub fn of(outline: &'a Outline) -> Self {
        let mut anchors = Self(HashMap::new());
        anchors.collect(&outline.root);
        anchors
    }

    fn collect(&mut self, piece: &'a Piece) {
        if let Some(anchor) = &piece.anchor {
            self.0.insert(anchor.number, piece);
        }
        for child in piece.children() {
            self.collect(child);
        }
    }

    /// What an alias stands for. Any other piece stands for itself.
    pub fn resolve(&self, piece: &'a Piece) -> &'a Piece {
        match piece.shape {
            Shape::Alias(number) => self.0.get(&number).copied().unwrap_or(piece),
            _ => piece,
        }
    }
}

/// The outline as far as the text can be parsed, and the error that stopped the parser, if one did.
pub fn parse(file: &TextFile) -> (Outline, Option<Error>) {
    let input = parser_input::prepare(&file.text);
    let mut parser = Parser::new();
    parser.set_encoding(Encoding::Utf8);
    parser.set_input(input.as_bytes());
    let mut builder = Builder {
        file,
        input: &input,
        parser,
        anchor_numbers: HashMap::new(),
        has_aliases: false,
        event_count: 0,
        error: None,
    };
    let root = builder.document().unwrap_or(Piece::empty(0, Position::START));
    (Outline { root, has_aliases: builder.has_aliases, event_count: builder.event_count }, builder.error)
}

/// Builds an outline from the parser's events.
struct Builder<'a> {
    file: &'a TextFile,
    input: &'a str,
    parser: Parser<&'a [u8]>,
    anchor_numbers: HashMap<String, usize>,
    has_aliases: bool,
    event_count: usize,
    /// After an error there are no more events.
    error: Option<Error>,
}

impl Builder<'_> {
    fn next_event(&mut self) -> Option<Event> {
        if self.error.is_some() {
            return None;
        }
        match self.parser.next()? {
            Ok(event) => Some(event),
            Err(cause) => self.stop(syntax::parser_error(self.file, &cause)),
        }
    }

    fn stop<T>(&mut self, error: Error) -> Option<T> {
        self.error = Some(error);
        None
    }

    fn document(&mut self) -> Option<Piece> {
        let _stream_start = self.next_event()?;
        let document_start = self.next_event()?;
        if document_start.data == EventData::StreamEnd {
            return Some(Piece::empty(self.file.text.len(), document_start.start_mark.into()));
        }
        let first = self.next_event()?;
        let root = self.piece(first, 0, Style::Block);
        if let Some(_document_end) = self.next_event() {
            let is_last = matches!(self.parser.next(), Some(Ok(Event { data: EventData::StreamEnd, .. })));
            if !is_last {
                self.error = Some(syntax::several_documents(self.file));
            }
        }
        root
    }

    /// The piece that starts with `event`, inside `depth` lists and maps of which the innermost has `outer_style`.
    fn piece(&mut self, event: Event, depth: usize, outer_style: Style) -> Option<Piece> {
        let offset = event.start_mark.index as usize;
        let mut piece = Piece::empty(offset, event.start_mark.into());
        piece.span.end = offset.max(event.end_mark.index as usize);
        // Bounds the recursion. The first piece that is too deep is kept, and the check of limits reports it.
        if depth > MOST_LEVELS + 1 {
            return self.stop(messages::too_deep(MOST_LEVELS).at(piece.start.in_file(self.file)));
        }
        self.event_count += 1;
        match event.data {
            EventData::Alias { anchor } => {
                let Some(&number) = self.anchor_numbers.get(&anchor) else {
                    return self.stop(syntax::error(
                        self.file,
                        piece.start,
                        Fault::Other("unknown anchor".into()),
                    ));
                };
                self.has_aliases = true;
                piece.shape = Shape::Alias(number);
            }
            EventData::Scalar { anchor, tag, value, .. } => {
                self.set_anchor_and_tag(&mut piece, anchor, tag);
                // Text after `|` or `>` ends with its blank lines.
                piece.span.end = offset + self.input.get(piece.span.clone()).unwrap_or("").trim_end().len();
                piece.shape = Shape::Scalar(value);
                if piece.tag.is_none() {
                    return self.with_masked_tag(piece, outer_style);
                }
            }
            EventData::SequenceStart { anchor, tag, style, .. } => {
                self.set_anchor_and_tag(&mut piece, anchor, tag);
                let style = if style == SequenceStyle::Flow { Style::Flow } else { Style::Block };
                piece.shape = Shape::List(style, self.children(&mut piece.span, depth, style));
            }
            EventData::MappingStart { anchor, tag, style, .. } => {
                self.set_anchor_and_tag(&mut piece, anchor, tag);
                let style = if style == MappingStyle::Flow { Style::Flow } else { Style::Block };
                piece.shape = Shape::Map(style, into_entries(self.children(&mut piece.span, depth, style)));
            }
            _ => return None,
        }
        Some(piece)
    }

    /// Reads to the end of a list or map, and extends its `span` to there.
    fn children(&mut self, span: &mut Range<usize>, depth: usize, style: Style) -> Vec<Piece> {
        let mut children: Vec<Piece> = Vec::new();
        while let Some(event) = self.next_event() {
            if matches!(event.data, EventData::SequenceEnd | EventData::MappingEnd) {
                self.event_count += 1;
                let end = match children.last() {
                    // The parser puts a block's end after the comments that follow it.
                    Some(last) if style == Style::Block => last.span.end,
                    _ => event.end_mark.index as usize,
                };
                span.end = end.max(span.start);
                break;
            }
            children.extend(self.piece(event, depth + 1, style));
        }
        children
    }

    fn set_anchor_and_tag(&mut self, piece: &mut Piece, anchor: Option<String>, tag: Option<String>) {
        if let Some(name) = anchor {
            // serde_yaml numbers anchors in this way, and the outline must have the shape that it reads. So an
            // anchor whose name was used before shares its number with the next anchor, and the later one counts.
            let number = self.anchor_numbers.len();
            self.anchor_numbers.insert(name.clone(), number);
            piece.anchor = Some(Anchor { name, number });
        }
        piece.tag = tag.map(|tag| if tag.starts_with('!') { Tag::Local } else { Tag::Global });
    }

    /// Treats a tag that was hidden from the parser as libyaml does: a comma may follow it only in brackets.
    fn with_masked_tag(&mut self, scalar: Piece, outer_style: Style) -> Option<Piece> {
        let written = self.file.text.get(scalar.span.clone()).unwrap_or("");
        let Some(tag) = parser_input::masked_tag(written) else { return Some(scalar) };
        if outer_style == Style::Block {
            let comma = Position { column: scalar.start.column + tag.len(), ..scalar.start };
            return self.stop(syntax::error(self.file, comma, Fault::LineDoesNotFit));
        }
        let tag = if tag.starts_with("!!") { Tag::Global } else { Tag::Local };
        Some(Piece { tag: Some(tag), shape: Shape::Scalar(String::new()), ..scalar })
    }
}

/// Pairs each key with its value. After an error the last key may have none, and gets an empty one.
fn into_entries(keys_and_values: Vec<Piece>) -> Vec<(Piece, Piece)> {
    let mut entries = Vec::new();
    let mut pieces = keys_and_values.into_iter();
    while let Some(key) = pieces.next() {
        let value = pieces.next().unwrap_or(Piece::empty(key.span.end, key.start));
        entries.push((key, value));
    }
    entries
}
