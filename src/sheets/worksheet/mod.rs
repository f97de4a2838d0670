//! Exercises made from the site's own numbers, and their answer key.

mod aids;
mod bounds;
mod chart_questions;
mod dice;
mod in_hand;
mod keys;
mod parcel_questions;
mod scope;
mod table_questions;

use std::collections::HashSet;

use crate::compose::{Body, Context, Exercise, Exercises, Kind, Note, Section, Sheet, Strip, kind};
use crate::error::{Error, Place, Result};
use crate::keys::Either;
use crate::keys::air::ProcessKind;
use crate::locale::say;
use crate::physics::parcel::Parcel;
use crate::physics::{Phase, State};
use dice::Dice;
use keys::{Keys, Topic};
use scope::Scope;

pub const KIND: Kind = kind!("worksheet", Keys, WORDS, compose);
const WORDS: &str = include_str!("words.txt");

const MOST_QUESTIONS: usize = 2000;
/// Of all the draws for a question, the later ones accept harsher air and repeats.
const DRAWS: usize = 600;
const STATES_TO_A_CHART: usize = 4;

/// What the key draws for a question.
#[derive(Clone)]
enum Construction {
    None,
    State(State),
    Process(ProcessKind, State, State),
    /// With the pressure that it is lifted to.
    Parcel(Parcel, f64),
}

#[derive(Clone)]
struct Question {
    text: String,
    /// What is asked for, each with its unit.
    asked: Vec<(String, String)>,
    /// What it takes to answer, and no sheet of the spec gives.
    given: Vec<String>,
    strip: Option<Strip>,
    steps: Vec<String>,
    construction: Construction,
    /// What humidity is over, if it reaches below freezing.
    cold_rule: Option<Phase>,
}

/// What the draws so far have given.
#[derive(Default)]
struct Earlier {
    asked: HashSet<String>,
    parcels: parcel_questions::Lifted,
}

/// One try at a question; `is_choosy` keeps to everyday air.
struct Draw<'a> {
    dice: &'a mut Dice,
    is_choosy: bool,
    /// How many questions on this topic came before.
    index: usize,
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let topics = topics(keys);
    let seed = keys.seed.map_or(1, |seed| seed.0);
    let versions = keys.versions.map_or(1, |versions| versions.0);
    if topics.len() * versions > MOST_QUESTIONS {
        return Err(Error::new(
            "this worksheet has more than the limit of 2,000 questions in all its versions",
        )
        .hint("split it into worksheets with different seeds"));
    }
    let scope = Scope::new(context, &topics.iter().map(|(topic, _)| *topic).collect::<Vec<_>>())?;
    let title = say!(words, "title.worksheet");
    let notes = scope.notes();
    let mut sheet = Sheet { title: title.clone(), ..Sheet::default() };
    let mut earlier = Earlier::default();
    for version in 1..=versions {
        let ask = |(position, &(topic, place)): (usize, &(Topic, _))| {
            let index = topics[..position].iter().filter(|(other, _)| *other == topic).count();
            question(&scope, topic, Dice::new([seed, version, topic as usize, index]), index, &mut earlier)
                .map_err(|error| error.at(place))
        };
        let questions: Vec<Question> = topics.iter().enumerate().map(ask).collect::<Result<_>>()?;
        let heading = if versions > 1 {
            format!("{title} · {}", say!(words, "version", number = version))
        } else {
            title.clone()
        };
        sheet.sections.push(exercises(&questions, heading.clone(), false, notes.clone(), context)?);
        let heading = format!("{heading} · {}", say!(words, "answers"));
        sheet.answers.push(exercises(&questions, heading.clone(), true, notes.clone(), context)?);
        sheet.answers.extend(
            scope
                .constructions(&questions)?
                .into_iter()
                .map(|(numbers, section)| Section { title: format!("{heading}: {numbers}"), ..section }),
        );
    }
    sheet.sections.extend(scope.missing_charts()?);
    Ok(sheet)
}

/// The topic of each question, and the place that asks for it.
fn topics(keys: &Keys) -> Vec<(Topic, Option<Place>)> {
    if keys.questions.is_empty() {
        return Topic::ALL.map(|topic| (topic, None)).to_vec();
    }
    let mut topics = Vec::new();
    for item in &keys.questions {
        let (topic, count) = match &item.value {
            Either::Short(topic) => (*topic, 1),
            Either::Full(keys) => (keys.topic, keys.count.map_or(1, |count| count.0)),
        };
        topics.extend(std::iter::repeat_n((topic, Some(item.place)), count));
    }
    topics
}

fn question(
    scope: &Scope<'_>,
    topic: Topic,
    mut dice: Dice,
    index: usize,
    earlier: &mut Earlier,
) -> Result<Question> {
    let attempt = |attempt: usize| {
        let draw = Draw { dice: &mut dice, is_choosy: attempt < DRAWS / 3, index };
        let question = match topic {
            Topic::Psychrometer => table_questions::psychrometer(scope, draw),
            Topic::Altitude => table_questions::altitude(scope, draw),
            Topic::State => chart_questions::state(scope, draw),
            Topic::Process => chart_questions::process(scope, draw),
            Topic::Parcel => parcel_questions::parcel(scope, draw, &mut earlier.parcels),
        };
        question.filter(|question| earlier.asked.insert(question.text.clone()) || attempt >= DRAWS * 2 / 3)
    };
    (0..DRAWS).find_map(attempt).ok_or_else(|| {
        Error::new("no question on this topic fits within all the tables and charts of this spec")
            .hint("widen their ranges so that they overlap, or put the worksheet in a spec of its own")
    })
}

fn exercises<'a>(
    questions: &[Question],
    title: String,
    is_key: bool,
    mut notes: Vec<Note>,
    context: &'a Context<'a>,
) -> Result<Section<'a>> {
    let item = |question: &Question| Exercise {
        question: question.text.clone(),
        given: question.given.clone(),
        strip: question.strip.clone(),
        blanks: if is_key { Vec::new() } else { question.asked.clone() },
        steps: if is_key { question.steps.clone() } else { Vec::new() },
    };
    let fields =
        if is_key { Vec::new() } else { vec![say!(context.words, "name"), say!(context.words, "date")] };
    if is_key && questions.iter().any(|question| !matches!(question.construction, Construction::None)) {
        notes.insert(0, context.note("note.tolerance"));
    }
    let body = Body::Exercises(Exercises { fields, items: questions.iter().map(item).collect() });
    Ok(Section { conditions: cold_rules(questions, context), ..context.section(title, body, notes)? })
}

/// The rule below freezing; with its questions' numbers, where the tables and the charts differ.
fn cold_rules(questions: &[Question], context: &Context<'_>) -> Vec<String> {
    let mut rules = Vec::new();
    for phase in [Phase::Water, Phase::Ice] {
        let cold = questions.iter().zip(1..).filter(|(question, _)| question.cold_rule == Some(phase));
        let numbers: Vec<String> = cold.map(|(_, number): (_, usize)| number.to_string()).collect();
        if !numbers.is_empty() {
            rules.extend(context.humidity_rule(phase, f64::MIN).map(|rule| (rule, numbers)));
        }
    }
    if let [(only, _)] = rules.as_slice() {
        return vec![only.clone()];
    }
    let numbered = |(rule, numbers): (String, Vec<String>)| {
        format!("{rule} ({})", say!(context.words, "question-numbers", numbers = numbers.join(", ")))
    };
    rules.into_iter().map(numbered).collect()
}

#[cfg(test)]
mod tests {
    use crate::trial::Trial;

    #[test]
    fn the_seed_alone_settles_the_questions() {
        let words = |seed: u32| {
            Trial::of(&format!("kind: worksheet, seed: {seed}, questions: [psychrometer]")).words()
        };
        assert_eq!(words(7), words(7));
        assert_ne!(words(7), words(8));
    }
}
