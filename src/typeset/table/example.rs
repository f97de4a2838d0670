//! Chooses the cell of a panel that its example explains.

use super::plan::Panel;
use crate::compose::Table;

/// In per cent: how far down and across a panel the example is looked for first.
const DOWN_PERCENT: usize = 55;
const ACROSS_PERCENT: usize = 40;
/// In per cent of a row's filled cells. The last ones before the blanks are for air that is nearly dry.
const FURTHEST_ACROSS_PERCENT: usize = 60;

#[derive(Clone, Copy)]
pub struct CellPosition {
    pub row: usize,
    /// Among the columns of the body.
    pub column: usize,
}

/// How to read one cell.
pub struct Example {
    pub cell: CellPosition,
    pub text: String,
}

impl Example {
    /// `None` if the table has no example, or the panel has no filled cell.
    pub fn in_panel(table: &Table<'_>, panel: &Panel) -> Option<Self> {
        let explain = table.example.as_ref()?;
        let cell = choose_cell(table, panel)?;
        Some(Self { cell, text: explain(cell.row, cell.column) })
    }
}

/// The everyday case if the panel has it, or else a filled cell near the panel's middle.
fn choose_cell(table: &Table<'_>, panel: &Panel) -> Option<CellPosition> {
    let rows: Vec<usize> = panel.groups.iter().flat_map(Clone::clone).collect();
    let mut first_tried = rows.len() * DOWN_PERCENT / 100;
    if let Some((row, column)) = table.everyday
        && let Ok(position) = rows.binary_search(&row)
    {
        if let Some(column) = column
            && panel.columns.contains(&column)
        {
            return Some(CellPosition { row, column });
        }
        first_tried = position;
    }
    let (above, below) = rows.split_at(first_tried);
    below.iter().chain(above.iter().rev()).find_map(|&row| choose_in_row(table, panel, row))
}

fn choose_in_row(table: &Table<'_>, panel: &Panel, row: usize) -> Option<CellPosition> {
    let first = panel.columns.start;
    let filled = panel.columns.clone().filter(|&column| !table.columns[column].cells[row].text.is_empty());
    let last_filled = filled.clone().next_back()?;
    let preferred = if table.is_list { first } else { first + panel.columns.len() * ACROSS_PERCENT / 100 };
    let wanted = preferred.min(first + (last_filled - first) * FURTHEST_ACROSS_PERCENT / 100);
    let column = filled.min_by_key(|column| column.abs_diff(wanted))?;
    Some(CellPosition { row, column })
}
