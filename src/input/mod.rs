//! Files as people save them. Three jobs follow one another:
//!
//! 1. `unpack`, `workbook` and `grid` turn bytes into rows of cells under headings;
//! 2. `headings` and `table` say which column holds which quantity, and in which unit;
//! 3. readings, soundings and station lists take the quantities from there.

mod account;
pub mod dates;
mod grid;
mod headings;
pub mod keys;
pub mod messages;
mod role;
mod scale;
mod stated;
mod table;
mod unpack;
mod workbook;

pub use account::{Account, ColumnRead, Faults, Skipped};
pub use grid::{Row, Separator};
pub use headings::{is_summary_word, words_of};
pub use role::Role;
pub use scale::Scale;
pub use stated::{Pick, Stated, StatedColumn};
pub use table::{Clock, Column, Table, Time, Times, is_missing_word, is_sentinel};
pub use unpack::unpack;
