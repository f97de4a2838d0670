//! The messages about what the browser page asks for.

crate::message::messages! {
    group = "web";

    // Packets.
    /// `reason` is in the words of the JSON parser.
    request_malformed(reason: Text) = "this request cannot be read: {reason}", hint = "load the page again";
    request_cut_short() = "this request cannot be read: it is cut short", hint = "load the page again";
    request_needs_one_file() = "this request cannot be read: it needs one file", hint = "load the page again";
    no_such_asset(path: Quoted) = "the page has no file {path}";

    // The form.
    edit_refused() = "the form cannot make this change without disturbing the rest of the spec",
        hint = "make it in the YAML tab";

    // Files that a spec names. Each is the cause in a message about reading the file.
    file_not_added() = "no such file was added to this page";
    same_file_name(other: Text) = "the page cannot tell it from {other}; rename one";

    // Downloads.
    no_booklet() = "this spec has no booklet", hint = "add `booklet: true`";
    outside_folder(path: Text) = "{path} lies outside the spec's folder, so a zip cannot hold it",
        hint = "name the file without its folder";
    zip_failed(cause: Text) = "cannot write the zip: {cause}";
}
