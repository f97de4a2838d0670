//! Exercises made from the site's own numbers, and their answer key.

mod aids;
mod bounds;
mod chart_questions;
mod dice;
mod given;
mod in_hand;
mod keys;
mod parcel_questions;
mod scope;
mod table_questions;

use std::collections::HashSet;

use crate::compose::{Body, Context, Exercise, Exercises, Kind, Note, Section, Sheet, Strip, Working, kind};
use crate::error::{Error, Place, Result};
use crate::keys::{Either, unused};
use crate::locale::{Words, say};
use crate::physics::parcel::Parcel;
use crate::physics::{Phase, State};
use crate::states::processes::ProcessKind;
use dice::Dice;
pub use keys::Keys;
use keys::{QuestionKeys, Topic};
use scope::Scope;

pub const KIND: Kind = kind!("worksheet", Keys, WORDS, compose);
const WORDS: &str = include_str!("words.txt");

const MOST_QUESTIONS: usize = 2000;
/// Of all the draws for a question, the later ones accept harsher air and repeats.
const DRAWS: usize = 600;
const USUAL_LINES: usize = 3;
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
    working: Working,
}

/// One question as the spec asks for it.
#[derive(Clone, Copy)]
struct Wanted<'a> {
    topic: Option<Topic>,
    keys: Option<&'a QuestionKeys>,
    place: Option<Place>,
}

impl Wanted<'_> {
    /// Its topic, if the dice choose its numbers.
    fn drawn_topic(&self) -> Option<Topic> {
        self.topic.filter(|_| self.keys.is_none_or(|keys| keys.given.is_none()))
    }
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
    numbered_from(1, keys, context, 1.0)
}

/// What a student fills in at the top.
pub fn fields(words: &Words) -> Vec<String> {
    vec![say!(words, "name"), say!(words, "date")]
}

/// `coarseness` is how many times less finely its charts can be read than those that fill a page.
pub fn numbered_from<'a>(
    first: usize,
    keys: &'a Keys,
    context: &'a Context<'a>,
    coarseness: f64,
) -> Result<Sheet<'a>> {
    let words = &context.words;
    let wanted = wanted(keys, context)?;
    let seed = keys.seed.map_or(1, |seed| seed.0);
    let versions = keys.versions.map_or(1, |versions| versions.0);
    if wanted.len() * versions > MOST_QUESTIONS {
        return Err(Error::new(
            "this worksheet has more than the limit of 2,000 questions in all its versions",
        )
        .hint("split it into worksheets with different seeds"));
    }
    let mut scope =
        Scope::new(context, &wanted.iter().filter_map(|wanted| wanted.topic).collect::<Vec<_>>())?;
    scope.coarseness = coarseness;
    let title = say!(words, "title.worksheet");
    let notes = scope.notes();
    let mut sheet = Sheet { title: title.clone(), ..Sheet::default() };
    let mut earlier = Earlier::default();
    for number in 1..=versions {
        let ask = |(position, this): (usize, &Wanted<'_>)| {
            // Adding a question of one's own changes none of the others.
            let index = wanted[..position].iter().filter(|other| other.drawn_topic() == this.topic).count();
            let drawn = |topic: Topic| {
                question(&scope, topic, Dice::new([seed, number, topic as usize, index]), index, &mut earlier)
            };
            let asked = this.drawn_topic().map(drawn).transpose();
            asked.and_then(|drawn| with_own_parts(drawn, this, &scope)).map_err(|error| error.at(this.place))
        };
        let questions: Vec<Question> = wanted.iter().enumerate().map(ask).collect::<Result<_>>()?;
        let version = (versions > 1).then_some(number);
        let heading = version
            .map_or(title.clone(), |number| format!("{title} · {}", say!(words, "version", number = number)));
        let set = |title: &str, is_key: bool| {
            let section = exercises((&questions, first), title.into(), is_key, notes.clone(), context)?;
            Ok::<_, Error>(Section { version, ..section })
        };
        sheet.sections.push(set(&heading, false)?);
        let heading = format!("{heading} · {}", say!(words, "answers"));
        sheet.answers.push(set(&heading, true)?);
        for (numbers, section) in scope.constructions(&questions, first)? {
            sheet.answers.push(Section { title: format!("{heading}: {numbers}"), version, ..section });
        }
    }
    sheet.sections.extend(scope.missing_charts()?);
    Ok(sheet)
}

fn wanted<'a>(keys: &'a Keys, context: &Context<'_>) -> Result<Vec<Wanted<'a>>> {
    if keys.questions.is_empty() {
        return Ok(Topic::ALL.map(|topic| Wanted { topic: Some(topic), keys: None, place: None }).to_vec());
    }
    let mut all = Vec::new();
    for item in &keys.questions {
        let (topic, keys) = match &item.value {
            Either::Short(topic) => (Some(*topic), None),
            Either::Full(keys) => (keys.topic, Some(&**keys)),
        };
        if topic.is_none() && keys.is_some_and(|keys| keys.ask.is_none() || keys.given.is_some()) {
            return Err(Error::new("`topic` is missing here")
                .hint("add `topic: …`; or write a question of your own as `{ ask: …, answer: … }`")
                .at(item.place));
        }
        let wanted = Wanted { topic, keys, place: Some(item.place) };
        let count = keys.and_then(|keys| keys.count);
        if let Some(count) = count.filter(|count| count.0 > 1 && wanted.drawn_topic().is_none()) {
            context.warn(unused(count.place, "`count` has no effect on a question of your own"));
        }
        all.extend(std::iter::repeat_n(
            wanted,
            count.filter(|_| wanted.drawn_topic().is_some()).map_or(1, |count| count.0),
        ));
    }
    Ok(all)
}

/// Puts in the teacher's own readings, words and answer.
fn with_own_parts(drawn: Option<Question>, wanted: &Wanted<'_>, scope: &Scope<'_>) -> Result<Question> {
    let given = wanted.topic.zip(wanted.keys.and_then(|keys| keys.given.as_ref()));
    let worked = given
        .map(|(topic, given)| given::question(scope, topic, given).map_err(|error| error.at(given.place)))
        .transpose()?;
    let mut question = worked.or(drawn).unwrap_or(Question {
        text: String::new(),
        asked: Vec::new(),
        given: Vec::new(),
        strip: None,
        steps: Vec::new(),
        construction: Construction::None,
        cold_rule: None,
        working: Working::Lines(USUAL_LINES),
    });
    let Some(keys) = wanted.keys else { return Ok(question) };
    let filled_in = |text: &crate::keys::Text| scope.context.filled_in(text, &text.place.into());
    if let Some(own) = keys.ask.as_ref().map(filled_in).transpose()? {
        // Her words cannot hold numbers that the dice chose, so they only lead in.
        question.text = if wanted.drawn_topic().is_some() { format!("{own} {}", question.text) } else { own };
    }
    question.steps.extend(keys.answer.as_ref().map(filled_in).transpose()?);
    question.working = keys.lines.map_or(question.working, |lines| Working::Lines(lines.0));
    Ok(question)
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
    (questions, first_number): (&[Question], usize),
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
        working: if is_key { Working::Elsewhere } else { question.working },
    };
    let fields = if is_key { Vec::new() } else { fields(&context.words) };
    if is_key && questions.iter().any(|question| !matches!(question.construction, Construction::None)) {
        notes.insert(0, context.note("note.tolerance"));
    }
    let body =
        Body::Exercises(Exercises { first_number, fields, items: questions.iter().map(item).collect() });
    Ok(Section {
        conditions: cold_rules(questions, first_number, context),
        ..context.section(title, body, notes)?
    })
}

/// The rule below freezing; with its questions' numbers, where the tables and the charts differ.
fn cold_rules(questions: &[Question], first: usize, context: &Context<'_>) -> Vec<String> {
    let mut rules = Vec::new();
    for phase in [Phase::Water, Phase::Ice] {
        let cold = questions.iter().zip(first..).filter(|(question, _)| question.cold_rule == Some(phase));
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
    use crate::test_sheet::TestSheet;

    #[test]
    fn the_seed_alone_settles_the_questions() {
        let words = |seed: u32| {
            TestSheet::of(&format!("kind: worksheet, seed: {seed}, questions: [psychrometer]")).words()
        };
        assert_eq!(words(7), words(7));
        assert_ne!(words(7), words(8));
    }
}
