//! A teacher's own text and questions, and the booklets that hold them.

use airsheet::Format;

use crate::page::{Page, pdf_words};
use crate::support::{Desk, error, files, near, page, pages, saturation};

const SMALL_TABLE: &str =
    "{ kind: humidity-table, dry-bulb: { from: 10, to: 20 }, depression: { from: 1, to: 5, step: 1 } }";

fn find<'a>(page: &'a Page, start: &str) -> Vec<&'a crate::page::Text> {
    page.texts.iter().filter(|text| text.text.starts_with(start)).collect()
}

#[test]
fn her_text_is_never_run() {
    let text = "#panic() $x^2$ {{ 1 + 1 }} #read(\"a\") <b>c</b>";
    let words = page(&format!("kind: handout, parts: ['{text}']")).words();
    assert!(words.contains("#panic()") && words.contains("{{ 1 + 1 }} #read("), "{words}");
}

#[test]
fn no_word_of_a_long_text_is_lost() {
    let desk = Desk::with("formats: pdf\nsheets: { kind: handout, parts: { file: text/a.md } }");
    let paragraph = |n: usize| format!("## head{n}x\n\n- *item{n}x* and H~2~O\n\n> quote{n}x\n\n");
    desk.write("text/a.md", (0..60).map(paragraph).collect::<String>());
    desk.ok("build s.yaml");
    let pages = pdf_words(&desk.tree("output/s")["handout.pdf"]);
    let all = pages.concat();
    assert!(pages.len() > 2);
    for word in (0..60).flat_map(|n| ["head", "item", "quote"].map(|word| format!("{word}{n}x"))) {
        assert_eq!(all.matches(&word).count(), 1, "{word}");
    }
}

#[test]
fn small_tables_stand_side_by_side() {
    let pages = pages(&format!("kind: handout, parts: [{SMALL_TABLE}, {SMALL_TABLE}]"));
    pages[0].assert_printable("two tables");
    let [left, right] = find(&pages[0], "Wet-bulb depression")[..] else { panic!("{}", pages[0].words()) };
    assert!(
        pages.len() == 1 && left.origin.y == right.origin.y && right.origin.x > left.origin.x + left.length
    );
}

#[test]
fn a_part_has_the_numbers_of_the_same_sheet_alone() {
    let spec = format!("sheets: [{SMALL_TABLE}, {{ kind: handout, parts: [{SMALL_TABLE}] }}]");
    let files = files(&spec, &[Format::Csv]);
    assert_eq!(files["humidity-table.csv"], files["handout-humidity-table.csv"]);
}

#[test]
fn a_mistake_in_a_part_is_shown_at_its_place() {
    for (part, said) in [
        ("{ kind: handout }", "parts[0].kind"),
        ("{ file: none.md }", "none.md"),
        ("'![a](https://example.org/a.png)'", "is no file"),
        ("{ kind: worksheet, questions: { topic: state, given: { dry-bulb: 20 } } }", "write them like"),
    ] {
        let message = error(&format!("sheets: {{ kind: handout, parts: [{part}] }}"));
        assert!(message.contains(said) && message.contains("test.yaml:1:"), "{message}");
    }
}

#[test]
fn her_readings_are_worked_and_her_answer_stays_in_the_key() {
    let files = files(
        "sheets: { kind: worksheet, questions: [{ topic: psychrometer, given: { dry-bulb: 28.2, wet-bulb: 21.6 } },
            { ask: Why is the wet bulb colder?, answer: Evaporation takes heat. }] }",
        &[Format::Svg],
    );
    let [sheet, key] =
        ["worksheet.svg", "worksheet-answers.svg"].map(|name| Page::parse(&files[name]).words());
    assert!(sheet.contains("28.2 °C") && sheet.contains("colder?") && !sheet.contains("Evaporation"));
    assert!(key.contains("Evaporation takes heat."));
    let step = key.split("Relative humidity: ").nth(1).unwrap();
    let printed = step.split(" = ").nth(1).unwrap().split(' ').next().unwrap().parse().unwrap();
    let vapour = saturation(21.6, false) - 6.62e-4 * 101_325.0 * 6.6;
    near(printed, 100.0 * vapour / saturation(28.2, false), 0.06);
}

#[test]
fn seven_questions_take_two_pages_at_most() {
    let spec = "sheets: [{ kind: psychrometric-chart }, { kind: tephigram }, { kind: worksheet,
        questions: [{ topic: psychrometer, count: 3 }, altitude, state, process, parcel] }]";
    assert!(pdf_words(&files(spec, &[Format::Pdf])["worksheet.pdf"]).len() <= 2);
}

#[test]
fn a_booklet_holds_one_version_unless_she_chooses_otherwise() {
    let versions_in = |choice: &str| -> Vec<(String, Vec<usize>)> {
        let spec = format!(
            "booklet: {choice}\nsheets: {{ kind: handout, parts: [Hello, {{ kind: worksheet, versions: 3, questions: altitude }}] }}"
        );
        let held = |pdf: &[u8]| {
            let words = pdf_words(pdf).concat();
            (1..=3).filter(|version| words.contains(&format!("Version {version}"))).collect()
        };
        let files = files(&spec, &[Format::Pdf]).into_iter();
        files.filter(|(name, _)| name.starts_with("booklet")).map(|(name, pdf)| (name, held(&pdf))).collect()
    };
    assert_eq!(versions_in("true"), [("booklet.pdf".into(), vec![1])]);
    assert_eq!(versions_in("all-versions"), [("booklet.pdf".into(), vec![1, 2, 3])]);
    assert_eq!(versions_in("each-student"), [1, 2, 3].map(|n| (format!("booklet-{n}.pdf"), vec![n])));
}

#[test]
fn a_language_needs_only_a_file_and_one_warning_says_what_it_lacks() {
    let desk = Desk::with("language: it\nsheets: [{ kind: altitude-table }, { kind: saturation-table }]");
    assert!(desk.run("build s.yaml").err.contains("no words for the language `it`"));
    desk.write("own/languages/it.txt", "language.decimal-mark = ,\nexample = Esempio\n");
    let said = desk.ok("build s.yaml --templates own").err;
    assert_eq!(said.matches("printed in English").count(), 1, "{said}");
    let words = Page::parse(desk.read("output/s/altitude-table.svg").as_bytes()).words();
    assert!(words.contains("Esempio") && words.contains("standard pressure 101,3"), "{words}");
}
