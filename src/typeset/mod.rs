//! Turns sections into finished pages. Rust measures, breaks pages and draws figures and cells; Typst sets
//! the surround, prose and formulas from `templates/`.

mod bare;
mod booklet;
mod chart;
mod draft;
mod engine;
mod exercises;
mod handout;
mod imposition;
mod layout;
mod measures;
pub mod messages;
mod picture;
mod piece;
mod sections;
mod setup;
mod surround;
mod table;

pub use booklet::Chapter;
pub use engine::Engine;
pub use layout::Layout;
pub use picture::Logo;
pub use setup::Setup;
