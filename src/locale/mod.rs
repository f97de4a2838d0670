//! Every printed word and number.

mod digits;
mod language;
pub mod messages;
mod phrases;

use std::fmt::Display;
use std::sync::Arc;

pub use digits::{plain_number, push_short_number, short_number};
pub use language::Language;
pub use phrases::Phrases;

use crate::math::{decimals_for_digits, decimals_of, magnitude, power_of_ten, round_to};
use crate::units::Unit;

/// Joins a number to its unit so that no line breaks between them.
pub const TIE: char = '\u{a0}';
pub const MINUS: char = '−';
/// Stands for a value that does not exist.
pub const DASH: &str = "–";

/// `say!(words, "key", name = value)` is the phrase with `{name}` filled in.
macro_rules! say {
    ($words:expr, $key:expr $(, $name:ident = $value:expr)* $(,)?) => {
        $words.fill(&$key, &[$((stringify!($name), &$value as &dyn std::fmt::Display)),*])
    };
}
pub(crate) use say;

/// The phrases and number format of one sheet.
#[derive(Clone, Debug)]
pub struct Words {
    pub language: Language,
    phrases: Arc<Phrases>,
    decimal_mark: char,
}

impl Words {
    pub fn new(language: Language, phrases: Arc<Phrases>, decimal_mark: Option<char>) -> Self {
        let own_mark = phrases.get("language.decimal-mark").and_then(|mark| mark.chars().next());
        Self { language, phrases, decimal_mark: decimal_mark.or(own_mark).unwrap_or('.') }
    }

    /// The phrase with its values filled in. Use it through [`say!`].
    pub fn fill(&self, key: &str, values: &[(&str, &dyn Display)]) -> String {
        let phrase = self.phrases.get(key);
        debug_assert!(phrase.is_some(), "no phrase `{key}`");
        // One pass, so that braces in users' text stay text.
        let mut pieces = phrase.unwrap_or(key).split('{');
        let mut text = pieces.next().unwrap_or("").to_owned();
        for (name, rest) in pieces.filter_map(|piece| piece.split_once('}')) {
            let value = values.iter().find(|(known, _)| *known == name);
            debug_assert!(value.is_some(), "no value for `{name}` in `{key}`");
            if let Some((_, value)) = value {
                text.push_str(&value.to_string());
            }
            // The full stop of an abbreviated unit also ends the sentence.
            let rest = if text.ends_with('.') { rest.strip_prefix('.').unwrap_or(rest) } else { rest };
            text.push_str(rest);
        }
        text
    }

    pub fn symbol(&self, unit: Unit) -> &str {
        self.phrases.symbol(unit).unwrap_or(unit.symbol)
    }

    /// `Dry bulb (°C)`
    pub fn heading(&self, key: &str, unit: Unit) -> String {
        format!("{} ({})", say!(self, key), self.symbol(unit))
    }

    /// With the decimal mark and a true minus sign; never `-0`.
    pub fn number(&self, value: f64, decimals: usize) -> String {
        let text = plain_number(value, decimals);
        if self.decimal_mark == '.' && !text.starts_with('-') {
            return text;
        }
        let localised = |c: char| match c {
            '-' => MINUS,
            '.' => self.decimal_mark,
            digit => digit,
        };
        text.chars().map(localised).collect()
    }

    /// With a plus sign if it is positive.
    pub fn signed(&self, value: f64, decimals: usize) -> String {
        let sign = if round_to(value, decimals) > 0.0 { "+" } else { "" };
        format!("{sign}{}", self.number(value, decimals))
    }

    /// With only the decimals that it needs.
    pub fn short(&self, value: f64) -> String {
        self.number(value, decimals_of(value, 12))
    }

    /// `6.62 × 10⁻⁴`
    pub fn scientific(&self, value: f64, digits: usize) -> String {
        let exponent = magnitude(value);
        let mantissa = self.short(round_to(value / power_of_ten(exponent), digits - 1));
        format!("{mantissa}{TIE}×{TIE}{}", power_of_ten_text(exponent))
    }

    pub fn with_unit(&self, number: impl Display, unit: Unit) -> String {
        match self.symbol(unit) {
            "" => number.to_string(),
            symbol => format!("{number}{TIE}{}", symbol.replace(' ', "\u{a0}")),
        }
    }

    /// A value in base units, written in `unit`.
    pub fn quantity(&self, base: f64, unit: Unit, decimals: usize) -> String {
        self.with_unit(self.number(unit.of(base), decimals), unit)
    }

    /// Like [`Self::quantity`], without trailing zeros.
    pub fn rounded(&self, base: f64, unit: Unit, most_decimals: usize) -> String {
        self.with_unit(self.short(round_to(unit.of(base), most_decimals)), unit)
    }

    /// Like [`Self::quantity`], with so many significant digits.
    pub fn significant(&self, base: f64, unit: Unit, digits: usize) -> String {
        self.quantity(base, unit, decimals_for_digits(unit.of(base), digits))
    }
}

/// `10⁻⁴`
pub fn power_of_ten_text(exponent: i32) -> String {
    let raised =
        |c: char| c.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or('⁻');
    "10".chars().chain(exponent.to_string().chars().map(raised)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_have_true_signs_and_no_negative_zero() {
        let words = Words::new(Language::ENGLISH, Arc::default(), Some(','));
        assert_eq!(words.number(-12.345, 1), "−12,3");
        assert_eq!(words.number(-0.04, 1), "0,0");
        assert_eq!(words.number(0.5, 0), "1");
        assert_eq!(words.short(0.1 + 0.2), "0,3");
        assert_eq!(words.scientific(6.62e-4, 3), "6,62\u{a0}×\u{a0}10⁻⁴");
        assert_eq!(plain_number(-0.00123, 4), "-0.0012");
    }
}
