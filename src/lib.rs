//! Printable tables and charts for moist air, for any site, from a short YAML spec.
//!
//! Read a [`Spec`], then [`render`] it in memory, [`build`] it into a folder, or [`check`] a folder
//! against it. [`physics`] has the numbers without the paper.
//!
//! ```
//! use airsheet::{Format, Options, Spec};
//!
//! let spec = Spec::parse(
//!     "site: { name: La Paz, altitude: 3640 m }
//! sheets:
//!   - kind: humidity-table
//!     dry-bulb: { from: 20, to: 20 }
//!     depression: { from: 10, to: 10 }",
//!     "la-paz.yaml",
//! )?;
//! let rendered = airsheet::render(&spec, &Options::default().formats([Format::Csv]))?;
//! assert_eq!(rendered.files[0].path, "humidity-table.csv");
//! assert!(rendered.files[0].bytes.ends_with(b"20,10.0,34\n"));
//! # Ok::<(), airsheet::Error>(())
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod compose;
mod error;
mod export;
mod files;
mod input;
mod keys;
mod locale;
mod math;
pub mod physics;
mod plot;
mod publish;
mod query;
mod readings;
mod render;
mod sheets;
mod sounding;
mod spec;
mod starter;
mod templates;
mod typeset;
mod units;

pub use error::{Error, Warning};
pub use files::{Disk, Files, MemoryFiles};
pub use keys::Format;
pub use publish::{Built, Checked, Difference, DifferenceKind, build, check};
pub use query::{Report, sounding, sounding_with, state};
pub use render::{File, Options, Rendered, render};
pub use sounding::{Dropped, Layer as SoundingLayer, Summary as SoundingSummary};
pub use spec::Spec;
pub use starter::init;
pub use templates::Templates;
