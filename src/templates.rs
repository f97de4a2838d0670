//! The templates and language files inside the binary, and a user's replacements for them.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use tera::{Context, Tera};

use crate::error::{Error, Location, Result, quoted, suggest};
use crate::input::TextFile;
use crate::locale::{Language, Phrases, Words};

macro_rules! built_in {
    ($($name:literal),* $(,)?) => {
        [$(($name, include_str!(concat!("../templates/", $name)))),*]
    };
}

const BUILT_IN: [(&str, &str); 12] = built_in![
    "document.typ",
    "style.typ",
    "page.typ",
    "table.typ",
    "blocks.typ",
    "index.html",
    "starter.yaml",
    "languages/en.txt",
    "languages/es.txt",
    "languages/pt.txt",
    "languages/el.txt",
    "languages/ru.txt",
];

fn language_file(language: Language) -> String {
    format!("languages/{}.txt", language.code())
}

pub fn built_in_language(language: Language) -> &'static str {
    let name = language_file(language);
    BUILT_IN.iter().find(|(known, _)| *known == name).map_or("", |(_, text)| text)
}

/// The page templates and language files that sheets are made with. The default is the built-in set.
#[derive(Clone, Debug)]
pub struct Templates {
    /// Each file's text, and the path to show in errors.
    files: BTreeMap<&'static str, (Cow<'static, str>, PathBuf)>,
    phrases: [OnceLock<Arc<Phrases>>; Language::ALL.len()],
    files_read: Vec<PathBuf>,
}

impl Default for Templates {
    fn default() -> Self {
        let files = BUILT_IN.iter().map(|&(name, text)| (name, (text.into(), PathBuf::from(name)))).collect();
        Self { files, phrases: Default::default(), files_read: Vec::new() }
    }
}

impl Templates {
    /// The built-in set, with each file that `folder` also has replaced. A language file needs
    /// only the phrases that it changes.
    pub fn with_overrides(folder: impl AsRef<Path>) -> Result<Self> {
        let (folder, mut templates) = (folder.as_ref(), Self::default());
        for (name, path) in overrides(folder)? {
            let Some((known, _)) = BUILT_IN.iter().find(|(known, _)| *known == name) else {
                let hint = suggest(&name, BUILT_IN.map(|(known, _)| known));
                return Err(Error::new(format!(
                    "there is no built-in template {} to replace",
                    quoted(&name)
                ))
                .hint(hint)
                .at(Location::new(&path, 1, 1, "")));
            };
            let text = TextFile::read(&path, 1_000_000, "a template")?.text;
            if let Some(language) =
                Language::ALL.into_iter().find(|&language| language_file(language) == name)
            {
                let phrases = Phrases::built_in(built_in_language(language)).overridden(&text, &path)?;
                templates.phrases[language as usize] = Arc::new(phrases).into();
            }
            templates.files_read.push(path.clone());
            templates.files.insert(known, (text.into(), path));
        }
        Ok(templates)
    }

    /// The files that [`Self::with_overrides`] would read from `folder`.
    pub fn inputs(folder: impl AsRef<Path>) -> Vec<PathBuf> {
        overrides(folder.as_ref()).unwrap_or_default().into_iter().map(|(_, path)| path).collect()
    }

    pub(crate) fn files_read(&self) -> &[PathBuf] {
        &self.files_read
    }

    /// Writes the built-in files into `folder` to start from, and returns their paths. Never overwrites.
    pub fn write_built_in(folder: impl AsRef<Path>) -> Result<Vec<PathBuf>> {
        let files = BUILT_IN.map(|(name, text)| (folder.as_ref().join(name), text));
        if let Some((path, _)) = files.iter().find(|(path, _)| path.exists()) {
            return Err(
                Error::new(format!("{} already exists", path.display())).hint("name a new or empty folder")
            );
        }
        files.into_iter().map(|(path, text)| write_new(&path, text).map(|()| path)).collect()
    }

    pub(crate) fn words(&self, language: Language, decimal_mark: Option<char>) -> Words {
        let phrases = self.phrases[language as usize]
            .get_or_init(|| Arc::new(Phrases::built_in(built_in_language(language))));
        Words::new(language, phrases.clone(), decimal_mark)
    }

    pub(crate) fn typst_files(&self) -> impl Iterator<Item = &'static str> + '_ {
        self.files.keys().copied().filter(|name| name.ends_with(".typ"))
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
        self.files.get(name).map_or_else(
            || Location::new(Path::new(name), line, column, ""),
            |(text, path)| Location::in_text(path, text, line, column),
        )
    }
}

fn overrides(folder: &Path) -> Result<Vec<(String, PathBuf)>> {
    let languages = listing(&folder.join("languages"), "languages/").unwrap_or_default();
    Ok([listing(folder, "")?, languages].concat())
}

/// The files in a folder that look like templates, by the name they would have.
fn listing(folder: &Path, prefix: &str) -> Result<Vec<(String, PathBuf)>> {
    let entries = std::fs::read_dir(folder).map_err(|cause| Error::io("read", folder, &cause))?;
    let named = entries
        .flatten()
        .map(|entry| (format!("{prefix}{}", entry.file_name().to_string_lossy()), entry.path()));
    let is_template = |name: &str| {
        name.ends_with(".typ")
            || name.ends_with(".html")
            || name == "starter.yaml"
            || !prefix.is_empty() && name.ends_with(".txt")
    };
    let mut files: Vec<(String, PathBuf)> = named
        .filter(|(name, _)| is_template(name) && !name.contains("/.") && !name.starts_with('.'))
        .collect();
    files.sort();
    Ok(files)
}

/// Writes a file that must not exist yet.
pub fn write_new(path: &Path, text: &str) -> Result<()> {
    let create = || {
        path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
        std::fs::File::create_new(path)?.write_all(text.as_bytes())
    };
    create().map_err(|cause| match cause.kind() {
        std::io::ErrorKind::AlreadyExists => {
            Error::new(format!("{} already exists", path.display())).hint("name a new file")
        }
        _ => Error::io("write", path, &cause),
    })
}
