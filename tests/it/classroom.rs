//! Languages, units, ink, booklets, tiles and a school's own look.

use airsheet::Format;
use lopdf::Document;

use crate::page::{Page, pdf_words};
use crate::snapshots::kinds;
use crate::support::{Csv, Desk, error, files, near, page, pages, root};

/// Every kind under some settings, each page checked.
fn every_kind(settings: &str) -> Vec<Page> {
    let sheets: Vec<String> = kinds().iter().map(|kind| format!("{{ kind: {kind} }}")).collect();
    let files = files(&format!("{settings}\nsheets: [{}]", sheets.join(", ")), &[Format::Svg]);
    files
        .iter()
        .map(|(name, bytes)| (name, Page::parse(bytes)))
        .inspect(|(name, page)| page.assert_printable(name))
        .map(|(_, page)| page)
        .collect()
}

#[test]
fn every_kind_prints_in_greek_and_in_black_ink() {
    for page in every_kind("language: el\npage: { ink: mono }") {
        assert!(!page.words().contains("the "), "{}", page.words());
        let colours = page
            .source
            .split("=\"#")
            .skip(1)
            .map(|rest| &rest[..6])
            .filter(|colour| !colour.starts_with('g'));
        assert!(colours.into_iter().all(|colour| colour[..2] == colour[2..4] && colour[..2] == colour[4..]));
    }
}

#[test]
fn every_kind_prints_in_russian_on_small_paper() {
    for page in every_kind("language: ru\npage: { size: a5 }\nsite: { altitude: 3640 }") {
        let words = page.words();
        assert!(words.contains("64,59 кПа") && !words.contains("kPa") && !words.contains("hPa"), "{words}");
    }
}

#[test]
fn every_kind_prints_in_french_and_german() {
    for language in ["fr", "de"] {
        for page in every_kind(&format!("language: {language}\nsite: {{ altitude: 3640 }}")) {
            let words = page.words();
            assert!(words.contains("64,59 kPa") && !words.contains(" the "), "{words}");
        }
    }
}

#[test]
fn every_kind_prints_in_inch_pound_units() {
    for page in every_kind("units: ip\nsite: { altitude: 5280 }\npage: { size: letter }") {
        assert!(
            page.words().contains("5280 ft · standard pressure 24.64 inHg") && !page.words().contains("(°C)"),
            "{}",
            page.words()
        );
    }
}

#[test]
fn inch_pound_steps_are_round_in_their_own_units() {
    let chart = page("kind: psychrometric-chart, units: ip");
    assert!(
        ["dry-bulb", "wet-bulb", "humidity-ratio", "enthalpy"]
            .iter()
            .flat_map(|family| chart.values(family))
            .all(|value| value.fract() == 0.0)
    );
    // Dry air at 50 °F has 0.240 × 50 = 12 Btu/lb.
    let chart = page("kind: psychrometric-chart, units: ip, lines: { enthalpy: 12 }");
    near(chart.line("enthalpy", 12.0).ends()[1].distance(chart.line("dry-bulb", 50.0).ends()[0]), 0.0, 0.01);
    let table = Csv::of("kind: saturation-table, units: ip, temperature: { from: 68, to: 68 }");
    near(table.get(&["68"], "water_inhg"), 2339.194 / 3386.39, 1e-5);
}

#[test]
fn the_decimal_mark_follows_the_language_unless_stated_and_never_reaches_csv() {
    let sheet = "kind: saturation-table, language: pt, temperature: { from: 20, to: 20 }";
    assert!(page(sheet).words().contains("2,3392"));
    assert!(page(&format!("{sheet}, decimal-mark: point")).words().contains("2.3392"));
    assert_eq!(Csv::of(sheet).rows, [["20", "2.3392"]]);
}

#[test]
fn a_character_that_the_fonts_lack_is_an_error_until_a_font_is_added() {
    // DejaVu Sans Mono has this sign, and the built-in fonts do not.
    let desk = Desk::with("sheets:\n  - { kind: droplet-table, title: '⍫' }");
    let ran = desk.run("build s.yaml");
    assert!(
        ran.status == 2
            && ["U+236B", "s.yaml:2:35", "sheets[0].title", "fonts:"]
                .iter()
                .all(|text| ran.err.contains(text)),
        "{}",
        ran.err
    );
    desk.write("mono.ttf", dejavu::sans_mono::regular());
    desk.write("s.yaml", desk.read("s.yaml") + "\nfonts: [mono.ttf]");
    desk.ok("build s.yaml");
    assert!(desk.read("output/s/droplet-table.svg").contains('⍫'));
}

#[test]
fn a_booklet_has_a_cover_contents_running_numbers_and_bookmarks() {
    let spec = "title: Our course\nbooklet: true\nsheets: [{ kind: droplet-table }, { kind: psychrometric-chart }, { kind: worksheet, questions: [altitude] }]";
    let bytes = &files(spec, &[Format::Csv])["booklet.pdf"];
    let words: Vec<String> =
        pdf_words(bytes).iter().map(|page| page.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    assert!(
        words[0].starts_with("Our course")
            && words[1].contains("Psychrometric chart 4")
            && words[3].contains("Page 4 of 5"),
        "{words:?}"
    );
    assert!(words.iter().all(|page| !page.contains("Answers")));
    let pdf = Document::load_mem(bytes).unwrap();
    let bookmarks: Vec<(String, usize)> =
        pdf.get_toc().unwrap().toc.into_iter().map(|entry| (entry.title, entry.page)).collect();
    assert_eq!(bookmarks[2], ("Psychrometric chart".into(), 4));
    let width = |page: u32| {
        pdf.get_dictionary(pdf.get_pages()[&page]).unwrap().get(b"MediaBox").unwrap().as_array().unwrap()[2]
            .as_float()
            .unwrap()
            .round()
    };
    assert_eq!([width(3), width(4)], [595.0, 842.0]);
}

#[test]
fn tiles_hold_the_whole_chart() {
    let (whole, tiles) = (
        page("kind: psychrometric-chart, page: { size: 360 x 480 mm }"),
        pages("kind: psychrometric-chart, page: { size: 360 x 480 mm, tile: letter }"),
    );
    assert!(
        tiles.len() >= 4
            && tiles[0].words().contains("Pages 1 to")
            && tiles.iter().all(|tile| tile.size.0.min(tile.size.1) == 215.9)
    );
    tiles.iter().for_each(|tile| tile.assert_printable("tile"));
    let length = |page: &Page| {
        page.family("relative-humidity")
            .iter()
            .filter(|line| line.value == Some(100.0))
            .flat_map(|line| &line.parts)
            .flat_map(|part| part.windows(2))
            .map(|pair| pair[0].distance(pair[1]))
            .sum::<f64>()
    };
    // The overlaps are drawn twice.
    let surplus = tiles.iter().map(length).sum::<f64>() - length(&whole);
    assert!((16.0..100.0).contains(&surplus), "{surplus}");
}

#[test]
fn a_logo_and_a_footer_reach_every_format() {
    let spec =
        "logo: ../../specs/data/logo.svg\nfooter: Physics department\nsheets: [{ kind: tephigram, name: s }]";
    let files = files(spec, &[Format::Svg, Format::LayeredPdf]);
    let page = Page::parse(&files["s.svg"]);
    assert!(
        page.source.contains("data:image/svg+xml;base64,") && page.words().contains("Physics department")
    );
    assert!(String::from_utf8_lossy(&files["s-layers.pdf"]).contains("/Image"));
    assert!(error("logo: logger.csv\nsheets: [{ kind: tephigram }]").contains("not a picture"));
}

#[test]
fn templates_are_written_out_overridden_and_checked() {
    let desk = Desk::with("formats: [svg]\nsheets: [{ kind: droplet-table, name: d }]");
    desk.ok("templates look");
    assert_eq!(
        desk.read("look/page.typ"),
        std::fs::read_to_string(root().join("templates/page.typ")).unwrap()
    );
    assert_eq!(desk.run("templates look").status, 2);
    desk.write("look/style.typ", desk.read("look/style.typ").replace("#12395c", "#7a0019"));
    desk.write("look/languages/en.txt", "example = Try this\n");
    desk.ok("build s.yaml --templates look");
    assert!(["#7a0019", "Try this"].iter().all(|text| desk.read("output/s/d.svg").contains(text)));
    for (file, mistake) in [
        ("page.typ", "#no-such-thing"),
        ("table.typ", "{{ no_such_value }}"),
        ("languages/en.txt", "page = {nubmer}"),
    ] {
        let (path, before) = (format!("look/{file}"), desk.read(&format!("look/{file}")));
        desk.write(&path, format!("{before}{mistake}\n"));
        let ran = desk.run("build s.yaml --templates look");
        assert!(
            ran.status == 2 && ran.err.contains(&format!("{path}:{}:", before.lines().count() + 1)),
            "{}",
            ran.err
        );
        desk.write(&path, before);
    }
}
