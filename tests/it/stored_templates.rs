//! Templates that users stored from an earlier release still take effect, in every format.

use std::collections::BTreeMap;

use airsheet::{Format, Options, Spec, Templates};

use crate::page::{Page, pdf_words};
use crate::raster::Raster;
use crate::support::fixture;

/// An edit that changes the code for the cells, but not what it does.
const SAME_CELLS_SET_BY_TYPST: (&str, &str, &str) = ("table.typ", "table.size * 1pt", "1pt * table.size");

/// Each edit names a stored file, some of its text and what the user put in its place.
fn built(sheet: &str, edits: &[(&str, &str, &str)]) -> BTreeMap<String, Vec<u8>> {
    let mut templates = Templates::with_overrides(fixture("stored-templates")).unwrap();
    for (name, old, new) in edits {
        let text = std::fs::read_to_string(fixture("stored-templates").join(name)).unwrap();
        assert!(text.contains(old), "{name}: {old}");
        templates = templates.with_file(name, text.replace(old, new)).unwrap();
    }
    let spec =
        Spec::parse(&format!("page: {{ size: A5 }}\nsheets: [{{ name: s, {sheet} }}]"), "s.yaml").unwrap();
    let options =
        Options::default().templates(templates).formats([Format::Pdf, Format::LayeredPdf, Format::Svg]);
    airsheet::render(&spec, &options).unwrap().files.into_iter().map(|file| (file.path, file.bytes)).collect()
}

fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

#[test]
fn cells_that_a_template_sets_lie_where_drawn_ones_do_and_in_the_same_order() {
    let sheets = [
        "kind: humidity-table, language: es",
        "kind: constants-table",
        "kind: saturation-table, layout: list, over: ice, temperature: { from: -30, to: 40, step: 1 }",
        "kind: psychrometric-chart, page: { size: A4 }, points: [{ name: Río ⟨a⟩, dry-bulb: 20, wet-bulb: 15 }]",
    ];
    for sheet in sheets {
        let drawn = built(sheet, &[]);
        let set = built(sheet, &[SAME_CELLS_SET_BY_TYPST]);
        assert_eq!(
            squeezed(&pdf_words(&set["s.pdf"])[0]),
            squeezed(&pdf_words(&drawn["s.pdf"])[0]),
            "{sheet}"
        );
        let [drawn, set] = [drawn, set].map(|files| Page::parse(&files["s.svg"]).glyphs);
        assert_eq!(drawn.len(), set.len());
        for (drawn, set) in drawn.iter().zip(&set) {
            assert!(drawn.origin.distance(set.origin) < 0.015, "{sheet}: {drawn:?} and {set:?}");
            assert_eq!((&drawn.shape, &drawn.colour), (&set.shape, &set.colour));
        }
    }
}

#[test]
fn comments_and_blank_space_change_no_byte() {
    let edits = [("style.typ", "// Colours", "\n// Our colours"), ("table.typ", "size * 1pt", "size*1pt")];
    assert!(built("kind: humidity-table", &edits) == built("kind: humidity-table", &[]));
}

#[test]
fn drawn_cells_take_the_colour_of_a_changed_style() {
    let svg = |edits: &[(&str, &str, &str)]| {
        String::from_utf8(built("kind: humidity-table", edits)["s.svg"].clone()).unwrap()
    };
    let recoloured = svg(&[("style.typ", "#1a1c20", "#7a0019")]);
    let page = Page::parse(recoloured.as_bytes());
    assert!(page.glyphs.iter().filter(|glyph| glyph.colour == "#7a0019").count() > 100);
    let drawn = svg(&[]);
    assert!(recoloured.replace("#7a0019", "#1a1c20") == drawn);
    // If Typst had set the cells, more than the colour would differ.
    assert!(svg(&[SAME_CELLS_SET_BY_TYPST]) != drawn);
}

#[test]
fn a_changed_table_template_sets_the_cells() {
    let larger = "set text(size: table.size * 1.1pt, fill: rgb(\"#7a0019\"))";
    let files = built("kind: droplet-table", &[("table.typ", "set text(size: table.size * 1pt)", larger)]);
    let page = Page::parse(&files["s.svg"]);
    assert!(page.glyphs.iter().filter(|glyph| glyph.colour == "#7a0019").count() > 100);
    Raster::of_pdf(&files["s.pdf"], 0).assert_like(&Raster::of_svg(&files["s.svg"]), "larger red cells");
}

#[test]
fn gradients_patterns_and_clips_reach_every_format() {
    let corner = |index: usize, fill: &str| {
        format!("place(dx: {index} * 12mm + 1mm, dy: 1mm, rect(width: 10mm, height: 6mm, fill: {fill})); ")
    };
    let fills = [
        "gradient.linear(red, blue, angle: 20deg)",
        "gradient.radial(yellow, green)",
        "gradient.radial(red, blue, focal-radius: 20%)",
        "tiling(size: (2mm, 2mm), square(size: 1mm, fill: black))",
        "rgb(0, 0, 255, 100)",
    ];
    let mut swatches: String = fills.iter().enumerate().map(|(index, fill)| corner(index, fill)).collect();
    swatches += "place(dx: 70mm, box(width: 8mm, height: 8mm, radius: 4mm, clip: true, rect(width: 20mm, height: 20mm, fill: red)))\n";
    let files = built(
        "kind: vapour-pressure-chart",
        &[
            (
                "document.typ",
                "margin: 0mm, {",
                &format!("margin: 0mm, fill: rgb(\"#fffbe6\"), {{\n{swatches}"),
            ),
            ("style.typ", "title: rgb(\"#12395c\")", "title: gradient.linear(red, blue)"),
        ],
    );
    let source = String::from_utf8_lossy(&files["s.svg"]);
    assert_eq!(source.matches("<linearGradient").count(), 2);
    assert!(Page::parse(&files["s.svg"]).words().starts_with("Vapour"));
    let svg = Raster::of_svg(&files["s.svg"]);
    let [left, right] = [1.5, 10.5].map(|x| svg.colour(x, 4.0));
    assert!(left[0] > 200 && left[2] < 110 && right[0] < 110 && right[2] > 190, "{left:?} {right:?}");
    assert_eq!(svg.colour(79.0, 4.0), [0xff, 0xfb, 0xe6]);
    Raster::of_pdf(&files["s.pdf"], 0).assert_like(&svg, "the PDF");
    // Here they are pictures, which a reader resamples: an edge may move by half a dot.
    let (difference, place) = Raster::of_pdf(&files["s-layers.pdf"], 0).difference(&svg);
    assert!(difference <= Raster::TOLERANCE + Raster::HALF_A_DOT, "{difference} at {place:?}");
}

#[test]
fn a_figure_goes_where_and_as_large_as_the_template_says() {
    let halved = "picture((x: 20, y: 30, width: sheet.figure.width / 2, height: sheet.figure.height / 2), figure, format: \"svg\")";
    let sheet = "kind: tephigram";
    let files = built(sheet, &[("document.typ", "picture(sheet.figure, figure, format: \"svg\")", halved)]);
    let length = |svg: &[u8]| {
        let [start, end] = Page::parse(svg).line("isotherm", 0.0).ends();
        start.distance(end)
    };
    crate::support::near(length(&files["s.svg"]), length(&built(sheet, &[])["s.svg"]) / 2.0, 0.01);
    Raster::of_pdf(&files["s.pdf"], 0).assert_like(&Raster::of_svg(&files["s.svg"]), "half the size");
}
