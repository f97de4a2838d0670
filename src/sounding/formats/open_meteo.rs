//! Open-Meteo's forecasts and reanalyses on pressure levels, as CSV, a workbook or JSON. Each hour is an
//! ascent, whose values go by such names as `temperature_850hPa`. Levels beneath the ground are left out.

use std::collections::BTreeSet;

use serde_json::Value as Json;

use super::Source;
use crate::error::{Error, Result};
use crate::input::dates::{Moment, Stamp, When};
use crate::input::{Role, Scale, Separator};
use crate::physics::Atmosphere;
use crate::sounding::raw::{RawAscent, RawLevel};
use crate::units::{self, parse_number};

/// One hour's values.
#[derive(Default)]
struct Hour {
    /// Each with its name, without `_`, and its unit.
    values: Vec<(String, String, f64)>,
    time: Option<When>,
    offset: usize,
    elevation: Option<f64>,
    latitude: Option<f64>,
}

/// The level in a name such as `temperature850hPa`.
fn level_in(name: &str) -> Option<u16> {
    name.strip_prefix("temperature")?.strip_suffix("hPa")?.parse().ok()
}

pub fn is_open_meteo(text: &str) -> bool {
    let start = &text[..text.floor_char_boundary(100_000)];
    let has_level = |(offset, name): (usize, &str)| {
        let rest = &start[offset + name.len()..];
        rest.starts_with(|c: char| c.is_ascii_digit())
            && rest.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with("hPa")
    };
    start.match_indices("temperature_").any(has_level)
}

fn utc(text: &str, offset: Option<f64>) -> Option<When> {
    let when = Stamp::parse(text)?.when()?;
    // A Unix time is in UTC already.
    let offset = offset.filter(|offset| offset.abs() < 1e5 && !Stamp::is_bare(text)).unwrap_or(0.0);
    Some(When::new(Moment(when.moment.0 - offset as i64), true))
}

pub fn read(source: &mut Source<'_>) -> Result<RawAscent> {
    let text = &source.file.text;
    let hour =
        if text.trim_start().starts_with(['{', '[']) { from_json(source)? } else { from_table(source)? };
    let levels: BTreeSet<u16> = hour.values.iter().filter_map(|(name, ..)| level_in(name)).collect();
    let surface_pressure = hour.value("surfacepressure", Role::Pressure);
    let surface = RawLevel { pressure: surface_pressure, height: hour.elevation, ..hour.level("2m", "10m") };
    let standard_ground =
        hour.elevation.and_then(|elevation| Some(Atmosphere::standard().at(elevation)?.pressure));
    let is_aloft = |level: &RawLevel| match (surface_pressure, level.height.zip(hour.elevation)) {
        (Some(_), _) => level.pressure < surface_pressure,
        (None, Some((height, elevation))) => height > elevation,
        (None, None) => standard_ground.is_none() || level.pressure < standard_ground,
    };
    let aloft = levels.iter().rev().map(|hectopascals| {
        let suffix = format!("{hectopascals}hPa");
        let height = hour.value(&format!("geopotentialheight{suffix}"), Role::Height);
        RawLevel { pressure: Some(100.0 * f64::from(*hectopascals)), height, ..hour.level(&suffix, &suffix) }
    });
    let has_surface = surface.pressure.and(surface.t).is_some();
    let levels: Vec<RawLevel> =
        has_surface.then_some(surface).into_iter().chain(aloft.filter(is_aloft)).collect();
    if levels.len() < 2 {
        return Err(Error::new("this is a time series of one level, not an ascent").hint(
            "ask Open-Meteo for several pressure levels, and for `temperature_2m` and `surface_pressure`",
        ));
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

impl Hour {
    fn value(&self, name: &str, role: Role) -> Option<f64> {
        let (_, unit, value) = self.values.iter().find(|(known, ..)| known == name)?;
        let usual = match role {
            Role::WindDirection => return Some(*value),
            Role::WindSpeed => units::KILOMETRE_PER_HOUR,
            Role::Pressure => units::HECTOPASCAL,
            Role::RelativeHumidity => units::PERCENT,
            Role::Height => units::METRE,
            _ => units::CELSIUS,
        };
        Some(Scale::parse(&unit.replace("mp/h", "mph"), role).unwrap_or(usual.into()).base(*value))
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
    let position = rows.iter().position(|row| is_open_meteo(row.line)).unwrap_or(0);
    let column_in = |row: usize, name: &str| rows.get(row)?.texts().position(|cell| cell == name);
    let about = |name: &str| parse_number(rows.get(1).filter(|_| position > 1)?.cell(column_in(0, name)?));
    let time_column = column_in(position, "time").unwrap_or(0);
    let offset = about("utc_offset_seconds");
    let hours =
        rows.iter().skip(position + 1).map_while(|row| Some((row, utc(row.cell(time_column), offset)?)));
    let (row, time) = source.chooser.pick(hours.collect(), |(_, time)| Some(*time))?;
    let mut values = Vec::new();
    for (index, heading) in rows[position].texts().enumerate().filter(|(index, _)| *index != time_column) {
        let (name, unit) = heading.split_once(" (").unwrap_or((heading, ""));
        let cell = row.text_from(index).get(..row.cell(index).len()).filter(|cell| *cell == row.cell(index));
        let number = cell.and_then(|cell| source.number(cell, &[]));
        values.extend(
            number.map(|number| (name.replace('_', ""), unit.trim_end_matches(')').to_owned(), number)),
        );
    }
    Ok(Hour {
        values,
        time: Some(time),
        offset: file.offset_of(row.line),
        elevation: about("elevation"),
        latitude: about("latitude"),
    })
}

fn from_json(source: &mut Source<'_>) -> Result<Hour> {
    let whole: Json = serde_json::from_str(&source.file.text)
        .map_err(|cause| Error::new(format!("this JSON cannot be read: {cause}")).hint("fetch it again"))?;
    if whole.as_array().is_some_and(|places| places.len() != 1) {
        return Err(Error::new("this file holds several places").hint("ask Open-Meteo for one at a time"));
    }
    let place = whole.get(0).unwrap_or(&whole);
    let times = place["hourly"]["time"].as_array().into_iter().flatten();
    let times = times.map(|time| {
        utc(
            &time.as_str().map_or_else(|| time.to_string(), String::from),
            place["utc_offset_seconds"].as_f64(),
        )
    });
    let (index, time) = source.chooser.pick(times.enumerate().collect(), |(_, time)| *time)?;
    let value = |(name, series): (&String, &Json)| {
        let unit = place["hourly_units"][name].as_str().unwrap_or("");
        Some((name.replace('_', ""), unit.to_owned(), series[index].as_f64()?))
    };
    let values = place["hourly"].as_object().into_iter().flatten().filter_map(value).collect();
    Ok(Hour {
        values,
        time,
        offset: 0,
        elevation: place["elevation"].as_f64(),
        latitude: place["latitude"].as_f64(),
    })
}
