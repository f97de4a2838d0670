//! All the tests of the public API and the binary, in one executable, since each links Typst.

mod charts;
mod classroom;
mod commands;
mod docs;
mod errors;
mod formats;
mod fuzz;
mod geometry;
mod input;
mod page;
mod physics;
mod publishing;
mod readings;
mod snapshots;
mod soundings;
mod support;
mod tables;
mod worksheets;
