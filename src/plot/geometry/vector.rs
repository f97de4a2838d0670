//! Directions on the page, where y runs down.

use kurbo::Vec2;

use crate::math::{cos, sin};

pub const UP: Vec2 = Vec2::new(0.0, -1.0);
pub const DOWN: Vec2 = Vec2::new(0.0, 1.0);
pub const LEFT: Vec2 = Vec2::new(-1.0, 0.0);
pub const RIGHT: Vec2 = Vec2::new(1.0, 0.0);

/// A unit vector counts as vertical if its x is nearer to zero than this.
const NEARLY_VERTICAL: f64 = 0.02;

/// The unit vector at an angle, clockwise on the page from the right.
pub fn heading(radians: f64) -> Vec2 {
    Vec2::new(cos(radians), sin(radians))
}

/// The vector scaled to a length of 1. A zero vector gives [`RIGHT`].
pub fn unit(vector: Vec2) -> Vec2 {
    if vector.length() > 0.0 { vector / vector.length() } else { RIGHT }
}

/// The direction, or its opposite, in which text is not upside down. Vertical text reads upwards.
pub fn upright(direction: Vec2) -> Vec2 {
    let points_left = direction.x < -NEARLY_VERTICAL;
    let points_down = direction.x < NEARLY_VERTICAL && direction.y > 0.0;
    if points_left || points_down { -direction } else { direction }
}
