//! The notes at the foot of a page.
//!
//! 1. [`note`] has the type of a note, and chooses which notes are printed.
//! 2. `conventions` has the notes that are sentences.
//! 3. [`equations`] has the notes that are formulas.
//!
//! `context/formula_notes.rs` combines these into the groups that most sheets print.

mod conventions;
pub mod equations;
pub mod note;

pub use conventions::{
    below_freezing, bulb_below_freezing, coefficient, formula_name, gas, out_of_range, period,
    psychrometer_name, range_warning, readings_rule, wet_bulb,
};
