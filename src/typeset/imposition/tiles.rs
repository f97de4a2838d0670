//! Splits a large page across smaller ones, the tiles, with overlap, trim marks and a key on each.

use super::imposed_page::{ImposedPage, Part};
use crate::locale::{Words, say};
use crate::page::{self, Page};
use crate::plot::geometry::{closed, corners};
use crate::plot::theme::{GRID, INK, SCALE, TICK, TITLE};
use crate::plot::{Figure, LabelPosition, Point, Rect, Shaper, Size, Vec2};
use crate::settings::Paper;
use crate::typeset::measures::tile::{
    BOTTOM_MARGIN, KEY_BASELINE, KEY_GAP, LEAST_ADVICE_POINTS, LEAST_SHARE, MAP_BELOW_BASELINE, MAP_HEIGHT,
    MARGIN, NUMBER_POINTS, OVERLAP, TRIM_MARK, UNPRINTED_EDGE,
};
use crate::units::MILLIMETRE;

/// In tiles: a page that fits exactly gets no further tile from rounding errors.
const COUNT_TOLERANCE: f64 = 1e-6;

pub fn tiles(
    whole: &Page,
    title: &str,
    paper: Paper,
    shaper: &Shaper<'_>,
    words: &Words,
) -> Vec<ImposedPage> {
    let content = page::from_size(whole.frame.size()).to_rect().inset(-UNPRINTED_EDGE);
    let tiling = Tiling::best(content.size(), paper);
    let key = Key { tiling: &tiling, title, shaper, words };
    let mut pages = Vec::new();
    for tile in tiling.tiles() {
        let mut figure = Figure::new(shaper, tiling.paper);
        tiling.draw_trim_marks(tile, &mut figure);
        key.draw(tile, &mut figure);
        let shown =
            Rect::from_origin_size(content.origin() + tile.offset(tiling.stride), tiling.window.size());
        let part = Part { corner: tiling.window.origin(), frame: page::cropped(whole, shown) };
        pages.push(ImposedPage { parts: vec![part], marks: figure.finish() });
    }
    pages
}

/// The large page, made a little smaller if fewer tiles then hold it.
pub fn shrunk_to_save_tiles(large: Paper, Paper { short, long }: Paper) -> Paper {
    let on_portrait = longest_stride(Size::new(short, long));
    let on_landscape = longest_stride(Size::new(long, short));
    let portrait_page = Fit::new(large, on_portrait.width, on_portrait.height).or_better(Fit::new(
        large,
        on_landscape.width,
        on_landscape.height,
    ));
    let landscape_page = Fit::new(large, on_portrait.height, on_portrait.width).or_better(Fit::new(
        large,
        on_landscape.height,
        on_landscape.width,
    ));
    // A chart may turn the large page either way, so both must fit.
    Paper {
        short: portrait_page.short.min(landscape_page.short),
        long: portrait_page.long.min(landscape_page.long),
    }
}

/// How much more of the large page each further tile can show, across and down.
fn longest_stride(paper: Size) -> Size {
    Size::new(paper.width - 2.0 * MARGIN - OVERLAP, paper.height - MARGIN - BOTTOM_MARGIN - OVERLAP)
}

/// The sides of the large page when it has shrunk onto the fewest tiles.
struct Fit {
    tiles: f64,
    short: f64,
    long: f64,
}

impl Fit {
    fn new(Paper { short, long }: Paper, stride_on_short: f64, stride_on_long: f64) -> Self {
        let beyond_strides = OVERLAP + 2.0 * UNPRINTED_EDGE;
        let count = |side: f64, stride: f64| ((LEAST_SHARE * side - beyond_strides) / stride).ceil().max(1.0);
        let along_short = count(short, stride_on_short);
        let along_long = count(long, stride_on_long);
        Self {
            tiles: along_short * along_long,
            short: short.min(along_short * stride_on_short + beyond_strides),
            long: long.min(along_long * stride_on_long + beyond_strides),
        }
    }

    /// Fewer tiles are better, and then a larger page.
    fn or_better(self, other: Self) -> Self {
        let is_larger = other.short * other.long > self.short * self.long;
        if other.tiles < self.tiles || (other.tiles == self.tiles && is_larger) { other } else { self }
    }
}

/// How a large page is split.
struct Tiling {
    paper: Size,
    /// Where each tile shows its part of the large page.
    window: Rect,
    columns: usize,
    rows: usize,
    /// From one tile's part to the next one's.
    stride: Vec2,
}

#[derive(Clone, Copy, PartialEq)]
struct Tile {
    row: usize,
    column: usize,
}

impl Tile {
    fn offset(self, stride: Vec2) -> Vec2 {
        Vec2::new(self.column as f64 * stride.x, self.row as f64 * stride.y)
    }
}

impl Tiling {
    /// In portrait, unless landscape needs fewer tiles.
    fn best(whole: Size, Paper { short, long }: Paper) -> Self {
        let portrait = Self::new(whole, Size::new(short, long));
        let landscape = Self::new(whole, Size::new(long, short));
        if landscape.count() < portrait.count() { landscape } else { portrait }
    }

    fn new(whole: Size, paper: Size) -> Self {
        let count = |side: f64, stride: f64| ((side - OVERLAP) / stride - COUNT_TOLERANCE).ceil().max(1.0);
        let columns = count(whole.width, longest_stride(paper).width);
        let rows = count(whole.height, longest_stride(paper).height);
        let stride = Vec2::new((whole.width - OVERLAP) / columns, (whole.height - OVERLAP) / rows);
        let middle = Point::new(paper.width / 2.0, (paper.height + MARGIN - BOTTOM_MARGIN) / 2.0);
        let window = Rect::from_center_size(middle, Size::new(stride.x + OVERLAP, stride.y + OVERLAP));
        Self { paper, window, columns: columns as usize, rows: rows as usize, stride }
    }

    fn count(&self) -> usize {
        self.rows * self.columns
    }

    fn tiles(&self) -> impl Iterator<Item = Tile> {
        (0..self.rows).flat_map(|row| (0..self.columns).map(move |column| Tile { row, column }))
    }

    /// The marks stand in the margin at the middle of each overlap, where neighbours are cut and joined.
    fn draw_trim_marks(&self, tile: Tile, figure: &mut Figure<'_>) {
        let trim = self.window.inset(-OVERLAP / 2.0);
        let near = self.window.inset(TRIM_MARK.from);
        let far = self.window.inset(TRIM_MARK.to);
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

/// The line at the foot of a tile: its number, the title if it fits, advice on joining, and a map of the tiles.
struct Key<'a> {
    tiling: &'a Tiling,
    title: &'a str,
    shaper: &'a Shaper<'a>,
    words: &'a Words,
}

impl Key<'_> {
    fn draw(&self, tile: Tile, figure: &mut Figure<'_>) {
        let tiling = self.tiling;
        let baseline = tiling.paper.height - KEY_BASELINE;
        let starting_at = |x: f64| LabelPosition::Baseline(Point::new(x, baseline), 0.0);
        let room = tiling.window.inflate(-OVERLAP / 2.0 - KEY_GAP, 0.0);
        let map_left = self.draw_map(tile, Point::new(room.x1, baseline + MAP_BELOW_BASELINE), figure);

        let number = format!("{}/{}", tile.row * tiling.columns + tile.column + 1, tiling.count());
        let number_box = figure.force_label(&number, TITLE.bold().sized(NUMBER_POINTS), starting_at(room.x0));
        let advice_left = number_box.bounds().x1 + KEY_GAP;
        let width = map_left - advice_left - KEY_GAP;
        let advice = self.advice(width);
        let style = self.shaper.shrunk(&advice, SCALE, width, LEAST_ADVICE_POINTS);
        let lines = self.shaper.wrap(&advice, style, width);
        figure.force_label(lines.first().unwrap_or(&advice), style, starting_at(advice_left));
    }

    /// Draws a square for each tile, and fills this tile's. Returns the x of the map's left side.
    fn draw_map(&self, tile: Tile, bottom_right: Point, figure: &mut Figure<'_>) -> f64 {
        let tiling = self.tiling;
        let side = (MAP_HEIGHT / tiling.rows as f64).min(MAP_HEIGHT / 2.0);
        let corner = bottom_right - Vec2::new(side * tiling.columns as f64, side * tiling.rows as f64);
        for other in tiling.tiles() {
            let origin = corner + other.offset(Vec2::new(side, side));
            let square = corners(Rect::from_origin_size(origin, Size::new(side, side)));
            if other == tile {
                figure.fill_shapes(std::slice::from_ref(&square), INK);
            }
            figure.line(closed(square), &GRID);
        }
        corner.x
    }

    /// The first part of the title comes before the advice, if both fit the width.
    fn advice(&self, width: f64) -> String {
        let overlap_in_metres = OVERLAP / 1e3;
        let overlap = self.words.quantity(overlap_in_metres, MILLIMETRE, 0);
        let advice = say!(self.words, "tile", first = 1, last = self.tiling.count(), overlap = overlap);
        let with_title = format!("{} · {advice}", self.title.split(" · ").next().unwrap_or(self.title));
        if self.shaper.width(&with_title, SCALE) <= width { with_title } else { advice }
    }
}
