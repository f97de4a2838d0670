//! How a node becomes a typed value. Each type also describes itself for the JSON Schema.

use std::any::Any;
use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::{Value as Json, json};
use unicode_normalization::UnicodeNormalization;

use super::messages;
use super::schema::{self, any_of};
use crate::error::{Allowed, Error, Place, Result, Warning};
use crate::files::{Files, Opened};
use crate::message::Message;
use crate::units::{System, parse_number};
use crate::yaml::{Node, Value};

/// In characters.
const LONGEST_TEXT: usize = 2000;
/// The soft hyphen, the zero-width space and the byte-order mark.
const INVISIBLE: [char; 3] = ['\u{ad}', '\u{200b}', '\u{feff}'];

/// What is collected while a spec is read, besides its values.
#[derive(Default)]
pub struct Findings {
    pub warnings: Vec<Warning>,
    /// The paths of the files that the spec names.
    pub inputs: Vec<PathBuf>,
    /// What has been made from a file, so that sheets which name it again share one copy.
    loaded: HashMap<String, Arc<dyn Any + Send + Sync>>,
    /// The site of the last weather file that was read.
    pub site_of_file: Option<SiteOfFile>,
}

/// Where a weather file says that it is from.
pub struct SiteOfFile {
    pub name: String,
    pub altitude: f64,
    /// Where the spec names the file.
    pub place: Place,
}

/// What every [`Read`] needs besides its node.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    /// The units of bare numbers.
    pub system: System,
    /// Where relative paths start.
    pub folder: &'a Path,
    pub files: &'a dyn Files,
    pub findings: &'a RefCell<Findings>,
    /// Says where in a spec a key belongs, for a key that is unknown where it was written.
    pub misplaced_key_hint: fn(&str) -> Option<Message>,
}

impl<'a> Reader<'a> {
    pub fn warn(self, warnings: impl IntoIterator<Item = Warning>) {
        self.findings.borrow_mut().warnings.extend(warnings);
    }

    /// Calls `load` only the first time that `key` is asked for.
    pub fn cached<T: Any + Send + Sync>(
        self,
        key: String,
        load: impl FnOnce() -> Result<T>,
    ) -> Result<Arc<T>> {
        let known = self.findings.borrow().loaded.get(&key).cloned();
        if let Some(value) = known.and_then(|value| value.downcast().ok()) {
            return Ok(value);
        }
        let value = Arc::new(load()?);
        self.findings.borrow_mut().loaded.insert(key, value.clone());
        Ok(value)
    }

    /// Opens a file that the spec names, and notes its path.
    pub fn input(self, FileName(name): &FileName) -> Result<Opened<'a>> {
        let path = self.folder.join(name.replace('\\', "/"));
        self.findings.borrow_mut().inputs.push(path.clone());
        Opened::new(self.files, &path).map_err(|error| error.at(name.place))
    }
}

/// A type that can be the value of a key.
pub trait Read: Sized {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self>;

    fn schema() -> Json;

    /// The value when its key is left out; `None` if the key is required.
    fn absent() -> Option<Self> {
        None
    }
}

/// Reads a node. An error that has no place yet gets the place of the node.
pub fn read<T: Read>(node: &Node, reader: Reader<'_>) -> Result<T> {
    T::read(node, reader).map_err(|error| error.at(node.place))
}

/// A value with its place in the spec.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct At<T> {
    pub value: T,
    pub place: Place,
}

/// Text that the user wrote, with its place.
pub type Text = At<String>;

impl<T> Deref for At<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: Read> Read for At<T> {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        Ok(Self { value: read(node, reader)?, place: node.place })
    }

    fn schema() -> Json {
        T::schema()
    }
}

impl<T: Read> Read for Option<T> {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        read(node, reader).map(Some)
    }

    fn schema() -> Json {
        T::schema()
    }

    fn absent() -> Option<Self> {
        Some(None)
    }
}

impl<T: Read> Read for Box<T> {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        read(node, reader).map(Self::new)
    }

    fn schema() -> Json {
        T::schema()
    }
}

/// A list, or one value standing for a list of one.
impl<T: Read> Read for Vec<T> {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        match &node.value {
            Value::List(items) => {
                Error::gather(items.iter().filter(|item| !item.is_empty()).map(|item| read(item, reader)))
            }
            _ => Ok(vec![read(node, reader)?]),
        }
    }

    fn schema() -> Json {
        any_of([schema::with(json!({ "type": "array" }), "items", T::schema()), T::schema()])
    }

    fn absent() -> Option<Self> {
        Some(Vec::new())
    }
}

/// The text of a node that must be a single value.
pub fn scalar(node: &Node) -> Result<&str> {
    node.text().ok_or_else(messages::single_value_expected)
}

/// Users' text with its accents composed, its spaces plain and its invisible marks gone.
pub fn tidy_text(text: &str) -> Result<String> {
    if text.chars().count() > LONGEST_TEXT {
        return Err(messages::text_too_long());
    }
    Ok(composed(text).replace(|c: char| c.is_whitespace() && c != '\n', " "))
}

/// The text in Unicode's composed form (NFC), without invisible marks.
pub fn composed(text: &str) -> String {
    text.nfc().filter(|c| !INVISIBLE.contains(c)).collect()
}

impl Read for String {
    fn read(node: &Node, _: Reader<'_>) -> Result<Self> {
        tidy_text(scalar(node)?)
    }

    fn schema() -> Json {
        schema::named(
            "text",
            json!({ "type": ["string", "number", "boolean", "null"], "maxLength": LONGEST_TEXT }),
        )
    }
}

/// The path of a file that a spec names. It has its own name in the schema, so that the form can offer files.
#[derive(Clone, Debug)]
pub struct FileName(pub Text);

impl Read for FileName {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        read(node, reader).map(Self)
    }

    fn schema() -> Json {
        schema::named("file", json!({ "allOf": [String::schema()] }))
    }
}

impl Deref for FileName {
    type Target = Text;

    fn deref(&self) -> &Text {
        &self.0
    }
}

impl Read for f64 {
    fn read(node: &Node, _: Reader<'_>) -> Result<Self> {
        let text = scalar(node)?;
        parse_number(text).ok_or_else(|| messages::not_a_number(text))
    }

    fn schema() -> Json {
        schema::number()
    }
}

/// A whole number from `LEAST` to `MOST`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count<const LEAST: usize, const MOST: usize>(pub usize);

impl<const LEAST: usize, const MOST: usize> Read for Count<LEAST, MOST> {
    fn read(node: &Node, _: Reader<'_>) -> Result<Self> {
        let text = scalar(node)?;
        let allowed = LEAST as f64..=MOST as f64;
        match parse_number(text) {
            Some(number) if number.fract() == 0.0 && allowed.contains(&number) => Ok(Self(number as usize)),
            _ => Err(messages::not_a_count(text, LEAST, MOST)),
        }
    }

    fn schema() -> Json {
        let as_text = json!({ "type": ["string", "null"], "pattern": r"^[0-9][0-9\s]*$" });
        let number = json!({ "type": "integer", "minimum": LEAST, "maximum": MOST });
        schema::named(&format!("count-{LEAST}-to-{MOST}"), any_of([number, as_text]))
    }
}

/// The form in which keys and keywords are compared: lower case, British spelling, and no hyphens, spaces
/// or curly quotes.
pub fn fold(word: &str) -> String {
    let joined: String = word.to_lowercase().chars().filter(|c| !"-_ –‐‑“”".contains(*c)).collect();
    joined.replace("vapor", "vapour").replace("color", "colour")
}

/// Reads one of `choices`. Each has its name and then its other spellings, as in `"true|yes|on"`.
pub fn keyword<T: Clone>(node: &Node, choices: &[(&str, T)]) -> Result<T> {
    let text = scalar(node)?;
    let folded = fold(text);
    for (names, value) in choices {
        if names.split('|').any(|name| fold(name) == folded) {
            return Ok(value.clone());
        }
    }
    let names: Vec<&str> = choices.iter().map(|(names, _)| first_name(names)).collect();
    Err(Error::new(messages::not_a_choice(text))
        .hint(Allowed::Choices.full_offer(text, &names))
        .remedies(Allowed::Choices.correction(text, &names)))
}

fn first_name(names: &str) -> &str {
    names.split('|').next().unwrap_or(names)
}

/// Implements [`Read`] for a type that is one of a few words.
macro_rules! keywords {
    ($type:ty { $($names:literal => $value:expr),* $(,)? }) => {
        impl $crate::keys::read::Read for $type {
            fn read(node: &$crate::yaml::Node, _: $crate::keys::read::Reader<'_>) -> $crate::error::Result<Self> {
                $crate::keys::read::keyword(node, &[$(($names, $value)),*])
            }

            fn schema() -> serde_json::Value {
                $crate::keys::schema::named(stringify!($type), $crate::keys::schema::words(&[$($names),*]))
            }
        }
    };
}
pub(crate) use keywords;

keywords!(bool { "true|yes|on" => true, "false|no|off" => false });

/// Implements [`Read`] for a type that is first read as `$keys`, and then converted.
macro_rules! read_via {
    ($type:ty, $keys:ty, $convert:expr) => {
        impl $crate::keys::read::Read for $type {
            fn read(
                node: &$crate::yaml::Node,
                reader: $crate::keys::read::Reader<'_>,
            ) -> $crate::error::Result<Self> {
                let convert: fn($keys, $crate::keys::read::Reader<'_>) -> $crate::error::Result<Self> =
                    $convert;
                convert($crate::keys::read::read(node, reader)?, reader)
            }

            fn schema() -> serde_json::Value {
                <$keys as $crate::keys::read::Read>::schema()
            }
        }
    };
}
pub(crate) use read_via;

/// A single value, or a set of keys.
#[derive(Clone, Debug)]
pub enum Either<S, M> {
    Short(S),
    Full(M),
}

impl<S: Read, M: Read> Read for Either<S, M> {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        if matches!(node.value, Value::Map(_)) {
            read(node, reader).map(Self::Full)
        } else {
            read(node, reader).map(Self::Short)
        }
    }

    fn schema() -> Json {
        any_of([S::schema(), M::schema()])
    }
}
