//! The messages of rendering.

crate::message::messages! {
    group = "render";

    unreadable_font() = "this is not a font that can be read",
        hint = "name a TrueType or OpenType file (.ttf, .otf or .ttc)";
    cannot_start_threads(cause: Text) = "cannot start the threads: {cause}", hint = "ask for fewer with `--jobs`";
    cancelled() = "no more files are wanted";

    dpi_has_no_effect() = "`dpi` has no effect without PNG files", hint = "add `png` to `formats`";
    tile_has_no_effect() = "`tile` has no effect unless it is smaller than `size`", hint = "give a larger `size`";
    copies_have_no_effect() = "`copies-on` has no effect unless it is larger than `size`, and there is no `tile`",
        hint = "give a smaller `size`";
    margin_is_cut(margin: Amount) = "on a sheet with smaller paper, this margin is cut to {margin}",
        hint = "give that sheet its own `margin`";
    nothing_to_write() = "this sheet has nothing to write in the formats asked for",
        hint = "add `pdf` or `svg` to them";
    no_numbers_for_csv() = "this sheet has no numbers for `csv`";
    no_chart_for_layers() = "this sheet has no chart for `layered-pdf`";
    more_warnings(count: Number) = "and {count} more warnings";
}
