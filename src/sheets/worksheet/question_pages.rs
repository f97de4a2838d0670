//! Makes the pages of questions for the students, and of worked answers for the key.

use super::question::Question;
use crate::compose::{Body, Context, Exercise, Exercises, Note, Section, Working};
use crate::error::Result;
use crate::locale::{Words, say};
use crate::physics::Phase;

/// What a student fills in at the top.
pub fn student_fields(words: &Words) -> Vec<String> {
    vec![say!(words, "name"), say!(words, "date")]
}

/// One version of a worksheet.
pub struct QuestionPages<'q, 'a> {
    pub questions: &'q [Question],
    pub first_number: usize,
    /// `None` if there is only one.
    pub version: Option<usize>,
    pub notes: &'q [Note],
    pub context: &'a Context<'a>,
}

impl<'a> QuestionPages<'_, 'a> {
    pub fn for_students(&self, title: String) -> Result<Section<'a>> {
        let exercises = Exercises {
            first_number: self.first_number,
            fields: student_fields(&self.context.words),
            items: self.questions.iter().map(with_blanks).collect(),
        };
        self.section(title, exercises, self.notes.to_vec())
    }

    pub fn answer_key(&self, title: String) -> Result<Section<'a>> {
        let exercises = Exercises {
            first_number: self.first_number,
            fields: Vec::new(),
            items: self.questions.iter().map(with_answer).collect(),
        };
        let mut notes = self.notes.to_vec();
        if self.questions.iter().any(|question| question.construction.is_some()) {
            notes.insert(0, self.context.note("note.tolerance"));
        }
        self.section(title, exercises, notes)
    }

    fn section(&self, title: String, exercises: Exercises, notes: Vec<Note>) -> Result<Section<'a>> {
        let section = self.context.section(title, Body::Exercises(exercises), notes)?;
        Ok(Section { conditions: self.rules_below_freezing(), version: self.version, ..section })
    }

    /// Says what humidity is taken over below freezing. If the tables and the charts differ in that, each
    /// rule comes with the numbers of its questions.
    fn rules_below_freezing(&self) -> Vec<String> {
        let mut rules = Vec::new();
        for phase in [Phase::Water, Phase::Ice] {
            let numbers = self.numbers_of_questions_over(phase);
            if !numbers.is_empty()
                && let Some(rule) = self.context.humidity_rule(phase, f64::MIN)
            {
                rules.push((rule, numbers));
            }
        }
        if let [(only, _)] = rules.as_slice() {
            return vec![only.clone()];
        }
        let with_numbers = |(rule, numbers): (String, Vec<String>)| {
            format!("{rule} ({})", say!(self.context.words, "question-numbers", numbers = numbers.join(", ")))
        };
        rules.into_iter().map(with_numbers).collect()
    }

    fn numbers_of_questions_over(&self, phase: Phase) -> Vec<String> {
        let mut numbers = Vec::new();
        for (number, question) in (self.first_number..).zip(self.questions) {
            if question.phase_below_freezing == Some(phase) {
                numbers.push(number.to_string());
            }
        }
        numbers
    }
}

fn with_blanks(question: &Question) -> Exercise {
    Exercise {
        question: question.text.clone(),
        given: question.given.clone(),
        value_table: question.value_table.clone(),
        blanks: question.blanks.clone(),
        steps: Vec::new(),
        working: question.working,
    }
}

fn with_answer(question: &Question) -> Exercise {
    Exercise {
        question: question.text.clone(),
        given: question.given.clone(),
        value_table: question.value_table.clone(),
        blanks: Vec::new(),
        steps: question.steps.clone(),
        working: Working::Elsewhere,
    }
}
