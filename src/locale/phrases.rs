//! A language file: lines of `key = phrase`, with `{names}` for the values.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use crate::error::{Error, Location, Result, quoted, suggest};
use crate::units::{ALL_UNITS, Unit};

/// `unit hPa = гПа` replaces a unit's symbol.
const UNIT_PREFIX: &str = "unit ";
/// No sheet prints these, but a stored language file may have them.
const RETIRED: [&str; 3] = ["key.density", "protractor.inner", "protractor.outer"];

#[derive(Clone, Debug, Default)]
pub struct Phrases(HashMap<String, String>);

impl Phrases {
    /// Reads built-in files, which the tests vouch for. A later one's phrases replace an earlier one's.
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
            let (key, phrase) = line.split_once('=').ok_or_else(|| {
                Error::new("this line has no `=`")
                    .hint("write `key = phrase`, or start a comment with `#`")
                    .at(place.clone())
            })?;
            self.admit(key.trim(), phrase).map_err(|error| error.at(place))?;
            self.0.insert(key.trim().to_owned(), phrase.trim().to_owned());
        }
        Ok(self)
    }

    fn admit(&self, key: &str, phrase: &str) -> Result<()> {
        if RETIRED.contains(&key) {
            return Ok(());
        }
        let is_symbol = key
            .strip_prefix(UNIT_PREFIX)
            .is_some_and(|symbol| ALL_UNITS.iter().any(|unit| unit.symbol == symbol));
        let Some(original) = self.get(key).or(is_symbol.then_some("")) else {
            let keys: BTreeSet<&str> = self.0.keys().map(String::as_str).collect();
            let hint = Some(suggest(key, keys)).filter(|hint| hint.len() < 100);
            return Err(Error::new(format!("there is no phrase {}", quoted(key))).hint(
                hint.unwrap_or("`airsheet templates FOLDER` writes out the files with every key".into()),
            ));
        };
        let known = names(original);
        match names(phrase).into_iter().find(|name| !known.contains(name)) {
            Some(name) => Err(Error::new(format!("this phrase has no value called {}", quoted(name)))
                .hint(suggest(name, known))),
            None if phrase.matches('{').count() != phrase.matches('}').count() => {
                Err(Error::new("a brace in this phrase has no partner")
                    .hint("write a value's name as `{name}`"))
            }
            None => Ok(()),
        }
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str)
    }

    /// Each key with the names of its values, but for the symbols of units.
    #[cfg(test)]
    pub fn outline(&self) -> BTreeSet<String> {
        let words = self.0.iter().filter(|(key, _)| !key.starts_with(UNIT_PREFIX));
        words.map(|(key, phrase)| format!("{key} {:?}", names(phrase))).collect()
    }

    pub fn symbol(&self, unit: Unit) -> Option<&str> {
        self.get(&format!("{UNIT_PREFIX}{}", unit.symbol))
    }
}

fn entries(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.lines()
        .enumerate()
        .filter(|(_, line)| !line.trim().is_empty() && !line.trim_start().starts_with('#'))
}

fn names(phrase: &str) -> BTreeSet<&str> {
    phrase.split('{').skip(1).map(|piece| piece.split('}').next().unwrap_or(piece)).collect()
}
