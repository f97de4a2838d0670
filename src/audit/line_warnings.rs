//! Warns of the lines of an old table that were not audited in full.

use super::messages;
use crate::compose::Context;
use crate::files::TextFile;
use crate::input::{Account, Faults};
use crate::message::Message;

#[derive(Clone, Debug)]
pub struct LineFault {
    /// Where the line starts in the file's text.
    pub offset: usize,
    pub reason: Reason,
}

#[derive(Clone, Debug)]
pub enum Reason {
    NotANumber(String),
    /// In a list.
    NoArguments,
    /// In a grid.
    NoRowHeading,
    NoColumnHeading,
    NoComputedValue,
}

impl Reason {
    fn message(&self) -> Message {
        match self {
            Self::NotANumber(text) => messages::not_a_number(text),
            Self::NoArguments => messages::line_without_arguments(),
            Self::NoRowHeading => messages::line_without_row_heading(),
            Self::NoColumnHeading => messages::figure_without_column_heading(),
            Self::NoComputedValue => messages::figure_without_verdict(),
        }
    }
}

pub fn warn_of_lines(lines: &[LineFault], file: &TextFile, context: &Context<'_>) {
    let mut faults = Faults::default();
    for line in lines {
        faults.add(file, line.offset, || line.reason.message());
    }
    let mut account = Account::default();
    faults.report(file, &mut account);
    for warning in account.warnings {
        context.warn(warning);
    }
}
