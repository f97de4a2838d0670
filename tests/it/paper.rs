//! Paper of any size, cards, bare figures, and what stands around a sheet.

use crate::support::{Csv, error, near, page, pages};

const SMALL_TABLE: &str =
    "kind: humidity-table, dry-bulb: { from: 10, to: 20 }, depression: { from: 1, to: 6, step: 1 }";

#[test]
fn paper_has_the_size_that_was_typed() {
    for (size, expected) in
        [("a6", (105.0, 148.0)), ("120 x 80 mm", (120.0, 80.0)), ("4×6in", (101.6, 152.4))]
    {
        for page in pages(&format!("{SMALL_TABLE}, page: {{ size: {size} }}")) {
            page.assert_printable(size);
            assert_eq!(page.size, expected);
        }
    }
    assert!(error("page: { size: 120 x 80 }\nsheets: { kind: stuve }").contains("and their unit"));
}

#[test]
fn four_cards_are_cut_from_one_page() {
    let pages = pages(&format!("{SMALL_TABLE}, page: {{ size: 90 x 130 mm, copies-on: a4 }}"));
    assert_eq!((pages.len(), pages[0].size), (1, (210.0, 297.0)));
    let headings = pages[0].texts.iter().filter(|text| text.text.starts_with("Wet-bulb depression"));
    let [first, second, third, _] = headings.collect::<Vec<_>>()[..] else { panic!("{}", pages[0].words()) };
    near(second.origin.x - first.origin.x, 90.0, 0.01);
    near(third.origin.y - first.origin.y, 130.0, 0.01);
}

#[test]
fn a_bare_figure_is_cropped_and_still_states_its_pressure() {
    for sheet in [SMALL_TABLE, "kind: psychrometric-chart", "kind: tephigram"] {
        let bare = page(&format!("{sheet}, site: {{ altitude: 3640 m }}, page: {{ bare: true }}"));
        let words = bare.words();
        // A chart grows to the size that it is given, and a table keeps its own.
        assert!(sheet != SMALL_TABLE || bare.size.0.max(bare.size.1) < 110.0, "{:?}", bare.size);
        assert!(
            words.contains("64.59 kPa") && !words.contains("Page") && !words.contains("Example"),
            "{words}"
        );
    }
}

#[test]
fn an_a2_chart_takes_four_numbered_pages() {
    let tiles = pages("kind: psychrometric-chart, page: { size: a2, tile: a4 }");
    assert!(tiles.len() == 4 && tiles.iter().all(|tile| tile.words().contains("Pages 1 to 4")));
}

#[test]
fn notes_and_the_example_can_be_chosen() {
    let words = |keys: &str| page(&format!("{SMALL_TABLE}, {keys}")).words();
    let [none, brief, full] = ["none", "brief", "full"].map(|notes| words(&format!("notes: {notes}")));
    assert!(!none.contains("IAPWS") && none.contains("101.3"), "{none}");
    assert!(brief.contains("IAPWS") && brief.contains("By hand") && !brief.contains("Wagner"), "{brief}");
    assert!(full.contains("Wagner") && full.contains("Example"));
    assert!(!words("example: false").contains("Example"));
}

#[test]
fn her_note_is_printed_once() {
    let pages =
        pages("kind: humidity-table, dry-bulb: { from: 0, to: 45, step: 0.2 }, note: Keep it in the shade");
    let all: String = pages.iter().map(|page| page.words()).collect();
    assert!(pages.len() > 2 && all.matches("Keep it in the shade").count() == 1);
}

#[test]
fn default_ranges_follow_the_climate() {
    let site = "site: { altitude: 5100 m, climate: { from: -20, to: 15 } }";
    let chart = page(&format!("kind: psychrometric-chart, {site}")).values("dry-bulb");
    assert_eq!((chart[0], chart[chart.len() - 1]), (-20.0, 15.0));
    for kind in ["humidity-table", "moist-air-table"] {
        let rows = Csv::of(&format!("kind: {kind}, {site}")).rows;
        let ends = [&rows[0], &rows[rows.len() - 1]].map(|row| row[0].parse::<f64>().unwrap());
        assert_eq!(ends, [-20.0, 15.0], "{kind}");
    }
}

#[test]
fn a_sling_psychrometer_has_its_own_name_and_the_assmanns_numbers() {
    let sheet = |name: &str| format!("{SMALL_TABLE}, psychrometer: {name}");
    assert!(page(&sheet("whirling")).words().contains("sling psychrometer"));
    assert_eq!(Csv::of(&sheet("sling")).rows, Csv::of(&sheet("assmann")).rows);
}
