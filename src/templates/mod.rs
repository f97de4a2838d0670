//! The templates and language files inside the binary, and a user's replacements for them.

#[cfg(feature = "disk")]
pub mod folder;
mod languages;
pub mod messages;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use tera::{Context, ErrorKind, Tera};

use crate::error::{Allowed, Error, Location, Result};
use crate::files::TextFile;
use crate::locale::{Language, Words};
use languages::Languages;

const LARGEST_FILE_BYTES: u64 = 1_000_000;

macro_rules! built_in {
    ($($name:literal),* $(,)?) => {
        [$(($name, include_str!(concat!("../../templates/", $name)))),*]
    };
}

const BUILT_IN: [(&str, &str); 8] = built_in![
    "document.typ",
    "style.typ",
    "page.typ",
    "table.typ",
    "blocks.typ",
    "flow.typ",
    "index.html",
    "starter.yaml"
];

/// Every built-in file's name and text.
fn built_in_files() -> impl Iterator<Item = (String, &'static str)> {
    let languages = languages::built_in_files();
    BUILT_IN.into_iter().map(|(name, text)| (name.to_owned(), text)).chain(languages)
}

/// The page templates and language files that sheets are made with. The default is the built-in set.
#[derive(Clone, Debug)]
pub struct Templates {
    /// By name.
    files: BTreeMap<&'static str, Template>,
    pub(crate) languages: Languages,
    files_read: Vec<PathBuf>,
}

#[derive(Clone, Debug)]
struct Template {
    text: Cow<'static, str>,
    /// The path that errors show.
    path: PathBuf,
}

impl Default for Templates {
    fn default() -> Self {
        let files = BUILT_IN.map(|(name, text)| (name, Template { text: text.into(), path: name.into() }));
        Self { files: files.into(), languages: Languages::default(), files_read: Vec::new() }
    }
}

impl Templates {
    /// With one file replaced, such as `style.typ` or `languages/pt.txt`. A language file needs
    /// only the phrases that it changes, and one with a new code adds that language.
    ///
    /// ```
    /// let templates = airsheet::Templates::default().with_file("languages/en.txt", "example = Try this")?;
    /// let options = airsheet::Options::default().templates(templates);
    /// # Ok::<(), airsheet::Error>(())
    /// ```
    pub fn with_file(mut self, name: &str, text: impl AsRef<[u8]>) -> Result<Self> {
        let file = TextFile::decode(
            Path::new(name),
            text.as_ref().to_vec(),
            LARGEST_FILE_BYTES,
            messages::a_template(),
        )?;
        self.replace(name, file)?;
        Ok(self)
    }

    /// The paths of the files on disk that replace built-in ones.
    pub fn files_read(&self) -> &[PathBuf] {
        &self.files_read
    }

    fn replace(&mut self, name: &str, file: TextFile) -> Result<()> {
        if let Some(language) = languages::language_of_file(name) {
            self.languages.add(language, &file)?;
        } else if let Some(template) = self.files.get_mut(name) {
            *template = Template { text: file.text.into(), path: file.path };
        } else {
            let names: Vec<String> = built_in_files().map(|(name, _)| name).collect();
            let names: Vec<&str> = names.iter().map(String::as_str).collect();
            return Err(Error::new(messages::unknown_template(name))
                .hint(Allowed::Names.suggestion(name, &names))
                .at(Location::new(&file.path, 1, 1, "")));
        }
        Ok(())
    }

    pub(crate) fn words(&self, language: Language, decimal_mark: Option<char>) -> Words {
        Words::new(language, self.languages.phrases(language), decimal_mark)
    }

    pub(crate) fn typst_files(&self) -> impl Iterator<Item = &'static str> + '_ {
        self.files.keys().copied().filter(|name| name.ends_with(".typ"))
    }

    /// Whether the text of any Typst template differs from the built-in one.
    pub(crate) fn has_changed_typst_file(&self) -> bool {
        BUILT_IN.iter().any(|(name, text)| name.ends_with(".typ") && self.files[name].text != *text)
    }

    /// Runs a template through tera. Values in HTML are escaped.
    pub(crate) fn render(&self, name: &str, context: &Context) -> Result<String> {
        let text = self.files.get(name).map_or("", |template| &template.text);
        let mut tera = Tera::new();
        let rendered = tera.add_raw_template(name, text).and_then(|()| tera.render(name, context));
        rendered.map_err(|error| match error.kind() {
            ErrorKind::SyntaxError(report) | ErrorKind::RenderingError(report) => {
                let span = report.span();
                messages::tera_mistake(report.message()).at(self.location(
                    name,
                    span.start_line,
                    span.start_col + 1,
                ))
            }
            _ => messages::tera_mistake(error.to_string()).at(self.location(name, 1, 1)),
        })
    }

    pub(crate) fn location(&self, name: &str, line: usize, column: usize) -> Location {
        match self.files.get(name) {
            Some(template) => Location::in_text(&template.path, &template.text, line, column),
            None => Location::new(Path::new(name), line, column, ""),
        }
    }
}
