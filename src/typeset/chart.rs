//! A chart's page, with its example and whatever tables fit beneath it.

use super::draft::{Draft, drafts};
use super::layout::{Blocks, Layout};
use super::measures::{chart, example};
use super::messages;
use super::setup::{Orientation, Setup};
use super::table::{Placement, Planner, TablePages};
use crate::compose::{Canvas, Chart, Draw, Section, Table};
use crate::error::Result;
use crate::page::SharedFrames;
use crate::plot::{Point, Rect, Size, Vec2};

impl Setup<'_> {
    pub fn chart_pages<'s>(&'s self, section: &Section<'_>, chart: &'s Chart<'_>) -> Result<Vec<Draft<'s>>> {
        let scale = self.scale();
        let orientation = self.orientation(Orientation::preferred_by(chart));
        let surround = self.chart_surround(section, orientation)?;
        let mut layout = surround.layout.clone();

        // The remark, the example and the tables each take their height from the bottom of the room.
        let mut room = surround.room;
        let remark = section.remark.as_deref();
        room.y1 -= self.remark_height(remark, room);
        self.place_remark(
            remark,
            Rect { y0: room.y1 + example::BELOW_CHART * scale, ..room },
            &mut layout.blocks,
        );
        if let Some(text) = &chart.example {
            room.y1 -= self.example_height(text, room.width());
            self.place_example(text, Point::new(room.x0, room.y1), room.width(), &mut layout.blocks);
            room.y1 -= example::BELOW_CHART * scale;
        }
        let mut table_pages = Vec::new();
        match self.place_tables_beneath(&chart.tables, room, &mut layout.blocks) {
            Some(height) => room.y1 -= height,
            None => table_pages = self.overflow_pages(section, &chart.tables, orientation)?,
        }

        let canvas = Canvas { heading: surround.heading / scale, ..self.canvas(room.size()) };
        if canvas.body().size().min_side() < chart::LEAST_SIDE {
            return Err(messages::no_room_for_chart_on_page());
        }
        let drawings = chart.drawings(&canvas);
        let mut pages = vec![self.chart_draft(layout, room, surround.heading, drawings[0])];
        if let Some(second) = drawings.get(1) {
            pages.push(self.chart_draft(surround.layout, surround.room, surround.heading, second));
        }
        pages.extend(drafts(table_pages));
        Ok(pages)
    }

    /// The figure fills `area`, but for the corner that the heading takes.
    fn chart_draft<'s>(&'s self, layout: Layout, area: Rect, heading: Size, draw: &'s Draw<'_>) -> Draft<'s> {
        let scale = self.scale();
        let canvas = Canvas { heading: heading / scale, ..self.canvas(area.size()) };
        let draw = move |shared: &SharedFrames| {
            Ok(self.figure(draw(&canvas)?.transformed(scale, Vec2::ZERO), shared))
        };
        let figure = Rect::from_origin_size(area.origin(), area.size());
        Draft { layout: Layout { figure: Some(figure.into()), ..layout }, draw: Some(Box::new(draw)) }
    }

    /// Places the tables at the bottom of `room`, and returns the height that they take.
    /// If they need too much, it places nothing and returns `None`.
    fn place_tables_beneath(&self, tables: &[Table<'_>], room: Rect, blocks: &mut Blocks) -> Option<f64> {
        let scale = self.scale();
        let gap = chart::ABOVE_TABLE * scale;
        let most_height =
            (chart::TABLE_SHARE * room.height()).min(room.height() - chart::HEIGHT_ABOVE_TABLES * scale);
        let mut placed = Blocks::default();
        let mut height = 0.0;
        for table in tables {
            let planner = Planner::new(table, self.shaper, scale);
            let size = Size::new(room.width(), most_height - height);
            let plan = planner.plan_in_smallest_type(size)?;
            let [panels] = plan.pages.as_slice() else { return None };
            let rest = Rect::from_origin_size(Point::new(room.x0, height), size);
            let placement = Placement { room: rest, stretch: 1.0, marked: None };
            height = planner.place(&plan, panels, placement, &mut placed) + gap;
        }
        blocks.append(placed.moved(Vec2::new(0.0, room.y1 - height + gap)));
        Some(height)
    }

    /// A chart's tables on one page together if they fit, or else each on its own pages.
    fn overflow_pages(
        &self,
        section: &Section<'_>,
        tables: &[Table<'_>],
        orientation: Orientation,
    ) -> Result<Vec<Layout>> {
        let surround = self.section_surround(section, orientation)?;
        if let Some(blocks) = self.tables_together(tables, surround.body()) {
            return Ok(vec![Layout { blocks, ..surround.layout }]);
        }
        let mut layouts = Vec::new();
        for table in tables {
            layouts.extend(self.table_pages(&TablePages {
                section,
                table,
                remark: None,
                preferred_orientation: orientation,
                largest_points: chart::OVERFLOW_POINTS,
            })?);
        }
        Ok(layouts)
    }

    /// The tables one below another. `None` if they do not fit the room.
    fn tables_together(&self, tables: &[Table<'_>], mut room: Rect) -> Option<Blocks> {
        let scale = self.scale();
        let mut blocks = Blocks::default();
        for table in tables {
            let planner = Planner::new(table, self.shaper, scale);
            let plan = planner.best_plan(room.size(), chart::OVERFLOW_POINTS * scale)?;
            for panels in &plan.pages {
                let placement = Placement { room, stretch: chart::OVERFLOW_STRETCH, marked: None };
                let bottom = planner.place(&plan, panels, placement, &mut blocks);
                if bottom > room.y1 {
                    return None;
                }
                room.y0 = bottom + chart::BETWEEN_OVERFLOW_TABLES * scale;
            }
        }
        Some(blocks)
    }
}
