//! Prints an old table of two arguments in rows and columns again.

use crate::audit::layouts::Entry;
use crate::compose::table::{Cell, Column};
use crate::compose::{Records, Table};
use crate::locale::Words;

/// A grid with a smaller share of its cells filled is better printed as a list.
const LEAST_FILLED_SHARE: f64 = 0.35;

/// `records` has a row for each entry, and `cells` has each entry's figure. `None` if the entries make no
/// grid, or if one of them is printed twice.
pub fn table<'a>(entries: &[Entry], records: &Records, cells: &[Cell], words: &Words) -> Option<Table<'a>> {
    let [row_series, column_series] = records.arguments.as_slice() else { return None };
    let rows = Axis::new(entries, 0);
    let columns = Axis::new(entries, 1);
    let row_count = rows.first_entries.len();
    let column_count = columns.first_entries.len();
    if column_count < 2 || (entries.len() as f64) < LEAST_FILLED_SHARE * (row_count * column_count) as f64 {
        return None;
    }

    let empty_column = |&index: &usize| Column {
        group: column_series.heading.clone(),
        heading: Cell::new(&column_series.values[index], words).text,
        cells: vec![Cell::default(); row_count],
    };
    let mut grid: Vec<Column> = columns.first_entries.iter().map(empty_column).collect();
    for (entry, cell) in entries.iter().zip(cells) {
        let slot = &mut grid[columns.position_of(entry)].cells[rows.position_of(entry)];
        if !slot.text.is_empty() {
            return None;
        }
        *slot = cell.clone();
    }

    let mut row_headings = row_series.clone();
    row_headings.values = rows.first_entries.iter().map(|&index| row_series.values[index].clone()).collect();
    let without_cells =
        Table::list_in_fives(&Records { arguments: vec![row_headings], results: Vec::new() }, words);
    let contents = Some(records.results[0].heading.clone());
    Some(Table { columns: grid, is_list: false, contents, ..without_cells })
}

/// The rows or the columns of the grid, in rising order of their argument.
struct Axis<'a> {
    entries: &'a [Entry],
    /// Which of an entry's two arguments this axis shows.
    argument: usize,
    /// For each row or column, the index of the first entry that lies in it.
    first_entries: Vec<usize>,
}

impl<'a> Axis<'a> {
    fn new(entries: &'a [Entry], argument: usize) -> Self {
        let value = |index: usize| entries[index].arguments[argument];
        let mut first_entries: Vec<usize> = (0..entries.len()).collect();
        first_entries.sort_by(|&a, &b| value(a).total_cmp(&value(b)));
        first_entries.dedup_by_key(|index| value(*index));
        Self { entries, argument, first_entries }
    }

    fn position_of(&self, entry: &Entry) -> usize {
        let value = entry.arguments[self.argument];
        self.first_entries.partition_point(|&other| self.entries[other].arguments[self.argument] < value)
    }
}
