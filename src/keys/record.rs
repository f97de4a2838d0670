//! Maps of keys: merged, checked for unknown and repeated keys, and read into structs.

use super::read::{Read, Reader, fold, read};
use super::schema::Field;
use super::{messages, unknown_key};
use crate::error::{Error, Place, Result};
use crate::message::Remedy;
use crate::yaml::{MERGE_KEY, Node, Value};

/// The most keys that may be written in one map.
const MOST_KEYS: usize = 200;
/// Merged keys are ignored once a map has this many.
const MOST_KEYS_WITH_MERGED: usize = 400;

/// A map's entries, with merge keys resolved.
pub struct Entries<'a> {
    place: Place,
    entries: Vec<Entry<'a>>,
}

struct Entry<'a> {
    folded_key: String,
    key: &'a Node,
    value: &'a Node,
}

impl<'a> Entries<'a> {
    /// `example` is a key to show in the hint if the node is not a map.
    pub fn of(node: &'a Node, example: &str) -> Result<Self> {
        let pairs = match &node.value {
            Value::Map(pairs) => pairs,
            Value::Scalar(text) => return Err(messages::text_instead_of_keys(text, example).at(node.place)),
            Value::List(_) | Value::Empty => {
                return Err(messages::list_instead_of_keys(example).at(node.place));
            }
        };
        if pairs.len() > MOST_KEYS {
            return Err(messages::too_many_keys(MOST_KEYS).at(node.place));
        }
        let mut map = Self { place: node.place, entries: Vec::new() };
        let mut merged = Vec::new();
        for (index, (key, value)) in pairs.iter().enumerate() {
            let name = key.text().ok_or_else(|| messages::key_not_a_word().at(key.place))?;
            if index > 0 && value.is_empty() {
                let (_, previous_value) = &pairs[index - 1];
                check_not_a_split_number(previous_value, name)?;
            }
            if name == MERGE_KEY {
                for source in value.items() {
                    merged.extend(Self::of(source, example)?.entries);
                }
                continue;
            }
            let folded_key = fold(name);
            if map.has(&folded_key) {
                return Err(messages::key_repeated(name).at(key.place));
            }
            map.entries.push(Entry { folded_key, key, value });
        }
        for entry in merged {
            if !map.has(&entry.folded_key) && map.entries.len() < MOST_KEYS_WITH_MERGED {
                map.entries.push(entry);
            }
        }
        Ok(map)
    }

    fn has(&self, folded_key: &str) -> bool {
        self.entries.iter().any(|entry| entry.folded_key == folded_key)
    }

    /// Refuses any key but these, and those that start with `x-`, which hold anchors. `fields` describes the
    /// same keys, and is called only for a hint.
    pub fn allow_only(
        &self,
        keys: &[&str],
        fields: impl Fn() -> Vec<Field>,
        reader: Reader<'_>,
    ) -> Result<()> {
        let known: Vec<String> = keys.iter().map(|key| fold(key)).collect();
        let check = |entry: &Entry<'_>| {
            let name = entry.key.text().unwrap_or("");
            if known.contains(&entry.folded_key) || name.starts_with("x-") {
                return Ok(());
            }
            let is_in_use = |key: &str| self.has(&fold(key));
            Err(unknown_key::error(name, entry.value, &fields(), is_in_use, reader).at(entry.key.place))
        };
        Error::gather(self.entries.iter().map(check))?;
        Ok(())
    }

    /// A key's value, unless it is left out or empty.
    pub fn node(&self, key: &str) -> Option<&'a Node> {
        let key = fold(key);
        let entry = self.entries.iter().find(|entry| entry.folded_key == key && !entry.value.is_empty())?;
        Some(entry.value)
    }

    pub fn get<T: Read>(&self, key: &str, reader: Reader<'_>) -> Result<T> {
        match self.node(key) {
            Some(node) => read(node, reader),
            None => T::absent().ok_or_else(|| messages::key_missing(key.replace('_', "-")).at(self.place)),
        }
    }
}

/// Whether a comma between the two may have been meant as part of a number.
pub fn is_split_number(before: &str, after: &str) -> bool {
    before.ends_with(|c: char| c.is_ascii_digit()) && after.starts_with(|c: char| c.is_ascii_digit())
}

/// Inside braces YAML reads `0,5` as the value `0`, and then a key `5` that has no value.
fn check_not_a_split_number(previous_value: &Node, key: &str) -> Result<()> {
    let before = previous_value.text().unwrap_or("");
    if !is_split_number(before, key) {
        return Ok(());
    }
    let as_decimal = Remedy::replace(format!("{before}.{key}"));
    let may_be_thousands = key.chars().take_while(char::is_ascii_digit).count() == 3;
    let error = if may_be_thousands {
        let as_thousands = Remedy::replace(format!("{before}{key}"));
        messages::comma_splits_decimal_or_thousands(before, key).remedies([as_decimal, as_thousands])
    } else {
        messages::comma_splits_decimal(before, key).remedies([as_decimal])
    };
    Err(error.at(previous_value.place))
}

/// A struct read from some of a map's keys; several may share one map.
pub trait Record: Sized {
    fn keys() -> Vec<&'static str>;

    fn from_entries(entries: &Entries<'_>, reader: Reader<'_>) -> Result<Self>;

    fn fields() -> Vec<Field>;
}

pub fn read_record<T: Record>(node: &Node, reader: Reader<'_>) -> Result<T> {
    let keys = T::keys();
    let entries = Entries::of(node, &keys[0].replace('_', "-"))?;
    entries.allow_only(&keys, T::fields, reader)?;
    T::from_entries(&entries, reader)
}

/// Declares a struct whose fields are a spec's keys and whose doc comments are the schema's.
/// `Name + field: Other` also takes the keys of the record `Other`, in the same map.
macro_rules! record {
    ($(#[doc = $about:literal])* $name:ident $(+ $($shared:ident: $shared_type:ty),+)? {
        $($(#[doc = $doc:literal])+ $field:ident: $type:ty,)*
    }) => {
        $(#[doc = $about])*
        #[derive(Clone, Debug)]
        pub struct $name {
            $($(#[doc = $doc])+ pub $field: $type,)*
            $($(pub $shared: $shared_type,)+)?
        }

        impl $crate::keys::record::Record for $name {
            fn keys() -> Vec<&'static str> {
                [vec![$(stringify!($field)),*], $($(<$shared_type as $crate::keys::record::Record>::keys()),+)?].concat()
            }

            fn from_entries(
                entries: &$crate::keys::record::Entries<'_>,
                reader: $crate::keys::read::Reader<'_>,
            ) -> $crate::error::Result<Self> {
                Ok(Self {
                    $($field: entries.get(stringify!($field), reader)?,)*
                    $($($shared: <$shared_type as $crate::keys::record::Record>::from_entries(entries, reader)?,)+)?
                })
            }

            fn fields() -> Vec<$crate::keys::schema::Field> {
                let own = vec![$($crate::keys::schema::Field::new(
                    stringify!($field),
                    concat!($($doc),+),
                    <$type as $crate::keys::read::Read>::schema(),
                    <$type as $crate::keys::read::Read>::absent().is_none(),
                )),*];
                let all = [own, $($(<$shared_type as $crate::keys::record::Record>::fields()),+)?];
                all.into_iter().flatten().collect()
            }
        }

        impl $crate::keys::read::Read for $name {
            fn read(node: &$crate::yaml::Node, reader: $crate::keys::read::Reader<'_>) -> $crate::error::Result<Self> {
                $crate::keys::record::read_record(node, reader)
            }

            fn schema() -> serde_json::Value {
                let fields = <Self as $crate::keys::record::Record>::fields();
                $crate::keys::schema::named(stringify!($name), $crate::keys::schema::object(fields))
            }
        }
    };
}
pub(crate) use record;
