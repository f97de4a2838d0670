//! Reads the WMO's TEMP code, FM 35, which is written in groups of five digits. Part A (`TTAA`) has the standard
//! levels up to 100 hPa and part B the significant ones; C and D have the same above that.

use super::hemisphere::is_southern_station;
use super::source::Source;
use super::temp_groups::{Part, decode, is_group};
use crate::error::Result;
use crate::input::dates::{Stamp, When};
use crate::sounding::raw::{RawAscent, RawLevel};

const PART_NAMES: [&str; 4] = ["TTAA", "TTBB", "TTCC", "TTDD"];
/// A word with this many bytes is not even a damaged group, so it ends its part.
const TOO_LONG_FOR_A_GROUP: usize = 8;
/// The most bytes before a part that are searched for its date.
const LONGEST_DATE_PREFIX: usize = 80;
/// The most earlier reports that are searched for the one that a part belongs to.
const MOST_REPORTS_SEARCHED: usize = 1000;

pub fn is_temp(text: &str) -> bool {
    text.contains("TTAA") || text.contains("TTBB")
}

pub fn read(source: &mut Source<'_>) -> Result<RawAscent> {
    let file = source.file;
    let mut report = source.chooser.pick(reports(&file.text), |report| report[0].time)?;
    report.sort_by_key(|part| part.name);
    let first = &report[0];
    let mut ascent = RawAscent {
        station: Some(first.station.into()),
        has_southern_number: is_southern_station(first.station),
        time: first.time,
        offset: file.offset_of(first.name),
        ..RawAscent::default()
    };
    let mut surface = None;
    for part in &report {
        let decoded = decode(part, source);
        surface = surface.or(decoded.surface_pressure);
        for level in decoded.levels {
            ascent.push(level)?;
        }
    }
    ascent.lacks_surface = surface.is_none();
    if surface.is_some() {
        ascent.levels.retain(|level| level.pressure <= surface);
    }
    merge_repeated_levels(&mut ascent.levels);
    Ok(ascent)
}

/// The file's parts, grouped by station and time.
fn reports(text: &str) -> Vec<Vec<Part<'_>>> {
    let mut reports: Vec<Vec<Part<'_>>> = Vec::new();
    for (offset, _) in text.match_indices("TT") {
        let Some(part) = part_at(text, offset) else { continue };
        let mut recent = reports.iter_mut().rev().take(MOST_REPORTS_SEARCHED);
        match recent.find(|report| report[0].is_same_report(&part)) {
            Some(report) => report.push(part),
            None => reports.push(vec![part]),
        }
    }
    reports
}

/// The part that starts at `offset`, if one with any data does.
fn part_at(text: &str, offset: usize) -> Option<Part<'_>> {
    let name = text.get(offset..offset + 4).filter(|name| PART_NAMES.contains(name))?;
    let words = words_of_part(&text[offset + 4..]);
    let &[heading, station, ref groups @ ..] = words.as_slice() else { return None };
    if !is_group(heading) || !is_group(station) || !groups.iter().any(|group| is_group(group)) {
        return None;
    }
    Some(Part { name, heading, station, time: time_before(text, offset, station), groups: groups.to_vec() })
}

/// The words up to the `=` that ends a part, or up to something that cannot belong to it.
fn words_of_part(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for word in text.split_whitespace() {
        if word.starts_with("TT") || word.len() >= TOO_LONG_FOR_A_GROUP {
            break;
        }
        let group = word.trim_end_matches('=');
        if !group.is_empty() {
            words.push(group);
        }
        if word.ends_with('=') {
            break;
        }
    }
    words
}

/// Ogimet puts `202107141200` or `99901,2021,07,14,12,00` before a part, on the same line.
fn time_before(text: &str, offset: usize, station: &str) -> Option<When> {
    let before = &text[text.floor_char_boundary(offset.saturating_sub(LONGEST_DATE_PREFIX))..offset];
    let prefix = before.rsplit('\n').next().unwrap_or("").trim().trim_end_matches(',');
    match prefix.strip_prefix(station) {
        Some(fields) => Stamp::parse(&fields.replace(',', ""))?.when(),
        None => Stamp::parse(prefix)?.when(),
    }
}

/// One level may be in several parts, each of which gives some of its values.
fn merge_repeated_levels(levels: &mut Vec<RawLevel>) {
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
