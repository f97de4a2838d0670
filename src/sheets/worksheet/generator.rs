//! Makes the question for each request, and avoids asking the same one twice.

use std::collections::HashSet;

use super::keys::Topic;
use super::parcel_questions::ParcelCache;
use super::question::Question;
use super::random::{Attempt, Rng};
use super::requests::{Request, Source};
use super::scope::Scope;
use super::{altitude_questions, chart_questions, given, messages, parcel_questions, psychrometer_questions};
use crate::compose::Working;
use crate::error::Result;

const MOST_ATTEMPTS: usize = 600;
/// The first attempts keep to everyday air.
const STRICT_ATTEMPTS: usize = MOST_ATTEMPTS / 3;
/// After this many attempts, a question may repeat an earlier one.
const ATTEMPTS_WITHOUT_REPEATS: usize = MOST_ATTEMPTS * 2 / 3;
/// The lines to write on, under a question in the teacher's own words.
const DEFAULT_LINES: usize = 3;

pub struct Generator<'s, 'a> {
    scope: &'s Scope<'a>,
    seed: usize,
    /// The text of each random question so far, in any version.
    asked: HashSet<String>,
    parcels: ParcelCache,
}

impl<'s, 'a> Generator<'s, 'a> {
    pub fn new(scope: &'s Scope<'a>, seed: usize) -> Self {
        Self { scope, seed, asked: HashSet::new(), parcels: ParcelCache::new() }
    }

    /// The questions of one version. Versions are counted from 1.
    pub fn questions(&mut self, requests: &[Request<'_>], version: usize) -> Result<Vec<Question>> {
        let mut questions = Vec::new();
        for (position, request) in requests.iter().enumerate() {
            let question = self.question(request, &requests[..position], version);
            questions.push(question.map_err(|error| error.at(request.place))?);
        }
        Ok(questions)
    }

    fn question(
        &mut self,
        request: &Request<'_>,
        earlier: &[Request<'_>],
        version: usize,
    ) -> Result<Question> {
        let question = match request.source {
            Source::Random(topic) => {
                // Only random questions are counted, so that adding a question of one's own changes no other.
                let is_alike = |other: &&Request<'_>| other.is_random() && other.topic() == Some(topic);
                self.random_question(topic, earlier.iter().filter(is_alike).count(), version)?
            }
            Source::Given(topic, keys) => {
                given::question(self.scope, topic, keys).map_err(|error| error.at(keys.place))?
            }
            Source::OwnWords => Question::new(String::new(), Working::Lines(DEFAULT_LINES)),
        };
        self.with_teachers_text(question, request)
    }

    fn random_question(&mut self, topic: Topic, index: usize, version: usize) -> Result<Question> {
        // Each question has random numbers of its own, so that adding one changes no other.
        let mut rng = Rng::new([self.seed, version, topic as usize, index]);
        for number in 0..MOST_ATTEMPTS {
            let attempt = Attempt { rng: &mut rng, is_strict: number < STRICT_ATTEMPTS, index };
            let Some(question) = self.try_question(topic, attempt) else { continue };
            let is_new = self.asked.insert(question.text.clone());
            if is_new || number >= ATTEMPTS_WITHOUT_REPEATS {
                return Ok(question);
            }
        }
        Err(messages::no_question_fits())
    }

    fn try_question(&mut self, topic: Topic, attempt: Attempt<'_>) -> Option<Question> {
        let scope = self.scope;
        match topic {
            Topic::Psychrometer => psychrometer_questions::random(scope, attempt),
            Topic::Altitude => altitude_questions::random(scope, attempt),
            Topic::State => chart_questions::random_state(scope, attempt),
            Topic::Process => chart_questions::random_process(scope, attempt),
            Topic::Parcel => parcel_questions::random(scope, attempt, &mut self.parcels),
        }
    }

    /// Applies the request's `ask`, `answer` and `lines`.
    fn with_teachers_text(&self, mut question: Question, request: &Request<'_>) -> Result<Question> {
        let context = self.scope.context;
        let Some(keys) = request.keys else { return Ok(question) };
        if let Some(ask) = &keys.ask {
            let ask = context.fill_placeholders(ask, &ask.place.into())?;
            // The teacher cannot know the random numbers, so her words only introduce such a question.
            question.text = if request.is_random() { format!("{ask} {}", question.text) } else { ask };
        }
        if let Some(answer) = &keys.answer {
            question.steps.push(context.fill_placeholders(answer, &answer.place.into())?);
        }
        if let Some(lines) = keys.lines {
            question.working = Working::Lines(lines.0);
        }
        Ok(question)
    }
}
