//! Pages as pixels, by readers that share no code with the writers: hayro for PDF and resvg for SVG.

use hayro::hayro_syntax::Pdf;
use hayro::{RenderCache, RenderSettings};
use resvg::{tiny_skia, usvg};

pub const DOTS_PER_MILLIMETRE: f32 = 5.0;
/// The side of the squares that are compared, in dots: about one digit of a label.
const SQUARE: usize = 8;

pub struct Raster {
    width: usize,
    height: usize,
    /// Four bytes to a dot, on white.
    dots: Vec<u8>,
}

impl Raster {
    pub fn of_pdf(bytes: &[u8], page: usize) -> Self {
        let pdf = Pdf::new(bytes.to_vec()).unwrap();
        let scale = DOTS_PER_MILLIMETRE * 25.4 / 72.0;
        let settings = RenderSettings {
            x_scale: scale,
            y_scale: scale,
            bg_color: hayro::vello_cpu::color::palette::css::WHITE,
            ..RenderSettings::default()
        };
        let image = hayro::render(&pdf.pages()[page], &RenderCache::new(), &Default::default(), &settings);
        Self {
            width: image.width().into(),
            height: image.height().into(),
            dots: image.data_as_u8_slice().to_vec(),
        }
    }

    pub fn of_svg(bytes: &[u8]) -> Self {
        // hayro draws no line finer than a dot, as PDF asks, so resvg is given the same.
        let source = String::from_utf8(bytes.to_vec()).unwrap();
        let mut pieces = source.split("stroke-width=\"");
        let mut widened = pieces.next().unwrap().to_owned();
        for piece in pieces {
            let (width, rest) = piece.split_once('"').unwrap();
            let width = width.parse::<f32>().unwrap().max(1.001 / DOTS_PER_MILLIMETRE);
            widened += &format!("stroke-width=\"{width}\"{rest}");
        }
        let options = usvg::Options { dpi: DOTS_PER_MILLIMETRE * 25.4, ..usvg::Options::default() };
        let tree = usvg::Tree::from_str(&widened, &options).unwrap();
        let size = tree.size().to_int_size();
        let mut image = tiny_skia::Pixmap::new(size.width(), size.height()).unwrap();
        resvg::render(&tree, tiny_skia::Transform::identity(), &mut image.as_mut());
        Self { width: size.width() as usize, height: size.height() as usize, dots: image.take() }
    }

    /// At a place in millimetres.
    pub fn colour(&self, x: f32, y: f32) -> [u8; 3] {
        let start =
            4 * ((y * DOTS_PER_MILLIMETRE) as usize * self.width + (x * DOTS_PER_MILLIMETRE) as usize);
        self.dots[start..start + 3].try_into().unwrap()
    }

    fn mean(&self, column: usize, row: usize) -> [u32; 3] {
        let mut sum = [0; 3];
        for y in row * SQUARE..(row + 1) * SQUARE {
            let mut at = 4 * (y * self.width + column * SQUARE);
            let end = at + 4 * SQUARE;
            while at < end {
                sum[0] += self.dots[at] as u32;
                sum[1] += self.dots[at + 1] as u32;
                sum[2] += self.dots[at + 2] as u32;
                at += 4;
            }
        }
        sum.map(|channel| channel / (SQUARE * SQUARE) as u32)
    }

    /// The most that any square's mean red, green or blue differs, out of 255, and where in millimetres.
    pub fn difference(&self, other: &Self) -> (u32, [f32; 2]) {
        assert!(self.width.abs_diff(other.width) <= 1 && self.height.abs_diff(other.height) <= 1);
        let mut worst = (0, [0.0; 2]);
        for row in 0..self.height.min(other.height) / SQUARE {
            for column in 0..self.width.min(other.width) / SQUARE {
                let (own, others) = (self.mean(column, row), other.mean(column, row));
                let difference = (0..3).map(|channel| own[channel].abs_diff(others[channel])).max().unwrap();
                if difference > worst.0 {
                    worst = (
                        difference,
                        [column, row].map(|index| (index * SQUARE) as f32 / DOTS_PER_MILLIMETRE),
                    );
                }
            }
        }
        worst
    }

    /// The readers smooth edges a little differently. The lightest digit of a label darkens its square by more.
    pub const TOLERANCE: u32 = 14;
    /// What it does to a square when a black edge moves so far.
    pub const HALF_A_DOT: u32 = 255 / (2 * SQUARE as u32);

    #[track_caller]
    pub fn assert_like(&self, other: &Self, context: &str) {
        let (difference, place) = self.difference(other);

        assert!(difference <= Self::TOLERANCE, "{context}: they differ by {difference} at {place:?} mm");
    }
}
