//! What users wrote and stored with the release at 5cf264e keeps working: a program, scripts, specs and a published
//! folder. `stored_templates` does the same for templates.

#[path = "../fixtures/released/program.rs"]
mod program;

use std::collections::BTreeMap;
use std::path::Path;

use airsheet::{Format, Options, Spec, Templates};
use serde_json::Value;

use crate::support::{Csv, Desk, fixture, near};

/// A desk with a copy of everything stored.
fn desk() -> Desk {
    fn copy(desk: &Desk, from: &Path, to: &str) {
        for entry in std::fs::read_dir(from).unwrap().flatten() {
            let name = format!("{to}/{}", entry.file_name().to_string_lossy());
            if entry.path().is_dir() {
                copy(desk, &entry.path(), &name);
            } else {
                desk.write(&name, std::fs::read(entry.path()).unwrap());
            }
        }
    }
    let desk = Desk::new();
    copy(&desk, &fixture("released"), ".");
    copy(&desk, &fixture("stored-templates"), "look");
    desk
}

#[test]
fn a_program_compiles_and_runs() {
    let desk = Desk::new();
    program::run(&desk.path(""), &fixture("wyoming.txt")).unwrap();
}

#[test]
fn specs_open_whole_and_give_the_same_numbers_in_the_same_columns() {
    let desk = desk();
    let ran = desk.ok("build specs --out new --format csv");
    let mut warnings = ran.err.lines().filter(|line| line.starts_with("warning"));
    assert!(warnings.all(|line| line.contains("nothing to write in the formats asked for")), "{}", ran.err);
    let new = desk.tree("new");
    let mut stored = desk.tree("output");
    stored.retain(|path, _| path.ends_with(".csv"));
    assert_eq!(stored.len(), 34);
    for (path, bytes) in stored {
        let [old, new] = [&bytes, &new[&path]].map(|bytes| Csv::parse(bytes));
        // New columns, and the constants table's new rows, come after the old ones.
        assert!(new.header.starts_with(&old.header), "{path}");
        assert!(new.rows.len() == old.rows.len() || path.ends_with("constants-table.csv"), "{path}");
        for (index, row) in old.rows.iter().enumerate() {
            assert!(new.rows[index].starts_with(row), "{path}: {row:?} became {:?}", new.rows[index]);
        }
    }
}

#[test]
fn a_course_is_set_with_stored_templates() {
    let spec = Spec::load(fixture("released/specs/piracicaba.yaml")).unwrap();
    let templates = Templates::with_overrides(fixture("stored-templates")).unwrap();
    let rendered =
        airsheet::render(&spec, &Options::default().templates(templates).formats([Format::Pdf])).unwrap();
    assert!(rendered.warnings.is_empty(), "{:?}", rendered.warnings);
    assert!(rendered.files.iter().any(|file| file.path == "booklet.pdf"));
}

#[test]
fn a_manifest_still_tells_airsheets_files_from_the_users() {
    let desk = desk();
    let listed = |desk: &Desk| -> BTreeMap<String, String> {
        let manifest: Value = serde_json::from_str(&desk.read("output/network/manifest.json")).unwrap();
        assert_eq!(manifest["format_version"], 1);
        let text = |value: &Value| value.as_str().unwrap().to_owned();
        manifest["files"]
            .as_array()
            .unwrap()
            .iter()
            .map(|file| (text(&file["path"]), text(&file["sha256"])))
            .collect()
    };
    let before = listed(&desk);
    desk.write("specs/data/stations.csv", desk.read("specs/data/stations.csv").replace("Trinidad,155\n", ""));
    desk.write("output/network/notes.txt", "ours");

    let checked = desk.run("check specs/network.yaml");
    assert_eq!(checked.status, 1);
    assert!(
        checked.out.lines().any(|line| line.contains("stale") && line.contains("trinidad")),
        "{}",
        checked.out
    );
    // The stored index is replaced without a copy being kept, since the manifest vouches for it.
    assert!(!desk.ok("build specs/network.yaml").err.contains("warning"));
    let kept: Vec<&String> = before.keys().filter(|path| !path.starts_with("trinidad")).collect();
    assert_eq!(listed(&desk).keys().collect::<Vec<_>>(), kept);
    assert_eq!(desk.tree("output/network").len(), kept.len() + 2);
    assert_eq!(desk.read("output/network/notes.txt"), "ours");
}

/// `new` may have more keys.
fn assert_holds(new: &Value, old: &Value) {
    match old {
        Value::Object(keys) => keys.iter().for_each(|(key, old)| assert_holds(new.get(key).expect(key), old)),
        Value::Array(items) => {
            assert_eq!(new.as_array().unwrap().len(), items.len());
            items.iter().enumerate().for_each(|(index, old)| assert_holds(&new[index], old));
        }
        Value::Number(number) => {
            let old = number.as_f64().unwrap();
            near(new.as_f64().unwrap(), old, 1e-9 * old.abs());
        }
        _ => assert_eq!(new, old),
    }
}

#[test]
fn scripts_find_their_commands_flags_and_json() {
    let desk = desk();
    let script: BTreeMap<String, Value> = serde_json::from_str(&desk.read("script.json")).unwrap();
    assert!(script.len() > 10);
    for (command, printed) in script {
        let out = desk.ok(&command).out;
        if !printed.is_null() {
            assert_holds(&serde_json::from_str(&out).unwrap(), &printed);
        }
    }
}
