//! How a spec's keys are declared and read. One declaration of a key gives its reader, its errors
//! and its part of the JSON Schema. Each subject declares its own keys, in its own module.

pub mod amount;
pub mod assets;
pub mod flags;
pub mod messages;
pub mod read;
pub mod record;
pub mod schema;
pub mod unknown_key;

pub use amount::{Amount, Range, StepRange, Steps, of};
pub use assets::Asset;
pub use flags::{Flags, default_keys};
pub(crate) use read::keywords;
pub use read::{At, Count, Either, Text};
pub(crate) use record::record;
