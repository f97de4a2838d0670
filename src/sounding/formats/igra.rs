//! Reads NOAA's Integrated Global Radiosonde Archive, version 2: its soundings, and those derived from them.
//! A station's whole record is read as a stream, and only one ascent's lines are kept.

use std::io::{BufRead, Read};
use std::ops::Range;
use std::path::Path;

use super::source::Source;
use crate::error::messages::cannot_read;
use crate::error::{Error, Location, Result};
use crate::files::TextFile;
use crate::input::Account;
use crate::input::dates::{Moment, When};
use crate::physics::parcel::mixing_ratio;
use crate::sounding::choose::Chooser;
use crate::sounding::messages;
use crate::sounding::raw::{RawAscent, RawLevel, check_level_count, dew_point_from_depression};
use crate::units::{ZERO_CELSIUS, parse_number};

/// In bytes.
const LONGEST_LINE: u64 = 1000;
/// The marks for a value that is missing, removed by quality control, and missing in a derived file.
const MISSING: [f64; 3] = [-9999.0, -8888.0, -99_999.0];
/// A derived file's header is longer than this, and the other kind's is not.
const LONGEST_PLAIN_HEADER: usize = 100;
const PLAIN_LINE_LENGTH: usize = 51;
const DERIVED_LINE_LENGTH: usize = 135;

// The columns of a header, counted from 0.
const STATION: Range<usize> = 1..12;
const YEAR: Range<usize> = 13..17;
const MONTH: Range<usize> = 18..20;
const DAY: Range<usize> = 21..23;
const NOMINAL_HOUR: Range<usize> = 24..26;
const RELEASE_HOUR: Range<usize> = 27..29;
const RELEASE_MINUTE: Range<usize> = 29..31;
const LINE_COUNT: Range<usize> = 31..36;
/// In ten-thousandths of a degree. A derived file does not have it.
const LATITUDE: Range<usize> = 55..62;

// The columns of a level in a plain file.
/// It is 1 for the surface.
const MINOR_LEVEL_TYPE: Range<usize> = 1..2;
const TEMPERATURE: Range<usize> = 22..27;

pub fn is_header(line: &str) -> bool {
    let is_number =
        |columns: Range<usize>| line.get(columns).is_some_and(|field| field.trim().parse::<u16>().is_ok());
    line.starts_with('#')
        && line.get(STATION).is_some_and(|id| id.bytes().all(|b| b.is_ascii_alphanumeric()))
        && is_number(YEAR)
        && is_number(MONTH)
}

/// The chosen ascent's header and levels. Unless it was asked for, one that has only winds is skipped.
pub fn chosen_lines(
    path: &Path,
    mut stream: impl BufRead,
    chooser: &mut Chooser,
    account: &mut Account,
) -> Result<TextFile> {
    let mut bytes = Vec::new();
    let mut chosen: Option<TextFile> = None;
    let mut first_skipped: Option<TextFile> = None;
    for number in 1.. {
        bytes.clear();
        let size = stream.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut bytes);
        if size.map_err(|cause| Error::io(cannot_read, path, &cause))? == 0 {
            break;
        }
        if bytes[0] != b'#' && chosen.is_none() {
            continue;
        }
        let line = String::from_utf8_lossy(&bytes);
        let line = line.trim_end();
        if line.starts_with('#') {
            let has_only_winds = chosen.as_ref().is_some_and(|ascent| !has_temperatures(&ascent.text));
            if has_only_winds && chooser.skip_chosen() {
                let skipped = chosen.take();
                first_skipped = first_skipped.or(skipped);
            }
            if chooser.wants(time(line)) {
                chosen =
                    Some(TextFile { path: path.to_owned(), lines_before: number - 1, ..TextFile::default() });
            } else if chosen.is_some() {
                break;
            }
        }
        if let Some(ascent) = &mut chosen {
            check_level_count(number - ascent.lines_before - 1)
                .map_err(|error| error.at(Location::new(path, number, 1, line)))?;
            ascent.text.extend([line, "\n"]);
        }
    }
    if let (Some(skipped), Some(_)) = (&first_skipped, &chosen) {
        account.warn(Error::new(messages::only_winds_skipped()).at(skipped.location(0)));
    }
    chosen.or(first_skipped).ok_or_else(|| chooser.not_found())
}

fn is_derived(text: &str) -> bool {
    text.lines().next().is_some_and(|header| header.len() > LONGEST_PLAIN_HEADER)
}

fn has_temperatures(text: &str) -> bool {
    let has_one =
        |line: &&str| line.get(TEMPERATURE).is_some_and(|field| !["-9999", "-8888"].contains(&field));
    is_derived(text) || text.lines().skip(1).filter(has_one).count() >= 2
}

/// The nominal hour, or else the time of release. An hour or minute that is unknown is written as 99.
fn time(header: &str) -> Option<When> {
    let field = |columns: Range<usize>| header.get(columns)?.trim().parse::<u8>().ok();
    let day = Moment::on(header.get(YEAR)?.parse().ok()?, field(MONTH)?, field(DAY)?)?;
    let known =
        |columns: Range<usize>, limit: u8| field(columns).filter(|&value| value < limit).map(i64::from);
    let seconds = if let Some(hour) = known(NOMINAL_HOUR, 24) {
        3600 * hour
    } else if let Some(hour) = known(RELEASE_HOUR, 24) {
        3600 * hour + 60 * known(RELEASE_MINUTE, 60).unwrap_or(0)
    } else {
        return Some(When::new(day, false));
    };
    Some(When::new(Moment(day.0 + seconds), true))
}

/// `source` holds one ascent.
pub fn read(source: &mut Source<'_>) -> Result<RawAscent> {
    let file = source.file;
    let is_derived = is_derived(&file.text);
    source.account.format =
        Some(if is_derived { messages::derived_igra_format() } else { messages::named_format("NOAA IGRA2") });
    let header = file.text.lines().next().unwrap_or("");
    let lines: Vec<&str> = file.text.lines().skip(1).filter(|line| !line.is_empty()).collect();
    if let Some(expected) = header.get(LINE_COUNT).and_then(|count| count.trim().parse::<usize>().ok())
        && expected > lines.len()
    {
        source.account.warn(messages::igra_lines_missing(expected, lines.len()).at(file.location(0)));
    }

    let mut ascent = RawAscent {
        station: header.get(STATION).map(String::from),
        time: time(header),
        ..RawAscent::default()
    };
    if !is_derived {
        ascent.latitude = header.get(LATITUDE).and_then(parse_number).map(|latitude| latitude / 1e4);
        ascent.lacks_surface = lines.iter().all(|line| line.get(MINOR_LEVEL_TYPE) != Some("1"));
    }
    let line_length = if is_derived { DERIVED_LINE_LENGTH } else { PLAIN_LINE_LENGTH };
    for line in lines {
        if line.get(..line_length).is_none() {
            source.add_fault(line, messages::igra_line_cut_short);
            continue;
        }
        let mut field = |columns: Range<usize>, divisor: f64| {
            Some(source.number(line.get(columns)?, &MISSING)? / divisor)
        };
        let level = if is_derived { derived_level(&mut field) } else { plain_level(&mut field) };
        ascent.levels.push(RawLevel { offset: file.offset_of(line), ..level });
    }
    Ok(ascent)
}

/// Takes some columns of a line and a divisor, and gives their number in base units.
type ReadField<'a> = &'a mut dyn FnMut(Range<usize>, f64) -> Option<f64>;

fn plain_level(field: ReadField<'_>) -> RawLevel {
    let t = field(TEMPERATURE, 10.0);
    RawLevel {
        pressure: field(9..15, 1.0),
        height: field(16..21, 1.0),
        t,
        relative_humidity: field(28..33, 1000.0),
        dew_point: dew_point_from_depression(t, field(34..39, 10.0)),
        wind_direction: field(40..45, 1.0),
        wind_speed: field(46..51, 10.0),
        ..RawLevel::default()
    }
}

fn derived_level(field: ReadField<'_>) -> RawLevel {
    let pressure = field(0..7, 1.0);
    let level = RawLevel {
        pressure,
        height: field(8..15, 1.0).or_else(|| field(16..23, 1.0)),
        t: field(24..31, 10.0).map(|kelvins| kelvins - ZERO_CELSIUS),
        // The vapour pressure is in thousandths of a hectopascal.
        mixing_ratio: field(72..79, 10.0)
            .and_then(|vapour_pressure| Some(mixing_ratio(vapour_pressure, pressure?))),
        ..RawLevel::default()
    };
    level.with_components(field(112..119, 10.0), field(128..135, 10.0))
}
