//! The errors and warnings of composing a sheet.

crate::message::messages! {
    group = "compose";

    setting_has_no_effect(setting: Key) = "`{setting}` has no effect on this sheet";
    /// `code` is the character's code point, in hexadecimal.
    character_not_in_fonts(character: Text, code: Text) = "the fonts have no character `{character}` (U+{code})",
        hint = "remove it, or add a font that has it with `fonts: [my-font.ttf]` at the top of the spec";
    site_has_no_name() = "the site has no name to put for `{{site}}`", hint = "add `name: …` under `site`";
    /// Both placeholders come with their braces.
    unknown_placeholder(written: Quoted, nearest: Text) = "{written} is printed as it stands",
        hint = "did you mean `{nearest}`?";

    formula_out_of_range(formula: Choice, valid_from: Number, valid_to: Amount, used_from: Number, used_to: Amount) =
        "the `{formula}` formula is stated for {valid_from} to {valid_to}, but is used from {used_from} to {used_to}",
        hint = "`iapws` holds at every temperature";
    lapse_rate_too_small() = "this lapse rate is so small that it is probably per metre",
        hint = "write its unit, as in `6.5 K/km` or `0.0065 K/m`";

    too_many_cells(count: Number) = "this table would have {count} values, more than the limit of 250,000 cells",
        hint = "use larger steps or shorter ranges";
    grid_with_several_results() = "a grid holds one value to a cell, and this table has several",
        hint = "use `layout: list`";
    grid_off_step() = "a grid needs `from` to be a multiple of `step`", hint = "use `layout: list`";

    write_step_or_switch() = "write a step, `false` to hide the lines, or `true` to show them";
    line_step_not_positive() = "a step must be greater than zero", hint = "write `false` to hide the lines";
    step_overruled_by_lines() = "this `step` has no effect, since `lines` sets that family";
    too_many_lines() = "this step would give the chart more than the limit of 5,000 lines", hint = "use a larger step";
}
