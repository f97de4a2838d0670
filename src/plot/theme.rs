//! The colours, pens and type that all figures share.
//!
//! The hues are darkened from Okabe and Ito's palette for colour-blind readers. The smallest sizes
//! stay above 5 pt and 0.08 mm when a figure is scaled down to A5.

use super::drawing::Layer;
use super::pen::{Colour, Pen};
use super::text::TextStyle;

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
// A graph's few curves must stand out from its grid, so that is lighter. It is still darker than mid-grey.
pub const GRAPH_GRID: Pen = Pen::new(Colour(44, 47, 53), 0.15);
pub const FINE_GRAPH_GRID: Pen = Pen::new(Colour(120, 124, 132), 0.095);
/// The lines that show how a value is read.
pub const CONSTRUCTION: Pen = Pen::dashed(INK, 0.3, &[0.35, 0.55]);

/// The smallest size of type, in points.
pub const SMALLEST: f64 = 5.7;
pub const SMALL: TextStyle = TextStyle::new(SMALLEST, INK);
pub const LABEL: TextStyle = TextStyle::new(6.2, INK);
pub const SCALE: TextStyle = TextStyle::new(7.0, INK);
pub const TITLE: TextStyle = TextStyle::new(7.6, INK);

pub const SCALES_LAYER: Layer = Some("layer.scales");
pub const GRID_LAYER: Layer = Some("layer.grid");
pub const DATA_LAYER: Layer = Some("layer.data");

/// The millimetres from a curve to the middle of a name that runs beside it.
pub const BESIDE_CURVE: f64 = 1.9;
/// The millimetres between a scale's title and the next scale, so that the title is plainly nearer its own.
pub const SCALE_GAP: f64 = 2.0;
