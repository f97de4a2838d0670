//! Makes an audit's pages and its CSV.

mod findings;
mod grid;

use super::audited_column::AuditedColumn;
use super::keys::Audit;
use super::layouts::Entry;
use super::line_warnings::{LineFault, Reason, warn_of_lines};
use super::misprints::Verdict;
use crate::compose::table::Cell;
use crate::compose::{Body, Context, Note, Rank, Records, Section, Series, Table, Value};
use crate::error::Result;
use crate::locale::say;
use crate::math::{decimals_of, magnitude};
use crate::units::ONE;

/// More misprints than this get a table instead of a sentence each.
const MOST_MISPRINTS_IN_WORDS: usize = 8;
const MOST_ARGUMENT_DECIMALS: usize = 4;

pub struct Report<'r, 'a> {
    pub audit: &'r Audit,
    pub columns: &'r [AuditedColumn],
    /// The sheet's own arguments, for their names and units.
    pub arguments: &'r [Series],
    pub context: &'r Context<'a>,
}

/// One figure of the old table, which is one row of the report.
#[derive(Clone, Copy)]
struct Row<'r> {
    column: &'r AuditedColumn,
    index: usize,
}

impl Row<'_> {
    fn entry(&self) -> &Entry {
        &self.column.matched.entries[self.index]
    }

    fn verdict(&self) -> Option<Verdict> {
        self.column.verdicts[self.index]
    }

    fn is_misprint(&self) -> bool {
        self.verdict().is_some_and(|verdict| verdict.is_misprint)
    }

    fn csv_verdict(&self) -> &'static str {
        match self.verdict() {
            Some(verdict) if verdict.is_misprint => "misprint",
            Some(_) => "agrees",
            None => "",
        }
    }

    fn value(&self, kind: ValueKind) -> Value {
        let (value, extra_decimals) = match kind {
            ValueKind::Printed => (Some(self.entry().printed), 0),
            ValueKind::Computed => (self.column.computed[self.index], 1),
            ValueKind::Expected => (self.verdict().map(|verdict| verdict.expected), 0),
        };
        let Some(value) = value else { return Value::Missing };
        let printed_decimals = (-magnitude(self.entry().resolution)).max(0) as usize;
        Value::Number { value, decimals: printed_decimals + extra_decimals, is_ice: false }
    }
}

/// The three values that a report may give for a figure.
#[derive(Clone, Copy)]
enum ValueKind {
    Printed,
    Computed,
    /// By the old table's own trend.
    Expected,
}

impl ValueKind {
    fn key(self) -> &'static str {
        match self {
            Self::Printed => "printed",
            Self::Computed => "computed",
            Self::Expected => "expected",
        }
    }
}

impl<'r, 'a> Report<'r, 'a> {
    pub fn warn_of_figures_without_verdict(&self) {
        let mut faults = Vec::new();
        for row in self.rows() {
            if row.verdict().is_none() {
                faults.push(LineFault { offset: row.entry().offset, reason: Reason::NoComputedValue });
            }
        }
        warn_of_lines(&faults, &self.audit.table.file, self.context);
    }

    pub fn csv(&self) -> Records {
        let rows = self.rows();
        let mut results = self.printed_and_computed(&rows);
        results.push(Series::of_text("verdict", rows.iter().map(|row| row.csv_verdict().to_owned())));
        if self.has_several_quantities() {
            results.push(Series::of_text(
                "quantity",
                rows.iter().map(|row| row.column.matched.csv_name.clone()),
            ));
        }
        Records { arguments: self.argument_series(&rows), results }
    }

    /// The findings, the misprints and then every figure. `computed` is the section of the sheet's own table.
    pub fn sections(&self, title: &str, computed: &Section<'_>) -> Result<Vec<Section<'a>>> {
        let context = self.context;
        let words = &context.words;
        let rows = self.rows();
        let misprints: Vec<Row<'_>> = rows.iter().copied().filter(Row::is_misprint).collect();
        let section = |title_phrase: &str, table: Table<'a>, note_phrases: &[&str]| -> Result<Section<'a>> {
            let title = format!("{title} · {}", say!(words, title_phrase));
            let section = context.section(title, Body::Table(table), self.notes(note_phrases, computed))?;
            Ok(Section { conditions: computed.conditions.clone(), ..section })
        };

        let file = context.printable(&self.audit.file_name, self.audit.place.into())?;
        let mut findings =
            vec![say!(words, "audit.counts", file = file, count = rows.len(), misprints = misprints.len())];
        let mut sections = Vec::new();
        let mut note_phrases = vec!["audit.note-marked"];
        let misprint_records = self.misprint_records(&misprints);
        if misprints.len() > MOST_MISPRINTS_IN_WORDS {
            let table = Table::list_in_fives(&misprint_records, words);
            sections.push(section("audit.misprints", table, &["audit.note-expected"])?);
        } else if !misprints.is_empty() {
            findings.extend((0..misprints.len()).map(|row| self.misprint_sentence(&misprint_records, row)));
            note_phrases.push("audit.note-expected");
        }
        sections.push(section("audit.all", self.table_of_every_figure(&rows), &note_phrases)?);
        findings.extend(self.columns.iter().map(|column| self.column_findings(column)));
        sections[0].remark = Some(findings.join("\n"));
        Ok(sections)
    }

    fn rows(&self) -> Vec<Row<'r>> {
        let mut rows = Vec::new();
        for column in self.columns {
            rows.extend((0..column.computed.len()).map(|index| Row { column, index }));
        }
        rows
    }

    fn has_several_quantities(&self) -> bool {
        self.columns.len() > 1
    }

    /// The notes that `phrases` name, the audit's method, and the essential notes of the computed table.
    fn notes(&self, phrases: &[&str], computed: &Section<'_>) -> Vec<Note> {
        let context = self.context;
        let mut notes: Vec<Note> =
            phrases.iter().map(|phrase| context.note(phrase).ranked(Rank::Always)).collect();
        notes.push(context.note("audit.method"));
        // The audit's figures come from the same formula, but are not marked for ice.
        let about_ice_marks = context.note("note.iced-bulb-cells");
        for note in &computed.notes {
            if matches!(note, Note::Ranked(Rank::Essential, inner) if **inner != about_ice_marks) {
                notes.push(note.clone());
            }
        }
        notes
    }

    fn argument_series(&self, rows: &[Row<'_>]) -> Vec<Series> {
        let mut all = Vec::new();
        for (axis, of_sheet) in self.arguments.iter().enumerate() {
            let values = || rows.iter().map(|row| row.entry().arguments[axis]);
            let decimals =
                values().map(|value| decimals_of(value, MOST_ARGUMENT_DECIMALS)).max().unwrap_or(0);
            all.push(Series {
                name: of_sheet.name.clone(),
                group: String::new(),
                heading: of_sheet.heading.clone(),
                unit: of_sheet.unit,
                values: values().map(|value| Value::Number { value, decimals, is_ice: false }).collect(),
            });
        }
        all
    }

    fn value_series(&self, kind: ValueKind, rows: &[Row<'_>]) -> Series {
        let words = &self.context.words;
        let unit = self.columns[0].matched.unit;
        let phrase = format!("audit.{}", kind.key());
        let heading = if self.has_several_quantities() || unit == ONE {
            say!(words, phrase)
        } else {
            words.heading(&phrase, unit)
        };
        let values = rows.iter().map(|row| row.value(kind)).collect();
        Series { values, ..Series::of_text(kind.key(), []) }.headed(heading)
    }

    fn printed_and_computed(&self, rows: &[Row<'_>]) -> Vec<Series> {
        vec![self.value_series(ValueKind::Printed, rows), self.value_series(ValueKind::Computed, rows)]
    }

    /// The rows as they are printed. If there are several quantities, each row starts with its quantity.
    fn records(&self, rows: &[Row<'_>]) -> Records {
        let mut arguments = self.argument_series(rows);
        if self.has_several_quantities() {
            let quantity = |row: &Row<'_>| {
                let matched = &row.column.matched;
                format!("{} ({})", matched.heading, self.context.words.symbol(matched.unit))
            };
            arguments.insert(0, Series::of_text("quantity", rows.iter().map(quantity)));
        }
        Records { arguments, results: self.printed_and_computed(rows) }
    }

    fn misprint_records(&self, misprints: &[Row<'_>]) -> Records {
        let mut records = self.records(misprints);
        records.results.push(self.value_series(ValueKind::Expected, misprints));
        records
    }

    fn misprint_sentence(&self, misprints: &Records, row: usize) -> String {
        let words = &self.context.words;
        let text = |series: &Series| Cell::new(&series.values[row], words).text;
        let (quantity, arguments) =
            misprints.arguments.split_at(misprints.arguments.len() - self.arguments.len());
        let place: Vec<String> =
            arguments.iter().map(|series| words.with_unit(text(series), series.unit)).collect();
        let [printed, computed, expected] = [0, 1, 2].map(|index| text(&misprints.results[index]));
        let sentence = say!(
            words,
            "audit.misprint",
            place = place.join(" · "),
            printed = printed,
            expected = expected,
            computed = computed
        );
        match quantity {
            [quantity] => format!("• {}. {sentence}", text(quantity)),
            _ => format!("• {sentence}"),
        }
    }

    /// A grid if the figures make one, or else a list. Misprints are bold and boxed.
    fn table_of_every_figure(&self, rows: &[Row<'_>]) -> Table<'a> {
        let words = &self.context.words;
        let records = self.records(rows);
        let mut list = Table::list_in_fives(&records, words);
        let printed = &mut list.columns[0].cells;
        for (cell, row) in printed.iter_mut().zip(rows) {
            if row.is_misprint() {
                *cell = Cell { is_boxed: true, ..cell.clone().bold() };
            }
        }
        let [only] = self.columns else { return list };
        grid::table(&only.matched.entries, &records, printed, words).unwrap_or(list)
    }

    fn column_findings(&self, column: &AuditedColumn) -> String {
        let findings = findings::describe(column, self.context);
        if self.has_several_quantities() {
            format!("{}. {}", column.matched.heading, findings.replace('\n', " "))
        } else {
            findings
        }
    }
}
