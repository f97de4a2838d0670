//! Finds what an old table's figures stand for: their layout, their units, and the sheet's column for each.

use std::collections::BTreeMap;

use super::best_fit::sheet_physics;
use super::layouts::{Column, Entry, Layout, possible_layouts};
use super::line_warnings::warn_of_lines;
use super::matched_column::MatchedColumn;
use super::messages;
use super::old_table::{MOST_FIGURES, OldTable};
use super::subject::{Point, Subject};
use crate::compose::context::PhysicsOverrides;
use crate::compose::{Context, Records, Series};
use crate::error::{Error, Result};
use crate::math::{median, tidy};
use crate::message::{List, Quoted};
use crate::physics::Phase;
use crate::units::{ALL_UNITS, Dimension, Unit};

/// The most entries of a column that are sampled to identify it.
const SAMPLE_SIZE: usize = 150;

// These three are relative errors: differences as a share of the value.
/// A column whose median error is this or more holds another quantity.
const LARGEST_MEDIAN_ERROR: f64 = 0.2;
/// A figure with this error counts half towards a match.
const HALF_SCORE_ERROR: f64 = 0.01;
/// Added to each error in a unit that neither the sheet nor the heading names.
const UNSTATED_UNIT_PENALTY: f64 = 0.03;
/// Near zero, an error is taken relative to this many units of the last digit instead of to the value.
const LEAST_VALUE_IN_DIGITS: f64 = 20.0;

/// What one column of the old table may stand for.
#[derive(Clone, Copy)]
struct Match {
    /// The position of the sheet's column among the sheet's results.
    result_index: usize,
    unit: Unit,
    /// How many of the figures agree. A figure that is only near counts for less than one.
    score: f64,
}

/// A layout with the best match for each of its columns.
struct ScoredLayout {
    layout: Layout,
    matches: Vec<Option<Match>>,
    score: f64,
}

/// The old table's columns that the sheet has too. The others are warned of.
pub fn match_columns(
    subject: &Subject<'_>,
    table: &OldTable,
    records: &Records,
    context: &Context<'_>,
) -> Result<Vec<MatchedColumn>> {
    let file = &table.file;
    let matcher = Matcher { subject, records, context };
    let Some(ScoredLayout { layout, matches, .. }) = matcher.best_layout(table) else {
        let names = List::commas(records.all().map(|series| Quoted::from(&series.name)));
        return Err(messages::nothing_matches(names).at(file.location(0)));
    };
    warn_of_lines(&layout.faults, file, context);

    let mut matched = Vec::new();
    for (column, found) in layout.columns.iter().zip(matches) {
        if let Some(problem) = matcher.problem_with(column, found) {
            let offset = column.entries.first().map_or(0, |entry| entry.offset);
            context.warn(problem.at(file.location(offset)).into_warning());
        }
        if let Some(found) = found {
            matched.push(matcher.matched_column(&layout, column, found));
        }
    }
    let figure_count: usize = matched.iter().map(|column| column.entries.len()).sum();
    if figure_count > MOST_FIGURES {
        return Err(messages::too_many_figures().at(file.location(0)));
    }
    Ok(matched)
}

struct Matcher<'a> {
    subject: &'a Subject<'a>,
    /// The sheet's own table.
    records: &'a Records,
    context: &'a Context<'a>,
}

impl Matcher<'_> {
    /// The first of the best. `None` if no column of any layout matches.
    fn best_layout(&self, table: &OldTable) -> Option<ScoredLayout> {
        let layouts = possible_layouts(table, self.records.arguments.len());
        let scored = layouts.into_iter().map(|layout| self.score_layout(layout));
        let best = scored.reduce(|best, next| if next.score > best.score { next } else { best })?;
        if best.score > 0.0 { Some(best) } else { None }
    }

    fn score_layout(&self, layout: Layout) -> ScoredLayout {
        let matches: Vec<Option<Match>> =
            layout.columns.iter().map(|column| self.best_match(&layout, column)).collect();
        // If a grid is read as a list, all its columns match the same result. So each result counts once.
        let mut best_scores: BTreeMap<(usize, &str), f64> = BTreeMap::new();
        for found in matches.iter().flatten() {
            let best = best_scores.entry((found.result_index, found.unit.symbol)).or_default();
            *best = best.max(found.score);
        }
        ScoredLayout { layout, matches, score: best_scores.values().sum() }
    }

    /// The first of the best.
    fn best_match(&self, layout: &Layout, column: &Column) -> Option<Match> {
        let entry_count = column.entries.len();
        let sample: Vec<Entry> =
            column.entries.iter().copied().step_by(entry_count / SAMPLE_SIZE + 1).collect();
        let points = self.points(layout, &sample);
        let named_result = self.records.results.iter().position(|series| series.name == column.heading);
        let mut matches = Vec::new();
        // In hard frost, ice differs from water as much as one unit does from another, so both are tried.
        for phase in [Phase::Water, Phase::Ice] {
            let physics = PhysicsOverrides { over: Some(phase), ..sheet_physics(self.context) };
            let results = self.subject.results_at(&self.context.with_physics(&physics), &points);
            for (result_index, (series, values)) in self.records.results.iter().zip(&results).enumerate() {
                if named_result.is_some_and(|named| named != result_index) {
                    continue;
                }
                for candidate in candidate_units(&column.heading, series.unit) {
                    if let Some(share) = agreement(&sample, values, &candidate) {
                        let score = share * entry_count as f64;
                        matches.push(Match { result_index, unit: candidate.unit, score });
                    }
                }
            }
        }
        matches.into_iter().reduce(|best, next| if next.score > best.score { next } else { best })
    }

    /// The arguments of each entry in base units.
    fn points(&self, layout: &Layout, entries: &[Entry]) -> Vec<Point> {
        let mut points = vec![[0.0; 2]; entries.len()];
        for (axis, (series, heading)) in
            self.records.arguments.iter().zip(&layout.argument_headings).enumerate()
        {
            let unit = unit_in_heading(heading, series.unit.dimension).unwrap_or(series.unit);
            for (point, entry) in points.iter_mut().zip(entries) {
                point[axis] = tidy(unit.base(entry.arguments[axis]));
            }
        }
        points
    }

    /// What to warn of: that the column matches nothing, or that its unit is a guess.
    fn problem_with(&self, column: &Column, found: Option<Match>) -> Option<Error> {
        let Some(Match { result_index, unit, .. }) = found else {
            return Some(if column.heading.is_empty() {
                messages::unnamed_column_matches_nothing()
            } else {
                messages::column_matches_nothing(&column.heading)
            });
        };
        let is_sheets_unit = unit.scale == self.records.results[result_index].unit.scale;
        let is_in_heading = unit_in_heading(&column.heading, unit.dimension) == Some(unit);
        if is_sheets_unit || is_in_heading { None } else { Some(messages::unit_guessed(unit.symbol)) }
    }

    fn matched_column(&self, layout: &Layout, column: &Column, found: Match) -> MatchedColumn {
        let series = &self.records.results[found.result_index];
        let points = self.points(layout, &column.entries);
        let mut entries = column.entries.clone();
        for (entry, &point) in entries.iter_mut().zip(&points) {
            entry.arguments = self.in_sheet_units(point);
        }
        MatchedColumn {
            entries,
            points,
            result_index: found.result_index,
            csv_name: series.name.clone(),
            heading: heading_without_unit(series, self.context),
            unit: found.unit,
        }
    }

    fn in_sheet_units(&self, point: Point) -> [f64; 2] {
        [0, 1].map(|axis| match self.records.arguments.get(axis) {
            Some(series) => tidy(series.unit.of(point[axis])),
            None => 0.0,
        })
    }
}

fn heading_without_unit(series: &Series, context: &Context<'_>) -> String {
    let symbol = context.words.symbol(series.unit);
    let mut parts = vec![series.group.as_str(), series.heading.trim_end_matches(&format!(" ({symbol})"))];
    parts.retain(|part| !part.is_empty() && *part != symbol);
    parts.join(": ")
}

/// The unit that a heading names, as in `pressure (mmHg)`, `t_f` or `w_g_kg`.
fn unit_in_heading(heading: &str, dimension: Dimension) -> Option<Unit> {
    if dimension == Dimension::Other {
        return None;
    }
    let mut candidates: Vec<String> = Vec::new();
    if let Some(bracketed) = heading.split(['(', ')', '[', ']']).nth(1) {
        candidates.push(bracketed.into());
    }
    // A lone letter is the symbol of the quantity, not of a unit.
    if heading.len() > 1 {
        candidates.push(heading.into());
    }
    let endings =
        heading.match_indices(['_', ' ', ',', '/']).map(|(at, _)| heading[at + 1..].replace('_', "/"));
    candidates.into_iter().chain(endings).find_map(|text| Unit::parse(&text, dimension))
}

/// A unit that a column may be in.
struct CandidateUnit {
    unit: Unit,
    /// Added to the relative error of each figure.
    penalty: f64,
}

fn candidate_units(heading: &str, sheet_unit: Unit) -> Vec<CandidateUnit> {
    let dimension = sheet_unit.dimension;
    if let Some(unit) = unit_in_heading(heading, dimension) {
        return vec![CandidateUnit { unit, penalty: 0.0 }];
    }
    let mut candidates = vec![CandidateUnit { unit: sheet_unit, penalty: 0.0 }];
    if dimension != Dimension::Other {
        for &unit in ALL_UNITS.iter().filter(|unit| unit.dimension == dimension) {
            candidates.push(CandidateUnit { unit, penalty: UNSTATED_UNIT_PENALTY });
        }
    }
    candidates
}

/// How well the entries agree with the values, from 0 to 1. `None` if they are another quantity.
fn agreement(entries: &[Entry], base_values: &[Option<f64>], candidate: &CandidateUnit) -> Option<f64> {
    let relative_error = |(entry, base_value): (&Entry, &Option<f64>)| {
        let Some(base_value) = *base_value else { return 1.0 };
        let value = candidate.unit.of(base_value);
        (entry.printed - value).abs() / value.abs().max(LEAST_VALUE_IN_DIGITS * entry.resolution)
    };
    let errors: Vec<f64> = entries.iter().zip(base_values).map(relative_error).collect();
    let score = |error: &f64| HALF_SCORE_ERROR / (HALF_SCORE_ERROR + error + candidate.penalty);
    let total: f64 = errors.iter().map(score).sum();
    if median(errors)? < LARGEST_MEDIAN_ERROR { Some(total / entries.len() as f64) } else { None }
}
