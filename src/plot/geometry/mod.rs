//! Plane geometry, in millimetres.
//!
//! A polyline is a list of points. A ring is a polygon's corners, without the first repeated at the end.
//! A share is a position along a segment, from 0 at its start to 1 at its end.

mod clip;
mod polygon;
mod polyline;
mod quad;
mod vector;

pub use clip::{clip_line, clip_ring, pieces};
pub use polygon::{area, bounds, circle, closed, contains, corners};
pub use polyline::{length, meeting, point_along, sample, simplify};
pub use quad::Quad;
pub use vector::{DOWN, LEFT, RIGHT, UP, heading, unit, upright};
