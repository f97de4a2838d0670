//! The errors and warnings of reading sites.

crate::message::messages! {
    group = "site";

    pressure_disagrees_with_altitude(stated: Amount, standard: Amount) =
        "the pressure of {stated} is used, but it disagrees with the altitude, where {standard} is usual",
        hint = "give the pressure at the site, not the one reduced to sea level that weather reports quote";
    taken_as_sea_level() = "this site has no altitude or pressure, so it is taken to be at sea level",
        hint = "add `altitude: …`";
    climate_too_narrow(least: Amount) = "a climate must span at least {least}, from the coldest air to the warmest",
        hint = "write it like `{{ from: -10 °C, to: 25 °C }}`";
    both_file_and_site() = "this is both a file of sites and a site", hint = "make them two items of the list";
    too_many_sheets() = "this makes more than the limit of 5,000 sheets from one spec",
        hint = "split the sites or the sheets among several specs";
}
