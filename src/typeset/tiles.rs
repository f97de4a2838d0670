//! A large page split across smaller ones, with overlap, trim marks and page keys.

use super::Setup;
use super::layout::Layout;
use super::measures::tile::{
    BOTTOM_MARGIN, KEY_BASELINE, KEY_GAP, LEAST_ADVICE_POINTS, LEAST_SHARE, MAP_HEIGHT, MARGIN,
    NUMBER_POINTS, OVERLAP, TRIM_MARK, UNPRINTED_EDGE,
};
use crate::locale::say;
use crate::page::{self, Page};
use crate::plot::geometry::{closed, corners};
use crate::plot::theme::{GRID, INK, SCALE, TICK, TITLE};
use crate::plot::{Figure, Point, Rect, Size, Spot, Vec2};
use crate::settings::Paper;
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

/// How much more of the large page each further tile shows, across and down.
fn reach(paper: Size) -> Size {
    Size::new(paper.width - 2.0 * MARGIN - OVERLAP, paper.height - MARGIN - BOTTOM_MARGIN - OVERLAP)
}

/// The large page, made a little smaller if fewer tiles then hold it.
pub fn fitted(large: Paper, tile: Paper) -> Paper {
    let unshared = OVERLAP + 2.0 * UNPRINTED_EDGE;
    let fit = |side: f64, reach: f64| {
        let count = ((LEAST_SHARE * side - unshared) / reach).ceil().max(1.0);
        (count, side.min(count * reach + unshared))
    };
    let tried = |paper: Size| {
        let reach = reach(paper);
        [(reach.width, reach.height), (reach.height, reach.width)]
            .map(|(short, long)| (fit(large.0, short), fit(large.1, long)))
    };
    // A chart may be turned either way, so each turn must be held.
    let ways = [tried(Size::new(tile.0, tile.1)), tried(Size::new(tile.1, tile.0))];
    let cost = |((across, short), (down, long)): ((f64, f64), (f64, f64))| (across * down, -short * long);
    let best = |turn: usize| {
        let [first, second] = ways.map(|way| way[turn]);
        if cost(first) <= cost(second) { first } else { second }
    };
    let [upright, turned] = [best(0), best(1)];
    Paper(upright.0.1.min(turned.0.1), upright.1.1.min(turned.1.1))
}

impl Tiling {
    fn new(whole: Size, paper: Size) -> Self {
        let count = |whole: f64, reach: f64| ((whole - OVERLAP) / reach - 1e-6).ceil().max(1.0);
        let columns = count(whole.width, reach(paper).width);
        let rows = count(whole.height, reach(paper).height);
        let stride = Vec2::new((whole.width - OVERLAP) / columns, (whole.height - OVERLAP) / rows);
        let middle = Point::new(paper.width / 2.0, (paper.height + MARGIN - BOTTOM_MARGIN) / 2.0);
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
    fn offset(self, stride: Vec2) -> Vec2 {
        Vec2::new(self.column as f64 * stride.x, self.row as f64 * stride.y)
    }
}

impl Setup<'_> {
    pub fn tiles(&self, whole: &Page, title: &str, paper: Paper) -> Vec<Layout> {
        let content = page::from_size(whole.frame.size()).to_rect().inset(-UNPRINTED_EDGE);
        let tiling = Tiling::best(content.size(), paper);
        let layout = |(tile, number): (Tile, usize)| {
            let mut figure = Figure::new(self.shaper, tiling.paper);
            tiling.trim_marks(tile, &mut figure);
            self.tile_key(&mut figure, &tiling, (tile, number), title);
            let part =
                Rect::from_origin_size(content.origin() + tile.offset(tiling.stride), tiling.window.size());
            let mut drawn = self.figure(figure.finish(), &Default::default());
            drawn.frame.prepend_frame(page::to_point(tiling.window.origin()), page::cropped(whole, part));
            self.filled_with(drawn)
        };
        tiling.tiles().zip(1..).map(layout).collect()
    }

    /// One line between the trim marks: the tile's number, the advice, the title if it fits, and a map.
    fn tile_key(&self, figure: &mut Figure<'_>, tiling: &Tiling, (tile, number): (Tile, usize), title: &str) {
        let baseline = tiling.paper.height - KEY_BASELINE;
        let ends = tiling.window.inflate(-OVERLAP / 2.0 - KEY_GAP, 0.0);
        let cell = (MAP_HEIGHT / tiling.rows as f64).min(MAP_HEIGHT / 2.0);
        let map =
            Point::new(ends.x1 - cell * tiling.columns as f64, baseline + 0.5 - cell * tiling.rows as f64);
        for other in tiling.tiles() {
            let square =
                corners(Rect::from_origin_size(map + other.offset(Vec2::new(cell, cell)), (cell, cell)));
            if other == tile {
                figure.solids(std::slice::from_ref(&square), INK);
            }
            figure.line(closed(square), &GRID);
        }
        let count = tiling.rows * tiling.columns;
        let at = |x: f64| Spot::Baseline(Point::new(x, baseline), 0.0);
        let x = figure
            .text(&format!("{number}/{count}"), TITLE.bold().sized(NUMBER_POINTS), at(ends.x0))
            .bounds()
            .x1
            + KEY_GAP;
        let width = map.x - x - KEY_GAP;
        let overlap = self.words.quantity(OVERLAP / 1e3, MILLIMETRE, 0);
        let advice = say!(self.words, "tile", first = 1, last = count, overlap = overlap);
        let titled = format!("{} · {advice}", title.split(" · ").next().unwrap_or(title));
        let text = if self.shaper.width(&titled, SCALE) <= width { titled } else { advice };
        let style = self.shaper.shrunk(&text, SCALE, width, LEAST_ADVICE_POINTS);
        figure.text(self.shaper.wrap(&text, style, width).first().unwrap_or(&text), style, at(x));
    }
}
