//! The errors and warnings of reading a sheet, and of the kinds that have no messages file of their own.

crate::message::messages! {
    group = "sheets";

    kind_missing() = "this sheet has no `kind`", hint = "add a line such as `kind: humidity-table`";
    name_not_portable(name: Quoted) = "{name} cannot be the name of a file: it is a path, or not allowed on every system",
        hint = "use letters, digits and hyphens, as in `field-table`; `title` sets the printed heading";

    altitude_and_pressure() = "the rows are by `altitude` or by `pressure`, not both", hint = "remove one of the two";
    too_many_atmospheres() = "a chart tells apart at most six atmospheres", hint = "put the others on a second sheet";
    water_boils_everywhere() = "water would boil at all these temperatures and pressures",
        hint = "use lower temperatures or higher pressures";
    pressure_range_too_narrow() = "this range is too narrow to draw", hint = "make one end at least twice the other";
    fit_gives_no_water() = "the fit gives no water at any of these dew points and altitudes",
        hint = "use `method: integrated`";
}
