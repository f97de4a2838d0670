//! NOAA's Integrated Global Radiosonde Archive, version 2: its soundings, and those derived from them.
//! A station's whole record is read as a stream, of which one ascent's lines are kept.

use std::io::{BufRead, Read};
use std::ops::Range;
use std::path::Path;

use super::Source;
use crate::error::{Error, Location, Result};
use crate::files::TextFile;
use crate::input::Account;
use crate::input::dates::{Moment, When};
use crate::physics::parcel::mixing_ratio;
use crate::sounding::choose::Chooser;
use crate::sounding::raw::{RawAscent, RawLevel, require_few_levels};
use crate::units::{ZERO_CELSIUS, parse_number};

const LONGEST_LINE: u64 = 1000;
/// Missing, and removed by quality control; and missing in a derived file.
const MISSING: [f64; 3] = [-9999.0, -8888.0, -99_999.0];
/// A derived file's header is longer than this, and the other kind's is not.
const LONGEST_PLAIN_HEADER: usize = 100;
const TEMPERATURE: Range<usize> = 22..27;

pub fn is_header(line: &str) -> bool {
    let is_number =
        |columns: Range<usize>| line.get(columns).is_some_and(|field| field.trim().parse::<u16>().is_ok());
    line.starts_with('#')
        && line.get(1..12).is_some_and(|id| id.bytes().all(|b| b.is_ascii_alphanumeric()))
        && is_number(13..17)
        && is_number(18..20)
}

/// The chosen ascent's header and levels. Unless it was asked for, one that has only winds is passed over.
pub fn chosen_lines(
    path: &Path,
    mut stream: impl BufRead,
    chooser: &mut Chooser,
    account: &mut Account,
) -> Result<TextFile> {
    let mut bytes = Vec::new();
    let mut chosen: Option<TextFile> = None;
    let mut passed_over: Option<TextFile> = None;
    for number in 1.. {
        bytes.clear();
        let size = stream.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut bytes);
        if size.map_err(|cause| Error::io("read", path, &cause))? == 0 {
            break;
        }
        if bytes[0] != b'#' && chosen.is_none() {
            continue;
        }
        let line = String::from_utf8_lossy(&bytes);
        let line = line.trim_end();
        if line.starts_with('#') {
            if chosen.as_ref().is_some_and(|ascent| !has_temperatures(&ascent.text)) && chooser.pass_over() {
                passed_over = passed_over.or(chosen.take());
                chosen = None;
            }
            if chooser.wants(time(line)) {
                chosen =
                    Some(TextFile { path: path.to_owned(), lines_before: number - 1, ..TextFile::default() });
            } else if chosen.is_some() {
                break;
            }
        }
        if let Some(ascent) = &mut chosen {
            require_few_levels(number - ascent.lines_before - 1)
                .map_err(|error| error.at(Location::new(path, number, 1, line)))?;
            ascent.text.extend([line, "\n"]);
        }
    }
    if let Some(first) = passed_over.as_ref().filter(|_| chosen.is_some()) {
        account.warn(
            Error::new("this ascent holds only winds, so the next one with temperatures was read")
                .at(first.location(0)),
        );
    }
    chosen.or(passed_over).ok_or_else(|| chooser.miss())
}

fn is_derived(text: &str) -> bool {
    text.lines().next().is_some_and(|header| header.len() > LONGEST_PLAIN_HEADER)
}

fn has_temperatures(text: &str) -> bool {
    let has_one =
        |line: &&str| line.get(TEMPERATURE).is_some_and(|field| !["-9999", "-8888"].contains(&field));
    is_derived(text) || text.lines().skip(1).filter(has_one).count() >= 2
}

/// The nominal hour is 99 where it is unknown. The hour and minute of release follow it, each also 99 if unknown.
fn time(header: &str) -> Option<When> {
    let field = |columns: Range<usize>| header.get(columns)?.trim().parse::<u8>().ok();
    let day = Moment::on(header.get(13..17)?.parse().ok()?, field(18..20)?, field(21..23)?)?;
    let hour =
        |columns: Range<usize>| field(columns).filter(|&hour| hour < 24).map(|hour| 3600 * i64::from(hour));
    let minute = field(29..31).filter(|&minute| minute < 60).map_or(0, |minute| 60 * i64::from(minute));
    let clock = hour(24..26).or(hour(27..29).map(|seconds| seconds + minute));
    Some(When::new(Moment(day.0 + clock.unwrap_or(0)), clock.is_some()))
}

/// `source` holds one ascent.
pub fn read(source: &mut Source<'_>) -> Result<RawAscent> {
    let file = source.file;
    let is_derived = is_derived(&file.text);
    source.account.format = Some(if is_derived { "NOAA IGRA2, derived" } else { "NOAA IGRA2" }.into());
    let header = file.text.lines().next().unwrap_or("");
    let lines = || file.text.lines().skip(1).filter(|line| !line.is_empty());
    let promised = header.get(31..36).and_then(|count| count.trim().parse::<usize>().ok());
    if let Some(promised) = promised.filter(|&promised| promised > lines().count()) {
        let message = format!("this ascent should have {promised} lines, but has {}", lines().count());
        source.account.warn(Error::new(message).hint("the file may be cut short").at(file.location(0)));
    }
    let mut levels = Vec::new();
    for line in lines() {
        // The last field's end.
        if line.get(..if is_derived { 135 } else { 51 }).is_none() {
            source.fault(line, "this line is cut short, and was set aside");
            continue;
        }
        let mut field =
            |columns: Range<usize>, scale: f64| Some(source.number(line.get(columns)?, &MISSING)? / scale);
        let level = if is_derived { derived_level(&mut field) } else { level(&mut field) };
        levels.push(RawLevel { offset: file.offset_of(line), ..level });
    }
    // A level's second figure is 1 for the surface.
    let lacks_surface = !is_derived && lines().all(|line| line.get(1..2) != Some("1"));
    Ok(RawAscent {
        station: header.get(1..12).map(String::from),
        time: time(header),
        latitude: header
            .get(55..62)
            .filter(|_| !is_derived)
            .and_then(parse_number)
            .map(|degrees| degrees / 1e4),
        levels,
        lacks_surface,
        ..RawAscent::default()
    })
}

/// Gives the number in some columns, divided by a scale.
type Field<'a> = &'a mut dyn FnMut(Range<usize>, f64) -> Option<f64>;

fn level(field: Field<'_>) -> RawLevel {
    let t = field(TEMPERATURE, 10.0);
    RawLevel {
        pressure: field(9..15, 1.0),
        height: field(16..21, 1.0),
        t,
        relative_humidity: field(28..33, 1000.0),
        dew_point: t.zip(field(34..39, 10.0)).map(|(t, depression)| t - depression),
        wind_direction: field(40..45, 1.0),
        wind_speed: field(46..51, 10.0),
        ..RawLevel::default()
    }
}

fn derived_level(field: Field<'_>) -> RawLevel {
    let pressure = field(0..7, 1.0);
    let level = RawLevel {
        pressure,
        height: field(8..15, 1.0).or_else(|| field(16..23, 1.0)),
        t: field(24..31, 10.0).map(|kelvins| kelvins - ZERO_CELSIUS),
        // The vapour pressure is in thousandths of a hectopascal.
        mixing_ratio: field(72..79, 10.0).zip(pressure).map(|(e, pressure)| mixing_ratio(e, pressure)),
        ..RawLevel::default()
    };
    level.with_components(field(112..119, 10.0), field(128..135, 10.0))
}
