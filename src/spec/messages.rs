//! The messages about a spec as a whole.

crate::message::messages! {
    group = "spec";

    /// The kind of file, in a message about its size.
    a_spec() = "a spec";
    no_sheets() = "this spec has no sheets",
        hint = "add the line `sheets:`, and under it a line such as `  - kind: humidity-table`";
    site_and_sites() = "a spec has `site` or `sites`, not both", hint = "move the site into the list";
    not_an_iso_date(text: Quoted) = "{text} is not an ISO date",
        hint = "write year, month and day, as in `2026-03-15`";
    same_file_name(name: Quoted) = "two sheets would write the file {name}",
        hint = "give one of them another `name`";

    // Where a misplaced key belongs.
    goes_at_top_or_in_sheet(key: Text) = "`{key}` goes at the top of the spec, or in a sheet in line with its `kind`";
    goes_at_top(key: Text) = "`{key}` goes at the top of the spec, with no indent";
    goes_in_sheet(key: Text) = "`{key}` goes in a sheet under `sheets`, in line with its `kind`";
    goes_in_sheet_of_kind(key: Text, kinds: List) = "`{key}` goes in a sheet of kind {kinds}, in line with `kind`";
    goes_under(key: Text, parent: Key) = "`{key}` goes under `{parent}`";
    goes_under_key_of_kind(key: Text, parent: Key, kind: Choice) =
        "`{key}` goes under a key such as `{parent}` of a `{kind}`";

    // What YAML reads in another way than was meant.
    text_cut_by_comment(lost: Quoted) = "YAML takes {lost} for a comment, so it is not printed",
        hint = "put the whole text in \"quotes\"; or, for a comment, two spaces before the `#` and one after";
    comma_splits_list_item(before: Text, after: Text) = "inside [ ], the comma splits `{before},{after}` in two",
        hint = "write `{before}.{after}` for one number, or `{before}, {after}` for two";
    switch_instead_of_text(key: Key, word: Text) = "`{key}` takes text, not a switch, so `{word}` has no effect",
        hint = "leave the line out; or write \"{word}\" in quotes to print the word";
}
