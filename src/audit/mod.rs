//! A table's `audit`: an old printed table held against the computed one.

mod findings;
mod grid;
mod judge;
mod keys;
mod layouts;
mod matching;
mod models;
mod report;
mod trend;
mod typed;

use judge::{Judgement, judge, misfit, roughness};
pub use keys::Audit;
use layouts::{Entry, Reading};
use typed::MOST_FIGURES;

use crate::compose::{Context, Series, Sheet};
use crate::error::Result;
use crate::math::Interval;
use crate::units::Unit;
use models::Fit;

/// An audit is asked for by its own key, so its CSV is written whatever the formats are.
pub const CSV_ENDING: &str = "-audit";

/// A row's arguments in base units; a table of one has 0 for the second.
pub type Point = [f64; 2];

/// What an audit needs of a kind of table.
pub struct Subject<'a> {
    /// Of each argument.
    pub limits: [Interval; 2],
    /// Its columns at any points within those limits.
    pub results: &'a dyn Fn(&Context<'_>, &[Point]) -> Vec<Series>,
}

/// The limits of a second argument that a table does not have.
pub const NO_ARGUMENT: Interval = Interval::new(0.0, 0.0);

/// One printed quantity, with the sheet's column that it stands for.
struct Matched {
    /// With their arguments in the sheet's units, and their figures in `unit`.
    entries: Vec<Entry>,
    points: Vec<Point>,
    /// The position of that column among the results.
    result: usize,
    /// Its name in CSV, and in words.
    name: String,
    heading: String,
    unit: Unit,
}

impl Matched {
    /// At most so many of its figures, evenly spread.
    fn sample(&self, most: usize) -> Self {
        let stride = self.entries.len() / most + 1;
        Self {
            entries: self.entries.iter().copied().step_by(stride).collect(),
            points: self.points.iter().copied().step_by(stride).collect(),
            name: self.name.clone(),
            heading: self.heading.clone(),
            ..*self
        }
    }
}

struct Audited {
    matched: Matched,
    /// By the sheet's own formula, in the printed unit.
    computed: Vec<Option<f64>>,
    /// `None` where the physics has no value.
    judgements: Vec<Option<Judgement>>,
    fit: Fit,
}

impl Subject<'_> {
    /// In the printed unit.
    fn values(&self, context: &Context<'_>, matched: &Matched) -> Vec<Option<f64>> {
        let series = &self.results_at(context, &matched.points)[matched.result];
        series.iter().map(|value| Some(matched.unit.of((*value)?))).collect()
    }

    /// Each column in base units, with nothing at the points beyond the limits.
    fn results_at(&self, context: &Context<'_>, points: &[Point]) -> Vec<Vec<Option<f64>>> {
        let is_within = |point: &&Point| {
            point.iter().zip(self.limits).all(|(value, Interval { from, to })| (from..=to).contains(value))
        };
        let within: Vec<Point> = points.iter().filter(is_within).copied().collect();
        let spread = |series: Series| {
            let mut values = series.base_values();
            points
                .iter()
                .map(|point| if is_within(&point) { values.next().flatten() } else { None })
                .collect()
        };
        (self.results)(context, &within).into_iter().map(spread).collect()
    }

    /// The sheet, with the audit's pages before its own and its CSV beside its own.
    pub fn audited<'a>(
        &self,
        mut sheet: Sheet<'a>,
        audit: Option<&Audit>,
        context: &Context<'a>,
    ) -> Result<Sheet<'a>> {
        let (Some(audit), Some((_, records))) = (audit, sheet.data.first().cloned()) else {
            return Ok(sheet);
        };
        let judged = |matched: Matched| {
            let computed = self.values(context, &matched);
            let fit = models::best(self, &matched, context);
            let judgements = judge(&matched.entries, &fit.values);
            Audited { matched, computed, judgements, fit }
        };
        let audited: Vec<Audited> =
            matching::columns(self, audit, &records, context)?.into_iter().map(judged).collect();
        let report = report::Report { audit, audited: &audited, arguments: &records.arguments, context };
        report.warn_of_impossible();
        sheet.data.push((CSV_ENDING, report.csv().into()));
        let sections = report.sections(&sheet.title, &sheet.sections[0])?;
        sheet.sections.splice(0..0, sections);
        Ok(sheet)
    }
}
