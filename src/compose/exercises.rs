//! The questions of a worksheet, and their answers.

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
    pub strip: Option<Strip>,
    /// The name and unit of each quantity that is asked for. An answer key has none.
    pub blanks: Vec<(String, String)>,
    /// The steps of the solution. Only an answer key has them.
    pub steps: Vec<String>,
    pub working: Working,
}

/// The space that a student needs to work a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Working {
    /// None: the question is worked on a chart, or this is the answer key.
    Elsewhere,
    /// Blank space for arithmetic.
    Sums,
    /// This many lines for a written answer.
    Lines(usize),
}

/// A table of two rows.
#[derive(Clone, Debug)]
pub struct Strip {
    pub headings: [String; 2],
    pub columns: Vec<[String; 2]>,
}
