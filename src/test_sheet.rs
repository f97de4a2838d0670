//! Renders one sheet, for the test in each kind's module.

use crate::{Format, MemoryFiles, Options, Spec, render};

pub struct TestSheet {
    spec: Spec,
}

impl TestSheet {
    /// `sheet` is the YAML between the braces of one sheet, such as `kind: droplet-table`.
    pub fn of(sheet: &str) -> Self {
        Self::with_files(sheet, &MemoryFiles::default())
    }

    pub fn with_files(sheet: &str, files: &MemoryFiles) -> Self {
        let text = format!("sheets: [{{ name: s, {sheet} }}]");
        Self { spec: Spec::parse_with(&text, "trial.yaml", files).unwrap() }
    }

    fn file(&self, format: Format, path: &str) -> String {
        let files = render(&self.spec, &Options::default().formats([format])).unwrap().files;
        String::from_utf8(files.into_iter().find(|file| file.path == path).unwrap().bytes).unwrap()
    }

    /// Checks one figure of the CSV file. `row` is the first cells of its line, such as `20,1000`.
    #[track_caller]
    pub fn assert_figure(&self, row: &str, column: &str, expected: f64, tolerance: f64) {
        let text = self.file(Format::Csv, "s.csv");
        let index = text.lines().next().unwrap().split(',').position(|name| name == column).unwrap();
        let cells = text.lines().find(|line| line.starts_with(&format!("{row},"))).unwrap();
        let found: f64 = cells.split(',').nth(index).unwrap().parse().unwrap();
        assert!((found - expected).abs() <= tolerance, "{found} is not within {tolerance} of {expected}");
    }

    /// All the words on the first page.
    pub fn words(&self) -> String {
        let page = self.file(Format::Svg, "s.svg");
        let text_elements = page.split("</text>").filter_map(|element| element.rsplit_once('>'));
        let texts = text_elements.map(|(_start_tag, text)| text);
        texts.collect::<Vec<_>>().join(" ")
    }
}
