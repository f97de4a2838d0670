//! One shape, text or picture on a page, and its geometry.

use kurbo::{Affine, BezPath, Line, Point, Rect, Shape as _, Size};
use typst::layout::{Frame, FrameItem, GroupItem};
use typst::text::TextItem;
use typst::visualize::{Color, Geometry, Shape};

use super::figure::frame_of;
use super::lengths::{from_curve, from_point, from_size, to_size, to_transform};
use super::tag::Tag;

/// kurbo asks for a tolerance, though lines and rectangles are converted exactly.
const PATH_TOLERANCE: f64 = 0.1;
/// No glyph reaches further than this beyond its advance and its em square.
const GLYPH_OVERHANG_EMS: f64 = 0.5;
/// Coefficients of a transform that differ by less than this count as equal.
const COEFFICIENT_TOLERANCE: f64 = 1e-9;

/// A shape, a text or a picture, and where it lies.
#[derive(Clone, Copy)]
pub struct Mark<'a> {
    pub item: &'a FrameItem,
    /// From the mark's own millimetres to the page's.
    pub transform: Affine,
    /// The box around the mark, with the transform from that box to the page.
    pub container: Container,
    pub tag: Option<Tag<'a>>,
}

/// A box that a gradient or a pattern may be spread over.
#[derive(Clone, Copy)]
pub struct Container {
    pub size: Size,
    pub transform: Affine,
}

impl Mark<'_> {
    /// How many times larger the mark is on the page than in its own millimetres.
    pub fn scale(&self) -> f64 {
        self.transform.determinant().abs().sqrt()
    }

    /// All of the page that the mark may cover.
    pub fn bounds(&self) -> Rect {
        let own = match self.item {
            FrameItem::Shape(shape, _) => {
                let with_stroke = shape.bbox(true);
                Rect::from_points(from_point(with_stroke.min), from_point(with_stroke.max))
            }
            FrameItem::Text(text) => {
                let size = text.size.to_mm();
                let stroke = text.stroke.as_ref().map_or(0.0, |stroke| stroke.thickness.to_mm());
                Rect::new(0.0, -size, text.width().to_mm(), 0.0).inset(GLYPH_OVERHANG_EMS * size + stroke)
            }
            FrameItem::Image(_, size, _) => from_size(*size).to_rect(),
            _ => Rect::ZERO,
        };
        self.transform.transform_rect_bbox(own)
    }

    /// An item that looks just like this mark when it is put at the corner of a page.
    pub fn detached(&self) -> FrameItem {
        let transformed = |frame: Frame, transform: Affine| {
            FrameItem::Group(GroupItem { transform: to_transform(transform), ..GroupItem::new(frame) })
        };
        let to_container = self.container.transform.inverse() * self.transform;
        let mut container = Frame::hard(to_size(self.container.size));
        container.push(Default::default(), transformed(frame_of(self.item.clone()), to_container));
        transformed(container, self.container.transform)
    }
}

/// In the shape's own millimetres.
pub fn shape_outline(shape: &Shape) -> BezPath {
    match &shape.geometry {
        Geometry::Line(end) => Line::new(Point::ZERO, from_point(*end)).to_path(PATH_TOLERANCE),
        Geometry::Rect(size) => from_size(*size).to_rect().to_path(PATH_TOLERANCE),
        Geometry::Curve(curve) => from_curve(curve),
    }
}

/// Where each glyph of a text starts, in the text's own millimetres.
pub fn glyph_origins(text: &TextItem) -> impl Iterator<Item = Point> + '_ {
    let size = text.size.to_mm();
    let mut pen = Point::ZERO;
    text.glyphs.iter().map(move |glyph| {
        let origin = pen + (glyph.x_offset.get() * size, -glyph.y_offset.get() * size);
        pen += (glyph.x_advance.get() * size, -glyph.y_advance.get() * size);
        origin
    })
}

/// Whether the transform only moves, turns and scales evenly, so that lines keep one width.
pub fn is_similarity(transform: Affine) -> bool {
    let [xx, yx, xy, yy, ..] = transform.as_coeffs();
    (xx - yy).abs() < COEFFICIENT_TOLERANCE && (yx + xy).abs() < COEFFICIENT_TOLERANCE
}

/// Red, green, blue and opacity.
pub fn channels(colour: &Color) -> [u8; 4] {
    colour.to_rgb().into_format::<u8, u8>().into_components().into()
}
