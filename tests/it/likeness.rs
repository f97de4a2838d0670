//! The PDF that people print shows what the SVG that other tests read does.

use airsheet::Format;

use crate::raster::Raster;
use crate::snapshots::kinds;
use crate::support::files;

/// On the first page of each document.
fn assert_alike(sheet: &str) {
    let files =
        files(&format!("sheets: [{{ name: s, {sheet} }}]"), &[Format::Pdf, Format::LayeredPdf, Format::Svg]);
    for (path, bytes) in files.iter().filter(|(path, _)| path.ends_with(".pdf")) {
        let stem = path.trim_end_matches(".pdf").trim_end_matches("-layers");
        let svg = Raster::of_svg(&files[&format!("{stem}.svg")]);
        Raster::of_pdf(bytes, 0).assert_like(&svg, &format!("{path} of {sheet}"));
    }
}

#[test]
fn every_table_and_worksheet() {
    for kind in kinds().iter().filter(|kind| kind.ends_with("table") || *kind == "worksheet") {
        assert_alike(&format!("kind: {kind}, page: {{ size: A5 }}"));
    }
}

#[test]
fn every_chart() {
    for kind in kinds().iter().filter(|kind| !kind.ends_with("table") && *kind != "worksheet") {
        assert_alike(&format!("kind: {kind}, page: {{ size: A5 }}"));
    }
}

#[test]
fn plotted_data_and_tiles() {
    assert_alike("kind: skew-t, sounding: wyoming.txt");
    let tiles = files(
        "sheets: [{ kind: psychrometric-chart, name: s, page: { size: A4, tile: A5 } }]",
        &[Format::Pdf, Format::Svg],
    );
    Raster::of_pdf(&tiles["s.pdf"], 1).assert_like(&Raster::of_svg(&tiles["s-2.svg"]), "a tile");
}

#[test]
fn the_comparison_sees_one_glyph_gone_or_one_family_recoloured() {
    let files =
        files("sheets: [{ kind: tephigram, name: s, page: { size: A5 } }]", &[Format::Pdf, Format::Svg]);
    let pdf = Raster::of_pdf(&files["s.pdf"], 0);
    let svg = String::from_utf8(files["s.svg"].clone()).unwrap();
    // The last glyph of the first slanted label, and a line of isotherms.
    let end = svg.find("/></g>").unwrap();
    let without_glyph = [&svg[..svg[..end].rfind("<use").unwrap()], &svg[end + 2..]].concat();
    let isotherm = svg.lines().rfind(|line| line.contains("data-line=\"isotherm\"")).unwrap();
    let colour = &isotherm[isotherm.find("stroke=\"").unwrap()..][..15];
    for changed in [without_glyph, svg.replace(colour, "stroke=\"#00c0ff")] {
        assert!(pdf.difference(&Raster::of_svg(changed.as_bytes())).0 > Raster::TOLERANCE);
    }
}

#[test]
fn the_browser_pages_preview_shows_the_pdf() {
    for kind in ["humidity-table", "psychrometric-chart"] {
        let text = format!("sheets: [{{ kind: {kind}, name: s, language: el, page: {{ size: A5 }} }}]");
        let (_, preview) = crate::web::ask(serde_json::json!({ "task": "preview", "text": text }), &[]);
        let pdf = Raster::of_pdf(&files(&text, &[Format::Pdf])["s.pdf"], 0);
        pdf.assert_like(&Raster::of_svg(&preview), kind);
    }
}
