//! The made-up twins, in tests/cases, of real exports that are easy to misread.

use std::path::PathBuf;

use airsheet::{Format, Options, Report, SoundingSummary, Spec};

use crate::support::{Csv, Desk, near, number, root};

fn case(folder: &str, name: &str) -> PathBuf {
    root().join("tests/cases").join(folder).join(name)
}

fn all_in(folder: &str) -> Vec<String> {
    let entries = std::fs::read_dir(case(folder, "")).unwrap();
    entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

#[test]
fn readings_are_read_right_or_ask() {
    let expected = Csv::parse(&std::fs::read(case("readings", "expected.csv")).unwrap());
    assert_eq!(expected.rows.len() + 1, all_in("readings").len());
    for row in &expected.rows {
        let [name, count, first, last, extremes @ .., may_ask] = &row[..] else { panic!("{row:?}") };
        let found = match airsheet::readings(case("readings", name), &[]) {
            Ok(report) => report.values,
            Err(error) => {
                let text = error.to_string();
                let settles = text.contains("`columns: ") || text.contains("`station: ");
                assert!(!may_ask.is_empty() && settles && text.contains("the columns are"), "{text}");
                continue;
            }
        };
        assert_eq!((&found.readings.to_string(), may_ask != "must"), (count, true), "{name}");
        if !first.is_empty() {
            assert_eq!(
                [found.first_time.as_ref(), found.last_time.as_ref()],
                [Some(first), Some(last)],
                "{name}"
            );
        }
        for (found, expected) in [found.min_c, found.max_c, found.min_rh, found.max_rh].iter().zip(extremes) {
            assert!((found.unwrap() - number(expected)).abs() < 0.06, "{name}: {found:?}, not {expected}");
        }
    }
}

#[test]
fn the_line_that_a_refusal_shows_settles_it() {
    let path = case("readings", "daily-columns-before-hourly.csv");
    let error = airsheet::readings(&path, &[]).unwrap_err().to_string();
    let flag = error.split("--column '").nth(1).unwrap().split('\'').next().unwrap();
    let found = airsheet::readings(&path, &[("column", flag)]).unwrap().values;
    assert_eq!((found.readings, found.min_rh, found.max_rh), (10, Some(51.0), Some(93.0)));
    near(found.min_c.unwrap(), 10.0, 1e-6);
    near(found.max_c.unwrap(), 20.0, 1e-6);

    let found = airsheet::readings(case("readings", "two-stations.csv"), &[("station", "B")]).unwrap().values;
    assert_eq!(found.readings, 2);
}

fn sheet_words(spec: &str) -> String {
    let spec = Spec::parse(spec, case("", "s.yaml")).unwrap();
    let built = airsheet::render(&spec, &Options::default().formats([Format::Svg])).unwrap();
    crate::page::Page::parse(&built.files[0].bytes).words()
}

#[test]
fn a_typical_year_is_one_year_and_an_epw_file_gives_the_site() {
    let words = sheet_words("sheets: { kind: readings-chart, readings: readings/typical-year.csv }");
    assert!(words.contains("typical year") && !words.contains("2001"), "{words}");
    let sheets = "sheets: { kind: psychrometric-chart, readings: readings/energyplus.epw }";
    assert!(sheet_words(sheets).contains("Madeup · altitude 120 m"));
    assert!(sheet_words(&format!("site: {{ altitude: 300 m }}\n{sheets}")).contains("300 m"));
}

fn ascent(name: &str, flags: &[(&str, &str)]) -> Report<SoundingSummary> {
    airsheet::sounding(case("soundings", name), flags).unwrap_or_else(|error| panic!("{error}"))
}

fn warnings<T>(report: &Report<T>) -> String {
    report.warnings.iter().map(|warning| format!("{}\n", warning.problem().message())).collect()
}

/// Each with its levels and the pressures at its ends, in hPa.
const NOT_AS_BASE: [(&str, usize, f64, f64); 18] = [
    ("all_frozen.csv", 6, 690.0, 300.0),
    ("dropsonde_repeats.csv", 9, 985.0, 300.0),
    ("ends_while_buoyant.csv", 9, 985.0, 325.0),
    ("era5.csv", 9, 985.0, 300.0),
    ("igra_no_surface.txt", 11, 850.0, 100.0),
    ("missing_-99.9.csv", 12, 985.0, 100.0),
    ("no_surface_dew.csv", 14, 985.0, 100.0),
    ("open_meteo.csv", 7, 925.0, 400.0),
    ("pressure_typo.csv", 12, 985.0, 100.0),
    ("shallow.csv", 2, 985.0, 925.0),
    ("spc_broken_line.txt", 12, 985.0, 100.0),
    ("spc_swapped_surface.txt", 13, 926.0, 100.0),
    ("temp_ogimet.txt", 11, 985.0, 100.0),
    ("tephi_tabs.txt", 13, 985.0, 100.0),
    ("two_ascents.csv", 7, 985.0, 500.0),
    // These two give heights above the ground.
    ("input_sounding", 13, 985.0, 100.0),
    ("windsond_agl.csv", 13, 985.0, 100.0),
    // Humidity in whole per cent.
    ("graw_hu.txt", 13, 985.0, 100.0),
];

#[test]
fn every_format_gives_the_base_ascent() {
    for name in all_in("soundings").iter().filter(|name| *name != "open_meteo_with_surface.csv") {
        let found = ascent(name, &[]).values;
        let other = NOT_AS_BASE.iter().find(|(known, ..)| known == name);
        let (_, levels, surface, top) = other.unwrap_or(&("", 13, 985.0, 100.0));
        assert_eq!(
            (found.levels, found.surface_hpa, found.top_hpa.round()),
            (*levels, *surface, *top),
            "{name}"
        );
        if other.is_none() {
            let values =
                [found.lcl_hpa, found.lcl_m, found.cape_j_kg, found.cin_j_kg, found.precipitable_water_mm];
            // The tolerances cover humidity that is rounded as a share or a mixing ratio.
            let expected = [(876.0, 1.0), (1258.0, 10.0), (2264.0, 12.0), (-28.0, 1.0), (33.0, 0.1)];
            for (value, (expected, tolerance)) in values.into_iter().zip(expected) {
                assert!((value.unwrap() - expected).abs() <= tolerance, "{name}: {value:?}, not {expected}");
            }
        }
    }
    near(ascent("graw_hu.txt", &[]).values.lcl_hpa.unwrap(), 876.0, 2.0);
    near(ascent("ends_while_buoyant.csv", &[]).values.cape_j_kg.unwrap(), 1522.0, 1.0);
}

#[test]
fn every_format_gives_the_base_winds() {
    let winds = |name: &str| {
        let spec = format!("sheets: {{ kind: tephigram, sounding: soundings/{name} }}");
        let spec = Spec::parse(&spec, case("", "s.yaml")).unwrap();
        let built = airsheet::render(&spec, &Options::default().formats([Format::Svg])).unwrap();
        let page = crate::page::Page::parse(&built.files[0].bytes);
        // The direction of the lowest barb's staff, and its strokes.
        let barb = page.family("wind")[0];
        let [from, to] = [barb.parts[0][0], barb.parts[0][1]];
        (libm::atan2(to.x - from.x, from.y - to.y).to_degrees().round(), barb.parts.len())
    };
    let base = winds("base.csv");
    assert_eq!(base, (170.0, 2));
    for name in [
        "ascent_speed_as_wind.csv",
        "bufkit.buf",
        "dewp_and_uv.csv",
        "eol.eol",
        "graw_hu.txt",
        "gsd.txt",
        "meteomodem.cor",
        "temp_ogimet.txt",
        "vaisala_edt.txt",
    ] {
        assert_eq!(winds(name), base, "{name}");
    }
    assert_eq!(ascent("igra_height_winds.txt", &[]).values.winds, 12);
}

#[test]
fn a_bad_level_is_named_by_its_line() {
    for (name, start, count) in [
        ("pressure_typo.csv", "line 5: 78 hPa", 1),
        ("missing_-99.9.csv", "line 7: the temperature `-99.9`", 1),
        ("spc_one_wet_level.txt", "line 19: a dew point", 1),
        ("spc_broken_line.txt", "line 10: this line is short", 2),
        ("wyoming_collapsed_blanks.txt", "line 16: this line lacks some cells", 2),
        ("igra_pilot_first.txt", "this ascent holds only winds", 1),
    ] {
        let warnings = warnings(&ascent(name, &[]));
        assert!(warnings.starts_with(start) && warnings.lines().count() == count, "{name}: {warnings}");
    }
    assert_eq!(ascent("imet_prelaunch.csv", &[]).values.dropped.before_launch, 3);
    assert_eq!(ascent("spc_swapped_surface.txt", &[]).values.parcel_c, Some(24.0));
}

#[test]
fn times_are_those_of_the_files() {
    for (name, flags, time) in [
        ("spc_1948.txt", &[][..], Some("1948-03-25 15:00")),
        ("igra_hour_99.txt", &[], Some("2021-07-14")),
        ("igra_hour_99.txt", &[("index", "2")], Some("2021-07-15 11:48")),
        ("wyoming_csv_time.csv", &[("time", "2021-07-14")], Some("2021-07-14 11:08")),
        ("open_meteo.csv", &[("index", "4")], Some("2021-07-14 15:00")),
        // Its `Time` is in seconds, and looks like a spreadsheet's days.
        ("meteomodem.cor", &[], None),
    ] {
        assert_eq!(ascent(name, flags).values.time.as_deref(), time, "{name}");
    }
}

#[test]
fn ascents_are_kept_apart_and_a_time_series_is_none() {
    let second = ascent("two_ascents.csv", &[("index", "2")]).values;
    assert_eq!((second.levels, second.parcel_c), (13, Some(18.0)));
    let error = airsheet::sounding(case("soundings", "open_meteo_with_surface.csv"), &[]).unwrap_err();
    assert!(error.to_string().contains("time series"), "{error}");
}

#[test]
fn the_sheet_says_what_its_heights_and_its_parcel_start_from() {
    for name in ["windsond_agl.csv", "input_sounding"] {
        let above = ascent(name, &[]).values;
        assert!(above.heights_above_ground);
        near(above.lcl_m.unwrap(), 1258.0 - 240.0, 2.0);
        near(ascent(name, &[("altitude", "240 m")]).values.lcl_m.unwrap(), 1258.0, 2.0);
    }
    for (name, said) in [
        ("windsond_agl.csv", "above ground"),
        ("igra_no_surface.txt", "None of the levels is the surface"),
        ("no_surface_dew.csv", "980 hPa"),
    ] {
        let words = sheet_words(&format!("sheets: {{ kind: tephigram, sounding: soundings/{name} }}"));
        assert!(words.contains(said), "{name}: {words}");
    }
}

#[test]
fn a_dropsonde_starts_at_its_release() {
    let row =
        |flag: &str, pressure: u32, t: i32| format!("AVAPS-D01 {flag} {pressure:6}.00 {t:4}.00  40.00\n");
    let text = [
        "AVAPS-T01 COM     Press    Temp  Humid\nAVAPS-T01 COM      (mb)  (degC)    (%)\n".to_owned(),
        [850, 849, 850].map(|cabin| row("P00", cabin, 22)).concat(),
        "AVAPS-T01 LAU\n".into(),
        [(300, -30), (500, -5), (700, 10), (1000, 27)].map(|(pressure, t)| row("S00", pressure, t)).concat(),
        "AVAPS-T01 COM Launch Time (y,m,d,h,m,s): 2024-08-18, 14:31:51\n".into(),
    ];
    let desk = Desk::new();
    desk.write("drop", text.concat());
    let found = airsheet::sounding(desk.path("drop"), &[]).unwrap().values;
    assert_eq!((found.levels, found.dropped.before_launch, found.parcel_c), (4, 3, Some(27.0)));
    assert_eq!(found.time.as_deref(), Some("2024-08-18 14:31"));
}

/// Each site's folder and the words of its table, and the warnings.
fn stations(name: &str) -> (Vec<(String, String)>, String) {
    let sheet = "{ kind: humidity-table, dry-bulb: { from: 20, to: 21 }, depression: { from: 1, to: 2 } }";
    let spec = format!("sites: stations/{name}\npsychrometer: screen\nsheets: {sheet}");
    let spec = Spec::parse(&spec, case("", "s.yaml")).unwrap();
    let built = airsheet::render(&spec, &Options::default().formats([Format::Svg])).unwrap();
    let site = |file: &airsheet::File| {
        (file.path.split('/').next().unwrap().to_owned(), crate::page::Page::parse(&file.bytes).words())
    };
    (built.files.iter().map(site).collect(), built.warnings.iter().map(ToString::to_string).collect())
}

#[test]
fn station_lists() {
    assert_eq!(all_in("stations").len(), 6);
    let has = |sites: &[(String, String)], text: &str| sites.iter().any(|(_, words)| words.contains(text));
    let (sites, warnings) = stations("blank-altitude.csv");
    assert!(sites.len() == 9 && warnings.contains("Dove Creek"), "{warnings}");
    let (sites, warnings) = stations("dwd.txt");
    assert!(
        sites.len() == 10 && has(&sites, "Alder Flat · altitude 100 m") && has(&sites, "altitude 730 m"),
        "{sites:?}"
    );
    assert_eq!(warnings, "");
    let (sites, _) = stations("location-heading.csv");
    assert!(
        sites.len() == 10 && has(&sites, "Alder Flat · altitude 914") && has(&sites, "altitude 1161"),
        "{sites:?}"
    );
    assert!(has(&stations("own-psychrometer.csv").0, "Assmann"));
    let mut folders: Vec<String> =
        stations("same-name.csv").0.into_iter().map(|(folder, _)| folder).collect();
    folders.sort();
    assert_eq!(folders, ["s-017", "s-104"]);
    assert!(has(&stations("two-heights.csv").0, "La Paz · altitude 3640 m"));
}
