//! Knows a sounding's format by its content. All but IGRA are columns under headings.

use std::io::Read;

use super::choose::Chooser;
use super::clean::{MOST_LEVELS, too_many_levels};
use super::{Choice, RawLevel, Sounding, igra};
use crate::error::{Error, Result, Warning};
use crate::files::Opened;
use crate::input::dates::{Moment, Stamp};
use crate::input::{Columns, Role, TextFile, open_decoded};
use crate::units::{self, System};

const LARGEST_FILE: u64 = 100_000_000;
const NEEDED: [&[Role]; 2] = [&[Role::Pressure], &[Role::Temperature]];
const WYOMING_TITLE: &str = " Observations at ";

/// One ascent's stretch of a file.
struct Section<'a> {
    station: Option<String>,
    time: Option<Moment>,
    text: &'a str,
}

/// `system` gives the unit of temperatures under a heading that has none.
pub fn load(file: Opened<'_>, choice: Choice, system: System) -> Result<(Sounding, Vec<Warning>)> {
    let path = &file.path.clone();
    let (start, stream) = open_decoded(file)?;
    let mut chooser = Chooser::new(choice);
    let mut warnings = Vec::new();
    let is_igra = start.lines().find(|line| !line.trim().is_empty()).is_some_and(igra::is_header);
    let sounding = if is_igra && start.contains('\n') {
        igra::read(path, stream, &mut chooser, &mut warnings)?
    } else {
        let mut bytes = Vec::new();
        stream
            .take(LARGEST_FILE + 1)
            .read_to_end(&mut bytes)
            .map_err(|cause| Error::io("read", path, &cause))?;
        let file = TextFile::decode(path, bytes, LARGEST_FILE, "a sounding that is not in IGRA format")?;
        if is_igra {
            igra::read(path, file.text.as_bytes(), &mut chooser, &mut warnings)?
        } else {
            read_text(file, &mut chooser, system, &mut warnings)?
        }
    };
    warnings.extend(chooser.doubt());
    Ok((sounding, warnings))
}

fn read_text(
    mut file: TextFile,
    chooser: &mut Chooser,
    system: System,
    warnings: &mut Vec<Warning>,
) -> Result<Sounding> {
    if file.text.contains("<PRE>") || file.text.contains("<pre") {
        file.text = without_tags(&file.text);
    }
    let is_spc = file.text.contains("%RAW%");
    let sections = if is_spc { spc_sections(&file.text) } else { wyoming_sections(&file) };
    let wanted: Vec<Section<'_>> =
        sections.into_iter().filter(|section| chooser.wants(section.time)).collect();
    let section = wanted.into_iter().next().ok_or_else(|| chooser.miss())?;
    let mut table = if is_spc {
        spc_columns(&file, section.text)
    } else {
        headed_columns(&file, section.text, warnings)
    }?;
    settle_units(&mut table, system, warnings)?;
    let mut levels = Vec::new();
    let mut time = section.time;
    let remark = table.each_row(|row| {
        if levels.len() == MOST_LEVELS {
            return Err(table.at(row, Role::Pressure, too_many_levels()));
        }
        let value = |role: Role| table.value(row, role);
        let pressure = value(Role::Pressure)?;
        let t = value(Role::Temperature)?;
        let level = RawLevel {
            pressure,
            t,
            dew_point: value(Role::DewPoint)?
                .or(t.zip(value(Role::DewDepression)?).map(|(t, spread)| t - spread)),
            relative_humidity: if table.has(Role::DewPoint) { None } else { value(Role::RelativeHumidity)? },
            height: value(Role::Height)?,
            wind_direction: value(Role::WindDirection)?,
            wind_speed: value(Role::WindSpeed)?,
        };
        if let Some((role, error)) = level.fault() {
            return Err(table.at(row, role, error));
        }
        if levels.is_empty() && time.is_none() {
            time = launch_time(
                [Role::Date, Role::Time].map(|role| table.text(row, role).unwrap_or("")).join(" ").trim(),
            );
        }
        levels.push(level);
        Ok(())
    })?;
    warnings.extend(file.guess.iter().cloned().chain(table.warnings.drain(..)).chain(remark));
    let sounding = Sounding::from_levels(levels).map_err(|error| table.at_heading(Role::Pressure, error))?;
    Ok(Sounding { station: section.station, time, ..sounding })
}

/// A bare number under "time" is seconds into the flight, not a date.
fn launch_time(text: &str) -> Option<Moment> {
    Stamp::parse(text).filter(|stamp| stamp.has_date && text.parse::<f64>().is_err())?.certain()
}

fn headed_columns<'a>(file: &'a TextFile, text: &'a str, warnings: &mut Vec<Warning>) -> Result<Columns<'a>> {
    if let Some(table) = Columns::find(file, text, &NEEDED) {
        return Ok(table);
    }
    let hint = "start the table with a line such as `pressure (hPa),temperature (°C),dew point (°C)`";
    let table = Columns::without_headings(file, text, &[Role::Pressure, Role::Temperature, Role::DewPoint])
        .ok_or_else(|| {
        Error::new(
            "this is not a sounding in a known format: no headings for pressure and temperature were found",
        )
        .hint(hint)
        .at(file.location_of(text))
    })?;
    let assumed = Error::new(
        "this file has no headings; its first columns were read as pressure, temperature and dew point",
    );
    warnings.push(table.at_heading(Role::Pressure, assumed.hint(hint)).into_warning());
    Ok(table)
}

fn spc_columns<'a>(file: &'a TextFile, text: &'a str) -> Result<Columns<'a>> {
    use Role::{DewPoint, Height, Pressure, Temperature, WindDirection, WindSpeed};
    let roles = [Pressure, Height, Temperature, DewPoint, WindDirection, WindSpeed];
    let mut table = Columns::without_headings(file, text, &roles).ok_or_else(|| {
        Error::new("the line after `%RAW%` should hold six numbers")
            .hint("they are pressure, height, temperature, dew point, wind direction and speed, with commas between")
            .at(file.location_of(text.trim_start()))
    })?;
    for (role, unit) in [
        (Pressure, units::HECTOPASCAL),
        (Height, units::METRE),
        (Temperature, units::CELSIUS),
        (WindSpeed, units::KNOT),
    ] {
        table.assume(role, unit);
    }
    Ok(table)
}

fn settle_units(table: &mut Columns<'_>, system: System, warnings: &mut Vec<Warning>) -> Result<()> {
    if table.has(Role::DewPoint) {
        table.forget(Role::RelativeHumidity);
    }
    table.assume_usual_units(system.temperature())?;
    let is_fahrenheit = table.unit(Role::Temperature) == Some(units::FAHRENHEIT);
    table
        .assume(Role::DewDepression, if is_fahrenheit { System::InchPound } else { System::Si }.difference());
    table.assume(Role::Height, system.height());
    // An ascent starts between 200 and 1200 hPa, so its greatest pressure tells the unit.
    match table.greatest_bare(Role::Pressure) {
        Some(..120.0) => table.assume(Role::Pressure, units::KILOPASCAL),
        Some(20e3..) => table.assume(Role::Pressure, units::PASCAL),
        _ => table.assume(Role::Pressure, units::HECTOPASCAL),
    }
    if table.greatest_bare(Role::WindSpeed).is_some() {
        let doubt = Error::new("the wind speed has no unit, so no wind is drawn")
            .hint("add `(kt)` or `(m/s)` to its heading");
        warnings.push(table.at_heading(Role::WindSpeed, doubt).into_warning());
        table.forget(Role::WindSpeed);
    }
    Ok(())
}

/// A page's text, line for line, with `</pre>` marked so that it still ends a table.
fn without_tags(page: &str) -> String {
    let mut pieces = page.split('<');
    let mut text = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let (tag, rest) = piece.split_once('>').unwrap_or((piece, ""));
        text.extend(tag.matches('\n'));
        text.push_str(if tag.eq_ignore_ascii_case("/pre") { "</pre>" } else { "" });
        text.push_str(rest);
    }
    text.replace("&nbsp;", " ").replace("&amp;", "&")
}

/// The ascents under Wyoming's titles, or the whole file if it has none.
fn wyoming_sections(file: &TextFile) -> Vec<Section<'_>> {
    let text = file.text.as_str();
    let titles: Vec<&str> = text
        .lines()
        .filter(|line| line.contains(WYOMING_TITLE) || line.contains("Observations for Station"))
        .collect();
    let section = |title: &str, from: usize, to: usize| {
        let body = &text[from..to];
        let end = ["</pre>", "Station information", "Station identifier", "Station number"]
            .into_iter()
            .filter_map(|mark| body.find(mark))
            .min();
        let (station, time) = title.rsplit_once(" at ").unwrap_or_default();
        let station =
            station.split_whitespace().filter(|word| !["Observations", "for", "Station"].contains(word));
        let station = Some(station.collect::<Vec<_>>().join(" ")).filter(|name| !name.is_empty());
        let time = Stamp::parse(&time.replace(" UTC", "Z")).and_then(Stamp::certain);
        Section {
            station,
            time,
            text: &body[..end.filter(|&end| body[..end].contains("PRES")).unwrap_or(body.len())],
        }
    };
    if titles.is_empty() {
        return vec![section("", 0, text.len())];
    }
    let ends = titles.iter().skip(1).map(|title| file.offset_of(title)).chain([text.len()]);
    titles
        .iter()
        .zip(ends)
        .map(|(title, end)| section(title, file.offset_of(title) + title.len(), end))
        .collect()
}

/// The Storm Prediction Center's ascents: `%TITLE%`, ` OAX 140616/1900`, then `%RAW%` to `%END%`.
fn spc_sections(text: &str) -> Vec<Section<'_>> {
    let parts: Vec<&str> = text.split("%RAW%").collect();
    parts
        .windows(2)
        .map(|pair| {
            let mut title = pair[0].rsplit_once("%TITLE%").map_or("", |(_, title)| title).split_whitespace();
            let station = title.next().map(String::from);
            let century = |digits: &str| if digits < "50" { "20" } else { "19" };
            let time = title
                .next()
                .and_then(|d| Stamp::parse(&format!("{}{}", century(d), d.replace('/', "")))?.certain());
            Section { station, time, text: pair[1].split("%END%").next().unwrap_or(pair[1]) }
        })
        .collect()
}
