//! What surrounds the body of a page: heading, logo, notes, imprint and the worked example.

use super::Setup;
use super::layout::{Align, Blocks, Foot, Heading, Lines, NotePiece, Page};
use crate::compose::{Body, Note, Section};
use crate::error::{Error, Result};
use crate::keys::{Ink, Orientation};
use crate::locale::say;
use crate::plot::theme::INK;
use crate::plot::{CAP_HEIGHT, Point, Rect, Size, TextStyle};

/// An empty page, and the room on it.
#[derive(Clone)]
pub struct Frame {
    pub page: Page,
    /// From the top margin to the foot.
    pub room: Rect,
    /// The corner of `room` that the heading takes.
    pub heading: Size,
}

impl Setup<'_> {
    /// Type and lines grow with the paper, but more slowly, so that larger paper shows more.
    pub fn scale(&self) -> f64 {
        (self.page.paper.0 / 210.0).sqrt().max(0.88)
    }

    pub fn style(&self, points: f64) -> TextStyle {
        TextStyle::new(points * self.scale(), INK)
    }

    /// The orientations that the spec allows, as "is landscape", the preferred one first.
    pub fn orientations(&self, prefers_landscape: bool) -> Vec<bool> {
        match self.page.orientation {
            Orientation::Auto => vec![prefers_landscape, !prefers_landscape],
            stated => vec![stated == Orientation::Landscape],
        }
    }

    /// A page with nothing on it, and the rectangle inside its margins.
    pub fn blank(&self, is_landscape: bool) -> (Page, Rect) {
        let paper = self.page.paper;
        let size = if is_landscape { Size::new(paper.1, paper.0) } else { Size::new(paper.0, paper.1) };
        let margin = self
            .page
            .margin
            .map_or(10.0 * self.scale(), |margin| margin.value)
            .min(self.page.widest_margin());
        let (language, mono) = (self.words.language.code(), self.page.ink == Ink::Mono);
        (
            Page {
                width: size.width,
                height: size.height,
                scale: self.scale(),
                language,
                mono,
                ..Page::default()
            },
            size.to_rect().inset(-margin),
        )
    }

    /// The logo's size at a given height, or less if it is very wide.
    pub fn logo_size(&self, height: f64) -> Option<Size> {
        self.logo_aspect.map(|aspect| Size::new(aspect, 1.0) * height.min(3.5 * height / aspect))
    }

    pub fn frame(&self, title: &str, subtitle: &str, notes: &[Note], is_landscape: bool) -> Result<Frame> {
        let (mut page, inner) = self.blank(is_landscape);
        let (shaper, scale) = (self.shaper, self.scale());
        let logo = self.logo_size(11.0 * scale);
        let indent = logo.map_or(0.0, |logo| logo.width + 3.5 * scale);
        let (x, width) = (inner.x0 + indent, inner.width() - indent);
        let title_style = shaper.shrunk(title, self.style(16.0).bold(), width, 11.5 * scale);
        let subtitle_style = shaper.shrunk(subtitle, self.style(9.0), width, 7.5 * scale);
        let (title_lines, subtitle_lines) =
            (shaper.wrap(title, title_style, width), shaper.wrap(subtitle, subtitle_style, width));
        let widest = |lines: &[String], style: TextStyle| {
            lines.iter().map(|line| shaper.width(line, style)).fold(0.0, f64::max)
        };
        let used = widest(&title_lines, title_style).max(widest(&subtitle_lines, subtitle_style));
        let title =
            Lines::new("title", &title_lines, title_style, Point::new(x, inner.y0 + 1.0 * scale), width);
        let subtitle = Lines::new(
            "subtitle",
            &subtitle_lines,
            subtitle_style,
            Point::new(x, title.bottom() + 2.9 * scale),
            width,
        );
        let height = (subtitle.bottom() + 1.0 * scale - inner.y0).max(logo.map_or(0.0, |logo| logo.height));
        let foot = self.foot(notes, inner);
        let room = Rect::new(inner.x0, inner.y0, inner.x1, foot.area.y - 2.2 * scale);
        if room.height() - height < 0.4 * inner.height() {
            return Err(Error::new("the title and notes leave too little room for the sheet itself")
                .hint("shorten them, or use larger paper or a smaller margin"));
        }
        page.logo = logo.map(|logo| Rect::from_origin_size(inner.origin(), logo).into());
        (page.heading, page.foot) = (Some(Heading { title, subtitle }), Some(foot));
        Ok(Frame { page, room, heading: Size::new(indent + used, height) })
    }

    pub fn section_frame(&self, section: &Section<'_>, is_landscape: bool) -> Result<Frame> {
        self.frame(&section.title, &self.subtitle(section, is_landscape), &section.notes, is_landscape)
    }

    /// The site, and then the conditions: on the same line if there is room.
    fn subtitle(&self, section: &Section<'_>, is_landscape: bool) -> String {
        if section.conditions.is_empty() {
            return section.subtitle.clone();
        }
        let conditions = section.conditions.join(" · ");
        let joined = format!("{} · {conditions}", section.subtitle);
        let logo = self.logo_size(11.0 * self.scale()).map_or(0.0, |logo| logo.width + 3.5 * self.scale());
        let fits = self.shaper.width(&joined, self.style(9.0)) <= self.blank(is_landscape).1.width() - logo;
        if fits && !matches!(&section.body, Body::Chart(chart) if chart.rises_beside_heading) {
            return joined;
        }
        let mut letters = conditions.chars();
        let capital: String = letters.next().into_iter().flat_map(char::to_uppercase).collect();
        format!("{}\n{capital}{}", section.subtitle, letters.as_str())
    }

    /// On A5 the longest formulas would take a third of a chart's room; the notes name their source.
    pub fn chart_frame(&self, section: &Section<'_>, is_landscape: bool) -> Result<Frame> {
        let is_long = |note: &Note| matches!(note, Note::Maths(pieces) if pieces.iter().map(|piece| maths_width(piece)).sum::<f64>() > 30.0);
        let notes: Vec<Note> =
            section.notes.iter().filter(|note| self.scale() >= 1.0 || !is_long(note)).cloned().collect();
        self.frame(&section.title, &self.subtitle(section, is_landscape), &notes, is_landscape)
    }

    fn foot(&self, notes: &[Note], inner: Rect) -> Foot {
        let style = self.style(6.3).sized(6.3 * self.scale().max(1.0));
        let number_width =
            self.shaper.width(&say!(self.words, "page", number = 8888, count = 8888), style) + 2.0;
        let imprint = self.shaper.wrap(&self.imprint, style, inner.width() - number_width);
        let last_top = inner.y1 - (CAP_HEIGHT + 0.25) * style.size();
        let imprint_top = last_top - imprint.len().saturating_sub(1) as f64 * style.pitch();
        let lines = self.note_lines(notes, style, inner.width());
        let pitch = |line: &[NotePiece]| {
            if line.iter().any(|piece| matches!(piece, NotePiece::Maths(_))) {
                1.62 * style.size()
            } else {
                style.pitch()
            }
        };
        let top = imprint_top
            - 1.25 * style.size()
            - lines.iter().map(|line| pitch(line)).sum::<f64>()
            - 0.25 * style.size();
        let mut baseline = top + 0.25 * style.size();
        let placed = |line: Vec<NotePiece>| {
            baseline += pitch(&line);
            (baseline, line)
        };
        Foot {
            area: Rect::new(inner.x0, top, inner.x1, inner.y1).into(),
            size: style.points,
            notes: lines.into_iter().map(placed).collect(),
            imprint: Lines::new(
                "imprint",
                &imprint,
                style,
                Point::new(inner.x0, imprint_top),
                inner.width() - number_width,
            ),
            number: Lines::new(
                "imprint",
                &[],
                style,
                Point::new(inner.x1 - number_width, last_top),
                number_width,
            )
            .aligned(Align::Right),
        }
    }

    /// The words as one paragraph, then the formulas packed into lines.
    fn note_lines(&self, notes: &[Note], style: TextStyle, width: f64) -> Vec<Vec<NotePiece>> {
        let words: Vec<&str> = notes
            .iter()
            .filter_map(|note| if let Note::Text(text) = note { Some(text.as_str()) } else { None })
            .collect();
        let mut lines: Vec<Vec<NotePiece>> = self
            .shaper
            .wrap(&words.join(" "), style, width)
            .into_iter()
            .map(|line| vec![NotePiece::Text(crate::plot::with_directions(&line).into_owned())])
            .collect();
        let (gap, mut used, mut caption) = (2.2 * style.size(), f64::INFINITY, None);
        for note in notes {
            let formula = match note {
                Note::Maths(formula) => formula,
                Note::Caption(text) => {
                    caption = Some(format!("{text}: "));
                    continue;
                }
                Note::Text(_) => continue,
            };
            let named = caption.take().map(|text| (self.shaper.width(&text, style), NotePiece::Text(text)));
            let set = formula
                .iter()
                .map(|piece| (maths_width(piece) * style.size(), NotePiece::Maths(piece.clone())));
            let pieces: Vec<(f64, NotePiece)> = named.into_iter().chain(set).collect();
            let whole: f64 = pieces.iter().map(|(needed, _)| needed).sum();
            // A formula shares a line only if it fits there whole.
            let mut line =
                if used + gap + whole <= width { lines.pop().unwrap_or_default() } else { Vec::new() };
            used = if line.is_empty() { 0.0 } else { used + gap };
            line.extend((used > 0.0).then_some(NotePiece::Gap(gap)));
            for (needed, piece) in pieces {
                if used + needed > width && used > 0.0 {
                    // The empty string makes a leading sign an operator.
                    lines.push(std::mem::replace(
                        &mut line,
                        vec![NotePiece::Gap(gap), NotePiece::Maths("\"\"".into())],
                    ));
                    used = gap;
                }
                used += needed;
                match (line.last_mut(), piece) {
                    (Some(NotePiece::Maths(before)), NotePiece::Maths(more)) => before.extend([" ", &more]),
                    (_, piece) => line.push(piece),
                }
            }
            lines.push(line);
        }
        lines
    }

    /// The worked example in a tinted band `width` wide, from `corner` down; returns its height.
    pub fn example(&self, text: &str, corner: Point, width: f64, blocks: &mut Blocks) -> f64 {
        let (style, padding) = (self.style(7.4).sized(7.4 * self.scale().max(0.95)), 1.9 * self.scale());
        let label = say!(self.words, "example");
        let indent = padding + self.shaper.width(&label, style.bold()) + 1.3 * padding;
        let room = width - indent - padding;
        let lines = Lines::new(
            "example",
            &self.shaper.wrap(text, style, room),
            style,
            corner + (indent, padding),
            room,
        );
        let height = lines.bottom() + padding - corner.y;
        blocks.panel("example", Rect::from_origin_size(corner, (width, height)));
        blocks.texts.extend([
            Lines::new("accent", &[label], style.bold(), corner + (padding, padding), indent),
            lines,
        ]);
        height
    }
}

impl Frame {
    /// The room below the heading.
    pub fn body(&self) -> Rect {
        Rect { y0: self.room.y0 + self.heading.height + 3.5 * self.page.scale, ..self.room }
    }
}

/// A generous estimate, in ems, of a piece of maths that is set on one line.
fn maths_width(source: &str) -> f64 {
    let named = ["gamma", "lambda", "sigma", "epsilon", "rho", "Gamma", "integral", "dif"];
    let plain = [("times", "+"), ("quad", "m"), ("\\/", "/")]
        .iter()
        .fold(source.to_owned(), |text, (name, stand_in)| text.replace(name, stand_in));
    let plain = named.iter().fold(plain, |text, name| text.replace(name, "d"));
    // A script is one character, one string or one bracket.
    let (mut total, mut depth, mut is_quoted, mut in_script) = (0.0, 0, false, false);
    for c in plain.chars() {
        let width = match c {
            '"' | ' ' | '^' | '_' => 0.0,
            '(' | ')' if in_script && depth == usize::from(c == ')') => 0.0,
            '+' | '−' | '-' if in_script => 0.84,
            '+' | '−' | '-' => 1.29,
            '=' | '<' | ':' => 1.4,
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
