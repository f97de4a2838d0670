//! What is said of a file's format, its columns and its rows.

crate::message::messages! {
    group = "input";

    // The keys under `columns`.
    not_a_unit(text: Quoted, quantity: Term) = "{text} is not a unit of {quantity}",
        hint = "write it as in a spec, such as `°F`; tenths are `0.1 °C`, and humidity from 0 to 1 is `fraction`";

    // Binary formats that are not read.
    format_not_read(format: Text) = "this file is {format}, which is not read",
        hint = "have the program that made it export text, with a column for each quantity";
    bufr_not_read() = "this file is BUFR, which is not read",
        hint = "turn it into columns first, as ecCodes or pdbufr can; or fetch the same ascent as text";
    netcdf_not_read(formats: List) = "this file is {formats}, which is not read",
        hint = "turn it into columns first, as xarray's `to_dataframe().to_csv()` does";
    archive_not_read() = "this file is packed, but neither zip nor gzip, which is not read",
        hint = "unpack it first";

    // Zips, gzip files and workbooks.
    packed_too_often() = "this file is packed more than three times over", hint = "unpack it first";
    archive_too_large(megabytes: Number) =
        "this file is larger than the limit of {megabytes} MB for a zip or a workbook",
        hint = "unpack it first";
    unpacks_too_large(gigabytes: Number) = "it unpacks to more than the limit of {gigabytes} GB";
    zip_damaged(cause: Text) = "this zip cannot be opened: {cause}",
        hint = "unpack it first, or fetch it again";
    archive_empty() = "this file has nothing in it", hint = "check that it was saved whole";
    workbook_damaged(cause: Text) = "this workbook cannot be read: {cause}",
        hint = "open it in a spreadsheet, and save it as CSV";
    workbook_too_large(megabytes: Number) = "this workbook unpacks to more than the limit of {megabytes} MB",
        hint = "save its sheet as CSV";
    part_has_no_effect() = "`part` has no effect: this is no workbook or zip";
    part_not_found(part: Quoted) = "this file has no part {part}";
    other_parts_not_read(read: Message, others: List, example: Text) = "only {read} was read, not {others}",
        hint = "choose with `part: {example}` beside `file`, or `--part`";

    // What a file came in.
    gzip_file() = "a gzip file";
    sheet_of_workbook(name: Quoted) = "sheet {name} of a workbook";
    file_of_zip(name: Quoted) = "{name} of a zip";

    // The format of a table.
    workbook_columns() = "columns";
    columns_between_tabs() = "columns between tabs";
    columns_between_semicolons() = "columns between semicolons";
    columns_between_commas() = "columns between commas";
    columns_between_bars() = "columns between bars";
    columns_between_spaces() = "columns between spaces";

    // Why a column was chosen.
    chosen_as_stated() = "as stated";
    chosen_by_heading() = "by its heading";
    chosen_by_unit() = "by its unit";
    chosen_by_values() = "by its values";
    chosen_by_position() = "by its position";

    // Where a column's unit came from. Each message after the first is a `source`.
    reason_with_unit(reason: Message, source: Message) = "{reason}; the unit {source}";
    unit_from_values() = "from its values";
    unit_of_bare_numbers() = "of bare numbers";
    unit_as_for_temperature() = "as for the temperature";
    unit_as_for_other_temperatures() = "as for the other temperatures";
    unit_by_agreement() = "under which the dew point and the humidity agree";
    unit_used_elsewhere() = "that the file uses elsewhere";
    unit_from_values_and_inches() = "from its values, and a pressure in inches";

    // A file's columns, and how the user can name one.
    column_list(columns: List) = "the columns are: {columns}";
    first_row_list(cells: List) = "there are no headings, and the first row is: {cells}";
    numbered_column(number: Number, text: Quoted) = "{number} {text}";
    how_to_state_column(columns: Message, key: Key, setting: Value) =
        "{columns}\nsettle it beside `file` with a line such as `columns: {{ {key}: {setting} }}`, or with \
         `--column '{key}={setting}'`";
    /// Stands for a `setting` that the user has to fill in.
    heading_placeholder() = "HEADING";
    /// The same, in a file without headings.
    number_placeholder() = "NUMBER";

    // A column that the user has named.
    no_column_number(number: Number) = "this file has no column {number}";
    no_column_named(name: Quoted) = "this file has no column {name}";
    name_fits_several_columns(name: Quoted) = "{name} fits several columns; give its number";

    // A column that is not found.
    column_not_found(quantity: Message) = "no column of this file was recognised as {quantity}";
    column_has_wrong_values(heading: Quoted, quantity: Message) =
        "{heading} is headed like {quantity}, but too many of its cells could be none";
    /// A `quantity` of the two messages above.
    a_temperature() = "a temperature";
    more_cells_than_headings(cells: Number, headings: Number) =
        "this row has {cells} cells, but there are {headings} headings",
        hint = "a comma inside a number or name splits it: put that cell in quotes, or separate with \
                semicolons. Otherwise number the columns, as in `columns: {{ temperature: 2 }}`";

    // A choice of column that may be wrong.
    only_highest_values(heading: Quoted, quantity: Term, key: Key) =
        "{heading} was read as the {quantity}, though it holds only the highest values",
        hint = "name a column in `columns: {{ {key}: … }}` to choose it yourself";
    only_lowest_values(heading: Quoted, quantity: Term, key: Key) =
        "{heading} was read as the {quantity}, though it holds only the lowest values",
        hint = "name a column in `columns: {{ {key}: … }}` to choose it yourself";
    two_likely_columns(heading: Quoted, other: Quoted, key: Key, setting: Text) =
        "columns {heading} and {other} seem to hold the same quantity; the first was read",
        hint = "for the other, write `columns: {{ {key}: {setting} }}` beside `file`";
    likelier_column_is_blank(heading: Quoted, quantity: Term, other: Quoted, key: Key, setting: Text) =
        "{heading} was read as the {quantity}, since {other} is mostly blank",
        hint = "if it is something else, write `columns: {{ {key}: {setting} }}` beside `file`";

    // A column without a unit.
    vapour_pressure_has_no_unit() = "the vapour pressure has no unit";
    may_be_tenths() = "these temperatures have no unit, and may be in tenths of a degree";
    looks_like_fahrenheit() = "these temperatures have no unit, and look more like °F than °C";
    how_to_state_fahrenheit(setting: Text) =
        "they were read as °C; for °F write `columns: {{ temperature: {setting} }}`";
    humidity_may_be_fraction(setting: Text) = "no humidity in this column is above 1 %",
        hint = "if they are fractions, write `columns: {{ relative-humidity: {setting} }}`";

    // Dates.
    date_order_unknown(date: Quoted) =
        "{date} could be day-first or month-first, and no other date settles it",
        hint = "add `date-order: day-first` or `date-order: month-first` beside `file` in the spec, or give \
                `--date-order`";
    date_in_other_order(order: Choice) = "the date is not {order} like the others, and was set aside";

    // Faults of rows.
    several_faults(faults: List) = "{faults}";
    first_fault(fault: Message) = "the first fault: {fault}";
    fault_in_line(line: Number, fault: Message) = "line {line}: {fault}";
    more_faults(line: Number, count: Number) = "line {line} and {count} more have such faults too";
    other_headings_start() = "other headings start here, so the rest of the file was not read";
    text_is_no_row() = "the text that starts here is no row of the table, and was not read";
    row_too_wide(cells: Number, headings: Number) =
        "this row has {cells} cells, but there are {headings} headings, so it was set aside";

    // Faults of cells. Each message after the first is a `fault`.
    cell_set_aside(quantity: Term, cell: Quoted, fault: Message) =
        "the {quantity} {cell} {fault}, and was set aside";
    cell_not_a_number() = "is not a number";
    cell_needs_unit() = "needs a unit";
    cell_has_wrong_unit() = "is not a number with a unit that fits here";
    cell_may_be_thousands() = "may have a decimal mark or a mark between the thousands";
    cell_may_be_missing() = "looks like a mark for a missing value";
    cell_impossible() = "is not a possible reading";
}
