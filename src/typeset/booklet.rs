//! Binds sheets into a booklet, behind a cover and a table of contents.

use super::draft::drafts;
use super::layout::{Align, Layout, Lines};
use super::measures::{contents, cover};
use super::setup::{Orientation, Setup};
use crate::error::Result;
use crate::locale::say;
use crate::math::{Interval, exp};
use crate::page::{Document, SharedFrames};
use crate::plot::theme::BLUE;
use crate::plot::{Drawing, Figure, Pen, Point, Rect, Shaper, Size, geometry};

const COVER_PAGES: usize = 1;

/// One sheet's pages, as they were laid out for its own file.
pub struct Chapter {
    pub title: String,
    pub layouts: Vec<Layout>,
}

impl Chapter {
    pub fn versions(&self) -> usize {
        self.layouts.iter().filter_map(|layout| layout.version).max().unwrap_or(1)
    }

    /// The pages that one student gets. Students count from 1, and versions start again when they run out.
    pub fn for_student(&self, student: usize) -> Self {
        let own = (student - 1) % self.versions() + 1;
        let layouts =
            self.layouts.iter().filter(|layout| layout.version.is_none_or(|version| version == own));
        Self { title: self.title.clone(), layouts: layouts.cloned().collect() }
    }
}

/// A chapter's line in the table of contents.
struct ContentsEntry {
    title_lines: Vec<String>,
    /// Which page of the contents it is on, counted from 0.
    page: usize,
    area: Rect,
}

impl Setup<'_> {
    /// The booklet's pages are numbered through, and each chapter gets a bookmark.
    pub fn booklet(&self, title: &str, site: &str, chapters: Vec<Chapter>) -> Result<Document> {
        let contents =
            Chapter { title: say!(self.words, "contents"), layouts: self.contents(site, &chapters)? };
        let mut layouts = vec![self.cover(title, site)];
        for mut chapter in [contents].into_iter().chain(chapters) {
            chapter.layouts[0].bookmark = Some(chapter.title);
            layouts.append(&mut chapter.layouts);
        }
        self.number_pages(layouts.iter_mut());
        Ok(self.engine.typeset(title, drafts(layouts))?.document)
    }

    fn cover(&self, title: &str, site: &str) -> Layout {
        let scale = self.scale();
        let mut layout = self.blank_page(Orientation::Portrait);
        let room = self.inside_margins(Orientation::Portrait).inset(-cover::INSET * scale);
        if let Some(logo) = &self.engine.logo {
            layout.logo =
                Some(Rect::from_origin_size(room.origin(), logo.size(cover::LOGO_HEIGHT * scale)).into());
        }
        let imprint_without_title =
            self.imprint.strip_prefix(title).unwrap_or(&self.imprint).trim_start_matches([' ', '·']);
        let texts = [
            ("title", title, self.style(cover::TITLE_POINTS).bold()),
            ("body", site, self.style(cover::SITE_POINTS)),
            ("subtitle", imprint_without_title, self.style(cover::IMPRINT_POINTS)),
        ];
        let mut y = room.y0 + cover::TITLE_TOP_SHARE * room.height();
        for (role, text, style) in texts {
            let style =
                self.shaper.shrunk(text, style, cover::MOST_LINES * room.width(), cover::LEAST_POINTS);
            let lines = self.paragraph(role, text, style, Point::new(room.x0, y), room.width());
            y = lines.bottom() + cover::BETWEEN_TEXTS * scale;
            layout.blocks.texts.push(lines);
            if role == "title" {
                layout.blocks.rule("heavy", Interval::new(room.x0, room.x1), y + cover::ABOVE_RULE * scale);
                y += cover::RULE_ROOM * scale;
            }
        }
        let top =
            (y + cover::ABOVE_ORNAMENT * scale).max(room.y0 + cover::ORNAMENT_TOP_SHARE * room.height());
        let area = Rect { y0: top, ..room };
        if area.height() >= cover::LEAST_ORNAMENT_HEIGHT {
            layout.figure = Some(area.into());
            layout.drawn = Some(self.figure(ornament(self.shaper, area.size()), &SharedFrames::default()));
        }
        layout
    }

    fn contents(&self, site: &str, chapters: &[Chapter]) -> Result<Vec<Layout>> {
        let surround = self.surround(&say!(self.words, "contents"), site, &[], Orientation::Portrait)?;
        let style = self.style(contents::POINTS);
        // The entries are placed first, since the page numbers depend on how many pages they take.
        let entries = self.contents_entries(chapters, surround.body());
        let page_count = entries.last().map_or(0, |entry| entry.page + 1);
        let mut layouts = vec![surround.layout; page_count];
        let mut page_number = COVER_PAGES + page_count + 1;
        for (ContentsEntry { title_lines, page, area }, chapter) in entries.into_iter().zip(chapters) {
            let blocks = &mut layouts[page].blocks;
            let corner = Point::new(area.x0, area.y0 + contents::ABOVE_ENTRY * self.scale());
            let number = Lines::new("accent", &[page_number.to_string()], style.bold(), corner, area.width());
            blocks.texts.push(Lines::new("body", &title_lines, style, corner, area.width()));
            blocks.texts.push(number.aligned(Align::Right));
            blocks.links.push((area.into(), page_number));
            blocks.rule("hair", Interval::new(area.x0, area.x1), area.y1);
            page_number += chapter.layouts.len();
        }
        Ok(layouts)
    }

    fn contents_entries(&self, chapters: &[Chapter], room: Rect) -> Vec<ContentsEntry> {
        let scale = self.scale();
        let style = self.style(contents::POINTS);
        let title_width = room.width() - contents::NUMBER_WIDTH * scale;
        let top = room.y0 + contents::ABOVE_LIST * scale;
        let mut entries = Vec::new();
        let mut page = 0;
        let mut y = top;
        for chapter in chapters {
            let title_lines = self.shaper.wrap(&chapter.title, style, title_width);
            let height = title_lines.len() as f64 * style.pitch() + contents::PADDING * scale;
            if y + height > room.y1 && !entries.is_empty() {
                page += 1;
                y = top;
            }
            entries.push(ContentsEntry {
                title_lines,
                page,
                area: Rect::new(room.x0, y, room.x1, y + height),
            });
            y += height;
        }
        entries
    }
}

/// The fan of humidity curves that a psychrometric chart is known by. It has no scale.
fn ornament(shaper: &Shaper<'_>, size: Size) -> Drawing {
    const CURVES: u32 = 20;
    const STEEPNESS: f64 = 3.4;
    /// The highest curve leaves the top at this share of the width.
    const TOP_CROSSING: f64 = 0.78;
    const PALE_TINT: f64 = 0.35;
    const STRONG_TINT: f64 = 0.9;
    // In millimetres.
    const THIN_LINE: f64 = 0.25;
    const THICK_LINE: f64 = 0.8;
    const INSET: f64 = 0.5;

    let mut figure = Figure::new(shaper, size);
    let frame = size.to_rect().inset(-INSET);
    for number in 1..=CURVES {
        let height_at_crossing = frame.height() * f64::from(number) / f64::from(CURVES);
        let curve = geometry::sample(Interval::new(0.0, 1.0), |x| {
            let height = height_at_crossing * exp(STEEPNESS * (x - TOP_CROSSING));
            Point::new(frame.x0 + x * frame.width(), frame.y1 - height)
        });
        let pen = match number {
            CURVES => Pen::new(BLUE.tint(STRONG_TINT), THICK_LINE),
            _ if number % 2 == 0 => Pen::new(BLUE.tint(STRONG_TINT), THIN_LINE),
            _ => Pen::new(BLUE.tint(PALE_TINT), THIN_LINE),
        };
        figure.soft_line(geometry::clip_line(&curve, frame), &pen, None);
    }
    figure.finish()
}
