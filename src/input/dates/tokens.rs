//! Cuts the text of a date or time into numbers, words and marks.

use super::words::{Word, meaning};

/// A text with more is no date.
pub const MOST_TOKENS: usize = 28;
const MARKS: &str = "-/.,:+_()º";

#[derive(Clone, Copy, PartialEq)]
pub enum Token {
    /// The value, and its count of digits.
    Number(u64, usize),
    Word(Word),
    Mark(char),
}

/// `None` if the text has something that no date has. Spaces are left out. The tokens are written into a
/// `buffer`, since every row of a file comes here.
pub fn tokenise<'b>(mut text: &str, buffer: &'b mut [Token; MOST_TOKENS]) -> Option<&'b [Token]> {
    let mut count = 0;
    while let Some(first) = text.chars().next() {
        let (token, rest) = if first.is_ascii_digit() {
            let (digits, rest) = split_after(text, |c| c.is_ascii_digit());
            (Token::Number(digits.parse().ok()?, digits.len()), rest)
        } else if MARKS.contains(first) {
            (Token::Mark(first), &text[first.len_utf8()..])
        } else if first.is_alphabetic() {
            let (word, rest) = first_word(text)?;
            (Token::Word(word), rest)
        } else if first.is_whitespace() {
            text = text.trim_start();
            continue;
        } else {
            return None;
        };
        *buffer.get_mut(count)? = token;
        count += 1;
        text = rest;
    }
    Some(&buffer[..count])
}

/// The leading characters that pass the test, and the rest.
fn split_after(text: &str, test: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !test(c)).unwrap_or(text.len()))
}

/// The word that starts a text, and the rest. `p. m.` and `μ.μ.` are one word each.
fn first_word(text: &str) -> Option<(Word, &str)> {
    let (letters, rest) = split_after(text, char::is_alphabetic);
    if let Some(after_dot) = rest.strip_prefix('.')
        && letters.chars().count() == 1
    {
        let mut characters = after_dot.trim_start().chars();
        if let Some(second @ ('m' | 'M' | 'μ' | 'Μ')) = characters.next() {
            return Some((meaning(&format!("{letters}{second}"))?, characters.as_str()));
        }
    }
    Some((meaning(letters)?, rest))
}
