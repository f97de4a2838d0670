//! A language file: lines of `key = phrase`, with `{names}` for the values.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use super::messages;
use crate::error::{Allowed, Error, Location, Result, nearest};
use crate::units::{ALL_UNITS, Unit};

/// `unit hPa = гПа` replaces a unit's symbol.
const UNIT_PREFIX: &str = "unit ";
/// No sheet prints these, but a stored language file may have them.
const RETIRED: [&str; 3] = ["key.density", "protractor.inner", "protractor.outer"];

#[derive(Clone, Debug, Default)]
pub struct Phrases(HashMap<String, String>);

impl Phrases {
    /// Reads built-in files without checking them, since the tests do. A later one's phrases replace an earlier one's.
    pub fn built_in(texts: &[&str]) -> Self {
        let pairs = texts.iter().flat_map(|text| Self::pairs(text));
        Self(pairs.map(|(key, phrase)| (key.to_owned(), phrase.to_owned())).collect())
    }

    /// Each key of a file, with its phrase.
    pub fn pairs(text: &str) -> impl Iterator<Item = (&str, &str)> {
        let pairs = entries(text).filter_map(|(_, line)| line.split_once('='));
        pairs.map(|(key, phrase)| (key.trim(), phrase.trim()))
    }

    /// These phrases, with those that a user's file gives replaced.
    pub fn overridden(mut self, text: &str, path: &Path) -> Result<Self> {
        for (index, line) in entries(text) {
            let place = Location::new(path, index + 1, 1, line);
            let Some((key, phrase)) = line.split_once('=') else {
                return Err(messages::no_equals_sign().at(place));
            };
            self.validate(key.trim(), phrase).map_err(|error| error.at(place))?;
            self.0.insert(key.trim().to_owned(), phrase.trim().to_owned());
        }
        Ok(self)
    }

    /// Refuses a phrase that has an unknown key, or a value that the built-in one lacks.
    fn validate(&self, key: &str, phrase: &str) -> Result<()> {
        if RETIRED.contains(&key) {
            return Ok(());
        }
        let original = match self.get(key) {
            Some(original) => original,
            None if is_key_of_unit(key) => "",
            None => return Err(self.unknown_key(key)),
        };
        let known: Vec<&str> = value_names(original).into_iter().collect();
        if let Some(name) = value_names(phrase).into_iter().find(|name| !known.contains(name)) {
            return Err(
                Error::new(messages::unknown_value(name)).hint(Allowed::Names.suggestion(name, &known))
            );
        }
        if phrase.matches('{').count() != phrase.matches('}').count() {
            return Err(messages::unpaired_brace());
        }
        Ok(())
    }

    fn unknown_key(&self, key: &str) -> Error {
        let mut keys: Vec<&str> = self.0.keys().map(String::as_str).collect();
        keys.sort_unstable();
        let error = messages::unknown_phrase(key);
        // There are too many keys to list them all.
        if nearest(key, &keys).is_some() { error.hint(Allowed::Names.suggestion(key, &keys)) } else { error }
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str)
    }

    /// Each key with the names of its values, except for the symbols of units.
    #[cfg(test)]
    pub fn outline(&self) -> BTreeSet<String> {
        let words = self.0.iter().filter(|(key, _)| !key.starts_with(UNIT_PREFIX));
        words.map(|(key, phrase)| format!("{key} {:?}", value_names(phrase))).collect()
    }

    pub fn symbol(&self, unit: Unit) -> Option<&str> {
        self.get(&format!("{UNIT_PREFIX}{}", unit.symbol))
    }
}

/// The lines that are not blank or comments, each with its index.
fn entries(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.lines()
        .enumerate()
        .filter(|(_, line)| !line.trim().is_empty() && !line.trim_start().starts_with('#'))
}

fn is_key_of_unit(key: &str) -> bool {
    key.strip_prefix(UNIT_PREFIX).is_some_and(|symbol| ALL_UNITS.iter().any(|unit| unit.symbol == symbol))
}

fn value_names(phrase: &str) -> BTreeSet<&str> {
    phrase.split('{').skip(1).map(|piece| piece.split('}').next().unwrap_or(piece)).collect()
}
