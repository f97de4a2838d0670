//! Command-line flags, read by the same rules as the keys of a spec.

use std::cell::RefCell;
use std::path::Path;

use super::messages;
use super::read::{Findings, Read, Reader};
use super::record::{Entries, Record};
use crate::error::{Location, Place, Result, Warning};
use crate::files::{Files, MemoryFiles, TextFile};
use crate::units::System;
use crate::yaml::{self, Document, NO_BREAK_SPACES, Node, Value};

/// Pairs of a key and its value, such as `("dry-bulb", "25")`.
pub struct Flags<'a>(pub &'a [(&'a str, &'a str)]);

impl Flags<'_> {
    /// Reads the flags as a record, and passes that to `convert`. Errors and warnings point at the flag.
    pub fn read<K: Record, T>(
        &self,
        convert: impl FnOnce(K, Reader<'_>) -> Result<T>,
    ) -> Result<(T, Vec<Warning>)> {
        let locate = |place| self.locate(place);
        let findings = RefCell::default();
        let no_files = MemoryFiles::default();
        let value = read_keys(&self.to_map(), flag_reader(&no_files, &findings))
            .and_then(|(keys, reader)| convert(keys, reader))
            .map_err(|error| error.located(locate))?;
        let warnings = findings.take().warnings.into_iter().map(|warning| warning.located(locate)).collect();
        Ok((value, warnings))
    }

    /// Like [`Self::read`], where any number of flags such as `("column", "time=1")` stand for the key `columns`.
    pub fn read_with_columns<K: Record, T>(
        &self,
        convert: impl FnOnce(K, Reader<'_>) -> Result<T>,
    ) -> Result<(T, Vec<Warning>)> {
        let mut flags = Vec::new();
        let mut column_entries = Vec::new();
        for &(key, value) in self.0 {
            if key == "column" {
                column_entries.push(column_entry(value)?);
            } else {
                flags.push((key, value));
            }
        }
        let columns = format!("{{ {} }}", column_entries.join(", "));
        if !column_entries.is_empty() {
            flags.push(("columns", &columns));
        }
        Flags(&flags).read(convert)
    }

    /// The flags as a map of a spec. The place of each key and value is its number on the command line, from 1.
    fn to_map(&self) -> Node {
        let mut pairs = Vec::new();
        for (index, (key, value)) in (0..).zip(self.0) {
            pairs.push((flag_node(key, Place(2 * index + 1)), flag_node(value, Place(2 * index + 2))));
        }
        Node { place: Place(0), value: Value::Map(pairs) }
    }

    fn locate(&self, place: Place) -> Location {
        let words: Vec<String> =
            self.0.iter().flat_map(|(key, value)| [format!("--{key}"), (*value).to_owned()]).collect();
        let words_before = words.iter().take((place.0 as usize).saturating_sub(1));
        let column = 1 + words_before.map(|word| word.chars().count() + 1).sum::<usize>();
        Location::new(Path::new("command line"), 1, column, &words.join(" "))
    }
}

fn flag_reader<'a>(files: &'a dyn Files, findings: &'a RefCell<Findings>) -> Reader<'a> {
    Reader { system: System::Si, folder: Path::new(""), files, findings, misplaced_key_hint: |_| None }
}

/// Also gives a reader for the system of units that the flags choose.
fn read_keys<'a, K: Record>(map: &Node, reader: Reader<'a>) -> Result<(K, Reader<'a>)> {
    let entries = Entries::of(map, "")?;
    entries.allow_only(&K::keys(), K::fields, reader)?;
    let system: Option<System> = entries.get("units", reader)?;
    let reader = Reader { system: system.unwrap_or_default(), ..reader };
    Ok((K::from_entries(&entries, reader)?, reader))
}

/// Turns `time=Date` into the YAML `time: "Date"`.
fn column_entry(flag_value: &str) -> Result<String> {
    let Some((quantity, heading)) = flag_value.split_once('=') else {
        return Err(messages::column_flag_without_quantity(flag_value));
    };
    let is_yaml = heading.trim_start().starts_with(['{', '"']);
    // JSON's quoting is also YAML's.
    let heading = if is_yaml { heading.to_owned() } else { serde_json::json!(heading).to_string() };
    Ok(format!("{}: {heading}", quantity.trim()))
}

/// A value in braces is a map, as in a spec. Any other is text.
fn flag_node(text: &str, place: Place) -> Node {
    let file = TextFile { text: text.replace(NO_BREAK_SPACES, " "), ..TextFile::default() };
    if file.text.trim_start().starts_with('{')
        && let Ok(Document { root: mut map, .. }) = yaml::parse(&file)
    {
        set_places(&mut map, place);
        return map;
    }
    Node { place, value: Value::Scalar(file.text.trim().to_owned()) }
}

/// Gives one place to a node and to all that is in it.
fn set_places(node: &mut Node, place: Place) {
    node.place = place;
    match &mut node.value {
        Value::List(items) => items.iter_mut().for_each(|item| set_places(item, place)),
        Value::Map(pairs) => {
            for (key, value) in pairs {
                set_places(key, place);
                set_places(value, place);
            }
        }
        Value::Empty | Value::Scalar(_) => {}
    }
}

/// The keys of a sheet that states none.
pub fn default_keys<K: Record>() -> Result<K> {
    Flags(&[]).read(|keys, _| Ok(keys)).map(|(keys, _)| keys)
}

/// Reads a single keyword.
pub fn read_word<T: Read>(word: &str) -> Result<T> {
    let node = Node { place: Place(0), value: Value::Scalar(word.trim().to_owned()) };
    T::read(&node, flag_reader(&MemoryFiles::default(), &RefCell::default()))
}
