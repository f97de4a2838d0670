//! Lines to cells, where spaces stand between them. Columns that line up tell which cells are blank.

use std::ops::Range;

use super::rows::Row;
use crate::input::dates::Stamp;
use crate::units::parse_number;

/// Which neighbouring words make one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Joining {
    /// A unit in brackets stays with its heading, and `PM` with its time.
    Words,
    /// A time also stays with its date.
    Stamps,
    /// All that are one space apart.
    Wide,
    /// All up to a closing bracket.
    Brackets,
}

/// In characters from the start of the line.
type Span = Range<usize>;

struct Word<'a> {
    text: &'a str,
    span: Span,
}

#[derive(Clone, Debug)]
pub struct Spacing {
    joining: Joining,
    width: usize,
    /// Of each column, if they line up.
    spans: Option<Vec<Span>>,
    /// Whether a row with as many words as there are columns has one in each.
    is_counted: bool,
}

fn words(line: &str, joining: Joining) -> Vec<Word<'_>> {
    let mut bytes: Vec<(Range<usize>, Span)> = Vec::new();
    let mut gap = usize::MAX;
    let mut is_in_brackets = false;
    let start =
        if line.trim_start().starts_with('#') { line.find('#').map_or(0, |offset| offset + 1) } else { 0 };
    for (column, (offset, c)) in line.char_indices().enumerate().filter(|(_, (offset, _))| *offset >= start) {
        if c.is_whitespace() {
            gap = gap.saturating_add(if c == '\t' { 2 } else { 1 });
            continue;
        }
        let joins = |(last, _): &&mut (Range<usize>, Span)| {
            gap == 0 || gap == 1 && (is_in_brackets || belongs(&line[last.clone()], &line[offset..], joining))
        };
        match bytes.last_mut().filter(joins) {
            Some((last, span)) => (last.end, span.end) = (offset + c.len_utf8(), column + 1),
            None => {
                bytes.push((offset..offset + c.len_utf8(), column..column + 1));
                is_in_brackets = false;
            }
        }
        is_in_brackets = "([".contains(c) || is_in_brackets && !")]".contains(c);
        gap = 0;
    }
    bytes.into_iter().map(|(range, span)| Word { text: line[range].trim_matches('"'), span }).collect()
}

/// Whether the word that starts `rest` belongs to the one before it.
fn belongs(before: &str, rest: &str, joining: Joining) -> bool {
    let next = rest.split_whitespace().next().unwrap_or("");
    let is_open_quote = before.starts_with('"') && !before[1..].contains('"');
    // Several units in a row are a row of units.
    let is_unit =
        next.starts_with(['(', '[']) && !before.starts_with(['(', '[']) && !before.ends_with([')', ']']);
    let is_half_of_day = before.contains(':')
        && next.starts_with(['a', 'A', 'p', 'P'])
        && Stamp::parse(&format!("1:00 {next}")).is_some();
    is_open_quote
        || is_unit
        || is_half_of_day
        || match joining {
            Joining::Words => false,
            Joining::Stamps => {
                next.contains(':')
                    && !before.contains(':')
                    && before.contains(['-', '/', '.'])
                    && before.len() > 5
                    && parse_number(before).is_none()
            }
            Joining::Wide => true,
            Joining::Brackets => !before.ends_with([')', ']']),
        }
}

impl Spacing {
    /// Every word is a cell.
    pub const LOOSE: Self = Self { joining: Joining::Words, width: 0, spans: None, is_counted: true };

    /// How `lines` of data divide under a line of headings, if there is one.
    pub fn of(heading: Option<&str>, lines: &[&str]) -> Self {
        let Some(heading) = heading else {
            let width = lines.iter().map(|line| words(line, Joining::Words).len()).max().unwrap_or(0);
            return Self::counted(Joining::Words, width, lines).unwrap_or(Self::LOOSE);
        };
        let by_count = |(above, below): (Joining, Joining)| {
            let names = words(heading, above);
            Self::counted(below, names.len(), lines).map(|spacing| (spacing.lies_under(&names), spacing))
        };
        use Joining::{Brackets, Stamps, Wide, Words};
        let ways = [
            (Wide, Words),
            (Words, Words),
            (Wide, Stamps),
            (Words, Stamps),
            (Wide, Wide),
            (Brackets, Words),
            (Brackets, Stamps),
        ];
        let unaligned = || Self { width: words(heading, Words).len(), ..Self::LOOSE };
        // The counts may agree by chance, so a way in which the headings also line up comes first.
        let counted: Vec<(bool, Self)> = ways.into_iter().filter_map(by_count).collect();
        match counted.iter().find(|(lines_up, _)| *lines_up).or(counted.first()) {
            Some((_, spacing)) => spacing.clone(),
            None => Self::by_gutters(heading, lines).unwrap_or_else(unaligned),
        }
    }

    fn lies_under(&self, headings: &[Word<'_>]) -> bool {
        let is_over = |(span, heading): (&Span, &Word<'_>)| distance(span, &heading.span) == 0;
        self.spans.as_ref().is_some_and(|spans| spans.iter().zip(headings).all(is_over))
    }

    /// If the fullest rows have just so many words.
    fn counted(joining: Joining, width: usize, lines: &[&str]) -> Option<Self> {
        let rows: Vec<Vec<Word<'_>>> = lines.iter().map(|line| words(line, joining)).collect();
        let full: Vec<&Vec<Word<'_>>> = rows.iter().filter(|row| row.len() == width).collect();
        let wider = rows.iter().filter(|row| row.len() > width).count();
        if width < 2 || full.is_empty() || 4 * wider > full.len() {
            return None;
        }
        let span = |column: usize| {
            let spans = full.iter().map(|row| row[column].span.clone());
            spans.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or_default()
        };
        let spans: Vec<Span> = (0..width).map(span).collect();
        let is_padded = lines.iter().any(|line| line.trim_end().contains("  "));
        let lines_up = is_padded && spans.windows(2).all(|pair| pair[0].end <= pair[1].start);
        Some(Self { joining, width, spans: lines_up.then_some(spans), is_counted: true })
    }

    /// The columns are what lies between the places that are blank in every row.
    fn by_gutters(heading: &str, lines: &[&str]) -> Option<Self> {
        let rows: Vec<Vec<Word<'_>>> = lines.iter().map(|line| words(line, Joining::Words)).collect();
        let mut used: Vec<Span> = Vec::new();
        for row in &rows {
            // The words of a name stay together, though every row may have its space at one place.
            let is_text = |word: &Word<'_>| word.text.starts_with(char::is_alphabetic);
            let bridges = row
                .windows(2)
                .filter(|pair| pair.iter().all(is_text) && pair[0].span.end + 1 == pair[1].span.start);
            used.extend(
                bridges
                    .map(|pair| pair[0].span.start..pair[1].span.end)
                    .chain(row.iter().map(|word| word.span.clone())),
            );
        }
        let mut spans = merged(used);
        let is_number = |word: &&Word<'_>| parse_number(word.text).is_some();
        let holds_two = |row: &&Vec<Word<'_>>| {
            let places: Vec<usize> =
                row.iter().filter(is_number).map(|word| nearest(&spans, &word.span)).collect();
            places.windows(2).any(|pair| pair[0] == pair[1])
        };
        if spans.len() < 2 || 4 * rows.iter().filter(holds_two).count() > rows.len() {
            return None;
        }
        if words(heading, Joining::Words).len() != spans.len() {
            // A heading over a column that is blank throughout.
            let stands_alone = |word: &Word<'_>| spans.iter().all(|span| distance(span, &word.span) > 0);
            let lone: Vec<Span> = words(heading, Joining::Wide)
                .into_iter()
                .filter(stands_alone)
                .map(|word| word.span)
                .collect();
            spans = merged([spans, lone].concat());
        }
        Some(Self { joining: Joining::Words, width: spans.len(), spans: Some(spans), is_counted: false })
    }

    pub fn split<'a>(&self, line: &'a str, row: &mut Row<'a>) {
        let words = words(line, self.joining);
        row.line = line;
        row.is_short = self.spans.is_none() && words.len() < self.width;
        row.cells.clear();
        match self.spans.as_ref().filter(|_| !self.is_counted || words.len() < self.width) {
            Some(spans) => row.cells.extend(placed(&words, |word, _| nearest(spans, &word.span), self.width)),
            None => row.cells.extend(words.iter().map(|word| word.text)),
        }
    }

    /// A line of headings or units; `None` if there is no telling which column each word is over.
    pub fn headings(&self, line: &str) -> Option<Vec<String>> {
        let ways = [Joining::Wide, Joining::Words, Joining::Brackets].map(|joining| words(line, joining));
        if let Some(words) = ways.iter().find(|words| words.len() == self.width) {
            return Some(words.iter().map(|word| word.text.to_owned()).collect());
        }
        let spans = self.spans.as_ref()?;
        let words = &ways[1];
        // A word that is over no column goes with the next one, if that is close: `Elapsed time`.
        let column = |word: &Word<'_>, index: usize| {
            let is_over = |word: &Word<'_>| spans.iter().any(|span| distance(span, &word.span) == 0);
            let next =
                words.get(index + 1).filter(|next| next.span.start == word.span.end + 1 && !is_over(word));
            nearest(spans, &next.unwrap_or(word).span)
        };
        Some(placed(words, column, self.width))
    }
}

fn placed(words: &[Word<'_>], column: impl Fn(&Word<'_>, usize) -> usize, width: usize) -> Vec<String> {
    let mut cells = vec![String::new(); width];
    for (index, word) in words.iter().enumerate() {
        let cell = &mut cells[column(word, index)];
        cell.push_str(if cell.is_empty() { "" } else { " " });
        cell.push_str(word.text);
    }
    cells
}

fn merged(mut spans: Vec<Span>) -> Vec<Span> {
    spans.sort_by_key(|span| span.start);
    spans.dedup_by(|next, last| {
        let touches = next.start <= last.end;
        if touches {
            last.end = last.end.max(next.end);
        }
        touches
    });
    spans
}

/// 0 if they overlap.
fn distance(a: &Span, b: &Span) -> usize {
    (a.start.max(b.start) + 1).saturating_sub(a.end.min(b.end))
}

/// Of spans in order. Between two that it overlaps, the one that ends most nearly with it.
fn nearest(spans: &[Span], word: &Span) -> usize {
    let after = spans.partition_point(|span| span.end < word.end).min(spans.len() - 1);
    (after.saturating_sub(1)..=after)
        .min_by_key(|&index| (distance(&spans[index], word), spans[index].end.abs_diff(word.end)))
        .unwrap_or(after)
}
