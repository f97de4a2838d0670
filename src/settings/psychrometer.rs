//! Reads and writes the `psychrometer` key: a kind of instrument, or its coefficient.

use serde_json::{Value as Json, json};

use super::messages;
use crate::error::Result;
use crate::keys::read::{Read, Reader, keyword, scalar};
use crate::keys::schema::{self, any_of};
use crate::physics::{Phase, Psychrometer};
use crate::units::{parse_number, split_number};
use crate::yaml::Node;

const FAHRENHEIT_PER_KELVIN: f64 = 1.8;

const NAMED: [(&str, Psychrometer); 7] = [
    ("assmann", Psychrometer::ASSMANN),
    ("sling", Psychrometer::SLING),
    ("whirling", Psychrometer::SLING),
    ("screen", Psychrometer::SCREEN),
    ("still-air", Psychrometer::STILL_AIR),
    ("wmo", Psychrometer::WMO),
    ("thermodynamic", Psychrometer::THERMODYNAMIC),
];

impl Read for Psychrometer {
    fn read(node: &Node, _: Reader<'_>) -> Result<Self> {
        let (digits, unit) = split_number(scalar(node)?);
        let Some(number) = parse_number(digits) else {
            return keyword(node, &NAMED);
        };
        // `/K`, `per °C` and `K⁻¹` all come down to one letter.
        let letters: String =
            unit.to_lowercase().replace("per", "").chars().filter(char::is_ascii_alphabetic).collect();
        match letters.as_str() {
            "" | "k" | "c" | "kelvin" => Self::with_coefficient(number),
            "f" => Self::with_coefficient(number * FAHRENHEIT_PER_KELVIN),
            _ => Err(messages::psychrometer_unit()),
        }
    }

    fn schema() -> Json {
        let names = schema::words(&NAMED.map(|(name, _)| name));
        let coefficient = json!({ "type": "number", "minimum": 1e-4, "maximum": 1e-2 });
        let with_unit = schema::number_text(r"[^A-Za-z]*([Pp]er)?[^A-Za-z]*([KkCcFf]|[Kk]elvin)?[^A-Za-z]*");
        schema::named("Psychrometer", any_of([names, coefficient, with_unit]))
    }
}

/// A psychrometer as a spec or a flag would state it.
pub fn written_psychrometer(psychrometer: Psychrometer) -> String {
    match NAMED.iter().find(|(_, named)| *named == psychrometer) {
        Some((name, _)) => (*name).into(),
        None => psychrometer.coefficient(0.0, Phase::Water).unwrap_or_default().to_string(),
    }
}
