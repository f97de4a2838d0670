//! One mark as pixels, for a format that has no way to say what it is painted with.

use kurbo::Rect;
use typst::foundations::Smart;
use typst::layout::Frame;
use typst_render::RenderOptions;

use super::lengths::{to_point, to_size};
use super::{Mark, Page};
use crate::plot::POINT;

const FINEST_DPI: f64 = 600.0;
/// A mark as large as the page is a wash of colour, which needs no fine grain.
const MOST_PIXELS: f64 = 2e6;

pub struct Patch {
    /// On the page.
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
        let per_millimetre = (FINEST_DPI / 25.4).min((MOST_PIXELS / rect.area()).sqrt());
        let options =
            RenderOptions { pixel_per_pt: (per_millimetre * POINT).into(), ..RenderOptions::default() };
        let image = typst_render::render(&page, &options);
        let plain = image.pixels().iter().map(|pixel| pixel.demultiply());
        let pixels =
            plain.flat_map(|pixel| [pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()]).collect();
        Some(Self { rect, width: image.width(), height: image.height(), pixels })
    }
}
