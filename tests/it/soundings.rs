//! Reading and analysing soundings.

use airsheet::SoundingSummary;

use crate::support::{Csv, Desk, fixture, near, number, page, root};

fn analyse(text: impl AsRef<[u8]>, flags: &[(&str, &str)]) -> Result<SoundingSummary, String> {
    let desk = Desk::new();
    desk.write("ascent", text);
    airsheet::sounding(desk.path("ascent"), flags)
        .map(|report| report.values)
        .map_err(|error| error.to_string())
}

fn columns() -> String {
    std::fs::read_to_string(fixture("columns.csv")).unwrap()
}

/// The folder of real soundings is not part of the project; `.ci/run` runs this where it is present.
#[test]
#[ignore = "needs the real soundings in ../shared/soundings"]
fn real_soundings_meet_their_expected_analyses() {
    let folder = root().join("../shared/soundings");
    let expected = Csv::parse(&std::fs::read(folder.join("expected.csv")).unwrap());
    for row in &expected.rows {
        let found = serde_json::json!(
            airsheet::sounding(folder.join(&row[0]), &[("index", &row[1])]).unwrap().values
        );
        for (index, tolerance) in (2..).zip([0.0, 0.05, 1.0, 0.1, 5.0, 5.0, 10.0, 10.0, 0.2]) {
            let (key, cell) = (&expected.header[index], &row[index]);
            match found[key].as_f64() {
                None => assert_eq!(cell, "", "{row:?} {key}"),
                Some(value) => near(
                    value,
                    number(cell),
                    if key.ends_with("j_kg") {
                        (0.01 * number(cell).abs()).max(tolerance)
                    } else {
                        tolerance
                    },
                ),
            }
        }
    }
    assert_eq!(expected.rows.len(), 27);
}

#[test]
fn every_format_gives_the_same_analysis() {
    let plain = analyse(columns(), &[]).unwrap();
    assert_eq!(
        (plain.levels, plain.dropped.incomplete, plain.dropped.not_rising, plain.surface_hpa),
        (9, 1, 1, 975.0)
    );
    // Espy's rule: about 125 m for each kelvin of dew-point depression.
    near(plain.lcl_m.unwrap(), 310.0 + 125.0 * 6.0, 25.0);
    near(plain.freezing_level_hpa.unwrap(), 700.0 * crate::support::pow(500.0 / 700.0, 6.2 / 17.7), 0.01);
    for (name, flags) in [
        ("wyoming.txt", &[][..]),
        ("wyoming.html", &[("index", "2")]),
        ("igra.txt", &[("time", "2020-05-20 12:00")]),
        ("spc.txt", &[]),
        ("spreadsheet.csv", &[]),
    ] {
        let found = airsheet::sounding(fixture(name), flags).unwrap().values;
        assert_eq!((found.levels, found.dropped), (plain.levels, plain.dropped), "{name}");
        assert_eq!(found.time.as_deref(), (name != "spreadsheet.csv").then_some("2020-05-20 12:00"));
        near(found.cape_j_kg.unwrap(), plain.cape_j_kg.unwrap(), 1e-6);
        near(found.el_m.unwrap(), plain.el_m.unwrap(), 1e-6);
    }
}

#[test]
fn wind_is_drawn_the_same_from_knots_and_metres_per_second() {
    let barbs = |sounding: &str| {
        page(&format!("kind: tephigram, sounding: {sounding}"))
            .family("wind")
            .iter()
            .map(|barb| barb.parts.len())
            .collect::<Vec<_>>()
    };
    // A staff, and a stroke for each ten or five knots that no pennant takes.
    assert_eq!(barbs("wyoming.txt"), [2, 4, 5, 1, 2, 4, 3, 4]);
    assert_eq!(barbs("{ file: wyoming.html, index: 2 }"), barbs("wyoming.txt"));
}

#[test]
fn files_as_people_save_them_give_the_same_analysis() {
    let (text, plain) = (columns(), analyse(columns(), &[]).unwrap());
    let (header, body) = text.split_once('\n').unwrap();
    let top_down: Vec<&str> = body.lines().filter(|line| !line.contains("-11.7")).rev().collect();
    let variants: [Vec<u8>; 7] = [
        text.replace('\n', "\r").into(),
        format!("\u{feff}{}", text.replace(',', "\t").replace('-', "−")).into(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.replace(',', ";").replace('.', ",").into(),
        format!("Pressure and temperature, launch 12\n\n{text}\nEnd of data\n").into(),
        text.replace(",,", ",NA,").into(),
        format!("{header}\n{}\n", top_down.join("\n")).into(),
    ];
    for (index, variant) in variants.iter().enumerate() {
        assert_eq!(
            analyse(variant, &[]).unwrap_or_else(|error| panic!("{index}: {error}")).cape_j_kg,
            plain.cape_j_kg,
            "{index}"
        );
    }
}

#[test]
fn relative_humidity_stands_in_for_the_dew_point() {
    let summary =
        analyse("p (hPa)  T (K)  RH (%)\n1000  293.15  40.85\n700  275  30\n400  250  20\n", &[]).unwrap();
    near(summary.parcel_dew_point_c.unwrap(), 6.31, 0.01);
    near(summary.lcl_hpa.unwrap(), 815.3, 0.1);
    near(summary.lcl_c.unwrap(), 3.38, 0.01);
    near(summary.wet_bulb_potential_c.unwrap(), 12.33, 0.01);
}

#[test]
fn a_miss_lists_the_ascents() {
    for name in ["igra.txt", "wyoming.html"] {
        for flag in [("index", "3"), ("time", "2021-01-01")] {
            let error = airsheet::sounding(fixture(name), &[flag]).unwrap_err().to_string();
            assert!(
                error.contains("1: 2020-05-20 00:00") && error.contains("2: 2020-05-20 12:00"),
                "{error}"
            );
        }
        assert!(
            airsheet::sounding(fixture(name), &[]).unwrap().warnings[0]
                .to_string()
                .contains("several ascents")
        );
    }
}

#[test]
fn a_bad_cell_costs_only_itself_and_is_named() {
    let igra = std::fs::read_to_string(fixture("igra.txt")).unwrap();
    let desk = Desk::new();
    for (text, levels, cause) in [
        (columns().replace("16.6", "l6.6"), 8, "is not a number"),
        (columns().replace("16.6", "166"), 8, "temperature must lie"),
        (columns().replace("13.1", "31.1"), 9, "cannot be above the temperature"),
        (columns().replace("16.6", "16,6"), 8, "7 cells"),
        (igra.replacen(" 85000", " 8x000", 1), 8, "`8x000`"),
    ] {
        desk.write("ascent", text);
        let report = airsheet::sounding(desk.path("ascent"), &[("index", "1")]).unwrap();
        let warning = report.warnings[0].to_string();
        assert!(warning.contains("ascent:5:") && warning.contains(cause), "{warning}");
        assert_eq!((report.values.levels, report.warnings.len()), (levels, 1), "{warning}");
    }
    let error = analyse("Dear diary\n", &[]).unwrap_err();
    assert!(error.contains("ascent:1:1") && error.contains("not a sounding"), "{error}");
}

#[test]
fn too_little_humidity_gives_dashes() {
    let summary =
        analyse("pressure,temperature,dew point\n1000,30,24\n850,18,\n500,-12,\n200,-55,\n0.1,-20,\n", &[])
            .unwrap();
    assert!(summary.lcl_hpa.is_some() && summary.top_hpa == 0.1);
    assert_eq!([summary.cape_j_kg, summary.cin_j_kg, summary.precipitable_water_mm], [None; 3]);
}

#[test]
fn each_parcel_starts_where_it_should() {
    let night = "pressure,temperature,dew point\n1000,10,8\n950,20,18\n900,17,13\n700,3,-5\n500,-15,-30\n200,-56,-70\n";
    let start = |flags: &[(&str, &str)]| {
        analyse(night, flags)
            .map(|summary| (summary.parcel_hpa, summary.parcel_c, summary.cape_j_kg))
            .unwrap()
    };
    assert_eq!(start(&[]), (Some(1000.0), Some(10.0), Some(0.0)));
    assert_eq!(start(&[("parcel", "none")]), (None, None, None));
    let unstable = start(&[("parcel", "most-unstable")]);
    assert!(unstable.0 == Some(950.0) && unstable.2.unwrap() > 1000.0);
    // Potential temperature runs from 10 to 24.3 °C through the layer.
    near(start(&[("parcel", "mixed-layer"), ("depth", "50 hPa")]).1.unwrap(), 17.1, 0.15);
}

#[test]
fn layers_are_classed_by_their_lapse_rate() {
    // About 13, 7 and 2 K/km.
    let summary = analyse("pressure,temperature\n1000,30\n950,24\n850,17.3\n700,14\n", &[]).unwrap();
    assert_eq!(
        summary.stability.iter().map(|layer| layer.class).collect::<Vec<_>>(),
        ["unstable", "conditionally-unstable", "stable"]
    );
}

#[test]
fn the_ranges_hold_arctic_and_tropical_soundings() {
    for levels in [
        [(1030, -45, -48), (700, -38, -50), (300, -62, -72), (100, -48, -85)],
        [(1008, 42, 27), (700, 12, -25), (300, -30, -60), (100, -84, -92)],
        [(1000, 10, 5), (700, -5, -10), (200, -55, -70), (50, -10, -80)],
    ] {
        let levels = levels
            .map(|(p, t, dew)| format!("{{ pressure: {p} hPa, temperature: {t}, dew-point: {dew} }}"))
            .join(", ");
        for kind in ["tephigram", "stuve"] {
            let page = page(&format!("kind: {kind}, sounding: {{ levels: [{levels}] }}"));
            page.assert_printable(kind);
            let top = page.line("isobar", 100.0).points().map(|point| point.y).fold(0.0, f64::max);
            assert!(
                ["temperature", "dew-point"].iter().map(|name| page.family(name)[0]).all(|trace| trace
                    .parts
                    .len()
                    == 1
                    && trace.ends()[1].y <= top + 0.01)
            );
        }
    }
}

#[test]
fn on_small_paper_the_analysis_goes_overleaf() {
    let pages =
        crate::support::pages("kind: tephigram, page: { size: a5, margin: 24 mm }, sounding: wyoming.txt");
    assert_eq!(pages.len(), 2);
    assert!(!pages[0].family("isotherm").is_empty() && pages[1].words().contains("Precipitable water"));
}
