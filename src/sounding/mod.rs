//! Radiosonde ascents: reading the usual formats, cleaning their levels, and lifting a parcel.

mod analysis;
mod choose;
mod clean;
mod formats;
mod indices;
pub mod keys;
mod layers;
mod order;
pub mod panel;
mod profile;
mod raw;
mod summary;
mod winds;

pub use analysis::{Analysis, Area, Buoyancy, ParcelChoice, ParcelDepth, Stability};
pub use choose::Choice;
pub use clean::Dropped;
pub use formats::load;
pub use indices::{ConvectiveCondensation, Found, Lack};
pub use layers::Inversion;
pub use raw::{RawAscent, RawLevel};
pub use summary::{InversionLayer, Layer, Summary};
pub use winds::{SHEAR_DEPTHS, Velocity, Winds};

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
    pub is_southern: bool,
}

impl Sounding {
    pub fn top(&self) -> Level {
        self.levels[self.levels.len() - 1]
    }
}

/// What a sounding's heights start from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heights {
    /// The file's own, above the sea.
    Stated,
    AboveGround,
    /// The standard atmosphere, for want of any in the file.
    Standard,
    /// The altitude that the user gave, likewise.
    Site,
}
