//! Reads one sheet of a spec or of a handout: its kind, the keys of that kind, and the settings it overrides.

use serde_json::{Value as Json, json};

use super::messages;
use crate::compose::{Kind, SheetSpec};
use crate::error::Result;
use crate::files::is_portable;
use crate::keys::Text;
use crate::keys::read::{Reader, keyword};
use crate::keys::record::{Entries, Record, record};
use crate::keys::schema::{self, Field};
use crate::settings::{SettingKeys, Settings};
use crate::yaml::Node;

record! {
    CommonKeys + settings: SettingKeys {
        /// The name of its files; by default its kind.
        name: Option<Text>,
        /// In place of the usual title.
        title: Option<Text>,
        /// Your own words, printed once with it.
        note: Option<Text>,
    }
}

/// The keys that a part of a handout has besides those of a sheet.
const PART_KEYS: [&str; 2] = ["height", "new-page"];

/// Reads the items of a spec's `sheets`, or of a handout's `parts`.
pub struct SheetReader {
    /// The kinds that are allowed there.
    pub kinds: Vec<&'static Kind>,
    /// The keys that an item may have besides those of a sheet, and their descriptions.
    pub more_keys: Vec<&'static str>,
    pub more_fields: fn() -> Vec<Field>,
}

impl SheetReader {
    fn common_fields(&self) -> Vec<Field> {
        let keywords: Vec<&str> = self.kinds.iter().map(|kind| kind.keyword).collect();
        let kind = Field::new("kind", "The kind of sheet.", schema::words(&keywords), true);
        [vec![kind], (self.more_fields)(), CommonKeys::fields()].concat()
    }

    /// The kinds are told apart by `if`, for which editors give better messages than for `oneOf`.
    pub fn schema(&self, name: &str) -> Json {
        let common = self.common_fields();
        // Sheets and parts share one definition of each kind, which must therefore allow the keys of both.
        let other_keys = [vec!["kind"], PART_KEYS.to_vec(), CommonKeys::keys()].concat();
        let other_keys: Vec<String> = other_keys.into_iter().map(String::from).collect();
        let mut sheet = schema::open_object(common);
        sheet["allOf"] = self.kinds.iter().map(|kind| kind_schema(kind, &other_keys)).collect();
        if self.more_keys.is_empty() {
            sheet["propertyNames"] = json!({ "not": { "enum": PART_KEYS } });
        }
        schema::named(name, sheet)
    }

    pub fn read(&self, node: &Node, inherited: &Settings, reader: Reader<'_>) -> Result<SheetSpec> {
        let entries = Entries::of(node, "kind")?;
        let system = entries.get::<Option<_>>("units", reader)?.unwrap_or(inherited.system);
        let reader = Reader { system, ..reader };
        let kind = self.kind(&entries).map_err(|error| error.at(node.place))?;
        let fields = || {
            let mut fields = self.common_fields();
            fields.splice(1..1, (kind.fields)());
            fields
        };
        let known = [vec!["kind"], (kind.keys)(), self.more_keys.clone(), CommonKeys::keys()].concat();
        entries.allow_only(&known, fields, reader)?;
        let common = CommonKeys::from_entries(&entries, reader)?;
        let mut settings = inherited.overridden(&common.settings)?;
        settings.has_own_psychrometer =
            inherited.has_own_psychrometer || common.settings.psychrometer.is_some();
        let keys = (kind.read)(&entries, &settings, reader)?;
        if !kind.sets_side_by_side {
            settings.require_single()?;
        }
        let is_named = common.name.is_some();
        let name = match common.name {
            Some(name) => file_name(name)?,
            None => kind.keyword.to_owned(),
        };
        let place_if_stated = |key: &'static str| Some((key, entries.node(key)?.place));
        Ok(SheetSpec {
            kind,
            keys,
            is_named,
            name,
            title: common.title,
            note: common.note,
            settings,
            site: common.settings.site,
            site_of_file: None,
            own_settings: SettingKeys::keys().into_iter().filter_map(place_if_stated).collect(),
            place: node.place,
        })
    }

    fn kind(&self, entries: &Entries<'_>) -> Result<&'static Kind> {
        let node = entries.node("kind").ok_or_else(messages::kind_missing)?;
        let choices: Vec<(&str, &Kind)> = self.kinds.iter().map(|kind| (kind.keyword, *kind)).collect();
        keyword(node, &choices).map_err(|error| error.at(node.place))
    }
}

/// Allows only the kind's own keys and `other_keys`, in a sheet of that kind.
fn kind_schema(kind: &Kind, other_keys: &[String]) -> Json {
    let keys = schema::object_with((kind.fields)(), other_keys);
    schema::named(
        kind.keyword,
        schema::with(json!({ "if": schema::has_value("kind", kind.keyword) }), "then", keys),
    )
}

fn file_name(name: Text) -> Result<String> {
    if is_portable(&name) {
        Ok(name.value)
    } else {
        Err(messages::name_not_portable(&name.value).at(name.place))
    }
}
