//! One cell as a quantity. A bad cell costs that cell and no more.

use super::Table;
use crate::error::quoted;
use crate::input::{Faults, Role, Row, Scale};
use crate::math::Interval;
use crate::units::{may_be_thousands, parse_number, split_number};

const MISSING_WORDS: [&str; 18] = [
    "na", "n/a", "#n/a", "nan", "null", "none", "m", "mm", "nd", "s/d", "missing", "x", "nat", "n.d.", "nd.",
    "nil", "inf", "-inf",
];
/// Some files write these for "no value", and in others they are true.
const MARKS: [f64; 7] = [99.0, 99.9, 99.99, 88.8, 88.88, 327.67, 6999.0];
/// A mark this far beyond the column's other values, in its own unit, is no reading.
const STRAY: f64 = 8.0;

pub fn is_missing_word(cell: &str) -> bool {
    !cell.contains(char::is_alphanumeric) || MISSING_WORDS.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

pub fn starts_as_number(cell: &str) -> bool {
    cell.trim_start_matches(['-', '−', '–', '+', '.', ',', ' ']).starts_with(|c: char| c.is_ascii_digit())
}

/// The numbers that archives and loggers write for "no value", and that nothing could be.
pub fn is_sentinel(role: Role, value: f64) -> bool {
    let is_nines = [999.0, 999.9, 999.99, 9999.0, 9999.9, 9999.99].contains(&value);
    value <= -999.0 && (role != Role::Height || value.fract() == 0.0 || value < -9000.0)
        || value >= 999_999.0
        || role == Role::Pressure && [9999.0, 9999.9].contains(&value)
        || role != Role::Pressure && (value == 99_999.0 || is_nines && role != Role::Height)
}

pub fn may_be_mark(role: Role, value: f64) -> bool {
    MARKS.contains(&value.abs()) && (role.is_in_degrees() || value < 0.0 && role != Role::Height)
}

pub fn decimal_mark(sample: &[Row<'_>]) -> Option<char> {
    let numbers = sample
        .iter()
        .flat_map(Row::filled)
        .filter(|cell| cell.contains([',', '.']) && parse_number(cell).is_some());
    numbers.filter(|cell| !may_be_thousands(cell)).find_map(|cell| cell.chars().rfind(|c| ",.".contains(*c)))
}

/// A cell's number and what follows it.
pub fn number_in(cell: &str) -> Option<(f64, &str)> {
    // Most cells are plain, and there may be millions.
    if let Some(number) = cell.parse::<f64>().ok().filter(|number| number.is_finite()) {
        return Some((number + 0.0, ""));
    }
    let (digits, suffix) = split_number(cell);
    Some((parse_number(digits)?, suffix))
}

impl Table<'_> {
    pub fn text<'r>(&self, row: &'r Row<'_>, role: Role) -> Option<&'r str> {
        Some(row.cell(self.column(role)?.index)).filter(|cell| !cell.is_empty())
    }

    /// A cell in base units; `None` if it is blank, marked as missing, or bad.
    pub fn value(&self, row: &Row<'_>, role: Role, faults: &mut Faults) -> Option<f64> {
        self.quantity(row, role).unwrap_or_else(|problem| {
            self.set_aside(row, role, faults, problem);
            None
        })
    }

    /// `problem` follows the cell's text in the warning.
    pub fn set_aside(&self, row: &Row<'_>, role: Role, faults: &mut Faults, problem: &str) {
        let Some(column) = self.column(role) else { return };
        let message =
            || format!("the {} {} {problem}, and was set aside", role.name(), quoted(row.cell(column.index)));
        faults.add_at(self.file, row.text_from(column.index), message);
    }

    /// The same, with what is wrong with a bad cell.
    pub fn quantity(&self, row: &Row<'_>, role: Role) -> Result<Option<f64>, &'static str> {
        let Some((column, cell)) = self.column(role).zip(self.text(row, role)) else { return Ok(None) };
        let Some((mut value, suffix)) = number_in(cell) else {
            return if is_missing_word(cell) { Ok(None) } else { Err("is not a number") };
        };
        let scale = match suffix {
            "" | "°" => column.scale.ok_or("needs a unit")?,
            _ => Scale::parse(suffix, role).ok_or("is not a number with a unit that fits here")?,
        };
        if matches!(role, Role::Pressure | Role::Height) && scale.unit.scale <= 100.0 {
            let digits = split_number(cell).0;
            match self.decimal_mark {
                _ if !may_be_thousands(digits) => {}
                Some(mark) if !digits.contains(mark) => value = (value * 1e3).round(),
                // No station's altitude is given to the millimetre.
                Some(_) if role == Role::Pressure || self.has(Role::Temperature) => {}
                _ => return Err("may have a decimal mark or a mark between the thousands"),
            }
        }
        if is_sentinel(role, value) {
            return Ok(None);
        }
        let is_stray = |Interval { from: least, to: greatest }: Interval| {
            value < least - STRAY || value > greatest + STRAY
        };
        if may_be_mark(role, value) && column.usual.map_or(value < 0.0, is_stray) {
            return Err("looks like a mark for a missing value");
        }
        Ok(Some(scale.base(value)))
    }
}
