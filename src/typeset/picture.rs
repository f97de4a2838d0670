//! A logo or a handout's picture, checked and measured.

use std::sync::OnceLock;

use typst::foundations::{Bytes, Smart};
use typst::visualize::{ImageFormat, RasterImage, SvgImage, VectorFormat};

use super::measures::heading::WIDEST_LOGO;
use crate::error::{Error, Result, quoted};
use crate::keys::Asset;
use crate::plot::Size;

pub struct Logo {
    pub bytes: Bytes,
    /// Width over height.
    aspect: f64,
}

impl Logo {
    pub fn new(file: &Asset) -> Result<Self> {
        let bytes = Bytes::new(file.bytes.clone());
        let size = pixels(&bytes, "logo").map_err(|error| error.at(file.place))?;
        Ok(Self { bytes, aspect: size.width / size.height })
    }

    /// At a given height, or less if it is very wide.
    pub fn size(&self, height: f64) -> Size {
        Size::new(self.aspect, 1.0) * height.min(WIDEST_LOGO * height / self.aspect)
    }
}

/// `what` names it in a message.
pub fn pixels(bytes: &Bytes, what: &str) -> Result<Size> {
    let size = match ImageFormat::detect(bytes) {
        Some(ImageFormat::Raster(format)) => RasterImage::new(bytes.clone(), format, Smart::Auto)
            .ok()
            .map(|image| (f64::from(image.width()), f64::from(image.height()))),
        Some(ImageFormat::Vector(VectorFormat::Svg)) => {
            refuse_links(bytes, what)?;
            SvgImage::new(bytes.clone()).ok().map(|image| (image.width(), image.height()))
        }
        _ => None,
    };
    size.filter(|(width, height)| (width / height).is_normal()).map(Size::from).ok_or_else(|| {
        Error::new(format!("this {what} is not a picture that can be read"))
            .hint("save it as PNG, JPEG or SVG")
    })
}

/// Sheets hold all that they show, so an SVG cannot point to another file.
fn refuse_links(svg: &[u8], what: &str) -> Result<()> {
    let link = OnceLock::new();
    let mut options = usvg::Options::default();
    options.image_href_resolver.resolve_string = Box::new(|address, _| {
        link.get_or_init(|| address.to_owned());
        None
    });
    // Whether it can be read at all is judged afterwards.
    let _ = usvg::Tree::from_data(svg, &options);
    match link.get() {
        Some(address) => Err(Error::new(format!("this {what} links to the picture {}", quoted(address)))
            .hint("embed the picture when you save the SVG, or use that picture itself")),
        None => Ok(()),
    }
}
