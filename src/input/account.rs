//! How a file was read, and what of it was set aside.

use serde::Serialize;

use crate::error::{Error, Warning};
use crate::message::Message;

/// The most skipped lines that are listed. Any more are only counted.
pub const MOST_SKIPPED_LISTED: usize = 100;
/// The most skipped lines that the table for a person shows.
const MOST_SKIPPED_SHOWN: usize = 10;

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
    /// The reason as data.
    #[serde(skip)]
    pub(super) message: Message,
}

impl ColumnRead {
    /// `Dew point`
    fn label(&self) -> String {
        let (initial, rest) = self.quantity.split_at(1);
        initial.to_uppercase() + &rest.replace('-', " ")
    }

    /// ``column 3 `Td`, in °C (by its heading)``
    fn description(&self) -> String {
        let mut text = format!("column {}", self.column);
        if !self.heading.is_empty() {
            text += &format!(" `{}`", self.heading);
        }
        if let Some(unit) = &self.unit {
            text += &format!(", in {unit}");
        }
        format!("{text} ({})", self.message)
    }
}

/// A line of a file, all or part of which was set aside.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Skipped {
    /// Counted from 1.
    pub line: usize,
    /// What was wrong, and what that cost.
    pub reason: String,
    /// The reason as data.
    #[serde(skip)]
    message: Message,
}

impl Skipped {
    pub(super) fn new(line: usize, message: Message) -> Self {
        Self { line, reason: message.to_string(), message }
    }
}

/// How a file was read. It is filled in step by step, so even a file that is refused has its headings here.
#[derive(Clone, Debug, Default)]
pub struct Account {
    pub format: Option<Message>,
    /// What the file came in, innermost first, such as `sheet A of a workbook`.
    pub wrappers: Vec<Message>,
    /// This matters for units: a spreadsheet holds 0.55 where it shows 55 %.
    pub is_workbook: bool,
    pub headings: Vec<String>,
    pub columns: Vec<ColumnRead>,
    pub skipped: Vec<Skipped>,
    /// Counts the lines that are not in `skipped` too.
    pub skipped_lines: usize,
    pub warnings: Vec<Warning>,
}

impl Account {
    /// The format with its wrappers: `columns between commas, in a gzip file`.
    pub fn whole_format(&self) -> String {
        let mut text = self.format.as_ref().map(Message::to_string).unwrap_or_default();
        for wrapper in &self.wrappers {
            text += &format!(", in {wrapper}");
        }
        text
    }

    /// Adds the warnings and skipped lines of a later stage.
    pub fn absorb(&mut self, other: Self) {
        self.warnings.extend(other.warnings);
        self.skipped.extend(other.skipped);
        self.skipped.sort_by_key(|skipped| skipped.line);
        self.skipped.truncate(MOST_SKIPPED_LISTED);
        self.skipped_lines += other.skipped_lines;
    }

    pub fn warn(&mut self, error: Error) {
        self.warnings.push(error.into_warning());
    }

    /// The format and the columns, each as a name and its value.
    pub fn rows(&self) -> Vec<(String, String)> {
        let mut rows = vec![("Format".into(), self.whole_format())];
        rows.extend(self.columns.iter().map(|column| (column.label(), column.description())));
        rows
    }

    /// The skipped lines, as more rows of the same table. Only the first row has a name.
    pub fn skipped_rows(&self) -> Vec<(String, String)> {
        let shown = self.skipped.iter().take(MOST_SKIPPED_SHOWN);
        let mut lines: Vec<String> =
            shown.map(|skipped| format!("line {}: {}", skipped.line, skipped.message)).collect();
        if self.skipped_lines > MOST_SKIPPED_SHOWN {
            lines.push(format!("and {} more lines", self.skipped_lines - MOST_SKIPPED_SHOWN));
        } else if lines.is_empty() {
            lines.push("nothing".into());
        }
        let name = |index: usize| if index == 0 { "Set aside" } else { "" };
        lines.into_iter().enumerate().map(|(index, line)| (name(index).into(), line)).collect()
    }
}
