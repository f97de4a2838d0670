//! The engine of the browser page, through its packets.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;

use airsheet::{Format, Spec};
use serde_json::{Value as Json, json};

use crate::support::{
    Desk, files, fixture, humidity_ratio, near, number, root, saturation, standard_pressure,
};

pub fn message(mut head: Json, files: &[(&str, &[u8])]) -> Vec<u8> {
    head["files"] = files.iter().map(|(name, bytes)| json!({ "name": name, "size": bytes.len() })).collect();
    let head = head.to_string();
    let mut packet = [&(head.len() as u32).to_le_bytes(), head.as_bytes()].concat();
    packet.extend(files.iter().flat_map(|(_, bytes)| *bytes));
    packet
}

pub fn split(reply: &[u8]) -> (Json, Vec<u8>) {
    let end = 4 + u32::from_le_bytes(reply[..4].try_into().unwrap()) as usize;
    (serde_json::from_slice(&reply[4..end]).unwrap(), reply[end..].to_vec())
}

pub fn ask(head: Json, files: &[(&str, &[u8])]) -> (Json, Vec<u8>) {
    split(&airsheet::web::answer(&message(head, files)))
}

fn unzipped(bytes: Vec<u8>) -> BTreeMap<String, Vec<u8>> {
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(bytes)).unwrap();
    let count = archive.len();
    let entry = |index| {
        let mut file = archive.by_index(index).unwrap();
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).unwrap();
        (file.enclosed_name().unwrap().to_str().unwrap().replace('\\', "/"), bytes)
    };
    (0..count).map(entry).collect()
}

#[test]
fn downloads_are_the_files_of_a_build() {
    let text = "booklet: true
date: 2024-05-01
sites: [{ name: Quito, altitude: 2850 m }, { name: Lima, altitude: 150 m }]
sheets:
  - { kind: saturation-table, temperature: { from: 0, to: 40, step: 0.1 }, layout: list, page: { size: a5 } }
  - { kind: worksheet, questions: [psychrometer] }";
    let built = files(text, &[Format::Pdf, Format::Svg]);
    let cases = [
        (json!({ "task": "download", "wanted": "svg", "site": 1, "page": 1 }), "lima/saturation-table-2.svg"),
        (
            json!({ "task": "download", "wanted": "svg", "sheet": 1, "answers": true }),
            "quito/worksheet-answers.svg",
        ),
        (json!({ "task": "download", "wanted": "pdf", "site": 1, "sheet": 1 }), "lima/worksheet.pdf"),
        (json!({ "task": "download", "wanted": "pdf", "answers": true }), "quito/saturation-table.pdf"),
        (json!({ "task": "download", "wanted": "booklet", "site": 1 }), "lima/booklet.pdf"),
    ];
    for (mut request, path) in cases {
        request["text"] = text.into();
        let (head, bytes) = ask(request, &[]);
        assert_eq!(head["files"][0]["name"], path.split_once('/').unwrap().1, "{head}");
        assert!(bytes == built[path], "{path}");
    }
}

#[test]
fn the_zip_builds_again_to_what_it_holds() {
    let logger = std::fs::read(fixture("logger.csv")).unwrap();
    let text = "formats: [csv]\nsheets: [{ kind: readings-chart, readings: data/logger.csv }]";
    let request = json!({ "task": "download", "wanted": "everything", "text": text });
    let archive = unzipped(ask(request, &[("logger.csv", &logger), ("unused.csv", b"")]).1);
    let paths: Vec<&String> = archive.keys().collect();
    assert_eq!(paths, ["airsheet.yaml", "data/logger.csv", "output/airsheet/readings-chart.csv"]);
    let desk = Desk::new();
    paths[..2].iter().for_each(|&path| desk.write(path, &archive[path]));
    desk.ok("build airsheet.yaml");
    assert_eq!(desk.read(paths[2]).as_bytes(), archive[paths[2]]);
}

#[test]
fn a_spec_can_name_no_file_on_disk() {
    let on_disk = fixture("logger.csv");
    let paths = [on_disk.to_str().unwrap(), "tests/fixtures/logger.csv", "../main/Cargo.toml"];
    let specs = [
        "logo: FILE\nsheets: { kind: constants-table }",
        "fonts: [FILE]\nsheets: { kind: constants-table }",
        "sites: FILE\nsheets: { kind: constants-table }",
        "sheets: { kind: readings-chart, readings: FILE }",
        "sheets: { kind: tephigram, sounding: FILE }",
    ];
    for (path, spec) in paths.into_iter().flat_map(|path| specs.map(|spec| (path, spec))) {
        let (head, _) =
            ask(json!({ "task": "preview", "text": spec.replace("FILE", &json!(path).to_string()) }), &[]);
        assert!(
            head["errors"][0]["message"].as_str().unwrap().ends_with("no such file was added to this page"),
            "{head}"
        );
    }
}

#[test]
fn two_paths_never_get_one_file() {
    let text =
        "sheets: [{ kind: readings-chart, readings: a/x.csv }, { kind: readings-chart, readings: b/x.csv }]";
    let logger = std::fs::read(fixture("logger.csv")).unwrap();
    let (head, _) = ask(json!({ "task": "preview", "text": text }), &[("x.csv", &logger)]);
    assert_eq!(head["errors"][0]["key"], "sheets[1].readings");
}

#[test]
fn a_spec_is_not_given_out_while_another_sheet_of_it_fails() {
    let text = "sheets: [{ kind: constants-table }, { kind: altitude-table, altitude: { from: 9, to: 1 } }]";
    assert!(ask(json!({ "task": "preview", "text": text }), &[]).0["errors"].is_null());
    let (head, _) = ask(json!({ "task": "download", "wanted": "spec", "text": text }), &[]);
    assert_eq!(head["errors"][0]["key"], "sheets[1].altitude");
}

#[test]
fn a_bad_packet_gets_an_error() {
    let whole = message(json!({ "task": "identify" }), &[("a.csv", b"abc")]);
    let mut packets: Vec<Vec<u8>> = (0..whole.len()).map(|length| whole[..length].to_vec()).collect();
    let heads = [
        json!({}),
        json!({ "task": "point" }),
        json!({ "task": "preview", "sheet": -1 }),
        json!({ "task": "identify" }),
    ];
    packets.extend(heads.map(|head| message(head, &[])));
    for packet in packets {
        let (head, _) = split(&airsheet::web::answer(&packet));
        assert!(
            head["errors"][0]["message"].as_str().unwrap().starts_with("this request cannot be read"),
            "{head}"
        );
    }
}

#[test]
fn a_dropped_file_is_known_by_what_it_holds() {
    let cases = [
        (fixture("logger.csv"), json!("readings")),
        (fixture("wyoming.txt"), json!("sounding")),
        (fixture("igra.txt"), json!("sounding")),
        (root().join("specs/data/afternoon.csv"), json!("sounding")),
        (root().join("specs/data/stations.csv"), json!("sites")),
        (root().join("specs/data/logo.svg"), json!("logo")),
        (root().join("LICENSE-MIT"), Json::Null),
    ];
    for (path, key) in cases {
        let name = path.file_name().unwrap().to_str().unwrap();
        assert_eq!(
            ask(json!({ "task": "identify" }), &[(name, &std::fs::read(&path).unwrap())]).0["key"],
            key,
            "{name}"
        );
    }
}

#[test]
fn a_problem_comes_as_data_too() {
    let text = "sheets:\n  - kind: humidity-table\n    dry-blub: { from: 0, to: 30 }";
    let (head, _) = ask(json!({ "task": "preview", "text": text }), &[]);
    let expected = json!({
        "message": "there is no key `dry-blub` here",
        "hint": "did you mean `dry-bulb`?",
        "file": "airsheet.yaml",
        "line": 3,
        "column": 5,
        "key": "sheets[0].dry-blub",
        "messageData": {
            "id": "keys.unknown_key",
            "values": { "key": { "quoted": "dry-blub" } },
            "text": "there is no key `dry-blub` here",
        },
        "hintData": {
            "id": "common.did_you_mean",
            "values": { "nearest": { "key": "dry-bulb" } },
            "text": "did you mean `dry-bulb`?",
        },
        "path": ["sheets", 0, "dry-blub"],
        "remedies": [{ "action": "rename", "key": "dry-bulb" }],
    });
    assert_eq!(head["errors"], json!([expected]));
}

#[test]
fn the_page_has_a_label_for_every_fact_about_a_file() {
    let files = [
        ("readings", std::fs::read(fixture("logger.csv")).unwrap()),
        ("readings", b"dry bulb,wet bulb\n20,10\n".to_vec()),
        ("readings", std::fs::read(root().join("tests/cases/readings/energyplus.epw")).unwrap()),
        ("sounding", std::fs::read(fixture("wyoming.txt")).unwrap()),
        ("sites", std::fs::read(root().join("specs/data/stations.csv")).unwrap()),
    ];
    let mut sent = BTreeSet::from(["fact.format".to_owned()]);
    for (key, bytes) in files {
        let (head, _) = ask(json!({ "task": "account", "key": key, "flags": [] }), &[("data", &bytes)]);
        let ids = head["facts"].as_array().unwrap().iter().filter_map(|fact| fact["id"].as_str());
        sent.extend(ids.map(|id| format!("fact.{id}")));
    }
    let labelled = phrases("en").into_keys().filter(|key| key.starts_with("fact."));
    assert_eq!(sent, labelled.collect());
}

/// The page's words in one language, by key.
fn phrases(code: &str) -> BTreeMap<String, String> {
    let file = std::fs::read(root().join(format!("web/page/words/{code}.json"))).unwrap();
    serde_json::from_slice(&file).unwrap()
}

#[test]
fn every_phrase_that_the_html_names_exists() {
    let html = std::fs::read_to_string(root().join("web/page/index.html")).unwrap();
    let english = phrases("en");
    for attribute in ["data-say=\"", "data-label=\""] {
        let keys: Vec<&str> =
            html.split(attribute).skip(1).map(|rest| rest.split('"').next().unwrap()).collect();
        assert!(!keys.is_empty(), "{attribute}");
        for key in keys {
            assert!(english.contains_key(key), "{key}");
        }
    }
}

fn air_at(chart: &Json, x: f64, y: f64) -> Json {
    ask(json!({ "task": "point", "chart": chart, "x": x, "y": y }), &[]).0
}

fn figure(air: &Json, row: usize) -> f64 {
    number(&air["properties"][row][1].as_str().unwrap().split('\u{a0}').next().unwrap().replace(',', "."))
}

#[test]
fn pointing_at_a_drawn_line_reads_its_value() {
    let settings = [
        "style: ashrae",
        "style: mollier, page: { size: a3 }",
        "style: carrier, gas: real, language: pt",
        "gas: real, dry-bulb: { from: 20, to: 110 }, page: { size: a5 }",
    ];
    for settings in settings {
        let text =
            format!("site: {{ altitude: 2600 m }}\nsheets: {{ kind: psychrometric-chart, {settings} }}");
        let (head, svg) = ask(json!({ "task": "preview", "text": text }), &[]);
        let mut read = 0;
        for line in crate::page::Page::parse(&svg).lines.iter().filter(|line| line.family == "dry-bulb") {
            let spot = line.parts[0][0].midpoint(line.parts[0][1]);
            let air = air_at(&head["chart"], spot.x, spot.y);
            if !air["point"].is_null() {
                near(figure(&air, 0), line.value.unwrap(), 0.0);
                read += 1;
            }
        }
        assert!(read > 10, "{settings}: {read}");
        assert!(air_at(&head["chart"], 15.0, 15.0)["point"].is_null());
    }
}

#[test]
fn the_air_pointed_at_is_that_of_the_charts_site_and_formula() {
    let text = "site: { altitude: 3640 m }\nsheets: { kind: psychrometric-chart }";
    let air = air_at(&ask(json!({ "task": "preview", "text": text }), &[]).0["chart"], 170.0, 140.0);
    let e = figure(&air, 3) / 100.0 * saturation(figure(&air, 0), true);
    near(figure(&air, 4), 1e3 * humidity_ratio(e, standard_pressure(3640.0)), 0.01);

    let text = "formula: { e0: 0.6 kPa, a: 7.5, b: 237.3, base: 10, ice: { a: 9.5, b: 265.5 } }
psychrometer: 0.001
site: { pressure: 80 kPa }
sheets: { kind: psychrometric-chart, wet-bulb: instrument }";
    let air = air_at(&ask(json!({ "task": "preview", "text": text }), &[]).0["chart"], 170.0, 140.0);
    let textbook = |t: f64| 0.6 * libm::pow(10.0, 7.5 * t / (t + 237.3));
    let [t, wet] = [figure(&air, 0), figure(&air, 1)];
    near(figure(&air, 8), textbook(t), 0.0005);
    // The wet bulb is given to a tenth of a degree, which is worth 0.012 kPa.
    near(figure(&air, 7), textbook(wet) - 0.001 * 80.0 * (t - wet), 0.012);
}

#[test]
fn every_unit_that_the_form_offers_can_be_read() {
    let catalogue: Json =
        serde_json::from_slice(&ask(json!({ "task": "asset", "path": "catalogue.json" }), &[]).1).unwrap();
    let mut schemas = boon::Schemas::new();
    let mut compiler = boon::Compiler::new();
    compiler.add_resource("spec.json", catalogue["schema"].clone()).unwrap();
    for (name, units) in catalogue["units"].as_object().unwrap() {
        let schema = compiler.compile(&format!("spec.json#/definitions/{name}"), &mut schemas).unwrap();
        let symbols = units["symbols"].as_array().unwrap();
        assert!(symbols.contains(&units["si"]) && symbols.contains(&units["ip"]), "{name}");
        for symbol in symbols {
            let typed = json!(format!("2 {}", symbol.as_str().unwrap()));
            assert!(schemas.validate(&typed, schema).is_ok(), "{typed}");
        }
    }
}

#[test]
fn the_page_has_words_for_every_key_and_kind_in_every_language() {
    let outline = |code: &str| -> BTreeSet<(String, BTreeSet<String>)> {
        let names = |phrase: &str| {
            phrase.split('{').skip(1).map(|rest| rest.split('}').next().unwrap().into()).collect()
        };
        phrases(code).into_iter().map(|(key, phrase)| (key, names(&phrase))).collect()
    };
    let english = outline("en");
    let schema = crate::support::SCHEMA.clone();
    for file in std::fs::read_dir(root().join("templates/languages")).unwrap() {
        let code = file.unwrap().file_name().into_string().unwrap().replace(".txt", "");
        assert_eq!(outline(&code).symmetric_difference(&english).next(), None, "{code}");
    }
    let keys = crate::schema::keys(&schema)
        .into_iter()
        .filter(|(key, _)| *key != "sheets")
        .map(|(key, _)| format!("key.{key}"));
    for key in keys.chain(crate::snapshots::kinds().iter().map(|kind| format!("kind.{kind}"))) {
        assert!(english.iter().any(|(known, _)| *known == key), "{key}");
    }
}

/// The page makes these keys from a spec's words, and falls back on the word itself. So a mistyped one would
/// never show.
#[test]
fn every_label_of_the_page_is_for_a_word_of_the_schema() {
    let schema = Spec::schema();
    for key in phrases("en").into_keys() {
        let mut parts = key.split('.');
        if matches!(parts.next(), Some("key" | "choice" | "kind")) {
            for word in parts {
                assert!(schema.contains(&format!("\"{word}\"")), "{key}");
            }
        }
    }
}
