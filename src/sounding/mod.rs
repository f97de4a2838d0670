//! Radiosonde ascents: reading the usual formats, cleaning their levels, and lifting a parcel.

mod analysis;
mod choose;
mod clean;
mod formats;
mod order;
mod profile;
mod raw;
mod summary;

pub use analysis::{Analysis, Area, ParcelChoice, ParcelDepth, Stability};
pub use choose::Choice;
pub use clean::Dropped;
pub use formats::load;
pub use raw::{RawAscent, RawLevel};
pub use summary::{Layer, Summary};

use crate::input::dates::When;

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
}

/// What a sounding's heights start from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heights {
    /// The file's own, above the sea.
    Stated,
    AboveGround,
    /// The standard atmosphere, for want of any in the file.
    Standard,
}
