//! The one type of table, and the three ways to arrange numbers in it.
//!
//! | Arrangement | A row holds |
//! |---|---|
//! | List | One record |
//! | Matrix | One value of the first argument, with a column for each value of the second |
//! | Grid | Ten values of the only argument, as in a table of logarithms |

mod grid;
mod layout;
mod matrix;
mod model;
mod rows;

pub use model::{Cell, Column, Table};
