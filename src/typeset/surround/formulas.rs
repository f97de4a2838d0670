//! Estimates the width of the formulas in the foot, and packs them into lines.

use crate::compose::Note;
use crate::typeset::layout::NotePiece;
use crate::typeset::measures::foot::LONG_FORMULA_EMS;

/// Names in Typst's maths, each with a character that is about as wide as its symbol.
const SYMBOLS: [(&str, &str); 11] = [
    ("times", "+"),
    ("quad", "m"),
    ("\\/", "/"),
    ("gamma", "d"),
    ("lambda", "d"),
    ("sigma", "d"),
    ("epsilon", "d"),
    ("rho", "d"),
    ("Gamma", "d"),
    ("integral", "d"),
    ("dif", "d"),
];
/// The size of a subscript or superscript, as a share of the formula's.
const SCRIPT_SCALE: f64 = 0.8;
/// An estimate must never be too small.
const SAFETY_FACTOR: f64 = 1.03;

/// A part of a formula, or its caption. A line may break between two of them.
pub struct MeasuredPiece {
    pub piece: NotePiece,
    pub width: f64,
}

impl MeasuredPiece {
    pub fn maths(source: &str, em: f64) -> Self {
        Self { piece: NotePiece::Maths(source.to_owned()), width: width_in_ems(source) * em }
    }
}

pub struct FormulaLines {
    pub lines: Vec<Vec<NotePiece>>,
    width: f64,
    /// Between two formulas, and before the rest of one that was broken.
    gap: f64,
    last_line_width: f64,
}

impl FormulaLines {
    pub fn new(width: f64, gap: f64) -> Self {
        Self { lines: Vec::new(), width, gap, last_line_width: 0.0 }
    }

    /// A formula shares a line only if it fits there whole.
    pub fn add(&mut self, formula: Vec<MeasuredPiece>) {
        let whole_width: f64 = formula.iter().map(|piece| piece.width).sum();
        let mut line = Vec::new();
        if self.last_line_width + self.gap + whole_width <= self.width
            && let Some(last) = self.lines.pop()
        {
            line = last;
            line.push(NotePiece::Gap(self.gap));
            self.last_line_width += self.gap;
        } else {
            self.last_line_width = 0.0;
        }
        for MeasuredPiece { piece, width } in formula {
            if self.last_line_width + width > self.width && self.last_line_width > 0.0 {
                self.lines.push(line);
                // After an empty string, Typst spaces a leading plus or minus as an operator.
                line = vec![NotePiece::Gap(self.gap), NotePiece::Maths("\"\"".into())];
                self.last_line_width = self.gap;
            }
            self.last_line_width += width;
            match (line.last_mut(), piece) {
                (Some(NotePiece::Maths(before)), NotePiece::Maths(more)) => before.extend([" ", &more]),
                (_, piece) => line.push(piece),
            }
        }
        self.lines.push(line);
    }
}

pub fn is_long_formula(note: &Note) -> bool {
    let Note::Maths(pieces) = note else { return false };
    pieces.iter().map(|piece| width_in_ems(piece)).sum::<f64>() > LONG_FORMULA_EMS
}

/// A generous estimate for a piece of maths that is set on one line.
fn width_in_ems(source: &str) -> f64 {
    let mut plain = source.to_owned();
    for (name, character) in SYMBOLS {
        plain = plain.replace(name, character);
    }
    let mut total = 0.0;
    // A subscript or superscript is one character, one string, or one pair of brackets.
    let mut in_script = false;
    let mut in_string = false;
    let mut open_brackets = 0_usize;
    for character in plain.chars() {
        total += if in_script {
            SCRIPT_SCALE * width_in_script(character, open_brackets)
        } else {
            character_width(character)
        };
        match character {
            '"' => in_string = !in_string,
            '(' if in_script => open_brackets += 1,
            ')' if in_script => open_brackets = open_brackets.saturating_sub(1),
            _ => {}
        }
        let script_goes_on = in_script && (in_string || open_brackets > 0);
        in_script = matches!(character, '^' | '_') || script_goes_on;
    }
    SAFETY_FACTOR * total
}

/// In ems, with the space around an operator.
fn character_width(character: char) -> f64 {
    match character {
        '"' | ' ' | '^' | '_' => 0.0,
        '+' | '−' | '-' => 1.29,
        '=' | '≈' | '<' | ':' => 1.4,
        '.' | '\'' | 'l' | 'i' => 0.33,
        '(' | ')' | '/' | ',' | 't' => 0.48,
        'W' | 'm' => 1.08,
        'A'..='Z' | 'w' => 0.8,
        _ => 0.64,
    }
}

/// A script's outer brackets are not shown, and its signs have no space around them.
fn width_in_script(character: char, open_brackets: usize) -> f64 {
    match character {
        '(' if open_brackets == 0 => 0.0,
        ')' if open_brackets == 1 => 0.0,
        '+' | '−' | '-' => 0.84,
        _ => character_width(character),
    }
}
