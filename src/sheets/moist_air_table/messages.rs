//! What may be wrong with the keys of a table of moist air.

crate::message::messages! {
    group = "moist_air_table";

    starts_above_boiling(boiling_point: Amount) = "air above the boiling point, {boiling_point} here, cannot be saturated",
        hint = "start the range below it";
}
