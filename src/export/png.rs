//! A page as pixels.

use typst_layout::Page;
use typst_render::RenderOptions;

use crate::error::{Error, Result};

const MOST_PIXELS: f64 = 150e6;

/// Width, height, and red, green and blue on white.
pub fn pixels(page: &Page, dpi: f64) -> Result<(u32, u32, Vec<u8>)> {
    if page.frame.width().to_inches() * page.frame.height().to_inches() * dpi * dpi > MOST_PIXELS {
        return Err(Error::new("this PNG would be larger than the limit of 150 million pixels")
            .hint("lower `dpi`, or use smaller paper"));
    }
    let image = typst_render::render(
        page,
        &RenderOptions { pixel_per_pt: (dpi / 72.0).into(), ..RenderOptions::default() },
    );
    let on_white = |pixel: &[u8]| [0, 1, 2].map(|channel| pixel[channel].saturating_add(255 - pixel[3]));
    Ok((image.width(), image.height(), image.data().chunks_exact(4).flat_map(on_white).collect()))
}

pub fn write(page: &Page, dpi: f64) -> Result<Vec<u8>> {
    let (width, height, pixels) = pixels(page, dpi)?;
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgb);
    // So that it prints at the paper's size.
    let per_metre = (dpi / 0.0254).round() as u32;
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: png::Unit::Meter,
    }));
    let written = encoder
        .write_header()
        .and_then(|mut writer| writer.write_image_data(&pixels).and_then(|()| writer.finish()));
    written.map_err(|error| Error::new(format!("cannot write the PNG: {error}")))?;
    Ok(bytes)
}
