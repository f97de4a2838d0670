//! Radiosonde ascents: reading the common formats, cleaning their levels, and lifting a parcel.
//!
//! `formats` reads a file into a `RawAscent`, `clean` turns that into a [`Sounding`], and an [`Analysis`]
//! is computed from it. Pressures are in pascals, temperatures (`t`) in °C and heights in metres.

mod analysis;
mod ascent;
mod choose;
mod clean;
mod convection;
mod formats;
mod indices;
pub mod keys;
mod layers;
pub mod messages;
mod order;
pub mod panel;
mod parcel_choice;
mod parcel_keys;
mod profile;
mod raw;
mod stability;
mod summary;
mod winds;

pub use analysis::Analysis;
pub use ascent::{Dropped, Heights, Level, Sounding, Wind};
pub use choose::Choice;
pub use convection::{Area, Buoyancy};
pub use formats::load;
pub use indices::ConvectiveCondensation;
pub use layers::Inversion;
pub use parcel_choice::{ParcelChoice, ParcelDepth};
pub use profile::{Profile, Trace};
pub use stability::Stability;
pub use summary::{InversionLayer, Layer, Summary};
pub use winds::{SHEAR_DEPTHS, Velocity, Winds};
