//! Cuts a heading into words, and a compound word into its known parts.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::vocabulary::{VOCABULARY, is_of_unspaced_script};

const MOST_PARTS_OF_COMPOUND: usize = 3;
const MOST_COMPOUND_BYTES: usize = 80;
const MOST_SUMMARY_BYTES: usize = 40;
/// These may stand beside a word for a total or a mean.
const SUMMARY_COMPANIONS: [&str; 7] = ["grand", "general", "geral", "monthly", "daily", "all", "of"];

/// In lower case and without accents.
pub fn plain_letters(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    text.nfd().filter(|&c| !is_combining_mark(c)).nfc().collect::<String>().to_lowercase()
}

/// `AirTemp2` is `air`, `temp`. A height of two metres is kept, as `2m`, since the air is measured there.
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
    let mut words: Vec<String> = plain_letters(&spaced).split_whitespace().flat_map(known_parts).collect();
    if names_two_metres(text) {
        words.push("2m".into());
    }
    words
}

/// `2 m` does, but `12 m` and `0.2 m` do not.
fn names_two_metres(text: &str) -> bool {
    let text = text.to_lowercase().replace(" m", "m");
    let continues_number = |offset: usize| text[..offset].ends_with(|c: char| c.is_ascii_digit() || c == '.');
    text.match_indices("2m").any(|(offset, _)| !continues_number(offset))
}

/// The known words that a word is made of, or else the word itself.
fn known_parts(word: &str) -> Vec<String> {
    if VOCABULARY.known.contains(word) {
        return vec![word.into()];
    }
    if word.contains(is_of_unspaced_script) {
        return parts_of_unspaced(word);
    }
    for count in 2..=MOST_PARTS_OF_COMPOUND {
        if let Some(parts) = splits(word, count).into_iter().find(|parts| is_likely_compound(parts)) {
            return parts.into_iter().map(String::from).collect();
        }
    }
    vec![word.into()]
}

/// The known words in a text without spaces, and then what is left between them.
fn parts_of_unspaced(text: &str) -> Vec<String> {
    let mut parts = Vec::new();
    let mut rest = text.to_owned();
    for &known in &VOCABULARY.unspaced {
        if rest.contains(known) {
            parts.push(known.to_owned());
            rest = rest.replace(known, " ");
        }
    }
    parts.extend(rest.split_whitespace().map(String::from));
    parts
}

/// Almost anything can be made of short words. So only the first part may be a single letter, and only one
/// part may have fewer than three.
fn is_likely_compound(parts: &[&str]) -> bool {
    let lengths = || parts.iter().map(|part| part.chars().count());
    lengths().skip(1).all(|length| length > 1) && lengths().filter(|&length| length < 3).count() <= 1
}

/// Every way to cut a word into `count` known words.
fn splits(word: &str, count: usize) -> Vec<Vec<&str>> {
    if count == 1 || word.len() > MOST_COMPOUND_BYTES {
        return if VOCABULARY.known.contains(word) { vec![vec![word]] } else { Vec::new() };
    }
    let mut ways = Vec::new();
    for (offset, _) in word.char_indices().skip(1) {
        let (first, rest) = word.split_at(offset);
        if VOCABULARY.known.contains(first) {
            for mut parts in splits(rest, count - 1) {
                parts.insert(0, first);
                ways.push(parts);
            }
        }
    }
    ways
}

/// Whether a cell is like `Total`, `Mean:` or `Monthly average`. `Mean Creek` is not.
pub fn is_summary_word(cell: &str) -> bool {
    if cell.len() > MOST_SUMMARY_BYTES || !cell.starts_with(char::is_alphabetic) {
        return false;
    }
    let plain = plain_letters(cell);
    let words: Vec<&str> =
        plain.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
    let is_total = |word: &&str| VOCABULARY.totals.contains(word);
    words.iter().any(is_total) && words.iter().all(|word| is_total(word) || SUMMARY_COMPANIONS.contains(word))
}
