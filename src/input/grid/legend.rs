//! What the lines above a table say of its columns.

use crate::input::Scale;
use crate::input::headings::Heading;

/// A heading of up to so many characters is a code, whose legend knows better than the vocabulary.
const LONGEST_CODE: usize = 7;

/// The heading, or what a legend makes of it: KNMI's `RH` is rain, and its `T` is in tenths.
pub fn explained(heading: Heading, preamble: &str) -> Heading {
    let code = heading.text.as_str();
    if let Some(unit) = unit_in_table(code, preamble) {
        return Heading { text: heading.text.clone(), ..Heading::new(&[code, unit]) };
    }
    let Some(description) = description(code, preamble).filter(|_| code.chars().count() <= LONGEST_CODE)
    else {
        return heading;
    };
    // It may go on in another language, or say when the value was taken.
    let first_part = description.split_inclusive(')').next().unwrap_or(description);
    let described = Heading::new(&[first_part]);
    let has_foreign_unit = first_part.split(['(', ')']).nth(1).is_some_and(Scale::is_unit);
    let is_quantity = heading.claims.iter().any(|claim| claim.role.is_quantity());
    if described.names_a_quantity() || is_quantity && (described.is_other || has_foreign_unit) {
        return Heading { text: heading.text.clone(), ..described };
    }
    heading
}

/// From a line such as `T = Temperature (in 0.1 °C)`.
fn description<'a>(code: &str, preamble: &'a str) -> Option<&'a str> {
    let after_code = |line: &'a str| {
        let rest = line.trim_start_matches(['#', ' ']).strip_prefix(code)?;
        let text = rest.trim_start().strip_prefix(['=', ':']).or_else(|| rest.strip_prefix("  "))?.trim();
        (text.starts_with(char::is_alphabetic) && text.contains(' ')).then_some(text)
    };
    preamble.lines().filter(|_| !code.is_empty()).find_map(after_code)
}

/// From a small table with a column such as `Temperature Units`.
fn unit_in_table<'a>(code: &str, preamble: &'a str) -> Option<&'a str> {
    let name = format!("{code} Units");
    let (names, values) =
        preamble.lines().zip(preamble.lines().skip(1)).find(|(names, _)| names.contains(&name))?;
    let (_, unit) = names.split(',').zip(values.split(',')).find(|(known, _)| known.trim() == name)?;
    Scale::is_unit(unit).then_some(unit)
}
