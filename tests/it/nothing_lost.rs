//! A build loses nothing of the user's, and changes a folder wholly or not at all.

use airsheet::{Options, Spec};

use crate::support::Desk;

const NOTEBOOK: &str = "time,t,rh\n2024-03-15 10:00,20,50\n";
const TABLE: &str = "formats: [csv, html]\nsheets: [{ kind: droplet-table, name: a, radius: 1 }]";

#[test]
fn a_build_refuses_to_write_over_what_it_reads() {
    let desk = Desk::with(
        "formats: [csv]\nsheets: [{ kind: readings-chart, name: log, readings: ./s/../s/log.csv }]",
    );
    desk.write("s/log.csv", NOTEBOOK);
    let before = desk.tree("");
    for command in ["build", "check"] {
        let ran = desk.run(&format!("{command} s.yaml --out ."));
        assert!(ran.status == 2 && ran.err.contains("s.yaml:2:"), "{}", ran.err);
        assert!(ran.err.contains("log.csv, which the build reads") && desk.tree("") == before);
    }
}

#[test]
fn a_template_and_another_specs_input_are_spared_too() {
    let desk = Desk::with(TABLE);
    desk.write("s/index.html", "<h1>{{ title }}</h1>");
    assert!(desk.run("build s.yaml --out . --templates s").err.contains("index.html, which the build reads"));
    desk.write("s/a.csv", NOTEBOOK);
    desk.write("t.yaml", "formats: [csv]\nsheets: [{ kind: readings-chart, readings: s/a.csv }]");
    let before = desk.tree("s");
    assert!(desk.run("build . --out .").err.contains("a.csv, which the build reads"));
    assert!(desk.tree("s") == before);
}

#[test]
fn an_earlier_output_that_is_now_an_input_is_not_removed_as_stale() {
    let spec = |name: &str, file: &str| {
        format!("formats: [csv]\nsheets: [{{ kind: readings-chart, name: {name}, readings: {file} }}]")
    };
    let desk = Desk::with(&spec("first", "log.csv"));
    desk.write("log.csv", NOTEBOOK);
    desk.ok("build s.yaml");
    desk.write("s.yaml", spec("second", "output/s/first.csv"));
    desk.ok("build s.yaml");
    assert!(desk.path("output/s/first.csv").exists());
}

#[test]
fn foreign_and_edited_files_are_moved_aside_and_the_copies_are_never_overwritten() {
    let desk = Desk::with(TABLE);
    desk.write("output/s/index.html", "my page");
    let ran = desk.ok("build s.yaml");
    assert!(ran.err.contains("index.html is not from a build") && ran.err.contains("index.moved-aside.html"));
    let made = desk.read("output/s/a.csv");
    for edit in ["first edit", "second edit"] {
        desk.write("output/s/a.csv", edit);
        assert!(desk.ok("build s.yaml").err.contains("a.csv has been edited"));
    }
    assert_eq!(
        ["index.moved-aside.html", "a.moved-aside.csv", "a.moved-aside-2.csv", "a.csv"]
            .map(|name| desk.read(&format!("output/s/{name}"))),
        ["my page", "first edit", "second edit", &made]
    );
    desk.ok("check s.yaml");
    // Its own unedited files are simply replaced.
    desk.write("s.yaml", TABLE.replace("radius: 1", "radius: 2"));
    assert_eq!(desk.ok("build s.yaml").err, "");
}

#[test]
fn a_build_that_cannot_move_its_last_file_puts_all_the_others_back() {
    let spec = |sites: &str, radius: u8| {
        format!(
            "sites: [{sites}]\nformats: [csv]\nsheets: [{{ kind: droplet-table, name: d, radius: {radius} }}]"
        )
    };
    let site = |name: &str| format!("{{ name: {name}, altitude: 0 }},");
    let desk = Desk::with(&spec(&["a", "b", "stale"].map(site).concat(), 1));
    desk.ok("build s.yaml");
    desk.write("output/s/b/d.csv", "edited");
    // A file stands where the last site's folder belongs, which stops root as a lock would.
    desk.write("output/s/z", "in the way");
    let before = desk.tree("output");
    let changed =
        Spec::parse(&spec(&["a", "b", "new", "z"].map(site).concat(), 2), desk.path("s.yaml")).unwrap();
    let error = airsheet::build(&changed, &Options::default(), desk.path("output")).unwrap_err();
    assert!(error.to_string().contains("cannot write"), "{error}");
    assert!(desk.tree("output") == before && !desk.path("output/s/new").exists());
}

#[test]
fn builds_of_one_folder_take_turns() {
    let desk = Desk::with(TABLE);
    let start = |_| desk.command("build s.yaml").stdout(std::process::Stdio::null()).spawn().unwrap();
    for mut build in [0, 1, 2, 3].map(start) {
        assert!(build.wait().unwrap().success());
    }
    desk.ok("check s.yaml");
    assert!(desk.tree("output").keys().all(|name| !name.contains("/.") && !name.contains("aside")));
}
