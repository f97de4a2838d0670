//! Loggers' files.

use crate::page::Page;
use crate::support::{Csv, Desk, near, page, saturation};

fn chart(text: &str, keys: &str) -> Result<Csv, String> {
    let desk = Desk::with(&format!(
        "formula: hyland-wexler\nsheets: [{{ kind: readings-chart, name: r, readings: {{ file: r.csv{keys} }} }}]"
    ));
    desk.write("r.csv", text);
    let ran = desk.run("build s.yaml --format csv");
    if ran.status == 0 { Ok(Csv::parse(desk.read("output/s/r.csv").as_bytes())) } else { Err(ran.err) }
}

#[test]
fn any_measure_of_humidity_gives_the_vapour_pressure() {
    for (heading, cell, pascals) in [
        ("RH %", "50", 0.5 * saturation(20.0, false)),
        ("Dew point", "10", saturation(10.0, false)),
        ("Wet bulb (°F)", "59", saturation(15.0, false) - 6.62e-4 * 101_325.0 * 5.0),
    ] {
        let table =
            chart(&format!("Date;Time;Temp (°C);{heading}\n15.03.2024;14:30;20,0;{cell}\n"), "").unwrap();
        near(table.get(&["2024-03-15 14:30:00"], "vapour_pressure_kpa"), pascals / 1e3, 5e-4);
    }
}

#[test]
fn the_order_of_day_and_month_is_settled_by_the_file_or_refused() {
    let file =
        |second: &str| format!("time,temperature,humidity\n02/03/2024 10:00,20,50\n{second} 10:00,21,55\n");
    assert_eq!(chart(&file("13/03/2024"), "").unwrap().rows[0][0], "2024-03-02 10:00:00");
    assert_eq!(chart(&file("02/13/2024"), "").unwrap().rows[0][0], "2024-02-03 10:00:00");
    assert_eq!(
        chart(&file("02/04/2024"), ", date-order: month-first").unwrap().rows[1][0],
        "2024-02-04 10:00:00"
    );
    let error = chart(&file("02/04/2024"), "").err().unwrap();
    assert!(error.contains("r.csv:2:1") && error.contains("day-first or month-first"), "{error}");
}

#[test]
fn gaps_stay_gaps() {
    let page = page("kind: readings-chart, readings: logger.csv");
    // One gap in time, and one reading without its humidity.
    assert_eq!(["temperature", "relative-humidity"].map(|name| page.family(name)[0].parts.len()), [2, 3]);
    assert!(page.words().contains("Readings: 21; incomplete: 1; gaps in time: 1."));
}

#[test]
fn many_readings_are_shown_as_density() {
    assert!(page("kind: psychrometric-chart, readings: logger.csv").family("readings").is_empty());
    let desk = Desk::with("sheets: [{ kind: psychrometric-chart, name: p, readings: r.csv }]");
    desk.write(
        "r.csv",
        (0..3000)
            .fold("t,rh\n".to_owned(), |text, i| text + &format!("{},{}\n", 15 + i * i % 13, 40 + i % 31)),
    );
    desk.ok("build s.yaml --format svg");
    let page = Page::parse(desk.read("output/s/p.svg").as_bytes());
    assert!(!page.family("readings").is_empty() && page.words().contains("Readings plotted: 3000"));
}

fn summary(text: &str, flags: &[(&str, &str)]) -> airsheet::Report<airsheet::ReadingsSummary> {
    let files = airsheet::MemoryFiles::default().with("r.csv", text);
    airsheet::readings_with("r.csv", flags, &files).unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn a_notebook_is_reduced_row_by_row() {
    let desk = Desk::new();
    desk.write("n.csv", "pupil,dry bulb,wet bulb\nAna,20,10\nBen,20,25\nCai,20,\nMean,20,15\n");
    let reduced =
        Csv::parse(desk.ok("readings n.csv --csv --pressure 65kPa --psychrometer screen").out.as_bytes());
    assert_eq!(reduced.header[..4], ["pupil", "dry bulb", "wet bulb", "dry_bulb_c"]);
    let pascals = saturation(10.0, false) - 8e-4 * 65e3 * 10.0;
    near(reduced.get(&["Ana"], "relative_humidity_percent"), 100.0 * pascals / saturation(20.0, false), 0.1);
    for (row, reason) in reduced.rows[1..].iter().zip(["wet bulb", "no humidity", "sums up"]) {
        let [.., problem] = &row[..] else { panic!() };
        assert!(problem.contains(reason) && row[3..row.len() - 1].concat().is_empty(), "{row:?}");
    }
}

#[test]
fn the_json_has_its_keys() {
    let desk = Desk::new();
    desk.write(
        "r.csv",
        "when,a,b\n2024-03-15 09:00,50,40\n2024-03-15 10:00,warm,41\n2024-03-15 11:00,68,42\n",
    );
    let arguments = "readings r.csv --json --column temperature={\"heading\":2,\"unit\":\"F\"} --column relative-humidity=b";
    let json: serde_json::Value = serde_json::from_str(&desk.ok(arguments).out).unwrap();
    let expected = serde_json::json!({
        "readings": 3, "first_time": "2024-03-15 09:00", "last_time": "2024-03-15 11:00",
        "min_c": 10.0, "max_c": 20.0, "min_rh": 40.0, "max_rh": 42.0,
    });
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&json[key], value, "{key}");
    }
    assert!(json["columns"][1]["unit"] == "°F" && json["skipped"][0]["line"] == 3, "{json}");
}

#[test]
fn a_column_that_only_looks_like_the_quantity_is_passed_over() {
    let hours = |row: &dyn Fn(i32) -> String| (0..48).map(row).collect::<Vec<_>>().join("\n");
    // `_f` means filled here.
    let filled = summary(&format!("Tair_f,Rg_f,RH\n{}", hours(&|hour| format!("15,{},60", 20 * hour))), &[]);
    assert_eq!(filled.values.max_c, Some(15.0));
    near(summary("temp_f,windchill_f,RH\n59,57,60", &[]).values.max_c.unwrap(), 15.0, 1e-9);
    // The water's temperature does not stand in for the air's.
    let buoy = summary("ATMP,WTMP,DEWP\nMM,24,12\nMM,24,12\nMM,24,12\n20,24,12", &[]);
    assert_eq!(buoy.values.max_c, Some(20.0));
    // `H` is a flux of heat.
    let flux = format!("TA,H\n{}", hours(&|hour| format!("15,{}", 2 * hour - 9)));
    let files = airsheet::MemoryFiles::default().with("r.csv", flux);
    assert!(airsheet::readings_with("r.csv", &[], &files).is_err());
    // Seconds since midnight are no spreadsheet's days.
    assert_eq!(summary("time,T (C),RH\n36000,15,60\n36060,15,60\n36120,15,60", &[]).values.first_time, None);
}

#[test]
fn a_vapour_pressure_gets_its_unit_from_its_values() {
    for cell in ["1.17", "11.7", "1170"] {
        let found = summary(&format!("temperature,vapour pressure\n20,{cell}"), &[]).values;
        near(found.max_rh.unwrap(), 50.0, 0.1);
    }
}

#[test]
fn a_legend_under_the_table_gets_one_warning() {
    let text = "time,T2m,RH\n20180101:0000,2,94\n20180101:0100,1,95\n\nT2m: air temperature\nWD: from (0 = N, 90 = E)\nSurvey, 2001-2020\n";
    let report = summary(text, &[]);
    assert_eq!((report.values.readings, report.warnings.len()), (2, 1));
}
