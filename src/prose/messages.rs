//! The errors of reading a handout's text.

crate::message::messages! {
    group = "prose";

    /// What the file should hold, in a message about a file that is too large.
    a_text() = "a text";
    too_long(kilobytes: Number) = "this text is longer than the limit of {kilobytes} kB",
        hint = "split it into several parts";
    too_many_pictures(most: Number) = "this text has more than the limit of {most} pictures",
        hint = "split it into several parts";
    nested_too_deeply() = "this text has lists or quotations more than eight deep", hint = "indent it less";
    picture_is_no_file(address: Quoted) = "the picture {address} is no file",
        hint = "save it beside the spec, and name that file";
}
