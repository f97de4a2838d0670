//! Which values differ between a published table and the one that its spec makes now.

use std::collections::HashMap;

use crate::render::File;

const MOST_SHOWN: usize = 12;

pub fn values(published: &[u8], file: &File) -> Vec<String> {
    let mut lines = match file.path.rsplit('.').next() {
        Some("csv") => rows(published, &file.bytes, file.arguments),
        Some("svg") => texts(&String::from_utf8_lossy(published), &String::from_utf8_lossy(&file.bytes)),
        _ => Vec::new(),
    };
    let unshown = lines.split_off(lines.len().min(MOST_SHOWN)).len();
    lines.extend((unshown > 0).then(|| format!("and {unshown} more")));
    lines
}

fn rows(published: &[u8], made: &[u8], arguments: usize) -> Vec<String> {
    let read = |bytes: &[u8]| -> Vec<Vec<String>> {
        let records =
            csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(bytes).into_records();
        records.flatten().map(|record| record.iter().map(String::from).collect()).collect()
    };
    let published = read(published);
    let made = read(made);
    let (Some((old_header, old_rows)), Some((header, new_rows))) =
        (published.split_first(), made.split_first())
    else {
        return Vec::new();
    };
    if old_header != header {
        return vec![format!("the columns are {}, but should be {}", old_header.join(","), header.join(","))];
    }
    let key = |row: &[String]| {
        header
            .iter()
            .zip(row)
            .take(arguments)
            .map(|(name, value)| format!("{name} {value}"))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let mut old: HashMap<String, &Vec<String>> = old_rows.iter().map(|row| (key(row), row)).collect();
    let mut lines = Vec::new();
    for row in new_rows {
        let Some(found) = old.remove(&key(row)) else {
            lines.push(format!("{}: the row is missing", key(row)));
            continue;
        };
        let cells = header
            .iter()
            .zip(row)
            .enumerate()
            .map(|(i, (name, value))| (name, found.get(i).map_or("", String::as_str), value));
        lines.extend(
            cells
                .filter(|(_, was, value)| was != value)
                .map(|(name, was, value)| format!("{}: {name} is {was}, but should be {value}", key(row))),
        );
    }
    lines.extend(
        old_rows
            .iter()
            .map(|row| key(row))
            .filter(|key| old.contains_key(key))
            .map(|key| format!("{key}: the row should not be there")),
    );
    lines
}

/// Pairs the texts of two pages by their baseline and right end, where figures are aligned.
fn texts(published: &str, made: &str) -> Vec<String> {
    let read = |page: &str| -> Vec<((i64, i64), String)> {
        let text = |element: &str| {
            let (attributes, rest) = element.split_once('>')?;
            let number = |name: &str| {
                attributes.split_once(&format!(" {name}=\""))?.1.split('"').next()?.parse::<f64>().ok()
            };
            let place = ((number("x")? + number("textLength")?).round() as i64, number("y")?.round() as i64);
            Some((place, rest.split('<').next()?.trim().to_owned()))
        };
        page.split("<text").skip(1).filter_map(text).collect()
    };
    let old: HashMap<(i64, i64), String> = read(published).into_iter().collect();
    let changed = |((x, y), text): ((i64, i64), String)| {
        let was = [x, x - 1, x + 1].into_iter().find_map(|x| old.get(&(x, y))).filter(|was| **was != text)?;
        Some(format!("at {x} mm across and {y} mm down: `{was}` should be `{text}`"))
    };
    read(made).into_iter().filter_map(changed).collect()
}
