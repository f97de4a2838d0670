//! What may be wrong with the keys of a chart of vapour pressure.

crate::message::messages! {
    group = "vapour_pressure_chart";

    point_outside() = "this point lies outside the chart's stated range",
        hint = "widen `temperature` or `vapour-pressure`, or leave them out";
}
