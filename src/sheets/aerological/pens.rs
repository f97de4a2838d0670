//! The pens and fills of what is drawn over the diagram's lines. The legend shows the same ones.

use crate::plot::theme::{GREY, INK, OCHRE, RED, RUST};
use crate::plot::{Colour, Pen};
use crate::sounding::Stability;

const TEAL: Colour = Colour(0, 128, 150);

pub const TEMPERATURE_PEN: Pen = Pen::new(RED, 0.7);
pub const DEW_POINT_PEN: Pen = Pen::new(Colour(20, 44, 130), 0.62);
/// The radius of the small rings along the dew point's trace, in millimetres.
pub const BEAD_RADIUS: f64 = 0.62;
pub const COMPARED_TEMPERATURE_PEN: Pen = Pen::new(GREY, 0.45);
pub const COMPARED_DEW_POINT_PEN: Pen = Pen::dashed(GREY, 0.45, &[1.2, 0.6]);
pub const PARCEL_PEN: Pen = Pen::new(INK, 0.45);
pub const VIRTUAL_AIR_PEN: Pen = Pen::dashed(RED, 0.4, &[0.5, 0.4]);
pub const VIRTUAL_PARCEL_PEN: Pen = Pen::dashed(INK, 0.34, &[1.1, 0.4]);
pub const GROUND_PEN: Pen = Pen::new(OCHRE, 0.45);
/// For the isobar that a worksheet's question lifts the parcel to.
pub const TARGET_PEN: Pen = Pen::dashed(INK, 0.45, &[2.4, 1.0]);
pub const WET_BULB_PEN: Pen = Pen::new(TEAL, 0.42);
pub const NORMAND_PEN: Pen = Pen::dashed(TEAL, 0.42, &[0.42, 0.5]);
pub const CONVECTION_PEN: Pen = Pen::dashed(RUST, 0.5, &[1.3, 0.5]);
/// For an inversion's bracket and the tropopause's bar.
pub const LAYER_PEN: Pen = Pen::new(INK, 0.3);
pub const SHEAR_PEN: Pen = Pen::dashed(INK, 0.22, &[0.8, 0.5]);

pub const CAPE_FILL: Colour = Colour(250, 214, 205);
pub const CIN_FILL: Colour = Colour(168, 200, 232);

pub fn ground_fill() -> Colour {
    OCHRE.tint(0.13)
}

pub fn stability_fill(class: Stability) -> Colour {
    match class {
        Stability::Stable => GREY.tint(0.16),
        Stability::Conditional => OCHRE.tint(0.62),
        Stability::Unstable => RED,
    }
}
