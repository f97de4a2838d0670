//! Dates and times as loggers, archives and people write them.

use std::fmt;

use time::{Date, Month};

pub const DAY: i64 = 86_400;
const UNIX_JULIAN_DAY: i64 = 2_440_588;
const MONTHS: [&str; 12] = [
    "jan ene ιαν янв",
    "feb fev φεβ фев",
    "mar μαρ мар",
    "apr abr απρ апр",
    "may mai μαι μαϊ μαΐ мая май",
    "jun ιουν июн",
    "jul ιουλ июл",
    "aug ago αυγ авг",
    "sep set σεπ сен",
    "oct out οκτ окт",
    "nov νοε ноя",
    "dec dic dez δεκ дек",
];

/// Seconds since the start of 1970 on the clock that the file uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Moment(pub i64);

impl Moment {
    pub fn on(year: i32, month: u8, day: u8) -> Option<Self> {
        let date = Date::from_calendar_date(year, Month::try_from(month).ok()?, day).ok()?;
        Some(Self((i64::from(date.to_julian_day()) - UNIX_JULIAN_DAY) * DAY))
    }

    /// Year, month and day.
    pub fn date(self) -> (i32, u8, u8) {
        let date =
            Date::from_julian_day((self.0.div_euclid(DAY) + UNIX_JULIAN_DAY) as i32).unwrap_or(Date::MIN);
        (date.year(), date.month().into(), date.day())
    }

    pub fn day_text(self) -> String {
        let (year, month, day) = self.date();
        format!("{year:04}-{month:02}-{day:02}")
    }

    pub fn clock_text(self) -> String {
        let minutes = self.0.rem_euclid(DAY) / 60;
        format!("{:02}:{:02}", minutes / 60, minutes % 60)
    }
}

impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.day_text(), self.clock_text())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

/// What a text means under each order; `None` where it is no date.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    day_first: Option<Moment>,
    month_first: Option<Moment>,
    /// Seconds east of Greenwich, if written.
    pub offset: Option<i64>,
    pub has_clock: bool,
    pub has_date: bool,
}

impl Stamp {
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim().trim_matches(['[', ']']).to_lowercase();
        if let Some(moment) = counted(&text) {
            return Some(Self {
                day_first: Some(moment),
                month_first: Some(moment),
                offset: None,
                has_clock: true,
                has_date: true,
            });
        }
        let (date, clock) = split_clock(&text);
        let (seconds, offset) = clock.map_or(Some((0, None)), read_clock)?;
        let has_date = date.contains(|c: char| c.is_ascii_digit());
        let (day_first, month_first, hour) = if has_date {
            read_date(&date)?
        } else {
            (clock.map(|_| Moment(0)), clock.map(|_| Moment(0)), None)
        };
        let later = |day: Moment| Moment(day.0 + seconds + 3600 * hour.unwrap_or(0));
        let has_clock = clock.is_some() || hour.is_some();
        let stamp = Self {
            day_first: day_first.map(later),
            month_first: month_first.map(later),
            offset,
            has_clock,
            has_date,
        };
        stamp.day_first.or(stamp.month_first).map(|_| stamp)
    }

    pub fn under(self, order: DateOrder) -> Option<Moment> {
        match order {
            DateOrder::DayFirst => self.day_first,
            DateOrder::MonthFirst => self.month_first,
        }
    }

    /// The moment, unless the order of day and month is in doubt.
    pub fn certain(self) -> Option<Moment> {
        match (self.day_first, self.month_first) {
            (Some(a), Some(b)) => (a == b).then_some(a),
            (a, b) => a.or(b),
        }
    }
}

/// A Unix time, a spreadsheet's day number, or digits run together as in `2013052012`.
fn counted(text: &str) -> Option<Moment> {
    let number = text
        .parse::<f64>()
        .ok()
        .or_else(|| text.contains(',').then(|| text.replace(',', ".").parse().ok())?)?;
    let part = |from: usize| text.get(from..from + 2).map_or(Some(0), |digits| digits.parse::<u8>().ok());
    if matches!(text.len(), 8 | 10 | 12 | 14) && (text.starts_with("19") || text.starts_with("20")) {
        let day = Moment::on(text.get(..4)?.parse().ok()?, part(4)?, part(6)?)?;
        return Some(Moment(
            day.0 + 3600 * i64::from(part(8)?) + 60 * i64::from(part(10)?) + i64::from(part(12)?),
        ));
    }
    match number {
        2e4..8e4 => Some(Moment(((number - 25_569.0) * DAY as f64).round() as i64)),
        3e8..1.9e9 => Some(Moment(number as i64)),
        3e11..1.9e12 => Some(Moment((number / 1e3) as i64)),
        _ => None,
    }
}

/// The text without its clock time, and that time with its `pm` and zone.
fn split_clock(text: &str) -> (String, Option<&str>) {
    let Some(colon) = text.find(':') else { return (text.to_owned(), None) };
    let start = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let is_first = !text[..start].contains(|c: char| c.is_ascii_digit());
    let end = text[start..].find(' ').map(|i| start + i).filter(|&i| is_first && text[i..].trim().len() > 6);
    let end = end.unwrap_or(text.len());
    (format!("{} {}", &text[..start], &text[end..]), Some(&text[start..end]))
}

fn read_clock(text: &str) -> Option<(i64, Option<i64>)> {
    let (clock, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c)).unwrap_or(text.len()));
    let mut parts =
        clock.split(['.', ',']).next()?.split(':').map(|part| part.parse::<u8>().ok().map(i64::from));
    let mut hour = parts.next()??;
    let minute = parts.next()??;
    let second = parts.next().unwrap_or(Some(0))?;
    let rest = rest.replace(['.', ' ', ':', '\u{202f}', '\u{a0}'], "");
    if rest.starts_with("am") || rest.starts_with("pm") {
        hour = Some(hour).filter(|&hour| hour <= 12)? % 12 + if rest.starts_with('p') { 12 } else { 0 };
    }
    let offset = match rest.find(['+', '-']) {
        Some(sign) => {
            let zone = i64::from(rest[sign..].parse::<i16>().ok()?);
            Some(if rest.len() - sign > 3 { zone / 100 * 3600 + zone % 100 * 60 } else { zone * 3600 })
        }
        None => (rest == "z" || rest == "utc").then_some(0),
    };
    let seconds = 3600 * hour + 60 * minute + second;
    (seconds <= DAY && minute < 60 && second <= 60).then_some((seconds, offset))
}

/// The day under each order, and an hour written without minutes as in `12Z`.
fn read_date(text: &str) -> Option<(Option<Moment>, Option<Moment>, Option<i64>)> {
    let is_month = |word: &str, names: &str| names.split(' ').any(|name| word.starts_with(name));
    let mut words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    let month = words.find_map(|word| MONTHS.iter().position(|names| is_month(word, names)));
    let mut fields: Vec<&str> =
        text.split(|c: char| !c.is_ascii_digit()).filter(|field| !field.is_empty()).collect();
    let wanted = if month.is_some() { 2 } else { 3 };
    let leads = fields.first().is_some_and(|first| text.trim_start().starts_with(&format!("{first}z")));
    let hour = (fields.len() == wanted + 1).then(|| fields.remove(if leads { 0 } else { wanted }));
    let hour =
        hour.map_or(Some(None), |hour| hour.parse::<i64>().ok().filter(|hour| *hour < 24).map(Some))?;
    let day = |year: &str, month: u8, day: &str| {
        let number: i32 = year.parse().ok().filter(|_| year.len() == 2 || year.len() == 4)?;
        Moment::on(
            if year.len() == 4 {
                number
            } else if number < 70 {
                2000 + number
            } else {
                1900 + number
            },
            month,
            day.parse().ok()?,
        )
    };
    let both = |moment: Option<Moment>| Some((moment, moment, hour));
    match (month.map(|index| index as u8 + 1), fields.as_slice()) {
        (Some(month), &[year, d]) if year.len() == 4 => both(day(year, month, d)),
        (Some(month), &[d, year]) => both(day(year, month, d)),
        (None, &[year, m, d]) if year.len() == 4 => both(day(year, m.parse().ok()?, d)),
        // Nobody writes month-first dates with dots.
        (None, &[d, m, year]) if text.contains('.') => both(day(year, m.parse().ok()?, d)),
        (None, &[a, b, year]) => Some((day(year, b.parse().ok()?, a), day(year, a.parse().ok()?, b), hour)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_usual_spellings() {
        for text in [
            "2013-05-20 13:00",
            "2013-05-20T13:00:00.000Z",
            "2013/05/20 13Z",
            "13Z 20 May 2013",
            "20/05/2013 13:00",
            "5/20/13 1:00 PM",
            "20.05.2013 13:00:00",
            "May 20, 2013 1:00:00 p.m.",
            "20-mai-2013 13:00",
            "13:00 20/05/2013",
            "2013052013",
            "1369054800",
            "41414.5416667",
        ] {
            assert_eq!(Stamp::parse(text).and_then(Stamp::certain), Some(Moment(1_369_054_800)), "{text}");
        }
    }

    #[test]
    fn does_not_guess_between_day_and_month() {
        let stamp = Stamp::parse("01/02/2024").unwrap();
        assert_eq!(stamp.certain(), None);
        assert_eq!(stamp.under(DateOrder::MonthFirst).unwrap().day_text(), "2024-01-02");
        assert_eq!(Stamp::parse("31/31/2024"), None);
    }
}
