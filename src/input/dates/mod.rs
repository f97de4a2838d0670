//! Dates and times as loggers, archives and people write them.

mod moment;
mod order;
mod stamp;
mod words;

pub use moment::{DAY, Moment, TYPICAL_YEAR, When};
pub use order::{as_one_year, even_order};
pub use stamp::{DateOrder, Day, Stamp};
