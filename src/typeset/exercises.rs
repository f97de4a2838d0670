//! A worksheet's pages: questions with room to work, or their key.

use super::Setup;
use super::layout::{Align, Blocks, Lines, Page};
use crate::compose::{Exercise, Exercises, Section, Strip};
use crate::error::Result;
use crate::locale::say;
use crate::plot::{CAP_HEIGHT, Point, Rect, TextStyle};

/// In scaled millimetres.
const LEAST_WORKING: f64 = 30.0;
const MOST_WORKING: f64 = 110.0;
const INDENT: f64 = 8.0;
/// Above what a question is given, and that type's size in points.
const AID_GAP: f64 = 2.2;
const AID_POINTS: f64 = 8.4;

impl Setup<'_> {
    pub fn exercise_pages(&self, section: &Section<'_>, exercises: &Exercises) -> Result<Vec<Page>> {
        let frame = self.section_frame(section, self.orientations(false)[0])?;
        let (scale, is_key) = (self.scale(), exercises.fields.is_empty());
        let mut page = frame.page.clone();
        let mut room = frame.body();
        room.y0 = self.blanks(
            &exercises.fields.iter().map(|field| (field.clone(), String::new())).collect::<Vec<_>>(),
            room,
            &mut page.blocks,
        );
        let least = if is_key { 0.0 } else { LEAST_WORKING * scale };
        let height = |item: &Exercise| self.exercise(0, item, room, least, &mut Blocks::default()) - room.y0;
        let heights: Vec<f64> = exercises.items.iter().map(height).collect();
        // The least height that needs no more pages spreads the questions evenly.
        let needed = page_starts(&heights, room.height()).len();
        let tried =
            (50..=100).map(|percent| page_starts(&heights, room.height() * f64::from(percent) / 100.0));
        let starts = tried.into_iter().find(|starts| starts.len() == needed).unwrap_or_default();
        let fill = |(&start, end): (&usize, usize)| {
            let spare =
                (room.height() - heights[start..end].iter().sum::<f64>()).max(0.0) / (end - start) as f64;
            let working = (least + spare).min(if is_key { 9.0 } else { MOST_WORKING } * scale);
            let mut page = page.clone();
            (start..end).fold(room.y0, |y, i| {
                self.exercise(i + 1, &exercises.items[i], Rect { y0: y, ..room }, working, &mut page.blocks)
            });
            page
        };
        Ok(starts.iter().zip(starts.iter().skip(1).copied().chain([heights.len()])).map(fill).collect())
    }

    /// Sets one exercise from the top of `room`; returns the y below it.
    fn exercise(&self, number: usize, item: &Exercise, room: Rect, working: f64, blocks: &mut Blocks) -> f64 {
        let scale = self.scale();
        let (style, x, width) = (self.style(10.0), room.x0 + INDENT * scale, room.width() - INDENT * scale);
        let top = room.y0 + 3.2 * scale;
        blocks.rule("light", (room.x0, room.x1), room.y0);
        blocks.texts.push(Lines::new(
            "accent",
            &[number.to_string()],
            style.bold(),
            Point::new(room.x0, top),
            INDENT * scale,
        ));
        let question = Lines::new(
            "body",
            &self.shaper.wrap(&item.question, style, width),
            style,
            Point::new(x, top),
            width,
        );
        let mut y = question.bottom() + 1.0 * scale;
        blocks.texts.push(question);
        for given in &item.given {
            let style = self.style(AID_POINTS);
            let corner = Point::new(x, y + AID_GAP * scale);
            let lines = Lines::new("subtitle", &self.shaper.wrap(given, style, width), style, corner, width);
            y = lines.bottom() + 0.5 * scale;
            blocks.texts.push(lines);
        }
        if let Some(strip) = &item.strip {
            y = self.strip(strip, Point::new(x, y + AID_GAP * scale), width, blocks);
        }
        let letters = say!(self.words, "step-letters");
        for (index, step) in item.steps.iter().enumerate() {
            let (style, indent) = (self.style(9.6), 6.0 * scale);
            let corner = Point::new(x, y + 2.9 * scale);
            let letter = letters.split_whitespace().nth(index).map_or((index + 1).to_string(), String::from);
            blocks.texts.push(Lines::new("subtitle", &[format!("{letter})")], style, corner, indent));
            let lines = Lines::new(
                "answer",
                &self.shaper.wrap(step, style, width - indent),
                style,
                corner + (indent, 0.0),
                width - indent,
            );
            y = lines.bottom();
            blocks.texts.push(lines);
        }
        self.blanks(&item.blanks, Rect::new(x, y + working, room.x1, room.y1), blocks)
            .max(y + working + 3.5 * scale)
    }

    /// A two-row table from `corner`, in type that lets it fit `room`; returns the y below it.
    fn strip(&self, strip: &Strip, corner: Point, room: f64, blocks: &mut Blocks) -> f64 {
        let columns = || [&strip.headings].into_iter().chain(&strip.columns);
        let width_in = |style: TextStyle, texts: &[String; 2]| {
            self.shaper.width(&texts[0], style).max(self.shaper.width(&texts[1], style)) + 1.4 * style.size()
        };
        let natural: f64 = columns().map(|texts| width_in(self.style(AID_POINTS), texts)).sum();
        let style = self.style(AID_POINTS * (room / natural).min(1.0));
        let row_height = 1.55 * style.size();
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
        let (style, scale) = (self.style(8.4), self.scale());
        let needs = |(label, unit): &(String, String)| {
            self.shaper.width(label, style) + self.shaper.width(unit, style) + 24.0 * scale
        };
        let most = ((room.width() / blanks.iter().map(needs).fold(1.0, f64::max)) as usize).max(1);
        let across = blanks.len().div_ceil(blanks.len().div_ceil(most).max(1)).max(1);
        let (pitch, mut y) = ((room.width() + 4.0 * scale) / across as f64, room.y0);
        for row in blanks.chunks(across) {
            for (index, (label, unit)) in row.iter().enumerate() {
                let (corner, width) =
                    (Point::new(room.x0 + index as f64 * pitch, y + 4.5 * scale), pitch - 4.0 * scale);
                let text =
                    |text: &String| Lines::new("subtitle", std::slice::from_ref(text), style, corner, width);
                let ends = (
                    self.shaper.width(label, style) + 1.5 * scale,
                    width - self.shaper.width(unit, style) - 1.5 * scale,
                );
                blocks.rule(
                    "light",
                    (corner.x + ends.0, corner.x + ends.1),
                    text(label).bottom() + 0.4 * scale,
                );
                blocks.texts.extend([text(label), text(unit).aligned(Align::Right)]);
            }
            y += 8.0 * scale;
        }
        if blanks.is_empty() { y } else { y + 3.0 * scale }
    }
}

fn page_starts(heights: &[f64], capacity: f64) -> Vec<usize> {
    let mut used = f64::INFINITY;
    let starts_page = |&index: &usize| {
        let is_full = used + heights[index] > capacity;
        used = if is_full { heights[index] } else { used + heights[index] };
        is_full
    };
    (0..heights.len()).filter(starts_page).collect()
}
