//! A table or a chart at a size of its own, under a small caption.

use super::Setup;
use super::layout::{Blocks, Drawn, Lines};
use super::measures::{chart, example, piece};
use super::table::example_in;
use super::table_columns::Planner;
use super::table_plan::{Panel, Plan};
use crate::compose::{Canvas, Draw, Table};
use crate::error::{Error, Result};
use crate::plot::{Point, Rect, Size, Vec2};

/// Set from a top left corner of (0, 0).
#[derive(Clone, Default)]
pub struct Piece {
    pub size: Size,
    pub blocks: Blocks,
    /// With its corner.
    pub drawn: Option<(Point, Drawn)>,
}

/// Any of these may be empty.
#[derive(Clone, Copy, Default)]
pub struct Caption<'a> {
    pub title: &'a str,
    /// Where it is valid, and what it rests on.
    pub detail: &'a str,
    pub remark: &'a str,
}

impl Setup<'_> {
    /// Returns the y below it.
    fn caption(&self, caption: Caption<'_>, width: f64, blocks: &mut Blocks) -> f64 {
        let scale = self.scale();
        let detail = self.style(piece::DETAIL_POINTS);
        let texts = [
            ("head", caption.title, self.style(piece::TITLE_POINTS).bold()),
            ("subtitle", caption.detail, detail),
            ("body", caption.remark, detail),
        ];
        let mut bottom = None;
        for (role, text, style) in texts.into_iter().filter(|(_, text, _)| !text.is_empty()) {
            let top = bottom.map_or(0.0, |bottom| bottom + piece::ABOVE_DETAIL * scale);
            let lines =
                Lines::new(role, &self.shaper.wrap(text, style, width), style, Point::new(0.0, top), width);
            bottom = Some(lines.bottom());
            blocks.texts.push(lines);
        }
        bottom.map_or(0.0, |bottom| bottom + piece::BELOW_CAPTION * scale)
    }

    /// One piece, unless the table is larger than `room`.
    pub fn table_pieces(&self, caption: Caption<'_>, table: &Table<'_>, room: Size) -> Result<Vec<Piece>> {
        let scale = self.scale();
        let planner = Planner::new(table, self.shaper, scale);
        let least_width = (piece::LEAST_TABLE_WIDTH * scale).min(room.width);
        let around = self.caption(caption, least_width, &mut Blocks::default())
            + piece::BESIDE_TABLE * scale * if table.example.is_some() { 2.0 } else { 1.0 };
        let tallest = (room.height - around) / piece::TABLE_STRETCH;
        let within = |height: f64| planner.best(Size::new(room.width, height), piece::TABLE_POINTS * scale);
        let is_easy = |plan: &Plan| plan.pages.len() == 1 && plan.points + 0.5 >= piece::TABLE_POINTS * scale;
        let heights = piece::LIST_HEIGHTS.map(|height| height * scale);
        let short = heights
            .into_iter()
            .filter(|&height| table.is_list && height < tallest)
            .filter_map(within)
            .find(is_easy);
        let plan = short.or_else(|| within(tallest)).ok_or_else(super::table::too_large)?;
        let piece = |(index, panels): (usize, &Vec<Panel>)| {
            let width =
                (piece::TABLE_SLACK * planner.least_page_width(&plan, panels)).clamp(least_width, room.width);
            let mut blocks = Blocks::default();
            let top = self.caption(caption, width, &mut blocks);
            let example = example_in(table, &panels[0]).filter(|_| index == 0);
            let marked = example.as_ref().map(|(cell, _)| *cell);
            let area = Rect::new(0.0, top, width, room.height);
            let mut bottom = planner.place(&plan, panels, area, piece::TABLE_STRETCH, marked, &mut blocks);
            if let Some((_, text)) = example {
                bottom += example::BELOW_CHART * scale;
                bottom += self.example(&text, Point::new(0.0, bottom), width, &mut blocks);
            }
            Piece { size: Size::new(width, bottom), blocks, drawn: None }
        };
        Ok(plan.pages.iter().enumerate().map(piece).collect())
    }

    /// What a chart's caption and example add to the height of its figure.
    pub fn around_chart(&self, caption: Caption<'_>, example: Option<&str>, width: f64) -> f64 {
        let below =
            example.map(|text| example::BELOW_CHART * self.scale() + self.example_height(text, width));
        self.caption(caption, width, &mut Blocks::default()) + below.unwrap_or(0.0)
    }

    pub fn canvas(&self, size: Size) -> Canvas<'_> {
        Canvas { shaper: self.shaper, size: size / self.scale(), heading: Size::ZERO, scale: self.scale() }
    }

    /// With a figure of at most this size, cropped to what is drawn.
    pub fn chart_piece(
        &self,
        caption: Caption<'_>,
        draw: &Draw<'_>,
        example: Option<&str>,
        size: Size,
    ) -> Result<Piece> {
        let canvas = self.canvas(size);
        if canvas.size.min_side() < chart::LEAST_SIDE {
            return Err(Error::new("there is too little room for this chart")
                .hint("give it a larger `height`, or use larger paper"));
        }
        let drawing = draw(&canvas)?.cropped().transformed(self.scale(), Vec2::ZERO);
        let least =
            if caption.title.is_empty() { piece::LEAST_WIDTH_WITH_NOTES.min(size.width) } else { size.width };
        let width = drawing.size.width.max(least);
        let mut blocks = Blocks::default();
        let corner =
            Point::new((width - drawing.size.width) / 2.0, self.caption(caption, width, &mut blocks));
        let mut bottom = corner.y + drawing.size.height;
        if let Some(text) = example {
            bottom += example::BELOW_CHART * self.scale();
            bottom += self.example(text, Point::new(0.0, bottom), width, &mut blocks);
        }
        Ok(Piece {
            size: Size::new(width, bottom),
            blocks,
            drawn: Some((corner, self.figure(drawing, &Default::default()))),
        })
    }
}
