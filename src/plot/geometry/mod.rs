//! Plane geometry, in millimetres.
//!
//! A polyline is a list of points. A ring is a polygon's corners, without the first repeated at the end.
//! A share is a position along a segment, from 0 at its start to 1 at its end.

mod clip;
mod polygon;
mod polyline;
mod rotated_rect;
mod vector;

pub use clip::{clip_line, clip_ring, pieces};
pub use polygon::{area, bounds, circle, closed, contains, corners};
pub use polyline::{first_crossing, length, point_along, sample, simplify};
pub use rotated_rect::RotatedRect;
pub use vector::{DOWN, LEFT, RIGHT, UP, heading, unit, upright};
