//! Embeds pictures in the SVG file itself.

use base64::Engine;
use kurbo::{Affine, Rect, Size};
use svg::node::element::Image as ImageElement;
use typst::visualize::{ExchangeFormat, Image, ImageKind, RasterFormat};

use super::numbers::{LENGTH_DECIMALS, is_translation, matrix};
use crate::error::Result;
use crate::export::png;
use crate::locale::short_number;
use crate::page::Patch;

/// `None` for a kind of picture that SVG cannot hold.
pub fn embedded(image: &Image, size: Size, transform: Affine) -> Option<ImageElement> {
    let redrawn;
    let (media_subtype, bytes) = match image.kind() {
        ImageKind::Svg(image) => {
            // The picture is written again from its shapes, which leaves out scripts and links.
            redrawn = image.tree().to_string(&usvg::WriteOptions::default());
            ("svg+xml", redrawn.as_bytes())
        }
        ImageKind::Raster(image) => match image.format() {
            RasterFormat::Exchange(ExchangeFormat::Png) => ("png", image.data().as_slice()),
            RasterFormat::Exchange(ExchangeFormat::Jpg) => ("jpeg", image.data().as_slice()),
            RasterFormat::Exchange(ExchangeFormat::Gif) => ("gif", image.data().as_slice()),
            RasterFormat::Exchange(ExchangeFormat::Webp) => ("webp", image.data().as_slice()),
            RasterFormat::Pixel(_) => return None,
        },
        ImageKind::Pdf(_) => return None,
    };
    Some(if is_translation(transform) {
        element(media_subtype, bytes, size.to_rect() + transform.translation())
    } else {
        element(media_subtype, bytes, size.to_rect()).set("transform", matrix(transform))
    })
}

pub fn patch(patch: &Patch) -> Result<ImageElement> {
    Ok(element("png", &png::patch(patch)?, patch.rect))
}

fn element(media_subtype: &str, bytes: &[u8], rect: Rect) -> ImageElement {
    let data = base64::engine::general_purpose::STANDARD.encode(bytes);
    ImageElement::new()
        .set("xlink:href", format!("data:image/{media_subtype};base64,{data}"))
        .set("preserveAspectRatio", "none")
        .set("x", short_number(rect.x0, LENGTH_DECIMALS))
        .set("y", short_number(rect.y0, LENGTH_DECIMALS))
        .set("width", short_number(rect.width(), LENGTH_DECIMALS))
        .set("height", short_number(rect.height(), LENGTH_DECIMALS))
}
