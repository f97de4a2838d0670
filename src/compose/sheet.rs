//! What every kind of sheet makes, before it is laid out on paper.

use std::rc::Rc;

use super::chart::Chart;
use super::exercises::Exercises;
use super::notes::note::Note;
use super::records::Records;
use super::table::Table;
use crate::error::Place;
use crate::physics::Air;
use crate::prose::Prose;

#[derive(Default)]
pub struct Sheet<'a> {
    pub title: String,
    pub sections: Vec<Section<'a>>,
    /// A worksheet's answer key, which goes to files of its own.
    pub answers: Vec<Section<'a>>,
    /// The records of each CSV file, after the suffix of the file's name.
    pub data: Vec<(&'static str, Rc<Records>)>,
    /// The CSV files of a handout's parts: the part's name, the suffix and the records.
    pub data_of_parts: Vec<(String, &'static str, Rc<Records>)>,
    /// The air of the sheet's chart, if values can be read from that by pointing.
    pub air: Option<Air>,
}

impl Sheet<'_> {
    /// Puts the user's title wherever the default title starts a heading.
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
    /// The site where the section is valid.
    pub subtitle: String,
    /// What else its values depend on, such as the instrument or the rule below freezing.
    pub conditions: Vec<String>,
    pub body: Body<'a>,
    pub notes: Vec<Note>,
    /// Text that is printed once in the section: the user's own, or an audit's findings.
    pub remark: Option<String>,
    /// The number of the version, from 1, if each student gets a different one.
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
        match self {
            Self::Chart(_) => true,
            Self::Handout(handout) => handout.parts.iter().any(HandoutPart::has_chart),
            Self::Table(_) | Self::Exercises(_) => false,
        }
    }
}

/// Parts that flow onto shared pages.
pub struct Handout<'a> {
    pub parts: Vec<HandoutPart<'a>>,
    /// The labels of what the student fills in at the top.
    pub fields: Vec<String>,
    /// How many students get different questions.
    pub versions: usize,
}

pub enum HandoutPart<'a> {
    NewPage,
    Prose(Prose),
    /// A table or a chart.
    Inset {
        section: Box<Section<'a>>,
        /// The height of a chart's figure in millimetres, if stated.
        height: Option<f64>,
        place: Place,
    },
    /// The questions of each version.
    Questions(Vec<Exercises>),
}

impl HandoutPart<'_> {
    fn has_chart(&self) -> bool {
        matches!(self, Self::Inset { section, .. } if section.body.has_chart())
    }
}
