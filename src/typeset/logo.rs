//! A spec's logo, checked and measured.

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
        let aspect = aspect(&bytes).map_err(|error| error.at(file.place))?;
        Ok(Self { bytes, aspect })
    }

    /// At a given height, or less if it is very wide.
    pub fn size(&self, height: f64) -> Size {
        Size::new(self.aspect, 1.0) * height.min(WIDEST_LOGO * height / self.aspect)
    }
}

fn aspect(bytes: &Bytes) -> Result<f64> {
    let size = match ImageFormat::detect(bytes) {
        Some(ImageFormat::Raster(format)) => RasterImage::new(bytes.clone(), format, Smart::Auto)
            .ok()
            .map(|image| (f64::from(image.width()), f64::from(image.height()))),
        Some(ImageFormat::Vector(VectorFormat::Svg)) => {
            refuse_links(bytes)?;
            SvgImage::new(bytes.clone()).ok().map(|image| (image.width(), image.height()))
        }
        _ => None,
    };
    let aspect = size.map(|(width, height)| width / height).filter(|aspect| aspect.is_normal());
    aspect.ok_or_else(|| {
        Error::new("this logo is not a picture that can be read").hint("save it as PNG, JPEG or SVG")
    })
}

/// Sheets hold all that they show, so an SVG logo cannot point to another file.
fn refuse_links(svg: &[u8]) -> Result<()> {
    let link = OnceLock::new();
    let mut options = usvg::Options::default();
    options.image_href_resolver.resolve_string = Box::new(|address, _| {
        link.get_or_init(|| address.to_owned());
        None
    });
    // Whether it can be read at all is judged afterwards.
    let _ = usvg::Tree::from_data(svg, &options);
    match link.get() {
        Some(address) => Err(Error::new(format!("this logo links to the picture {}", quoted(address)))
            .hint("embed the picture when you save the SVG, or use the picture itself as the logo")),
        None => Ok(()),
    }
}
