//! An ascent's winds by height above the ground.

use super::Sounding;
use super::profile::Profile;
use crate::math::{cos, lerp, sin};

/// In metres.
pub const SHEAR_DEPTHS: [f64; 2] = [1000.0, 6000.0];
/// A wind this near the ground, in metres, counts as the ground's.
const NEAR_GROUND: f64 = 120.0;

/// Towards the east and the north, in m/s.
pub type Velocity = (f64, f64);

/// Each with its height, from the ground up.
pub struct Winds(pub Vec<(f64, Velocity)>);

impl Winds {
    pub fn new(sounding: &Sounding, profile: &Profile<'_>) -> Self {
        let ground = sounding.levels[0].height;
        let placed = |wind: &super::Wind| {
            let from = wind.direction.to_radians();
            Some((
                profile.height.at(wind.pressure)? - ground,
                (-wind.speed * sin(from), -wind.speed * cos(from)),
            ))
        };
        Self(sounding.winds.iter().filter_map(placed).collect())
    }

    pub fn at(&self, height: f64) -> Option<Velocity> {
        let index = self.0.partition_point(|wind| wind.0 < height);
        let (top, above) = *self.0.get(index)?;
        let Some(&(bottom, below)) = index.checked_sub(1).and_then(|index| self.0.get(index)) else {
            return (top <= height + NEAR_GROUND).then_some(above);
        };
        let share = (height - bottom) / (top - bottom);
        Some((lerp(below.0, above.0, share), lerp(below.1, above.1, share)))
    }

    /// The size of the vector difference from the ground up to a height.
    pub fn shear(&self, depth: f64) -> Option<f64> {
        let (ground, aloft) = (self.at(0.0)?, self.at(depth)?);
        let (east, north) = (aloft.0 - ground.0, aloft.1 - ground.1);
        Some((east * east + north * north).sqrt())
    }
}
