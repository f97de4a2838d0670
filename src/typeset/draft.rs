//! A layout whose figure is still to be drawn, so that Typst can set its surround meanwhile.

use super::layout::{DrawnFigure, Layout};
use crate::error::Result;
use crate::page::SharedFrames;

pub type DrawFigure<'a> = Box<dyn FnOnce(&SharedFrames) -> Result<DrawnFigure> + 'a>;

pub struct Draft<'a> {
    pub layout: Layout,
    pub draw: Option<DrawFigure<'a>>,
}

impl From<Layout> for Draft<'_> {
    fn from(layout: Layout) -> Self {
        Self { layout, draw: None }
    }
}

impl Draft<'_> {
    pub fn draw_figure(mut self, shared: &SharedFrames) -> Result<Layout> {
        if let Some(draw) = self.draw {
            self.layout.drawn = Some(draw(shared)?);
        }
        Ok(self.layout)
    }
}

/// Wraps layouts that have nothing left to draw.
pub fn drafts<'a>(layouts: Vec<Layout>) -> Vec<Draft<'a>> {
    layouts.into_iter().map(Draft::from).collect()
}
