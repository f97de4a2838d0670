//! A change in the page's form is made to the spec's text, and leaves the rest of it alone.

use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::{Value as Json, json};

use crate::support::{root, seeded};
use crate::web::ask;

const MESSY: &str = r#"# Año 2: «Humedad»
---
Title: >   # folded
  Two
  lines

site: { name: "São Paulo, SP",   # the city
        altitude: 760 }
page:
    Size: A3   # wall
    ink:
formats:
- pdf
- svg   # for the web
x-unknown: [1, [2, 3], { a: b }, ]
sheets:
  -   # first - of two
    kind: psychrometric-chart
    note: |
      - not an item
    points:
      - name: 'it''s'
        dry_bulb: 20
      - { dry-bulb: 30, wet-bulb: 20 }   # summer

  # the table
  - kind: humidity-table   # with a comment
    dry-bulb: {}
    show: []
# the end"#;

fn edit(text: &str, path: Json, value: Json) -> Json {
    ask(json!({ "task": "read", "text": text, "edits": [{ "path": path, "value": value }] }), &[]).0
}

#[track_caller]
fn assert_edit(before: &str, path: Json, value: Json, after: &str) {
    let reply = edit(before, path, value);
    assert_eq!(reply["text"], after, "{}", reply["refusals"]);
}

#[test]
fn a_change_is_written_where_a_person_would_write_it() {
    let spec = "site:\n  altitude: 10 m  # surveyed\nsheets:\n  - kind: tephigram\n";
    assert_edit(spec, json!(["site", "altitude"]), json!("1,5 km"), &spec.replace("10 m", "\"1,5 km\""));
    assert_edit(
        spec,
        json!(["page", "size"]),
        json!("a3"),
        &spec.replace("sheets", "page: { size: a3 }\nsheets"),
    );
    assert_edit(spec, json!(["sheets", 1]), json!({ "kind": "stuve" }), &format!("{spec}  - kind: stuve\n"));
    assert_edit(spec, json!(["sheets", 0, "title"]), json!("No"), &format!("{spec}    title: \"No\"\n"));
    assert_edit("Dry_Bulb: 1", json!(["dry-bulb"]), json!("2"), "Dry_Bulb: 2\n");
    assert_edit("# empty", json!(["units"]), json!("ip"), "# empty\nunits: ip\n");
}

#[test]
fn a_lone_sheet_becomes_a_list_with_its_comments() {
    let after = "sheets:\n  - kind: a  # one\n    title: b\n  - kind: c\n";
    assert_edit(
        "sheets:\n  kind: a  # one\n  title: b\n",
        json!(["sheets", 1]),
        json!({ "kind": "c" }),
        after,
    );
}

#[test]
fn anchors_and_merges_keep_their_meaning() {
    let spec = "x-a: &a { size: a3, ink: mono }\npage: *a\nsheets:\n  - <<: { title: T }\n    kind: k\n";
    assert_edit(spec, json!(["page", "size"]), json!("a5"), &spec.replace("*a", "{ size: a5, ink: mono }"));
    assert_edit(spec, json!(["sheets", 0, "title"]), Json::Null, &format!("{spec}    title:\n"));
    assert_edit("a: &h 1\nb: *h\n", json!(["a"]), json!("2"), "a: &h 2\nb: *h\n");
    let refused = edit(spec, json!(["x-a"]), Json::Null);
    assert_eq!(
        (&refused["text"], &refused["refusals"][0]["hint"]),
        (&json!(spec), &json!("make it in the YAML tab"))
    );
}

#[test]
fn texts_that_are_hard_on_the_parser_are_read_or_refused() {
    let read = |text: &str| ask(json!({ "task": "read", "text": text }), &[]).0;
    for (text, tree) in [
        ("note: |\n  no line break", json!({ "note": "no line break" })),
        ("a: [Hello!, 'you!', !!str, 1.50]", json!({ "a": ["Hello!", "you!", null, "1.50"] })),
        ("a: !!float 1.50\nb: ~\nc: '~'", json!({ "a": "1.50", "b": null, "c": "~" })),
    ] {
        assert_eq!(read(text)["tree"], tree, "{text}");
    }
    for (text, id, column) in [
        ("title: \"C:\\", "yaml.not_closed", 8),
        ("a: [!b, c]", "yaml.starts_with_tag", 5),
        ("title: !Hola, mundo", "yaml.line_does_not_fit", 13),
        ("a: &loop [*loop]", "yaml.too_deep", 4),
        ("a: *unknown", "yaml.invalid", 4),
        ("a: !!int many", "yaml.invalid", 4),
    ] {
        let error = &read(text)["errors"][0];
        assert_eq!((&error["messageData"]["id"], &error["column"]), (&json!(id), &json!(column)), "{text}");
    }
    assert!(read("a: [!<b>, c]")["errors"].is_array());
}

/// The text as serde_yaml reads it by itself, with every single value as text and no empty ones.
fn reading(text: &str) -> Json {
    fn plain(value: Json) -> Json {
        match value {
            Json::Array(items) => items.into_iter().map(plain).collect(),
            Json::Object(map) => map
                .into_iter()
                .filter(|(_, value)| !value.is_null())
                .map(|(key, value)| (key, plain(value)))
                .collect(),
            Json::String(text) => text.trim().into(),
            other => other.to_string().into(),
        }
    }
    plain(serde_yaml::from_str(text).unwrap())
}

fn paths(value: &Json, path: Vec<Json>) -> Vec<Vec<Json>> {
    let children: Vec<(Json, &Json)> = match value {
        Json::Array(items) => items.iter().enumerate().map(|(index, item)| (json!(index), item)).collect(),
        Json::Object(map) => map.iter().map(|(key, value)| (json!(key), value)).collect(),
        _ => Vec::new(),
    };
    let deeper =
        children.into_iter().flat_map(|(step, child)| paths(child, [path.clone(), vec![step]].concat()));
    deeper.chain([path.clone()]).collect()
}

fn at<'a>(tree: &'a mut Json, path: &[Json]) -> &'a mut Json {
    path.iter().fold(tree, |inner, step| match step.as_u64() {
        Some(index) => &mut inner[index as usize],
        None => &mut inner[step.as_str().unwrap()],
    })
}

#[test]
fn any_run_of_edits_changes_only_what_it_names() {
    let examples = std::fs::read_dir(root().join("specs")).unwrap().flatten().map(|entry| entry.path());
    let mut specs: Vec<String> = examples
        .filter_map(|path| std::fs::read_to_string(path).ok())
        .filter(|text| !text.contains(" *"))
        .collect();
    specs.sort();
    specs.extend(vec![MESSY.to_owned(); 8]);
    let text = "x[ -~\u{a0}\u{85}\u{2028}\té語\n]{0,12}x|[-?:,#&*!|>'\"%@`~]|null|- a|a: b|a #b";
    let step = (any::<Index>(), 0..4, proptest::string::string_regex(text).unwrap());
    let run = |(spec, steps): (Index, Vec<(Index, i32, String)>)| {
        let mut text = spec.get(&specs).clone();
        for (turn, (place, action, typed)) in steps.into_iter().enumerate() {
            let mut expected = reading(&text);
            let mut path = place.get(&paths(&expected, Vec::new())).clone();
            let mut value =
                if action == 1 { json!([{ "inner": typed }, { "more": "x" }]) } else { json!(typed) };
            let mut loses_comments = false;
            match at(&mut expected, &path) {
                Json::Array(items) if action != 0 => {
                    path.push(json!(items.len()));
                    items.push(value.clone());
                }
                Json::Object(map) if action != 0 || path.is_empty() => {
                    path.push(json!(format!("new{turn}")));
                    map.insert(format!("new{turn}"), value.clone());
                }
                single if action != 0 => {
                    // The comment of a folded text stands inside it.
                    loses_comments = path.last() == Some(&json!("Title"));
                    *single = value.clone();
                }
                _ => {
                    (value, loses_comments) = (Json::Null, true);
                    let (last, holder) = path.split_last().unwrap();
                    match at(&mut expected, holder) {
                        Json::Array(items) => drop(items.remove(last.as_u64().unwrap() as usize)),
                        map => drop(map.as_object_mut().unwrap().shift_remove(last.as_str().unwrap())),
                    }
                }
            }
            let reply = edit(&text, json!(path), value);
            let after = reply["text"].as_str().unwrap();
            prop_assert_eq!(reading(after), expected, "{:?} in\n{}\n{}", path, text, reply["refusals"]);
            let comments = |text: &str| text.matches("  # ").count() + text.matches("\n# ").count();
            prop_assert!(loses_comments || comments(after) >= comments(&text), "{:?} in\n{}", path, text);
            text = after.to_owned();
        }
        Ok(())
    };
    seeded(300).run(&(any::<Index>(), proptest::collection::vec(step, 1..6)), run).unwrap();
}
