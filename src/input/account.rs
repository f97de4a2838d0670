//! How a file was read, and what of it was set aside.

use serde::Serialize;

use super::messages;
use crate::error::{Error, Warning};
use crate::files::TextFile;
use crate::message::{List, Message};

/// The lines that are listed; any more are only counted.
const MOST_LISTED: usize = 100;
const MOST_WARNED_OF: usize = 5;

/// A column that was read.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ColumnRead {
    /// What it was taken for, by its name under `columns`.
    pub quantity: &'static str,
    /// Its position, from 1.
    pub column: usize,
    /// As the file has it, with several rows joined.
    pub heading: String,
    /// `None` for times and text.
    pub unit: Option<String>,
    /// Why it was chosen, and where its unit came from.
    pub reason: String,
}

/// A line of a file, all or part of which was set aside.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Skipped {
    /// Counted from 1.
    pub line: usize,
    /// What was wrong, and what that cost.
    pub reason: String,
}

/// It is filled in as the reading goes, so it has the headings even of a file that is then refused.
#[derive(Clone, Debug, Default)]
pub struct Account {
    pub format: Option<Message>,
    /// What the file came in, innermost first, such as `sheet A of a workbook`.
    pub wrappers: Vec<Message>,
    /// A spreadsheet shows 0.55 as 55 %.
    pub is_workbook: bool,
    pub headings: Vec<String>,
    pub columns: Vec<ColumnRead>,
    pub skipped: Vec<Skipped>,
    pub skipped_lines: usize,
    pub warnings: Vec<Warning>,
}

/// Bad cells and rows, each by its offset in the file's text.
#[derive(Default)]
pub struct Faults {
    listed: Vec<Fault>,
    /// Of the lines that are not listed.
    unlisted: usize,
    last_line: Option<usize>,
}

struct Fault {
    offset: usize,
    message: Message,
}

impl Faults {
    /// Two faults of one line count as one, if they come together.
    pub fn add<M: Into<Message>>(&mut self, file: &TextFile, offset: usize, message: impl FnOnce() -> M) {
        let line = file.text[..file.text.floor_char_boundary(offset)].rfind('\n').map_or(0, |end| end + 1);
        let is_same_line = self.last_line.replace(line) == Some(line);
        let is_full = self.unlisted > 0 || self.listed.len() == MOST_LISTED;
        match self.listed.last_mut() {
            Some(last) if is_same_line && self.unlisted == 0 => {
                last.message =
                    messages::several_faults(List::semicolons([last.message.clone(), message().into()]));
            }
            _ if is_full => self.unlisted += usize::from(!is_same_line),
            _ => self.listed.push(Fault { offset, message: message().into() }),
        }
    }

    /// `part` is a slice of the file's text.
    pub fn add_at<M: Into<Message>>(&mut self, file: &TextFile, part: &str, message: impl FnOnce() -> M) {
        self.add(file, file.offset_of(part), message);
    }

    /// Says what went wrong first, for when the faults leave nothing to read.
    pub fn explain(&self, file: &TextFile, error: Error) -> Error {
        match self.listed.first() {
            Some(first) => {
                error.hint(messages::first_fault(first.message.clone())).at(file.location(first.offset))
            }
            None => error,
        }
    }

    pub fn report(mut self, file: &TextFile, account: &mut Account) {
        self.listed.sort_by_key(|fault| fault.offset);
        let count = self.listed.len() + self.unlisted;
        let mut line = file.lines_before + 1;
        let mut counted = 0;
        for (index, Fault { offset, message }) in self.listed.into_iter().enumerate() {
            line += file.text.as_bytes()[counted..offset].iter().filter(|&&byte| byte == b'\n').count();
            counted = offset;
            let warning = if index < MOST_WARNED_OF || count == MOST_WARNED_OF + 1 {
                Some(Error::new(messages::fault_in_line(line, message.clone())))
            } else {
                let more = count - MOST_WARNED_OF;
                let rest = || Error::new(messages::more_faults(line, more - 1));
                (index == MOST_WARNED_OF).then(rest)
            };
            account.warnings.extend(warning.map(|error| error.at(file.location(offset)).into_warning()));
            account.skipped.push(Skipped { line, reason: message.to_string() });
        }
        account.skipped_lines += count;
    }
}

impl Account {
    /// `comma-separated columns, in a.csv of a zip`
    pub fn whole_format(&self) -> String {
        let mut text = self.format.as_ref().map(Message::to_string).unwrap_or_default();
        for wrapper in &self.wrappers {
            text += &format!(", in {wrapper}");
        }
        text
    }

    /// Takes in what was set aside at a later stage.
    pub fn absorb(&mut self, other: Self) {
        self.warnings.extend(other.warnings);
        self.skipped.extend(other.skipped);
        self.skipped.sort_by_key(|skipped| skipped.line);
        self.skipped.truncate(MOST_LISTED);
        self.skipped_lines += other.skipped_lines;
    }

    pub fn warn(&mut self, error: Error) {
        self.warnings.push(error.into_warning());
    }

    /// The format and the columns, each as a name and its value.
    pub fn rows(&self) -> Vec<(String, String)> {
        let described = |column: &ColumnRead| {
            let heading =
                if column.heading.is_empty() { String::new() } else { format!(" `{}`", column.heading) };
            let unit = column.unit.as_ref().map_or(String::new(), |unit| format!(", in {unit}"));
            let name = column.quantity[..1].to_uppercase() + &column.quantity[1..].replace('-', " ");
            (name, format!("column {}{heading}{unit} ({})", column.column, column.reason))
        };
        [("Format".into(), self.whole_format())]
            .into_iter()
            .chain(self.columns.iter().map(described))
            .collect()
    }

    pub fn skipped_rows(&self) -> Vec<(String, String)> {
        const SHOWN: usize = 10;
        let shown = self
            .skipped
            .iter()
            .take(SHOWN)
            .map(|skipped| format!("line {}: {}", skipped.line, skipped.reason));
        let mut lines: Vec<String> = shown.collect();
        if self.skipped_lines > SHOWN {
            lines.push(format!("and {} more lines", self.skipped_lines - SHOWN));
        } else if lines.is_empty() {
            lines.push("nothing".into());
        }
        let names = ["Set aside".to_owned()].into_iter().chain(std::iter::repeat(String::new()));
        names.zip(lines).collect()
    }
}
