//! The errors of reading the settings.

crate::message::messages! {
    group = "settings";

    several_formulas() = "this needs one formula, not a list";
    both_phases() = "this needs `water` or `ice`, not `both`";
    only_for_saturation_table() = "only a `saturation-table` takes that; move it under that sheet";

    coefficients_far_off(found: Amount, temperature: Amount, expected: Amount) =
        "these coefficients give {found} at {temperature}, far from the true {expected}";
    coefficient_b_too_small(least: Number) = "with `b` below {least} the formula fails in cold air";
    check_coefficients() =
        "check the unit of `e0`; `a` is near 17.3 and `b` near 237, or with `base: 10`, `a` is near 7.5";
    psychrometer_unit() = "a psychrometer coefficient is per kelvin",
        hint = "write it like `0.000662`; divide a constant in kPa/K by the pressure in kPa";

    not_a_paper_size(text: Quoted) = "{text} is not a width and a height",
        hint = "write both, and their unit, as in `120 x 80 mm` or `4 x 6 in`";
    tile_too_small(least: Amount) = "a tile must be at least {least} each way", hint = "use `a4` or `letter`";
}
