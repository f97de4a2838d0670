//! What every kind prints from its `kind` alone.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use crate::page::Page;
use crate::support::{SCHEMA, files, pages};

pub fn kinds() -> Vec<String> {
    let choices = SCHEMA.pointer("/definitions/sheet/properties/kind/allOf/0/anyOf/0/enum").unwrap();
    serde_json::from_value(choices.clone()).unwrap()
}

/// A page's text as it reads, its slanted labels, where each family's lines start and end, and all its inks.
fn describe(page: &Page) -> String {
    let mut text = format!("── {} × {} mm\n{}\n", page.size.0, page.size.1, page.rows().join("\n"));
    let slanted: Vec<&str> =
        page.texts.iter().filter(|text| text.direction.y != 0.0).map(|text| text.text.as_str()).collect();
    if !slanted.is_empty() {
        writeln!(text, "slanted: {}", slanted.join(" | ")).unwrap();
    }
    for family in page.lines.iter().map(|line| line.family.as_str()).collect::<BTreeSet<_>>() {
        let lines = page.family(family);
        let [start, end] = lines[lines.len() / 2].ends();
        writeln!(text, "{family} {:?}, the middle one from {start:.1} to {end:.1}", page.values(family))
            .unwrap();
    }
    for style in page.styles.iter().collect::<BTreeSet<_>>() {
        writeln!(text, "{} × {style}", page.styles.iter().filter(|other| *other == style).count()).unwrap();
    }
    let mut by_colour: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for (colour, words) in page.text_colours().into_iter().zip(&page.texts) {
        by_colour.entry(colour).or_default().push(&words.text);
    }
    for (colour, texts) in by_colour {
        writeln!(text, "{} × text {colour}, first {:.30}", texts.len(), texts[0]).unwrap();
    }
    text
}

#[test]
fn every_kind_builds_from_its_kind_alone() {
    let kinds = kinds();
    assert_eq!(kinds.len(), 19);
    for kind in kinds {
        let pages = pages(&format!("kind: {kind}"));
        pages.iter().for_each(|page| page.assert_printable(&kind));
        insta::assert_snapshot!(kind.as_str(), pages.iter().map(describe).collect::<String>());
    }
}

#[test]
fn a_small_svg() {
    let files = files(
        "sheets: [{ kind: droplet-table, radius: 0.01, temperature: { from: 20, to: 20 } }]",
        &[airsheet::Format::Svg],
    );
    let page = Page::parse(&files["droplet-table.svg"]);
    // One run of glyphs and one outline stand for the rest, which no reader could check.
    let mut seen = BTreeSet::new();
    let is_shown =
        |line: &&str| ["<use", "id=\"g"].iter().all(|mark| !line.contains(mark) || seen.insert(*mark));
    let lines: Vec<String> =
        page.source.lines().filter(is_shown).map(|line| format!("{line:.300}")).collect();
    insta::assert_snapshot!(lines.join("\n"));
}
