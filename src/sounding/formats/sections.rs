//! Splits the files that hold one table for each ascent: the University of Wyoming's pages, and NCAR EOL's.

use super::hemisphere::stated_latitude;
use super::preamble::launch_time;
use crate::files::TextFile;
use crate::input::dates::{Stamp, When};

const OLDER_WYOMING_TITLE: &str = " Observations at ";
const NEWER_WYOMING_TITLE: &str = "Observations for Station";
const WYOMING_TABLE_ENDS: [&str; 5] =
    ["</pre>", "Station information", "Station identifier", "Station number", "Sounding Indices"];

/// One ascent's part of a file.
pub struct Section<'a> {
    pub station: Option<String>,
    pub time: Option<When>,
    pub latitude: Option<f64>,
    pub text: &'a str,
}

impl<'a> Section<'a> {
    /// For a file without titles. It may still be a table that was copied from a Wyoming page.
    pub fn whole(file: &'a TextFile) -> Self {
        Self {
            station: None,
            time: None,
            latitude: stated_latitude(&file.text),
            text: wyoming_table(&file.text),
        }
    }
}

/// A part of a file that starts with a title line.
#[derive(Clone, Copy)]
pub struct TitledText<'a> {
    pub title: &'a str,
    /// From the start of the title to the next title.
    pub text: &'a str,
}

pub fn split_at_titles(file: &TextFile, is_title: impl Fn(&str) -> bool) -> Vec<TitledText<'_>> {
    let titles: Vec<&str> = file.text.lines().filter(|line| is_title(line)).collect();
    let ends = titles.iter().skip(1).map(|title| file.offset_of(title)).chain([file.text.len()]);
    titles
        .iter()
        .zip(ends)
        .map(|(title, end)| TitledText { title, text: &file.text[file.offset_of(title)..end] })
        .collect()
}

/// The text of an HTML page, with the same lines. `</pre>` is kept, because it ends a table.
pub fn without_tags(page: &str) -> String {
    let mut pieces = page.split('<');
    let mut text = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let (tag, rest) = piece.split_once('>').unwrap_or((piece, ""));
        text.extend(tag.matches('\n'));
        if tag.eq_ignore_ascii_case("/pre") {
            text.push_str("</pre>");
        }
        text.push_str(rest);
    }
    text.replace("&nbsp;", " ").replace("&amp;", "&")
}

pub fn wyoming(file: &TextFile) -> Vec<Section<'_>> {
    let is_title = |line: &str| line.contains(OLDER_WYOMING_TITLE) || line.contains(NEWER_WYOMING_TITLE);
    split_at_titles(file, is_title).into_iter().map(wyoming_section).collect()
}

fn wyoming_section(TitledText { title, text }: TitledText<'_>) -> Section<'_> {
    let before_tag = title.split('<').next().unwrap_or(title);
    let (station, time) = before_tag.rsplit_once(" at ").unwrap_or_default();
    let mut words: Vec<&str> = station.trim_start_matches('#').split_whitespace().collect();
    words.retain(|word| !["Observations", "for", "Station"].contains(word));
    // The newer page has the station's name on a line of its own.
    if title.contains(NEWER_WYOMING_TITLE)
        && let Some(name) = text.lines().nth(1).map(str::trim)
        && name.starts_with(char::is_uppercase)
        && !name.contains(':')
    {
        words.push(name);
    }
    Section {
        station: if words.is_empty() { None } else { Some(words.join(" ")) },
        time: Stamp::parse(time).and_then(Stamp::when),
        latitude: stated_latitude(text),
        text: wyoming_table(&text[title.len()..]),
    }
}

/// The text without the indices that follow the table.
fn wyoming_table(text: &str) -> &str {
    let start = text.find("PRES").unwrap_or(text.len());
    match WYOMING_TABLE_ENDS.into_iter().filter_map(|mark| text[start..].find(mark)).min() {
        Some(length) => &text[..start + length],
        None => text,
    }
}

pub fn eol(file: &TextFile) -> Vec<Section<'_>> {
    let parts = split_at_titles(file, |line| line.starts_with("Data Type") && line.contains(':'));
    parts
        .into_iter()
        .map(|TitledText { text, .. }| Section {
            station: None,
            time: launch_time(text),
            latitude: stated_latitude(text),
            text,
        })
        .collect()
}
