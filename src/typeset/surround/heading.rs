//! The heading of a page: its logo, title and subtitle.

use crate::compose::{Body, Section};
use crate::plot::theme::INK;
use crate::plot::{Point, Rect, Size, TextStyle};
use crate::typeset::layout::{Heading, Lines};
use crate::typeset::measures::heading::{
    ABOVE_SUBTITLE, BESIDE_LOGO, LEAST_SUBTITLE_POINTS, LEAST_TITLE_POINTS, LOGO_HEIGHT, PADDING,
    SUBTITLE_POINTS, TITLE_POINTS,
};
use crate::typeset::setup::{Orientation, Setup};

impl Setup<'_> {
    pub(super) fn logo_size(&self) -> Option<Size> {
        self.engine.logo.as_ref().map(|logo| logo.size(LOGO_HEIGHT * self.heading_scale()))
    }

    fn heading_indent(&self) -> f64 {
        match self.logo_size() {
            Some(logo) => logo.width + BESIDE_LOGO * self.scale(),
            None => 0.0,
        }
    }

    fn subtitle_style(&self) -> TextStyle {
        TextStyle::new(SUBTITLE_POINTS * self.heading_scale(), INK)
    }

    /// The heading in the top left corner of `inner`, and the size that it takes with the logo.
    pub(super) fn heading(&self, title: &str, subtitle: &str, inner: Rect) -> (Heading, Size) {
        let scale = self.heading_scale();
        let indent = self.heading_indent();
        let width = inner.width() - indent;
        let mut widest_line: f64 = 0.0;
        let mut set = |role: &'static str, text: &str, style: TextStyle, least_points: f64, top: f64| {
            let style = self.shaper.shrunk(text, style, width, least_points * scale);
            let lines = self.shaper.wrap(text, style, width);
            for line in &lines {
                widest_line = widest_line.max(self.shaper.width(line, style));
            }
            Lines::new(role, &lines, style, Point::new(inner.x0 + indent, top), width)
        };
        let title_style = TextStyle::new(TITLE_POINTS * scale, INK).bold();
        let title = set("title", title, title_style, LEAST_TITLE_POINTS, inner.y0 + PADDING * scale);
        let subtitle_top = title.bottom() + ABOVE_SUBTITLE * scale;
        let subtitle = set("subtitle", subtitle, self.subtitle_style(), LEAST_SUBTITLE_POINTS, subtitle_top);
        let text_height = subtitle.bottom() + PADDING * scale - inner.y0;
        let logo_height = self.logo_size().map_or(0.0, |logo| logo.height);
        (Heading { title, subtitle }, Size::new(indent + widest_line, text_height.max(logo_height)))
    }

    /// The site, and then the conditions: on the same line if there is room.
    pub fn subtitle(&self, section: &Section<'_>, orientation: Orientation) -> String {
        if section.conditions.is_empty() {
            return section.subtitle.clone();
        }
        let conditions = section.conditions.join(" · ");
        let one_line = format!("{} · {conditions}", section.subtitle);
        let room = self.inside_margins(orientation).width() - self.heading_indent();
        let fits = self.shaper.width(&one_line, self.subtitle_style()) <= room;
        let has_chart_beside = matches!(&section.body, Body::Chart(chart) if chart.rises_beside_heading);
        if fits && !has_chart_beside {
            one_line
        } else {
            format!("{}\n{}", section.subtitle, capitalised(&conditions))
        }
    }
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    match letters.next() {
        Some(first) => first.to_uppercase().chain(letters).collect(),
        None => String::new(),
    }
}
