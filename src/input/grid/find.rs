//! Finds where a table may start: a line that names a quantity, the other rows of its heading, and numbers
//! beneath it.

use super::legend::explained;
use super::rows::Row;
use super::spaced::Spacing;
use super::{Grid, Separator, before, from};
use crate::input::dates::Stamp;
use crate::input::headings::Heading;
use crate::input::table::is_missing_word;
use crate::input::{Role, Scale};
use crate::units::{parse_number, split_number};

/// How far down a file its headings may stand.
const MOST_LINES: usize = 1000;
const MOST_BYTES: usize = 4_000_000;
const MOST_COLUMNS: usize = 2000;
const MOST_HEADING_ROWS: usize = 12;
const MOST_TRIED: usize = 12;
/// Rows from the start, and as many again from all through the file.
const SAMPLE: usize = 250;

/// A line that may be a table's chief line of headings.
struct Anchor {
    index: usize,
    headings: Vec<Heading>,
    /// How many of them name a quantity.
    weight: usize,
}

fn is_number(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit()) && parse_number(cell).is_some()
}

fn is_stamp(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit()) && Stamp::parse(cell).is_some()
}

fn headings_of(row: &Row<'_>) -> Vec<Heading> {
    row.texts().map(|cell| Heading::new(&[cell.trim_start_matches(['#', ' '])])).collect()
}

fn is_mostly_words(row: &Row<'_>) -> bool {
    let values = row.filled().filter(|cell| is_number(cell) || is_stamp(cell)).count();
    (2..=MOST_COLUMNS).contains(&row.cells.len()) && 2 * values < row.filled().count()
}

fn weight(headings: &[Heading]) -> usize {
    headings.iter().filter(|heading| heading.names_a_quantity()).count()
}

pub fn is_surely_headings(row: &Row<'_>) -> bool {
    !row.filled().any(|cell| is_number(cell) || is_stamp(cell))
        && row.cells.len() <= MOST_COLUMNS
        && weight(&headings_of(row)) >= 2
}

fn start_of(text: &str) -> &str {
    let end = text
        .match_indices('\n')
        .map(|(offset, _)| offset)
        .take_while(|&offset| offset < MOST_BYTES)
        .nth(MOST_LINES);
    &text[..end.unwrap_or(text.floor_char_boundary(MOST_BYTES))]
}

/// Every table that `text` may hold, each with the size in bytes of its rows. `is_stated` tells a
/// heading that the user has named, and rows of names need hold no number.
pub fn candidates<'a>(
    text: &'a str,
    is_stated: &dyn Fn(&str) -> bool,
    are_rows_named: bool,
) -> Vec<(Grid<'a>, usize)> {
    let start = start_of(text);
    let mut grids = Vec::new();
    for separator in Separator::ALL {
        if matches!(separator, Separator::Mark(mark) if !start.contains(char::from(mark))) {
            continue;
        }
        let rows = separator.rows(start, MOST_LINES);
        let search = Search { text, separator, rows, are_rows_named };
        let mut found = 0;
        let mut next = 0;
        while found < MOST_TRIED && next < search.rows.len() {
            // After one table, only a line that is surely headings starts another.
            let is_open = |row: &Row<'_>| found == 0 || !row.filled().any(is_number);
            let anchor = is_open(&search.rows[next]).then(|| search.anchor(next, is_stated)).flatten();
            next += 1;
            if let Some((grid, size, first_row)) = anchor.and_then(|anchor| search.under(&anchor)) {
                grids.push((grid, size));
                found += 1;
                next = first_row;
            }
        }
    }
    grids
}

/// A table of which no heading is known. Any line of words just above its numbers is taken for its headings.
pub fn without_headings(text: &str) -> Option<Grid<'_>> {
    let start = start_of(text);
    let table = |separator: Separator| {
        let search =
            Search { text, rows: separator.rows(start, MOST_LINES), separator, are_rows_named: false };
        let is_data = |row: &Row<'_>| {
            !row.is_comment() && row.cells.len() >= 2 && !is_mostly_words(row) && row.filled().any(is_number)
        };
        let widths = |index: usize| search.rows[index..].iter().take(3).map(|row| row.cells.len());
        let is_steady = |index: usize| widths(index).all(|width| width == search.rows[index].cells.len());
        let data = || (0..search.rows.len()).filter(|&index| is_data(&search.rows[index]));
        let first = data().find(|&index| index == 0 || is_steady(index)).or(data().next())?;
        let above = first.checked_sub(1).filter(|&above| {
            is_mostly_words(&search.rows[above])
                && search.rows[above].cells.len() == search.rows[first].cells.len()
        });
        search.grid(above, &Vec::from_iter(above), first, search.rows.len())
    };
    Separator::ALL.into_iter().find_map(table)
}

struct Search<'a> {
    text: &'a str,
    separator: Separator,
    /// The first rows of the text.
    rows: Vec<Row<'a>>,
    are_rows_named: bool,
}

impl<'a> Search<'a> {
    fn anchor(&self, index: usize, is_stated: &dyn Fn(&str) -> bool) -> Option<Anchor> {
        let row = &self.rows[index];
        let headings = is_mostly_words(row).then(|| headings_of(row))?;
        let has_claim =
            headings.iter().flat_map(|heading| &heading.claims).any(|claim| claim.role.is_quantity());
        (has_claim || row.filled().any(is_stated)).then(|| Anchor {
            index,
            weight: weight(&headings),
            headings,
        })
    }

    /// The table, the size of its rows, and the position of its first row.
    fn under(&self, anchor: &Anchor) -> Option<(Grid<'a>, usize, usize)> {
        let mut lines = self.rows_above(anchor.index);
        lines.push(anchor.index);
        let mut first = anchor.index + 1;
        while !self.is_row(self.rows.get(first)?, anchor) {
            let row = &self.rows[first];
            // A title may happen to use the words, so the last such line before the numbers wins.
            let is_rival = is_mostly_words(row)
                && !row.filled().all(Scale::is_unit)
                && weight(&headings_of(row)) >= anchor.weight.max(1);
            if is_rival
                && row.line != self.rows[anchor.index].line
                && (!row.is_comment() || self.rows[anchor.index].is_comment())
                || first > anchor.index + MOST_HEADING_ROWS
            {
                return None;
            }
            lines.push(first);
            first += 1;
        }
        let is_other = |row: &Row<'_>| {
            !row.is_comment()
                && !before(self.text, self.rows[first].line).contains(row.line)
                && is_surely_headings(row)
        };
        let end =
            (first..self.rows.len()).find(|&index| is_other(&self.rows[index])).unwrap_or(self.rows.len());
        let grid = self.grid(Some(anchor.index), &lines, first, end)?;
        let size = self.rows.get(end).map_or(grid.body, |other| before(grid.body, other.line)).len();
        Some((grid, size, first))
    }

    /// The rows of words that stand directly above one, and have a cell for many of its columns.
    fn rows_above(&self, index: usize) -> Vec<usize> {
        let chief = &self.rows[index];
        let is_heading = |&above: &usize| {
            let row = &self.rows[above];
            let between = &from(self.text, row.line)[row.line.len()..];
            let filled = row.filled().count();
            let fits = match self.separator {
                Separator::Mark(_) => row.cells.len() == chief.cells.len(),
                Separator::Spaces(_) => {
                    row.line.trim().contains("  ")
                        || row.cells.len() == chief.cells.len() && chief.filled().all(Scale::is_unit)
                }
            };
            fits && before(between, self.rows[above + 1].line).len() == 1
                && filled >= 2.max(chief.cells.len() / 3)
                && row.is_comment() == chief.is_comment()
                && !row.filled().any(|cell| is_number(cell) || is_stamp(cell) || cell.ends_with(':'))
        };
        let mut above: Vec<usize> = (0..index).rev().take(4).take_while(is_heading).collect();
        above.reverse();
        above
    }

    /// The first rows may lack their numbers, and must not pass for more headings.
    fn is_row(&self, row: &Row<'_>, anchor: &Anchor) -> bool {
        if row.is_comment() {
            return false;
        }
        if row.filled().all(|cell| is_missing_word(cell) && cell.len() > 1) || row.filled().any(is_stamp) {
            return true;
        }
        if self.are_rows_named && !row.filled().all(Scale::is_unit) && !is_surely_headings(row) {
            return true;
        }
        if matches!(self.separator, Separator::Spaces(_)) {
            return 3 * row.filled().filter(|cell| is_number(cell)).count() >= row.cells.len();
        }
        let is_amount = |cell: &str| {
            let (digits, unit) = split_number(cell);
            is_number(digits)
                && (unit.is_empty() || Scale::is_unit(unit) && !digits.starts_with("0.1") && unit != "m")
        };
        let has_value = |(heading, cell): (&Heading, &str)| {
            heading.claims.iter().any(|claim| claim.role.is_quantity()) && is_amount(cell)
        };
        !is_mostly_words(row) && row.filled().any(is_number)
            || anchor.headings.iter().zip(row.texts()).any(has_value)
    }

    /// `lines` are the rows of the headings, and `first..end` those of data that are known to belong to them.
    fn grid(&self, chief: Option<usize>, lines: &[usize], first: usize, end: usize) -> Option<Grid<'a>> {
        let body = from(self.text, self.rows[first].line);
        let head = before(self.text, body);
        let heading_line = chief.map_or(&body[..0], |chief| self.rows[chief].line);
        let is_data = |row: &&Row<'_>| {
            !row.is_comment()
                && (self.are_rows_named
                    || row.filled().any(|cell| cell.contains(|c: char| c.is_ascii_digit())))
        };
        let leading: Vec<&Row<'a>> = self.rows[first..end].iter().filter(is_data).take(SAMPLE).collect();
        let mut sampled: Vec<&str> = leading.iter().map(|row| row.line).collect();
        if let Some(last) = leading.last().filter(|_| leading.len() == SAMPLE && end == self.rows.len()) {
            sampled.extend(spread_lines(&from(self.text, last.line)[last.line.len()..]));
        }
        let separator = match self.separator {
            Separator::Spaces(_) => {
                let is_prose = |line: &str| {
                    3 * line
                        .split_whitespace()
                        .filter(|word| word.contains(|c: char| c.is_ascii_digit()))
                        .count()
                        < line.split_whitespace().count()
                };
                let data: Vec<&str> =
                    sampled.iter().copied().filter(|line| self.are_rows_named || !is_prose(line)).collect();
                Separator::Spaces(Spacing::of(chief.map(|_| heading_line), &data))
            }
            _ => self.separator.clone(),
        };
        let mut sample: Vec<Row<'a>> = sampled.iter().flat_map(|line| separator.rows(line, 1)).collect();
        sample.retain(|row| is_data(&row));
        let mut layers: Vec<Vec<String>> = match (&separator, chief) {
            (_, None) => {
                vec![vec![String::new(); sample.iter().map(|row| row.cells.len()).max()?.min(MOST_COLUMNS)]]
            }
            (Separator::Mark(_), Some(chief)) => self.marked_layers(chief, lines, &sample),
            (Separator::Spaces(spacing), Some(_)) => {
                lines.iter().filter_map(|&line| spacing.headings(self.rows[line].line)).collect()
            }
        };
        spread_group_headings(&mut layers);
        let width = layers.iter().map(Vec::len).max()?;
        let preamble = lines.first().map_or(head, |&line| before(self.text, self.rows[line].line));
        let chief_layer = chief.and_then(|chief| {
            layers.iter().position(|layer| layer.iter().map(String::as_str).eq(self.rows[chief].texts()))
        });
        let heading = |column: usize| {
            let cells: Vec<&str> = layers
                .iter()
                .filter_map(|layer| layer.get(column))
                .map(|cell| cell.trim_start_matches(['#', ' ']))
                .collect();
            explained(joined(&cells, chief_layer), preamble)
        };
        let headings = (0..width).map(heading).collect();
        Some(Grid { separator, headings, heading_line, head, body, sample })
    }

    /// The rows of headings, each with a cell for every column of the data.
    fn marked_layers(&self, chief: usize, lines: &[usize], sample: &[Row<'_>]) -> Vec<Vec<String>> {
        let cells = |line: usize| self.rows[line].texts().map(String::from).collect::<Vec<_>>();
        let mut names = cells(chief);
        let is_one_wider = !sample.is_empty()
            && sample
                .iter()
                .all(|row| row.cells.len() == names.len() + 1 && !row.cell(names.len()).is_empty());
        if is_one_wider {
            let below = lines
                .iter()
                .filter(|&&line| line > chief)
                .map(|&line| cells(line))
                .find(|below| below.len() < names.len());
            let temperature =
                names.iter().position(|name| Heading::new(&[name]).claim(Role::Temperature).is_some());
            // R writes no heading over the rows' names, which are their numbers.
            let numbers: Vec<Option<u64>> = sample.iter().map(|row| row.cell(0).parse().ok()).collect();
            let is_numbered =
                sample[0].line.starts_with('"') && numbers[0].is_some() && numbers.is_sorted_by(|a, b| a < b)
                    || numbers.iter().take(3).copied().eq([1, 2, 3].map(Some));
            match (below.as_deref(), temperature) {
                // A web page's table, in which one heading spanned `MAX` and `MIN`.
                (Some([high, low, ..]), Some(column))
                    if [high, low].iter().all(|cell| Heading::new(&[cell]).extreme.is_some()) =>
                {
                    let both = [high, low].map(|cell| format!("{} {cell}", names[column]));
                    names.splice(column..=column, both);
                    return vec![names];
                }
                _ if is_numbered => return vec![[vec![String::new()], names].concat()],
                _ => {}
            }
        }
        let fits = |layer: &Vec<String>| {
            layer.len() == names.len()
                || layer.len() < names.len()
                    && layer.iter().all(|cell| cell.is_empty() || Scale::is_unit(cell))
        };
        lines.iter().map(|&line| cells(line)).filter(fits).collect()
    }
}

/// Whole lines from all through a text.
fn spread_lines(text: &str) -> Vec<&str> {
    let line_after =
        |share: usize| text[text.floor_char_boundary(text.len() / SAMPLE * share)..].lines().nth(1);
    let mut lines: Vec<&str> = (0..SAMPLE).filter_map(line_after).collect();
    lines.dedup_by_key(|line| line.as_ptr());
    lines
}

/// A spreadsheet's merged cell leaves a blank over `Min`, after `Temperature` over `Max`.
fn spread_group_headings(layers: &mut [Vec<String>]) {
    let [upper, lower, ..] = layers else { return };
    for column in 1..upper.len().min(lower.len()) {
        let is_part = |cell: &String| {
            crate::input::is_summary_word(cell)
                || ["dry", "wet", "in", "out"].contains(&cell.to_lowercase().as_str())
        };
        if upper[column].is_empty() && is_part(&lower[column]) && is_part(&lower[column - 1]) {
            upper[column] = upper[column - 1].clone();
        }
    }
}

/// The other rows may refine the chief one, as `Dew` does `Temp`, but not turn it into another kind of thing.
fn joined(cells: &[&str], chief: Option<usize>) -> Heading {
    let whole = Heading::new(cells);
    let Some(chief) = chief.filter(|&chief| chief > 0 && chief < cells.len()) else { return whole };
    let own = Heading::new(&cells[chief..]);
    let dimension = |heading: &Heading| heading.claims.first().and_then(|claim| claim.role.dimension());
    if own.names_a_quantity() && dimension(&whole).is_some() && dimension(&whole) != dimension(&own) {
        own
    } else {
        whole
    }
}
