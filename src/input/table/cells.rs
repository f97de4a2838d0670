//! Reads one cell as a quantity. A bad cell is set aside, and the rest of its row is still read.

use super::missing_values::{is_sentinel, may_mean_missing};
use super::{Column, Table};
use crate::input::cell_text::{is_missing_word, number_and_suffix};
use crate::input::{Faults, Role, Row, Scale, messages};
use crate::message::Message;
use crate::units::{may_be_thousands, parse_number, split_number};

/// A number that may mean "no value" does so if it is this far beyond the column's other values, in the
/// column's own unit.
const OUTLIER_DISTANCE: f64 = 8.0;
/// In base units. Only a unit up to this size, such as hPa or m, gives numbers in the thousands.
const LARGEST_UNIT_WITH_THOUSANDS: f64 = 100.0;

/// Why a cell is set aside.
#[derive(Clone, Copy, Debug)]
pub enum CellFault {
    NotANumber,
    NeedsUnit,
    WrongUnit,
    MayBeThousands,
    MayMeanMissing,
    Impossible,
}

impl CellFault {
    /// The end of a sentence that starts with the cell.
    pub fn message(self) -> Message {
        match self {
            Self::NotANumber => messages::cell_not_a_number(),
            Self::NeedsUnit => messages::cell_needs_unit(),
            Self::WrongUnit => messages::cell_has_wrong_unit(),
            Self::MayBeThousands => messages::cell_may_be_thousands(),
            Self::MayMeanMissing => messages::cell_may_be_missing(),
            Self::Impossible => messages::cell_impossible(),
        }
    }
}

/// The mark in the first number that cannot have a mark between its thousands.
pub fn decimal_mark(sample: &[Row<'_>]) -> Option<char> {
    const MARKS: [char; 2] = [',', '.'];
    let is_decimal =
        |cell: &&str| cell.contains(MARKS) && parse_number(cell).is_some() && !may_be_thousands(cell);
    let decimal = sample.iter().flat_map(Row::filled).find(is_decimal)?;
    decimal.chars().rfind(|c| MARKS.contains(c))
}

impl Table<'_> {
    /// The text of a role's cell; `None` if it is blank, or the role has no column.
    pub fn text<'r>(&self, row: &'r Row<'_>, role: Role) -> Option<&'r str> {
        let cell = row.cell(self.column(role)?.index);
        if cell.is_empty() { None } else { Some(cell) }
    }

    /// A cell in base units; `None` if it is blank, marked as missing, or bad. A bad one is added to `faults`.
    pub fn value(&self, row: &Row<'_>, role: Role, faults: &mut Faults) -> Option<f64> {
        self.quantity(row, role).unwrap_or_else(|fault| {
            self.set_aside(row, role, faults, fault);
            None
        })
    }

    /// Adds a bad cell to `faults`.
    pub fn set_aside(&self, row: &Row<'_>, role: Role, faults: &mut Faults, fault: CellFault) {
        let Some(column) = self.column(role) else { return };
        faults.add_at(self.file, row.text_from(column.index), || {
            messages::cell_set_aside(role.key(), row.cell(column.index), fault.message())
        });
    }

    /// A cell in base units; `None` if it is blank or marked as missing.
    pub fn quantity(&self, row: &Row<'_>, role: Role) -> Result<Option<f64>, CellFault> {
        let (Some(column), Some(cell)) = (self.column(role), self.text(row, role)) else { return Ok(None) };
        let Some((mut value, suffix)) = number_and_suffix(cell) else {
            return if is_missing_word(cell) { Ok(None) } else { Err(CellFault::NotANumber) };
        };
        let scale = match suffix {
            "" | "°" => column.scale.ok_or(CellFault::NeedsUnit)?,
            _ => Scale::parse(suffix, role).ok_or(CellFault::WrongUnit)?,
        };
        let may_reach_thousands =
            matches!(role, Role::Pressure | Role::Height) && scale.unit.scale <= LARGEST_UNIT_WITH_THOUSANDS;
        if may_reach_thousands && self.has_thousands_mark(cell, role)? {
            value = (value * 1e3).round();
        }
        if is_sentinel(role, value) {
            return Ok(None);
        }
        if may_mean_missing(role, value) && is_outlier(value, column) {
            return Err(CellFault::MayMeanMissing);
        }
        Ok(Some(scale.base(value)))
    }

    /// Whether a cell such as `1,013` means 1013.
    fn has_thousands_mark(&self, cell: &str, role: Role) -> Result<bool, CellFault> {
        let (digits, _) = split_number(cell);
        if !may_be_thousands(digits) {
            return Ok(false);
        }
        match self.decimal_mark {
            Some(mark) if !digits.contains(mark) => Ok(true),
            // A pressure, or a sounding's height, may have three decimals. A station's altitude does not.
            Some(_) if role == Role::Pressure || self.has(Role::Temperature) => Ok(false),
            _ => Err(CellFault::MayBeThousands),
        }
    }
}

fn is_outlier(value: f64, column: &Column) -> bool {
    match column.sampled_range {
        Some(range) => value < range.from - OUTLIER_DISTANCE || value > range.to + OUTLIER_DISTANCE,
        None => value < 0.0,
    }
}
