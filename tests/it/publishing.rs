//! The promises of `build` and `check`, shown by running the binary.

use std::time::Duration;

use sha2::{Digest, Sha256};

use crate::support::{Desk, finish};

const TWO_TABLES: &str =
    "formats: [csv]\nsheets: [{ kind: saturation-table, name: a }, { kind: droplet-table, name: b }]";

fn names(desk: &Desk) -> Vec<String> {
    desk.tree("output").into_keys().collect()
}

#[test]
fn the_same_spec_gives_the_same_bytes_whatever_the_folder_locale_or_threads() {
    let spec = "formats: [pdf, svg, png, csv, layered-pdf, html]\ndpi: 30\nbooklet: true\nsheets: [{ kind: droplet-table }, { kind: tephigram }, { kind: phase-diagram }]";
    let (here, there) = (Desk::with(spec), Desk::new());
    there.write("deep/er/s.yaml", spec);
    here.ok("build s.yaml --jobs 1");
    let elsewhere = [
        ("LC_ALL", "tr_TR.UTF-8"),
        ("TZ", "Asia/Kathmandu"),
        ("SOURCE_DATE_EPOCH", "99999999"),
        ("HOME", "/nowhere"),
    ];
    assert_eq!(finish(there.command("build deep/er --jobs 3").envs(elsewhere)).status, 0);
    assert!(names(&here).len() > 15 && here.tree("output") == there.tree("output"));
}

#[test]
fn the_manifest_lists_each_file_with_its_digest() {
    let desk = Desk::with(TWO_TABLES);
    assert_eq!(
        desk.ok("build s.yaml").out,
        "wrote output/s/a.csv\nwrote output/s/b.csv\nwrote output/s/manifest.json\n"
    );
    let entry = |name: &str| serde_json::json!({ "path": name, "sha256": format!("{:x}", Sha256::digest(desk.read(&format!("output/s/{name}")))) });
    let manifest: serde_json::Value = serde_json::from_str(&desk.read("output/s/manifest.json")).unwrap();
    assert_eq!(
        manifest,
        serde_json::json!({ "format_version": 1, "files": [entry("a.csv"), entry("b.csv")] })
    );
}

#[test]
fn check_says_what_is_changed_missing_and_stale_and_writes_nothing() {
    let desk = Desk::with(
        "formats: [csv, svg]\nsheets: [{ kind: saturation-table, name: a, temperature: { from: 20, to: 21 } }, { kind: droplet-table, name: b }]",
    );
    assert_eq!((desk.run("check s.yaml").status, desk.path("output").exists()), (1, false));
    desk.ok("build s.yaml");
    assert_eq!(desk.ok("check s.yaml").out, "up to date output/s\n");
    desk.write(
        "s.yaml",
        desk.read("s.yaml").replace("name: a,", "name: a, formula: tetens,").replace("name: b", "name: c"),
    );
    let (before, ran) = (desk.tree("output"), desk.run("check s.yaml"));
    for line in [
        "changed output/s/a.csv\n    temperature_c 20: water_kpa is 2.3392, but should be 2.3382\n",
        "changed output/s/a.svg\n",
        "stale output/s/b.csv\n",
        "missing output/s/c.csv\n",
    ] {
        assert!(ran.out.contains(line), "{}", ran.out);
    }
    assert!(ran.status == 1 && before == desk.tree("output"));
}

#[test]
fn a_build_removes_only_its_own_stale_files_and_leaves_unchanged_ones_untouched() {
    let desk = Desk::with(
        &TWO_TABLES.replace("]\nsheets: [", "]\nsheets: [{ kind: constants-table, name: edited }, "),
    );
    desk.ok("build s.yaml");
    desk.write("output/s/notes.csv", "mine");
    desk.write("output/s/edited.csv", "mine now");
    let stamp = || desk.path("output/s/a.csv").metadata().unwrap().modified().unwrap();
    let before = stamp();
    desk.write("s.yaml", "formats: [csv]\nsheets: [{ kind: saturation-table, name: a }]");
    let ran = desk.ok("build s.yaml");
    assert!(ran.out.contains("removed output/s/b.csv") && ran.err.contains("has been edited"));
    assert_eq!(
        (names(&desk), stamp()),
        (["s/a.csv", "s/edited.csv", "s/manifest.json", "s/notes.csv"].map(String::from).to_vec(), before)
    );
}

#[test]
fn a_manifest_cannot_lead_outside_its_folder() {
    let desk = Desk::with(TWO_TABLES);
    desk.write("precious", "");
    let listing = |path: &str| {
        format!(r#"{{"format_version":1,"files":[{{"path":"{path}","sha256":"{:x}"}}]}}"#, Sha256::digest(""))
    };
    for path in ["../../precious", desk.path("precious").to_str().unwrap()] {
        desk.write("output/s/manifest.json", listing(path));
        assert!(desk.run("build s.yaml").err.contains("not a file inside its folder"));
    }
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(desk.path(""), desk.path("output/s/link")).unwrap();
        desk.write("output/s/manifest.json", listing("link/precious"));
        desk.ok("build s.yaml");
    }
    assert!(desk.path("precious").exists());
    desk.write("output/s/manifest.json", r#"{"format_version":2}"#);
    assert!(desk.run("build s.yaml").err.contains("format version 2"));
}

#[test]
fn a_bad_spec_writes_nothing_and_every_bad_spec_is_reported() {
    let desk = Desk::new();
    desk.write("specs/good.yml", TWO_TABLES);
    desk.write(
        "specs/late.yaml",
        "sheets: [{ kind: droplet-table }, { kind: psychrometric-chart, lines: { dry-bulb: 0.0001 } }]",
    );
    desk.write("specs/typo.yaml", "sheets: [{ kind: tefigram }]");
    let ran = desk.run("build specs");
    assert!(
        ran.status == 2 && ran.err.contains("specs/late.yaml:1:") && ran.err.contains("specs/typo.yaml:1:"),
        "{}",
        ran.err
    );
    assert_eq!(names(&desk), ["good/a.csv", "good/b.csv", "good/manifest.json"]);
    assert!(!desk.path("output/late").exists());
}

#[cfg(unix)]
#[test]
fn a_full_disk_loses_no_earlier_sheet() {
    let desk = Desk::with(TWO_TABLES);
    desk.ok("build s.yaml");
    let before = desk.tree("output");
    desk.write(
        "s.yaml",
        TWO_TABLES.replace("name: a", "name: a, unit: Pa").replace("name: b", "name: c, radius: 1"),
    );
    // A limit on the size of files fails a write as a full disk does.
    let script = format!("trap '' XFSZ; ulimit -f 4; exec {} build s.yaml", env!("CARGO_BIN_EXE_airsheet"));
    let ran = finish(std::process::Command::new("sh").args(["-c", &script]).current_dir(desk.path("")));
    assert!(ran.status == 2 && ran.err.contains("cannot write output/s/a.csv"), "{}", ran.err);
    assert!(before == desk.tree("output"));
}

#[test]
fn a_killed_build_loses_no_earlier_sheet_and_the_next_one_tidies_up() {
    let desk = Desk::with(TWO_TABLES);
    desk.ok("build s.yaml");
    let before = desk.tree("output");
    desk.write(
        "s.yaml",
        format!(
            "sheets: [{{ kind: droplet-table, name: a, formats: csv }}{}]",
            ", { kind: tephigram }".repeat(200)
        ),
    );
    let mut build = desk.command("build s.yaml").spawn().unwrap();
    while desk.tree("output").len() == before.len() && build.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(20));
    }
    build.kill().unwrap();
    assert!(!build.wait().unwrap().success());
    assert!(desk.tree("output").into_iter().filter(|(name, _)| !name.contains("/.")).eq(before.clone()));
    desk.write("s.yaml", TWO_TABLES);
    desk.ok("build s.yaml");
    assert!(before == desk.tree("output"));
}

#[test]
fn sites_get_safe_distinct_folders_and_their_own_numbers() {
    let desk = Desk::with(
        "sites: stations.csv\nformats: [csv]\nsheets: [{ kind: humidity-table, name: h, dry-bulb: { from: 20, to: 20 }, depression: { from: 10, to: 10 } }]",
    );
    desk.write(
        "stations.csv",
        "Station;Elevation (m)\nLa Paz;3640\nla paz;0\n../..;10\nCON;20\nΑθήνα;110\n拉萨;3650\n",
    );
    desk.ok("build s.yaml");
    assert_eq!(
        names(&desk),
        [
            "la-paz-2/h.csv",
            "la-paz/h.csv",
            "manifest.json",
            "site-con/h.csv",
            "site/h.csv",
            "αθήνα/h.csv",
            "拉萨/h.csv"
        ]
        .map(|name| format!("s/{name}"))
    );
    assert!(
        desk.read("output/s/la-paz/h.csv").ends_with(",34\n")
            && desk.read("output/s/la-paz-2/h.csv").ends_with(",24\n")
    );
    desk.write("stations.csv", "name,altitude\nLa Paz,3640\n");
    desk.ok("build s.yaml");
    assert!(!desk.path("output/s/site").exists());
}

#[test]
fn unnamed_sheets_are_numbered_and_two_that_would_write_one_file_are_refused() {
    let desk = Desk::with("formats: [csv]\nsheets: [{ kind: droplet-table }, { kind: droplet-table }]");
    desk.ok("build s.yaml");
    assert_eq!(names(&desk)[..2], ["s/droplet-table-1.csv", "s/droplet-table-2.csv"]);
    for sheets in [
        "{ kind: droplet-table, name: A }, { kind: tephigram, name: a }",
        "{ kind: worksheet, name: w, questions: altitude }, { kind: droplet-table, name: w-answers }",
    ] {
        desk.write("s.yaml", format!("sheets: [{sheets}]"));
        assert!(desk.run("build s.yaml").err.contains("two sheets would write"));
    }
}

#[test]
fn a_thread_finishes_each_sheet_before_it_starts_the_next() {
    // Sheets begun one inside another would finish last to first, and pile up in memory.
    let sites: Vec<String> = (1..=6).map(|site| format!("{{ name: s{site}, altitude: {site} }}")).collect();
    let spec = format!("sites: [{}]\nsheets: [{{ kind: droplet-table, radius: [1] }}]", sites.join(", "));
    let depths = std::sync::Arc::new(std::sync::Mutex::new(std::collections::BTreeSet::new()));
    let seen = depths.clone();
    let options = airsheet::Options::default().jobs(1).on_progress(move |done, _| {
        seen.lock().unwrap().insert(std::ptr::from_ref(&done).addr());
    });
    airsheet::render(&airsheet::Spec::parse(&spec, "s.yaml").unwrap(), &options).unwrap();
    let depths = depths.lock().unwrap();
    assert!(depths.last().unwrap() - depths.first().unwrap() < 4096, "the stack grew: {depths:?}");
}
