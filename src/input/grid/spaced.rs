//! Splits lines into cells where spaces stand between them. Columns that line up show which cells are blank.

use super::rows::Row;
use super::words::{Joining, Span, Word, words};
use crate::units::parse_number;

/// The ways to join the words of the headings and those of the rows, in the order that they are tried.
const JOININGS: [(Joining, Joining); 7] = [
    (Joining::All, Joining::Least),
    (Joining::Least, Joining::Least),
    (Joining::All, Joining::DateAndTime),
    (Joining::Least, Joining::DateAndTime),
    (Joining::All, Joining::All),
    (Joining::UpToBracket, Joining::Least),
    (Joining::UpToBracket, Joining::DateAndTime),
];

/// How the rows of one table divide into cells.
#[derive(Clone, Debug)]
pub struct Spacing {
    joining: Joining,
    column_count: usize,
    /// Where each column lies, if they line up.
    spans: Option<Vec<Span>>,
    /// Whether a row with as many words as there are columns has one in each, wherever they lie.
    goes_by_count: bool,
}

impl Spacing {
    /// Every word is a cell.
    pub const LOOSE: Self =
        Self { joining: Joining::Least, column_count: 0, spans: None, goes_by_count: true };

    /// The spacing of `lines` of data, which may have a line of headings.
    pub fn of(heading_line: Option<&str>, lines: &[&str]) -> Self {
        let Some(heading_line) = heading_line else {
            let most_words = lines.iter().map(|line| words(line, Joining::Least).len()).max().unwrap_or(0);
            return Self::by_count(Joining::Least, most_words, lines).unwrap_or(Self::LOOSE);
        };
        // The counts may agree by chance, so a way in which the headings also line up comes first.
        let mut first_by_count = None;
        for (heading_joining, row_joining) in JOININGS {
            let headings = words(heading_line, heading_joining);
            let Some(spacing) = Self::by_count(row_joining, headings.len(), lines) else { continue };
            if spacing.lies_under(&headings) {
                return spacing;
            }
            first_by_count.get_or_insert(spacing);
        }
        let unaligned = || Self { column_count: words(heading_line, Joining::Least).len(), ..Self::LOOSE };
        first_by_count.or_else(|| Self::by_gaps(heading_line, lines)).unwrap_or_else(unaligned)
    }

    fn lies_under(&self, headings: &[Word<'_>]) -> bool {
        let Some(spans) = &self.spans else { return false };
        spans.iter().zip(headings).all(|(span, heading)| overlap(span, &heading.span))
    }

    /// `None` unless the fullest rows have one word for each column.
    fn by_count(joining: Joining, column_count: usize, lines: &[&str]) -> Option<Self> {
        let rows: Vec<Vec<Word<'_>>> = lines.iter().map(|line| words(line, joining)).collect();
        let full_rows: Vec<&Vec<Word<'_>>> = rows.iter().filter(|row| row.len() == column_count).collect();
        let wider_count = rows.iter().filter(|row| row.len() > column_count).count();
        if column_count < 2 || full_rows.is_empty() || 4 * wider_count > full_rows.len() {
            return None;
        }
        let span_of = |column: usize| {
            let spans = full_rows.iter().map(|row| row[column].span.clone());
            spans.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or_default()
        };
        let spans: Vec<Span> = (0..column_count).map(span_of).collect();
        let is_padded = lines.iter().any(|line| line.trim_end().contains("  "));
        let lines_up = is_padded && spans.windows(2).all(|pair| pair[0].end <= pair[1].start);
        Some(Self { joining, column_count, spans: lines_up.then_some(spans), goes_by_count: true })
    }

    /// The columns are what lies between the places that are blank in every row.
    fn by_gaps(heading_line: &str, lines: &[&str]) -> Option<Self> {
        let rows: Vec<Vec<Word<'_>>> = lines.iter().map(|line| words(line, Joining::Least)).collect();
        let mut spans = merged(rows.iter().flat_map(|row| used_spans(row)).collect());
        let misfit_count = rows.iter().filter(|row| has_two_numbers_in_one_column(row, &spans)).count();
        if spans.len() < 2 || 4 * misfit_count > rows.len() {
            return None;
        }
        if words(heading_line, Joining::Least).len() != spans.len() {
            // A heading that is over no column has one that is blank throughout.
            let mut lone_headings = words(heading_line, Joining::All);
            lone_headings.retain(|heading| !is_over_a_column(heading, &spans));
            spans.extend(lone_headings.into_iter().map(|heading| heading.span));
            spans = merged(spans);
        }
        Some(Self {
            joining: Joining::Least,
            column_count: spans.len(),
            spans: Some(spans),
            goes_by_count: false,
        })
    }

    /// Writes the cells of a line into `row`, whose memory is reused.
    pub fn split<'a>(&self, line: &'a str, row: &mut Row<'a>) {
        let words = words(line, self.joining);
        let lacks_words = words.len() < self.column_count;
        row.line = line;
        row.is_short = lacks_words && self.spans.is_none();
        row.cells.clear();
        match &self.spans {
            Some(spans) if lacks_words || !self.goes_by_count => {
                row.cells.extend(self.cells(&words, |index| nearest_column(spans, &words[index].span)));
            }
            _ => row.cells.extend(words.iter().map(|word| word.text)),
        }
    }

    /// The cells of a line of headings or units; `None` if it is unclear which column each word is over.
    pub fn headings(&self, line: &str) -> Option<Vec<String>> {
        for joining in [Joining::All, Joining::Least, Joining::UpToBracket] {
            let words = words(line, joining);
            if words.len() == self.column_count {
                return Some(words.iter().map(|word| word.text.to_owned()).collect());
            }
        }
        let spans = self.spans.as_ref()?;
        let words = words(line, Joining::Least);
        let column_of = |index: usize| {
            let word = &words[index];
            match words.get(index + 1) {
                // A word that is over no column goes with the next one, if that is close: `Elapsed time`.
                Some(next) if are_one_space_apart(word, next) && !is_over_a_column(word, spans) => {
                    nearest_column(spans, &next.span)
                }
                _ => nearest_column(spans, &word.span),
            }
        };
        Some(self.cells(&words, column_of))
    }

    /// Puts each word into a cell. `column_of` takes the word's index.
    fn cells(&self, words: &[Word<'_>], column_of: impl Fn(usize) -> usize) -> Vec<String> {
        let mut cells = vec![String::new(); self.column_count];
        for (index, word) in words.iter().enumerate() {
            let cell = &mut cells[column_of(index)];
            if !cell.is_empty() {
                cell.push(' ');
            }
            cell.push_str(word.text);
        }
        cells
    }
}

fn are_one_space_apart(first: &Word<'_>, second: &Word<'_>) -> bool {
    first.span.end + 1 == second.span.start
}

/// The places of a row that are not blank. The space inside a name counts as used, since every row may happen
/// to have one at the same place.
fn used_spans(row: &[Word<'_>]) -> Vec<Span> {
    let is_text = |word: &Word<'_>| word.text.starts_with(char::is_alphabetic);
    let mut spans: Vec<Span> = row.iter().map(|word| word.span.clone()).collect();
    for (first, second) in row.iter().zip(row.iter().skip(1)) {
        if is_text(first) && is_text(second) && are_one_space_apart(first, second) {
            spans.push(first.span.start..second.span.end);
        }
    }
    spans
}

fn has_two_numbers_in_one_column(row: &[Word<'_>], spans: &[Span]) -> bool {
    let numbers = row.iter().filter(|word| parse_number(word.text).is_some());
    let columns: Vec<usize> = numbers.map(|word| nearest_column(spans, &word.span)).collect();
    columns.windows(2).any(|pair| pair[0] == pair[1])
}

/// The spans in order, with those that touch joined into one.
fn merged(mut spans: Vec<Span>) -> Vec<Span> {
    spans.sort_by_key(|span| span.start);
    let mut merged: Vec<Span> = Vec::new();
    for span in spans {
        match merged.last_mut() {
            Some(last) if span.start <= last.end => last.end = last.end.max(span.end),
            _ => merged.push(span),
        }
    }
    merged
}

/// 0 if the spans overlap, and 1 if they touch.
fn distance(a: &Span, b: &Span) -> usize {
    (a.start.max(b.start) + 1).saturating_sub(a.end.min(b.end))
}

fn overlap(a: &Span, b: &Span) -> bool {
    distance(a, b) == 0
}

fn is_over_a_column(word: &Word<'_>, spans: &[Span]) -> bool {
    spans.iter().any(|span| overlap(span, &word.span))
}

/// The index of the span nearest to a word. Of two that it overlaps, the one whose end is nearer to its own,
/// since numbers are aligned to the right.
fn nearest_column(spans: &[Span], word: &Span) -> usize {
    let after = spans.partition_point(|span| span.end < word.end).min(spans.len() - 1);
    (after.saturating_sub(1)..=after)
        .min_by_key(|&index| (distance(&spans[index], word), spans[index].end.abs_diff(word.end)))
        .unwrap_or(after)
}
