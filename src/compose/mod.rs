//! What the kinds of sheet are composed of: their context, numbers, tables, notes and formulas.

pub mod atmosphere;
pub mod context;
pub mod equations;
pub mod form;
mod formula_notes;
mod kind;
pub mod line_keys;
pub mod line_messages;
pub mod line_steps;
mod model;
pub mod note;
pub mod notes;
pub mod placeholders;
pub mod records;
pub mod table;
pub mod table_keys;

pub use context::{Context, require_cells};
pub(crate) use kind::kind;
pub use kind::{Kind, SheetSpec, bind};
pub use model::{
    Body, Canvas, Chart, Draw, Exercise, Exercises, Handout, HandoutPart, Section, Sheet, Split, Strip,
    Working,
};
pub use note::{Note, Rank};
pub use records::{Records, Rounding, Series, Value};
pub use table::{Cell, Column, Table};
