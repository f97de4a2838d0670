//! A booklet's cover and contents.

use super::Setup;
use super::layout::{Align, Lines, Page};
use crate::error::Result;
use crate::locale::say;
use crate::math::exp;
use crate::plot::theme::BLUE;
use crate::plot::{Drawing, Figure, Pen, Point, Rect, Size, geometry};

impl Setup<'_> {
    /// Binds the pages of each titled sheet behind a cover and contents, and numbers them through.
    pub fn booklet(&self, title: &str, site: &str, sheets: Vec<(String, Vec<Page>)>) -> Result<Vec<Page>> {
        let entries = |first: usize| {
            let starts = sheets
                .iter()
                .scan(first, |next, (_, pages)| Some(std::mem::replace(next, *next + pages.len())));
            sheets.iter().map(|(title, _)| title.as_str()).zip(starts).collect::<Vec<_>>()
        };
        let length = self.contents(site, &entries(0))?.len();
        let contents = self.contents(site, &entries(2 + length))?;
        let mut pages = vec![self.cover(title, site)];
        for (title, mut part) in [(say!(self.words, "contents"), contents)].into_iter().chain(sheets) {
            part[0].bookmark = Some(title);
            pages.append(&mut part);
        }
        self.number(&mut pages);
        Ok(pages)
    }

    fn cover(&self, title: &str, site: &str) -> Page {
        let (mut page, inner) = self.blank(false);
        let scale = self.scale();
        let room = inner.inset(-6.0 * scale);
        page.logo =
            self.logo_size(20.0 * scale).map(|logo| Rect::from_origin_size(room.origin(), logo).into());
        let mut y = room.y0 + 0.14 * room.height();
        let details =
            self.imprint.strip_prefix(title).unwrap_or(&self.imprint).trim_start_matches([' ', '·']);
        for (role, text, style) in [
            ("title", title, self.style(28.0).bold()),
            ("body", site, self.style(12.0)),
            ("subtitle", details, self.style(10.5)),
        ] {
            let style = self.shaper.shrunk(text, style, 3.0 * room.width(), 7.0);
            let lines = Lines::new(
                role,
                &self.shaper.wrap(text, style, room.width()),
                style,
                Point::new(room.x0, y),
                room.width(),
            );
            y = lines.bottom() + 5.0 * scale;
            page.blocks.texts.push(lines);
            if role == "title" {
                page.blocks.rule("heavy", (room.x0, room.x1), y + 2.0 * scale);
                y += 8.0 * scale;
            }
        }
        let art = Rect { y0: (y + 10.0 * scale).max(room.center().y - 0.08 * room.height()), ..room };
        if art.y0 + 20.0 > art.y1 { page } else { page.with_drawing(self.ornament(art.size()), art.origin()) }
    }

    /// The fan of humidity curves that marks a psychrometric chart; an ornament, with no scale.
    fn ornament(&self, size: Size) -> Drawing {
        let mut figure = Figure::new(self.shaper, size);
        let frame = size.to_rect().inset(-0.5);
        for step in 1..=20 {
            let height = |x: f64| frame.height() * f64::from(step) / 20.0 * exp(3.4 * (x - 0.78));
            let curve = geometry::sample((0.0, 1.0), |x| {
                Point::new(frame.x0 + x * frame.width(), frame.y1 - height(x))
            });
            let pen = Pen::new(
                BLUE.tint(if step % 2 == 0 { 0.9 } else { 0.35 }),
                if step == 20 { 0.8 } else { 0.25 },
            );
            figure.soft_line(geometry::clip_line(&curve, frame), &pen, None);
        }
        figure.finish()
    }

    fn contents(&self, site: &str, entries: &[(&str, usize)]) -> Result<Vec<Page>> {
        let frame = self.frame(&say!(self.words, "contents"), site, &[], false)?;
        let (room, style, scale) = (frame.body(), self.style(11.0), self.scale());
        let mut pages: Vec<Page> = Vec::new();
        let mut y = f64::INFINITY;
        for &(title, number) in entries {
            let lines = self.shaper.wrap(title, style, room.width() - 18.0 * scale);
            let height = lines.len() as f64 * style.pitch() + 5.5 * scale;
            if y + height > room.y1 {
                pages.push(frame.page.clone());
                y = room.y0 + 4.0 * scale;
            }
            let last = pages.len() - 1;
            let (blocks, corner) = (&mut pages[last].blocks, Point::new(room.x0, y + 3.7 * scale));
            blocks.texts.push(Lines::new("body", &lines, style, corner, room.width()));
            blocks.texts.push(
                Lines::new("accent", &[number.to_string()], style.bold(), corner, room.width())
                    .aligned(Align::Right),
            );
            blocks.links.push((Rect::new(room.x0, y, room.x1, y + height).into(), number));
            y += height;
            blocks.rule("hair", (room.x0, room.x1), y);
        }
        Ok(pages)
    }
}
