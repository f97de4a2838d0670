//! A small table beside the diagram: names at the left, and right-aligned columns of values.

use crate::plot::theme::{FINE_GRID, GRID, SCALE, SMALLEST};
use crate::plot::{Drawing, Figure, LabelPosition, Point, Shaper, Size, TextStyle};
use crate::sounding::panel::Row;

// In millimetres.
const SPACE_BELOW_HEADING: f64 = 0.6;
const SPACE_ABOVE_TEXT: f64 = 0.45;
const SPACE_BELOW_TEXT: f64 = 0.1;
const COLUMN_GAP: f64 = 2.0;
/// A long value may narrow the gap beside it to this.
const LEAST_COLUMN_GAP: f64 = 0.6 * COLUMN_GAP;
/// Text that was shrunk to just fit must not then wrap.
const WRAP_TOLERANCE: f64 = 0.1;
/// More than any table needs. It is cut to its real height at the end.
const GREATEST_HEIGHT: f64 = 200.0;

/// The most of a table's width that its values take.
const VALUE_SHARE: f64 = 0.7;
/// A line's baseline lies this share of its type size below its top.
const BASELINE_SHARE: f64 = 0.9;
/// In points.
const SMALLEST_NAME: f64 = 6.0;

#[derive(Clone, Copy)]
pub struct ValueTable<'a> {
    pub shaper: &'a Shaper<'a>,
    pub width: f64,
    pub bold_column: Option<usize>,
}

/// The columns of values.
#[derive(Clone, Copy)]
struct Columns {
    /// How many the heading names. With none named, each row has one value.
    named: usize,
    width: f64,
}

impl Columns {
    fn total_width(self) -> f64 {
        self.width * self.named as f64
    }
}

impl ValueTable<'_> {
    /// A heading without a name is left out.
    pub fn draw(&self, heading: &Row, rows: &[Row]) -> Drawing {
        let mut figure = Figure::new(self.shaper, Size::new(self.width, GREATEST_HEIGHT));
        let columns = self.columns(heading, rows);
        let mut y = 0.0;
        if !heading.name.is_empty() {
            y = self.draw_heading(heading, columns, &mut figure) + SPACE_BELOW_HEADING;
        }
        for (index, row) in rows.iter().enumerate() {
            let rule = if index == 0 { GRID } else { FINE_GRID };
            figure.line(vec![Point::new(0.0, y), Point::new(self.width, y)], &rule);
            y = self.draw_row(row, columns, y + SPACE_ABOVE_TEXT, &mut figure) + SPACE_BELOW_TEXT;
        }
        figure.finish_at(y)
    }

    fn columns(&self, heading: &Row, rows: &[Row]) -> Columns {
        let values =
            rows.iter().flat_map(|row| &row.values).map(|value| self.shaper.width(value, SCALE.bold()));
        let heading_style = SCALE.bold().sized(SMALLEST);
        let heading_words = heading.values.iter().map(|name| self.shaper.widest_word(name, heading_style));
        let widest = values.chain(heading_words).fold(0.0, f64::max);
        let named = heading.values.len();
        Columns { named, width: (widest + COLUMN_GAP).min(VALUE_SHARE * self.width / named.max(1) as f64) }
    }

    fn right_edge(&self, columns: Columns, column: usize) -> f64 {
        let columns_after = columns.named.max(1) - 1 - column;
        self.width - columns.width * columns_after as f64
    }

    fn style(&self, column: usize) -> TextStyle {
        if self.bold_column == Some(column) { SCALE.bold() } else { SCALE }
    }

    /// Returns the y below the heading.
    fn draw_heading(&self, heading: &Row, columns: Columns, figure: &mut Figure<'_>) -> f64 {
        let mut bottom =
            figure.paragraph(&heading.name, SCALE.bold(), Point::ZERO, self.width - columns.total_width());
        for (column, name) in heading.values.iter().enumerate() {
            let corner = Point::new(self.right_edge(columns, column), 0.0);
            bottom = bottom.max(self.draw_cell(name, self.style(column), corner, columns.width, figure));
        }
        bottom
    }

    /// Returns the y below the row.
    fn draw_row(&self, row: &Row, columns: Columns, top: f64, figure: &mut Figure<'_>) -> f64 {
        // A single value takes only the width that it needs, and leaves the rest to the name.
        let wanted = if columns.named > 1 {
            columns.total_width()
        } else {
            self.shaper.width(&row.values[0], self.style(0)) + COLUMN_GAP
        };
        let values_width = wanted.min(VALUE_SHARE * self.width);
        let cell_width = values_width / row.values.len() as f64;
        let mut bottom = top;
        for (column, value) in row.values.iter().enumerate() {
            let corner = Point::new(self.right_edge(columns, column), top);
            bottom = bottom.max(self.draw_cell(value, self.style(column), corner, cell_width, figure));
        }
        let name_width = self.width - values_width;
        let name_style = self.shaper.shrunk(&row.name, SCALE, name_width, SMALLEST_NAME);
        // A name in smaller type keeps the baseline of its values.
        let corner = Point::new(0.0, top + BASELINE_SHARE * (SCALE.size() - name_style.size()));
        figure.paragraph(&row.name, name_style, corner, name_width).max(bottom)
    }

    /// Right-aligned text, shrunk or wrapped to fit. Returns the y below it.
    fn draw_cell(
        &self,
        text: &str,
        style: TextStyle,
        top_right: Point,
        width: f64,
        figure: &mut Figure<'_>,
    ) -> f64 {
        let room = width - LEAST_COLUMN_GAP;
        let fitted = self.shaper.shrunk(text, style, room, SMALLEST);
        let mut y = top_right.y;
        for line in self.shaper.wrap(text, fitted, room + WRAP_TOLERANCE) {
            let end = Point::new(top_right.x, y + BASELINE_SHARE * style.size());
            figure.force_label(&line, fitted, LabelPosition::Baseline(end, 1.0));
            y += fitted.pitch();
        }
        y.max(top_right.y + style.pitch())
    }
}
