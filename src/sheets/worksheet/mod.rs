//! Exercises made from the site's own numbers, and their answer key.
//!
//! A spec must give the same questions in every release. So the order of the random draws may not change,
//! nor may any limit that decides whether a draw is accepted.

mod altitude_questions;
mod chart_pages;
mod chart_questions;
mod charts;
mod generator;
mod given;
mod keys;
pub mod messages;
mod notes;
mod other_sheets;
mod parcel_bounds;
mod parcel_questions;
mod psychrometer_questions;
mod question;
mod question_pages;
mod random;
mod requests;
mod saturation_lookups;
mod scope;

pub use keys::Keys;
pub use question_pages::student_fields;

use crate::compose::{Context, Kind, Section, Sheet, kind};
use crate::error::Result;
use crate::locale::say;
use generator::Generator;
use question_pages::QuestionPages;
use requests::Request;
use scope::Scope;

pub const KIND: Kind = kind!("worksheet", Keys, WORDS, compose);
const WORDS: &str = include_str!("words.txt");

/// In all versions together.
const MOST_QUESTIONS: usize = 2000;
const DEFAULT_SEED: usize = 1;

/// What differs between a worksheet of its own and one inside a handout.
#[derive(Clone, Copy)]
pub struct Placement {
    pub first_number: usize,
    /// How many times less finely the charts can be read than those that fill a page.
    pub chart_coarseness: f64,
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    compose_at(Placement { first_number: 1, chart_coarseness: 1.0 }, keys, context)
}

pub fn compose_at<'a>(placement: Placement, keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let Placement { first_number, chart_coarseness } = placement;
    let requests = requests::from_keys(keys, context)?;
    let version_count = keys.versions.map_or(1, |versions| versions.0);
    if requests.len() * version_count > MOST_QUESTIONS {
        return Err(messages::too_many_questions());
    }
    let topics = requests.iter().filter_map(Request::topic).collect();
    let scope = Scope::new(context, topics, chart_coarseness)?;
    let notes = notes::notes(&scope);
    let mut generator = Generator::new(&scope, keys.seed.map_or(DEFAULT_SEED, |seed| seed.0));

    let mut sheet = Sheet { title: say!(words, "title.worksheet"), ..Sheet::default() };
    for number in 1..=version_count {
        let questions = generator.questions(&requests, number)?;
        let version = if version_count > 1 { Some(number) } else { None };
        let title = match version {
            Some(number) => format!("{} · {}", sheet.title, say!(words, "version", number = number)),
            None => sheet.title.clone(),
        };
        let key_title = format!("{title} · {}", say!(words, "answers"));

        let pages = QuestionPages { questions: &questions, first_number, version, notes: &notes, context };
        sheet.sections.push(pages.for_students(title)?);
        sheet.answers.push(pages.answer_key(key_title.clone())?);
        for chart in chart_pages::worked_charts(&scope, &questions, first_number)? {
            let title = format!("{key_title}: {}", chart.question_numbers);
            sheet.answers.push(Section { title, version, ..chart.section });
        }
    }
    sheet.sections.extend(chart_pages::blank_charts(&scope)?);
    Ok(sheet)
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn the_seed_alone_decides_the_questions() {
        let words = |seed: u32| {
            TestSheet::of(&format!("kind: worksheet, seed: {seed}, questions: [psychrometer]")).words()
        };
        assert_eq!(words(7), words(7));
        assert_ne!(words(7), words(8));
    }
}
