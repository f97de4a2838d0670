//! The errors and warnings of an audit.

crate::message::messages! {
    group = "audit";

    /// The kind of file, in the message on a file that is too large.
    table_to_audit() = "a table to audit";
    too_many_cells() = "this table has more than the limit of 150,000 cells", hint = "audit it in parts";
    too_many_figures() = "this table has more than the limit of 50,000 figures", hint = "audit it in parts";
    no_table() = "this file holds no table of numbers",
        hint = "type a line for each row, such as `20,2.339`, or a grid under a line of its column headings";
    nothing_matches(columns: List) = "these figures are nowhere near those of this sheet",
        hint = "the sheet has {columns}; check its `kind`, `units` and `site`, or name the units in the file's headings";
    column_matches_nothing(heading: Quoted) = "{heading} matches nothing on this sheet, and was not audited",
        hint = "add its quantity to the sheet, by `columns` or `show`";
    unnamed_column_matches_nothing() = "a column matches nothing on this sheet, and was not audited",
        hint = "add its quantity to the sheet, by `columns` or `show`";
    unit_guessed(unit: Text) = "these figures were taken to be in {unit}, from their size",
        hint = "name the unit in their heading, or in the sheet's `unit`";

    // Each of these is about one line of the file.
    not_a_number(text: Quoted) = "{text} is not a number, and was not audited";
    line_without_arguments() = "this line does not start with numbers, and was not audited";
    line_without_row_heading() = "this line does not start with a number, and was not audited";
    figure_without_column_heading() = "a figure here has no column heading, and was not audited";
    figure_without_verdict() = "this sheet has no value for a figure here, so it has no verdict";
}
