//! Turns a worksheet's `questions` into a list with one item for each question.

use super::keys::{GivenKeys, Keys, QuestionKeys, Topic};
use super::messages;
use crate::compose::Context;
use crate::error::{Place, Result, Warning};
use crate::keys::{At, Either};

/// One question as the spec asks for it.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub source: Source<'a>,
    /// `None` if the spec names only the topic.
    pub keys: Option<&'a QuestionKeys>,
    pub place: Option<Place>,
}

/// Where a question's numbers come from.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    Random(Topic),
    /// The teacher's own readings.
    Given(Topic, &'a At<GivenKeys>),
    /// The teacher writes the whole question.
    OwnWords,
}

impl Request<'_> {
    fn random(topic: Topic, place: Option<Place>) -> Self {
        Self { source: Source::Random(topic), keys: None, place }
    }

    pub fn topic(&self) -> Option<Topic> {
        match self.source {
            Source::Random(topic) | Source::Given(topic, _) => Some(topic),
            Source::OwnWords => None,
        }
    }

    pub fn is_random(&self) -> bool {
        matches!(self.source, Source::Random(_))
    }
}

pub fn from_keys<'a>(keys: &'a Keys, context: &Context<'_>) -> Result<Vec<Request<'a>>> {
    if keys.questions.is_empty() {
        return Ok(Topic::ALL.map(|topic| Request::random(topic, None)).to_vec());
    }
    let mut requests = Vec::new();
    for item in &keys.questions {
        match &item.value {
            Either::Short(topic) => requests.push(Request::random(*topic, Some(item.place))),
            Either::Full(keys) => requests.extend(from_item(keys, item.place, context)?),
        }
    }
    Ok(requests)
}

fn from_item<'a>(keys: &'a QuestionKeys, place: Place, context: &Context<'_>) -> Result<Vec<Request<'a>>> {
    let source = match (keys.topic, &keys.given) {
        (Some(topic), None) => Source::Random(topic),
        (Some(topic), Some(given)) => Source::Given(topic, given),
        (None, None) if keys.ask.is_some() => Source::OwnWords,
        (None, _) => return Err(messages::topic_missing().at(place)),
    };
    let request = Request { source, keys: Some(keys), place: Some(place) };
    let Some(count) = keys.count else { return Ok(vec![request]) };
    if request.is_random() {
        return Ok(vec![request; count.0]);
    }
    if count.0 > 1 {
        context.warn(Warning::no_effect(count.place, messages::count_has_no_effect()));
    }
    Ok(vec![request])
}
