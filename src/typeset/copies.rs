//! A small page repeated on larger paper, with marks to cut along.

use super::Setup;
use super::layout::Layout;
use super::measures::copies::{ARM, BORDER, INNER_MARK, OUTER_MARK};
use crate::page::{self, Page};
use crate::plot::theme::TICK;
use crate::plot::{Figure, Point, Rect, Size, Vec2};
use crate::settings::Paper;

/// How the cards lie on one paper.
struct Grid {
    paper: Size,
    card: Size,
    columns: usize,
    rows: usize,
}

impl Grid {
    /// On the paper turned whichever way holds more, with `border` clear all round.
    fn new(card: Size, paper: Paper, border: f64) -> Self {
        let on = |paper: Size| {
            let count = |room: f64, side: f64| ((room - 2.0 * border) / side + 1e-6) as usize;
            Self {
                paper,
                card,
                columns: count(paper.width, card.width),
                rows: count(paper.height, card.height),
            }
        };
        let [upright, turned] = [on(Size::new(paper.0, paper.1)), on(Size::new(paper.1, paper.0))];
        if turned.count() > upright.count() { turned } else { upright }
    }

    fn best(card: Size, paper: Paper) -> Self {
        let [bordered, tight] = [BORDER, 0.0].map(|border| Self::new(card, paper, border));
        if bordered.count() == tight.count() { bordered } else { tight }
    }

    fn count(&self) -> usize {
        self.columns * self.rows
    }

    fn block(&self) -> Rect {
        let size = (self.card.width * self.columns as f64, self.card.height * self.rows as f64);
        Rect::from_center_size(self.paper.to_rect().center(), size)
    }

    fn corner(&self, column: usize, row: usize) -> Point {
        self.block().origin() + Vec2::new(column as f64 * self.card.width, row as f64 * self.card.height)
    }

    fn marks(&self) -> Vec<Vec<Point>> {
        let paper = self.paper.to_rect();
        let block = self.block();
        let mut marks = Vec::new();
        for (column, row) in
            (0..=self.columns).flat_map(|column| (0..=self.rows).map(move |row| (column, row)))
        {
            let corner = self.corner(column, row);
            // Each way out from the corner, whether it leaves the cards, and the border there.
            let ways = [
                (Vec2::new(-1.0, 0.0), column == 0, block.x0),
                (Vec2::new(1.0, 0.0), column == self.columns, block.x0),
                (Vec2::new(0.0, -1.0), row == 0, block.y0),
                (Vec2::new(0.0, 1.0), row == self.rows, block.y0),
            ];
            let is_inner = ways.iter().all(|(_, is_out, _)| !is_out);
            for (way, is_out, border) in ways {
                let (from, to) = match (is_out, border >= BORDER) {
                    (true, true) => (OUTER_MARK.0, OUTER_MARK.1.min(border - 1.0)),
                    (true, false) => (border - INNER_MARK, border),
                    (false, _) if is_inner => (0.0, ARM),
                    (false, _) => continue,
                };
                let mark = vec![corner + way * from, corner + way * to];
                // The paper's own edge needs no cutting.
                if paper.inset(-1.0).contains(mark[0].midpoint(mark[1])) {
                    marks.push(mark);
                }
            }
        }
        marks
    }
}

/// Whether the cards leave a border, so that they need no wide margins of their own.
pub fn has_border(card: Paper, paper: Paper) -> bool {
    let block = Grid::best(Size::new(card.0, card.1), paper).block();
    block.x0.min(block.y0) >= BORDER
}

impl Setup<'_> {
    pub fn copies(&self, card: &Page, paper: Paper) -> Layout {
        let grid = Grid::best(page::from_size(card.frame.size()), paper);
        let mut figure = Figure::new(self.shaper, grid.paper);
        figure.lines(&grid.marks(), &TICK, Some(("cutting-marks", None)));
        let mut drawn = self.figure(figure.finish(), &Default::default());
        let copy = page::cropped(card, grid.card.to_rect());
        for index in (0..grid.count()).rev() {
            drawn.frame.prepend_frame(
                page::to_point(grid.corner(index % grid.columns, index / grid.columns)),
                copy.clone(),
            );
        }
        self.filled_with(drawn)
    }
}
