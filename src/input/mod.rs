//! Reads tables from files as people save them. Three jobs follow one another:
//!
//! 1. `unpack`, `workbook` and `grid` turn bytes into rows of cells under headings;
//! 2. `headings` and `table` say which column holds which quantity, and in which unit;
//! 3. readings, soundings and station lists take the quantities from there.

mod account;
mod cell_text;
pub mod dates;
mod faults;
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

pub use account::{Account, ColumnRead, Skipped};
pub use cell_text::is_missing_word;
pub use faults::Faults;
pub use grid::{Row, Separator};
pub use headings::is_summary_word;
pub use role::Role;
pub use scale::Scale;
pub use stated::{Pick, Stated, StatedColumn};
pub use table::{CellFault, Clock, Column, FixedColumn, Table, Time, Times, is_sentinel};
pub use unpack::unpack;
