//! What users wrote and stored with each release keeps working: programs, scripts, specs, templates and
//! published folders. `stored_templates` goes further into templates, and `web/tests` has the page's links.

#[path = "../fixtures/released-116b6c0/program.rs"]
mod program_116b6c0;
#[path = "../fixtures/released/program.rs"]
mod program_5cf264e;

use std::collections::BTreeMap;
use std::path::Path;

use airsheet::{Format, Options, Spec, Templates};
use serde_json::Value;

use crate::support::{Csv, Desk, fixture, near};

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

/// A copy of everything stored with the release at 5cf264e.
fn stored_5cf264e() -> Desk {
    let desk = Desk::new();
    copy(&desk, &fixture("released"), ".");
    copy(&desk, &fixture("stored-templates"), "look");
    desk
}

fn stored_116b6c0() -> Desk {
    let desk = Desk::new();
    copy(&desk, &fixture("released-116b6c0"), ".");
    desk
}

#[test]
fn programs_compile_and_run() {
    program_5cf264e::run(&Desk::new().path(""), &fixture("wyoming.txt")).unwrap();
    program_116b6c0::run(&stored_116b6c0().path("")).unwrap();
}

/// New columns, and the constants table's new rows, come after the old ones.
fn assert_same_numbers(new: &[u8], old: &[u8], name: &str) {
    let [old, new] = [old, new].map(Csv::parse);
    assert!(new.header.starts_with(&old.header), "{name}");
    assert!(new.rows.len() == old.rows.len() || name.ends_with("constants-table.csv"), "{name}");
    for (index, row) in old.rows.iter().enumerate() {
        assert!(new.rows[index].starts_with(row), "{name}: {row:?} became {:?}", new.rows[index]);
    }
}

#[test]
fn specs_open_whole_and_give_the_same_numbers_in_the_same_columns() {
    for (desk, count) in [(stored_5cf264e(), 34), (stored_116b6c0(), 15)] {
        let ran = desk.ok("build specs --out new --format csv");
        let mut warnings = ran.err.lines().filter(|line| line.starts_with("warning"));
        assert!(
            warnings.all(|line| line.contains("nothing to write in the formats asked for")),
            "{}",
            ran.err
        );
        let new = desk.tree("new");
        let mut stored = desk.tree("output");
        stored.retain(|path, _| path.ends_with(".csv"));
        assert_eq!(stored.len(), count);
        for (path, bytes) in stored {
            assert_same_numbers(&new[&path], &bytes, &path);
        }
    }
}

#[test]
fn a_lesson_is_set_with_stored_templates_and_an_audit_finds_its_manifest() {
    let desk = stored_116b6c0();
    assert_eq!(desk.ok("build specs/school-lesson.yaml --templates templates").err, "");
    assert!(desk.tree("output/school-lesson").keys().any(|path| path.ends_with(".pdf")));
    // A file is removed only if the manifest vouches for it.
    desk.write("specs/audit.yaml", "sheets: [{ kind: constants-table, formats: csv }]");
    assert_eq!(desk.ok("build specs/audit.yaml").err, "");
    assert!(desk.tree("output/audit").keys().eq(["constants-table.csv", "manifest.json"]));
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
    let desk = stored_5cf264e();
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

/// `new` may have more keys. `"*"` stands for any explanation in words.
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
        Value::String(text) if text == "*" => assert!(new.is_string()),
        _ => assert_eq!(new, old),
    }
}

#[test]
fn scripts_find_their_commands_flags_and_json() {
    for desk in [stored_5cf264e(), stored_116b6c0()] {
        let script: BTreeMap<String, Value> = serde_json::from_str(&desk.read("script.json")).unwrap();
        assert!(script.len() >= 8);
        for (command, printed) in script {
            let out = desk.ok(&command).out;
            match &printed {
                Value::Null => {}
                Value::String(csv) => assert_same_numbers(out.as_bytes(), csv.as_bytes(), &command),
                json => assert_holds(&serde_json::from_str(&out).unwrap(), json),
            }
        }
    }
}
