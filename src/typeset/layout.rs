//! A page before it is set: everything measured and placed. Lengths are millimetres, and type sizes points.
//!
//! The templates receive these types as data, so the names of their fields must stay as they are.

use kurbo::Affine;
use serde::Serialize;
use typst::layout::Frame;

use crate::math::Interval;
use crate::plot::{CAP_HEIGHT, Face, MM_PER_POINT, Mesh, Point, Rect, TextStyle, Vec2, with_directions};

#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Area {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl From<Rect> for Area {
    fn from(rect: Rect) -> Self {
        Self { x: rect.x0, y: rect.y0, width: rect.width(), height: rect.height() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Align {
    Left,
    Center,
    Right,
}

/// Lines of text, already broken. `y` is the top of the first line's capitals.
#[derive(Clone, Debug, Serialize)]
pub struct Lines {
    /// What kind of text this is. `style.typ` has a colour for each role.
    pub role: &'static str,
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub align: Align,
    pub size: f64,
    pub face: Face,
    /// From one baseline to the next.
    pub pitch: f64,
    pub text: String,
}

impl Lines {
    pub fn new(role: &'static str, lines: &[String], style: TextStyle, corner: Point, width: f64) -> Self {
        Self {
            role,
            x: corner.x,
            y: corner.y,
            width,
            align: Align::Left,
            size: style.points,
            face: style.face,
            pitch: style.pitch(),
            text: lines.iter().map(|line| with_directions(line)).collect::<Vec<_>>().join("\n"),
        }
    }

    pub fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// The baseline of the last line.
    pub fn bottom(&self) -> f64 {
        self.y + CAP_HEIGHT * self.size * MM_PER_POINT + self.text.matches('\n').count() as f64 * self.pitch
    }
}

/// A horizontal line. Its role chooses its thickness.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Rule {
    pub role: &'static str,
    pub x: f64,
    pub y: f64,
    pub length: f64,
}

/// A tinted or outlined rectangle.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Panel {
    pub role: &'static str,
    #[serde(flatten)]
    pub area: Area,
}

/// Cells of one column that are set as one block of text, a paragraph to each group of rows.
#[derive(Clone, Debug, Serialize)]
pub struct CellRun {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub align: Align,
    pub face: Face,
    pub groups: Vec<String>,
}

/// The cells of one table on one page.
#[derive(Clone, Debug, Default, Serialize)]
pub struct TableBlock {
    pub size: f64,
    /// From one row to the next.
    pub pitch: f64,
    /// Added between groups of rows.
    pub gap: f64,
    pub runs: Vec<CellRun>,
    /// Where the cells of each panel are, from the left.
    #[serde(skip)]
    pub panels: Vec<Rect>,
}

/// Text, rules and panels at fixed places.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Blocks {
    pub panels: Vec<Panel>,
    pub rules: Vec<Rule>,
    pub texts: Vec<Lines>,
    pub tables: Vec<TableBlock>,
    /// Each link's area, and the page that it leads to, counted from 1.
    pub links: Vec<(Area, usize)>,
}

impl Blocks {
    pub fn rule(&mut self, role: &'static str, span: Interval, y: f64) {
        self.rules.push(Rule { role, x: span.from, y, length: span.length() });
    }

    pub fn panel(&mut self, role: &'static str, rect: Rect) {
        self.panels.push(Panel { role, area: rect.into() });
    }

    pub fn append(&mut self, other: Self) {
        self.panels.extend(other.panels);
        self.rules.extend(other.rules);
        self.texts.extend(other.texts);
        self.tables.extend(other.tables);
        self.links.extend(other.links);
    }

    pub fn moved(mut self, offset: Vec2) -> Self {
        let shift = |x: &mut f64, y: &mut f64| {
            *x += offset.x;
            *y += offset.y;
        };
        for Panel { area, .. } in &mut self.panels {
            shift(&mut area.x, &mut area.y);
        }
        for (area, _) in &mut self.links {
            shift(&mut area.x, &mut area.y);
        }
        for rule in &mut self.rules {
            shift(&mut rule.x, &mut rule.y);
        }
        for lines in &mut self.texts {
            shift(&mut lines.x, &mut lines.y);
        }
        for table in &mut self.tables {
            for run in &mut table.runs {
                shift(&mut run.x, &mut run.y);
            }
            for panel in &mut table.panels {
                *panel = *panel + offset;
            }
        }
        self
    }
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum NotePiece {
    Text(String),
    Maths(String),
    /// The space between two notes.
    Gap(f64),
}

#[derive(Clone, Debug, Serialize)]
pub struct Heading {
    pub title: Lines,
    pub subtitle: Lines,
}

#[derive(Clone, Debug, Serialize)]
pub struct Foot {
    /// The top of this area is the rule above the notes.
    pub area: Area,
    pub size: f64,
    /// Each line of notes with its baseline.
    pub notes: Vec<(f64, Vec<NotePiece>)>,
    pub imprint: Lines,
    pub number: Lines,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Layout {
    pub width: f64,
    pub height: f64,
    /// How much larger the type and rules are than on A4.
    pub scale: f64,
    pub language: String,
    pub mono: bool,
    pub bookmark: Option<String>,
    pub logo: Option<Area>,
    pub heading: Option<Heading>,
    pub foot: Option<Foot>,
    pub blocks: Blocks,
    /// Where `drawn` goes.
    pub figure: Option<Area>,
    #[serde(skip)]
    pub drawn: Option<DrawnFigure>,
    /// Which student's page this is, counted from 1, if there are several versions.
    #[serde(skip)]
    pub version: Option<usize>,
}

/// A figure that has been drawn. The templates never see it.
#[derive(Clone, Debug)]
pub struct DrawnFigure {
    pub frame: Frame,
    pub mesh: Option<Box<Mesh>>,
}

impl Layout {
    /// The figure's mesh, in millimetres on the page.
    pub fn mesh(&self) -> Option<Mesh> {
        let area = self.figure?;
        let mesh = self.drawn.as_ref()?.mesh.as_deref()?.clone();
        Some(mesh.transformed(Affine::translate((area.x, area.y))))
    }
}
