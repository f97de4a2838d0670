//! An ascent's winds by height above the ground.

use super::ascent::{Sounding, Wind};
use super::profile::Profile;
use crate::math::{cos, lerp, sin};

/// The depths of the layers whose shear is given, in metres.
pub const SHEAR_DEPTHS: [f64; 2] = [1000.0, 6000.0];
/// A wind this near the ground, in metres, counts as the ground's.
const NEAR_GROUND: f64 = 120.0;

/// In metres per second, towards the east and towards the north.
#[derive(Clone, Copy, Debug)]
pub struct Velocity {
    pub east: f64,
    pub north: f64,
}

impl Velocity {
    fn of(wind: &Wind) -> Self {
        let from = wind.direction.to_radians();
        Self { east: -wind.speed * sin(from), north: -wind.speed * cos(from) }
    }

    pub fn speed(self) -> f64 {
        (self.east * self.east + self.north * self.north).sqrt()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct WindLevel {
    /// In metres above the ground.
    pub height: f64,
    pub velocity: Velocity,
}

pub struct Winds {
    /// From the ground up.
    pub levels: Vec<WindLevel>,
}

impl Winds {
    pub fn new(sounding: &Sounding, profile: &Profile<'_>) -> Self {
        let ground = sounding.ground().height;
        let level = |wind: &Wind| {
            Some(WindLevel {
                height: profile.height.at(wind.pressure)? - ground,
                velocity: Velocity::of(wind),
            })
        };
        Self { levels: sounding.winds.iter().filter_map(level).collect() }
    }

    pub fn at(&self, height: f64) -> Option<Velocity> {
        let index = self.levels.partition_point(|level| level.height < height);
        let above = self.levels.get(index)?;
        if index == 0 {
            return (above.height <= height + NEAR_GROUND).then_some(above.velocity);
        }
        let below = self.levels[index - 1];
        let share = (height - below.height) / (above.height - below.height);
        Some(Velocity {
            east: lerp(below.velocity.east, above.velocity.east, share),
            north: lerp(below.velocity.north, above.velocity.north, share),
        })
    }

    /// The size of the vector difference from the ground up to a height.
    pub fn shear(&self, depth: f64) -> Option<f64> {
        let ground = self.at(0.0)?;
        let aloft = self.at(depth)?;
        Some(Velocity { east: aloft.east - ground.east, north: aloft.north - ground.north }.speed())
    }
}
