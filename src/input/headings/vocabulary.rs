//! Reads vocabulary.txt, which has the words of headings in many languages.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use crate::input::{Role, Scale};

/// What an entry says of a column. It stands before the `=`, and the top of vocabulary.txt explains it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Name,
    Short,
    Maybe,
    Better,
    Worse,
    Highest,
    Lowest,
    Summary,
    Not,
    /// `neutral`, or a unit.
    Other,
}

impl Kind {
    fn parse(label: &str) -> Self {
        match label {
            "name" => Self::Name,
            "short" => Self::Short,
            "maybe" => Self::Maybe,
            "better" => Self::Better,
            "worse" => Self::Worse,
            "highest" => Self::Highest,
            "lowest" => Self::Lowest,
            "summary" => Self::Summary,
            "not" => Self::Not,
            _ => Self::Other,
        }
    }
}

/// One or more words that together say something of a column.
pub struct Entry {
    /// `None` for an entry that holds for every quantity.
    pub role: Option<Role>,
    pub kind: Kind,
    /// The unit that the words imply, as `SKNT` implies knots.
    pub scale: Option<Scale>,
    pub words: Vec<&'static str>,
}

impl Entry {
    pub fn applies_to(&self, role: Role) -> bool {
        match self.role {
            Some(own) => own == role,
            None => role.is_quantity(),
        }
    }
}

#[derive(Default)]
pub struct Vocabulary {
    by_first_word: HashMap<&'static str, Vec<Entry>>,
    /// The words of all entries.
    pub known: HashSet<&'static str>,
    /// The words of scripts that have no spaces, the longest first.
    pub unspaced: Vec<&'static str>,
    /// The words that start a row of totals or means.
    pub totals: HashSet<&'static str>,
}

pub static VOCABULARY: LazyLock<Vocabulary> =
    LazyLock::new(|| Vocabulary::parse(include_str!("vocabulary.txt")));

impl Vocabulary {
    fn parse(text: &'static str) -> Self {
        let mut vocabulary = Self::default();
        let mut section = "";
        for line in text.lines().filter(|line| !line.starts_with('#')) {
            if let Some(name) = line.strip_prefix('[') {
                section = name.trim_end_matches(']');
            }
            let Some((label, phrases)) = line.split_once(" = ") else { continue };
            if section == "total" {
                vocabulary.totals.extend(phrases.split(' '));
                continue;
            }
            let role = Role::named(section);
            let scale = role.and_then(|role| Scale::parse(label, role));
            for phrase in phrases.split(' ') {
                vocabulary.add(Entry {
                    role,
                    kind: Kind::parse(label),
                    scale,
                    words: phrase.split('+').collect(),
                });
            }
        }
        vocabulary.unspaced.sort_by_key(|word| Reverse(word.len()));
        vocabulary
    }

    fn add(&mut self, entry: Entry) {
        self.known.extend(&entry.words);
        self.unspaced.extend(entry.words.iter().filter(|word| word.starts_with(is_of_unspaced_script)));
        self.by_first_word.entry(entry.words[0]).or_default().push(entry);
    }
}

/// Whether a character is Chinese, Japanese or Korean, near enough.
pub fn is_of_unspaced_script(c: char) -> bool {
    c >= '\u{2e80}'
}

/// The entries that have all their words among these.
pub fn entries(words: &[String]) -> Vec<&'static Entry> {
    let is_present = |needed: &&str| words.iter().any(|word| word == needed);
    let by_first_word = words.iter().filter_map(|word| VOCABULARY.by_first_word.get(word.as_str())).flatten();
    by_first_word.filter(|entry| entry.words.iter().all(is_present)).collect()
}
