//! A table or a figure alone, on a page that is cropped to it.

use super::layout::Layout;
use super::measures::{foot, piece};
use super::piece::{Caption, Piece, PlacedFigure};
use super::setup::{Orientation, Setup};
use crate::compose::{Chart, Section, Table};
use crate::error::Result;
use crate::page;
use crate::plot::{Rect, Size};

impl Setup<'_> {
    /// In the orientation that needs fewer pages.
    pub fn bare_table(&self, section: &Section<'_>, table: &Table<'_>) -> Result<Vec<Layout>> {
        let caption = caption(section);
        let mut candidates = Vec::new();
        for orientation in self.allowed_orientations(Orientation::Portrait) {
            candidates.push(self.table_pieces(&caption, table, self.inside_margins(orientation).size())?);
        }
        let pieces = candidates.into_iter().min_by_key(Vec::len).unwrap_or_default();
        Ok(pieces.into_iter().map(|piece| self.bare_page(piece, section)).collect())
    }

    pub fn bare_chart(&self, section: &Section<'_>, chart: &Chart<'_>) -> Result<Vec<Layout>> {
        let caption = caption(section);
        let room = self.inside_margins(self.orientation(Orientation::preferred_by(chart))).size();
        let mut example = chart.example.as_deref();
        let size =
            Size::new(room.width, room.height - self.height_around_chart(&caption, example, room.width));
        let mut pieces = Vec::new();
        for draw in chart.drawings(&self.canvas(size)) {
            // Only the first figure has the example.
            pieces.push(self.chart_piece(&caption, draw, example.take(), size)?);
        }
        for table in &chart.tables {
            pieces.extend(self.table_pieces(&caption, table, room)?);
        }
        Ok(pieces.into_iter().map(|piece| self.bare_page(piece, section)).collect())
    }

    fn bare_page(&self, piece: Piece, section: &Section<'_>) -> Layout {
        let mut layout = self.blank_page(Orientation::Portrait);
        let margins = self.inside_margins(Orientation::Portrait).origin().to_vec2();
        let mut content = Rect::from_origin_size(margins.to_point(), piece.size);
        if !section.notes.is_empty() {
            content.x1 = content.x1.max(margins.x + piece::LEAST_WIDTH_WITH_NOTES);
            let foot_height = self.foot(&section.notes, content).area.height;
            content.y1 += foot::BELOW_BODY * self.scale() + foot_height;
            layout.foot = Some(self.foot(&section.notes, content));
        }
        layout.blocks = piece.blocks.moved(margins);
        if let Some(PlacedFigure { corner, drawn }) = piece.figure {
            let size = page::from_size(drawn.frame.size());
            layout.figure = Some(Rect::from_origin_size(corner + margins, size).into());
            layout.drawn = Some(drawn);
        }
        Layout { width: content.x1 + margins.x, height: content.y1 + margins.y, ..layout }
    }
}

/// A bare piece has no title. Its caption gives the site and the conditions.
fn caption<'a>(section: &'a Section<'_>) -> Caption<'a> {
    let mut parts = vec![section.subtitle.as_str()];
    parts.extend(section.conditions.iter().map(String::as_str));
    Caption { title: "", detail: parts.join(" · "), remark: section.remark.as_deref().unwrap_or("") }
}
