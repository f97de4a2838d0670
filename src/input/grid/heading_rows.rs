//! Joins the rows of a table's heading into one heading for each column.

use super::legend::with_legend;
use super::row_kinds::without_comment_mark;
use super::rows::Row;
use super::separator::Separator;
use crate::input::headings::{Heading, is_summary_word};
use crate::input::{Role, Scale};

/// The cells of one row of headings, each over its column of the data.
type Cells = Vec<String>;

/// The rows that head a table, from the top down.
#[derive(Clone, Copy)]
pub struct HeadingRows<'r, 'a> {
    pub rows: &'r [Row<'a>],
    /// The position in `rows` of the one that names the quantities.
    pub main: usize,
}

impl<'a> HeadingRows<'_, 'a> {
    pub fn main_row(&self) -> &Row<'a> {
        &self.rows[self.main]
    }

    /// `preamble` is the text above the headings. `None` if no row can be matched to the columns.
    pub fn headings(
        &self,
        separator: &Separator,
        sample: &[Row<'_>],
        preamble: &str,
    ) -> Option<Vec<Heading>> {
        let mut layers = match separator {
            Separator::Mark(_) => self.layers_between_marks(sample),
            Separator::Spaces(spacing) => {
                self.rows.iter().filter_map(|row| spacing.headings(row.line)).collect()
            }
        };
        fill_merged_cells(&mut layers);
        let width = layers.iter().map(Vec::len).max()?;
        let main_layer = layers.iter().position(|layer| layer.iter().eq(self.main_row().texts()));
        let heading = |column: usize| {
            let cells: Vec<&str> =
                layers.iter().filter_map(|layer| Some(without_comment_mark(layer.get(column)?))).collect();
            with_legend(joined(&cells, main_layer), preamble)
        };
        Some((0..width).map(heading).collect())
    }

    /// The rows that fit the main one. A row of units may be shorter.
    fn layers_between_marks(&self, sample: &[Row<'_>]) -> Vec<Cells> {
        let width = self.main_row().cells.len();
        let has_one_more_cell = |row: &Row<'_>| row.cells.len() == width + 1 && !row.cell(width).is_empty();
        if !sample.is_empty() && sample.iter().all(has_one_more_cell) {
            if let Some(names) = self.with_temperature_split() {
                return vec![names];
            }
            if are_rows_numbered(sample) {
                let mut names = cells_of(self.main_row());
                names.insert(0, String::new());
                return vec![names];
            }
        }
        let fits = |row: &&Row<'_>| {
            row.cells.len() == width || (row.cells.len() < width && row.filled().all(Scale::is_unit))
        };
        self.rows.iter().filter(fits).map(cells_of).collect()
    }

    /// The main row of a table from a web page, in which the temperature's heading spanned `MAX` and `MIN`.
    fn with_temperature_split(&self) -> Option<Cells> {
        let mut names = cells_of(self.main_row());
        let below = self.rows[self.main + 1..].iter().find(|row| row.cells.len() < names.len())?;
        let extremes = [below.cell(0), below.cell(1)];
        if extremes.iter().any(|cell| Heading::new(&[cell]).extreme.is_none()) {
            return None;
        }
        let column =
            names.iter().position(|name| Heading::new(&[name]).claim(Role::Temperature).is_some())?;
        let both = extremes.map(|extreme| format!("{} {extreme}", names[column]));
        names.splice(column..=column, both);
        Some(names)
    }
}

fn cells_of(row: &Row<'_>) -> Cells {
    row.texts().map(String::from).collect()
}

/// R writes each row's number first, in quotes, and no heading over the numbers.
fn are_rows_numbered(sample: &[Row<'_>]) -> bool {
    let numbers: Vec<Option<u64>> = sample.iter().map(|row| row.cell(0).parse().ok()).collect();
    let are_quoted_and_rising =
        sample[0].line.starts_with('"') && numbers[0].is_some() && numbers.is_sorted_by(|a, b| a < b);
    are_quoted_and_rising || numbers.starts_with(&[Some(1), Some(2), Some(3)])
}

/// A spreadsheet's merged cell over `Max` and `Min` is saved as `Temperature` and a blank.
fn fill_merged_cells(layers: &mut [Cells]) {
    let [upper, lower, ..] = layers else { return };
    let is_subheading = |cell: &str| {
        is_summary_word(cell) || ["dry", "wet", "in", "out"].contains(&cell.to_lowercase().as_str())
    };
    for column in 1..upper.len().min(lower.len()) {
        if upper[column].is_empty() && is_subheading(&lower[column]) && is_subheading(&lower[column - 1]) {
            upper[column] = upper[column - 1].clone();
        }
    }
}

/// One column's cells as a heading. Those above the main one may refine it, as `Dew` does `Temp`, but not
/// change its dimension.
fn joined(cells: &[&str], main: Option<usize>) -> Heading {
    let whole = Heading::new(cells);
    let Some(main) = main.filter(|main| (1..cells.len()).contains(main)) else { return whole };
    let from_main = Heading::new(&cells[main..]);
    let dimension = |heading: &Heading| heading.claims.first().and_then(|claim| claim.role.dimension());
    let changes_dimension = dimension(&whole).is_some() && dimension(&whole) != dimension(&from_main);
    if from_main.names_a_quantity() && changes_dimension { from_main } else { whole }
}
