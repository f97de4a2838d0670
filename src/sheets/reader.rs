//! Reads one sheet of a spec or of a handout: its kind, the keys of that kind, and the settings it overrides.

use serde_json::{Value as Json, json};

use crate::compose::{Kind, SheetSpec};
use crate::error::{Error, Result, quoted};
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

/// What a part of a handout has besides the keys of a sheet.
const PART_KEYS: [&str; 2] = ["height", "new-page"];

/// What may stand in one place: sheets of some kinds, with perhaps more keys than a sheet has.
pub struct SheetReader {
    pub kinds: Vec<&'static Kind>,
    pub more_keys: Vec<&'static str>,
    pub more_fields: fn() -> Vec<Field>,
}

impl SheetReader {
    fn common_fields(&self) -> Vec<Field> {
        let keywords: Vec<&str> = self.kinds.iter().map(|kind| kind.keyword).collect();
        let kind = Field::new("kind", "The kind of sheet.", schema::words(&keywords), true);
        [vec![kind], (self.more_fields)(), CommonKeys::fields()].concat()
    }

    /// Editors choose among the kinds by `if`, which gives better messages than `oneOf`.
    pub fn schema(&self, name: &str) -> Json {
        let common = self.common_fields();
        // Sheets and parts share each kind's piece of the schema, which so allows the keys of both.
        let elsewhere = [vec!["kind"], PART_KEYS.to_vec(), CommonKeys::keys()].concat();
        let elsewhere: Vec<String> = elsewhere.into_iter().map(String::from).collect();
        let case = |kind: &&Kind| {
            let keys = schema::object_with((kind.fields)(), &elsewhere);
            schema::named(
                kind.keyword,
                json!({ "if": schema::has_value("kind", kind.keyword), "then": keys }),
            )
        };
        let mut sheet = schema::open_object(common);
        sheet["allOf"] = self.kinds.iter().map(case).collect();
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
        let stated = |key: &'static str| Some((key, entries.node(key)?.place));
        Ok(SheetSpec {
            kind,
            keys,
            is_named: common.name.is_some(),
            name: common.name.map_or(Ok(kind.keyword.to_owned()), file_name)?,
            title: common.title,
            note: common.note,
            settings,
            site: common.settings.site,
            site_of_file: None,
            own_settings: SettingKeys::keys().into_iter().filter_map(stated).collect(),
            place: node.place,
        })
    }

    fn kind(&self, entries: &Entries<'_>) -> Result<&'static Kind> {
        let Some(node) = entries.node("kind") else {
            return Err(
                Error::new("this sheet has no `kind`").hint("add a line such as `kind: humidity-table`")
            );
        };
        let choices: Vec<(&str, &Kind)> = self.kinds.iter().map(|kind| (kind.keyword, *kind)).collect();
        keyword(node, &choices).map_err(|error| error.at(node.place))
    }
}

fn file_name(name: Text) -> Result<String> {
    if is_portable(&name) {
        return Ok(name.value);
    }
    Err(Error::new(format!(
        "{} cannot be the name of a file: it is a path, or not allowed on every system",
        quoted(&name)
    ))
    .hint("use letters, digits and hyphens, as in `field-table`; `title` sets the printed heading")
    .at(name.place))
}
