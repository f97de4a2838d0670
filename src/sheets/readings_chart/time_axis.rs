//! An axis of hours, days, months or years.

use crate::input::dates::{DAY, Moment};
use crate::locale::{Words, say};
use crate::math::Interval;
use crate::plot::geometry::DOWN;
use crate::plot::theme::{SCALE, SCALES_LAYER, TITLE};
use crate::plot::ticks::Tick;
use crate::plot::{Axes, Figure, Point, Ruler, Side, Spot};

const HOUR: i64 = 3600;
const MONTH: i64 = 30 * DAY;
/// Pairs of a labelled step and the finer step between its lines, in seconds.
const STEPS: [(i64, i64); 20] = [
    (60, 30),
    (300, 60),
    (600, 120),
    (1800, 600),
    (HOUR, 900),
    (2 * HOUR, 1800),
    (3 * HOUR, HOUR),
    (6 * HOUR, 2 * HOUR),
    (12 * HOUR, 3 * HOUR),
    (DAY, 6 * HOUR),
    (2 * DAY, DAY),
    (7 * DAY, DAY),
    (14 * DAY, 7 * DAY),
    (MONTH, MONTH),
    (3 * MONTH, MONTH),
    (6 * MONTH, MONTH),
    (12 * MONTH, 3 * MONTH),
    (60 * MONTH, 12 * MONTH),
    (600 * MONTH, 120 * MONTH),
    (12_000 * MONTH, 2400 * MONTH),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Calendar {
    /// Only times of day.
    None,
    Dated,
    /// Its year is not shown.
    TypicalYear,
}

pub struct TimeAxis {
    first: Moment,
    last: Moment,
    from: Moment,
    to: Moment,
    calendar: Calendar,
}

impl TimeAxis {
    pub fn new((first, last): (Moment, Moment), calendar: Calendar) -> Self {
        let whole = if last.0 - first.0 > 20 * HOUR {
            DAY
        } else if last.0 - first.0 > HOUR {
            HOUR
        } else {
            600
        };
        let from = first.0.div_euclid(whole) * whole;
        let to = ((last.0 + whole - 1).div_euclid(whole) * whole).max(from + whole);
        Self { first, last, from: Moment(from), to: Moment(to), calendar }
    }

    pub fn range(&self) -> Interval {
        Interval::new(self.from.0 as f64, self.to.0 as f64)
    }

    pub fn days(&self) -> f64 {
        (self.to.0 - self.from.0) as f64 / DAY as f64
    }

    fn is_dated(&self) -> bool {
        self.calendar != Calendar::None
    }

    /// Without the year, if it is none in particular.
    fn day_text(&self, moment: Moment) -> String {
        let text = moment.day_text();
        text.split_once('-')
            .filter(|_| self.calendar == Calendar::TypicalYear)
            .map_or(text.as_str(), |(_, rest)| rest)
            .to_owned()
    }

    pub fn period(&self, words: &Words) -> Option<String> {
        let [first, last] = [self.first, self.last].map(Moment::day_text);
        match self.calendar {
            Calendar::None => None,
            Calendar::TypicalYear => Some(say!(words, "typical-year")),
            Calendar::Dated => Some(if first == last { first } else { format!("{first} – {last}") }),
        }
    }

    pub fn text(&self, moment: Moment) -> String {
        if self.is_dated() {
            format!("{} {}", self.day_text(moment), moment.clock_text())
        } else {
            moment.clock_text()
        }
    }

    /// For CSV: with seconds, and with a year even if it is a typical one.
    pub fn whole_text(&self, moment: Moment) -> String {
        if self.is_dated() {
            moment.text_with_seconds()
        } else {
            format!("{}:{:02}", moment.clock_text(), moment.0.rem_euclid(60))
        }
    }

    /// The moments on the axis that are whole multiples of a step; weeks start on Mondays.
    fn multiples(&self, step: i64) -> Vec<i64> {
        let range = self.from.0..=self.to.0;
        if step < MONTH {
            let monday = if step % (7 * DAY) == 0 { 4 * DAY } else { 0 };
            return ((self.from.0 - monday).div_euclid(step)..=self.to.0.div_euclid(step))
                .map(|i| i * step + monday)
                .filter(|time| range.contains(time))
                .collect();
        }
        let months = (12 * self.from.date().0..12 * (self.to.date().0 + 1))
            .filter(|month| i64::from(*month) % (step / MONTH) == 0);
        months
            .filter_map(|month| Moment::on(month.div_euclid(12), month.rem_euclid(12) as u8 + 1, 1))
            .map(|moment| moment.0)
            .filter(|time| range.contains(time))
            .collect()
    }

    /// The grid of one panel, and under the last one the hours and dates.
    pub fn draw(&self, axes: &Axes, is_labelled: bool, words: &Words, figure: &mut Figure<'_>) {
        let per_second = axes.rect.width() / (self.to.0 - self.from.0) as f64;
        let fits = |(step, _): &(i64, i64)| *step as f64 * per_second >= if *step < DAY { 9.5 } else { 16.0 };
        let (major, minor) = STEPS.into_iter().find(fits).unwrap_or(STEPS[STEPS.len() - 1]);
        let majors = self.multiples(major);
        let ticks: Vec<Tick> = self
            .multiples(minor)
            .into_iter()
            .map(|time| Tick { value: time as f64, is_major: majors.contains(&time) })
            .collect();
        axes.draw_grid(figure, Side::Bottom, &ticks);
        if !is_labelled {
            return;
        }
        figure.layer = SCALES_LAYER;
        let label = |moment: Moment| match major {
            _ if major < DAY && moment == self.to && moment.0 % DAY == 0 => "24:00".to_owned(),
            _ if major < DAY || !self.is_dated() => moment.clock_text(),
            _ if major < MONTH || self.calendar == Calendar::TypicalYear => self.day_text(moment),
            _ => moment.day_text().rsplit_once('-').map_or_else(String::new, |(month, _)| month.to_owned()),
        };
        let foot = |time: f64| Point::new(axes.x.at(time), axes.rect.y1);
        let depth = Ruler::new(
            SCALE,
            ticks.iter().map(|tick| {
                (foot(tick.value), DOWN, tick.is_major.then(|| label(Moment(tick.value as i64))))
            }),
        )
        .draw(figure);
        if major >= DAY || !self.is_dated() {
            let title = say!(words, if self.is_dated() { "date" } else { "time" });
            figure.scale_title(&title, TITLE, (foot(self.range().from), foot(self.range().to)), DOWN, depth);
            return;
        }
        for day in self.from.0.div_euclid(DAY)..=(self.to.0 - 1).div_euclid(DAY) {
            let middle = ((day * DAY).max(self.from.0) + ((day + 1) * DAY).min(self.to.0)) as f64 / 2.0;
            figure.label(
                &self.day_text(Moment(day * DAY)),
                TITLE,
                [Spot::Beside(foot(middle) + DOWN * (depth + 0.6), DOWN)],
            );
        }
    }
}
