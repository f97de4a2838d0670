//! An axis of hours, days, months or years. Lengths of time are in seconds.

use crate::input::dates::{DAY, Moment};
use crate::locale::{Words, say};
use crate::math::Interval;
use crate::plot::geometry::DOWN;
use crate::plot::theme::{SCALE, SCALES_LAYER, TITLE};
use crate::plot::ticks::Tick;
use crate::plot::{Axes, Figure, LabelPosition, Point, Ruler, Side};

const MINUTE: i64 = 60;
const HOUR: i64 = 60 * MINUTE;
const WEEK: i64 = 7 * DAY;
/// Steps of this or more stand for whole months of the calendar.
const MONTH: i64 = 30 * DAY;
const YEAR: i64 = 12 * MONTH;
/// 5 January 1970.
const FIRST_MONDAY: i64 = 4 * DAY;
/// Readings over a longer time than this get an axis of whole days.
const LONGEST_PART_OF_A_DAY: i64 = 20 * HOUR;

/// The least room for each label.
const CLOCK_LABEL_WIDTH_MM: f64 = 9.5;
const DATE_LABEL_WIDTH_MM: f64 = 16.0;
const GAP_ABOVE_DATES_MM: f64 = 0.6;

#[derive(Clone, Copy)]
struct TickSteps {
    /// Between labels.
    major: i64,
    /// Between grid lines.
    minor: i64,
}

/// From the finest to the coarsest.
const TICK_STEPS: [TickSteps; 20] = [
    TickSteps { major: MINUTE, minor: 30 },
    TickSteps { major: 5 * MINUTE, minor: MINUTE },
    TickSteps { major: 10 * MINUTE, minor: 2 * MINUTE },
    TickSteps { major: 30 * MINUTE, minor: 10 * MINUTE },
    TickSteps { major: HOUR, minor: 15 * MINUTE },
    TickSteps { major: 2 * HOUR, minor: 30 * MINUTE },
    TickSteps { major: 3 * HOUR, minor: HOUR },
    TickSteps { major: 6 * HOUR, minor: 2 * HOUR },
    TickSteps { major: 12 * HOUR, minor: 3 * HOUR },
    TickSteps { major: DAY, minor: 6 * HOUR },
    TickSteps { major: 2 * DAY, minor: DAY },
    TickSteps { major: WEEK, minor: DAY },
    TickSteps { major: 2 * WEEK, minor: WEEK },
    TickSteps { major: MONTH, minor: MONTH },
    TickSteps { major: 3 * MONTH, minor: MONTH },
    TickSteps { major: 6 * MONTH, minor: MONTH },
    TickSteps { major: YEAR, minor: 3 * MONTH },
    TickSteps { major: 5 * YEAR, minor: YEAR },
    TickSteps { major: 50 * YEAR, minor: 10 * YEAR },
    TickSteps { major: 1000 * YEAR, minor: 200 * YEAR },
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Calendar {
    /// The readings have only times of day.
    None,
    Dated,
    /// The readings have dates, but their year means nothing and is not shown.
    TypicalYear,
}

pub struct TimeAxis {
    first_reading: Moment,
    last_reading: Moment,
    /// The ends of the axis, which are round times.
    from: Moment,
    to: Moment,
    calendar: Calendar,
}

impl TimeAxis {
    pub fn new(first_reading: Moment, last_reading: Moment, calendar: Calendar) -> Self {
        let duration = last_reading.0 - first_reading.0;
        let round = if duration > LONGEST_PART_OF_A_DAY {
            DAY
        } else if duration > HOUR {
            HOUR
        } else {
            10 * MINUTE
        };
        let from = first_reading.0.div_euclid(round) * round;
        let to = ((last_reading.0 + round - 1).div_euclid(round) * round).max(from + round);
        Self { first_reading, last_reading, from: Moment(from), to: Moment(to), calendar }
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

    /// As in `2024-03-14`, or `03-14` in a typical year.
    fn day_text(&self, moment: Moment) -> String {
        let text = moment.day_text();
        match text.split_once('-') {
            Some((_year, month_and_day)) if self.calendar == Calendar::TypicalYear => {
                month_and_day.to_owned()
            }
            _ => text,
        }
    }

    /// The days that the readings are from, for the subtitle.
    pub fn period(&self, words: &Words) -> Option<String> {
        let [first, last] = [self.first_reading, self.last_reading].map(Moment::day_text);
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

    /// With seconds, and with a year even if it is a typical one.
    pub fn csv_text(&self, moment: Moment) -> String {
        if self.is_dated() {
            moment.text_with_seconds()
        } else {
            format!("{}:{:02}", moment.clock_text(), moment.0.rem_euclid(MINUTE))
        }
    }

    pub fn draw_grid(&self, axes: &Axes, figure: &mut Figure<'_>) {
        axes.draw_grid(figure, Side::Bottom, &self.ticks(self.tick_steps(axes)));
    }

    /// Draws the ticks, times and dates under a panel.
    pub fn draw_scale(&self, axes: &Axes, words: &Words, figure: &mut Figure<'_>) {
        figure.layer = SCALES_LAYER;
        let steps = self.tick_steps(axes);
        let on_axis = |time: f64| Point::new(axes.x.at(time), axes.rect.y1);
        let mut ruler_ticks = Vec::new();
        for tick in self.ticks(steps) {
            let label = tick.is_major.then(|| self.tick_label(Moment(tick.value as i64), steps.major));
            ruler_ticks.push((on_axis(tick.value), DOWN, label));
        }
        let depth = Ruler::new(SCALE, ruler_ticks).draw(figure);

        if self.is_dated() && steps.major < DAY {
            // The labels are times of day, so each day's date stands under them in place of a title.
            for day in self.from.0.div_euclid(DAY)..=(self.to.0 - 1).div_euclid(DAY) {
                let start = (day * DAY).max(self.from.0);
                let end = ((day + 1) * DAY).min(self.to.0);
                let at = on_axis((start + end) as f64 / 2.0) + DOWN * (depth + GAP_ABOVE_DATES_MM);
                figure.try_label(&self.day_text(Moment(day * DAY)), TITLE, [LabelPosition::Beside(at, DOWN)]);
            }
        } else {
            let title = say!(words, if self.is_dated() { "date" } else { "time" });
            let edge = (on_axis(self.range().from), on_axis(self.range().to));
            figure.scale_title(&title, TITLE, edge, DOWN, depth);
        }
    }

    /// The finest steps that leave room for their labels.
    fn tick_steps(&self, axes: &Axes) -> TickSteps {
        let mm_per_second = axes.rect.width() / (self.to.0 - self.from.0) as f64;
        let has_room = |steps: &TickSteps| {
            let label_width = if steps.major < DAY { CLOCK_LABEL_WIDTH_MM } else { DATE_LABEL_WIDTH_MM };
            steps.major as f64 * mm_per_second >= label_width
        };
        TICK_STEPS.into_iter().find(has_room).unwrap_or(TICK_STEPS[TICK_STEPS.len() - 1])
    }

    fn ticks(&self, steps: TickSteps) -> Vec<Tick> {
        let majors = self.multiples(steps.major);
        let tick = |time: i64| Tick { value: time as f64, is_major: majors.contains(&time) };
        self.multiples(steps.minor).into_iter().map(tick).collect()
    }

    fn tick_label(&self, moment: Moment, step: i64) -> String {
        let ends_last_day = moment == self.to && moment.0 % DAY == 0;
        if step < DAY && ends_last_day {
            "24:00".to_owned()
        } else if step < DAY || !self.is_dated() {
            moment.clock_text()
        } else if step < MONTH || self.calendar == Calendar::TypicalYear {
            self.day_text(moment)
        } else {
            month_text(moment)
        }
    }

    /// The times on the axis that are whole multiples of a step.
    fn multiples(&self, step: i64) -> Vec<i64> {
        let mut times = if step < MONTH { self.even_times(step) } else { self.month_starts(step / MONTH) };
        times.retain(|time| (self.from.0..=self.to.0).contains(time));
        times
    }

    /// Some may lie just beyond the axis. Steps of whole weeks fall on Mondays.
    fn even_times(&self, step: i64) -> Vec<i64> {
        let origin = if step % WEEK == 0 { FIRST_MONDAY } else { 0 };
        let first = (self.from.0 - origin).div_euclid(step);
        let last = self.to.0.div_euclid(step);
        (first..=last).map(|index| index * step + origin).collect()
    }

    /// The start of every so many months, in each year that the axis touches.
    fn month_starts(&self, months_per_step: i64) -> Vec<i64> {
        let (first_year, ..) = self.from.date();
        let (last_year, ..) = self.to.date();
        let mut starts = Vec::new();
        // Months are counted from January of the year 0.
        for month in 12 * first_year..12 * (last_year + 1) {
            if i64::from(month) % months_per_step == 0
                && let Some(start) = Moment::on(month.div_euclid(12), month.rem_euclid(12) as u8 + 1, 1)
            {
                starts.push(start.0);
            }
        }
        starts
    }
}

/// As in `2024-03`.
fn month_text(moment: Moment) -> String {
    match moment.day_text().rsplit_once('-') {
        Some((year_and_month, _day)) => year_and_month.to_owned(),
        None => String::new(),
    }
}
