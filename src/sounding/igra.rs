//! NOAA's Integrated Global Radiosonde Archive, version 2, read as a stream.

use std::io::{BufRead, Read};
use std::ops::Range;
use std::path::Path;

use super::choose::Chooser;
use super::clean::{MOST_LEVELS, too_many_levels};
use super::{RawLevel, Sounding};
use crate::error::{Error, Location, Result, Warning};
use crate::input::dates::Moment;

const LONGEST_LINE: u64 = 1000;

pub fn is_header(line: &str) -> bool {
    let is_number =
        |columns: Range<usize>| line.get(columns).is_some_and(|field| field.trim().parse::<u16>().is_ok());
    line.starts_with('#')
        && line.get(1..12).is_some_and(|id| id.bytes().all(|b| b.is_ascii_alphanumeric()))
        && is_number(13..17)
        && is_number(18..20)
}

pub fn read(
    path: &Path,
    mut stream: impl BufRead,
    chooser: &mut Chooser,
    warnings: &mut Vec<Warning>,
) -> Result<Sounding> {
    let mut bytes = Vec::new();
    let mut header: Option<(String, usize)> = None;
    let mut levels = Vec::new();
    for number in 1.. {
        bytes.clear();
        let size = stream.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut bytes);
        if size.map_err(|cause| Error::io("read", path, &cause))? == 0 {
            break;
        }
        if bytes[0] != b'#' && header.is_none() {
            continue;
        }
        let line = String::from_utf8_lossy(&bytes);
        let (line, place) = (line.trim_end(), |column: usize| Location::new(path, number, column, &line));
        if line.starts_with('#') {
            if chooser.wants(time(line)) {
                header = Some((line.to_owned(), number));
            } else if chooser.has_chosen() {
                break;
            }
        } else if !line.is_empty() {
            if levels.len() == MOST_LEVELS {
                return Err(too_many_levels().at(place(1)));
            }
            levels.push(level(line).map_err(|(column, error)| error.at(place(column)))?);
        }
    }
    let (header, number) = header.ok_or_else(|| chooser.miss())?;
    let place = Location::new(path, number, 1, &header);
    let promised = header.get(32..36).and_then(|count| count.trim().parse::<usize>().ok());
    if let Some(promised) = promised.filter(|&promised| promised > levels.len()) {
        let message = format!("this ascent should have {promised} lines, but has {}", levels.len());
        warnings.push(Error::new(message).hint("the file may be cut short").at(place.clone()).into_warning());
    }
    let sounding = Sounding::from_levels(levels).map_err(|error| error.at(place))?;
    Ok(Sounding { station: header.get(1..12).map(String::from), time: time(&header), ..sounding })
}

fn time(header: &str) -> Option<Moment> {
    let field = |columns: Range<usize>| header.get(columns)?.trim().parse::<u8>().ok();
    let day = Moment::on(header.get(13..17)?.parse().ok()?, field(18..20)?, field(21..23)?)?;
    // The nominal hour is 99 where it is unknown; the hour of release follows it.
    let hour = [field(24..26), field(27..29)].into_iter().flatten().find(|&hour| hour < 24);
    Some(Moment(day.0 + 3600 * i64::from(hour.unwrap_or(0))))
}

/// A line's level, or the column of its fault.
fn level(line: &str) -> std::result::Result<RawLevel, (usize, Error)> {
    let field = |columns: Range<usize>, scale: f64| {
        let number =
            line.get(columns.clone()).and_then(|text| text.trim().parse::<i32>().ok()).ok_or_else(|| {
                let problem = format!(
                    "columns {} to {} of an IGRA line should hold a whole number",
                    columns.start + 1,
                    columns.end
                );
                (
                    columns.start + 1,
                    Error::new(problem).hint("the line is cut short or was edited; download the file again"),
                )
            })?;
        Ok::<_, (usize, Error)>((number != -9999 && number != -8888).then(|| f64::from(number) / scale))
    };
    let pressure = field(9..15, 1.0)?;
    let height = field(16..21, 1.0)?;
    let t = field(22..27, 10.0)?;
    let level = RawLevel {
        pressure,
        height,
        t,
        relative_humidity: field(28..33, 1000.0)?,
        dew_point: t.zip(field(34..39, 10.0)?).map(|(t, depression)| t - depression),
        wind_direction: field(40..45, 1.0)?,
        wind_speed: field(46..51, 10.0)?,
    };
    level.fault().map_or(Ok(level), |(_, error)| Err((1, error)))
}
