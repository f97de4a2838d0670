//! A large page split across smaller ones, with overlap, trim marks and page keys.

use super::Setup;
use super::layout::Layout;
use super::measures::tile::{
    BELOW_KEY, FOOT, KEY_GAP, KEY_HEIGHT, LARGEST_MAP_CELL, LEAST_ADVICE_POINTS, MARGIN, NAME_BASELINE,
    NAME_POINTS, OVERLAP, TRIM_MARK, UNPRINTED_EDGE,
};
use crate::keys::Paper;
use crate::locale::say;
use crate::page::{self, Page};
use crate::plot::geometry::{closed, corners};
use crate::plot::theme::{GRID, INK, SCALE, TICK, TITLE};
use crate::plot::{Figure, Point, Rect, Size, Spot, Vec2};
use crate::units::MILLIMETRE;

/// How the tiles lie on one paper.
struct Tiling {
    paper: Size,
    /// Where each paper shows its part.
    window: Rect,
    columns: usize,
    rows: usize,
    stride: Vec2,
}

#[derive(Clone, Copy, PartialEq)]
struct Tile {
    row: usize,
    column: usize,
}

impl Tiling {
    fn new(whole: Size, paper: Size) -> Self {
        let most = Size::new(paper.width - 2.0 * MARGIN, paper.height - 2.0 * MARGIN - FOOT);
        let count = |whole: f64, most: f64| ((whole - OVERLAP) / (most - OVERLAP)).ceil().max(1.0);
        let columns = count(whole.width, most.width);
        let rows = count(whole.height, most.height);
        let stride = Vec2::new((whole.width - OVERLAP) / columns, (whole.height - OVERLAP) / rows);
        let middle = Point::new(paper.width / 2.0, (paper.height - FOOT) / 2.0);
        let window = Rect::from_center_size(middle, (stride.x + OVERLAP, stride.y + OVERLAP));
        Self { paper, window, columns: columns as usize, rows: rows as usize, stride }
    }

    /// Upright, unless the paper turned needs fewer tiles.
    fn best(whole: Size, paper: Paper) -> Self {
        let upright = Self::new(whole, Size::new(paper.0, paper.1));
        let sideways = Self::new(whole, Size::new(paper.1, paper.0));
        if sideways.tiles().count() < upright.tiles().count() { sideways } else { upright }
    }

    fn tiles(&self) -> impl Iterator<Item = Tile> {
        (0..self.rows).flat_map(|row| (0..self.columns).map(move |column| Tile { row, column }))
    }

    /// Marks in the margin at the middle of each overlap, where neighbours are cut and joined.
    fn trim_marks(&self, tile: Tile, figure: &mut Figure<'_>) {
        let trim = self.window.inset(-OVERLAP / 2.0);
        let near = self.window.inset(TRIM_MARK.0);
        let far = self.window.inset(TRIM_MARK.1);
        for (x, has_neighbour) in [(trim.x0, tile.column > 0), (trim.x1, tile.column + 1 < self.columns)] {
            if has_neighbour {
                figure.line(vec![Point::new(x, far.y0), Point::new(x, near.y0)], &TICK);
                figure.line(vec![Point::new(x, near.y1), Point::new(x, far.y1)], &TICK);
            }
        }
        for (y, has_neighbour) in [(trim.y0, tile.row > 0), (trim.y1, tile.row + 1 < self.rows)] {
            if has_neighbour {
                figure.line(vec![Point::new(far.x0, y), Point::new(near.x0, y)], &TICK);
                figure.line(vec![Point::new(near.x1, y), Point::new(far.x1, y)], &TICK);
            }
        }
    }
}

impl Tile {
    /// `B3` is in the second row and the third column.
    fn name(self) -> String {
        format!("{}{}", char::from(b'A' + self.row as u8), self.column + 1)
    }

    fn offset(self, stride: Vec2) -> Vec2 {
        Vec2::new(self.column as f64 * stride.x, self.row as f64 * stride.y)
    }
}

impl Setup<'_> {
    pub fn tiles(&self, whole: &Page, title: &str, paper: Paper) -> Vec<Layout> {
        let content = page::from_size(whole.frame.size()).to_rect().inset(-UNPRINTED_EDGE);
        let tiling = Tiling::best(content.size(), paper);
        let blank = Layout {
            width: tiling.paper.width,
            height: tiling.paper.height,
            scale: 1.0,
            ..self.blank(false).0
        };
        let layout = |tile: Tile| {
            let mut figure = Figure::new(self.shaper, tiling.paper);
            tiling.trim_marks(tile, &mut figure);
            self.tile_key(&mut figure, &tiling, tile, title);
            let part =
                Rect::from_origin_size(content.origin() + tile.offset(tiling.stride), tiling.window.size());
            let mut drawn = self.figure(figure.finish(), &Default::default());
            drawn.frame.prepend_frame(page::to_point(tiling.window.origin()), page::cropped(whole, part));
            Layout { figure: Some(tiling.paper.to_rect().into()), drawn: Some(drawn), ..blank.clone() }
        };
        tiling.tiles().map(layout).collect()
    }

    fn tile_key(&self, figure: &mut Figure<'_>, tiling: &Tiling, tile: Tile, title: &str) {
        let top = tiling.paper.height - BELOW_KEY - KEY_HEIGHT;
        let cell = (KEY_HEIGHT / tiling.rows as f64).min(LARGEST_MAP_CELL);
        let map = Point::new(tiling.paper.width - MARGIN - cell * tiling.columns as f64, top);
        for other in tiling.tiles() {
            let square =
                corners(Rect::from_origin_size(map + other.offset(Vec2::new(cell, cell)), (cell, cell)));
            if other == tile {
                figure.solids(std::slice::from_ref(&square), INK);
            }
            figure.line(closed(square), &GRID);
        }
        let spot = Spot::Baseline(Point::new(MARGIN, top + NAME_BASELINE), 0.0);
        let name = figure.text(&tile.name(), TITLE.bold().sized(NAME_POINTS), spot);
        let x = name.bounds().x1 + KEY_GAP;
        let width = map.x - x - KEY_GAP;
        let title = self.shaper.wrap(title, SCALE.bold(), width).into_iter().next().unwrap_or_default();
        let y = figure.paragraph(&title, SCALE.bold(), Point::new(x, top), width);
        let advice = say!(
            self.words,
            "tile",
            first = Tile { row: 0, column: 0 }.name(),
            last = Tile { row: tiling.rows - 1, column: tiling.columns - 1 }.name(),
            overlap = self.words.quantity(OVERLAP / 1e3, MILLIMETRE, 0)
        );
        figure.paragraph(
            &advice,
            self.shaper.shrunk(&advice, SCALE, width, LEAST_ADVICE_POINTS),
            Point::new(x, y),
            width,
        );
    }
}
