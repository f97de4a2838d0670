//! Values as YAML, the way that a person would type them.

use serde_json::Value as Json;

/// Without quotes these mean an empty value or a switch.
const RESERVED: [&str; 8] = ["null", "true", "false", "yes", "no", "on", "off", "none"];

/// A value on one line, and safe inside braces too.
pub fn inline(value: &Json) -> String {
    match value {
        Json::String(text) => scalar(text),
        Json::Array(items) => format!("[{}]", items.iter().map(inline).collect::<Vec<_>>().join(", ")),
        Json::Object(map) if map.is_empty() => "{}".into(),
        Json::Object(map) => {
            let entries: Vec<String> = map.iter().map(|(key, value)| inline_entry(key, value)).collect();
            format!("{{ {} }}", entries.join(", "))
        }
        _ => value.to_string(),
    }
}

pub fn inline_entry(key: &str, value: &Json) -> String {
    format!("{}: {}", scalar(key), inline(value))
}

/// An entry of a map whose keys stand at `indent`. A list of maps gets a line for each.
pub fn block_entry(key: &str, value: &Json, indent: usize) -> String {
    match value {
        Json::Null => format!("{}:", scalar(key)),
        Json::Array(items) if items.iter().any(Json::is_object) => {
            let lines = items.iter().map(|item| format!("{}- {}", new_line(indent + 2), inline(item)));
            format!("{}:{}", scalar(key), lines.collect::<String>())
        }
        _ => inline_entry(key, value),
    }
}

/// A map with a line for each key; the first line's indent is left out.
pub fn block(value: &Json, indent: usize) -> String {
    match value.as_object().filter(|map| !map.is_empty()) {
        Some(map) => {
            let lines: Vec<String> = map.iter().map(|(key, value)| block_entry(key, value, indent)).collect();
            lines.join(&new_line(indent))
        }
        None => inline(value),
    }
}

pub fn new_line(indent: usize) -> String {
    format!("\n{:indent$}", "")
}

/// A text, in quotes unless YAML is sure to read it as it stands.
pub fn scalar(text: &str) -> String {
    let is_harmless = |c: char| c.is_alphanumeric() || " .-−+/%°()_'’·".contains(c);
    let is_plain = text.trim_start_matches(['-', '−']).starts_with(char::is_alphanumeric)
        && !text.starts_with("--")
        && text.chars().all(is_harmless)
        && !RESERVED.contains(&text.trim().to_lowercase().as_str());
    if is_plain {
        return text.trim().to_owned();
    }
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}

/// A character as it is written in double quotes.
fn escaped(c: char) -> String {
    match c {
        '"' | '\\' => format!("\\{c}"),
        '\n' => "\\n".into(),
        // YAML refuses some of these as they stand, and takes others for the end of a line.
        _ if c.is_control() || (c.is_whitespace() && c != ' ') || ('\u{feff}'..='\u{ffff}').contains(&c) => {
            format!("\\u{:04x}", u32::from(c))
        }
        _ => c.into(),
    }
}
