//! Reads vocabulary.txt, and cuts a heading into its words.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::input::{Role, Scale};

/// One word or more that say something of a column.
pub struct Entry {
    /// `None` for every quantity.
    pub role: Option<Role>,
    /// What stands before its `=`.
    pub kind: &'static str,
    /// If that is a unit.
    pub scale: Option<Scale>,
    pub words: Vec<&'static str>,
}

#[derive(Default)]
struct Vocabulary {
    by_first_word: HashMap<&'static str, Vec<Entry>>,
    known: HashSet<&'static str>,
    /// The words of scripts that have no spaces.
    unspaced: Vec<&'static str>,
    totals: HashSet<&'static str>,
}

static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(|| {
    let mut vocabulary = Vocabulary::default();
    let mut section = "";
    for line in include_str!("vocabulary.txt").lines().filter(|line| !line.starts_with('#')) {
        section = line.strip_prefix('[').map_or(section, |name| name.trim_end_matches(']'));
        let Some((kind, phrases)) = line.split_once(" = ") else { continue };
        if section == "total" {
            vocabulary.totals.extend(phrases.split(' '));
            continue;
        }
        let role = Role::named(section);
        let scale = role.and_then(|role| Scale::parse(kind, role));
        for phrase in phrases.split(' ') {
            let words: Vec<&str> = phrase.split('+').collect();
            vocabulary.known.extend(&words);
            vocabulary.unspaced.extend(words.iter().filter(|word| word.starts_with(is_unspaced)));
            let entries = vocabulary.by_first_word.entry(words[0]).or_default();
            entries.push(Entry { role, kind, scale, words });
        }
    }
    vocabulary.unspaced.sort_by_key(|word| std::cmp::Reverse(word.len()));
    vocabulary
});

fn is_unspaced(c: char) -> bool {
    c >= '\u{2e80}'
}

/// In lower case and without accents.
pub fn plain_letters(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    text.nfd().filter(|&c| !is_combining_mark(c)).nfc().collect::<String>().to_lowercase()
}

/// `AirTemp2` is `air`, `temp`. A height of two metres is kept, as `2m`, since it marks the air.
pub fn words_of(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for c in text.nfc() {
        if previous.is_lowercase() && c.is_uppercase() {
            spaced.push(' ');
        }
        spaced.push(if c.is_alphabetic() && c != 'º' { c } else { ' ' });
        previous = c;
    }
    let mut words: Vec<String> = plain_letters(&spaced).split_whitespace().flat_map(parts).collect();
    let lower = text.to_lowercase().replace(" m", "m");
    let is_two_metres =
        |(offset, _): (usize, &str)| !lower[..offset].ends_with(|c: char| c.is_ascii_digit() || c == '.');
    if lower.match_indices("2m").any(is_two_metres) {
        words.push("2m".into());
    }
    words
}

/// The known words that an unknown one is made of, or else itself.
fn parts(word: &str) -> Vec<String> {
    if VOCABULARY.known.contains(word) {
        return vec![word.into()];
    }
    if word.contains(is_unspaced) {
        let mut rest = word.to_owned();
        let found = VOCABULARY.unspaced.iter().filter(|known| {
            let is_there = rest.contains(**known);
            rest = rest.replace(**known, " ");
            is_there
        });
        let found: Vec<String> = found.map(|known| (*known).into()).collect();
        return [found, rest.split_whitespace().map(String::from).collect()].concat();
    }
    // Short words make up almost anything, so only the first part may be a letter, and only one may be short.
    let is_likely = |parts: &Vec<&str>| {
        let lengths = || parts.iter().map(|part| part.chars().count());
        lengths().skip(1).all(|length| length > 1) && lengths().filter(|&length| length < 3).count() < 2
    };
    let found = (2..=3).find_map(|count| splits(word, count).into_iter().find(is_likely));
    found.unwrap_or(vec![word]).into_iter().map(String::from).collect()
}

fn splits(word: &str, count: usize) -> Vec<Vec<&str>> {
    if count == 1 || word.len() > 80 {
        return Vec::from_iter(VOCABULARY.known.contains(word).then(|| vec![word]));
    }
    let starts = word.char_indices().skip(1).map(|(offset, _)| word.split_at(offset));
    let with_rest =
        |(first, rest)| splits(rest, count - 1).into_iter().map(move |rest| [vec![first], rest].concat());
    starts.filter(|(first, _)| VOCABULARY.known.contains(first)).flat_map(with_rest).collect()
}

/// The entries all of whose words are among these.
pub fn entries(words: &[String]) -> Vec<&'static Entry> {
    let started = words.iter().filter_map(|word| VOCABULARY.by_first_word.get(word.as_str())).flatten();
    started.filter(|entry| entry.words.iter().all(|needed| words.iter().any(|word| word == needed))).collect()
}

/// `Total`, `Mean:` or `Monthly average`, but not `Mean Creek`.
pub fn is_summary_word(cell: &str) -> bool {
    if cell.len() > 40 || !cell.starts_with(char::is_alphabetic) {
        return false;
    }
    let plain = plain_letters(cell);
    let words: Vec<&str> =
        plain.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
    let is_total = |word: &&str| VOCABULARY.totals.contains(word);
    let goes_with_one =
        |word: &&str| ["grand", "general", "geral", "monthly", "daily", "all", "of"].contains(word);
    words.iter().any(is_total) && words.iter().all(|word| is_total(word) || goes_with_one(word))
}
