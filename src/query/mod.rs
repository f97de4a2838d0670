//! Answers without paper: one state of moist air, a file of readings, or a sounding.

mod facts;
pub mod flags;
mod readings;
mod reduce;
mod report;
mod sounding;
mod state;

pub use facts::{readings_facts, sounding_facts, station_facts};
#[cfg(feature = "disk")]
pub use readings::readings;
pub use readings::readings_with;
#[cfg(feature = "disk")]
pub use reduce::reduce;
pub use reduce::reduce_with;
use report::table;
pub use report::{Report, property_text};
#[cfg(feature = "disk")]
pub use sounding::sounding;
pub use sounding::sounding_with;
pub use state::state;
