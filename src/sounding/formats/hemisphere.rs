//! Finds which side of the equator an ascent was made on. Its wind barbs depend on that.

use std::ops::RangeInclusive;

use crate::units::{parse_number, split_number};

/// The WMO's station numbers for southern Africa, South America south of the equator, Antarctica, New Zealand and Australia.
const SOUTHERN_STATIONS: [RangeInclusive<u32>; 3] = [67_000..=68_999, 82_100..=89_999, 93_000..=95_999];

/// Degrees north, from `-41.2`, `41.20S` or `41.2 °S`.
pub fn latitude(text: &str) -> Option<f64> {
    let (digits, rest) = split_number(text.split([',', ';']).next()?.trim());
    let degrees = parse_number(digits.split_whitespace().next()?).filter(|degrees| degrees.abs() <= 90.0)?;
    let next_word = rest.split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty());
    Some(if next_word == Some("S") { -degrees } else { degrees })
}

/// Degrees north, from a line such as `Station latitude: -42.83` or `SLAT = 41.20`.
pub fn stated_latitude(text: &str) -> Option<f64> {
    let after_key = |line: &str| {
        let lower = line.to_ascii_lowercase();
        let start = ["latitude", "slat"].into_iter().find_map(|key| Some(lower.find(key)? + key.len()))?;
        latitude(line[start..].trim_start_matches([':', '=', '\t', ' ']))
    };
    text.lines()
        .filter(|line| !line.trim_start().starts_with(|c: char| c.is_ascii_digit()))
        .find_map(after_key)
}

/// For a station whose name starts with its WMO number.
pub fn is_southern_station(name: &str) -> bool {
    let first_word = name.split_whitespace().next().unwrap_or("");
    let Ok(number) = first_word.parse() else { return false };
    first_word.len() == 5 && SOUTHERN_STATIONS.iter().any(|block| block.contains(&number))
}
