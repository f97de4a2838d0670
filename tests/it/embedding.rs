//! The library inside another program: files from memory, no threads, and errors in parts.

use std::sync::{Arc, Mutex};

use airsheet::{Format, MemoryFiles, Options, Spec, Templates};

use crate::support::fixture;

const SPEC: &str = "sites: data/stations.csv
logo: logo.svg
booklet: true
formats: [pdf, svg, csv, html]
sheets: [{ kind: tephigram, sounding: ./data/../ascent.txt }, { kind: droplet-table }]";

fn memory() -> MemoryFiles {
    MemoryFiles::default()
        .with("nowhere/data/stations.csv", "name,altitude (m)\nQuito,2850\n")
        .with("nowhere/ascent.txt", std::fs::read(fixture("wyoming.txt")).unwrap())
        .with("nowhere/logo.svg", std::fs::read(fixture("scripted-logo.svg")).unwrap())
}

#[test]
fn the_callers_thread_alone_makes_the_same_files_from_memory() {
    let spec = Spec::parse_with(SPEC, "nowhere/spec.yaml", &memory()).unwrap();
    let templates = Templates::default().with_file("languages/en.txt", "example = Try this").unwrap();
    let options = Options::default().templates(templates);
    let expected = airsheet::render(&spec, &options).unwrap().files;
    assert!(expected.iter().any(|file| String::from_utf8_lossy(&file.bytes).contains(">Try this<")));
    let threads = Arc::new(Mutex::new(Vec::new()));
    let seen = threads.clone();
    let options = options
        .without_threads()
        .on_progress(move |_, _| seen.lock().unwrap().push(std::thread::current().id()));
    for _ in 0..2 {
        assert!(airsheet::render(&spec, &options).unwrap().files == expected);
    }
    assert_eq!(*threads.lock().unwrap(), [std::thread::current().id(); 6]);
}

#[test]
fn a_spec_read_from_memory_cannot_reach_the_disk() {
    let text = format!("sheets: [{{ kind: tephigram, sounding: '{}' }}]", fixture("wyoming.txt").display());
    assert!(Spec::parse(&text, "s.yaml").is_ok());
    let error = Spec::parse_with(&text, "s.yaml", &MemoryFiles::default()).unwrap_err();
    assert!(error.problems()[0].message().contains("no such file was given"));
}

#[test]
fn files_come_one_at_a_time_until_the_receiver_fails() {
    let spec = Spec::parse(
        "sheets: [{ kind: droplet-table }, { kind: constants-table }, { kind: altitude-table }]",
        "s.yaml",
    )
    .unwrap();
    let options = Options::default().formats([Format::Csv]).without_threads();
    let mut paths = Vec::new();
    let error = airsheet::render_each(&spec, &options, |file| {
        paths.push(file.path);
        if paths.len() == 2 { Err(std::io::Error::other("the line dropped")) } else { Ok(()) }
    })
    .unwrap_err();
    assert_eq!(paths, ["droplet-table.csv", "constants-table.csv"]);
    assert_eq!(error.problems().len(), 1);
    assert_eq!(error.problems()[0].message(), "cannot hand over constants-table.csv: the line dropped");

    let caller = std::thread::current().id();
    let mut count = 0;
    let error = airsheet::render_each(&spec, &options.jobs(3), |_| {
        assert_eq!(std::thread::current().id(), caller);
        count += 1;
        Err(std::io::Error::other("the line dropped"))
    })
    .unwrap_err();
    assert!(count == 1 && error.problems().len() == 1 && error.to_string().contains("the line dropped"));
}

#[test]
fn errors_and_warnings_give_their_place_in_parts() {
    let files = MemoryFiles::default().with(
        "log.csv",
        "temperature (C),humidity (%),time\n12,50,02/03/2024 10:00\n13,50,02/04/2024 10:00\n",
    );
    let error = Spec::parse_with("sheets: [{ kind: readings-chart, readings: log.csv }]", "s.yaml", &files)
        .and_then(|spec| airsheet::render(&spec, &Options::default()))
        .unwrap_err();
    let problem = &error.problems()[0];
    assert_eq!((problem.file(), problem.line(), problem.column()), (Some("log.csv"), Some(2), Some(7)));
    assert!(problem.message().contains("02/03/2024") && problem.hint().is_some() && problem.key().is_none());

    let spec = Spec::parse("# Añejo\ndpi: 300\nsheets: [{ kind: droplet-table }]", "s.yaml").unwrap();
    let warnings = airsheet::render(&spec, &Options::default()).unwrap().warnings;
    let problem = warnings[0].problem();
    assert_eq!((problem.line(), problem.column(), problem.key()), (Some(2), Some(6), Some("dpi")));
    assert_eq!(problem.hint(), Some("add `png` to `formats`"));
}
