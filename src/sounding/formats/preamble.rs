//! Reads the lines above a sounding's table, which describe it as `key: value` or in a similar way.

use crate::input::dates::{Stamp, When};
use crate::units::{Dimension, Quantity, System};

/// A line of data in a raw AVAPS file starts with this.
pub const DROPSONDE_DATA: &str = "AVAPS-D";
/// The most lines that are searched for a key.
const MOST_LINES: usize = 100;
/// In bytes.
const LONGEST_STATION_NAME: usize = 59;
/// A phrase that marks a maker's export, and the maker.
const MAKERS: [(&str, &str); 7] = [
    ("AVAPS-T", "NCAR AVAPS"),
    ("Data Type", "NCAR EOL"),
    ("Balloon release", "Vaisala"),
    ("HeightMSL", "Vaisala"),
    ("WindF", "Meteomodem"),
    ("Geopot [m]", "Graw"),
    ("iMet", "InterMet"),
];

pub fn maker(head: &str) -> Option<&'static str> {
    MAKERS.into_iter().find(|(phrase, _)| head.contains(phrase)).map(|(_, maker)| maker)
}

/// The possible values of the keys that contain one of `phrases`: for each, the rest of its line and then
/// only the first field of that.
fn values<'a>(head: &'a str, phrases: &'a [&str]) -> impl Iterator<Item = &'a str> {
    let rests = head.lines().take(MOST_LINES).filter_map(|line| after_key(line, phrases));
    rests.flat_map(|rest| [rest, rest.split([',', ';', '\t']).next().unwrap_or(rest).trim()])
}

fn after_key<'a>(line: &'a str, phrases: &[&str]) -> Option<&'a str> {
    let lower = line.to_ascii_lowercase();
    let phrase_end = phrases.iter().find_map(|phrase| Some(lower.find(phrase)? + phrase.len()))?;
    // The key may go on, as in `Release Time (y,m,d,h,m,s):`.
    let rest = &line[phrase_end..];
    let key_end = [":", "=", "\t", "  "].into_iter().filter_map(|separator| rest.find(separator)).min()?;
    Some(rest[key_end..].trim_start_matches([':', '=', ',', ';', '\t', ' ']).trim_end())
}

pub fn launch_time(head: &str) -> Option<When> {
    let phrases = [
        "launch time",
        "launch date",
        "release time",
        "release date",
        "utc_time",
        "started at",
        "start time",
    ];
    values(head, &phrases).find_map(|value| Stamp::parse(value)?.when())
}

/// The line that marks the release in a raw AVAPS file. Before it the sonde reads the aircraft's cabin.
pub fn dropsonde_release(text: &str) -> Option<&str> {
    let mut avaps_lines = text.lines().take_while(|line| line.starts_with("AVAPS-") || line.is_empty());
    avaps_lines.find(|line| line.split(' ').nth(1) == Some("LAU"))
}

/// A raw AVAPS file describes its launch below the table.
pub fn launch_time_after(text: &str) -> Option<When> {
    text.lines().filter(|line| !line.starts_with(DROPSONDE_DATA)).find_map(launch_time)
}

pub fn station(head: &str) -> Option<String> {
    let is_name = |value: &&str| {
        (1..=LONGEST_STATION_NAME).contains(&value.len())
            && !value.contains(['\t', '\u{fffd}'])
            && value.starts_with(char::is_alphanumeric)
    };
    values(head, &["station name", "site id"]).find(is_name).map(String::from)
}

/// The station's altitude, in metres.
pub fn altitude(head: &str) -> Option<f64> {
    let metres =
        |value: &str| Quantity::parse(&value.replace(['[', ']'], ""), Dimension::Height, System::Si).ok();
    values(head, &["station altitude", "station elevation", "launch altitude"])
        .find_map(metres)
        .map(Quantity::base)
}
