//! Specs as people type and save them give the same sheets as a clean one.

use airsheet::{Format, Options, Spec};

use crate::support::Desk;

const CLEAN: &str = "title: Estación 25 °C
site: { altitude: 3640 m }
psychrometer: 0.000662
sheets:
  - kind: humidity-table
    show: vapour-pressure
    dry-bulb: { from: -5 °C, to: 25, step: 5 }
    page: { ink: colour }
";

fn built(bytes: &[u8], format: Format) -> Vec<u8> {
    let desk = Desk::new();
    desk.write("s.yaml", bytes);
    let spec = Spec::load(desk.path("s.yaml")).unwrap_or_else(|error| panic!("{error}"));
    airsheet::render(&spec, &Options::default().formats([format])).unwrap().files.remove(0).bytes
}

#[test]
fn any_spelling() {
    let expected = built(CLEAN.as_bytes(), Format::Csv);
    for (clean, typed) in [
        ("3640 m", "3.64 km"),
        ("3640 m", "3 640 m"),
        ("3640 m", "3\u{a0}640\u{202f}M"),
        ("3640 m", "'3640'"),
        ("0.000662", "0,000662"),
        ("0.000662", "6.62e-4 /K"),
        ("0.000662", "ASSMANN"),
        ("-5 °C", "−5 ºC"),
        ("-5 °C", "23F"),
        ("to: 25", "to: 298.15 K"),
        ("step: 5", "step: 9 °F"),
        ("dry-bulb", "Dry_Bulb"),
        ("humidity-table", "Humidity_Table"),
        ("vapour", "vapor"),
        ("colour", "color"),
        ("  - kind", "\u{a0}\u{a0}- kind"),
        ("sheets:", "edition:\nformula: ~\nsheets:"),
        (
            "sheets:\n  - kind: humidity-table",
            "x-base: &base { kind: humidity-table, show: dew-point }\nsheets:\n  - <<: *base",
        ),
    ] {
        assert!(
            CLEAN.contains(clean) && built(CLEAN.replace(clean, typed).as_bytes(), Format::Csv) == expected,
            "{typed}"
        );
    }
}

#[test]
fn any_encoding() {
    let expected = built(CLEAN.as_bytes(), Format::Svg);
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for (name, bytes) in [
        ("mark", format!("\u{feff}{CLEAN}").into_bytes()),
        ("crlf", CLEAN.replace('\n', "\r\n").into_bytes()),
        ("utf-16le", utf16(&format!("\u{feff}{CLEAN}"), u16::to_le_bytes)),
        ("utf-16be without a mark", utf16(CLEAN, u16::to_be_bytes)),
        ("windows-1252", encoding_rs::WINDOWS_1252.encode(CLEAN).0.into()),
        ("decomposed", CLEAN.replace('ó', "o\u{301}").into_bytes()),
    ] {
        assert!(built(&bytes, Format::Svg) == expected, "{name}");
    }
}

#[test]
fn greek_and_russian_code_pages() {
    for (language, title, encoding) in
        [("el", "Αθήνα", encoding_rs::WINDOWS_1253), ("ru", "Москва", encoding_rs::WINDOWS_1251)]
    {
        let spec = format!("language: {language}\ntitle: {title}\nsheets: [{{ kind: droplet-table }}]");
        assert!(String::from_utf8(built(&encoding.encode(&spec).0, Format::Svg)).unwrap().contains(title));
    }
}

#[test]
fn a_first_row_without_its_numbers_is_not_taken_for_a_heading() {
    let desk = Desk::with("sites: stations.csv\nsheets: [{ kind: constants-table }]");
    for first in ["Quito,", "Quito,n/a", "Quito,about 2850", "Quito"] {
        desk.write("stations.csv", format!("name,altitude (m)\n{first}\nLima,150\n"));
        let ran = desk.run("build s.yaml --format csv");
        assert!(
            ran.status == 0 && ran.err.contains("line 2") && ran.err.contains("Quito"),
            "{first}: {}",
            ran.err
        );
    }
    desk.write("ascent.csv", "pressure,temperature\nhPa,C\nNaN,NaN\n1000,20\n900,14\n800,8\n");
    let summary = airsheet::sounding(desk.path("ascent.csv"), &[]).unwrap().values;
    assert_eq!((summary.levels, summary.dropped.incomplete), (3, 1));
    desk.write("s.yaml", "sheets: [{ kind: readings-chart, name: r, readings: log.csv }]");
    desk.write("log.csv", "time,temp,rh\n,Avg,Smp\n2024-03-15 10:00,,\n2024-03-15 11:00,20,50\n");
    desk.ok("build s.yaml --format svg");
    assert!(desk.read("output/s/r.svg").contains("Readings: 2; incomplete: 1"));
}
