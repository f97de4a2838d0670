//! The errors and warnings of the aerological diagrams.

crate::message::messages! {
    group = "aerological";

    too_many_soundings() = "a diagram takes one `sounding`, and at most one more to compare with it",
        hint = "put any other on a sheet of its own";
    parcel_needs_sounding() = "this parcel is taken from a sounding, and the sheet has none",
        hint = "add a `sounding`, or state the parcel: `{{ pressure: 1000 hPa, temperature: 20, dew-point: 10 }}`";
    two_parcel_depths() = "`mixed-layer` has no effect beside `depth`";
    key_needs_sounding(key: Key) = "`{key}` has no effect without a `sounding`";
    too_few_winds() = "this sounding has too few winds for a hodograph",
        hint = "`airsheet sounding` tells which of its columns were read";
    parcel_outside_range(pressure: Amount) = "the parcel starts at {pressure}, outside the diagram's stated range",
        hint = "widen `pressure`, or leave it out";
    sounding_outside_range() = "part of the sounding lies outside the diagram's stated range",
        hint = "widen `temperature` or `pressure`, or leave them out";
    no_room() = "the page has too little room for this diagram and its key",
        hint = "use larger paper, portrait orientation, less under `show`, or a shorter title and note";
}
