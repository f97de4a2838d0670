//! What the kinds of sheet are composed of: their context, numbers, tables, notes and formulas.

// What a sheet is made from.
pub mod context;

// What it makes.
mod chart;
mod exercises;
pub mod notes;
pub mod records;
mod sheet;
pub mod table;

// Keys and parts that several kinds share.
pub mod atmosphere;
pub mod form;
pub mod line_keys;
pub mod line_steps;
pub mod table_keys;

pub mod messages;

pub use chart::{Canvas, Chart, Draw, Split};
pub use context::Context;
pub(crate) use context::kind::kind;
pub use context::kind::{Kind, SheetSpec, bind};
pub use exercises::{Blank, Exercise, Exercises, ValueTable, Working};
pub use notes::note::{Note, Rank};
pub use notes::{equations, note};
pub use records::{Records, Rounding, Series, Value, require_cells};
pub use sheet::{Body, Handout, HandoutPart, Section, Sheet};
pub use table::{Cell, Column, Table};
