//! A sounding after its levels have been checked and put in order.

use serde::Serialize;

use crate::input::dates::When;

/// One ascent, with at least two levels of strictly falling pressure.
#[derive(Clone, Debug, PartialEq)]
pub struct Sounding {
    pub station: Option<String>,
    pub time: Option<When>,
    pub levels: Vec<Level>,
    pub winds: Vec<Wind>,
    pub dropped: Dropped,
    pub heights: Heights,
    /// Whether its file says that none of its levels is the surface.
    pub lacks_surface: bool,
    pub is_southern: bool,
}

impl Sounding {
    /// The lowest level.
    pub fn ground(&self) -> Level {
        self.levels[0]
    }

    pub fn top(&self) -> Level {
        self.levels[self.levels.len() - 1]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Level {
    pub pressure: f64,
    pub t: f64,
    pub dew_point: Option<f64>,
    /// By the hypsometric equation, from the lowest height in the file.
    pub height: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wind {
    pub pressure: f64,
    /// Degrees from north that it blows from.
    pub direction: f64,
    pub speed: f64,
}

/// What a sounding's heights start from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heights {
    /// The file gives heights above the sea.
    Stated,
    /// The file gives heights above the ground.
    AboveGround,
    /// The file has no heights, so they start from the standard atmosphere.
    Standard,
    /// The file has no heights, so they start from the altitude that the user gave.
    Site,
}

/// How many levels were left out or altered, by reason.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Dropped {
    /// Left out: they have no pressure or no temperature.
    pub incomplete: usize,
    /// Left out: their pressure repeats, or is out of order.
    pub not_rising: usize,
    /// Kept, as saturated: their dew point is a little above their temperature.
    pub saturated: usize,
    /// Kept, without their dew point: no air at their pressure could have it.
    pub without_dew_point: usize,
    /// Left out: the sonde was still on the ground.
    pub before_launch: usize,
}
