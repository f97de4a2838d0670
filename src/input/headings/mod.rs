//! What a column's heading says that it may hold, how surely, and in which unit. The words are data, in
//! vocabulary.txt; the column's values have their say in `table`.

mod pieces;
mod vocabulary;

pub use vocabulary::{is_summary_word, plain_letters, words_of};

use super::{Role, Scale};
use pieces::Pieces;
use vocabulary::{Entry, entries};

const LONGEST: usize = 400;

// What counts for a claim and against it.
const SCORES: [(&str, f64); 8] = [
    ("name", 4.0),
    ("short", 4.0),
    ("maybe", 2.5),
    ("better", 0.5),
    ("worse", -0.75),
    ("highest", -2.0),
    ("lowest", -2.1),
    ("summary", -2.5),
];
const BY_UNIT_ALONE: f64 = 1.0;
const HAS_UNIT: f64 = 0.25;
const STRANGE_WORD: f64 = -0.2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Basis {
    Unit,
    /// A letter or a word that has other meanings.
    Hint,
    Word,
}

#[derive(Clone, Copy, Debug)]
pub struct Claim {
    pub role: Role,
    pub score: f64,
    pub scale: Option<Scale>,
    pub basis: Basis,
}

#[derive(Clone, Debug, Default)]
pub struct Heading {
    pub text: String,
    pub words: Vec<String>,
    pub claims: Vec<Claim>,
    /// `highest` or `lowest`, if it is such a value.
    pub extreme: Option<&'static str>,
    /// Whether it has a word of its own that is not known.
    pub is_strange: bool,
    /// Whether a word rules it out for every quantity.
    pub is_other: bool,
}

impl Heading {
    /// `rows` are its cells from the top down.
    pub fn new(rows: &[&str]) -> Self {
        let mut rows: Vec<&str> = rows.iter().map(|row| row.trim()).filter(|row| !row.is_empty()).collect();
        rows.dedup();
        let text = rows.join(" ").split_whitespace().collect::<Vec<_>>().join(" ");
        if text.len() > LONGEST {
            return Self { text: text[..text.floor_char_boundary(LONGEST)].into(), ..Self::default() };
        }
        let pieces = Pieces::of(&rows);
        let words = words_of(&pieces.name);
        let entries = entries(&words);
        let is_known = |word: &String| entries.iter().any(|entry| entry.words.contains(&word.as_str()));
        let strangers = words
            .iter()
            .filter(|word| word.chars().count() > 1 && !is_known(word) && !Scale::is_unit(word))
            .count();
        let evidence = Evidence { words: &words, entries: &entries, pieces: &pieces, strangers };
        let mut claims: Vec<Claim> = Role::ALL.iter().filter_map(|&role| evidence.claim(role)).collect();
        // The first quantity that is named outright is the only one.
        let first = claims
            .iter()
            .find(|claim| claim.role.is_quantity() && claim.basis == Basis::Word)
            .map(|claim| claim.role);
        let is_overruled = |claim: &Claim| match first {
            Some(first) => claim.role != first,
            None => claim.basis != Basis::Word && evidence.names_any_quantity(),
        };
        claims.retain(|claim| !claim.role.is_quantity() || !is_overruled(claim));
        let has = |kind: &'static str| entries.iter().any(|entry| entry.kind == kind && entry.role.is_none());
        let extreme = ["highest", "lowest"].into_iter().find(|kind| has(kind));
        Self { text, claims, extreme, is_strange: strangers > 0, is_other: has("not"), words }
    }

    pub fn claim(&self, role: Role) -> Option<Claim> {
        self.claims.iter().copied().find(|claim| claim.role == role)
    }

    /// Whether its words, and not only its unit, speak of a quantity.
    pub fn names_a_quantity(&self) -> bool {
        self.claims.iter().any(|claim| claim.role.is_quantity() && claim.basis > Basis::Unit)
    }

    /// Its unit, if it were of this role.
    pub fn scale(&self, role: Role) -> Option<Scale> {
        self.claim(role).and_then(|claim| claim.scale).or_else(|| Pieces::of(&[&self.text]).scale(role))
    }

    pub fn has_word(&self, list: &str) -> bool {
        list.split(' ').any(|wanted| self.words.iter().any(|word| word == wanted))
    }
}

struct Evidence<'a> {
    words: &'a [String],
    entries: &'a [&'static Entry],
    pieces: &'a Pieces,
    strangers: usize,
}

impl Evidence<'_> {
    /// So "soil temperature (°C)" is not left to be taken for a dew point by its unit.
    fn names_any_quantity(&self) -> bool {
        let is_naming = |entry: &&Entry| {
            entry.role.is_some_and(Role::is_quantity) && matches!(entry.kind, "name" | "short")
        };
        self.entries.iter().any(is_naming)
    }

    fn claim(&self, role: Role) -> Option<Claim> {
        let applies = |entry: &&&Entry| entry.role.map_or(role.is_quantity(), |own| own == role);
        let own: Vec<&Entry> = self.entries.iter().filter(applies).copied().collect();
        let has = |kind: &str| own.iter().any(|entry| entry.kind == kind);
        if has("not") {
            return None;
        }
        let implied = own.iter().find_map(|entry| entry.scale);
        let written = self.pieces.units.iter().find_map(|unit| unit.scale(role));
        if role.is_quantity()
            && written.is_none()
            && !self.pieces.units.is_empty()
            && !self.pieces.has_only_degrees(role)
        {
            return None;
        }
        let scale = written.or(implied).or_else(|| self.pieces.scale(role));
        let is_hinted = own.iter().any(|entry| entry.kind == "maybe" && entry.words[0] == self.words[0]);
        let (basis, start) = if has("name") || has("short") || implied.is_some() {
            (Basis::Word, "name")
        } else if is_hinted {
            (Basis::Hint, "maybe")
        } else if scale.is_some()
            && matches!(role, Role::Temperature | Role::RelativeHumidity | Role::Pressure | Role::WindSpeed)
        {
            (Basis::Unit, "")
        } else {
            return None;
        };
        let score_of = |kind: &str| {
            SCORES.iter().find(|(known, _)| *known == kind).map_or(BY_UNIT_ALONE, |(_, score)| *score)
        };
        let is_own_name = |entry: &&Entry| basis == Basis::Hint && entry.words[0] == self.words[0];
        let qualifies =
            |kind: &&str| own.iter().filter(|entry| !is_own_name(entry)).any(|entry| entry.kind == *kind);
        let qualifiers: f64 = ["better", "worse", "highest", "lowest", "summary"]
            .into_iter()
            .filter(qualifies)
            .map(score_of)
            .sum();
        let is_short = basis == Basis::Word && !has("name") && !role.is_quantity();
        let score = score_of(start) + qualifiers - f64::from(is_short)
            + STRANGE_WORD * self.strangers.min(3) as f64
            + if scale.is_some() { HAS_UNIT } else { 0.0 };
        Some(Claim { role, score, scale, basis })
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
