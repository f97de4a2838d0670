//! The errors and warnings of the psychrometric chart.

crate::message::messages! {
    group = "psychrometric";

    // The ranges and the page.
    range_too_wet() = "no air in this range of temperature holds so much vapour",
        hint = "start the humidity ratio lower, or raise the dry bulb";
    point_outside(dry_bulb: Amount, humidity_ratio: Amount) =
        "this point, at {dry_bulb} and {humidity_ratio}, lies outside the chart's stated range",
        hint = "widen `dry-bulb` or `humidity-ratio`, or leave them out so that they choose themselves";
    readings_outside(count: Number) = "{count} readings lie outside the chart's stated range",
        hint = "widen the range, or leave it out";
    page_too_small() = "the page has too little room for this chart and its scales",
        hint = "use larger paper, a smaller margin, or a shorter title and note";
    no_room_for_name() = "there is no room on the chart for this point's name", hint = "shorten it, or use larger paper";

    // Zones.
    zone_needs_shape() = "a zone needs either bounds or `comfort`, or else at least three corners",
        hint = "write bounds like `dry-bulb: {{ from: 20, to: 26 }}`, or list states under `corners`";
    zone_is_empty() = "no air on this chart lies within this zone's bounds",
        hint = "check that each `from` is below its `to`, or widen the chart's `dry-bulb`";
    corner_name_unused() = "a corner's `name` is not printed";

    // Processes.
    key_not_for_process(kind: Choice, key: Key) = "a `{kind}` process takes no `{key}`";
    keys_do_not_fit(kind: Choice) = "these keys do not describe a `{kind}` process";
    write_process_like(example: Text) = "write it like `{example}`";
    write_coil_like(example: Text) = "write it like `{example}`, or give its `apparatus-dew-point` and `bypass-factor`";
    two_properties_need_coil() = "give `until` one property; for two, use `kind: coil`";
    recovers_from_itself() = "a stream cannot recover heat from itself";
    share_not_positive() = "a share must be greater than zero", hint = "write shares like `[3, 1]`";
    no_flow_to_mix(point: Quoted) = "{point} has no flow to be mixed by",
        hint = "give every stream a `flow`, or give this process `shares`";
    no_flow_for_load(point: Quoted) = "{point} has no flow to take up this load",
        hint = "give it, or the points that it comes from, a flow such as `flow: 1000 m3/h`";
    all_air_bypasses() = "no air touches a coil whose bypass factor is 1", hint = "most coils have 0.05 to 0.3";
}
