//! Shares the page between the diagram and the blocks that stand beside it.

use super::blocks::Block;
use super::projection::Projection;
use super::{UpperAirChart, margins};
use crate::compose::Canvas;
use crate::error::{Error, Result};
use crate::plot::theme::{DATA_LAYER, SCALES_LAYER};
use crate::plot::{Drawing, Figure, Point, Rect, Shaper, Vec2};

const GAP: f64 = 4.0;
const BESIDE_DIAGRAM: f64 = 1.5;
const LEAST_SIDE: f64 = 40.0;
/// A diagram that is lower than this, or has less than this share of the page, sends its analysis overleaf.
const LEAST_ANALYSED_HEIGHT: f64 = 70.0;
const LEAST_SHARE: f64 = 0.5;
/// The width of a column of blocks, as a share of the page and in millimetres.
const COLUMN_SHARE: f64 = 0.27;
const COLUMN_WIDTHS: (f64, f64) = (54.0, 72.0);
/// A key in a column of its own needs no more.
const LONE_KEY_WIDTH: f64 = 44.0;

/// Draws what stands beside the diagram, and returns the diagram's place.
pub type Arrange = fn(&UpperAirChart<'_>, &Canvas<'_>, &mut Figure<'_>) -> Result<Projection>;

/// Blocks, each with its place.
#[derive(Default)]
struct Placed(Vec<(Block, Rect)>);

impl Placed {
    fn extent(&self) -> Rect {
        self.0.iter().map(|(_, rect)| *rect).reduce(|a, b| a.union(b)).unwrap_or_default()
    }

    fn moved(self, by: Vec2) -> Self {
        Self(self.0.into_iter().map(|(block, rect)| (block, rect + by)).collect())
    }
}

/// Measures and draws the blocks of one diagram.
struct Setter<'a> {
    model: &'a UpperAirChart<'a>,
    shaper: &'a Shaper<'a>,
    energy: Option<f64>,
}

impl Setter<'_> {
    fn rect(&self, block: Block, corner: Point, width: f64) -> Rect {
        Rect::from_origin_size(corner, block.draw(self.model, self.shaper, width, self.energy).size)
    }

    /// As many side by side as have room, from the origin down.
    fn in_rows(&self, mut blocks: &[Block], width: f64) -> Placed {
        let least = |row: &[Block]| row.iter().map(|block| block.least_width()).sum::<f64>();
        let gaps = |row: &[Block]| GAP * (row.len() - 1) as f64;
        let mut placed = Placed::default();
        let mut y = 0.0;
        while !blocks.is_empty() {
            let fits = |count: &usize| least(&blocks[..*count]) + gaps(&blocks[..*count]) <= width;
            let row;
            (row, blocks) = blocks.split_at((2..=blocks.len()).take_while(fits).last().unwrap_or(1));
            let mut x = 0.0;
            for &block in row {
                let own = block.least_width() * (width - gaps(row)) / least(row);
                placed.0.push((block, self.rect(block, Point::new(x, y), own)));
                x += own + GAP;
            }
            y = placed.extent().y1 + 0.6 * GAP;
        }
        placed
    }

    /// One under another, in as many columns as they need; `None` if one is too tall for any.
    fn in_columns(&self, blocks: &[Block], width: f64, height: f64) -> Option<Placed> {
        let mut placed = Placed::default();
        let mut corner = Point::ZERO;
        for &block in blocks {
            let mut rect = self.rect(block, corner, width);
            if rect.y1 > height {
                let own = if block == Block::Key { width.min(LONE_KEY_WIDTH) } else { width };
                rect = self.rect(block, Point::new(corner.x + width + GAP, 0.0), own);
            }
            if rect.y1 > height {
                return None;
            }
            corner = Point::new(rect.x0, rect.y1 + GAP);
            placed.0.push((block, rect));
        }
        Some(placed)
    }

    fn draw(&self, placed: Placed, figure: &mut Figure<'_>) {
        for (block, rect) in placed.0 {
            figure.layer = if matches!(block, Block::Form | Block::Key) { SCALES_LAYER } else { DATA_LAYER };
            figure.insert(block.draw(self.model, self.shaper, rect.width(), self.energy), rect.origin());
        }
    }
}

fn no_room() -> Error {
    Error::new("the page has too little room for this diagram and its key")
        .hint("use larger paper, portrait orientation, less under `show`, or a shorter title and note")
}

fn fitted(model: &UpperAirChart<'_>, room: Rect, least_height: f64) -> Result<Projection> {
    let plot = room - margins::insets(model);
    (plot.x1 - plot.x0 >= LEAST_SIDE && plot.y1 - plot.y0 >= least_height)
        .then(|| Projection::new(model, plot))
        .ok_or_else(no_room)
}

pub fn diagram_alone(
    model: &UpperAirChart<'_>,
    canvas: &Canvas<'_>,
    _: &mut Figure<'_>,
) -> Result<Projection> {
    fitted(model, canvas.body(), LEAST_SIDE)
}

/// What [`diagram_alone`] leaves out, but for the sample of area, which is of no use on another page.
pub fn overleaf(model: &UpperAirChart<'_>, canvas: &Canvas<'_>) -> Result<Drawing> {
    let body = canvas.body();
    let setter = Setter { model, shaper: canvas.shaper, energy: None };
    let blocks = Block::all(model);
    let is_within = |placed: &Placed| {
        placed.extent().y1 <= body.height() + 0.5 && placed.extent().x1 <= body.width() + 0.5
    };
    let in_columns =
        |count: f64| setter.in_columns(&blocks, (body.width() + GAP) / count - GAP, body.height());
    let placed = Some(setter.in_rows(&blocks, body.width())).filter(is_within);
    let placed = placed
        .or_else(|| [2.0, 3.0].into_iter().filter_map(in_columns).find(is_within))
        .ok_or_else(no_room)?;
    let mut figure = canvas.figure();
    setter.draw(placed.moved(body.origin().to_vec2()), &mut figure);
    Ok(figure.finish())
}

pub fn arrange(
    model: &UpperAirChart<'_>,
    canvas: &Canvas<'_>,
    figure: &mut Figure<'_>,
) -> Result<Projection> {
    let body = canvas.body();
    let has_analysis = model.analysis.is_some();
    let trial = Projection::new(model, body - margins::insets(model));
    let setter = Setter { model, shaper: canvas.shaper, energy: trial.energy_density() };
    let blocks = Block::all(model);
    // A low, wide diagram gains more from the width than it would from the height.
    let is_wide = body.width() > 1.25 * body.height() && trial.rect.height() > 0.8 * body.height();
    let (room, placed) = if is_wide {
        let width = (COLUMN_SHARE * body.width()).clamp(COLUMN_WIDTHS.0, COLUMN_WIDTHS.1);
        let beside_heading = setter.in_columns(&blocks, width, body.y1);
        let placed =
            beside_heading.filter(|placed| canvas.heading.width + GAP < body.x1 - placed.extent().x1);
        let below_heading =
            || Some(setter.in_columns(&blocks, width, body.height())?.moved(Vec2::new(0.0, body.y0)));
        let placed = placed.or_else(below_heading).ok_or_else(no_room)?;
        let left = body.x1 - placed.extent().x1;
        (Rect { x1: left - GAP, ..body }, placed.moved(Vec2::new(left, 0.0)))
    } else {
        let is_form = blocks[0] == Block::Form;
        let (above, below) = blocks.split_at(usize::from(is_form));
        let [above, below] = [above, below].map(|blocks| setter.in_rows(blocks, body.width()));
        let y0 = body.y0 + if is_form { above.extent().y1 + 2.0 } else { 0.0 };
        let y1 = body.y1 - below.extent().y1;
        let placed = [above.moved(body.origin().to_vec2()).0, below.moved(Vec2::new(0.0, y1)).0].concat();
        (Rect { y0, y1: y1 - BESIDE_DIAGRAM, ..body }, Placed(placed))
    };
    if has_analysis && room.area() < LEAST_SHARE * body.area() {
        return Err(no_room());
    }
    let projection = fitted(model, room, if has_analysis { LEAST_ANALYSED_HEIGHT } else { LEAST_SIDE })?;
    Setter { energy: projection.energy_density(), ..setter }.draw(placed, figure);
    Ok(projection)
}
