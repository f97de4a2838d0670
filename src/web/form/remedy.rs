//! Applies a problem's remedy to a spec's text.

use serde_json::{Value as Json, json};

use super::draft::Draft;
use super::splice::Splice;
use super::{tree, write};
use crate::keys::read::fold;
use crate::keys::record::is_split_number;
use crate::message::{Remedy, Scope, Step};
use crate::yaml::MERGE_KEY;
use crate::yaml::outline::{Anchors, Piece, Shape};

/// The key for a file's name. `readings: a.csv` is short for `readings: { file: a.csv }`.
const FILE_KEY: &str = "file";

/// `path` leads to the problem's field. `None` if the remedy does not fit what is there.
pub fn apply(draft: &Draft, path: &[Step], remedy: &Remedy) -> Option<Draft> {
    let field = without_merge_keys(path);
    match remedy {
        Remedy::Replace { value } => {
            let value = parse_value(value);
            match rejoin_split_number(draft, path, &value) {
                Some(splice) => draft.with_splice(&splice),
                None => draft.with_value(&field, &value),
            }
        }
        Remedy::Remove => draft.with_value(&field, &Json::Null),
        Remedy::Rename { key } => rename(draft, path, key),
        Remedy::SwapEnds => swap_ends(draft, &field),
        Remedy::Set { scope, key, value } => set(draft, &field, *scope, key, &parse_value(value)),
    }
}

/// A problem's path goes through `<<` to a merged key. In the tree that key is the map's own.
fn without_merge_keys(path: &[Step]) -> Vec<Step> {
    let mut steps = Vec::new();
    let mut follows_merge_key = false;
    for step in path {
        let is_merge_key = is_key(step, MERGE_KEY);
        let is_merge_source = follows_merge_key && matches!(step, Step::Index(_));
        if !is_merge_key && !is_merge_source {
            steps.push(step.clone());
        }
        follows_merge_key = is_merge_key;
    }
    steps
}

fn is_key(step: &Step, name: &str) -> bool {
    matches!(step, Step::Key(key) if fold(key) == fold(name))
}

fn with_key(path: &[Step], key: &str) -> Vec<Step> {
    [path, &[Step::Key(key.to_owned())]].concat()
}

/// A switch, or what is in quotes or brackets, is read as YAML. Anything else is text, and gets quotes if it
/// needs them.
fn parse_value(typed: &str) -> Json {
    if let Ok(switch) = typed.parse::<bool>() {
        return switch.into();
    }
    if typed.starts_with(['"', '[', '{'])
        && let Ok(value) = Draft::read(typed.to_owned())
    {
        return value.tree;
    }
    typed.into()
}

/// An entry as it is written, with the other entries of its map.
struct WrittenEntry<'a> {
    entries: &'a [(Piece, Piece)],
    index: usize,
}

/// Follows aliases, so the entry is the one that an error points at.
fn written_entry<'a>(draft: &'a Draft, path: &[Step]) -> Option<WrittenEntry<'a>> {
    let anchors = Anchors::of(&draft.outline);
    let mut piece = &draft.outline.root;
    let mut entry = None;
    for step in path {
        match (&anchors.resolve(piece).shape, step) {
            (Shape::List(_, items), Step::Index(index)) => {
                piece = items.get(*index)?;
                entry = None;
            }
            (Shape::Map(_, entries), Step::Key(name)) => {
                let index = entries.iter().position(|(key, _)| key.text().map(str::trim) == Some(name))?;
                piece = &entries[index].1;
                entry = Some(WrittenEntry { entries, index });
            }
            _ => return None,
        }
    }
    entry
}

/// In `{ step: 0,5 }` the field holds only the `0`. The new value must also replace the `,5`.
fn rejoin_split_number(draft: &Draft, path: &[Step], value: &Json) -> Option<Splice> {
    let WrittenEntry { entries, index } = written_entry(draft, path)?;
    let [(_, number), (next_key, next_value), ..] = &entries[index..] else { return None };
    if !next_value.text()?.is_empty() || !is_split_number(number.text()?, next_key.text()?) {
        return None;
    }
    Some(Splice { old: number.span.start..next_key.span.end, new: write::inline(value) })
}

fn rename(draft: &Draft, path: &[Step], new_key: &str) -> Option<Draft> {
    let WrittenEntry { entries, index } = written_entry(draft, path)?;
    let is_taken = entries.iter().any(|(key, _)| key.text().map(fold) == Some(fold(new_key)));
    if is_taken {
        return None;
    }
    let (key, _) = &entries[index];
    draft.with_splice(&Splice { old: key.span.clone(), new: write::scalar(new_key) })
}

fn swap_ends(draft: &Draft, range: &[Step]) -> Option<Draft> {
    let from_path = with_key(range, "from");
    let to_path = with_key(range, "to");
    let from = tree::at(&draft.tree, &from_path);
    let to = tree::at(&draft.tree, &to_path);
    if from.is_null() || to.is_null() {
        return None;
    }
    draft.with_value(&from_path, to)?.with_value(&to_path, from)
}

fn set(draft: &Draft, field: &[Step], scope: Scope, dotted_key: &str, value: &Json) -> Option<Draft> {
    let map = match scope {
        Scope::Field => field,
        Scope::Parent => parent_map(field)?,
        Scope::File => file_keys(&draft.tree, field),
        Scope::Sheet => sheet(&draft.tree, field),
    };
    let keys: Vec<Step> = dotted_key.split('.').map(|key| Step::Key(key.to_owned())).collect();
    let target = [map, &keys].concat();
    // A short form on the way must become a map before a key can go in it.
    for length in map.len()..target.len() {
        let (holder, rest) = target.split_at(length);
        match tree::at(&draft.tree, holder) {
            Json::Null | Json::Object(_) => {}
            Json::String(short_form) => {
                let is_file = scope == Scope::File && length == map.len();
                let key = if is_file { FILE_KEY } else { key_of_short_form(holder)? };
                return draft.with_value(holder, &tree::changed(&json!({ key: short_form }), rest, value));
            }
            _ => return None,
        }
    }
    draft.with_value(&target, value)
}

/// The key that a single value at `path` stands for: `columns: { time: Date }` is short for `{ heading: Date }`.
fn key_of_short_form(path: &[Step]) -> Option<&'static str> {
    match path {
        [.., parent, _] if is_key(parent, "columns") => Some("heading"),
        _ => None,
    }
}

/// The path of the map that holds a field, or that holds the list which the field is in.
fn parent_map(field: &[Step]) -> Option<&[Step]> {
    let last_key = field.iter().rposition(|step| matches!(step, Step::Key(_)))?;
    Some(&field[..last_key])
}

/// The path of the innermost map with a `file` that the field is in. Without one, the field is a file's name.
fn file_keys<'a>(root: &Json, field: &'a [Step]) -> &'a [Step] {
    innermost(field, |path| !tree::at(root, &with_key(path, FILE_KEY)).is_null()).unwrap_or(field)
}

/// The path of the sheet or part that the field is in. It is empty outside any.
fn sheet<'a>(root: &Json, field: &'a [Step]) -> &'a [Step] {
    let is_sheet = |path: &[Step]| {
        let list = path.iter().rfind(|step| matches!(step, Step::Key(_)));
        // A process has a `kind` too, and a handout's text has none.
        list.is_some_and(|key| is_key(key, "sheets") || is_key(key, "parts"))
            && !tree::at(root, &with_key(path, "kind")).is_null()
    };
    innermost(field, is_sheet).unwrap_or(&[])
}

/// The longest start of `path` that matches, which may be all of it.
fn innermost(path: &[Step], matches: impl Fn(&[Step]) -> bool) -> Option<&[Step]> {
    (0..=path.len()).rev().map(|length| &path[..length]).find(|start| matches(start))
}
