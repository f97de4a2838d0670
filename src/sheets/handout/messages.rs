//! The errors and warnings of a handout.

crate::message::messages! {
    group = "handout";

    too_many_parts(limit: Number) = "this handout has more than the limit of {limit} parts",
        hint = "make it several handouts, and bind them with `booklet: true`";
    no_parts() = "this handout has no parts", hint = "add `parts:`, and under it `- text: …` or `- kind: …`";
    text_and_file() = "a part has `text` or `file`, not both", hint = "make them two parts";
    height_has_no_effect() = "`height` has no effect on anything but a chart";
    setting_has_no_effect(key: Key) = "`{key}` has no effect on a part: it goes beside `kind: handout`";
}
