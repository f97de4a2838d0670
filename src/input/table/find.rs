//! Chooses among the tables that a text may hold, and checks that the headings fit the rows.

use super::Table;
use crate::error::Result;
use crate::files::TextFile;
use crate::input::cell_text::starts_as_number;
use crate::input::grid::{self, Separator};
use crate::input::headings::Heading;
use crate::input::{Pick, Role, Row, Scale, Stated, messages};

/// How likely a table is to be the one that is wanted. An earlier field counts for more than all later ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// How many of the needed groups of roles it has a column for.
    groups_found: usize,
    fits_its_rows: bool,
    /// The size of its rows, in steps of four times. A small table above a large one is a summary of it.
    size_class: u32,
    has_mark_between_cells: bool,
    known_headings: usize,
}

impl<'a> Table<'a> {
    /// Finds the best table in `text`, which is a part of `file`. It should have a role from each of the
    /// `needed` groups, but may lack some. `None` if there are no rows of numbers at all.
    pub fn find(file: &'a TextFile, text: &'a str, needed: &[&[Role]], stated: &'a Stated) -> Option<Self> {
        let is_station_list = needed.iter().any(|group| group.contains(&Role::Name));
        let wanted = grid::Wanted {
            is_stated_heading: &|cell| stated.has_heading(cell),
            rows_are_named: is_station_list,
        };
        let ranked = grid::candidates(text, &wanted).into_iter().map(|candidate| {
            let table = Self::new(file, candidate.grid, stated);
            (table.rank(needed, candidate.body_bytes), table)
        });
        // Reversed, so that the first of equals wins.
        let table = match ranked.rev().max_by_key(|(rank, _)| *rank) {
            Some((rank, table)) if rank.groups_found == needed.len() => table,
            Some((rank, table)) => match grid::without_known_headings(text) {
                Some(plain) => {
                    // Headings that are half known are better than none, unless they stand above
                    // something else than the numbers.
                    let starts_too_early = table.grid.body.len() > plain.body.len() && !rank.fits_its_rows;
                    let is_better = rank.groups_found > 0 && !starts_too_early;
                    if is_better { table } else { Self::new(file, plain, stated) }
                }
                None => table,
            },
            None => Self::new(file, grid::without_known_headings(text)?, stated),
        };
        Some(Self { is_station_list, ..table })
    }

    /// A table without headings, in a format that fixes the position of each column.
    pub fn with_fixed_columns(
        file: &'a TextFile,
        text: &'a str,
        stated: &'a Stated,
        columns: &[FixedColumn],
    ) -> Option<Self> {
        let mut table = Self::new(file, grid::without_known_headings(text)?, stated);
        if columns.iter().any(|fixed| !table.indices().contains(&fixed.index)) {
            return None;
        }
        for fixed in columns.iter().filter(|fixed| stated.column(fixed.role).is_none()) {
            let column =
                table.new_column(fixed.index, fixed.role, fixed.scale, messages::chosen_by_position());
            table.take_column(fixed.role, column);
        }
        Some(table)
    }

    fn rank(&self, needed: &[&[Role]], body_bytes: usize) -> Rank {
        let is_found = |group: &&&[Role]| group.iter().any(|&role| self.could_have(role));
        Rank {
            groups_found: needed.iter().filter(is_found).count(),
            fits_its_rows: self.fits_its_rows(),
            size_class: (body_bytes + 1).ilog2() / 2,
            has_mark_between_cells: matches!(self.grid.separator, Separator::Mark(_)),
            known_headings: self.headings().filter(|heading| !heading.claims.is_empty()).count(),
        }
    }

    /// Whether the user has named a column for the role, or there is a candidate for it.
    fn could_have(&self, role: Role) -> bool {
        match self.stated.column(role).map(|column| &column.pick) {
            Some(Pick::Heading(name)) => self.index_of_heading(name).is_ok(),
            Some(Pick::Number(_)) => true,
            _ => !self.candidates(role).is_empty(),
        }
    }

    /// Whether a row has text beyond the last heading.
    pub(super) fn is_too_wide(&self, row: &Row<'_>) -> bool {
        let width = self.grid.headings.len();
        self.has_headings() && row.cells.len() > width && row.texts().skip(width).any(|cell| !cell.is_empty())
    }

    /// Whether at least half of the sampled rows are split as the headings are.
    fn fits_its_rows(&self) -> bool {
        let is_unfit = |row: &&Row<'_>| {
            self.is_too_wide(row) || row.filled().count() < 2 || row.filled().any(holds_a_separator)
        };
        2 * self.sample().iter().filter(is_unfit).count() <= self.sample().len()
    }

    /// Refuses a table in which most rows have more cells than there are headings, unless the user has
    /// numbered the columns.
    pub fn require_fit(&mut self) -> Result<()> {
        let wide_rows: Vec<&Row<'_>> = self.sample().iter().filter(|row| self.is_too_wide(row)).collect();
        if 2 * wide_rows.len() <= self.sample().len() {
            return Ok(());
        }
        let width = self.grid.headings.len();
        if self.stated.columns.iter().any(|column| matches!(column.pick, Pick::Number(_))) {
            let widest = wide_rows.iter().map(|row| row.cells.len()).max().unwrap_or(width);
            self.grid.headings.resize(widest, Heading::default());
            return Ok(());
        }
        let first = wide_rows[0];
        Err(messages::more_cells_than_headings(first.cells.len(), width)
            .at(self.file.location_of(first.line)))
    }
}

/// A table that was split at its decimal commas has its true separator inside the cells.
fn holds_a_separator(cell: &str) -> bool {
    (cell.contains("   ") || cell.contains(['\t', ';', '|'])) && starts_as_number(cell)
}

/// A column whose position a format fixes.
#[derive(Clone, Copy)]
pub struct FixedColumn {
    pub index: usize,
    pub role: Role,
    pub scale: Option<Scale>,
}
