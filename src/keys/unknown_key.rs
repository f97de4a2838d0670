//! The error for a key that is not allowed where it was written, with the most useful hint.

use super::messages;
use super::read::{Reader, fold};
use super::schema::{Field, keys_within};
use crate::error::{Allowed, Error, nearest};
use crate::message::{Key, List, Remedy};
use crate::yaml::Node;

/// Keys that take a list. "Goes under `sheets`" would mislead, so they get the hint for a misplaced key.
const LISTS: [&str; 2] = ["sheets", "sites"];

/// `fields` are the allowed keys. `is_in_use` says whether the map already has a key.
pub fn error(
    name: &str,
    value: &Node,
    fields: &[Field],
    is_in_use: impl Fn(&str) -> bool,
    reader: Reader<'_>,
) -> Error {
    let error = Error::new(messages::unknown_key(name));
    if let Some((key, rest)) = name.split_once(':') {
        return error.hint(messages::space_after_colon(key, rest));
    }
    let parents: Vec<&str> = fields
        .iter()
        .filter(|field| !LISTS.contains(&field.key.as_str()) && has_inner_key(field, name))
        .map(|field| field.key.as_str())
        .collect();
    if let Some(first) = parents.first() {
        let parents = List::or(parents.iter().map(Key::from)).in_backticks();
        return error.hint(messages::key_goes_under(name, parents, first));
    }
    let keys: Vec<&str> = fields.iter().map(|field| field.key.as_str()).collect();
    if let Some(where_it_goes) = (reader.misplaced_key_hint)(name) {
        return error
            .hint(messages::key_goes_elsewhere(where_it_goes, List::commas(keys.iter().map(Key::from))));
    }
    let suggestion = Allowed::Keys.suggestion(name, &keys);
    match nearest(name, &keys) {
        Some(key) if !is_in_use(key) => error.hint(suggestion).remedies([Remedy::rename(key)]),
        // `{ name: La Paz, Bolivia }` has a key `Bolivia` with no value.
        None if value.is_empty() => error.hint(messages::comma_needs_quotes(suggestion)),
        _ => error.hint(suggestion),
    }
}

/// Whether the value of `field` may have `key`, in any of its spellings.
pub fn has_inner_key(field: &Field, key: &str) -> bool {
    let key = fold(key);
    keys_within(&field.schema).iter().any(|(inner, _)| fold(inner) == key)
}
