//! A page as pixels.

use typst_render::RenderOptions;

use crate::error::{Error, Result};
use crate::page::{Page, Patch};

const MOST_PIXELS: f64 = 150e6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shades {
    All,
    /// Sixteen to a channel, for a third of the bytes.
    Few,
}

pub fn write(page: &Page, dpi: f64, shades: Shades) -> Result<Vec<u8>> {
    if page.frame.width().to_inches() * page.frame.height().to_inches() * dpi * dpi > MOST_PIXELS {
        return Err(Error::new("this PNG would be larger than the limit of 150 million pixels")
            .hint("lower `dpi`, or use smaller paper"));
    }
    let options = RenderOptions { pixel_per_pt: (dpi / 72.0).into(), ..RenderOptions::default() };
    let image = typst_render::render(page, &options);
    let on_white = |pixel: &[u8]| [0, 1, 2].map(|channel| pixel[channel].saturating_add(255 - pixel[3]));
    let mut pixels: Vec<u8> = image.data().chunks_exact(4).flat_map(on_white).collect();
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, image.width(), image.height());
    encoder.set_color(png::ColorType::Rgb);
    if shades == Shades::Few {
        pixels.iter_mut().for_each(|channel| *channel = (*channel >> 4) * 17);
        encoder.set_compression(png::Compression::High);
        encoder.set_filter(png::Filter::NoFilter);
    }
    // So that it prints at the paper's size.
    let per_metre = (dpi / 0.0254).round() as u32;
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: png::Unit::Meter,
    }));
    encode(encoder, &pixels)?;
    Ok(bytes)
}

/// With so many pixels along its longer side.
pub fn thumbnail(page: &Page, pixels: f64, shades: Shades) -> Result<Vec<u8>> {
    write(page, pixels / page.frame.width().max(page.frame.height()).to_inches(), shades)
}

pub fn patch(patch: &Patch) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, patch.width, patch.height);
    encoder.set_color(png::ColorType::Rgba);
    encode(encoder, &patch.pixels)?;
    Ok(bytes)
}

fn encode(encoder: png::Encoder<'_, &mut Vec<u8>>, pixels: &[u8]) -> Result<()> {
    let write = || {
        let mut writer = encoder.write_header()?;
        writer.write_image_data(pixels)?;
        writer.finish()
    };
    write().map_err(|error| Error::new(format!("cannot write the PNG: {error}")))
}
