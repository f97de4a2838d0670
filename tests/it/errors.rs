//! Error messages, as a teacher who has never programmed would meet them.

use crate::support::{error, try_files};

fn messages(specs: &[&str]) -> String {
    specs.iter().map(|spec| error(spec).replace("tests/fixtures/", "") + "\n\n").collect()
}

fn sheet(lines: &str) -> String {
    format!("sheets:\n  - kind: {}", lines.replace('\n', "\n    "))
}

#[test]
fn slips_of_the_pen() {
    insta::assert_snapshot!(messages(&[
        "",
        "shets:\n  - kind: tephigram",
        &sheet("tefigram"),
        &sheet("humidity-table\ndry-blub: { from: 0, to: 30 }\npsychometer: screen"),
        &sheet("humidity-table\ndry-bulb: 0 to 30"),
        &sheet("humidity-table\ndry-bulb: { from: 30, to: 0 }"),
        &sheet("humidity-table\ndry-bulb: { from:0, to: 30 }"),
        &sheet("humidity-table\ndry-bulb: { from: 0, to: 30\nshow: dew-point"),
        &sheet("humidity-table\ntitle: Table 1: humidity"),
        &sheet("tephigram\nkind: skew-t"),
        &sheet("tephigram\nname: ../escape"),
        &sheet("tephigram\nsounding: nowhere.txt"),
        "sheets:\n\t- kind: tephigram",
        "sheets:\n  - kind: tephigram\n   name: mine",
        "site: { name: La Paz, Bolivia }\nsheets: [{ kind: tephigram }]",
    ]));
}

#[test]
fn ambiguous_values() {
    insta::assert_snapshot!(messages(&[
        "site:\n  altitude: 3,640\nsheets: [{ kind: tephigram }]",
        "site: { altitude: 3.640 }\nsheets: [{ kind: tephigram }]",
        "site: { pressure: 646 }\nsheets: [{ kind: tephigram }]",
        "psychrometer: 0.067\nsheets: [{ kind: humidity-table }]",
        &sheet("humidity-table\ndepression: { from: 1, to: 8, step: 0,5 }"),
        &sheet(
            "psychrometric-chart\npoints:\n  - { dry-bulb: 25, relative-humidity: 0.6 }\n  - { dry-bulb: 25, humidity-ratio: 12 }"
        ),
        &sheet("saturation-table\nformula: { e0: 0.6108 Pa, a: 17.3, b: 237.3 }"),
    ]));
}

#[test]
fn impossible_requests() {
    let chart = |process: &str| {
        sheet(&format!(
            "psychrometric-chart\npoints: [{{ name: A, dry-bulb: 25, wet-bulb: 20 }}]\nprocesses:\n  - {process}"
        ))
    };
    insta::assert_snapshot!(messages(&[
        "site: { altitude: 36400 }\nsheets: [{ kind: tephigram }]",
        &sheet("psychrometric-chart\npoints:\n  - { dry-bulb: 20, wet-bulb: 25 }"),
        &chart("{ kind: heat, from: A, until: { dry-bulb: 22 } }"),
        &chart("{ kind: cool, from: B, until: { dry-bulb: 10 } }"),
        &chart("{ kind: mix, from: A }"),
        &sheet("saturation-table\nformula: kirchhoff\nover: ice"),
        &sheet("tephigram\nparcel: surface"),
    ]));
}

#[test]
fn oversized_input_is_refused_with_its_limit() {
    let aliases = format!("x-a: &a [{}]\nx-b: [{}]", "1,".repeat(3000), "*a,".repeat(3000));
    let long_aliases = format!("x-a: &a {}\nx-b: [{}]", "a".repeat(400_000), "*a,".repeat(100_000));
    for (spec, limit) in [
        ("#".repeat(1_000_001), "limit of 1 MB"),
        (aliases, "limit of 200,000 nodes"),
        (long_aliases, "limit of 200,000 nodes"),
        ("[".repeat(900_000), "limit of 64 levels"),
        ("- ".repeat(400_000), "limit of 64 levels"),
        (sheet("saturation-table\ntemperature: { step: 1e-9 }"), "limit of 250,000 cells"),
        (sheet("humidity-table\ndry-bulb: { step: 0.01 }\ndepression: { step: 0.01 }"), "limit of 250,000"),
        (format!("sheets: [{}]", "{ kind: stuve },".repeat(5001)), "limit of 5,000 sheets"),
    ] {
        let message = error(&spec);
        assert!(message.contains(limit) && message.len() < 2000, "{limit}: {message}");
    }
    let lines = try_files(&sheet("tephigram\nlines: { isotherm: 1e-9 }"), &[airsheet::Format::Svg])
        .unwrap_err()
        .to_string();
    assert!(lines.contains("limit of 5,000 lines"));
}

#[test]
fn a_pressure_that_disagrees_with_the_altitude_is_used_with_a_warning() {
    let built = try_files(
        "site: { altitude: 3640, pressure: 1013 hPa }\nsheets: [{ kind: moist-air-table }]",
        &[airsheet::Format::Csv],
    )
    .unwrap();
    assert!(String::from_utf8_lossy(&built.files[0].bytes).contains("\n20,14.70"));
    insta::assert_snapshot!(built.warnings[0]);
}
