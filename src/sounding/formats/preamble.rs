//! What the lines above a sounding's table say of it, as `key: value` or the like.

use crate::input::dates::{Stamp, When};
use crate::units::{Dimension, Quantity, System};

pub const DROPSONDE_DATA: &str = "AVAPS-D";
const MOST_LINES: usize = 100;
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

/// What may be the value of the first key that has one of some phrases, the longest reading first.
fn values<'a>(head: &'a str, phrases: &'a [&str]) -> impl Iterator<Item = &'a str> {
    let after_key = move |line: &'a str| {
        let lower = line.to_ascii_lowercase();
        let end = phrases.iter().find_map(|phrase| Some(lower.find(phrase)? + phrase.len()))?;
        // The key may go on, as in `Release Time (y,m,d,h,m,s):`.
        let rest = &line[end..];
        let separator =
            [":", "=", "\t", "  "].into_iter().filter_map(|separator| rest.find(separator)).min()?;
        Some(rest[separator..].trim_start_matches([':', '=', ',', ';', '\t', ' ']).trim_end())
    };
    let whole_or_first =
        |value: &'a str| [value, value.split([',', ';', '\t']).next().unwrap_or(value).trim()];
    head.lines().take(MOST_LINES).filter_map(after_key).flat_map(whole_or_first)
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
    let mut own = text.lines().take_while(|line| line.starts_with("AVAPS-") || line.is_empty());
    own.find(|line| line.split(' ').nth(1) == Some("LAU"))
}

/// Such a file describes its launch below the table.
pub fn launch_time_after(text: &str) -> Option<When> {
    text.lines().filter(|line| !line.starts_with(DROPSONDE_DATA)).find_map(launch_time)
}

pub fn station(head: &str) -> Option<String> {
    let is_name = |value: &&str| {
        (1..60).contains(&value.len())
            && !value.contains(['\t', '\u{fffd}'])
            && value.starts_with(char::is_alphanumeric)
    };
    values(head, &["station name", "site id"]).find(is_name).map(String::from)
}

/// In metres.
pub fn altitude(head: &str) -> Option<f64> {
    let metres =
        |value: &str| Quantity::parse(&value.replace(['[', ']'], ""), Dimension::Height, System::Si).ok();
    values(head, &["station altitude", "station elevation", "launch altitude"])
        .find_map(metres)
        .map(Quantity::base)
}
