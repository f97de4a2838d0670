//! What labels must keep clear of, filed by where it is.

use kurbo::{Rect, Size};

use super::geometry::Quad;

const CELL: f64 = 6.0;

pub struct Obstacles {
    columns: usize,
    rows: usize,
    cells: Vec<Vec<u32>>,
    pub quads: Vec<Quad>,
}

impl Obstacles {
    pub fn new(size: Size) -> Self {
        let count = |length: f64| (length / CELL).clamp(0.0, 400.0) as usize + 1;
        let columns = count(size.width);
        let rows = count(size.height);
        Self { columns, rows, cells: vec![Vec::new(); columns * rows], quads: Vec::new() }
    }

    fn cells_under(&self, rect: Rect) -> impl Iterator<Item = usize> + use<> {
        let index = |position: f64, count: usize| ((position / CELL).max(0.0) as usize).min(count - 1);
        let width = self.columns;
        let columns = index(rect.x0, self.columns)..=index(rect.x1, self.columns);
        (index(rect.y0, self.rows)..=index(rect.y1, self.rows))
            .flat_map(move |row| columns.clone().map(move |column| row * width + column))
    }

    pub fn add(&mut self, quad: Quad) {
        for cell in self.cells_under(quad.bounds()) {
            self.cells[cell].push(self.quads.len() as u32);
        }
        self.quads.push(quad);
    }

    pub fn hit(&self, quad: &Quad) -> bool {
        self.cells_under(quad.bounds())
            .any(|cell| self.cells[cell].iter().any(|&index| self.quads[index as usize].overlaps(quad)))
    }
}
