//! What is said of a file of stations.

crate::message::messages! {
    group = "stations";

    kind_of_file() = "a list of stations";
    no_headings() = "no headings for a name and an altitude or pressure were found in this file",
        hint = "start it with a line such as `name,altitude (m)`, and add a station on each line";
    no_stations() = "there are no stations under these headings", hint = "add one on each line";

    // What no column was recognised as.
    a_name() = "a name";
    an_altitude_or_pressure() = "an altitude or a pressure";

    // Faults of rows.
    station_has_no_name() = "this station has no name, and was set aside";
    row_is_summary(name: Quoted) = "{name} sums up the others, and is no station";
    no_altitude_or_pressure(name: Quoted) = "{name} has no altitude or pressure, so it gets no sheets";
    unknown_psychrometer(name: Quoted) = "{name} has a psychrometer that is not known, so it gets no sheets";
}
