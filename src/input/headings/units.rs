//! Separates a heading's units from its name.

use crate::input::scale::Spelling;
use crate::input::{Role, Scale};

const MOST_UNIT_BYTES: usize = 23;
/// More words in brackets are a remark.
const MOST_NAME_WORDS_IN_BRACKETS: usize = 2;
const UNIT_SIGNS: [char; 3] = ['°', 'º', '%'];

#[derive(Default)]
pub struct NameAndUnits {
    pub name: String,
    /// In brackets, or in a row of their own: these are surely meant as units.
    units: Vec<Spelling>,
    /// The parts of the name that may be units.
    endings: Vec<Spelling>,
}

impl NameAndUnits {
    /// `rows` are the heading's cells from the top down.
    pub fn of(rows: &[&str]) -> Self {
        let mut parts = Self::default();
        for (index, row) in rows.iter().enumerate() {
            // A lone letter on top is a name, as `T` or `P` is.
            let has_unit_sign = row.contains(UNIT_SIGNS) && !row.starts_with(char::is_alphabetic);
            if (index > 0 || has_unit_sign) && Scale::is_unit(row) {
                parts.units.push(Spelling::of(row));
            } else {
                parts.add_row(row);
            }
        }
        parts.endings = endings(parts.name.trim());
        parts
    }

    /// Brackets hold a unit, a word or two of the name, or a remark such as a serial number.
    fn add_row(&mut self, row: &str) {
        let mut parts = row.split(['(', '[', '（']);
        let outside = parts.next().unwrap_or("");
        self.name += &format!(" {outside}");
        for part in parts {
            let (inside, after) = part.split_once([')', ']', '）']).unwrap_or((part, ""));
            let is_remark = inside.split_whitespace().count() > MOST_NAME_WORDS_IN_BRACKETS
                || inside.contains([':', '/']);
            if Scale::is_unit(inside) {
                self.units.push(Spelling::of(inside));
            } else if outside.trim().is_empty() || !is_remark {
                self.name += &format!(" {inside}");
            }
            self.name += &format!(" {after}");
        }
    }

    /// A unit for the role among those that are surely meant as units.
    pub fn sure_scale(&self, role: Role) -> Option<Scale> {
        self.units.iter().find_map(|unit| unit.scale(role))
    }

    /// Whether there are units that rule the role out if none of them is its own. `°` alone fits a
    /// temperature, though it does not say which scale.
    pub fn has_units_against(&self, role: Role) -> bool {
        let is_lone_degree = |unit: &Spelling| unit.scale(Role::WindDirection).is_some();
        self.units.iter().any(|unit| !(role.is_in_degrees() && is_lone_degree(unit)))
    }

    /// A unit for the role from anywhere in the heading.
    pub fn scale(&self, role: Role) -> Option<Scale> {
        let scale = self.units.iter().chain(&self.endings).find_map(|unit| unit.scale(role));
        scale.filter(|scale| *scale != Scale::DEGREES)
    }
}

/// What may be the unit of `pressure_hPa`, `wind_m_s`, `Temp, °F` or `TempF`, the longest first.
fn endings(name: &str) -> Vec<Spelling> {
    let mut texts = tails(name);
    texts.retain(|tail| tail.len() <= MOST_UNIT_BYTES && *tail != "in");
    // A word that starts with a unit's sign is a unit wherever it stands.
    let signed_words = name.split_whitespace().filter(|word| word.starts_with(UNIT_SIGNS));
    texts.extend(signed_words.map(|word| word.trim_end_matches([',', ';'])));
    let mut endings = Vec::new();
    for text in texts {
        endings.push(Spelling::of(text));
        if text.contains('_') {
            endings.push(Spelling::of(&text.trim_matches('_').replace('_', "/")));
        }
    }
    endings
}

/// The rest of a name from each place where a word or a mark starts.
fn tails(name: &str) -> Vec<&str> {
    let mut tails = Vec::new();
    let mut previous = ' ';
    for (offset, c) in name.char_indices() {
        let is_start = !previous.is_alphanumeric()
            || !c.is_alphanumeric()
            || (previous.is_lowercase() && c.is_uppercase());
        // A whole name of one or two letters, such as `F` or `Pa`, is not taken for a unit.
        let is_whole_short_name = offset == 0 && name.len() <= 2 && c.is_alphabetic();
        if is_start && !is_whole_short_name {
            tails.push(&name[offset..]);
        }
        previous = c;
    }
    tails
}
