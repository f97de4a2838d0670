//! A language's code. One is built in for each file in `templates/languages`.

use std::fmt;

/// Each code with its file's text, English first. `build.rs` lists them.
const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/languages.rs"));
const LONGEST_CODE: usize = 8;

/// Such as `pt` or `pt-br`, in ASCII, with zeros after it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Language([u8; LONGEST_CODE]);

impl Default for Language {
    fn default() -> Self {
        Self::ENGLISH
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.code())
    }
}

impl Language {
    pub const ENGLISH: Self = Self(*b"en\0\0\0\0\0\0");

    /// The built-in languages.
    pub fn all() -> impl Iterator<Item = Self> {
        FILES.iter().filter_map(|(code, _)| Self::from_code(code))
    }

    /// A code is two or three letters, and perhaps a region or a script.
    pub fn from_code(text: &str) -> Option<Self> {
        let code = text.trim().to_ascii_lowercase().replace('_', "-");
        let (primary, region) = match code.split_once('-') {
            Some((primary, region)) => (primary, Some(region)),
            None => (code.as_str(), None),
        };
        let is_primary = (2..=3).contains(&primary.len()) && primary.bytes().all(|c| c.is_ascii_lowercase());
        let is_region = |region: &str| {
            (2..=4).contains(&region.len()) && region.bytes().all(|c| c.is_ascii_alphanumeric())
        };
        if !is_primary || !region.is_none_or(is_region) {
            return None;
        }
        let mut bytes = [0; LONGEST_CODE];
        bytes[..code.len()].copy_from_slice(code.as_bytes());
        Some(Self(bytes))
    }

    pub fn code(&self) -> &str {
        str::from_utf8(&self.0).unwrap_or_default().trim_end_matches('\0')
    }

    /// The same language without its region: `pt` for `pt-br`.
    pub fn primary(self) -> Self {
        self.code().split('-').next().and_then(Self::from_code).unwrap_or(self)
    }

    /// The text of its built-in file. The English one holds only shared phrases: each kind of sheet has the rest.
    pub fn text(self) -> Option<&'static str> {
        self.file().map(|(_, text)| text)
    }

    /// The code of a built-in language, and then the other names that a spec may call it by.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        let (code, text) = self.file().unwrap_or_default();
        let others = text.lines().find_map(|line| line.strip_prefix("language.names ="));
        [code].into_iter().chain(others.unwrap_or("").split_whitespace())
    }

    fn file(self) -> Option<(&'static str, &'static str)> {
        FILES.iter().copied().find(|(code, _)| *code == self.code())
    }
}
