//! Writes a page as PNG.

use typst_render::RenderOptions;

use super::messages;
use crate::error::{Error, Result};
use crate::page::{Page, Patch};

const MOST_MEGAPIXELS: f64 = 150.0;
const POINTS_PER_INCH: f64 = 72.0;
const METRES_PER_INCH: f64 = 0.0254;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shades {
    All,
    /// Sixteen levels in each channel, which makes the file a third of the size.
    Few,
}

pub fn write(page: &Page, dpi: f64, shades: Shades) -> Result<Vec<u8>> {
    let pixel_count = page.frame.width().to_inches() * page.frame.height().to_inches() * dpi * dpi;
    if pixel_count > MOST_MEGAPIXELS * 1e6 {
        return Err(messages::png_too_large(MOST_MEGAPIXELS));
    }
    let options = RenderOptions { pixel_per_pt: (dpi / POINTS_PER_INCH).into(), ..RenderOptions::default() };
    let image = typst_render::render(page, &options);
    let mut pixels: Vec<u8> = image.data().chunks_exact(4).flat_map(on_white).collect();
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, image.width(), image.height());
    encoder.set_color(png::ColorType::Rgb);
    if shades == Shades::Few {
        for channel in &mut pixels {
            *channel = to_sixteen_levels(*channel);
        }
        encoder.set_compression(png::Compression::High);
        encoder.set_filter(png::Filter::NoFilter);
    }
    // With its resolution stated, the picture prints at the paper's size.
    let per_metre = (dpi / METRES_PER_INCH).round() as u32;
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: png::Unit::Meter,
    }));
    encode(encoder, &pixels)?;
    Ok(bytes)
}

/// The red, green and blue of a pixel on white paper. They come multiplied by its opacity.
fn on_white(pixel: &[u8]) -> [u8; 3] {
    let transparency = u8::MAX - pixel[3];
    [0, 1, 2].map(|channel| pixel[channel].saturating_add(transparency))
}

/// Repeats the first hexadecimal digit, so that `0xa3` becomes `0xaa` and white stays white.
fn to_sixteen_levels(channel: u8) -> u8 {
    (channel >> 4) * 0x11
}

/// A picture with this many pixels along its longer side.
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
    write().map_err(|error| Error::new(messages::cannot_write_png(error.to_string())))
}
