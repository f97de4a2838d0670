//! The templates and language files inside the binary, and a user's replacements for them.

#[cfg(feature = "disk")]
pub mod folder;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, OnceLock};

use tera::{Context, Tera};

use crate::error::{Error, Location, Result, quoted, suggest};
use crate::input::TextFile;
use crate::locale::{Language, Phrases, Words};
use crate::sheets::KINDS;

const LARGEST: u64 = 1_000_000;

macro_rules! built_in {
    ($($name:literal),* $(,)?) => {
        [$(($name, include_str!(concat!("../../templates/", $name)))),*]
    };
}

const BUILT_IN: [(&str, &str); 7] = built_in![
    "document.typ",
    "style.typ",
    "page.typ",
    "table.typ",
    "blocks.typ",
    "index.html",
    "starter.yaml"
];

/// The shared phrases, and then those of each kind of sheet.
static ENGLISH: LazyLock<String> = LazyLock::new(|| {
    let mut text = Language::ENGLISH.text().to_owned();
    for kinds in KINDS.chunk_by(|a, b| a.words == b.words) {
        let keywords: Vec<&str> = kinds.iter().map(|kind| kind.keyword).collect();
        text += &format!("\n# {}\n{}", keywords.join(", "), kinds[0].words);
    }
    text
});

fn language_file(language: Language) -> String {
    format!("languages/{}.txt", language.code())
}

fn language_text(language: Language) -> &'static str {
    if language == Language::ENGLISH { &ENGLISH } else { language.text() }
}

/// Every built-in file's name and text.
fn built_in_files() -> impl Iterator<Item = (String, &'static str)> {
    let languages = Language::all().map(|language| (language_file(language), language_text(language)));
    BUILT_IN.into_iter().map(|(name, text)| (name.to_owned(), text)).chain(languages)
}

/// What a language lacks is said in English.
fn built_in_phrases(language: Language) -> Phrases {
    Phrases::built_in(&[&ENGLISH, language.text()])
}

/// The page templates and language files that sheets are made with. The default is the built-in set.
#[derive(Clone, Debug)]
pub struct Templates {
    /// Each template's text, and the path to show in errors.
    files: BTreeMap<&'static str, (Cow<'static, str>, PathBuf)>,
    phrases: BTreeMap<Language, OnceLock<Arc<Phrases>>>,
    files_read: Vec<PathBuf>,
}

impl Default for Templates {
    fn default() -> Self {
        Self {
            files: BUILT_IN.iter().map(|&(name, text)| (name, (text.into(), PathBuf::from(name)))).collect(),
            phrases: Language::all().map(|language| (language, OnceLock::new())).collect(),
            files_read: Vec::new(),
        }
    }
}

impl Templates {
    /// With one file replaced, such as `style.typ` or `languages/pt.txt`. A language file needs
    /// only the phrases that it changes.
    ///
    /// ```
    /// let templates = airsheet::Templates::default().with_file("languages/en.txt", "example = Try this")?;
    /// let options = airsheet::Options::default().templates(templates);
    /// # Ok::<(), airsheet::Error>(())
    /// ```
    pub fn with_file(mut self, name: &str, text: impl AsRef<[u8]>) -> Result<Self> {
        self.replace(
            name,
            TextFile::decode(Path::new(name), text.as_ref().to_vec(), LARGEST, "a template")?,
        )?;
        Ok(self)
    }

    /// The paths of the files on disk that replace built-in ones.
    pub fn files_read(&self) -> &[PathBuf] {
        &self.files_read
    }

    fn replace(&mut self, name: &str, file: TextFile) -> Result<()> {
        if let Some(language) = Language::all().find(|&language| language_file(language) == name) {
            let phrases = built_in_phrases(language).overridden(&file.text, &file.path)?;
            self.phrases.insert(language, Arc::new(phrases).into());
        } else if let Some(template) = self.files.get_mut(name) {
            *template = (file.text.into(), file.path);
        } else {
            let names: Vec<String> = built_in_files().map(|(name, _)| name).collect();
            return Err(Error::new(format!("there is no built-in template {} to replace", quoted(name)))
                .hint(suggest(name, names.iter().map(String::as_str)))
                .at(Location::new(&file.path, 1, 1, "")));
        }
        Ok(())
    }

    pub(crate) fn words(&self, language: Language, decimal_mark: Option<char>) -> Words {
        let phrases = self.phrases[&language].get_or_init(|| Arc::new(built_in_phrases(language)));
        Words::new(language, phrases.clone(), decimal_mark)
    }

    pub(crate) fn typst_files(&self) -> impl Iterator<Item = &'static str> + '_ {
        self.files.keys().copied().filter(|name| name.ends_with(".typ"))
    }

    /// Whether any Typst template differs from the built-in one.
    pub(crate) fn restyle_pages(&self) -> bool {
        BUILT_IN.iter().any(|(name, text)| name.ends_with(".typ") && self.files[name].0 != *text)
    }

    /// Runs a template through tera. Values in HTML are escaped.
    pub(crate) fn render(&self, name: &str, context: &Context) -> Result<String> {
        let text = self.files.get(name).map_or("", |(text, _)| text);
        let mut tera = Tera::new();
        tera.add_raw_template(name, text).and_then(|()| tera.render(name, context)).map_err(|error| {
            let (message, line, column) = match error.kind() {
                tera::ErrorKind::SyntaxError(report) | tera::ErrorKind::RenderingError(report) => {
                    (report.message().to_owned(), report.span().start_line, report.span().start_col + 1)
                }
                _ => (error.to_string(), 1, 1),
            };
            Error::new(format!("this template has a mistake: {message}"))
                .hint("`{{`, `{%` and `{#` belong to tera; in Typst code, put a space after the brace")
                .at(self.location(name, line, column))
        })
    }

    pub(crate) fn location(&self, name: &str, line: usize, column: usize) -> Location {
        match self.files.get(name) {
            Some((text, path)) => Location::in_text(path, text, line, column),
            None => Location::new(Path::new(name), line, column, ""),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_language_lacks_a_phrase_or_a_value() {
        let outline = |language| Phrases::built_in(&[language_text(language)]).outline();
        let english = outline(Language::ENGLISH);
        assert!(english.len() > 300);
        for language in Language::all() {
            let differences: Vec<String> =
                english.symmetric_difference(&outline(language)).cloned().collect();
            assert!(differences.is_empty(), "{}: {differences:#?}", language.code());
            Templates::default().with_file("languages/en.txt", language.text()).unwrap();
        }
    }

    #[test]
    fn no_two_kinds_own_one_phrase() {
        let lines = ENGLISH.lines().filter(|line| line.contains(" = ") && !line.starts_with('#'));
        assert_eq!(lines.count(), Phrases::built_in(&[&ENGLISH]).outline().len());
    }
}
