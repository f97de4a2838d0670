//! How the keys of a spec are read, and the keys that several kinds of sheet share. One declaration
//! of a key gives its reader, its errors and its schema.

pub mod air;
pub mod amount;
mod assets;
pub mod climate;
pub mod columns;
mod file_name;
mod flags;
pub mod formula;
mod language;
pub mod lines;
pub mod markdown;
mod paper;
pub mod processes;
pub mod prose;
pub mod queries;
pub mod read;
pub mod readings;
pub mod record;
pub mod schema;
pub mod settings;
pub mod site;
pub mod sites;
pub mod stations;
pub mod tables;
pub mod upper_air;
pub mod yaml;
pub mod zones;

pub use amount::{Amount, Range, Steps, of};
pub use assets::Asset;
pub use file_name::is_portable;
pub use flags::{Flags, unstated};
pub use paper::{Ink, Orientation, PageSettings, Paper};
pub(crate) use read::keywords;
pub use read::{At, Count, Either, Text, unused};
pub(crate) use record::record;
pub use settings::{Format, Notes, Over, Settings};
pub use site::Site;

/// YAML takes these for letters, though they look like the spaces it needs.
pub const NO_BREAK_SPACES: [char; 4] = ['\u{a0}', '\u{202f}', '\u{2009}', '\u{2007}'];
