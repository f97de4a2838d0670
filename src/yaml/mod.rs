//! YAML text to a tree whose scalars stand as they were typed, and a node's place back to its line.
//!
//! serde_yaml tells neither a scalar's spelling nor its position, but it yields the spelling when
//! asked for a string and the position when a visitor fails. So one pass learns the shape, within
//! a budget; a second fetches the spellings; and a third, only for errors, fails on purpose.

pub mod outline;

use std::cell::Cell;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::error::{Error, Location, Place, Result};
use crate::files::TextFile;
use crate::message::Step;

/// YAML takes these for letters, though they look like the spaces it needs.
pub const NO_BREAK_SPACES: [char; 4] = ['\u{a0}', '\u{202f}', '\u{2009}', '\u{2007}'];

/// The key whose value gives a map the entries of other maps.
pub const MERGE_KEY: &str = "<<";

const MOST_NODES: u32 = 200_000;
const MOST_TEXT: usize = 20_000_000;
const DEEPEST: usize = 64;

#[derive(Clone, Debug)]
pub struct Node {
    pub place: Place,
    pub value: Value,
}

#[derive(Clone, Debug)]
pub enum Value {
    Empty,
    Scalar(String),
    List(Vec<Node>),
    Map(Vec<(Node, Node)>),
}

impl Node {
    pub fn text(&self) -> Option<&str> {
        if let Value::Scalar(text) = &self.value { Some(text) } else { None }
    }

    pub fn is_empty(&self) -> bool {
        matches!(self.value, Value::Empty)
    }

    /// The items of a list. Any other value stands for a list of one.
    pub fn items(&self) -> &[Node] {
        match &self.value {
            Value::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// The keys and positions that lead to a place.
    pub fn path_to(&self, place: Place) -> Vec<Step> {
        let mut path = Vec::new();
        let mut node = self;
        while let Some((step, child)) = node.child_towards(place) {
            path.push(step);
            node = child;
        }
        path
    }

    /// Places count in reading order, so it is the last child that starts at or before the place.
    fn child_towards(&self, place: Place) -> Option<(Step, &Node)> {
        match &self.value {
            Value::List(items) => {
                let index = items.iter().rposition(|item| item.place.0 <= place.0)?;
                Some((Step::Index(index), &items[index]))
            }
            Value::Map(entries) => {
                let (key, value) = entries.iter().rfind(|(key, _)| key.place.0 <= place.0)?;
                Some((Step::Key(key.text().unwrap_or("?").to_owned()), value))
            }
            Value::Empty | Value::Scalar(_) => None,
        }
    }
}

pub fn parse(file: &TextFile) -> Result<Node> {
    refuse_deep_brackets(file)?;
    let budget = Budget::default();
    let reader = || serde_yaml::Deserializer::from_str(&file.text);
    let mut root = Shape { budget: &budget, depth: 0 }
        .deserialize(reader())
        .map_err(|error| syntax_error(file, &error))?;
    if !root.is_empty() {
        Spelling(&mut root).deserialize(reader()).map_err(|error| syntax_error(file, &error))?;
    }
    Ok(root)
}

pub fn locate(file: &TextFile, place: Place) -> Location {
    let budget = Budget { stop_at: Some(place), ..Budget::default() };
    let stopped =
        Shape { budget: &budget, depth: 0 }.deserialize(serde_yaml::Deserializer::from_str(&file.text));
    position(file, stopped.err().and_then(|error| error.location()))
}

fn position(file: &TextFile, at: Option<serde_yaml::Location>) -> Location {
    let (line, column) = at.map_or((1, 1), |at| (at.line(), at.column()));
    Location::in_text(&file.path, &file.text, line, column)
}

/// The parser takes time in the square of the depth, so this cannot wait for it.
fn refuse_deep_brackets(file: &TextFile) -> Result<()> {
    let mut depth = 0_usize;
    let mut previous = b'\n';
    let mut closer = None;
    for (offset, byte) in file.text.bytes().enumerate() {
        match (closer, byte) {
            (Some(_), b'\n') => closer = None,
            (Some(end), _) if byte == end && previous != b'\\' => closer = None,
            (None, b'"' | b'\'') if b" \n[{,:".contains(&previous) => closer = Some(byte),
            (None, b'#') if previous.is_ascii_whitespace() => closer = Some(b'\n'),
            (None, b']' | b'}') => depth = depth.saturating_sub(1),
            (None, b'[' | b'{') => depth += 1,
            _ => {}
        }
        if depth > DEEPEST {
            return Err(Error::new(too_deep()).hint("a spec needs five or six").at(file.location(offset)));
        }
        previous = byte;
    }
    Ok(())
}

fn too_deep() -> String {
    format!("this is nested deeper than the limit of {DEEPEST} levels")
}

fn syntax_error(file: &TextFile, error: &serde_yaml::Error) -> Error {
    let text = error.to_string();
    let problem = text.split(" at line ").next().unwrap_or(&text);
    let mut place = position(file, error.location());
    let line =
        error.location().and_then(|at| file.text.lines().nth(at.line().saturating_sub(1))).unwrap_or("");
    let says = |words: &str| text.contains(words);
    let (message, hint) = if says("limit") {
        let limit = if says("nested") || says("recursion") {
            too_deep()
        } else {
            "with its aliases expanded, this spec is larger than the limit of 200,000 nodes".into()
        };
        (limit, "split it into several specs, or use `sites` in place of repeated sheets")
    } else if line.starts_with('\t') || says("tab character") {
        ("this line is indented with a tab".into(), "indent with spaces only")
    } else if says("more than one document") {
        place = file.location(file.text.rfind("\n---").map_or(0, |offset| offset + 1));
        (
            "this file holds more than one spec".into(),
            "remove the `---` line, or put each spec in a file of its own",
        )
    } else if says("mapping values are not allowed") {
        (
            "there is a colon here that does not end a key".into(),
            "put text that holds a colon in \"quotes\", and line keys up under one another",
        )
    } else if says("while parsing a flow") || says("quoted scalar") {
        let opening = text.rsplit(" at line ").next().and_then(|at| at.split_once(" column "));
        if let Some((Ok(line), Ok(column))) = opening.map(|(line, column)| (line.parse(), column.parse())) {
            place = Location::in_text(&file.path, &file.text, line, column);
        }
        (
            "what opens here is not properly closed".into(),
            "check for a missing `}`, `]`, quote or comma; put text with `#` in \"quotes\", and there write `\\` as `/`",
        )
    } else if says("did not find expected") || says("could not find expected") {
        (
            "this line does not fit with the lines above it".into(),
            "line keys up under one another, and write a colon and a space after each",
        )
    } else if file.text.trim_start().starts_with("```") {
        (
            "this spec still has the ``` marks of the page it was copied from".into(),
            "remove its first and last lines",
        )
    } else if says("tag") || says("enum") {
        ("a value cannot start with `!`".into(), "put the text in \"quotes\"")
    } else {
        (
            format!("this is not valid YAML: {problem}"),
            "put text that starts with a sign such as `*`, `%` or `@` in \"quotes\"",
        )
    };
    Error::new(message).hint(hint).at(place)
}

#[derive(Default)]
struct Budget {
    nodes: Cell<u32>,
    text: Cell<usize>,
    stop_at: Option<Place>,
}

#[derive(Clone, Copy)]
struct Shape<'a> {
    budget: &'a Budget,
    depth: usize,
}

impl Shape<'_> {
    fn count<E: de::Error>(self, bytes: usize) -> std::result::Result<Place, E> {
        let Budget { nodes, text, stop_at } = self.budget;
        let place = Place(nodes.replace(nodes.get() + 1));
        text.set(text.get() + bytes);
        if self.depth > DEEPEST {
            return Err(E::custom(too_deep()));
        }
        if place.0 >= MOST_NODES || text.get() > MOST_TEXT || *stop_at == Some(place) {
            return Err(E::custom("limit"));
        }
        Ok(place)
    }

    fn inner(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }
}

impl<'de> DeserializeSeed<'de> for Shape<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> std::result::Result<Node, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! scalars {
    ($($method:ident($type:ty)),*) => {
        $(fn $method<E: de::Error>(self, _: $type) -> std::result::Result<Node, E> {
            self.visit_str("")
        })*
    };
}

impl<'de> Visitor<'de> for Shape<'_> {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value without a tag")
    }

    scalars!(
        visit_bool(bool),
        visit_i64(i64),
        visit_u64(u64),
        visit_i128(i128),
        visit_u128(u128),
        visit_f64(f64)
    );

    fn visit_str<E: de::Error>(self, text: &str) -> std::result::Result<Node, E> {
        Ok(Node { place: self.count(text.len())?, value: Value::Scalar(String::new()) })
    }

    fn visit_unit<E: de::Error>(self) -> std::result::Result<Node, E> {
        Ok(Node { place: self.count(0)?, value: Value::Empty })
    }

    fn visit_none<E: de::Error>(self) -> std::result::Result<Node, E> {
        self.visit_unit()
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> std::result::Result<Node, A::Error> {
        let place = self.count(0)?;
        let mut items = Vec::new();
        while let Some(item) = access.next_element_seed(self.inner())? {
            items.push(item);
        }
        Ok(Node { place, value: Value::List(items) })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> std::result::Result<Node, A::Error> {
        let place = self.count(0)?;
        let mut entries = Vec::new();
        while let Some(entry) = access.next_entry_seed(self.inner(), self.inner())? {
            entries.push(entry);
        }
        Ok(Node { place, value: Value::Map(entries) })
    }
}

/// Fills in the scalars of a node whose shape is known.
struct Spelling<'a>(&'a mut Node);

impl<'de> DeserializeSeed<'de> for Spelling<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> std::result::Result<(), D::Error> {
        if self.0.text().is_some() {
            deserializer.deserialize_str(self)
        } else {
            deserializer.deserialize_any(self)
        }
    }
}

impl<'de> Visitor<'de> for Spelling<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the same shape as before")
    }

    fn visit_unit<E: de::Error>(self) -> std::result::Result<(), E> {
        Ok(())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> std::result::Result<(), E> {
        self.0.value =
            if text.trim().is_empty() { Value::Empty } else { Value::Scalar(text.trim().to_owned()) };
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> std::result::Result<(), A::Error> {
        let Value::List(items) = &mut self.0.value else { return Ok(()) };
        items.iter_mut().try_for_each(|item| access.next_element_seed(Spelling(item)).map(drop))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> std::result::Result<(), A::Error> {
        let Value::Map(entries) = &mut self.0.value else { return Ok(()) };
        entries
            .iter_mut()
            .try_for_each(|(key, value)| access.next_entry_seed(Spelling(key), Spelling(value)).map(drop))
    }
}
