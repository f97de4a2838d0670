//! The built-in languages: one for each file in `templates/languages`.

/// Each code with its file's text, English first. `build.rs` lists them.
const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/languages.rs"));

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Language(usize);

impl Language {
    pub const ENGLISH: Self = Self(0);

    pub fn all() -> impl Iterator<Item = Self> {
        (0..FILES.len()).map(Self)
    }

    pub fn code(self) -> &'static str {
        FILES[self.0].0
    }

    /// Its file. That of English has only the phrases that no single kind of sheet owns.
    pub fn text(self) -> &'static str {
        FILES[self.0].1
    }

    /// Its code, and then the other names that a spec may call it by.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        let others = self.text().lines().find_map(|line| line.strip_prefix("language.names ="));
        [self.code()].into_iter().chain(others.unwrap_or("").split_whitespace())
    }
}
