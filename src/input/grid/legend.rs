//! Reads what the lines above a table say of its columns.

use super::row_kinds::without_comment_mark;
use crate::input::Scale;
use crate::input::headings::Heading;

/// A heading of up to this many characters may be a code. A legend explains it better than the vocabulary.
const LONGEST_CODE: usize = 7;

/// The heading, with the meaning that a legend in the `preamble` gives it: KNMI's `RH` is rain, and its `T`
/// is in tenths.
pub fn with_legend(heading: Heading, preamble: &str) -> Heading {
    let code = heading.text.as_str();
    if let Some(unit) = unit_in_table(code, preamble) {
        return Heading { text: code.into(), ..Heading::new(&[code, unit]) };
    }
    if !(1..=LONGEST_CODE).contains(&code.chars().count()) {
        return heading;
    }
    let Some(description) = preamble.lines().find_map(|line| description(code, line)) else { return heading };
    // After its unit, a description may go on in another language, or say when the value was taken.
    let up_to_unit = description.split_inclusive(')').next().unwrap_or(description);
    let described = Heading::new(&[up_to_unit]);
    let has_unit = up_to_unit.split(['(', ')']).nth(1).is_some_and(Scale::is_unit);
    let is_something_else = heading.claims_a_quantity() && (described.is_ruled_out || has_unit);
    if described.names_a_quantity() || is_something_else {
        return Heading { text: heading.text, ..described };
    }
    heading
}

/// The description of a code in a line such as `T = Temperature (in 0.1 °C)`.
fn description<'a>(code: &str, line: &'a str) -> Option<&'a str> {
    let rest = without_comment_mark(line).strip_prefix(code)?;
    let text = rest.trim_start().strip_prefix(['=', ':']).or_else(|| rest.strip_prefix("  "))?.trim();
    (text.starts_with(char::is_alphabetic) && text.contains(' ')).then_some(text)
}

/// The unit of a heading in a small table that has a column such as `Temperature Units`.
fn unit_in_table<'a>(heading: &str, preamble: &'a str) -> Option<&'a str> {
    let wanted = format!("{heading} Units");
    let mut lines = preamble.lines();
    let names = lines.find(|line| line.contains(&wanted))?;
    let column = names.split(',').position(|name| name.trim() == wanted)?;
    let unit = lines.next()?.split(',').nth(column)?;
    Scale::is_unit(unit).then_some(unit)
}
