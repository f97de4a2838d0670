//! What YAML reads without complaint, but not as its writer meant. These are warnings, since stored
//! specs must still build.

use super::messages;
use crate::error::{MOST_WARNINGS, Warning};
use crate::files::TextFile;
use crate::keys::read::fold;
use crate::keys::record::is_split_number;
use crate::message::Remedy;
use crate::yaml::{Node, Value};

/// The keys whose values are printed as typed.
const PRINTED_KEYS: [&str; 4] = ["title", "note", "footer", "edition"];
const SWITCHES: [&str; 7] = ["false", "no", "off", "none", "true", "yes", "on"];

/// A single value of the spec.
struct Scalar<'a> {
    /// The folded key of the value, or of the list that it is in.
    key: String,
    text: &'a str,
}

/// Also empties each printed text that was meant as a switch.
pub fn find(file: &TextFile, root: &mut Node) -> Vec<Warning> {
    let mut scalars = Vec::new();
    collect_scalars(root, "", &mut scalars);
    let mut warnings = texts_cut_by_comments(file, &scalars);
    warnings.extend(decimal_commas_in_lists(file, &scalars));
    drop_switches(file, root, &mut warnings);
    warnings
}

fn collect_scalars<'a>(node: &'a Node, key: &str, scalars: &mut Vec<Scalar<'a>>) {
    match &node.value {
        Value::Empty => {}
        Value::Scalar(text) => scalars.push(Scalar { key: fold(key), text }),
        Value::List(items) => items.iter().for_each(|item| collect_scalars(item, key, scalars)),
        Value::Map(entries) => {
            for (key, value) in entries {
                collect_scalars(value, key.text().unwrap_or(""), scalars);
            }
        }
    }
}

fn takes_text(folded_key: &str) -> bool {
    folded_key == "name" || PRINTED_KEYS.contains(&folded_key)
}

/// A `#` after a space starts a comment, even in `title: Group #3`.
fn texts_cut_by_comments(file: &TextFile, scalars: &[Scalar<'_>]) -> Vec<Warning> {
    let texts: Vec<&str> =
        scalars.iter().filter(|scalar| takes_text(&scalar.key)).map(|scalar| scalar.text).collect();
    let mut warnings = Vec::new();
    for line in file.text.lines().filter(|line| !line.trim_start().starts_with('#')) {
        let Some(space) = line.find(" #") else { continue };
        let before = &line[..space];
        let comment = line[space + 1..].trim_end();
        if !comment_looks_like_text(before, comment) || !ends_with_a_text(before.trim(), &texts) {
            continue;
        }
        // In quotes, or after `|`, a `#` starts no comment.
        if texts.iter().any(|text| text.contains(comment)) {
            continue;
        }
        warnings.push(messages::text_cut_by_comment(comment).at(file.location_of(comment)).into_warning());
        if warnings.len() == MOST_WARNINGS {
            break;
        }
    }
    warnings
}

/// True for `Group #3`, `Group #B` and `Group # 3`. A real comment has a space and then a word after its `#`,
/// or several spaces before it.
fn comment_looks_like_text(before: &str, comment: &str) -> bool {
    let after_sign = &comment[1..];
    match after_sign.strip_prefix(' ') {
        Some(after_space) => !before.ends_with(' ') && after_space.starts_with(|c: char| c.is_ascii_digit()),
        None => after_sign.starts_with(char::is_alphanumeric),
    }
}

/// Whether the part of a line before its comment is a key that takes text, or the last line of one of `texts`.
fn ends_with_a_text(line: &str, texts: &[&str]) -> bool {
    match line.trim_start_matches("- ").split_once(':') {
        Some((key, value)) => takes_text(&fold(key)) && (value.is_empty() || texts.contains(&value.trim())),
        None => texts.iter().any(|text| text.ends_with(line)),
    }
}

/// YAML reads `[1,5, 2,5]` as four numbers.
fn decimal_commas_in_lists(file: &TextFile, scalars: &[Scalar<'_>]) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for (bracket, _) in file.text.match_indices('[') {
        let rest = &file.text[bracket + 1..];
        // Only a list with no list or map in it.
        let Some(end) = rest.find(['[', ']', '{']).filter(|&end| rest[end..].starts_with(']')) else {
            continue;
        };
        let inside = &rest[..end];
        let items: Vec<&str> = inside.split(',').collect();
        let Some(&[before, after]) = items.windows(2).find(|pair| is_split_number(pair[0], pair[1])) else {
            continue;
        };
        let line_before = file.text[..bracket].rsplit('\n').next().unwrap_or("");
        let is_in_comment = line_before.trim_start().starts_with('#') || line_before.contains(" #");
        if is_in_comment || inside.contains(['"', '\'']) || !may_have_decimal_commas(&items, line_before) {
            continue;
        }
        let is_in_text = scalars.iter().any(|scalar| scalar.text.contains(&rest[..=end]));
        if is_in_text {
            continue;
        }
        let split = messages::comma_splits_list_item(before.trim(), after.trim());
        warnings.push(split.at(file.location_of(before.trim())).into_warning());
        if warnings.len() == MOST_WARNINGS {
            break;
        }
    }
    warnings
}

/// Lists such as `[1,2,3]` and `shares: [3,1]` are clearly meant as whole numbers.
fn may_have_decimal_commas(items: &[&str], line_before: &str) -> bool {
    let has_comma_with_space = items[1..].iter().any(|item| item.starts_with(char::is_whitespace));
    let may_be_one_number = items.len() == 2 && !fold(line_before).ends_with("shares:");
    has_comma_with_space || may_be_one_number
}

/// `title: false` would print the word.
fn drop_switches(file: &TextFile, node: &mut Node, warnings: &mut Vec<Warning>) {
    match &mut node.value {
        Value::List(items) => items.iter_mut().for_each(|item| drop_switches(file, item, warnings)),
        Value::Map(entries) => {
            for (key, value) in entries {
                let key = fold(key.text().unwrap_or(""));
                if let Some(word) = value.text()
                    && PRINTED_KEYS.contains(&key.as_str())
                    && SWITCHES.contains(&fold(word).as_str())
                    && !is_quoted_somewhere(file, word)
                {
                    let problem = messages::switch_instead_of_text(&key, word)
                        .remedies([Remedy::Remove, Remedy::replace(format!("\"{word}\""))]);
                    warnings.push(problem.at(value.place).into_warning());
                    value.value = Value::Empty;
                }
                drop_switches(file, value, warnings);
            }
        }
        Value::Empty | Value::Scalar(_) => {}
    }
}

/// The word counts as text wherever it stands, once the spec has it in quotes anywhere.
fn is_quoted_somewhere(file: &TextFile, word: &str) -> bool {
    ['"', '\''].into_iter().any(|quote| file.text.contains(&format!("{quote}{word}{quote}")))
}
