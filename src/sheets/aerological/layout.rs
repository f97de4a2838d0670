//! Shares the page between the diagram and the blocks that stand beside it.

use super::blocks::Block;
use super::chart::UpperAirChart;
use super::messages::no_room;
use super::projection::Projection;
use super::{fit, margins};
use crate::compose::Canvas;
use crate::error::Result;
use crate::math::Interval;
use crate::plot::theme::{DATA_LAYER, SCALES_LAYER};
use crate::plot::{Drawing, Figure, Point, Rect, Shaper, Vec2};

// In millimetres.
const GAP: f64 = 4.0;
const GAP_BETWEEN_ROWS: f64 = 0.6 * GAP;
const GAP_ABOVE_DIAGRAM: f64 = 2.0;
const GAP_BELOW_DIAGRAM: f64 = 1.5;
/// The least width and height of any diagram.
const LEAST_SIDE: f64 = 40.0;
/// If a sounding's diagram would be lower than this, its blocks go to the next page.
const LEAST_SOUNDING_HEIGHT: f64 = 70.0;
/// The limits for the width of a column of blocks.
const COLUMN_WIDTHS: Interval = Interval::new(54.0, 72.0);
/// The width of a key that starts a column.
const NARROW_KEY_WIDTH: f64 = 44.0;
/// Blocks on a page of their own may pass its edge by this much.
const OVERFLOW_TOLERANCE: f64 = 0.5;

/// If a sounding's diagram would have less than this share of the page, its blocks go to the next page.
const LEAST_SOUNDING_SHARE: f64 = 0.5;
/// The width of a column of blocks, as a share of the page's.
const COLUMN_SHARE: f64 = 0.27;
/// A page is wide if its width is more than this many times its height.
const WIDE_PAGE_ASPECT: f64 = 1.25;
/// A diagram is tall if it takes more than this share of the page's height.
const TALL_DIAGRAM_SHARE: f64 = 0.8;

/// Draws the blocks, and returns the diagram's place beside them.
pub fn share_page(
    chart: &UpperAirChart<'_>,
    canvas: &Canvas<'_>,
    figure: &mut Figure<'_>,
) -> Result<Projection> {
    let body = canvas.body();
    let full_size = fit::projection(chart, body - margins::insets(chart));
    let arranger = Arranger { chart, shaper: canvas.shaper, energy_density: full_size.energy_density() };
    let blocks = Block::all(chart);
    // Even on a wide page, a low diagram needs the width more than the height.
    let is_wide_page = body.width() > WIDE_PAGE_ASPECT * body.height();
    let is_tall_diagram = full_size.rect.height() > TALL_DIAGRAM_SHARE * body.height();
    let page = if is_wide_page && is_tall_diagram {
        arranger.at_right(&blocks, canvas).ok_or_else(no_room)?
    } else {
        arranger.above_and_below(&blocks, body)
    };

    let has_sounding = chart.analysis.is_some();
    if has_sounding && page.diagram_room.area() < LEAST_SOUNDING_SHARE * body.area() {
        return Err(no_room());
    }
    let least_height = if has_sounding { LEAST_SOUNDING_HEIGHT } else { LEAST_SIDE };
    let projection = fit_with_margins(chart, page.diagram_room, least_height)?;
    Arranger { energy_density: projection.energy_density(), ..arranger }.draw(page.blocks, figure);
    Ok(projection)
}

/// The diagram's place on a page without the blocks.
pub fn diagram_alone(chart: &UpperAirChart<'_>, canvas: &Canvas<'_>) -> Result<Projection> {
    fit_with_margins(chart, canvas.body(), LEAST_SIDE)
}

/// A page of the blocks. The key leaves out its sample of area, which is of no use away from the diagram.
pub fn blocks_alone(chart: &UpperAirChart<'_>, canvas: &Canvas<'_>) -> Result<Drawing> {
    let body = canvas.body();
    let arranger = Arranger { chart, shaper: canvas.shaper, energy_density: None };
    let placed = arranger.on_whole_page(&Block::all(chart), body).ok_or_else(no_room)?;
    let mut figure = canvas.figure();
    arranger.draw(placed.moved(body.origin().to_vec2()), &mut figure);
    Ok(figure.finish())
}

fn fit_with_margins(chart: &UpperAirChart<'_>, room: Rect, least_height: f64) -> Result<Projection> {
    let inside = room - margins::insets(chart);
    if inside.width() >= LEAST_SIDE && inside.height() >= least_height {
        Ok(fit::projection(chart, inside))
    } else {
        Err(no_room())
    }
}

struct PlacedBlock {
    block: Block,
    rect: Rect,
}

#[derive(Default)]
struct PlacedBlocks(Vec<PlacedBlock>);

impl PlacedBlocks {
    fn bounds(&self) -> Rect {
        self.0.iter().map(|placed| placed.rect).reduce(|a, b| a.union(b)).unwrap_or_default()
    }

    fn moved(mut self, by: Vec2) -> Self {
        for placed in &mut self.0 {
            placed.rect = placed.rect + by;
        }
        self
    }
}

struct SharedPage {
    diagram_room: Rect,
    blocks: PlacedBlocks,
}

/// Measures, places and draws the blocks of one diagram.
struct Arranger<'a> {
    chart: &'a UpperAirChart<'a>,
    shaper: &'a Shaper<'a>,
    /// For the key's sample of area.
    energy_density: Option<f64>,
}

impl Arranger<'_> {
    /// Columns to the right of the diagram. They start beside the heading if that leaves them room.
    fn at_right(&self, blocks: &[Block], canvas: &Canvas<'_>) -> Option<SharedPage> {
        let body = canvas.body();
        let width = (COLUMN_SHARE * body.width()).clamp(COLUMN_WIDTHS.from, COLUMN_WIDTHS.to);
        let placed = match self.in_columns(blocks, width, body.y1) {
            Some(placed) if canvas.heading.width + GAP < body.x1 - placed.bounds().x1 => placed,
            _ => self.in_columns(blocks, width, body.height())?.moved(Vec2::new(0.0, body.y0)),
        };
        let left = body.x1 - placed.bounds().x1;
        Some(SharedPage {
            diagram_room: Rect { x1: left - GAP, ..body },
            blocks: placed.moved(Vec2::new(left, 0.0)),
        })
    }

    /// A form's boxes go above the diagram, and all other blocks below it.
    fn above_and_below(&self, mut blocks: &[Block], body: Rect) -> SharedPage {
        let mut diagram_room = body;
        let mut placed = PlacedBlocks::default();
        if let [Block::Form, others @ ..] = blocks {
            let above = self.in_rows(&[Block::Form], body.width());
            diagram_room.y0 += above.bounds().y1 + GAP_ABOVE_DIAGRAM;
            placed = above.moved(body.origin().to_vec2());
            blocks = others;
        }
        let below = self.in_rows(blocks, body.width());
        let below_top = body.y1 - below.bounds().y1;
        diagram_room.y1 = below_top - GAP_BELOW_DIAGRAM;
        placed.0.extend(below.moved(Vec2::new(0.0, below_top)).0);
        SharedPage { diagram_room, blocks: placed }
    }

    /// In rows if they fit, or else in two or three columns.
    fn on_whole_page(&self, blocks: &[Block], body: Rect) -> Option<PlacedBlocks> {
        let fits = |placed: &PlacedBlocks| {
            let bounds = placed.bounds();
            bounds.y1 <= body.height() + OVERFLOW_TOLERANCE && bounds.x1 <= body.width() + OVERFLOW_TOLERANCE
        };
        let rows = self.in_rows(blocks, body.width());
        if fits(&rows) {
            return Some(rows);
        }
        let in_columns =
            |count: f64| self.in_columns(blocks, (body.width() + GAP) / count - GAP, body.height());
        [2.0, 3.0].into_iter().filter_map(in_columns).find(fits)
    }

    /// As many side by side as have room, from the origin down.
    fn in_rows(&self, mut blocks: &[Block], width: f64) -> PlacedBlocks {
        let least_width = |row: &[Block]| row.iter().map(|block| block.least_width()).sum::<f64>();
        let gaps = |row: &[Block]| GAP * (row.len() - 1) as f64;
        let fits = |row: &[Block]| least_width(row) + gaps(row) <= width;
        let mut placed = PlacedBlocks::default();
        let mut y = 0.0;
        while !blocks.is_empty() {
            let count = (2..=blocks.len()).take_while(|&count| fits(&blocks[..count])).last().unwrap_or(1);
            let (row, rest) = blocks.split_at(count);
            let mut x = 0.0;
            for &block in row {
                let block_width = block.least_width() * (width - gaps(row)) / least_width(row);
                placed
                    .0
                    .push(PlacedBlock { block, rect: self.measure(block, Point::new(x, y), block_width) });
                x += block_width + GAP;
            }
            y = placed.bounds().y1 + GAP_BETWEEN_ROWS;
            blocks = rest;
        }
        placed
    }

    /// One under another, in as many columns as they need. `None` if one is too tall for any column.
    fn in_columns(&self, blocks: &[Block], width: f64, height: f64) -> Option<PlacedBlocks> {
        let mut placed = PlacedBlocks::default();
        let mut corner = Point::ZERO;
        for &block in blocks {
            let mut rect = self.measure(block, corner, width);
            if rect.y1 > height {
                let next_column = Point::new(corner.x + width + GAP, 0.0);
                let block_width = if block == Block::Key { width.min(NARROW_KEY_WIDTH) } else { width };
                rect = self.measure(block, next_column, block_width);
            }
            if rect.y1 > height {
                return None;
            }
            corner = Point::new(rect.x0, rect.y1 + GAP);
            placed.0.push(PlacedBlock { block, rect });
        }
        Some(placed)
    }

    fn measure(&self, block: Block, corner: Point, width: f64) -> Rect {
        Rect::from_origin_size(corner, block.draw(self.chart, self.shaper, width, self.energy_density).size)
    }

    fn draw(&self, placed: PlacedBlocks, figure: &mut Figure<'_>) {
        for PlacedBlock { block, rect } in placed.0 {
            figure.layer = if matches!(block, Block::Form | Block::Key) { SCALES_LAYER } else { DATA_LAYER };
            figure.insert(
                block.draw(self.chart, self.shaper, rect.width(), self.energy_density),
                rect.origin(),
            );
        }
    }
}
