//! A worksheet's pages: questions with room to work, or their key.

use std::ops::Range;

use super::Setup;
use super::layout::{Align, Blocks, Layout, Lines};
use super::measures::{blank, exercise};
use super::piece::Piece;
use crate::compose::{Exercise, Exercises, Section, Strip, Working};
use crate::error::Result;
use crate::locale::say;
use crate::plot::{CAP_HEIGHT, Point, Rect, Size, TextStyle, Vec2};

/// A question and its aids or answers, set from a top of 0.
struct Statement {
    blocks: Blocks,
    height: f64,
}

impl Setup<'_> {
    pub fn exercise_pages(&self, section: &Section<'_>, exercises: &Exercises) -> Result<Vec<Layout>> {
        let scale = self.scale();
        let surround = self.section_surround(section, self.orientations(false)[0])?;
        let room = surround.body();
        let mut lead = Blocks::default();
        let top = self.lead(&exercises.fields, section.remark.as_deref(), room, &mut lead);
        let numbered: Vec<(usize, &Exercise)> = (exercises.first_number..).zip(&exercises.items).collect();
        let least = |&(number, item): &(usize, &Exercise)| {
            self.exercise_piece(number, item, room.width(), 0.0).size.height
        };
        let mut heights: Vec<f64> = numbered.iter().map(least).collect();
        heights[0] += top - room.y0;
        let is_key = exercises.fields.is_empty();
        let pages =
            if is_key { full_pages(&heights, room.height()) } else { even_pages(&heights, room.height()) };
        let share =
            |item: &Exercise| if item.working == Working::Sums { 1.0 } else { exercise::SHARE_WITHOUT_SUMS };
        let page = |on_page: Range<usize>| {
            let spare = (room.height() - heights[on_page.clone()].iter().sum::<f64>()).max(0.0);
            let shares: f64 = exercises.items[on_page.clone()].iter().map(share).sum();
            let added = |item: &Exercise| {
                let most = if is_key { exercise::MOST_ADDED_IN_KEY } else { exercise::MOST_ADDED };
                (spare * share(item) / shares).min(most * scale)
            };
            let mut layout = surround.layout.clone();
            let mut y = room.y0;
            if on_page.start == 0 {
                layout.blocks = lead.clone();
                y = top;
            }
            for &(number, item) in &numbered[on_page] {
                let piece = self.exercise_piece(number, item, room.width(), added(item));
                layout.blocks.append(piece.blocks.moved(Vec2::new(room.x0, y)));
                y += piece.size.height;
            }
            layout
        };
        Ok(pages.into_iter().map(page).collect())
    }

    /// The lines for a student's name, and the user's note, from the top of `room`; returns the y below them.
    pub fn lead(&self, fields: &[String], remark: Option<&str>, room: Rect, blocks: &mut Blocks) -> f64 {
        let fields: Vec<_> = fields.iter().map(|field| (field.clone(), String::new())).collect();
        let top = self
            .blanks(&fields, Rect { y0: room.y0 - blank::RAISED_FIELDS * self.scale(), ..room }, blocks)
            .max(room.y0);
        top + self.remark(remark, Rect { y0: top, ..room }, blocks)
    }

    /// With `added` millimetres more than the least room to work in.
    pub fn exercise_piece(&self, number: usize, item: &Exercise, width: f64, added: f64) -> Piece {
        let scale = self.scale();
        let Statement { mut blocks, height } = self.statement(number, item, Rect::new(0.0, 0.0, width, 0.0));
        let left = exercise::INDENT * scale;
        let mut y = height;
        match item.working {
            Working::Elsewhere => {}
            // A strip of figures leaves room beside it.
            Working::Sums => {
                y += if item.strip.is_some() { exercise::SUMS_BY_STRIP } else { exercise::SUMS } * scale
            }
            Working::Lines(count) => {
                for _ in 0..count {
                    y += exercise::LINE_PITCH * scale;
                    blocks.rule("hair", (left, width), y);
                }
            }
        }
        // Room that would gape is ruled to write on.
        let lines = (added / (exercise::LINE_PITCH * scale)) as usize;
        if lines >= exercise::FEWEST_ADDED_LINES {
            for line in 1..=lines {
                blocks.rule("hair", (left, width), y + line as f64 * exercise::LINE_PITCH * scale);
            }
        }
        y += added;
        let bottom = self
            .blanks(&item.blanks, Rect::new(left, y, width, y), &mut blocks)
            .max(y + exercise::BELOW_WORKING * scale);
        Piece { size: Size::new(width, bottom), blocks, drawn: None }
    }

    fn statement(&self, number: usize, item: &Exercise, room: Rect) -> Statement {
        let scale = self.scale();
        let indent = exercise::INDENT * scale;
        let x = room.x0 + indent;
        let mut blocks = Blocks::default();
        let paragraph = |role: &'static str, text: &str, points: f64, corner: Point| {
            let style = self.style(points);
            let width = room.x1 - corner.x;
            Lines::new(role, &self.shaper.wrap(text, style, width), style, corner, width)
        };
        blocks.rule("light", (room.x0, room.x1), 0.0);
        let top = exercise::ABOVE_QUESTION * scale;
        let number_style = self.style(exercise::QUESTION_POINTS).bold();
        blocks.texts.push(Lines::new(
            "accent",
            &[number.to_string()],
            number_style,
            Point::new(room.x0, top),
            indent,
        ));
        let question = paragraph("body", &item.question, exercise::QUESTION_POINTS, Point::new(x, top));
        let mut y = question.bottom() + exercise::BELOW_QUESTION * scale;
        blocks.texts.push(question);
        for given in &item.given {
            let lines = paragraph(
                "subtitle",
                given,
                exercise::AID_POINTS,
                Point::new(x, y + exercise::ABOVE_AID * scale),
            );
            y = lines.bottom() + exercise::BELOW_AID * scale;
            blocks.texts.push(lines);
        }
        if let Some(strip) = &item.strip {
            y = self.strip(strip, Point::new(x, y + exercise::ABOVE_AID * scale), room.x1 - x, &mut blocks);
        }
        let letters = say!(self.words, "step-letters");
        let step_indent = exercise::STEP_INDENT * scale;
        for (index, step) in item.steps.iter().enumerate() {
            let corner = Point::new(x, y + exercise::ABOVE_STEP * scale);
            let letter = letters.split_whitespace().nth(index).map_or((index + 1).to_string(), String::from);
            let style = self.style(exercise::STEP_POINTS);
            let indent = if item.steps.len() > 1 { step_indent } else { 0.0 };
            if indent > 0.0 {
                blocks.texts.push(Lines::new("subtitle", &[format!("{letter})")], style, corner, indent));
            }
            let lines = paragraph("answer", step, exercise::STEP_POINTS, corner + (indent, 0.0));
            y = lines.bottom();
            blocks.texts.push(lines);
        }
        Statement { blocks, height: y }
    }

    /// A two-row table from `corner`, in type that lets it fit `room`; returns the y below it.
    fn strip(&self, strip: &Strip, corner: Point, room: f64, blocks: &mut Blocks) -> f64 {
        let columns = || [&strip.headings].into_iter().chain(&strip.columns);
        let width_in = |style: TextStyle, texts: &[String; 2]| {
            let wider = self.shaper.width(&texts[0], style).max(self.shaper.width(&texts[1], style));
            wider + exercise::STRIP_GAP_EMS * style.size()
        };
        let natural: f64 = columns().map(|texts| width_in(self.style(exercise::AID_POINTS), texts)).sum();
        let style = self.style(exercise::AID_POINTS * (room / natural).min(1.0));
        let row_height = exercise::STRIP_PITCH_EMS * style.size();
        let mut x = corner.x;
        for (index, texts) in columns().enumerate() {
            let width = width_in(style, texts);
            let (role, align) = if index == 0 { ("subtitle", Align::Left) } else { ("body", Align::Right) };
            for (text, row) in texts.iter().zip([0.0, 1.0]) {
                let top = corner.y + row * row_height + (row_height - CAP_HEIGHT * style.size()) / 2.0;
                blocks.texts.push(
                    Lines::new(role, std::slice::from_ref(text), style, Point::new(x, top), width)
                        .aligned(align),
                );
            }
            x += width;
        }
        for row in [0.0, 1.0, 2.0] {
            blocks.rule("hair", (corner.x, x), corner.y + row * row_height);
        }
        corner.y + 2.0 * row_height
    }

    /// Labelled lines to write on, from the top of `room`; returns the y below them.
    fn blanks(&self, blanks: &[(String, String)], room: Rect, blocks: &mut Blocks) -> f64 {
        if blanks.is_empty() {
            return room.y0;
        }
        let scale = self.scale();
        let style = self.style(blank::POINTS);
        let needs = |(label, unit): &(String, String)| {
            self.shaper.width(label, style) + self.shaper.width(unit, style) + blank::LEAST_LINE * scale
        };
        let most_across = ((room.width() / blanks.iter().map(needs).fold(1.0, f64::max)) as usize).max(1);
        let across = blanks.len().div_ceil(blanks.len().div_ceil(most_across));
        let pitch = (room.width() + blank::BETWEEN * scale) / across as f64;
        let width = pitch - blank::BETWEEN * scale;
        let mut y = room.y0;
        for row in blanks.chunks(across) {
            for (index, (label, unit)) in row.iter().enumerate() {
                let corner = Point::new(room.x0 + index as f64 * pitch, y + blank::ABOVE_LABEL * scale);
                let text =
                    |text: &String| Lines::new("subtitle", std::slice::from_ref(text), style, corner, width);
                let start = corner.x + self.shaper.width(label, style) + blank::BESIDE_LINE * scale;
                let end = corner.x + width - self.shaper.width(unit, style) - blank::BESIDE_LINE * scale;
                blocks.rule("light", (start, end), text(label).bottom() + blank::LINE_DROP * scale);
                blocks.texts.extend([text(label), text(unit).aligned(Align::Right)]);
            }
            y += blank::PITCH * scale;
        }
        y + blank::BELOW_ALL * scale
    }
}

/// The items on each page. The least height that needs no more pages spreads them evenly.
fn even_pages(heights: &[f64], capacity: f64) -> Vec<Range<usize>> {
    let fullest = full_pages(heights, capacity);
    let mut tried = (50..100).map(|percent| full_pages(heights, capacity * f64::from(percent) / 100.0));
    tried.find(|pages| pages.len() == fullest.len()).unwrap_or(fullest)
}

fn full_pages(heights: &[f64], capacity: f64) -> Vec<Range<usize>> {
    let mut pages: Vec<Range<usize>> = Vec::new();
    let mut used = 0.0;
    for (index, height) in heights.iter().enumerate() {
        match pages.last_mut() {
            Some(page) if used + height <= capacity => {
                page.end += 1;
                used += height;
            }
            _ => {
                pages.push(index..index + 1);
                used = *height;
            }
        }
    }
    pages
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_page_is_left_with_a_lone_question() {
        assert_eq!(full_pages(&[20.0; 6], 100.0), [0..5, 5..6]);
        assert_eq!(even_pages(&[20.0; 6], 100.0), [0..3, 3..6]);
    }

    #[test]
    fn a_question_taller_than_the_page_gets_one_of_its_own() {
        assert_eq!(even_pages(&[10.0, 150.0, 10.0], 100.0), [0..1, 1..2, 2..3]);
    }
}
