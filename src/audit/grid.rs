//! An old table of two arguments, set out again in rows and columns.

use super::Entry;
use crate::compose::table::{Cell, Column};
use crate::compose::{Records, Table};
use crate::locale::Words;

/// A grid that is emptier than this is better as a list.
const LEAST_FILLED: f64 = 0.35;

/// `records` has a row for each entry, and `cells` its figure. `None` if they make no grid, or one is printed twice.
pub fn table<'a>(entries: &[Entry], records: &Records, cells: &[Cell], words: &Words) -> Option<Table<'a>> {
    let [row_names, column_names] = records.arguments.as_slice() else { return None };
    // For each row and column, an entry that lies in it.
    let [rows, columns] = [0, 1].map(|axis| {
        let mut order: Vec<usize> = (0..entries.len()).collect();
        order.sort_by(|&a, &b| entries[a].arguments[axis].total_cmp(&entries[b].arguments[axis]));
        order.dedup_by_key(|index| entries[*index].arguments[axis]);
        order
    });
    if columns.len() < 2 || (entries.len() as f64) < LEAST_FILLED * (rows.len() * columns.len()) as f64 {
        return None;
    }
    let column = |&index: &usize| Column {
        group: column_names.heading.clone(),
        heading: Cell::new(&column_names.values[index], words).text,
        cells: vec![Cell::default(); rows.len()],
    };
    let mut filled: Vec<Column> = columns.iter().map(column).collect();
    for (entry, cell) in entries.iter().zip(cells) {
        let place = |order: &[usize], axis: usize| {
            order.partition_point(|&other| entries[other].arguments[axis] < entry.arguments[axis])
        };
        let slot = &mut filled[place(&columns, 1)].cells[place(&rows, 0)];
        if !slot.text.is_empty() {
            return None;
        }
        *slot = cell.clone();
    }
    let mut stub = row_names.clone();
    stub.values = rows.iter().map(|&index| row_names.values[index].clone()).collect();
    let outline = Table::list_in_fives(&Records { arguments: vec![stub], results: Vec::new() }, words);
    Some(Table {
        columns: filled,
        is_list: false,
        contents: Some(records.results[0].heading.clone()),
        ..outline
    })
}
