//! Finds subscripts, superscripts and struck text: `H~2~O`, `m^3^` and `~~struck~~`.

use super::blocks::{Span, Style};

const SIGNS: [char; 2] = ['~', '^'];
/// Characters of private use. Each replaces a sign that is meant literally, until the scripts have been found.
const SUBSTITUTES: [char; 2] = ['\u{f8f0}', '\u{f8f1}'];

/// Makes every sign in the text literal, as in code.
pub fn protect_signs(text: &str) -> String {
    text.chars().map(|character| exchange(character, SIGNS, SUBSTITUTES)).collect()
}

/// Makes a sign at the start of the text literal, as after a backslash.
pub fn protect_first_sign(text: &str) -> String {
    let mut characters = text.chars();
    let Some(first) = characters.next() else { return String::new() };
    format!("{}{}", exchange(first, SIGNS, SUBSTITUTES), characters.as_str())
}

pub fn restore_signs(text: &str) -> String {
    text.chars().map(|character| exchange(character, SUBSTITUTES, SIGNS)).collect()
}

fn exchange(character: char, from: [char; 2], to: [char; 2]) -> char {
    match from.iter().position(|&known| known == character) {
        Some(index) => to[index],
        None => character,
    }
}

/// Splits a span at its scripts. Some of the plain spans between them may be empty.
pub fn split_scripts(span: &Span) -> Vec<Span> {
    let Span { text, style } = span;
    let mut spans = Vec::new();
    let mut plain_start = 0;
    for (sign_start, _) in text.match_indices(SIGNS) {
        if sign_start >= plain_start
            && let Some(script) = Script::at_start_of(&text[sign_start..], *style)
        {
            spans.push(Span { text: text[plain_start..sign_start].into(), style: *style });
            spans.push(script.span);
            plain_start = sign_start + script.source_length;
        }
    }
    spans.push(Span { text: text[plain_start..].into(), style: *style });
    spans
}

struct Script {
    span: Span,
    /// The bytes that it takes in the text, with its signs.
    source_length: usize,
}

impl Script {
    fn at_start_of(text: &str, outer: Style) -> Option<Self> {
        Self::between("~~", text, Style { struck: true, ..outer })
            .or_else(|| Self::between("~", text, Style { lowered: true, ..outer }))
            .or_else(|| Self::between("^", text, Style { raised: true, ..outer }))
    }

    /// Only struck text may hold a space, so that `~20 to ~30` is not a subscript.
    fn between(delimiter: &str, text: &str, style: Style) -> Option<Self> {
        let rest = text.strip_prefix(delimiter)?;
        let ends_script = |character: char| {
            delimiter.starts_with(character) || (character.is_whitespace() && !style.struck)
        };
        let (inside, after) = rest.split_at(rest.find(ends_script)?);
        if inside.is_empty() || !after.starts_with(delimiter) {
            return None;
        }
        Some(Self {
            span: Span { text: inside.into(), style },
            source_length: inside.len() + 2 * delimiter.len(),
        })
    }
}
