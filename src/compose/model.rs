//! What every kind of sheet makes, before it is laid out on paper.

use std::rc::Rc;

use super::note::Note;
use super::records::Records;
use super::table::Table;
use crate::error::{Place, Result};
use crate::physics::Air;
use crate::plot::{Drawing, Figure, Rect, Shaper, Size};
use crate::prose::Prose;

#[derive(Default)]
pub struct Sheet<'a> {
    pub title: String,
    pub sections: Vec<Section<'a>>,
    /// A worksheet's key, which goes to files of its own.
    pub answers: Vec<Section<'a>>,
    /// What goes to CSV, each with the ending of its file's name.
    pub data: Vec<(&'static str, Rc<Records>)>,
    /// The same of a handout's parts, each with the part's name too.
    pub data_of_parts: Vec<(String, &'static str, Rc<Records>)>,
    /// The air of its chart, if that can be pointed at.
    pub air: Option<Air>,
}

impl Sheet<'_> {
    /// Puts the user's title wherever the usual one starts a heading.
    pub fn retitle(&mut self, title: &str) {
        for section in self.sections.iter_mut().chain(&mut self.answers) {
            if let Some(rest) = section.title.strip_prefix(&self.title) {
                section.title = format!("{title}{rest}");
            }
        }
        self.title = title.to_owned();
    }

    pub fn with_data(mut self, records: Rc<Records>) -> Self {
        self.data.push(("", records));
        self
    }
}

impl<'a> From<Section<'a>> for Sheet<'a> {
    fn from(section: Section<'a>) -> Self {
        Self { title: section.title.clone(), sections: vec![section], ..Self::default() }
    }
}

/// Pages under one heading.
pub struct Section<'a> {
    pub title: String,
    /// Where it is valid.
    pub subtitle: String,
    /// What else its figures rest on, such as the instrument or the rule below freezing.
    pub conditions: Vec<String>,
    pub body: Body<'a>,
    pub notes: Vec<Note>,
    /// Words that stand once with it: the user's own, or an audit's findings.
    pub remark: Option<String>,
    /// From 1, if it is for one student of several.
    pub version: Option<usize>,
}

impl Section<'_> {
    pub fn with_condition(mut self, condition: Option<String>) -> Self {
        self.conditions.extend(condition);
        self
    }
}

pub enum Body<'a> {
    Table(Table<'a>),
    Chart(Chart<'a>),
    Exercises(Exercises),
    Handout(Handout<'a>),
}

impl Body<'_> {
    pub fn drop_example(&mut self) {
        match self {
            Self::Table(table) => table.example = None,
            Self::Chart(chart) => chart.example = None,
            Self::Exercises(_) | Self::Handout(_) => {}
        }
    }

    pub fn has_chart(&self) -> bool {
        let is_chart = |part: &HandoutPart<'_>| matches!(part, HandoutPart::Inset { section, .. } if section.body.has_chart());
        match self {
            Self::Chart(_) => true,
            Self::Handout(handout) => handout.parts.iter().any(is_chart),
            Self::Table(_) | Self::Exercises(_) => false,
        }
    }
}

pub type Draw<'a> = Box<dyn Fn(&Canvas<'_>) -> Result<Drawing> + 'a>;

pub struct Chart<'a> {
    pub prefers_landscape: bool,
    /// Whether it rises beside the heading, which should then be narrow.
    pub rises_beside_heading: bool,
    /// Draws it, once the room for it is known.
    pub draw: Draw<'a>,
    pub split: Option<Split<'a>>,
    pub example: Option<String>,
    /// Set under the chart, or on further pages.
    pub tables: Vec<Table<'a>>,
}

/// A chart on two pages, for paper that has no room for it on one.
pub struct Split<'a> {
    pub is_needed: Box<dyn Fn(&Canvas<'_>) -> bool + 'a>,
    pub pages: [Draw<'a>; 2],
}

impl<'a> Chart<'a> {
    pub fn new(
        prefers_landscape: bool,
        example: Option<String>,
        draw: impl Fn(&Canvas<'_>) -> Result<Drawing> + 'a,
    ) -> Self {
        Self {
            prefers_landscape,
            rises_beside_heading: false,
            draw: Box::new(draw),
            split: None,
            example,
            tables: Vec::new(),
        }
    }

    /// One for each page that it needs.
    pub fn drawings(&self, canvas: &Canvas<'_>) -> Vec<&Draw<'a>> {
        match &self.split {
            Some(Split { is_needed, pages }) if is_needed(canvas) => pages.iter().collect(),
            _ => vec![&self.draw],
        }
    }
}

/// The room for a chart, in millimetres as if the paper were A4: larger paper scales it up.
pub struct Canvas<'a> {
    pub shaper: &'a Shaper<'a>,
    pub size: Size,
    /// The top left corner that the page's heading takes.
    pub heading: Size,
    /// How much the drawing is then enlarged.
    pub scale: f64,
}

impl<'a> Canvas<'a> {
    pub fn figure(&self) -> Figure<'a> {
        let mut figure = Figure::new(self.shaper, self.size);
        figure.reserve(self.heading.to_rect());
        figure
    }

    /// By how much lines may be closer than on A4: a larger sheet is also read from near by.
    pub fn fineness(&self) -> f64 {
        self.scale.max(1.0).sqrt()
    }

    /// Whether the paper is A3 or so, or larger.
    pub fn is_large(&self) -> bool {
        self.scale >= 1.12
    }

    /// All that lies below the heading.
    pub fn body(&self) -> Rect {
        let gap = if self.heading.height > 0.0 { 2.5 } else { 0.0 };
        Rect::new(0.0, self.heading.height + gap, self.size.width, self.size.height)
    }
}

/// Parts that flow onto shared pages.
pub struct Handout<'a> {
    pub parts: Vec<HandoutPart<'a>>,
    /// What the student fills in at the top.
    pub fields: Vec<String>,
    /// How many students get different questions.
    pub versions: usize,
}

pub enum HandoutPart<'a> {
    NewPage,
    Prose(Prose),
    /// A table or a chart. `height` is that of a chart's figure in millimetres, if stated.
    Inset {
        section: Box<Section<'a>>,
        height: Option<f64>,
        place: Place,
    },
    /// By version.
    Questions(Vec<Exercises>),
}

pub struct Exercises {
    /// That of the first question.
    pub first_number: usize,
    /// What the student fills in at the top; none on a key.
    pub fields: Vec<String>,
    pub items: Vec<Exercise>,
}

#[derive(Clone, Debug)]
pub struct Exercise {
    pub question: String,
    /// What it takes to answer, and no sheet of the spec gives.
    pub given: Vec<String>,
    pub strip: Option<Strip>,
    /// What is asked for, each with its unit; none on a key.
    pub blanks: Vec<(String, String)>,
    /// The working; only on a key.
    pub steps: Vec<String>,
    pub working: Working,
}

/// The room that a student needs for a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Working {
    /// It is worked on a chart, or this is the key.
    Elsewhere,
    Sums,
    Lines(usize),
}

/// A table of two rows.
#[derive(Clone, Debug)]
pub struct Strip {
    pub headings: [String; 2],
    pub columns: Vec<[String; 2]>,
}
