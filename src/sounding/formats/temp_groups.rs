//! Decodes the groups of one part of a TEMP report into levels.

use std::iter::{Copied, Peekable};
use std::ops::Range;
use std::slice;

use super::source::Source;
use crate::input::dates::When;
use crate::physics::Atmosphere;
use crate::sounding::messages;
use crate::sounding::raw::{RawLevel, dew_point_from_depression};
use crate::units::KNOT;

/// The standard levels of part A: the two digits that mark each, and its hectopascals.
const LOWER_LEVELS: [(&str, f64); 11] = [
    ("00", 1000.0),
    ("92", 925.0),
    ("85", 850.0),
    ("70", 700.0),
    ("50", 500.0),
    ("40", 400.0),
    ("30", 300.0),
    ("25", 250.0),
    ("20", 200.0),
    ("15", 150.0),
    ("10", 100.0),
];
/// The standard levels of part C, in the same form.
const UPPER_LEVELS: [(&str, f64); 10] = [
    ("70", 70.0),
    ("50", 50.0),
    ("30", 30.0),
    ("20", 20.0),
    ("10", 10.0),
    ("07", 7.0),
    ("05", 5.0),
    ("03", 3.0),
    ("02", 2.0),
    ("01", 1.0),
];
const WINDS_FOLLOW: &str = "21212";

/// One part of one station's report.
pub struct Part<'a> {
    /// From `TTAA` to `TTDD`.
    pub name: &'a str,
    /// `YYGGI`: the day, with 50 added if the winds are in knots; the hour; and the last level with a wind.
    pub heading: &'a str,
    pub station: &'a str,
    /// The code has no month or year, so this is known only if the file adds them.
    pub time: Option<When>,
    pub groups: Vec<&'a str>,
}

impl Part<'_> {
    pub fn is_same_report(&self, other: &Self) -> bool {
        self.station == other.station && self.heading[..4] == other.heading[..4] && self.time == other.time
    }
}

#[derive(Default)]
pub struct Decoded {
    pub levels: Vec<RawLevel>,
    pub surface_pressure: Option<f64>,
}

pub fn is_group(word: &str) -> bool {
    word.len() == 5 && word.bytes().all(|byte| byte.is_ascii_digit() || byte == b'/')
}

pub fn decode(part: &Part<'_>, source: &mut Source<'_>) -> Decoded {
    let mut decoder = Decoder {
        source,
        groups: part.groups.iter().copied().peekable(),
        is_in_knots: part.heading[..2].parse::<u8>().is_ok_and(|day| day > 50),
        is_upper: matches!(part.name, "TTCC" | "TTDD"),
        decoded: Decoded::default(),
    };
    if matches!(part.name, "TTAA" | "TTCC") {
        decoder.read_surface();
        decoder.read_standard_levels(&part.heading[4..]);
        decoder.read_tropopause_and_strongest_wind();
    } else {
        decoder.read_significant_levels();
    }
    decoder.decoded
}

struct Decoder<'a, 'file> {
    source: &'a mut Source<'file>,
    groups: Peekable<Copied<slice::Iter<'a, &'a str>>>,
    is_in_knots: bool,
    /// Whether the part is for the air above 100 hPa, where pressures are in tenths.
    is_upper: bool,
    decoded: Decoded,
}

impl<'a> Decoder<'a, '_> {
    fn read_surface(&mut self) {
        let Some(group) = self.groups.next_if(|group| !self.is_upper && group.starts_with("99")) else {
            return;
        };
        let mut level = self.level_at_coded_pressure(group);
        self.decoded.surface_pressure = level.pressure;
        self.read_air(&mut level);
        self.read_wind(&mut level);
        self.keep(level);
    }

    /// `last_wind` is the first digit of the highest level that has a group for its wind.
    fn read_standard_levels(&mut self, last_wind: &str) {
        let levels: &[(&str, f64)] = if self.is_upper { &UPPER_LEVELS } else { &LOWER_LEVELS };
        let last_with_wind = if self.is_upper && last_wind == "0" {
            None
        } else {
            levels.iter().rposition(|(mark, _)| mark.starts_with(last_wind))
        };
        for (index, &(mark, hectopascals)) in levels.iter().enumerate() {
            let Some(group) = self.groups.next_if(|group| group.starts_with(mark)) else { continue };
            let mut level = RawLevel {
                pressure: Some(100.0 * hectopascals),
                height: digits(group, 2..5).and_then(|coded| height(coded, hectopascals)),
                offset: self.source.file.offset_of(group),
                ..RawLevel::default()
            };
            self.read_air(&mut level);
            if last_with_wind.is_some_and(|last| index <= last) || self.groups.peek() == Some(&"/////") {
                self.read_wind(&mut level);
            }
            self.keep(level);
        }
    }

    fn read_tropopause_and_strongest_wind(&mut self) {
        while let Some(group) = self.next_level_group() {
            // `88999` and `77999` say that there is none.
            if group.ends_with("999") {
                continue;
            }
            let mut level = self.level_at_coded_pressure(group);
            match group.get(..2) {
                Some("88") => {
                    self.read_air(&mut level);
                    self.read_wind(&mut level);
                }
                Some("77" | "66") => {
                    self.read_wind(&mut level);
                    // A group of shear may follow, and is not used.
                    self.groups.next_if(|group| group.starts_with('4') && !starts_other_section(group));
                }
                _ => return self.source.add_fault(group, messages::temp_group_misplaced),
            }
            self.keep(level);
        }
    }

    /// Each level starts with two equal digits, and `00` is the surface.
    fn read_significant_levels(&mut self) {
        let mut are_winds = false;
        while let Some(group) = self.next_level_group() {
            if group == WINDS_FOLLOW {
                are_winds = true;
                continue;
            }
            if !is_group(group) || group[..1] != group[1..2] {
                return self.source.add_fault(group, messages::temp_group_misplaced);
            }
            let mut level = self.level_at_coded_pressure(group);
            if group.starts_with("00") && self.decoded.surface_pressure.is_none() {
                self.decoded.surface_pressure = level.pressure;
            }
            if are_winds {
                self.read_wind(&mut level);
            } else {
                self.read_air(&mut level);
            }
            self.keep(level);
        }
    }

    /// `None` where the levels end.
    fn next_level_group(&mut self) -> Option<&'a str> {
        self.groups.next().filter(|group| !starts_other_section(group))
    }

    /// `None` if the group is damaged.
    fn next_value_group(&mut self) -> Option<&'a str> {
        let group = self.groups.next()?;
        if !is_group(group) {
            self.source.add_fault(group, messages::temp_group_malformed);
            return None;
        }
        Some(group)
    }

    /// The last three digits are hectopascals without their thousand, or tenths in an upper part.
    fn level_at_coded_pressure(&self, group: &str) -> RawLevel {
        let pascals = |coded: f64| {
            if self.is_upper {
                10.0 * coded
            } else if coded < 100.0 {
                100.0 * (1000.0 + coded)
            } else {
                100.0 * coded
            }
        };
        RawLevel {
            pressure: digits(group, 2..5).map(pascals),
            offset: self.source.file.offset_of(group),
            ..RawLevel::default()
        }
    }

    /// Reads `TTTDD`: the temperature and the dew-point depression.
    fn read_air(&mut self, level: &mut RawLevel) {
        let Some(group) = self.next_value_group() else { return };
        level.t = digits(group, 0..3).map(temperature);
        level.dew_point = dew_point_from_depression(level.t, digits(group, 3..5).and_then(depression));
    }

    /// Reads `dddff`. The direction is rounded to five degrees, and the speed's hundreds are added to it.
    fn read_wind(&mut self, level: &mut RawLevel) {
        let Some(group) = self.next_value_group() else { return };
        let (Some(direction), Some(speed)) = (digits(group, 0..3), digits(group, 3..5)) else { return };
        let hundreds = direction % 5.0;
        let speed = 100.0 * hundreds + speed;
        level.wind_direction = Some(direction - hundreds);
        level.wind_speed = Some(if self.is_in_knots { KNOT.base(speed) } else { speed });
    }

    fn keep(&mut self, level: RawLevel) {
        if level.pressure.is_some() {
            self.decoded.levels.push(level);
        }
    }
}

fn digits(group: &str, range: Range<usize>) -> Option<f64> {
    group.get(range)?.parse::<u16>().ok().map(f64::from)
}

/// Whether a group starts a section without levels: `31313` for the sonde, `41414` for clouds, `51515` to
/// `59595` for the region, or `61616` to `69696` for the nation.
fn starts_other_section(group: &str) -> bool {
    let &[a, b, c, d, e] = group.as_bytes() else { return false };
    let alternates = a == c && a == e && b == d && a != b;
    alternates && matches!([a, b], [b'3' | b'4', b'1'] | [b'5' | b'6', b'1'..=b'9'])
}

/// The code is in tenths of a degree, and an odd tenth means below zero.
fn temperature(coded: f64) -> f64 {
    if coded % 2.0 == 0.0 { coded / 10.0 } else { -coded / 10.0 }
}

/// The code is in tenths up to 5 K, and above that in whole degrees with 50 added. 51 to 55 are not used.
fn depression(coded: f64) -> Option<f64> {
    match coded {
        ..=50.0 => Some(coded / 10.0),
        56.0.. => Some(coded - 50.0),
        _ => None,
    }
}

/// The code keeps the last three digits: of metres up to 700 hPa, and of tens of metres above.
fn height(coded: f64, hectopascals: f64) -> Option<f64> {
    // At 1000 hPa, 500 is added to the size of a height that is below the sea.
    if hectopascals == 1000.0 {
        return Some(if coded >= 500.0 { 500.0 - coded } else { coded });
    }
    let unit = if hectopascals >= 700.0 { 1.0 } else { 10.0 };
    // A little below the standard height, since real levels fall further short of it than they pass it.
    let expected = Atmosphere::standard().height_of(100.0 * hectopascals)? / unit - 100.0;
    let thousands = ((expected - coded) / 1000.0).round();
    Some(unit * (coded + 1000.0 * thousands))
}
