//! A chart, which is drawn only when the space for it is known.

use super::table::Table;
use crate::error::Result;
use crate::plot::{Drawing, Figure, Rect, Shaper, Size};

/// The scale from which paper counts as large: about A3.
const LARGE_SCALE: f64 = 1.12;
const GAP_BELOW_HEADING_MM: f64 = 2.5;

pub type Draw<'a> = Box<dyn Fn(&Canvas<'_>) -> Result<Drawing> + 'a>;

pub struct Chart<'a> {
    pub prefers_landscape: bool,
    /// Whether the chart reaches up beside the page's heading, which should then be narrow.
    pub rises_beside_heading: bool,
    pub draw: Draw<'a>,
    pub split: Option<Split<'a>>,
    /// The worked example.
    pub example: Option<String>,
    /// These are set under the chart, or on further pages.
    pub tables: Vec<Table<'a>>,
}

/// A chart on two pages, for paper that has no room for it on one.
pub struct Split<'a> {
    pub is_needed: Box<dyn Fn(&Canvas<'_>) -> bool + 'a>,
    pub pages: [Draw<'a>; 2],
}

impl<'a> Chart<'a> {
    /// A chart on one page, which prefers landscape paper.
    pub fn new(example: Option<String>, draw: impl Fn(&Canvas<'_>) -> Result<Drawing> + 'a) -> Self {
        Self {
            prefers_landscape: true,
            rises_beside_heading: false,
            draw: Box::new(draw),
            split: None,
            example,
            tables: Vec::new(),
        }
    }

    /// The function that draws each page of the chart.
    pub fn drawings(&self, canvas: &Canvas<'_>) -> Vec<&Draw<'a>> {
        match &self.split {
            Some(Split { is_needed, pages }) if is_needed(canvas) => pages.iter().collect(),
            _ => vec![&self.draw],
        }
    }
}

/// The space for a chart, in millimetres as if the paper were A4: larger paper scales it up.
pub struct Canvas<'a> {
    pub shaper: &'a Shaper<'a>,
    pub size: Size,
    /// The space that the page's heading takes, in the top left corner.
    pub heading: Size,
    /// How much the drawing is then enlarged.
    pub scale: f64,
}

impl<'a> Canvas<'a> {
    /// An empty figure, in which labels keep clear of the heading.
    pub fn figure(&self) -> Figure<'a> {
        let mut figure = Figure::new(self.shaper, self.size);
        figure.reserve(self.heading.to_rect());
        figure
    }

    /// The factor by which lines may be closer than on A4, since a larger sheet is also read from close by.
    pub fn line_density(&self) -> f64 {
        self.scale.max(1.0).sqrt()
    }

    /// Whether the paper is about A3, or larger.
    pub fn is_large(&self) -> bool {
        self.scale >= LARGE_SCALE
    }

    /// The space below the heading.
    pub fn body(&self) -> Rect {
        let gap = if self.heading.height > 0.0 { GAP_BELOW_HEADING_MM } else { 0.0 };
        Rect::new(0.0, self.heading.height + gap, self.size.width, self.size.height)
    }
}
