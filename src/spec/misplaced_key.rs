//! Says where a key belongs that was written somewhere else.

use std::sync::LazyLock;

use super::keys::SpecKeys;
use super::messages;
use crate::keys::read::fold;
use crate::keys::record::Record;
use crate::keys::schema::Field;
use crate::keys::unknown_key::has_inner_key;
use crate::message::{Choice, List, Message};
use crate::sheets::KINDS;
use crate::sheets::reader::CommonKeys;

/// Each kind's keyword and keys. They are slow to list, and one spec may have many unknown keys.
static FIELDS_OF_KINDS: LazyLock<Vec<(&str, Vec<Field>)>> =
    LazyLock::new(|| KINDS.iter().map(|kind| (kind.keyword, (kind.fields)())).collect());

/// `None` if the key belongs nowhere in a spec.
pub fn hint(written: &str) -> Option<Message> {
    let key = fold(written);
    let top_fields = SpecKeys::fields();
    let goes_at_top = key == "sheets" || has_key(&top_fields, &key);
    let goes_in_any_sheet = key == "kind" || has_key(&CommonKeys::fields(), &key);
    match (goes_at_top, goes_in_any_sheet) {
        (true, true) => return Some(messages::goes_at_top_or_in_sheet(written)),
        (true, false) => return Some(messages::goes_at_top(written)),
        (false, true) => return Some(messages::goes_in_sheet(written)),
        (false, false) => {}
    }
    let kinds = &*FIELDS_OF_KINDS;
    let kinds_with_key: Vec<Choice> =
        kinds.iter().filter(|(_, fields)| has_key(fields, &key)).map(|(kind, _)| kind.into()).collect();
    if !kinds_with_key.is_empty() {
        return Some(messages::goes_in_sheet_of_kind(written, List::or(kinds_with_key).in_backticks()));
    }
    if let Some(parent) = parent_of(&top_fields, written) {
        return Some(messages::goes_under(written, parent));
    }
    for (kind, fields) in kinds {
        if let Some(parent) = parent_of(fields, written) {
            return Some(messages::goes_under_key_of_kind(written, parent, kind));
        }
    }
    None
}

fn has_key(fields: &[Field], folded_key: &str) -> bool {
    fields.iter().any(|field| fold(&field.key) == folded_key)
}

/// The first of `fields` whose value may have `key`.
fn parent_of<'a>(fields: &'a [Field], key: &str) -> Option<&'a str> {
    fields.iter().find(|field| has_inner_key(field, key)).map(|field| field.key.as_str())
}
