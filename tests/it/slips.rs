//! Nothing typed is ignored silently, and a misplaced key is sent to its place.

use airsheet::{Options, Spec};

use crate::source::{Sources, sources};
use crate::support::{error, page, root};

fn warnings(spec: &str) -> String {
    let spec = Spec::parse(&format!("formats: [svg]\n{spec}"), "tests/fixtures/test.yaml").unwrap();
    airsheet::render(&spec, &Options::default()).unwrap().warnings.iter().map(ToString::to_string).collect()
}

const TABLE: &str = "sheets:\n  - kind: droplet-table\n    temperature: { from: 20, to: 20 }\n    ";

#[test]
fn what_yaml_reads_otherwise_than_meant_is_warned_of() {
    for (line, expected) in [
        ("note: Grupo #3 lee primero", "YAML takes `#3 lee primero` for a comment"),
        ("title: Room # 12", "YAML takes `# 12`"),
        ("note: #1 first", "YAML takes `#1 first`"),
        ("note: Two\n      lines #2", "YAML takes `#2`"),
        ("radius: [1,5, 2,5]", "splits `1,5` in two"),
        ("radius: [1,5]", "splits `1,5` in two"),
        ("title: false", "`title` takes text, not a switch"),
        ("note: no", "`note` takes text, not a switch"),
    ] {
        let found = warnings(&format!("{TABLE}{line}"));
        assert!(found.contains(expected) && found.contains("test.yaml:"), "{line}: {found}");
    }
    assert!(page("kind: droplet-table, title: false").rows()[0].starts_with("Saturation ratio"));
}

#[test]
fn comments_quotes_and_plain_lists_are_left_in_peace() {
    for line in [
        "note: 'Grupo #3 [1,5, 2]'",
        "note: |\n      Grupo #3",
        "title: Ours   # the usual one is too long",
        "radius: 2 #microns",
        "radius: [1,2,3]",
        "radius: ['1,5', '2,5']",
        "title: 'false'",
    ] {
        assert_eq!(warnings(&format!("{TABLE}{line}")), "", "{line}");
    }
}

#[test]
fn a_key_without_effect_is_warned_of() {
    for (sheet, expected) in [
        (
            "psychrometric-chart, zones: [{ name: Z, dry-bulb: { from: 20, to: 26, step: 2 } }]",
            "`step` has no effect",
        ),
        ("psychrometric-chart, dry-bulb: { step: 2 }, lines: { dry-bulb: 5 }", "since `lines` sets"),
        ("psychrometric-chart, psychrometer: screen", "`psychrometer` has no effect"),
        ("phase-diagram, temperature: { step: 10 }", "`step` has no effect"),
        ("atmosphere-chart, altitude: { step: 500 }", "`step` has no effect"),
        ("vapour-pressure-chart, temperature: { step: 2 }", "`step` has no effect"),
        ("readings-chart, temperature: { step: 2 }", "`step` has no effect"),
        ("tephigram, over: ice", "`over` has no effect"),
        (
            "tephigram, sounding: columns.csv, parcel: { depth: 50 hPa, mixed-layer: 80 hPa }",
            "beside `depth`",
        ),
        ("saturation-table, gas: real", "`gas` has no effect"),
        ("constants-table, formula: tetens", "`formula` has no effect"),
        ("humidity-table, unit: mmHg", "`unit` has no effect"),
        ("constants-table, dpi: 300", "`dpi` has no effect"),
        ("constants-table, page: { tile: a3 }", "`tile` has no effect"),
        ("constants-table, formats: [svg, layered-pdf]", "no chart for `layered-pdf`"),
    ] {
        let found = warnings(&format!("sheets: [{{ kind: {sheet} }}]"));
        assert!(found.contains(expected) && found.contains("test.yaml:2:"), "{sheet}: {found}");
    }
    assert!(
        warnings(&format!("page: {{ margin: 35 mm }}\n{TABLE}page: {{ size: a5 }}")).contains("cut to 30 mm")
    );
}

#[test]
fn a_misplaced_key_is_sent_to_its_place() {
    let sheet = |keys: &str| format!("sheets: [{{ kind: {keys} }}]");
    for (spec, hint) in [
        (format!("altitude: 3400 m\n{}", sheet("stuve")), "`altitude` goes under `site`"),
        (format!("size: a3\n{}", sheet("stuve")), "`size` goes under `page`"),
        (format!("note: Hello\n{}", sheet("stuve")), "`note` goes in a sheet"),
        (format!("depression: {{ to: 5 }}\n{}", sheet("stuve")), "in a sheet of kind `humidity-table`"),
        (
            format!("site: {{ psychrometer: screen }}\n{}", sheet("stuve")),
            "at the top of the spec, or in a sheet",
        ),
        (sheet("stuve, logo: a.png"), "`logo` goes at the top of the spec"),
        (sheet("humidity-table, step: 2"), "`step` goes under `dry-bulb`, `wet-bulb` or `depression`"),
        (sheet("stuve, isobar: false"), "`isobar` goes under `lines`"),
    ] {
        assert!(error(&spec).contains(hint), "{}", error(&spec));
    }
}

#[test]
fn a_wrong_choice_lists_the_choices() {
    for (line, choices) in [
        ("psychrometer: asman", "assmann, sling, whirling, screen, still-air, wmo, thermodynamic"),
        ("page: { size: a7 }", "a4, a0, a1, a2, a3, a5, a6, letter"),
        ("site: { pressure: 900 hP }", "Pa, hPa, kPa"),
    ] {
        let message = error(&format!("{line}\nsheets: [{{ kind: stuve }}]"));
        assert!(message.contains(choices), "{message}");
    }
}

/// The value that the code gives to a message: a constant of the same file, perhaps divided.
fn constant_given_to(message: &str, files: &Sources) -> Option<u64> {
    let number = |text: &str| text.trim().replace('_', "").parse::<f64>().unwrap();
    files.values().find_map(|code| {
        let argument = code.split(&format!("messages::{message}(")).nth(1)?.split([')', ',']).next()?;
        let (name, divisor) = argument.split_once(" / ").unwrap_or((argument, "1"));
        let value = code.split(&format!("const {name}: ")).nth(1)?.split(['=', ';']).nth(1)?;
        Some((number(value) / number(divisor)) as u64)
    })
}

#[test]
fn every_limit_that_a_message_names_is_in_the_manual() {
    let manual = std::fs::read_to_string(root().join("docs/reference/limits.md")).unwrap();
    let files = sources("src", ".rs");
    let mut limits = std::collections::BTreeSet::new();
    for code in files.values() {
        for (start, phrase) in code.match_indices("limit of ") {
            let words: Vec<&str> = code[start + phrase.len()..].splitn(3, [' ', '"']).take(2).collect();
            if words[0].starts_with(|c: char| c.is_ascii_digit()) {
                limits.insert(format!("{} {}", words[0], words[1].trim_end_matches(')')));
            } else if words[0].starts_with('{') {
                let (before_values, _) = code[..start].rsplit_once('(').unwrap();
                let message = before_values.rsplit(' ').next().unwrap();
                limits
                    .extend(constant_given_to(message, &files).map(|value| format!("{value} {}", words[1])));
            }
        }
    }
    let missing: Vec<&String> = limits.iter().filter(|limit| !manual.contains(*limit)).collect();
    assert!(limits.len() > 20 && missing.is_empty(), "{missing:?} of {limits:?}");
}
