//! Packs blocks into the top left corner, beside whatever the chart takes.

use crate::plot::{Point, Rect, Size, Vec2};

/// In millimetres: from a block to the chart, to the block that it follows, and at least to any other.
const CLEARANCE: f64 = 2.0;
const BLOCK_GAP: f64 = 3.5;
const LEAST_BLOCK_GAP: f64 = 1.0;
/// A block goes as near to the corner as it can. A millimetre down counts as this much of one across.
const DOWN_WEIGHT: f64 = 0.8;

/// For each millimetre down the page, how far from the left the chart begins.
pub struct Skyline {
    free: Vec<f64>,
    size: Size,
}

impl Skyline {
    pub fn new(taken: impl Iterator<Item = Rect>, size: Size) -> Self {
        let mut free = vec![size.width + CLEARANCE; size.height.ceil() as usize];
        for rect in taken {
            let rows = (rect.y0 - CLEARANCE).max(0.0) as usize
                ..((rect.y1 + CLEARANCE).ceil() as usize).min(free.len());
            for free in free.get_mut(rows).unwrap_or_default() {
                *free = free.min(rect.x0);
            }
        }
        Self { free, size }
    }

    /// An estimate of the skyline if the chart shrank so far away from the corner.
    pub fn shrunk(&self, Vec2 { x, y }: Vec2) -> Self {
        if x == 0.0 && y == 0.0 {
            return Self { free: self.free.clone(), ..*self };
        }
        let row = |row: usize| {
            let source = (row as f64 + CLEARANCE - y) / (self.size.height - y) * self.size.height;
            let is_above_chart = source < 0.0 && y != 0.0;
            match self.free.get(source as usize) {
                Some(free) if !is_above_chart => x + free * (self.size.width - x) / self.size.width,
                _ => self.size.width + CLEARANCE,
            }
        };
        Self { free: (0..self.free.len()).map(row).collect(), ..*self }
    }

    fn holds(&self, rect: Rect) -> bool {
        rect.y1 <= self.size.height
            && self.free[rect.y0 as usize..rect.y1.ceil() as usize]
                .iter()
                .all(|free| rect.x1 + CLEARANCE <= *free + 1e-6)
    }

    /// The corner of each block, below or beside the heading or an earlier block. A block is its outline.
    pub fn pack(&self, heading: Size, blocks: &[&[Rect]]) -> Option<Vec<Point>> {
        let mut taken = vec![heading.to_rect()];
        if !self.holds(taken[0]) {
            return None;
        }
        let mut corners = Vec::new();
        let after = |edge: f64| if edge > 0.0 { edge + BLOCK_GAP } else { 0.0 };
        for block in blocks {
            let extent = block.iter().fold(Rect::ZERO, |all, rect| all.union(*rect));
            let xs = taken.iter().map(|rect| after(rect.x1)).chain([0.0]);
            let ys = || taken.iter().map(|rect| after(rect.y1)).chain([0.0]);
            let is_free = |corner: &Point| {
                let place = extent + corner.to_vec2();
                taken.iter().all(|rect| {
                    rect.is_zero_area() || !rect.inflate(LEAST_BLOCK_GAP, LEAST_BLOCK_GAP).overlaps(place)
                }) && block.iter().rev().all(|&rect| self.holds(rect + corner.to_vec2()))
            };
            let places = xs.flat_map(|x| ys().map(move |y| Point::new(x, y)));
            let corner = places
                .filter(is_free)
                .min_by(|a, b| (a.x + DOWN_WEIGHT * a.y).total_cmp(&(b.x + DOWN_WEIGHT * b.y)))?;
            taken.push(extent + corner.to_vec2());
            corners.push(corner);
        }
        Some(corners)
    }
}
