//! A spec as JSON, with aliases and merge keys resolved and every value as the text that was typed.

use serde_json::{Map, Value as Json};

use crate::keys::read::fold;
use crate::message::Step;
use crate::yaml::{Node, Value};

pub fn of(node: &Node) -> Json {
    match &node.value {
        Value::Empty => Json::Null,
        Value::Scalar(text) => text.as_str().into(),
        Value::List(items) => items.iter().map(of).collect(),
        Value::Map(entries) => {
            let (merges, own): (Vec<_>, Vec<_>) =
                entries.iter().partition(|(key, _)| key.text() == Some("<<"));
            let mut map: Map<String, Json> =
                own.into_iter().map(|(key, value)| (key.text().unwrap_or("").into(), of(value))).collect();
            for source in merges.into_iter().flat_map(|(_, sources)| items(&of(sources)).to_vec()) {
                for (key, value) in source.as_object().into_iter().flatten() {
                    if spelling(&map, key).is_none() {
                        map.insert(key.clone(), value.clone());
                    }
                }
            }
            map.into()
        }
    }
}

/// One value stands for a list of one.
pub fn items(value: &Json) -> &[Json] {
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

pub fn child<'a>(tree: &'a Json, step: &Step) -> &'a Json {
    let found = match step {
        Step::Index(index) => items(tree).get(*index),
        Step::Key(key) => tree.as_object().and_then(|map| map.get(&spelling(map, key)?)),
    };
    found.unwrap_or(&Json::Null)
}

/// The tree with `value` at `path`.
pub fn changed(tree: &Json, path: &[Step], value: &Json) -> Json {
    let Some((step, rest)) = path.split_first() else { return value.clone() };
    if value.is_null() && child(tree, step).is_null() && !rest.is_empty() {
        return tree.clone();
    }
    let inner = changed(child(tree, step), rest, value);
    match step {
        Step::Index(index) => {
            let mut items = items(tree).to_vec();
            let replaced = (*index).min(items.len())..index.saturating_add(1).min(items.len());
            items.splice(replaced, Some(inner).filter(|inner| !inner.is_null()));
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
    normal(a) == normal(b)
}

fn normal(tree: &Json) -> Json {
    match tree {
        Json::Null => Json::Null,
        Json::Bool(_) | Json::Number(_) => tree.to_string().into(),
        Json::String(text) if text.trim().is_empty() => Json::Null,
        Json::String(text) => text.trim().into(),
        Json::Array(items) if items.len() == 1 => normal(&items[0]),
        Json::Array(items) => items.iter().map(normal).collect(),
        Json::Object(map) => {
            let entries = map.iter().map(|(key, value)| (key.clone(), normal(value)));
            entries.filter(|(_, value)| !value.is_null()).collect::<Map<_, _>>().into()
        }
    }
}
