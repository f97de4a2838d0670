//! Lists the ways in which the cells of an old table may be arranged. `matching` chooses among them.

mod grid;
mod layout;
mod list;

pub use layout::{Column, Entry, Layout};

use super::old_table::{Line, OldTable};
use grid::Grid;

/// `argument_count` is 1 or 2.
pub fn possible_layouts(table: &OldTable, argument_count: usize) -> Vec<Layout> {
    let lines = &table.lines;
    let Some(first_full_line) = lines.iter().position(Line::has_several_figures) else { return Vec::new() };
    let mut layouts = Vec::new();
    if let Some(grid) = Grid::parse(&lines[first_full_line..]) {
        layouts.extend(grid.layouts(argument_count));
    }

    // The first rows of a list may have an argument but no values.
    let mut list_start = first_full_line;
    while list_start > 0 && lines[list_start - 1].figure(0).is_some() {
        list_start -= 1;
    }
    let (above, rows) = lines.split_at(list_start);
    layouts.push(list::layout(above.last(), rows, argument_count));

    if argument_count == 2 {
        let transposed: Vec<Layout> = layouts.iter().cloned().map(Layout::transposed).collect();
        layouts.extend(transposed);
    }
    for column in layouts.iter_mut().flat_map(|layout| &mut layout.columns) {
        column.restore_trailing_zeros();
    }
    layouts
}
