//! Answer keys, recomputed from the printed questions.

use airsheet::Format;

use crate::maths::evaluate;
use crate::page::Page;
use crate::support::{
    bisect, enthalpy, files, humidity_ratio, near, number, pages, pow, pseudo_adiabat, saturation,
    standard_pressure, wet_bulb_ratio,
};

const ALTITUDE: f64 = 1500.0;

/// The numbers in a text that are followed by `unit`.
fn figures(text: &str, unit: &str) -> Vec<f64> {
    let words: Vec<&str> = text.split([' ', '(']).collect();
    let pairs = words.windows(2).filter(|pair| pair[1].trim_end_matches(['.', ',', ';', ':', ')']) == unit);
    pairs.map(|pair| number(pair[0])).collect()
}

/// Each question of a topic, with the steps of its answer and the key's charts.
fn key(topic: &str, count: usize, others: &str) -> (Vec<(String, Vec<String>)>, Vec<Page>) {
    let sheet = format!(
        "{{ kind: worksheet, name: w, seed: 11, questions: [{{ topic: {topic}, count: {count} }}] }}"
    );
    let files = files(
        &format!("site: {{ altitude: {ALTITUDE} }}\nformula: hyland-wexler\nsheets: [{sheet}, {others}]"),
        &[Format::Svg],
    );
    let pages_of = |is_key: bool| {
        files
            .iter()
            .filter(move |(name, _)| name.starts_with('w') && name.contains("answers") == is_key)
            .map(|(_, bytes)| Page::parse(bytes))
    };
    let asked: String = pages_of(false).map(|page| page.words()).collect();
    let (charts, texts): (Vec<Page>, Vec<Page>) = pages_of(true).partition(|page| !page.lines.is_empty());
    let mut items: Vec<(String, Vec<String>)> = Vec::new();
    for page in texts {
        let mut is_open = false;
        for text in page.texts.iter().filter(|text| (3.3..3.6).contains(&text.size)) {
            if text.text.parse::<usize>().is_ok() {
                items.push((String::new(), Vec::new()));
                is_open = true;
            } else if let Some((question, steps)) = items.last_mut().filter(|_| is_open) {
                steps.extend((text.text.len() == 2 && text.text.ends_with(')')).then(String::new));
                steps.last_mut().unwrap_or(question).push_str(&format!(" {}", text.text));
            }
        }
    }
    assert!(items.len() == count && items.iter().all(|(question, _)| asked.contains(question.trim())));
    (items, charts)
}

/// A step's result is the last number in it.
fn result(step: &str, unit: &str) -> f64 {
    *figures(step, unit).last().unwrap_or_else(|| panic!("no {unit} in {step}"))
}

fn dew_point(e: f64, over_ice: bool) -> f64 {
    bisect(-80.0, 100.0, |t| saturation(t, over_ice) - e)
}

#[test]
fn psychrometer_answers_are_right_and_the_readings_are_in_the_table() {
    let table = "{ kind: humidity-table, dry-bulb: { from: 15, to: 20, step: 0.5 }, depression: { from: 1, to: 4, step: 1 } }";
    for (question, steps) in key("psychrometer", 6, table).0 {
        let ([dry, wet], pressure) =
            (figures(&question, "°C")[..].try_into().unwrap(), 1e3 * result(&question, "kPa"));
        assert!((15.0..=20.0).contains(&dry) && [1.0, 2.0, 3.0, 4.0].contains(&(dry - wet)));
        // The two values that are looked up are held to the formula, and each later one to those printed.
        let [at_bulb, e, saturated] = [0, 1, 2].map(|step| result(&steps[step], "kPa"));
        near(at_bulb, saturation(wet, false) / 1e3, 5e-4);
        near(saturated, saturation(dry, false) / 1e3, 5e-4);
        near(e, at_bulb - 6.62e-4 * pressure / 1e3 * (dry - wet), 5e-4);
        near(result(&steps[3], "%"), 100.0 * e / saturated, 0.05);
        near(result(&steps[4], "kPa"), saturated - e, 1e-9);
        near(result(&steps[5], "°C"), dew_point(1e3 * e, false), 0.05);
    }
}

#[test]
fn altitude_answers_are_right() {
    for (question, steps) in key("altitude", 4, "").0 {
        let pressure = standard_pressure(result(&question, "m"));
        near(result(&steps[1], "kPa"), pressure / 1e3, 0.006);
        near(result(&steps[2], "°C"), dew_point(pressure, false), 0.051);
    }
}

#[test]
fn state_answers_are_right_and_drawn_on_the_specs_own_chart() {
    let pressure = standard_pressure(ALTITUDE);
    let (items, charts) = key("state", 4, "{ kind: psychrometric-chart, dry-bulb: { from: 10, to: 30 } }");
    for (question, steps) in items {
        let given = figures(&question, "°C");
        let t = given[0];
        let ratio = given.get(1).map_or_else(
            || humidity_ratio(result(&question, "%") / 100.0 * saturation(t, true), pressure),
            |&wet| wet_bulb_ratio(t, wet, pressure),
        );
        assert!((10.0..=30.0).contains(&t) && steps[1..].iter().all(|step| step.contains("(± ")));
        near(result(&steps[2], "g/kg"), 1e3 * ratio, 0.051);
        near(result(&steps[3], "°C"), dew_point(pressure * ratio / (0.621945 + ratio), true), 0.051);
        near(result(&steps[4], "kJ/kg"), enthalpy(t, ratio), 0.051);
        near(
            result(&steps[5], "m³/kg"),
            287.042 * (t + 273.15) * (1.0 + 1.607858 * ratio) / pressure,
            5.1e-4,
        );
    }
    assert_eq!(charts[0].values("dry-bulb").last(), Some(&30.0));
}

#[test]
fn process_answers_are_right() {
    let pressure = standard_pressure(ALTITUDE);
    let (items, charts) = key("process", 3, "");
    for (question, steps) in items {
        let [start, end] = figures(&question, "°C")[..].try_into().unwrap();
        let before = humidity_ratio(result(&question, "%") / 100.0 * saturation(start, true), pressure);
        let after = match question.contains("constant enthalpy") {
            true => (enthalpy(start, before) - 1.006 * end) / (2501.0 + 1.86 * end),
            false => before.min(humidity_ratio(saturation(end, true), pressure)),
        };
        near(
            result(&steps[2], "%"),
            100.0 * pressure * after / (0.621945 + after) / saturation(end, true),
            0.51,
        );
        // Differences of two rounded readings.
        near(result(&steps[3], "kJ/kg"), enthalpy(end, after) - enthalpy(start, before), 0.1);
        near(result(&steps[4], "g/kg"), 1e3 * (after - before), 0.1);
    }
    assert_eq!(charts[0].family("process")[0].parts.len(), 3);
}

#[test]
fn parcel_answers_are_right() {
    let (items, charts) = key("parcel", 2, "");
    for ((question, steps), chart) in items.into_iter().zip(&charts) {
        let ([t, dew], [start, top]) = (
            figures(&question, "°C")[..].try_into().unwrap(),
            figures(&question, "hPa")[..].try_into().unwrap(),
        );
        let (e, cooled) = (saturation(dew, false), |level: f64| {
            (t + 273.15) * pow(level / start, 287.04 / 1004.67) - 273.15
        });
        let lcl = bisect(300.0, start, |level| saturation(cooled(level), false) - e * level / start);
        let label = bisect(0.0, 40.0, |label| pseudo_adiabat(label, 100.0 * lcl) - cooled(lcl));
        near(result(&steps[0], "g/kg"), 622.0 * e / (100.0 * start - e), 0.051);
        near(result(&steps[2], "hPa"), lcl, 0.51);
        near(result(&steps[3], "°C"), pseudo_adiabat(label, 100.0 * top), 0.06);
        near(result(&steps[4], "°C"), pseudo_adiabat(label, 100.0 * start), 0.06);
        assert!(steps.iter().all(|step| step.contains("(± ")), "{steps:?}");
        let marked = format!("{top} hPa · {:.1} °C", result(&steps[3], "°C")).replace('-', "−");
        assert!(chart.words().contains(&marked), "{marked}");
        near(chart.family("target")[0].ends()[0].distance(chart.line("isobar", top).ends()[0]), 0.0, 0.01);
    }
    assert!(
        charts.len() == 2
            && charts.iter().all(|chart| chart.words().contains("LCL") && !chart.family("parcel").is_empty())
    );
}

/// The words of a worksheet and of its key.
fn texts(spec: &str) -> [String; 2] {
    let files = files(spec, &[Format::Svg]);
    [false, true].map(|is_key| {
        let own = files
            .iter()
            .filter(|(name, _)| name.starts_with("worksheet") && name.contains("answers") == is_key);
        own.map(|(_, bytes)| Page::parse(bytes).words()).collect::<Vec<_>>().join(" ")
    })
}

#[test]
fn every_sum_in_a_key_is_true_as_printed() {
    let settings = [
        "",
        "units: ip\nsite: { altitude: 5280 }",
        "psychrometer: wmo\nsite: { altitude: 3640 }",
        "psychrometer: thermodynamic\ngas: real",
    ];
    for (settings, atmosphere) in settings.into_iter().zip(["standard", "isothermal", "-2 K/km", "adiabatic"])
    {
        let [_, key] = texts(&format!(
            "{settings}\nsheets:
  - {{ kind: altitude-table, formats: csv, atmosphere: {atmosphere}, base: {{ altitude: 1000 m }} }}
  - {{ kind: worksheet, versions: 2, questions: [{{ topic: psychrometer, count: 10 }}, {{ topic: altitude, count: 5 }}] }}"
        ));
        let mut count = 0;
        for lead in ["e = ", "Relative humidity: ", "Vapour deficit: ", ": T = ", ": p = "] {
            let sums = key.split(lead).skip(1).filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
            for (working, rest) in sums.filter_map(|rest| rest.split_once(" = ")) {
                let printed = rest.split(' ').next().unwrap();
                let plain = working.replace("10⁻⁴", "0.0001").replace('×', "times");
                let scale = if lead.starts_with("Relative") { 100.0 } else { 1.0 };
                let decimals = printed.split_once('.').map_or(0, |(_, decimals)| decimals.len());
                near(
                    scale * evaluate(&plain, &Default::default()),
                    number(printed),
                    0.5 * pow(10.0, -(decimals as f64)) + 1e-9,
                );
                count += 1;
            }
        }
        assert_eq!(count, 2 * (10 * 3 + 5 * 2), "{settings}");
    }
}

#[test]
fn a_worksheet_gives_what_its_sheets_cannot() {
    let sheet = |others: &str, topic: &str| {
        texts(&format!(
            "formula: hyland-wexler\nsheets: [{{ kind: worksheet, questions: {topic} }}, {others}]"
        ))
    };
    let [asked, key] = sheet("{ kind: saturation-table }", "altitude");
    let row = |heading: &str| -> Vec<f64> {
        asked.split_once(heading).unwrap().1.split(' ').map_while(|word| word.parse().ok()).take(12).collect()
    };
    let strip = row("Sat. pressure (kPa) ");
    let boiling = result(
        key.split_once("Water boils").unwrap().1.split('.').take(3).collect::<Vec<_>>().join(".").as_str(),
        "°C",
    );
    assert!((strip[0]..=strip[10]).contains(&boiling), "{strip:?} {boiling}");
    strip.chunks(2).for_each(|pair| near(pair[1], saturation(pair[0], false) / 1e3, 0.005));
    let has_strip = |others: &str, topic: &str| sheet(others, topic)[0].contains("Sat. pressure");
    assert!(!has_strip("{ kind: saturation-table, temperature: { from: 0, to: 105 } }", "altitude"));
    assert!(!has_strip("{ kind: saturation-table }", "psychrometer"));
    assert!(
        has_strip("{ kind: saturation-table, formula: tetens }", "psychrometer")
            && has_strip("", "psychrometer")
    );
    let has_chart = |lines: &str| {
        sheet(&format!("{{ kind: psychrometric-chart, lines: {lines} }}"), "state")[0].contains("Valid at")
    };
    assert!(has_chart("{ enthalpy: false }") && !has_chart("{ enthalpy: 10 }"));
}

/// These too were printed by the first release.
#[test]
fn inch_pound_parcel_questions_stay_in_inches_and_give_the_diagrams_levels() {
    let [asked, _] = texts(
        "units: ip\nsite: { altitude: 5280 }\nsheets: [{ kind: worksheet, seed: 7, questions: parcel }]",
    );
    assert!(asked.contains("A parcel at 24.00 inHg has a temperature of 63 °F and a dew point of 38 °F. Lift it on the diagram to 14.00 inHg"), "{asked}");
    assert!(asked.contains("For the diagram: 24.00 inHg = 813 hPa"), "{asked}");
}

/// Teachers reprint a seed years later, so the numbers in this snapshot must never change.
#[test]
fn a_seed_gives_the_same_questions_in_every_release_and_each_version_its_own() {
    let pages = pages("kind: worksheet, seed: 42, versions: 2, site: { altitude: 550 }");
    let questions = |version: usize| {
        let own = pages.iter().filter(|page| page.words().contains(&format!("Version {version}")));
        own.flat_map(|page| &page.texts)
            .filter(|text| (3.5..3.6).contains(&text.size))
            .map(|text| text.text.clone())
            .collect::<Vec<_>>()
            .join("\n")
    };
    assert_ne!(questions(1), questions(2));
    insta::assert_snapshot!(format!("{}\n\n{}", questions(1), questions(2)));
}

#[test]
fn a_short_worksheet_uses_its_page_and_its_keys_diagram_is_no_form() {
    let files =
        files("sheets: [{ kind: worksheet, questions: { topic: parcel, count: 2 } }]", &[Format::Svg]);
    let questions = Page::parse(&files["worksheet.svg"]);
    let last_blank = questions.texts.iter().rfind(|text| text.text == "Wet bulb").unwrap();
    assert!(last_blank.origin.y > 0.8 * questions.size.1, "{last_blank:?}");
    assert!(Page::parse(&files["worksheet-2.svg"]).words().contains("Station"));
    assert!(!Page::parse(&files["worksheet-answers-2.svg"]).words().contains("Station"));
}
