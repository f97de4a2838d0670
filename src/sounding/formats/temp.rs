//! The WMO's TEMP code, FM 35, in groups of five figures. Part A (`TTAA`) has the standard levels up to
//! 100 hPa and part B the significant ones; C and D have the same above that.

use std::iter::Peekable;

use super::Source;
use crate::error::Result;
use crate::input::dates::{Stamp, When};
use crate::physics::Atmosphere;
use crate::sounding::raw::{RawAscent, RawLevel};
use crate::units::KNOT;

const PARTS: [&str; 4] = ["TTAA", "TTBB", "TTCC", "TTDD"];
/// In hectopascals, each with the two figures that mark it.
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
struct Part<'a> {
    name: &'a str,
    /// `YYGGI`: the day, with 50 added if the winds are in knots; the hour; and the last level with a wind.
    when: &'a str,
    station: &'a str,
    /// The code itself has no month or year, so this is from the line that Ogimet puts them in.
    time: Option<When>,
    groups: Vec<&'a str>,
}

fn is_group(word: &str) -> bool {
    word.len() == 5 && word.bytes().all(|byte| byte.is_ascii_digit() || byte == b'/')
}

fn parts(text: &str) -> Vec<Part<'_>> {
    let part = |(offset, _): (usize, &str)| {
        let name = text.get(offset..offset + 4).filter(|name| PARTS.contains(name))?;
        let rest = &text[offset + 4..];
        let words = rest.split_whitespace().scan(false, |has_ended, word| {
            let is_over = std::mem::replace(has_ended, word.ends_with('='));
            (!is_over && !word.starts_with("TT") && word.len() < 8).then(|| word.trim_end_matches('='))
        });
        let mut words = words.filter(|word| !word.is_empty());
        let (when, station) =
            words.next().zip(words.next()).filter(|(when, station)| is_group(when) && is_group(station))?;
        let line = text[text.floor_char_boundary(offset.saturating_sub(80))..offset]
            .rsplit('\n')
            .next()
            .unwrap_or("")
            .trim()
            .trim_end_matches(',');
        // `202107141200`, or `99901,2021,07,14,12,00`.
        let stamp = line.strip_prefix(station).map_or_else(|| line.to_owned(), |rest| rest.replace(',', ""));
        let time = Stamp::parse(&stamp).and_then(Stamp::when);
        Some(Part { name, when, station, time, groups: words.collect() })
    };
    text.match_indices("TT").filter_map(part).collect()
}

pub fn is_temp(text: &str) -> bool {
    text.contains("TTAA") || text.contains("TTBB")
}

pub fn read(source: &mut Source<'_>) -> Result<RawAscent> {
    let file = source.file;
    let mut reports: Vec<Vec<Part<'_>>> = Vec::new();
    for part in parts(&file.text).into_iter().filter(|part| part.groups.iter().any(|group| is_group(group))) {
        let is_same = |other: &Part<'_>| {
            (other.station, &other.when[..4], other.time) == (part.station, &part.when[..4], part.time)
        };
        match reports.iter_mut().rev().take(1000).find(|report| is_same(&report[0])) {
            Some(report) => report.push(part),
            None => reports.push(vec![part]),
        }
    }
    let mut report = source.chooser.pick(reports, |report| report[0].time)?;
    report.sort_by_key(|part| part.name);
    let first = &report[0];
    let mut ascent = RawAscent {
        station: Some(first.station.into()),
        has_southern_number: super::hemisphere::is_southern_station(first.station),
        time: first.time,
        offset: file.offset_of(first.name),
        ..RawAscent::default()
    };
    let mut surface = None;
    for part in &report {
        let is_in_knots = part.when[..2].parse::<u8>().is_ok_and(|day| day > 50);
        let groups = part.groups.iter().copied().peekable();
        let mut decoder = Decoder {
            source,
            groups,
            is_in_knots,
            is_upper: part.name > "TTBB",
            levels: Vec::new(),
            surface: None,
        };
        if matches!(part.name, "TTAA" | "TTCC") {
            decoder.standard_levels(&part.when[4..])
        } else {
            decoder.significant_levels()
        }
        surface = surface.or(decoder.surface);
        decoder.levels.into_iter().try_for_each(|level| ascent.push(level))?;
    }
    ascent.lacks_surface = surface.is_none();
    ascent.levels.retain(|level| surface.is_none() || level.pressure <= surface);
    merge(&mut ascent.levels);
    Ok(ascent)
}

/// One level may be in several parts, each of which gives some of its values.
fn merge(levels: &mut Vec<RawLevel>) {
    levels.sort_by(|a, b| b.pressure.unwrap_or(0.0).total_cmp(&a.pressure.unwrap_or(0.0)));
    levels.dedup_by(|next, kept| {
        let is_same = next.pressure == kept.pressure;
        if is_same && kept.t.is_none() {
            (kept.t, kept.dew_point) = (next.t, next.dew_point);
        }
        if is_same && kept.wind_speed.is_none() {
            (kept.wind_direction, kept.wind_speed) = (next.wind_direction, next.wind_speed);
        }
        is_same
    });
}

struct Decoder<'s, 'f, 'a, I: Iterator<Item = &'a str>> {
    source: &'s mut Source<'f>,
    groups: Peekable<I>,
    is_in_knots: bool,
    /// Above 100 hPa, pressures are in tenths.
    is_upper: bool,
    levels: Vec<RawLevel>,
    surface: Option<f64>,
}

fn figures(group: &str, range: std::ops::Range<usize>) -> Option<f64> {
    group.get(range)?.parse::<u16>().ok().map(f64::from)
}

/// The regional and national sections, and those of the sonde and the clouds.
fn ends_levels(group: &str) -> bool {
    matches!(group.as_bytes(), [a @ b'3'..=b'6', b @ b'1'..=b'9', c, d, e] if (a, b, a) == (c, d, e) && (*b == b'1' || *a > b'4' && a != b))
}

impl<'a, I: Iterator<Item = &'a str>> Decoder<'_, '_, 'a, I> {
    /// `last_wind` is the first figure of the highest level that has a group for its wind.
    fn standard_levels(&mut self, last_wind: &str) {
        if let Some(group) = self.groups.next_if(|group| !self.is_upper && group.starts_with("99")) {
            let level = self.at_coded_pressure(group);
            self.surface = level.pressure;
            self.finish(level, true, true);
        }
        let marks: &[(&str, f64)] = if self.is_upper { &UPPER_LEVELS } else { &LOWER_LEVELS };
        let last_with_wind = marks
            .iter()
            .rposition(|(mark, _)| mark.starts_with(last_wind) && (last_wind != "0" || !self.is_upper));
        for (index, &(mark, hectopascals)) in marks.iter().enumerate() {
            let Some(group) = self.groups.next_if(|group| group.starts_with(mark)) else { continue };
            let height = figures(group, 2..5).and_then(|coded| height(coded, hectopascals));
            let mut level = RawLevel {
                pressure: Some(100.0 * hectopascals),
                height,
                offset: self.source.file.offset_of(group),
                ..RawLevel::default()
            };
            self.read_air(&mut level);
            let has_wind =
                last_with_wind.is_some_and(|last| index <= last) || self.groups.peek() == Some(&"/////");
            self.finish(level, false, has_wind);
        }
        while let Some(group) = self.groups.next().filter(|group| !ends_levels(group)) {
            match group.get(..2) {
                _ if group.ends_with("999") => {}
                // The tropopause, and the strongest wind, which a group of shear may follow.
                Some("88") => self.finish(self.at_coded_pressure(group), true, true),
                Some("77" | "66") => {
                    self.finish(self.at_coded_pressure(group), false, true);
                    self.groups.next_if(|group| group.starts_with('4') && !ends_levels(group));
                }
                _ => return self.lose_rest(group),
            }
        }
    }

    /// Each starts with a number of two like figures.
    fn significant_levels(&mut self) {
        let mut are_winds = false;
        while let Some(group) = self.groups.next().filter(|group| !ends_levels(group)) {
            match group.as_bytes() {
                _ if group == WINDS_FOLLOW => are_winds = true,
                [first, second, ..] if first == second && is_group(group) => {
                    let level = self.at_coded_pressure(group);
                    self.surface = self.surface.or(level.pressure.filter(|_| group.starts_with("00")));
                    self.finish(level, !are_winds, are_winds);
                }
                _ => return self.lose_rest(group),
            }
        }
    }

    fn lose_rest(&mut self, group: &str) {
        self.source.fault(group, "this group is out of its place, so the rest of its part was not read");
    }

    fn at_coded_pressure(&self, group: &str) -> RawLevel {
        let pascals = |coded: f64| match coded {
            _ if self.is_upper => 10.0 * coded,
            ..100.0 => 100.0 * (1000.0 + coded),
            _ => 100.0 * coded,
        };
        RawLevel {
            pressure: figures(group, 2..5).map(pascals),
            offset: self.source.file.offset_of(group),
            ..RawLevel::default()
        }
    }

    fn next_values(&mut self) -> Option<&'a str> {
        let group = self.groups.next()?;
        if !is_group(group) {
            self.source.fault(group, "this is no group of five figures, and was set aside");
        }
        Some(group).filter(|group| is_group(group))
    }

    /// `TTTDD`. An odd tenth marks a frost, and a depression over 5 K is in whole degrees with 50 added.
    fn read_air(&mut self, level: &mut RawLevel) {
        let Some(group) = self.next_values() else { return };
        level.t = figures(group, 0..3)
            .map(|tenths| if tenths % 2.0 == 0.0 { tenths / 10.0 } else { -tenths / 10.0 });
        let depression = figures(group, 3..5)
            .filter(|coded| !(51.0..56.0).contains(coded))
            .map(|coded| if coded > 50.0 { coded - 50.0 } else { coded / 10.0 });
        level.dew_point = level.t.zip(depression).map(|(t, depression)| t - depression);
    }

    /// A wind is `dddff`, with the speed's hundreds added to a direction that is rounded to five degrees.
    fn finish(&mut self, mut level: RawLevel, has_air: bool, has_wind: bool) {
        if has_air {
            self.read_air(&mut level);
        }
        let group = if has_wind { self.next_values() } else { None };
        if let Some((direction, speed)) =
            group.and_then(|group| figures(group, 0..3).zip(figures(group, 3..5)))
        {
            let speed = 100.0 * (direction % 5.0) + speed;
            level.wind_direction = Some(direction - direction % 5.0);
            level.wind_speed = Some(if self.is_in_knots { KNOT.base(speed) } else { speed });
        }
        self.levels.extend(level.pressure.map(|_| level));
    }
}

/// The code keeps three figures: of metres up to 700 hPa, and of tens of metres above.
fn height(coded: f64, hectopascals: f64) -> Option<f64> {
    if hectopascals == 1000.0 {
        return Some(if coded >= 500.0 { 500.0 - coded } else { coded });
    }
    let unit = if hectopascals >= 700.0 { 1.0 } else { 10.0 };
    // A little below the standard height, since real levels fall further short of it than they pass it.
    let usual = Atmosphere::standard().height_of(100.0 * hectopascals)? / unit - 100.0;
    Some(unit * (coded + 1000.0 * ((usual - coded) / 1000.0).round()))
}
