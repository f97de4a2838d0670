//! Where a key belongs that was written somewhere else.

use super::SpecKeys;
use crate::error::listed;
use crate::keys::read::fold;
use crate::keys::record::Record;
use crate::keys::schema::{Field, keys_within};
use crate::sheets::KINDS;
use crate::sheets::reader::CommonKeys;

pub fn hint(written: &str) -> Option<String> {
    let key = fold(written);
    let has_key = |fields: &[Field]| fields.iter().any(|field| fold(&field.key) == key);
    let parent = |fields: &[Field]| {
        let holds = |field: &&Field| keys_within(&field.schema).iter().any(|(inner, _)| fold(inner) == key);
        fields.iter().find(holds).map(|field| field.key.clone())
    };
    let top = SpecKeys::fields();
    let common = CommonKeys::fields();
    let kinds: Vec<(&str, Vec<Field>)> = KINDS.iter().map(|kind| (kind.keyword, (kind.fields)())).collect();
    let is_top = has_key(&top) || key == "sheets";
    let is_common = has_key(&common) || key == "kind";
    let owners: Vec<&str> =
        kinds.iter().filter(|(_, fields)| has_key(fields)).map(|(kind, _)| *kind).collect();
    let place = if is_top && is_common {
        "at the top of the spec, or in a sheet in line with its `kind`".to_owned()
    } else if is_top {
        "at the top of the spec, with no indent".to_owned()
    } else if is_common {
        "in a sheet under `sheets`, in line with its `kind`".to_owned()
    } else if !owners.is_empty() {
        format!("in a sheet of kind {}, in line with `kind`", listed(&owners))
    } else if let Some(parent) = parent(&top) {
        format!("under `{parent}`")
    } else {
        let (kind, parent) = kinds.iter().find_map(|(kind, fields)| Some((kind, parent(fields)?)))?;
        format!("under a key such as `{parent}` of a `{kind}`")
    };
    Some(format!("`{written}` goes {place}"))
}
