//! What is said of a file's format, its columns and its rows.

crate::message::messages! {
    group = "input";

    // Faults of rows.
    several_faults(faults: List) = "{faults}";
    first_fault(fault: Message) = "the first fault: {fault}";
    fault_in_line(line: Number, fault: Message) = "line {line}: {fault}";
    more_faults(line: Number, count: Number) = "line {line} and {count} more have such faults too";

    // Where a column's unit came from. Each of the later ones is a `source`.
    reason_with_unit(reason: Message, source: Message) = "{reason}; the unit {source}";
    unit_from_values() = "from its values";
    unit_of_bare_numbers() = "of bare numbers";

    // A column that is not found. Each of the later ones is a `quantity`.
    column_not_found(quantity: Message) = "no column of this file was recognised as {quantity}";
    column_has_wrong_values(heading: Quoted, quantity: Message) =
        "{heading} is headed like {quantity}, but too many of its cells could be none";
    a_temperature() = "a temperature";
}
