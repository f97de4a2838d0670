//! Results go to standard output and messages to standard error; colour only on a terminal.

use std::fmt::Display;
use std::io::{ErrorKind, IsTerminal, Write};
use std::path::PathBuf;

use super::Status;

/// A reader that has gone away, as `head` does, is no failure.
pub fn print(text: &str) -> Status {
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            fail(&format!("error: cannot write the result: {cause}"))
        }
        _ => Status::Done,
    }
}

pub fn list(verb: &str, paths: &[PathBuf]) -> Status {
    print(&paths.iter().map(|path| format!("{verb} {}\n", path.display())).collect::<String>())
}

pub fn print_message(message: &dyn Display) {
    let mut out = std::io::stderr();
    let has_colour = out.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    // With standard error closed there is nobody left to tell.
    let _ = if has_colour { writeln!(out, "{message:#}") } else { writeln!(out, "{message}") };
}

pub fn warn(warnings: &[airsheet::Warning]) {
    for warning in warnings {
        print_message(warning);
    }
}

pub fn fail(error: &dyn Display) -> Status {
    print_message(error);
    Status::Failed
}

/// Prints a report as JSON or as a table, after its warnings.
pub fn report<T: serde::Serialize>(report: &airsheet::Report<T>, as_json: bool) -> Status {
    warn(&report.warnings);
    if as_json { print(&format!("{:#}\n", serde_json::json!(report.values))) } else { print(&report.text) }
}
