//! What is said about a user's language file.

crate::message::messages! {
    group = "locale";

    no_equals_sign() = "this line has no `=`", hint = "write `key = phrase`, or start a comment with `#`";
    unknown_phrase(key: Quoted) = "there is no phrase {key}",
        hint = "`airsheet templates FOLDER` writes out the files with every key";
    unknown_value(name: Quoted) = "this phrase has no value called {name}";
    unpaired_brace() = "a brace in this phrase has no partner", hint = "write a value's name as `{{name}}`";
}
