//! A chart's page, with its example and whatever tables fit beneath it.

use super::Setup;
use super::layout::{Blocks, Page};
use super::table_plan::Planner;
use crate::compose::{Canvas, Chart, Section};
use crate::error::{Error, Result};
use crate::plot::{Drawing, Point, Rect, Size, Vec2};

/// The most of the page's height that tables may take from a chart.
const TABLE_SHARE: f64 = 0.36;
/// Below this, in scaled millimetres, no chart has room for its scales and key.
const LEAST_SIDE: f64 = 70.0;

impl Setup<'_> {
    pub fn chart_pages(&self, section: &Section<'_>, chart: &Chart<'_>) -> Result<Vec<Page>> {
        let is_landscape = self.orientations(chart.prefers_landscape)[0];
        let (frame, scale) = (self.chart_frame(section, is_landscape)?, self.scale());
        let (mut page, mut room, whole) = (frame.page, frame.room, frame.room.size());
        if let Some(text) = &chart.example {
            room.y1 -= self.example(text, Point::ZERO, room.width(), &mut Blocks::default());
            self.example(text, Point::new(room.x0, room.y1), room.width(), &mut page.blocks);
            room.y1 -= 2.0 * scale;
        }
        let spare = (TABLE_SHARE * room.height()).min(room.height() - 105.0 * scale);
        let stack = |top: f64, blocks: &mut Blocks| {
            chart.tables.iter().try_fold(top, |y, table| {
                let planner = Planner::new(table, self.shaper, scale);
                let size = Size::new(room.width(), top + spare - y);
                let plan = planner.best(size, 0.0).filter(|plan| plan.pages.len() == 1)?;
                Some(
                    planner.place(
                        &plan,
                        &plan.pages[0],
                        Rect::from_origin_size((room.x0, y), size),
                        1.0,
                        None,
                        blocks,
                    ) + 2.2 * scale,
                )
            })
        };
        let mut further = Vec::new();
        match stack(0.0, &mut Blocks::default()) {
            Some(height) if height > 0.0 => {
                stack(room.y1 - height + 2.2 * scale, &mut page.blocks);
                room.y1 -= height;
            }
            _ => further = self.overflow_pages(section, chart, is_landscape)?,
        }
        let canvas =
            Canvas { shaper: self.shaper, size: room.size() / scale, heading: frame.heading / scale };
        if canvas.body().size().min_side() < LEAST_SIDE {
            return Err(Error::new("the page has too little room for this chart")
                .hint("use larger paper, a smaller margin, or a shorter title and note"));
        }
        let place = |page: Page, drawing: Drawing| {
            page.with_drawing(drawing.transformed(scale, Vec2::ZERO), room.origin())
        };
        let pages = match ((chart.draw)(&canvas), &chart.split) {
            (Err(_), Some([first, second])) => vec![
                place(page, first(&canvas)?),
                place(
                    self.chart_frame(section, is_landscape)?.page,
                    second(&Canvas { size: whole / scale, ..canvas })?,
                ),
            ],
            (drawing, _) => vec![place(page, drawing?)],
        };
        Ok(pages.into_iter().chain(further).collect())
    }

    /// A chart's tables on one page together if they fit, or else each on its own pages.
    fn overflow_pages(
        &self,
        section: &Section<'_>,
        chart: &Chart<'_>,
        is_landscape: bool,
    ) -> Result<Vec<Page>> {
        if chart.tables.is_empty() {
            return Ok(Vec::new());
        }
        let frame = self.section_frame(section, is_landscape)?;
        let (mut page, room) = (frame.page.clone(), frame.body());
        let together = chart.tables.iter().try_fold(room.y0, |y, table| {
            let (planner, rest) = (Planner::new(table, self.shaper, self.scale()), Rect { y0: y, ..room });
            let plan = planner.best(rest.size(), 9.0 * self.scale())?;
            plan.pages.iter().try_fold(y, |y, panels| {
                let bottom =
                    planner.place(&plan, panels, Rect { y0: y, ..room }, 1.25, None, &mut page.blocks);
                (bottom <= room.y1).then_some(bottom + 6.0 * self.scale())
            })
        });
        if together.is_some() {
            return Ok(vec![page]);
        }
        let pages = chart
            .tables
            .iter()
            .map(|table| self.table_pages(section, table, &self.orientations(is_landscape), 9.0));
        Ok(pages.collect::<Result<Vec<_>>>()?.concat())
    }
}
