//! Lays out tables. Some words:
//!
//! - The *stub* is the row headings at the left. A wide table repeats them at the right.
//! - A *band* is as many columns as fit across a page.
//! - A *panel* is some rows of one band under their headings. A list may have several side by side.
//! - A *plan* is a size of type, and the panels on each page.

mod columns;
mod example;
mod head;
mod pages;
mod place;
mod plan;

pub use columns::Planner;
pub use example::Example;
pub use pages::TablePages;
pub use place::Placement;
pub use plan::Plan;
