//! Picks one of the ascents in a file as they go by, and lists them on a miss.

use crate::error::{Error, Result, Warning, quoted};
use crate::input::dates::{DAY, Moment, Stamp, When};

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
    pub fn time(text: &str) -> Result<Self> {
        let stamp = Stamp::parse(text);
        let (stamp, moment) = stamp.and_then(|stamp| Some((stamp, stamp.certain()?))).ok_or_else(|| {
            Error::new(format!("{} is not a date and time that can be read only one way", quoted(text)))
                .hint("write the year first, as in `2013-05-20 12:00`")
        })?;
        Ok(if stamp.clock.is_some() {
            Self::At(Moment(moment.0 - i64::from(stamp.offset.unwrap_or(0))))
        } else {
            Self::Day(moment)
        })
    }
}

pub struct Chooser {
    choice: Choice,
    times: Vec<Option<When>>,
    chosen: Option<usize>,
}

impl Chooser {
    pub fn new(choice: Choice) -> Self {
        Self { choice, times: Vec::new(), chosen: None }
    }

    /// Notes the next ascent, and says whether it is the one.
    pub fn wants(&mut self, time: Option<When>) -> bool {
        self.times.push(time);
        let fits = match self.choice {
            Choice::Unstated => true,
            Choice::Index(index) => index == self.times.len(),
            Choice::At(wanted) => time.is_some_and(|time| time.moment.0 / 60 == wanted.0 / 60),
            Choice::Day(day) => time.is_some_and(|time| (day.0..day.0 + DAY).contains(&time.moment.0)),
        };
        let is_first_fit = fits && self.chosen.is_none();
        if is_first_fit {
            self.chosen = Some(self.times.len());
        }
        is_first_fit
    }

    /// The one of some ascents that is wanted.
    pub fn pick<T>(&mut self, ascents: Vec<T>, time: impl Fn(&T) -> Option<When>) -> Result<T> {
        let wanted: Vec<T> = ascents.into_iter().filter(|ascent| self.wants(time(ascent))).collect();
        wanted.into_iter().next().ok_or_else(|| self.miss())
    }

    /// Gives up the chosen ascent for a later one; false if it was that very one that was asked for.
    pub fn pass_over(&mut self) -> bool {
        let is_open = matches!(self.choice, Choice::Unstated | Choice::Day(_));
        self.chosen = self.chosen.filter(|_| !is_open);
        is_open
    }

    pub fn miss(&self) -> Error {
        let (wanted, near) = match self.choice {
            Choice::At(time) | Choice::Day(time) => {
                (format!("at {time}"), self.times.iter().position(|t| t.is_some_and(|t| t.moment >= time)))
            }
            Choice::Index(index) => (format!("number {index}"), Some(index.saturating_sub(1))),
            Choice::Unstated => ("at all".into(), None),
        };
        Error::new(format!("there is no ascent {wanted} in this file, which has {}", self.times.len()))
            .hint(format!("choose by `index` or `time`:\n{}", self.listing(near.unwrap_or(usize::MAX))))
    }

    pub fn doubt(&self) -> Option<Warning> {
        let error = || {
            Error::new("this file has several ascents; the first was read")
                .hint("choose another by `index` or `time`")
        };
        (self.choice == Choice::Unstated && self.chosen == Some(1) && self.times.len() > 1)
            .then(|| error().into_warning())
    }

    /// Every ascent of a short file; of a long one, the ends and those near the miss.
    fn listing(&self, near: usize) -> String {
        let count = self.times.len();
        let is_shown = |i: usize| count <= 30 || i < 3 || i + 3 >= count || i.abs_diff(near) <= 3;
        let line = |(i, time): (usize, &Option<When>)| match time {
            _ if !is_shown(i) => is_shown(i - 1).then(|| "…".to_owned()),
            Some(time) => Some(format!("{}: {time}", i + 1)),
            None => Some(format!("{}: no time given", i + 1)),
        };
        self.times.iter().enumerate().filter_map(line).collect::<Vec<_>>().join("\n")
    }
}
