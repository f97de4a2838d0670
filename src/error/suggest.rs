//! Help with a word that is not one of those allowed.

use super::{Error, messages};
use crate::message::{Choice, Key, List, Message, Remedy, Text, Value};

/// The one of `known` that `written` may be a typing mistake for.
pub fn nearest<'a>(written: &str, known: &[&'a str]) -> Option<&'a str> {
    let written: String = written.to_lowercase().chars().take(60).collect();
    let likeness = |name: &str| {
        let name = name.to_lowercase();
        let is_prefix = written.len() > 3 && name.starts_with(&written);
        strsim::normalized_damerau_levenshtein(&written, &name).max(if is_prefix { 0.6 } else { 0.0 })
    };
    let best = known.iter().rev().max_by(|a, b| likeness(a).total_cmp(&likeness(b)))?;
    (likeness(best) >= 0.5).then_some(best)
}

/// What the allowed words are, which tells the page how to show them and what the remedy changes.
#[derive(Clone, Copy)]
pub enum Allowed {
    Keys,
    Choices,
    /// The user's own, such as the names of points.
    Names,
}

impl Allowed {
    fn value(self, word: &str) -> Value {
        match self {
            Self::Keys => Key::from(word).into(),
            Self::Choices => Choice::from(word).into(),
            Self::Names => Text::from(word).into(),
        }
    }

    fn list(self, words: &[&str]) -> List {
        List::commas(words.iter().map(|word| self.value(word)))
    }

    /// A hint that offers the nearest of `known`, or lists them all when none is near.
    pub fn suggestion(self, written: &str, known: &[&str]) -> Message {
        match nearest(written, known) {
            Some(nearest) => messages::did_you_mean(self.value(nearest)),
            None if known.is_empty() => messages::nothing_to_choose(),
            None => messages::use_one_of(self.list(known)),
        }
    }

    /// A hint that lists all of `known`, after the nearest if one is near.
    pub fn full_offer(self, written: &str, known: &[&str]) -> Message {
        match nearest(written, known) {
            Some(nearest) => messages::did_you_mean_or_one_of(self.value(nearest), self.list(known)),
            None => messages::use_one_of(self.list(known)),
        }
    }

    /// Writes the nearest of `known` in place of `written`, if one is near.
    pub fn correction(self, written: &str, known: &[&str]) -> Option<Remedy> {
        let nearest = nearest(written, known)?;
        Some(match self {
            Self::Keys => Remedy::rename(nearest),
            Self::Choices | Self::Names => Remedy::replace(nearest),
        })
    }
}

impl Error {
    /// With [`Allowed::suggestion`] for its hint, and [`Allowed::correction`] for its remedy.
    pub(crate) fn suggesting(self, allowed: Allowed, written: &str, known: &[&str]) -> Self {
        self.hint(allowed.suggestion(written, known)).remedies(allowed.correction(written, known))
    }
}
