//! A language, by its code or its name.

use serde_json::{Value as Json, json};

use crate::error::Result;
use crate::keys::read::{Read, Reader, keyword, scalar};
use crate::keys::schema;
use crate::locale::Language;
use crate::yaml::Node;

/// Each built-in language's names, as [`keyword`] takes them.
fn names() -> Vec<String> {
    Language::all().map(|language| language.names().collect::<Vec<_>>().join("|")).collect()
}

/// One that is built in.
impl Read for Language {
    fn read(node: &Node, _: Reader<'_>) -> Result<Self> {
        keyword(node, &names().iter().map(String::as_str).zip(Self::all()).collect::<Vec<_>>())
    }

    fn schema() -> Json {
        schema::words(&names().iter().map(String::as_str).collect::<Vec<_>>())
    }
}

/// Or one that the templates may have a file for, which is not known until the sheets are made.
#[derive(Clone, Copy, Debug)]
pub struct AnyLanguage(pub Language);

impl Read for AnyLanguage {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        Language::from_code(scalar(node)?).map_or_else(|| Language::read(node, reader), Ok).map(Self)
    }

    fn schema() -> Json {
        let code = json!({ "type": "string", "pattern": "^[A-Za-z]{2,3}([-_][A-Za-z0-9]{2,4})?$" });
        schema::named("Language", schema::any_of([Language::schema(), code]))
    }
}
