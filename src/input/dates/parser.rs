//! Reads a text as a date, a time of day or both. Nothing of the text may be left over.

use std::ops::Range;

use super::day::{DateOrder, Day, Form};
use super::moment::{DAY, Moment, TYPICAL_YEAR};
use super::stamp::Stamp;
use super::tokens::{MOST_TOKENS, Token, tokenise};
use super::words::Word;

/// A spreadsheet's day numbers from 1954 to 2119.
const SPREADSHEET_DAYS: Range<f64> = 2e4..8e4;
/// A spreadsheet's number for the first day of 1970.
const SPREADSHEET_DAY_OF_1970: f64 = 25_569.0;
/// Unix times from 1979 to 2030.
const UNIX_SECONDS: Range<f64> = 3e8..1.9e9;
const UNIX_MILLISECONDS: Range<f64> = 3e11..1.9e12;
/// As in `20130520`.
const PACKED_DATE_DIGITS: usize = 8;
const MOST_ZONE_HOURS: u64 = 14;

impl Stamp {
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim().trim_matches(['[', ']', '\'', '"']);
        if is_one_number(text) {
            return parse_one_number(text);
        }
        let mut buffer = [Token::Mark(' '); MOST_TOKENS];
        Parser::parse(tokenise(text, &mut buffer)?)
    }

    /// Whether a text is just one number, which may be a date but may as well be anything else.
    pub fn is_bare(text: &str) -> bool {
        is_one_number(text.trim())
    }
}

fn is_one_number(text: &str) -> bool {
    let is_mark = |byte: &u8| b".,".contains(byte);
    text.bytes().all(|byte| byte.is_ascii_digit() || is_mark(&byte))
        && text.bytes().filter(is_mark).count() < 2
}

/// A Unix time, a spreadsheet's day number, or digits run together as in `2013052012`.
fn parse_one_number(text: &str) -> Option<Stamp> {
    let digits = text.strip_suffix(".0").unwrap_or(text);
    let is_packed = match digits.get(..2) {
        Some("19" | "20") => matches!(digits.len(), 8 | 10 | 12 | 14),
        // Ten digits that start with 18 are a Unix time from 2027 on.
        Some("18") => matches!(digits.len(), 8 | 12 | 14),
        _ => false,
    };
    if is_packed && let Ok(number) = digits.parse() {
        return Parser::parse(&[Token::Number(number, digits.len())]);
    }
    let number: f64 = text.parse().or_else(|_| text.replace(',', ".").parse()).ok()?;
    let seconds = if SPREADSHEET_DAYS.contains(&number) {
        ((number - SPREADSHEET_DAY_OF_1970) * DAY as f64).round()
    } else if UNIX_SECONDS.contains(&number) {
        number
    } else if UNIX_MILLISECONDS.contains(&number) {
        number / 1e3
    } else {
        return None;
    };
    let moment = Moment(seconds as i64);
    let is_whole_day = SPREADSHEET_DAYS.contains(&number) && number.fract() == 0.0;
    let clock = if is_whole_day { None } else { Some(moment.0.rem_euclid(DAY) as i32) };
    Some(Stamp { day: Some(Day::of(moment)?), clock, ..Stamp::BLANK })
}

/// One number of a date. Its count of digits tells a year from a day.
#[derive(Clone, Copy, Default)]
struct DateNumber {
    value: u64,
    digits: usize,
}

impl DateNumber {
    /// `None` if it is too long for a day or a month, and is no year either.
    fn checked(self) -> Option<u16> {
        let is_year = self.digits == 4 && self.value >= 1000;
        (self.digits <= 2 || is_year).then_some(self.value as u16)
    }
}

/// As it was written, perhaps on a clock of twelve hours.
#[derive(Clone, Copy)]
struct ClockTime {
    hour: u64,
    minute: u64,
    second: u64,
}

impl ClockTime {
    /// From `9`, `930`, `0930` or `093015`.
    fn unpack(value: u64, digits: usize) -> Option<Self> {
        match digits {
            1 | 2 => Some(Self { hour: value, minute: 0, second: 0 }),
            3 | 4 => Some(Self { hour: value / 100, minute: value % 100, second: 0 }),
            6 => Some(Self { hour: value / 10_000, minute: value / 100 % 100, second: value % 100 }),
            _ => None,
        }
    }

    /// Seconds since midnight; `None` if there is no such time.
    fn seconds(self, half_of_day: Option<Word>) -> Option<i32> {
        let Self { hour, minute, second } = self;
        let hour = match half_of_day {
            // Some programs write both: `13:00 PM`.
            Some(Word::Afternoon) if hour < 12 => hour + 12,
            Some(Word::Morning) if hour > 12 => return None,
            Some(Word::Morning) => hour % 12,
            _ => hour,
        };
        let seconds = 3600 * hour + 60 * minute + second;
        // A leap second is number 60.
        (seconds <= DAY as u64 && minute < 60 && second <= 60).then_some(seconds as i32)
    }
}

/// What has been read of a text so far. Each `take…` reads from the start of some tokens, and gives the rest.
#[derive(Default)]
struct Parser {
    /// The numbers of the date in their written order. Only the first `number_count` are filled.
    numbers: [DateNumber; 3],
    number_count: usize,
    named_month: Option<u8>,
    /// The mark after the date's first number.
    date_mark: Option<char>,
    clock: Option<ClockTime>,
    half_of_day: Option<Word>,
    /// In seconds east of Greenwich.
    zone: Option<i32>,
}

impl Parser {
    fn parse(mut tokens: &[Token]) -> Option<Stamp> {
        let mut parser = Self::default();
        while !tokens.is_empty() {
            tokens = parser.take(tokens)?;
        }
        parser.finish()
    }

    fn date_part_count(&self) -> usize {
        if self.named_month.is_some() { self.number_count + 1 } else { self.number_count }
    }

    fn has_whole_date(&self) -> bool {
        self.date_part_count() >= 3
    }

    fn take<'t>(&mut self, tokens: &'t [Token]) -> Option<&'t [Token]> {
        use Token::{Mark, Number};
        let needs_clock = self.clock.is_none();
        match *tokens {
            // `13:00` or `13h00`
            [Number(_, ..=2), Mark(':') | Token::Word(Word::Hours), Number(_, ..=2), ..] if needs_clock => {
                self.take_clock(tokens)
            }
            // `13.00` after a date
            [Number(_, ..=2), Mark('.' | '-'), Number(_, 2), ..] if needs_clock && self.has_whole_date() => {
                self.take_clock(tokens)
            }
            // `20130520` or `2013052013`
            [Number(value, digits @ PACKED_DATE_DIGITS..), ref rest @ ..] if self.number_count == 0 => {
                self.set_packed_date(value, digits)?;
                Some(rest)
            }
            // `1300` after a date, `13Z` or `1 pm`
            [Number(value, digits), ref rest @ ..]
                if needs_clock && (self.has_whole_date() || follows_an_hour(rest)) =>
            {
                self.clock = Some(ClockTime::unpack(value, digits)?);
                Some(rest)
            }
            [Number(value, digits), ref rest @ ..] if !self.has_whole_date() => {
                self.numbers[self.number_count] = DateNumber { value, digits };
                self.number_count += 1;
                Some(rest)
            }
            // `-07:00` or `+0530`
            [Mark(sign @ ('+' | '-')), Number(_, ..=4), ref rest @ ..] if self.is_zone(sign, rest) => {
                self.take_zone(tokens)
            }
            [Token::Word(word), ref rest @ ..] => {
                self.set_word(word);
                Some(rest)
            }
            [Mark(mark), ref rest @ ..] => {
                if self.number_count == 1 && self.date_mark.is_none() {
                    self.date_mark = Some(mark);
                }
                Some(rest)
            }
            _ => None,
        }
    }

    /// Any digits after those of the date are the time of day.
    fn set_packed_date(&mut self, value: u64, digits: usize) -> Option<()> {
        let clock_digits = digits - PACKED_DATE_DIGITS;
        let divisor = 10_u64.checked_pow(clock_digits as u32)?;
        let date = value / divisor;
        self.numbers = [
            DateNumber { value: date / 10_000, digits: 4 },
            DateNumber { value: date / 100 % 100, digits: 2 },
            DateNumber { value: date % 100, digits: 2 },
        ];
        self.number_count = 3;
        if clock_digits > 0 {
            self.clock = Some(ClockTime::unpack(value % divisor, clock_digits)?);
        }
        Some(())
    }

    fn set_word(&mut self, word: Word) {
        match word {
            // Of two months, the first was a weekday: `mar` is also Tuesday.
            Word::Month(month) => self.named_month = Some(month),
            Word::Morning | Word::Afternoon => self.half_of_day = Some(word),
            Word::Greenwich => self.zone = self.zone.or(Some(0)),
            Word::Hours | Word::Filler => {}
        }
    }

    /// The tokens start with an hour, a mark and the minutes.
    fn take_clock<'t>(&mut self, tokens: &'t [Token]) -> Option<&'t [Token]> {
        use Token::{Mark, Number};
        let [Number(hour, _), first_mark, Number(minute, _), rest @ ..] = tokens else { return None };
        // As in `13:00:15` or `13h00m15`.
        let leads_to_seconds = |mark: &Token| {
            mark == first_mark
                || (*first_mark == Token::Word(Word::Hours) && *mark == Token::Word(Word::Filler))
        };
        let (second, rest) = match rest {
            [mark, Number(second, ..=2), rest @ ..] if leads_to_seconds(mark) => (*second, rest),
            _ => (0, rest),
        };
        self.clock = Some(ClockTime { hour: *hour, minute: *minute, second });
        // Parts of a second are dropped. After a clock that comes first, a comma may start the date.
        Some(match rest {
            [Mark('.'), Number(..), rest @ ..] => rest,
            [Mark(',' | ':'), Number(..), rest @ ..] if self.has_whole_date() || rest.is_empty() => rest,
            _ => rest,
        })
    }

    /// Whether a sign and a number before `rest` are a time zone. A dash may also be part of a date that
    /// follows the clock.
    fn is_zone(&self, sign: char, rest: &[Token]) -> bool {
        let cannot_start_date = self.number_count == 0 && matches!(rest, [] | [Token::Mark(':'), ..]);
        self.clock.is_some() && (sign == '+' || self.has_whole_date() || cannot_start_date)
    }

    /// The tokens start with a sign and a number.
    fn take_zone<'t>(&mut self, tokens: &'t [Token]) -> Option<&'t [Token]> {
        use Token::{Mark, Number};
        let [Mark(sign), Number(value, digits), rest @ ..] = tokens else { return None };
        let (hours, minutes, rest) = match rest {
            [Mark(':'), Number(minutes, 2), rest @ ..] => (*value, *minutes, rest),
            _ if *digits > 2 => (value / 100, value % 100, rest),
            _ => (*value, 0, rest),
        };
        if hours > MOST_ZONE_HOURS || minutes >= 60 {
            return None;
        }
        let seconds = (3600 * hours + 60 * minutes) as i32;
        self.zone = Some(if *sign == '-' { -seconds } else { seconds });
        Some(rest)
    }

    fn finish(self) -> Option<Stamp> {
        let clock = match self.clock {
            Some(clock) => Some(clock.seconds(self.half_of_day)?),
            None => None,
        };
        let day = if self.date_part_count() == 0 { None } else { Some(self.day()?) };
        let is_valid = match day {
            Some(day) => DateOrder::ALL.iter().any(|&order| day.in_order(order).is_some()),
            None => clock.is_some(),
        };
        is_valid.then_some(Stamp { day, clock, offset: self.zone, has_year: self.date_part_count() == 3 })
    }

    fn day(&self) -> Option<Day> {
        let typical_year = DateNumber { value: TYPICAL_YEAR as u64, digits: 4 };
        let named_month = self.named_month.map(|month| DateNumber { value: month.into(), digits: 2 });
        let ambiguous = if self.date_mark == Some('.') { Form::Dotted } else { Form::Slashed };
        let (numbers, form) = match (named_month, &self.numbers[..self.number_count]) {
            (Some(month), &[year, day]) if year.digits == 4 => ([year, month, day], Form::Certain),
            (Some(month), &[day, year]) if year.digits == 4 => ([year, month, day], Form::Certain),
            (Some(month), &[first, last]) if last.digits == 2 => ([first, month, last], Form::NamedMonth),
            (Some(month), &[day]) if day.digits <= 2 => ([typical_year, month, day], Form::Certain),
            (None, &[year, month, day]) if year.digits == 4 => ([year, month, day], Form::Certain),
            (None, &[first, second, last]) if matches!(last.digits, 2 | 4) => {
                ([first, second, last], ambiguous)
            }
            // Two numbers without a clock could be anything.
            (None, &[first, second]) if self.clock.is_some() => ([first, second, typical_year], ambiguous),
            _ => return None,
        };
        let [first, second, third] = numbers;
        if form != Form::Certain && first.digits > 2 {
            return None;
        }
        Some(Day { numbers: [first.checked()?, second.checked()?, third.checked()?], form })
    }
}

/// Whether the tokens start with a word that shows that the number before it is an hour.
fn follows_an_hour(tokens: &[Token]) -> bool {
    matches!(tokens, [Token::Word(Word::Greenwich | Word::Hours | Word::Morning | Word::Afternoon), ..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_usual_spellings() {
        for text in [
            "2013-05-20 13:00",
            "2013-05-20T13:00:00.000Z",
            "2013-05-20 13:00:00-07:00",
            "2013/05/20 13Z",
            "2013/05/20 1300 UTC",
            "13Z 20 May 2013",
            "20/05/2013 13:00",
            "5/20/13 1:00 PM",
            "5/20/13 1:00p",
            "1:00 PM 5/20/2013",
            "20.05.2013 13:00:00",
            "20.05.2013 13.00",
            "May 20, 2013 1:00:00 p.m.",
            "Mon May 20 13:00:00 EDT 2013",
            "lunes, 20 de mayo de 2013, 1:00 p. m.",
            "20/5/2013 1:00:00 μ.μ.",
            "20/5/2013 1:00:00 μμ",
            "20 мая 2013 г. 1:00 дня",
            "20/05/2013 13h00",
            "2013年5月20日 下午1:00",
            "20-mai-2013 13:00",
            "20-MAY-13 13:00",
            "13:00 20/05/2013",
            "13:00 20-05-2013",
            "2013052013",
            "20130520:1300",
            "20130520T130000Z",
            "2013, 05, 20, 13:00:00",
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
        assert_eq!(stamp.in_order(DateOrder::MonthFirst).unwrap().day_text(), "2024-01-02");
    }

    #[test]
    fn refuses_what_is_impossible_or_left_over() {
        for text in [
            "31/31/2024",
            "2024-03-15 25:00",
            "2024-03-15 1:00 nm",
            "2024-03-15 10:00 7",
            "marker 5 2024",
            "10.5",
            "1-2",
        ] {
            assert_eq!(Stamp::parse(text), None, "{text}");
        }
    }
}
