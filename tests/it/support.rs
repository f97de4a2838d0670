//! Building specs, running the binary, and the formulas that expectations are worked out with.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use airsheet::{Format, Options, Spec};
pub use libm::{exp, log as ln, pow};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::page::Page;

/// Made once, since many tests read it.
pub static SCHEMA: LazyLock<serde_json::Value> =
    LazyLock::new(|| serde_json::from_str(&Spec::schema()).unwrap());

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn fixture(name: &str) -> PathBuf {
    root().join("tests/fixtures").join(name)
}

pub fn try_files(yaml: &str, formats: &[Format]) -> Result<airsheet::Rendered, airsheet::Error> {
    let spec = Spec::parse(yaml, "tests/fixtures/test.yaml")?;
    airsheet::render(&spec, &Options::default().formats(formats.iter().copied()))
}

/// Paths in the spec start from the fixtures.
pub fn files(yaml: &str, formats: &[Format]) -> BTreeMap<String, Vec<u8>> {
    try_files(yaml, formats).unwrap().files.into_iter().map(|file| (file.path, file.bytes)).collect()
}

pub fn error(yaml: &str) -> String {
    try_files(yaml, &[Format::Csv]).expect_err(yaml).to_string()
}

/// The pages of one sheet, given as the inside of its braces.
pub fn pages(sheet: &str) -> Vec<Page> {
    let files = files(&format!("sheets: [{{ name: s, {sheet} }}]"), &[Format::Svg]);
    let name = |number: usize| if number == 1 { "s.svg".into() } else { format!("s-{number}.svg") };
    (1..).map_while(|number| files.get(&name(number))).map(|bytes| Page::parse(bytes)).collect()
}

pub fn page(sheet: &str) -> Page {
    pages(sheet).remove(0)
}

pub struct Csv {
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Csv {
    pub fn parse(bytes: &[u8]) -> Self {
        let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(bytes);
        let mut rows: Vec<Vec<String>> =
            reader.records().map(|row| row.unwrap().iter().map(String::from).collect()).collect();
        Self { header: rows.remove(0), rows }
    }

    pub fn reference(name: &str) -> Self {
        Self::parse(&std::fs::read(root().join("tests/reference").join(name)).unwrap())
    }

    pub fn of(sheet: &str) -> Self {
        Self::parse(&files(&format!("sheets: [{{ name: s, {sheet} }}]"), &[Format::Csv])["s.csv"])
    }

    pub fn row(&self, arguments: &[&str]) -> Option<&Vec<String>> {
        let same =
            |a: &str, b: &str| a == b || a.parse::<f64>().is_ok() && a.parse::<f64>() == b.parse::<f64>();
        self.rows.iter().find(|row| arguments.iter().zip(row.iter()).all(|(a, b)| same(a, b)))
    }

    pub fn get(&self, arguments: &[&str], column: &str) -> f64 {
        let index = self
            .header
            .iter()
            .position(|name| name == column)
            .unwrap_or_else(|| panic!("{column} in {:?}", self.header));
        number(&self.row(arguments).unwrap_or_else(|| panic!("no row {arguments:?}"))[index])
    }
}

pub fn number(text: &str) -> f64 {
    text.replace('−', "-").parse().unwrap_or_else(|_| panic!("`{text}` is no number"))
}

#[track_caller]
pub fn near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance * (1.0 + 1e-9),
        "{found} is not within {tolerance} of {expected}"
    );
}

pub fn seeded(cases: u32) -> TestRunner {
    let config = Config { cases, failure_persistence: None, max_shrink_iters: 20, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha))
}

/// A temporary folder to run the binary in.
pub struct Desk(tempfile::TempDir);

pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Desk {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with(spec: &str) -> Self {
        let desk = Self::new();
        desk.write("s.yaml", spec);
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&std::fs::read(self.path(name)).unwrap()).into_owned()
    }

    /// Every file under a folder, hidden ones too.
    pub fn tree(&self, folder: &str) -> BTreeMap<String, Vec<u8>> {
        let mut files = BTreeMap::new();
        for entry in std::fs::read_dir(self.path(folder)).into_iter().flatten().flatten() {
            let name = entry.file_name().into_string().unwrap();
            if entry.file_type().unwrap().is_dir() {
                files.extend(
                    self.tree(&format!("{folder}/{name}"))
                        .into_iter()
                        .map(|(path, bytes)| (format!("{name}/{path}"), bytes)),
                );
            } else {
                files.insert(name, std::fs::read(entry.path()).unwrap_or_default());
            }
        }
        files
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_airsheet"));
        command.current_dir(self.0.path()).args(arguments.split(' '));
        command
    }

    pub fn run(&self, arguments: &str) -> Ran {
        finish(&mut self.command(arguments))
    }

    #[track_caller]
    pub fn ok(&self, arguments: &str) -> Ran {
        let ran = self.run(arguments);
        assert_eq!(ran.status, 0, "{}", ran.err);
        ran
    }
}

pub fn finish(command: &mut Command) -> Ran {
    let output = command.output().unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    Ran { status: output.status.code().unwrap_or(-1), out: text(output.stdout), err: text(output.stderr) }
}

/// Hyland and Wexler's saturation pressure, written out here so that no expectation rests on the crate.
pub fn saturation(t: f64, over_ice: bool) -> f64 {
    let k = t + 273.15;
    exp(if over_ice && t < 0.01 {
        -5674.5359 / k
            + 6.3925247
            + k * (-9.677843e-3 + k * (6.2215701e-7 + k * (2.0747825e-9 - 9.484024e-13 * k)))
            + 4.1635019 * ln(k)
    } else {
        -5800.2206 / k
            + 1.3914993
            + k * (-4.8640239e-2 + k * (4.1764768e-5 - 1.4452093e-8 * k))
            + 6.5459673 * ln(k)
    })
}

pub fn humidity_ratio(e: f64, pressure: f64) -> f64 {
    0.621945 * e / (pressure - e)
}

pub fn enthalpy(t: f64, ratio: f64) -> f64 {
    1.006 * t + ratio * (2501.0 + 1.86 * t)
}

/// The humidity ratio at `t` on the line of a thermodynamic wet bulb.
pub fn wet_bulb_ratio(t: f64, wet: f64, pressure: f64) -> f64 {
    let saturated = humidity_ratio(saturation(wet, true), pressure);
    let (latent, fall, heat) = if wet < 0.0 { (2830.0, 0.24, 2.1) } else { (2501.0, 2.326, 4.186) };
    ((latent - fall * wet) * saturated - 1.006 * (t - wet)) / (latent + 1.86 * t - heat * wet)
}

pub fn standard_pressure(metres: f64) -> f64 {
    101_325.0 * pow(1.0 - 0.0065 * metres / 288.15, 5.255_88)
}

/// Where an increasing function is zero.
pub fn bisect(mut low: f64, mut high: f64, f: impl Fn(f64) -> f64) -> f64 {
    for _ in 0..60 {
        let middle = 0.5 * (low + high);
        (low, high) = if f(middle) < 0.0 { (middle, high) } else { (low, middle) };
    }
    low
}

/// The pseudo-adiabat labelled `label`, by small steps of its equation in finite differences.
pub fn pseudo_adiabat(label: f64, pressure: f64) -> f64 {
    let terms = |k: f64, p: f64| {
        let e = saturation(k - 273.15, false);
        let ratio = 0.622 * e / (p - e);
        (ratio, 1004.67 * ln(k) - 287.04 * ln(p - e) + (3.139e6 - 2336.0 * k) * ratio / k)
    };
    let level = |step: i32| 1e5 * pow(pressure / 1e5, f64::from(step) / 60.0);
    let climb = |k: f64, step: i32| {
        let (ratio, entropy) = terms(k, level(step));
        bisect(k - 6.0, k + 3.0, |next| {
            let (new_ratio, new_entropy) = terms(next, level(step + 1));
            new_entropy - entropy + 4218.0 * 0.5 * (ratio + new_ratio) * ln(next / k)
        })
    };
    (0..60).fold(label + 273.15, climb) - 273.15
}
