//! Files that hold one table for each ascent: the University of Wyoming's pages, and NCAR EOL's.

use super::hemisphere::stated_latitude;
use crate::files::TextFile;
use crate::input::dates::{Stamp, When};

const WYOMING_TITLES: [&str; 2] = [" Observations at ", "Observations for Station"];
const WYOMING_ENDS: [&str; 5] =
    ["</pre>", "Station information", "Station identifier", "Station number", "Sounding Indices"];

/// One ascent's stretch of a file.
pub struct Section<'a> {
    pub station: Option<String>,
    pub time: Option<When>,
    pub latitude: Option<f64>,
    pub text: &'a str,
}

/// A page's text, line for line, with `</pre>` marked so that it still ends a table.
pub fn without_tags(page: &str) -> String {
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

/// Each line that passes a test, with the text from it to the next such line.
pub fn stretches(file: &TextFile, is_title: impl Fn(&str) -> bool) -> Vec<(&str, &str)> {
    let titles: Vec<&str> = file.text.lines().filter(|line| is_title(line)).collect();
    let ends = titles.iter().skip(1).map(|title| file.offset_of(title)).chain([file.text.len()]);
    titles.iter().zip(ends).map(|(title, end)| (*title, &file.text[file.offset_of(title)..end])).collect()
}

pub fn wyoming(file: &TextFile) -> Vec<Section<'_>> {
    let section = |(title, text): (&str, &'_ str)| {
        let (station, time) =
            title.split('<').next().unwrap_or(title).rsplit_once(" at ").unwrap_or_default();
        let words = station.trim_start_matches('#').split_whitespace();
        let station: Vec<&str> =
            words.filter(|word| !["Observations", "for", "Station"].contains(word)).collect();
        // The newer page has the station's name on a line of its own.
        let name = text.lines().nth(1).map(str::trim).filter(|name| {
            title.contains(WYOMING_TITLES[1]) && name.starts_with(char::is_uppercase) && !name.contains(':')
        });
        let station = station.into_iter().chain(name).collect::<Vec<_>>().join(" ");
        (Some(station).filter(|name| !name.is_empty()), Stamp::parse(time).and_then(Stamp::when))
    };
    let stretches = stretches(file, |line| WYOMING_TITLES.iter().any(|title| line.contains(title)));
    let described = stretches.into_iter().map(|(title, text)| {
        let (station, time) = section((title, text));
        Section { station, time, latitude: stated_latitude(text), text: wyoming_table(&text[title.len()..]) }
    });
    described.collect()
}

/// Without the indices that follow it.
pub fn wyoming_table(text: &str) -> &str {
    let start = text.find("PRES").unwrap_or(text.len());
    let end = WYOMING_ENDS.into_iter().filter_map(|mark| text[start..].find(mark)).min();
    &text[..end.map_or(text.len(), |end| start + end)]
}

pub fn eol(file: &TextFile) -> Vec<Section<'_>> {
    let stretches = stretches(file, |line| line.starts_with("Data Type") && line.contains(':'));
    stretches
        .into_iter()
        .map(|(_, text)| Section {
            station: None,
            time: super::preamble::launch_time(text),
            latitude: stated_latitude(text),
            text,
        })
        .collect()
}
