//! Renders one mark as pixels, for a format that cannot express its paint.

use kurbo::Rect;
use typst::foundations::Smart;
use typst::layout::Frame;
use typst_layout::Page;
use typst_render::RenderOptions;

use super::lengths::{to_point, to_size};
use super::mark::Mark;
use crate::plot::MM_PER_POINT;

const FINEST_DPI: f64 = 600.0;
const MILLIMETRES_PER_INCH: f64 = 25.4;
/// A mark as large as the page is a background, which needs no fine detail.
const MOST_PIXELS: f64 = 2e6;

pub struct Patch {
    /// Where the pixels lie on the page.
    pub rect: Rect,
    pub width: u32,
    pub height: u32,
    /// Red, green, blue and opacity, row by row.
    pub pixels: Vec<u8>,
}

impl Patch {
    /// `None` if no part of the mark is on the paper.
    pub fn new(mark: &Mark<'_>, paper: Rect) -> Option<Self> {
        let rect = mark.bounds().intersect(paper);
        if !rect.area().is_normal() || !mark.scale().is_normal() {
            return None;
        }
        let mut frame = Frame::hard(to_size(rect.size()));
        frame.push(-to_point(rect.origin()), mark.detached());
        let page = Page {
            frame,
            bleed: Default::default(),
            fill: Smart::Custom(None),
            numbering: None,
            supplement: Default::default(),
            number: 1,
        };
        let per_millimetre = (FINEST_DPI / MILLIMETRES_PER_INCH).min((MOST_PIXELS / rect.area()).sqrt());
        let options = RenderOptions {
            pixel_per_pt: (per_millimetre * MM_PER_POINT).into(),
            ..RenderOptions::default()
        };
        let image = typst_render::render(&page, &options);
        let unmultiplied = image.pixels().iter().map(|pixel| pixel.demultiply());
        let pixels = unmultiplied
            .flat_map(|pixel| [pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()])
            .collect();
        Some(Self { rect, width: image.width(), height: image.height(), pixels })
    }
}
