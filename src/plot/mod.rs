//! Figures in millimetres, with y running down the page. Knows no physics.

mod area_names;
mod axes;
mod direction;
mod drawing;
mod figure;
mod fonts;
pub mod geometry;
mod isolines;
mod key;
mod mesh;
mod obstacles;
mod point_names;
mod text;
pub mod theme;
pub mod ticks;

pub use axes::{Axes, Ruler, Side};
pub use direction::{has_right_to_left, with_directions};
pub use drawing::{Colour, Drawing, Item, Layer, Mark, Path, Pen, TextRun};
pub use figure::{Figure, Marker, Spot};
pub use fonts::{Face, Fonts, Run, missing_kerning};
pub use isolines::{Family, Isoline};
pub use key::{Key, Sample};
pub use kurbo::{Point, Rect, Size, Vec2};
pub use mesh::Mesh;
pub use point_names::NamedPoint;
pub use text::{CAP_HEIGHT, POINT, Shaped, Shaper, TextStyle};
