//! Sets of keys: merged, checked for strangers and repeats, and read into structs.

use super::read::{Read, Reader, fold, read};
use super::schema::{Field, keys_within};
use crate::error::{Error, Place, Result, listed, nearest, quoted, suggest};
use crate::yaml::{Node, Value};

/// A map's entries by folded key, with merge keys resolved.
pub struct Entries<'a> {
    place: Place,
    entries: Vec<(String, &'a Node, &'a Node)>,
}

impl<'a> Entries<'a> {
    /// `example` is a key to show if the node is no map.
    pub fn of(node: &'a Node, example: &str) -> Result<Self> {
        let Value::Map(pairs) = &node.value else {
            let found = node.text().map_or("a list".into(), quoted);
            return Err(Error::new(format!("keys and their values belong here, not {found}"))
                .hint(format!("write each as `{example}: …`, with a space after the colon"))
                .at(node.place));
        };
        if pairs.len() > 200 {
            return Err(Error::new("this has more than the limit of 200 keys")
                .hint("start each item of a list with `- `")
                .at(node.place));
        }
        let mut entries = Vec::<(String, &Node, &Node)>::new();
        let mut merged = Vec::new();
        for (i, (key, value)) in pairs.iter().enumerate() {
            let name = key.text().ok_or_else(|| {
                Error::new("a key must be a word").hint("put text with brackets in \"quotes\"").at(key.place)
            })?;
            if let Some(previous) =
                i.checked_sub(1).map(|before| &pairs[before].1).filter(|_| value.is_empty())
            {
                refuse_split_number(previous, name)?;
            }
            if name == "<<" {
                let sources = if let Value::List(items) = &value.value {
                    items.as_slice()
                } else {
                    std::slice::from_ref(value)
                };
                for source in sources {
                    merged.extend(Self::of(source, example)?.entries);
                }
            } else if entries.iter().any(|(seen, ..)| *seen == fold(name)) {
                return Err(Error::new(format!("{} is given twice", quoted(name)))
                    .hint("remove one; if a new item starts here, put `- ` before it")
                    .at(key.place));
            } else {
                entries.push((fold(name), key, value));
            }
        }
        for entry in merged {
            if entries.iter().all(|(seen, ..)| *seen != entry.0) && entries.len() < 400 {
                entries.push(entry);
            }
        }
        Ok(Self { place: node.place, entries })
    }

    /// Refuses any key but these. Keys that start with `x-` hold anchors. `fields` describes the same
    /// keys, and is called only for a hint.
    pub fn allow_only(
        &self,
        keys: &[&str],
        fields: impl Fn() -> Vec<Field>,
        reader: Reader<'_>,
    ) -> Result<()> {
        let known: Vec<String> = keys.iter().map(|key| fold(key)).collect();
        let mut errors = Vec::new();
        for (folded, key, value) in &self.entries {
            let name = key.text().unwrap_or("");
            if !known.contains(folded) && !name.starts_with("x-") {
                let error = Error::new(format!("there is no key {} here", quoted(name)));
                errors.push(Err::<(), _>(error.hint(advice(name, value, &fields(), reader)).at(key.place)));
            }
        }
        Error::gather(errors).map(drop)
    }

    /// A key's value, unless it is left out or empty.
    pub fn node(&self, key: &str) -> Option<&'a Node> {
        let key = fold(key);
        self.entries
            .iter()
            .find(|(name, _, value)| *name == key && !value.is_empty())
            .map(|(.., value)| *value)
    }

    pub fn get<T: Read>(&self, key: &str, reader: Reader<'_>) -> Result<T> {
        match self.node(key) {
            Some(node) => read(node, reader),
            None => T::absent().ok_or_else(|| {
                let key = key.replace('_', "-");
                Error::new(format!("`{key}` is missing here")).hint(format!("add `{key}: …`")).at(self.place)
            }),
        }
    }
}

/// What to do about a key that is not one of `fields`.
fn advice(name: &str, value: &Node, fields: &[Field], reader: Reader<'_>) -> String {
    if let Some((key, rest)) = name.split_once(':') {
        return format!("put a space after the colon: `{key}: {rest}`");
    }
    let holds =
        |field: &&Field| keys_within(&field.schema).iter().any(|(inner, _)| fold(inner) == fold(name));
    // `sheets` and `sites` are lists, which the general advice words better.
    let maps = fields.iter().filter(|field| !["sheets", "sites"].contains(&field.key.as_str()));
    let parents: Vec<&str> = maps.filter(holds).map(|field| field.key.as_str()).collect();
    if let Some(first) = parents.first() {
        return format!("`{name}` goes under {}, as in `{first}: {{ {name}: … }}`", listed(&parents));
    }
    let keys: Vec<&str> = fields.iter().map(|field| field.key.as_str()).collect();
    if let Some(home) = (reader.home_of)(name) {
        return format!("{home}; the keys here are: {}", keys.join(", "));
    }
    let suggestion = suggest(name, keys.iter().copied());
    if value.is_empty() && nearest(name, &keys).is_none() {
        return format!("inside {{ }}, text with a comma needs \"quotes\"; for a key, {suggestion}");
    }
    suggestion
}

/// Inside braces YAML reads `0,5` as the value `0` and a key `5`.
fn refuse_split_number(previous: &Node, key: &str) -> Result<()> {
    let is_digit = |c: char| c.is_ascii_digit();
    match previous.text().filter(|whole| whole.ends_with(is_digit) && key.starts_with(is_digit)) {
        Some(whole) => {
            let thousands = if key.chars().take_while(|&c| is_digit(c)).count() == 3 {
                format!(", or `{whole}{key}` if it marks thousands")
            } else {
                String::new()
            };
            Err(Error::new(format!("inside {{ }}, the comma splits `{whole},{key}` in two"))
                .hint(format!("write `{whole}.{key}`{thousands}"))
                .at(previous.place))
        }
        None => Ok(()),
    }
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
/// `Name + field: Other` takes in the keys of other records.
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
                let own = vec![$($crate::keys::schema::Field::new(stringify!($field), concat!($($doc),+), <$type as $crate::keys::read::Read>::schema(), <$type as $crate::keys::read::Read>::absent().is_none())),*];
                [own, $($(<$shared_type as $crate::keys::record::Record>::fields()),+)?].concat()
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
