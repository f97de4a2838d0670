//! PDF, layered PDF, PNG and HTML.

use airsheet::Format;
use lopdf::{Document, Object};

use crate::page::{Page, pdf_words};
use crate::support::{Csv, Desk, files};

#[test]
fn a_table_is_copied_from_its_pdf_row_by_row() {
    let copied = |keys: &str| {
        let spec = format!(
            "sheets: [{{ kind: saturation-table, name: s, formula: wmo, unit: mbar, decimals: 1, {keys} }}]"
        );
        pdf_words(&files(&spec, &[Format::Pdf])["s.pdf"])[0].split_whitespace().collect::<Vec<_>>().join(" ")
    };
    let table = Csv::of("kind: saturation-table, formula: wmo, unit: mbar, decimals: 1");
    let value =
        |degree: usize, tenth: usize| format!(" {}", table.row(&[&format!("{degree}.{tenth}")]).unwrap()[1]);
    let grid_row =
        |degree: usize| format!(" {degree}{}", (0..10).map(|tenth| value(degree, tenth)).collect::<String>());
    let grid = copied("temperature: { from: 10, to: 12.9, step: 0.1 }");
    assert!(grid.contains(&format!("+0.8 +0.9{}", (10..13).map(grid_row).collect::<String>())), "{grid}");
    // A list runs down one panel and then the next.
    let list = copied("layout: list, temperature: { from: 5, to: 24.9, step: 0.1 }");
    let arguments = list.split(' ').skip_while(|word| *word != "5.0").step_by(2).take(200);
    assert!(arguments.eq((50..250).map(|tenths| format!("{}.{}", tenths / 10, tenths % 10))), "{list}");
}

#[test]
fn a_pdf_is_pdf_a_with_the_specs_date_and_no_version() {
    let pdf = |head: &str| {
        String::from_utf8_lossy(&files(&format!("{head}sheets: [{{ kind: droplet-table }}]"), &[Format::Pdf])["droplet-table.pdf"]).into_owned()
    };
    let undated = pdf("");
    assert!(
        ["<pdfaid:part>2<", "<pdfaid:conformance>B<", "1970-01-01"].iter().all(|text| undated.contains(text))
    );
    assert!(!undated.contains("Typst") && !undated.contains(env!("CARGO_PKG_VERSION")));
    assert!(pdf("date: 2026-03-15\n").contains("2026-03-15T"));
}

#[test]
fn a_layered_pdf_names_each_family_in_the_sheets_language() {
    let spec = "language: es\nsheets: [{ kind: tephigram, name: s, sounding: columns.csv }, { kind: droplet-table }]";
    let files = files(spec, &[Format::LayeredPdf]);
    assert_eq!(files.keys().collect::<Vec<_>>(), ["s-layers.pdf"]);
    let pdf = Document::load_mem(&files["s-layers.pdf"]).unwrap();
    let layers = pdf
        .catalog()
        .unwrap()
        .get(b"OCProperties")
        .and_then(Object::as_dict)
        .and_then(|all| all.get(b"OCGs"))
        .and_then(Object::as_array)
        .unwrap();
    let name = |layer: &Object| {
        lopdf::decode_text_string(
            pdf.get_dictionary(layer.as_reference().unwrap()).unwrap().get(b"Name").unwrap(),
        )
        .unwrap()
    };
    let mut names: Vec<String> = layers.iter().map(name).collect();
    names[1..6].sort();
    assert_eq!(
        names,
        [
            "Escalas y leyenda",
            "Adiabáticas secas",
            "Isobaras",
            "Isotermas",
            "Pseudoadiabáticas",
            "Razón de mezcla",
            "Datos trazados"
        ]
    );
}

#[test]
fn a_png_has_the_papers_size_at_its_dpi() {
    let png = &files("dpi: 40\nsheets: [{ kind: psychrometric-chart, name: s }]", &[Format::Png])["s.png"];
    let reader = png::Decoder::new(std::io::Cursor::new(png)).read_info().unwrap();
    assert_eq!((reader.info().size(), reader.info().pixel_dims.unwrap().xppu), ((468, 331), 1575));
}

#[test]
fn the_index_links_only_to_files_that_exist() {
    let desk = Desk::with(
        "sites: [{ name: 'São Paulo #1', altitude: 760 }]\nformats: [html, pdf, csv]\nsheets: [{ kind: droplet-table, name: 'a b' }]",
    );
    desk.ok("build s.yaml");
    let index = desk.read("output/s/index.html");
    let links: Vec<&str> = index
        .split(['"'])
        .collect::<Vec<_>>()
        .windows(2)
        .filter(|pair| pair[0].ends_with("href=") || pair[0].ends_with("src="))
        .map(|pair| pair[1])
        .collect();
    assert_eq!(links.len(), 4);
    for link in links {
        assert!(
            desk.path("output/s")
                .join(link.replace("&#x2F;", "/").replace("%C3%A3", "ã").replace("%20", " "))
                .is_file(),
            "{link}"
        );
    }
    assert!(index.contains("name=\"viewport\"") && !index.contains("<script"));
}

#[test]
fn users_text_stays_text_in_every_format() {
    let text = "=1+1 #panic() $x$ <b> {{ 7 }} \\ & \" @a";
    let spec = format!(
        "title: '{text}'\nsheets: [{{ kind: psychrometric-chart, name: s, title: '{text}', note: '{text}', points: [{{ name: '=1+1', dry-bulb: 20, wet-bulb: 15 }}] }}]"
    );
    let files = files(&spec, &[Format::Svg, Format::Csv, Format::Html]);
    assert_eq!(Page::parse(&files["s.svg"]).texts.iter().filter(|found| found.text == text).count(), 3);
    assert_eq!(Csv::parse(&files["s.csv"]).rows[0][0], "'=1+1");
    let index = String::from_utf8_lossy(&files["index.html"]);
    assert!(index.contains("&lt;b&gt; {{ 7 }}") && !index.contains("<b>"));
}
