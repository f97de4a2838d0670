//! Command-line flags, read by the same rules as the keys of a spec.

use std::cell::RefCell;
use std::path::Path;

use super::read::{Read, Reader};
use super::record::{Entries, Record};
use crate::error::{Error, Location, Place, Result, Warning};
use crate::files::{MemoryFiles, TextFile};
use crate::units::System;
use crate::yaml::{Node, Value};

/// Pairs of a key and its value, such as `("dry-bulb", "25")`.
pub struct Flags<'a>(pub &'a [(&'a str, &'a str)]);

impl Flags<'_> {
    /// Reads the flags as a record and hands it to `settle`; errors point at the flag.
    pub fn read<K: Record, T>(
        &self,
        settle: impl FnOnce(K, Reader<'_>) -> Result<T>,
    ) -> Result<(T, Vec<Warning>)> {
        let node = |text: &str, number: usize| {
            flag_node(&text.replace(crate::yaml::NO_BREAK_SPACES, " "), Place(number as u32))
        };
        let pairs =
            self.0.iter().enumerate().map(|(i, (key, value))| (node(key, 2 * i + 1), node(value, 2 * i + 2)));
        let root = Node { place: Place(0), value: Value::Map(pairs.collect()) };
        let findings = RefCell::default();
        let reader = Reader {
            system: System::Si,
            folder: Path::new(""),
            files: &MemoryFiles::default(),
            findings: &findings,
            home_of: |_| None,
        };
        let value = Entries::of(&root, "").and_then(|entries| {
            entries.allow_only(&K::keys(), K::fields, reader)?;
            let reader =
                Reader { system: entries.get::<Option<_>>("units", reader)?.unwrap_or_default(), ..reader };
            settle(K::from_entries(&entries, reader)?, reader)
        });
        let value = value.map_err(|error| error.located(|place| self.locate(place)))?;
        Ok((
            value,
            findings
                .take()
                .warnings
                .into_iter()
                .map(|warning| warning.located(|place| self.locate(place)))
                .collect(),
        ))
    }

    /// The same, where any number of flags such as `("column", "time=1")` stand for the key `columns`.
    pub fn read_with_columns<K: Record, T>(
        &self,
        settle: impl FnOnce(K, Reader<'_>) -> Result<T>,
    ) -> Result<(T, Vec<Warning>)> {
        let (columns, mut flags): (Vec<_>, Vec<_>) =
            self.0.iter().copied().partition(|(key, _)| *key == "column");
        let entry = |(_, column): &(&str, &str)| {
            let (quantity, heading) = column.split_once('=').ok_or_else(|| {
                Error::new(format!("{} does not say which column is what", crate::error::quoted(column)))
                    .hint("write it like `--column temperature=HEADING`")
            })?;
            // JSON's quoting is also YAML's.
            let is_as_in_a_spec = heading.trim_start().starts_with(['{', '"']);
            let heading =
                if is_as_in_a_spec { heading.to_owned() } else { serde_json::json!(heading).to_string() };
            Ok(format!("{}: {heading}", quantity.trim()))
        };
        let gathered = format!("{{ {} }}", columns.iter().map(entry).collect::<Result<Vec<_>>>()?.join(", "));
        flags.extend((!columns.is_empty()).then_some(("columns", gathered.as_str())));
        Flags(&flags).read(settle)
    }

    fn locate(&self, place: Place) -> Location {
        let words: Vec<String> =
            self.0.iter().flat_map(|(key, value)| [format!("--{key}"), (*value).to_owned()]).collect();
        let before = words.iter().take((place.0 as usize).saturating_sub(1));
        let column = 1 + before.map(|word| word.chars().count() + 1).sum::<usize>();
        Location::new(Path::new("command line"), 1, column, &words.join(" "))
    }
}

/// A value in braces is a set of keys, as in a spec; any other is taken as it stands.
fn flag_node(text: &str, place: Place) -> Node {
    fn placed(node: Node, place: Place) -> Node {
        let value = match node.value {
            Value::List(items) => Value::List(items.into_iter().map(|item| placed(item, place)).collect()),
            Value::Map(pairs) => Value::Map(
                pairs.into_iter().map(|(key, value)| (placed(key, place), placed(value, place))).collect(),
            ),
            other => other,
        };
        Node { place, value }
    }
    let file = TextFile { text: text.to_owned(), ..TextFile::default() };
    let keys = text.trim_start().starts_with('{').then(|| crate::yaml::parse(&file).ok()).flatten();
    keys.map_or_else(
        || Node { place, value: Value::Scalar(text.trim().to_owned()) },
        |keys| placed(keys, place),
    )
}

/// The keys of a sheet that states none.
pub fn default_keys<K: Record>() -> Result<K> {
    Flags(&[]).read(|keys, _| Ok(keys)).map(|(keys, _)| keys)
}

/// Reads a lone keyword.
pub fn read_word<T: Read>(word: &str) -> std::result::Result<T, Error> {
    let node = Node { place: Place(0), value: Value::Scalar(word.trim().to_owned()) };
    T::read(
        &node,
        Reader {
            system: System::Si,
            folder: Path::new(""),
            files: &MemoryFiles::default(),
            findings: &RefCell::default(),
            home_of: |_| None,
        },
    )
}
