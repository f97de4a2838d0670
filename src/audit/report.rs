//! An audit's figures, as tables and as CSV.

use super::{Audit, Audited, findings, grid};
use crate::compose::table::Cell;
use crate::compose::{Body, Context, Note, Rank, Records, Section, Series, Table, Value};
use crate::error::Result;
use crate::input::{Account, Faults};
use crate::locale::say;
use crate::math::{decimals_of, magnitude};
use crate::units::ONE;

/// So many misprints are told in words, and more get a table.
const MOST_TOLD: usize = 8;

pub struct Report<'r, 'a> {
    pub audit: &'r Audit,
    pub audited: &'r [Audited],
    /// The sheet's own, for their names and units.
    pub arguments: &'r [Series],
    pub context: &'r Context<'a>,
}

/// An entry, by its column and its position there.
type Row<'r> = (&'r Audited, usize);

fn is_misprint((column, index): &Row<'_>) -> bool {
    column.judgements[*index].as_ref().is_some_and(|judgement| judgement.is_misprint)
}

impl<'r, 'a> Report<'r, 'a> {
    fn rows(&self) -> Vec<Row<'r>> {
        self.audited
            .iter()
            .flat_map(|column| (0..column.computed.len()).map(move |index| (column, index)))
            .collect()
    }

    pub fn warn_of_impossible(&self) {
        let file = &self.audit.table.file;
        let mut faults = Faults::default();
        for (column, index) in
            self.rows().into_iter().filter(|(column, index)| column.judgements[*index].is_none())
        {
            faults.add(
                file,
                column.matched.entries[index].offset,
                || "this sheet has no value for a figure here, so it has no verdict",
            );
        }
        let mut account = Account::default();
        faults.report(file, &mut account);
        self.context.warn_all(account.warnings.into_iter().map(Some));
    }

    fn argument_series(&self, rows: &[Row<'_>]) -> Vec<Series> {
        let series = |(axis, own): (usize, &Series)| {
            let values = || rows.iter().map(|(column, index)| column.matched.entries[*index].arguments[axis]);
            let decimals = values().map(|value| decimals_of(value, 4)).max().unwrap_or(0);
            let values = values().map(|value| Value::Number { value, decimals, is_ice: false }).collect();
            Series {
                values,
                name: own.name.clone(),
                group: String::new(),
                heading: own.heading.clone(),
                unit: own.unit,
            }
        };
        self.arguments.iter().enumerate().map(series).collect()
    }

    /// With the printed figure's decimals, and `more`.
    fn figures(
        &self,
        key: &str,
        rows: &[Row<'_>],
        more: usize,
        value: impl Fn(&Audited, usize) -> Option<f64>,
    ) -> Series {
        let words = &self.context.words;
        let number = |&(column, index): &Row<'_>| {
            let decimals = (-magnitude(column.matched.entries[index].resolution)).max(0) as usize + more;
            value(column, index).map_or(Value::Missing, |value| Value::Number {
                value,
                decimals,
                is_ice: false,
            })
        };
        let unit = self.audited[0].matched.unit;
        let phrase = format!("audit.{key}");
        let heading = if self.audited.len() > 1 || unit == ONE {
            say!(words, phrase)
        } else {
            words.heading(&phrase, unit)
        };
        Series { values: rows.iter().map(number).collect(), ..Series::of_text(key, []) }.headed(heading)
    }

    fn printed_and_computed(&self, rows: &[Row<'_>]) -> Vec<Series> {
        vec![
            self.figures("printed", rows, 0, |column, index| Some(column.matched.entries[index].printed)),
            self.figures("computed", rows, 1, |column, index| column.computed[index]),
        ]
    }

    pub fn csv(&self) -> Records {
        let rows = self.rows();
        let verdict = |(column, index): &Row<'_>| match &column.judgements[*index] {
            Some(judgement) if judgement.is_misprint => "misprint".into(),
            Some(_) => "agrees".into(),
            None => String::new(),
        };
        let mut results = self.printed_and_computed(&rows);
        results.push(Series::of_text("verdict", rows.iter().map(verdict)));
        if self.audited.len() > 1 {
            results.push(Series::of_text(
                "quantity",
                rows.iter().map(|(column, _)| column.matched.name.clone()),
            ));
        }
        Records { arguments: self.argument_series(&rows), results }
    }

    /// The findings, the misprints and then every figure. `own` is the section of the computed table.
    pub fn sections(&self, title: &str, own: &Section<'_>) -> Result<Vec<Section<'a>>> {
        let context = self.context;
        let words = &context.words;
        let rows = self.rows();
        let misprints: Vec<Row<'_>> = rows.iter().copied().filter(is_misprint).collect();
        // The computed figures rest on the same formula, but are not marked for ice.
        let of_ice = context.note("note.iced-bulb-cells");
        let is_shared =
            |note: &&Note| matches!(note, Note::Ranked(Rank::Essential, note) if **note != of_ice);
        let section = |key: &str, table: Table<'a>, leading: &[&str]| -> Result<Section<'a>> {
            let mut notes: Vec<Note> =
                leading.iter().map(|key| context.note(key).ranked(Rank::Always)).collect();
            notes.push(context.note("audit.method"));
            notes.extend(own.notes.iter().filter(is_shared).cloned());
            let section =
                context.section(format!("{title} · {}", say!(words, key)), Body::Table(table), notes)?;
            Ok(Section { conditions: own.conditions.clone(), ..section })
        };
        let name = context.printable(&self.audit.name, self.audit.place.into())?;
        let mut findings =
            vec![say!(words, "audit.counts", file = name, count = rows.len(), misprints = misprints.len())];
        let mut sections = Vec::new();
        let mut notes = vec!["audit.note-marked"];
        let records = self.misprints(&misprints);
        if misprints.len() > MOST_TOLD {
            sections.push(section(
                "audit.misprints",
                Table::list_in_fives(&records, words),
                &["audit.note-expected"],
            )?);
        } else if !misprints.is_empty() {
            findings.extend((0..misprints.len()).map(|index| self.told(&records, index)));
            notes.push("audit.note-expected");
        }
        sections.push(section("audit.all", self.every_figure(&rows), &notes)?);
        findings.extend(self.audited.iter().map(|column| self.findings(column)));
        sections[0].remark = Some(findings.join("\n"));
        Ok(sections)
    }

    fn misprints(&self, rows: &[Row<'_>]) -> Records {
        let mut records = self.records(rows);
        let expected = |column: &Audited, index: usize| Some(column.judgements[index].as_ref()?.expected);
        records.results.push(self.figures("expected", rows, 0, expected));
        records
    }

    /// One row of `misprints` as a sentence.
    fn told(&self, misprints: &Records, row: usize) -> String {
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

    fn every_figure(&self, rows: &[Row<'_>]) -> Table<'a> {
        let words = &self.context.words;
        let records = self.records(rows);
        let mut list = Table::list_in_fives(&records, words);
        let printed = &mut list.columns[0].cells;
        for (cell, _) in printed.iter_mut().zip(rows).filter(|(_, row)| is_misprint(row)) {
            *cell = Cell { is_boxed: true, ..cell.clone().bold() };
        }
        let [only] = self.audited else { return list };
        grid::table(&only.matched.entries, &records, printed, words).unwrap_or(list)
    }

    fn findings(&self, column: &Audited) -> String {
        let findings = findings::of_column(column, self.context);
        match self.audited {
            [_] => findings,
            _ => format!("{}. {}", column.matched.heading, findings.replace('\n', " ")),
        }
    }

    fn records(&self, rows: &[Row<'_>]) -> Records {
        let words = &self.context.words;
        let mut arguments = self.argument_series(rows);
        if self.audited.len() > 1 {
            let name = |(column, _): &Row<'_>| {
                format!("{} ({})", column.matched.heading, words.symbol(column.matched.unit))
            };
            arguments.insert(0, Series::of_text("quantity", rows.iter().map(name)));
        }
        Records { arguments, results: self.printed_and_computed(rows) }
    }
}
