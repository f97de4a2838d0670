//! The errors and warnings about soundings, their files and their parcels.

crate::message::messages! {
    group = "sounding";

    // The `sounding` key.
    file_or_levels() = "a sounding needs either `file` or `levels`", hint = "give one of the two";
    index_without_file() = "`index` has no effect without a `file`";
    humidity_beside_dew_point() = "`relative-humidity` has no effect beside `dew-point`";
    incomplete_wind() = "this level's wind has no effect without both its direction and its speed";

    // The `parcel` key, and the flags of `airsheet sounding`.
    how_to_write_depth() = "write a depth like `100 hPa` or `500 m`";
    depth_without_mixed_layer() = "only a mixed layer has a depth", hint = "add `--parcel mixed-layer`";
    not_one_parcel() = "these keys do not describe one parcel",
        hint = "write `{{ kind: mixed-layer, depth: 100 hPa }}`, or \
                `{{ pressure: 1000 hPa, temperature: 20, dew-point: 10 }}`";
    parcel_supersaturated() = "this parcel would be supersaturated",
        hint = "its dew point is at most its temperature";
    parcel_too_moist() = "this parcel holds more than the limit of 100 g/kg",
        hint = "lower its dew point";

    // Choosing one of a file's ascents.
    index_and_time() = "an ascent is chosen by `index` or by `time`, not both", hint = "remove one";
    ambiguous_time(text: Quoted) = "{text} is not a date and time that can be read only one way",
        hint = "write the year first, as in `2013-05-20 12:00`";
    no_ascent_at(time: Text, count: Number) = "there is no ascent at {time} in this file, which has {count}";
    no_ascent_numbered(index: Number, count: Number) =
        "there is no ascent number {index} in this file, which has {count}";
    no_ascent_at_all(count: Number) = "there is no ascent at all in this file, which has {count}";
    choose_among(ascents: Value) = "choose by `index` or `time`:\n{ascents}";
    listed_ascent(index: Number, time: Text) = "{index}: {time}";
    listed_ascent_without_time(index: Number) = "{index}: no time given";
    listing_gap() = "…";
    first_of_several() = "this file has several ascents; the first was read",
        hint = "choose another by `index` or `time`";
    only_winds() = "this ascent holds only winds", hint = "choose another by `index` or `time`";
    only_winds_skipped() = "this ascent holds only winds, so the next one with temperatures was read";

    // An ascent as a whole.
    too_many_levels() = "this ascent has more than the limit of 100,000 levels",
        hint = "keep every second or tenth line";
    too_few_levels(count: Number) = "this ascent has {count} usable levels, and needs at least two",
        hint = "each level needs a pressure and a temperature; check that the whole file was saved";
    does_not_start_on_ground(pressure: Amount, altitude: Amount) =
        "this sounding starts at {pressure}, which is not the ground at {altitude}",
        hint = "its heights follow the standard atmosphere; check the altitude, or give it a column of heights";

    // One level. Each message that ends in `_rule` is a `rule`.
    value_set_aside(rule: Message) = "{rule}, so this one was set aside";
    pressure_rule() = "a pressure must lie from 0 to 1200 hPa";
    temperature_rule() = "a temperature must lie from −150 to 70 °C";
    dew_point_rule() = "a dew point cannot be above the temperature";
    relative_humidity_rule() = "a relative humidity must lie from 0 to 100 %";
    mixing_ratio_rule() = "a mixing ratio must lie from 0 to 100 g/kg";
    height_rule() = "a height must lie from −2 to 100 km";
    wind_direction_rule() = "a wind direction must lie from 0 to 360°";
    wind_speed_rule() = "a wind speed must lie from 0 to 200 m/s";
    level_does_not_fit(pressure: Amount) =
        "{pressure} does not fit with the other levels, so this one was set aside";
    cells_missing() =
        "this line lacks some cells and the columns are not aligned, so its humidity and wind were set aside";
    not_a_number(text: Quoted) = "{text} is not a number, and was set aside";

    // The names of formats.
    named_format(name: Text) = "{name}";
    fsl_format() = "GSD or FSL";
    wyoming_format() = "University of Wyoming";
    derived_igra_format() = "NOAA IGRA2, derived";
    open_meteo_format() = "Open-Meteo pressure levels";
    idealised_format() = "CM1 or WRF input_sounding";
    maker_format(maker: Text) = "{maker} columns";
    /// The kind of file that a limit on size is for.
    sounding_not_in_igra() = "a sounding that is not in IGRA format";

    // Columns under headings.
    unknown_format() =
        "this is not a sounding in a known format: no headings for pressure and temperature were found";
    no_headings() = "this file has no headings; its first columns were read as pressure, temperature and dew point";
    how_to_write_headings() =
        "start the table with a line such as `pressure (hPa),temperature (°C),dew point (°C)`";
    a_pressure() = "a pressure";
    a_dew_point() = "a dew point";
    components_without_unit(setting: Text) = "the wind's components have no unit, and were read as m/s",
        hint = "for knots, write `columns: {{ u-wind: {setting}, v-wind: … }}`";
    /// Where a column's unit came from.
    unit_by_custom() = "that is usual";
    speed_without_unit(setting: Text) = "the wind speed has no unit, so no wind is drawn",
        hint = "add `(kt)` or `(m/s)` to its heading, or write `columns: {{ wind-speed: {setting} }}`";
    readings_not_ascent() = "this is a series of readings on the ground, not an ascent",
        hint = "use it as `readings`";

    // Formats with a signature.
    bufkit_without_names() = "this profile does not name its values",
        hint = "a line that starts with `PRES` should follow its title";
    bufkit_level_cut_short() = "this level is cut short, and was set aside";
    fsl_line_too_short() = "this line is short of its seven numbers, and was set aside";
    idealised_line_wrong() = "this line is not five numbers that go on from the line before, and was set aside";
    igra_lines_missing(expected: Number, count: Number) =
        "this ascent should have {expected} lines, but has {count}", hint = "the file may be cut short";
    igra_line_cut_short() = "this line is cut short, and was set aside";
    open_meteo_one_level() = "this is a time series of one level, not an ascent",
        hint = "ask Open-Meteo for several pressure levels, and for `temperature_2m` and `surface_pressure`";
    open_meteo_bad_json(cause: Text) = "this JSON cannot be read: {cause}", hint = "fetch it again";
    open_meteo_several_places() = "this file holds several places", hint = "ask Open-Meteo for one at a time";
    spc_line_too_short() = "this line is short of its six numbers, and was set aside";
    temp_group_misplaced() = "this group is out of its place, so the rest of its part was not read";
    temp_group_malformed() = "this is no group of five figures, and was set aside";
}
