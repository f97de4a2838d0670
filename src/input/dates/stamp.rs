//! One text as a date, a time of day or both. Nothing of it may be left over.

use super::moment::{DAY, Moment, TYPICAL_YEAR, When};
use super::words::{Word, meaning};

/// Two-digit years from this one on are of the 1900s.
const CENTURY_TURN: u16 = 70;
const MOST_TOKENS: usize = 28;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(clippy::enum_variant_names, reason = "these are the spec's own words")]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
    YearFirst,
}

impl DateOrder {
    pub const ALL: [Self; 3] = [Self::DayFirst, Self::MonthFirst, Self::YearFirst];

    pub fn keyword(self) -> &'static str {
        ["day-first", "month-first", "year-first"][self as usize]
    }
}

/// A date as it was written, since its order may take the whole file to settle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Day {
    numbers: [u16; 3],
    form: Form,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Form {
    /// Year, month and day.
    Certain,
    /// The month's name stood between two numbers.
    NamedMonth,
    Slashed,
    Dotted,
}

impl Day {
    pub fn on(year: i32, month: u8, day: u8) -> Option<Self> {
        Moment::on(year, month, day)?;
        Some(Self { numbers: [year.try_into().ok()?, month.into(), day.into()], form: Form::Certain })
    }

    pub fn of(moment: Moment) -> Option<Self> {
        let (year, month, day) = moment.date();
        Self::on(year, month, day)
    }

    /// Its midnight; `None` if it is no date in that order.
    pub fn under(self, order: DateOrder) -> Option<Moment> {
        let [first, second, third] = self.numbers;
        let (year, month, day) = match (self.form, order) {
            (Form::Certain, _) | (_, DateOrder::YearFirst) => (first, second, third),
            (Form::NamedMonth, _) | (_, DateOrder::DayFirst) => (third, second, first),
            (_, DateOrder::MonthFirst) => (third, first, second),
        };
        let century = match year {
            100.. => 0,
            CENTURY_TURN.. => 1900,
            _ => 2000,
        };
        Moment::on(i32::from(year) + century, month.try_into().ok()?, day.try_into().ok()?)
    }

    /// Dates with dots are day-first nearly everywhere.
    pub fn is_dotted(self) -> bool {
        self.form == Form::Dotted
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Stamp {
    pub day: Option<Day>,
    /// Seconds since midnight.
    pub clock: Option<i32>,
    /// Seconds east of Greenwich, if written.
    pub offset: Option<i32>,
    /// False if its day is in `TYPICAL_YEAR` for want of any.
    pub has_year: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Token {
    /// With its count of digits.
    Number(u64, usize),
    Word(Word),
    Mark(char),
}

impl Stamp {
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim().trim_matches(['[', ']', '\'', '"']);
        if is_one_number(text) {
            return counted(text);
        }
        let mut tokens = [Token::Mark(' '); MOST_TOKENS];
        let count = tokenise(text, &mut tokens)?;
        Parts::default().read(&tokens[..count])
    }

    /// Whether it is digits alone, which might be anything.
    pub fn is_bare(text: &str) -> bool {
        is_one_number(text.trim())
    }

    pub fn under(self, order: DateOrder) -> Option<Moment> {
        let midnight = self.day.map_or(Some(Moment(0)), |day| day.under(order))?;
        Some(Moment(midnight.0 + i64::from(self.clock.unwrap_or(0))))
    }

    /// The moment of a whole date, unless the order of day and month is in doubt.
    pub fn certain(self) -> Option<Moment> {
        let day = self.day.filter(|_| self.has_year)?;
        match (self.under(DateOrder::DayFirst), self.under(DateOrder::MonthFirst)) {
            (Some(a), Some(b)) => (a == b || day.is_dotted()).then_some(a),
            (a, b) => a.or(b),
        }
    }

    pub fn when(self) -> Option<When> {
        Some(When {
            moment: self.certain()?,
            has_clock: self.clock.is_some(),
            offset: self.offset.unwrap_or(0),
        })
    }
}

fn is_one_number(text: &str) -> bool {
    let is_mark = |byte: &u8| b".,".contains(byte);
    text.bytes().all(|byte| byte.is_ascii_digit() || is_mark(&byte))
        && text.bytes().filter(is_mark).count() < 2
}

/// A Unix time, a spreadsheet's day number, or digits run together as in `2013052012`.
fn counted(text: &str) -> Option<Stamp> {
    let whole = text.strip_suffix(".0").unwrap_or(text);
    let is_packed = matches!(whole.len(), 8 | 10 | 12 | 14)
        && ["18", "19", "20"].iter().any(|start| whole.starts_with(start));
    if let Some(number) =
        whole.parse().ok().filter(|_| is_packed && (whole.len() != 10 || !whole.starts_with("18")))
    {
        return Parts::default().read(&[Token::Number(number, whole.len())]);
    }
    let number: f64 = text.parse().or_else(|_| text.replace(',', ".").parse()).ok()?;
    let moment = Moment(match number {
        2e4..8e4 => ((number - 25_569.0) * DAY as f64).round() as i64,
        3e8..1.9e9 => number as i64,
        3e11..1.9e12 => (number / 1e3) as i64,
        _ => return None,
    });
    let is_whole_day = number < 8e4 && number.fract() == 0.0;
    let clock = (!is_whole_day).then_some(moment.0.rem_euclid(DAY) as i32);
    Some(Stamp { day: Some(Day::of(moment)?), clock, offset: None, has_year: true })
}

/// Spaces are left out.
fn tokenise(mut text: &str, tokens: &mut [Token]) -> Option<usize> {
    let mut count = 0;
    while let Some(first) = text.chars().next() {
        let run = |belongs: fn(char) -> bool| text.find(|c| !belongs(c)).unwrap_or(text.len());
        let (token, length) = if first.is_ascii_digit() {
            let length = run(|c| c.is_ascii_digit());
            (Token::Number(text[..length].parse().ok()?, length), length)
        } else if first.is_alphabetic() && first != 'º' {
            word(text, run(char::is_alphabetic))?
        } else if first.is_whitespace() {
            text = text.trim_start();
            continue;
        } else {
            ("-/.,:+_()º".contains(first).then_some(Token::Mark(first))?, first.len_utf8())
        };
        *tokens.get_mut(count)? = token;
        count += 1;
        text = &text[length..];
    }
    Some(count)
}

/// The word of `length` bytes that starts a text, and its length. `p. m.` and `μ.μ.` are one word each.
fn word(text: &str, length: usize) -> Option<(Token, usize)> {
    let (first, rest) = text.split_at(length);
    let second =
        rest.strip_prefix('.').map(str::trim_start).filter(|second| second.starts_with(['m', 'M', 'μ', 'Μ']));
    match second
        .and_then(|second| Some((second, second.chars().next()?)))
        .filter(|_| first.chars().count() == 1)
    {
        Some((second, letter)) => {
            let length = text.len() - second.len() + letter.len_utf8();
            Some((Token::Word(meaning(&format!("{first}{letter}"))?), length))
        }
        None => Some((Token::Word(meaning(first)?), length)),
    }
}

#[derive(Default)]
struct Parts {
    /// Of the date, each with its count of digits.
    numbers: [(u64, usize); 3],
    count: usize,
    month: Option<u8>,
    /// The last mark between its numbers.
    mark: Option<char>,
    clock: Option<[u64; 3]>,
    half: Option<Word>,
    offset: Option<i32>,
}

impl Parts {
    fn read(mut self, mut tokens: &[Token]) -> Option<Stamp> {
        while !tokens.is_empty() {
            tokens = self.take(tokens)?;
        }
        let clock = self.clock.map_or(Some(None), |clock| self.seconds(clock).map(Some))?;
        let has_year = self.count + usize::from(self.month.is_some()) == 3;
        let day = if self.count == 0 && self.month.is_none() { None } else { Some(self.day()?) };
        let is_possible = |day: Day| DateOrder::ALL.iter().any(|&order| day.under(order).is_some());
        let is_whole = day.map_or(clock.is_some(), is_possible);
        is_whole.then_some(Stamp { day, clock, offset: self.offset, has_year })
    }

    fn has_date(&self) -> bool {
        self.count + usize::from(self.month.is_some()) >= 3
    }

    /// Takes what the tokens start with, and gives the rest.
    fn take<'t>(&mut self, tokens: &'t [Token]) -> Option<&'t [Token]> {
        use Token::{Mark, Number};
        let ends_hour =
            |word: &Word| matches!(word, Word::Greenwich | Word::Hours | Word::Morning | Word::Afternoon);
        let is_clock_open = self.clock.is_none();
        Some(match tokens {
            [Number(_, ..=2), Mark(':') | Token::Word(Word::Hours), Number(_, ..=2), ..] if is_clock_open => {
                self.take_clock(tokens)?
            }
            [Number(_, ..=2), Mark('.' | '-'), Number(_, 2), ..] if is_clock_open && self.has_date() => {
                self.take_clock(tokens)?
            }
            [Number(digits, length @ 8..), rest @ ..] if self.count == 0 => {
                let clock_length = length - 8;
                let divisor = 10_u64.checked_pow(clock_length as u32)?;
                let date = digits / divisor;
                (self.numbers, self.count) =
                    ([(date / 10_000, 4), (date / 100 % 100, 2), (date % 100, 2)], 3);
                if clock_length > 0 {
                    self.clock = Some(packed_clock(digits % divisor, clock_length)?);
                }
                rest
            }
            [Number(digits, length), rest @ ..]
                if is_clock_open
                    && (self.has_date() || matches!(rest, [Token::Word(word), ..] if ends_hour(word))) =>
            {
                self.clock = Some(packed_clock(*digits, *length)?);
                rest
            }
            [Number(digits, length), rest @ ..] if !self.has_date() => {
                self.numbers[self.count] = (*digits, *length);
                self.count += 1;
                rest
            }
            [Mark(sign @ ('+' | '-')), Number(digits, length @ ..=4), rest @ ..]
                if !is_clock_open
                    && (self.has_date()
                        || self.count == 0 && matches!(rest, [] | [Mark(':'), ..])
                        || *sign == '+') =>
            {
                let (hours, minutes, rest) = match rest {
                    [Mark(':'), Number(minutes, 2), rest @ ..] => (*digits, *minutes, rest),
                    _ if *length > 2 => (digits / 100, digits % 100, rest),
                    _ => (*digits, 0, rest),
                };
                let seconds = (hours <= 14 && minutes < 60).then_some(3600 * hours + 60 * minutes)? as i32;
                self.offset = Some(if *sign == '-' { -seconds } else { seconds });
                rest
            }
            [Token::Word(word), rest @ ..] => {
                match word {
                    // Of two, the first was a weekday: `mar` is also Tuesday.
                    Word::Month(month) => self.month = Some(*month),
                    Word::Morning | Word::Afternoon => self.half = Some(*word),
                    Word::Greenwich => self.offset = self.offset.or(Some(0)),
                    Word::Hours | Word::Filler => {}
                }
                rest
            }
            [Mark(mark), rest @ ..] => {
                self.mark = self.mark.or((self.count == 1).then_some(*mark));
                rest
            }
            _ => return None,
        })
    }

    /// The tokens start with an hour, a mark and the minutes.
    fn take_clock<'t>(&mut self, tokens: &'t [Token]) -> Option<&'t [Token]> {
        use Token::{Mark, Number};
        let [Number(hour, _), mark, Number(minute, _), rest @ ..] = tokens else { return None };
        let (second, rest) = match rest {
            [again, Number(second, ..=2), rest @ ..]
                if again == mark
                    || *mark == Token::Word(Word::Hours) && *again == Token::Word(Word::Filler) =>
            {
                (*second, rest)
            }
            _ => (0, rest),
        };
        self.clock = Some([*hour, *minute, second]);
        // Parts of a second are dropped. After a clock that comes first, a comma may start the date.
        Some(match rest {
            [Mark('.'), Number(..), rest @ ..] => rest,
            [Mark(',' | ':'), Number(..), rest @ ..] if self.has_date() || rest.is_empty() => rest,
            _ => rest,
        })
    }

    fn seconds(&self, [hour, minute, second]: [u64; 3]) -> Option<i32> {
        let hour = match self.half {
            // Some programs write both: `13:00 PM`.
            Some(Word::Afternoon) if hour < 12 => hour + 12,
            Some(Word::Morning) if hour > 12 => return None,
            Some(Word::Morning) => hour % 12,
            _ => hour,
        };
        let seconds = 3600 * hour + 60 * minute + second;
        (seconds <= DAY as u64 && minute < 60 && second <= 60).then_some(seconds as i32)
    }

    fn day(&self) -> Option<Day> {
        let typical = (TYPICAL_YEAR as u64, 4);
        let open = if self.mark == Some('.') { Form::Dotted } else { Form::Slashed };
        let (numbers, form) =
            match (self.month.map(|month| (u64::from(month), 2)), &self.numbers[..self.count]) {
                (Some(month), &[year @ (_, 4), day] | &[day, year @ (_, 4)]) => {
                    ([year, month, day], Form::Certain)
                }
                (Some(month), &[first, last @ (_, 2)]) => ([first, month, last], Form::NamedMonth),
                (Some(month), &[day @ (_, ..=2)]) => ([typical, month, day], Form::Certain),
                (None, &[year @ (_, 4), month, day]) => ([year, month, day], Form::Certain),
                (None, &[first, second, year @ (_, 2 | 4)]) => ([first, second, year], open),
                (None, &[first, second]) if self.clock.is_some() => ([first, second, typical], open),
                _ => return None,
            };
        let [first, second, third] = numbers.map(|(number, digits)| {
            let is_fit = digits <= 2 || digits == 4 && number >= 1000;
            is_fit.then_some(number as u16)
        });
        let is_year_last = form != Form::Certain && numbers[0].1 <= 2;
        (form == Form::Certain || is_year_last).then_some(Day { numbers: [first?, second?, third?], form })
    }
}

/// `9`, `930`, `0930` or `093015`.
fn packed_clock(digits: u64, length: usize) -> Option<[u64; 3]> {
    match length {
        1 | 2 => Some([digits, 0, 0]),
        3 | 4 => Some([digits / 100, digits % 100, 0]),
        6 => Some([digits / 10_000, digits / 100 % 100, digits % 100]),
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
        assert_eq!(stamp.under(DateOrder::MonthFirst).unwrap().day_text(), "2024-01-02");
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
