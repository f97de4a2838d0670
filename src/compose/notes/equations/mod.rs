//! Formulas as Typst maths, with the coefficients that the code computes with.
//!
//! On an SI sheet they take °C, K and SI base units. On an inch-pound sheet they take °F, °R, inHg,
//! feet, pounds and Btu, so their coefficients are converted.

mod moist_air;
mod parcel;
mod pattern;
mod saturation;
mod units;

pub use moist_air::{humidity_ratio, moist_air, pressure, psychrometer};
pub use parcel::{latent_heat, parcel, pseudo_adiabat, sublimation};
pub use pattern::{approximate, maths};
pub use saturation::{is_short, saturation};
pub use units::{constant, conversions, gas_constant, pressure_unit};
