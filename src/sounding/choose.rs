//! Picks one of the ascents in a file as they are read, and lists them if the wanted one is not there.

use super::messages;
use crate::error::{Error, Result, Warning};
use crate::input::dates::{DAY, Moment, Stamp, When};
use crate::message::{List, Remedy, Scope, Value};

/// A file with no more ascents than this has them all listed.
const LONGEST_FULL_LISTING: usize = 30;
/// A shortened listing has this many ascents at each end, and on each side of the wanted place.
const LISTED_NEIGHBOURS: usize = 3;
/// A file with no more ascents than this has a remedy for each.
const MOST_REMEDIES: usize = 4;
/// In seconds.
const MINUTE: i64 = 60;

/// Which ascent of a file is wanted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Choice {
    /// The first, with a warning if there are more.
    #[default]
    Unstated,
    /// Counted from 1.
    Index(usize),
    At(Moment),
    /// The first on that day.
    Day(Moment),
}

impl Choice {
    /// From a date, with or without a time of day.
    pub fn time(text: &str) -> Result<Self> {
        let stamp = Stamp::parse(text).ok_or_else(|| messages::ambiguous_time(text))?;
        let moment = stamp.certain().ok_or_else(|| messages::ambiguous_time(text))?;
        if stamp.clock.is_none() {
            return Ok(Self::Day(moment));
        }
        Ok(Self::At(Moment(moment.0 - i64::from(stamp.offset.unwrap_or(0)))))
    }
}

pub struct Chooser {
    choice: Choice,
    /// The time of each ascent that has been seen.
    times: Vec<Option<When>>,
    /// Counted from 1.
    chosen: Option<usize>,
}

impl Chooser {
    pub fn new(choice: Choice) -> Self {
        Self { choice, times: Vec::new(), chosen: None }
    }

    /// Records the next ascent, and says whether it is the wanted one.
    pub fn wants(&mut self, time: Option<When>) -> bool {
        self.times.push(time);
        let fits = match self.choice {
            Choice::Unstated => true,
            Choice::Index(index) => index == self.times.len(),
            Choice::At(wanted) => time.is_some_and(|time| time.moment.0 / MINUTE == wanted.0 / MINUTE),
            Choice::Day(day) => time.is_some_and(|time| (day.0..day.0 + DAY).contains(&time.moment.0)),
        };
        let is_first_fit = fits && self.chosen.is_none();
        if is_first_fit {
            self.chosen = Some(self.times.len());
        }
        is_first_fit
    }

    /// Records all of `ascents`, and returns the wanted one.
    pub fn pick<T>(&mut self, ascents: Vec<T>, time: impl Fn(&T) -> Option<When>) -> Result<T> {
        let mut wanted = None;
        for ascent in ascents {
            if self.wants(time(&ascent)) {
                wanted = Some(ascent);
            }
        }
        wanted.ok_or_else(|| self.not_found())
    }

    /// Gives up the chosen ascent for a later one. Returns false if the user asked for exactly that ascent.
    pub fn skip_chosen(&mut self) -> bool {
        let may_skip = matches!(self.choice, Choice::Unstated | Choice::Day(_));
        if may_skip {
            self.chosen = None;
        }
        may_skip
    }

    pub fn not_found(&self) -> Error {
        let count = self.times.len();
        let (problem, nearest, remedies) = match self.choice {
            Choice::At(wanted) | Choice::Day(wanted) => {
                let next = self.times.iter().position(|time| time.is_some_and(|time| time.moment >= wanted));
                (messages::no_ascent_at(wanted.to_string(), count), next, self.time_remedies())
            }
            Choice::Index(index) => (
                messages::no_ascent_numbered(index, count),
                Some(index.saturating_sub(1)),
                self.index_remedies(),
            ),
            Choice::Unstated => (messages::no_ascent_at_all(count), None, Vec::new()),
        };
        Error::new(problem).hint(messages::choose_among(self.listing(nearest))).remedies(remedies)
    }

    /// A warning if the first of several ascents was taken only by default.
    pub fn warning(&self) -> Option<Warning> {
        if self.choice != Choice::Unstated || self.chosen != Some(1) || self.times.len() <= 1 {
            return None;
        }
        Some(messages::first_of_several().remedies(self.index_remedies()).into_warning())
    }

    fn index_remedies(&self) -> Vec<Remedy> {
        if self.times.len() > MOST_REMEDIES {
            return Vec::new();
        }
        (1..=self.times.len()).map(|index| Remedy::set(Scope::File, "index", index.to_string())).collect()
    }

    fn time_remedies(&self) -> Vec<Remedy> {
        if self.times.len() > MOST_REMEDIES {
            return Vec::new();
        }
        self.times.iter().flatten().map(|time| Remedy::set(Scope::File, "time", time.to_string())).collect()
    }

    /// A line for every ascent of a short file. A long one shows only its ends and those around `nearest`.
    fn listing(&self, nearest: Option<usize>) -> Value {
        let count = self.times.len();
        let is_listed = |index: usize| {
            count <= LONGEST_FULL_LISTING
                || index < LISTED_NEIGHBOURS
                || index + LISTED_NEIGHBOURS >= count
                || nearest.is_some_and(|nearest| index.abs_diff(nearest) <= LISTED_NEIGHBOURS)
        };
        let mut lines = Vec::new();
        for (index, time) in self.times.iter().enumerate() {
            if is_listed(index) {
                lines.push(match time {
                    Some(time) => messages::listed_ascent(index + 1, time.to_string()),
                    None => messages::listed_ascent_without_time(index + 1),
                });
            } else if is_listed(index - 1) {
                lines.push(messages::listing_gap());
            }
        }
        List::lines(lines).into()
    }
}
