//! What the charts show, for any site, range and paper.

use airsheet::Format;
use proptest::sample::select;

use crate::page::Page;
use crate::support::{Csv, error, files, near, page, pages, seeded};

const SIX_FAMILIES: [&str; 6] =
    ["dry-bulb", "humidity-ratio", "relative-humidity", "wet-bulb", "enthalpy", "specific-volume"];
const FIVE_FAMILIES: [&str; 5] = ["isotherm", "dry-adiabat", "isobar", "mixing-ratio", "pseudo-adiabat"];
const PAPERS: [&str; 8] = ["a5", "a4", "a3", "a2", "a1", "a0", "letter", "legal"];

#[track_caller]
fn assert_complete(page: &Page, families: &[&str], sheet: &str) {
    page.assert_printable(sheet);
    for family in families {
        let lines = page.family(family);
        assert!(
            lines.iter().filter(|line| page.labels(line)).count() >= 2,
            "{sheet}: {family} is missing or unlabelled"
        );
    }
}

#[test]
fn every_psychrometric_chart_has_every_family_labelled_and_no_label_on_another() {
    let ranges =
        select(vec![(-40, 10), (0, 50), (-10, 35), (10, 120), (10, 200), (18, 26), (60, 150), (-80, -30)]);
    let cases = (select(vec!["ashrae", "carrier", "mollier"]), -400..5100, ranges, select(PAPERS.to_vec()));
    let sweep = |(style, altitude, (from, to), paper)| {
        let sheet = format!(
            "kind: psychrometric-chart, style: {style}, site: {{ altitude: {altitude} }}, dry-bulb: {{ from: {from}, to: {to} }}, page: {{ size: {paper} }}"
        );
        assert_complete(&page(&sheet), &SIX_FAMILIES, &sheet);
        Ok(())
    };
    seeded(30).run(&cases, sweep).unwrap();
}

#[test]
fn every_aerological_diagram_has_every_family_labelled_and_no_label_on_another() {
    let cases = (
        select(vec!["tephigram", "skew-t", "emagram", "stuve"]),
        -400..5100,
        select(PAPERS.to_vec()),
        select(vec!["auto", "landscape"]),
    );
    let sweep = |(kind, altitude, paper, orientation)| {
        let sheet = format!(
            "kind: {kind}, site: {{ altitude: {altitude} }}, page: {{ size: {paper}, orientation: {orientation} }}"
        );
        assert_complete(&page(&sheet), &FIVE_FAMILIES, &sheet);
        Ok(())
    };
    seeded(12).run(&cases, sweep).unwrap();
}

#[test]
fn an_enthalpy_scale_on_the_cold_edge_has_its_title_outside_the_chart() {
    let page = page(
        "kind: psychrometric-chart, dry-bulb: { from: 18, to: 26 }, humidity-ratio: { from: 6 g/kg, to: 12 g/kg }",
    );
    let edge = page.line("dry-bulb", 18.0).points().map(|point| point.x).fold(f64::MAX, f64::min);
    assert!(page.texts.iter().any(|text| text.text == "Enthalpy (kJ/kg)" && text.centre().x < edge));
}

#[test]
fn no_wet_bulb_passes_the_boiling_point() {
    let page = page(
        "kind: psychrometric-chart, site: { altitude: 3640 }, dry-bulb: { from: 40, to: 200 }, humidity-ratio: { to: 2 kg/kg }",
    );
    assert!((75.0..87.83).contains(page.values("wet-bulb").last().unwrap()));
    assert!(page.words().contains("Water boils at 87.8 °C"));
}

#[test]
fn lines_are_overridden_hidden_and_added() {
    let page = page(
        "kind: psychrometric-chart, lines: { relative-humidity: 25, enthalpy: false, dry-bulb: { step: 10 }, vapour-deficit: true }",
    );
    assert_eq!(page.values("relative-humidity"), [25.0, 50.0, 75.0, 100.0]);
    assert_eq!(page.values("dry-bulb"), [0.0, 10.0, 20.0, 30.0, 40.0, 50.0]);
    assert!(page.family("enthalpy").is_empty() && page.family("vapour-deficit").len() > 4);
}

#[test]
fn processes_give_the_check_values() {
    let spec = "
sheets:
  - kind: psychrometric-chart
    name: s
    points: [{ name: A, dry-bulb: 25, wet-bulb: 20 }]
    processes:
      - { kind: heat, from: A, name: B, until: { dry-bulb: 46 } }
      - { kind: cool, from: A, name: C, until: { dry-bulb: 20 } }
      - { kind: cool, from: A, name: D, until: { dry-bulb: 14 } }
      - { kind: adiabatic, from: A, name: E, until: { humidity-ratio: 14 g/kg } }
      - { kind: adiabatic, from: A, name: F, until: { humidity-ratio: 11 g/kg } }
      - { kind: steam, from: A, name: G, until: { humidity-ratio: 17.6 g/kg } }
      - { kind: mix, from: [A, B], shares: [3, 1], name: M }
      - { kind: line, from: M, to: A }";
    let files = files(spec, &[Format::Csv, Format::Svg]);
    let (points, legs) = (Csv::parse(&files["s.csv"]), Csv::parse(&files["s-processes.csv"]));
    for (kind, to, enthalpy, water) in [
        ("heat", "B", 21.62, 0.0),
        ("cool", "C", -5.15, 0.0),
        ("cool", "D", -17.97, -2.63),
        ("steam", "G", 5.0 * 2.676, 5.0),
    ] {
        near(legs.get(&[kind, "A", to], "enthalpy_change_kj_kg"), enthalpy, 0.005);
        near(legs.get(&[kind, "A", to], "water_change_g_kg"), water, 0.0);
    }
    near(legs.get(&["heat"], "sensible_heat_ratio"), 1.0, 0.0);
    near(
        legs.get(&["cool", "A", "D"], "sensible_heat_ratio"),
        11.0 * (1.006 + 1.86 * 0.009_97) / 17.97,
        0.005,
    );
    near(points.get(&["B"], "relative_humidity_percent"), 19.9, 0.0);
    for (name, t) in [("E", 21.55), ("F", 28.97), ("M", 25.0 + 21.0 / 4.0)] {
        near(points.get(&[name], "dry_bulb_c"), t, 0.055);
    }
    assert_eq!(points.header.len(), 15);
    // The condensing leg bends along the saturation curve.
    assert!(Page::parse(&files["s.svg"]).family("process")[0].parts[2].len() > 3);
}

#[test]
fn a_point_widens_an_automatic_range_and_is_an_error_in_a_stated_one() {
    let point = "points: [{ dry-bulb: 72, humidity-ratio: 90 g/kg }]";
    let page = page(&format!("kind: psychrometric-chart, {point}"));
    assert!(
        *page.values("dry-bulb").last().unwrap() > 72.0
            && *page.values("humidity-ratio").last().unwrap() > 90.0
    );
    assert!(
        error(&format!(
            "sheets: [{{ kind: psychrometric-chart, dry-bulb: {{ from: 0, to: 50 }}, {point} }}]"
        ))
        .contains("outside the chart's stated range")
    );
}

#[test]
fn zones_follow_their_bounds() {
    let page = page(
        "kind: psychrometric-chart, style: carrier, zones: [{ name: Comfort, dry-bulb: { from: 20, to: 26 }, relative-humidity: { from: 30, to: 60 } }]",
    );
    let x: Vec<f64> = page.family("zone")[0].points().map(|point| point.x).collect();
    near(x.iter().copied().fold(f64::MAX, f64::min), page.line("dry-bulb", 20.0).ends()[0].x, 0.01);
    near(x.iter().copied().fold(f64::MIN, f64::max), page.line("dry-bulb", 26.0).ends()[0].x, 0.01);
    assert!(page.words().contains("Comfort"));
}

#[test]
fn many_points_move_their_table_to_a_further_page() {
    let points: Vec<String> = (0..30)
        .map(|i| format!("{{ dry-bulb: {}, relative-humidity: {} }}", 10 + i, 20 + 7 * (i % 6)))
        .collect();
    let pages = pages(&format!("kind: psychrometric-chart, points: [{}]", points.join(", ")));
    pages.iter().for_each(|page| page.assert_printable("many points"));
    assert!(
        pages.len() > 1
            && pages[0].texts.iter().any(|text| text.text == "D2")
            && pages.last().unwrap().words().contains("D2")
    );
}

#[test]
fn a_stated_parcel_is_constructed_on_a_blank_form() {
    let words =
        page("kind: tephigram, parcel: { pressure: 1000 hPa, temperature: 20, mixing-ratio: 6 g/kg }")
            .words();
    assert!(
        ["LCL 815 hPa", "dew point 6.3 °C", "wet bulb 12.3 °C", "815 hPa and 3.4 °C"]
            .iter()
            .all(|text| words.contains(text)),
        "{words}"
    );
}

#[test]
fn a_high_site_starts_near_its_ground() {
    let page = page("kind: tephigram, site: { altitude: 3640 }");
    assert_eq!(page.values("isobar").last(), Some(&700.0));
    assert!(page.words().contains("ground, 646 hPa"));
}

#[test]
fn the_vapour_pressure_chart_annotates_its_constructions() {
    let words = page(
        "kind: vapour-pressure-chart, psychrometer: screen, site: { pressure: 94 kPa }, formula: { e0: 610.8 Pa, a: 17.3, b: 237.3 }, \
         points: [{ dry-bulb: 28.2, wet-bulb: 21.6 }]",
    )
    .words();
    assert!(
        ["A: 28.2 °C · 2.09 kPa", "wet bulb 21.6 °C", "dew point 18.2 °C", "vapour deficit 1.75 kPa"]
            .iter()
            .all(|text| words.contains(text)),
        "{words}"
    );
}

#[test]
fn the_phase_diagram_marks_its_points() {
    let words = page("kind: phase-diagram, site: { altitude: 3640 }").words();
    assert!(
        ["0.01 °C · 611.66 Pa", "373.95 °C · 22.064 MPa", "87.83 °C", "supercooled water", "−11.8 °C"]
            .iter()
            .all(|text| words.contains(text)),
        "{words}"
    );
}
