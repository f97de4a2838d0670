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
