//! Inserts a block into a figure: a finished drawing, such as a legend.

use kurbo::{Point, Rect};

use super::drawing::Drawing;
use super::figure::Figure;
use super::geometry::{RotatedRect, closed, corners};
use super::theme::{GRID, WHITE};

/// From the edge of an area to a block in its corner.
const CORNER_MARGIN_MM: f64 = 4.5;
/// From such a block to the border round it.
const BORDER_PADDING_MM: f64 = 2.0;

impl Figure<'_> {
    /// Inserts a block, and keeps everything else out of it.
    pub fn insert(&mut self, block: Drawing, origin: Point) {
        let outline = [Rect::from_origin_size(origin, block.size)];
        self.insert_outlined(block, origin, &outline);
    }

    /// Inserts a block that takes only the space of the rectangles in `outline`.
    pub fn insert_outlined(&mut self, block: Drawing, origin: Point, outline: &[Rect]) {
        for &rect in outline {
            self.reserve_with_hole(RotatedRect::upright(rect));
        }
        for item in block.transformed(1.0, origin.to_vec2()).items {
            self.add_on_top(item.mark);
        }
    }

    /// Inserts a block in a white box, at the first free corner of `area`, or else at the top left.
    pub fn insert_in_corner(&mut self, block: Drawing, area: Rect) {
        let inner = area.inset(-CORNER_MARGIN_MM);
        let size = block.size;
        let top_left = Point::new(inner.x0, inner.y0);
        let bottom_right = Point::new(inner.x1 - size.width, inner.y1 - size.height);
        let top_right = Point::new(bottom_right.x, top_left.y);
        let bottom_left = Point::new(top_left.x, bottom_right.y);

        let box_at = |origin: Point| Rect::from_origin_size(origin, size).inset(BORDER_PADDING_MM);
        let origin = [top_left, bottom_right, top_right, bottom_left]
            .into_iter()
            .find(|&origin| !self.overlaps_obstacle(&RotatedRect::upright(box_at(origin))))
            .unwrap_or(top_left);
        self.fill_shapes(&[corners(box_at(origin))], WHITE);
        self.line(closed(corners(box_at(origin))), &GRID);
        self.insert(block, origin);
    }
}
