//! BUFKIT's forecast profiles. `SNPARM` names the values of a level in GEMPAK's terms; each hour then has
//! `STID = … TIME = …`, those names again, and the values, wrapped over as many lines as they need.

use super::Source;
use super::sections::stretches;
use super::spc::gempak_time;
use crate::error::{Error, Result};
use crate::sounding::raw::{RawAscent, RawLevel};
use crate::units::{HECTOPASCAL, KNOT};

const MISSING: [f64; 1] = [-9999.0];

pub fn is_bufkit(text: &str) -> bool {
    text.lines().take(20).any(|line| line.trim_start().starts_with("SNPARM")) && text.contains("STID")
}

/// The word after `key =`, unless it is the next key.
fn value<'a>(line: &'a str, key: &str) -> Option<&'a str> {
    let mut words = line.split_once(key)?.1.trim_start().strip_prefix('=')?.split_whitespace();
    words.next().filter(|_| words.next() != Some("="))
}

pub fn read(source: &mut Source<'_>) -> Result<RawAscent> {
    let file = source.file;
    let time = |(title, _): &(&str, &str)| gempak_time(value(title, "TIME")?);
    let (title, text) =
        source.chooser.pick(stretches(file, |line| line.trim_start().starts_with("STID")), time)?;
    // The surface's own table follows the last profile.
    let text = text.split("\nSTN ").next().unwrap_or(text);
    let mut words =
        text.lines().filter(|line| !line.contains('=')).flat_map(str::split_whitespace).peekable();
    let names: Vec<&str> =
        std::iter::from_fn(|| words.next_if(|word| word.starts_with(char::is_alphabetic))).collect();
    if !names.contains(&"PRES") {
        return Err(Error::new("this profile does not name its values")
            .hint("a line that starts with `PRES` should follow its title")
            .at(file.location_of(title)));
    }
    let station = value(title, "STID").or(value(title, "STNM")).map(String::from);
    let mut ascent = RawAscent {
        station,
        time: time(&(title, text)),
        latitude: super::hemisphere::stated_latitude(text),
        offset: file.offset_of(title),
        ..RawAscent::default()
    };
    for fields in words.collect::<Vec<_>>().chunks(names.len()) {
        if fields.len() < names.len() {
            source.fault(fields[0], "this level is cut short, and was set aside");
            break;
        }
        let mut number =
            |name: &str| source.number(fields[names.iter().position(|known| *known == name)?], &MISSING);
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
