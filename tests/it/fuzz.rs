//! No input causes a panic, and every refusal says where and what to do.

use airsheet::Format;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::support::{Desk, fixture, root, seeded, try_files};

const SCRAPS: [&str; 24] = [
    "",
    "0",
    "-",
    "1e308",
    "-1e-308",
    ".nan",
    "999999",
    ",",
    ";",
    ":",
    "\"",
    "'",
    "\n",
    "\t",
    "{",
    "]",
    "#",
    "&a",
    "*a",
    "°",
    "−",
    "\u{0}",
    "é\u{301}",
    "<pre>",
];

fn edits() -> impl Strategy<Value = Vec<(Index, usize, &'static str)>> {
    prop::collection::vec(
        (any::<Index>(), prop_oneof![8 => 0..6_usize, 1 => 0..5000_usize], select(SCRAPS.to_vec())),
        1..4,
    )
}

/// Cuts bytes out at each place, and puts a scrap in.
fn garbled(mut bytes: Vec<u8>, edits: &[(Index, usize, &str)]) -> Vec<u8> {
    for (place, cut, scrap) in edits {
        let start = place.index(bytes.len() + 1);
        bytes.splice(start..(start + cut).min(bytes.len()), scrap.bytes());
    }
    bytes
}

fn is_helpful(error: &airsheet::Error) -> bool {
    error.to_string().contains("-->") && error.to_string().contains("hint:")
}

#[test]
fn garbled_soundings() {
    let desk = Desk::new();
    let names =
        select(vec!["wyoming.txt", "wyoming.html", "igra.txt", "spc.txt", "columns.csv", "spreadsheet.csv"]);
    let parcels = select(vec!["surface", "mixed-layer", "most-unstable"]);
    let read = |(name, parcel, edits): (&str, &str, Vec<_>)| {
        desk.write("ascent", garbled(std::fs::read(fixture(name)).unwrap(), &edits));
        match airsheet::sounding(desk.path("ascent"), &[("parcel", parcel)]) {
            Ok(report) => {
                prop_assert!(report.values.levels >= 2 && !report.text.contains("NaN"), "{}", report.text)
            }
            Err(error) => prop_assert!(is_helpful(&error), "{error}"),
        }
        Ok(())
    };
    seeded(600).run(&(names, parcels, edits()), read).unwrap();
}

#[test]
fn garbled_readings_and_stations() {
    let desk = Desk::new();
    let files = [
        (fixture("logger.csv"), "sheets: [{ kind: readings-chart, readings: data }]"),
        (root().join("specs/data/stations.csv"), "sites: data\nsheets: [{ kind: droplet-table }]"),
    ];
    let read = |(which, edits): (usize, Vec<_>)| {
        desk.write("data", garbled(std::fs::read(&files[which].0).unwrap(), &edits));
        let built = airsheet::Spec::parse(files[which].1, desk.path("s.yaml"))
            .and_then(|spec| airsheet::render(&spec, &airsheet::Options::default().formats([Format::Csv])));
        prop_assert!(built.as_ref().err().is_none_or(is_helpful), "{built:?}");
        Ok(())
    };
    seeded(150).run(&(0..2_usize, edits()), read).unwrap();
}

#[test]
fn garbled_specs() {
    let names = select(vec!["engineering", "handbook", "upper-air", "textbook", "denver", "la-paz"]);
    let read = |(name, edits): (&str, Vec<_>)| {
        let path = root().join(format!("specs/{name}.yaml"));
        let text = String::from_utf8_lossy(&garbled(std::fs::read(&path).unwrap(), &edits)).into_owned();
        let built = airsheet::Spec::parse(&text, path)
            .and_then(|spec| airsheet::render(&spec, &airsheet::Options::default().formats([Format::Csv])));
        prop_assert!(built.as_ref().err().is_none_or(is_helpful), "{built:?}");
        Ok(())
    };
    seeded(200).run(&(names, edits()), read).unwrap();
}

#[test]
fn wild_ranges_are_drawn_or_refused() {
    // Each with ranges that a user may well want, which must be drawn, and one that means nothing.
    let keys = [
        ("psychrometric-chart", "dry-bulb", "", (-20.0, 60.0), (-400.0, -300.0)),
        ("psychrometric-chart", "humidity-ratio", "g/kg", (0.0, 40.0), (-9.0, -1.0)),
        ("tephigram", "temperature", "", (-40.0, 45.0), (-400.0, -300.0)),
        ("skew-t", "pressure", "hPa", (150.0, 1050.0), (-9.0, -1.0)),
        ("vapour-pressure-chart", "temperature", "", (-30.0, 90.0), (400.0, 500.0)),
        ("phase-diagram", "pressure", "kPa", (0.1, 900.0), (-9.0, -1.0)),
        ("atmosphere-chart", "altitude", "km", (0.0, 30.0), (400.0, 500.0)),
        ("humidity-table", "depression", "", (0.0, 15.0), (400.0, 500.0)),
        ("altitude-table", "pressure", "kPa", (40.0, 105.0), (-9.0, -1.0)),
    ];
    let is_drawn = |kind: &str, key: &str, unit: &str, (from, to): (f64, f64)| {
        let spec =
            format!("sheets: [{{ kind: {kind}, {key}: {{ from: {from:.1} {unit}, to: {to:.1} {unit} }} }}]");
        let built = try_files(&spec, &[Format::Svg]);
        match &built {
            Ok(built) => crate::page::Page::parse(&built.files[0].bytes).assert_printable(&spec),
            Err(error) => assert!(is_helpful(error), "{error}"),
        }
        built.is_ok()
    };
    for (kind, key, unit, _, senseless) in keys {
        assert!(!is_drawn(kind, key, unit, senseless), "{kind}: {key} {senseless:?}");
    }
    let sensible = |(index, below, above): (usize, f64, f64)| {
        let (kind, key, unit, (low, high), _) = keys[index];
        let range = (low + below * (high - low), high - above * (high - low));
        prop_assert!(is_drawn(kind, key, unit, range), "{kind}: {key} {range:?} was refused");
        Ok(())
    };
    seeded(20).run(&(0..keys.len(), 0.0..0.3, 0.0..0.3), sensible).unwrap();
    let drawn = std::cell::Cell::new(0);
    let wild = |(index, from, span): (usize, f64, f64)| {
        let (kind, key, unit, ..) = keys[index];
        drawn.set(drawn.get() + usize::from(is_drawn(kind, key, unit, (from, from + span * span))));
        Ok(())
    };
    seeded(30).run(&(0..keys.len(), -40.0..120.0, 0.0..14.0), wild).unwrap();
    assert!((5..30).contains(&drawn.get()), "{} of 30 were drawn", drawn.get());
}

#[test]
fn any_text_as_a_quantity() {
    let keys = select(vec![
        "wet-bulb",
        "relative-humidity",
        "humidity-ratio",
        "enthalpy",
        "specific-volume",
        "vapour-pressure",
        "psychrometer",
        "altitude",
    ]);
    let values = prop_oneof!["[-−+ ]?[0-9., ]{0,7}(e-?[0-9]{1,3})? ?(°C|K|%|g/kg|kPa|m)?", "\\PC{0,12}"];
    let read = |(key, value): (&str, String)| {
        match airsheet::state(&[("dry-bulb", "25"), (key, &value)]) {
            Ok(report) => prop_assert!((0.0..=100.0).contains(&report.values.relative_humidity_percent)),
            Err(error) => prop_assert!(is_helpful(&error), "{error}"),
        }
        Ok(())
    };
    seeded(1000).run(&(keys, values), read).unwrap();
}
