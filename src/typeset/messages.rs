//! The messages of typesetting.

crate::message::messages! {
    group = "typeset";

    no_room_for_sheet() = "the title and notes leave too little room for the sheet itself",
        hint = "shorten them, write `notes: none`, or use larger paper or a smaller margin";
    no_room_for_table() = "this table does not fit the paper even in the smallest type",
        hint = "use larger paper, fewer decimals or shorter names; or make room with `notes: none` or `example: false`";
    no_room_for_chart_on_page() = "the page has too little room for this chart",
        hint = "use larger paper, a smaller margin, `notes: none`, `example: false`, or a shorter title and note";
    no_room_for_chart() = "there is too little room for this chart",
        hint = "give it a larger `height`, or use larger paper";
    chart_too_tall(tallest: Amount) = "a chart on this page can be at most {tallest} high",
        hint = "give a smaller `height`, or leave it out";
    handout_notes_too_long() = "the notes of this handout's parts would take more than half a page",
        hint = "write `notes: brief` or `notes: none`";

    unreadable_logo() = "this logo is not a picture that can be read", hint = "save it as PNG, JPEG or SVG";
    unreadable_picture() = "this file is not a picture that can be read", hint = "save it as PNG, JPEG or SVG";
    logo_has_link(address: Quoted) = "this logo links to the picture {address}",
        hint = "embed the picture when you save the SVG, or use that picture itself";
    picture_has_link(address: Quoted) = "this file links to the picture {address}",
        hint = "embed the picture when you save the SVG, or use that picture itself";

    wrong_page_count(made: Number, expected: Number) = "the templates made {made} pages out of {expected}",
        hint = "make exactly one page for each item of `sys.inputs.pages`, and put things on it with `place`";
    template_mistake(cause: Text) = "this template has a mistake: {cause}",
        hint = "compare it with the built-in one, which `airsheet templates FOLDER` writes out";
    /// A hint in Typst's own words.
    hint_from_typst(words: Text) = "{words}";
    cannot_set_page(cause: Text) = "cannot set the page: {cause}";
    cannot_describe_pages(cause: Text) = "cannot describe the pages: {cause}";
}
