//! A spec as JSON, with aliases and merge keys resolved and every value as the text that was typed.

use serde_json::{Map, Value as Json};

use crate::keys::read::fold;
use crate::message::Step;
use crate::yaml::{MERGE_KEY, Node, Value};

pub fn of(node: &Node) -> Json {
    match &node.value {
        Value::Empty => Json::Null,
        Value::Scalar(text) => text.as_str().into(),
        Value::List(items) => items.iter().map(of).collect(),
        Value::Map(entries) => merged_map(entries).into(),
    }
}

/// A map's own entries, and then those of its merge keys that it does not have yet.
fn merged_map(entries: &[(Node, Node)]) -> Map<String, Json> {
    let mut map = Map::new();
    let mut sources = Vec::new();
    for (key, value) in entries {
        match key.text().unwrap_or("") {
            MERGE_KEY => sources.extend(value.items().iter().map(of)),
            name => {
                map.insert(name.to_owned(), of(value));
            }
        }
    }
    for (key, value) in sources.iter().filter_map(Json::as_object).flatten() {
        if spelling(&map, key).is_none() {
            map.insert(key.clone(), value.clone());
        }
    }
    map
}

/// One value stands for a list of one.
fn items(value: &Json) -> &[Json] {
    match value {
        Json::Null => &[],
        Json::Array(items) => items,
        single => std::slice::from_ref(single),
    }
}

/// How a map spells a key, if it has it.
fn spelling(map: &Map<String, Json>, key: &str) -> Option<String> {
    let folded = fold(key);
    map.keys().find(|written| fold(written) == folded).cloned()
}

/// Null if there is none.
pub fn child<'a>(tree: &'a Json, step: &Step) -> &'a Json {
    let found = match step {
        Step::Index(index) => items(tree).get(*index),
        Step::Key(key) => tree.as_object().and_then(|map| map.get(&spelling(map, key)?)),
    };
    found.unwrap_or(&Json::Null)
}

/// Null if there is nothing at the path.
pub fn at<'a>(tree: &'a Json, path: &[Step]) -> &'a Json {
    path.iter().fold(tree, child)
}

/// The tree with `value` at `path`. Null removes what is there.
pub fn changed(tree: &Json, path: &[Step], value: &Json) -> Json {
    let Some((step, rest)) = path.split_first() else { return value.clone() };
    if value.is_null() && child(tree, step).is_null() && !rest.is_empty() {
        return tree.clone();
    }
    let inner = changed(child(tree, step), rest, value);
    match step {
        Step::Index(index) => {
            let mut items = items(tree).to_vec();
            match (*index < items.len(), inner) {
                (true, Json::Null) => drop(items.remove(*index)),
                (true, inner) => items[*index] = inner,
                (false, Json::Null) => {}
                (false, inner) => items.push(inner),
            }
            items.into()
        }
        Step::Key(key) => {
            let mut map = tree.as_object().cloned().unwrap_or_default();
            let key = spelling(&map, key).unwrap_or_else(|| key.clone());
            if inner.is_null() {
                map.shift_remove(&key);
            } else {
                map.insert(key, inner);
            }
            map.into()
        }
    }
}

/// Whether a spec's reader would find the same in both.
pub fn same(a: &Json, b: &Json) -> bool {
    normalised(a) == normalised(b)
}

/// The tree without the differences that a spec's reader ignores.
fn normalised(tree: &Json) -> Json {
    match tree {
        Json::Null => Json::Null,
        Json::Bool(_) | Json::Number(_) => tree.to_string().into(),
        Json::String(text) if text.trim().is_empty() => Json::Null,
        Json::String(text) => text.trim().into(),
        Json::Array(items) if items.len() == 1 => normalised(&items[0]),
        Json::Array(items) => items.iter().map(normalised).collect(),
        Json::Object(map) => {
            let entries = map.iter().map(|(key, value)| (key.clone(), normalised(value)));
            entries.filter(|(_, value)| !value.is_null()).collect::<Map<_, _>>().into()
        }
    }
}
