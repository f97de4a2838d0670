//! What may be wrong with a chart's `lines`.

crate::message::messages! {
    group = "lines";

    write_step_or_switch() = "write a step, `false` to hide the lines, or `true` to show them";
    line_step_not_positive() = "a step must be greater than zero", hint = "write `false` to hide the lines";
    step_overruled_by_lines() = "this `step` has no effect, since `lines` sets that family";
    too_many_lines() = "this step would give the chart more than the limit of 5,000 lines", hint = "use a larger step";
}
