//! What all the pages of one sheet share: the paper, its margins, and the scale of the type.

use super::engine::Engine;
use super::imposition;
use super::layout::{DrawnFigure, Layout, Lines};
use super::measures::paper;
use crate::compose::{Canvas, Chart};
use crate::locale::{Words, say};
use crate::page::{self, SharedFrames};
use crate::plot::theme::INK;
use crate::plot::{Drawing, Point, Rect, Shaper, Size, TextStyle};
use crate::settings::{self, Ink, Notes, PageSettings, Paper, Settings};

/// How one page is turned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Orientation {
    Portrait,
    Landscape,
}

impl Orientation {
    pub fn preferred_by(chart: &Chart<'_>) -> Self {
        if chart.prefers_landscape { Self::Landscape } else { Self::Portrait }
    }

    fn turned(self) -> Self {
        match self {
            Self::Portrait => Self::Landscape,
            Self::Landscape => Self::Portrait,
        }
    }
}

/// Lays out the pages of one sheet. Each kind of page adds its own methods, in its own file.
#[derive(Clone)]
pub struct Setup<'a> {
    pub(super) engine: &'a Engine<'a>,
    pub(super) shaper: &'a Shaper<'a>,
    pub(super) words: &'a Words,
    pub(super) page: PageSettings,
    pub(super) notes: Notes,
    pub(super) is_example_optional: bool,
    /// Multiplies the default margin. It has no effect on a margin that the spec states.
    pub(super) margin_factor: f64,
    /// The last line of the foot.
    pub(super) imprint: String,
}

impl<'a> Setup<'a> {
    pub fn new(
        engine: &'a Engine<'a>,
        shaper: &'a Shaper<'a>,
        words: &'a Words,
        settings: &Settings,
        imprint: String,
    ) -> Self {
        let mut page = settings.page;
        if let Some(tile) = page.tiles() {
            page.paper = imposition::shrunk_to_save_tiles(page.paper, tile);
        }
        Self {
            engine,
            shaper,
            words,
            page,
            notes: settings.notes(),
            is_example_optional: settings.is_example_optional(),
            margin_factor: 1.0,
            imprint: if page.is_bare() { String::new() } else { imprint },
        }
    }

    /// Type and lines grow with the paper, but more slowly, so that larger paper shows more.
    pub(super) fn scale(&self) -> f64 {
        let width = self.page.paper.short;
        let poster_factor = (width / paper::WIDEST_ON_A_DESK).max(1.0).sqrt().sqrt();
        ((width / paper::A4_WIDTH).sqrt() * poster_factor).max(paper::LEAST_SCALE)
    }

    /// The scale of the heading and the example, which are smaller on a pocket card.
    pub(super) fn heading_scale(&self) -> f64 {
        if self.page.is_pocket_sized() { self.scale() * paper::POCKET_SHRINK } else { self.scale() }
    }

    /// Plain type that has this size on A4.
    pub(super) fn style(&self, points: f64) -> TextStyle {
        TextStyle::new(points * self.scale(), INK)
    }

    /// Text wrapped to `width`, with its top left corner at `corner`.
    pub(super) fn paragraph(
        &self,
        role: &'static str,
        text: &str,
        style: TextStyle,
        corner: Point,
        width: f64,
    ) -> Lines {
        Lines::new(role, &self.shaper.wrap(text, style, width), style, corner, width)
    }

    /// The orientations that the spec allows, with `preferred` first.
    pub(super) fn allowed_orientations(&self, preferred: Orientation) -> Vec<Orientation> {
        match self.page.orientation() {
            settings::Orientation::Auto => vec![preferred, preferred.turned()],
            settings::Orientation::Portrait => vec![Orientation::Portrait],
            settings::Orientation::Landscape => vec![Orientation::Landscape],
        }
    }

    /// The orientation that the spec states, or else `preferred`.
    pub(super) fn orientation(&self, preferred: Orientation) -> Orientation {
        self.allowed_orientations(preferred)[0]
    }

    fn page_size(&self, orientation: Orientation) -> Size {
        let Paper { short, long } = self.page.paper;
        match orientation {
            Orientation::Portrait => Size::new(short, long),
            Orientation::Landscape => Size::new(long, short),
        }
    }

    fn default_margin(&self) -> f64 {
        if self.page.is_pocket_sized()
            && let Some(large_paper) = self.page.copies()
            && imposition::cards_leave_border(self.page.paper, large_paper)
        {
            paper::CUT_MARGIN
        } else if self.page.is_bare() || self.page.is_pocket_sized() {
            paper::SMALL_MARGIN
        } else {
            paper::MARGIN * self.scale() * self.margin_factor
        }
    }

    pub(super) fn inside_margins(&self, orientation: Orientation) -> Rect {
        let margin = match self.page.margin {
            Some(stated) => stated.value.max(self.page.least_margin()),
            None => self.default_margin(),
        };
        self.page_size(orientation).to_rect().inset(-margin.min(self.page.widest_margin()))
    }

    pub(super) fn blank_page(&self, orientation: Orientation) -> Layout {
        let size = self.page_size(orientation);
        Layout {
            width: size.width,
            height: size.height,
            scale: self.scale(),
            language: self.words.language.primary().code().into(),
            mono: self.page.ink == Ink::Mono,
            ..Layout::default()
        }
    }

    pub(super) fn number_pages<'l>(&self, layouts: impl ExactSizeIterator<Item = &'l mut Layout>) {
        let count = layouts.len();
        if self.page.is_bare() || (self.page.is_pocket_sized() && count == 1) {
            return;
        }
        for (index, layout) in layouts.enumerate() {
            if let Some(foot) = &mut layout.foot {
                foot.number.text = say!(self.words, "page", number = index + 1, count = count);
            }
        }
    }

    /// A chart is drawn at the scale of A4, and enlarged to `size` afterwards.
    pub(super) fn canvas(&self, size: Size) -> Canvas<'_> {
        Canvas { shaper: self.shaper, size: size / self.scale(), heading: Size::ZERO, scale: self.scale() }
    }

    /// Converts a drawing to a frame of the page, in the sheet's ink.
    pub(super) fn figure(&self, drawing: Drawing, shared: &SharedFrames) -> DrawnFigure {
        let drawing = if self.page.ink == Ink::Mono { drawing.into_mono() } else { drawing };
        DrawnFigure { frame: page::figure(&drawing, shared), mesh: drawing.mesh }
    }
}
