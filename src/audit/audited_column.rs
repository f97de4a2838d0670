//! A column of the old table, with all that the audit found about it.

use super::best_fit::{self, Fit};
use super::matched_column::MatchedColumn;
use super::misprints::{Verdict, verdicts};
use super::subject::Subject;
use crate::compose::Context;

pub struct AuditedColumn {
    pub matched: MatchedColumn,
    /// The value of each entry by the sheet's own physics, in the old table's unit.
    pub computed: Vec<Option<f64>>,
    /// One for each entry; `None` where the physics has no value.
    pub verdicts: Vec<Option<Verdict>>,
    pub fit: Fit,
}

impl AuditedColumn {
    pub fn new(subject: &Subject<'_>, matched: MatchedColumn, context: &Context<'_>) -> Self {
        let computed = matched.computed_values(subject, context);
        let fit = best_fit::find(subject, &matched, context);
        let verdicts = verdicts(&matched.entries, &fit.values);
        Self { matched, computed, verdicts, fit }
    }
}
