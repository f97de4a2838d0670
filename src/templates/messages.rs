//! The messages about templates and language files.

crate::message::messages! {
    group = "templates";

    a_template() = "a template";
    unknown_template(name: Quoted) = "there is no built-in template {name} to replace";
    tera_mistake(cause: Text) = "this template has a mistake: {cause}",
        hint = "`{{{{`, `{{%` and `{{#` belong to tera; in Typst code, put a space after the brace";
    #[cfg_attr(not(feature = "disk"), allow(dead_code))]
    template_exists(path: Text) = "{path} already exists", hint = "name a new or empty folder";
    #[cfg_attr(not(feature = "disk"), allow(dead_code))]
    file_exists(path: Text) = "{path} already exists", hint = "name a new file";

    unknown_language(code: Quoted, known: List, file: Text) = "there are no words for the language {code}",
        hint = "choose {known}; or translate `languages/en.txt` from `airsheet templates`, save it as `{file}`, and build with `--templates`";
    missing_phrases(file: Text, count: Number, first: List) =
        "`{file}` lacks {count} of the phrases, which are printed in English",
        hint = "the first are {first}";
}
