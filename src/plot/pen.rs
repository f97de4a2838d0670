//! Colours, and the pens that lines are drawn with.

use std::borrow::Cow;

/// In black ink alone, a fill that is no lighter than this (of 255) turns black.
const LIGHTEST_BLACK: f64 = 115.0;
/// The width of a minor line, as a share of the major line's.
const MINOR_WIDTH_SHARE: f64 = 0.48;
const THINNEST_MINOR_MM: f64 = 0.095;

/// Red, green and blue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub u8, pub u8, pub u8);

impl Colour {
    /// The colour mixed with white. A `strength` of 1 is the colour itself.
    pub fn tint(self, strength: f64) -> Self {
        let Self(red, green, blue) = self;
        let mix = |channel: u8| (255.0 - (255.0 - f64::from(channel)) * strength).round() as u8;
        Self(mix(red), mix(green), mix(blue))
    }

    /// The luma, from 0 to 255.
    fn lightness(self) -> f64 {
        let Self(red, green, blue) = self;
        0.30 * f64::from(red) + 0.59 * f64::from(green) + 0.11 * f64::from(blue)
    }

    /// A fill in black ink alone: a full colour turns black, and a tint turns an equally light grey.
    pub fn mono(self) -> Self {
        let grey = if self.lightness() > LIGHTEST_BLACK { self.lightness() as u8 } else { 0 };
        Self(grey, grey, grey)
    }

    pub fn hex(self) -> String {
        let Self(red, green, blue) = self;
        format!("#{red:02x}{green:02x}{blue:02x}")
    }
}

/// How a line is drawn. Lengths are in millimetres.
#[derive(Clone, Debug, PartialEq)]
pub struct Pen {
    pub colour: Colour,
    pub width: f64,
    /// The lengths of dashes and gaps, alternating. It is empty for a solid line.
    pub dashes: Cow<'static, [f64]>,
}

impl Pen {
    pub const fn new(colour: Colour, width: f64) -> Self {
        Self::dashed(colour, width, &[])
    }

    pub const fn dashed(colour: Colour, width: f64, dashes: &'static [f64]) -> Self {
        Self { colour, width, dashes: Cow::Borrowed(dashes) }
    }

    /// A thinner pen with the same dashes, for the lines between labelled ones.
    pub fn minor(&self) -> Self {
        Self { width: (MINOR_WIDTH_SHARE * self.width).max(THINNEST_MINOR_MM), ..self.clone() }
    }

    pub fn scaled(&self, factor: f64) -> Self {
        Self {
            colour: self.colour,
            width: self.width * factor,
            dashes: self.dashes.iter().map(|length| length * factor).collect(),
        }
    }
}
