//! What may be wrong with the keys of a humidity table.

crate::message::messages! {
    group = "humidity_table";

    rows_by_both_bulbs() = "the rows are by `dry-bulb` or by `wet-bulb`, not both", hint = "remove one of the two";
    all_blank() = "no air gives any of these readings, so the table would be blank",
        hint = "use smaller depressions, or other temperatures";
    unit_unused() = "`unit` has no effect unless `show` has a vapour pressure or deficit";
}
