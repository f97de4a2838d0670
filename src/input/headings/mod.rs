//! What a column's heading says that the column may hold, how surely, and in which unit. The known words are
//! in vocabulary.txt. The column's values are weighed later, in `table`.

mod claims;
mod units;
mod vocabulary;
mod words;

pub use claims::{Basis, Claim};
pub use words::{is_summary_word, plain_letters, words_of};

use super::{Role, Scale};
use claims::Evidence;
use units::NameAndUnits;
use vocabulary::Kind;

/// A longer heading is cut, and claims nothing.
const MOST_BYTES: usize = 400;

/// Which end of some period's values a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extreme {
    Highest,
    Lowest,
}

#[derive(Clone, Debug, Default)]
pub struct Heading {
    pub text: String,
    /// In lower case and without accents.
    pub words: Vec<String>,
    pub claims: Vec<Claim>,
    pub extreme: Option<Extreme>,
    /// Whether it has a word that is not in the vocabulary.
    pub has_unknown_word: bool,
    /// Whether a word rules it out for every quantity.
    pub is_ruled_out: bool,
}

impl Heading {
    /// `rows` are the heading's cells from the top down.
    pub fn new(rows: &[&str]) -> Self {
        let mut rows: Vec<&str> = rows.iter().map(|row| row.trim()).filter(|row| !row.is_empty()).collect();
        rows.dedup();
        let text = rows.join(" ").split_whitespace().collect::<Vec<_>>().join(" ");
        if text.len() > MOST_BYTES {
            return Self { text: text[..text.floor_char_boundary(MOST_BYTES)].into(), ..Self::default() };
        }
        let parts = NameAndUnits::of(&rows);
        let words = words_of(&parts.name);
        let evidence = Evidence::new(&words, &parts);
        let extreme = if evidence.has_general(Kind::Highest) {
            Some(Extreme::Highest)
        } else if evidence.has_general(Kind::Lowest) {
            Some(Extreme::Lowest)
        } else {
            None
        };
        Self {
            text,
            claims: evidence.claims(),
            extreme,
            has_unknown_word: evidence.unknown_word_count > 0,
            is_ruled_out: evidence.has_general(Kind::Not),
            words,
        }
    }

    pub fn claim(&self, role: Role) -> Option<Claim> {
        self.claims.iter().copied().find(|claim| claim.role == role)
    }

    /// Whether its words or its unit speak of a quantity.
    pub fn claims_a_quantity(&self) -> bool {
        self.claims.iter().any(|claim| claim.role.is_quantity())
    }

    /// Whether its words, and not only its unit, speak of a quantity.
    pub fn names_a_quantity(&self) -> bool {
        self.claims.iter().any(|claim| claim.role.is_quantity() && claim.basis > Basis::Unit)
    }

    /// The unit that the heading gives a column of this role, even a role that it does not claim.
    pub fn scale(&self, role: Role) -> Option<Scale> {
        self.claim(role).and_then(|claim| claim.scale).or_else(|| NameAndUnits::of(&[&self.text]).scale(role))
    }

    pub fn has_any_word(&self, wanted: &[&str]) -> bool {
        self.words.iter().any(|word| wanted.contains(&word.as_str()))
    }

    pub fn starts_with_word(&self, wanted: &str) -> bool {
        self.words.first().is_some_and(|word| word == wanted)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn recognises_headings_and_their_units() {
        for (text, expected) in [
            ("Filtered Dewpoint (K)", Some((Role::DewPoint, "K"))),
            ("dew point temperature_C", Some((Role::DewPoint, "°C"))),
            ("geopotential height_m", Some((Role::Height, "m"))),
            ("wind speed_m/s", Some((Role::WindSpeed, "m/s"))),
            ("wind_km_h", Some((Role::WindSpeed, "km/h"))),
            ("Presión [hPa]", Some((Role::Pressure, "hPa"))),
            ("Temp, °F (LGR S/N: 1234)", Some((Role::Temperature, "°F"))),
            ("Влажность, %", Some((Role::RelativeHumidity, "%"))),
            ("SKNT", Some((Role::WindSpeed, "kt"))),
            ("Lufttemperatur", Some((Role::Temperature, ""))),
            ("rhavg", Some((Role::RelativeHumidity, ""))),
            ("TA_F", Some((Role::Temperature, "°C"))),
            ("Temperature (in 0.1 degrees Celsius)", Some((Role::Temperature, "0.1 °C"))),
            ("Humidity sensor temperature (°C)", Some((Role::Temperature, "°C"))),
            ("vapour pressure (hPa)", Some((Role::VapourPressure, "hPa"))),
            ("相对湿度(%)", Some((Role::RelativeHumidity, "%"))),
            ("ice point temperature_C", None),
            ("Bodentemperatur (°C)", None),
            ("Elevation [°]", None),
            ("Rise speed (m/s)", None),
            ("P (mm)", None),
            ("longitude", None),
        ] {
            let heading = Heading::new(&[text]);
            let claim = heading.claims.iter().find(|claim| claim.role.is_quantity());
            let found = claim.map(|claim| (claim.role, claim.scale.map_or(String::new(), Scale::symbol)));
            assert_eq!(found, expected.map(|(role, unit)| (role, unit.to_owned())), "{text}");
        }
    }
}
