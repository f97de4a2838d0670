//! What is said of a file of readings.

crate::message::messages! {
    group = "readings";

    // The keys.
    not_a_time_of_day(text: Quoted) = "{text} is no time of day",
        hint = "write an hour from 0 to 24, or a time such as `8:30`";
    months_need_dates() = "this file has times of day but no dates", hint = "leave out `months`";
    none_in_period() = "none of this file's readings lies in these `months` and `hours`",
        hint = "`airsheet readings` tells which times it covers";

    // The file as a whole.
    kind_of_file() = "readings";
    epw_format() = "EnergyPlus weather (EPW)";
    epw_has_no_rows() = "this EPW file has no whole line of weather", hint = "check that all of it was saved";
    no_headings() = "no headings for temperature and humidity were found in this file",
        hint = "start it with a line such as `time,temperature (°C),humidity (%)`; `wet bulb` or `dew point` \
                also do";
    too_many_readings() = "this file has more than the limit of 2,000,000 readings",
        hint = "split it, or keep fewer readings an hour";
    no_complete_row(quantity: Term, column: Text) =
        "no row under these headings has both a temperature and a humidity",
        hint = "the {quantity} was looked for in column {column}; `columns` can name another";
    two_measures(read: Term, other: Term) = "only one measure of humidity is read: the {read}, not the {other}",
        hint = "name only one under `columns`";

    // What no column was recognised as.
    a_humidity() = "a humidity, a wet bulb or a dew point";
    the_time() = "the time";
    the_station() = "the station";

    // Stations.
    station_not_found(station: Quoted) = "this file has no readings of a station {station}";
    several_stations(count: Number) = "this file holds the readings of {count} stations";
    how_to_choose_station(columns: Message, stations: List, example: Text) =
        "{columns}\nthe stations are: {stations}\nchoose one beside `file` with a line such as \
         `station: {example}`, or with `--station`";

    // Times.
    not_a_time(cell: Quoted) = "{cell} is not a date and time, so this reading has none";
    reading_has_no_time() = "this reading has no time";
    many_have_no_time(without_time: Number, count: Number) =
        "{without_time} of these {count} readings have no time that can be read";

    // Faults of rows.
    summary_row_set_aside() = "this row sums up others, and was set aside";
    too_dry() = "the air would be drier than dry air, so the humidity was set aside";
    supersaturated() = "the air would be supersaturated, so the humidity was set aside";
    most_are_impossible() =
        "most of these readings are impossible: check their columns, and the `site` and `psychrometer`";

    // Pressure.
    pressure_seems_reduced(pressure: Amount) =
        "this file's pressure, about {pressure}, seems to be reduced to sea level; the site's was used",
        hint = "to say so, write `columns: {{ pressure: none }}`";
    taken_elsewhere(own: Amount, sheet: Amount) =
        "these readings were taken at about {own}, but the sheet is for {sheet}",
        hint = "give the `site` where they were taken";

    // The CSV of reduced readings. All but the first stand in its column `problem`.
    cannot_write_csv(cause: Text) = "cannot write the CSV: {cause}";
    row_is_summary() = "this row sums up others";
    row_has_bad_cell(quantity: Term, fault: Message) = "the {quantity} {fault}";
    row_has_no_temperature() = "it has no temperature";
    row_has_no_humidity() = "it has no humidity";
}
