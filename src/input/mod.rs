//! Text files as people save them: any encoding, and columns under recognisable headings.

mod columns;
pub mod dates;
mod decode;
mod headings;
mod rows;

pub use columns::Columns;
pub use decode::{TextFile, open_decoded};
pub use headings::Role;
pub use rows::Row;
