//! The foot of a page: notes, formulas, imprint and page number.

use super::Setup;
use super::layout::{Align, Foot, Lines, NotePiece};
use super::measures::foot::{
    ABOVE_IMPRINT_EMS, BELOW_RULE_EMS, BESIDE_NUMBER, BETWEEN_FORMULAS_EMS, BRIEF_POINTS, DESCENT_EMS,
    FORMULA_PITCH_EMS, FULL_POINTS, LONG_FORMULA_EMS, POCKET_POINTS,
};
use crate::compose::Note;
use crate::locale::{TIE, say};
use crate::plot::{CAP_HEIGHT, Point, Rect, TextStyle, with_directions};
use crate::settings::Notes;

impl Setup<'_> {
    fn notes_style(&self) -> TextStyle {
        let points = match self.notes {
            _ if self.page.is_pocket_sized() => POCKET_POINTS,
            Notes::Full => FULL_POINTS * self.scale().max(1.0),
            Notes::Brief | Notes::None => BRIEF_POINTS * self.scale(),
        };
        self.style(points).sized(points)
    }

    /// At the bottom of `inner`.
    pub fn foot(&self, notes: &[Note], inner: Rect) -> Foot {
        let style = self.notes_style();
        let em = style.size();
        let most_pages = if self.page.is_pocket_sized() { 88 } else { 8888 };
        let widest_number = say!(self.words, "page", number = most_pages, count = most_pages);
        let number_width = self.shaper.width(&widest_number, style) + BESIDE_NUMBER;
        let imprint_width = inner.width() - number_width;
        let imprint = self.shaper.wrap(&self.imprint, style, imprint_width);
        let last_top = inner.y1 - (CAP_HEIGHT + DESCENT_EMS) * em;
        let imprint_top = last_top - imprint.len().saturating_sub(1) as f64 * style.pitch();

        // A card has no line to spare, so its page number stands beside the last line of its notes.
        let shares_line = (self.page.is_pocket_sized() || self.page.is_bare()) && imprint.is_empty();
        let lines = self.note_lines(
            notes,
            style,
            if shares_line && !self.page.is_bare() { imprint_width } else { inner.width() },
        );
        let pitch = |line: &[NotePiece]| {
            let has_formula = line.iter().any(|piece| matches!(piece, NotePiece::Maths(_)));
            if has_formula { FORMULA_PITCH_EMS * em } else { style.pitch() }
        };
        let notes_height: f64 = lines.iter().map(|line| pitch(line)).sum();
        let last_baseline = match (shares_line && !lines.is_empty(), lines.is_empty()) {
            (true, _) => last_top + CAP_HEIGHT * em,
            (false, true) => imprint_top - BELOW_RULE_EMS * em,
            (false, false) => imprint_top - ABOVE_IMPRINT_EMS * em,
        };
        let mut baseline = last_baseline - notes_height;
        let area = Rect { y0: baseline - BELOW_RULE_EMS * em, ..inner };
        let mut notes = Vec::new();
        for line in lines {
            baseline += pitch(&line);
            notes.push((baseline, line));
        }
        let number_corner = Point::new(inner.x1 - number_width, last_top);
        Foot {
            area: area.into(),
            size: style.points,
            notes,
            imprint: Lines::new("imprint", &imprint, style, Point::new(inner.x0, imprint_top), imprint_width),
            number: Lines::new("imprint", &[], style, number_corner, number_width).aligned(Align::Right),
        }
    }

    /// The words as one paragraph, then the formulas packed into lines.
    fn note_lines(&self, notes: &[Note], style: TextStyle, width: f64) -> Vec<Vec<NotePiece>> {
        let mut words = Vec::new();
        let mut formulas =
            FormulaLines { lines: Vec::new(), width, gap: BETWEEN_FORMULAS_EMS * style.size(), used: 0.0 };
        let mut pieces = Vec::new();
        for note in notes {
            match note {
                Note::Ranked(..) => debug_assert!(false, "notes are chosen before they are set"),
                Note::Text(text) => words.push(text.as_str()),
                Note::Caption(text) => {
                    let caption = format!("{text}: ");
                    pieces = vec![(self.shaper.width(&caption, style), NotePiece::Text(caption))];
                }
                Note::Maths(formula) => {
                    for piece in formula {
                        pieces.push((maths_width(piece) * style.size(), NotePiece::Maths(piece.clone())));
                    }
                    formulas.add(std::mem::take(&mut pieces));
                }
            }
        }
        let text = words.join(" ").replace(" = ", &format!("{TIE}={TIE}"));
        let paragraph = self.shaper.wrap(&text, style, width);
        let as_line = |line: &String| vec![NotePiece::Text(with_directions(line).into_owned())];
        paragraph.iter().map(as_line).chain(formulas.lines).collect()
    }
}

struct FormulaLines {
    lines: Vec<Vec<NotePiece>>,
    width: f64,
    gap: f64,
    /// Of the last line's width.
    used: f64,
}

impl FormulaLines {
    /// A formula shares a line only if it fits there whole. Each piece comes with its width.
    fn add(&mut self, pieces: Vec<(f64, NotePiece)>) {
        let whole: f64 = pieces.iter().map(|(needed, _)| needed).sum();
        let mut line = Vec::new();
        if let Some(last) = self.lines.pop_if(|_| self.used + self.gap + whole <= self.width) {
            line = last;
            line.push(NotePiece::Gap(self.gap));
            self.used += self.gap;
        } else {
            self.used = 0.0;
        }
        for (needed, piece) in pieces {
            if self.used + needed > self.width && self.used > 0.0 {
                self.lines.push(line);
                // The empty string makes a leading sign an operator.
                line = vec![NotePiece::Gap(self.gap), NotePiece::Maths("\"\"".into())];
                self.used = self.gap;
            }
            self.used += needed;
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
    pieces.iter().map(|piece| maths_width(piece)).sum::<f64>() > LONG_FORMULA_EMS
}

/// A generous estimate, in ems, of a piece of maths that is set on one line.
fn maths_width(source: &str) -> f64 {
    let named = ["gamma", "lambda", "sigma", "epsilon", "rho", "Gamma", "integral", "dif"];
    let plain = [("times", "+"), ("quad", "m"), ("\\/", "/")]
        .iter()
        .fold(source.to_owned(), |text, (name, stand_in)| text.replace(name, stand_in));
    let plain = named.iter().fold(plain, |text, name| text.replace(name, "d"));
    // A script is one character, one string or one bracket.
    let mut total = 0.0;
    let mut depth = 0;
    let mut is_quoted = false;
    let mut in_script = false;
    for c in plain.chars() {
        let width = match c {
            '"' | ' ' | '^' | '_' => 0.0,
            '(' | ')' if in_script && depth == usize::from(c == ')') => 0.0,
            '+' | '−' | '-' if in_script => 0.84,
            '+' | '−' | '-' => 1.29,
            '=' | '≈' | '<' | ':' => 1.4,
            '.' | '\'' | 'l' | 'i' => 0.33,
            '(' | ')' | '/' | ',' | 't' => 0.48,
            'W' | 'm' => 1.08,
            'A'..='Z' | 'w' => 0.8,
            _ => 0.64,
        };
        total += if in_script { 0.8 * width } else { width };
        is_quoted ^= c == '"';
        depth = match c {
            '(' if in_script => depth + 1,
            ')' if in_script => depth.saturating_sub(1),
            _ => depth,
        };
        in_script = c == '^' || c == '_' || in_script && (is_quoted || depth > 0);
    }
    1.03 * total
}
