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
//!
//! # Features
//!
//! All are on by default. Without them the library needs no disk, threads or terminal, and builds for
//! WebAssembly: give a spec its files with [`Spec::parse_with`], and templates with [`Templates::with_file`].
//!
//! - `disk`: reading specs and templates by path, and [`build`], [`check`] and [`init`].
//! - `threads`: several sheets at once.
//! - `cli`: the `airsheet` command.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod audit;
mod compose;
mod error;
mod export;
mod files;
mod input;
mod keys;
mod locale;
mod math;
mod message;
mod page;
pub mod physics;
mod plot;
mod prose;
#[cfg(feature = "disk")]
mod publish;
mod query;
mod readings;
mod render;
mod settings;
mod sheets;
mod site;
mod sounding;
mod spec;
#[cfg(feature = "disk")]
mod starter;
mod states;
mod templates;
#[cfg(test)]
mod test_sheet;
mod typeset;
mod units;
mod yaml;
// Public only so that the binary can reach it. It changes with the page, and is no part of the API.
#[doc(hidden)]
pub mod web;

pub use error::{Error, Problem, Warning};
#[cfg(feature = "disk")]
pub use files::Disk;
pub use files::{Files, MemoryFiles};
pub use input::{ColumnRead, Skipped};
#[cfg(feature = "disk")]
pub use publish::{Built, Checked, Difference, DifferenceKind, build, check};
pub use query::{Report, readings_with, reduce_with, sounding_with, state};
#[cfg(feature = "disk")]
pub use query::{readings, reduce, sounding};
pub use readings::Summary as ReadingsSummary;
pub use render::{File, Options, Rendered, render, render_each};
pub use settings::Format;
pub use sounding::{Dropped, InversionLayer, Layer as SoundingLayer, Summary as SoundingSummary};
pub use spec::Spec;
#[cfg(feature = "disk")]
pub use starter::init;
pub use templates::Templates;
