//! Has serde_yaml read the values of a text. This is the only module that uses it.
//!
//! Asked for any value, serde_yaml would turn `1.50` into a number and lose how it was typed. The outline
//! tells where a single value comes next, and there serde_yaml is asked for a string.

use std::cell::Cell;
use std::fmt;

use serde::Deserialize;
use serde::de::{DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::node::{Node, Value};
use super::outline::{Anchors, Outline, Piece, Shape};
use super::position::Position;
use super::syntax::{self, Fault};
use crate::error::{self, Error, Place};
use crate::files::TextFile;

/// `outline` must be within the limits. If a `syntax_error` ended it, that is the result, unless a value before
/// it does not fit its tag.
pub fn read(file: &TextFile, outline: &Outline, syntax_error: Option<Error>) -> error::Result<Node> {
    let progress = Progress::default();
    let root = NodeReader { piece: &outline.root, anchors: &Anchors::of(outline), progress: &progress };
    let result = root.deserialize(serde_yaml::Deserializer::from_str(&file.text));
    match (result, syntax_error) {
        (Ok(root), None) => Ok(root),
        (Err(cause), None) => Err(invalid(file, &cause)),
        (Err(cause), Some(_))
            if cause.location().is_some() && progress.failed_tag.get() == Some(position_of(&cause)) =>
        {
            Err(invalid(file, &cause))
        }
        (_, Some(error)) => Err(error),
    }
}

fn position_of(cause: &serde_yaml::Error) -> Position {
    match cause.location() {
        Some(location) => Position { line: location.line(), column: location.column() },
        None => Position::START,
    }
}

/// The error for what only serde_yaml checks, such as `!!int many`.
fn invalid(file: &TextFile, cause: &serde_yaml::Error) -> Error {
    let position = position_of(cause);
    let sentence = cause.to_string();
    let ending = format!(" at line {} column {}", position.line, position.column);
    let reason = sentence.strip_suffix(&ending).unwrap_or(&sentence);
    syntax::error(file, position, Fault::Other(reason.to_owned()))
}

#[derive(Default)]
struct Progress {
    next_place: Cell<u32>,
    /// Where the tagged value starts that was being read when serde_yaml failed.
    failed_tag: Cell<Option<Position>>,
}

/// Reads the node that one piece of the outline stands for.
#[derive(Clone, Copy)]
struct NodeReader<'a> {
    /// Never an alias.
    piece: &'a Piece,
    anchors: &'a Anchors<'a>,
    progress: &'a Progress,
}

impl<'a> NodeReader<'a> {
    fn child(self, piece: &'a Piece) -> Self {
        Self { piece: self.anchors.resolve(piece), ..self }
    }
}

impl<'de> DeserializeSeed<'de> for NodeReader<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        let place = Place(self.progress.next_place.get());
        self.progress.next_place.set(place.0 + 1);
        let value = match self.piece.text() {
            None => deserializer.deserialize_any(self)?,
            Some(typed) if self.piece.tag.is_some() => tagged_scalar(deserializer, typed)
                .inspect_err(|_| self.progress.failed_tag.set(Some(self.piece.start)))?,
            Some(_) => match Option::<String>::deserialize(deserializer)? {
                Some(text) => scalar(&text),
                None => Value::Empty,
            },
        };
        Ok(Node { place, value })
    }
}

/// serde_yaml checks a value against its tag only when it is asked for any value.
fn tagged_scalar<'de, D: Deserializer<'de>>(deserializer: D, typed: &str) -> Result<Value, D::Error> {
    Ok(match serde_yaml::Value::deserialize(deserializer)? {
        serde_yaml::Value::Null => Value::Empty,
        serde_yaml::Value::String(text) => scalar(&text),
        _ => scalar(typed),
    })
}

fn scalar(text: &str) -> Value {
    match text.trim() {
        "" => Value::Empty,
        trimmed => Value::Scalar(trimmed.to_owned()),
    }
}

impl<'de> Visitor<'de> for NodeReader<'_> {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list or a map")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Value, A::Error> {
        let mut items = Vec::new();
        if let Shape::List(_, pieces) = &self.piece.shape {
            for piece in pieces {
                items.extend(access.next_element_seed(self.child(piece))?);
            }
        }
        Ok(Value::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Value, A::Error> {
        let mut entries = Vec::new();
        if let Shape::Map(_, pieces) = &self.piece.shape {
            for (key, value) in pieces {
                entries.extend(access.next_entry_seed(self.child(key), self.child(value))?);
            }
        }
        Ok(Value::Map(entries))
    }
}
