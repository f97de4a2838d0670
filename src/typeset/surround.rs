//! What surrounds the body of a page: margins, heading, logo and foot.

use super::Setup;
use super::foot::is_long_formula;
use super::layout::{Heading, Layout, Lines};
use super::measures::{foot, heading, paper};
use crate::compose::{Body, Note, Section};
use crate::error::{Error, Result};
use crate::plot::theme::INK;
use crate::plot::{Point, Rect, Size, TextStyle};
use crate::settings::{Ink, Orientation};

/// A page with nothing in its body yet, and the room on it.
#[derive(Clone)]
pub struct Surround {
    pub layout: Layout,
    /// From the top margin to the foot.
    pub room: Rect,
    /// The corner of `room` that the heading takes.
    pub heading: Size,
    /// Between the heading and the body.
    gap: f64,
}

impl Surround {
    /// The room below the heading.
    pub fn body(&self) -> Rect {
        Rect { y0: self.room.y0 + self.heading.height + self.gap, ..self.room }
    }
}

impl Setup<'_> {
    /// Type and lines grow with the paper, but more slowly, so that larger paper shows more.
    pub fn scale(&self) -> f64 {
        let width = self.page.paper.0;
        let for_the_wall = (width / paper::WIDEST_ON_A_DESK).max(1.0).sqrt().sqrt();
        ((width / paper::A4_WIDTH).sqrt() * for_the_wall).max(paper::LEAST_SCALE)
    }

    pub fn heading_scale(&self) -> f64 {
        self.scale() * if self.page.is_pocket_sized() { paper::POCKET_SHRINK } else { 1.0 }
    }

    pub fn style(&self, points: f64) -> TextStyle {
        TextStyle::new(points * self.scale(), INK)
    }

    /// The orientations that the spec allows, as "is landscape", the preferred one first.
    pub fn orientations(&self, prefers_landscape: bool) -> Vec<bool> {
        match self.page.orientation() {
            Orientation::Auto => vec![prefers_landscape, !prefers_landscape],
            stated => vec![stated == Orientation::Landscape],
        }
    }

    fn usual_margin(&self) -> f64 {
        match self.page.copies() {
            Some(large)
                if self.page.is_pocket_sized() && super::copies::has_border(self.page.paper, large) =>
            {
                paper::CUT_MARGIN
            }
            _ if self.page.is_bare() || self.page.is_pocket_sized() => paper::SMALL_MARGIN,
            _ => paper::MARGIN * self.scale() * self.margin_factor,
        }
    }

    /// A page with nothing on it, and the rectangle inside its margins.
    pub fn blank(&self, is_landscape: bool) -> (Layout, Rect) {
        let sides = self.page.paper;
        let size = if is_landscape { Size::new(sides.1, sides.0) } else { Size::new(sides.0, sides.1) };
        let margin =
            self.page.margin.map_or(self.usual_margin(), |margin| margin.value.max(self.page.least_margin()));
        let layout = Layout {
            width: size.width,
            height: size.height,
            scale: self.scale(),
            language: self.words.language.primary().code().into(),
            mono: self.page.ink == Ink::Mono,
            ..Layout::default()
        };
        (layout, size.to_rect().inset(-margin.min(self.page.widest_margin())))
    }

    pub fn surround(
        &self,
        title: &str,
        subtitle: &str,
        notes: &[Note],
        is_landscape: bool,
    ) -> Result<Surround> {
        let (mut layout, inner) = self.blank(is_landscape);
        let (heading, taken) = self.heading(title, subtitle, inner);
        let foot = self.foot(notes, inner);
        let room = Rect { y1: foot.area.y - foot::BELOW_BODY * self.scale(), ..inner };
        if room.height() - taken.height < paper::LEAST_BODY_SHARE * inner.height() {
            return Err(Error::new("the title and notes leave too little room for the sheet itself")
                .hint("shorten them, write `notes: none`, or use larger paper or a smaller margin"));
        }
        layout.logo = self.logo_size().map(|logo| Rect::from_origin_size(inner.origin(), logo).into());
        layout.heading = Some(heading);
        layout.foot = Some(foot);
        Ok(Surround { layout, room, heading: taken, gap: heading::ABOVE_BODY * self.heading_scale() })
    }

    pub fn section_surround(&self, section: &Section<'_>, is_landscape: bool) -> Result<Surround> {
        self.surround(&section.title, &self.subtitle(section, is_landscape), &section.notes, is_landscape)
    }

    /// On A5 the longest formulas would take a third of a chart's room; the notes name their source.
    pub fn chart_surround(&self, section: &Section<'_>, is_landscape: bool) -> Result<Surround> {
        let has_room = |note: &&Note| self.scale() >= 1.0 || !is_long_formula(note);
        let notes: Vec<Note> = section.notes.iter().filter(has_room).cloned().collect();
        self.surround(&section.title, &self.subtitle(section, is_landscape), &notes, is_landscape)
    }

    fn logo_size(&self) -> Option<Size> {
        self.logo.map(|logo| logo.size(heading::LOGO_HEIGHT * self.heading_scale()))
    }

    fn heading_indent(&self) -> f64 {
        self.logo_size().map_or(0.0, |logo| logo.width + heading::BESIDE_LOGO * self.scale())
    }

    /// With the corner of `inner` that it takes, the logo counted in.
    fn heading(&self, title: &str, subtitle: &str, inner: Rect) -> (Heading, Size) {
        let scale = self.heading_scale();
        let indent = self.heading_indent();
        let width = inner.width() - indent;
        let mut widest: f64 = 0.0;
        let mut set = |role: &'static str, text: &str, style: TextStyle, least_points: f64, top: f64| {
            let style = self.shaper.shrunk(text, style, width, least_points * scale);
            let lines = self.shaper.wrap(text, style, width);
            for line in &lines {
                widest = widest.max(self.shaper.width(line, style));
            }
            Lines::new(role, &lines, style, Point::new(inner.x0 + indent, top), width)
        };
        let top = inner.y0 + heading::PADDING * scale;
        let title = set(
            "title",
            title,
            TextStyle::new(heading::TITLE_POINTS * scale, INK).bold(),
            heading::LEAST_TITLE_POINTS,
            top,
        );
        let top = title.bottom() + heading::ABOVE_SUBTITLE * scale;
        let style = TextStyle::new(heading::SUBTITLE_POINTS * scale, INK);
        let subtitle = set("subtitle", subtitle, style, heading::LEAST_SUBTITLE_POINTS, top);
        let text_height = subtitle.bottom() + heading::PADDING * scale - inner.y0;
        let height = text_height.max(self.logo_size().map_or(0.0, |logo| logo.height));
        (Heading { title, subtitle }, Size::new(indent + widest, height))
    }

    /// The site, and then the conditions: on the same line if there is room.
    pub fn subtitle(&self, section: &Section<'_>, is_landscape: bool) -> String {
        if section.conditions.is_empty() {
            return section.subtitle.clone();
        }
        let conditions = section.conditions.join(" · ");
        let joined = format!("{} · {conditions}", section.subtitle);
        let room = self.blank(is_landscape).1.width() - self.heading_indent();
        let fits =
            self.shaper.width(&joined, TextStyle::new(heading::SUBTITLE_POINTS * self.heading_scale(), INK))
                <= room;
        if fits && !matches!(&section.body, Body::Chart(chart) if chart.rises_beside_heading) {
            return joined;
        }
        format!("{}\n{}", section.subtitle, capitalised(&conditions))
    }
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
