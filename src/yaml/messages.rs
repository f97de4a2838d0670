//! The messages about text that is not valid YAML, or is too large.

crate::message::messages! {
    group = "yaml";

    // Limits.
    brackets_too_deep(most: Number) = "this is nested deeper than the limit of {most} levels",
        hint = "a spec needs five or six";
    too_deep(most: Number) = "this is nested deeper than the limit of {most} levels",
        hint = "split it into several specs, or use `sites` in place of repeated sheets";
    too_large() = "with its aliases expanded, this spec is larger than the limit of 200,000 nodes",
        hint = "split it into several specs, or use `sites` in place of repeated sheets";

    // Syntax.
    indented_with_tab() = "this line is indented with a tab", hint = "indent with spaces only";
    several_documents() = "this file holds more than one spec",
        hint = "remove the `---` line, or put each spec in a file of its own";
    stray_colon() = "there is a colon here that does not end a key",
        hint = "put text that holds a colon in \"quotes\", and line keys up under one another";
    not_closed() = "what opens here is not properly closed",
        hint = "check for a missing `}}`, `]`, quote or comma; put text with `#` in \"quotes\", and there write `\\` as `/`";
    line_does_not_fit() = "this line does not fit with the lines above it",
        hint = "line keys up under one another, and write a colon and a space after each";
    code_fence() = "this spec still has the ``` marks of the page it was copied from",
        hint = "remove its first and last lines";
    starts_with_tag() = "a value cannot start with `!`", hint = "put the text in \"quotes\"";
    /// `reason` is in the words of the YAML parser.
    invalid(reason: Text) = "this is not valid YAML: {reason}",
        hint = "put text that starts with a sign such as `*`, `%` or `@` in \"quotes\"";
}
