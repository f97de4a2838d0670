//! What a page says of itself is true.

use airsheet::Format;

use crate::page::{Page, Text};
use crate::support::{Csv, Desk, error, files, near, number, page, saturation};

fn heading(page: &Page) -> String {
    let top = page.texts.iter().filter(|text| text.origin.y < 28.0 && text.size > 2.6);
    top.map(|text| text.text.to_lowercase()).collect::<Vec<_>>().join(" ")
}

fn example(page: &Page) -> String {
    page.rows()
        .into_iter()
        .skip_while(|row| !row.starts_with("Example "))
        .take(2)
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn a_sheet_that_reaches_below_freezing_gives_its_rule_beside_the_title() {
    for (sheet, over) in [
        ("kind: humidity-table", "water"),
        ("kind: humidity-table, over: ice, dry-bulb: { from: 10, to: 20 }, show: dew-point", "ice"),
        ("kind: saturation-table, over: ice", "ice"),
        ("kind: moist-air-table", "ice"),
        ("kind: lapse-rate-table", "water"),
        ("kind: precipitable-water-table", "water"),
        ("kind: droplet-table", "water"),
        ("kind: psychrometric-chart", "ice"),
        ("kind: psychrometric-chart, formula: kirchhoff", "water"),
        ("kind: tephigram", "water"),
        ("kind: vapour-pressure-chart, temperature: { from: -10, to: 20 }", "water"),
        ("kind: readings-chart", "water"),
        ("kind: worksheet, questions: parcel", "water"),
    ] {
        let heading = heading(&page(sheet));
        assert!(heading.contains(&format!("over {over} below 0 °c")), "{sheet}: {heading}");
    }
    assert!(!heading(&page("kind: humidity-table, dry-bulb: { from: 20, to: 30 }")).contains("below"));
    let words = page("kind: humidity-table").words();
    assert!(words.contains("for an iced bulb") && !words.contains("for ice."));
}

#[test]
fn the_starter_specs_table_and_chart_agree_below_freezing() {
    for psychrometer in ["assmann", "screen"] {
        let desk = Desk::new();
        desk.ok("init s.yaml --altitude 3640m");
        let spec = desk
            .read("s.yaml")
            .replace("psychrometer: assmann", &format!("psychrometer: {psychrometer}"))
            .replace("from: 0 °C", "from: -10 °C")
            .replace("# points:", "points: [{ name: A, dry-bulb: -10, wet-bulb: -10.5 }]");
        desk.write("s.yaml", spec);
        desk.ok("build s.yaml --format csv");
        let read = |name: &str, row: &[&str]| {
            Csv::parse(desk.read(&format!("output/s/{name}.csv")).as_bytes())
                .get(row, "relative_humidity_percent")
        };
        near(read("humidity-table", &["-10", "0.5"]), read("psychrometric-chart", &["A"]), 0.55);
    }
}

#[test]
fn a_loggers_humidity_is_over_water_whatever_the_sheets_rule() {
    let build = |keys: &str| {
        let desk = Desk::with(&format!(
            "formula: hyland-wexler\nover: ice\nx-log: &log {{ file: r.csv{keys} }}\nformats: [svg, csv]\nsheets:
  - {{ kind: readings-chart, name: r, unit: Pa, readings: *log }}
  - {{ kind: psychrometric-chart, name: c, dry-bulb: {{ from: -30, to: -10 }}, readings: *log }}"
        ));
        desk.write("r.csv", "time,T (°C),RH (%)\n2023-03-14 03:00,-24.8,74\n");
        desk.ok("build s.yaml");
        let table = Csv::parse(desk.read("output/s/r.csv").as_bytes());
        (table.get(&["2023-03-14 03:00:00"], "vapour_pressure_pa"), desk.read("output/s/c.svg"))
    };
    let ((over_water, chart), (over_ice, other_chart)) = (build(""), build(", over: ice"));
    near(over_water, 0.74 * saturation(-24.8, false), 0.5);
    near(over_ice, 0.74 * saturation(-24.8, true), 0.5);
    assert!(chart.contains("has been converted") && !other_chart.contains("has been converted"));
}

#[test]
fn inch_pound_diagrams_keep_the_standard_levels() {
    for sheet in
        ["kind: skew-t", "kind: tephigram, page: { size: a5 }", "kind: emagram, sounding: columns.csv"]
    {
        let page = page(&format!("{sheet}, units: ip"));
        assert!(
            [850.0, 700.0, 500.0].into_iter().all(|level| page.labels(page.line("isobar", level))),
            "{sheet}"
        );
        assert!(page.words().contains("Pressure (hPa)") && !page.words().contains("gr/lb"), "{sheet}");
    }
    let asked = page("kind: skew-t, units: ip, lines: { isobar: 2 inHg }");
    assert!(asked.words().contains("Pressure (inHg)") && asked.values("isobar").contains(&20.0));
    assert_eq!(Csv::of("kind: skew-t, units: ip, sounding: columns.csv").header[0], "pressure_inhg");
}

#[test]
fn each_scale_has_its_title_next_to_its_own_figures() {
    for style in ["ashrae", "carrier", "mollier"] {
        let page = page(&format!("kind: psychrometric-chart, style: {style}"));
        let titled =
            |title: &'static str| page.texts.iter().filter(move |text| text.text == title && text.size > 2.3);
        // The figures that stand in a row with a title, and nearest to it.
        let figures = |title: &Text| {
            let away = |text: &Text| (text.centre() - title.centre()).cross(title.direction).abs();
            let numbers = || page.texts.iter().filter(|text| text.text.parse::<f64>().is_ok());
            let close = numbers().filter(|text| text.centre().distance(title.centre()) < 25.0);
            let nearest = close.min_by(|a, b| away(a).total_cmp(&away(b))).unwrap();
            let in_row = |text: &&Text| (text.centre() - nearest.centre()).cross(title.direction).abs() < 0.8;
            numbers().filter(in_row).map(|text| number(&text.text)).collect::<Vec<_>>()
        };
        let dry_bulbs = figures(titled("Dry bulb (°C)").next().unwrap());
        assert!([15.0, 35.0, 45.0].iter().all(|t| dry_bulbs.contains(t)), "{style}: {dry_bulbs:?}");
        let dew_points = figures(titled("Dew point (°C)").next().unwrap());
        assert!(dew_points.contains(&25.0) && !dew_points.contains(&100.0), "{style}: {dew_points:?}");
        assert_eq!(titled("Enthalpy (kJ/kg)").count(), 3, "{style}");
    }
}

#[test]
fn a_grids_columns_say_what_they_count() {
    let sheet = "kind: altitude-table, unit: mbar, altitude: { from: 0, to: 5900, step: 100 }";
    let rows = page(sheet).rows();
    assert!(
        rows[0].ends_with("(mbar)") && rows.contains(&"Altitude (m) to add to the row’s".into()),
        "{rows:?}"
    );
    assert!(rows.iter().any(|row| row.contains("+0 +100 +200")));
    assert!(page(&format!("{sheet}, title: Ours")).words().contains("In the cells: Pressure (mbar)"));
    assert!(page("kind: saturation-table, temperature: { from: -20, to: -1 }").words().contains("−0 −1 −2"));
}

#[test]
fn an_example_quotes_only_lines_that_are_drawn() {
    let text = example(&page(
        "kind: psychrometric-chart, lines: { enthalpy: false, specific-volume: false, wet-bulb: false }",
    ));
    assert!(text.contains("meets relative humidity"), "{text}");
    assert!(
        ["enthalpy", "specific volume", "wet bulb "].iter().all(|hidden| !text
            .split("Moist air")
            .next()
            .unwrap()
            .contains(hidden)),
        "{text}"
    );
    let chart = page("kind: psychrometric-chart, units: ip, lines: { wet-bulb: 4 }");
    let wet = number(example(&chart).split("wet bulb ").nth(1).unwrap().split(' ').next().unwrap());
    assert!(chart.values("wet-bulb").contains(&wet));
    let text = example(&page("kind: tephigram, lines: { pseudo-adiabat: false, mixing-ratio: false }"));
    assert!(text.contains("dry adiabat") && !text.contains("g/kg") && !text.contains("pseudo"), "{text}");
}

#[test]
fn a_blank_log_has_no_readings_and_is_ruled_finely() {
    let page = page("kind: readings-chart, temperature: { from: -10, to: 25 }");
    assert!(page.lines.is_empty() && !page.words().contains("Example") && !page.words().contains(" %"));
    let finest = page.source.lines().map(|line| line.matches(" L ").count()).filter(|lines| *lines == 28);
    assert!(finest.count() > 0, "35 K has 28 lines between those each 5 K");
}

#[test]
fn a_readings_example_is_true_as_printed() {
    let text = example(&page("kind: readings-chart, readings: logger.csv"));
    let before = |unit: &str| -> Vec<f64> {
        let words: Vec<&str> = text.split(' ').collect();
        words.windows(2).filter(|pair| pair[1].starts_with(unit)).map(|pair| number(pair[0])).collect()
    };
    let [saturated, e, deficit] = before("kPa")[..] else { panic!("{text}") };
    near(saturated - e, deficit, 1e-9);
    near(before("%")[0] / 100.0 * saturated, e, 0.005);
}

#[test]
fn right_to_left_text_keeps_its_digits_in_order_and_ends_at_the_left() {
    let page = page(
        "kind: psychrometric-chart, title: 'جدول الرطوبة.', points: [{ name: 'غرفة 305', dry-bulb: 25, wet-bulb: 20 }]",
    );
    // A run's glyphs go the way of its letters, so the digits must be a run of their own, left of the word.
    let words: Vec<&Text> = page.texts.iter().filter(|text| text.text.contains("غرفة")).collect();
    assert!(words.len() >= 2);
    for word in words {
        let is_beside = |text: &&Text| {
            text.origin.y == word.origin.y && (text.origin.x + text.length - word.origin.x).abs() < 1.5
        };
        assert!(
            page.texts.iter().find(is_beside).is_some_and(|digits| digits.text.ends_with("305")),
            "{word:?}"
        );
    }
    // In one run from the right, the full stop is the leftmost glyph.
    assert!(page.texts.iter().any(|text| text.text.contains("جدول الرطوبة.")), "{:?}", &page.texts[..3]);
}

#[test]
fn files_say_what_they_are() {
    let files = files("sheets: [{ kind: tephigram, name: s }]", &[Format::Svg, Format::LayeredPdf]);
    let layered = String::from_utf8_lossy(&files["s-layers.pdf"]);
    assert!(layered.starts_with("%PDF-1.7") && !layered.contains("PDFX") && !layered.contains("PDF/X"));
    let source = String::from_utf8_lossy(&files["s.svg"]);
    let svg = roxmltree::Document::parse(&source).unwrap();
    let mut glyphs = svg.descendants().filter(|node| node.has_tag_name("use")).peekable();
    assert!(
        glyphs.peek().is_some()
            && glyphs.all(|glyph| glyph.has_attribute(("http://www.w3.org/1999/xlink", "href")))
    );
}

#[test]
fn a_logo_is_drawn_without_its_script_and_blamed_for_its_links() {
    use base64::Engine;
    let page = page_with_logo("scripted-logo.svg");
    let encoded = page.split("base64,").nth(1).unwrap().split('"').next().unwrap();
    let logo = String::from_utf8(base64::engine::general_purpose::STANDARD.decode(encoded).unwrap()).unwrap();
    assert!(logo.contains("#ff0000") && !logo.contains("alert") && !logo.contains("script"), "{logo}");
    let message = error("logo: linked-logo.svg\nsheets: [{ kind: constants-table }]");
    assert!(["test.yaml:1:7", "`crest.png`", "embed"].iter().all(|text| message.contains(text)), "{message}");
}

fn page_with_logo(logo: &str) -> String {
    let files = files(
        &format!("logo: {logo}\nsheets: [{{ kind: droplet-table, name: s, radius: 1 }}]"),
        &[Format::Svg],
    );
    String::from_utf8_lossy(&files["s.svg"]).into_owned()
}
