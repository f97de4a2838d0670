//! Turns what a YAML parser finds wrong into an error that someone who does not know YAML can act on.

use libyaml_safer::ErrorKind;

use super::messages;
use super::position::Position;
use crate::error::Error;
use crate::files::TextFile;

/// A kind of syntax error.
pub enum Fault {
    Tab,
    StrayColon,
    /// A bracket or quote, with the position where it opens.
    NotClosed(Position),
    LineDoesNotFit,
    Tag,
    /// Any other, in the parser's words.
    Other(String),
}

/// The error for a fault that a parser found at `position`.
pub fn error(file: &TextFile, position: Position, fault: Fault) -> Error {
    let line = file.text.lines().nth(position.line - 1).unwrap_or("");
    let error = match fault {
        Fault::Tab => messages::indented_with_tab(),
        _ if line.starts_with('\t') => messages::indented_with_tab(),
        Fault::StrayColon => messages::stray_colon(),
        Fault::NotClosed(opening) => messages::not_closed().at(opening.in_file(file)),
        Fault::LineDoesNotFit => messages::line_does_not_fit(),
        _ if file.text.trim_start().starts_with("```") => messages::code_fence(),
        Fault::Tag => messages::starts_with_tag(),
        Fault::Other(reason) => messages::invalid(reason),
    };
    error.at(position.in_file(file))
}

/// Points at the last `---` line.
pub fn several_documents(file: &TextFile) -> Error {
    let separator = file.text.rfind("\n---").map_or(0, |line_break| line_break + 1);
    messages::several_documents().at(file.location(separator))
}

pub fn parser_error(file: &TextFile, cause: &libyaml_safer::Error) -> Error {
    let position = match cause.problem_mark() {
        Some(mark) if cause.problem() == "found unexpected end of stream" && !file.text.ends_with('\n') => {
            // The parser has passed the line break that was added to its input.
            let last_line = file.text.lines().last().unwrap_or("");
            Position { line: mark.line as usize, column: last_line.chars().count() + 1 }
        }
        Some(mark) => mark.into(),
        None => Position::START,
    };
    error(file, position, classify(file, cause, position))
}

/// libyaml has no error codes. It names each problem, and what it was reading, with a fixed phrase.
fn classify(file: &TextFile, cause: &libyaml_safer::Error, position: Position) -> Fault {
    let problem = cause.problem();
    let context = cause.context().unwrap_or("");
    match (problem, context) {
        (
            "found a tab character that violates indentation"
            | "found a tab character where an indentation space is expected",
            _,
        ) => Fault::Tab,
        ("mapping values are not allowed in this context", _) => Fault::StrayColon,
        (
            _,
            "while parsing a flow mapping"
            | "while parsing a flow sequence"
            | "while parsing a flow node"
            | "while parsing a quoted scalar"
            | "while scanning a quoted scalar",
        ) => match cause.context_mark().map(Position::from) {
            // If the bracket is around the whole text, it helps more to see where the parser stopped.
            None | Some(Position::START) => Fault::NotClosed(position),
            Some(opening) => Fault::NotClosed(opening),
        },
        _ if problem.starts_with("did not find expected")
            || problem.starts_with("could not find expected") =>
        {
            Fault::LineDoesNotFit
        }
        ("found undefined tag handle", _)
        | (
            _,
            "while parsing a tag"
            | "while scanning a tag"
            | "while parsing a tag directive"
            | "while scanning a tag directive",
        ) => Fault::Tag,
        // Such an error has no line, so its words say where it is.
        _ if cause.kind() == ErrorKind::Reader => match file.text.find(is_forbidden) {
            None | Some(0) => Fault::Other(problem.to_owned()),
            Some(offset) => Fault::Other(format!("{problem} at position {offset}")),
        },
        _ if position == Position::START && !context.is_empty() => {
            Fault::Other(format!("{problem}, {context}"))
        }
        _ => Fault::Other(problem.to_owned()),
    }
}

/// Whether YAML allows this character nowhere.
fn is_forbidden(c: char) -> bool {
    match c {
        '\t' | '\n' | '\r' | '\u{85}' => false,
        '\u{fffe}' | '\u{ffff}' => true,
        _ => c.is_control(),
    }
}
