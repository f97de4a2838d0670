//! The smaller commands.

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
