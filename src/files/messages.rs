//! What is said about a file that cannot be read as text.

crate::message::messages! {
    group = "files";

    too_large(megabytes: Number, kind: Message) = "this file is larger than the limit of {megabytes} MB for {kind}",
        hint = "split it into smaller files";
    not_text() = "this is not a text file", hint = "save it as plain text or CSV";
    not_utf8(encoding: Text) = "this file is not UTF-8; it was read as {encoding}",
        hint = "if letters come out wrong, save it as UTF-8";
}
