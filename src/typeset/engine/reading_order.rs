//! Sorts a table's cells row by row, which is the order that they are copied and read aloud in.

use typst::layout::{self, Frame, FrameItem};
use typst::text::TextItem;
use typst::visualize::Paint;

use crate::page;
use crate::plot::Point;
use crate::typeset::layout::TableBlock;

/// Text that is as tall as this many rows is not a cell.
const TALLEST_CELL_ROWS: f64 = 2.0;

/// A cell, with the start of its baseline on the page.
#[derive(Clone)]
pub struct Placed<T> {
    pub start: Point,
    pub cell: T,
}

/// Sorts cells by panel, then into rows from the top, and each row from the left.
pub fn in_rows<T>(table: &TableBlock, mut cells: Vec<Placed<T>>) -> Vec<Vec<Placed<T>>> {
    let panel_of = |cell: &Placed<T>| table.panels.partition_point(|panel| panel.x1 < cell.start.x);
    let share_a_row = |first: &Placed<T>, next: &Placed<T>| {
        panel_of(first) == panel_of(next) && next.start.y - first.start.y < table.pitch / 2.0
    };
    cells.sort_by(|a, b| panel_of(a).cmp(&panel_of(b)).then(a.start.y.total_cmp(&b.start.y)));
    let mut rows: Vec<Vec<Placed<T>>> = Vec::new();
    for cell in cells {
        match rows.last_mut() {
            Some(row) if share_a_row(&row[0], &cell) => row.push(cell),
            _ => rows.push(vec![cell]),
        }
    }
    for row in &mut rows {
        row.sort_by(|a, b| a.start.x.total_cmp(&b.start.x));
    }
    rows
}

/// Sorts the cells that a template set, which come column by column. In the order of painting, they all
/// take the place of the last of them.
pub fn sort_cells(frame: &mut Frame, tables: &[TableBlock]) {
    if tables.is_empty() {
        return;
    }
    let mut collector = CellCollector { tables, cells: vec![Vec::new(); tables.len()], count: 0 };
    let mut items = Vec::new();
    let mut after_last_cell = 0;
    for (position, item) in frame.items() {
        let count_before = collector.count;
        if let Some(rest) = collector.take_cells_from(item, *position) {
            items.push((*position, rest));
        }
        if collector.count > count_before {
            after_last_cell = items.len();
        }
    }
    let rows = tables.iter().zip(collector.cells).flat_map(|(table, cells)| in_rows(table, cells));
    let sorted = rows.flatten().map(|placed| (page::to_point(placed.start), placed.cell));
    items.splice(after_last_cell..after_last_cell, sorted);
    frame.clear();
    frame.push_multiple(items);
}

struct CellCollector<'a> {
    tables: &'a [TableBlock],
    /// The cells found so far, for each table.
    cells: Vec<Vec<Placed<FrameItem>>>,
    count: usize,
}

impl CellCollector<'_> {
    /// Returns what is left of the item. Text that is turned, clipped or painted with a gradient depends
    /// on the box around it, so it stays there.
    fn take_cells_from(&mut self, item: &FrameItem, position: layout::Point) -> Option<FrameItem> {
        match item {
            FrameItem::Text(text) if matches!(text.fill, Paint::Solid(_)) && text.stroke.is_none() => {
                let start = page::from_point(position);
                let Some(table) = self.tables.iter().position(|table| is_cell_of(table, text, start)) else {
                    return Some(item.clone());
                };
                self.cells[table].push(Placed { start, cell: item.clone() });
                self.count += 1;
                None
            }
            FrameItem::Group(group) if group.transform.is_identity() && group.clip.is_none() => {
                let mut kept = group.clone();
                kept.frame.clear();
                for (offset, item) in group.frame.items() {
                    if let Some(rest) = self.take_cells_from(item, position + *offset) {
                        kept.frame.push(*offset, rest);
                    }
                }
                Some(FrameItem::Group(kept))
            }
            _ => Some(item.clone()),
        }
    }
}

fn is_cell_of(table: &TableBlock, text: &TextItem, start: Point) -> bool {
    text.size.to_mm() < TALLEST_CELL_ROWS * table.pitch
        && table.panels.iter().any(|panel| panel.contains(start))
}
