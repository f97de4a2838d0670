//! Repeats a small page, a card, on larger paper, with marks to cut along.

use super::imposed_page::{ImposedPage, Part};
use crate::math::Interval;
use crate::page::{self, Page};
use crate::plot::theme::TICK;
use crate::plot::{Figure, PathTag, Point, Rect, Shaper, Size, Vec2};
use crate::settings::Paper;
use crate::typeset::measures::copies::{BORDER, CLEAR_OF_EDGE, CROSS_ARM, INNER_MARK, OUTER_MARK};

/// In cards: one that fits exactly is counted despite rounding errors.
const COUNT_TOLERANCE: f64 = 1e-6;

pub fn copies(card: &Page, paper: Paper, shaper: &Shaper<'_>) -> ImposedPage {
    let grid = Grid::best(page::from_size(card.frame.size()), paper);
    let mut figure = Figure::new(shaper, grid.paper);
    figure.lines(&grid.cutting_marks(), &TICK, Some(PathTag::named("cutting-marks")));
    let copy = page::cropped(card, grid.card.to_rect());
    let mut parts = Vec::new();
    for row in 0..grid.rows {
        for column in 0..grid.columns {
            parts.push(Part { corner: grid.corner(column, row), frame: copy.clone() });
        }
    }
    ImposedPage { parts, marks: figure.finish() }
}

/// Whether the cards leave a border on the paper, so that they need no wide margins of their own.
pub fn cards_leave_border(Paper { short: width, long: height }: Paper, paper: Paper) -> bool {
    let cards = Grid::best(Size::new(width, height), paper).all_cards();
    cards.x0.min(cards.y0) >= BORDER
}

/// How the cards lie on one piece of paper.
struct Grid {
    paper: Size,
    card: Size,
    columns: usize,
    rows: usize,
}

/// One of the four directions from a card's corner.
struct Arm {
    direction: Vec2,
    leaves_the_cards: bool,
    /// The width of the paper's border in that direction.
    border: f64,
}

impl Grid {
    /// Keeps a border, unless that costs a card.
    fn best(card: Size, paper: Paper) -> Self {
        let bordered = Self::in_better_orientation(card, paper, BORDER);
        let tight = Self::in_better_orientation(card, paper, 0.0);
        if bordered.count() == tight.count() { bordered } else { tight }
    }

    fn in_better_orientation(card: Size, Paper { short, long }: Paper, border: f64) -> Self {
        let portrait = Self::new(card, Size::new(short, long), border);
        let landscape = Self::new(card, Size::new(long, short), border);
        if landscape.count() > portrait.count() { landscape } else { portrait }
    }

    fn new(card: Size, paper: Size, border: f64) -> Self {
        let count = |room: f64, side: f64| ((room - 2.0 * border) / side + COUNT_TOLERANCE) as usize;
        Self { paper, card, columns: count(paper.width, card.width), rows: count(paper.height, card.height) }
    }

    fn count(&self) -> usize {
        self.columns * self.rows
    }

    fn all_cards(&self) -> Rect {
        let size = Size::new(self.card.width * self.columns as f64, self.card.height * self.rows as f64);
        Rect::from_center_size(self.paper.to_rect().center(), size)
    }

    fn corner(&self, column: usize, row: usize) -> Point {
        self.all_cards().origin() + Vec2::new(column as f64 * self.card.width, row as f64 * self.card.height)
    }

    fn cutting_marks(&self) -> Vec<Vec<Point>> {
        let mut marks = Vec::new();
        for column in 0..=self.columns {
            for row in 0..=self.rows {
                marks.extend(self.marks_at_corner(column, row));
            }
        }
        marks
    }

    /// A cross where four cards meet, and elsewhere a line that points out from the cards.
    fn marks_at_corner(&self, column: usize, row: usize) -> Vec<Vec<Point>> {
        let borders = self.all_cards().origin();
        let arms = [
            Arm { direction: Vec2::new(-1.0, 0.0), leaves_the_cards: column == 0, border: borders.x },
            Arm {
                direction: Vec2::new(1.0, 0.0),
                leaves_the_cards: column == self.columns,
                border: borders.x,
            },
            Arm { direction: Vec2::new(0.0, -1.0), leaves_the_cards: row == 0, border: borders.y },
            Arm { direction: Vec2::new(0.0, 1.0), leaves_the_cards: row == self.rows, border: borders.y },
        ];
        let is_between_cards = arms.iter().all(|arm| !arm.leaves_the_cards);
        let corner = self.corner(column, row);
        let mut marks = Vec::new();
        for arm in arms {
            let distances = if is_between_cards {
                Interval::new(0.0, CROSS_ARM)
            } else if !arm.leaves_the_cards {
                continue;
            } else if arm.border >= BORDER {
                Interval::new(OUTER_MARK.from, OUTER_MARK.to.min(arm.border - CLEAR_OF_EDGE))
            } else {
                Interval::new(arm.border - INNER_MARK, arm.border)
            };
            let [start, end] = distances.ends().map(|distance| corner + arm.direction * distance);
            // The paper's own edge needs no cutting.
            if self.paper.to_rect().inset(-CLEAR_OF_EDGE).contains(start.midpoint(end)) {
                marks.push(vec![start, end]);
            }
        }
        marks
    }
}
