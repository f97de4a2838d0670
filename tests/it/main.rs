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
mod maths;
mod nothing_lost;
mod page;
mod physics;
mod printed_formulas;
mod publishing;
mod readings;
mod schema;
mod slips;
mod snapshots;
mod soundings;
mod support;
mod tables;
mod truth;
mod watch;
mod worksheets;
