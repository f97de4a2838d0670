//! What a cell's text is, whatever its column: a number, or a word for a missing value.

use crate::units::{parse_number, split_number};

const MISSING_WORDS: [&str; 18] = [
    "na", "n/a", "#n/a", "nan", "null", "none", "m", "mm", "nd", "s/d", "missing", "x", "nat", "n.d.", "nd.",
    "nil", "inf", "-inf",
];

/// Whether a cell says that it has no value, as `NaN`, `---` and a blank do.
pub fn is_missing_word(cell: &str) -> bool {
    !cell.contains(char::is_alphanumeric) || MISSING_WORDS.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

pub fn has_digit(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit())
}

pub fn starts_as_number(cell: &str) -> bool {
    cell.trim_start_matches(['-', '−', '–', '+', '.', ',', ' ']).starts_with(|c: char| c.is_ascii_digit())
}

/// The number that a cell starts with, and the text after it, which may be a unit.
pub fn number_and_suffix(cell: &str) -> Option<(f64, &str)> {
    // Most cells are plain, and there may be millions.
    if let Ok(number) = cell.parse::<f64>()
        && number.is_finite()
    {
        // Adding zero turns −0 into 0.
        return Some((number + 0.0, ""));
    }
    let (digits, suffix) = split_number(cell);
    Some((parse_number(digits)?, suffix))
}

/// The number that a cell starts with, whatever follows it.
pub fn leading_number(cell: &str) -> Option<f64> {
    number_and_suffix(cell).map(|(number, _)| number)
}

/// The number of a cell that holds nothing else.
pub fn lone_number(cell: &str) -> Option<f64> {
    let (number, suffix) = number_and_suffix(cell)?;
    suffix.is_empty().then_some(number)
}
