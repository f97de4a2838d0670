//! A large page split across smaller ones, with overlap, trim marks and page keys.

use super::Setup;
use super::layout::Page;
use crate::keys::Paper;
use crate::locale::say;
use crate::plot::geometry::{closed, corners};
use crate::plot::theme::{GRID, INK, SCALE, TICK, TITLE};
use crate::plot::{Drawing, Figure, Point, Rect, Size, Spot, Vec2};
use crate::units::MILLIMETRE;

const MARGIN: f64 = 12.0;
/// Below the window, for the key.
const FOOT: f64 = 11.0;
/// Wider than any glyph, so that each is whole on some page.
const OVERLAP: f64 = 16.0;

/// How the tiles lie on one paper.
struct Tiling {
    paper: Size,
    window: Size,
    columns: usize,
    rows: usize,
    stride: Vec2,
}

impl Tiling {
    fn new(whole: Size, paper: Size) -> Self {
        let most = Size::new(paper.width - 2.0 * MARGIN, paper.height - 2.0 * MARGIN - FOOT);
        let count = |whole: f64, most: f64| ((whole - OVERLAP) / (most - OVERLAP)).ceil().max(1.0);
        let (columns, rows) = (count(whole.width, most.width), count(whole.height, most.height));
        let stride = Vec2::new((whole.width - OVERLAP) / columns, (whole.height - OVERLAP) / rows);
        Self {
            paper,
            window: Size::new(stride.x + OVERLAP, stride.y + OVERLAP),
            columns: columns as usize,
            rows: rows as usize,
            stride,
        }
    }
}

/// `B3` is in the second row and the third column.
fn key(row: usize, column: usize) -> String {
    format!("{}{}", char::from(b'A' + row as u8), column + 1)
}

impl Setup<'_> {
    pub fn tiles(&self, whole: &Drawing, title: &str, paper: Paper) -> Vec<Page> {
        // The large page's own margin need not be printed.
        let content = whole.size.to_rect().inset(-7.0);
        let [upright, sideways] =
            [(paper.0, paper.1), (paper.1, paper.0)].map(|paper| Tiling::new(content.size(), paper.into()));
        let tiling = if sideways.columns * sideways.rows < upright.columns * upright.rows {
            sideways
        } else {
            upright
        };
        let tile = |index: usize| {
            let (row, column) = (index / tiling.columns, index % tiling.columns);
            let corner =
                content.origin() + Vec2::new(column as f64 * tiling.stride.x, row as f64 * tiling.stride.y);
            let window = Rect::from_center_size(
                (tiling.paper.width / 2.0, (tiling.paper.height - FOOT) / 2.0),
                tiling.window,
            );
            let mut figure = Figure::new(self.shaper, tiling.paper);
            figure.insert(whole.cropped(Rect::from_origin_size(corner, tiling.window)), window.origin());
            trim_marks(
                &mut figure,
                window,
                [column > 0, column + 1 < tiling.columns],
                [row > 0, row + 1 < tiling.rows],
            );
            self.tile_key(&mut figure, &tiling, (row, column), title);
            let page = Page {
                width: tiling.paper.width,
                height: tiling.paper.height,
                scale: 1.0,
                ..self.blank(false).0
            };
            page.with_drawing(figure.finish(), Point::ZERO)
        };
        (0..tiling.rows * tiling.columns).map(tile).collect()
    }

    fn tile_key(&self, figure: &mut Figure<'_>, tiling: &Tiling, (row, column): (usize, usize), title: &str) {
        let top = tiling.paper.height - 9.0 - 8.0;
        let cell = (8.0 / tiling.rows as f64).min(3.0);
        let map = Point::new(tiling.paper.width - MARGIN - cell * tiling.columns as f64, top);
        for (r, c) in (0..tiling.rows).flat_map(|r| (0..tiling.columns).map(move |c| (r, c))) {
            let square =
                corners(Rect::from_origin_size(map + (c as f64 * cell, r as f64 * cell), (cell, cell)));
            if (r, c) == (row, column) {
                figure.solids(std::slice::from_ref(&square), INK);
            }
            figure.line(closed(square), &GRID);
        }
        let name = figure.text(
            &key(row, column),
            TITLE.bold().sized(15.0),
            Spot::Baseline(Point::new(MARGIN, top + 5.5), 0.0),
        );
        let (x, overlap) = (name.bounds().x1 + 3.0, self.words.quantity(OVERLAP / 1e3, MILLIMETRE, 0));
        let last = key(tiling.rows - 1, tiling.columns - 1);
        let width = map.x - x - 3.0;
        let title = self.shaper.wrap(title, SCALE.bold(), width).into_iter().next().unwrap_or_default();
        let y = figure.paragraph(&title, SCALE.bold(), Point::new(x, top), width);
        let advice = say!(self.words, "tile", first = key(0, 0), last = last, overlap = overlap);
        figure.paragraph(&advice, self.shaper.shrunk(&advice, SCALE, width, 5.2), Point::new(x, y), width);
    }
}

/// Marks in the margin at the middle of each overlap, where neighbours are cut and joined.
fn trim_marks(figure: &mut Figure<'_>, window: Rect, across: [bool; 2], down: [bool; 2]) {
    let trim = window.inset(-OVERLAP / 2.0);
    let (near, far) = (window.inset(0.6), window.inset(3.8));
    for (x, _) in [trim.x0, trim.x1].into_iter().zip(across).filter(|(_, has_neighbour)| *has_neighbour) {
        figure.lines(
            &[vec![(x, far.y0).into(), (x, near.y0).into()], vec![(x, near.y1).into(), (x, far.y1).into()]],
            &TICK,
            None,
        );
    }
    for (y, _) in [trim.y0, trim.y1].into_iter().zip(down).filter(|(_, has_neighbour)| *has_neighbour) {
        figure.lines(
            &[vec![(far.x0, y).into(), (near.x0, y).into()], vec![(near.x1, y).into(), (far.x1, y).into()]],
            &TICK,
            None,
        );
    }
}
