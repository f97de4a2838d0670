//! The warnings of a chart of readings.

crate::message::messages! {
    group = "readings_chart";

    readings_outside_range() = "some readings lie outside the stated range", hint = "widen it, or leave it out";
}
