//! Old tables held against the computed ones.

use std::collections::{BTreeMap, BTreeSet};

use airsheet::{Format, MemoryFiles, Options, Spec};
use proptest::prelude::*;

use crate::page::pdf_words;
use crate::support::{
    Csv, exp, humidity_ratio, near, number, pow, root, saturation, seeded, standard_pressure,
};

struct Audited {
    csv: Csv,
    /// Of the first page, if there is a PDF.
    words: String,
    warnings: String,
}

impl Audited {
    /// The arguments of each, as numbers in thousandths.
    fn misprints(&self) -> BTreeSet<Vec<i64>> {
        let arguments = self.csv.header.iter().position(|name| name == "printed").unwrap();
        let marked = self.csv.rows.iter().filter(|row| row[arguments + 2] == "misprint");
        marked.map(|row| row[..arguments].iter().map(|text| thousandths(number(text))).collect()).collect()
    }
}

fn thousandths(value: f64) -> i64 {
    (1000.0 * value).round() as i64
}

fn try_audit(sheet: &str, old: &str, format: Format) -> Result<Audited, airsheet::Error> {
    let yaml = format!("sheets: [{{ name: s, audit: old.csv, {sheet} }}]");
    let spec = Spec::parse_with(&yaml, "s.yaml", &MemoryFiles::default().with("old.csv", old))?;
    let rendered = airsheet::render(&spec, &Options::default().formats([format]))?;
    let file = |name: &str| rendered.files.iter().find(|file| file.path == name).map(|file| &file.bytes);
    let words = file("s.pdf").map_or(String::new(), |pdf| pdf_words(pdf).remove(0));
    Ok(Audited {
        csv: Csv::parse(file("s-audit.csv").unwrap()),
        words: words.split_whitespace().collect::<Vec<_>>().join(" "),
        warnings: rendered.warnings.iter().map(ToString::to_string).collect(),
    })
}

fn audit(sheet: &str, old: &str) -> Audited {
    try_audit(sheet, old, Format::Csv).unwrap()
}

fn printed(sheet: &str, old: &str) -> Audited {
    try_audit(sheet, old, Format::Pdf).unwrap()
}

fn reference(name: &str) -> String {
    std::fs::read_to_string(root().join("tests/reference").join(name)).unwrap()
}

/// Magnus's own constants of 1844, in hPa, which are none of ours.
fn old_magnus(t: f64) -> f64 {
    4.525 * 1.333_22 * pow(10.0, 7.4475 * t / (234.69 + t))
}

fn humidity(dry: f64, depression: f64, coefficient: f64, pressure: f64) -> f64 {
    100.0 * (saturation(dry - depression, false) - coefficient * pressure * depression)
        / saturation(dry, false)
}

/// Dry bulbs from 16 to 35 °C down, and depressions from 1 to 8 K across.
fn humidity_grid(value: impl Fn(i32, i32) -> f64) -> String {
    let row = |dry: i32| {
        let cells: Vec<String> = (1..=8).map(|depression| format!("{:.0}", value(dry, depression))).collect();
        format!("{dry},{}\n", cells.join(","))
    };
    format!("t,1,2,3,4,5,6,7,8\n{}", (16..=35).map(row).collect::<String>())
}

#[test]
fn the_misprints_of_published_tables_are_found_with_at_most_one_false_alarm_each() {
    let tables = [
        ("saturation-kpa.csv", "kind: saturation-table, unit: kPa"),
        ("saturation-mbar.csv", "kind: saturation-table, unit: mbar"),
        ("altitude-mbar.csv", "kind: altitude-table, unit: mbar"),
        ("humidity-sea-level.csv", "kind: humidity-table"),
    ];
    let mut count = 0;
    for (name, sheet) in tables {
        let rows = Csv::reference(name).rows;
        let marked = rows.iter().filter(|row| row[2].contains("misprint"));
        let marked: BTreeSet<Vec<i64>> = marked.map(|row| vec![thousandths(number(&row[0]))]).collect();
        let audited = audit(sheet, &reference(name).replace("misprint", ""));
        let found = audited.misprints();
        assert!(found.is_superset(&marked) && found.len() <= marked.len() + 1, "{name}: {found:?}");
        assert_eq!(audited.csv.rows.len(), rows.len());
        count += marked.len();
    }
    assert_eq!(count, 7);
}

#[test]
fn the_csv_has_the_arguments_and_then_printed_computed_and_verdict() {
    let audited = audit("kind: saturation-table, unit: kPa", &reference("saturation-kpa.csv"));
    assert_eq!(audited.csv.header, ["temperature_c", "printed", "computed", "verdict"]);
    near(audited.csv.get(&["2"], "printed"), 0.7060, 0.0);
    near(audited.csv.get(&["2"], "computed"), saturation(2.0, false) / 1000.0, 1e-4);
    assert_eq!(audited.csv.row(&["2"]).unwrap()[3], "agrees");
}

/// Which figures are wrong, and by how many units of the last digit.
fn slips(figures: usize) -> impl Strategy<Value = BTreeMap<usize, f64>> {
    let size = prop_oneof![3..10, -9..-2, Just(10), Just(-20), Just(90)].prop_map(f64::from);
    prop::collection::btree_map(0..figures, size, 1..5)
}

#[test]
fn misprints_planted_in_an_older_formulas_list_or_grid_are_found() {
    let check = |(slips, is_grid): (BTreeMap<usize, f64>, bool)| {
        let value =
            |index: usize| old_magnus(index as f64 / 10.0 + 10.0) + 0.01 * slips.get(&index).unwrap_or(&0.0);
        let line = |index: usize| match (is_grid, index % 10) {
            (false, _) => format!("\n{:.1},{:.2}", index as f64 / 10.0 + 10.0, value(index)),
            (true, 0) => format!("\n{},{:.2}", index / 10 + 10, value(index)),
            (true, _) => format!(",{:.2}", value(index)),
        };
        let heading = if is_grid { "°C,0,1,2,3,4,5,6,7,8,9" } else { "t,e" };
        let old = format!("{heading}{}", (0..200).map(line).collect::<String>());
        let planted: BTreeSet<Vec<i64>> =
            slips.keys().map(|&index| vec![100 * index as i64 + 10_000]).collect();
        prop_assert_eq!(audit("kind: saturation-table, unit: hPa", &old).misprints(), planted);
        Ok(())
    };
    seeded(16).run(&(slips(200), any::<bool>()), check).unwrap();
}

#[test]
fn misprints_planted_in_another_psychrometers_grid_are_found() {
    let check = |(slips, coefficient): (BTreeMap<usize, f64>, f64)| {
        let slip = |dry: i32, depression: i32| {
            slips.get(&((8 * (dry - 16) + depression - 1) as usize)).unwrap_or(&0.0)
        };
        let old = humidity_grid(|dry, depression| {
            humidity(dry.into(), depression.into(), coefficient, 100_000.0) + slip(dry, depression)
        });
        let place = |&index: &usize| vec![1000 * (16 + index as i64 / 8), 1000 * (1 + index as i64 % 8)];
        prop_assert_eq!(audit("kind: humidity-table", &old).misprints(), slips.keys().map(place).collect());
        Ok(())
    };
    seeded(6).run(&(slips(160), 6e-4..9e-4), check).unwrap();
}

#[test]
fn the_sheet_states_the_steady_difference_and_what_fits_best() {
    let list = |value: &dyn Fn(f64) -> f64| {
        (0..=45).map(|t| format!("{t},{:.3}\n", value(t.into()))).collect::<String>()
    };
    let tetens =
        printed("kind: saturation-table, unit: hPa", &list(&|t| 6.1078 * exp(17.27 * t / (t + 237.3))));
    assert!(
        tetens.words.contains("misprints: 0") && tetens.words.contains("fits best: Tetens"),
        "{}",
        tetens.words
    );
    let low = printed("kind: saturation-table, unit: hPa", &list(&|t| 0.0099 * saturation(t, false)));
    assert!(low.words.contains("is −1.0 % on average") && low.misprints().is_empty(), "{}", low.words);
    assert!(low.words.contains("Even the best fit") && !tetens.words.contains("Even the best fit"));
}

#[test]
fn a_few_misprints_are_told_in_words_and_many_get_a_table() {
    let old = |every: usize| {
        let row = |t: usize| {
            let slip = if t % every == 3 { 0.5 } else { 0.0 };
            format!("{t},{:.2}\n", saturation(t as f64, false) / 100.0 + slip)
        };
        (0..90).map(row).collect::<String>()
    };
    let few = printed("kind: saturation-table, unit: hPa", &old(100));
    assert!(few.words.contains("At 3 °C: printed 8.08, probably meant 7.58"), "{}", few.words);
    let many = printed("kind: saturation-table, unit: hPa", &old(9));
    assert!(many.words.contains("misprints: 10") && many.words.contains("· Misprints"), "{}", many.words);
}

#[test]
fn a_sea_level_screen_table_at_a_high_site_is_named_as_that() {
    let sheet = "kind: humidity-table, site: { altitude: 3640 m }";
    let grid = |pressure: f64| {
        humidity_grid(|dry, depression| humidity(dry.into(), depression.into(), 8e-4, pressure))
    };
    let foreign = printed(sheet, &grid(101_325.0));
    assert!(foreign.misprints().is_empty());
    for words in ["worked for sea-level pressure", "The instrument that fits best: Screen"] {
        assert!(foreign.words.to_lowercase().contains(&words.to_lowercase()), "{}", foreign.words);
    }
    let own = printed(&format!("{sheet}, psychrometer: screen"), &grid(standard_pressure(3640.0)));
    assert!(
        own.words.contains("no systematic difference") && !own.words.contains("sea-level"),
        "{}",
        own.words
    );
}

#[test]
fn a_table_over_ice_with_a_row_minus_zero_is_no_page_of_misprints() {
    let row = |label: &str| {
        let cell = |tenths: i32| {
            let t = number(label) + if label.starts_with('-') { -0.1 } else { 0.1 } * f64::from(tenths);
            format!("\t{:.1}", saturation(t, true))
        };
        format!("{label}{}\n", (0..10).map(cell).collect::<String>())
    };
    let rows = ["-4", "-3", "-2", "-1", "-0", "0", "1", "2"].map(row).concat();
    let audited = printed(
        "kind: saturation-table, unit: Pa",
        &format!("t\t.0\t.1\t.2\t.3\t.4\t.5\t.6\t.7\t.8\t.9\n{rows}"),
    );
    assert!(
        audited.misprints().is_empty() && audited.words.contains("saturation over ice"),
        "{}",
        audited.words
    );
    near(audited.csv.get(&["-0.5"], "printed"), saturation(-0.5, true), 0.05);
}

#[test]
fn a_table_for_another_pressure_has_a_steady_difference_and_no_misprints_at_freezing() {
    let row = |t: i32| format!("{t},{:.3}\n", 1000.0 * humidity_ratio(saturation(t.into(), true), 95_000.0));
    let audited =
        printed("kind: moist-air-table", &format!("t,W (g/kg)\n{}", (-10..40).map(row).collect::<String>()));
    assert!(audited.misprints().is_empty() && !audited.words.contains("unlike"), "{}", audited.words);
}

#[test]
fn it_reads_the_same_however_it_was_typed() {
    let plain = reference("altitude-mbar.csv").replace("misprint", "");
    let expected = audit("kind: altitude-table, unit: mbar", &plain);
    let dialects = [
        plain.replace(',', ";").replace('\n', "\r\n"),
        plain.replace(',', "   "),
        format!("\u{feff}Table 3, typed from the old edition\n\n{plain}"),
        plain.lines().skip(1).collect::<Vec<_>>().join("\n"),
    ];
    for old in dialects {
        assert_eq!(audit("kind: altitude-table, unit: mbar", &old).csv.rows, expected.csv.rows, "{old}");
    }
}

#[test]
fn what_cannot_be_audited_is_named_with_its_line() {
    let old = "t,kPa\n10,1.22B\n11,1.313\n12,l.403\n13,1.498\n14,1.599\n15,1.706\n900,1.819\n";
    let audited = audit("kind: saturation-table", old);
    for words in ["old.csv:2", "old.csv:4", "`l.403` is not a number", "old.csv:8", "no verdict"] {
        assert!(audited.warnings.contains(words), "{}", audited.warnings);
    }
    let refusal = |sheet: &str, old: &str| try_audit(sheet, old, Format::Csv).err().unwrap().to_string();
    assert!(refusal("kind: saturation-table", "nothing here").contains("no table of numbers"));
    assert!(refusal("kind: saturation-table", "1,900\n2,-700\n3,40000\n").contains("nowhere near"));
    assert!(refusal("kind: tephigram", old).contains("audit"));
}
