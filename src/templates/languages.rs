//! The phrases of each language: built in, changed by a user's file, or from such a file alone.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock, OnceLock};

use crate::error::{Error, Result, listed, quoted};
use crate::files::TextFile;
use crate::locale::{Language, Phrases};
use crate::sheets::KINDS;

/// How many of the phrases that a file lacks are named.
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

pub fn of_file(name: &str) -> Option<Language> {
    Language::from_code(name.strip_prefix("languages/")?.strip_suffix(".txt")?)
}

fn whole_text(language: Language) -> &'static str {
    if language == Language::ENGLISH { &ENGLISH } else { language.text().unwrap_or_default() }
}

pub fn built_in_files() -> impl Iterator<Item = (String, &'static str)> {
    Language::all().map(|language| (file_name(language), whole_text(language)))
}

/// What a language lacks is said in English.
fn built_in(language: Language) -> Phrases {
    Phrases::built_in(&[&ENGLISH, whole_text(language.primary())])
}

#[derive(Clone, Debug)]
pub struct Languages {
    phrases: BTreeMap<Language, OnceLock<Arc<Phrases>>>,
    /// The text of each of a user's files.
    own: BTreeMap<Language, String>,
}

impl Default for Languages {
    fn default() -> Self {
        Self {
            phrases: Language::all().map(|language| (language, OnceLock::new())).collect(),
            own: BTreeMap::new(),
        }
    }
}

impl Languages {
    pub fn add(&mut self, language: Language, file: &TextFile) -> Result<()> {
        let phrases = built_in(language).overridden(&file.text, &file.path)?;
        self.phrases.insert(language, Arc::new(phrases).into());
        self.own.insert(language, file.text.clone());
        Ok(())
    }

    /// A region without a file of its own takes its language's.
    fn found(&self, language: Language) -> Option<Language> {
        [language, language.primary()].into_iter().find(|known| self.phrases.contains_key(known))
    }

    pub fn phrases(&self, language: Language) -> Arc<Phrases> {
        let language = self.found(language).unwrap_or_default();
        self.phrases[&language].get_or_init(|| Arc::new(built_in(language))).clone()
    }

    pub fn require(&self, language: Language) -> Result<()> {
        if self.found(language).is_some() {
            return Ok(());
        }
        let codes: Vec<&str> = self.phrases.keys().map(Language::code).collect();
        Err(Error::new(format!("there are no words for the language {}", quoted(language.code()))).hint(format!(
            "choose {}; or translate `languages/en.txt` from `airsheet templates`, save it as `{}`, and build with `--templates`",
            listed(&codes),
            file_name(language)
        )))
    }

    /// The phrases of a user's file, which the fonts may not have all the letters of.
    pub fn own_phrases(&self, language: Language) -> impl Iterator<Item = &str> {
        let text = self.found(language).and_then(|language| self.own.get(&language));
        text.into_iter().flat_map(|text| Phrases::pairs(text)).map(|(_, phrase)| phrase)
    }

    /// Says so if a language that is not built in falls back on English.
    pub fn shortfall(&self, language: Language) -> Option<Error> {
        let language = self.found(language).filter(|language| language.primary().text().is_none())?;
        let own = Phrases::built_in(&[self.own.get(&language)?]);
        let is_lacking = |key: &&str| own.get(key).is_none() && !key.starts_with("language.");
        let lacking: Vec<&str> = Phrases::pairs(&ENGLISH).map(|(key, _)| key).filter(is_lacking).collect();
        let first: Vec<String> = lacking.iter().take(MOST_NAMED).map(|key| quoted(key)).collect();
        let message = format!(
            "`{}` lacks {} of the phrases, which are printed in English",
            file_name(language),
            lacking.len()
        );
        (!lacking.is_empty()).then(|| Error::new(message).hint(format!("the first are {}", first.join(", "))))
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
