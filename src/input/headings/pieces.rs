//! A heading's units apart from its name.

use crate::input::scale::Spelling;
use crate::input::{Role, Scale};

const LONGEST_UNIT: usize = 23;

#[derive(Default)]
pub struct Pieces {
    pub name: String,
    /// In brackets, or in a row of their own: these are surely meant as units.
    pub units: Vec<Spelling>,
    /// The parts of the name that may be one.
    endings: Vec<Spelling>,
}

impl Pieces {
    /// `rows` are the heading's cells from the top down.
    pub fn of(rows: &[&str]) -> Self {
        let mut pieces = Self::default();
        for (index, row) in rows.iter().enumerate() {
            // A lone letter on top is a name, as `T` or `P` is.
            let is_signed = row.contains(['°', 'º', '%']) && !row.starts_with(char::is_alphabetic);
            if (index > 0 || is_signed) && Scale::is_unit(row) {
                pieces.units.push(Spelling::of(row));
            } else {
                pieces.take_row(row);
            }
        }
        pieces.endings = endings(pieces.name.trim());
        pieces
    }

    /// Brackets hold a unit, a word or two of the name, or a remark such as a serial number.
    fn take_row(&mut self, row: &str) {
        let mut parts = row.split(['(', '[', '（']);
        let outside = parts.next().unwrap_or("");
        self.name += &format!(" {outside}");
        for part in parts {
            let (inside, after) = part.split_once([')', ']', '）']).unwrap_or((part, ""));
            if Scale::is_unit(inside) {
                self.units.push(Spelling::of(inside));
            } else if outside.trim().is_empty()
                || inside.split_whitespace().count() <= 2 && !inside.contains([':', '/'])
            {
                self.name += &format!(" {inside}");
            }
            self.name += &format!(" {after}");
        }
    }

    /// `°` alone fits a temperature, but says nothing of its scale.
    pub fn has_only_degrees(&self, role: Role) -> bool {
        role.is_in_degrees() && self.units.iter().all(|unit| unit.scale(Role::WindDirection).is_some())
    }

    pub fn scale(&self, role: Role) -> Option<Scale> {
        let scale = self.units.iter().chain(&self.endings).find_map(|unit| unit.scale(role));
        scale.filter(|scale| *scale != Scale::DEGREES)
    }
}

/// What may be the unit of `pressure_hPa`, `wind_m_s`, `Temp, °F` or `TempF`, the longest first.
fn endings(name: &str) -> Vec<Spelling> {
    let mut starts = Vec::new();
    let mut previous = ' ';
    for (offset, c) in name.char_indices() {
        let is_break = !previous.is_alphanumeric()
            || !c.is_alphanumeric()
            || previous.is_lowercase() && c.is_uppercase();
        if is_break && (offset > 0 || name.len() > 2 || !c.is_alphabetic()) {
            starts.push(offset);
        }
        previous = c;
    }
    let tails = starts.into_iter().map(|start| &name[start..]);
    let tails = tails.filter(|tail| tail.len() <= LONGEST_UNIT && *tail != "in");
    // The word after a degree sign is a unit wherever it stands.
    let signed = name.split_whitespace().filter(|word| word.starts_with(['°', 'º', '%']));
    let mut endings = Vec::new();
    for text in tails.chain(signed.map(|word| word.trim_end_matches([',', ';']))) {
        endings.push(Spelling::of(text));
        if text.contains('_') {
            endings.push(Spelling::of(&text.trim_matches('_').replace('_', "/")));
        }
    }
    endings
}
