//! Checks and measures a logo or a handout's picture.

use std::sync::OnceLock;

use typst::foundations::{Bytes, Smart};
use typst::visualize::{ImageFormat, RasterImage, SvgImage, VectorFormat};

use super::measures::heading::WIDEST_LOGO_ASPECT;
use super::messages;
use crate::error::Result;
use crate::keys::Asset;
use crate::plot::Size;

pub struct Logo {
    pub bytes: Bytes,
    /// Width divided by height.
    aspect: f64,
}

impl Logo {
    pub fn new(file: &Asset) -> Result<Self> {
        let bytes = Bytes::new(file.bytes.clone());
        match size_in_pixels(&bytes) {
            Ok(size) => Ok(Self { bytes, aspect: size.width / size.height }),
            Err(Fault::Unreadable) => Err(messages::unreadable_logo().at(file.place)),
            Err(Fault::LinksTo(address)) => Err(messages::logo_has_link(address).at(file.place)),
        }
    }

    /// The size at this height. A very wide logo is made lower.
    pub fn size(&self, height: f64) -> Size {
        Size::new(self.aspect, 1.0) * height.min(WIDEST_LOGO_ASPECT * height / self.aspect)
    }
}

/// A picture in a handout's text.
pub struct MeasuredPicture {
    pub bytes: Bytes,
    pub pixels: Size,
}

impl MeasuredPicture {
    pub fn new(file: &Asset) -> Result<Self> {
        let bytes = Bytes::new(file.bytes.clone());
        match size_in_pixels(&bytes) {
            Ok(pixels) => Ok(Self { bytes, pixels }),
            Err(Fault::Unreadable) => Err(messages::unreadable_picture().at(file.place)),
            Err(Fault::LinksTo(address)) => Err(messages::picture_has_link(address).at(file.place)),
        }
    }

    pub fn is_vector(&self) -> bool {
        matches!(ImageFormat::detect(&self.bytes), Some(ImageFormat::Vector(_)))
    }

    pub fn width_at_height(&self, height: f64) -> f64 {
        height * self.pixels.width / self.pixels.height
    }
}

enum Fault {
    Unreadable,
    /// A sheet holds all that it shows, so an SVG may not point to another file.
    LinksTo(String),
}

fn size_in_pixels(bytes: &Bytes) -> std::result::Result<Size, Fault> {
    let size = match ImageFormat::detect(bytes) {
        Some(ImageFormat::Raster(format)) => {
            let image =
                RasterImage::new(bytes.clone(), format, Smart::Auto).map_err(|_| Fault::Unreadable)?;
            Size::new(f64::from(image.width()), f64::from(image.height()))
        }
        Some(ImageFormat::Vector(VectorFormat::Svg)) => {
            if let Some(address) = first_link(bytes) {
                return Err(Fault::LinksTo(address));
            }
            let image = SvgImage::new(bytes.clone()).map_err(|_| Fault::Unreadable)?;
            Size::new(image.width(), image.height())
        }
        _ => return Err(Fault::Unreadable),
    };
    if (size.width / size.height).is_normal() { Ok(size) } else { Err(Fault::Unreadable) }
}

/// The address of the first other picture that an SVG points to.
fn first_link(svg: &[u8]) -> Option<String> {
    let link = OnceLock::new();
    let mut options = usvg::Options::default();
    options.image_href_resolver.resolve_string = Box::new(|address, _| {
        link.get_or_init(|| address.to_owned());
        None
    });
    // The caller finds out whether the SVG can be read at all.
    let _ = usvg::Tree::from_data(svg, &options);
    link.get().cloned()
}
