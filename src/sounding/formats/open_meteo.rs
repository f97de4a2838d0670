//! Reads Open-Meteo's forecasts and reanalyses on pressure levels, as CSV, a workbook or JSON. Each hour is an
//! ascent, whose values go by such names as `temperature_850hPa`. Levels beneath the ground are left out.

use std::collections::BTreeSet;

use serde_json::Value as Json;

use super::source::Source;
use crate::error::Result;
use crate::input::dates::{Moment, Stamp, When};
use crate::input::{Role, Scale, Separator};
use crate::physics::Atmosphere;
use crate::sounding::messages;
use crate::sounding::raw::{RawAscent, RawLevel};
use crate::units::{self, parse_number};

/// The most bytes that are searched for the format's signature.
const SIGNATURE_BYTES: usize = 100_000;
/// No time zone is this many seconds from UTC.
const IMPOSSIBLE_UTC_OFFSET: f64 = 1e5;

/// One variable's value at one hour.
struct Variable {
    /// Without `_`, since Open-Meteo has written both `dewpoint` and `dew_point`.
    name: String,
    unit: String,
    value: f64,
}

impl Variable {
    fn new(name: &str, unit: &str, value: f64) -> Self {
        Self { name: name.replace('_', ""), unit: unit.to_owned(), value }
    }
}

/// One hour's values.
struct Hour {
    variables: Vec<Variable>,
    time: Option<When>,
    /// Where its line starts in the file's text.
    offset: usize,
    elevation: Option<f64>,
    latitude: Option<f64>,
}

/// The level in a name such as `temperature850hPa`.
fn level_in(name: &str) -> Option<u16> {
    name.strip_prefix("temperature")?.strip_suffix("hPa")?.parse().ok()
}

pub fn is_open_meteo(text: &str) -> bool {
    let start = &text[..text.floor_char_boundary(SIGNATURE_BYTES)];
    let has_level = |(offset, name): (usize, &str)| {
        let rest = &start[offset + name.len()..];
        rest.starts_with(|c: char| c.is_ascii_digit())
            && rest.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with("hPa")
    };
    start.match_indices("temperature_").any(has_level)
}

/// `utc_offset` is in seconds.
fn time_in_utc(text: &str, utc_offset: Option<f64>) -> Option<When> {
    let local = Stamp::parse(text)?.when()?;
    // A bare number is a Unix time, which is in UTC already.
    let seconds = match utc_offset {
        Some(seconds) if seconds.abs() < IMPOSSIBLE_UTC_OFFSET && !Stamp::is_bare(text) => seconds as i64,
        _ => 0,
    };
    Some(When::new(Moment(local.moment.0 - seconds), true))
}

pub fn read(source: &mut Source<'_>) -> Result<RawAscent> {
    let is_json = source.file.text.trim_start().starts_with(['{', '[']);
    let hour = if is_json { from_json(source)? } else { from_table(source)? };
    let surface = hour.surface();
    let has_surface = surface.pressure.is_some() && surface.t.is_some();
    let mut levels = if has_surface { vec![surface] } else { Vec::new() };
    levels.extend(hour.pressure_levels().filter(|level| is_above_ground(level, &surface)));
    if levels.len() < 2 {
        return Err(messages::open_meteo_one_level());
    }
    Ok(RawAscent {
        time: hour.time,
        latitude: hour.latitude,
        levels,
        lacks_surface: !has_surface,
        offset: hour.offset,
        ..RawAscent::default()
    })
}

/// By pressure, by height or by the standard atmosphere, whichever is the first that is known.
fn is_above_ground(level: &RawLevel, surface: &RawLevel) -> bool {
    if surface.pressure.is_some() {
        return level.pressure < surface.pressure;
    }
    let Some(elevation) = surface.height else { return true };
    match level.height {
        Some(height) => height > elevation,
        None => {
            Atmosphere::standard().at(elevation).is_none_or(|ground| level.pressure < Some(ground.pressure))
        }
    }
}

impl Hour {
    fn surface(&self) -> RawLevel {
        let pressure = self.value("surfacepressure", Role::Pressure);
        RawLevel { pressure, height: self.elevation, ..self.level("2m", "10m") }
    }

    /// From the lowest up.
    fn pressure_levels(&self) -> impl Iterator<Item = RawLevel> {
        let levels: BTreeSet<u16> =
            self.variables.iter().filter_map(|variable| level_in(&variable.name)).collect();
        levels.into_iter().rev().map(|hectopascals| {
            let suffix = format!("{hectopascals}hPa");
            let height = self.value(&format!("geopotentialheight{suffix}"), Role::Height);
            RawLevel {
                pressure: Some(100.0 * f64::from(hectopascals)),
                height,
                ..self.level(&suffix, &suffix)
            }
        })
    }

    /// In base units.
    fn value(&self, name: &str, role: Role) -> Option<f64> {
        let Variable { unit, value, .. } = self.variables.iter().find(|variable| variable.name == name)?;
        let default_unit = match role {
            Role::WindDirection => return Some(*value),
            Role::WindSpeed => units::KILOMETRE_PER_HOUR,
            Role::Pressure => units::HECTOPASCAL,
            Role::RelativeHumidity => units::PERCENT,
            Role::Height => units::METRE,
            _ => units::CELSIUS,
        };
        Some(Scale::parse(&unit.replace("mp/h", "mph"), role).unwrap_or(default_unit.into()).base(*value))
    }

    /// The names of a level's values end in `suffix`, and those of its wind in `wind_suffix`.
    fn level(&self, suffix: &str, wind_suffix: &str) -> RawLevel {
        RawLevel {
            t: self.value(&format!("temperature{suffix}"), Role::Temperature),
            dew_point: self.value(&format!("dewpoint{suffix}"), Role::DewPoint),
            relative_humidity: self.value(&format!("relativehumidity{suffix}"), Role::RelativeHumidity),
            wind_direction: self.value(&format!("winddirection{wind_suffix}"), Role::WindDirection),
            wind_speed: self.value(&format!("windspeed{wind_suffix}"), Role::WindSpeed),
            offset: self.offset,
            ..RawLevel::default()
        }
    }
}

fn from_table(source: &mut Source<'_>) -> Result<Hour> {
    let file = source.file;
    let heading_line = file.text.lines().find(|line| is_open_meteo(line)).unwrap_or("");
    let mark =
        [b'\t', b';'].into_iter().find(|&mark| heading_line.contains(char::from(mark))).unwrap_or(b',');
    let rows = Separator::Mark(mark).rows(&file.text, usize::MAX);
    let headings_row = rows.iter().position(|row| is_open_meteo(row.line)).unwrap_or(0);
    let column_in = |row: usize, name: &str| rows.get(row)?.texts().position(|cell| cell == name);
    // A table of one row about the place may come before the table of hours.
    let place_value = |name: &str| {
        if headings_row < 2 {
            return None;
        }
        parse_number(rows[1].cell(column_in(0, name)?))
    };
    let time_column = column_in(headings_row, "time").unwrap_or(0);
    let utc_offset = place_value("utc_offset_seconds");
    let hours = rows
        .iter()
        .skip(headings_row + 1)
        .map_while(|row| Some((row, time_in_utc(row.cell(time_column), utc_offset)?)));
    let (row, time) = source.chooser.pick(hours.collect(), |(_, time)| Some(*time))?;

    let mut variables = Vec::new();
    for (index, heading) in rows[headings_row].texts().enumerate().filter(|(index, _)| *index != time_column)
    {
        // A fault needs the cell as a slice of the file's own text.
        let cell = row.text_from(index).get(..row.cell(index).len()).filter(|cell| *cell == row.cell(index));
        if let Some(value) = cell.and_then(|cell| source.number(cell, &[])) {
            let (name, unit) = heading.split_once(" (").unwrap_or((heading, ""));
            variables.push(Variable::new(name, unit.trim_end_matches(')'), value));
        }
    }
    Ok(Hour {
        variables,
        time: Some(time),
        offset: file.offset_of(row.line),
        elevation: place_value("elevation"),
        latitude: place_value("latitude"),
    })
}

fn from_json(source: &mut Source<'_>) -> Result<Hour> {
    let whole: Json = serde_json::from_str(&source.file.text)
        .map_err(|cause| messages::open_meteo_bad_json(cause.to_string()))?;
    if whole.as_array().is_some_and(|places| places.len() != 1) {
        return Err(messages::open_meteo_several_places());
    }
    let place = whole.get(0).unwrap_or(&whole);
    let utc_offset = place["utc_offset_seconds"].as_f64();
    let times = place["hourly"]["time"].as_array().into_iter().flatten().map(|time| match time {
        Json::String(text) => time_in_utc(text, utc_offset),
        unix_time => time_in_utc(&unix_time.to_string(), utc_offset),
    });
    let (index, time) = source.chooser.pick(times.enumerate().collect(), |(_, time)| *time)?;

    let mut variables = Vec::new();
    for (name, series) in place["hourly"].as_object().into_iter().flatten() {
        if let Some(value) = series[index].as_f64() {
            variables.push(Variable::new(name, place["hourly_units"][name].as_str().unwrap_or(""), value));
        }
    }
    Ok(Hour {
        variables,
        time,
        offset: 0,
        elevation: place["elevation"].as_f64(),
        latitude: place["latitude"].as_f64(),
    })
}
