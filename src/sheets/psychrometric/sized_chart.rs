//! The chart at one size on the page, which decides how fine its lines and scales are.

use super::chart::PsychrometricChart;
use super::projection::Projection;
use crate::compose::Canvas;
use crate::compose::line_steps::LineBudget;
use crate::plot::{Point, Vec2};

/// The enlargement of A1 paper, from which on a chart hangs on a wall.
const WALL_SCALE: f64 = 1.9;
/// The steps between lines of humidity, in per cent.
pub const USUAL_HUMIDITY_STEP: f64 = 10.0;
const LARGE_PAPER_HUMIDITY_STEP: f64 = 5.0;
const WALL_HUMIDITY_STEP: f64 = 2.0;

pub struct SizedChart<'a> {
    pub model: &'a PsychrometricChart<'a>,
    pub projection: &'a Projection<'a>,
    pub budget: LineBudget,
    /// The gaps between lines are divided by this, which grows with the paper.
    pub fineness: f64,
    /// Between lines of humidity, in per cent.
    pub humidity_step: f64,
}

impl<'a> SizedChart<'a> {
    pub fn new(
        model: &'a PsychrometricChart<'a>,
        projection: &'a Projection<'a>,
        canvas: &Canvas<'_>,
    ) -> Self {
        let humidity_step = if canvas.scale >= WALL_SCALE {
            WALL_HUMIDITY_STEP
        } else if canvas.is_large() {
            LARGE_PAPER_HUMIDITY_STEP
        } else {
            USUAL_HUMIDITY_STEP
        };
        Self {
            model,
            projection,
            budget: LineBudget::default(),
            fineness: canvas.line_density(),
            humidity_step,
        }
    }
}

/// A straight edge of the chart, with the depth that its scales have taken so far.
pub struct Edge {
    pub ends: (Point, Point),
    pub outward: Vec2,
    pub depth: f64,
}
