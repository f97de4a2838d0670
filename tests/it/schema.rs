//! The JSON Schema and the program agree, as judged by a real validator.

use airsheet::Spec;
use serde_json::Value;

use crate::support::root;

struct Validator(boon::Schemas, boon::SchemaIndex);

impl Validator {
    fn new() -> Self {
        let (mut schemas, mut compiler) = (boon::Schemas::new(), boon::Compiler::new());
        compiler.add_resource("urn:airsheet", crate::support::SCHEMA.clone()).unwrap();
        let index = compiler.compile("urn:airsheet", &mut schemas).unwrap();
        Self(schemas, index)
    }

    fn judge(&self, spec: &str) -> Result<(), String> {
        let mut yaml: serde_yaml::Value = serde_yaml::from_str(spec).unwrap();
        yaml.apply_merge().unwrap();
        self.0.validate(&serde_json::to_value(yaml).unwrap(), self.1).map_err(|error| error.to_string())
    }
}

fn specs(tops: &[&str], sheets: &[&str]) -> Vec<String> {
    let tops = tops.iter().map(|top| format!("{top}\nsheets: [{{ kind: humidity-table }}]"));
    tops.chain(sheets.iter().map(|sheet| format!("sheets: [{{ {sheet} }}]"))).collect()
}

#[test]
fn it_accepts_what_the_program_accepts() {
    let tops = [
        "page: { size: A4, ink: color, Orientation: LANDSCAPE, margin: 1.2 cm }",
        "Decimal_Mark: comma\nunits: inch_pound\nlanguage: Español",
        "site: { name: 1984, altitude: 3 640 m, pressure: 760 mm Hg }",
        "site: { altitude: '−12,5', pressure: 1013mb }",
        "site:\ntitle:\npage: { size: }",
        "psychrometer: Still_Air",
        "psychrometer: sling",
        "psychrometer: 0.000662",
        "psychrometer: 3.67e-4 per °F",
        "formula: { E0: 6.108 hPa, a: '7,5', b: 237.3, base: 10 }",
        "formula: Hyland Wexler\nformats: PDF\nbooklet: yes\ndpi: '300'\ndate: 2026-03-15",
        "x-anything: [1, { a: b }]\nsites: [{ name: A, altitude: 11942 ft }]",
    ];
    let sheets = [
        "KIND: Vapor_Pressure_Chart, vapor_pressure: { from: 0, to: 4 kPa }",
        "kind: psychrometric-chart, lines: { wet_bulb: off, enthalpy: { step: 5 }, density: true, dry-bulb: 2 }",
        "kind: psychrometric-chart, points: { Dry-Bulb: 77F, humidity-ratio: 70 gr/lb }",
        "kind: psychrometric-chart, points: [{ dry-bulb: 25 ºC, specific-volume: 0.86 m³/kg }, { dry-bulb: 298.15 K, relative-humidity: 50% }]",
        "kind: tephigram, parcel: false, pressure: { from: 1000 hPa, to: 200 hPa }",
        "kind: tephigram, sounding: { file: data/afternoon.csv }, parcel: { mixed-layer: 500 m }",
        "kind: altitude-table, atmosphere: 5 K/km, unit: [MMHG, mb]",
        "kind: droplet-table, radius: [0.1 µm, 10 nm]",
        "kind: worksheet, questions: [parcel, { Topic: State, count: 2 }]",
    ];
    let examples = std::fs::read_dir(root().join("specs"))
        .unwrap()
        .filter_map(|entry| std::fs::read_to_string(entry.unwrap().path()).ok());
    let validator = Validator::new();
    for spec in specs(&tops, &sheets).into_iter().chain(examples).chain(["Sheets: { kind: stuve }".into()]) {
        Spec::parse(&spec, root().join("specs/s.yaml")).unwrap();
        validator.judge(&spec).unwrap_or_else(|error| panic!("{spec}\n{error}"));
    }
}

#[test]
fn it_refuses_what_the_program_refuses() {
    let tops = [
        "psychrometer: asman",
        "psychrometer: 0.067",
        "page: { size: a44 }",
        "page: { colour: mono }",
        "altitude: 3400 m",
        "site: { altitude: high }",
        "site: { altitude: 3640 kPa }",
        "site: { pressure: 646 }",
        "formula: magnum",
        "formula: { e0: 610.8 Pa, a: 17.3 }",
        "formats: [pdf, docx]",
        "dpi: 5",
        "booklet: perhaps",
        "title: [a, b]",
    ];
    let sheets = [
        "kind: tefigram",
        "name: no-kind",
        "kind: tephigram, style: mollier",
        "Kind: Humidity_Table, dry-blub: { from: 0 }",
        "kind: humidity-table, dry-bulb: 0 to 30",
        "kind: humidity-table, show: wind",
        "kind: altitude-table, atmosphere: standrad",
        "kind: psychrometric-chart, lines: { enthalpy: sometimes }",
        "kind: psychrometric-chart, zones: [{ dry-bulb: { from: 20 } }]",
        "kind: worksheet, questions: [{ topic: parcel, count: 51 }]",
    ];
    let validator = Validator::new();
    for spec in specs(&tops, &sheets).into_iter().chain(["title: No sheets".into(), "sheets: []".into()]) {
        assert!(Spec::parse(&spec, "s.yaml").is_err() && validator.judge(&spec).is_err(), "{spec}");
    }
}

/// Every key in the schema, with what it says of it.
pub fn keys(schema: &Value) -> Vec<(&String, &Value)> {
    let own = schema["properties"].as_object().into_iter().flatten();
    let values = schema.as_object().into_iter().flat_map(|object| object.values());
    own.chain(values.chain(schema.as_array().into_iter().flatten()).flat_map(keys)).collect()
}

#[test]
fn it_is_small_and_describes_every_key() {
    let text = Spec::schema();
    let schema: Value = serde_json::from_str(&text).unwrap();
    let keys = keys(&schema);
    assert!(text.len() < 500 * keys.len(), "{} bytes for {} keys", text.len(), keys.len());
    assert!(
        keys.len() > 150
            && keys
                .iter()
                .all(|(_, key)| key["description"].as_str().is_some_and(|text| text.ends_with('.')))
    );
}
