//! What surrounds the body of a page: the heading and logo, the user's note, the example, and the foot.

mod example;
mod foot;
mod formulas;
mod heading;
mod page;

pub use heading::capitalised;
pub use page::Surround;
