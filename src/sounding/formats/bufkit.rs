//! Reads BUFKIT's forecast profiles. `SNPARM` names the values of a level in GEMPAK's terms; each hour then has
//! `STID = … TIME = …`, those names again, and the values, wrapped over as many lines as they need.

use super::hemisphere::stated_latitude;
use super::sections::{TitledText, split_at_titles};
use super::source::Source;
use super::spc::gempak_time;
use crate::error::Result;
use crate::sounding::messages;
use crate::sounding::raw::{RawAscent, RawLevel};
use crate::units::{HECTOPASCAL, KNOT};

const MISSING: [f64; 1] = [-9999.0];
/// `SNPARM` is looked for in this many lines.
const SIGNATURE_LINES: usize = 20;

pub fn is_bufkit(text: &str) -> bool {
    text.lines().take(SIGNATURE_LINES).any(|line| line.trim_start().starts_with("SNPARM"))
        && text.contains("STID")
}

/// The word after `key =`, unless it is the next key.
fn value<'a>(line: &'a str, key: &str) -> Option<&'a str> {
    let mut words = line.split_once(key)?.1.trim_start().strip_prefix('=')?.split_whitespace();
    let word = words.next();
    if words.next() == Some("=") { None } else { word }
}

pub fn read(source: &mut Source<'_>) -> Result<RawAscent> {
    let file = source.file;
    let time = |title: &str| gempak_time(value(title, "TIME")?);
    let profiles = split_at_titles(file, |line| line.trim_start().starts_with("STID"));
    let TitledText { title, text } = source.chooser.pick(profiles, |profile| time(profile.title))?;
    // The surface's own table follows the last profile.
    let text = text.split("\nSTN ").next().unwrap_or(text);
    let words: Vec<&str> =
        text.lines().filter(|line| !line.contains('=')).flat_map(str::split_whitespace).collect();
    let name_count = words.iter().take_while(|word| word.starts_with(char::is_alphabetic)).count();
    let (names, values) = words.split_at(name_count);
    if !names.contains(&"PRES") {
        return Err(messages::bufkit_without_names().at(file.location_of(title)));
    }
    let station = value(title, "STID").or(value(title, "STNM")).map(String::from);
    let mut ascent = RawAscent {
        station,
        time: time(title),
        latitude: stated_latitude(text),
        offset: file.offset_of(title),
        ..RawAscent::default()
    };
    for fields in values.chunks(names.len()) {
        if fields.len() < names.len() {
            source.add_fault(fields[0], messages::bufkit_level_cut_short);
            break;
        }
        let mut number = |name: &str| {
            let index = names.iter().position(|known| *known == name)?;
            source.number(fields[index], &MISSING)
        };
        ascent.push(RawLevel {
            pressure: number("PRES").map(|pressure| HECTOPASCAL.base(pressure)),
            t: number("TMPC"),
            dew_point: number("DWPC"),
            height: number("HGHT"),
            wind_direction: number("DRCT"),
            wind_speed: number("SKNT").map(|speed| KNOT.base(speed)).or_else(|| number("SPED")),
            offset: file.offset_of(fields[0]),
            ..RawLevel::default()
        })?;
    }
    Ok(ascent)
}
