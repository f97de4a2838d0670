//! Picks the lines by which a table's columns and units are chosen.

use super::rows::Row;
use super::slices::text_after;

/// This many rows are taken from the start, and as many again from all through the rest.
const SAMPLE_ROWS: usize = 250;

/// The lines of the first rows. `whole_text` is given if the table may run on to its end; a long table then
/// also gets lines from all through it.
pub fn sampled_lines<'a: 'r, 'r>(
    rows: impl Iterator<Item = &'r Row<'a>>,
    whole_text: Option<&'a str>,
) -> Vec<&'a str> {
    let mut lines: Vec<&str> = rows.take(SAMPLE_ROWS).map(|row| row.line).collect();
    if let Some(text) = whole_text
        && lines.len() == SAMPLE_ROWS
    {
        lines.extend(evenly_spread_lines(text_after(text, lines[SAMPLE_ROWS - 1])));
    }
    lines
}

fn evenly_spread_lines(text: &str) -> Vec<&str> {
    let whole_line_after = |offset: usize| text[text.floor_char_boundary(offset)..].lines().nth(1);
    let step = text.len() / SAMPLE_ROWS;
    let mut lines: Vec<&str> = (0..SAMPLE_ROWS).filter_map(|index| whole_line_after(step * index)).collect();
    lines.dedup_by_key(|line| line.as_ptr());
    lines
}
