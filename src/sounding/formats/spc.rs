//! The Storm Prediction Center's ascents: `%TITLE%`, ` OAX 140616/1900`, and then from `%RAW%` to `%END%`
//! lines of pressure (hPa), height (m), temperature and dew point (°C), wind direction and speed (kt).

use super::Source;
use crate::error::Result;
use crate::input::dates::{Stamp, When};
use crate::sounding::raw::{RawAscent, RawLevel};
use crate::units::{HECTOPASCAL, KNOT};

const MISSING: [f64; 3] = [-9999.0, -999.0, 9999.0];
/// The archive starts in the 1940s.
const CENTURY_TURN: &str = "40";

pub fn is_spc(text: &str) -> bool {
    text.contains("%RAW%")
}

/// `YYMMDD/HHMM`, as GEMPAK writes it.
pub fn gempak_time(text: &str) -> Option<When> {
    let century = if text < CENTURY_TURN { "20" } else { "19" };
    Stamp::parse(&format!("{century}{}", text.get(..11)?.replace('/', "")))?.when()
}

pub fn read(source: &mut Source<'_>) -> Result<RawAscent> {
    let file = source.file;
    let parts: Vec<&str> = file.text.split("%RAW%").collect();
    let title = |pair: &[&str]| -> Vec<String> {
        pair[0]
            .rsplit_once("%TITLE%")
            .map_or("", |(_, title)| title)
            .split_whitespace()
            .take(2)
            .map(String::from)
            .collect()
    };
    let time = |pair: &&[&str]| gempak_time(title(pair).get(1)?);
    let pair = source.chooser.pick(parts.windows(2).collect(), time)?;
    let lines = pair[1].split("%END%").next().unwrap_or(pair[1]);
    let mut ascent = RawAscent {
        station: title(pair).first().cloned(),
        time: time(&pair),
        offset: file.offset_of(lines),
        ..RawAscent::default()
    };
    for line in lines
        .lines()
        .filter(|line| line.contains(char::is_alphanumeric) && !line.trim_start().starts_with('#'))
    {
        let mark = [';', '\t', ','].into_iter().find(|&mark| line.contains(mark));
        let fields: Vec<&str> =
            mark.map_or_else(|| line.split_whitespace().collect(), |mark| line.split(mark).collect());
        let Some(&[pressure, height, t, dew_point, direction, speed]) = fields.get(..6) else {
            source.fault(line, "this line is short of its six numbers, and was set aside");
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
