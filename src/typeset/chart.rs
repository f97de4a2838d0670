//! A chart's page, with its example and whatever tables fit beneath it.

use super::layout::{Blocks, Layout};
use super::measures::{chart, example};
use super::table_columns::Planner;
use super::{Draft, Setup, drafts};
use crate::compose::{Canvas, Chart, Draw, Section, Table};
use crate::error::{Error, Result};
use crate::page::SharedFrames;
use crate::plot::{Point, Rect, Size, Vec2};

impl Setup<'_> {
    pub fn chart_pages<'s>(&'s self, section: &Section<'_>, chart: &'s Chart<'_>) -> Result<Vec<Draft<'s>>> {
        let scale = self.scale();
        let is_landscape = self.orientations(chart.prefers_landscape)[0];
        let surround = self.chart_surround(section, is_landscape)?;
        let mut layout = surround.layout.clone();
        let mut room = surround.room;
        room.y1 -= self.remark(section.remark.as_deref(), room, &mut Blocks::default());
        self.remark(
            section.remark.as_deref(),
            Rect { y0: room.y1 + example::BELOW_CHART * scale, ..room },
            &mut layout.blocks,
        );
        if let Some(text) = &chart.example {
            room.y1 -= self.example_height(text, room.width());
            self.example(text, Point::new(room.x0, room.y1), room.width(), &mut layout.blocks);
            room.y1 -= example::BELOW_CHART * scale;
        }
        let mut further = Vec::new();
        if !chart.tables.is_empty() {
            match self.tables_beneath(&chart.tables, room) {
                Some((blocks, height)) => {
                    layout.blocks.append(blocks);
                    room.y1 -= height;
                }
                None => further = self.overflow_pages(section, &chart.tables, is_landscape)?,
            }
        }
        let canvas = Canvas {
            shaper: self.shaper,
            size: room.size() / scale,
            heading: surround.heading / scale,
            scale,
        };
        if canvas.body().size().min_side() < chart::LEAST_SIDE {
            return Err(Error::new("the page has too little room for this chart")
                .hint("use larger paper, a smaller margin, `notes: none`, `example: false`, or a shorter title and note"));
        }
        let draft = |layout: Layout, size: Size, draw: &'s Draw<'_>| {
            let figure = Some(Rect::from_origin_size(room.origin(), size).into());
            let canvas = Canvas { size: size / scale, ..canvas };
            let draw = move |shared: &SharedFrames| {
                Ok(self.figure(draw(&canvas)?.transformed(scale, Vec2::ZERO), shared))
            };
            Draft { layout: Layout { figure, ..layout }, draw: Some(Box::new(draw)) }
        };
        let drawings = chart.drawings(&canvas);
        let mut pages = vec![draft(layout, room.size(), drawings[0])];
        pages.extend(drawings.get(1).map(|second| draft(surround.layout, surround.room.size(), second)));
        pages.extend(drafts(further));
        Ok(pages)
    }

    /// The tables at the bottom of `room`, and the height that they take; `None` if they need too much.
    fn tables_beneath(&self, tables: &[Table<'_>], room: Rect) -> Option<(Blocks, f64)> {
        let scale = self.scale();
        let gap = chart::ABOVE_TABLE * scale;
        let spare =
            (chart::TABLE_SHARE * room.height()).min(room.height() - chart::HEIGHT_ABOVE_TABLES * scale);
        let mut blocks = Blocks::default();
        let mut height = 0.0;
        for table in tables {
            let planner = Planner::new(table, self.shaper, scale);
            let size = Size::new(room.width(), spare - height);
            let plan = planner.best(size, 0.0).filter(|plan| plan.pages.len() == 1)?;
            let rest = Rect::from_origin_size((room.x0, height), size);
            height = planner.place(&plan, &plan.pages[0], rest, 1.0, None, &mut blocks) + gap;
        }
        Some((blocks.lowered(room.y1 - height + gap), height))
    }

    /// A chart's tables on one page together if they fit, or else each on its own pages.
    fn overflow_pages(
        &self,
        section: &Section<'_>,
        tables: &[Table<'_>],
        is_landscape: bool,
    ) -> Result<Vec<Layout>> {
        let surround = self.section_surround(section, is_landscape)?;
        if let Some(blocks) = self.tables_together(tables, surround.body()) {
            return Ok(vec![Layout { blocks, ..surround.layout }]);
        }
        let orientations = self.orientations(is_landscape);
        let mut layouts = Vec::new();
        for table in tables {
            layouts.extend(self.table_pages(
                (section, None),
                table,
                &orientations,
                chart::OVERFLOW_POINTS,
            )?);
        }
        Ok(layouts)
    }

    fn tables_together(&self, tables: &[Table<'_>], mut room: Rect) -> Option<Blocks> {
        let scale = self.scale();
        let mut blocks = Blocks::default();
        for table in tables {
            let planner = Planner::new(table, self.shaper, scale);
            let plan = planner.best(room.size(), chart::OVERFLOW_POINTS * scale)?;
            for panels in &plan.pages {
                let bottom = planner.place(&plan, panels, room, chart::OVERFLOW_STRETCH, None, &mut blocks);
                if bottom > room.y1 {
                    return None;
                }
                room.y0 = bottom + chart::BETWEEN_OVERFLOW_TABLES * scale;
            }
        }
        Some(blocks)
    }
}
