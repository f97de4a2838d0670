//! The physics behind the sheets, for programs that want numbers and no paper.
//!
//! ```
//! use airsheet::physics::{Air, Atmosphere, Given, Height, Psychrometer, Temperature};
//!
//! let pressure = Atmosphere::standard().pressure(Height::from_metres(3640.0)).unwrap();
//! let state = Air::new(pressure)?.with_psychrometer(Psychrometer::ASSMANN).state(
//!     Given::dry_bulb(Temperature::from_celsius(20.0)),
//!     Given::wet_bulb(Temperature::from_celsius(10.0)),
//! )?;
//! assert_eq!(state.properties().relative_humidity_percent.round(), 34.0);
//! # Ok::<(), airsheet::Error>(())
//! ```

mod air;
mod atmosphere;
pub(crate) mod coil;
pub(crate) mod comfort;
pub(crate) mod constants;
pub(crate) mod declaration;
pub(crate) mod droplet;
pub(crate) mod formulas;
pub(crate) mod messages;
pub(crate) mod parcel;
pub(crate) mod process;
mod property;
mod psychrometer;
mod quantities;
mod real_gas;
mod saturation;
mod solve;
mod state;

pub use crate::units::{Height, Pressure, Temperature};
pub(crate) use air::StatePoint;
pub use air::{Air, Gas};
pub use atmosphere::Atmosphere;
pub(crate) use atmosphere::{Base, Profile, STANDARD_LAYERS};
pub use property::Given;
pub use psychrometer::Psychrometer;
pub(crate) use quantities::Property;
pub use saturation::{Formula, Phase};
pub use state::{Properties, State};
