//! The smaller commands.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::Value;

use crate::support::{Desk, fixture, near};

#[test]
fn init_writes_a_spec_that_builds_and_never_overwrites() {
    let desk = Desk::new();
    desk.ok("init --name O'Higgins:#1 --altitude 3.64km --language es");
    let spec = desk.read("airsheet.yaml");
    assert!(spec.starts_with("# yaml-language-server: $schema=./airsheet.schema.json"));
    assert_eq!(desk.read("airsheet.schema.json"), desk.ok("schema").out);
    assert_eq!(desk.ok("build . --format svg").err, "");
    assert!(desk.read("output/airsheet/humidity-table.svg").contains("Higgins:#1 · altitud 3640 m"));
    assert_eq!((desk.run("init").status, desk.read("airsheet.yaml")), (2, spec));
    assert!(
        desk.run("init other.yaml --altitude 3,640").err.contains("could be 3640")
            && !desk.path("other.yaml").exists()
    );
}

#[test]
fn state_prints_a_table_or_json() {
    let desk = Desk::new();
    insta::assert_snapshot!(desk.ok("state --dry-bulb 25 --wet-bulb 20 --altitude 700m").out);
    let json: Value =
        serde_json::from_str(&desk.ok("state --dry-bulb -10 --relative-humidity 0 --json").out).unwrap();
    let keys = "pressure_pa dry_bulb_c wet_bulb_c dew_point_c relative_humidity_percent humidity_ratio_g_kg vapour_pressure_pa saturation_pressure_pa \
        vapour_deficit_pa enthalpy_kj_kg specific_volume_m3_kg density_kg_m3 absolute_humidity_g_m3 specific_humidity_g_kg degree_of_saturation";
    assert!(json.as_object().unwrap().keys().eq(keys.split_whitespace()) && json["dew_point_c"].is_null());
    near(json["enthalpy_kj_kg"].as_f64().unwrap(), -10.06, 1e-9);
    let refused = desk.run("state --dry-bulb 30 --wet-bulb 5");
    assert!(refused.status == 2 && refused.out.is_empty() && !refused.err.contains('\u{1b}'));
}

#[test]
fn sounding_prints_a_table_or_json() {
    let desk = Desk::new();
    desk.write("ascent.txt", std::fs::read(fixture("wyoming.txt")).unwrap());
    insta::assert_snapshot!(desk.ok("sounding ascent.txt").out);
    let json: Value = serde_json::from_str(&desk.ok("sounding ascent.txt --parcel none --json").out).unwrap();
    assert!(json["levels"] == 9 && json["surface_hpa"] == 975.0 && json["cape_j_kg"].is_null());
}

#[test]
fn the_schema_describes_every_key() {
    let schema: Value = serde_json::from_str(&Desk::new().ok("schema").out).unwrap();
    let kinds = schema["properties"]["sheets"]["items"]["allOf"].as_array().unwrap();
    let keys = kinds
        .iter()
        .map(|kind| &kind["then"])
        .chain([&schema])
        .flat_map(|object| object["properties"].as_object().unwrap());
    assert!(
        keys.into_iter().all(|(_, key)| key["description"].as_str().is_some_and(|text| text.ends_with('.')))
    );
    assert!(kinds[1]["then"]["properties"]["dry-bulb"]["properties"]["step"].is_object());
}

#[test]
fn every_command_has_examples_and_completions() {
    let desk = Desk::new();
    for command in
        ["build", "check", "watch", "init", "state", "sounding", "templates", "schema", "completions"]
    {
        assert!(
            desk.ok(&format!("{command} --help")).out.contains(&format!("  airsheet {command} ")),
            "{command}"
        );
        assert!(desk.ok("completions bash").out.contains(command));
    }
}

#[test]
fn watch_rebuilds_on_save_and_survives_a_bad_edit() {
    let spec = |sheet: &str| format!("formats: [csv]\nsheets: [{{ name: a, {sheet} }}]");
    let desk = Desk::with(&spec("kind: saturation-table"));
    let mut watch =
        desk.command("watch s.yaml").stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let (sender, lines) = std::sync::mpsc::channel();
    let messages = BufReader::new(watch.stderr.take().unwrap());
    std::thread::spawn(move || messages.lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));
    // The time limit only keeps a broken watcher from hanging the tests.
    let round = || {
        std::iter::from_fn(|| lines.recv_timeout(std::time::Duration::from_secs(120)).ok())
            .take_while(|line| !line.starts_with("Watching"))
            .collect::<String>()
    };
    let first = (round(), desk.read("output/s/a.csv"));
    desk.write("s.yaml", spec("kind: readings-chart, readings: r.csv"));
    let complaint = round();
    desk.write("r.csv", "time,t,rh\n2024-03-15 10:00,20,50\n");
    let last = (round(), desk.read("output/s/a.csv"));
    watch.kill().and_then(|()| watch.wait()).unwrap();
    assert!(
        first.1.starts_with("temperature_c,water_kpa")
            && complaint.contains("cannot read")
            && last.1.starts_with("time,"),
        "{complaint}{last:?}"
    );
}
