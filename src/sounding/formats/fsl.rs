//! Reads NOAA's FSL format, and GSD's, which extends it. Each line starts with its type: 254 or a model's name
//! for the time; 1 to 3 for the station; and 4 to 9 for a level, of which 9 is the surface. A level has
//! pressure, height (m), temperature and dew point (tenths of °C), wind direction and speed.

use std::ops::RangeInclusive;

use super::hemisphere;
use super::sections::{TitledText, split_at_titles};
use super::source::Source;
use crate::error::Result;
use crate::input::dates::{Stamp, When};
use crate::sounding::messages;
use crate::sounding::raw::{RawAscent, RawLevel};
use crate::units::KNOT;

/// The mark of a missing value in the newer form, and in the original.
const MISSING: [f64; 2] = [99_999.0, 32_767.0];
/// The first title is looked for in this many lines.
const SIGNATURE_LINES: usize = 20;
/// The original form has whole millibars, and the newer one tenths. A pressure above this must be in tenths.
const GREATEST_MILLIBARS: f64 = 1200.0;

// The types of lines.
const POSITION_LINE: u8 = 1;
const CHECKS_LINE: u8 = 2;
const IDENTITY_LINE: u8 = 3;
const LEVEL_LINES: RangeInclusive<u8> = 4..=9;
const SURFACE_LINE: u8 = 9;

/// The time in a title line, such as `254 12 14 JUL 2021`.
fn time(line: &str) -> Option<When> {
    let mut words = line.split_whitespace().skip(1);
    let [hour, day, month, year] = [words.next()?, words.next()?, words.next()?, words.next()?];
    let is_title =
        month.len() == 3 && month.bytes().all(|byte| byte.is_ascii_alphabetic()) && words.next().is_none();
    if !is_title {
        return None;
    }
    Stamp::parse(&format!("{day} {month} {year} {hour}:00"))?.when()
}

fn line_type(line: &str) -> Option<u8> {
    line.split_whitespace().next()?.parse().ok()
}

pub fn is_fsl(text: &str) -> bool {
    let mut after_title = text
        .lines()
        .take(SIGNATURE_LINES)
        .skip_while(|line| time(line).is_none())
        .skip(1)
        .filter_map(line_type);
    [after_title.next(), after_title.next(), after_title.next()]
        == [POSITION_LINE, CHECKS_LINE, IDENTITY_LINE].map(Some)
}

pub fn read(source: &mut Source<'_>) -> Result<RawAscent> {
    let file = source.file;
    let ascents = split_at_titles(file, |line| time(line).is_some());
    let TitledText { title, text } = source.chooser.pick(ascents, |ascent| time(ascent.title))?;
    let lines_of_type = |wanted: u8| text.lines().skip(1).filter(move |line| line_type(line) == Some(wanted));
    // This line has its type, the station's name if it has one, the kind of sonde and the unit of speed.
    let identity: Vec<&str> = lines_of_type(IDENTITY_LINE).flat_map(str::split_whitespace).collect();
    let is_in_knots = identity.last() != Some(&"ms");
    let station = if identity.len() > 3 { Some(identity[1].to_owned()) } else { None };
    let position = lines_of_type(POSITION_LINE).next().unwrap_or("");
    let latitude = position.split_whitespace().nth(3).and_then(hemisphere::latitude);
    let mut ascent = RawAscent {
        station,
        latitude,
        time: time(title),
        offset: file.offset_of(title),
        ..RawAscent::default()
    };
    let mut surface = None;
    for line in
        text.lines().skip(1).filter(|line| line_type(line).is_some_and(|found| LEVEL_LINES.contains(&found)))
    {
        let fields: Vec<&str> = line.split_whitespace().collect();
        let Some(&[_, pressure, height, t, dew_point, direction, speed]) = fields.get(..7) else {
            source.add_fault(line, messages::fsl_line_too_short);
            continue;
        };
        let mut number = |field: &str| source.number(field, &MISSING);
        let level = RawLevel {
            pressure: number(pressure),
            height: number(height),
            t: number(t).map(|tenths| tenths / 10.0),
            dew_point: number(dew_point).map(|tenths| tenths / 10.0),
            wind_direction: number(direction),
            wind_speed: number(speed).map(|speed| if is_in_knots { KNOT.base(speed) } else { speed / 10.0 }),
            offset: file.offset_of(line),
            ..RawLevel::default()
        };
        if surface.is_none() && line_type(line) == Some(SURFACE_LINE) {
            surface = level.pressure;
        }
        ascent.push(level)?;
    }
    ascent.lacks_surface = surface.is_none();
    let is_in_tenths = ascent.levels.iter().any(|level| level.pressure > Some(GREATEST_MILLIBARS));
    let pascals_per_unit = if is_in_tenths { 10.0 } else { 100.0 };
    for level in &mut ascent.levels {
        // What is given for a standard level beneath the ground is extrapolated.
        if surface.is_some() && level.pressure > surface {
            level.t = None;
        }
        level.pressure = level.pressure.map(|pressure| pascals_per_unit * pressure);
    }
    Ok(ascent)
}
