//! What YAML reads without complaint, but not as its writer meant. These are warnings, since stored
//! specs must still build.

use crate::error::{Error, Warning, quoted};
use crate::files::TextFile;
use crate::keys::read::fold;
use crate::yaml::{self, Node, Value};

/// The keys whose values are printed as typed.
const PRINTED: [&str; 4] = ["title", "note", "footer", "edition"];
const SWITCHES: [&str; 7] = ["false", "no", "off", "none", "true", "yes", "on"];

/// Also empties each printed text that was meant as a switch.
pub fn find(file: &TextFile, root: &mut Node) -> Vec<Warning> {
    let mut scalars = Vec::new();
    collect_scalars(root, "", &mut scalars);
    let mut warnings = cut_texts(file, &scalars);
    warnings.extend(split_decimals(file, &scalars));
    drop_switches(file, root, &mut warnings);
    warnings
}

/// Every scalar, with the folded key that it stands under.
fn collect_scalars<'a>(node: &'a Node, key: &str, scalars: &mut Vec<(String, &'a str)>) {
    match &node.value {
        Value::Empty => {}
        Value::Scalar(text) => scalars.push((fold(key), text)),
        Value::List(items) => items.iter().for_each(|item| collect_scalars(item, key, scalars)),
        Value::Map(entries) => {
            for (key, value) in entries {
                collect_scalars(value, key.text().unwrap_or(""), scalars);
            }
        }
    }
}

fn is_text_key(key: &str) -> bool {
    key == "name" || PRINTED.contains(&key)
}

/// A `#` after a space starts a comment, even in `Group #3`. A comment has a space after its `#`.
fn cut_texts(file: &TextFile, scalars: &[(String, &str)]) -> Vec<Warning> {
    let texts = || scalars.iter().filter(|(key, _)| is_text_key(key)).map(|(_, text)| *text);
    let mut warnings = Vec::new();
    for line in file.text.lines().filter(|line| !line.trim_start().starts_with('#')) {
        let Some(mark) = line.find(" #") else { continue };
        let before = line[..mark].trim();
        let lost = &line[mark + 1..];
        let after_mark = lost[1..].strip_prefix(' ').filter(|_| !line[..mark].ends_with(' '));
        let looks_like_text = lost[1..].starts_with(char::is_alphanumeric)
            || after_mark.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
        if !looks_like_text || warnings.len() == crate::error::MOST_WARNINGS {
            continue;
        }
        let is_cut = match before.trim_start_matches("- ").split_once(':') {
            Some((key, kept)) => {
                is_text_key(&fold(key)) && (kept.is_empty() || texts().any(|text| text == kept.trim()))
            }
            None => texts().any(|text| text.ends_with(before)),
        };
        if is_cut && !texts().any(|text| text.contains(lost.trim_end())) {
            let cut = Error::new(format!(
                "YAML takes {} for a comment, so it is not printed",
                quoted(lost.trim_end())
            ));
            let hint = "put the whole text in \"quotes\"; or, for a comment, two spaces before the `#` and one after";
            warnings.push(cut.hint(hint).at(file.location_of(lost)).into_warning());
        }
    }
    warnings
}

/// `[1,5, 2,5]` is four numbers. Lists such as `[1,2,3]` and `shares: [3,1]` leave no such doubt.
fn split_decimals(file: &TextFile, scalars: &[(String, &str)]) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for (open, _) in file.text.match_indices('[') {
        let rest = &file.text[open + 1..];
        let Some(end) = rest.find(['[', ']', '{']).filter(|&end| rest[end..].starts_with(']')) else {
            continue;
        };
        let items: Vec<&str> = rest[..end].split(',').collect();
        let is_split = |pair: &&[&str]| {
            pair[0].ends_with(|c: char| c.is_ascii_digit())
                && pair[1].starts_with(|c: char| c.is_ascii_digit())
        };
        let Some(pair) = items.windows(2).find(is_split) else { continue };
        let lead = file.text[..open].rsplit('\n').next().unwrap_or("");
        let is_mixed = items[1..].iter().any(|item| item.starts_with(char::is_whitespace));
        let is_lone_number = items.len() == 2 && !fold(lead).ends_with("shares:");
        let is_comment = lead.trim_start().starts_with('#') || lead.contains(" #");
        let is_quoted = rest[..end].contains(['"', '\'']);
        if !(is_mixed || is_lone_number)
            || is_comment
            || is_quoted
            || scalars.iter().any(|(_, text)| text.contains(&rest[..=end]))
        {
            continue;
        }
        let whole = pair[0].trim();
        let fraction = pair[1].trim();
        let split = Error::new(format!("inside [ ], the comma splits `{whole},{fraction}` in two"))
            .hint(format!("write `{whole}.{fraction}` for one number, or `{whole}, {fraction}` for two"));
        warnings.push(split.at(file.location_of(whole)).into_warning());
        if warnings.len() == crate::error::MOST_WARNINGS {
            break;
        }
    }
    warnings
}

/// `title: false` would print the word.
fn drop_switches(file: &TextFile, node: &mut Node, warnings: &mut Vec<Warning>) {
    match &mut node.value {
        Value::List(items) => items.iter_mut().for_each(|item| drop_switches(file, item, warnings)),
        Value::Map(entries) => {
            for (key, value) in entries {
                let key = fold(key.text().unwrap_or(""));
                let switch = value.text().filter(|text| {
                    PRINTED.contains(&key.as_str()) && SWITCHES.contains(&fold(text).as_str())
                });
                if let Some(word) = switch.filter(|word| !yaml::is_quoted_somewhere(file, word)) {
                    let unused =
                        Error::new(format!("`{key}` takes text, not a switch, so `{word}` has no effect"))
                            .hint(format!(
                                "leave the line out; or write \"{word}\" in quotes to print the word"
                            ));
                    warnings.push(unused.at(value.place).into_warning());
                    value.value = Value::Empty;
                }
                drop_switches(file, value, warnings);
            }
        }
        Value::Empty | Value::Scalar(_) => {}
    }
}
