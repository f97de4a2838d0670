//! What is said about a number or a unit that cannot be read.

crate::message::messages! {
    group = "units";

    not_a_number(text: Quoted, example: Text) = "{text} is not a number", hint = "write it like `{example}`";
    unknown_unit(unit: Quoted) = "{unit} is not a unit that fits here";
    thousands_or_decimals(digits: Text, whole: Text, decimal: Number, unit: Text) =
        "`{digits}` could be {whole} or {decimal}",
        hint = "write `{whole} {unit}`, without a mark between the thousands";
    share_or_percent(digits: Text, as_share: Amount, as_percent: Amount) =
        "`{digits}` could be {as_share} or {as_percent}", hint = "write `{as_share}` or `{as_percent}`";

    pressure_needs_unit(digits: Text, units: List) = "a pressure needs its unit",
        hint = "write {units} after `{digits}`";
    humidity_ratio_needs_unit(digits: Text, units: List) = "a humidity ratio needs its unit",
        hint = "write {units} after `{digits}`";
    flow_needs_unit(digits: Text, units: List) = "a flow needs its unit", hint = "write {units} after `{digits}`";
    load_needs_unit(digits: Text, units: List) = "a load needs its unit", hint = "write {units} after `{digits}`";
    low_speed_needs_unit(digits: Text, units: List) = "so low a speed needs its unit",
        hint = "write {units} after `{digits}`";
}
