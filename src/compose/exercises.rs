//! The questions of a worksheet, and their answers.

use crate::locale::{Words, say};
use crate::units::Unit;

pub struct Exercises {
    /// The number of the first question.
    pub first_number: usize,
    /// The labels of what the student fills in at the top. An answer key has none.
    pub fields: Vec<String>,
    pub items: Vec<Exercise>,
}

#[derive(Clone, Debug)]
pub struct Exercise {
    pub question: String,
    /// Facts that the answer needs, and that no sheet of the spec gives.
    pub given: Vec<String>,
    /// Values that come with the question.
    pub value_table: Option<ValueTable>,
    /// The name and unit of each quantity that is asked for. An answer key has none.
    pub blanks: Vec<Blank>,
    /// The steps of the solution. Only an answer key has them.
    pub steps: Vec<String>,
    pub working: Working,
}

/// A place for the student to write one answer.
#[derive(Clone, Debug)]
pub struct Blank {
    pub label: String,
    /// The symbol of its unit.
    pub unit: String,
}

impl Blank {
    pub fn new(phrase: &str, unit: Unit, words: &Words) -> Self {
        Self { label: say!(words, phrase), unit: words.symbol(unit).to_owned() }
    }
}

/// The space that a student needs to work a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Working {
    /// None: the question is worked on a chart, or this is the answer key.
    Elsewhere,
    /// Blank space for arithmetic.
    Arithmetic,
    /// This many lines for a written answer.
    Lines(usize),
}

/// A table of two rows.
#[derive(Clone, Debug)]
pub struct ValueTable {
    pub headings: [String; 2],
    pub columns: Vec<[String; 2]>,
}
