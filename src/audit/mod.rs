//! An old printed table, as someone typed it in: what its figures say, and which of them are misprints.

mod judge;
mod layouts;
mod trend;
mod typed;

pub use judge::{Judgement, judge, misfit, roughness};
pub use layouts::{Entry, Reading};
pub use typed::{MOST_FIGURES, Typed};
