//! Finds what a typed-in table's figures stand for: its layout, its units, and which of the sheet's columns each is.

use std::collections::BTreeMap;

use super::{Audit, Entry, MOST_FIGURES, Matched, Point, Reading, Subject, models};
use crate::compose::context::Physics;
use crate::compose::{Context, Records, Series};
use crate::error::{Error, Result, quoted};
use crate::input::{Account, Faults};
use crate::math::{median, tidy};
use crate::physics::Phase;
use crate::units::{ALL_UNITS, Dimension, Unit};

/// A column whose usual difference from the sheet's is more than this share is something else.
const FURTHEST: f64 = 0.2;
/// So many entries of a column settle what it is.
const SAMPLE: usize = 150;
/// What speaks against a unit that neither the sheet nor the heading names, as a share of the values.
const UNSTATED_UNIT: f64 = 0.03;

/// A figure that misses by this share counts half towards its match.
const NEAR: f64 = 0.01;

/// One column's best match.
struct Guess {
    result: usize,
    unit: Unit,
    /// How many of its figures agree; one that is only near counts for less.
    worth: f64,
}

pub fn columns(
    subject: &Subject<'_>,
    audit: &Audit,
    records: &Records,
    context: &Context<'_>,
) -> Result<Vec<Matched>> {
    let file = &audit.table.file;
    let matcher = Matcher { subject, records, context };
    let guessed = audit.table.readings(records.arguments.len()).into_iter().map(|reading| {
        let guesses: Vec<Option<Guess>> = reading
            .columns
            .iter()
            .map(|column| matcher.guess(&reading, &column.heading, &column.entries))
            .collect();
        // Taken for a list, a grid's columns would all stand for the same thing.
        let mut best: BTreeMap<(usize, &str), f64> = BTreeMap::new();
        for guess in guesses.iter().flatten() {
            let worth = best.entry((guess.result, guess.unit.symbol)).or_default();
            *worth = worth.max(guess.worth);
        }
        let worth: f64 = best.values().sum();
        (worth, reading, guesses)
    });
    let best = guessed.reduce(|best, next| if next.0 > best.0 { next } else { best });
    let Some((_, reading, guesses)) = best.filter(|best| best.0 > 0.0) else {
        let names: Vec<String> = records.all().map(|series| quoted(&series.name)).collect();
        return Err(Error::new("these figures are nowhere near those of this sheet")
            .hint(format!(
                "the sheet has {}; check its `kind`, `units` and `site`, or name the units in the file's headings",
                names.join(", ")
            ))
            .at(file.location(0)));
    };
    let mut faults = Faults::default();
    for (offset, message) in &reading.faults {
        faults.add(file, *offset, || message.clone());
    }
    let mut account = Account::default();
    faults.report(file, &mut account);
    context.warn_all(account.warnings.into_iter().map(Some));
    let mut matched = Vec::new();
    for (column, guess) in reading.columns.iter().zip(guesses) {
        let place = file.location(column.entries.first().map_or(0, |entry| entry.offset));
        let Some(Guess { result, unit, .. }) = guess else {
            let name = if column.heading.is_empty() { "a column".into() } else { quoted(&column.heading) };
            let hint = "add its quantity to the sheet, by `columns` or `show`";
            context.warn(
                Error::new(format!("{name} matches nothing on this sheet, and was not audited"))
                    .hint(hint)
                    .at(place)
                    .into_warning(),
            );
            continue;
        };
        let series = &records.results[result];
        if unit.scale != series.unit.scale && named_unit(&column.heading, unit.dimension) != Some(unit) {
            let message = format!("these figures were taken to be in {}, from their size", unit.symbol);
            context.warn(
                Error::new(message)
                    .hint("name the unit in their heading, or in the sheet's `unit`")
                    .at(place)
                    .into_warning(),
            );
        }
        let points = matcher.points(&reading, &column.entries);
        let in_own_units = |(entry, point): (&Entry, &Point)| {
            let own = |axis: usize| {
                records.arguments.get(axis).map_or(0.0, |series| tidy(series.unit.of(point[axis])))
            };
            Entry { arguments: [own(0), own(1)], ..*entry }
        };
        let entries = column.entries.iter().zip(&points).map(in_own_units).collect();
        matched.push(Matched {
            entries,
            points,
            result,
            name: series.name.clone(),
            heading: quantity(series, context),
            unit,
        });
    }
    if matched.iter().map(|column| column.entries.len()).sum::<usize>() > MOST_FIGURES {
        return Err(Error::new("this table has more than the limit of 50,000 figures")
            .hint("audit it in parts")
            .at(file.location(0)));
    }
    Ok(matched)
}

/// What a column holds, without its unit.
fn quantity(series: &Series, context: &Context<'_>) -> String {
    let symbol = context.words.symbol(series.unit);
    let heading = series.heading.trim_end_matches(&format!(" ({symbol})"));
    [series.group.as_str(), heading]
        .into_iter()
        .filter(|part| !part.is_empty() && *part != symbol)
        .collect::<Vec<_>>()
        .join(": ")
}

/// As in `pressure (mmHg)`, `t_f` or `w_g_kg`.
fn named_unit(heading: &str, dimension: Dimension) -> Option<Unit> {
    let bracketed = heading.split(['(', ')', '[', ']']).nth(1);
    let endings =
        heading.match_indices(['_', ' ', ',', '/']).map(|(at, _)| heading[at + 1..].replace('_', "/"));
    // A lone letter is the quantity's symbol.
    let whole = Some(heading).filter(|heading| heading.len() > 1);
    let mut candidates = bracketed.into_iter().chain(whole).map(String::from).chain(endings);
    candidates.find_map(|text| Unit::parse(&text, dimension)).filter(|_| dimension != Dimension::Other)
}

struct Matcher<'a> {
    subject: &'a Subject<'a>,
    records: &'a Records,
    context: &'a Context<'a>,
}

impl Matcher<'_> {
    fn points(&self, reading: &Reading, entries: &[Entry]) -> Vec<Point> {
        let units = [0, 1].map(|axis| {
            let own = self.records.arguments.get(axis)?.unit;
            Some(named_unit(&reading.argument_headings[axis], own.dimension).unwrap_or(own))
        });
        let point = |entry: &Entry| {
            [0, 1].map(|axis| units[axis].map_or(0.0, |unit| tidy(unit.base(entry.arguments[axis]))))
        };
        entries.iter().map(point).collect()
    }

    fn guess(&self, reading: &Reading, heading: &str, entries: &[Entry]) -> Option<Guess> {
        let sample: Vec<Entry> = entries.iter().copied().step_by(entries.len() / SAMPLE + 1).collect();
        let points = self.points(reading, &sample);
        let named = self.records.results.iter().position(|series| series.name == heading);
        let mut guesses = Vec::new();
        // In hard frost, ice differs from water as much as one unit does from another.
        for phase in [Phase::Water, Phase::Ice] {
            let physics = Physics { over: Some(phase), ..models::own(self.context) };
            let results = self.subject.results_at(&self.context.with_physics(&physics), &points);
            for (result, (series, values)) in self.records.results.iter().zip(&results).enumerate() {
                if named.is_some_and(|named| named != result) {
                    continue;
                }
                for (unit, doubt) in likely_units(heading, series.unit) {
                    let worth =
                        agreement(&sample, values, unit, doubt).map(|share| share * entries.len() as f64);
                    guesses.extend(worth.map(|worth| Guess { result, unit, worth }));
                }
            }
        }
        guesses.into_iter().reduce(|best, next| if next.worth > best.worth { next } else { best })
    }
}

/// Each with what speaks against it.
fn likely_units(heading: &str, own: Unit) -> Vec<(Unit, f64)> {
    if let Some(named) = named_unit(heading, own.dimension) {
        return vec![(named, 0.0)];
    }
    let is_kindred = |unit: &&Unit| unit.dimension == own.dimension && own.dimension != Dimension::Other;
    let others = ALL_UNITS.iter().filter(is_kindred).map(|&unit| (unit, UNSTATED_UNIT));
    [(own, 0.0)].into_iter().chain(others).collect()
}

/// From 0 to 1; `None` if the figures are something else.
fn agreement(entries: &[Entry], values: &[Option<f64>], unit: Unit, doubt: f64) -> Option<f64> {
    let miss = |(entry, value): (&Entry, &Option<f64>)| match value.map(|value| unit.of(value)) {
        Some(value) => (entry.printed - value).abs() / value.abs().max(20.0 * entry.resolution),
        None => 1.0,
    };
    let misses: Vec<f64> = entries.iter().zip(values).map(miss).collect();
    let sum: f64 = misses.iter().map(|miss| NEAR / (NEAR + miss + doubt)).sum();
    (median(misses)? < FURTHEST).then_some(sum / entries.len() as f64)
}
