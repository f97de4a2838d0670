//! The five families of lines on a diagram, and how each looks.

use crate::plot::theme::{BLUE, GREEN, GRID, INK, LABEL, PURPLE, RUST};
use crate::plot::{Pen, TextStyle};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    Isobar,
    Isotherm,
    DryAdiabat,
    PseudoAdiabat,
    MixingRatio,
}

impl Line {
    pub const ALL: [Self; 5] =
        [Self::Isobar, Self::Isotherm, Self::DryAdiabat, Self::PseudoAdiabat, Self::MixingRatio];

    pub fn key(self) -> &'static str {
        match self {
            Self::Isobar => "isobar",
            Self::Isotherm => "isotherm",
            Self::DryAdiabat => "dry-adiabat",
            Self::PseudoAdiabat => "pseudo-adiabat",
            Self::MixingRatio => "mixing-ratio",
        }
    }

    pub fn pen(self) -> Pen {
        match self {
            Self::Isobar => Pen::new(GRID.colour, 0.22),
            Self::Isotherm => Pen::new(BLUE, 0.2),
            Self::DryAdiabat => Pen::dashed(RUST, 0.18, &[7.0, 0.6, 0.5, 0.6]),
            Self::PseudoAdiabat => Pen::dashed(GREEN, 0.22, &[2.8, 0.6]),
            Self::MixingRatio => Pen::dashed(PURPLE, 0.17, &[0.9, 0.8]),
        }
    }

    /// Bold and italic keep the families' labels distinct on a photocopy.
    pub fn label_style(self) -> TextStyle {
        let colour = self.pen().colour;
        match self {
            Self::Isobar => LABEL.coloured(INK),
            Self::Isotherm | Self::DryAdiabat => LABEL.coloured(colour),
            Self::PseudoAdiabat => LABEL.bold().coloured(colour),
            Self::MixingRatio => LABEL.italic().coloured(colour),
        }
    }
}
