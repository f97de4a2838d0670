//! A booklet's cover and contents.

use super::Setup;
use super::layout::{Align, Layout, Lines};
use super::measures::{contents, cover};
use crate::error::Result;
use crate::locale::say;
use crate::math::{Interval, exp};
use crate::plot::theme::BLUE;
use crate::plot::{Drawing, Figure, Pen, Point, Rect, Size, geometry};

/// One sheet's pages, as they were laid out for its own file.
pub struct Chapter {
    pub title: String,
    pub layouts: Vec<Layout>,
}

impl Chapter {
    pub fn versions(&self) -> usize {
        self.layouts.iter().filter_map(|layout| layout.version).max().unwrap_or(1)
    }

    /// The pages that a student gets, counted from 1. Versions start again when they run out.
    pub fn for_student(&self, student: usize) -> Self {
        let own = (student - 1) % self.versions() + 1;
        let layouts =
            self.layouts.iter().filter(|layout| layout.version.is_none_or(|version| version == own));
        Self { title: self.title.clone(), layouts: layouts.cloned().collect() }
    }
}

impl Setup<'_> {
    /// Binds the chapters behind a cover and contents, and numbers their pages through.
    pub fn booklet(&self, title: &str, site: &str, chapters: Vec<Chapter>) -> Result<Vec<Layout>> {
        let contents =
            Chapter { title: say!(self.words, "contents"), layouts: self.contents(site, &chapters)? };
        let mut layouts = vec![self.cover(title, site)];
        for mut chapter in [contents].into_iter().chain(chapters) {
            chapter.layouts[0].bookmark = Some(chapter.title);
            layouts.append(&mut chapter.layouts);
        }
        self.number(layouts.iter_mut());
        Ok(layouts)
    }

    fn cover(&self, title: &str, site: &str) -> Layout {
        let (mut layout, inner) = self.blank(false);
        let scale = self.scale();
        let room = inner.inset(-cover::INSET * scale);
        let logo_size = self.logo.map(|logo| logo.size(cover::LOGO_HEIGHT * scale));
        layout.logo = logo_size.map(|size| Rect::from_origin_size(room.origin(), size).into());
        let details =
            self.imprint.strip_prefix(title).unwrap_or(&self.imprint).trim_start_matches([' ', '·']);
        let texts = [
            ("title", title, self.style(cover::TITLE_POINTS).bold()),
            ("body", site, self.style(cover::SITE_POINTS)),
            ("subtitle", details, self.style(cover::IMPRINT_POINTS)),
        ];
        let mut y = room.y0 + cover::TITLE_TOP * room.height();
        for (role, text, style) in texts {
            let style =
                self.shaper.shrunk(text, style, cover::MOST_LINES * room.width(), cover::LEAST_POINTS);
            let wrapped = self.shaper.wrap(text, style, room.width());
            let lines = Lines::new(role, &wrapped, style, Point::new(room.x0, y), room.width());
            y = lines.bottom() + cover::BETWEEN_TEXTS * scale;
            layout.blocks.texts.push(lines);
            if role == "title" {
                layout.blocks.rule("heavy", (room.x0, room.x1), y + cover::ABOVE_RULE * scale);
                y += cover::RULE_ROOM * scale;
            }
        }
        let top = (y + cover::ABOVE_ORNAMENT * scale).max(room.y0 + cover::ORNAMENT_TOP * room.height());
        if room.y1 - top < cover::LEAST_ORNAMENT {
            return layout;
        }
        let art = Rect { y0: top, ..room };
        Layout {
            figure: Some(art.into()),
            drawn: Some(self.figure(self.ornament(art.size()), &Default::default())),
            ..layout
        }
    }

    /// The fan of humidity curves that marks a psychrometric chart; an ornament, with no scale.
    fn ornament(&self, size: Size) -> Drawing {
        const CURVES: u32 = 20;
        const STEEPNESS: f64 = 3.4;
        /// The share of the width at which the highest curve leaves the top.
        const REACH: f64 = 0.78;
        let [pale, strong, highest] =
            [(0.35, 0.25), (0.9, 0.25), (0.9, 0.8)].map(|(tint, width)| Pen::new(BLUE.tint(tint), width));
        let mut figure = Figure::new(self.shaper, size);
        let frame = size.to_rect().inset(-0.5);
        for step in 1..=CURVES {
            let height =
                |x: f64| frame.height() * f64::from(step) / f64::from(CURVES) * exp(STEEPNESS * (x - REACH));
            let curve = geometry::sample(Interval::new(0.0, 1.0), |x| {
                Point::new(frame.x0 + x * frame.width(), frame.y1 - height(x))
            });
            let pen = match step {
                CURVES => &highest,
                _ if step % 2 == 0 => &strong,
                _ => &pale,
            };
            figure.soft_line(geometry::clip_line(&curve, frame), pen, None);
        }
        figure.finish()
    }

    fn contents(&self, site: &str, chapters: &[Chapter]) -> Result<Vec<Layout>> {
        let surround = self.surround(&say!(self.words, "contents"), site, &[], false)?;
        let scale = self.scale();
        let room = surround.body();
        let style = self.style(contents::POINTS);
        // Each entry's lines, page and area come first, since the numbers depend on how long the list is.
        let mut entries: Vec<(Vec<String>, usize, Rect)> = Vec::new();
        let mut pages = 0;
        let mut y = f64::INFINITY;
        for chapter in chapters {
            let lines =
                self.shaper.wrap(&chapter.title, style, room.width() - contents::NUMBER_WIDTH * scale);
            let height = lines.len() as f64 * style.pitch() + contents::PADDING * scale;
            if y + height > room.y1 {
                pages += 1;
                y = room.y0 + contents::ABOVE_LIST * scale;
            }
            entries.push((lines, pages - 1, Rect::new(room.x0, y, room.x1, y + height)));
            y += height;
        }
        let mut layouts = vec![surround.layout; pages];
        let cover_pages = 1;
        let mut number = cover_pages + pages + 1;
        for ((lines, page, area), chapter) in entries.into_iter().zip(chapters) {
            let blocks = &mut layouts[page].blocks;
            let corner = Point::new(area.x0, area.y0 + contents::ABOVE_ENTRY * scale);
            blocks.texts.push(Lines::new("body", &lines, style, corner, area.width()));
            blocks.texts.push(
                Lines::new("accent", &[number.to_string()], style.bold(), corner, area.width())
                    .aligned(Align::Right),
            );
            blocks.links.push((area.into(), number));
            blocks.rule("hair", (area.x0, area.x1), area.y1);
            number += chapter.layouts.len();
        }
        Ok(layouts)
    }
}
