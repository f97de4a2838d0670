//! The phrases of each language: built in, changed by a user's file, or from such a file alone.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock, OnceLock};

use super::messages;
use crate::error::{Error, Result};
use crate::files::TextFile;
use crate::locale::{Language, Phrases};
use crate::message::{Choice, List, Quoted};
use crate::sheets::KINDS;

/// A warning names at most this many of the phrases that a file lacks.
const MOST_NAMED: usize = 4;

/// The shared phrases, and then those of each kind of sheet.
static ENGLISH: LazyLock<String> = LazyLock::new(|| {
    let mut text = Language::ENGLISH.text().unwrap_or_default().to_owned();
    for kinds in KINDS.chunk_by(|a, b| a.words == b.words) {
        let keywords: Vec<&str> = kinds.iter().map(|kind| kind.keyword).collect();
        text += &format!("\n# {}\n{}", keywords.join(", "), kinds[0].words);
    }
    text
});

fn file_name(language: Language) -> String {
    format!("languages/{}.txt", language.code())
}

pub fn language_of_file(name: &str) -> Option<Language> {
    Language::from_code(name.strip_prefix("languages/")?.strip_suffix(".txt")?)
}

fn whole_text(language: Language) -> &'static str {
    if language == Language::ENGLISH { &ENGLISH } else { language.text().unwrap_or_default() }
}

pub fn built_in_files() -> impl Iterator<Item = (String, &'static str)> {
    Language::all().map(|language| (file_name(language), whole_text(language)))
}

/// A phrase that the language lacks is taken from English.
fn built_in(language: Language) -> Phrases {
    Phrases::built_in(&[&ENGLISH, whole_text(language.primary())])
}

#[derive(Clone, Debug)]
pub struct Languages {
    phrases: BTreeMap<Language, OnceLock<Arc<Phrases>>>,
    /// The text of each of a user's files.
    users_files: BTreeMap<Language, String>,
}

impl Default for Languages {
    fn default() -> Self {
        Self {
            phrases: Language::all().map(|language| (language, OnceLock::new())).collect(),
            users_files: BTreeMap::new(),
        }
    }
}

impl Languages {
    pub fn add(&mut self, language: Language, file: &TextFile) -> Result<()> {
        let phrases = built_in(language).overridden(&file.text, &file.path)?;
        self.phrases.insert(language, Arc::new(phrases).into());
        self.users_files.insert(language, file.text.clone());
        Ok(())
    }

    /// The language whose phrases are used. One such as `pt-BR` falls back on `pt` if it has no file of its own.
    fn resolve(&self, language: Language) -> Option<Language> {
        [language, language.primary()].into_iter().find(|known| self.phrases.contains_key(known))
    }

    pub fn phrases(&self, language: Language) -> Arc<Phrases> {
        let language = self.resolve(language).unwrap_or_default();
        self.phrases[&language].get_or_init(|| Arc::new(built_in(language))).clone()
    }

    pub fn require(&self, language: Language) -> Result<()> {
        if self.resolve(language).is_some() {
            return Ok(());
        }
        let known = List::or(self.phrases.keys().map(|known| Choice::from(known.code()))).in_backticks();
        Err(messages::unknown_language(language.code(), known, file_name(language)))
    }

    /// The phrases of a user's file, which may have letters that the fonts lack.
    pub fn users_phrases(&self, language: Language) -> impl Iterator<Item = &str> {
        let text = self.resolve(language).and_then(|language| self.users_files.get(&language));
        text.into_iter().flat_map(|text| Phrases::pairs(text)).map(|(_, phrase)| phrase)
    }

    /// The problem to warn of, if a language that is not built in lacks some phrases.
    pub fn missing_phrases(&self, language: Language) -> Option<Error> {
        let language = self.resolve(language)?;
        let is_built_in = language.primary().text().is_some();
        if is_built_in {
            return None;
        }
        let given = Phrases::built_in(&[self.users_files.get(&language)?]);
        let is_missing = |key: &&str| given.get(key).is_none() && !key.starts_with("language.");
        let missing: Vec<&str> = Phrases::pairs(&ENGLISH).map(|(key, _)| key).filter(is_missing).collect();
        if missing.is_empty() {
            return None;
        }
        let first = List::commas(missing.iter().take(MOST_NAMED).map(Quoted::from));
        Some(messages::missing_phrases(file_name(language), missing.len(), first))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::templates::Templates;

    #[test]
    fn no_language_lacks_a_phrase_or_a_value() {
        let outline = |language| Phrases::built_in(&[whole_text(language)]).outline();
        let english = outline(Language::ENGLISH);
        assert!(english.len() > 300);
        for language in Language::all() {
            let differences: Vec<String> =
                english.symmetric_difference(&outline(language)).cloned().collect();
            assert!(differences.is_empty(), "{}: {differences:#?}", language.code());
            Templates::default().with_file("languages/en.txt", whole_text(language)).unwrap();
        }
    }

    #[test]
    fn no_two_kinds_own_one_phrase() {
        assert_eq!(Phrases::pairs(&ENGLISH).count(), Phrases::built_in(&[&ENGLISH]).outline().len());
    }
}
