//! A table's `audit`: compares an old printed table with the computed one.
//!
//! 1. `old_table` reads the file into lines of cells.
//! 2. `layouts` lists the ways in which those cells may be arranged.
//! 3. `matching` chooses the layout and the units that agree best with the sheet.
//! 4. `best_fit` finds the physics that the old table was most likely computed with.
//! 5. `misprints` marks the figures that stand out from that fit.
//! 6. `report` makes the pages and the CSV.

mod audited_column;
mod best_fit;
mod keys;
mod layouts;
mod least_squares;
mod line_warnings;
mod matched_column;
mod matching;
pub mod messages;
mod misprints;
mod neighbours;
mod old_table;
mod report;
mod subject;

pub use keys::Audit;
pub use subject::{NO_ARGUMENT, Point, Subject};

use crate::compose::{Context, Sheet};
use crate::error::Result;
use audited_column::AuditedColumn;
use report::Report;

/// Ends the name of an audit's CSV file. That file is written whatever the formats are, since an audit
/// is asked for by its own key.
pub const CSV_ENDING: &str = "-audit";

impl Subject<'_> {
    /// The sheet, with the audit's pages before its own and the audit's CSV beside its own.
    pub fn audited<'a>(
        &self,
        mut sheet: Sheet<'a>,
        audit: Option<&Audit>,
        context: &Context<'a>,
    ) -> Result<Sheet<'a>> {
        let Some(audit) = audit else { return Ok(sheet) };
        let Some((_, records)) = sheet.data.first().cloned() else { return Ok(sheet) };

        let matched = matching::match_columns(self, &audit.table, &records, context)?;
        let columns: Vec<AuditedColumn> =
            matched.into_iter().map(|column| AuditedColumn::new(self, column, context)).collect();

        let report = Report { audit, columns: &columns, arguments: &records.arguments, context };
        report.warn_of_figures_without_verdict();
        sheet.data.push((CSV_ENDING, report.csv().into()));
        let sections = report.sections(&sheet.title, &sheet.sections[0])?;
        sheet.sections.splice(0..0, sections);
        Ok(sheet)
    }
}
