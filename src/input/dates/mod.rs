//! Dates and times as loggers, archives and people write them.

mod day;
mod moment;
mod order;
mod parser;
mod stamp;
mod tokens;
mod typical_year;
mod words;

pub use day::{DateOrder, Day, with_century};
pub use moment::{DAY, Moment, NEARLY_A_YEAR, TYPICAL_YEAR, When};
pub use order::likeliest_order;
pub use stamp::Stamp;
pub use typical_year::move_into_one_year;
