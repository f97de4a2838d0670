//! A piece is a table or a chart at a size of its own, under a small caption: in a handout, or bare.

use super::layout::{Blocks, DrawnFigure};
use super::measures::{chart, example, piece};
use super::messages;
use super::setup::Setup;
use super::table::{Example, Placement, Plan, Planner};
use crate::compose::{Draw, Table};
use crate::error::Result;
use crate::page::SharedFrames;
use crate::plot::{Point, Rect, Size, Vec2};

/// Everything in it is placed from a top left corner of (0, 0).
#[derive(Clone, Default)]
pub struct Piece {
    pub size: Size,
    pub blocks: Blocks,
    pub figure: Option<PlacedFigure>,
}

#[derive(Clone)]
pub struct PlacedFigure {
    pub corner: Point,
    pub drawn: DrawnFigure,
}

/// Any of these may be empty.
#[derive(Clone, Default)]
pub struct Caption<'a> {
    pub title: &'a str,
    /// Where the piece is valid, and under which conditions.
    pub detail: String,
    pub remark: &'a str,
}

impl Setup<'_> {
    /// Places the caption at the top of a piece, and returns the height that it takes.
    fn place_caption(&self, caption: &Caption<'_>, width: f64, blocks: &mut Blocks) -> f64 {
        let scale = self.scale();
        let detail_style = self.style(piece::DETAIL_POINTS);
        let texts = [
            ("head", caption.title, self.style(piece::TITLE_POINTS).bold()),
            ("subtitle", caption.detail.as_str(), detail_style),
            ("body", caption.remark, detail_style),
        ];
        let mut next_top = 0.0;
        let mut height = 0.0;
        for (role, text, style) in texts {
            if text.is_empty() {
                continue;
            }
            let lines = self.paragraph(role, text, style, Point::new(0.0, next_top), width);
            next_top = lines.bottom() + piece::ABOVE_DETAIL * scale;
            height = lines.bottom() + piece::BELOW_CAPTION * scale;
            blocks.texts.push(lines);
        }
        height
    }

    fn caption_height(&self, caption: &Caption<'_>, width: f64) -> f64 {
        self.place_caption(caption, width, &mut Blocks::default())
    }

    /// Places an example below `y`, and returns the y below it.
    fn place_example_below(&self, text: &str, y: f64, width: f64, blocks: &mut Blocks) -> f64 {
        let top = y + example::BELOW_CHART * self.scale();
        top + self.place_example(text, Point::new(0.0, top), width, blocks)
    }

    /// One piece, unless the table is larger than `room`. Only the first has the example.
    pub fn table_pieces(&self, caption: &Caption<'_>, table: &Table<'_>, room: Size) -> Result<Vec<Piece>> {
        let scale = self.scale();
        let planner = Planner::new(table, self.shaper, scale);
        let least_width = (piece::LEAST_TABLE_WIDTH * scale).min(room.width);
        let reserved = piece::RESERVED_HEIGHT * scale * if table.example.is_some() { 2.0 } else { 1.0 };
        let around = self.caption_height(caption, least_width) + reserved;
        let table_room = Size::new(room.width, (room.height - around) / piece::TABLE_STRETCH);
        let plan = self.plan_for_piece(&planner, table_room).ok_or_else(messages::no_room_for_table)?;
        let mut pieces = Vec::new();
        for (index, panels) in plan.pages.iter().enumerate() {
            let wanted_width = piece::TABLE_WIDTH_FACTOR * planner.least_page_width(&plan, panels);
            let width = wanted_width.clamp(least_width, room.width);
            let mut blocks = Blocks::default();
            let top = self.place_caption(caption, width, &mut blocks);
            let example = if index == 0 { Example::in_panel(table, &panels[0]) } else { None };
            let placement = Placement {
                room: Rect::new(0.0, top, width, room.height),
                stretch: piece::TABLE_STRETCH,
                marked: example.as_ref().map(|example| example.cell),
            };
            let mut bottom = planner.place(&plan, panels, placement, &mut blocks);
            if let Some(example) = example {
                bottom = self.place_example_below(&example.text, bottom, width, &mut blocks);
            }
            pieces.push(Piece { size: Size::new(width, bottom), blocks, figure: None });
        }
        Ok(pieces)
    }

    /// A list is kept short, in panels side by side, if its type then stays large enough.
    fn plan_for_piece(&self, planner: &Planner<'_>, room: Size) -> Option<Plan> {
        let points = piece::TABLE_POINTS * self.scale();
        if planner.table.is_list {
            for height in piece::LIST_HEIGHTS.map(|height| height * self.scale()) {
                if height < room.height
                    && let Some(plan) = planner.best_plan(Size::new(room.width, height), points)
                    && plan.pages.len() == 1
                    && plan.points + piece::MOST_POINTS_LOST >= points
                {
                    return Some(plan);
                }
            }
        }
        planner.best_plan(room, points)
    }

    /// What a chart's caption and example add to the height of its figure.
    pub fn height_around_chart(&self, caption: &Caption<'_>, example: Option<&str>, width: f64) -> f64 {
        let below = match example {
            Some(text) => example::BELOW_CHART * self.scale() + self.example_height(text, width),
            None => 0.0,
        };
        self.caption_height(caption, width) + below
    }

    /// The figure has at most this size, and is cropped to what is drawn.
    pub fn chart_piece(
        &self,
        caption: &Caption<'_>,
        draw: &Draw<'_>,
        example: Option<&str>,
        size: Size,
    ) -> Result<Piece> {
        let canvas = self.canvas(size);
        if canvas.size.min_side() < chart::LEAST_SIDE {
            return Err(messages::no_room_for_chart());
        }
        let drawing = draw(&canvas)?.cropped().transformed(self.scale(), Vec2::ZERO);
        let least_width =
            if caption.title.is_empty() { piece::LEAST_WIDTH_WITH_NOTES.min(size.width) } else { size.width };
        let width = drawing.size.width.max(least_width);
        let mut blocks = Blocks::default();
        let top = self.place_caption(caption, width, &mut blocks);
        let corner = Point::new((width - drawing.size.width) / 2.0, top);
        let mut bottom = top + drawing.size.height;
        if let Some(text) = example {
            bottom = self.place_example_below(text, bottom, width, &mut blocks);
        }
        let drawn = self.figure(drawing, &SharedFrames::default());
        Ok(Piece { size: Size::new(width, bottom), blocks, figure: Some(PlacedFigure { corner, drawn }) })
    }
}
