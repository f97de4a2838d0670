//! Reads the `language` key: a language's code or its name.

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

/// Reads only the built-in languages.
impl Read for Language {
    fn read(node: &Node, _: Reader<'_>) -> Result<Self> {
        let names = names();
        let choices: Vec<(&str, Self)> = names.iter().map(String::as_str).zip(Self::all()).collect();
        keyword(node, &choices)
    }

    fn schema() -> Json {
        schema::words(&names().iter().map(String::as_str).collect::<Vec<_>>())
    }
}

/// A built-in language, or the code of any other. Whether the user's templates have a file for that is
/// checked when the sheets are made.
#[derive(Clone, Copy, Debug)]
pub struct AnyLanguage(pub Language);

impl Read for AnyLanguage {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        match Language::from_code(scalar(node)?) {
            Some(language) => Ok(Self(language)),
            None => Language::read(node, reader).map(Self),
        }
    }

    fn schema() -> Json {
        let code = json!({ "type": "string", "pattern": "^[A-Za-z]{2,3}([-_][A-Za-z0-9]{2,4})?$" });
        schema::named("Language", schema::any_of([Language::schema(), code]))
    }
}
