//! What the test in each kind's module reads its sheet with.

use crate::{Format, MemoryFiles, Options, Spec};

/// One sheet, given as the inside of its braces.
pub struct TestSheet {
    spec: Spec,
}

impl TestSheet {
    pub fn of(sheet: &str) -> Self {
        Self::with_files(sheet, &MemoryFiles::default())
    }

    pub fn with_files(sheet: &str, files: &MemoryFiles) -> Self {
        let text = format!("sheets: [{{ name: s, {sheet} }}]");
        Self { spec: Spec::parse_with(&text, "trial.yaml", files).unwrap() }
    }

    fn file(&self, format: Format, path: &str) -> String {
        let files = crate::render(&self.spec, &Options::default().formats([format])).unwrap().files;
        String::from_utf8(files.into_iter().find(|file| file.path == path).unwrap().bytes).unwrap()
    }

    /// From its CSV file: a column of the row whose first cells are `row`.
    #[track_caller]
    pub fn assert_figure(&self, row: &str, column: &str, expected: f64, tolerance: f64) {
        let text = self.file(Format::Csv, "s.csv");
        let index = text.lines().next().unwrap().split(',').position(|name| name == column).unwrap();
        let cells = text.lines().find(|line| line.starts_with(&format!("{row},"))).unwrap();
        let found: f64 = cells.split(',').nth(index).unwrap().parse().unwrap();
        assert!((found - expected).abs() <= tolerance, "{found} is not within {tolerance} of {expected}");
    }

    /// All the words of its first page.
    pub fn words(&self) -> String {
        let page = self.file(Format::Svg, "s.svg");
        let texts = page.split("</text>").filter_map(|before| Some(before.rsplit_once('>')?.1));
        texts.collect::<Vec<_>>().join(" ")
    }
}
