//! The colours, pens and type that all figures share.
//!
//! The hues are darkened from Okabe and Ito's palette for colour-blind readers. The least sizes
//! stay above 5 pt and 0.08 mm when a figure is scaled down to A5.

use super::{Colour, Pen, TextStyle};

pub const INK: Colour = Colour(26, 28, 32);
pub const GREY: Colour = Colour(92, 96, 104);
pub const WHITE: Colour = Colour(255, 255, 255);
pub const BLUE: Colour = Colour(18, 92, 156);
pub const GREEN: Colour = Colour(0, 118, 92);
pub const RUST: Colour = Colour(172, 78, 22);
pub const PURPLE: Colour = Colour(126, 66, 138);
pub const RED: Colour = Colour(184, 28, 48);
pub const OCHRE: Colour = Colour(142, 108, 0);

pub const FRAME: Pen = Pen::new(INK, 0.35);
pub const TICK: Pen = Pen::new(INK, 0.15);
// A photocopier drops grey, so a line is made light by being thin.
pub const GRID: Pen = Pen::new(INK, 0.2);
pub const FINE_GRID: Pen = Pen::new(Colour(52, 55, 62), 0.095);
/// Behind a graph's few curves, which must stand out from it; fine, then major. Both are darker than mid-grey.
pub const GRAPH_GRID: [Pen; 2] = [Pen::new(Colour(120, 124, 132), 0.095), Pen::new(Colour(44, 47, 53), 0.15)];
/// The lines that show how a value is read.
pub const CONSTRUCTION: Pen = Pen::dashed(INK, 0.3, &[0.35, 0.55]);

pub const SMALLEST: f64 = 5.7;
pub const SMALL: TextStyle = TextStyle::new(SMALLEST, INK);
pub const LABEL: TextStyle = TextStyle::new(6.2, INK);
pub const SCALE: TextStyle = TextStyle::new(7.0, INK);
pub const TITLE: TextStyle = TextStyle::new(7.6, INK);

pub const SCALES_LAYER: super::Layer = Some("layer.scales");
pub const DATA_LAYER: super::Layer = Some("layer.data");

/// From a curve to the middle of a name that runs beside it.
pub const BESIDE_CURVE: f64 = 1.9;
/// Between a scale's title and the next scale, so that the title is plainly nearer its own.
pub const SCALE_GAP: f64 = 2.0;
