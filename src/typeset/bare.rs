//! A table or a figure alone, on a page that is cropped to it.

use super::Setup;
use super::layout::Layout;
use super::measures::{foot, piece};
use super::piece::{Caption, Piece};
use crate::compose::{Chart, Section, Table};
use crate::error::Result;
use crate::page;
use crate::plot::{Rect, Size};

impl Setup<'_> {
    pub fn bare_table(&self, section: &Section<'_>, table: &Table<'_>) -> Result<Vec<Layout>> {
        let detail = validity(section);
        let mut best: Option<Vec<Piece>> = None;
        for is_landscape in self.orientations(false) {
            let pieces =
                self.table_pieces(caption(section, &detail), table, self.blank(is_landscape).1.size())?;
            if best.as_ref().is_none_or(|best| pieces.len() < best.len()) {
                best = Some(pieces);
            }
        }
        Ok(best.into_iter().flatten().map(|piece| self.bare_page(piece, section)).collect())
    }

    pub fn bare_chart(&self, section: &Section<'_>, chart: &Chart<'_>) -> Result<Vec<Layout>> {
        let detail = validity(section);
        let caption = caption(section, &detail);
        let room = self.blank(self.orientations(chart.prefers_landscape)[0]).1.size();
        let example = chart.example.as_deref();
        let size = Size::new(room.width, room.height - self.around_chart(caption, example, room.width));
        let mut pieces = Vec::new();
        for (index, draw) in chart.drawings(&self.canvas(size)).into_iter().enumerate() {
            pieces.push(self.chart_piece(caption, draw, example.filter(|_| index == 0), size)?);
        }
        for table in &chart.tables {
            pieces.extend(self.table_pieces(caption, table, room)?);
        }
        Ok(pieces.into_iter().map(|piece| self.bare_page(piece, section)).collect())
    }

    fn bare_page(&self, piece: Piece, section: &Section<'_>) -> Layout {
        let (mut layout, inner) = self.blank(false);
        let corner = inner.origin();
        let mut content = Rect::from_origin_size(corner, piece.size);
        if !section.notes.is_empty() {
            content.x1 = content.x1.max(corner.x + piece::LEAST_WIDTH_WITH_NOTES);
            content.y1 += foot::BELOW_BODY * self.scale() + self.foot(&section.notes, content).area.height;
            layout.foot = Some(self.foot(&section.notes, content));
        }
        layout.blocks = piece.blocks.moved(corner.to_vec2());
        if let Some((at, drawn)) = piece.drawn {
            let size = page::from_size(drawn.frame.size());
            layout.figure = Some(Rect::from_origin_size(at + corner.to_vec2(), size).into());
            layout.drawn = Some(drawn);
        }
        Layout { width: content.x1 + corner.x, height: content.y1 + corner.y, ..layout }
    }
}

fn validity(section: &Section<'_>) -> String {
    [std::slice::from_ref(&section.subtitle), &section.conditions].concat().join(" · ")
}

fn caption<'a>(section: &'a Section<'_>, detail: &'a str) -> Caption<'a> {
    Caption { title: "", detail, remark: section.remark.as_deref().unwrap_or("") }
}
