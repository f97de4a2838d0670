//! Reads the Storm Prediction Center's ascents: `%TITLE%`, ` OAX 140616/1900`, and then from `%RAW%` to `%END%`
//! lines of pressure (hPa), height (m), temperature and dew point (°C), wind direction and speed (kt).

use super::source::Source;
use crate::error::Result;
use crate::input::dates::{Stamp, When};
use crate::sounding::messages;
use crate::sounding::raw::{RawAscent, RawLevel};
use crate::units::{HECTOPASCAL, KNOT};

const MISSING: [f64; 3] = [-9999.0, -999.0, 9999.0];
/// Two-digit years below this are in the 2000s, since the archive starts in the 1940s.
const CENTURY_TURN: &str = "40";

pub fn is_spc(text: &str) -> bool {
    text.contains("%RAW%")
}

/// `YYMMDD/HHMM`, as GEMPAK writes it.
pub fn gempak_time(text: &str) -> Option<When> {
    let century = if text < CENTURY_TURN { "20" } else { "19" };
    Stamp::parse(&format!("{century}{}", text.get(..11)?.replace('/', "")))?.when()
}

/// One ascent's part of the file.
struct Block<'a> {
    station: Option<&'a str>,
    time: Option<When>,
    /// The lines from `%RAW%` to `%END%`.
    data: &'a str,
}

impl<'a> Block<'a> {
    /// From the text before a `%RAW%`, and the text after it.
    fn new(before: &'a str, after: &'a str) -> Self {
        let mut title = before.rsplit_once("%TITLE%").map_or("", |(_, title)| title).split_whitespace();
        let station = title.next();
        let time = title.next().and_then(gempak_time);
        Self { station, time, data: after.split("%END%").next().unwrap_or(after) }
    }
}

pub fn read(source: &mut Source<'_>) -> Result<RawAscent> {
    let file = source.file;
    let pieces: Vec<&str> = file.text.split("%RAW%").collect();
    let blocks = pieces.windows(2).map(|pair| Block::new(pair[0], pair[1])).collect();
    let block = source.chooser.pick(blocks, |block| block.time)?;
    let mut ascent = RawAscent {
        station: block.station.map(String::from),
        time: block.time,
        offset: file.offset_of(block.data),
        ..RawAscent::default()
    };
    let is_data = |line: &&str| line.contains(char::is_alphanumeric) && !line.trim_start().starts_with('#');
    for line in block.data.lines().filter(is_data) {
        let fields: Vec<&str> = match [';', '\t', ','].into_iter().find(|&mark| line.contains(mark)) {
            Some(separator) => line.split(separator).collect(),
            None => line.split_whitespace().collect(),
        };
        let Some(&[pressure, height, t, dew_point, direction, speed]) = fields.get(..6) else {
            source.add_fault(line, messages::spc_line_too_short);
            continue;
        };
        let mut number = |field: &str| source.number(field, &MISSING);
        ascent.push(RawLevel {
            pressure: number(pressure).map(|pressure| HECTOPASCAL.base(pressure)),
            height: number(height),
            t: number(t),
            dew_point: number(dew_point),
            wind_direction: number(direction),
            wind_speed: number(speed).map(|speed| KNOT.base(speed)),
            offset: file.offset_of(line),
            ..RawLevel::default()
        })?;
    }
    Ok(ascent)
}
