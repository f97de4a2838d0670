//! Lines to cells, whether they are separated by a mark or by spaces.

use csv::{ReaderBuilder, StringRecord};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    Mark(u8),
    /// Two or more spaces, so that a cell may hold one.
    WideSpace,
    Space,
}

/// The cells of one row, and the text they came from.
#[derive(Debug, Default)]
pub struct Row<'a> {
    pub line: &'a str,
    pub cells: StringRecord,
}

impl Row<'_> {
    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).unwrap_or("").trim()
    }

    /// The rest of the line from about where a cell starts, for pointing at it.
    pub fn text_from(&self, index: usize) -> &str {
        let mut rest = self.line;
        for i in 0..=index {
            rest = rest.find(self.cell(i)).map_or(rest, |start| &rest[start..]);
            if i < index {
                rest = rest.strip_prefix(self.cell(i)).unwrap_or(rest);
            }
        }
        rest
    }
}

impl Separator {
    pub const ALL: [Self; 6] = [
        Self::Mark(b'\t'),
        Self::Mark(b';'),
        Self::Mark(b','),
        Self::Mark(b'|'),
        Self::WideSpace,
        Self::Space,
    ];

    /// Calls `visit` with each row of `text`. Under spaces, `edges` are the columns where the
    /// headings end: they tell which cells of a short row are blank.
    pub fn each_row<'a, E>(
        self,
        text: &'a str,
        edges: &[usize],
        mut visit: impl FnMut(&Row<'a>) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut row = Row::default();
        if let Self::Mark(mark) = self {
            let mut reader = ReaderBuilder::new()
                .delimiter(mark)
                .has_headers(false)
                .flexible(true)
                .from_reader(text.as_bytes());
            let mut start = 0;
            // Valid text in memory, read flexibly, leaves the reader no way to fail.
            while reader.read_record(&mut row.cells).unwrap_or(false) {
                let end = text.floor_char_boundary(reader.position().byte() as usize);
                row.line = text[start..end].trim_matches('\n');
                start = end;
                visit(&row)?;
            }
            return Ok(());
        }
        for line in text.lines() {
            row.line = line;
            row.cells = self.spaced_cells(line, edges);
            visit(&row)?;
        }
        Ok(())
    }

    pub fn split(self, line: &str, edges: &[usize]) -> Vec<String> {
        let mut cells = Vec::new();
        let _: Result<(), ()> = self.each_row(line, edges, |row| {
            cells.extend(row.cells.iter().map(|cell| cell.trim().to_owned()));
            Ok(())
        });
        cells
    }

    /// Each word with the column where it ends. A unit in brackets stays with the word before it.
    pub fn words(self, line: &str) -> Vec<(&str, usize)> {
        let mut spans: Vec<(usize, usize, usize)> = Vec::new();
        let mut gap = usize::MAX;
        for (column, (i, c)) in line.char_indices().enumerate() {
            if c.is_whitespace() {
                gap = gap.saturating_add(if c == '\t' { 2 } else { 1 });
                continue;
            }
            let joins = gap == 0 || gap == 1 && (self == Self::WideSpace || "([".contains(c));
            match spans.last_mut() {
                Some(span) if joins => *span = (span.0, i + c.len_utf8(), column + 1),
                _ => spans.push((i, i + c.len_utf8(), column + 1)),
            }
            gap = 0;
        }
        spans.into_iter().map(|(start, end, edge)| (&line[start..end], edge)).collect()
    }

    fn spaced_cells(self, line: &str, edges: &[usize]) -> StringRecord {
        let mut words = self.words(line);
        if words.len() != edges.len() && !edges.is_empty() {
            let single = Self::Space.words(line);
            let is_numeric =
                || single.iter().all(|(word, _)| !word.contains(|c: char| c.is_alphabetic() || c == ':'));
            if single.len() == edges.len() || is_numeric() {
                words = single;
            }
        }
        let nearest = |end: usize| (0..edges.len()).min_by_key(|&i| edges[i].abs_diff(end)).unwrap_or(0);
        if words.len() >= edges.len() || edges.len() > 200 {
            return words.iter().map(|(word, _)| word).collect();
        }
        let places: Vec<usize> = words.iter().map(|&(_, end)| nearest(end)).collect();
        if places.first() != Some(&0) && !line.starts_with("  ")
            || places.windows(2).any(|pair| pair[0] >= pair[1])
        {
            return words.iter().map(|(word, _)| word).collect();
        }
        (0..edges.len())
            .map(|i| places.iter().position(|&place| place == i).map_or("", |k| words[k].0))
            .collect()
    }
}
