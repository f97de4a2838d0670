//! What the user says of a file, which settles what the file leaves in doubt.

use super::Role;
use super::Scale;
use super::dates::DateOrder;
use crate::error::Origin;
use crate::units::System;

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

#[derive(Clone, Debug)]
pub struct StatedColumn {
    pub role: Role,
    pub pick: Pick,
    pub scale: Option<Scale>,
    pub origin: Origin,
}

#[derive(Clone, Debug, Default)]
pub struct Stated {
    /// Of the columns that name no unit.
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

    /// The same for two statements that say the same, wherever they were written.
    pub fn fingerprint(&self) -> String {
        let columns: Vec<_> =
            self.columns.iter().map(|column| (column.role, &column.pick, column.scale)).collect();
        format!("{:?}", (self.system, columns, self.date_order, &self.station, &self.part))
    }
}
