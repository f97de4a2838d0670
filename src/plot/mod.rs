//! Draws figures in millimetres, with y running down the page. Knows no physics.
//!
//! A sheet draws on a [`Figure`], which keeps its labels apart, and finishes it as a [`Drawing`].

// Shapes and styles.
mod drawing;
pub mod geometry;
mod mesh;
mod pen;
pub mod theme;

// Text.
mod bidi;
mod fonts;
mod text;

// The figure, and what is drawn on it.
mod blocks;
mod figure;
mod holes;
mod isolines;
mod legend;
mod markers;
mod obstacles;

// Labels.
mod area_labels;
mod crowded_labels;
mod curve_labels;
mod labels;
mod point_labels;

// Scales.
mod axes;
mod ruler;
mod scale;
pub mod ticks;

pub use axes::{Axes, Side};
pub use bidi::{has_right_to_left, with_directions};
pub use crowded_labels::NamedPoint;
pub use curve_labels::LabelSearch;
pub use drawing::{Drawing, Item, Mark, Path, PathTag, TextRun};
pub use figure::Figure;
pub use fonts::{Face, Fonts, Run, missing_kerning};
pub use isolines::{Family, Isoline};
pub use kurbo::{Point, Rect, Size, Vec2};
pub use labels::LabelPosition;
pub use legend::{Legend, Sample};
pub use markers::Marker;
pub use mesh::Mesh;
pub use pen::{Colour, Pen};
pub use ruler::Ruler;
pub use text::{CAP_HEIGHT, MM_PER_POINT, Shaped, Shaper, TextStyle};
