//! Says which values differ between a published file and the one that its spec makes now.

use std::collections::HashMap;

use crate::render::File;

const MOST_SHOWN: usize = 12;

type Row = Vec<String>;

/// One line for each difference. Only CSV and SVG files can be compared.
pub fn differences(published: &[u8], file: &File) -> Vec<String> {
    let mut lines = match file.path.rsplit('.').next() {
        Some("csv") => csv_differences(published, &file.bytes, file.arguments),
        Some("svg") => {
            svg_differences(&String::from_utf8_lossy(published), &String::from_utf8_lossy(&file.bytes))
        }
        _ => Vec::new(),
    };
    if lines.len() > MOST_SHOWN {
        let more = lines.len() - MOST_SHOWN;
        lines.truncate(MOST_SHOWN);
        lines.push(format!("and {more} more"));
    }
    lines
}

fn csv_rows(bytes: &[u8]) -> Vec<Row> {
    let reader = csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(bytes);
    reader.into_records().flatten().map(|record| record.iter().map(String::from).collect()).collect()
}

/// Rows are paired by their first `arguments` cells.
fn csv_differences(published: &[u8], made: &[u8], arguments: usize) -> Vec<String> {
    let published = csv_rows(published);
    let made = csv_rows(made);
    let (Some((old_header, old_rows)), Some((header, new_rows))) =
        (published.split_first(), made.split_first())
    else {
        return Vec::new();
    };
    if old_header != header {
        return vec![format!("the columns are {}, but should be {}", old_header.join(","), header.join(","))];
    }
    let name_of = |row: &Row| {
        let cells = header.iter().zip(row).take(arguments);
        cells.map(|(column, value)| format!("{column} {value}")).collect::<Vec<_>>().join(", ")
    };

    let mut unpaired: HashMap<String, &Row> = old_rows.iter().map(|row| (name_of(row), row)).collect();
    let mut lines = Vec::new();
    for row in new_rows {
        let name = name_of(row);
        let Some(old_row) = unpaired.remove(&name) else {
            lines.push(format!("{name}: the row is missing"));
            continue;
        };
        for (index, (column, value)) in header.iter().zip(row).enumerate() {
            let old_value = old_row.get(index).map_or("", String::as_str);
            if old_value != value {
                lines.push(format!("{name}: {column} is {old_value}, but should be {value}"));
            }
        }
    }
    for name in old_rows.iter().map(name_of) {
        if unpaired.contains_key(&name) {
            lines.push(format!("{name}: the row should not be there"));
        }
    }
    lines
}

/// Where a text ends on the right, in whole millimetres. Figures are aligned there.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct TextEnd {
    x: i64,
    y: i64,
}

fn svg_texts(page: &str) -> Vec<(TextEnd, &str)> {
    page.split("<text").skip(1).filter_map(svg_text).collect()
}

/// `element` is what follows `<text`.
fn svg_text(element: &str) -> Option<(TextEnd, &str)> {
    let (attributes, content) = element.split_once('>')?;
    let number = |name: &str| {
        let (_, value) = attributes.split_once(&format!(" {name}=\""))?;
        value.split('"').next()?.parse::<f64>().ok()
    };
    let end =
        TextEnd { x: (number("x")? + number("textLength")?).round() as i64, y: number("y")?.round() as i64 };
    Some((end, content.split('<').next()?.trim()))
}

/// Texts are paired by where they end, give or take a millimetre.
fn svg_differences(published: &str, made: &str) -> Vec<String> {
    let old_texts: HashMap<TextEnd, &str> = svg_texts(published).into_iter().collect();
    let mut lines = Vec::new();
    for (TextEnd { x, y }, text) in svg_texts(made) {
        let old_text = [x, x - 1, x + 1].into_iter().find_map(|x| old_texts.get(&TextEnd { x, y }));
        if let Some(&old_text) = old_text
            && old_text != text
        {
            lines.push(format!("at {x} mm across and {y} mm down: `{old_text}` should be `{text}`"));
        }
    }
    lines
}
