//! NOAA's FSL format, and GSD's, which extends it. Each line starts with its type: 254 or a model's name
//! for the time; 1 to 3 for the station; and 4 to 9 for a level, of which 9 is the surface. A level has
//! pressure, height (m), temperature and dew point (tenths of °C), wind direction and speed.

use super::Source;
use super::sections::stretches;
use crate::error::Result;
use crate::input::dates::{Stamp, When};
use crate::sounding::raw::{RawAscent, RawLevel};
use crate::units::KNOT;

/// Of the newer form, and of the original.
const MISSING: [f64; 2] = [99_999.0, 32_767.0];

/// From `254 12 14 JUL 2021`.
fn time(line: &str) -> Option<When> {
    let mut words = line.split_whitespace().skip(1);
    let [hour, day, month, year] = [words.next()?, words.next()?, words.next()?, words.next()?];
    let is_title =
        month.len() == 3 && month.bytes().all(|byte| byte.is_ascii_alphabetic()) && words.next().is_none();
    is_title.then(|| Stamp::parse(&format!("{day} {month} {year} {hour}:00"))?.when())?
}

fn line_type(line: &str) -> Option<u8> {
    line.split_whitespace().next()?.parse().ok()
}

pub fn is_fsl(text: &str) -> bool {
    let mut after_title =
        text.lines().take(20).skip_while(|line| time(line).is_none()).skip(1).filter_map(line_type);
    [after_title.next(), after_title.next(), after_title.next()] == [Some(1), Some(2), Some(3)]
}

pub fn read(source: &mut Source<'_>) -> Result<RawAscent> {
    let file = source.file;
    let (title, text) =
        source.chooser.pick(stretches(file, |line| time(line).is_some()), |(title, _)| time(title))?;
    let of_type = |types: std::ops::RangeInclusive<u8>| {
        text.lines().skip(1).filter(move |line| line_type(line).is_some_and(|found| types.contains(&found)))
    };
    let identity: Vec<&str> = of_type(3..=3).flat_map(str::split_whitespace).collect();
    let is_in_knots = identity.last() != Some(&"ms");
    let station = identity.get(1).filter(|_| identity.len() > 3).map(|name| (*name).to_owned());
    let place = of_type(1..=1).next().and_then(|line| line.split_whitespace().nth(3));
    let latitude = place.and_then(super::hemisphere::latitude);
    let mut ascent = RawAscent {
        station,
        latitude,
        time: time(title),
        offset: file.offset_of(title),
        ..RawAscent::default()
    };
    let mut surface = None;
    for line in of_type(4..=9) {
        let fields: Vec<&str> = line.split_whitespace().collect();
        let Some(&[_, pressure, height, t, dew_point, direction, speed]) = fields.get(..7) else {
            source.fault(line, "this line is short of its seven numbers, and was set aside");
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
        surface = surface.or(level.pressure.filter(|_| line_type(line) == Some(9)));
        ascent.push(level)?;
    }
    ascent.lacks_surface = surface.is_none();
    // The original form has whole millibars, and the newer one tenths.
    let pascals = if ascent.levels.iter().any(|level| level.pressure > Some(1200.0)) { 10.0 } else { 100.0 };
    for level in &mut ascent.levels {
        // What is given for a standard level beneath the ground is extrapolated.
        level.t = level.t.filter(|_| surface.is_none() || level.pressure <= surface);
        level.pressure = level.pressure.map(|pressure| pascals * pressure);
    }
    Ok(ascent)
}
