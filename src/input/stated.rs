//! What the user states about a file. It comes before anything that is guessed from the file.

use super::dates::DateOrder;
use super::{Role, Scale};
use crate::error::Origin;
use crate::units::System;

/// Which column the user picks for a role.
#[derive(Clone, Debug, PartialEq)]
pub enum Pick {
    Heading(String),
    /// Counted from 1.
    Number(usize),
    /// No column is to be read as this.
    Nothing,
    /// Only the unit is stated.
    Any,
}

impl Pick {
    pub fn parse(text: &str) -> Self {
        if matches!(text, "none" | "false") {
            return Self::Nothing;
        }
        match text.parse() {
            Ok(number) => Self::Number(number),
            Err(_) => Self::Heading(text.into()),
        }
    }
}

#[derive(Clone, Debug)]
pub struct StatedColumn {
    pub role: Role,
    pub pick: Pick,
    pub scale: Option<Scale>,
    pub origin: Origin,
}

#[derive(Clone, Debug, Default)]
pub struct Stated {
    /// The units of the columns that name none.
    pub system: System,
    pub columns: Vec<StatedColumn>,
    pub date_order: Option<DateOrder>,
    pub station: Option<String>,
    /// A workbook's sheet, or a file in a zip.
    pub part: Option<String>,
}

impl Stated {
    pub fn column(&self, role: Role) -> Option<&StatedColumn> {
        self.columns.iter().find(|column| column.role == role)
    }

    /// The unit that is stated for a role.
    pub fn scale(&self, role: Role) -> Option<Scale> {
        self.column(role)?.scale
    }

    /// Whether no column may be read as this role.
    pub fn rules_out(&self, role: Role) -> bool {
        self.column(role).is_some_and(|column| column.pick == Pick::Nothing)
    }

    /// Whether some column is picked by this heading.
    pub fn has_heading(&self, heading: &str) -> bool {
        self.columns
            .iter()
            .any(|column| matches!(&column.pick, Pick::Heading(name) if name.eq_ignore_ascii_case(heading)))
    }

    /// A key for a cache. It leaves out where in the spec things were written.
    pub fn fingerprint(&self) -> String {
        let columns: Vec<_> =
            self.columns.iter().map(|column| (column.role, &column.pick, column.scale)).collect();
        format!("{:?}", (self.system, columns, self.date_order, &self.station, &self.part))
    }
}
