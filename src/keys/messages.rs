//! The messages about keys and values that cannot be read.

crate::message::messages! {
    group = "keys";

    // Single values.
    single_value_expected() = "a single value belongs here, not a list or a set of keys",
        hint = "if it is text with brackets or a colon, put it in \"quotes\"";
    text_too_long() = "this text is longer than the limit of 2,000 characters", hint = "shorten it";
    not_a_number(text: Quoted) = "{text} is not a number", hint = "write digits only, as in `17.3`";
    not_a_count(text: Quoted, least: Number, most: Number) = "{text} does not fit here",
        hint = "write a whole number from {least} to {most}";
    not_a_choice(text: Quoted) = "{text} is not one of the choices here";
    outside_limits(value: Amount, low: Number, high: Amount) = "{value} is outside the limits of {low} to {high}";
    asset_too_large(megabytes: Number) = "this file is larger than the limit of {megabytes} MB for a picture or font",
        hint = "use a smaller one";

    // Ranges.
    write_a_range() = "write a range as `{{ from: 0, to: 40, step: 1 }}`";
    step_not_positive() = "a step must be greater than zero", hint = "write its size without a sign";
    step_has_no_effect() = "`step` has no effect here: only `from` and `to` do";
    step_too_fine(step: Number) =
        "a step of {step} is too fine: a table has a limit of 250,000 cells and six decimals",
        hint = "use a larger step or a shorter range";
    range_backwards() = "this range runs backwards", hint = "put the smaller value in `from`";
    range_too_narrow(least: Amount) = "this range is too narrow to draw", hint = "make it at least {least} wide";

    // Maps.
    text_instead_of_keys(text: Quoted, example: Key) = "keys and their values belong here, not {text}",
        hint = "write each as `{example}: …`, with a space after the colon";
    list_instead_of_keys(example: Key) = "keys and their values belong here, not a list",
        hint = "write each as `{example}: …`, with a space after the colon";
    too_many_keys(most: Number) = "this has more than the limit of {most} keys",
        hint = "start each item of a list with `- `";
    key_not_a_word() = "a key must be a word", hint = "put text with brackets in \"quotes\"";
    key_repeated(key: Quoted) = "{key} is given twice",
        hint = "remove one; if a new item starts here, put `- ` before it";
    key_missing(key: Key) = "`{key}` is missing here", hint = "add `{key}: …`";
    comma_splits_decimal(before: Text, after: Text) = "inside {{ }}, the comma splits `{before},{after}` in two",
        hint = "write `{before}.{after}`";
    comma_splits_decimal_or_thousands(before: Text, after: Text) =
        "inside {{ }}, the comma splits `{before},{after}` in two",
        hint = "write `{before}.{after}`, or `{before}{after}` if it marks thousands";

    // An unknown key, and the hints for it.
    unknown_key(key: Quoted) = "there is no key {key} here";
    space_after_colon(key: Text, value: Text) = "put a space after the colon: `{key}: {value}`";
    key_goes_under(key: Text, parents: List, first_parent: Key) =
        "`{key}` goes under {parents}, as in `{first_parent}: {{ {key}: … }}`";
    key_goes_elsewhere(where_it_goes: Message, keys: List) = "{where_it_goes}; the keys here are: {keys}";
    comma_needs_quotes(suggestion: Message) =
        "inside {{ }}, text with a comma needs \"quotes\"; for a key, {suggestion}";

    // Flags.
    column_flag_without_quantity(text: Quoted) = "{text} does not say which column is what",
        hint = "write it like `--column temperature=HEADING`";
}
