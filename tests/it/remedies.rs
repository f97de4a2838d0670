//! A remedy that a problem offers puts the problem right, and leaves the rest of the spec alone.

use serde_json::{Value as Json, json};

use crate::web::ask;

/// Its dates could be day-first or month-first.
const AMBIGUOUS_DATES: &[u8] = b"date,temperature (C),humidity (%)
01/02/2024,20,50
02/03/2024,21,55
03/01/2024,22,60
";

/// The errors of a spec, or else the warnings of its first sheet.
fn problems(text: &str) -> Vec<Json> {
    let (head, _) = ask(json!({ "task": "preview", "text": text }), &[("dates.csv", AMBIGUOUS_DATES)]);
    head["errors"].as_array().or(head["warnings"].as_array()).unwrap().clone()
}

fn apply(text: &str, path: &Json, remedy: &Json) -> Json {
    ask(json!({ "task": "read", "text": text, "edits": [{ "path": path, "remedy": remedy }] }), &[]).0
}

/// A spec with one fault, which is at `wrong`. The first remedy turns that into `right`.
struct Case {
    spec: &'static str,
    wrong: &'static str,
    right: &'static str,
}

/// `kind` is the action of the remedies, or their scope if they set a key.
#[track_caller]
fn assert_remedied(kind: &str, cases: &[Case]) {
    for case in cases {
        let spec = format!("# above\n{}\n# below\n", case.spec);
        let found = problems(&spec);
        assert_eq!(found.len(), 1, "{spec}{found:#?}");
        let problem = &found[0];
        let first = &problem["remedies"][0];
        assert_eq!(first.get("scope").unwrap_or(&first["action"]), kind, "{spec}{problem:#}");
        let reply = apply(&spec, &problem["path"], first);
        assert_eq!(reply["text"], spec.replace(case.wrong, case.right), "{problem:#}");
        for remedy in problem["remedies"].as_array().unwrap() {
            let reply = apply(&spec, &problem["path"], remedy);
            let edited = reply["text"].as_str().unwrap();
            assert_eq!(edited.matches('#').count(), spec.matches('#').count(), "{edited}");
            let left = problems(edited);
            assert!(left.is_empty(), "{edited}{left:#?}");
        }
    }
}

#[test]
fn a_value_is_replaced() {
    assert_remedied(
        "replace",
        &[
            Case { spec: "sheets:\n  - kind: constans-table  # mine", wrong: "constans", right: "constants" },
            Case {
                spec: "sheets:\n  kind: saturation-table\n  temperature: { step: -2 K }  # coarse",
                wrong: "-2",
                right: "2",
            },
            Case {
                spec: "sheets:\n  kind: saturation-table\n  temperature: { from: 0,5, to: 9, step: 1 }",
                wrong: "0,5",
                right: "0.5",
            },
        ],
    );
}

#[test]
fn a_key_is_removed() {
    assert_remedied(
        "remove",
        &[
            Case {
                spec: "title: no\nsheets: { kind: constants-table }  # mine",
                wrong: "title: no\n",
                right: "",
            },
            Case {
                spec: "sheets:\n  - kind: readings-chart\n    readings: { file: dates.csv, date-order: day-first }\n    temperature: { from: 0, step: 5, to: 40 }  # warm",
                wrong: "step: 5, ",
                right: "",
            },
        ],
    );
}

#[test]
fn a_key_is_renamed_where_it_is_written() {
    assert_remedied(
        "rename",
        &[
            Case {
                spec: "sheets:\n  - kind: saturation-table\n    temperatrue:  # cold\n      to: 5\n    title: T",
                wrong: "temperatrue",
                right: "temperature",
            },
            Case {
                spec: "x-a: &a { titel: T }  # shared\nsheets:\n  - <<: [*a]\n    kind: constants-table",
                wrong: "titel",
                right: "title",
            },
        ],
    );
}

#[test]
fn the_ends_of_a_range_are_swapped() {
    assert_remedied(
        "swap-ends",
        &[
            Case {
                spec: "sheets:\n  kind: saturation-table\n  temperature:\n    from: 86 F  # one\n    to: 0  # two",
                wrong: "86 F  # one\n    to: 0",
                right: "0  # one\n    to: 86 F",
            },
            Case {
                spec: "sheets:\n  <<: { temperature: { from: 9, to: 1 } }\n  kind: saturation-table  # merged",
                wrong: "# merged",
                right: "# merged\n  temperature: { from: 1, to: 9 }",
            },
        ],
    );
}

#[test]
fn a_key_is_set_beside_a_file() {
    assert_remedied(
        "file",
        &[
            Case {
                spec: "sheets:\n  - kind: readings-chart\n    readings: dates.csv  # logger",
                wrong: "dates.csv",
                right: "{ file: dates.csv, date-order: day-first }",
            },
            Case {
                spec: "sheets:\n  - kind: readings-chart\n    readings:\n      file: dates.csv  # logger",
                wrong: "# logger",
                right: "# logger\n      date-order: day-first",
            },
        ],
    );
}

#[test]
fn a_key_is_set_in_the_sheet() {
    let case = Case {
        spec: "sheets:\n  - kind: moist-air-table\n    formula: kirchhoff\n    temperature: { from: -10, to: 0 }  # cold",
        wrong: "# cold",
        right: "# cold\n    over: water",
    };
    assert_remedied("sheet", &[case]);
}

#[test]
fn a_key_is_set_in_the_field() {
    let case = Case {
        spec: "sheets:
  kind: psychrometric-chart
  points: { name: A, dry-bulb: 30, wet-bulb: 22 }
  processes:
    - { kind: cool, from: A, until: { dry-bulb: 14, wet-bulb: 13 } }  # summer",
        wrong: "cool",
        right: "coil",
    };
    assert_remedied("field", &[case]);
}

#[test]
fn each_scope_finds_its_map() {
    let spec = "sheets:
  - kind: handout  # whole
    parts:
      - kind: readings-chart  # part
        readings: a.csv  # short
        processes: [{ kind: heat }]
      - kind: readings-chart
        readings: { file: b.csv, columns: { time: Date } }
";
    let process = json!(["sheets", 0, "parts", 0, "processes", 0, "kind"]);
    let short = json!(["sheets", 0, "parts", 0, "readings"]);
    let full = |key: &str| json!(["sheets", 0, "parts", 1, "readings", key]);
    for (path, scope, key, before, after) in [
        (&full("columns"), "field", "date", "Date }", "Date, date: new }"),
        (&process, "parent", "name", "heat }", "heat, name: new }"),
        (&short, "file", "over", "a.csv", "{ file: a.csv, over: new }"),
        (&short, "file", "columns.date", "a.csv", "{ file: a.csv, columns: { date: new } }"),
        (&full("file"), "file", "over", "Date } }", "Date }, over: new }"),
        (&full("columns"), "file", "columns.time.unit", "Date", "{ heading: Date, unit: new }"),
        (&process, "sheet", "over", "heat }]\n", "heat }]\n        over: new\n"),
        (&json!(["sheets", 0, "parts"]), "sheet", "over", "Date } }\n", "Date } }\n    over: new\n"),
        (&json!([]), "sheet", "over", "Date } }\n", "Date } }\nover: new\n"),
    ] {
        let remedy = json!({ "action": "set", "scope": scope, "key": key, "value": "new" });
        assert_eq!(apply(spec, path, &remedy)["text"], spec.replace(before, after), "{remedy} at {path}");
    }
}

#[test]
fn a_remedy_that_does_not_fit_is_refused() {
    let spec = "title: T\ntitel: U\nsite: Quito\n";
    for (path, remedy) in [
        (json!(["titel"]), json!({ "action": "rename", "key": "title" })),
        (json!(["gone"]), json!({ "action": "rename", "key": "note" })),
        (json!(["site"]), json!({ "action": "swap-ends" })),
        (json!(["site"]), json!({ "action": "set", "scope": "field", "key": "altitude", "value": "0" })),
        (json!([]), json!({ "action": "remove" })),
    ] {
        let reply = apply(spec, &path, &remedy);
        assert_eq!(reply["text"], spec, "{remedy}");
        assert_eq!(reply["refusals"][0]["messageData"]["id"], "web.edit_refused", "{remedy}");
    }
}
