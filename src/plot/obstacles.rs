//! What labels must keep clear of, indexed by a grid so that a search looks only nearby.

use kurbo::{Rect, Size};

use super::geometry::RotatedRect;

const CELL_MM: f64 = 6.0;
/// In each direction. Whatever lies beyond the grid belongs to the cells at its edge.
const LAST_CELL: f64 = 400.0;

pub struct Obstacles {
    columns: usize,
    rows: usize,
    /// For each cell, row by row, the indices of the quads whose bounds touch it.
    cells: Vec<Vec<u32>>,
    quads: Vec<RotatedRect>,
}

impl Obstacles {
    pub fn new(size: Size) -> Self {
        let cell_count = |length: f64| (length / CELL_MM).clamp(0.0, LAST_CELL) as usize + 1;
        let columns = cell_count(size.width);
        let rows = cell_count(size.height);
        Self { columns, rows, cells: vec![Vec::new(); columns * rows], quads: Vec::new() }
    }

    pub fn all(&self) -> &[RotatedRect] {
        &self.quads
    }

    pub fn add(&mut self, quad: RotatedRect) {
        for cell in self.cells_under(quad.bounds()) {
            self.cells[cell].push(self.quads.len() as u32);
        }
        self.quads.push(quad);
    }

    pub fn any_overlaps(&self, quad: &RotatedRect) -> bool {
        self.cells_under(quad.bounds())
            .any(|cell| self.cells[cell].iter().any(|&index| self.quads[index as usize].overlaps(quad)))
    }

    fn cells_under(&self, rect: Rect) -> impl Iterator<Item = usize> + use<> {
        let index = |position: f64, count: usize| ((position / CELL_MM).max(0.0) as usize).min(count - 1);
        let row_length = self.columns;
        let columns = index(rect.x0, self.columns)..=index(rect.x1, self.columns);
        let rows = index(rect.y0, self.rows)..=index(rect.y1, self.rows);
        rows.flat_map(move |row| columns.clone().map(move |column| row * row_length + column))
    }
}
