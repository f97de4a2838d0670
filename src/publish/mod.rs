//! A spec's output folder: writing it safely, and checking it against the spec.

mod check;
mod compare;
mod folder;
mod inputs;
mod journal;
mod lock;
mod manifest;
pub mod messages;
mod staging;
mod write;

pub use check::{Checked, Difference, DifferenceKind, check};
pub use write::{Built, build};
