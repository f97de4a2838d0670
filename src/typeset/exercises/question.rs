//! One question: its text, its aids, and room to work in or its answer.

use std::slice;

use crate::compose::{Blank, Exercise, ValueTable, Working};
use crate::locale::say;
use crate::math::Interval;
use crate::plot::{CAP_HEIGHT, Point, Rect, Size, TextStyle, Vec2};
use crate::typeset::layout::{Align, Blocks, Lines};
use crate::typeset::measures::exercise::{
    ABOVE_AID, ABOVE_QUESTION, ABOVE_STEP, AID_POINTS, BELOW_AID, BELOW_QUESTION, BELOW_WORKING,
    FEWEST_ADDED_LINES, INDENT, LINE_PITCH, QUESTION_POINTS, STEP_INDENT, STEP_POINTS, VALUE_TABLE_GAP_EMS,
    VALUE_TABLE_PITCH_EMS, WORKING_ROOM, WORKING_ROOM_UNDER_TABLE,
};
use crate::typeset::piece::Piece;
use crate::typeset::setup::Setup;

impl Setup<'_> {
    /// The piece has `added_height` millimetres more than the least room to work in.
    pub fn question_piece(&self, number: usize, exercise: &Exercise, width: f64, added_height: f64) -> Piece {
        let mut writer = QuestionWriter {
            setup: self,
            span: Interval::new(INDENT * self.scale(), width),
            y: 0.0,
            blocks: Blocks::default(),
        };
        writer.question(number, &exercise.question);
        writer.given(&exercise.given);
        if let Some(value_table) = &exercise.value_table {
            writer.value_table(value_table);
        }
        writer.steps(&exercise.steps);
        writer.least_room_to_work(exercise);
        writer.added_room(added_height);
        writer.blanks(&exercise.blanks);
        Piece { size: Size::new(width, writer.y), blocks: writer.blocks, figure: None }
    }
}

/// Places the parts of a question one below another.
struct QuestionWriter<'a> {
    setup: &'a Setup<'a>,
    /// From the indent, which holds the number, to the right side.
    span: Interval,
    /// The bottom of what has been placed.
    y: f64,
    blocks: Blocks,
}

impl QuestionWriter<'_> {
    fn scaled(&self, length: f64) -> f64 {
        length * self.setup.scale()
    }

    fn paragraph(&mut self, role: &'static str, text: &str, points: f64, corner: Point) {
        let lines =
            self.setup.paragraph(role, text, self.setup.style(points), corner, self.span.to - corner.x);
        self.y = lines.bottom();
        self.blocks.texts.push(lines);
    }

    fn question(&mut self, number: usize, text: &str) {
        self.blocks.rule("light", Interval::new(0.0, self.span.to), 0.0);
        let top = self.scaled(ABOVE_QUESTION);
        let style = self.setup.style(QUESTION_POINTS).bold();
        let number = Lines::new("accent", &[number.to_string()], style, Point::new(0.0, top), self.span.from);
        self.blocks.texts.push(number);
        self.paragraph("body", text, QUESTION_POINTS, Point::new(self.span.from, top));
        self.y += self.scaled(BELOW_QUESTION);
    }

    fn given(&mut self, texts: &[String]) {
        for text in texts {
            let corner = Point::new(self.span.from, self.y + self.scaled(ABOVE_AID));
            self.paragraph("subtitle", text, AID_POINTS, corner);
            self.y += self.scaled(BELOW_AID);
        }
    }

    /// A table of two rows. Its type shrinks if it is too wide.
    fn value_table(&mut self, value_table: &ValueTable) {
        let setup = self.setup;
        let columns = || [&value_table.headings].into_iter().chain(&value_table.columns);
        let column_width = |[upper, lower]: &[String; 2], style: TextStyle| {
            setup.shaper.width(upper, style).max(setup.shaper.width(lower, style))
                + VALUE_TABLE_GAP_EMS * style.size()
        };
        let natural_width: f64 = columns().map(|cells| column_width(cells, setup.style(AID_POINTS))).sum();
        let style = setup.style(AID_POINTS * (self.span.length() / natural_width).min(1.0));
        let row_height = VALUE_TABLE_PITCH_EMS * style.size();
        let top = self.y + self.scaled(ABOVE_AID);
        let row_top = |row: usize| top + row as f64 * row_height;
        let above_text = (row_height - CAP_HEIGHT * style.size()) / 2.0;
        let mut x = self.span.from;
        for (index, cells) in columns().enumerate() {
            let width = column_width(cells, style);
            let (role, align) = if index == 0 { ("subtitle", Align::Left) } else { ("body", Align::Right) };
            for (row, text) in cells.iter().enumerate() {
                let corner = Point::new(x, row_top(row) + above_text);
                self.blocks
                    .texts
                    .push(Lines::new(role, slice::from_ref(text), style, corner, width).aligned(align));
            }
            x += width;
        }
        for row in 0..=2 {
            self.blocks.rule("hair", Interval::new(self.span.from, x), row_top(row));
        }
        self.y = row_top(2);
    }

    /// The steps of the answer, which are lettered if there are several.
    fn steps(&mut self, steps: &[String]) {
        let letters = say!(self.setup.words, "step-letters");
        for (index, step) in steps.iter().enumerate() {
            let mut corner = Point::new(self.span.from, self.y + self.scaled(ABOVE_STEP));
            if steps.len() > 1 {
                let label = match letters.split_whitespace().nth(index) {
                    Some(letter) => format!("{letter})"),
                    None => format!("{})", index + 1),
                };
                let indent = self.scaled(STEP_INDENT);
                self.blocks.texts.push(Lines::new(
                    "subtitle",
                    &[label],
                    self.setup.style(STEP_POINTS),
                    corner,
                    indent,
                ));
                corner += Vec2::new(indent, 0.0);
            }
            self.paragraph("answer", step, STEP_POINTS, corner);
        }
    }

    fn least_room_to_work(&mut self, exercise: &Exercise) {
        match exercise.working {
            Working::Elsewhere => {}
            Working::Arithmetic if exercise.value_table.is_some() => {
                self.y += self.scaled(WORKING_ROOM_UNDER_TABLE)
            }
            Working::Arithmetic => self.y += self.scaled(WORKING_ROOM),
            Working::Lines(count) => {
                for _ in 0..count {
                    self.y += self.scaled(LINE_PITCH);
                    self.blocks.rule("hair", self.span, self.y);
                }
            }
        }
    }

    /// Much empty room looks like a mistake, so it gets lines to write on.
    fn added_room(&mut self, height: f64) {
        let line_count = (height / self.scaled(LINE_PITCH)) as usize;
        if line_count >= FEWEST_ADDED_LINES {
            for line in 1..=line_count {
                self.blocks.rule("hair", self.span, self.y + self.scaled(line as f64 * LINE_PITCH));
            }
        }
        self.y += height;
    }

    fn blanks(&mut self, blanks: &[Blank]) {
        let room = Rect::new(self.span.from, self.y, self.span.to, self.y);
        let bottom = self.setup.place_blanks(blanks, room, &mut self.blocks);
        self.y = bottom.max(self.y + self.scaled(BELOW_WORKING));
    }
}
