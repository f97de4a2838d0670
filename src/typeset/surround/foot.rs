//! The foot of a page: notes, formulas, imprint and page number.

use super::formulas::{FormulaLines, MeasuredPiece};
use crate::compose::Note;
use crate::locale::{TIE, say};
use crate::plot::{CAP_HEIGHT, Point, Rect, TextStyle, with_directions};
use crate::settings::Notes;
use crate::typeset::layout::{Align, Foot, Lines, NotePiece};
use crate::typeset::measures::foot::{
    ABOVE_IMPRINT_EMS, BELOW_RULE_EMS, BESIDE_NUMBER, BETWEEN_FORMULAS_EMS, BRIEF_POINTS, DESCENT_EMS,
    FORMULA_PITCH_EMS, FULL_POINTS, POCKET_POINTS, WIDEST_PAGE_NUMBER, WIDEST_POCKET_PAGE_NUMBER,
};
use crate::typeset::setup::Setup;

impl Setup<'_> {
    /// The foot at the bottom of `inner`. Its page number is still empty.
    pub fn foot(&self, notes: &[Note], inner: Rect) -> Foot {
        let style = self.notes_style();
        let em = style.size();
        let number_width = self.page_number_width(style);
        let imprint_width = inner.width() - number_width;
        let imprint = self.shaper.wrap(&self.imprint, style, imprint_width);
        let last_line_top = inner.y1 - (CAP_HEIGHT + DESCENT_EMS) * em;
        let imprint_top = last_line_top - imprint.len().saturating_sub(1) as f64 * style.pitch();

        // A card is short of room, so its page number stands beside the last line of its notes.
        let notes_take_last_line = (self.page.is_pocket_sized() || self.page.is_bare()) && imprint.is_empty();
        let has_number_beside_notes = notes_take_last_line && !self.page.is_bare();
        let notes_width = if has_number_beside_notes { imprint_width } else { inner.width() };
        let lines = self.note_lines(notes, style, notes_width);
        let last_baseline = if lines.is_empty() {
            imprint_top - BELOW_RULE_EMS * em
        } else if notes_take_last_line {
            last_line_top + CAP_HEIGHT * em
        } else {
            imprint_top - ABOVE_IMPRINT_EMS * em
        };
        let notes_height: f64 = lines.iter().map(|line| line_pitch(line, style)).sum();
        let mut baseline = last_baseline - notes_height;
        let area = Rect { y0: baseline - BELOW_RULE_EMS * em, ..inner };
        let mut notes = Vec::new();
        for line in lines {
            baseline += line_pitch(&line, style);
            notes.push((baseline, line));
        }
        let number_corner = Point::new(inner.x1 - number_width, last_line_top);
        Foot {
            area: area.into(),
            size: style.points,
            notes,
            imprint: Lines::new("imprint", &imprint, style, Point::new(inner.x0, imprint_top), imprint_width),
            number: Lines::new("imprint", &[], style, number_corner, number_width).aligned(Align::Right),
        }
    }

    fn notes_style(&self) -> TextStyle {
        let points = match self.notes {
            _ if self.page.is_pocket_sized() => POCKET_POINTS,
            Notes::Full => FULL_POINTS * self.scale().max(1.0),
            Notes::Brief | Notes::None => BRIEF_POINTS * self.scale(),
        };
        self.style(points).sized(points)
    }

    fn page_number_width(&self, style: TextStyle) -> f64 {
        let widest = if self.page.is_pocket_sized() { WIDEST_POCKET_PAGE_NUMBER } else { WIDEST_PAGE_NUMBER };
        self.shaper.width(&say!(self.words, "page", number = widest, count = widest), style) + BESIDE_NUMBER
    }

    /// The words as one paragraph, then the formulas packed into lines.
    fn note_lines(&self, notes: &[Note], style: TextStyle, width: f64) -> Vec<Vec<NotePiece>> {
        let mut sentences = Vec::new();
        let mut formulas = FormulaLines::new(width, BETWEEN_FORMULAS_EMS * style.size());
        let mut formula = Vec::new();
        for note in notes {
            match note {
                Note::Ranked(..) => debug_assert!(false, "notes are chosen before they are set"),
                Note::Text(text) => sentences.push(text.as_str()),
                Note::Caption(text) => {
                    let caption = format!("{text}: ");
                    let width = self.shaper.width(&caption, style);
                    formula = vec![MeasuredPiece { piece: NotePiece::Text(caption), width }];
                }
                Note::Maths(sources) => {
                    formula.extend(sources.iter().map(|source| MeasuredPiece::maths(source, style.size())));
                    formulas.add(std::mem::take(&mut formula));
                }
            }
        }
        let text = sentences.join(" ").replace(" = ", &format!("{TIE}={TIE}"));
        let mut lines = Vec::new();
        for line in self.shaper.wrap(&text, style, width) {
            lines.push(vec![NotePiece::Text(with_directions(&line).into_owned())]);
        }
        lines.extend(formulas.lines);
        lines
    }
}

fn line_pitch(line: &[NotePiece], style: TextStyle) -> f64 {
    let has_formula = line.iter().any(|piece| matches!(piece, NotePiece::Maths(_)));
    if has_formula { FORMULA_PITCH_EMS * style.size() } else { style.pitch() }
}
