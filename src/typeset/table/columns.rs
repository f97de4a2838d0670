//! Measures a table's columns, for any size of type.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::compose::{Column, Table};
use crate::plot::theme::INK;
use crate::plot::{Face, MM_PER_POINT, Shaper, TextStyle};
use crate::typeset::measures::table::{
    COLUMN_GAP_EMS, COLUMN_GROUP_GAP_EMS, COLUMNS_IN_A_GROUP, HEADING_GAP_EMS, HEADING_GROWTH,
    MOST_EXTRA_WIDTH_EMS, MOST_PLAIN_COLUMNS, NUMBER_HEADING_GAP_EMS, SMALLEST_POINTS,
};

/// A shared heading's width is divided among the columns under it, up to this many on each side.
const SHARING_NEIGHBOURS: usize = 3;

/// The widths of a column's contents, in ems.
#[derive(Clone, Copy, Debug)]
pub struct Measure {
    /// What stands before the decimal mark.
    pub whole: f64,
    /// The decimal mark and what follows it.
    pub fraction: f64,
    widest_heading_word: f64,
}

/// The width of the decimal mark and what follows it, in ems.
pub fn fraction_width(shaper: &Shaper<'_>, decimals: usize, face: Face) -> f64 {
    if decimals == 0 {
        0.0
    } else {
        shaper.shape(".", face).width + decimals as f64 * shaper.shape("0", face).width
    }
}

impl Measure {
    fn new(column: &Column, shaper: &Shaper<'_>) -> Self {
        let one_em = TextStyle::new(1.0 / MM_PER_POINT, INK).bold();
        let widest_heading_word = shaper.widest_word(&column.heading, one_em);
        let mut measure = Self { whole: 0.0, fraction: 0.0, widest_heading_word };
        // All digits have one width, so numbers of one pattern need measuring only once.
        let mut measured_patterns = BTreeSet::new();
        for cell in column.cells.iter().filter(|cell| !cell.text.is_empty()) {
            let is_number = cell.decimals.is_some();
            let starts_with_digit = cell.text.as_bytes()[0].is_ascii_digit();
            let pattern = (cell.text.len(), starts_with_digit, cell.decimals, cell.face as u8);
            if is_number && !measured_patterns.insert(pattern) {
                continue;
            }
            let fraction = fraction_width(shaper, cell.decimals.unwrap_or(0), cell.face);
            measure.fraction = measure.fraction.max(fraction);
            measure.whole = measure.whole.max(shaper.shape(&cell.text, cell.face).width - fraction);
        }
        measure
    }
}

/// Rows that stay together on a page.
pub struct RowGroup {
    pub rows: Range<usize>,
    /// From the first column that has a filled cell in these rows to the last.
    pub filled_columns: Range<usize>,
}

impl RowGroup {
    fn new(table: &Table<'_>, rows: Range<usize>) -> Self {
        let is_filled = |column: &Column| column.cells[rows.clone()].iter().any(|cell| !cell.text.is_empty());
        let first = table.columns.iter().position(is_filled).unwrap_or(0);
        let last = table.columns.iter().rposition(is_filled).unwrap_or(0);
        Self { rows, filled_columns: first..last + 1 }
    }
}

/// A table that has been measured, and can be planned and placed.
///
/// An `index` counts all its columns: those of the stub, those of the body, and last the repeated stub.
/// A range of `columns` counts only those of the body.
pub struct Planner<'a> {
    pub table: &'a Table<'a>,
    pub shaper: &'a Shaper<'a>,
    pub scale: f64,
    /// By index.
    pub measures: Vec<Measure>,
    /// The first column of the stub again, for the right side of a wide table.
    repeated_stub: Column,
    pub row_groups: Vec<RowGroup>,
}

impl<'a> Planner<'a> {
    pub fn new(table: &'a Table<'a>, shaper: &'a Shaper<'a>, scale: f64) -> Self {
        let mut repeated_stub = Column::default();
        if !table.is_list && table.columns.len() > MOST_PLAIN_COLUMNS {
            repeated_stub.cells = table.stub[0].cells.clone();
        }
        let columns = table.stub.iter().chain(&table.columns).chain([&repeated_stub]);
        let measures = columns.map(|column| Measure::new(column, shaper)).collect();
        let mut row_groups = Vec::new();
        for (position, &start) in table.groups.iter().enumerate() {
            let end = table.groups.get(position + 1).copied().unwrap_or(table.rows());
            row_groups.push(RowGroup::new(table, start..end));
        }
        Self { table, shaper, scale, measures, repeated_stub, row_groups }
    }

    pub fn column(&self, index: usize) -> &Column {
        let stub = &self.table.stub;
        if index < stub.len() {
            return &stub[index];
        }
        self.table.columns.get(index - stub.len()).unwrap_or(&self.repeated_stub)
    }

    /// Headings grow more slowly than the numbers, so that words do not set the width of a column.
    pub fn heading_style(&self, points: f64) -> TextStyle {
        let least = SMALLEST_POINTS * self.scale;
        let heading_points = (least + HEADING_GROWTH * (points - least)).clamp(SMALLEST_POINTS, points);
        TextStyle::new(heading_points, INK).bold()
    }

    /// The style of a column's own heading. A number that heads a column is as large as those under it.
    pub fn column_style(&self, index: usize, points: f64) -> TextStyle {
        if self.is_headed_by_number(index) {
            TextStyle::new(points, INK).bold()
        } else {
            self.heading_style(points)
        }
    }

    fn is_headed_by_number(&self, index: usize) -> bool {
        !self.table.is_list && index >= self.table.stub.len()
    }

    /// A wide panel has its columns in groups and its stub on both sides, so that a row is easy to follow.
    fn is_wide(&self, columns: &Range<usize>) -> bool {
        !self.table.is_list && columns.len() > MOST_PLAIN_COLUMNS
    }

    /// The indices of a panel's columns, from the left.
    pub fn indices(&self, columns: &Range<usize>) -> Vec<usize> {
        let stub = self.table.stub.len();
        let mut indices: Vec<usize> = (0..stub).chain(stub + columns.start..stub + columns.end).collect();
        if self.is_wide(columns) {
            indices.push(self.measures.len() - 1);
        }
        indices
    }

    /// The space to the left of each of a panel's columns.
    pub fn gaps(&self, columns: &Range<usize>, points: f64) -> Vec<f64> {
        let starts_group = |index: usize| {
            let Some(column) = index.checked_sub(self.table.stub.len()) else { return false };
            let is_repeated_stub = column >= self.table.columns.len();
            is_repeated_stub || (column > columns.start && column % COLUMNS_IN_A_GROUP == 0)
        };
        let gap = if self.is_wide(columns) { COLUMN_GROUP_GAP_EMS * points * MM_PER_POINT } else { 0.0 };
        self.indices(columns).into_iter().map(|index| if starts_group(index) { gap } else { 0.0 }).collect()
    }

    pub fn least_panel_width(&self, columns: &Range<usize>, points: f64) -> f64 {
        self.least_widths(columns, points).into_iter().chain(self.gaps(columns, points)).sum()
    }

    fn least_widths(&self, columns: &Range<usize>, points: f64) -> Vec<f64> {
        self.indices(columns).into_iter().map(|index| self.least_width(index, points)).collect()
    }

    /// The width that a column needs for its cells and for the longest word of its headings.
    pub fn least_width(&self, index: usize, points: f64) -> f64 {
        let measure = self.measures[index];
        let em = points * MM_PER_POINT;
        let for_cells = (measure.whole + measure.fraction) * em + COLUMN_GAP_EMS * em;
        let own_heading = measure.widest_heading_word * self.column_style(index, points).size();
        let heading = own_heading.max(self.part_of_shared_heading(index, points));
        let gap_ems = if self.is_headed_by_number(index) { NUMBER_HEADING_GAP_EMS } else { HEADING_GAP_EMS };
        for_cells.max(heading + gap_ems * em)
    }

    /// The width that one column must give to the heading that it shares with its neighbours.
    fn part_of_shared_heading(&self, index: usize, points: f64) -> f64 {
        let heading = &self.column(index).group;
        let nearby =
            index.saturating_sub(SHARING_NEIGHBOURS)..self.measures.len().min(index + SHARING_NEIGHBOURS + 1);
        let sharing = nearby.filter(|&other| self.column(other).group == *heading).count();
        self.shaper.widest_word(heading, self.heading_style(points)) / sharing as f64
    }

    /// The widths of a panel's columns, stretched towards a total of `room`.
    pub fn widths(&self, columns: &Range<usize>, points: f64, room: f64) -> Vec<f64> {
        let mut widths = self.least_widths(columns, points);
        let room = room - self.gaps(columns, points).iter().sum::<f64>();

        // The body of a two-way table has columns of one width, if they fit.
        let body = self.table.stub.len()..self.table.stub.len() + columns.len();
        let widest = widths[body.clone()].iter().copied().fold(0.0, f64::max);
        let growth: f64 = widths[body.clone()].iter().map(|width| widest - width).sum();
        if !self.table.is_list && widths.iter().sum::<f64>() + growth <= room {
            widths[body].fill(widest);
        }

        // A third line of the first heading would cost the page a row.
        let growth = self.stub_width_for_two_lines(points) - widths[0];
        if growth > 0.0 && widths.iter().sum::<f64>() + growth <= room {
            widths[0] += growth;
        }

        let left_over = (room - widths.iter().sum::<f64>()) / widths.len() as f64;
        let extra = left_over.clamp(0.0, MOST_EXTRA_WIDTH_EMS * points * MM_PER_POINT);
        widths.into_iter().map(|width| width + extra).collect()
    }

    fn stub_width_for_two_lines(&self, points: f64) -> f64 {
        let heading = &self.table.stub[0].heading;
        let width = |text: &str| self.shaper.width(text, self.heading_style(points));
        let broken_at = |space: usize| width(&heading[..space]).max(width(&heading[space + 1..]));
        let narrowest = heading.match_indices(' ').map(|(space, _)| broken_at(space)).reduce(f64::min);
        narrowest.unwrap_or(0.0) + HEADING_GAP_EMS * points * MM_PER_POINT
    }
}
