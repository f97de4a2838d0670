//! Cuts a line into words at its spaces, and keeps together those that make one cell.

use std::ops::Range;

use crate::input::dates::Stamp;
use crate::units::parse_number;

const OPENING_BRACKETS: [char; 2] = ['(', '['];
const CLOSING_BRACKETS: [char; 2] = [')', ']'];

/// Which words that are one space apart make one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Joining {
    /// Only those that always do: words in quotes, a heading and its unit in brackets, a time and its `PM`.
    Least,
    /// Also a date and its time.
    DateAndTime,
    /// All of them.
    All,
    /// All up to a closing bracket.
    UpToBracket,
}

/// In characters from the start of the line.
pub type Span = Range<usize>;

pub struct Word<'a> {
    pub text: &'a str,
    pub span: Span,
}

/// Where a word is in its line, while it may still grow.
struct Extent {
    bytes: Range<usize>,
    span: Span,
}

pub fn words(line: &str, joining: Joining) -> Vec<Word<'_>> {
    let after_comment_mark = line.trim_start().strip_prefix('#').map_or(0, |rest| line.len() - rest.len());
    let mut extents: Vec<Extent> = Vec::new();
    // The spaces since the last word. A tab counts as two, so it always separates.
    let mut gap = 0;
    let mut is_in_brackets = false;
    for (position, (offset, c)) in line.char_indices().enumerate() {
        if offset < after_comment_mark {
            continue;
        }
        if c.is_whitespace() {
            gap += if c == '\t' { 2 } else { 1 };
            continue;
        }
        let continues = |last: &Extent| match gap {
            0 => true,
            1 => is_in_brackets || belongs_to(&line[last.bytes.clone()], &line[offset..], joining),
            _ => false,
        };
        let end = offset + c.len_utf8();
        match extents.last_mut() {
            Some(last) if continues(last) => {
                last.bytes.end = end;
                last.span.end = position + 1;
            }
            _ => {
                extents.push(Extent { bytes: offset..end, span: position..position + 1 });
                is_in_brackets = false;
            }
        }
        is_in_brackets = OPENING_BRACKETS.contains(&c) || (is_in_brackets && !CLOSING_BRACKETS.contains(&c));
        gap = 0;
    }
    extents
        .into_iter()
        .map(|Extent { bytes, span }| Word { text: line[bytes].trim_matches('"'), span })
        .collect()
}

/// Whether the word that starts `rest` belongs to the one `before` it.
fn belongs_to(before: &str, rest: &str, joining: Joining) -> bool {
    let next = rest.split_whitespace().next().unwrap_or("");
    let is_in_quotes = before.starts_with('"') && !before[1..].contains('"');
    // Brackets after brackets are a row of units, each over its own column.
    let is_unit = next.starts_with(OPENING_BRACKETS)
        && !before.starts_with(OPENING_BRACKETS)
        && !before.ends_with(CLOSING_BRACKETS);
    let is_half_of_day = before.contains(':')
        && next.starts_with(['a', 'A', 'p', 'P'])
        && Stamp::parse(&format!("1:00 {next}")).is_some();
    if is_in_quotes || is_unit || is_half_of_day {
        return true;
    }
    match joining {
        Joining::Least => false,
        Joining::DateAndTime => next.contains(':') && looks_like_date(before),
        Joining::All => true,
        Joining::UpToBracket => !before.ends_with(CLOSING_BRACKETS),
    }
}

fn looks_like_date(word: &str) -> bool {
    !word.contains(':') && word.contains(['-', '/', '.']) && word.len() > 5 && parse_number(word).is_none()
}
