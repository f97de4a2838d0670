//! A message's id and values are all that the page needs to word it.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use crate::web::ask;

/// The English of each message, and the names of its values, by its id.
fn templates() -> BTreeMap<String, (String, Vec<String>)> {
    let (_, file) = ask(json!({ "task": "asset", "path": "messages.json" }), &[]);
    let mut templates = BTreeMap::new();
    for template in serde_json::from_slice::<Vec<Value>>(&file).unwrap() {
        let english = template["english"].as_str().unwrap().to_owned();
        let values = serde_json::from_value(template["values"].clone()).unwrap();
        let earlier = templates.insert(template["id"].as_str().unwrap().to_owned(), (english, values));
        assert!(earlier.is_none(), "{} is declared twice", template["id"]);
    }
    templates
}

#[test]
fn a_template_has_only_plain_names_of_its_values() {
    let templates = templates();
    assert!(templates.len() > 500);
    for (id, (english, values)) in templates {
        let text = english.replace("{{", "");
        let names: BTreeSet<&str> =
            text.split('{').skip(1).map(|rest| rest.split('}').next().unwrap()).collect();
        assert!(names.iter().all(|name| values.iter().any(|value| value == name)), "{id}: {english}");
    }
}

#[test]
fn a_problem_can_be_worded_in_another_language_from_its_data() {
    let text = "site:\n  altitude: 36400 m\nsheets: { kind: tephigram }";
    let (answer, _) = ask(json!({ "task": "preview", "text": text }), &[]);
    let problem = &answer["errors"][0];
    assert_eq!(problem["path"], json!(["site", "altitude"]));
    let data = &problem["messageData"];
    let (_, names) = &templates()[data["id"].as_str().unwrap()];
    assert!(data["values"].as_object().unwrap().keys().eq(names));
    let amount = |name: &str| {
        let amount = &data["values"][name]["amount"];
        format!("{} {}", amount["number"].as_str().unwrap(), amount["unit"].as_str().unwrap())
    };
    assert_eq!(
        format!("{} supera el límite de {}", amount("value"), amount("high")),
        "36400 m supera el límite de 11000 m"
    );
}
